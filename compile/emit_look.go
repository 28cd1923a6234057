package compile

import (
	"slices"
	"unicode/utf8"

	"github.com/regex/regex/internal/analysis"
	"github.com/regex/regex/internal/core/bytecode"
	"github.com/regex/regex/internal/engine/nfa"
	"github.com/regex/regex/parse"
)

// cut returns the instruction that ends the atomic part x, entered at reg.
func (e *emitter) cut(x *expr, reg int32, next *bytecode.Inst) *bytecode.Inst {
	if x.ops&writingOps != 0 {
		return e.localInst(bytecode.CutKeeping, reg, next)
	}
	return e.localInst(bytecode.Cut, reg, next)
}

// enclose emits an Enter for reg, and then a body that ends at exit. The first
// way through the body is the only one that counts, so nothing that lies beyond
// exit may guide it, or key its memo.
func (e *emitter) enclose(x *expr, reg int32, exit *bytecode.Inst, body func(end label) label) *bytecode.Inst {
	outer, saves, records, last := e.scope, e.saves, e.records, exit
	if e.memoized {
		last = e.localInst(bytecode.Settle, reg, exit)
		e.keys, e.settle, e.lasting = nil, last, isQuiet(x) && x.ops&analysis.SearchStart == 0
		e.keyByLimit()
	}
	entry := body(label{inst: last, first: everySymbol, certain: true})
	e.scope = outer
	if e.memoized {
		last.SetFlag(bytecode.Unmarks, e.records > records)
	}
	if exit.Op == bytecode.CutKeeping && x.ops&writingOps == 1<<parse.OpCapture && e.saves == saves && e.records == records {
		exit.Op = bytecode.Cut
	}
	return e.localInst(bytecode.Enter, reg, entry.inst)
}

func (e *emitter) atomicPart(x *expr, next *bytecode.Inst, body func(end label) label) *bytecode.Inst {
	reg := e.newLocals(2)
	return e.enclose(x, reg, e.cut(x, reg, next), body)
}

// assertion emits the body of the atomic lookaround x. If the body matches, it
// goes to exit. If bounded, the verbs in it can only make it fail.
func (e *emitter) assertion(x *expr, reg int32, exit *bytecode.Inst, bounded bool) *bytecode.Inst {
	return e.enclose(x, reg, exit, func(end label) label {
		e.enterAssertion(reg, exit)
		if bounded {
			e.outerVerbs, e.verbs = append(slices.Clip(e.outerVerbs), e.verbs), reg
		}
		return e.lookBody(x, reg+1, end)
	})
}

// enterAssertion sets the scope for a body that starts at the stack height in
// the local height, and that (*ACCEPT) leaves by accept.
func (e *emitter) enterAssertion(height int32, accept *bytecode.Inst) {
	e.then, e.inLook, e.accept, e.open = height, true, anywhere(accept), nil
}

// lookBody emits the body of the lookaround x, which started at the local origin.
func (e *emitter) lookBody(x *expr, origin int32, end label) label {
	if x.Op == parse.OpLookbehind {
		branches := []*expr{x.sub[0]}
		if x.sub[0].Op == parse.OpAlternate {
			branches = x.sub[0].sub
		}
		if back := x.sub[0]; back.Op == parse.OpBack && back.Greed == parse.Lazy {
			return e.nearestFirst(back, origin, end)
		}
		var longest int32
		for _, branch := range branches {
			if branch.Op == parse.OpBack && branch.Min != branch.Max {
				longest = max(longest, branch.Max)
			}
		}
		if longest > 0 {
			// A fixed branch is no further from the origin than its own length.
			for _, branch := range branches {
				longest = max(longest, branch.Max)
			}
			e.pushKey(bytecode.KeyDistance, origin, longest*utf8.UTFMax)
			end = label{inst: e.localInst(bytecode.AtLocal, origin, end.inst), first: everySymbol, live: end.live}
		}
	}
	return e.expr(x.sub[0], end)
}

func (e *emitter) look(x *expr, k label) *bytecode.Inst {
	if table, ok := nfa.TableOf(x.Node); ok {
		in := e.inst(bytecode.InTable, k.inst)
		in.SetValue(int32(table))
		in.SetFlag(bytecode.Negated, x.Mode == parse.Negative)
		return in
	}
	if x.Mode == parse.NonAtomic {
		return e.nonAtomicLook(x, k)
	}
	if in := e.shortLook(x, k.inst); in != nil {
		return in
	}
	reg := e.newLocals(2)
	if x.Mode == parse.Negative {
		return e.tryAssertion(x, reg, e.localInst(bytecode.Refute, reg, nil), k.inst, k.live)
	}
	cut := e.cut(x, reg, k.inst)
	cut.SetFlag(bytecode.Rewinds, true)
	return e.assertion(x, reg, cut, false)
}

