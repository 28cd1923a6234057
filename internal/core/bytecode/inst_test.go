package bytecode

import (
	"slices"
	"testing"

	"github.com/regex/regex/parse"
)

// A probe sets one operand to a value that no other has, and tells whether it is still there.
type probe struct {
	set func(*Inst)
	has func(*Inst) bool
}

func probes() map[Operand]probe {
	class, table, routine, key, note, target := new(Class), new(Table), new(Routine), new(Key), new(Note), new(Inst)
	return map[Operand]probe{
		OpByte:    {func(in *Inst) { in.SetByte(101) }, func(in *Inst) bool { return in.Byte() == 101 }},
		OpAnchor:  {func(in *Inst) { in.SetAnchor(parse.AtLineEnd) }, func(in *Inst) bool { return in.Anchor() == parse.AtLineEnd }},
		OpInline:  {func(in *Inst) { in.SetInline(102) }, func(in *Inst) bool { return in.Inline() == 102 }},
		OpText:    {func(in *Inst) { in.SetText(1, 2) }, func(in *Inst) bool { at, n := in.Text(); return at == 1 && n == 2 }},
		OpClass:   {func(in *Inst) { in.SetClass(class) }, func(in *Inst) bool { return in.Class() == class }},
		OpTable:   {func(in *Inst) { in.SetTable(table) }, func(in *Inst) bool { return in.Table() == table }},
		OpBounds:  {func(in *Inst) { in.SetBounds(3, 4) }, func(in *Inst) bool { return in.Min() == 3 && in.Max() == 4 }},
		OpReg:     {func(in *Inst) { in.SetReg(5) }, func(in *Inst) bool { return in.Reg() == 5 }},
		OpLocal:   {func(in *Inst) { in.SetLocal(6) }, func(in *Inst) bool { return in.Local() == 6 }},
		OpTarget:  {func(in *Inst) { in.SetTarget(7) }, func(in *Inst) bool { return in.Target() == 7 }},
		OpValue:   {func(in *Inst) { in.SetValue(8) }, func(in *Inst) bool { return in.Value() == 8 }},
		OpName:    {func(in *Inst) { in.SetName(9) }, func(in *Inst) bool { return in.Name() == 9 }},
		OpResume:  {func(in *Inst) { in.SetResume(10) }, func(in *Inst) bool { return in.Resume() == 10 }},
		OpTargets: {func(in *Inst) { in.SetTargets([]*Inst{target}) }, func(in *Inst) bool { return in.Targets()[0] == target }},
		OpGroups:  {func(in *Inst) { in.SetGroups([]int32{11}) }, func(in *Inst) bool { return slices.Equal(in.Groups(), []int32{11}) }},
		OpScopes:  {func(in *Inst) { in.SetScopes([]int32{12}) }, func(in *Inst) bool { return slices.Equal(in.Scopes(), []int32{12}) }},
		OpFold:    {func(in *Inst) { in.SetFold(nil) }, func(in *Inst) bool { return in.Fold() == nil }},
		OpRoutine: {func(in *Inst) { in.SetRoutine(routine) }, func(in *Inst) bool { return in.Routine() == routine }},
		OpKeys:    {func(in *Inst) { in.SetKeys(key) }, func(in *Inst) bool { return in.Keys() == key }},
		OpNote:    {func(in *Inst) { in.SetNote(note) }, func(in *Inst) bool { return in.Note() == note }},
	}
}

func TestNoTwoOperandsOfAnOperationShareAField(t *testing.T) {
	all := probes()
	for op := range Ops {
		in, left := &Inst{Op: op}, op.Layout().Operands
		for operand, p := range all {
			if left&operand != 0 {
				p.set(in)
			}
		}
		for operand, p := range all {
			if left&operand != 0 && p.has(in) {
				left &^= operand
			}
		}
		if left != 0 || op.String() == "" {
			t.Errorf("operation %d, %q, has lost the operands %#x", op, op, left)
		}
	}
}

func TestAnOperandOutsideTheLayoutCannotBeSet(t *testing.T) {
	for operand, p := range probes() {
		func() {
			defer func() {
				if recover() == nil {
					t.Errorf("operand %#x was set on a Fail", operand)
				}
			}()
			p.set(&Inst{Op: Fail})
		}()
	}
}
