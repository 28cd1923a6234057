package compile

import (
	"slices"
	"unicode/utf8"

	"github.com/regex/regex/internal/analysis"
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
	s.Anchored = s.Anchored || analysis.StartsWith(e.tree.Root, analysis.TextStart|analysis.SearchStart)
	if !e.partial {
		s.MinBytes = e.minLength
		if !s.Anchored && e.survey.EndsSubject() {
			s.Within = e.within()
		}
	}
	if (e.memoized || len(e.pending) > 0) && !e.partial && e.survey.Ops&(1<<parse.OpAccept|1<<parse.OpCallout) == 0 {
		if required := e.requiredBytes(e.root); required != scan.AllBytes {
			s.Required = e.byteClass(required)
		}
	}
	s.Anchored = s.Anchored || e.survey.PCRE2Anchors()
	if s.Anchored {
		return s
	}
	visible := e.survey.Ops&analysis.Visible != 0
	if !visible {
		s.Lead = e.lead()
	}
	// Where a failed attempt can show, it is skipped only if it would leave no trace, or if
	// PCRE2 skips it too.
	before, first := scan.AllBytes, e.root.viable().bytes
	if visible || e.partial {
		first = first.Both(e.survey.PCRE2FirstBytes())
	}
	// After an empty match some dialects leave \G behind, and the first attempt is then not at the origin.
	atLines := e.survey.PCRE2StartsAtLines() && (e.minLength > 0 || e.survey.Ops&analysis.SearchStart == 0)
	if atLines {
		before = e.newlineEnds()
	} else if !e.partial || !peeksFirst(e.root) {
		before = e.precedingBytes(e.root, scan.AllBytes)
	}
	if first != scan.AllBytes {
		s.First, s.Dense = e.byteClass(first), scan.Frequency(first) > denseRate
	}
	if before != scan.AllBytes {
		s.AtOrigin = atLines || e.survey.Ops&analysis.SearchStart != 0
		s.Before, s.RareBefore = e.byteClass(before), scan.Frequency(before) < min(scan.Frequency(first), denseRate)
	}
	return s
}

// within returns Starts.Within for a pattern that ends the subject.
func (c *compiler) within() int {
	wide, newline := 1, 1
	if c.UTF {
		wide = utf8.UTFMax
	}
	if c.tree.Newline != parse.NewlineLF {
		newline = len("\u2028")
	}
	if longest := c.survey.Longest(c.tree.Root, wide); longest < analysis.MaxLength {
		return longest + newline
	}
	return 0
}

