package compile

import (
	"slices"
	"unicode/utf8"

	"github.com/regex/regex/internal/charset"
	"github.com/regex/regex/internal/core/bytecode"
	"github.com/regex/regex/internal/core/scan"
	"github.com/regex/regex/parse"
)

// denseRate is the share of a text's bytes above which looking for the next
// one with a vector scan takes longer than looking at each.
const denseRate = 0.12

// starts works out where an attempt is worth making.
func (e *emitter) starts() bytecode.Starts {
	s := bytecode.Starts{Anchored: e.tree.Flags&parse.Anchored != 0}
	if !e.passes.has(startChecks) {
		return s
	}
	s.Anchored = s.Anchored || startsWithAnchor(e.tree.Root, searchAnchors)
	if !e.partial {
		s.MinBytes = e.minLength
		if !s.Anchored && e.endsSubject() {
			s.Within = e.within()
		}
	}
	if (e.memoized || len(e.pending) > 0) && !e.partial && e.survey.opSet&(1<<parse.OpAccept|1<<parse.OpCallout) == 0 {
		if required := e.requiredBytes(e.root); required != scan.AllBytes {
			s.Required = e.byteClass(required)
		}
	}
	if e.survey.opSet&visibleOps != 0 || e.partial {
		return e.startsDespiteEffects(s)
	}
	if s.Anchored {
		return s
	}
	s.Lead = e.lead()
	return e.between(s, e.precedingBytes(e.root, scan.AllBytes), e.root.viable().bytes)
}

// lead returns Starts.Lead.
func (e *emitter) lead() *bytecode.Class {
	if e.tree.SkipCRLF || e.tree.Flags&parse.NoDotStarAnchor != 0 {
		return nil
	}
	return e.leadingRun(e.root)
}

// between narrows s to the positions between a byte of before and one of first.
func (e *emitter) between(s bytecode.Starts, before, first scan.ByteSet) bytecode.Starts {
	if first != scan.AllBytes {
		s.First, s.Dense = e.byteClass(first), scan.Frequency(first) > denseRate
	}
	if before != scan.AllBytes {
		s.AtOrigin = e.survey.opSet&searchStartOp != 0
		s.Before, s.RareBefore = e.byteClass(before), scan.Frequency(before) < min(scan.Frequency(first), denseRate)
	}
	return s
}

// endsSubject reports whether every match ends at the end of the subject or just
// before its final newline, and no other attempt shows.
func (c *compiler) endsSubject() bool {
	return c.survey.opSet&(visibleOps|1<<parse.OpByte) == 0 && (c.tree.Flags&parse.EndAnchored != 0 || endsWithAnchor(c.tree.Root))
}

func endsWithAnchor(n *parse.Node) bool {
	switch n.Op {
	case parse.OpAnchor:
		return looksAhead(n.Anchor) && n.Anchor != parse.AtLineEnd
	case parse.OpConcat:
		return len(n.Sub) > 0 && endsWithAnchor(n.Sub[len(n.Sub)-1])
	case parse.OpAlternate:
		return !slices.ContainsFunc(n.Sub, func(sub *parse.Node) bool { return !endsWithAnchor(sub) })
	case parse.OpCapture, parse.OpAtomic:
		return endsWithAnchor(n.Sub[0])
	case parse.OpLookahead:
		return n.Mode != parse.Negative && n.Sub[0].Op == parse.OpAnchor && endsWithAnchor(n.Sub[0])
	}
	return false
}

// within returns Starts.Within for a pattern that ends the subject.
func (c *compiler) within() int {
	wide, newline := 1, 1
	if c.utf {
		wide = utf8.UTFMax
	}
	if c.tree.Newline != parse.NewlineLF {
		newline = len("\u2028")
	}
	if longest := c.survey.longest(c.tree.Root, wide); longest < maxLength {
		return longest + newline
	}
	return 0
}

func (c *compiler) gate(root *expr, starts *bytecode.Starts) bytecode.Gate {
	if c.survey.opSet&visibleOps != 0 || !c.passes.has(startChecks) {
		return bytecode.Gate{}
	}
	gate := bytecode.Gate{MinBytes: starts.MinBytes, Anchored: starts.Anchored, First: starts.First}
	if first := root.viable().bytes; gate.Anchored && first != scan.AllBytes {
		gate.First = bytecode.NewByteClass(first)
	}
	for x := root; ; x = x.sub[0] {
		if x.Op == parse.OpConcat && len(x.sub) > 1 && x.sub[0].Op == parse.OpAnchor {
			x = x.sub[1]
		}
		if x.Op == parse.OpLiteral && x.Fold == nil {
			gate.Prefix = x.Text
		}
		if x.Op != parse.OpConcat && x.Op != parse.OpCapture {
			return gate
		}
	}
}

