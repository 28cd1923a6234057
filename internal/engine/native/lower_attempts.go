package native

// This file lowers the loop over attempts, and the one over matches.

import (
	"slices"

	"github.com/regex/regex/internal/core/bytecode"
	"github.com/regex/regex/internal/core/scan"
	"github.com/regex/regex/internal/core/search"
	"github.com/regex/regex/internal/engine/backtrack"
	. "github.com/regex/regex/internal/engine/native/isa"
)

// attempts emits all that comes before the first instruction.
func (l *lowering) attempts() {
	starts := &l.code.Starts
	done := l.cold(func() { l.exit(exhausted) })
	probes, streak := l.chooseProbes()
	l.standaloneEntry()
	l.Mark(l.begin)
	if len(probes) > 0 {
		l.StoreImm(ctx.blockEnd, 0)
	}
	l.Jump(l.seek)

	l.Mark(l.abandon)
	l.dropStack()
	l.Mark(l.moveOn)
	l.Load(8, Pos, ctx.attempt)
	skip := l.NewLabel() // to the next position
	if starts.Anchored {
		l.Add(Pos, 1)
		l.exit(exhausted)
	} else {
		l.passFailedStart(skip)
	}
	l.Mark(skip)
	l.Add(Pos, 1)

	l.Mark(l.seek)
	l.IfMem(Pos, Gt, ctx.last, done)
	var applied []probe
	if len(probes) > 0 {
		applied = probes
		if starts.AtOrigin {
			l.IfMem(Pos, Eq, ctx.origin, l.cold(func() {
				l.checkStart(nil, skip)
				l.Jump(l.attempt)
			}))
		}
		l.scanStarts(probes, streak, skip, done)
		if streak.length > 0 {
			applied = nil
		}
	}
	l.checkStart(applied, skip)
	l.Mark(l.attempt)
	l.startAttempt()
}

// passFailedStart goes to seek with the position past a leading run, or past a whole
// character. Where one byte on will do it goes to skip, or falls through.
func (l *lowering) passFailedStart(skip Label) {
	starts := &l.code.Starts
	if starts.Lead != nil {
		l.IfMem(Pos, Ge, ctx.last, skip)
		f := fact{ahead: 1, next: scan.AllBytes}
		if starts.Lead.Wide {
			l.wideRun(starts.Lead, 0, bytecode.NoLimit, f, skip)
		} else {
			l.Move(A, Pos)
			l.span(starts.Lead.Bytes(), 1, bytecode.NoLimit, f, skip)
		}
		l.If(Pos, Gt, A, l.seek)
	}
	if l.code.UTF && (starts.First == nil || starts.First.Bytes().Intersects(scan.TrailBytes)) {
		// That is quicker than to find out of each byte that it lies inside a character.
		l.IfMem(Pos, Ge, ctx.last, skip)
		l.stepOver()
		l.Jump(l.seek)
	}
}

// standaloneEntry fills the context in from the registers that Quick has set.
func (l *lowering) standaloneEntry() {
	l.Mark(l.standalone)
	l.Enter()
	l.Store(ctx.flags, F)
	l.AndImm(F, int(search.NotEmptyAtStart))
	l.Store(ctx.picky, F)
	l.Lea(F, At(End, -l.code.Starts.MinBytes))
	l.Min(A, F)
	l.Store(ctx.last, A)
	l.Store(ctx.out, B)
	l.Store(ctx.room, D)
	l.Store(ctx.origin, E)
	registers := int(l.code.Registers+1) &^ 1
	if l.code.Routines > 0 {
		registers = standaloneWords / 2
		l.StoreImm(ctx.registers, registers)
		l.StoreImm(ctx.depthLimit, registers) // far below the default
	}
	l.Lea(SP, global(registers))
	l.Store(ctx.base, SP)
	l.Lea(A, At(Regs, standaloneWords*wordBytes-stackSlack*frameBytes))
	l.Store(ctx.limit, A)
	l.StoreImm(ctx.written, 0)
	if l.code.Starts.StepsPlainly {
		l.StoreImm(ctx.afterEmpty, int(search.StopAfterEmpty))
	}
	l.StoreImm(ctx.dirty, 1)
	for _, reg := range l.code.Watermarks {
		l.StoreImm(global(int(reg)), 0)
	}
}

func (l *lowering) dropStack() {
	l.Load(8, SP, ctx.base)
	l.StoreImm(ctx.dirty, 1)
}

