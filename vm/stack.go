package vm

import (
	"math/bits"

	"github.com/regex/regex/internal/bytecode"
)

// A frame is an entry of the backtracking stack. It is one of:
//
//   - a choice: tag indexes Code.Resume, and value is the position to resume at;
//   - an undoing: tag is the complement of a register, and value its old value;
//   - an operand of the frame above it: tag is operand, which resumes at a Fail.
type frame struct{ tag, value int }

const operand = 0

const (
	wordBytes  = bits.UintSize / 8
	frameBytes = 2 * wordBytes
)

// push is for code outside the dispatch loop. It spends fuel, which keeps the
// room that refuel has promised to the loop.
func (m *Machine) push(tag, value int) {
	if m.sp < len(m.stack) || m.growStack() {
		m.stack[m.sp] = frame{tag, value}
		m.sp++
		m.fuel--
	}
}

// growStack makes room for more frames, or stops the search.
func (m *Machine) growStack() bool {
	const least = 64
	more := max(len(m.stack), least)
	if more > 1<<20 {
		more /= 2
	}
	if more = m.allow(more, least/4, frameBytes); more == 0 {
		return false
	}
	stack, ok := grown(m, m.stack, more)
	m.stack = stack
	return ok
}

// grown returns a longer copy of old, or old and false if the search is
// cancelled meanwhile.
func grown[T frame | int](m *Machine, old []T, more int) ([]T, bool) {
	longer := make([]T, len(old)+more)
	for done := 0; done < len(old); done += pollEvery {
		if m.cancelled() {
			return old, false
		}
		copy(longer[done:], old[done:min(done+pollEvery, len(old))])
	}
	return longer, true
}

// set writes a register so that backtracking puts it back. The memo learns
// from the undoings what a path writes, so for it they cannot be left out.
func (m *Machine) set(reg, value int) {
	if m.regs[reg] != value || m.code.Memoized {
		m.push(^reg, m.regs[reg])
		m.regs[reg] = value
	}
}

// local returns the index of the local reg.
func (m *Machine) local(reg int32) int { return m.regs[bytecode.RegWindow] + int(reg) }

// unwind undoes all that has been done since the stack had the given height.
func (m *Machine) unwind(height int) {
	for m.sp > height && m.work(1) {
		m.sp--
		if f := m.stack[m.sp]; f.tag < 0 {
			m.regs[^f.tag] = f.value
		}
	}
	m.resync()
}

// cutKeeping drops the choices of an atomic part. Of its undoings it keeps the
// oldest for each register that outlives it, so the stack shrinks to a bounded
// size however long the part ran.
func (m *Machine) cutKeeping(in *bytecode.Inst) {
	reg := m.local(in.Reg)
	height, top := m.regs[reg], m.sp
	kept := height - int(in.Min)
	keepsLocals, freed := in.Max != 0, false
	m.stamps.reset(m.globals)
	for i := height; i < top; i++ {
		if i%pollEvery == pollEvery-1 && m.cancelled() {
			return
		}
		switch f := m.stack[i]; {
		case f.tag >= 0:
		case keepsLocals, ^f.tag >= bytecode.RegMark && ^f.tag < m.globals && m.stamps.first(^f.tag):
			m.stack[kept] = f
			kept++
		case ^f.tag == bytecode.RegFree && !freed:
			// The calls made inside have returned, and can no longer be resumed.
			m.regs[bytecode.RegFree], freed = f.value, true
		}
	}
	if m.sp = kept; height == int(in.Min) && !keepsLocals {
		m.sp, m.dirty = 0, m.globals-1 // there is no choice left to undo anything for
	}
	if in.Flag {
		m.pos = m.regs[reg+1]
	}
}

// stamps is a set of registers that can be emptied at once.
type stamps struct {
	seen  []uint64
	round uint64
}

func (s *stamps) reset(size int) {
	if s.round++; s.seen == nil {
		s.seen = make([]uint64, size)
	}
}

// first adds reg, and reports whether it is new.
func (s *stamps) first(reg int) bool {
	isNew := s.seen[reg] != s.round
	s.seen[reg] = s.round
	return isNew
}
