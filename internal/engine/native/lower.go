package native

// This file lays the code out, and has what all instructions share: fuel, the
// stack, failure and the ways back to Go.
//
// A to F are for one instruction's own use. The subroutines leave A and E alone,
// and a return to Go keeps all but F and the vectors. What they hold across that is
// never an address in the subject, the registers or the stack, which may move.

import (
	"github.com/regex/regex/internal/core/bytecode"
	. "github.com/regex/regex/internal/engine/native/isa"
)

// doubles says that the processor can work on two vectors at once.
var doubles bool

type lowering struct {
	Builder
	*graph
	places

	labels    []Label // of each instruction
	merged    []bool  // it has been lowered as a part of the one before
	paid      []bool  // its steps have been counted by one before
	choices   []choice
	later     []func() // code that is seldom run, and subroutines
	routines  map[subroutine]Label
	tables    []jumpTable
	resumes   int64 // the address of the jump table for tags
	performed []*bytecode.Inst
	data      *data
	width     int
	blockOps  int // that it takes to scan a block for starts
}

// places are the labels of the code that every program has.
type places struct {
	entry, begin   Label
	standalone     Label // where Quick enters
	seek           Label // the first attempt from Pos on
	attempt        Label // at Pos
	moveOn         Label // the attempt has failed
	abandon        Label // likewise, whatever is on the stack
	fail, pop      Label // backtrack; the stack is not empty
	yield, perform Label // and go on at F
}

// A choice has the places where frames with one tag are resumed.
type choice struct {
	onTop, popped Label
}

type jumpTable struct {
	addresses []uint64
	labels    []Label
}

func lower(code *bytecode.Code) *lowering {
	l := &lowering{graph: newGraph(code), routines: map[subroutine]Label{}, data: &data{shared: map[string]int64{}}, width: 2, blockOps: blockBytes}
	if code.Variant&bytecode.Bare == 0 {
		l.width += 2 * int(code.Groups)
	}
	p := &l.places
	for _, label := range []*Label{&p.entry, &p.standalone, &p.begin, &p.seek, &p.attempt, &p.moveOn, &p.abandon, &p.fail, &p.pop, &p.yield, &p.perform} {
		*label = l.NewLabel()
	}
	l.labels, l.merged, l.paid = make([]Label, len(l.order)), make([]bool, len(l.order)), make([]bool, len(l.order))
	for i := range l.labels {
		l.labels[i] = l.NewLabel()
	}
	resumedAt := l.listChoices()

	l.attempts()
	for i, in := range l.order {
		if l.merged[i] || !l.nodes[i].reached {
			continue
		}
		for _, tag := range resumedAt[in] {
			l.resume(tag)
		}
		l.Mark(l.labels[i])
		l.pay(in)
		l.inst(in, l.nodes[i].fact)
	}
	l.backtracking()
	l.boundary()
	for i := 0; i < len(l.later); i++ {
		l.later[i]()
	}
	l.data.shared = nil
	return l
}

// listChoices makes the jump table for tags, and returns those that resume at each
// instruction.
func (l *lowering) listChoices() map[*bytecode.Inst][]int {
	resumedAt := map[*bytecode.Inst][]int{}
	l.choices = make([]choice, len(l.code.Resume))
	targets := make([]Label, len(l.code.Resume))
	for tag, in := range l.code.Resume {
		_, present := l.index[in]
		switch {
		case tag == bytecode.ResumeLost:
			targets[tag] = l.cold(func() { l.viaGo(in); l.Jump(l.abandon) })
		case l.below[tag].reached:
			l.choices[tag] = choice{onTop: l.NewLabel(), popped: l.NewLabel()}
			targets[tag], resumedAt[in] = l.choices[tag].popped, append(resumedAt[in], tag)
		case present && in.Op == bytecode.Call && in.Resume() == tag: // no frame has this tag, and Return looks it up
			targets[tag] = l.to(in.Alt, anyStack)
		default:
			targets[tag] = l.fail
		}
	}
	l.resumes = l.jumpTable(targets)
	return resumedAt
}

