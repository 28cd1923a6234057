package compile

import (
	"slices"

	"github.com/regex/regex/internal/bytecode"
	"github.com/regex/regex/parse"
)

// An openGroup is a group that the emitter is inside of.
type openGroup struct {
	reg    int32
	buffer int32 // the local that has its start, or noBuffer
}

const noBuffer = -1

func (e *emitter) capture(x *expr, k label) label {
	g := openGroup{reg: startReg(x.Group), buffer: noBuffer}
	outer := e.scope
	info := &e.survey.groups[x.Group]
	if info.buffered && (info.read || info.tested && e.survey.has(parse.OpCall) || e.survey.has(parse.OpAccept)) {
		g.buffer = e.newLocals(1)
		e.pushKey(bytecode.KeyValue, g.buffer, 0)
	}
	if e.survey.has(parse.OpAccept) {
		e.open = append(slices.Clip(e.open), g)
	}
	k = e.expr(x.sub[0], e.closeGroup(g, k))
	e.scope = outer
	if g.buffer != noBuffer {
		return k.at(e.regInst(bytecode.SaveLocal, g.buffer, k.inst))
	}
	k.live &^= e.liveness.bits[g.reg]
	return k.at(e.regInst(bytecode.Save, g.reg, k.inst))
}

func (e *emitter) closeGroup(g openGroup, k label) label {
	k.live &^= e.liveness.bits[g.reg+1]
	if g.buffer == noBuffer {
		return k.at(e.regInst(bytecode.Save, g.reg+1, k.inst))
	}
	k.live &^= e.liveness.bits[g.reg]
	k.inst = e.regInst(bytecode.Close, g.buffer, k.inst)
	k.inst.Min = g.reg
	return k
}
