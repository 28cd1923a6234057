package compile

import (
	"slices"

	"github.com/regex/regex/internal/core/bytecode"
	"github.com/regex/regex/parse"
)

func (e *emitter) call(x *expr, k label) *bytecode.Inst {
	r := e.compiled[x.Group]
	if r == nil {
		if e.compiled == nil {
			e.compiled = map[int32]*bytecode.Routine{}
		}
		r = &bytecode.Routine{Group: int(x.Group), LoopFails: x.Mode == parse.KeepsCaptures}
		e.compiled[x.Group] = r
		e.pending = append(e.pending, r)
	}
	in := e.refsInst(bytecode.Call, x, nil)
	in.SetRoutine(r)
	r.Returns, e.code.Trimmable = r.Returns || len(x.Refs) > 0, false
	e.resumeAt(in, in) // Return finds the Call by it
	in.Alt = k.inst
	return in
}

// emitRoutines emits a copy of each group that is called. A copy has locals of
// its own, in a window for each call, and records only the groups that the
// pattern reads: nothing else outlives the call.
func (e *emitter) emitRoutines() {
	for i := 0; i < len(e.pending) && !e.stop.stopped; i++ {
		r := e.pending[i]
		group := int32(r.Group)
		body := e.routine(group).body
		r.Saved = e.changedBy(group)
		e.caller, e.locals = group, bytecode.CallHeader+2*int32(len(r.Saved))
		ret := anywhere(e.inst(bytecode.Return, nil))
		ret.inst.SetRoutine(r)
		e.scope = scope{verbs: bytecode.CallHeight, then: bytecode.CallHeight, inLook: true}
		if body.ops.Has(parse.OpAccept) { // which makes the call atomic
			e.accept = anywhere(e.localInst(bytecode.CutKeeping, bytecode.CallHeight, ret.inst))
		}
		r.Entry = e.expr(body, ret).inst
		r.Window = int(e.locals)
	}
	e.code.Routines = int32(len(e.pending))
}

// changedBy returns the start registers of the groups that a call may set.
func (e *emitter) changedBy(group int32) []int32 {
	if e.survey.CallsKeep {
		return nil
	}
	if e.observed == nil {
		e.observed = []int32{}
		for g := range e.survey.Groups {
			if e.survey.Groups[g].Observed() {
				e.observed = append(e.observed, startReg(int32(g)))
			}
		}
	}
	if e.survey.Returns { // then a call within the call can set any
		return e.observed
	}
	first, _ := slices.BinarySearch(e.observed, startReg(group+1))
	end, _ := slices.BinarySearch(e.observed, startReg(e.survey.Groups[group].Last+1))
	return e.observed[first:max(first, end)]
}
