package vm_test

import (
	"errors"
	"flag"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/regex/regex/compile"
	"github.com/regex/regex/internal/testkit/gen"
	"github.com/regex/regex/internal/testkit/trial"
	"github.com/regex/regex/parse"
	"github.com/regex/regex/vm"
)

// TestMain seeds the properties. For a longer run, on other cases, give
// -rapid.seed and -rapid.checks.
func TestMain(m *testing.M) {
	for name, value := range map[string]string{"rapid.seed": "1", "rapid.checks": "800", "rapid.nofailfile": "true"} {
		if err := flag.Set(name, value); err != nil {
			panic(err)
		}
	}
	os.Exit(m.Run())
}

// startPasses skip attempts, and so the verbs in them, as PCRE2's do.
var startPasses = []string{"start-checks"}

// configurations returns lists of optimisations to disable.
func configurations() [][]string {
	lists := [][]string{
		nil,
		{"defer-memo"},
		{"defer-look-tables", "defer-native"},
		{"defer-look-tables", "defer-plan"},
		{"defer-look-tables", "defer-pikevm"},
		{"defer-look-tables", "defer-memo"},
		{"defer-plan"},
		{"defer-native", "dfa", "prefilter"},
		{"defer-native", "defer-plan", "dfa"},
		{"defer-plan", "dfa"},
		{"defer-plan", "prefilter"},
		{"defer-memo", "defer-plan"},
		allBut("memo"),
	}
	for _, name := range compile.Optimizations() {
		lists = append(lists, []string{name})
	}
	return lists
}

var searchFlags = []vm.Flags{
	0, 0, 0, 0, vm.NoGroups, vm.NoGroups, vm.NoSpans, vm.Anchored, vm.EndAnchored, vm.NotBOL | vm.NotEOL, vm.NotEmpty,
	vm.PartialSoft, vm.PartialHard, vm.MoreFollows,
}

// gaveUp reports whether an error is one that an optimisation can spare a search.
func gaveUp(err error) bool {
	var limit *vm.LimitError
	return errors.As(err, &limit) || err == vm.ErrRecursionLoop
}

// checkAgreement holds every configuration to plain backtracking's answers. The text
// of an answer includes its error.
func checkAgreement(t fataler, tree *parse.Tree, pattern string, subjects []string, flags vm.Flags) {
	var kept []string
	if strings.Contains(pattern, "(*") || flags&(vm.PartialSoft|vm.PartialHard|vm.MoreFollows) != 0 {
		kept = startPasses
	}
	plainProgram, err := compile.Compile(tree, compile.Options{Disable: allBut(kept...)})
	if err != nil {
		return
	}
	plain := vm.New(plainProgram)
	wants := make([][]string, len(subjects))
	for i, subject := range subjects {
		wants[i], err = allMatches(plain, subject, &vm.Config{Limits: vm.Limits{Steps: 50_000}}, flags, tree.Flags&parse.RightToLeft != 0)
		if gaveUp(err) {
			wants[i] = nil
		}
	}
	for _, disable := range configurations() {
		disable = slices.DeleteFunc(disable, func(name string) bool { return slices.Contains(kept, name) })
		m := vm.New(mustCompile(t, tree, disable...))
		for i, subject := range subjects {
			if wants[i] == nil {
				continue
			}
			if got, _ := allMatches(m, subject, nil, flags, tree.Flags&parse.RightToLeft != 0); !slices.Equal(got, wants[i]) {
				t.Fatalf("%#q (flags %#x) on %q with search flags %#x, without %v:\n got %v\nwant %v",
					pattern, tree.Flags, subject, flags, disable, got, wants[i])
			}
		}
	}
}

func agreementProperty(features gen.Features) func(*rapid.T) {
	return func(t *rapid.T) {
		src := gen.SourceFunc(func(n int) int { return rapid.IntRange(0, n-1).Draw(t, "choice") })
		chosen := features.Subset(src)
		p := gen.New(src, chosen)
		compileFlags := []parse.Flags{0, 0, parse.UCP, parse.Caseless, parse.Multiline, parse.Bytes, parse.Longest}[src.IntN(7)]
		if features == trial.Foreign {
			compileFlags |= parse.AllowLongLookbehind
		}
		tree, err := parse.Parse(p.String(), parse.Options{Flags: compileFlags})
		if err != nil {
			return
		}
		if features == trial.Foreign {
			trial.Estrange(tree, src)
		}
		// The long subject crosses chunks, blocks and vector widths, and the last
		// has invalid UTF-8.
		var long strings.Builder
		for size := 20 + src.IntN(120); long.Len() < size; {
			long.WriteString(strings.Repeat(p.Subject(src), 1+src.IntN(4)) + []string{"a", " ", "\n"}[src.IntN(3)])
		}
		broken := p.Subject(src) + p.Subject(src)
		at := src.IntN(len(broken) + 1)
		broken = broken[:at] + []string{"\xff", "\xc3", "\x80", "\xe2\x82"}[src.IntN(4)] + broken[at:]
		subjects := []string{p.Subject(src), p.Subject(src), long.String(), broken}
		checkAgreement(t, tree, p.String()+" as "+tree.String(), subjects, searchFlags[src.IntN(len(searchFlags))])
	}
}

