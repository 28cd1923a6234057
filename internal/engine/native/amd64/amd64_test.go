package amd64_test

import (
	"fmt"
	"slices"
	"testing"

	"golang.org/x/arch/x86/x86asm"

	"github.com/regex/regex/internal/engine/native/amd64"
	. "github.com/regex/regex/internal/engine/native/isa"
	"github.com/regex/regex/internal/engine/native/isa/isatest"
)

var (
	regs = [NumRegs]x86asm.Reg{
		Ctx: x86asm.RDI, Text: x86asm.RSI, Pos: x86asm.RBX, End: x86asm.R11, SP: x86asm.R15, Regs: x86asm.R12, Fuel: x86asm.R13,
		A: x86asm.RAX, B: x86asm.RDX, C: x86asm.RCX, D: x86asm.R8, E: x86asm.R9, F: x86asm.R10,
	}
	jumps = [NumConds]string{"JE", "JNE", "JL", "JGE", "JLE", "JG", "JB", "JAE", "JBE", "JA"}
	names = [NumOps]string{
		Move: "MOV", Sub: "SUB", And: "AND", Or: "OR", Xor: "XOR", Lowest: "TZCNT", Highest: "BSR", AndImm: "AND", OrImm: "OR",
		XorImm: "XOR", Shl: "SHL", Shr: "SHR", VMove: "MOVDQA", VAnd: "PAND", VOr: "POR", VXor: "PXOR", VSub: "PSUBB",
		VMin: "PMINUB", VEq: "PCMPEQB", VLookup: "PSHUFB",
	}
)

func line(op string, args ...any) string { return fmt.Sprintln(append([]any{op}, args...)...) }

// disassemble writes each instruction as line does, with the offset that a branch leads to.
func disassemble(t *testing.T, code []byte, from, to int32) (lines []string) {
	for at := int(from); at < int(to); {
		in, err := x86asm.Decode(code[at:to], 64)
		if err != nil {
			t.Fatalf("%x: %v", code[at:to], err)
		}
		at += in.Len
		var args []any
		for _, arg := range in.Args {
			switch arg := arg.(type) {
			case nil:
			case x86asm.Rel:
				args = append(args, at+int(arg))
			case x86asm.Imm:
				if in.MemBytes == 1 || in.MemBytes == 2 { // the disassembler leaves a narrow number unsigned
					arg = arg << (64 - 8*in.MemBytes) >> (64 - 8*in.MemBytes)
				}
				args = append(args, int64(arg))
			case x86asm.Mem:
				if arg.Base == x86asm.RIP {
					args = append(args, at+int(int32(arg.Disp)))
				} else {
					args = append(args, address(arg.Base, arg.Index, int(arg.Scale), int32(arg.Disp), in.MemBytes))
				}
			default:
				args = append(args, arg)
			}
		}
		lines = append(lines, line(in.Op.String(), args...))
	}
	return lines
}

func address(base, index x86asm.Reg, scale int, offset int32, size int) string {
	if index == 0 {
		scale = 0
	}
	return fmt.Sprint("[", base, index, scale, offset, "]:", size)
}

func expected(in Inst, target int) []string {
	x, y, v, w := regs[in.X], regs[in.Y], x86asm.X0+x86asm.Reg(in.V), x86asm.X0+x86asm.Reg(in.W)
	low := x - x86asm.RAX + x86asm.EAX
	mem := func(size int) string {
		return address(regs[in.Mem.Base], regs[in.Mem.Index], 1<<in.Mem.Shift, in.Mem.Offset, size)
	}
	one := func(op string, args ...any) []string { return []string{line(op, args...)} }
	branch := func(op string, args ...any) []string { return append(one(op, args...), line(jumps[in.Cond], target)) }
	switch in.Op {
	case Move, Sub, And, Or, Xor, Lowest, Highest:
		return one(names[in.Op], x, y)
	case AndImm, OrImm, XorImm, Shl, Shr:
		return one(names[in.Op], x, in.Imm)
	case Const:
		if in.Imm>>32 == 0 {
			return one("MOV", low, int32(in.Imm))
		}
		return one("MOV", x, in.Imm)
	case Address:
		return one("LEA", x, target)
	case Lea:
		if in.Mem.Base == in.X && in.Mem.Index == None {
			return one("ADD", x, in.Mem.Offset)
		}
		return one("LEA", x, mem(0))
	case Min:
		return append(one("CMP", x, y), line("CMOVG", x, y))
	case ShrByC:
		return one("SHR", x, x86asm.CL)
	case Load:
		return [...][]string{1: one("MOVZX", low, mem(1)), 2: one("MOVZX", low, mem(2)), 4: one("MOV", low, mem(4)), 8: one("MOV", x, mem(8))}[in.Size]
	case Store:
		return one("MOV", mem(8), x)
	case StoreImm:
		return one("MOV", mem(8), in.Imm)
	case If:
		return branch("CMP", x, y)
	case IfImm:
		return branch("CMP", x, in.Imm)
	case IfMem:
		return branch("CMP", x, mem(8))
	case IfLoaded:
		unused := 64 - 8*in.Size
		return branch("CMP", mem(int(in.Size)), in.Imm<<unused>>unused)
	case IfMask:
		return branch("TEST", x, in.Imm)
	case IfBit:
		return append(one("BT", x, y), line([...]string{Eq: "JAE", Ne: "JB"}[in.Cond], target))
	case Spend:
		in.Cond = Lt
		if in.Label != 0 {
			return branch("SUB", regs[Fuel], in.Imm)
		}
		return one("SUB", regs[Fuel], in.Imm)
	case Jump:
		return one("JMP", target)
	case JumpMem:
		return one("JMP", mem(8))
	case Call:
		return one("CALL", target)
	case Called:
		return one("POP", mem(8))
	case Return:
		return append(one("PUSH", mem(8)), line("RET"))
	case Leave:
		return one("RET")
	case Enter:
		return nil
	case VLoad:
		return one("MOVDQU", v, mem(Lanes))
	case VStore:
		return one("MOVDQU", mem(Lanes), v)
	case VShr4:
		return one("PSRLW", v, 4)
	case VMask:
		return one("PMOVMSKB", low, v)
	}
	return one(names[in.Op], v, w)
}

