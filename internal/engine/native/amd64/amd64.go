// Package amd64 encodes the operations of package isa for x86-64 with SSSE3. Those on two
// vectors at once need AVX2.
package amd64

import (
	"encoding/binary"
	"math"

	"github.com/regex/regex/internal/engine/native/isa"
)

// regs has the number of each register. It leaves Go's SP, BP and R14 alone, as
// the vectors do X15. A shift counts in CX. The trampolines rely on Ctx, SP and
// Regs, and on A to F.
var regs = [isa.NumRegs]byte{
	isa.A: 0, isa.C: 1, isa.B: 2, isa.Pos: 3, isa.Text: 6, isa.Ctx: 7,
	isa.D: 8, isa.E: 9, isa.F: 10, isa.End: 11, isa.Regs: 12, isa.Fuel: 13, isa.SP: 15,
}

var conds = [isa.NumConds]byte{
	isa.Eq: 0x4, isa.Ne: 0x5, isa.Lt: 0xC, isa.Ge: 0xD, isa.Le: 0xE, isa.Gt: 0xF,
	isa.Below: 0x2, isa.NotBelow: 0x3, isa.NotAbove: 0x6, isa.Above: 0x7,
}

// always stands for the condition of a plain jump.
const always = 0xFF

// An opcode has its mandatory prefix, if any, in the top byte, and ends in the lowest.
type opcode uint32

var (
	binaries = [isa.NumOps]opcode{isa.Move: 0x8B, isa.Sub: 0x2B, isa.And: 0x23, isa.Or: 0x0B, isa.Xor: 0x33, isa.Lowest: 0xF3000FBC, isa.Highest: 0x0FBD}
	vectors  = [isa.NumOps]opcode{
		isa.VMove: 0x66000F6F, isa.VAnd: 0x66000FDB, isa.VOr: 0x66000FEB, isa.VXor: 0x66000FEF, isa.VSub: 0x66000FF8,
		isa.VMin: 0x66000FDA, isa.VEq: 0x66000F74, isa.VLookup: 0x660F3800,
	}
)

// The operations that share the opcodes for an immediate operand.
const (
	addImm = 0
	orImm  = 1
	andImm = 4
	subImm = 5
	xorImm = 6
	cmpImm = 7
)

type encoder struct {
	code   []byte
	labels []int32
	refs   []ref
	near   []bool // by instruction: its branch has a displacement of one byte
	index  int    // of the instruction
	inst   *isa.Inst
	final  bool
}

// A ref is a displacement that ends at an offset.
type ref struct {
	end   int32
	index int32
	label isa.Label
}

// Encode is an isa.Encoder.
func Encode(insts []isa.Inst, labels int) ([]byte, []int32) {
	e := encoder{code: make([]byte, 0, 6*len(insts)), labels: make([]int32, labels), near: make([]bool, len(insts))}
	offsets := make([]int32, len(insts)+1)
	// The first pass shows which branches are near. The second can only shrink the
	// code.
	for _, e.final = range [...]bool{false, true} {
		e.code, e.refs = e.code[:0], e.refs[:0]
		for i := range insts {
			e.index, e.inst, offsets[i] = i, &insts[i], int32(len(e.code))
			e.encode(&insts[i])
		}
		offsets[len(insts)] = int32(len(e.code))
		for _, r := range e.refs {
			distance := e.labels[r.label] - r.end
			switch op := insts[r.index].Op; {
			case !e.final:
				e.near[r.index] = op != isa.Call && op != isa.Address && distance >= math.MinInt8 && distance <= math.MaxInt8
			case e.near[r.index]:
				e.code[r.end-1] = byte(distance)
			default:
				binary.LittleEndian.PutUint32(e.code[r.end-4:], uint32(distance))
			}
		}
	}
	return e.code, offsets
}

