// Package arm64 encodes the operations of package isa for 64-bit Arm.
package arm64

import (
	"encoding/binary"

	"github.com/regex/regex/internal/engine/native/isa"
)

// The registers of package isa are X0 to X12, in their order, which the
// trampolines rely on. Go's R18, R28 and R29 are left alone.
func reg(r isa.Reg) uint32 { return uint32(r) - 1 }

// The encoder's own registers.
const (
	goLink  = 14 // the return address into Go
	ownLink = 15 // that of a subroutine
	address = 16
	number  = 17
	link    = 30
	zero    = 31
	scratch = 31 // a vector
)

var conds = [isa.NumConds]uint32{
	isa.Eq: 0x0, isa.Ne: 0x1, isa.Lt: 0xB, isa.Ge: 0xA, isa.Le: 0xD, isa.Gt: 0xC,
	isa.Below: 0x3, isa.NotBelow: 0x2, isa.NotAbove: 0x9, isa.Above: 0x8,
}

// The instructions, without their operands.
const (
	add, sub, subs             = 0x8B000000, 0xCB000000, 0xEB000000
	addImm, subImm             = 0x91000000, 0xD1000000
	setsFlags                  = 0x20000000
	and, orr, eor, ands        = 0x8A000000, 0xAA000000, 0xCA000000, 0xEA000000
	movn, movz, movk           = 0x92800000, 0xD2800000, 0xF2800000
	ubfm, lsrv, csel           = 0xD3400000, 0x9AC02400, 0x9A800000
	rbit, clz                  = 0xDAC00000, 0xDAC01000
	adr, b, bl, bcond, br, ret = 0x10000000, 0x14000000, 0x94000000, 0x54000000, 0xD61F0000, 0xD65F0000
	nop                        = 0xD503201F

	// These take an offset of nine bits, and the size in their top two.
	stur, ldur, sturQ, ldurQ = 0x38000000, 0x38400000, 0x3C800000, 0x3CC00000

	ushr, usra, umovByte, tbl = 0x6F000400, 0x6F001400, 0x0E013C00, 0x4E000000
)

var (
	binaries = [isa.NumOps]uint32{
		isa.Sub: sub, isa.And: and, isa.Or: orr, isa.Xor: eor, isa.AndImm: and, isa.OrImm: orr, isa.XorImm: eor,
	}
	vectors = [isa.NumOps]uint32{
		isa.VAnd: 0x4E201C00, isa.VOr: 0x4EA01C00, isa.VXor: 0x6E201C00, isa.VSub: 0x6E208400,
		isa.VMin: 0x6E206C00, isa.VEq: 0x6E208C00, isa.VLookup: tbl,
	}
)

type encoder struct {
	words  []uint32
	labels []int32
	refs   []ref
}

// A ref is an instruction that has a label's distance yet to be filled in.
type ref struct {
	at    int32
	label isa.Label
}

// Encode is an isa.Encoder.
func Encode(insts []isa.Inst, labels int) ([]byte, []int32) {
	e := encoder{words: make([]uint32, 0, 2*len(insts)), labels: make([]int32, labels)}
	offsets := make([]int32, 0, len(insts)+1)
	for i := range insts {
		offsets = append(offsets, 4*int32(len(e.words)))
		e.encode(&insts[i])
	}
	for _, r := range e.refs {
		distance := uint32(e.labels[r.label] - r.at)
		if word := &e.words[r.at]; *word == b || *word == bl {
			*word |= distance & (1<<26 - 1)
		} else {
			*word |= distance & (1<<19 - 1) << 5
		}
	}
	code := make([]byte, 0, 4*len(e.words))
	for _, word := range e.words {
		code = binary.LittleEndian.AppendUint32(code, word)
	}
	return code, append(offsets, int32(len(code)))
}

func (e *encoder) emit(op, d, n, m uint32) { e.words = append(e.words, op|m<<16|n<<5|d) }

func (e *encoder) refer(op uint32, to isa.Label) {
	e.refs = append(e.refs, ref{int32(len(e.words)), to})
	e.emit(op, 0, 0, 0)
}

