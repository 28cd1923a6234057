package native

// This file works out what holds whenever an instruction is reached. The lowering
// leaves out the tests that this decides, and goes straight to the choice that a
// failure will resume if it is known.

import (
	"github.com/regex/regex/internal/core/bytecode"
	"github.com/regex/regex/internal/core/scan"
)

// A fact is about the position and the stack.
type fact struct {
	reached    bool
	behind     bool         // there is a byte before the position
	ahead      int          // and at least so many from it on
	prev, next scan.ByteSet // what those two bytes can be, if there are any
	stack      shape
}

// A shape says what is on top of the stack: a frame with this tag, if it is not
// negative.
type shape int

const (
	anyStack shape = -1 - iota
	emptyStack
	someStack // not empty
)

func (s shape) isEmpty() bool { return s == emptyStack }

func (s shape) hasFrames() bool { return s >= 0 || s == someStack }

func (s shape) or(t shape) shape {
	switch {
	case s == t:
		return s
	case s.hasFrames() && t.hasFrames():
		return someStack
	}
	return anyStack
}

func (f fact) or(g fact) fact {
	if !f.reached {
		return g
	}
	return fact{true, f.behind && g.behind, min(f.ahead, g.ahead), f.prev.Union(g.prev), f.next.Union(g.next), f.stack.or(g.stack)}
}

// moved returns what is left of f at an unknown position.
func (f fact) moved() fact {
	return fact{reached: true, prev: scan.AllBytes, next: scan.AllBytes, stack: f.stack}
}

// after returns f after n bytes, of which the last is in last.
func (f fact) after(n int, last scan.ByteSet) fact {
	return fact{true, true, max(f.ahead-n, 0), last, scan.AllBytes, f.stack}
}

func (f fact) with(s shape) fact {
	f.stack = s
	return f
}

// seeing returns f where the next byte is in set or, if atEnd is set, absent.
func (f fact) seeing(set scan.ByteSet, atEnd bool) fact {
	f.next = f.next.Both(set)
	if !atEnd {
		f.ahead = max(f.ahead, 1)
	}
	return f
}

// bytesOf returns the bytes that a member of class can start or end with.
func bytesOf(class *bytecode.Class) scan.ByteSet {
	if class.Wide {
		return class.Bytes().Union(scan.HighBytes)
	}
	return class.Bytes()
}

// where returns the bytes whose entry in t has any of the bits of mask.
func where(t *bytecode.Table, mask uint8) (set scan.ByteSet) {
	for b, entry := range t[:256] {
		if entry&mask != 0 {
			set.Add(byte(b))
		}
	}
	return set
}

// ways returns the bytes that a Switch sends to each target.
func ways(in *bytecode.Inst) []scan.ByteSet {
	sets := make([]scan.ByteSet, len(in.Targets()))
	for b, way := range in.Table()[:256] {
		sets[way].Add(byte(b))
	}
	return sets
}

// A graph is code, with what is known of each instruction, by its index in order.
type graph struct {
	code  *bytecode.Code
	order []*bytecode.Inst
	index map[*bytecode.Inst]int
	nodes []node

	below   []fact                    // by tag: what holds when such a frame is resumed
	entered map[part]*bytecode.Inst   // the Enter or the Repeat of each atomic part
	rewound map[part]bool             // something reads the position where it starts
	exits   map[part][]*bytecode.Inst // the instructions that end it
}

type node struct {
	fact
	routine  *bytecode.Routine // nil in the main program
	arrivals int               // the edges that lead here
	loops    bool              // one comes from further on
	cyclic   bool              // it may be run many times in one attempt
	changes  int               // of fact
}

// A part names an atomic part.
type part struct {
	routine *bytecode.Routine
	local   int
}

func (g *graph) node(in *bytecode.Inst) *node { return &g.nodes[g.index[in]] }

func (g *graph) part(in *bytecode.Inst) part { return part{g.node(in).routine, in.Local()} }

func newGraph(code *bytecode.Code) *graph {
	g := &graph{code: code, below: make([]fact, len(code.Resume)), entered: map[part]*bytecode.Inst{}, rewound: map[part]bool{}, exits: map[part][]*bytecode.Inst{}}
	g.order, g.index = code.Order()
	g.nodes = make([]node, len(g.order))
	g.nodes[0].arrivals = 1
	for i, in := range g.order {
		for to := range in.Successors() {
			n := g.node(to)
			n.arrivals++
			n.loops = n.loops || g.index[to] <= i
			if g.index[to] > i {
				n.routine = g.nodes[i].routine
			}
			if in.Op == bytecode.Call {
				n.loops = true
				if to == in.Routine().Entry && to != in.Alt {
					n.routine = in.Routine()
				}
			}
		}
		switch in.Op {
		case bytecode.Enter, bytecode.Repeat:
			g.entered[g.part(in)] = in
		case bytecode.Repeated:
			g.rewound[g.part(in)] = true
		case bytecode.Cut, bytecode.CutKeeping, bytecode.Refute:
			g.exits[g.part(in)] = append(g.exits[g.part(in)], in)
			g.rewound[g.part(in)] = g.rewound[g.part(in)] || in.Has(bytecode.Rewinds)
		case bytecode.AtLocal:
			g.rewound[part{g.nodes[i].routine, in.Local() - 1}] = true
		}
	}
	g.findCycles()
	g.solve()
	return g
}

