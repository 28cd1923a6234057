package native

// This file lowers the instructions that consume a known number of characters, or
// look at those around the position.

import (
	"encoding/binary"
	"math/bits"
	"unicode/utf8"

	"github.com/regex/regex/internal/core/bytecode"
	"github.com/regex/regex/internal/core/scan"
	. "github.com/regex/regex/internal/engine/native/isa"
	"github.com/regex/regex/parse"
)

const (
	maxUnrolledRun = 4   // bytes that get a branch each
	maxCountedRun  = 8   // bytes that are looked up one by one, if their number is fixed
	maxInlineText  = 256 // a longer one is left to the VM
	maxImmediate   = 4   // the most bytes of a pattern that stand in the code in a row
)

// fixedWidth returns the bytes that in consumes, if it is simple enough to be a part
// of a sequence, or else 0.
func (l *lowering) fixedWidth(in *bytecode.Inst) int {
	switch in.Op {
	case bytecode.Byte:
		return 1
	case bytecode.Text, bytecode.FoldedText:
		if _, n := in.Text(); n <= maxInlineText {
			return n
		}
	case bytecode.Char:
		if !in.Class().Wide {
			return 1
		}
	case bytecode.Run:
		if in.Min() == in.Max() && in.Max() <= maxCountedRun && !in.Class().Wide {
			return in.Max()
		}
	}
	return 0
}

// sequence lowers in together with the simple instructions that only it leads to.
// They share one test of the subject's end, and one move of the position.
func (l *lowering) sequence(in *bytecode.Inst, f fact) {
	parts, width := []*bytecode.Inst{in}, l.fixedWidth(in)
	for next := in.Next; l.node(next).arrivals == 1 && width < maxInlineText && (l.fixedWidth(next) > 0 || next.Op == bytecode.Put); next = next.Next {
		parts, width, l.merged[l.index[next]] = append(parts, next), width+l.fixedWidth(next), true
	}
	fail := l.failure(f.stack)
	l.need(width, f, fail)
	at, known := 0, f.next
	for _, part := range parts {
		switch part.Op {
		case bytecode.Put:
			l.Lea(B, At(Pos, at))
			l.Store(global(part.Reg()), B)
		case bytecode.Byte:
			l.unlessAt(Sum(Text, Pos, at), scan.Of(part.Byte()), known, fail)
		case bytecode.Text, bytecode.FoldedText:
			text, mask := l.code.Text(part)
			l.compare(at, text, mask, fail)
		default:
			l.counted(at, l.fixedWidth(part), part.Class().Bytes(), known, fail)
		}
		at, known = at+l.fixedWidth(part), scan.AllBytes
	}
	l.Add(Pos, width)
	if width > 8 {
		l.Spend(width/8, 0)
	}
	l.Jump(l.to(parts[len(parts)-1].Next, f.stack))
}

// counted goes to fail unless n bytes, at an offset from the position, are in set. The first
// is one of known. Where a longer run ends is hard to predict, so its other bytes share a branch.
func (l *lowering) counted(at, n int, set, known scan.ByteSet, fail Label) {
	l.unlessAt(Sum(Text, Pos, at), set, known, fail)
	if n <= maxUnrolledRun || set == scan.AllBytes {
		for i := 1; i < n; i++ {
			l.unlessAt(Sum(Text, Pos, at+i), set, scan.AllBytes, fail)
		}
		return
	}
	l.Const(C, l.table(set))
	l.Const(D, 1)
	for i := 1; i < n; i++ {
		l.Load(1, B, Sum(Text, Pos, at+i))
		l.Load(1, B, Sum(C, B, 0))
		l.And(D, B)
	}
	l.IfImm(D, Eq, 0, fail)
}

// need goes to short unless n bytes are left. It uses B.
func (l *lowering) need(n int, f fact, short Label) {
	switch {
	case n <= f.ahead:
	case n == 1:
		l.If(Pos, Ge, End, short)
	default:
		l.Lea(B, At(Pos, n))
		l.If(B, Gt, End, short)
	}
}

// compare goes to fail unless the subject has text at an offset from the position.
// The bits of mask, if there is one, are ignored. The last piece may overlap the one
// before.
func (l *lowering) compare(at int, text, mask string, fail Label) {
	size := 1 << min(bits.Len(uint(len(text)))-1, 3)
	piece := func(s string, i int) []byte {
		var word [8]byte
		if s != "" {
			copy(word[:], s[i:i+size])
		}
		return word[:]
	}
	for i := 0; i < len(text); i += size {
		from := min(i, len(text)-size)
		want, ignored, m := piece(text, from), piece(mask, from), Sum(Text, Pos, at+from)
		bits, value := binary.LittleEndian.Uint64(ignored), binary.LittleEndian.Uint64(want)
		switch {
		case size <= maxImmediate && bits == 0:
			l.IfLoaded(size, m, Ne, int32(value), fail)
		case size <= maxImmediate && value < 1<<31:
			l.Load(size, B, m)
			l.OrImm(B, int(bits))
			l.IfImm(B, Ne, int(value), fail)
		default:
			l.Load(size, B, m)
			l.Const(C, l.data.add(append(want, ignored...)))
			if bits != 0 {
				l.Load(8, D, At(C, wordBytes))
				l.Or(B, D)
			}
			l.IfMem(B, Ne, At(C, 0), fail)
		}
	}
}

