package isa

// A Builder collects a program. It has a method for each operation.
type Builder struct {
	Insts  []Inst
	Labels int   // one more than the highest
	size   uint8 // of the vector operations
}

// NewLabel returns a label that is yet to be marked.
func (b *Builder) NewLabel() Label {
	b.Labels = max(b.Labels, 1) + 1
	return Label(b.Labels - 1)
}

// Here returns a label for the next instruction.
func (b *Builder) Here() Label {
	l := b.NewLabel()
	b.Mark(l)
	return l
}

// add is kept out of line: it has hundreds of callers, and a copy in each would add
// over 100 KB to every program.
//
//go:noinline
func (b *Builder) add(in Inst) { b.Insts = append(b.Insts, in) }

// Mark also drops a jump to l just before it, and turns round a branch that only
// leads over a jump.
func (b *Builder) Mark(l Label) {
	n := len(b.Insts)
	switch {
	case n > 0 && b.Insts[n-1].Op == Jump && b.Insts[n-1].Label == l:
		b.Insts = b.Insts[:n-1]
	case n > 1 && b.Insts[n-1].Op == Jump && b.Insts[n-2].Op >= If && b.Insts[n-2].Op <= IfBit && b.Insts[n-2].Label == l:
		branch := &b.Insts[n-2]
		branch.Cond, branch.Label = branch.Cond.Not(), b.Insts[n-1].Label
		b.Insts = b.Insts[:n-1]
	}
	b.add(Inst{Op: Mark, Label: l})
}

// Add is a Lea that adds n to x, or nothing if that is 0.
func (b *Builder) Add(x Reg, n int) {
	if n != 0 {
		b.Lea(x, At(x, n))
	}
}

func (b *Builder) Align()                 { b.add(Inst{Op: Align}) }
func (b *Builder) Move(x, y Reg)          { b.add(Inst{Op: Move, X: x, Y: y}) }
func (b *Builder) Const(x Reg, n int64)   { b.add(Inst{Op: Const, X: x, Imm: n}) }
func (b *Builder) Address(x Reg, l Label) { b.add(Inst{Op: Address, X: x, Label: l}) }
func (b *Builder) Lea(x Reg, m Mem)       { b.add(Inst{Op: Lea, X: x, Mem: m}) }
func (b *Builder) Sub(x, y Reg)           { b.add(Inst{Op: Sub, X: x, Y: y}) }
func (b *Builder) And(x, y Reg)           { b.add(Inst{Op: And, X: x, Y: y}) }
func (b *Builder) Or(x, y Reg)            { b.add(Inst{Op: Or, X: x, Y: y}) }
func (b *Builder) Xor(x, y Reg)           { b.add(Inst{Op: Xor, X: x, Y: y}) }
func (b *Builder) Min(x, y Reg)           { b.add(Inst{Op: Min, X: x, Y: y}) }
func (b *Builder) AndImm(x Reg, n int)    { b.add(Inst{Op: AndImm, X: x, Imm: int64(n)}) }
func (b *Builder) OrImm(x Reg, n int)     { b.add(Inst{Op: OrImm, X: x, Imm: int64(n)}) }
func (b *Builder) XorImm(x Reg, n int)    { b.add(Inst{Op: XorImm, X: x, Imm: int64(n)}) }
func (b *Builder) Shl(x Reg, n int)       { b.add(Inst{Op: Shl, X: x, Imm: int64(n)}) }
func (b *Builder) Shr(x Reg, n int)       { b.add(Inst{Op: Shr, X: x, Imm: int64(n)}) }
func (b *Builder) ShrByC(x Reg)           { b.add(Inst{Op: ShrByC, X: x}) }
func (b *Builder) Lowest(x, y Reg)        { b.add(Inst{Op: Lowest, X: x, Y: y}) }
func (b *Builder) Highest(x, y Reg)       { b.add(Inst{Op: Highest, X: x, Y: y}) }

