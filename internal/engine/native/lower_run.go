package native

// This file lowers the repeats of one character. A is where a run started, or the
// least that it can be shortened to.

import (
	"unicode/utf8"

	"github.com/regex/regex/internal/core/bytecode"
	"github.com/regex/regex/internal/core/scan"
	. "github.com/regex/regex/internal/engine/native/isa"
)

const (
	// maxSpan is the most bytes that a scan covers between two looks at the fuel.
	maxSpan = 1 << 15
	// spanShift turns the bytes of a long scan into steps.
	spanShift = 3
)

func (l *lowering) run(in *bytecode.Inst, f fact) {
	class, least, most, fail := in.Class(), in.Min(), in.Max(), l.failure(f.stack)
	if class.Wide {
		l.wideRun(class, least, most, f, fail)
	} else {
		l.Move(A, Pos)
		tested := l.span(class.Bytes(), least, most, f, fail)
		l.Add(A, least)
		if tested < least {
			l.If(Pos, Lt, A, fail)
		}
	}
	if in.Alt == nil {
		l.Jump(l.to(in.Next, f.stack))
		return
	}
	if l.node(in).cyclic {
		l.If(Pos, Eq, A, l.to(in.Next, f.stack))
	}
	l.pushShortened(in)
}

// pushShortened pushes the choice of going from the position towards A, and goes on.
func (l *lowering) pushShortened(in *bytecode.Inst) {
	l.reserve()
	l.push(bytecode.ResumeFail, A)
	l.push(in.Resume(), Pos)
	l.Jump(l.to(in.Next, shape(in.Resume())))
}

// singly returns how many bytes of a run are better tested one by one: a vector
// takes longer than a branch that is predicted, and less than one that is not.
func singly(set scan.ByteSet, most int) int {
	switch {
	case most != bytecode.NoLimit && most <= maxUnrolledRun:
		return most
	case set.Len() < 10: // white space, or punctuation
		return 2
	}
	return 1
}

// span moves the position, which is A, over the bytes of set, and most at most. It
// goes to fail if it finds fewer than least among those that it tests singly, and
// returns how many these are.
func (l *lowering) span(set scan.ByteSet, least, most int, f fact, fail Label) int {
	if set == scan.AllBytes {
		if most == bytecode.NoLimit {
			l.Move(Pos, End)
		} else {
			l.Add(Pos, most)
			l.Min(Pos, End)
		}
		return 0
	}
	done, tested := l.NewLabel(), singly(set, most)
	for i := range tested {
		stop := done
		if i < least {
			stop = fail
		}
		l.need(1, f, stop)
		l.unlessAt(Sum(Text, Pos, 0), set, f.next, stop)
		l.Add(Pos, 1)
		f = f.after(1, set)
	}
	if tested != most {
		l.spanVectors(set, most, most-tested, done)
	}
	l.Mark(done)
	return tested
}

// spanVectors tests one vector in line, and leaves the rest to a subroutine.
func (l *lowering) spanVectors(set scan.ByteSet, most, left int, done Label) {
	bounded := most != bytecode.NoLimit
	rest := l.cold(func() {
		again := l.Here()
		l.Lea(D, At(Pos, maxSpan))
		l.Min(D, End)
		if bounded {
			l.Lea(B, At(A, most))
			l.Min(D, B)
		}
		l.Move(E, Pos)
		l.Call(l.spanner(set))
		l.Move(B, Pos)
		l.Sub(B, E)
		l.Move(C, B)
		l.Shr(C, spanShift)
		l.Sub(Fuel, C)
		l.IfImm(B, Lt, maxSpan, done)
		l.spend(1)
		l.Jump(again)
	})
	l.Lea(B, At(Pos, Lanes))
	l.If(B, Gt, End, rest)
	stops := set.Complement()
	l.newClassifier(stops).mask(B, stops, Sum(Text, Pos, 0))
	if bounded && left <= Lanes {
		l.OrImm(B, 1<<left)
	} else {
		l.IfImm(B, Eq, 0, rest)
	}
	l.Lowest(B, B)
	l.Lea(Pos, Sum(Pos, B, 0))
}

