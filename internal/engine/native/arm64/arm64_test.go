package arm64_test

// One operation can take several instructions, chosen by its numbers. So the test
// reads the disassembler's text back into what it computes, for made-up registers,
// and compares that with what the operation means.

import (
	"cmp"
	"fmt"
	"math/bits"
	"slices"
	"strconv"
	"strings"
	"testing"

	"golang.org/x/arch/arm64/arm64asm"

	"github.com/regex/regex/internal/engine/native/arm64"
	. "github.com/regex/regex/internal/engine/native/isa"
	"github.com/regex/regex/internal/engine/native/isa/isatest"
)

// A model has the registers, and a record of all else that has been done.
type model struct {
	x       [32]uint64
	effects []string
}

func newModel() *model {
	m := new(model)
	for i := range 31 {
		m.x[i] = uint64(i+1) * 0x9e3779b97f4a7c15
	}
	return m
}

func (m *model) note(words ...any) {
	m.effects = append(m.effects, strings.TrimSpace(fmt.Sprintln(words...)))
}

func loaded(address uint64, size uint8) uint64 { return address * 0xd6e8feb86659fd93 >> (64 - 8*size) }

// value reads a register or a number, with the shift that may follow it.
func (m *model) value(args []string) uint64 {
	var v uint64
	if number, ok := strings.CutPrefix(args[0], "#"); !ok {
		v = *m.reg(args[0])
	} else if n, err := strconv.ParseInt(number, 0, 64); err == nil {
		v = uint64(n)
	} else {
		v, _ = strconv.ParseUint(number, 0, 64)
	}
	if len(args) > 1 {
		v <<= m.value([]string{strings.TrimPrefix(args[1], "lsl ")})
	}
	return v
}

func (m *model) reg(name string) *uint64 {
	if name[1:] == "zr" {
		return new(uint64)
	}
	n, err := strconv.Atoi(name[1:])
	if err != nil {
		panic("no register " + name)
	}
	return &m.x[n]
}

var plain = strings.NewReplacer("[x", "x", ", ", ",")

func (m *model) run(text string, at int) {
	op, rest, _ := strings.Cut(strings.TrimSpace(text), " ")
	args := strings.Split(plain.Replace(rest), ",")
	if _, distance, ok := strings.Cut(args[len(args)-1], ".+"); ok {
		args[len(args)-1] = fmt.Sprint("#", int64(m.value([]string{"#" + distance}))+int64(at))
	}
	if strings.HasPrefix(op, "ld") || strings.HasPrefix(op, "st") {
		args[len(args)-1] = strings.TrimSuffix(args[len(args)-1], "]")
		m.access(op, args)
		return
	}
	if strings.Contains(rest, "v") {
		m.note(op, rest)
		return
	}
	arg := func(i int) uint64 { return m.value(args[i : i+1]) }
	switch op {
	case "mov", "adr":
		*m.reg(args[0]) = m.value(args[1:])
	case "movk":
		*m.reg(args[0]) = arg(0)&^m.value([]string{"#0xffff", args[2]}) | m.value(args[1:])
	case "add", "adds":
		*m.reg(args[0]) = arg(1) + m.value(args[2:])
	case "subs":
		m.note("compare", arg(1), m.value(args[2:]))
		fallthrough
	case "sub":
		*m.reg(args[0]) = arg(1) - m.value(args[2:])
	case "and":
		*m.reg(args[0]) = arg(1) & arg(2)
	case "orr":
		*m.reg(args[0]) = arg(1) | m.value(args[2:])
	case "eor":
		*m.reg(args[0]) = arg(1) ^ arg(2)
	case "lsl":
		*m.reg(args[0]) = arg(1) << arg(2)
	case "lsr":
		*m.reg(args[0]) = arg(1) >> (arg(2) % 64)
	case "rbit":
		*m.reg(args[0]) = bits.Reverse64(arg(1))
	case "clz":
		*m.reg(args[0]) = uint64(bits.LeadingZeros64(arg(1)))
	case "cmp":
		m.note("compare", arg(0), m.value(args[1:]))
	case "cmn":
		m.note("compare", arg(0), -m.value(args[1:]))
	case "tst":
		m.note("compare", arg(0)&arg(1), 0)
	case "csel":
		m.note(op, rest)
	case "ret":
		m.note(op, *m.reg(cmp.Or(args[0], "x30")))
	default:
		m.note(op, arg(0))
	}
}

func (m *model) access(op string, args []string) {
	address, size := m.value(args[1:2]), map[byte]uint8{'w': 4, 'x': 8, 'q': Lanes}[args[0][0]]
	if len(args) > 2 {
		address += m.value(args[2:])
	}
	if narrow := map[byte]uint8{'b': 1, 'h': 2}[op[len(op)-1]]; narrow != 0 {
		size = narrow
	}
	switch {
	case size == Lanes:
		m.note(op[:2], args[0], address)
	case op[0] == 'l':
		*m.reg(args[0]) = loaded(address, size)
	default:
		m.note("st", m.value(args[:1]), address, size)
	}
}

