package native

// This file lowers the repeats of a body that has one length.

import (
	"github.com/regex/regex/internal/core/bytecode"
	. "github.com/regex/regex/internal/engine/native/isa"
)

func (l *lowering) repeat(in *bytecode.Inst) {
	l.reserve()
	l.push(in.Resume(), Pos)
	l.enterPart(in, someStack)
	l.Jump(l.to(in.Next, shape(in.Resume())))
}

func (l *lowering) advance(in *bytecode.Inst, f fact) {
	choice := l.loopChoice(in)
	if f.stack != choice {
		l.Load(8, SP, l.local(in))
		l.frameAt(SP, 0)
	}
	l.Store(At(SP, -wordBytes), Pos)
	l.Jump(l.to(in.Next, choice))
}

func (l *lowering) repeated(in *bytecode.Inst, f fact) {
	l.Load(8, A, word(l.local(in), 1))
	l.If(Pos, Eq, A, l.to(in.Next, f.stack))
	l.pushShortened(in)
}

// retreat has just popped its frame, whose operand is on top.
func (l *lowering) retreat(in *bytecode.Inst) {
	next := l.to(in.Next, anyStack)
	if in.Has(bytecode.Backward) {
		l.viaGo(in)
		l.Jump(next)
		return
	}
	atStart := l.cold(func() {
		l.Load(8, Pos, At(SP, -wordBytes))
		l.Add(SP, -frameBytes)
		l.Jump(next)
	})
	l.stepBack(nil, in.Value(), atStart)
	for _, reg := range in.Groups() {
		done := l.NewLabel()
		l.loadGroup(reg)
		l.IfImm(B, Lt, 0, done)
		l.If(A, Ge, E, done)
		if l.code.UTF { // the copy has as many characters as the group, but may have other bytes
			loop := l.Here()
			l.Move(D, A)
			l.Move(F, E)
			l.Call(l.decoder())
			l.Lea(A, Sum(A, C, 0))
			l.stepBack(nil, 1, atStart)
			l.spend(1)
			l.If(A, Lt, E, loop)
		} else {
			l.Sub(E, A)
			l.Sub(Pos, E)
		}
		l.Mark(done)
	}
	l.IfMem(Pos, Le, At(SP, -wordBytes), atStart)
	l.push(in.Resume(), Pos)
	l.Jump(next)
}
