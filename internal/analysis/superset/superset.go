// Package superset widens a pattern to a regular expression over bytes that matches
// wherever the pattern does, and maybe elsewhere. It has no groups, no order among
// alternatives and no mode.
//
// What it cannot express becomes something that matches more. The first bytes of a match
// (opening.go), the required literals of package prefilter and the atoms of package atom
// are all read from it.
package superset

import (
	"github.com/regex/regex/internal/analysis"
	"github.com/regex/regex/internal/core/scan"
	"github.com/regex/regex/parse"
)

const (
	maxNodes  = 75_000  // nothing is said of a larger pattern
	maxItems  = 1 << 15 // of a sequence; any text may follow those
	maxReach  = 1024    // a lookbehind that goes further is left out
	maxInline = 256     // for a DFA, the size of a group that stands in for a call or a reference
	maxCopied = 1 << 14 // the size of all such together
)

// A Certainty says when a match of a superset proves one of its pattern, in a search
// of a whole subject without options.
type Certainty uint8

// The certainties, from the least.
const (
	Never   Certainty = iota
	IfPlain           // if the subject is ASCII, and has no LF
	Always
)

// A widener holds the state of the widening of one pattern.
type widener struct {
	*Builder
	*analysis.Survey
	certainty Certainty

	inline    map[inlined]*Expr
	copied    int32
	nesting   int  // of the groups that are being copied
	oddGroups bool // a group may hold other text than it matches

	// inBackref is set within the copy of a group that stands for a reference to it.
	// The text is the group's, but its surroundings are not.
	inBackref bool
}

type inlined struct {
	group     *parse.Node
	inBackref bool
}

// Widen returns an expression that matches at each position where an attempt of
// a pattern succeeds.
func (b *Builder) Widen(survey *analysis.Survey) (*Expr, Certainty) {
	// After \C, characters are read from where none starts.
	if survey.Has(parse.OpByte) || survey.Nodes > maxNodes {
		return Empty, Never
	}
	w, tree := &widener{Builder: b, Survey: survey, certainty: Always}, survey.Tree
	head, accepts := tree.Root, w.Has(parse.OpAccept)
	if accepts {
		head, _ = analysis.UpTo(head, 1<<parse.OpAccept)
	}
	if accepts || tree.Flags&(parse.Anchored|parse.FirstLine|parse.RightToLeft) != 0 || tree.NotEmpty || tree.NotEmptyAtStart || tree.SkipCRLF {
		w.limitCertainty(Never)
	}
	w.oddGroups = accepts || w.Has(parse.OpBalance)
	root := w.node(head)
	if tree.Flags&(parse.Anchored|parse.RightToLeft) == parse.Anchored {
		root = b.Seq(origin, root)
	}
	if tree.Flags&(parse.EndAnchored|parse.RightToLeft) == parse.EndAnchored && !accepts {
		root = b.Seq(root, w.endAnchor())
	}
	if w.UTF && root.MinWidth == 0 {
		w.limitCertainty(IfPlain) // it could match inside a character
	}
	return root, w.certainty
}

func (w *widener) limitCertainty(most Certainty) { w.certainty = min(w.certainty, most) }

// roughly returns e, which matches more than what it stands for.
func (w *widener) roughly(e *Expr) *Expr {
	w.limitCertainty(Never)
	return e
}

// anything returns an expression for any text of at least so many bytes.
func (w *widener) anything(least int32) *Expr {
	return w.roughly(w.Repeat(w.set(scan.AllBytes), least, Unbounded))
}

func (w *widener) node(n *parse.Node) *Expr {
	w.Count(1)
	if w.Stopped {
		return Empty
	}
	switch n.Op {
	case parse.OpEmpty, parse.OpUnset:
		return Empty
	case parse.OpFail:
		return Fail
	case parse.OpLiteral, parse.OpConcat:
		items := w.items(make([]*Expr, 0, min(len(n.Text)+2*len(n.Sub), maxItems)), n)
		if len(items) > maxItems {
			items = append(items[:maxItems], w.anything(0))
		}
		return w.list(Seq, items, Empty)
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
		return w.roughly(w.copyOf(w.Groups[n.Group].Node))
	case parse.OpGrapheme:
		return w.anything(1)
	case parse.OpKeep, parse.OpScanSubstring, parse.OpCallout, parse.OpMark, parse.OpCommit, parse.OpPrune, parse.OpSkip, parse.OpThen:
		return w.roughly(Empty)
	}
	return w.anything(0)
}

// items appends the parts of a sequence.
func (w *widener) items(items []*Expr, n *parse.Node) []*Expr {
	switch n.Op {
	case parse.OpLiteral:
		return w.literal(items, n)
	case parse.OpConcat, parse.OpCapture:
		for i := 0; i < len(n.Sub) && len(items) <= maxItems; i++ {
			items = w.items(items, n.Sub[i])
		}
		return items
	}
	return append(items, w.node(n).Parts(Seq)...)
}

func (w *widener) either(nodes []*parse.Node, widen func(*parse.Node) *Expr) *Expr {
	branches := make([]*Expr, len(nodes))
	for i, n := range nodes {
		branches[i] = widen(n)
	}
	return w.Alt(branches...)
}

