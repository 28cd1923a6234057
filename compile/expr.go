package compile

import (
	"github.com/regex/regex/internal/analysis"
	"github.com/regex/regex/internal/charset"
	"github.com/regex/regex/internal/core/scan"
	"github.com/regex/regex/parse"
)

// symbols is a set of what can come next in a subject: bytes, and its end.
type symbols struct {
	bytes scan.ByteSet
	end   bool
}

var (
	everySymbol  = symbols{scan.AllBytes, true}
	endOfSubject = symbols{end: true}
)

func (s symbols) or(t symbols) symbols { return symbols{s.bytes.Union(t.bytes), s.end || t.end} }

func (s symbols) and(t symbols) symbols { return symbols{s.bytes.Both(t.bytes), s.end && t.end} }

// writingOps set registers that outlive an atomic group.
const writingOps = analysis.Visible | 1<<parse.OpCapture | 1<<parse.OpUnset | 1<<parse.OpKeep | 1<<parse.OpCall |
	1<<parse.OpScanSubstring | 1<<parse.OpBalance

// An expr is a node of the rewritten tree, with the facts about it. An inlined
// call shares its expr with the other calls of the group.
type expr struct {
	*parse.Node // Node.Sub is not used: see sub
	sub         []*expr

	// These are about the next symbol of the subject. starts has those on which the expr
	// may consume text, or run a verb or a callout. passes has those on which it may match
	// the empty string. On any other it fails with no effect, and so need not be tried.
	// Unlike a superset's opening, they are known for every node, heed verbs and partial
	// matching, and cost so little that every compilation finds them.
	starts, passes symbols

	ops      analysis.Ops // of the expr and all inside it; of the kinds of anchor, only \G
	reads    liveSet
	size     int32 // roughly, in instructions
	nullable bool
	unrolled bool // a repeat that is written out
	backward bool // it is matched from right to left, so the next symbol says nothing
}

// before returns the symbols on which e is worth trying, if what follows it is worth
// trying on those of follow.
func (e *expr) before(follow symbols) symbols { return e.starts.or(e.passes.and(follow)) }

// viable returns the symbols on which e is worth trying.
func (e *expr) viable() symbols { return e.starts.or(e.passes) }

// maxSize is where sizes stop being counted, so that they cannot overflow.
const maxSize = 1 << 29

// annotate works out the facts about e from those of its parts.
func (l *lowering) annotate(e *expr) {
	e.ops, e.size = 1<<e.Op|analysis.OpsOf(e.Node)&analysis.SearchStart, 1
	for _, sub := range e.sub {
		e.ops |= sub.ops
		e.reads |= sub.reads
		e.size = min(e.size+sub.size, maxSize)
	}
	switch e.Op {
	case parse.OpFail:
	case parse.OpLiteral:
		l.consumes(e, l.FirstBytesOfLiteral(e.Node))
		if e.Fold != nil {
			e.size += int32(len(e.Text) / 4)
		}
	case parse.OpClass:
		l.consumes(e, l.FirstBytes(e.Set))
	case parse.OpByte, parse.OpGrapheme:
		l.consumes(e, scan.AllBytes)
	case parse.OpConcat:
		e.passes, e.nullable = everySymbol, true
		for _, sub := range e.sub {
			e.starts = e.starts.or(e.passes.and(sub.starts))
			e.passes = e.passes.and(sub.passes)
			e.nullable = sub.nullable
			if !e.nullable {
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
	e.backward = l.backward
	if e.backward {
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
	if g != nil && !g.nullable && !l.survey.Groups[e.Refs[0]].Shared && l.survey.Ops&unruly == 0 {
		e.starts, e.passes, e.nullable = g.starts, symbols{}, false
	}
}

// annotateTest handles the exprs that consume nothing.
func (l *lowering) annotateTest(e *expr) {
	e.passes, e.nullable = everySymbol, true
	visible := e.ops&(analysis.Visible|1<<parse.OpCall) != 0 && l.survey.Ops&analysis.Visible != 0
	switch {
	case visible:
		e.starts = everySymbol
	case l.partial:
		// Any of these may look at the end of the subject, which shows.
		if len(e.sub) > 0 || e.Op == parse.OpAnchor && analysis.LooksAhead(e.Anchor) {
			e.starts = everySymbol
		} else if e.Op == parse.OpAnchor {
			e.starts = endOfSubject
		}
	case e.Op == parse.OpAnchor && analysis.LooksAhead(e.Anchor):
		e.passes = endOfSubject
		if !analysis.TextEnd.HasAnchor(e.Anchor) {
			e.passes.bytes = l.survey.NewlineBytes()
		}
	case e.Op == parse.OpLookahead && e.Mode != parse.Negative:
		e.passes = e.sub[0].viable()
	case e.Op == parse.OpLookahead:
		if set, ok := l.oneChar(e.sub[0]); ok {
			e.passes.bytes = l.WholeBytes(set).Complement()
		}
	}
}

// oneChar returns the characters that e matches, if it matches just one.
func (c *compiler) oneChar(e *expr) (charset.Set, bool) { return c.OneChar(e.Node) }
