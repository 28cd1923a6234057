package backtrack

// This file finds where the next attempt starts.

import (
	"math/bits"
	"unicode/utf8"

	"github.com/regex/regex/internal/core/bytecode"
	"github.com/regex/regex/internal/core/meter"
	"github.com/regex/regex/internal/core/scan"
)

// seekSteps is what it costs to scan for the next start.
const seekSteps = 12

// A startBlock has a bit for each position, from offset on, where the code's Starts allow
// an attempt. Where attempts are dense, one scan then serves several.
type startBlock struct {
	offset, end int
	allowed     uint64
}

// nextInBlock moves m.Attempt to the first start in the block from pos on, or reports false.
func (m *Machine) nextInBlock(pos int) bool {
	ahead := m.starts.allowed >> uint(pos-m.starts.offset)
	if ahead == 0 {
		return false
	}
	m.Attempt = pos + bits.TrailingZeros64(ahead)
	return true
}

// findStart moves m.Attempt on to the next start, or reports false.
func (m *Machine) findStart() bool {
	if m.Code.RightToLeft {
		return m.Attempt >= m.last
	}
	s, starts := m.Subject, &m.Code.Starts
	last := min(m.last, len(s.Text)-starts.MinBytes)
	for pos := max(m.Attempt, m.starts.end); pos <= last && m.Verdict == Running; pos++ {
		if !starts.PlainlyAllows(s.Text, pos) {
			m.Meter.Fuel -= seekSteps
			m.Attempt = pos
			if last-pos >= scan.BlockBytes && m.scanBlocks(last) {
				return true
			}
			pos = s.NextStart(starts, m.Attempt, last, m.Meter)
			if pos < 0 {
				m.pass(0)
				break
			}
		}
		m.Attempt = pos
		if s.AwaitsStart(starts, pos) {
			m.end(NeedsMore)
			return false
		}
		if !s.SplitsCRLF(pos) {
			return true
		}
	}
	m.Attempt = max(m.Attempt, m.last+1)
	return false
}

// scanBlocks looks a little way ahead for a block that has a start, and moves m.Attempt on to
// that. If it reports false, it may have moved m.Attempt over some that have none.
//
// It leaves to Subject.NextStart the starts that depend on more than two bytes.
func (m *Machine) scanBlocks(last int) bool {
	const reach = 8 * scan.BlockBytes
	s, starts := m.Subject, &m.Code.Starts
	if starts.First == nil || m.Attempt == 0 || starts.AtOrigin || m.Code.SkipCRLF || m.Code.UTF && starts.First.Bytes().Intersects(scan.TrailBytes) {
		return false
	}
	from, end := m.Attempt, min(m.Attempt+reach, last)
	for pos := from; ; pos += scan.BlockBytes {
		offset, allowed := starts.First.NextBlock(s.Text[pos:end])
		pos += offset
		if allowed == 0 {
			m.Attempt = pos
			m.pass(pos - from)
			return false
		}
		if starts.Before != nil {
			_, preceded := starts.Before.NextBlock(s.Text[pos-1:][:scan.BlockBytes])
			allowed &= preceded
		}
		if allowed != 0 {
			m.starts = startBlock{pos, pos + scan.BlockBytes, allowed}
			return m.pass(m.starts.end-from) && m.nextInBlock(pos)
		}
	}
}

// moveOn goes to the position after an attempt that has failed.
func (m *Machine) moveOn() {
	s, pos, lead := m.Subject, m.Attempt, m.Code.Starts.Lead
	switch {
	case m.Code.RightToLeft && pos == 0:
		pos--
	case m.Code.RightToLeft:
		_, size := s.Before(pos)
		pos -= size
	case pos >= m.last:
		pos++
	case lead != nil && m.member(lead, pos) > 0:
		pos = m.passRun(lead, pos)
	case s.Text[pos] < utf8.RuneSelf:
		pos++
	default:
		_, size := s.After(pos)
		pos += size
	}
	m.Attempt = pos
}

// passRun returns the end of the run of class that starts at pos, or less if the meter
// calls for a stop.
func (m *Machine) passRun(class *bytecode.Class, pos int) int {
	for text := m.Subject.Text; pos < len(text); {
		n := m.member(class, pos)
		if n == 0 {
			break
		}
		if n == 1 && pos+1 < len(text) && class.Table[text[pos+1]] {
			n += class.Span(text[pos+1 : min(pos+meter.Stride, len(text))])
		}
		pos += n
		if !m.pass(n) {
			break
		}
	}
	return pos
}
