package compile

import (
	"github.com/regex/regex/internal/bytecode"
	"github.com/regex/regex/internal/charset"
	"github.com/regex/regex/internal/scan"
	"github.com/regex/regex/parse"
)

func (e *emitter) repeat(x *expr, k label) *bytecode.Inst {
	body := x.sub[0]
	if x.Min == 0 {
		e.optionalRef = body
	}
	if set, ok := e.oneChar(body); ok && e.passes.has(runs) && (x.Greed != parse.Lazy || x.Min == x.Max) {
		return e.run(x, set, k)
	}
	switch {
	case x.Max == 1:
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
		certain: k.certain && x.Min <= 1 && isQuiet(x),
	}
}

// noCheck is the register of a loop that needs no check for empty iterations.
const noCheck = -1

// iteration emits the body of a loop. An iteration that matches nothing ends an
// unbounded loop, so if there can be one, a local records where each starts.
func (e *emitter) iteration(x *expr, tail label) (entry label, start int32) {
	body := x.sub[0]
	if x.Max != parse.Unbounded || !body.nullable || e.noRevisit {
		return e.expr(body, tail), noCheck
	}
	outer := e.keys
	start = e.newLocals(1)
	e.pushKey(bytecode.KeyHere, start, 0)
	entry = e.expr(body, tail)
	e.keys = outer
	return entry.at(e.regInst(bytecode.SaveLocal, start, entry.inst)), start
}

func (e *emitter) unlessEmpty(start int32, next, exit *bytecode.Inst) *bytecode.Inst {
	if start == noCheck {
		return next
	}
	in := e.regInst(bytecode.IfEmpty, start, next)
	in.Alt = exit
	return in
}

// plainLoop emits x's body at least least times, which is 0 or 1.
func (e *emitter) plainLoop(x *expr, least int32, k label) label {
	tail := e.loopTail(x, k)
	entry, start := e.iteration(x, tail)
	again := e.optional(x, entry, k)
	again.inst = e.skipPlainBytes(x, again.inst, k)
	*tail.inst = *e.unlessEmpty(start, again.inst, k.inst)
	switch {
	case least > 0:
		return entry
	case e.noRevisit && x.sub[0].nullable:
		return e.optional(x, entry, k) // so that a first, empty iteration can end
	}
	return again
}

// countedLoop emits x's body once, with a local that counts the iterations begun.
func (e *emitter) countedLoop(x *expr, k label) label {
	outer := e.keys
	count := e.newLocals(1)
	e.pushKey(bytecode.KeyCount, count, max(x.Min, x.Max))
	tail := e.loopTail(x, k)
	entry, start := e.iteration(x, tail)
	next := k.inst
	if x.Min != x.Max {
		next = e.optional(x, entry, k).inst
		if x.Max != parse.Unbounded {
			next = e.regInst(bytecode.CountMax, count, next)
			next.Max, next.Alt = x.Max, k.inst
		}
		next = e.unlessEmpty(start, next, k.inst)
	}
	if x.Min > 1 {
		next = e.regInst(bytecode.CountMin, count, next)
		next.Min, next.Alt = x.Min, entry.inst
	}
	*tail.inst = *next
	e.keys = outer

	entry.inst = e.regInst(bytecode.SetLocal, count, entry.inst)
	entry.inst.Min = 1
	if x.Min == 0 {
		return e.optional(x, entry, k)
	}
	return entry
}

// skipPlainBytes puts before a loop's choice a run of the bytes on which the
// loop can only go round, consuming just that byte.
func (e *emitter) skipPlainBytes(x *expr, choice *bytecode.Inst, k label) *bytecode.Inst {
	if e.code.Memoized || !e.passes.has(skipLoops) {
		return choice
	}
	plain := e.plainBytes(x.sub[0])
	if set, ok := e.oneChar(x.sub[0]); ok && e.utf && hasAllWide(set) && !k.first.bytes.Intersects(highBytes) &&
		!e.survey.has(parse.OpByte) {
		plain = plain.Union(highBytes) // the run can only stop between characters
	}
	if x.Greed == parse.Lazy || !k.certain {
		plain = without(plain, k.first.bytes)
	}
	if plain == (scan.ByteSet{}) {
		return choice
	}
	return e.runInst(e.byteClass(plain), 0, bytecode.NoLimit, choice)
}

