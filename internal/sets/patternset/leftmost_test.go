package patternset

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/regex/regex/compile"
	"github.com/regex/regex/parse"
	"github.com/regex/regex/vm"
)

// An accountant is a Runner that counts all work: the set's own, the engines' steps,
// and each position of a window, which an engine may pass over without a step.
type accountant struct {
	Search
	machines    []*vm.Machine
	latest, end int
	tries, work int64
}

func newAccountant(t *testing.T, patterns []string) *accountant {
	a := new(accountant)
	var members []Pattern
	for _, pattern := range patterns {
		tree, err := parse.Parse(pattern, parse.Options{})
		if err != nil {
			t.Fatal(err)
		}
		program, err := compile.Compile(tree, compile.Options{})
		if err != nil {
			t.Fatal(err)
		}
		members, a.machines = append(members, Pattern{Tree: tree}), append(a.machines, vm.New(program))
	}
	a.Init(New(slices.Values(members)))
	return a
}

func (a *accountant) Try(index int, w Window) (start int, partial bool, err error) {
	m, flags := a.machines[index], vm.Flags(0)
	if a.Partial {
		flags = vm.PartialHard
	}
	m.Reset(a.Text, nil)
	outcome, err := m.Search(w.From, w.Last, flags)
	a.tries, a.work = a.tries+1, a.work+m.Steps()+int64(w.Last-w.From+1)
	if outcome == vm.NoMatch {
		return -1, false, err
	}
	a.latest = m.Spans()[1]
	return m.Spans()[0], outcome == vm.Partial, err
}

func (a *accountant) Keep() { a.end = a.latest }

// tokenize steps through text, and returns the number of tokens and the work.
func (a *accountant) tokenize(t *testing.T, text string) (tokens int, work int64) {
	a.tries, a.work = 0, 0
	for a.end = 0; a.end < len(text); tokens++ {
		a.Text, a.Start, a.Last = text, a.end, len(text)
		a.Begin(t.Context())
		index, err := a.Leftmost(a)
		if a.work += a.meter.Passed(); err != nil {
			t.Fatal(err)
		} else if index < 0 {
			break
		}
	}
	return tokens, a.work
}

func TestSteppingThroughASubjectTakesLinearWork(t *testing.T) {
	// None of these matches anywhere, and all come before the patterns that do.
	absent := []string{`never`, `\G#`, `(?:\G|^)!`, `\w+@`, `(?<=\d)\w(?!\w*\b)`, `(\w)\1\1`, `(?!\w*+)`, `\w(*SKIP)%`, `x\Ky`, `\C\x01`}
	for _, test := range []struct {
		name, unit string
		tokens     int // in a unit
		partial    bool
	}{
		{"dense", "let width = 12;\n", 3, false},
		{"sparse", "width" + strings.Repeat(" . ", 100), 1, false},
		{"partial", "let width = 12;\n", 3, true},
	} {
		a := newAccountant(t, append(absent, `[a-z]+`, `\d+`))
		a.Partial = test.partial
		const units = 40
		a.tokenize(t, strings.Repeat(test.unit, units)) // so that the automata have their states
		_, short := a.tokenize(t, strings.Repeat(test.unit, units))
		tokens, long := a.tokenize(t, strings.Repeat(test.unit, 16*units))
		if tokens < 16*units*test.tokens || long > 20*short {
			t.Errorf("%s: %d tokens take %d units of work, and a sixteenth of them %d", test.name, tokens, long, short)
		}
	}
}

func TestAPatternWhoseAttemptsAllReadToTheEndKeepsOneCallLinear(t *testing.T) {
	a := newAccountant(t, []string{`a+(?!a|b)b`, `b`})
	for _, n := range []int{10_000, 80_000} {
		if tokens, work := a.tokenize(t, strings.Repeat("a", n)+"b"); tokens != 1 || a.tries > 40 || work > 2000*int64(n) {
			t.Errorf("%d bytes: %d tokens, %d tries, %d units of work", n, tokens, a.tries, work)
		}
	}
}

func TestOnlyCandidatesAreRun(t *testing.T) {
	var patterns []string
	for i := range 3000 {
		patterns = append(patterns, fmt.Sprintf([]string{`key%d=\w+;`, `(?<=user%d )(\w)\1`, `(?i)\bname%d\b`}[i%3], i))
	}
	a := newAccountant(t, patterns)
	a.Text = "key30=x user301 aa NAME2999 name2"
	a.Last = len(a.Text)
	a.Begin(t.Context())
	got, err := a.Candidates()
	if want := []Candidate{{2, true}, {30, false}, {301, false}, {2999, true}}; err != nil || !slices.Equal(got, want) {
		t.Errorf("got %v, %v; want %v", got, err, want)
	}
	if tokens, _ := a.tokenize(t, "key30=x; NAME2999 name2"); tokens != 3 || a.tries > 10 {
		t.Errorf("%d tokens took %d tries", tokens, a.tries)
	}
}