func (e *encoder) encode(in *isa.Inst) {
	x, y, v := regs[in.X], regs[in.Y], byte(in.V)
	switch in.Op {
	case isa.Mark:
		e.labels[in.Label] = int32(len(e.code))
	case isa.Align:
		e.align()
	case isa.Move, isa.Sub, isa.And, isa.Or, isa.Xor, isa.Lowest, isa.Highest:
		e.direct(binaries[in.Op], true, x, y)
	case isa.Const:
		e.constant(x, in.Imm)
	case isa.Address:
		e.head(0x8D, true, x, 0, 0)
		e.code = append(e.code, x&7<<3|5)
		e.displace(in.Label)
	case isa.Lea:
		if in.Mem.Base == in.X && in.Mem.Index == isa.None {
			e.immediate(addImm, x, int64(in.Mem.Offset))
		} else {
			e.memory(0x8D, true, x, in.Mem)
		}
	case isa.Min:
		e.direct(0x3B, true, x, y)
		e.direct(0x0F40|opcode(conds[isa.Gt]), true, x, y)
	case isa.AndImm:
		e.immediate(andImm, x, in.Imm)
	case isa.OrImm:
		e.immediate(orImm, x, in.Imm)
	case isa.XorImm:
		e.immediate(xorImm, x, in.Imm)
	case isa.Shl:
		e.direct(0xC1, true, 4, x)
		e.number(1, in.Imm)
	case isa.Shr:
		e.direct(0xC1, true, 5, x)
		e.number(1, in.Imm)
	case isa.ShrByC:
		e.direct(0xD3, true, 5, x)
	case isa.Load:
		e.memory([...]opcode{1: 0x0FB6, 2: 0x0FB7, 4: 0x8B, 8: 0x8B}[in.Size], in.Size == 8, x, in.Mem)
	case isa.Store:
		e.memory(0x89, true, x, in.Mem)
	case isa.StoreImm:
		e.memory(0xC7, true, 0, in.Mem)
		e.number(4, in.Imm)
	case isa.Spend:
		e.immediate(subImm, regs[isa.Fuel], in.Imm)
		if in.Label != 0 {
			e.branch(conds[isa.Lt], in.Label)
		}
	case isa.Jump:
		e.branch(always, in.Label)
	case isa.JumpMem:
		e.memory(0xFF, false, 4, in.Mem)
	case isa.Call:
		e.code = append(e.code, 0xE8)
		e.displace(in.Label)
	case isa.Called: // pop
		e.memory(0x8F, false, 0, in.Mem)
	case isa.Return: // push, since a ret is predicted better than a jump
		e.memory(0xFF, false, 6, in.Mem)
		fallthrough
	case isa.Leave:
		e.code = append(e.code, 0xC3)
	case isa.Enter:
	case isa.VLoad:
		e.memory(0xF3000F6F, false, v, in.Mem)
	case isa.VRepeat:
		e.memory(0x660F385A, false, v, in.Mem)
	case isa.VSingle: // vzeroupper
		e.code = append(e.code, 0xC5, 0xF8, 0x77)
	case isa.VStore:
		e.memory(0xF3000F7F, false, v, in.Mem)
	case isa.VShr4:
		e.direct(0x66000F71, false, 2, v)
		e.number(1, 4)
	case isa.VMask:
		e.direct(0x66000FD7, false, x, v)
	case isa.VMove, isa.VAnd, isa.VOr, isa.VXor, isa.VSub, isa.VMin, isa.VEq, isa.VLookup:
		e.direct(vectors[in.Op], false, v, byte(in.W))
	default:
		e.branch(conds[e.compare(in)], in.Label)
	}
}

// compare sets the flags for a branch, and returns the condition to test.
func (e *encoder) compare(in *isa.Inst) isa.Cond {
	x, y := regs[in.X], regs[in.Y]
	switch in.Op {
	case isa.If:
		e.direct(0x3B, true, x, y)
	case isa.IfImm:
		e.immediate(cmpImm, x, in.Imm)
	case isa.IfMem:
		e.memory(0x3B, true, x, in.Mem)
	case isa.IfLoaded:
		e.memory([...]opcode{1: 0x80, 2: 0x66000081, 4: 0x81, 8: 0x81}[in.Size], in.Size == 8, cmpImm, in.Mem)
		e.number(min(int(in.Size), 4), in.Imm)
	case isa.IfMask:
		e.direct(0xF7, true, 0, x)
		e.number(4, in.Imm)
	case isa.IfBit: // the bit goes to the carry
		e.direct(0x0FA3, true, y, x)
		if in.Cond == isa.Eq {
			return isa.NotBelow
		}
		return isa.Below
	}
	return in.Cond
}