func (l *lowering) jumpTable(targets []Label) int64 {
	t := jumpTable{make([]uint64, len(targets)), targets}
	l.tables, l.data.tables = append(l.tables, t), append(l.data.tables, t.addresses)
	return addressOf(&t.addresses[0])
}

// cold returns the label of code that is emitted out of the way.
func (l *lowering) cold(emit func()) Label {
	label := l.NewLabel()
	l.later = append(l.later, func() {
		l.Mark(label)
		emit()
	})
	return label
}

// to returns where to go for the instruction in, with a stack of the given shape.
func (l *lowering) to(in *bytecode.Inst, s shape) Label {
	if in.Op == bytecode.Fail || !l.node(in).reached {
		return l.failure(s)
	}
	return l.labels[l.index[in]]
}

// failure returns where to backtrack with a stack of the given shape.
func (l *lowering) failure(s shape) Label {
	switch {
	case s >= 0:
		return l.choices[s].onTop
	case s.isEmpty():
		return l.moveOn
	case s == someStack:
		return l.pop
	}
	return l.fail
}

// resumeSteps is what it costs to resume a choice.
const resumeSteps = 2

func (l *lowering) resume(tag int) {
	c := l.choices[tag]
	l.Mark(c.onTop)
	l.Add(SP, -frameBytes)
	l.Load(8, Pos, At(SP, wordBytes))
	l.Mark(c.popped)
	l.spend(resumeSteps)
	l.Jump(l.to(l.code.Resume[tag], l.below[tag].stack))
}

// pay counts the steps of an instruction and of a few that only it leads to. Every
// cycle has a test of the fuel: where it closes, or where it is resumed.
func (l *lowering) pay(in *bytecode.Inst) {
	const most = 4
	i := l.index[in]
	if l.paid[i] {
		return
	}
	steps := 1
	for next := in.Next; steps < most && next != nil && l.node(next).arrivals == 1 && !l.node(next).loops; next = next.Next {
		l.paid[l.index[next]] = true
		steps++
	}
	if l.nodes[i].loops {
		l.spend(steps)
	} else {
		l.Spend(steps, 0)
	}
}

// spend counts steps, and returns to Go for a while if the fuel is used up.
func (l *lowering) spend(steps int) {
	back := l.NewLabel()
	l.Spend(steps, l.yielding(back))
	l.Mark(back)
}

func (l *lowering) yielding(back Label) Label {
	return l.cold(func() {
		l.Address(F, back)
		l.Jump(l.yield)
	})
}

// reserve makes sure of room for stackSlack frames.
func (l *lowering) reserve() {
	back := l.NewLabel()
	l.IfMem(SP, Above, ctx.limit, l.yielding(back))
	l.Mark(back)
}

// push pushes a frame, for which there must be room.
func (l *lowering) push(tag int, value Reg) {
	l.StoreImm(At(SP, 0), tag)
	l.Store(At(SP, wordBytes), value)
	l.Add(SP, frameBytes)
}

// height sets x to the number of frames. It uses F.
func (l *lowering) height(x Reg) {
	l.Move(x, SP)
	l.Load(8, F, ctx.base)
	l.Sub(x, F)
	l.Shr(x, 4)
}

// frameAt sets x to the address of the frame whose index it holds, plus n. It uses F.
func (l *lowering) frameAt(x Reg, n int) {
	l.Shl(x, 4)
	l.Load(8, F, ctx.base)
	l.Lea(x, Sum(F, x, n*frameBytes))
}

// viaGo has the VM perform in, and leaves in A how that went.
func (l *lowering) viaGo(in *bytecode.Inst) {
	back := l.NewLabel()
	l.Const(A, int64(len(l.performed)))
	l.performed = append(l.performed, in)
	l.Address(F, back)
	l.Jump(l.perform)
	l.Mark(back)
}

// performThen has the VM perform in, and then goes to next, or to fail if in has failed.
func (l *lowering) performThen(in *bytecode.Inst, next, fail Label) {
	l.viaGo(in)
	l.IfImm(A, Eq, failed, fail)
	l.Jump(next)
}

