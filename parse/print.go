package parse

import (
	"fmt"
	"strings"
)

var opNames = [...]string{
	OpEmpty: "empty", OpLiteral: "literal", OpClass: "class", OpByte: "byte", OpGrapheme: "grapheme",
	OpAnchor: "anchor", OpKeep: "keep", OpConcat: "concat", OpAlternate: "alternate", OpRepeat: "repeat",
	OpCapture: "capture", OpUnset: "unset", OpAtomic: "atomic", OpLookahead: "lookahead",
	OpLookbehind: "lookbehind", OpBack: "back", OpScanSubstring: "scan", OpScriptRun: "scriptrun",
	OpBackref: "backref", OpCall: "call", OpConditional: "if", OpIsSet: "isset", OpInCall: "incall",
	OpCallout: "callout", OpFail: "fail", OpAccept: "accept", OpMark: "mark", OpCommit: "commit",
	OpPrune: "prune", OpSkip: "skip", OpThen: "then", OpBackward: "backward", OpBalance: "balance",
}

var anchorNames = [...]string{
	AtTextStart: `\A`, AtFirstLineStart: "^", AtLineStart: "(?m)^", AtAnyLineStart: "(?m)^any",
	AtTextEnd: `\z`, AtFinalNewline: `\Z`, AtLastLineEnd: "$", AtLastLineEndOnly: "$only", AtLineEnd: "(?m)$",
	AtSearchStart: `\G`, AtWordBoundary: `\b`, AtNonBoundary: `\B`,
}

var (
	modeNames = [...]string{
		Negative: "-not", NonAtomic: "-nonatomic", UnsetMatches: "-orempty", Quoted: "", LeaveOpen: "-open",
		EmptyFails: "-emptyfails", EmptyEnds: "-emptyends", EmptyEndsEarly: "-emptyendsearly", KeepsCaptures: "-keeps",
		Shorthand: "-short", Grouped: "-grouped", EmptyElse: "-emptyelse", Confined: "-confined",
	}
	greedNames = [...]string{Lazy: "?", Possessive: "+"}
)

// String returns the tree on one line, for people to read. The form may change.
func (t *Tree) String() string { return t.Root.String() }

// String returns the node and those under it on one line, for people to read.
// The form may change.
func (n *Node) String() string {
	var b strings.Builder
	n.write(&b)
	return b.String()
}

func (n *Node) write(b *strings.Builder) {
	switch n.Op {
	case OpLiteral:
		fmt.Fprintf(b, "%q%s", n.Text, modeNames[n.Mode])
	case OpClass:
		b.WriteString(n.Set.String() + modeNames[n.Mode])
	case OpAnchor:
		b.WriteString(anchorNames[n.Anchor])
	default:
		b.WriteString(opNames[n.Op] + modeNames[n.Mode])
	}
	switch {
	case (n.Op == OpRepeat || n.Op == OpBack) && n.Max == Unbounded:
		fmt.Fprintf(b, "{%d,}%s", n.Min, greedNames[n.Greed])
	case n.Op == OpRepeat || n.Op == OpBack:
		fmt.Fprintf(b, "{%d,%d}%s", n.Min, n.Max, greedNames[n.Greed])
	case n.Op == OpCapture || n.Op == OpCall || n.Op == OpBalance:
		fmt.Fprint(b, n.Group)
	case n.Op == OpCallout && n.Mode != Quoted:
		fmt.Fprint(b, n.Min)
	}
	if n.Text != "" && n.Op != OpLiteral {
		fmt.Fprintf(b, "%q", n.Text)
	}
	if len(n.Refs) > 0 {
		fmt.Fprint(b, n.Refs)
	}
	if n.Fold != nil {
		b.WriteString("/i")
	}
	separator := byte('(')
	for _, sub := range n.Sub {
		b.WriteByte(separator)
		sub.write(b)
		separator = ' '
	}
	if len(n.Sub) > 0 {
		b.WriteByte(')')
	}
}