func (e *emitter) runInst(class *bytecode.Class, least, most int32, next *bytecode.Inst) *bytecode.Inst {
	in := e.inst(bytecode.Run, next)
	in.Class, in.Min, in.Max = class, least, most
	// Runs of most classes are as short as a word. Those that stop at only a few
	// bytes tend to be long.
	in.Byte = 24
	if stops := class.Bytes().Complement(); stops.Len() == 0 {
		in.Byte = 0
	} else if stops.Len() <= 2 {
		var two []byte
		for b := range stops.All() {
			two = append(two, b)
		}
		in.Byte, in.Flag, in.Text = 64, true, string([]byte{two[0], two[len(two)-1]})
	} else if class.Table['a'] && class.Table['0'] && class.Table[' '] {
		in.Byte = 12
	}
	if most != bytecode.NoLimit && most <= max(24, int32(in.Byte)) {
		in.Byte = byte(most)
	}
	return in
}

// plainBytes returns the bytes on which x has exactly one way to match, which
// consumes that byte alone and has no other effect.
func (e *emitter) plainBytes(x *expr) (plain scan.ByteSet) {
	if set, ok := e.oneChar(x); ok {
		return e.wholeBytes(set)
	}
	switch x.Op {
	case parse.OpAlternate:
		var once, twice scan.ByteSet
		for _, sub := range x.sub {
			viable := sub.viable().bytes
			once, twice = once.Union(viable), twice.Union(both(once, viable))
			plain = plain.Union(e.plainBytes(sub))
		}
		return without(plain, twice)
	case parse.OpConcat:
		// Negative lookaheads whose bodies cannot start here, and a character.
		plain = e.plainBytes(x.sub[len(x.sub)-1])
		for _, sub := range x.sub[:len(x.sub)-1] {
			if sub.Op != parse.OpLookahead || sub.Mode != parse.Negative {
				return scan.ByteSet{}
			}
			plain = without(plain, sub.sub[0].viable().bytes)
		}
	}
	return plain
}

// run emits a greedy or possessive repeat of one character of set.
func (e *emitter) run(x *expr, set charset.Set, k label) *bytecode.Inst {
	possessive := x.Greed == parse.Possessive || x.Min == x.Max
	if e.code.Memoized && x.Max == parse.Unbounded {
		return e.chunkedRun(x, set, possessive, k)
	}
	var class *bytecode.Class
	if x.Max == parse.Unbounded && x.Min <= 1 && e.utf && hasAllWide(set) && !e.survey.has(parse.OpByte) &&
		(x.Min == 0 || possessive || !k.first.bytes.Intersects(trailBytes)) {
		class = e.byteClass(e.wholeBytes(set).Union(highBytes))
	} else {
		class = e.class(set)
	}
	in := e.runInst(class, x.Min, x.Max, k.inst)
	if possessive || e.givingBackIsFutile(x, set, k) {
		return in
	}
	e.giveBack(in, set, k)
	return e.memo(in, k.live)
}

func (e *emitter) giveBack(run *bytecode.Inst, set charset.Set, k label) {
	follow := allBytes
	if e.passes.has(guards) {
		follow = k.first.bytes
	}
	back := e.inst(bytecode.GiveBack, k.inst)
	back.Class, back.Flag = e.byteClass(follow), e.isWide(set) && follow.Intersects(trailBytes)
	e.resumeAt(run, back)
	back.Resume = run.Resume
}

// givingBackIsFutile reports whether what follows a run cannot fail, or cannot
// match anywhere within the run.
func (e *emitter) givingBackIsFutile(x *expr, set charset.Set, k label) bool {
	if !e.passes.has(autoPossess) {
		return false
	}
	if k.certain || !e.firstBytes(set).Intersects(k.first.bytes) {
		return true
	}
	if k.boundary == nil || x.Min == 0 {
		return false
	}
	if k.boundary.Wide {
		return isEmpty(charset.Subtract(set, k.boundary.Set))
	}
	return without(e.firstBytes(set), k.boundary.Bytes()) == scan.ByteSet{}
}

// chunkedRun emits an unbounded run for the memo. Entered anywhere, it scans to
// the end of that chunk only, and then goes on as a state that can be shared.
func (e *emitter) chunkedRun(x *expr, set charset.Set, possessive bool, k label) *bytecode.Inst {
	loop := func(k label) label {
		chunk := e.inst(bytecode.RunChunk, k.inst)
		chunk.Class = e.class(set)
		if !k.certain && !e.givingBackIsFutile(x, set, k) {
			e.giveBack(chunk, set, k)
		}
		chunk.Rare = &bytecode.Rare{Targets: []*bytecode.Inst{e.memo(chunk, k.live)}}
		return anywhere(chunk.Targets[0])
	}
	var in *bytecode.Inst
	if possessive {
		in = e.atomicPart(x, k.inst, loop)
	} else {
		in = loop(k).inst
	}
	if x.Min > 0 {
		in = e.runInst(e.class(set), x.Min, x.Min, in)
	}
	return in
}
