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
	if e.survey.Ops&analysis.Visible != 0 || e.partial {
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
		s.AtOrigin = e.survey.Ops&analysis.SearchStart != 0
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
	if first := root.viable().bytes; gate.Anchored && first != scan.AllBytes {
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

// precedingBytes returns the bytes that can lie just before a position at which x
// does not fail at once. The byte after that position, if there is one, is in next.
func (e *emitter) precedingBytes(x *expr, next scan.ByteSet) scan.ByteSet {
	switch x.Op {
	case parse.OpConcat:
		before := scan.AllBytes
		for i, sub := range x.sub {
			if !isQuiet(sub) {
				break
			}
			// An assertion at the start is followed by the first byte of the whole sequence.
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
			return e.lastBytesOf(back)
		}
		if back.Op == parse.OpBack {
			set, ok := e.oneChar(back.sub[0])
			if ok && x.Mode == parse.Negative {
				return e.WholeBytes(set).Complement()
			}
			if ok {
				return e.LastBytes(set)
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
		if ends := e.survey.NewlineBytes(); !ends.Intersects(scan.HighBytes) || !e.UTF {
			return ends
		}
		return e.survey.NewlineBytes().Union(scan.TrailBytes)
	case parse.AtWordBoundary:
		word := e.WholeBytes(x.Set)
		if next.Without(word) == (scan.ByteSet{}) {
			return word.Complement()
		}
	}
	return scan.AllBytes
}

// lastBytesOf returns the bytes that a match of x can end with, or all if it can be empty.
func (e *emitter) lastBytesOf(x *expr) (bytes scan.ByteSet) {
	if x.Op == parse.OpBack && e.survey.Shortest(x.Sub[0]) < int(x.Min) {
		return scan.AllBytes // old PCRE can step back further than it then matches
	}
	switch x.Op {
	case parse.OpLiteral:
		if x.Fold == nil {
			return scan.Of(x.Text[len(x.Text)-1])
		}
		r, _ := utf8.DecodeLastRuneInString(x.Text)
		if !e.UTF {
			r = rune(x.Text[len(x.Text)-1])
		}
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