// findCycles takes away the instructions that nothing leads to, and then those that
// lead nowhere, until only the loops and what lies between them are left.
func (g *graph) findCycles() {
	from, to := make([][]int, len(g.order)), make([][]int, len(g.order))
	for i, in := range g.order {
		g.nodes[i].cyclic = true
		for next := range in.Successors() {
			j := g.index[next]
			to[i], from[j] = append(to[i], j), append(from[j], i)
		}
	}
	for _, edges := range [...][2][][]int{{from, to}, {to, from}} {
		left := make([]int, len(g.order))
		var todo []int
		for i := range left {
			left[i] = len(edges[0][i])
			if left[i] == 0 {
				todo = append(todo, i)
			}
		}
		for len(todo) > 0 {
			i := todo[len(todo)-1]
			todo, g.nodes[i].cyclic = todo[:len(todo)-1], false
			for _, j := range edges[1][i] {
				left[j]--
				if left[j] == 0 {
					todo = append(todo, j)
				}
			}
		}
	}
}

func (g *graph) solve() {
	starts := &g.code.Starts
	start := fact{stack: emptyStack}.moved()
	start.ahead = starts.MinBytes
	if starts.First != nil {
		start.next = starts.First.Bytes()
	}
	if starts.Before != nil && starts.MinBytes > 0 && !starts.AtOrigin { // it does not apply at the end
		start.prev = starts.Before.Bytes()
	}
	stale := make([]bool, len(g.order))
	again := true
	arrive := func(to *bytecode.Inst, f fact) {
		n := g.node(to)
		f = n.fact.or(f)
		if f != n.fact {
			n.changes++
			if n.loops && n.changes > 4 { // a loop could wear it down bit by bit
				f.ahead, f.prev, f.next = min(f.ahead, 1), scan.AllBytes, scan.AllBytes
			}
			n.fact, stale[g.index[to]], again = f, true, true
		}
	}
	for arrive(g.code.Entry, start); again; {
		again = false
		for i, in := range g.order {
			// The end of an atomic part depends on its Enter too.
			if stale[i] || g.nodes[i].reached && (in.Op == bytecode.Cut || in.Op == bytecode.CutKeeping) {
				stale[i] = false
				g.flow(in, g.nodes[i].fact, arrive)
			}
		}
	}
}

// flow passes to arrive what holds on each edge from in.
func (g *graph) flow(in *bytecode.Inst, f fact, arrive func(*bytecode.Inst, fact)) {
	resumed := func(f fact) {
		g.below[in.Resume()] = g.below[in.Resume()].or(f)
		arrive(in.Alt, f)
	}
	switch in.Op {
	case bytecode.Byte:
		f = f.after(1, scan.Of(in.Byte()))
	case bytecode.Text, bytecode.FoldedText:
		text, mask := g.code.Text(in)
		last := scan.Of(text[len(text)-1])
		if mask != "" {
			last.Add(text[len(text)-1] &^ mask[len(text)-1])
		}
		f = f.after(len(text), last)
	case bytecode.Char:
		f = f.after(1, bytesOf(in.Class()))
		if in.Class().Wide {
			f.ahead = 0
		}
	case bytecode.Run:
		f = afterRun(in, f)
		if in.Alt != nil {
			back := f
			back.next = scan.AllBytes
			resumed(back)
			f.stack = g.afterPush(in, f.stack)
		}
	case bytecode.GiveBack:
		f = f.seeing(in.Class().Bytes(), false).with(shape(in.Resume()))
	case bytecode.Back, bytecode.RunBack:
		f = f.moved()
		if in.Alt != nil {
			resumed(f)
			f.stack = f.stack.or(shape(in.Resume()))
		}
	case bytecode.Forward:
		f.stack = f.stack.or(shape(in.Resume()))
	case bytecode.Repeat:
		resumed(f.moved())
		f.stack = shape(in.Resume())
	case bytecode.Advance:
		f.stack = g.loopChoice(in)
	case bytecode.Repeated:
		resumed(f.moved())
		f.stack = f.stack.or(shape(in.Resume()))
	case bytecode.Retreat:
		f = f.moved().with(f.stack.or(shape(in.Resume())))
	case bytecode.Fork:
		resumed(f)
		f.stack = shape(in.Resume())
	case bytecode.Split:
		s := splitOf(in, f)
		if s.pushes() {
			resumed(f.seeing(s.both, s.atEnd == both))
			arrive(in.Next, f.seeing(s.both, s.atEnd == both).with(shape(in.Resume())))
		}
		if !s.onlyNext.IsEmpty() || s.atEnd == bytecode.TryNext {
			arrive(in.Next, f.seeing(s.onlyNext, s.atEnd == bytecode.TryNext))
		}
		arrive(in.Alt, f.seeing(s.onlyNext.Union(s.both).Complement(), s.atEnd == bytecode.TryAlt))
		return
	case bytecode.Switch:
		for i, set := range ways(in) {
			arrive(in.Targets()[i], f.seeing(set, int(in.Table()[bytecode.EndOfText]) == i))
		}
		return
	case bytecode.Save, bytecode.SaveLocal, bytecode.SetLocal, bytecode.Close, bytecode.Unset:
		f.stack = g.afterSet(in, f.stack)
	case bytecode.CountMin:
		arrive(in.Alt, f.with(g.afterSet(in, f.stack)))
	case bytecode.CountMax:
		arrive(in.Alt, f)
		f.stack = g.afterSet(in, f.stack)
	case bytecode.IfEmpty, bytecode.IfSet:
		arrive(in.Alt, f)
	case bytecode.SaveHeight:
		f.stack = someStack
	case bytecode.Mark:
		f.stack = someStack
		if in.Alt != nil {
			resumed(f)
			f.stack = shape(in.Resume())
		}
	case bytecode.Cut, bytecode.CutKeeping:
		f = g.afterCut(in, f)
	case bytecode.Call:
		arrive(in.Routine().Entry, f.with(someStack))
		arrive(in.Alt, f.moved().with(f.stack.or(someStack)))
	case bytecode.Backref, bytecode.Grapheme, bytecode.Seek, bytecode.TextBack:
		f = f.moved()
	case bytecode.Record, bytecode.Balance:
		f.stack = f.stack.or(someStack)
	}
	if in.Next != nil {
		arrive(in.Next, f)
	}
}