func TestOptimizationsChangeNoAnswerOfALinearPattern(t *testing.T) {
	rapid.Check(t, agreementProperty(gen.Linear))
}

func TestOptimizationsChangeNoAnswerOfAnyPattern(t *testing.T) {
	rapid.Check(t, agreementProperty(gen.All))
}

func TestOptimizationsChangeNoAnswerOfAnotherDialect(t *testing.T) {
	rapid.Check(t, agreementProperty(trial.Foreign))
}

func TestOptimizationsChangeNoAnswerOfNestedIdioms(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		// Rapid's own choices favour the start of a list.
		src := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), rapid.Uint64().Draw(t, "stream")))
		p := gen.Idiomatic(src)
		flags := []parse.Flags{0, 0, parse.RightToLeft, parse.UCP, parse.Bytes, parse.DotAll | parse.Caseless}[src.IntN(6)]
		tree, err := parse.Parse(p.String(), parse.Options{Flags: flags | parse.AllowLongLookbehind})
		if err != nil {
			return
		}
		subjects := []string{p.Subject(src), p.Subject(src), p.Subject(src) + "\xff" + p.Subject(src), strings.Repeat(p.Subject(src), 3) + p.Subject(src)}
		checkAgreement(t, tree, p.String(), subjects, searchFlags[src.IntN(len(searchFlags))])
	})
}

// Only a list of some length is factored, and a long one is sorted differently.
func TestFactoringAListOfWordsChangesNoAnswer(t *testing.T) {
	src := rand.New(rand.NewPCG(5, 6))
	text := func(chars int) (s string) {
		for range chars {
			s += []string{"a", "b", "A", "k", "\u212a", "я", "Я", "ѐ", "好", "奾"}[src.IntN(10)]
		}
		return s
	}
	for range trial.Count(60) {
		words := make([]string, 8+src.IntN(150))
		for i := range words {
			words[i] = text(1+src.IntN(4)) + []string{"", "", "", "", "(b?)", `\b`}[src.IntN(6)]
		}
		words[src.IntN(len(words))] = []string{"a.", "(?-i:b)a", "k"}[src.IntN(3)]
		pattern := []string{"(?:", "(?i:"}[src.IntN(2)] + strings.Join(words, "|") + []string{")", ")a"}[src.IntN(2)]
		checkAgreement(t, mustParse(t, pattern, 0), pattern, []string{text(60)}, 0)
	}
}

// On a long subject the machine changes engines by itself, in mid-search.
func TestChangingEnginesChangesNoAnswer(t *testing.T) {
	src := rand.New(rand.NewPCG(1, 2))
	for range trial.Count(*longCases) {
		p := gen.New(src, (gen.Linear | gen.Backrefs | gen.Conditionals).Subset(src))
		tree, err := parse.Parse(p.String(), parse.Options{})
		if err != nil {
			continue
		}
		var subject strings.Builder
		for subject.Len() < 40_000 {
			piece := p.Subject(src) + []string{"", " ", "\n", "é"}[src.IntN(4)]
			subject.WriteString(strings.Repeat(piece[:min(len(piece), 1+src.IntN(20))]+"a"[:src.IntN(2)], 1+src.IntN(1<<src.IntN(11))))
		}
		flags := []vm.Flags{0, vm.NoGroups}[src.IntN(2)]
		limits := &vm.Config{Limits: vm.Limits{Steps: 500_000}}
		want, err := allMatches(vm.New(mustCompile(t, tree, "prefilter", "dfa", "defer-memo")), subject.String(), limits, flags, false)
		if gaveUp(err) {
			continue
		}
		if got, err := allMatches(vm.New(mustCompile(t, tree)), subject.String(), nil, flags, false); !slices.Equal(got, want) {
			t.Fatalf("%#q with search flags %#x: %d results and error %v, want %d", p, flags, len(got), err, len(want))
		}
	}
}

var longCases = flag.Int("long", 20, "the number of cases with long subjects")

func FuzzCompileAndMatch(f *testing.F) {
	for _, c := range constructs {
		f.Add(c.pattern, c.subject, uint8(0))
	}
	f.Add(`(a)?aa?(*sr:(*asr:(*scs:(1)a|a(?:aaa*)a*)){3,5}|a{0,1})*`, "aaaaaa", uint8(0))
	f.Fuzz(func(t *testing.T, pattern, subject string, mode uint8) {
		flags := []parse.Flags{0, parse.Bytes, parse.UCP | parse.Caseless, parse.AllowLookaroundKeep}[mode%4]
		tree, err := parse.Parse(pattern, parse.Options{Flags: flags})
		if err != nil || len(pattern) > 200 || len(subject) > 300 || strings.Contains(pattern, "(*LIMIT_") {
			return
		}
		checkAgreement(t, tree, pattern, []string{subject}, searchFlags[int(mode/4)%len(searchFlags)])
	})
}