// checkStart goes to skip unless Starts allows an attempt at the position, given that
// some probes have passed.
func (l *lowering) checkStart(passed []probe, skip Label) {
	starts, ok := &l.code.Starts, l.NewLabel()
	next, prev := scan.AllBytes, scan.AllBytes
	for _, p := range passed {
		switch p.offset {
		case 0:
			next = p.set
		case -1:
			prev = p.set
		}
	}
	if len(passed) == 0 && starts.MinBytes == 0 {
		l.If(Pos, Eq, End, ok)
	}
	if starts.First != nil {
		l.unlessAt(Sum(Text, Pos, 0), starts.First.Bytes(), next, skip)
		next = next.Both(starts.First.Bytes())
	}
	if l.code.UTF && next.Intersects(scan.TrailBytes) && prev.Intersects(scan.HighBytes) && !starts.Anchored {
		l.ifInside(skip)
	}
	if starts.Before != nil && !prev.Without(starts.Before.Bytes()).IsEmpty() {
		l.IfImm(Pos, Eq, 0, ok)
		if starts.AtOrigin {
			l.IfMem(Pos, Eq, ctx.origin, ok)
		}
		l.unlessAt(Sum(Text, Pos, -1), starts.Before.Bytes(), prev, skip)
	}
	if l.code.SkipCRLF {
		l.IfMem(Pos, Le, ctx.origin, ok)
		l.IfImm(Pos, Eq, 0, ok)
		l.IfLoaded(2, Sum(Text, Pos, -1), Eq, '\r'|'\n'<<8, skip)
	}
	l.Mark(ok)
}

// A block is the starts that one word has a bit for each of.
const (
	blockBytes = 64
	// minScanned is the fewest starts that are worth a vector.
	minScanned = 4
	// leaveScanSteps is what it costs to leave the loop over blocks, by a branch that is seldom predicted.
	leaveScanSteps = 6
)

// scanStarts moves the position to the first start that passes the probes, or goes
// to done. It keeps the candidates of a block for the attempts that follow. Where
// no vector fits it leaves the probes out. A streak takes their place in a whole block.
func (l *lowering) scanStarts(probes []probe, streak streak, skip, done Label) {
	refill, candidate := l.NewLabel(), l.NewLabel()
	singly := l.cold(func() {
		l.checkStart(nil, skip)
		l.Jump(l.attempt)
	})
	l.IfMem(Pos, Ge, ctx.blockEnd, refill)
	l.Load(8, B, ctx.candidates)
	l.Load(8, A, ctx.blockStart)
	shift := l.Here()
	l.Move(C, Pos)
	l.Sub(C, A)
	l.ShrByC(B)
	l.IfImm(B, Ne, 0, candidate)
	l.Load(8, Pos, ctx.blockEnd)
	l.IfMem(Pos, Gt, ctx.last, done)

	l.Mark(refill)
	l.Lea(A, At(Pos, minScanned-1))
	l.IfMem(A, Gt, ctx.last, singly)
	before, after := 0, 0
	for _, p := range probes {
		before, after = max(before, -p.offset), max(after, p.offset)
	}
	if before > 0 {
		l.IfImm(Pos, Lt, before, singly)
	}
	tail := l.cold(func() {
		// One vector, which ends with the subject if need be.
		l.Lea(A, At(End, -Lanes-after))
		l.Min(A, Pos)
		l.IfImm(A, Lt, before, singly)
		l.Lea(D, At(A, Lanes))
		l.If(Pos, Ge, D, singly)
		l.probe(l.classifierOf(probes), probes, B, A, 0)
		l.keepBlock(A, D)
		l.Jump(shift)
	})
	l.Lea(E, At(End, -blockBytes-after))
	l.If(Pos, Gt, E, tail)
	step := l.scanBlocks(probes, streak)
	l.IfImm(B, Eq, 0, l.cold(func() {
		l.IfMem(Pos, Le, ctx.last, tail)
		l.Jump(done)
	}))
	l.Spend(leaveScanSteps, 0)
	l.Lea(D, At(Pos, step))
	l.keepBlock(Pos, D)

	l.Mark(candidate)
	l.Lowest(B, B)
	l.Lea(Pos, Sum(Pos, B, 0))
	l.IfMem(Pos, Gt, ctx.last, done)
}

