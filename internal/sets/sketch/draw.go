package sketch

// This file turns a tree into a sketch. What a sketch cannot express becomes
// something that matches more.

import (
	"slices"

	"github.com/regex/regex/internal/core/scan"
	"github.com/regex/regex/parse"
)

// A Certainty says when a match of a sketch proves one of its pattern, in a search
// of a whole subject without options.
type Certainty uint8

// The certainties, from the least.
const (
	Never   Certainty = iota
	IfPlain           // if the subject is ASCII, and has no LF
	Always
)

// A Sketch matches at each position where an attempt of its pattern succeeds.
type Sketch struct {
	root      *Expr
	Certainty Certainty
}

// Reach returns how many bytes before the start of a search the text that the
// sketch's rules ask for can begin.
func (s Sketch) Reach() int { return int(s.root.reach) }

const (
	maxReach  = 1024    // a lookbehind that goes further is left out
	maxInline = 256     // the size of a group that stands in for a call or a reference
	maxCopied = 1 << 14 // and of all such together
)

type drawing struct {
	*Pad
	tree      *parse.Tree
	utf       bool
	certainty Certainty
	lost      bool // nothing can be said of the pattern

	groups map[int32][]*parse.Node // built when first needed
	inline map[inlined]*Expr
	copied int32
	uneven bool // a group may hold other text than it matches

	// echoing is set within the copy of a group that stands for a reference to it.
	// The text is the group's, but its surroundings are not.
	echoing bool
}

type inlined struct {
	group   *parse.Node
	echoing bool
}

// Draw returns the sketch of a pattern.
func (p *Pad) Draw(tree *parse.Tree) Sketch {
	d := &drawing{Pad: p, tree: tree, utf: tree.Flags&parse.Bytes == 0, certainty: Always}
	if tree.Flags&(parse.Anchored|parse.FirstLine|parse.RightToLeft) != 0 || tree.NotEmpty || tree.NotEmptyAtStart || tree.SkipCRLF {
		d.doubt(Never)
	}
	accepts := Has(tree.Root, parse.OpAccept)
	d.uneven = accepts || Has(tree.Root, parse.OpBalance)
	var root *Expr
	if accepts {
		root = d.upToAccept(tree.Root)
	} else {
		root = d.node(tree.Root)
	}
	if tree.Flags&parse.RightToLeft == 0 {
		if tree.Flags&parse.Anchored != 0 {
			root = p.seq(p.origin, root)
		}
		if tree.Flags&parse.EndAnchored != 0 && !accepts {
			root = p.seq(root, d.endAnchor())
		}
	} else if tree.Flags&parse.EndAnchored != 0 {
		d.doubt(Never)
	}
	// After \C, characters are read from where none starts.
	if d.lost || Has(tree.Root, parse.OpByte) {
		return Sketch{p.empty, Never}
	}
	if d.utf && root.minWidth == 0 {
		d.doubt(IfPlain) // it could match inside a character
	}
	return Sketch{root, d.certainty}
}

// Has reports whether n or a node below it has one of the ops.
func Has(n *parse.Node, ops ...parse.Op) bool {
	if slices.Contains(ops, n.Op) {
		return true
	}
	for _, sub := range n.Sub {
		if Has(sub, ops...) {
			return true
		}
	}
	return false
}

func (d *drawing) doubt(most Certainty) { d.certainty = min(d.certainty, most) }

// roughly returns e, which matches more than what it stands for.
func (d *drawing) roughly(e *Expr) *Expr {
	d.doubt(Never)
	return e
}

// upToAccept returns what n matches before it can come to an (*ACCEPT).
func (d *drawing) upToAccept(n *parse.Node) *Expr {
	if !Has(n, parse.OpAccept) {
		return d.node(n)
	}
	var parts []*Expr
	switch d.doubt(Never); n.Op {
	case parse.OpAlternate:
		for _, sub := range n.Sub {
			parts = append(parts, d.upToAccept(sub))
		}
		return d.alt(parts...)
	case parse.OpConcat, parse.OpCapture:
		for _, sub := range n.Sub {
			if parts = append(parts, d.upToAccept(sub)); Has(sub, parse.OpAccept) {
				break
			}
		}
	}
	return d.seq(parts...)
}

