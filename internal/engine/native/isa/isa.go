// Package isa is the small set of operations in which native code is written.
// Packages amd64 and arm64 only encode them.
package isa

// A Reg is a 64-bit register. The names say what the lowering keeps there.
type Reg uint8

// The registers.
const (
	None Reg = iota
	Ctx
	Text
	Pos
	End
	SP
	Regs
	Fuel
	A
	B
	C
	D
	E
	F
	NumRegs
)

// A Vec is a register of Lanes bytes.
type Vec uint8

// The sizes of the vector registers.
const (
	Lanes   = 16
	NumVecs = 15
)

// A Mem is the address Base + Index<<Shift + Offset. Shift is at most 3.
type Mem struct {
	Base, Index Reg
	Shift       uint8
	Offset      int32
}

// At returns the address base + offset.
func At(base Reg, offset int) Mem { return Mem{Base: base, Offset: int32(offset)} }

// Sum returns the address base + index + offset.
func Sum(base, index Reg, offset int) Mem { return Mem{base, index, 0, int32(offset)} }

// Word returns the address of word index + n after base.
func Word(base, index Reg, n int) Mem { return Mem{base, index, 3, int32(8 * n)} }

// A Label names a place in the code. The zero Label is none.
type Label int32

// A Cond is a comparison.
type Cond uint8

// The comparisons, in pairs of opposites. Below and Above are unsigned.
const (
	Eq Cond = iota
	Ne
	Lt
	Ge
	Le
	Gt
	Below
	NotBelow
	NotAbove
	Above
	NumConds
)

// Not returns the opposite of c.
func (c Cond) Not() Cond { return c ^ 1 }

// An Op is an operation. X and Y are an Inst's registers, V and W its vectors.
// Imm fits 32 bits, signed, except in a Const.
type Op uint8

// The operations.
const (
	Mark  Op = iota // Label is here
	Align           // pad to a multiple of 16 bytes

	Move    // X = Y
	Const   // X = Imm
	Address // X = where Label is
	Lea     // X = Mem, the address itself
	Sub     // X -= Y
	And     // X &= Y
	Or      // X |= Y
	Xor     // X ^= Y
	Min     // X = the lower of X and Y, signed
	AndImm  // X &= Imm
	OrImm   // X |= Imm
	XorImm  // X ^= Imm
	Shl     // X <<= Imm
	Shr     // X >>= Imm, unsigned
	ShrByC  // X >>= C, unsigned, where C < 64
	Lowest  // X = the index of the lowest bit of Y, which is not 0
	Highest // X = that of the highest

	Load     // X = the Size bytes at Mem, unsigned
	Store    // the 8 bytes at Mem = X
	StoreImm // the 8 bytes at Mem = Imm

	// These go to Label if the comparison holds.
	If       // X Cond Y
	IfImm    // X Cond Imm
	IfMem    // X Cond the 8 bytes at Mem
	IfLoaded // the Size bytes at Mem are Eq or Ne to the low bytes of Imm
	IfMask   // X&Imm is Eq or Ne to 0
	IfBit    // bit Y%64 of X is Eq or Ne to 0

	Spend   // Fuel -= Imm, and if there is a Label go there if that is negative
	Jump    // go to Label
	JumpMem // go to the address at Mem

	// Wherever the subject is read, the return address into Go is where a leaf function
	// has it: on top of the stack, or in the link register. The runtime can then turn a
	// fault into a panic. So a subroutine keeps its own return address elsewhere.
	Enter  // the first operation after a call from Go
	Leave  // return to Go
	Call   // call Label, which must not call anything
	Called // the first operation after a Call; it may keep the return address at Mem
	Return // from a Call, with the same Mem

	VLoad   // V = the bytes at Mem
	VStore  // the bytes at Mem = V
	VMove   // V = W
	VAnd    // V &= W
	VOr     // V |= W
	VXor    // V ^= W
	VSub    // V -= W, in each byte
	VMin    // V = the lower of V and W, unsigned, in each byte
	VEq     // V = 0xFF in each byte where it equals W, and 0 elsewhere
	VShr4   // V >>= 4 in each byte, with anything in the high four bits
	VLookup // V = V[W] in each byte, where W is below 16, or 0 where it is 0x80 or more
	VMask   // X = the top bit of each byte of V

	// Some processors can run the vector operations on two vectors at once, which Builder.Double
	// selects. Only those have the next two.
	VRepeat // each vector of V = the Lanes bytes at Mem
	VSingle // the operations that follow are on one vector again

	NumOps
)

// An Inst is an operation with its operands.
type Inst struct {
	Op    Op
	Cond  Cond
	Size  uint8 // of a load, or 2*Lanes for two vectors at once
	X, Y  Reg
	V, W  Vec
	Label Label
	Mem   Mem
	Imm   int64
}

// An Encoder returns the machine code of a program, and the offset in it of each
// instruction and of the end. The code works wherever it is put, at a multiple of
// 16 bytes. It must be shorter than MaxBytes.
type Encoder func(insts []Inst, labels int) (code []byte, offsets []int32)

// MaxBytes is how far a branch can reach on every processor.
const MaxBytes = 1 << 20
