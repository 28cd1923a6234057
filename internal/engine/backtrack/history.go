package backtrack

// The captures of the groups that keep a history lie in one log, where each
// names the one before it in its group. Registers hold the latest of each group
// and of the log, so backtracking takes captures back without touching it.

import (
	"github.com/regex/regex/internal/core/bytecode"
	"github.com/regex/regex/internal/core/meter"
)

type capture struct{ start, end, before int }

const captureBytes = 3 * wordBytes

func (m *Machine) record(reg int) {
	top, head := m.Code.HistoryOf(bytecode.RegCaptures), m.Code.HistoryOf(reg)
	at := max(m.Regs[top]+1, m.rare.logged)
	if at == len(m.log) {
		m.log = grown(m, m.log, m.allow(max(at, 16), 1, captureBytes))
		if at == len(m.log) {
			return
		}
	}
	m.log[at] = capture{m.Regs[reg], m.Regs[reg+1], m.Regs[head]}
	m.set(top, at)
	m.set(head, at)
	m.set(head+1, m.Regs[head+1]+1)
}

// keepLog keeps the captures of this path from being overwritten by those of
// another, for the rest of the search.
func (m *Machine) keepLog() {
	if top := m.Code.HistoryOf(bytecode.RegCaptures); top < int(m.Code.Globals) {
		m.rare.logged = max(m.rare.logged, m.Regs[top]+1)
	}
}

func (m *Machine) balance(in *bytecode.Inst) bool {
	reg := int(in.Groups()[0])
	head := m.Code.HistoryOf(reg)
	if m.Regs[head] < 0 {
		return false
	}
	taken, uncovered := m.log[m.Regs[head]], capture{start: -1, end: -1}
	if taken.before >= 0 {
		uncovered = m.log[taken.before]
	}
	m.set(head, taken.before)
	m.set(head+1, m.Regs[head+1]-1)
	m.set(reg, uncovered.start)
	m.set(reg+1, uncovered.end)
	if target := in.Target(); target != 0 {
		// These are the ends of the gap between the two texts, or of their overlap.
		opened := m.Regs[m.local(in)]
		a, b := max(taken.start, min(opened, m.Pos)), min(taken.end, max(opened, m.Pos))
		m.set(target, min(a, b))
		m.set(target+1, max(a, b))
	}
	return true
}

// AppendHistory appends the offsets of each capture of a group in the latest
// match, oldest first. The code must be a History variant. The caller checks w, which may be nil.
func (m *Machine) AppendHistory(dst []int, group int, w *meter.Watch) []int {
	reg := bytecode.RegCaptures + 2*group
	at := m.Regs[m.Code.HistoryOf(reg)]
	if group == 0 || at < 0 { // it cannot have more than one
		if m.Regs[reg+1] >= 0 {
			dst = append(dst, m.Base+m.Regs[reg], m.Base+m.Regs[reg+1])
		}
		return dst
	}
	n := len(dst)
	dst = meter.Grow(w, dst, 2*max(m.Regs[m.Code.HistoryOf(reg)+1]+1, 0))
	for ; at >= 0 && w.Pass(captureBytes); at = m.log[at].before {
		dst = append(dst, m.Base+m.log[at].end, m.Base+m.log[at].start)
	}
	meter.Reverse(w, dst[n:])
	return dst
}
