package compile

import (
	"slices"

	"github.com/regex/regex/internal/analysis"
	"github.com/regex/regex/internal/core/bytecode"
	"github.com/regex/regex/parse"
)

// An openGroup is a group that the emitter is inside of.
type openGroup struct {
	*expr
	buffer int32       // the local that has the position where it opened, or noBuffer
	save   bytecode.Op // without a buffer, Save, Put or Trail
}

const noBuffer = -1

// hasSpine reports whether a group that every match passes once is sure to be set
// by just that.
func (e *emitter) hasSpine() bool {
	const unruly = 1<<parse.OpAccept | 1<<parse.OpCallout | 1<<parse.OpUnset | 1<<parse.OpBalance
	return e.passes.has(plainCaptures) && !e.memoized && e.survey.Ops&unruly == 0 && !e.survey.CallsKeep && !e.traits.RightToLeft
}

// regs returns the registers that are set where the group opens and closes.
func (g openGroup) regs() (opens, closes int32) {
	reg := startReg(g.Group)
	if g.backward {
		return reg + 1, reg
	}
	return reg, reg + 1
}

func (e *emitter) capture(x *expr, k label) label {
	g := openGroup{expr: x, buffer: noBuffer, save: bytecode.Save}
	outer := e.scope
	info := &e.survey.Groups[x.Group]
	reentered := e.survey.CallsKeep && x.ops.Has(parse.OpCall)
	switch {
	case e.trails(info):
		g.save = bytecode.Trail
		e.records++
	case info.Nested && !info.Observed() && e.variant&bytecode.History != 0:
		g.buffer = e.newLocals(1) // a path that records is never replayed, so this needs no key
	case reentered || info.Nested && info.Observed() || info.Buffered && (info.Read || info.Tested && e.survey.Has(parse.OpCall) || e.survey.Has(parse.OpAccept)):
		g.buffer = e.newLocals(1)
		e.pushKey(bytecode.KeyValue, g.buffer, 0)
	case e.spine && !info.Shared && !(info.Observed() && (info.Early || e.survey.Has(parse.OpCall))):
		g.save = bytecode.Put
	}
	if g.save != bytecode.Put {
		e.saves++
	}
	if e.survey.Has(parse.OpAccept) {
		e.open = append(slices.Clip(e.open), g)
	}
	k = e.expr(x.sub[0], e.closeGroup(g, k))
	e.scope = outer
	if g.buffer != noBuffer {
		return k.at(e.localInst(bytecode.SaveLocal, g.buffer, k.inst))
	}
	opens, _ := g.regs()
	k.live &^= e.liveness.bits[opens]
	return k.at(e.regInst(g.save, opens, k.inst))
}

// trails reports whether a group has a history, and nothing needs its registers before the match.
func (e *emitter) trails(g *analysis.Group) bool {
	const unruly = 1<<parse.OpAccept | 1<<parse.OpCall | 1<<parse.OpUnset
	return e.variant&bytecode.History != 0 && (g.Repeats || g.Shared) && e.survey.Ops&unruly == 0 && !e.traits.Longest &&
		!g.Observed() && !g.Nested && !g.Popped && !g.Transferred
}

func (e *emitter) closeGroup(g openGroup, k label) label {
	if g.save != bytecode.Trail {
		k.inst = e.record(g.Group, k.inst)
	}
	opens, closes := g.regs()
	k.live &^= e.liveness.bits[closes]
	if g.buffer == noBuffer {
		return k.at(e.regInst(g.save, closes, k.inst))
	}
	k.live &^= e.liveness.bits[opens]
	k.inst = e.localInst(bytecode.Close, g.buffer, k.inst)
	k.inst.SetTarget(startReg(g.Group))
	k.inst.SetFlag(bytecode.Backward, g.backward)
	return k
}

// record adds a capture to the history of its group, if that is needed.
func (e *emitter) record(group int32, next *bytecode.Inst) *bytecode.Inst {
	info := &e.survey.Groups[group]
	if !info.Popped && (e.variant&bytecode.History == 0 || !info.Repeats && !info.Shared || e.caller != noCall) {
		return next
	}
	e.records++
	return e.regInst(bytecode.Record, startReg(group), next)
}

func (e *emitter) balance(x *expr, k label) label {
	e.records++
	opened, next := e.newLocals(1), k.inst
	if x.Group != 0 {
		next = e.record(x.Group, next)
	}
	in := e.refsInst(bytecode.Balance, x, next)
	in.SetLocal(opened)
	if x.Group != 0 {
		in.SetTarget(startReg(x.Group))
	}
	k = e.expr(x.sub[0], label{inst: in, first: k.first, live: k.live})
	return k.at(e.localInst(bytecode.SaveLocal, opened, k.inst))
}
