package compile

import (
	"github.com/regex/regex/internal/core/bytecode"
	"github.com/regex/regex/parse"
)

func (e *emitter) repeat(x *expr, k label) *bytecode.Inst {
	body := x.sub[0]
	if x.Min == 0 {
		e.optionalRef = body
	}
	if set, ok := e.oneChar(body); ok && e.passes.has(runs) && (x.Greed != parse.Lazy || x.Min == x.Max) {
		if !x.backward {
			return e.run(x, set, k)
		}
		if !e.memoized || x.Max != parse.Unbounded {
			return e.backwardRun(x, set, k)
		}
	}
	if in := e.fixedRepeat(x, k); in != nil {
		return in
	}
	switch {
	case x.Max == 1 && !checksEmpty(x):
		return e.optional(x, e.expr(body, k), k).inst
	case x.Max == parse.Unbounded && x.Min <= 1:
		return e.plainLoop(x, x.Min, k).inst
	case !x.unrolled:
		return e.countedLoop(x, k).inst
	}
	copies, next := x.Min, k
	if x.Max == parse.Unbounded {
		copies, next = copies-1, e.plainLoop(x, 1, k)
	}
	for range x.Max - x.Min {
		next = e.optional(x, e.expr(body, next), k)
	}
	for range copies {
		next = e.expr(body, next)
	}
	return next.inst
}

// checksEmpty reports whether the repeat x has a rule of its own for iterations
// that match nothing, and can have any.
func checksEmpty(x *expr) bool { return x.Mode != 0 && x.sub[0].nullable }

// optional emits the choice between another iteration of x and its exit.
func (e *emitter) optional(x *expr, again, exit label) label {
	out := label{first: again.first.or(exit.first), live: again.live | exit.live, certain: exit.certain && isQuiet(x)}
	if x.Greed == parse.Lazy {
		again, exit = exit, again
	}
	out.inst = e.choice(again, exit)
	return out
}

// loopTail returns the label that the body of x goes on to, with a blank
// instruction that is filled in once the body has been emitted.
func (e *emitter) loopTail(x *expr, k label) label {
	body := x.sub[0]
	return label{
		inst:    e.inst(bytecode.Fail, nil),
		first:   body.starts.or(k.first),
		live:    k.live | body.reads,
		certain: k.certain && x.Min <= 1 && isQuiet(x) && x.Mode != parse.EmptyFails,
	}
}

// noCheck is the register of a loop that needs no check for empty iterations.
const noCheck = -1

// An iteration is the body of a loop. If it matters whether it has matched
// anything, a local records where it starts.
type iteration struct {
	needed, optional label // the entries for the first Min times, and for the others
	start            int32 // the local, or noCheck
}

func (e *emitter) iteration(x *expr, tail label) iteration {
	body := x.sub[0]
	if x.Mode == 0 && (x.Max != parse.Unbounded || e.noRevisit) || !body.nullable {
		entry := e.expr(body, tail)
		return iteration{entry, entry, noCheck}
	}
	outer := e.keys
	start := e.newLocals(1)
	e.pushKey(bytecode.KeyHere, start, 0)
	entry := e.expr(body, tail)
	e.keys = outer
	noted := entry.at(e.localInst(bytecode.SaveLocal, start, entry.inst))
	if x.Mode == parse.EmptyFails && x.Min > 0 {
		return iteration{entry.at(e.valueInst(bytecode.SetLocal, start, -1, entry.inst, nil)), noted, start}
	}
	return iteration{noted, noted, start}
}

func (e *emitter) valueInst(op bytecode.Op, local, value int32, next, alt *bytecode.Inst) *bytecode.Inst {
	in := e.localInst(op, local, next)
	in.SetValue(value)
	in.Alt = alt
	return in
}

// unlessEmpty goes on to next after an iteration of x that has matched something.
func (e *emitter) unlessEmpty(x *expr, it iteration, next, exit *bytecode.Inst) *bytecode.Inst {
	if it.start == noCheck {
		return next
	}
	in := e.localInst(bytecode.IfEmpty, it.start, next)
	in.Alt = exit
	if x.Mode == parse.EmptyFails {
		in.Alt = e.fail
	}
	return in
}

// plainLoop emits x's body at least least times, which is 0 or 1.
func (e *emitter) plainLoop(x *expr, least int32, k label) label {
	tail := e.loopTail(x, k)
	it := e.iteration(x, tail)
	again := e.optional(x, it.optional, k)
	again.inst = e.skipPlainBytes(x, again.inst, k)
	*tail.inst = *e.unlessEmpty(x, it, again.inst, k.inst)
	switch {
	case least > 0:
		return it.needed
	case e.noRevisit && x.Mode == 0 && x.sub[0].nullable:
		return e.optional(x, it.optional, k) // so that a first, empty iteration can end
	}
	return again
}

// countedLoop emits x's body once, with a local that counts the iterations begun.
func (e *emitter) countedLoop(x *expr, k label) label {
	outer := e.keys
	count := e.newLocals(1)
	e.pushKey(bytecode.KeyCount, count, max(x.Min, x.Max))
	tail := e.loopTail(x, k)
	it := e.iteration(x, tail)
	next := k.inst
	if x.Min != x.Max {
		next = e.optional(x, it.optional, k).inst
		if x.Max != parse.Unbounded {
			next = e.valueInst(bytecode.CountMax, count, x.Max, next, k.inst)
		}
		if x.Mode != parse.EmptyEndsEarly {
			next = e.unlessEmpty(x, it, next, k.inst)
		}
	}
	if x.Min > 1 {
		next = e.valueInst(bytecode.CountMin, count, x.Min, next, it.needed.inst)
	}
	if x.Mode == parse.EmptyEndsEarly {
		next = e.unlessEmpty(x, it, next, k.inst)
	}
	*tail.inst = *next
	e.keys = outer

	if x.Min == 0 {
		return e.optional(x, it.optional.at(e.valueInst(bytecode.SetLocal, count, 1, it.optional.inst, nil)), k)
	}
	return it.needed.at(e.valueInst(bytecode.SetLocal, count, 1, it.needed.inst, nil))
}
