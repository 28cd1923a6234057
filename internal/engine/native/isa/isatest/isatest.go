// Package isatest lists instructions for the encoders' tests.
package isatest

import (
	"iter"
	"math"

	. "github.com/regex/regex/internal/engine/native/isa"
)

// Target is the label of every instruction that All yields.
const Target Label = 1

var (
	numbers = []int64{0, 1, -1, 127, 128, -128, -129, 255, 256, -256, -257, 4095, 4096, -4095, -4096, 32760, 32768, 0x12345678, math.MaxInt32, math.MinInt32}
	sizes   = []uint8{1, 2, 4, 8}
)

// All yields every operation that all processors have, with every choice of registers, and with numbers and
// addresses on both sides of each limit that an encoding has.
func All() iter.Seq[Inst] {
	return func(yield func(Inst) bool) {
		for op := Move; op <= VMask; op++ {
			for _, in := range variants(op) {
				if !yield(in) {
					return
				}
			}
		}
	}
}

// A family is instructions that differ in the operands varied so far.
type family []Inst

func (f family) vary(n int, set func(in *Inst, i int)) (more family) {
	for _, in := range f {
		for i := range n {
			set(&in, i)
			more = append(more, in)
		}
	}
	return more
}

func (f family) x() family {
	return f.vary(int(NumRegs-Ctx), func(in *Inst, i int) { in.X = Ctx + Reg(i) })
}
func (f family) y() family {
	return f.vary(int(NumRegs-Ctx), func(in *Inst, i int) { in.Y = Ctx + Reg(i) })
}
func (f family) v() family { return f.vary(NumVecs, func(in *Inst, i int) { in.V = Vec(i) }) }
func (f family) w() family { return f.vary(NumVecs, func(in *Inst, i int) { in.W = Vec(i) }) }

func (f family) cond(n Cond) family {
	return f.vary(int(n), func(in *Inst, i int) { in.Cond = Cond(i) })
}
func (f family) size() family {
	return f.vary(len(sizes), func(in *Inst, i int) { in.Size = sizes[i] })
}

func (f family) imm(values ...int64) family {
	return f.vary(len(values), func(in *Inst, i int) { in.Imm = values[i] })
}

// mem gives each instruction a few addresses, and the first all of them.
func (f family) mem() family {
	var all []Mem
	for base := Ctx; base < NumRegs; base++ {
		for index := None; index < NumRegs; index++ {
			for _, n := range numbers {
				m := Mem{Base: base, Index: index, Offset: int32(n)}
				all = append(all, m)
				if index != None {
					m.Shift = 1 + uint8(len(all)%3)
					all = append(all, m)
				}
			}
		}
	}
	next := 0
	few := f.vary(40, func(in *Inst, _ int) { in.Mem, next = all[next%len(all)], next+97 })
	return append(few, f[:1].vary(len(all), func(in *Inst, i int) { in.Mem = all[i] })...)
}

func variants(op Op) family {
	f := family{{Op: op, Label: Target}}
	switch op {
	case Move, Sub, And, Or, Xor, Min, Lowest, Highest:
		return f.x().y()
	case Const:
		return f.x().imm(append([]int64{math.MaxUint32, 1 << 32, 0x7f1234567890, math.MinInt64, -1 << 40}, numbers...)...)
	case Address, ShrByC:
		return f.x()
	case Lea, Store:
		return f.x().mem()
	case AndImm, OrImm, XorImm:
		return f.x().imm(numbers...)
	case Shl, Shr:
		return f.x().imm(1, 2, 6, 31, 32, 63)
	case Load:
		return f.x().size().mem()
	case StoreImm:
		return f.imm(numbers...).mem()
	case If:
		return f.x().y().cond(NumConds)
	case IfImm:
		return f.x().imm(numbers...).cond(NumConds)
	case IfMem:
		return f.x().cond(NumConds).mem()
	case IfLoaded:
		return f.size().imm(numbers...).cond(Ne + 1).mem()
	case IfMask:
		return f.x().imm(numbers...).cond(Ne + 1)
	case IfBit:
		return f.x().y().cond(Ne + 1)
	case Spend:
		return f.imm(1, 127, 128, 4095, 4096).vary(2, func(in *Inst, i int) { in.Label = Target * Label(i) })
	case JumpMem, Called, Return:
		return f.mem()
	case VLoad, VStore:
		return f.v().mem()
	case VShr4:
		return f.v()
	case VMask:
		return f.x().v()
	case Jump, Call, Enter, Leave:
		return f
	}
	return f.v().w()
}
