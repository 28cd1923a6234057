package nfa_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/regex/regex/internal/engine/nfa"
	"github.com/regex/regex/internal/testkit/trial"
)

// A path follows a program through an ASCII text in the plainest way: it takes the
// first way out of each Split that leads to Match.
type path struct {
	*nfa.Program
	text  string
	slots []int
	turns []int // where the open turns of loops began
}

// has reports whether a set has the character at i, which may be outside the text.
func (p path) has(set nfa.SetID, i int) bool {
	if i < 0 || i >= len(p.text) {
		return set == nfa.SetEdge
	}
	return p.Sets[set].Contains(rune(p.text[i]))
}

// follow returns the slots of the first match from pc at pos, with its end as slot 1, or nil.
func (p path) follow(pc nfa.PC, pos int) []int {
	in, holds := &p.Insts[pc], true
	switch in.Op {
	case nfa.Match:
		return slices.Concat(p.slots[:1], []int{pos}, p.slots[2:])
	case nfa.Char:
		holds, pos = p.has(in.Set, pos), pos+1
	case nfa.Split:
		if slots := p.follow(in.Next, pos); slots != nil {
			return slots
		}
		return p.follow(in.Alt, pos)
	case nfa.Enter:
		p.turns = append(slices.Clip(p.turns), pos)
	case nfa.Leave:
		began := p.turns[len(p.turns)-1]
		p.turns = p.turns[:len(p.turns)-1]
		if began == pos {
			return p.follow(in.Alt, pos)
		}
	case nfa.Behind, nfa.NotBehind:
		holds = p.has(in.Set, pos-1) == (in.Op == nfa.Behind)
	case nfa.Ahead, nfa.NotAhead:
		holds = p.has(in.Set, pos) == (in.Op == nfa.Ahead)
	case nfa.Boundary, nfa.NonBoundary:
		holds = (p.has(in.Set, pos-1) != p.has(in.Set, pos)) == (in.Op == nfa.Boundary)
	case nfa.Save:
		p.slots = slices.Clone(p.slots)
		p.slots[in.Slot()] = pos
	default:
		holds = false
	}
	if !holds {
		return nil
	}
	return p.follow(in.Next, pos)
}

// matchAtStart returns the spans of a match at the start of text, or nil.
func matchAtStart(p *nfa.Program, groups int, text string) []int {
	return path{Program: p, text: text, slots: append([]int{0, 0}, slices.Repeat([]int{-1}, 2*groups)...)}.follow(p.Start, 0)
}

func TestPathsComeInTheOrderOfBacktracking(t *testing.T) {
	for _, c := range []struct {
		pattern, text string
		want          []int
	}{
		{`(a|ab)(c|bcd)`, "abcd", []int{0, 4, 0, 1, 1, 4}},
		{`(a+?)(a*)`, "aaa", []int{0, 3, 0, 1, 1, 3}},
		{`(?:(a)|b){2,3}`, "abbb", []int{0, 3, 0, 1}},
		{`(a|)*b`, "aab", []int{0, 3, 2, 2}},
		{`(?i)(k)\b`, "K-", []int{0, 1, 0, 1}},
		{`(a)(?!b)`, "ab", nil},
		{`(a)a*+a`, "aaa", nil},
	} {
		tree := trial.Parse(t, c.pattern, 0)
		if got := matchAtStart(nfa.Capturing(tree, nil), tree.Groups, c.text); !slices.Equal(got, c.want) {
			t.Errorf("%#q on %q: got %v, want %v", c.pattern, c.text, got, c.want)
		}
	}
}

func TestAnApproximationMatchesMoreAndSaysSo(t *testing.T) {
	for _, c := range []struct{ pattern, match, surplus, neither string }{
		{`(a|b)\1`, "aa", "ab", "ac"},
		{`(?>a|ab)c`, "ac", "abc", "bc"},
		{`(a)?(?(1)b|c)`, "ab", "b", "d"},
	} {
		tree := trial.Parse(t, c.pattern, 0)
		p := nfa.Approximate(tree)
		if p.Exact || matchAtStart(p, 0, c.match) == nil || matchAtStart(p, 0, c.surplus) == nil || matchAtStart(p, 0, c.neither) != nil {
			t.Errorf("%#q: want a program that is not exact, and matches %q and %q but not %q", c.pattern, c.match, c.surplus, c.neither)
		}
		if nfa.Capturing(tree, nil) != nil {
			t.Errorf("%#q has a program with groups, which must be exact", c.pattern)
		}
	}
}

func TestAnchorsBecomeTestsOfTheNeighbours(t *testing.T) {
	p := nfa.Approximate(trial.Parse(t, `(?m)\Aa$\n^b\z`, 0))
	for text, want := range map[string]bool{"a\nb": true, "a\nbb": false, "ab": false} {
		if got := matchAtStart(p, 0, text) != nil; got != want || !p.Exact {
			t.Errorf("%q: got %v, exact %v", text, got, p.Exact)
		}
	}
}

func TestSomePatternsHaveNoAutomaton(t *testing.T) {
	for _, pattern := range []string{`a(*COMMIT)b`, `a(?C1)`, `\((?R)?\)`, `\X`, `(?:a{1000}){1000}`, strings.Repeat("(?:", 20) + "a*" + strings.Repeat(")*", 20)} {
		if nfa.Approximate(trial.Parse(t, pattern, 0)) != nil {
			t.Errorf("%#q has one", pattern)
		}
	}
}
