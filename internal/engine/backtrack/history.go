package backtrack

// The captures of the groups that keep a history lie in one of two places. Registers hold
// the latest entry of each, so backtracking takes captures back without touching either.
//
// The trail has the positions at which groups have opened and closed, in that order. It takes one
// undoing between two choices, however many groups there are, because their registers
// are set only after the match.
//
// The log is for the groups whose registers must be right all along, such as those that the pattern reads
// or balances. Each of its captures names the one before it in its group, and takes five undoings.

import (
	"github.com/regex/regex/internal/core/bytecode"
	"github.com/regex/regex/internal/core/meter"
)

type history struct {
	log   pieces[capture]
	trail pieces[trailEntry]
}

type capture struct{ start, end, before int }

// A trailEntry has a position, and in its low regBits the register that this is for.
type trailEntry int64

const regBits = 24

func (e trailEntry) split() (reg, pos int) { return int(e & (1<<regBits - 1)), int(e >> regBits) }

const captureBytes, trailEntryBytes = 3 * wordBytes, 8

func (h *history) bytes() int64 {
	return pieceLen * (int64(len(h.log))*captureBytes + int64(len(h.trail))*trailEntryBytes)
}

// pieces is a list that grows without copying, and so leaves no garbage.
type pieces[T any] []*[pieceLen]T

const pieceLen = 64

func (p pieces[T]) at(i int) *T { return &p[uint(i)/pieceLen][uint(i)%pieceLen] }

// put stores an item of so many bytes, at most one beyond the last, or else ends the attempt.
func (p *pieces[T]) put(m *Machine, i int, item T, bytes int) bool {
	if i == len(*p)*pieceLen {
		if m.allow(pieceLen, pieceLen, bytes) == 0 {
			return false
		}
		*p = append(*p, new([pieceLen]T))
	}
	*p.at(i) = item
	return true
}

// trailTop returns the register that has the index of the trail's latest entry.
func (m *Machine) trailTop() int { return m.Code.HistoryOf(bytecode.RegCaptures) + 1 }

func (m *Machine) extendTrail(reg int) {
	top := m.trailTop()
	at := m.Regs[top] + 1
	if !m.history.trail.put(m, at, trailEntry(m.Pos)<<regBits|trailEntry(reg), trailEntryBytes) {
		return
	}
	if m.SP == 0 || m.Stack[m.SP-1].Tag != ^top {
		m.push(^top, m.Regs[top])
	}
	m.Regs[top] = at
}

// followTrail sets the registers of the groups on the trail of a match, and counts their captures.
func (m *Machine) followTrail() {
	for i := 0; i <= m.Regs[m.trailTop()] && m.Meter.Pass(trailEntryBytes); i++ {
		reg, pos := m.history.trail.at(i).split()
		m.Regs[reg] = pos
		if (reg-bytecode.RegCaptures)%2 == 1 {
			m.Regs[m.Code.HistoryOf(reg)]++
		}
	}
}

func (m *Machine) record(reg int) {
	top, head := m.Code.HistoryOf(bytecode.RegCaptures), m.Code.HistoryOf(reg)
	at := max(m.Regs[top]+1, m.rare.logged)
	if !m.history.log.put(m, at, capture{m.Regs[reg], m.Regs[reg+1], m.Regs[head]}, captureBytes) {
		return
	}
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
	taken, uncovered := *m.history.log.at(m.Regs[head]), capture{start: -1, end: -1}
	if taken.before >= 0 {
		uncovered = *m.history.log.at(taken.before)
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
	head := m.Code.HistoryOf(reg)
	at, count := m.Regs[head], m.Regs[head+1]+1
	if group == 0 || count == 0 {
		if m.Regs[reg+1] >= 0 {
			dst = append(dst, m.Base+m.Regs[reg], m.Base+m.Regs[reg+1])
		}
		return dst
	}
	dst = meter.Grow(w, dst, 2*count)
	if at < 0 {
		return m.appendFromTrail(dst, reg, w)
	}
	n, log := len(dst), m.history.log
	for ; at >= 0 && w.Pass(captureBytes); at = log.at(at).before {
		dst = append(dst, m.Base+log.at(at).end, m.Base+log.at(at).start)
	}
	meter.Reverse(w, dst[n:])
	return dst
}

// appendFromTrail is AppendHistory for the group that starts at the register first.
func (m *Machine) appendFromTrail(dst []int, first int, w *meter.Watch) []int {
	var span [2]int // a group that is matched backwards gets its end first
	for i, ends := 0, 0; i <= m.Regs[m.trailTop()] && w.Pass(trailEntryBytes); i++ {
		if reg, pos := m.history.trail.at(i).split(); reg == first || reg == first+1 {
			span[reg-first] = m.Base + pos
			ends++
			if ends%2 == 0 {
				dst = append(dst, span[:]...)
			}
		}
	}
	return dst
}
