package native

// This file lowers the instructions that consume nothing and steer: choices,
// registers, atomic parts, calls and verbs.

import (
	"cmp"
	"slices"

	"github.com/regex/regex/internal/core/bytecode"
	"github.com/regex/regex/internal/core/scan"
	. "github.com/regex/regex/internal/engine/native/isa"
)

func global(reg int) Mem { return At(Regs, reg*wordBytes) }

// local returns the address of in's Local. In a routine that uses D.
func (l *lowering) local(in *bytecode.Inst) Mem {
	if l.node(in).routine == nil {
		return global(in.Local())
	}
	l.Load(8, D, global(bytecode.RegWindow))
	return Word(Regs, D, in.Local())
}

func (l *lowering) control(in *bytecode.Inst, f fact) {
	next := anyStack // the shape, where that is worth knowing
	switch in.Op {
	case bytecode.Fork:
		l.fork(in, f)
		return
	case bytecode.Split:
		l.split(in, f)
		return
	case bytecode.Switch:
		l.dispatch(in, f)
		return
	case bytecode.Put:
		l.Store(global(in.Reg()), Pos)
		next = f.stack
	case bytecode.Save:
		l.undoGlobals(in, f, in.Reg())
		l.Store(global(in.Reg()), Pos)
	case bytecode.Close:
		opens, closes := in.Target(), in.Target()+1
		if in.Has(bytecode.Backward) {
			opens, closes = closes, opens
		}
		l.undoGlobals(in, f, opens, closes)
		l.Load(8, A, l.local(in))
		l.Store(global(opens), A)
		l.Store(global(closes), Pos)
	case bytecode.Unset:
		for _, reg := range in.Groups() {
			l.undoGlobals(in, f, int(reg), int(reg)+1)
			l.StoreImm(global(int(reg)), -1)
			l.StoreImm(global(int(reg)+1), -1)
		}
	case bytecode.IfSet:
		l.firstSet(in, l.to(in.Alt, f.stack))
	case bytecode.SaveLocal:
		l.undoLocal(in, f.stack)
		l.Store(l.local(in), Pos)
	case bytecode.SetLocal:
		l.undoLocal(in, f.stack)
		l.StoreImm(l.local(in), in.Value())
	case bytecode.SaveHeight:
		l.undoLocal(in, someStack)
		l.height(A)
		l.Store(l.local(in), A)
	case bytecode.CountMin:
		l.count(in, f, Ge, in.Next, in.Alt)
		return
	case bytecode.CountMax:
		l.count(in, f, Eq, in.Alt, in.Next)
		return
	case bytecode.IfEmpty:
		l.IfMem(Pos, Eq, l.local(in), l.to(in.Alt, f.stack))
	case bytecode.NotBefore:
		l.IfMem(Pos, Lt, global(in.Reg()), l.failure(f.stack))
	case bytecode.AtLocal:
		l.IfMem(Pos, Ne, l.local(in), l.failure(f.stack))
	case bytecode.Seek:
		l.Load(8, Pos, l.local(in))
	case bytecode.Enter:
		l.enterPart(in, f.stack)
	case bytecode.Cut, bytecode.CutKeeping:
		l.cut(in)
	case bytecode.Refute:
		l.unwind(in, -1, l.failure(l.floor(in)))
		return
	case bytecode.Call:
		l.call(in)
		return
	case bytecode.Return:
		l.leaveCall(in)
		return
	case bytecode.Mark:
		l.mark(in)
	case bytecode.Commit, bytecode.Prune, bytecode.Skip:
		l.verb(in)
		return
	default:
		panic("native: cannot lower " + in.Op.String())
	}
	l.Jump(l.to(in.Next, next))
}

func (l *lowering) fork(in *bytecode.Inst, f fact) {
	if in.Next.Op == bytecode.Fail {
		l.Jump(l.to(in.Alt, f.stack))
		return
	}
	l.reserve()
	l.push(in.Resume(), Pos)
	l.Jump(l.to(in.Next, shape(in.Resume())))
}

func (l *lowering) split(in *bytecode.Inst, f fact) {
	s, next, alt, pushing := splitOf(in, f), l.to(in.Next, f.stack), l.to(in.Alt, f.stack), l.NewLabel()
	if f.ahead == 0 {
		l.If(Pos, Ge, End, [...]Label{l.failure(f.stack), bytecode.TryNext: next, bytecode.TryAlt: alt, both: pushing}[s.atEnd])
	}
	viable := s.onlyNext.Union(s.both)
	l.Load(1, B, Sum(Text, Pos, 0))
	l.unless(B, viable, f.next, alt)
	l.unless(B, s.both, viable, next)
	if s.pushes() {
		l.Mark(pushing)
		l.fork(in, f)
	}
}