func (b *Builder) Load(size int, x Reg, m Mem) {
	b.add(Inst{Op: Load, Size: uint8(size), X: x, Mem: m})
}
func (b *Builder) Store(m Mem, x Reg)    { b.add(Inst{Op: Store, X: x, Mem: m}) }
func (b *Builder) StoreImm(m Mem, n int) { b.add(Inst{Op: StoreImm, Mem: m, Imm: int64(n)}) }

func (b *Builder) If(x Reg, c Cond, y Reg, l Label) {
	b.add(Inst{Op: If, X: x, Cond: c, Y: y, Label: l})
}

func (b *Builder) IfImm(x Reg, c Cond, n int, l Label) {
	b.add(Inst{Op: IfImm, X: x, Cond: c, Imm: int64(n), Label: l})
}

func (b *Builder) IfMem(x Reg, c Cond, m Mem, l Label) {
	b.add(Inst{Op: IfMem, X: x, Cond: c, Mem: m, Label: l})
}

func (b *Builder) IfLoaded(size int, m Mem, c Cond, n int32, l Label) {
	b.add(Inst{Op: IfLoaded, Size: uint8(size), Mem: m, Cond: c, Imm: int64(n), Label: l})
}

func (b *Builder) IfMask(x Reg, mask int, c Cond, l Label) {
	b.add(Inst{Op: IfMask, X: x, Imm: int64(mask), Cond: c, Label: l})
}

func (b *Builder) IfBit(x, y Reg, c Cond, l Label) {
	b.add(Inst{Op: IfBit, X: x, Y: y, Cond: c, Label: l})
}

func (b *Builder) Spend(n int, l Label) { b.add(Inst{Op: Spend, Imm: int64(n), Label: l}) }
func (b *Builder) Jump(l Label)         { b.add(Inst{Op: Jump, Label: l}) }
func (b *Builder) JumpMem(m Mem)        { b.add(Inst{Op: JumpMem, Mem: m}) }
func (b *Builder) Call(l Label)         { b.add(Inst{Op: Call, Label: l}) }
func (b *Builder) Called(link Mem)      { b.add(Inst{Op: Called, Mem: link}) }
func (b *Builder) Return(link Mem)      { b.add(Inst{Op: Return, Mem: link}) }
func (b *Builder) Enter()               { b.add(Inst{Op: Enter}) }
func (b *Builder) Leave()               { b.add(Inst{Op: Leave}) }

// Double makes the vector operations up to the next Single work on two vectors at once. No branch may
// lead into those or out of them.
func (b *Builder) Double() { b.size = 2 * Lanes }

// Single undoes Double, if that is in force.
func (b *Builder) Single() {
	if b.size != 0 {
		b.size = 0
		b.add(Inst{Op: VSingle})
	}
}

// Width returns the bytes that a vector operation works on.
func (b *Builder) Width() int { return max(int(b.size), Lanes) }

// VConst loads the same Lanes bytes into each vector of v.
func (b *Builder) VConst(v Vec, m Mem) {
	op := VLoad
	if b.size != 0 {
		op = VRepeat
	}
	b.add(Inst{Op: op, Size: b.size, V: v, Mem: m})
}

func (b *Builder) VLoad(v Vec, m Mem)  { b.add(Inst{Op: VLoad, Size: b.size, V: v, Mem: m}) }
func (b *Builder) VStore(m Mem, v Vec) { b.add(Inst{Op: VStore, Size: b.size, V: v, Mem: m}) }
func (b *Builder) VMask(x Reg, v Vec)  { b.add(Inst{Op: VMask, Size: b.size, X: x, V: v}) }
func (b *Builder) VShr4(v Vec)         { b.add(Inst{Op: VShr4, Size: b.size, V: v}) }

// Vector adds one of the operations that have V and W.
func (b *Builder) Vector(op Op, v, w Vec) { b.add(Inst{Op: op, Size: b.size, V: v, W: w}) }
