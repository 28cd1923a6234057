package pikevm

// This file passes over text that leaves the threads as they are, as the middle of a
// long .* does.

import (
	"slices"
	"unicode/utf8"

	"github.com/regex/regex/internal/core/meter"
	"github.com/regex/regex/internal/core/scan"
)

// idling is what the steps since the threads last changed have shown.
type idling struct {
	bytes   scan.ByteSet // those that leave the threads as they are, at any position
	matches bool         // such a step finds a longer match
}

// noteIdle is called after a step, before the next threads become the present ones.
func (m *Machine) noteIdle() {
	now, next := &m.now, &m.next
	if len(now.at) != len(next.at) || now.doomed != next.doomed || !slices.Equal(now.slots, next.slots) || !slices.Equal(now.at, next.at) {
		m.idle = idling{}
		return
	}
	attempts := m.found == Failed && m.pos <= m.last
	if m.char < utf8.RuneSelf && !m.tested && m.pos > m.first && !(attempts && (m.starts.Before != nil || m.subject.Traits.SkipCRLF)) {
		m.idle.bytes.Add(byte(m.char))
		m.idle.matches = m.found != Failed
	}
}

// idles reports whether the byte that is read next from pos is known to leave the threads as they are.
func (m *Machine) idles(pos int) bool {
	text := m.subject.Text
	if m.subject.Traits.RightToLeft {
		pos = len(text) - 1 - pos
	}
	return uint(pos) < uint(len(text)) && m.idle.bytes.Has(text[pos])
}

// skipIdle moves the position over the bytes that leave the threads as they are, and
// reports whether it has.
func (m *Machine) skipIdle() bool {
	n := 0
	for n < meter.Quantum && m.idles(m.pos+n) {
		n++
	}
	if m.idle.matches { // the last step has to be made
		n--
	}
	if n <= 0 {
		return false
	}
	m.pos += n
	m.meter.Spend(1 + n/4)
	return true
}