func (d *drawing) node(n *parse.Node) *Expr {
	switch n.Op {
	case parse.OpEmpty, parse.OpUnset:
		return d.empty
	case parse.OpFail:
		return d.fail
	case parse.OpLiteral, parse.OpConcat:
		return d.seq(d.items(make([]*Expr, 0, 32), n)...)
	case parse.OpClass:
		return d.class(n.Set)
	case parse.OpAlternate:
		return d.either(n.Sub, d.node)
	case parse.OpRepeat:
		return d.loop(n)
	case parse.OpCapture, parse.OpBack, parse.OpBackward:
		return d.node(n.Sub[0])
	case parse.OpAnchor:
		return d.anchor(n)
	case parse.OpLookahead, parse.OpLookbehind:
		return d.lookaround(n)
	case parse.OpAtomic, parse.OpScriptRun, parse.OpBalance:
		return d.roughly(d.node(n.Sub[0]))
	case parse.OpConditional:
		if n.Sub[0].Op == parse.OpFail {
			return d.node(n.Sub[2])
		}
		return d.roughly(d.either(n.Sub[1:], d.node))
	case parse.OpBackref:
		return d.roughly(d.backref(n))
	case parse.OpCall:
		if n.Group == 0 || d.uneven {
			return d.roughly(d.gap)
		}
		return d.roughly(d.copyOf(d.group(n.Group)[0]))
	case parse.OpGrapheme, parse.OpByte:
		return d.roughly(d.repeat(d.set(allBytes), 1, Unbounded))
	case parse.OpKeep, parse.OpScanSubstring, parse.OpCallout, parse.OpMark, parse.OpCommit, parse.OpPrune, parse.OpSkip, parse.OpThen:
		return d.roughly(d.empty)
	}
	d.lost = true
	return d.gap
}

// items appends the parts of a sequence.
func (d *drawing) items(items []*Expr, n *parse.Node) []*Expr {
	switch n.Op {
	case parse.OpLiteral:
		return d.literal(items, n)
	case parse.OpConcat, parse.OpCapture:
		for _, sub := range n.Sub {
			items = d.items(items, sub)
		}
		return items
	}
	return append(items, d.node(n))
}

func (d *drawing) either(nodes []*parse.Node, draw func(*parse.Node) *Expr) *Expr {
	branches := make([]*Expr, len(nodes))
	for i, n := range nodes {
		branches[i] = draw(n)
	}
	return d.alt(branches...)
}

func (d *drawing) loop(n *parse.Node) *Expr {
	lo, hi := min(n.Min, Unbounded-1), n.Max
	if hi == parse.Unbounded || hi >= Unbounded {
		hi = Unbounded
	}
	if hi == 0 {
		return d.empty
	}
	body := d.node(n.Sub[0])
	// Dialects differ on what an empty turn does to the turns after it.
	if n.Greed == parse.Possessive || body.minWidth == 0 && (hi > 1 || n.Mode != 0) {
		d.doubt(Never)
	}
	if set, ok := d.oneChar(n.Sub[0]); ok && hi == Unbounded && body.maxWidth > 1 && !isASCII(set) {
		if c := d.wideClass(set); !c.exact {
			body = c.bytes
		}
	}
	return d.repeat(body, lo, hi)
}

func (d *drawing) anchor(n *parse.Node) *Expr {
	if d.echoing {
		return d.empty
	}
	edge := Side{Edge: true}
	switch n.Anchor {
	case parse.AtTextStart, parse.AtFirstLineStart:
		return d.before(edge)
	case parse.AtLineStart:
		return d.look(Test{edge, anySide}, Test{Side{d.newline(), false}, Side{allBytes, false}})
	case parse.AtAnyLineStart:
		return d.before(Side{d.newline(), true})
	case parse.AtTextEnd, parse.AtLastLineEndOnly:
		return d.after(edge)
	case parse.AtFinalNewline, parse.AtLastLineEnd:
		d.doubt(IfPlain)
		fallthrough
	case parse.AtLineEnd:
		return d.after(Side{d.newline(), true})
	case parse.AtSearchStart:
		return d.roughly(d.origin)
	case parse.AtWordBoundary:
		in, out := d.sides(n.Set)
		return d.look(Test{in, out}, Test{out, in})
	case parse.AtNonBoundary:
		in, out := d.sides(n.Set)
		return d.look(Test{in, in}, Test{out, out})
	}
	return d.roughly(d.empty)
}