// maxTests is the most ways for which tests one after another beat a jump table.
const maxTests = 4

func (l *lowering) dispatch(in *bytecode.Inst, f fact) {
	sets, targets := ways(in), make([]Label, len(in.Targets()))
	var possible []int
	for i, target := range in.Targets() {
		targets[i], sets[i] = l.to(target, f.stack), sets[i].Both(f.next)
		if !sets[i].IsEmpty() {
			possible = append(possible, i)
		}
	}
	if f.ahead == 0 {
		l.If(Pos, Ge, End, targets[in.Table()[bytecode.EndOfText]])
	}
	l.Load(1, B, Sum(Text, Pos, 0))
	if len(possible) > maxTests {
		l.Const(C, addressOf(in.Table()))
		l.Load(1, B, Sum(C, B, 0))
		l.Const(C, l.jumpTable(targets))
		l.JumpMem(Word(C, B, 0))
		return
	}
	// The largest set needs no test of its own.
	slices.SortFunc(possible, func(i, j int) int { return cmp.Compare(sets[i].Len(), sets[j].Len()) })
	left := f.next
	for _, i := range possible {
		l.unless(B, sets[i].Complement(), left, targets[i])
		left = left.Without(sets[i])
	}
	if left != (scan.ByteSet{}) || len(possible) == 0 {
		l.Jump(l.failure(f.stack))
	}
}

// unlessEmpty emits the saving of a register. On an empty stack there is no choice to
// restore it for, so it emits instead for that case, and undo, which pushes frames, for
// the other. Where the shape is not known it tests at run time, but only in a loop.
func (l *lowering) unlessEmpty(in *bytecode.Inst, s shape, undo, instead func()) {
	if s.isEmpty() {
		instead()
		return
	}
	done := l.NewLabel()
	if l.afterSet(in, s) == anyStack {
		l.IfMem(SP, Eq, ctx.base, l.cold(func() { instead(); l.Jump(done) }))
	}
	l.reserve()
	undo()
	l.Mark(done)
}

// undoGlobals sees to it that some registers are put back if the path fails.
func (l *lowering) undoGlobals(in *bytecode.Inst, f fact, regs ...int) {
	l.unlessEmpty(in, f.stack, func() {
		for _, reg := range regs {
			l.pushGlobal(reg)
		}
	}, func() { l.StoreImm(ctx.dirty, 1) })
}

func (l *lowering) pushGlobal(reg int) {
	l.Load(8, C, global(reg))
	l.push(^reg, C)
}

func (l *lowering) undoLocal(in *bytecode.Inst, s shape) {
	l.unlessEmpty(in, s, func() {
		if l.node(in).routine == nil {
			l.pushGlobal(in.Local())
			return
		}
		l.Load(8, C, l.local(in))
		l.Add(D, in.Local())
		l.XorImm(D, -1)
		l.Store(At(SP, 0), D)
		l.Store(At(SP, wordBytes), C)
		l.Add(SP, frameBytes)
	}, func() {})
}

// count goes to enough if the counter compares so with in's Value, and otherwise
// adds one and goes to more.
func (l *lowering) count(in *bytecode.Inst, f fact, c Cond, enough, more *bytecode.Inst) {
	l.Load(8, A, l.local(in))
	l.IfImm(A, c, in.Value(), l.to(enough, f.stack))
	l.undoLocal(in, f.stack)
	l.Add(A, 1)
	l.Store(l.local(in), A)
	l.Jump(l.to(more, anyStack))
}

// firstSet puts the span of the first of in's Groups that is set in A and E, or goes
// to none.
func (l *lowering) firstSet(in *bytecode.Inst, none Label) {
	found := l.NewLabel()
	for _, reg := range in.Groups() {
		l.loadGroup(reg)
		l.IfImm(B, Ge, 0, found)
	}
	l.Jump(none)
	l.Mark(found)
}

// loadGroup puts the span of the group at reg in A and E. B is negative if it is unset.
func (l *lowering) loadGroup(reg int32) {
	l.Load(8, A, global(int(reg)))
	l.Load(8, E, global(int(reg)+1))
	l.Move(B, A)
	l.Or(B, E)
}