// requiredBytes returns bytes of which each match of x has one: those of the
// last character that x cannot do without, or else all.
func (e *emitter) requiredBytes(x *expr) scan.ByteSet {
	switch x.Op {
	case parse.OpLiteral:
		if x.Fold == nil {
			return scan.Of(x.Text[len(x.Text)-1])
		}
		return x.starts.bytes
	case parse.OpClass:
		return x.starts.bytes
	case parse.OpConcat:
		for _, sub := range slices.Backward(x.sub) {
			if bytes := e.requiredBytes(sub); bytes != scan.AllBytes {
				return bytes
			}
		}
	case parse.OpAlternate:
		var bytes scan.ByteSet
		for _, sub := range x.sub {
			bytes = bytes.Union(e.requiredBytes(sub))
		}
		return bytes
	case parse.OpCapture, parse.OpAtomic, parse.OpScriptRun, parse.OpRepeat:
		if x.Op != parse.OpRepeat || x.Min > 0 {
			return e.requiredBytes(x.sub[0])
		}
	}
	return scan.AllBytes
}

// An anchorSet is a set of parse.Anchors.
type anchorSet uint16

const (
	searchAnchors anchorSet = 1<<parse.AtTextStart | 1<<parse.AtFirstLineStart | 1<<parse.AtSearchStart
	lineAnchors   anchorSet = 1<<parse.AtFirstLineStart | 1<<parse.AtLineStart | 1<<parse.AtAnyLineStart
)

// startsWithAnchor reports whether every path through n meets one of anchors
// before it does anything else.
func startsWithAnchor(n *parse.Node, anchors anchorSet) bool {
	switch n.Op {
	case parse.OpAnchor:
		return anchors&(1<<n.Anchor) != 0
	case parse.OpConcat:
		for _, sub := range n.Sub {
			if startsWithAnchor(sub, anchors) {
				return true
			}
			isDefine := sub.Op == parse.OpConditional && sub.Sub[0].Op == parse.OpFail && sub.Sub[2].Op == parse.OpEmpty
			if !isDefine && sub.Op != parse.OpEmpty && (sub.Op != parse.OpAnchor || looksAhead(sub.Anchor)) {
				break
			}
		}
	case parse.OpAlternate:
		for _, sub := range n.Sub {
			if !startsWithAnchor(sub, anchors) {
				return false
			}
		}
		return true
	case parse.OpCapture, parse.OpAtomic:
		return startsWithAnchor(n.Sub[0], anchors)
	case parse.OpLookahead:
		return n.Mode != parse.Negative && startsWithAnchor(n.Sub[0], anchors)
	case parse.OpRepeat:
		return n.Min > 0 && startsWithAnchor(n.Sub[0], anchors)
	}
	return false
}

// precedingBytes returns the bytes after which x can get anywhere, given that
// the next byte, if there is one, must be in next.
func (e *emitter) precedingBytes(x *expr, next scan.ByteSet) scan.ByteSet {
	switch x.Op {
	case parse.OpConcat:
		before := scan.AllBytes
		for i, sub := range x.sub {
			if !isQuiet(sub) {
				break
			}
			// What a leading test is followed by is all that the rest starts with.
			if i == 0 && !x.nullable && !e.partial && isQuiet(x) {
				next = next.Both(x.starts.bytes)
			}
			if sub.Op == parse.OpAnchor || sub.Op == parse.OpLookbehind || sub.Op == parse.OpLookahead {
				before = before.Both(e.precedingBytes(sub, next))
				continue
			}
			return before.Both(e.precedingBytes(sub, next))
		}
		return before
	case parse.OpAlternate:
		var before scan.ByteSet
		for _, sub := range x.sub {
			before = before.Union(e.precedingBytes(sub, next))
		}
		return before
	case parse.OpCapture, parse.OpAtomic:
		return e.precedingBytes(x.sub[0], next)
	case parse.OpRepeat:
		if x.Min > 0 {
			return e.precedingBytes(x.sub[0], next)
		}
	case parse.OpAnchor:
		return e.bytesBeforeAnchor(x, next)
	case parse.OpLookahead:
		if x.Mode != parse.Negative && isQuiet(x) && !e.partial {
			return e.precedingBytes(x.sub[0], next.Both(x.sub[0].viable().bytes))
		}
	case parse.OpLookbehind:
		back := x.sub[0]
		if x.Mode != parse.Negative && isQuiet(x) && !e.partial {
			return e.closingBytes(back)
		}
		if back.Op == parse.OpBack {
			if set, ok := e.oneChar(back.sub[0]); ok && x.Mode == parse.Negative {
				return e.wholeBytes(set).Complement()
			} else if ok {
				return e.lastBytes(set)
			}
		}
	}
	return scan.AllBytes
}

