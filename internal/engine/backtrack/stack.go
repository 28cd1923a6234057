package backtrack

import (
	"math/bits"

	"github.com/regex/regex/internal/core/bytecode"
	"github.com/regex/regex/internal/core/meter"
)

// A Frame is an entry of the backtracking stack. It is one of:
//
//   - a choice: Tag indexes Code.Resume, and Value is the position to resume at;
//   - an undoing: Tag is the complement of a register, and Value its old value;
//   - an operand of the frame above it: Tag is operand, which resumes at a Fail.
type Frame struct{ Tag, Value int }

const operand = bytecode.ResumeFail

const (
	wordBytes  = bits.UintSize / 8
	frameBytes = 2 * wordBytes
)

// push is for code outside the dispatch loop. It spends fuel, which keeps the
// room that refuel has promised to the loop.
func (m *Machine) push(tag, value int) {
	if m.SP < len(m.Stack) || m.GrowStack() {
		m.Stack[m.SP] = Frame{tag, value}
		m.SP++
		m.Meter.Fuel--
	}
}

// set writes a register so that backtracking puts it back. The memo learns
// from the undoings what a path writes, so for it they cannot be left out.
func (m *Machine) set(reg, value int) {
	if m.Regs[reg] != value || m.memoizes() {
		m.push(^reg, m.Regs[reg])
		m.Regs[reg] = value
	}
}

func (m *Machine) memoizes() bool { return m.Code.Variant&bytecode.Memoized != 0 }

// local returns the index of in's Local.
func (m *Machine) local(in *bytecode.Inst) int { return m.Regs[bytecode.RegWindow] + in.Local() }

// unwind undoes all that has been done since the stack had the given height.
func (m *Machine) unwind(height int) {
	for m.SP > height && m.work(1) {
		m.SP--
		if f := m.Stack[m.SP]; f.Tag < 0 {
			m.Regs[^f.Tag] = f.Value
		}
	}
	m.resync()
}

// onlyChoices reports whether the frames from height to top are few, and none is an undoing.
func (m *Machine) onlyChoices(height, top int) bool {
	const few = 16
	for i := top - 1; i >= height; i-- {
		if m.Stack[i].Tag < 0 || i-height >= few {
			return false
		}
	}
	return true
}

// cutKeeping drops the choices of an atomic part. Of its undoings it keeps the
// oldest for each register that outlives it, so the stack shrinks to a bounded
// size however long the part ran.
func (m *Machine) cutKeeping(in *bytecode.Inst) {
	reg := m.local(in)
	height, top := m.Regs[reg], m.SP
	floor := height - digit(in.Has(bytecode.DropsChoice))
	kept, keepsLocals, freed := floor, in.Has(bytecode.KeepsLocals), false
	m.rare.written.reset(int(m.Code.Globals))
	for i := height; i < top; i++ {
		if i%meter.Stride == meter.Stride-1 && !m.pass(meter.Stride) {
			return
		}
		switch f := m.Stack[i]; {
		case f.Tag >= 0:
		case keepsLocals, ^f.Tag >= bytecode.RegMark && ^f.Tag < int(m.Code.Globals) && m.rare.written.add(^f.Tag):
			m.Stack[kept] = f
			kept++
		case ^f.Tag == bytecode.RegFree && !freed:
			// The calls made inside have returned, and can no longer be resumed.
			m.Regs[bytecode.RegFree], freed = f.Value, true
		}
	}
	m.SP = kept
	if floor == 0 && !keepsLocals {
		m.SP, m.Dirty = 0, int(m.Code.Globals)-1 // there is no choice left to undo anything for
	}
	if in.Has(bytecode.Rewinds) {
		m.Pos = m.Regs[reg+1]
	}
}

// regSet is a set of registers that can be emptied at once.
type regSet struct {
	seen  []uint64
	round uint64
}

func (s *regSet) reset(size int) {
	s.round++
	if len(s.seen) < size {
		s.seen = make([]uint64, size)
	}
}

// add adds reg, and reports whether it is new.
func (s *regSet) add(reg int) bool {
	isNew := s.seen[reg] != s.round
	s.seen[reg] = s.round
	return isNew
}