// char consumes one character of class.
func (l *lowering) char(class *bytecode.Class, f fact, fail Label) {
	done := l.NewLabel()
	l.need(1, f, fail)
	l.Load(1, B, Sum(Text, Pos, 0))
	known := f.next
	if class.Wide && known.Intersects(scan.HighBytes) {
		known = known.Without(scan.HighBytes)
		l.IfImm(B, NotBelow, utf8.RuneSelf, l.cold(func() {
			l.wideMember(class, true, fail)
			l.Lea(Pos, Sum(Pos, C, 0))
			l.Jump(done)
		}))
	}
	l.unless(B, class.Bytes(), known, fail)
	l.Add(Pos, 1)
	l.Mark(done)
}

// sees goes to yes if the next character, or the previous one, is in class, and
// otherwise to no.
func (l *lowering) sees(class *bytecode.Class, ahead bool, f fact, yes, no Label) {
	known, at := f.prev, -1
	if ahead {
		known, at = f.next, 0
	}
	switch {
	case !known.Intersects(bytesOf(class)):
		l.Jump(no)
		return
	case ahead:
		l.need(1, f, no)
	case !f.behind:
		l.IfImm(Pos, Eq, 0, no)
	}
	if !class.Wide || !known.Intersects(scan.HighBytes) {
		l.unlessAt(Sum(Text, Pos, at), class.Bytes(), known, no)
		l.Jump(yes)
		return
	}
	l.Load(1, B, Sum(Text, Pos, at))
	l.IfImm(B, NotBelow, utf8.RuneSelf, l.cold(func() {
		l.wideMember(class, ahead, no)
		l.Jump(yes)
	}))
	l.unless(B, class.Bytes(), known.Without(scan.HighBytes), no)
	l.Jump(yes)
}

// outcomes returns where a test goes if it finds what it looks for, and if not.
func (l *lowering) outcomes(in *bytecode.Inst, f fact) (found, missing Label) {
	if in.Has(bytecode.Negated) {
		return l.failure(f.stack), l.to(in.Next, f.stack)
	}
	return l.to(in.Next, f.stack), l.failure(f.stack)
}

func (l *lowering) peek(in *bytecode.Inst, f fact) {
	found, missing := l.outcomes(in, f)
	l.sees(in.Class(), in.Op == bytecode.Ahead, f, found, missing)
}

// inTable is search.Tables.Has.
func (l *lowering) inTable(in *bytecode.Inst, f fact) {
	found, missing := l.outcomes(in, f)
	l.Load(8, A, ctx.tables)
	l.Move(B, Pos)
	l.Shr(B, 6)
	for count := l.code.Tables; count > 0; count /= 2 { // A += B * count words
		if count%2 == 1 {
			l.Lea(A, Word(A, B, 0))
		}
		if count > 1 {
			l.Shl(B, 1)
		}
	}
	l.Load(8, A, At(A, in.Value()*wordBytes))
	l.IfBit(A, Pos, Ne, found)
	l.Jump(missing)
}

func (l *lowering) wordBoundary(in *bytecode.Inst, f fact) {
	class := in.Class()
	edge, none := l.outcomes(in, f)
	switch {
	case !f.prev.Intersects(bytesOf(class)):
		l.sees(class, true, f, edge, none)
	case f.behind && f.prev.Without(class.Bytes()).IsEmpty():
		l.sees(class, true, f, none, edge)
	case !f.next.Intersects(bytesOf(class)):
		l.sees(class, false, f, edge, none)
	case f.ahead > 0 && f.next.Without(class.Bytes()).IsEmpty():
		l.sees(class, false, f, none, edge)
	default:
		inside, outside := l.NewLabel(), l.NewLabel()
		l.sees(class, false, f, inside, outside)
		l.Mark(inside)
		l.sees(class, true, f, none, edge)
		l.Mark(outside)
		l.sees(class, true, f, edge, none)
	}
}

// newline returns the bytes that a newline can start or end with, and whether each
// is one by itself.
func (l *lowering) newline() (bytes scan.ByteSet, simple bool) {
	switch l.code.Newline {
	case parse.NewlineLF:
		return scan.Of('\n'), true
	case parse.NewlineCR:
		return scan.Of('\r'), true
	case parse.NewlineNUL:
		return scan.Of(0), true
	case parse.NewlineAny:
		return scan.Of('\n', '\v', '\f', '\r').Union(scan.HighBytes), false
	}
	return scan.Of('\n', '\r'), false
}

// anchor relies on Supports: the edges of the text are those of a line and of the subject.
func (l *lowering) anchor(in *bytecode.Inst, f fact) {
	fail, holds := l.failure(f.stack), l.NewLabel()
	newline, simple := l.newline()
	a := in.Anchor()
	switch a {
	case parse.AtSearchStart:
		l.IfMem(Pos, Ne, ctx.origin, fail)
		return
	case parse.AtTextStart, parse.AtFirstLineStart:
		l.IfImm(Pos, Ne, 0, fail)
		return
	case parse.AtTextEnd, parse.AtLastLineEndOnly:
		l.If(Pos, Ne, End, fail)
		return
	case parse.AtLineStart, parse.AtAnyLineStart:
		l.IfImm(Pos, Eq, 0, holds)
		l.unlessAt(Sum(Text, Pos, -1), newline, f.prev, fail)
	default:
		l.If(Pos, Eq, End, holds)
		l.unlessAt(Sum(Text, Pos, 0), newline, f.next, fail)
	}
	switch {
	case !simple:
		l.performThen(in, holds, fail)
	case a == parse.AtLineStart:
		l.need(1, f, fail)
	case a == parse.AtFinalNewline || a == parse.AtLastLineEnd:
		l.Lea(B, At(Pos, 1))
		l.If(B, Ne, End, fail)
	}
	l.Mark(holds)
}
