package bytecode

import (
	"iter"

	"github.com/regex/regex/internal/charset"
	"github.com/regex/regex/parse"
)

// An Inst is an instruction. Operands that no operation has together share a
// field, so they are reached by accessors, and a setter panics unless the
// operation's Layout has the operand.
type Inst struct {
	Op      Op
	small   byte
	flags   Flag
	a, b, c int32

	Next, Alt *Inst

	class *Class
	table *Table
	rare  *rare
}

// rare holds the operands that few instructions have.
type rare struct {
	targets []*Inst
	regs    []int32
	fold    charset.Folding
	routine *Routine
	keys    *Key
	note    *Note
}

// A Note is what a callout tells the user's function about itself.
type Note struct {
	Number, Offset int
	Text           string
}

// Has reports whether in has the flag f.
func (in *Inst) Has(f Flag) bool { return in.flags&f != 0 }

// Byte returns the byte to consume.
func (in *Inst) Byte() byte { return in.small }

// Anchor returns the anchor to test.
func (in *Inst) Anchor() parse.Anchor { return parse.Anchor(in.small) }

// Inline is a hint: how many bytes of a run are better tested one by one than
// by a vector scan. It is no more than Max.
func (in *Inst) Inline() int { return int(in.small) }

// Text returns the offset and the length of a text in Code.Texts. The mask of a
// FoldedText follows it there.
func (in *Inst) Text() (offset, length int) { return int(in.a), int(in.b) }

// Class returns the characters to test for.
func (in *Inst) Class() *Class { return in.class }

// Table returns what to do for each next byte.
func (in *Inst) Table() *Table { return in.table }

// Min returns the fewest characters.
func (in *Inst) Min() int { return int(in.a) }

// Max returns the most characters, or NoLimit.
func (in *Inst) Max() int { return int(in.b) }

// Reg returns the index of a register.
func (in *Inst) Reg() int { return int(in.a) }

// Local returns the index of a register in the current call's window.
func (in *Inst) Local() int { return int(in.a) }

// Target returns the start register of a group to set, or 0 for none.
func (in *Inst) Target() int { return int(in.b) }

// Value returns a number to store or to compare with.
func (in *Inst) Value() int { return int(in.b) }

// Name returns an index in Code.Marks.
func (in *Inst) Name() int { return int(in.b) }

// Resume returns the index in Code.Resume that the instruction's frames name.
func (in *Inst) Resume() int { return int(in.c) }

// Targets returns further instructions to go on to.
func (in *Inst) Targets() []*Inst { return in.rare.targets }

// Groups returns the start registers of some groups.
func (in *Inst) Groups() []int32 { return in.rare.regs }

// Scopes returns the Local of a verb in each enclosing scope, innermost last.
func (in *Inst) Scopes() []int32 { return in.rare.regs }

// Fold returns the rule for ignoring case, or nil.
func (in *Inst) Fold() charset.Folding { return in.rare.fold }

// Routine returns the routine to call or to return from.
func (in *Inst) Routine() *Routine { return in.rare.routine }

// Note returns the description of a callout.
func (in *Inst) Note() *Note { return in.rare.note }

// Keys returns the first of the keys of a state, or nil.
func (in *Inst) Keys() *Key {
	if in.rare == nil {
		return nil
	}
	return in.rare.keys
}

// Successors yields the instructions that in names.
func (in *Inst) Successors() iter.Seq[*Inst] {
	return func(yield func(*Inst) bool) {
		if in.Next != nil && !yield(in.Next) || in.Alt != nil && !yield(in.Alt) {
			return
		}
		if in.Op.Layout().Operands&OpTargets != 0 {
			for _, target := range in.Targets() {
				if !yield(target) {
					return
				}
			}
		}
		if in.Op == Call {
			yield(in.Routine().Entry)
		}
	}
}

func (in *Inst) with(operand Operand) *Inst {
	if layouts[in.Op].Operands&operand == 0 {
		panic("bytecode: no such operand in " + in.Op.String())
	}
	return in
}

func (in *Inst) withRare(operand Operand) *rare {
	if in.with(operand).rare == nil {
		in.rare = new(rare)
	}
	return in.rare
}

// SetFlag adds f to the flags if on is true.
func (in *Inst) SetFlag(f Flag, on bool) {
	if layouts[in.Op].Flags&f != f {
		panic("bytecode: no such flag in " + in.Op.String())
	}
	if on {
		in.flags |= f
	}
}

// The setters of the operands.

func (in *Inst) SetByte(b byte)               { in.with(OpByte).small = b }
func (in *Inst) SetAnchor(a parse.Anchor)     { in.with(OpAnchor).small = byte(a) }
func (in *Inst) SetInline(n byte)             { in.with(OpInline).small = n }
func (in *Inst) SetText(offset, length int)   { in.with(OpText).a, in.b = int32(offset), int32(length) }
func (in *Inst) SetClass(c *Class)            { in.with(OpClass).class = c }
func (in *Inst) SetTable(t *Table)            { in.with(OpTable).table = t }
func (in *Inst) SetBounds(least, most int32)  { in.with(OpBounds).a, in.b = least, most }
func (in *Inst) SetReg(reg int32)             { in.with(OpReg).a = reg }
func (in *Inst) SetLocal(local int32)         { in.with(OpLocal).a = local }
func (in *Inst) SetTarget(reg int32)          { in.with(OpTarget).b = reg }
func (in *Inst) SetValue(value int32)         { in.with(OpValue).b = value }
func (in *Inst) SetName(index int32)          { in.with(OpName).b = index }
func (in *Inst) SetResume(index int)          { in.with(OpResume).c = int32(index) }
func (in *Inst) SetTargets(targets []*Inst)   { in.withRare(OpTargets).targets = targets }
func (in *Inst) SetGroups(regs []int32)       { in.withRare(OpGroups).regs = regs }
func (in *Inst) SetScopes(locals []int32)     { in.withRare(OpScopes).regs = locals }
func (in *Inst) SetFold(fold charset.Folding) { in.withRare(OpFold).fold = fold }
func (in *Inst) SetRoutine(r *Routine)        { in.withRare(OpRoutine).routine = r }
func (in *Inst) SetKeys(keys *Key)            { in.withRare(OpKeys).keys = keys }
func (in *Inst) SetNote(note *Note)           { in.withRare(OpNote).note = note }

// NoLimit is the Max of a run without an upper bound.
const NoLimit = -1

// WholeAttempt is the Local of a Commit, Prune or Skip that acts on the search.
// Any other holds a height of the stack: the verb drops the choices above it,
// and fails.
const WholeAttempt = -1

// Chunk is the number of bytes of a run that share one entry in the memo.
const Chunk = 16