// tryAssertion emits a choice that leads to otherwise if the body of x fails.
// The frame of that choice lies just below the Enter, for exit to drop.
func (e *emitter) tryAssertion(x *expr, reg int32, exit, otherwise *bytecode.Inst, live liveSet) *bytecode.Inst {
	body := label{inst: e.assertion(x, reg, exit, true), first: everySymbol, live: live | x.reads}
	if x.Op == parse.OpLookahead {
		body.first = x.sub[0].viable()
	}
	return e.choice(body, anywhere(otherwise))
}

// shortLook returns one instruction for a lookaround of one character, or nil.
func (e *emitter) shortLook(x *expr, next *bytecode.Inst) *bytecode.Inst {
	op, body := bytecode.Ahead, x.sub[0]
	if body.Op == parse.OpBack || body.Op == parse.OpBackward {
		op, body = bytecode.Behind, body.sub[0]
	}
	set, ok := e.oneChar(body)
	if !ok || !e.passes.has(shortLooks) {
		return nil
	}
	in := e.inst(op, next)
	in.SetClass(e.class(set))
	in.SetFlag(bytecode.Negated, x.Mode == parse.Negative)
	return in
}

func (e *emitter) back(x *expr, k label) *bytecode.Inst {
	body := e.expr(x.sub[0], k)
	in := e.inst(bytecode.Back, body.inst)
	in.SetBounds(x.Min, x.Max)
	if x.Min == x.Max {
		return in
	}
	return e.orNearer(in, body)
}

// orNearer gives an instruction that steps back the choice of not going so far.
func (e *emitter) orNearer(in *bytecode.Inst, k label) *bytecode.Inst {
	forward := e.inst(bytecode.Forward, k.inst)
	e.resumeAt(in, forward)
	forward.SetResume(in.Resume())
	return e.memo(in, k.live)
}

func (e *emitter) conditional(x *expr, k label) *bytecode.Inst {
	test, yes, no := x.sub[0], e.expr(x.sub[1], k), e.expr(x.sub[2], k)
	if test.Op == parse.OpIsSet {
		in := e.refsInst(bytecode.IfSet, test, yes.inst)
		in.Alt = no.inst
		return in
	}
	if test.Mode == parse.Negative {
		yes, no = no, yes
	}
	reg := e.newLocals(2)
	cut := e.cut(test, reg, yes.inst)
	cut.SetFlag(bytecode.Rewinds|bytecode.DropsChoice, true)
	return e.tryAssertion(test, reg, cut, no.inst, yes.live|no.live)
}

// reentrant emits the body of an assertion that can be backtracked into. Its
// locals are a stack height and, from there on, whatever leave needs.
func (e *emitter) reentrant(x *expr, locals int32, leave *bytecode.Inst, k label) *bytecode.Inst {
	outer := e.scope
	e.pushKey(bytecode.KeyValue, locals+1, 0)
	// (*ACCEPT) makes the assertion atomic.
	accept := e.localInst(bytecode.CutKeeping, locals, leave)
	accept.SetFlag(bytecode.KeepsLocals, true)
	e.enterAssertion(locals, accept)
	entry := e.lookBody(x, locals+1, label{inst: leave, first: everySymbol, live: k.live})
	e.scope = outer
	return entry.inst
}

func (e *emitter) nonAtomicLook(x *expr, k label) *bytecode.Inst {
	reg := e.newLocals(2)
	body := e.reentrant(x, reg, e.localInst(bytecode.Seek, reg+1, k.inst), k)
	return e.localInst(bytecode.SaveLocal, reg+1, e.localInst(bytecode.SaveHeight, reg, body))
}

func (e *emitter) scanSubstring(x *expr, k label) *bytecode.Inst {
	reg := e.newLocals(3)
	e.code.MovesEnd = true
	resync := e.inst(bytecode.Resync, nil)
	leave := e.localInst(bytecode.ScanLeave, reg+1, k.inst)
	e.resumeAt(leave, resync)
	outer := e.keys
	e.pushKey(bytecode.KeyValue, reg+2, 0)
	in := e.refsInst(bytecode.ScanEnter, x, e.localInst(bytecode.SaveHeight, reg, e.reentrant(x, reg, leave, k)))
	e.keys = outer
	in.SetLocal(reg + 1)
	e.resumeAt(in, resync)
	return in
}

func (e *emitter) scriptRun(x *expr, k label) *bytecode.Inst {
	outer := e.keys
	start := e.newLocals(1)
	e.pushKey(bytecode.KeyValue, start, 0)
	entry := e.expr(x.sub[0], label{inst: e.localInst(bytecode.ScriptRun, start, k.inst), first: k.first, live: k.live})
	e.keys = outer
	return e.localInst(bytecode.SaveLocal, start, entry.inst)
}
