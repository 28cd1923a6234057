package backtrack

import (
	"strings"

	"github.com/regex/regex/internal/core/bytecode"
	"github.com/regex/regex/internal/core/meter"
	"github.com/regex/regex/internal/core/search"
	"github.com/regex/regex/unicode"
)

// firstSet returns the span of the first of the groups at regs that is set.
func (m *Machine) firstSet(regs []int32) (start, end int, ok bool) {
	m.Meter.Fuel -= len(regs) / 4
	for _, reg := range regs {
		if start, end := m.Regs[reg], m.Regs[reg+1]; start|end >= 0 {
			return start, end, true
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
	start, end, ok := m.firstSet(in.Groups())
	if !ok {
		if !in.Has(bytecode.OrEmpty|bytecode.Optional|bytecode.Backward) && m.Pos == len(m.view.Text) {
			m.hitEnd() // as PCRE2 does, though no text could help
		}
		return in.Has(bytecode.OrEmpty)
	}
	want := m.Subject.Text[start:max(start, end)]
	if in.Has(bytecode.Backward) {
		return m.backrefBack(in, want)
	}
	if len(want) <= meter.Stride && strings.HasPrefix(m.view.Text[m.Pos:], want) && (!m.Code.UTF || search.IsCharStart(m.view.Text, m.Pos+len(want))) {
		m.Pos += len(want)
		return m.work(len(want) / 16)
	}
	// Characters can be equal with different bytes: by case, or as U+FFFD.
	for want != "" {
		if m.Pos == len(m.view.Text) {
			m.hitEnd()
			return false
		}
		a, wantSize := m.view.First(want)
		b, size := m.view.After(m.Pos)
		if !sameChar(in, a, b) || !m.work(1) {
			return false
		}
		want, m.Pos = want[wantSize:], m.Pos+size
	}
	return true
}

func (m *Machine) backrefBack(in *bytecode.Inst, want string) bool {
	for want != "" {
		if m.Pos == 0 {
			return false
		}
		a, wantSize := m.view.Last(want)
		b, size := m.view.Before(m.Pos)
		if !sameChar(in, a, b) || !m.work(1) {
			return false
		}
		want, m.Pos = want[:len(want)-wantSize], m.Pos-size
	}
	return true
}

func sameChar(in *bytecode.Inst, a, b rune) bool {
	return a == b || in.Fold() != nil && in.Fold().Cases(a).Contains(b)
}

func (m *Machine) scriptRun(in *bytecode.Inst) bool {
	const stepsPerChar = 8
	var run unicode.ScriptRun
	for text := m.view.Text[min(m.Regs[m.local(in)], m.Pos):m.Pos]; text != ""; {
		r, size := m.view.First(text)
		if !run.Add(r) || !m.work(stepsPerChar) {
			return false
		}
		text = text[size:]
	}
	return true
}
