package compile

import (
	"github.com/regex/regex/internal/charset"
	"github.com/regex/regex/internal/core/scan"
	"github.com/regex/regex/parse"
)

// An expr is a node of the rewritten tree, with the facts about it. An inlined
// call shares its expr with the other calls of the group.
type expr struct {
	*parse.Node // Node.Sub is not used: see sub
	sub         []*expr

	// starts has the symbols on which the expr may consume, or do something
	// that shows even if the path fails. passes has those on which it may match
	// the empty string. On any other symbol it fails without a trace.
	starts, passes symbols

	ops      opSet // of the expr and all inside it
	reads    liveSet
	size     int32 // roughly, in instructions
	nullable bool
	unrolled bool // a repeat that is written out
	backward bool // it is matched from right to left, so the next symbol says nothing
}

// before returns the symbols on which e, followed by something that needs one
// of follow, can get anywhere.
func (e *expr) before(follow symbols) symbols { return e.starts.or(e.passes.and(follow)) }

// viable returns the symbols on which e can get anywhere.
func (e *expr) viable() symbols { return e.starts.or(e.passes) }

// oneChar returns the characters that e matches, if it matches just one.
func (c *compiler) oneChar(e *expr) (charset.Set, bool) {
	switch e.Op {
	case parse.OpClass:
		return e.Set, true
	case parse.OpLiteral:
		if r, size := c.firstChar(e.Text); size == len(e.Text) {
			if set := cases(r, e.Fold); !isEmpty(set) {
				return set, true
			}
			return charset.Between(r, r), true
		}
	}
	return charset.Set{}, false
}

// maxSize is where sizes stop being counted, so that they cannot overflow.
const maxSize = 1 << 29

// annotate works out the facts about e from those of its parts.
func (l *lowering) annotate(e *expr) {
	e.ops, e.size = 1<<e.Op, 1
	for _, sub := range e.sub {
		e.ops |= sub.ops
		e.reads |= sub.reads
		e.size = min(e.size+sub.size, maxSize)
	}
	switch e.Op {
	case parse.OpFail:
	case parse.OpLiteral:
		r, _ := l.firstChar(e.Text)
		first := l.firstBytes(cases(r, e.Fold))
		first.Add(e.Text[0])
		l.consumes(e, first)
		if e.Fold != nil {
			e.size += int32(len(e.Text) / 4)
		}
	case parse.OpClass:
		l.consumes(e, l.firstBytes(e.Set))
	case parse.OpByte, parse.OpGrapheme:
		l.consumes(e, scan.AllBytes)
	case parse.OpConcat:
		e.passes, e.nullable = everySymbol, true
		for _, sub := range e.sub {
			e.starts = e.starts.or(e.passes.and(sub.starts))
			e.passes = e.passes.and(sub.passes)
			if e.nullable = sub.nullable; !e.nullable {
				break
			}
		}
	case parse.OpAlternate:
		e.either(e.sub)
	case parse.OpConditional:
		e.either(e.sub[1:])
		e.starts = e.starts.or(e.sub[0].starts)
	case parse.OpRepeat:
		e.either(e.sub)
		if e.Min == 0 {
			e.passes, e.nullable = everySymbol, true
		}
	case parse.OpCapture, parse.OpAtomic, parse.OpScriptRun, parse.OpBalance:
		e.either(e.sub)
	case parse.OpBack, parse.OpBackward: // its body starts somewhere else
		e.starts, e.passes, e.nullable = everySymbol, everySymbol, true
	case parse.OpBackref:
		l.annotateBackref(e)
	default:
		l.annotateTest(e)
	}
	if e.Op == parse.OpBackref || e.Op == parse.OpIsSet || e.Op == parse.OpScanSubstring {
		e.reads |= l.liveness.of(e.Refs)
	}
	if e.Op == parse.OpAnchor && e.Anchor == parse.AtSearchStart {
		e.ops |= searchStartOp
	}
	if e.backward = l.backward; e.backward {
		e.starts, e.passes = everySymbol, everySymbol
	}
}

func (l *lowering) consumes(e *expr, first scan.ByteSet) {
	e.starts = symbols{first, l.partial}
}

func (e *expr) either(ways []*expr) {
	for _, way := range ways {
		e.starts = e.starts.or(way.starts)
		e.passes = e.passes.or(way.passes)
		e.nullable = e.nullable || way.nullable
	}
}

func (l *lowering) annotateBackref(e *expr) {
	e.starts, e.passes, e.nullable = everySymbol, everySymbol, true
	if len(e.Refs) > 1 || e.Fold != nil || e.Mode == parse.UnsetMatches {
		return
	}
	// The text starts as the group's did, unless the group can be set in ways
	// that its expr does not show.
	const unruly = 1<<parse.OpInCall | 1<<parse.OpByte | 1<<parse.OpAccept
	g := l.captured[e.Refs[0]]
	if g != nil && !g.nullable && !l.survey.groups[e.Refs[0]].shared && l.survey.opSet&unruly == 0 {
		e.starts, e.passes, e.nullable = g.starts, symbols{}, false
	}
}

// annotateTest handles the exprs that consume nothing.
func (l *lowering) annotateTest(e *expr) {
	e.passes, e.nullable = everySymbol, true
	visible := e.ops&(visibleOps|1<<parse.OpCall) != 0 && l.survey.opSet&visibleOps != 0
	switch {
	case visible:
		e.starts = everySymbol
	case l.partial:
		// Any of these may look at the end of the subject, which shows.
		if len(e.sub) > 0 || e.Op == parse.OpAnchor && looksAhead(e.Anchor) {
			e.starts = everySymbol
		} else if e.Op == parse.OpAnchor {
			e.starts = endOfSubject
		}
	case e.Op == parse.OpAnchor && looksAhead(e.Anchor):
		e.passes = endOfSubject
		if e.Anchor != parse.AtTextEnd && e.Anchor != parse.AtLastLineEndOnly {
			e.passes.bytes = l.newlineStarts()
		}
	case e.Op == parse.OpLookahead && e.Mode != parse.Negative:
		e.passes = e.sub[0].viable()
	case e.Op == parse.OpLookahead:
		if set, ok := l.oneChar(e.sub[0]); ok {
			e.passes.bytes = l.wholeBytes(set).Complement()
		}
	}
}

func looksAhead(a parse.Anchor) bool { return a >= parse.AtTextEnd && a <= parse.AtLineEnd }

// newlineStarts returns the bytes that a newline can start with.
func (c *compiler) newlineStarts() scan.ByteSet {
	switch c.tree.Newline {
	case parse.NewlineLF:
		return scan.ByteSet{1 << '\n'}
	case parse.NewlineCR, parse.NewlineCRLF:
		return scan.ByteSet{1 << '\r'}
	case parse.NewlineNUL:
		return scan.ByteSet{1}
	case parse.NewlineAnyCRLF:
		return scan.ByteSet{1<<'\r' | 1<<'\n'}
	}
	return c.firstBytes(charset.Of('\n', '\v', '\f', '\r', 0x85, 0x2028, 0x2029))
}
