// Package patternset tells which of many patterns are worth running on a subject.
// It runs none itself.
//
// There are two ways to find those candidates. The sieve (sieve.go) reads the
// subject once for the clues of all patterns, and picks those whose rules they
// satisfy. The openings (openings.go) tell from a few bytes which patterns can match
// at one position, which is what a lexer needs.
package patternset

import (
	"iter"
	"math"
	"unicode/utf8"

	"github.com/regex/regex/internal/core/search"
	"github.com/regex/regex/internal/sets/sketch"
	"github.com/regex/regex/parse"
)

// A Pattern is a member of a set.
type Pattern struct {
	Tree        *parse.Tree
	InvalidUTF8 search.InvalidUTF8
	Limited     bool // it has limits besides the tree's, so that only running it shows a match
}

// An Index is what is known of the patterns of a set. It is safe for concurrent use.
type Index struct {
	traits []traits
	any    traits // those that some pattern has

	sieve     sieve
	sieveOnly bool
	openings  openings

	// Under some queries these must be run whatever the subject has.
	callouts, erratic, rejecting []int32

	// checked is how many bytes before its start a search can find invalid UTF-8.
	checked int
}

// traits are facts about a pattern.
type traits uint8

const (
	isUTF traits = 1 << iota
	// isSteady: an attempt does the same wherever the search began, and has no effect
	// on the others.
	isSteady
	// isErratic: a later attempt can make a match that starts earlier.
	isErratic
	// isStrict: its policy for invalid UTF-8 is not the default.
	isStrict
)

// New returns the index of patterns. It keeps none of their trees.
func New(patterns iter.Seq[Pattern]) *Index { return build(patterns, false) }

// NewSieve is New without the openings. Its candidates also serve the searches that
// start later in the same subject.
func NewSieve(patterns iter.Seq[Pattern]) *Index { return build(patterns, true) }

func build(patterns iter.Seq[Pattern], sieveOnly bool) *Index {
	x, pad := &Index{sieveOnly: sieveOnly}, sketch.NewPad()
	var (
		drafts   []draft
		openings openingsBuilder
	)
	for p := range patterns {
		i, s := int32(len(x.traits)), pad.Draw(p.Tree)
		t := x.enrol(i, p)
		if p.Limited || p.Tree.StepLimit != parse.Unbounded || p.Tree.MemoryLimit != parse.Unbounded || p.Tree.DepthLimit != parse.Unbounded {
			s.Certainty = sketch.Never
		} else if t&isStrict != 0 {
			s.Certainty = min(s.Certainty, sketch.IfPlain)
		}
		for _, r := range pad.Rules(s) {
			drafts = append(drafts, draft{Rule: r, pattern: i, certainty: s.Certainty})
		}
		x.sieve.reach = max(x.sieve.reach, s.Reach())
		if t&isErratic == 0 && !sieveOnly {
			openings.add(pad, s, i)
		}
	}
	x.sieve.build(pad, drafts)
	x.openings = openings.finish()
	return x
}

// Len returns the number of patterns.
func (x *Index) Len() int { return len(x.traits) }

// enrol notes the traits of the next pattern, and returns them.
func (x *Index) enrol(i int32, p Pattern) (t traits) {
	tree := p.Tree
	if tree.Flags&parse.Bytes == 0 {
		t |= isUTF
		if p.InvalidUTF8 != search.ReplaceInvalid {
			t |= isStrict
		}
		if p.InvalidUTF8 == search.RejectInvalid {
			x.rejecting = append(x.rejecting, i)
			if x.checked = max(x.checked, (tree.Lookbehind+1)*utf8.UTFMax); sketch.Has(tree.Root, parse.OpBackward) {
				x.checked = math.MaxInt
			}
		}
	}
	switch {
	case tree.Flags&parse.RightToLeft != 0 || sketch.Has(tree.Root, parse.OpKeep) && keepsInLookaround(tree.Root):
		t |= isErratic
		x.erratic = append(x.erratic, i)
	case tree.Flags&(parse.Anchored|parse.FirstLine) == 0 && !tree.NotEmptyAtStart && !tree.SkipCRLF &&
		tree.Newline != parse.NewlineAny && tree.Newline != parse.NewlineAnyCRLF && ignoresOrigin(tree.Root):
		t |= isSteady
	}
	if sketch.Has(tree.Root, parse.OpCallout) {
		x.callouts = append(x.callouts, i)
	}
	x.traits, x.any = append(x.traits, t), x.any|t
	return t
}

// keepsInLookaround reports whether a \K may be reached inside a lookaround.
func keepsInLookaround(n *parse.Node) bool {
	if n.Op == parse.OpLookahead || n.Op == parse.OpLookbehind || n.Op == parse.OpScanSubstring {
		return sketch.Has(n, parse.OpKeep, parse.OpCall)
	}
	for _, sub := range n.Sub {
		if keepsInLookaround(sub) {
			return true
		}
	}
	return false
}

func ignoresOrigin(n *parse.Node) bool {
	switch n.Op {
	case parse.OpAnchor:
		return n.Anchor != parse.AtSearchStart
	case parse.OpByte, parse.OpCommit, parse.OpPrune, parse.OpSkip, parse.OpThen, parse.OpAccept:
		return false
	}
	for _, sub := range n.Sub {
		if !ignoresOrigin(sub) {
			return false
		}
	}
	return true
}