// scanBlocks moves the position from block to block until one has a candidate, or it is beyond E or
// the last start. It leaves the candidates in B, and returns the starts in a block.
func (l *lowering) scanBlocks(probes []probe, streak streak) (step int) {
	step, found := blockBytes, l.NewLabel()
	if streak.length > 0 {
		probes, step = []probe{{0, streak.set}}, blockBytes+1-streak.length
	}
	l.Load(8, A, ctx.last)
	l.Min(E, A)
	if doubles {
		l.Double()
	}
	s := l.classifierOf(probes)
	loop, opsBefore := l.Here(), len(l.Insts)
	l.probe(s, probes, B, Pos, 0)
	for offset := l.Width(); offset < blockBytes; offset += l.Width() {
		l.probe(s, probes, D, Pos, offset)
		l.Shl(D, offset)
		l.Or(B, D)
	}
	l.narrowTo(streak)
	l.IfImm(B, Ne, 0, found)
	l.Add(Pos, step)
	l.If(Pos, Le, E, loop)
	l.blockOps = (len(l.Insts) - opsBefore) * blockBytes / step
	l.Mark(found)
	l.Single()
	return step
}

func (l *lowering) classifierOf(probes []probe) *classifier {
	sets := make([]scan.ByteSet, len(probes))
	for i, p := range probes {
		sets[i] = p.set
	}
	return l.newClassifier(sets...)
}

// narrowTo turns B from the members of a streak's set into the starts of streaks that
// lie wholly in the block.
func (l *lowering) narrowTo(s streak) {
	if s.starts {
		l.Lea(A, Sum(B, B, 0))
		l.XorImm(A, -1)
	}
	for known := 1; known < s.length; known += min(known, s.length-known) {
		l.Move(D, B)
		l.Shr(D, min(known, s.length-known))
		l.And(B, D)
	}
	if s.starts {
		l.And(B, A)
	}
}

func (l *lowering) keepBlock(start, end Reg) {
	l.Store(ctx.blockStart, start)
	l.Store(ctx.blockEnd, end)
	l.Store(ctx.candidates, B)
}

// probe sets a bit of x for each of the starts from at + offset on that passes.
func (l *lowering) probe(s *classifier, probes []probe, x, at Reg, offset int) {
	if len(probes) == 1 && l.Width() == Lanes {
		s.mask(x, probes[0].set, Sum(Text, at, offset+probes[0].offset))
		return
	}
	const passed = firstConstant - 1
	for i, p := range probes {
		if s.classify(p.set, Sum(Text, at, offset+p.offset)) {
			l.Vector(VXor, 1, 1)
			l.Vector(VEq, 0, 1)
		}
		if i == 0 {
			l.Vector(VMove, passed, 0)
		} else {
			l.Vector(VAnd, passed, 0)
		}
	}
	l.VMask(x, passed)
}

func (l *lowering) startAttempt() {
	l.Store(ctx.attempt, Pos)
	l.spend(backtrack.AttemptSteps)
	l.Store(global(bytecode.RegCaptures), Pos)
	if len(l.code.Marks) > 1 {
		l.StoreImm(global(bytecode.RegMark), 0)
	}
	if l.code.Routines > 0 {
		l.StoreImm(global(bytecode.RegWindow), 0)
		l.StoreImm(global(bytecode.RegFree), int(l.code.Registers))
	}
	const few = 4
	switch first, end := l.groupsToUnset(); {
	case end-first > few:
		back := l.NewLabel()
		l.IfLoaded(8, ctx.dirty, Ne, 0, l.cold(func() {
			l.StoreImm(ctx.dirty, 0)
			l.unset(first, end)
			l.Jump(back)
		}))
		l.Mark(back)
	case end > first:
		l.unset(first, end)
	}
	l.Jump(l.to(l.code.Entry, emptyStack))
}

// groupsToUnset returns a range with the registers that must be -1 at the start of an
// attempt: those that are read or reported, unless every match sets them.
func (l *lowering) groupsToUnset() (first, end int) {
	needed := make([]bool, l.code.Globals)
	for reg := bytecode.RegCaptures + 2; reg < len(needed); reg++ {
		needed[reg] = reg < bytecode.RegCaptures+l.width || reg >= l.code.SpansEnd()
	}
	for _, in := range l.order {
		if in.Op.Layout().Operands&bytecode.OpGroups != 0 {
			for _, reg := range in.Groups() {
				needed[reg], needed[reg+1] = true, true
			}
		}
	}
	for _, in := range l.order {
		if in.Op == bytecode.Put && in.Reg() < len(needed) {
			needed[in.Reg()] = false
		}
	}
	first = slices.Index(needed, true)
	if first < 0 {
		return 0, 0
	}
	for end = len(needed); !needed[end-1]; {
		end--
	}
	return first &^ 1, end + end&1
}

