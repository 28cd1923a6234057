package vm_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/regex/regex/internal/testkit/gen"
	"github.com/regex/regex/internal/testkit/hostile"
	"github.com/regex/regex/internal/testkit/trial"
	"github.com/regex/regex/parse"
	"github.com/regex/regex/vm"
)

func stepsOverAllMatches(t *testing.T, m *vm.Machine, subject string) int64 {
	t.Helper()
	// The limit only keeps a failing test from running for ever.
	eachMatch(m, subject, &vm.Config{Limits: vm.Limits{Steps: 1 << 28}}, 0, false, func(_ vm.Outcome, err error) {
		if err != nil {
			t.Fatal(err)
		}
	})
	return m.Steps()
}

func TestHostilePatternsTakeLinearSteps(t *testing.T) {
	const n = 3000
	configurations := map[string][]string{
		"default": nil, "VM alone": {"prefilter", "dfa", "start-checks"}, "automaton": {"defer-plan", "prefilter"},
	}
	for _, c := range hostile.Cases[:trial.Count(len(hostile.Cases))] {
		for name, disable := range configurations {
			t.Run(c.Pattern+"/"+name, func(t *testing.T) {
				prog := mustCompile(t, mustParse(t, c.Pattern, 0), disable...)
				if !prog.LinearTime() {
					t.Error("LinearTime is false")
				}
				small := stepsOverAllMatches(t, vm.New(prog), c.Subject(n))
				large := stepsOverAllMatches(t, vm.New(prog), c.Subject(10*n))
				// Not ten, since the longer search may try more engines. The square is a hundred.
				if large > 20*max(small, n) {
					t.Errorf("%d steps for %d bytes, but %d for ten times as many", small, n, large)
				}
			})
		}
	}
}

func TestRandomPatternsThatClaimLinearTimeTakeLinearSteps(t *testing.T) {
	const n = 2000
	src := rand.New(rand.NewPCG(3, 4))
	for range 6 * *longCases {
		p := gen.New(src, (gen.All &^ gen.Backrefs).Subset(src))
		pattern := []string{"%s", "(?:%s)+#", "(?:%s)*?(?=#)", "(?=(?:%s)*#)a", "(?>(?:%s)*)#|."}[src.IntN(5)]
		pattern = fmt.Sprintf(pattern, p)
		tree, err := parse.Parse(pattern, parse.Options{})
		if err != nil {
			continue
		}
		prog := mustCompile(t, tree, [][]string{nil, {"prefilter"}, {"prefilter", "dfa"}}[src.IntN(3)]...)
		unit, tail := p.Subject(src), []string{"", "#", "!#"}[src.IntN(3)]
		if unit = unit[:src.IntN(len(unit)+1)]; !prog.LinearTime() || unit == "" {
			continue
		}
		steps := func(n int) int64 {
			defer func() {
				if t.Failed() {
					t.Logf("%#q on %d bytes of %q, and %q", pattern, n, unit, tail)
				}
			}()
			return stepsOverAllMatches(t, vm.New(prog), strings.Repeat(unit, n/len(unit))+tail)
		}
		// The longer search may be the first to pay for the memo. Then a third tells.
		if small, large := steps(n), steps(10*n); large > 15*max(small, n) && steps(100*n) > 15*large {
			t.Errorf("%#q on %q repeated and %q: %d steps, and %d for ten times as much", pattern, unit, tail, small, large)
		}
	}
}

func TestOneLongSearchMovesToTheAutomaton(t *testing.T) {
	for pattern, subject := range map[string]string{
		`^(\w+\s?)*$`:               strings.Repeat("a", 100_000) + "!",
		`(?:[a-z]|[a-y] ){12}[A-Z]`: strings.Repeat("some plain words, ", 20_000),
	} {
		with := stepsOverAllMatches(t, machine(t, pattern, "prefilter"), subject)
		without := stepsOverAllMatches(t, machine(t, pattern, "prefilter", "dfa"), subject)
		if 2*with > without {
			t.Errorf("%#q: %d steps with the automaton, %d without", pattern, with, without)
		}
	}
}

func TestWithoutTheMemoAHostilePatternGivesUp(t *testing.T) {
	m := machine(t, `^(\w+\s?)*$`, "memo", "dfa", "pikevm")
	got := search(m, strings.Repeat("a", 50)+"!", &vm.Config{Limits: vm.Limits{Steps: 1 << 20}}, 0)
	if !strings.Contains(got, "step limit") {
		t.Errorf("got %s", got)
	}
}

func TestTheMemoAlsoServesPatternsOutsideThePromise(t *testing.T) {
	run := strings.Repeat("a", 200)
	for _, c := range []struct{ pattern, subject string }{
		{`(x)\1(a+)+b`, "xx" + run + "!ab"},
		{`^(a+)+(b)\2`, run + "!abb"},
		{`(["'])(a+)+\1`, `"` + run + `'`},
		{`^(a+)+\1b`, run + "!aab"},
		{`\((?:[^()]+|(?R))*\)`, ")(" + run},
		{`(a+)+b(*PRUNE)c`, run + "!ab"},
		{`a+\w+(?R)?b+я`, run + "b"},
		{`.+(?R)я`, run},
		{`^(*sr:(a+)+)b`, run + "!ab"},
	} {
		m := machine(t, c.pattern, "prefilter", "dfa")
		if got := search(m, c.subject, nil, 0); got != "none" {
			t.Errorf("%#q: got %s after %d steps", c.pattern, got, m.Steps())
		}
	}
}

func TestAnOrdinarySearchTakesNoMoreStepsForTheMemo(t *testing.T) {
	subject := strings.Repeat("The quick brown fox, aged 42, jumps over the lazy dog.\n", 2000)
	for _, pattern := range []string{`(\w+)\s+(\w+),`, `(?m)^(?=.*\d).*?(fox|dog)\.$`, `(?<=e )\w+(?!\.)`} {
		with := stepsOverAllMatches(t, machine(t, pattern, "dfa"), subject)
		without := stepsOverAllMatches(t, machine(t, pattern, "dfa", "memo"), subject)
		if with != without {
			t.Errorf("%#q: %d steps with the memo on demand, %d without", pattern, with, without)
		}
	}
}