var (
	branches = [NumConds]string{"b.eq", "b.ne", "b.lt", "b.ge", "b.le", "b.gt", "b.cc", "b.cs", "b.ls", "b.hi"}
	names    = [NumOps]string{VAnd: "and", VOr: "orr", VXor: "eor", VSub: "sub", VMin: "umin", VEq: "cmeq"}
)

// mean does what in means, with its label at offset 0.
func (m *model) mean(in Inst) {
	reg := func(r Reg) *uint64 { return &m.x[(r+31)%32] }
	x, y, imm := reg(in.X), *reg(in.Y), uint64(in.Imm)
	address := *reg(in.Mem.Base) + *reg(in.Mem.Index)<<in.Mem.Shift + uint64(in.Mem.Offset)
	v, w := fmt.Sprintf("v%d.16b", in.V), fmt.Sprintf("v%d.16b", in.W)
	branch := func(a, b uint64) {
		m.note("compare", a, b)
		m.note(branches[in.Cond], 0)
	}
	results := [NumOps]uint64{
		Move: y, Const: imm, Lea: address, Sub: *x - y, And: *x & y, Or: *x | y, Xor: *x ^ y,
		AndImm: *x & imm, OrImm: *x | imm, XorImm: *x ^ imm, Shl: *x << imm, Shr: *x >> imm, ShrByC: *x >> (*reg(C) % 64),
		Lowest: uint64(bits.TrailingZeros64(y)), Highest: uint64(bits.Len64(y) - 1), Load: loaded(address, in.Size),
	}
	if in.Op == VOr && in.V == in.W { // the same encoding
		in.Op = VMove
	}
	switch in.Op {
	case Move, Const, Address, Lea, Sub, And, Or, Xor, AndImm, OrImm, XorImm, Shl, Shr, ShrByC, Lowest, Highest, Load:
		*x = results[in.Op]
	case Min:
		m.note("compare", *x, y)
		m.note(fmt.Sprintf("csel x%d, x%[1]d, x%d, le", in.X-1, in.Y-1))
	case Store:
		m.note("st", *x, address, 8)
	case StoreImm:
		m.note("st", imm, address, 8)
	case If:
		branch(*x, y)
	case IfImm:
		branch(*x, imm)
	case IfMem:
		branch(*x, loaded(address, 8))
	case IfLoaded:
		branch(loaded(address, in.Size), imm<<(64-8*in.Size)>>(64-8*in.Size))
	case IfMask:
		branch(*x&imm, 0)
	case IfBit:
		branch(*x>>(y%64)&1, 0)
	case Spend:
		m.note("compare", *reg(Fuel), imm)
		*reg(Fuel) -= imm
		if in.Label != 0 {
			m.note(branches[Lt], 0)
		}
	case Jump:
		m.note("b", 0)
	case JumpMem:
		m.note("br", loaded(address, 8))
	case Call:
		m.note("bl", 0)
	case Called:
		m.x[15], m.x[30] = m.x[30], m.x[14]
	case Return:
		m.note("ret", m.x[15])
	case Enter:
		m.x[14] = m.x[30]
	case Leave:
		m.note("ret", m.x[30])
	case VLoad:
		m.note("ld", fmt.Sprint("q", in.V), address)
	case VStore:
		m.note("st", fmt.Sprint("q", in.V), address)
	case VMove:
		m.note("mov", v+",", w)
	case VShr4:
		m.note("ushr", v+",", v+", #4")
	case VLookup:
		m.note("tbl", v+", {"+v+"},", w)
	case VMask:
		m.effects = []string{
			"ushr v31.16b, " + v + ", #7", "usra v31.8h, v31.8h, #7", "usra v31.4s, v31.4s, #14", "usra v31.2d, v31.2d, #28",
			fmt.Sprintf("umov w%d, v31.b[0]", in.X-1), "umov w17, v31.b[8]",
		}
		*x |= m.x[17] << 8
	default:
		m.note(names[in.Op], v+",", v+",", w)
	}
}

func TestEveryOperationAgreesWithTheDisassembler(t *testing.T) {
	for in := range isatest.All() {
		const before = 4 // so that the label is behind
		code, _ := arm64.Encode([]Inst{{Op: Mark, Label: isatest.Target}, {Op: Leave}, in}, 2)
		got, want := newModel(), newModel()
		var listing []string
		for at := before; at < len(code); at += 4 {
			decoded, err := arm64asm.Decode(code[at:])
			if err != nil {
				t.Fatalf("%v: %x: %v", in, code[at:at+4], err)
			}
			listing = append(listing, arm64asm.GNUSyntax(decoded))
			got.run(listing[len(listing)-1], at)
		}
		want.mean(in)
		for _, scratch := range []int{16, 17} {
			got.x[scratch] = want.x[scratch]
		}
		if got.x != want.x || !slices.Equal(got.effects, want.effects) {
			t.Fatalf("%v is %q:\n got %x %q\nwant %x %q", in, listing, got.x, got.effects, want.x, want.effects)
		}
	}
}
