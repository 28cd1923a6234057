package atom

// This file turns a tree into a superset. What that cannot express becomes
// something that matches more.

import (
	"github.com/regex/regex/internal/analysis"
	"github.com/regex/regex/internal/core/scan"
	"github.com/regex/regex/parse"
)

const (
	maxReach  = 1024    // a lookbehind that goes further is left out
	maxInline = 256     // the size of a group that stands in for a call or a reference
	maxCopied = 1 << 14 // and of all such together
)

// A widener holds the state of that for one pattern.
type widener struct {
	*Extractor
	*analysis.Survey
	certainty Certainty
	unknown   bool // nothing can be said of the pattern

	inline    map[inlined]*expr
	copied    int32
	oddGroups bool // a group may hold other text than it matches

	// inBackref is set within the copy of a group that stands for a reference to it.
	// The text is the group's, but its surroundings are not.
	inBackref bool
}

type inlined struct {
	group     *parse.Node
	inBackref bool
}

// superset returns an expression that matches at each position where an attempt of
// a pattern succeeds.
func (x *Extractor) superset(survey *analysis.Survey) (*expr, Certainty) {
	w, tree := &widener{Extractor: x, Survey: survey, certainty: Always}, survey.Tree
	if tree.Flags&(parse.Anchored|parse.FirstLine|parse.RightToLeft) != 0 || tree.NotEmpty || tree.NotEmptyAtStart || tree.SkipCRLF {
		w.limitCertainty(Never)
	}
	accepts := w.Has(parse.OpAccept)
	w.oddGroups = accepts || w.Has(parse.OpBalance)
	var root *expr
	if accepts {
		root = w.upToAccept(tree.Root)
	} else {
		root = w.node(tree.Root)
	}
	if tree.Flags&parse.RightToLeft == 0 {
		if tree.Flags&parse.Anchored != 0 {
			root = x.seq(x.origin, root)
		}
		if tree.Flags&parse.EndAnchored != 0 && !accepts {
			root = x.seq(root, w.endAnchor())
		}
	} else if tree.Flags&parse.EndAnchored != 0 {
		w.limitCertainty(Never)
	}
	// After \C, characters are read from where none starts.
	if w.unknown || w.Has(parse.OpByte) {
		return x.empty, Never
	}
	if w.UTF && root.minWidth == 0 {
		w.limitCertainty(IfPlain) // it could match inside a character
	}
	return root, w.certainty
}

// hasIn reports whether n or a node below it is of one of the kinds.
func (w *widener) hasIn(n *parse.Node, kinds analysis.Ops) bool {
	return w.Ops&kinds != 0 && analysis.OpsIn(n)&kinds != 0
}

func (w *widener) limitCertainty(most Certainty) { w.certainty = min(w.certainty, most) }

// roughly returns e, which matches more than what it stands for.
func (w *widener) roughly(e *expr) *expr {
	w.limitCertainty(Never)
	return e
}

// upToAccept returns what n matches before it can come to an (*ACCEPT).
func (w *widener) upToAccept(n *parse.Node) *expr {
	if !analysis.OpsIn(n).Has(parse.OpAccept) {
		return w.node(n)
	}
	var parts []*expr
	w.limitCertainty(Never)
	switch n.Op {
	case parse.OpAlternate:
		for _, sub := range n.Sub {
			parts = append(parts, w.upToAccept(sub))
		}
		return w.alt(parts...)
	case parse.OpConcat, parse.OpCapture:
		for _, sub := range n.Sub {
			parts = append(parts, w.upToAccept(sub))
			if analysis.OpsIn(sub).Has(parse.OpAccept) {
				break
			}
		}
	}
	return w.seq(parts...)
}

func (w *widener) node(n *parse.Node) *expr {
	w.count(1)
	if w.stopped {
		return w.empty
	}
	switch n.Op {
	case parse.OpEmpty, parse.OpUnset:
		return w.empty
	case parse.OpFail:
		return w.fail
	case parse.OpLiteral, parse.OpConcat:
		return w.seq(w.items(make([]*expr, 0, len(n.Text)+2*len(n.Sub)), n)...)
	case parse.OpClass:
		return w.class(n.Set)
	case parse.OpAlternate:
		return w.either(n.Sub, w.node)
	case parse.OpRepeat:
		return w.loop(n)
	case parse.OpCapture, parse.OpBack, parse.OpBackward:
		return w.node(n.Sub[0])
	case parse.OpAnchor:
		return w.anchor(n)
	case parse.OpLookahead, parse.OpLookbehind:
		return w.lookaround(n)
	case parse.OpAtomic, parse.OpScriptRun, parse.OpBalance:
		return w.roughly(w.node(n.Sub[0]))
	case parse.OpConditional:
		if n.Sub[0].Op == parse.OpFail {
			return w.node(n.Sub[2])
		}
		return w.roughly(w.either(n.Sub[1:], w.node))
	case parse.OpBackref:
		return w.roughly(w.backref(n))
	case parse.OpCall:
		if n.Group == 0 || w.oddGroups {
			return w.roughly(w.gap)
		}
		return w.roughly(w.copyOf(w.Groups[n.Group].Node))
	case parse.OpGrapheme, parse.OpByte:
		return w.roughly(w.repeat(w.set(scan.AllBytes), 1, Unbounded))
	case parse.OpKeep, parse.OpScanSubstring, parse.OpCallout, parse.OpMark, parse.OpCommit, parse.OpPrune, parse.OpSkip, parse.OpThen:
		return w.roughly(w.empty)
	}
	w.unknown = true
	return w.gap
}

