package vm

import (
	"strings"

	"github.com/regex/regex/internal/bytecode"
	"github.com/regex/regex/unicode"
)

// firstSet returns the span of the first of the groups at regs that is set.
func (m *Machine) firstSet(regs []int32) (start, end int, ok bool) {
	m.fuel -= len(regs) / 4
	for _, reg := range regs {
		if end := m.regs[reg+1]; end >= 0 {
			return m.regs[reg], end, true
		}
	}
	return 0, 0, false
}

func (m *Machine) unset(regs []int32) {
	for _, reg := range regs {
		m.set(int(reg), -1)
		m.set(int(reg)+1, -1)
	}
}

func (m *Machine) backref(in *bytecode.Inst) bool {
	start, end, ok := m.firstSet(in.Refs)
	if !ok {
		if !in.Flag && in.Min == 0 && m.pos == len(m.s) {
			m.hitEnd() // as PCRE2 does, though no text could help
		}
		return in.Flag
	}
	want := m.text[start:max(start, end)]
	if len(want) <= pollEvery && strings.HasPrefix(m.s[m.pos:], want) && (!m.prog.UTF || isCharStart(m.s, m.pos+len(want))) {
		m.pos += len(want)
		return m.work(len(want) / 16)
	}
	// Characters can be equal with different bytes: by case, or as U+FFFD.
	for want != "" {
		if m.pos == len(m.s) {
			m.hitEnd()
			return false
		}
		a, wantSize := m.firstChar(want)
		b, size := m.decode(m.pos)
		if a != b && (in.Fold == nil || !in.Fold.Cases(a).Contains(b)) || !m.work(1) {
			return false
		}
		want, m.pos = want[wantSize:], m.pos+size
	}
	return true
}

func (m *Machine) scriptRun(in *bytecode.Inst) bool {
	const stepsPerChar = 8
	var run unicode.ScriptRun
	for text := m.s[min(m.regs[m.local(in.Reg)], m.pos):m.pos]; text != ""; {
		r, size := m.firstChar(text)
		if !run.Add(r) || !m.work(stepsPerChar) {
			return false
		}
		text = text[size:]
	}
	return true
}