func (e *encoder) encode(in *isa.Inst) {
	x, y, v := reg(in.X), reg(in.Y), uint32(in.V)
	switch in.Op {
	case isa.Mark:
		e.labels[in.Label] = int32(len(e.words))
	case isa.Align:
		for len(e.words)%4 != 0 {
			e.emit(nop, 0, 0, 0)
		}
	case isa.Move:
		e.emit(orr, x, zero, y)
	case isa.Const:
		e.constant(x, in.Imm)
	case isa.Address:
		e.refer(adr|x, in.Label)
	case isa.Lea:
		e.lea(x, in.Mem)
	case isa.Sub, isa.And, isa.Or, isa.Xor:
		e.emit(binaries[in.Op], x, x, y)
	case isa.AndImm, isa.OrImm, isa.XorImm:
		e.constant(number, in.Imm)
		e.emit(binaries[in.Op], x, x, number)
	case isa.Min:
		e.emit(subs, zero, x, y)
		e.emit(csel|conds[isa.Le]<<12, x, x, y)
	case isa.Shl:
		e.emit(ubfm|uint32(63-in.Imm)<<10, x, x, uint32(-in.Imm&63))
	case isa.Shr:
		e.emit(ubfm|63<<10, x, x, uint32(in.Imm))
	case isa.ShrByC:
		e.emit(lsrv, x, x, reg(isa.C))
	case isa.Lowest:
		e.emit(rbit, x, y, 0)
		e.emit(clz, x, x, 0)
	case isa.Highest:
		e.emit(clz, x, y, 0)
		e.constant(number, 63)
		e.emit(eor, x, x, number)
	case isa.Load:
		e.access(ldur, int32(in.Size), x, in.Mem)
	case isa.Store:
		e.access(stur, 8, x, in.Mem)
	case isa.StoreImm:
		m := e.simplify(in.Mem, 8)
		e.constant(number, in.Imm)
		e.transfer(stur, 8, number, m)
	case isa.Spend:
		e.addNumber(reg(isa.Fuel), reg(isa.Fuel), -in.Imm, setsFlags)
		if in.Label != 0 {
			e.refer(bcond|conds[isa.Lt], in.Label)
		}
	case isa.Jump:
		e.refer(b, in.Label)
	case isa.JumpMem:
		e.access(ldur, 8, address, in.Mem)
		e.emit(br, 0, address, 0)
	case isa.Call:
		e.refer(bl, in.Label)
	case isa.Enter:
		e.emit(orr, goLink, zero, link)
	case isa.Leave:
		e.emit(ret, 0, link, 0)
	case isa.Called:
		e.emit(orr, ownLink, zero, link)
		e.emit(orr, link, zero, goLink)
	case isa.Return:
		e.emit(ret, 0, ownLink, 0)
	case isa.VLoad:
		e.access(ldurQ, isa.Lanes, v, in.Mem)
	case isa.VStore:
		e.access(sturQ, isa.Lanes, v, in.Mem)
	case isa.VMove:
		e.emit(vectors[isa.VOr], v, uint32(in.W), uint32(in.W))
	case isa.VShr4:
		e.emit(ushr, v, v, 2*8-4)
	case isa.VMask:
		e.mask(x, v)
	case isa.VAnd, isa.VOr, isa.VXor, isa.VSub, isa.VMin, isa.VEq, isa.VLookup:
		e.emit(vectors[in.Op], v, v, uint32(in.W))
	default:
		e.compare(in)
		e.refer(bcond|conds[in.Cond], in.Label)
	}
}

// compare sets the flags for a branch.
func (e *encoder) compare(in *isa.Inst) {
	x := reg(in.X)
	switch in.Op {
	case isa.If:
		e.emit(subs, zero, x, reg(in.Y))
	case isa.IfImm:
		e.addNumber(zero, x, -in.Imm, setsFlags)
	case isa.IfMem:
		e.access(ldur, 8, address, in.Mem)
		e.emit(subs, zero, x, address)
	case isa.IfLoaded:
		unused := 64 - 8*uint(in.Size)
		e.access(ldur, int32(in.Size), address, in.Mem)
		e.addNumber(zero, address, -int64(uint64(in.Imm)<<unused>>unused), setsFlags)
	case isa.IfMask:
		e.constant(number, in.Imm)
		e.emit(ands, zero, x, number)
	case isa.IfBit:
		const tstOne = 0xF2400000
		e.emit(lsrv, number, x, reg(in.Y))
		e.emit(tstOne, zero, number, 0)
	}
}

