package native

import (
	"github.com/regex/regex/internal/core/bytecode"
	. "github.com/regex/regex/internal/engine/native/isa"
)

// call opens a window as the VM does, with the caller's in A and the new one in B.
// Whatever could stop the search, or needs more registers, is left to the VM.
func (l *lowering) call(in *bytecode.Inst) {
	r := in.Routine()
	entry := l.to(r.Entry, someStack)
	unusual := l.cold(func() { l.performThen(in, entry, l.fail) })
	l.reserve()
	l.Load(8, A, global(bytecode.RegWindow))
	l.Load(8, B, global(bytecode.RegFree))
	l.Lea(C, At(B, r.Window))
	l.IfMem(C, Gt, ctx.registers, unusual)

	const depth, stalls = D, E
	l.Const(stalls, 0)
	if l.node(in).routine == nil {
		l.Const(depth, 1)
	} else {
		moved := l.NewLabel()
		l.Load(8, depth, Word(Regs, A, bytecode.CallDepth))
		l.Add(depth, 1)
		l.IfMem(Pos, Ne, Word(Regs, A, bytecode.CallPos), moved)
		l.Load(8, stalls, Word(Regs, A, bytecode.CallStalls))
		l.Add(stalls, 1)
		l.IfImm(stalls, Gt, int(l.code.Routines), unusual)
		l.Mark(moved)
	}
	l.IfMem(depth, Gt, ctx.depthLimit, unusual)

	l.push(^bytecode.RegWindow, A)
	l.push(^bytecode.RegFree, B)
	l.Store(global(bytecode.RegWindow), B)
	l.Store(global(bytecode.RegFree), C)
	l.Lea(B, Word(Regs, B, 0))
	slot := func(local int) Mem { return At(B, local*wordBytes) }
	l.StoreImm(slot(bytecode.CallSite), in.Resume())
	l.Store(slot(bytecode.CallParent), A)
	l.Store(slot(bytecode.CallPos), Pos)
	l.Store(slot(bytecode.CallDepth), depth)
	l.Store(slot(bytecode.CallStalls), stalls)
	l.height(A)
	l.Store(slot(bytecode.CallHeight), A)
	for i, reg := range r.Saved {
		l.VLoad(0, global(int(reg)))
		l.VStore(slot(bytecode.CallHeader+2*i), 0)
	}
	l.Spend(bytecode.CallHeader+len(r.Saved), 0)
	l.Jump(entry)
}

// leaveCall returns from the call whose window is in A, to the site in E.
func (l *lowering) leaveCall(in *bytecode.Inst) {
	r, back := in.Routine(), l.NewLabel()
	slot := func(local int) Mem { return Word(Regs, A, local) }
	l.Load(8, A, global(bytecode.RegWindow))
	l.Load(8, E, slot(bytecode.CallSite))
	l.height(B)
	l.IfMem(B, Ne, slot(bytecode.CallHeight), l.cold(func() {
		if r.Returns {
			l.viaGo(in)
			l.Jump(back)
			return
		}
		for i, reg := range r.Saved {
			l.reserve()
			l.pushGlobal(int(reg))
			l.pushGlobal(int(reg) + 1)
			l.VLoad(0, slot(bytecode.CallHeader+2*i))
			l.VStore(global(int(reg)), 0)
		}
		l.Spend(1+len(r.Saved), 0)
		l.reserve()
		l.push(^bytecode.RegWindow, A)
		l.Load(8, B, slot(bytecode.CallParent))
		l.Store(global(bytecode.RegWindow), B)
		l.Jump(back)
	}))
	// It has captured nothing and left no choice, so it can vanish.
	l.Add(SP, -2*frameBytes)
	l.Load(8, B, slot(bytecode.CallParent))
	l.Store(global(bytecode.RegWindow), B)
	l.Store(global(bytecode.RegFree), A)
	l.Mark(back)
	l.Const(B, l.resumes)
	l.JumpMem(Word(B, E, 0))
}