// items appends the parts of a sequence.
func (w *widener) items(items []*expr, n *parse.Node) []*expr {
	switch n.Op {
	case parse.OpLiteral:
		return w.literal(items, n)
	case parse.OpConcat, parse.OpCapture:
		for _, sub := range n.Sub {
			items = w.items(items, sub)
		}
		return items
	}
	return append(items, w.node(n))
}

func (w *widener) either(nodes []*parse.Node, widen func(*parse.Node) *expr) *expr {
	branches := make([]*expr, len(nodes))
	for i, n := range nodes {
		branches[i] = widen(n)
	}
	return w.alt(branches...)
}

func (w *widener) loop(n *parse.Node) *expr {
	lo, hi := min(n.Min, Unbounded-1), n.Max
	if hi == parse.Unbounded || hi >= Unbounded {
		hi = Unbounded
	}
	if hi == 0 {
		return w.empty
	}
	body := w.node(n.Sub[0])
	// Dialects differ on what an empty turn does to the turns after it.
	if n.Greed == parse.Possessive || body.minWidth == 0 && (hi > 1 || n.Mode != 0) {
		w.limitCertainty(Never)
	}
	if set, ok := w.oneChar(n.Sub[0]); ok && hi == Unbounded && body.maxWidth > 1 && w.IsWide(set) {
		if c := w.wideClass(set); !c.exact {
			body = c.bytes
		}
	}
	return w.repeat(body, lo, hi)
}

func (w *widener) anchor(n *parse.Node) *expr {
	if w.inBackref {
		return w.empty
	}
	edge := Side{Edge: true}
	switch n.Anchor {
	case parse.AtTextStart, parse.AtFirstLineStart:
		return w.before(edge)
	case parse.AtLineStart:
		return w.look(Test{edge, anySide}, Test{Side{w.newline(), false}, Side{scan.AllBytes, false}})
	case parse.AtAnyLineStart:
		return w.before(Side{w.newline(), true})
	case parse.AtTextEnd, parse.AtLastLineEndOnly:
		return w.after(edge)
	case parse.AtFinalNewline, parse.AtLastLineEnd:
		w.limitCertainty(IfPlain)
		fallthrough
	case parse.AtLineEnd:
		return w.after(Side{w.newline(), true})
	case parse.AtSearchStart:
		return w.roughly(w.origin)
	case parse.AtWordBoundary:
		in, out := w.sides(n.Set)
		return w.look(Test{in, out}, Test{out, in})
	case parse.AtNonBoundary:
		in, out := w.sides(n.Set)
		return w.look(Test{in, in}, Test{out, out})
	}
	return w.roughly(w.empty)
}

// endAnchor returns the test that the flag EndAnchored makes. Under SkipInvalid it
// holds before an invalid byte too.
func (w *widener) endAnchor() *expr {
	if !w.UTF {
		return w.after(Side{Edge: true})
	}
	w.limitCertainty(IfPlain)
	return w.after(Side{scan.HighBytes, true})
}

// newline returns the bytes that a newline can start or end with.
func (w *widener) newline() scan.ByteSet {
	if w.Tree.Newline == parse.NewlineLF {
		return scan.Of('\n')
	}
	w.limitCertainty(Never)
	return scan.Of(0, '\n', '\v', '\f', '\r').Union(scan.HighBytes)
}

func (w *widener) lookaround(n *parse.Node) *expr {
	if w.inBackref {
		return w.empty
	}
	body, op, test := n.Sub[0], ahead, w.after
	if n.Op == parse.OpLookbehind {
		op, test = behind, w.before
	}
	if n.Mode == parse.Negative {
		branches := n.Sub
		if body.Op == parse.OpAlternate {
			branches = body.Sub
		}
		var tests []*expr
		plain := !w.hasIn(body, analysis.Cuts|1<<parse.OpCall) // which could cut a branch off
		for _, branch := range branches {
			if set, ok := w.oneChar(branch); ok && plain {
				_, out := w.sides(set)
				tests = append(tests, test(out))
			} else {
				w.limitCertainty(Never)
			}
		}
		return w.seq(tests...)
	}
	if set, ok := w.oneChar(body); ok {
		in, _ := w.sides(set)
		return test(in)
	}
	// These need not consume all that the lookbehind stepped back over.
	if op == behind && w.hasIn(body, 1<<parse.OpConditional|1<<parse.OpCall|1<<parse.OpBackref) {
		return w.roughly(w.empty)
	}
	if e := w.lookaroundOf(op, w.node(body)); e.reach <= maxReach {
		return e
	}
	return w.roughly(w.empty)
}

// backref returns whatever the groups referred to can match.
func (w *widener) backref(n *parse.Node) *expr {
	const maxGroups = 8
	if n.Fold != nil || w.oddGroups || len(n.Refs) > maxGroups {
		return w.gap
	}
	var groups []*parse.Node
	for _, number := range n.Refs {
		if w.Groups[number].Shared {
			return w.gap
		}
		groups = append(groups, w.Groups[number].Node)
	}
	was := w.inBackref
	w.inBackref = true
	e := w.either(groups, w.copyOf)
	w.inBackref = was
	if n.Mode == parse.UnsetMatches {
		return w.repeat(e, 0, 1)
	}
	return e
}

func (w *widener) copyOf(group *parse.Node) *expr {
	key := inlined{group, w.inBackref}
	if w.inline == nil {
		w.inline = map[inlined]*expr{}
	}
	if w.inline[key] == nil {
		w.inline[key] = w.gap // which is what a recursion finds
		if e := w.node(group); e.size <= maxInline {
			w.inline[key] = e
		}
	}
	w.copied = plus(w.copied, w.inline[key].size)
	if w.copied > maxCopied {
		return w.gap
	}
	return w.inline[key]
}
