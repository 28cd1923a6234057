package backtrack

import "github.com/regex/regex/internal/core/bytecode"

// retreat takes back one iteration of a Repeat. Its own frame has just been popped, and
// the operand on top is where the Repeat began.
func (m *Machine) retreat(in *bytecode.Inst) {
	start := m.Stack[m.SP-1].Value
	m.takeBackChars(in, in.Value(), start)
	for _, reg := range in.Groups() {
		from, to := m.Regs[reg], m.Regs[reg+1]
		if from|to < 0 || to <= from {
			continue
		}
		if !m.Code.UTF {
			m.takeBackChars(in, to-from, start)
			continue
		}
		// The copy has as many characters as the group, but may have other bytes.
		for text := m.Subject.Text[from:to]; text != "" && m.Verdict == Running; {
			_, size := m.view.First(text)
			text = text[size:]
			m.takeBackChars(in, 1, start)
		}
	}
	if m.Pos == start {
		m.SP--
	} else {
		m.push(in.Resume(), m.Pos)
	}
}

// takeBackChars moves the position n characters towards start, and not beyond.
func (m *Machine) takeBackChars(in *bytecode.Inst, n, start int) {
	switch backward := in.Has(bytecode.Backward); {
	case !m.Code.UTF && backward:
		m.Pos = min(m.Pos+n, start)
	case !m.Code.UTF:
		m.Pos = max(m.Pos-n, start)
	default:
		for ; n > 0 && m.Pos != start && m.work(1); n-- {
			if backward {
				_, size := m.view.After(m.Pos)
				m.Pos = min(m.Pos+size, start)
			} else {
				_, size := m.view.Before(m.Pos)
				m.Pos = max(m.Pos-size, start)
			}
		}
	}
}
