package vm

import "github.com/regex/regex/internal/bytecode"

// back starts a branch of a lookbehind, as far back as it can.
func (m *Machine) back(in *bytecode.Inst) bool {
	nearest, ok := m.stepBack(m.pos, int(in.Min))
	if !ok {
		return false
	}
	m.pos, _ = m.stepBack(nearest, int(in.Max-in.Min))
	if m.pos < nearest {
		m.push(operand, nearest)
		m.push(int(in.Resume), m.pos)
	}
	return true
}

// stepBack returns the position n characters before pos, or 0 and false.
func (m *Machine) stepBack(pos, n int) (int, bool) {
	if !m.prog.UTF {
		return max(pos-n, 0), pos >= n
	}
	m.work(min(n, pos) / scanRate)
	for ; n > 0 && pos > 0; n-- {
		_, size := m.decodeBefore(pos)
		pos -= size
	}
	return pos, n == 0
}

// forward tries a branch of a lookbehind one character nearer.
func (m *Machine) forward(in *bytecode.Inst) {
	_, size := m.decode(m.pos)
	if m.pos += size; m.pos < m.stack[m.sp-1].value {
		m.push(int(in.Resume), m.pos)
	} else {
		m.sp--
	}
}

func (m *Machine) scanEnter(in *bytecode.Inst) bool {
	start, end, ok := m.firstSet(in.Refs)
	if ok {
		m.set(m.local(in.Reg), m.pos)
		m.set(m.local(in.Reg)+1, m.regs[bytecode.RegEnd])
		m.moveTo(in, start, end)
	}
	return ok
}

func (m *Machine) scanLeave(in *bytecode.Inst) {
	saved := m.local(in.Reg)
	m.moveTo(in, m.regs[saved], m.regs[saved+1])
}

// wholeText is the value of RegEnd outside a scan-substring.
const wholeText = -1

// moveTo sets the position and the end of the subject. The frame that it pushes
// first is resumed just after RegEnd has been put back.
func (m *Machine) moveTo(in *bytecode.Inst, pos, end int) {
	m.push(int(in.Resume), 0)
	m.set(bytecode.RegEnd, end)
	m.pos = pos
	m.resync()
}

// resync makes the subject end where RegEnd says.
func (m *Machine) resync() {
	if m.s = m.text; m.inSubstring() {
		m.s = m.text[:m.regs[bytecode.RegEnd]]
	}
	if m.eol >= 0 {
		m.eol = len(m.s)
	}
}

func (m *Machine) inSubstring() bool { return m.regs[bytecode.RegEnd] != wholeText }