// mask gathers the top bits by adding each half of a lane to the other, shifted,
// in lanes of 2, 4 and 8 bytes.
func (e *encoder) mask(x, v uint32) {
	e.emit(ushr, scratch, v, 2*8-7)
	e.emit(usra, scratch, scratch, 2*16-7)
	e.emit(usra, scratch, scratch, 2*32-14)
	e.emit(usra, scratch, scratch, 2*64-28)
	e.emit(umovByte, x, scratch, 0)
	e.emit(umovByte, number, scratch, 8<<1)
	e.emit(orr|8<<10, x, x, number)
}

func (e *encoder) constant(d uint32, n int64) {
	op, blank := uint32(movz), uint16(0)
	if n < 0 {
		op, blank = movn, 0xFFFF
	}
	e.emit(op, d, uint32(uint16(n)^blank), 0)
	for i := uint32(1); i < 4; i++ {
		if part := uint16(n >> (16 * i)); part != blank {
			e.emit(movk|i<<21, d, uint32(part), 0)
		}
	}
}

// addNumber emits d = from + n. It subtracts -n where it can, so that the flags
// are those of a comparison with that.
func (e *encoder) addNumber(d, from uint32, n int64, flags uint32) {
	switch {
	case -1<<12 < n && n <= 0:
		e.emit(subImm|flags|uint32(-n)<<10, d, from, 0)
	case 0 < n && n < 1<<12:
		e.emit(addImm|flags|uint32(n)<<10, d, from, 0)
	default:
		e.constant(number, -n)
		e.emit(sub|flags, d, from, number)
	}
}

func (e *encoder) lea(d uint32, m isa.Mem) {
	from := reg(m.Base)
	if m.Index != isa.None {
		e.emit(add|uint32(m.Shift)<<10, d, from, reg(m.Index))
		from = d
	}
	if m.Offset != 0 || m.Index == isa.None {
		e.addNumber(d, from, int64(m.Offset), 0)
	}
}

// An operand is an address that one instruction can have.
type operand struct {
	base, index uint32
	indexed     bool
	shifted     bool
	offset      int32
}

// simplify emits what it takes to reach size bytes at m.
func (e *encoder) simplify(m isa.Mem, size int32) operand {
	o := operand{base: reg(m.Base), offset: m.Offset}
	switch {
	case !fitsUnscaled(m.Offset) && !fitsScaled(m.Offset, size):
		e.lea(address, m)
		return operand{base: address}
	case m.Index == isa.None:
	case m.Offset == 0 && (m.Shift == 0 || 1<<m.Shift == size):
		o.index, o.indexed, o.shifted = reg(m.Index), true, m.Shift != 0
	default:
		m.Offset, o.base = 0, address
		e.lea(address, m)
	}
	return o
}

func fitsUnscaled(offset int32) bool { return -256 <= offset && offset < 256 }

func fitsScaled(offset, size int32) bool {
	return offset >= 0 && offset%size == 0 && offset/size < 1<<12
}

func (e *encoder) access(op uint32, size int32, t uint32, m isa.Mem) {
	e.transfer(op, size, t, e.simplify(m, size))
}

func (e *encoder) transfer(op uint32, size int32, t uint32, o operand) {
	const byRegister, shifted, scaled = 0x00206800, 0x1000, 0x01000000
	op |= [...]uint32{2: 1, 4: 2, 8: 3, isa.Lanes: 0}[size] << 30
	switch {
	case o.shifted:
		e.emit(op|byRegister|shifted, t, o.base, o.index)
	case o.indexed:
		e.emit(op|byRegister, t, o.base, o.index)
	case fitsScaled(o.offset, size):
		e.emit(op|scaled|uint32(o.offset/size)<<10, t, o.base, 0)
	default:
		e.emit(op|uint32(o.offset)&0x1FF<<12, t, o.base, 0)
	}
}