// head emits all of an instruction that comes before its ModRM byte.
func (e *encoder) head(op opcode, wide bool, reg, index, base byte) {
	rex := reg>>3<<2 | index>>3<<1 | base>>3
	if e.inst.Size == 2*isa.Lanes {
		e.vex(op, rex)
		return
	}
	if prefix := byte(op >> 24); prefix != 0 {
		e.code = append(e.code, prefix)
	}
	if wide {
		rex |= 8
	}
	if rex != 0 {
		e.code = append(e.code, 0x40|rex)
	}
	if byte(op>>16) != 0 {
		e.code = append(e.code, byte(op>>16))
	}
	if byte(op>>8) != 0 {
		e.code = append(e.code, byte(op>>8))
	}
	e.code = append(e.code, byte(op))
}

// vex is head for the form of a vector instruction that has 256 bits. That names V a second
// time if it both reads and writes it.
func (e *encoder) vex(op opcode, rex byte) {
	const bits256 = 4
	var opcodeMap, prefix, source byte = 1, 1, 0
	if byte(op>>8) == 0x38 {
		opcodeMap = 2
	}
	if byte(op>>24) == 0xF3 {
		prefix = 2
	}
	if in := e.inst; in.Op >= isa.VAnd && in.Op <= isa.VLookup {
		source = byte(in.V)
	}
	e.code = append(e.code, 0xC4, ^rex<<5|opcodeMap, ^source&15<<3|bits256|prefix, byte(op))
}

func (e *encoder) direct(op opcode, wide bool, reg, other byte) {
	e.head(op, wide, reg, 0, other)
	e.code = append(e.code, 0xC0|reg&7<<3|other&7)
}

func (e *encoder) memory(op opcode, wide bool, reg byte, m isa.Mem) {
	const hasSIB, noIndex, needsOffset = 4, 4, 5
	base, index := regs[m.Base], byte(noIndex)
	if m.Index != isa.None {
		index = regs[m.Index]
	}
	mode, size := byte(0x80), 4
	if m.Offset == 0 && base&7 != needsOffset {
		mode, size = 0, 0
	} else if int32(int8(m.Offset)) == m.Offset {
		mode, size = 0x40, 1
	}
	e.head(op, wide, reg, index, base)
	if m.Index == isa.None && base&7 != hasSIB {
		e.code = append(e.code, mode|reg&7<<3|base&7)
	} else {
		e.code = append(e.code, mode|reg&7<<3|hasSIB, m.Shift<<6|index&7<<3|base&7)
	}
	e.number(size, int64(m.Offset))
}

func (e *encoder) immediate(op, x byte, n int64) {
	if int64(int8(n)) == n {
		e.direct(0x83, true, op, x)
		e.number(1, n)
	} else {
		e.direct(0x81, true, op, x)
		e.number(4, n)
	}
}

func (e *encoder) constant(x byte, n int64) {
	size := 8
	if int64(uint32(n)) == n {
		size = 4
	}
	e.head(0xB8|opcode(x&7), size == 8, 0, 0, x)
	e.number(size, n)
}

func (e *encoder) number(size int, n int64) {
	e.code = binary.LittleEndian.AppendUint64(e.code, uint64(n))[:len(e.code)+size]
}

func (e *encoder) branch(cond byte, to isa.Label) {
	switch near := e.near[e.index]; {
	case near && cond == always:
		e.code = append(e.code, 0xEB)
	case near:
		e.code = append(e.code, 0x70|cond)
	case cond == always:
		e.code = append(e.code, 0xE9)
	default:
		e.code = append(e.code, 0x0F, 0x80|cond)
	}
	e.displace(to)
}

func (e *encoder) displace(to isa.Label) {
	if e.near[e.index] {
		e.number(1, 0)
	} else {
		e.number(4, 0)
	}
	e.refs = append(e.refs, ref{int32(len(e.code)), int32(e.index), to})
}

// nops has an instruction of each length that does nothing.
var nops = [...]string{
	1: "\x90", 2: "\x66\x90", 3: "\x0f\x1f\x00", 4: "\x0f\x1f\x40\x00", 5: "\x0f\x1f\x44\x00\x00",
	6: "\x66\x0f\x1f\x44\x00\x00", 7: "\x0f\x1f\x80\x00\x00\x00\x00", 8: "\x0f\x1f\x84\x00\x00\x00\x00\x00",
}

// align pads as much as it ever could in the first pass, so that no distance
// grows in the second.
func (e *encoder) align() {
	n := 15
	if e.final {
		n = -len(e.code) & 15
	}
	for ; n > 0; n -= min(n, 8) {
		e.code = append(e.code, nops[min(n, 8)]...)
	}
}