// pairs emits move for each pair of words from 0 to n, with the address of the pair
// after a base.
func (l *lowering) pairs(n int, move func(after func(base Mem) Mem)) {
	const unrolled = 32
	if n <= unrolled {
		for i := 0; i < n; i += 2 {
			move(func(base Mem) Mem { return word(base, i) })
		}
		return
	}
	l.Const(C, int64(n))
	loop := l.Here()
	for i := 2; i <= 2 || i <= 8 && n%8 == 0; i += 2 {
		move(func(base Mem) Mem { return Mem{Base: base.Base, Index: C, Shift: 3, Offset: word(base, -i).Offset} })
	}
	if n%8 == 0 {
		l.Add(C, -8)
	} else {
		l.Add(C, -2)
	}
	l.IfImm(C, Gt, 0, loop)
	l.Spend(n/8, 0)
}

func (l *lowering) unset(first, end int) {
	l.Vector(VEq, 0, 0)
	l.pairs(end-first, func(after func(Mem) Mem) { l.VStore(after(global(first)), 0) })
}

// match reports a match and, if there is room for more, starts the next search.
func (l *lowering) match(in *bytecode.Inst, f fact) {
	start := global(bytecode.RegCaptures)
	counts := l.NewLabel()
	l.IfLoaded(8, ctx.picky, Ne, 0, l.cold(func() {
		// NotEmptyAtStart follows every empty match of a series, and is over with the next.
		others, over := l.NewLabel(), l.NewLabel()
		l.IfLoaded(8, ctx.picky, Ne, int32(search.NotEmptyAtStart), others)
		l.IfMem(Pos, Ne, ctx.origin, over)
		l.IfMem(Pos, Eq, start, l.failure(f.stack))
		l.Mark(over)
		l.StoreImm(ctx.picky, 0)
		l.Jump(counts)
		l.Mark(others)
		l.viaGo(in)
		l.Jump(l.failure(f.stack))
	}))
	l.Mark(counts)
	last := l.cold(func() { l.exit(matched) })
	l.Load(8, A, ctx.out)
	l.IfImm(A, Eq, 0, last)
	l.Load(8, D, ctx.written)
	l.Lea(A, Word(A, D, 0))
	l.Load(8, B, start)
	l.Store(At(A, 0), B)
	l.Store(At(A, wordBytes), Pos)
	// A register has only just been stored, and a vector load would have to wait.
	if groups := l.width - 2; groups <= 2*16 {
		for i := 2; i < l.width; i++ {
			l.Load(8, E, word(start, i))
			l.Store(At(A, i*wordBytes), E)
		}
	} else {
		l.pairs(groups, func(after func(Mem) Mem) {
			l.VLoad(0, after(word(start, 2)))
			l.VStore(after(At(A, 2*wordBytes)), 0)
		})
	}
	l.Load(8, A, ctx.room)
	l.IfImm(A, Eq, 0, last)
	empty, goOn := last, l.NewLabel()
	if l.code.Starts.StepsPlainly {
		empty = l.cold(func() {
			l.IfLoaded(8, ctx.afterEmpty, Eq, int32(search.StopAfterEmpty), last)
			l.IfLoaded(8, ctx.afterEmpty, Eq, int32(search.RetryAfterEmpty), l.cold(func() {
				l.StoreImm(ctx.picky, int(search.NotEmptyAtStart))
				l.Jump(goOn)
			}))
			l.Add(Pos, 1)
			l.Jump(goOn)
		})
	}
	l.If(Pos, Le, B, empty)
	l.Mark(goOn)
	l.Add(D, l.width)
	l.Store(ctx.written, D)
	l.Add(A, -1)
	l.Store(ctx.room, A)
	l.Store(ctx.origin, Pos)
	l.dropStack()
	l.IfImm(A, Eq, 0, l.cold(func() { l.exit(full) }))
	l.Load(8, A, ctx.flags)
	l.IfMask(A, int(search.Adjoins), Eq, l.seek)
	l.Lea(A, At(End, -l.code.Starts.MinBytes))
	l.Min(A, Pos)
	l.Store(ctx.last, A)
	l.Jump(l.seek)
}