// endAnchor returns the test that the flag EndAnchored makes. Under SkipInvalid it
// holds before an invalid byte too.
func (d *drawing) endAnchor() *Expr {
	if !d.utf {
		return d.after(Side{Edge: true})
	}
	d.doubt(IfPlain)
	return d.after(Side{scan.HighBytes, true})
}

// newline returns the bytes that a newline can start or end with.
func (d *drawing) newline() scan.ByteSet {
	if d.tree.Newline == parse.NewlineLF {
		return scan.Of('\n')
	}
	d.doubt(Never)
	return scan.Of(0, '\n', '\v', '\f', '\r').Union(scan.HighBytes)
}

func (d *drawing) lookaround(n *parse.Node) *Expr {
	if d.echoing {
		return d.empty
	}
	body, op, test := n.Sub[0], ahead, d.after
	if n.Op == parse.OpLookbehind {
		op, test = behind, d.before
	}
	if n.Mode == parse.Negative {
		branches := n.Sub
		if body.Op == parse.OpAlternate {
			branches = body.Sub
		}
		var tests []*Expr
		plain := !Has(body, parse.OpCommit, parse.OpPrune, parse.OpSkip, parse.OpThen, parse.OpCall) // which could cut a branch off
		for _, branch := range branches {
			if set, ok := d.oneChar(branch); ok && plain {
				_, out := d.sides(set)
				tests = append(tests, test(out))
			} else {
				d.doubt(Never)
			}
		}
		return d.seq(tests...)
	}
	if set, ok := d.oneChar(body); ok {
		in, _ := d.sides(set)
		return test(in)
	}
	// These need not consume all that the lookbehind stepped back over.
	if op == behind && Has(body, parse.OpConditional, parse.OpCall, parse.OpBackref) {
		return d.roughly(d.empty)
	}
	if e := d.peek(op, d.node(body)); e.reach <= maxReach {
		return e
	}
	return d.roughly(d.empty)
}

// backref returns whatever the groups referred to can match.
func (d *drawing) backref(n *parse.Node) *Expr {
	const maxGroups = 8
	var groups []*parse.Node
	for _, number := range n.Refs {
		group := d.group(number)
		if len(groups)+len(group) > maxGroups {
			return d.gap
		}
		groups = append(groups, group...)
	}
	if n.Fold != nil || d.uneven {
		return d.gap
	}
	was := d.echoing
	d.echoing = true
	e := d.either(groups, d.copyOf)
	d.echoing = was
	if n.Mode == parse.UnsetMatches {
		return d.repeat(e, 0, 1)
	}
	return e
}

func (d *drawing) copyOf(group *parse.Node) *Expr {
	key := inlined{group, d.echoing}
	if d.inline[key] == nil {
		d.inline[key] = d.gap // which is what a recursion finds
		if e := d.node(group); e.size <= maxInline {
			d.inline[key] = e
		}
	}
	if d.copied = plus(d.copied, d.inline[key].size); d.copied > maxCopied {
		return d.gap
	}
	return d.inline[key]
}

func (d *drawing) group(number int32) []*parse.Node {
	if d.groups == nil {
		d.groups, d.inline = map[int32][]*parse.Node{}, map[inlined]*Expr{}
		d.findGroups(d.tree.Root)
	}
	return d.groups[number]
}

func (d *drawing) findGroups(n *parse.Node) {
	if n.Op == parse.OpCapture {
		d.groups[n.Group] = append(d.groups[n.Group], n)
	}
	for _, sub := range n.Sub {
		d.findGroups(sub)
	}
}