func TestEveryOperationAgreesWithTheDisassembler(t *testing.T) {
	for in := range isatest.All() {
		code, offsets := amd64.Encode([]Inst{{Op: Mark, Label: isatest.Target}, in}, 2)
		if got, want := disassemble(t, code, 0, offsets[2]), expected(in, 0); !slices.Equal(got, want) {
			t.Fatalf("%v: got %q, want %q", in, got, want)
		}
	}
}

func TestBranchesReachAcrossAnyDistanceAndPadding(t *testing.T) {
	branch, mark := Inst{Op: If, X: A, Y: B, Label: isatest.Target}, Inst{Op: Mark, Label: isatest.Target}
	for n := range 80 {
		filler := append(slices.Repeat([]Inst{{Op: Move, X: A, Y: B}}, n), Inst{Op: Align})
		program := slices.Concat([]Inst{branch}, filler, []Inst{mark}, filler, []Inst{branch})
		code, offsets := amd64.Encode(program, 2)
		target := offsets[n+2]
		for _, i := range []int{0, len(program) - 1} {
			if got, want := disassemble(t, code, offsets[i], offsets[i+1]), expected(branch, int(target)); !slices.Equal(got, want) || target%16 != 0 {
				t.Fatalf("over %d instructions: got %q, want %q", n, got, want)
			}
		}
		for _, padding := range disassemble(t, code, offsets[n+1], target) {
			if padding[:3] != "NOP" {
				t.Fatalf("the padding has %q", padding)
			}
		}
	}
}

// The disassembler has no AVX2. These bytes are those of GNU as, with {vex3}.
func TestOperationsOnTwoVectors(t *testing.T) {
	for want, in := range map[string]Inst{
		"c4e17e6f441e20": {Op: VLoad, Mem: Sum(Text, Pos, 32)},                                    // vmovdqu ymm0,[rsi+rbx*1+0x20]
		"c4017e6f4cc4ff": {Op: VLoad, V: 9, Mem: Mem{Base: Regs, Index: D, Shift: 3, Offset: -1}}, // vmovdqu ymm9,[r12+r8*8-0x1]
		"c4617e7f37":     {Op: VStore, V: 14, Mem: At(Ctx, 0)},                                    // vmovdqu [rdi],ymm14
		"c4e27d5a6110":   {Op: VRepeat, V: 4, Mem: At(C, 16)},                                     // vbroadcasti128 ymm4,[rcx+0x10]
		"c4427d5a2a":     {Op: VRepeat, V: 13, Mem: At(F, 0)},                                     // vbroadcasti128 ymm13,[r10]
		"c4e165dbd8":     {Op: VAnd, V: 3},                                                        // vpand ymm3,ymm3,ymm0
		"c4c175ebce":     {Op: VOr, V: 1, W: 14},                                                  // vpor ymm1,ymm1,ymm14
		"c4411defe1":     {Op: VXor, V: 12, W: 9},                                                 // vpxor ymm12,ymm12,ymm9
		"c4c17df8c0":     {Op: VSub, W: 8},                                                        // vpsubb ymm0,ymm0,ymm8
		"c4e175dacd":     {Op: VMin, V: 1, W: 5},                                                  // vpminub ymm1,ymm1,ymm5
		"c4613d74c2":     {Op: VEq, V: 8, W: 2},                                                   // vpcmpeqb ymm8,ymm8,ymm2
		"c4620d00f0":     {Op: VLookup, V: 14},                                                    // vpshufb ymm14,ymm14,ymm0
		"c4c13571d104":   {Op: VShr4, V: 9},                                                       // vpsrlw ymm9,ymm9,0x4
		"c4c17d6fd2":     {Op: VMove, V: 2, W: 10},                                                // vmovdqa ymm2,ymm10
		"c4617dd7c3":     {Op: VMask, X: D, V: 3},                                                 // vpmovmskb r8d,ymm3
	} {
		in.Size = 2 * Lanes
		const vzeroupper = "c5f877"
		if code, _ := amd64.Encode([]Inst{in, {Op: VSingle}}, 0); fmt.Sprintf("%x", code) != want+vzeroupper {
			t.Errorf("%v: got %x, want %s", in, code, want)
		}
	}
}