// backtracking emits the failure of a path whose stack has an unknown shape.
func (l *lowering) backtracking() {
	undo := l.NewLabel()
	l.Mark(undo)
	l.XorImm(A, -1)
	l.Store(Word(Regs, A, 0), Pos)
	l.spend(1)
	l.Mark(l.fail)
	l.IfMem(SP, Eq, ctx.base, l.moveOn)
	l.Mark(l.pop)
	l.Add(SP, -frameBytes)
	l.Load(8, A, At(SP, 0))
	l.Load(8, Pos, At(SP, wordBytes))
	l.IfImm(A, Lt, 0, undo)
	l.Const(B, l.resumes)
	l.JumpMem(Word(B, A, 0))
}

// boundary emits the ways in from enter and out again.
func (l *lowering) boundary() {
	kept := [...]Reg{A, B, C, D, E}
	l.Mark(l.entry)
	l.Enter()
	l.Store(ctx.base, SP)
	l.Load(8, A, ctx.frames)
	l.frameAt(A, 0)
	l.Store(ctx.limit, A)
	l.Load(8, SP, ctx.sp)
	l.frameAt(SP, 0)
	l.Load(8, Text, ctx.text)
	l.Load(8, End, ctx.length)
	l.Load(8, Pos, ctx.pos)
	l.Load(8, Fuel, ctx.fuel)
	for i, x := range kept {
		l.Load(8, x, word(ctx.saved, i))
	}
	l.JumpMem(ctx.resume)

	for _, why := range [...]Exit{yielded, performing} {
		if why == yielded {
			l.Mark(l.yield)
		} else {
			l.Mark(l.perform)
		}
		l.Store(ctx.resume, F)
		for i, x := range kept {
			l.Store(word(ctx.saved, i), x)
		}
		l.height(B)
		l.Store(ctx.sp, B)
		l.exit(why)
	}
}

// exit returns to Go. Unless it is to be resumed, the stack no longer matters.
func (l *lowering) exit(why Exit) {
	l.Const(A, int64(why))
	l.Store(ctx.pos, Pos)
	l.Store(ctx.fuel, Fuel)
	l.Leave()
}

// inst lowers one instruction, which does not fall through.
func (l *lowering) inst(in *bytecode.Inst, f fact) {
	fail := l.failure(f.stack)
	if l.fixedWidth(in) > 0 {
		l.sequence(in, f)
		return
	}
	switch in.Op {
	case bytecode.Fail, bytecode.Marked:
		l.Jump(fail)
		return
	case bytecode.Match:
		l.match(in, f)
		return
	case bytecode.Char:
		l.char(in.Class(), f, fail)
	case bytecode.Run:
		l.run(in, f)
		return
	case bytecode.GiveBack:
		l.giveBack(in, f)
		return
	case bytecode.Back, bytecode.RunBack:
		l.runBack(in, f)
		return
	case bytecode.Forward:
		l.forward(in)
		return
	case bytecode.Repeat:
		l.repeat(in)
		return
	case bytecode.Advance:
		l.advance(in, f)
		return
	case bytecode.Repeated:
		l.repeated(in, f)
		return
	case bytecode.Retreat:
		l.retreat(in)
		return
	case bytecode.Backref:
		l.backref(in, f)
	case bytecode.Grapheme:
		l.grapheme(in, f)
	case bytecode.Start, bytecode.End, bytecode.Anchor:
		l.anchor(in, f)
	case bytecode.Boundary:
		l.wordBoundary(in, f)
		return
	case bytecode.Ahead, bytecode.Behind:
		l.peek(in, f)
		return
	case bytecode.InTable:
		l.inTable(in, f)
		return
	case bytecode.Callout, bytecode.Accept: // they matter only with the memo
	case bytecode.Text, bytecode.FoldedText, bytecode.TextBack, bytecode.ScriptRun:
		l.performThen(in, l.to(in.Next, f.stack), fail)
		return
	case bytecode.Record, bytecode.Balance:
		l.performThen(in, l.to(in.Next, anyStack), l.fail)
		return
	default:
		l.control(in, f)
		return
	}
	l.Jump(l.to(in.Next, f.stack))
}
