package compile

import (
	"github.com/regex/regex/internal/analysis"
	"github.com/regex/regex/internal/charset"
	"github.com/regex/regex/internal/core/bytecode"
	"github.com/regex/regex/internal/core/scan"
	"github.com/regex/regex/parse"
)

// skipPlainBytes puts before a loop's choice a run of the bytes on which the
// loop can only go round, consuming just that byte.
func (e *emitter) skipPlainBytes(x *expr, choice *bytecode.Inst, k label) *bytecode.Inst {
	if e.memoized || x.backward || !e.passes.has(skipLoops) {
		return choice
	}
	plain := e.plainBytes(x.sub[0])
	if set, ok := e.oneChar(x.sub[0]); ok && e.UTF && !k.first.bytes.Intersects(scan.TrailBytes) && !e.survey.Has(parse.OpByte) {
		plain = plain.Union(bytecode.PassedBytes(set))
	}
	if x.Greed == parse.Lazy || !k.certain {
		plain = plain.Without(k.first.bytes)
	}
	plain = plain.Union(e.possessedBytes(x, k))
	if plain == (scan.ByteSet{}) {
		return choice
	}
	return e.runInst(e.byteClass(plain), 0, bytecode.NoLimit, choice)
}

// possessedBytes returns the bytes of the possessive runs among the branches of the loop x,
// as in (?:[^"]++|"")*, if nothing else can start with one of a run's characters.
func (e *emitter) possessedBytes(x *expr, k label) (bytes scan.ByteSet) {
	branches := x.sub
	if x.sub[0].Op == parse.OpAlternate {
		branches = x.sub[0].sub
	}
	var once, contested scan.ByteSet
	if x.Greed == parse.Lazy || !k.certain {
		once = k.first.bytes
	}
	for _, branch := range branches {
		viable := branch.viable().bytes
		once, contested = once.Union(viable), contested.Union(once.Both(viable))
	}
	for _, branch := range branches {
		if branch.Op == parse.OpRepeat && branch.Greed == parse.Possessive && branch.Min == 1 && branch.Max == parse.Unbounded &&
			!branch.starts.bytes.Intersects(contested) {
			bytes = bytes.Union(e.plainBytes(branch.sub[0]))
		}
	}
	return bytes
}

func (e *emitter) runInst(class *bytecode.Class, least, most int32, next *bytecode.Inst) *bytecode.Inst {
	in := e.inst(bytecode.Run, next)
	in.SetClass(class)
	in.SetBounds(least, most)
	// Runs of most classes are as short as a word. Those that go on over
	// spaces tend to be long.
	inline := int32(24)
	switch {
	case class.Bytes() == scan.AllBytes:
		inline = 0
	case class.HasStops:
		inline = 64
	case class.Table['e'] && class.Table[' ']:
		inline = 4
	}
	if most != bytecode.NoLimit && most <= max(24, inline) {
		inline = most
	}
	in.SetInline(byte(inline))
	return in
}

// backwardRun emits a greedy or possessive repeat of one character of set, from right to
// left.
func (e *emitter) backwardRun(x *expr, set charset.Set, k label) *bytecode.Inst {
	in := e.runBack(set, x.Min, x.Max, k.inst)
	if x.Greed == parse.Possessive || x.Min == x.Max || k.certain && e.passes.has(autoPossess) {
		return in
	}
	return e.orNearer(in, k)
}

// plainBytes returns the bytes on which x has exactly one way to match, which
// consumes that byte alone and has no other effect.
func (e *emitter) plainBytes(x *expr) (plain scan.ByteSet) {
	if set, ok := e.oneChar(x); ok {
		return e.WholeBytes(set)
	}
	switch x.Op {
	case parse.OpAlternate:
		var once, twice scan.ByteSet
		for _, sub := range x.sub {
			viable := sub.viable().bytes
			once, twice = once.Union(viable), twice.Union(once.Both(viable))
			plain = plain.Union(e.plainBytes(sub))
		}
		return plain.Without(twice)
	case parse.OpConcat:
		// Negative lookaheads whose bodies cannot start here, and a character.
		plain = e.plainBytes(x.sub[len(x.sub)-1])
		for _, sub := range x.sub[:len(x.sub)-1] {
			if sub.Op != parse.OpLookahead || sub.Mode != parse.Negative {
				return scan.ByteSet{}
			}
			plain = plain.Without(sub.sub[0].viable().bytes)
		}
	}
	return plain
}

// run emits a greedy or possessive repeat of one character of set.
func (e *emitter) run(x *expr, set charset.Set, k label) *bytecode.Inst {
	possessive := x.Greed == parse.Possessive || x.Min == x.Max
	if e.memoized && x.Max == parse.Unbounded {
		return e.chunkedRun(x, set, possessive, k)
	}
	var class *bytecode.Class
	if x.Max == parse.Unbounded && x.Min <= 1 && e.UTF && hasAllWide(set) && !e.survey.Has(parse.OpByte) &&
		(x.Min == 0 || possessive || !k.first.bytes.Intersects(scan.TrailBytes)) {
		class = e.byteClass(e.WholeBytes(set).Union(scan.HighBytes))
	} else {
		class = e.class(set)
	}
	in := e.runInst(class, x.Min, x.Max, k.inst)
	if possessive || e.givingBackIsFutile(x, set, k) {
		return in
	}
	e.giveBack(in, e.IsWide(set), k)
	return e.memo(in, k.live)
}

// giveBack gives a run the instruction that shortens it. wide says that its characters
// may have several bytes.
func (e *emitter) giveBack(run *bytecode.Inst, wide bool, k label) {
	follow := scan.AllBytes
	if e.passes.has(guards) {
		follow = k.first.bytes
	}
	back := e.inst(bytecode.GiveBack, k.inst)
	back.SetClass(e.byteClass(follow))
	back.SetFlag(bytecode.MindsUTF8, wide && follow.Intersects(scan.TrailBytes))
	e.resumeAt(run, back)
	back.SetResume(run.Resume())
}

// givingBackIsFutile reports whether what follows a run cannot fail, or cannot
// match anywhere within the run.
func (e *emitter) givingBackIsFutile(x *expr, set charset.Set, k label) bool {
	if !e.passes.has(autoPossess) {
		return false
	}
	if k.certain || !e.FirstBytes(set).Intersects(k.first.bytes) {
		return true
	}
	if k.boundary == nil || x.Min == 0 {
		return false
	}
	if k.boundary.Wide {
		return analysis.IsEmpty(charset.Subtract(set, k.boundary.Set))
	}
	return e.FirstBytes(set).Without(k.boundary.Bytes()) == scan.ByteSet{}
}

// chunkedRun emits an unbounded run for the memo. Entered anywhere, it scans to
// the end of that chunk only, and then goes on as a state that can be shared.
func (e *emitter) chunkedRun(x *expr, set charset.Set, possessive bool, k label) *bytecode.Inst {
	loop := func(k label) label {
		chunk := e.inst(bytecode.RunChunk, k.inst)
		chunk.SetClass(e.class(set))
		if !k.certain && !e.givingBackIsFutile(x, set, k) {
			e.giveBack(chunk, e.IsWide(set), k)
		}
		chunk.SetTargets([]*bytecode.Inst{e.memo(chunk, k.live)})
		return anywhere(chunk.Targets()[0])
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
