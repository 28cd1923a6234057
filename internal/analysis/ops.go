package analysis

import "github.com/regex/regex/parse"

// Ops is a set of kinds of node. It has the bit 1<<op for a parse.Op, and above those
// the bit anchor<<a for a parse.Anchor.
type Ops uint64

const anchor Ops = 1 << 44

// Some sets.
const (
	// Anchors has OpAnchor and every kind of it.
	Anchors = 1<<parse.OpAnchor | ^(anchor - 1)
	// SearchStart is \G.
	SearchStart = anchor << parse.AtSearchStart
	// TextStart has the anchors that hold only at the start of the subject.
	TextStart = anchor<<parse.AtTextStart | anchor<<parse.AtFirstLineStart
	// LineStart has ^ in all its forms, and InnerLineStart those that hold after a newline.
	LineStart      = anchor<<parse.AtFirstLineStart | InnerLineStart
	InnerLineStart = anchor<<parse.AtLineStart | anchor<<parse.AtAnyLineStart
	// TextEnd has the anchors that hold only at the end of the subject, and LastLineEnd
	// also those that hold before its final newline.
	TextEnd     = anchor<<parse.AtTextEnd | anchor<<parse.AtLastLineEndOnly
	LastLineEnd = TextEnd | anchor<<parse.AtFinalNewline | anchor<<parse.AtLastLineEnd

	// Cuts are the verbs that steer backtracking.
	Cuts Ops = 1<<parse.OpAccept | 1<<parse.OpCommit | 1<<parse.OpPrune | 1<<parse.OpSkip | 1<<parse.OpThen
	// Visible has the nodes that have an effect even on a path that fails.
	Visible = Cuts | 1<<parse.OpMark | 1<<parse.OpCallout
)

// OpsOf returns the kind of n itself. A possessive repeat counts as an OpAtomic too.
func OpsOf(n *parse.Node) Ops {
	switch {
	case n.Op == parse.OpAnchor:
		return 1<<parse.OpAnchor | anchor<<n.Anchor
	case n.Greed == parse.Possessive:
		return 1<<n.Op | 1<<parse.OpAtomic
	}
	return 1 << n.Op
}

// OpsIn returns the kinds of n and of all the nodes under it.
func OpsIn(n *parse.Node) Ops {
	ops := OpsOf(n)
	for _, sub := range n.Sub {
		ops |= OpsIn(sub)
	}
	return ops
}

// Has reports whether op is a member.
func (o Ops) Has(op parse.Op) bool { return o&(1<<op) != 0 }

// HasAnchor reports whether a is a member.
func (o Ops) HasAnchor(a parse.Anchor) bool { return o&(anchor<<a) != 0 }

// LooksAhead reports whether a tests for the end of the subject or of a line.
func LooksAhead(a parse.Anchor) bool { return a == parse.AtLineEnd || LastLineEnd.HasAnchor(a) }

// IgnoresOrigin reports whether a pattern with these nodes makes the same attempts,
// with the same results, wherever its search began. A match that was found from one
// offset is then also the first from any later offset up to its start. The options of
// the pattern and of the search are left to the caller.
func (o Ops) IgnoresOrigin() bool { return o&(SearchStart|Cuts|1<<parse.OpByte) == 0 }

// IsMonotone reports whether a text that a pattern with these nodes matches still
// has a match when more text is added at its end.
func (o Ops) IsMonotone() bool {
	const monotone = 1<<parse.OpEmpty | 1<<parse.OpLiteral | 1<<parse.OpClass | 1<<parse.OpConcat | 1<<parse.OpAlternate |
		1<<parse.OpRepeat | 1<<parse.OpCapture | 1<<parse.OpAnchor | TextStart | LineStart
	return o&^monotone == 0
}