func (w *widener) loop(n *parse.Node) *Expr {
	lo, hi := min(n.Min, Unbounded-1), n.Max
	if hi == parse.Unbounded || hi >= Unbounded {
		hi = Unbounded
	}
	if hi == 0 {
		return Empty
	}
	body := w.node(n.Sub[0])
	// Dialects differ on what an empty turn does to the turns after it.
	if n.Greed == parse.Possessive || body.MinWidth == 0 && (hi > 1 || n.Mode != 0) {
		w.limitCertainty(Never)
	}
	// An automaton needs fewer states for a run of bytes than for one of characters.
	if set, ok := w.oneChar(n.Sub[0]); ok && w.ForDFA && hi == Unbounded && w.IsWide(set) && !w.wideClass(set).exact {
		body = w.set(body.Bytes)
	}
	return w.Repeat(body, lo, hi)
}

func (w *widener) anchor(n *parse.Node) *Expr {
	if w.inBackref {
		return Empty
	}
	edge := Side{Edge: true}
	switch n.Anchor {
	case parse.AtTextStart, parse.AtFirstLineStart:
		return Next(Behind, edge)
	case parse.AtLineStart:
		return look(Test{edge, anySide}, Test{Side{w.newline(), false}, Side{scan.AllBytes, false}})
	case parse.AtAnyLineStart:
		return Next(Behind, Side{w.newline(), true})
	case parse.AtTextEnd, parse.AtLastLineEndOnly:
		return Next(Ahead, edge)
	case parse.AtFinalNewline, parse.AtLastLineEnd:
		w.limitCertainty(IfPlain)
		fallthrough
	case parse.AtLineEnd:
		return Next(Ahead, Side{w.newline(), true})
	case parse.AtSearchStart:
		return w.roughly(origin)
	case parse.AtWordBoundary:
		in, out := w.sides(n.Set)
		return look(Test{in, out}, Test{out, in})
	case parse.AtNonBoundary:
		in, out := w.sides(n.Set)
		return look(Test{in, in}, Test{out, out})
	}
	return w.roughly(Empty)
}

// endAnchor returns the test that the flag EndAnchored makes. Under SkipInvalid it
// holds before an invalid byte too.
func (w *widener) endAnchor() *Expr {
	if !w.UTF {
		return Next(Ahead, Side{Edge: true})
	}
	w.limitCertainty(IfPlain)
	return Next(Ahead, Side{scan.HighBytes, true})
}

// newline returns the bytes that a newline can start or end with.
func (w *widener) newline() scan.ByteSet {
	if w.Tree.Newline == parse.NewlineLF {
		return scan.Of('\n')
	}
	w.limitCertainty(Never)
	return scan.Of(0, '\n', '\v', '\f', '\r').Union(scan.HighBytes)
}

func (w *widener) lookaround(n *parse.Node) *Expr {
	if w.inBackref {
		return Empty
	}
	body, op := n.Sub[0], Ahead
	if n.Op == parse.OpLookbehind {
		op = Behind
	}
	if n.Mode == parse.Negative {
		branches := n.Sub
		if body.Op == parse.OpAlternate {
			branches = body.Sub
		}
		var tests []*Expr
		const cutting = analysis.Cuts | 1<<parse.OpCall // which could cut a branch off
		plain := w.Ops&cutting == 0 || analysis.OpsIn(body)&cutting == 0
		for _, branch := range branches {
			if set, ok := w.oneChar(branch); ok && plain {
				_, out := w.sides(set)
				tests = append(tests, Next(op, out))
			} else {
				w.limitCertainty(Never)
			}
		}
		return w.Seq(tests...)
	}
	if set, ok := w.oneChar(body); ok && w.ForDFA {
		in, _ := w.sides(set)
		return Next(op, in)
	}
	if op == Behind && !w.FitsItsLengths(body) {
		return w.roughly(Empty)
	}
	e := w.node(body)
	if e != Fail && e != Empty {
		e = w.compound(op, 0, 0, []*Expr{e})
	}
	if e.Reach > maxReach {
		return w.roughly(Empty)
	}
	return e
}

// backref returns whatever the groups referred to can match.
func (w *widener) backref(n *parse.Node) *Expr {
	const maxGroups = 8
	if n.Fold != nil || len(n.Refs) > maxGroups {
		return w.anything(0)
	}
	var groups []*parse.Node
	for _, number := range n.Refs {
		if w.Groups[number].Shared {
			return w.anything(0)
		}
		groups = append(groups, w.Groups[number].Node)
	}
	was := w.inBackref
	w.inBackref = true
	e := w.either(groups, w.copyOf)
	w.inBackref = was
	if n.Mode == parse.UnsetMatches {
		return w.Repeat(e, 0, 1)
	}
	return e
}

// copyOf returns what a group can match, or any text if that is too much to say.
func (w *widener) copyOf(group *parse.Node) *Expr {
	if group == nil || w.oddGroups || w.nesting == analysis.MaxCallNesting {
		return w.anything(0)
	}
	key := inlined{group, w.inBackref}
	if w.inline == nil {
		w.inline = map[inlined]*Expr{}
	}
	if w.inline[key] == nil {
		w.inline[key] = w.anything(0) // which is what a recursion finds
		w.nesting++
		if e := w.node(group); e.Size <= maxInline || !w.ForDFA && e.Size <= maxCopied {
			w.inline[key] = e
		}
		w.nesting--
	}
	w.copied = Plus(w.copied, w.inline[key].Size)
	if w.copied > maxCopied {
		return w.anything(0)
	}
	return w.inline[key]
}