// spanner returns a subroutine that moves the position over the bytes of set, as far
// as offset D at most. Near the end it reads the subject's last vector.
func (l *lowering) spanner(set scan.ByteSet) Label {
	return l.subroutine(subroutine{kind: spanning, set: set}, func() {
		tail, found, done, short := l.NewLabel(), l.NewLabel(), l.NewLabel(), l.NewLabel()
		stops := set.Complement()
		l.IfImm(End, Lt, Lanes, short)
		s := l.newClassifier(stops)
		l.Lea(F, At(End, -Lanes))
		loop := l.Here()
		l.If(Pos, Gt, F, tail)
		s.mask(B, stops, Sum(Text, Pos, 0))
		l.IfImm(B, Ne, 0, found)
		l.Add(Pos, Lanes)
		l.If(Pos, Lt, D, loop)
		l.Jump(done)

		l.Mark(tail)
		s.mask(B, stops, Sum(Text, F, 0))
		l.OrImm(B, 1<<Lanes)
		l.Move(C, Pos)
		l.Sub(C, F)
		l.ShrByC(B)
		l.Mark(found)
		l.Lowest(B, B)
		l.Lea(Pos, Sum(Pos, B, 0))
		l.Mark(done)
		l.Min(Pos, D)
		l.Return(ctx.link)

		l.Mark(short)
		l.If(Pos, Ge, D, done)
		l.unlessAt(Sum(Text, Pos, 0), set, scan.AllBytes, done)
		l.Add(Pos, 1)
		l.Jump(short)
	})
}

// wideRun consumes the least number of characters, and then the rest.
func (l *lowering) wideRun(class *bytecode.Class, least, most int, f fact, fail Label) {
	switch {
	case least == 1:
		l.char(class, f, fail)
	case least > 1:
		l.wideSpan(class, least, f, fail)
	}
	if least > 0 {
		f = f.moved()
	}
	done := l.NewLabel()
	if most == bytecode.NoLimit {
		l.wideSpan(class, most, f, done)
	} else if most > least {
		l.wideSpan(class, most-least, f, done)
	}
	l.Mark(done)
}

// wideSpan sets A to the position, and moves that over most characters of class, or
// goes to fewer. It scans for as long as the text is ASCII, and then counts down in E.
func (l *lowering) wideSpan(class *bytecode.Class, most int, f fact, fewer Label) {
	bounded, all := most != bytecode.NoLimit, l.NewLabel()
	l.Move(A, Pos)
	if !bounded && class.Passed != nil {
		l.spanPassed(class, f.moved(), fewer)
		return
	}
	if !class.Bytes().IsEmpty() {
		l.span(class.Bytes(), 0, most, f, fewer)
	}
	if bounded {
		l.Lea(E, At(A, most))
		l.Sub(E, Pos)
		l.IfImm(E, Eq, 0, all)
	}
	l.If(Pos, Ge, End, fewer)
	l.Load(1, B, Sum(Text, Pos, 0))
	l.IfImm(B, Below, utf8.RuneSelf, fewer)
	l.Jump(l.cold(func() {
		wide, moved := l.Here(), l.NewLabel()
		l.wideMember(class, true, fewer)
		l.Lea(Pos, Sum(Pos, C, 0))
		l.Mark(moved)
		if bounded {
			l.Add(E, -1)
			l.IfImm(E, Eq, 0, all)
		}
		l.spend(2)
		l.If(Pos, Ge, End, fewer)
		l.Load(1, B, Sum(Text, Pos, 0))
		l.IfImm(B, NotBelow, utf8.RuneSelf, wide)
		l.unless(B, class.Bytes(), scan.HighBytes.Complement(), fewer)
		l.Add(Pos, 1)
		l.Jump(moved)
	}))
	l.Mark(all)
}

// spanPassed moves the position over all characters of class, and goes to done. It decodes only
// those at which a scan of class.Passed stops.
func (l *lowering) spanPassed(class *bytecode.Class, f fact, done Label) {
	again := l.Here()
	l.span(class.Passed.Bytes(), 0, bytecode.NoLimit, f, done)
	l.If(Pos, Ge, End, done)
	l.unlessAt(Sum(Text, Pos, 0), scan.HighBytes, scan.AllBytes, done)
	l.wideMember(class, true, done)
	l.Lea(Pos, Sum(Pos, C, 0))
	l.spend(2)
	l.Jump(again)
}