func (e *emitter) bytesBeforeAnchor(x *expr, next scan.ByteSet) scan.ByteSet {
	switch x.Anchor {
	case parse.AtTextStart, parse.AtFirstLineStart, parse.AtSearchStart:
		return scan.ByteSet{} // Starts.Before has no say where these hold
	case parse.AtLineStart, parse.AtAnyLineStart:
		if e.tree.Newline == parse.NewlineCRLF {
			return scan.Of('\n')
		}
		if ends := e.newlineStarts(); !ends.Intersects(scan.HighBytes) || !e.utf {
			return ends
		}
		return e.newlineStarts().Union(scan.TrailBytes)
	case parse.AtWordBoundary:
		word := e.wholeBytes(x.Set)
		if next.Without(word) == (scan.ByteSet{}) {
			return word.Complement()
		}
	}
	return scan.AllBytes
}

// closingBytes returns the bytes that can lie before the end of a match of x.
func (e *emitter) closingBytes(x *expr) (bytes scan.ByteSet) {
	if x.Op == parse.OpBack && e.survey.shortest(x.Sub[0]) < int(x.Min) {
		return scan.AllBytes // old PCRE can step back further than it then matches
	}
	switch x.Op {
	case parse.OpLiteral:
		if x.Fold == nil {
			return scan.Of(x.Text[len(x.Text)-1])
		}
		r, _ := utf8.DecodeLastRuneInString(x.Text)
		if !e.utf {
			r = rune(x.Text[len(x.Text)-1])
		}
		return e.lastBytes(charset.Union(charset.Of(r), x.Fold.Cases(r)))
	case parse.OpClass:
		return e.lastBytes(x.Set)
	case parse.OpConcat:
		for _, sub := range slices.Backward(x.sub) {
			if sub.Op == parse.OpRepeat && sub.Min == 0 {
				bytes = bytes.Union(e.closingBytes(sub.sub[0]))
				continue
			}
			return bytes.Union(e.closingBytes(sub))
		}
	case parse.OpAlternate, parse.OpBack, parse.OpBackward, parse.OpCapture, parse.OpAtomic, parse.OpRepeat:
		for _, sub := range x.sub {
			bytes = bytes.Union(e.closingBytes(sub))
		}
		if x.Op != parse.OpRepeat || x.Min > 0 {
			return bytes
		}
	}
	return scan.AllBytes
}

// lastBytes returns bytes among which are those that a member of set ends with.
func (e *emitter) lastBytes(set charset.Set) scan.ByteSet {
	if e.isWide(set) {
		return e.wholeBytes(set).Union(scan.HighBytes)
	}
	return e.wholeBytes(set)
}

// leadingRun returns the class of an unbounded repeat that x starts with, if
// what follows it cannot tell where it began.
func (e *emitter) leadingRun(x *expr) *bytecode.Class {
	switch x.Op {
	case parse.OpConcat:
		return e.leadingRun(x.sub[0])
	case parse.OpCapture:
		if !e.survey.groups[x.Group].read {
			return e.leadingRun(x.sub[0])
		}
	case parse.OpRepeat:
		if set, ok := e.oneChar(x.sub[0]); ok && x.Max == parse.Unbounded {
			if e.utf && hasAllWide(set) {
				return e.byteClass(e.lastBytes(set))
			}
			return e.class(set)
		}
	}
	return nil
}

// withLineStartRule returns tree with SkipCRLF set if PCRE2 would skip from one
// line to the next. Where CR alone is a newline too, that shows: ^ holds in the
// middle of a CRLF, but no attempt is made there.
func withLineStartRule(tree *parse.Tree) *parse.Tree {
	if tree.Newline != parse.NewlineAny && tree.Newline != parse.NewlineAnyCRLF ||
		tree.Flags&parse.NoStartOptimize != 0 || !startsWithAnchor(tree.Root, lineAnchors) {
		return tree
	}
	skipping := *tree
	skipping.SkipCRLF = true
	return &skipping
}