func afterRun(in *bytecode.Inst, f fact) fact {
	class := in.Class()
	after := f.after(in.Max(), bytesOf(class))
	if in.Min() == 0 {
		after.behind, after.prev = f.behind, after.prev.Union(f.prev)
	}
	if in.Max() == bytecode.NoLimit || class.Wide {
		after.ahead = 0
	}
	if in.Max() == bytecode.NoLimit {
		after.next = class.Bytes().Complement()
	}
	return after
}

// afterPush returns the shape after a Run that can give back. Outside loops it
// pushes its frames even if it has nothing to give, so that the shape is known.
func (g *graph) afterPush(in *bytecode.Inst, s shape) shape {
	if g.node(in).cyclic {
		return s.or(shape(in.Resume()))
	}
	return shape(in.Resume())
}

// afterSet returns the shape after a register has been set. That needs no undoing
// on an empty stack, which is worth finding out in a loop.
func (g *graph) afterSet(in *bytecode.Inst, s shape) shape {
	if s.isEmpty() || s == anyStack && g.node(in).cyclic {
		return s
	}
	return someStack
}

// loopChoice returns the shape after an Advance: the choice of its Repeat is on top.
func (g *graph) loopChoice(advance *bytecode.Inst) shape {
	return shape(g.entered[g.part(advance)].Resume())
}

// floor returns the shape that the end of an atomic part cuts the stack back to.
func (g *graph) floor(in *bytecode.Inst) shape {
	enter := g.entered[g.part(in)]
	if enter == nil {
		return anyStack
	}
	s := g.node(enter).stack
	switch {
	case in.Op != bytecode.Refute && !in.Has(bytecode.DropsChoice):
		return s
	case s >= 0:
		return g.below[s].stack
	}
	return anyStack
}

func (g *graph) afterCut(in *bytecode.Inst, f fact) fact {
	if in.Has(bytecode.Rewinds) {
		f = g.node(g.entered[g.part(in)]).fact
	}
	f.stack = g.floor(in)
	if in.Op == bytecode.CutKeeping && !f.stack.isEmpty() {
		f.stack = f.stack.or(someStack)
	}
	return f
}

const both = bytecode.TryNext | bytecode.TryAlt

// A split is what a Split can do where a fact holds. A byte on which neither way
// can get anywhere goes to Alt, which fails by itself.
type split struct {
	onlyNext, both scan.ByteSet
	atEnd          uint8
}

func splitOf(in *bytecode.Inst, f fact) split {
	next, alt := where(in.Table(), bytecode.TryNext).Both(f.next), where(in.Table(), bytecode.TryAlt)
	s := split{onlyNext: next.Without(alt), both: next.Both(alt)}
	if f.ahead == 0 {
		s.atEnd = in.Table()[bytecode.EndOfText]
	}
	return s
}

func (s *split) pushes() bool { return !s.both.IsEmpty() || s.atEnd == both }