// rareFollower is the share of a text's bytes below which a run is shortened by
// vectors.
const rareFollower = 0.25

// giveBack has just popped its frame, whose operand is on top.
func (l *lowering) giveBack(in *bytecode.Inst, f fact) {
	set, loop, singly, found := in.Class().Bytes(), l.NewLabel(), l.NewLabel(), l.NewLabel()
	exhausted := l.cold(func() {
		l.Add(SP, -frameBytes)
		l.Jump(l.failure(f.stack))
	})
	l.Load(8, A, At(SP, -wordBytes))
	l.Mark(loop)
	l.If(Pos, Le, A, exhausted)
	if !set.IsEmpty() && scan.Frequency(set) < rareFollower {
		l.IfImm(Pos, Lt, Lanes, singly)
		l.Add(Pos, -Lanes)
		l.newClassifier(set).mask(B, set, Sum(Text, Pos, 0))
		l.IfImm(B, Eq, 0, l.cold(func() {
			l.spend(2)
			l.Jump(loop)
		}))
		l.Highest(B, B)
		l.Lea(Pos, Sum(Pos, B, 0))
		l.If(Pos, Lt, A, exhausted)
		l.Jump(found)
	}
	l.Mark(singly)
	l.Add(Pos, -1)
	l.spend(1)
	l.unlessAt(Sum(Text, Pos, 0), set, scan.AllBytes, loop)
	l.Mark(found)
	if in.Has(bytecode.MindsUTF8) {
		l.ifInside(loop)
	}
	l.push(in.Resume(), Pos)
	l.Jump(l.to(in.Next, shape(in.Resume())))
}

// runBack lowers a RunBack, or a Back, which has no class.
func (l *lowering) runBack(in *bytecode.Inst, f fact) {
	var class *bytecode.Class
	if in.Op == bytecode.RunBack {
		class = in.Class()
	}
	done := l.NewLabel()
	l.stepBack(class, in.Min(), l.failure(f.stack))
	l.Move(A, Pos)
	if in.Max() == bytecode.NoLimit {
		l.stepBack(class, in.Max(), done)
	} else {
		l.stepBack(class, in.Max()-in.Min(), done)
	}
	l.Mark(done)
	if in.Alt == nil {
		l.Jump(l.to(in.Next, f.stack))
		return
	}
	l.If(Pos, Eq, A, l.to(in.Next, f.stack))
	l.pushShortened(in)
}

// stepBack moves back over n characters of class, or goes to fewer. It counts in E,
// unless n is 1.
func (l *lowering) stepBack(class *bytecode.Class, n int, fewer Label) {
	if n == 0 {
		return
	}
	if class == nil && !l.code.UTF {
		l.Add(Pos, -n)
		l.IfImm(Pos, Lt, 0, l.cold(func() {
			l.Const(Pos, 0)
			l.Jump(fewer)
		}))
		return
	}
	if n != 1 {
		l.Const(E, int64(n))
	}
	loop, moved, known := l.Here(), l.NewLabel(), scan.AllBytes
	l.IfImm(Pos, Eq, 0, fewer)
	l.Load(1, B, Sum(Text, Pos, -1))
	if class == nil || class.Wide {
		known = scan.HighBytes.Complement()
		l.IfImm(B, NotBelow, utf8.RuneSelf, l.cold(func() {
			l.wideMember(class, false, fewer)
			l.Sub(Pos, C)
			l.Jump(moved)
		}))
	}
	if class != nil {
		l.unless(B, class.Bytes(), known, fewer)
	}
	l.Add(Pos, -1)
	l.Mark(moved)
	if n != 1 {
		l.spend(1)
		l.Add(E, -1)
		l.IfImm(E, Ne, 0, loop)
	}
}

// forward has just popped its frame, whose operand is on top.
func (l *lowering) forward(in *bytecode.Inst) {
	next := l.to(in.Next, anyStack)
	l.stepOver()
	l.IfMem(Pos, Ge, At(SP, -wordBytes), l.cold(func() {
		l.Add(SP, -frameBytes)
		l.Jump(next)
	}))
	l.push(in.Resume(), Pos)
	l.Jump(next)
}