func (l *lowering) enterPart(in *bytecode.Inst, s shape) {
	if s.isEmpty() {
		l.StoreImm(l.local(in), 0)
	} else {
		l.height(A)
		l.Store(l.local(in), A)
	}
	if l.rewound[l.part(in)] {
		l.Store(word(l.local(in), 1), Pos)
	}
}

// maxCompacted is the most frames that native code looks through at a CutKeeping.
// The VM also weeds out repeated undoings, which keeps a long stack from staying so.
const maxCompacted = 64

func (l *lowering) cut(in *bytecode.Inst) {
	drops, empties := 0, l.floor(in).isEmpty()
	if in.Has(bytecode.DropsChoice) {
		drops = 1
	}
	done := l.NewLabel()
	switch {
	case in.Has(bytecode.KeepsLocals):
		l.viaGo(in)
		return
	case empties && (in.Op == bytecode.Cut || l.code.Routines == 0):
		l.Load(8, SP, ctx.base)
		if in.Op == bytecode.CutKeeping {
			l.StoreImm(ctx.dirty, 1)
		}
	case in.Op == bytecode.Cut:
		l.Load(8, SP, l.local(in))
		l.frameAt(SP, -drops)
	default:
		l.compact(in, drops, l.cold(func() { l.viaGo(in); l.Jump(done) }))
		if empties {
			l.Load(8, SP, ctx.base)
			l.StoreImm(ctx.dirty, 1)
		}
	}
	if in.Has(bytecode.Rewinds) {
		l.Load(8, Pos, word(l.local(in), 1))
	}
	l.Mark(done)
}

// compact keeps only the undoings of registers that outlive an atomic part. It goes
// through them with A, and B is where the next is kept.
func (l *lowering) compact(in *bytecode.Inst, drops int, tooMany Label) {
	loop, test := l.NewLabel(), l.NewLabel()
	l.Load(8, A, l.local(in))
	l.frameAt(A, 0)
	l.Lea(B, At(A, maxCompacted*frameBytes))
	l.If(SP, Above, B, tooMany)
	l.Lea(B, At(A, -drops*frameBytes))
	l.Jump(test)

	l.Mark(loop)
	l.Load(8, C, At(A, 0))
	l.Load(8, D, At(A, wordBytes))
	l.Add(A, frameBytes)
	l.Spend(1, 0)
	l.IfImm(C, Le, ^int(l.code.Globals), test)
	if l.code.Routines > 0 {
		// The calls made inside have returned, and can no longer be resumed.
		l.IfImm(C, Eq, ^bytecode.RegFree, l.cold(func() {
			l.Load(8, C, global(bytecode.RegFree))
			l.Min(C, D)
			l.Store(global(bytecode.RegFree), C)
			l.Jump(test)
		}))
	}
	l.IfImm(C, Gt, ^bytecode.RegMark, test)
	l.Store(At(B, 0), C)
	l.Store(At(B, wordBytes), D)
	l.Add(B, frameBytes)
	l.Mark(test)
	l.If(A, Below, SP, loop)
	l.Move(SP, B)
}

// unwind undoes all above the height in in's Local, plus n, and goes to then.
func (l *lowering) unwind(in *bytecode.Inst, n int, then Label) {
	l.Load(8, A, l.local(in))
	loop := l.Here()
	l.Move(B, A)
	l.frameAt(B, n)
	l.If(SP, NotAbove, B, then)
	l.Add(SP, -frameBytes)
	l.Load(8, B, At(SP, 0))
	l.Load(8, C, At(SP, wordBytes))
	l.spend(1)
	l.IfImm(B, Ge, 0, loop)
	l.XorImm(B, -1)
	l.Store(Word(Regs, B, 0), C)
	l.Jump(loop)
}

func (l *lowering) mark(in *bytecode.Inst) {
	l.reserve()
	l.pushGlobal(bytecode.RegMark)
	l.StoreImm(global(bytecode.RegMark), in.Name())
	l.StoreImm(ctx.mark, in.Name())
	if in.Alt != nil {
		l.push(in.Resume(), Pos)
	}
}

func (l *lowering) verb(in *bytecode.Inst) {
	switch {
	case in.Op == bytecode.Skip && in.Name() != 0:
		l.viaGo(in)
		l.Jump(l.fail)
	case in.Local() != bytecode.WholeAttempt:
		l.unwind(in, 0, l.fail)
	case in.Op == bytecode.Commit:
		l.exit(committed)
	case in.Op == bytecode.Skip:
		l.IfMem(Pos, Le, ctx.attempt, l.abandon)
		l.dropStack()
		l.Jump(l.seek)
	default:
		l.Jump(l.abandon)
	}
}