func (c *compiler) gate(root *expr, starts *bytecode.Starts) bytecode.Gate {
	if c.survey.Ops&analysis.Visible != 0 || !c.passes.has(startChecks) {
		return bytecode.Gate{}
	}
	gate := bytecode.Gate{MinBytes: starts.MinBytes, Anchored: starts.Anchored, First: starts.First}
	// To test for a byte that is nearly always there costs more than it saves.
	if first := root.viable().bytes; gate.Anchored && scan.Frequency(first) < 0.8 {
		gate.First = bytecode.NewByteClass(first)
	}
	gate.Prefix, _ = analysis.Prefixer{Chars: c.Chars, Skips: analysis.Anchors}.Node(c.tree.Root)
	return gate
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

// peeksFirst reports whether x may look ahead before it consumes anything. It can
// then end in a partial match, whatever a later test says of the byte before.
func peeksFirst(x *expr) bool {
	if x.Op == parse.OpLookahead || x.Op == parse.OpAnchor && analysis.LooksAhead(x.Anchor) {
		return true
	}
	for _, sub := range x.sub {
		if peeksFirst(sub) {
			return true
		}
		if x.Op == parse.OpConcat && !sub.nullable {
			break
		}
	}
	return false
}

// precedingBytes returns the bytes that can lie just before a position at which x
// does not fail at once. The byte after that position, if there is one, is in next.
func (e *emitter) precedingBytes(x *expr, next scan.ByteSet) scan.ByteSet {
	switch x.Op {
	case parse.OpConcat:
		// An assertion at the start is followed by the first byte of the whole sequence.
		if !x.nullable && !e.partial && isQuiet(x) {
			next = next.Both(x.starts.bytes)
		}
		before := scan.AllBytes
		for i := 0; i < len(x.sub) && isQuiet(x.sub[i]); i++ {
			before = before.Both(e.precedingBytes(x.sub[i], next))
			if op := x.sub[i].Op; op != parse.OpAnchor && op != parse.OpLookbehind && op != parse.OpLookahead {
				break
			}
		}
		return before
	case parse.OpAlternate:
		var before scan.ByteSet
		for _, sub := range x.sub {
			before = before.Union(e.precedingBytes(sub, next))
		}
		return before
	case parse.OpCapture, parse.OpAtomic, parse.OpRepeat:
		if x.Op != parse.OpRepeat || x.Min > 0 {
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
		set, single := charset.Set{}, false
		if back.Op == parse.OpBack {
			set, single = e.oneChar(back.sub[0])
		}
		switch {
		case x.Mode == parse.Negative && single:
			return e.WholeBytes(set).Complement()
		case x.Mode != parse.Negative && (single || isQuiet(x) && !e.partial) && e.survey.FitsItsLengths(x.Sub[0]):
			return e.lastBytesOf(back)
		}
	}
	return scan.AllBytes
}

func (e *emitter) bytesBeforeAnchor(x *expr, next scan.ByteSet) scan.ByteSet {
	switch x.Anchor {
	case parse.AtTextStart, parse.AtFirstLineStart, parse.AtSearchStart:
		return scan.ByteSet{} // Starts.Before has no say where these hold
	case parse.AtLineStart, parse.AtAnyLineStart:
		return e.newlineEnds()
	case parse.AtWordBoundary:
		if word := e.WholeBytes(x.Set); next.Without(word).IsEmpty() {
			return word.Complement()
		}
	}
	return scan.AllBytes
}

// newlineEnds returns the bytes that a newline can end with.
func (c *compiler) newlineEnds() scan.ByteSet {
	starts := c.survey.NewlineBytes()
	switch {
	case c.tree.Newline == parse.NewlineCRLF:
		return scan.Of('\n')
	case c.UTF && starts.Intersects(scan.HighBytes):
		return starts.Union(scan.TrailBytes)
	}
	return starts
}

// lastBytesOf returns the bytes that a match of x can end with, or all if it can be empty.
func (e *emitter) lastBytesOf(x *expr) (bytes scan.ByteSet) {
	switch x.Op {
	case parse.OpLiteral:
		if x.Fold == nil {
			return scan.Of(x.Text[len(x.Text)-1])
		}
		r, _ := e.LastChar(x.Text)
		return e.LastBytes(charset.Union(charset.Of(r), x.Fold.Cases(r)))
	case parse.OpClass:
		return e.LastBytes(x.Set)
	case parse.OpConcat:
		for _, sub := range slices.Backward(x.sub) {
			if sub.Op == parse.OpRepeat && sub.Min == 0 {
				bytes = bytes.Union(e.lastBytesOf(sub.sub[0]))
				continue
			}
			return bytes.Union(e.lastBytesOf(sub))
		}
	case parse.OpAlternate, parse.OpBack, parse.OpBackward, parse.OpCapture, parse.OpAtomic, parse.OpRepeat:
		for _, sub := range x.sub {
			bytes = bytes.Union(e.lastBytesOf(sub))
		}
		if x.Op != parse.OpRepeat || x.Min > 0 {
			return bytes
		}
	}
	return scan.AllBytes
}

// lead returns Starts.Lead.
func (e *emitter) lead() *bytecode.Class {
	if e.tree.SkipCRLF || e.tree.Flags&parse.NoDotStarAnchor != 0 {
		return nil
	}
	return e.leadingRun(e.root)
}

// leadingRun returns the class of an unbounded repeat that x starts with, unless a
// backreference could tell where the repeat began. If an attempt fails, so do those
// from the later characters that the repeat took.
func (e *emitter) leadingRun(x *expr) *bytecode.Class {
	switch x.Op {
	case parse.OpConcat:
		return e.leadingRun(x.sub[0])
	case parse.OpCapture:
		if !e.survey.Groups[x.Group].Read {
			return e.leadingRun(x.sub[0])
		}
	case parse.OpRepeat:
		if set, ok := e.oneChar(x.sub[0]); ok && x.Max == parse.Unbounded {
			if e.UTF && hasAllWide(set) {
				return e.byteClass(e.LastBytes(set))
			}
			return e.class(set)
		}
	}
	return nil
}
