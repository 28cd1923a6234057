package vm_test

import (
	"fmt"
	"slices"
	"testing"
	"unicode/utf8"

	"github.com/regex/regex/compile"
	"github.com/regex/regex/parse"
	"github.com/regex/regex/vm"
)

type fataler interface {
	Helper()
	Fatalf(format string, args ...any)
}

func mustParse(t fataler, pattern string, flags parse.Flags) *parse.Tree {
	t.Helper()
	tree, err := parse.Parse(pattern, parse.Options{Flags: flags})
	if err != nil {
		t.Fatalf("%v", err)
	}
	return tree
}

func mustCompile(t fataler, tree *parse.Tree, disable ...string) *compile.Program {
	t.Helper()
	prog, err := compile.Compile(tree, compile.Options{Disable: disable})
	if err != nil {
		t.Fatalf("%v", err)
	}
	return prog
}

func machine(t testing.TB, pattern string, disable ...string) *vm.Machine {
	t.Helper()
	return vm.New(mustCompile(t, mustParse(t, pattern, 0), disable...))
}

// search makes one search of a whole subject, and describes the result.
func search(m *vm.Machine, subject string, config *vm.Config, flags vm.Flags) string {
	m.Reset(subject, config)
	outcome, err := m.Search(0, len(subject), flags)
	return describe(m, outcome, err, flags)
}

func describe(m *vm.Machine, outcome vm.Outcome, err error, flags vm.Flags) string {
	switch {
	case err != nil:
		return "error: " + err.Error()
	case outcome == vm.NoMatch:
		return "none"
	case outcome == vm.Partial:
		return fmt.Sprint("partial ", m.Spans()[:2])
	case flags&vm.NoSpans != 0:
		return "match"
	case flags&vm.NoGroups != 0:
		return fmt.Sprint(m.Spans()[:2])
	case m.Mark() != "":
		return fmt.Sprint(m.Spans(), " ", m.Mark())
	}
	return fmt.Sprint(m.Spans())
}

// eachMatch steps over the matches of subject as PCRE2 does, calling found
// after each search.
func eachMatch(m *vm.Machine, subject string, config *vm.Config, flags vm.Flags, backwards bool, found func(vm.Outcome, error)) {
	m.Reset(subject, config)
	for start, extra := 0, vm.Flags(0); ; {
		outcome, err := m.Search(start, len(subject), flags|extra)
		found(outcome, err)
		if outcome != vm.Matched || flags&vm.NoSpans != 0 {
			return
		}
		spans := m.Spans()
		if backwards {
			spans = []int{len(subject) - spans[1], len(subject) - spans[0]}
		}
		switch {
		case spans[1] > start || spans[1] == spans[0] && extra == 0:
			start, extra = spans[1], 0
			if spans[0] == spans[1] {
				extra = vm.NotEmptyAtStart
			}
		case start == len(subject):
			return
		default: // \K in a lookbehind
			_, size := utf8.DecodeRuneInString(subject[start:])
			start += size
		}
	}
}

func allMatches(m *vm.Machine, subject string, config *vm.Config, flags vm.Flags, backwards bool) (results []string, failure error) {
	eachMatch(m, subject, config, flags, backwards, func(outcome vm.Outcome, err error) {
		results, failure = append(results, describe(m, outcome, err, flags)), err
	})
	return results, failure
}

// allBut returns every optimisation but those named.
func allBut(kept ...string) []string {
	return slices.DeleteFunc(compile.Optimizations(), func(name string) bool { return slices.Contains(kept, name) })
}
