package isa

import (
	"fmt"
	"strings"
)

var regNames = [NumRegs]string{"-", "ctx", "text", "pos", "end", "sp", "regs", "fuel", "a", "b", "c", "d", "e", "f"}

func (r Reg) String() string { return regNames[r] }

var condNames = [NumConds]string{"==", "!=", "<", ">=", "<=", ">", "<u", ">=u", "<=u", ">u"}

func (c Cond) String() string { return condNames[c] }

func (m Mem) String() string {
	text := m.Base.String()
	if m.Index != None {
		text += "+" + m.Index.String()
	}
	if m.Shift != 0 {
		text += fmt.Sprint("*", 1<<m.Shift)
	}
	if m.Offset != 0 {
		text += fmt.Sprintf("%+d", m.Offset)
	}
	return text
}

// In a format a capital letter stands for an operand.
var formats = [NumOps]string{
	Mark: "L:", Align: "align",
	Move: "X = Y", Const: "X = I", Address: "X = &L", Lea: "X = M", Sub: "X -= Y", And: "X &= Y", Or: "X |= Y", Xor: "X ^= Y",
	Min: "X = min(X, Y)", AndImm: "X &= I", OrImm: "X |= I", XorImm: "X ^= I", Shl: "X <<= I", Shr: "X >>= I", ShrByC: "X >>= c",
	Lowest: "X = lowest(Y)", Highest: "X = highest(Y)",
	Load: "X = [M]:S", Store: "[M] = X", StoreImm: "[M] = I",
	If: "if X C Y goto L", IfImm: "if X C I goto L", IfMem: "if X C [M] goto L", IfLoaded: "if [M]:S C I goto L",
	IfMask: "if X&I C 0 goto L", IfBit: "if X>>Y&1 C 0 goto L",
	Spend: "fuel -= I", Jump: "goto L", JumpMem: "goto [M]", Call: "call L", Called: "called", Return: "return", Enter: "enter", Leave: "leave",
	VLoad: "V = [M]", VStore: "[M] = V", VMove: "V = W", VAnd: "V &= W", VOr: "V |= W", VXor: "V ^= W", VSub: "V -= W",
	VMin: "V = min(V, W)", VEq: "V = V == W", VShr4: "V >>= 4", VLookup: "V = V[W]", VMask: "X = mask(V)",
	VRepeat: "V = repeat([M])", VSingle: "single",
}

func (in Inst) String() string {
	format := formats[in.Op]
	if in.Op == Spend && in.Label != 0 {
		format += "; if fuel < 0 goto L"
	}
	if in.Size == 2*Lanes {
		format += " twice"
	}
	imm := fmt.Sprint(in.Imm)
	if in.Imm > 9 {
		imm = fmt.Sprintf("%#x", in.Imm)
	}
	return strings.NewReplacer(
		"X", in.X.String(), "Y", in.Y.String(), "V", fmt.Sprint("v", in.V), "W", fmt.Sprint("v", in.W), "M", in.Mem.String(),
		"I", imm, "S", fmt.Sprint(in.Size), "C", in.Cond.String(), "L", fmt.Sprint("L", in.Label),
	).Replace(format)
}
