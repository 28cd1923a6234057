package native

// This file tests whether bytes are in a set: one at a time, and a vector at a time.

import (
	"math/bits"
	"slices"

	"github.com/regex/regex/internal/core/bytecode"
	"github.com/regex/regex/internal/core/scan"
	. "github.com/regex/regex/internal/engine/native/isa"
)

// hull returns the least range that has set, which must not be empty.
func hull(set scan.ByteSet) (lo, hi byte, all scan.ByteSet) {
	lo, hi = set.Bounds()
	all.AddRange(lo, hi)
	return lo, hi, all
}

// unless goes to label unless the byte in x, which is one of known, is in set. It
// uses C, and leaves x as it is.
func (l *lowering) unless(x Reg, set, known scan.ByteSet, label Label) {
	in, out := set.Both(known), known.Without(set)
	switch {
	case out.IsEmpty():
	case in.IsEmpty():
		l.Jump(label)
	case in.Len() == 1 || out.Len() > 1 && isRange(in, out):
		l.ifRange(x, in, false, label)
	case isRange(out, in):
		l.ifRange(x, out, true, label)
	case out.Len() == 2:
		for b := range out.All() {
			l.IfImm(x, Eq, int(b), label)
		}
	default:
		l.Const(C, l.table(set))
		l.IfLoaded(1, Sum(C, x, 0), Eq, 0, label)
	}
}

// table returns the address of 256 bytes that are not 0 for the members of set.
// Programs share most of them.
func (l *lowering) table(set scan.ByteSet) int64 {
	class := bytecode.NewByteClass(set)
	if !slices.Contains(l.data.classes, class) {
		l.data.classes = append(l.data.classes, class)
	}
	return addressOf(&class.Table)
}

// isRange reports whether some range has all of set and none of others.
func isRange(set, others scan.ByteSet) bool {
	_, _, all := hull(set)
	return !all.Intersects(others)
}

// ifRange goes to label if it is so that the byte in x is in the hull of set.
func (l *lowering) ifRange(x Reg, set scan.ByteSet, so bool, label Label) {
	lo, hi, _ := hull(set)
	c := NotAbove
	if lo == hi {
		c, lo = Eq, 0
	}
	if !so {
		c = c.Not()
	}
	if lo != 0 {
		l.Lea(C, At(x, -int(lo)))
		x = C
	}
	l.IfImm(x, c, int(hi-lo), label)
}

// unlessAt goes to label unless the byte at m, which is one of known, is in set. It uses B
// and C.
func (l *lowering) unlessAt(m Mem, set, known scan.ByteSet, label Label) {
	in, out := set.Both(known), known.Without(set)
	switch {
	case out.IsEmpty():
	case in.Len() == 1:
		b, _ := in.Bounds()
		l.IfLoaded(1, m, Ne, int32(int8(b)), label)
	case out.Len() == 1:
		b, _ := out.Bounds()
		l.IfLoaded(1, m, Eq, int32(int8(b)), label)
	default:
		l.Load(1, B, m)
		l.unless(B, set, known, label)
	}
}

// The vectors below firstConstant are for working in.
const firstConstant Vec = 4

const allLanes = 1<<Lanes - 1

// A classifier emits the code that tests the bytes of vectors against some sets. It keeps
// their constants in registers, so nothing may come between that uses those.
type classifier struct {
	l         *lowering
	constants [][Lanes]byte
}

// newClassifier loads the constants for some sets. It uses C.
func (l *lowering) newClassifier(sets ...scan.ByteSet) *classifier {
	// A dry run shows which constants are wanted.
	s, n := &classifier{l: l}, len(l.Insts)
	for _, set := range sets {
		s.classify(set, Mem{})
	}
	l.Insts = l.Insts[:n]
	var bytes []byte
	for _, c := range s.constants {
		bytes = append(bytes, c[:]...)
	}
	l.Const(C, l.data.add(bytes))
	for i := range s.constants {
		l.VConst(firstConstant+Vec(i), At(C, i*Lanes))
	}
	return s
}

func (s *classifier) constant(c [Lanes]byte) Vec {
	i := slices.Index(s.constants, c)
	if i < 0 {
		i, s.constants = len(s.constants), append(s.constants, c)
	}
	return firstConstant + Vec(i)
}

func (s *classifier) every(b byte) Vec {
	var c [Lanes]byte
	for i := range c {
		c[i] = b
	}
	return s.constant(c)
}

// classify sets each byte of vector 0 to 0xFF or 0, by whether the one at m is in set
// or, if it returns true, is not. It uses the vectors 1 and 2, and no more than two
// constants of the set's own and four that all share.
func (s *classifier) classify(set scan.ByteSet, m Mem) (inverted bool) {
	l := s.l
	l.VLoad(0, m)
	for _, inverted = range [...]bool{false, true} {
		simple := set
		if inverted {
			simple = set.Complement()
		}
		if simple.IsEmpty() {
			continue
		}
		switch lo, hi, all := hull(simple); {
		case lo == hi:
			l.Vector(VEq, 0, s.every(lo))
		case simple.Len() == 2 && bits.OnesCount8(lo^hi) == 1:
			l.Vector(VOr, 0, s.every(lo^hi))
			l.Vector(VEq, 0, s.every(hi))
		case simple.Len() == 2:
			l.Vector(VMove, 1, 0)
			l.Vector(VEq, 0, s.every(lo))
			l.Vector(VEq, 1, s.every(hi))
			l.Vector(VOr, 0, 1)
		case simple == all:
			l.Vector(VSub, 0, s.every(lo))
			l.Vector(VMove, 1, 0)
			l.Vector(VMin, 1, s.every(hi-lo))
			l.Vector(VEq, 0, 1)
		default:
			continue
		}
		return inverted
	}
	inverted = set.Both(scan.HighBytes) == scan.HighBytes
	if inverted {
		set = set.Complement()
	}
	s.lookUp(set)
	return inverted
}

// lookUp classifies by any set. A byte's low nibble picks a row of bits, and its high
// nibble one of those. The bytes beyond ASCII have rows of their own.
func (s *classifier) lookUp(set scan.ByteSet) {
	l := s.l
	var rows [2][Lanes]byte
	for b := range set.All() {
		rows[b>>7][b&15] |= 1 << (b >> 4 & 7)
	}
	l.Vector(VMove, 1, 0)
	l.VShr4(1)
	l.Vector(VAnd, 1, s.every(0x0F))
	l.Vector(VAnd, 0, s.every(0x8F))
	l.Vector(VMove, 2, s.constant([Lanes]byte{1, 2, 4, 8, 16, 32, 64, 128, 1, 2, 4, 8, 16, 32, 64, 128}))
	l.Vector(VLookup, 2, 1)
	l.Vector(VMove, 1, s.constant(rows[0]))
	l.Vector(VLookup, 1, 0)
	if set.Intersects(scan.HighBytes) {
		l.Vector(VXor, 0, s.every(0x80))
		l.Vector(VMove, NumVecs-1, s.constant(rows[1]))
		l.Vector(VLookup, NumVecs-1, 0)
		l.Vector(VOr, 1, NumVecs-1)
	}
	l.Vector(VAnd, 1, 2)
	l.Vector(VEq, 1, 2)
	l.Vector(VMove, 0, 1)
}

// mask sets a bit of x for each of the Lanes bytes at m that is in set.
func (s *classifier) mask(x Reg, set scan.ByteSet, m Mem) {
	inverted := s.classify(set, m)
	s.l.VMask(x, 0)
	if inverted {
		s.l.XorImm(x, allLanes)
	}
}
