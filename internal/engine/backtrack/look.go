package backtrack

import (
	"strings"

	"github.com/regex/regex/internal/core/bytecode"
)

// back starts a branch of a lookbehind, as far back as it can.
func (m *Machine) back(in *bytecode.Inst) bool {
	nearest, ok := m.stepBack(m.Pos, in.Min())
	if !ok {
		return false
	}
	m.Pos, _ = m.stepBack(nearest, in.Max()-in.Min())
	if m.Pos < nearest {
		m.push(operand, nearest)
		m.push(in.Resume(), m.Pos)
	}
	return true
}

// stepBack returns the position n characters before pos, or 0 and false.
func (m *Machine) stepBack(pos, n int) (int, bool) {
	if !m.Code.UTF {
		return max(pos-n, 0), pos >= n
	}
	m.work(min(n, pos) / 2)
	for ; n > 0 && pos > 0; n-- {
		_, size := m.view.Before(pos)
		pos -= size
	}
	return pos, n == 0
}

func (m *Machine) runBack(in *bytecode.Inst) bool {
	nearest, count := m.Pos, 0
	for ; count != in.Max() && m.isBehind(in.Class()) && m.work(1); count++ {
		_, size := m.view.Before(m.Pos)
		m.Pos -= size
		if count < in.Min() {
			nearest = m.Pos
		}
	}
	if count < in.Min() {
		return false
	}
	if in.Alt != nil && m.Pos < nearest {
		m.push(operand, nearest)
		m.push(in.Resume(), m.Pos)
	}
	return true
}

func (m *Machine) textBack(in *bytecode.Inst) bool {
	text, _ := m.Code.Text(in)
	ok := m.work(len(text)/16) && strings.HasSuffix(m.view.Text[:m.Pos], text)
	if ok {
		m.Pos -= len(text)
	}
	return ok
}

// forward tries a branch of a lookbehind one character nearer.
func (m *Machine) forward(in *bytecode.Inst) {
	_, size := m.view.After(m.Pos)
	m.Pos += size
	if m.Pos < m.Stack[m.SP-1].Value {
		m.push(in.Resume(), m.Pos)
	} else {
		m.SP--
	}
}

func (m *Machine) scanEnter(in *bytecode.Inst) bool {
	start, end, ok := m.firstSet(in.Groups())
	if ok {
		m.set(m.local(in), m.Pos)
		m.set(m.local(in)+1, m.Regs[bytecode.RegEnd])
		m.moveTo(in, start, end)
	}
	return ok
}

func (m *Machine) scanLeave(in *bytecode.Inst) {
	saved := m.local(in)
	m.moveTo(in, m.Regs[saved], m.Regs[saved+1])
}

// moveTo sets the position and the end of the subject. The frame that it pushes
// first is resumed just after RegEnd has been put back.
func (m *Machine) moveTo(in *bytecode.Inst, pos, end int) {
	m.push(in.Resume(), 0)
	m.set(bytecode.RegEnd, end)
	m.Pos = pos
	m.resync()
}
