package backtrack

import (
	"github.com/regex/regex/internal/core/bytecode"
	"github.com/regex/regex/internal/core/meter"
)

// AttemptSteps is what it costs to start an attempt.
const AttemptSteps = 4

// seekSteps is what it costs to look for the next place for one.
const seekSteps = 8

// Attempts runs the code at each position from first to last where it could
// match, until it does. Right to left, last is the lower. Call Load first.
//
// The verdict is neither Running nor Skipped.
func (m *Machine) Attempts(first, last int) Verdict {
	m.last, m.Attempt, m.next = last, first, nil
	return m.Continue()
}

// Continue goes on after a pause.
func (m *Machine) Continue() Verdict {
	m.Verdict = Running
	for m.next != nil || m.startAttempt() {
		m.Meter.Clamp(m.room())
		in := m.next
		m.next = nil
		v := m.run(in)
		if m.Verdict != Running || len(m.spare.longest) > 0 {
			v = m.Tidy(v)
		}
		switch {
		case v == Matched:
			m.Finish()
			return v
		case v == Skipped:
			m.Attempt = m.skipTo
		case v == Failed:
			m.moveOn()
		default:
			m.Verdict = v
			return v
		}
	}
	m.end(Failed)
	return m.Verdict
}

// startAttempt sets up the next attempt, or reports false.
func (m *Machine) startAttempt() bool {
	if m.Code.RightToLeft && m.Attempt < m.last || !m.Code.RightToLeft && !m.findStart() {
		return false
	}
	groups := m.Regs[bytecode.RegCaptures : m.Dirty+1]
	for i := 2; i < len(groups); i++ {
		groups[i] = -1
	}
	regs := (*[bytecode.RegCaptures + 1]int)(m.Regs)
	regs[bytecode.RegCaptures], regs[bytecode.RegMark] = m.Attempt, 0
	m.Pos, m.SP, m.Dirty, m.next = m.Attempt, 0, bytecode.RegCaptures+1, m.Code.Entry
	m.Meter.Fuel -= AttemptSteps + len(groups)/16
	return true
}

func (m *Machine) findStart() bool {
	s, starts := m.Subject, &m.Code.Starts
	for pos, last := m.Attempt, min(m.last, len(s.Text)-starts.MinBytes); pos <= last && m.Verdict == Running; pos++ {
		if !starts.PlainlyAllows(s.Text, pos) {
			m.Meter.Fuel -= seekSteps
			if pos = s.NextStart(starts, pos, last, m.Meter); pos < 0 {
				m.pass(0)
				break
			}
		}
		if m.Attempt = pos; s.AwaitsStart(starts, pos) {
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
		if pos += n; !m.pass(n) {
			break
		}
	}
	return pos
}

// Tidy cleans up after an attempt that may have ended without backtracking, and
// returns its verdict. If that is Skipped, the next starts at SkipTo.
func (m *Machine) Tidy(v Verdict) Verdict {
	if v == Paused {
		return v
	}
	if longest := m.spare.longest; len(longest) > 0 && (v == Failed || v == Skipped || v == Committed) {
		copy(m.Regs, longest)
		v, m.Pos = Matched, longest[bytecode.RegCaptures+1]
	}
	m.spare.longest, m.Verdict = m.spare.longest[:0], Running
	m.leaveCalls()
	if v == Skipped && m.skipTo <= m.Attempt {
		return Failed
	}
	return v
}

// SkipTo returns where an attempt that was Skipped wants the next to start.
func (m *Machine) SkipTo() int { return m.skipTo }

// Finish completes the spans and the mark of the match that ends at Pos.
func (m *Machine) Finish() {
	regs := (*[bytecode.RegCaptures + 2]int)(m.Regs)
	if regs[bytecode.RegCaptures+1] = m.Pos; m.Code.RightToLeft {
		regs[bytecode.RegCaptures], regs[bytecode.RegCaptures+1] = m.Pos, m.Attempt
	}
	if m.Verdict = Matched; len(m.Code.Marks) > 1 {
		m.Mark = m.Code.Marks[regs[bytecode.RegMark]]
	}
	if m.Code.Variant&bytecode.Memoized != 0 {
		m.forgetUpTo(m.Pos)
	}
}

// LacksRequired reports whether the text from pos on lacks a byte that every
// match has. That is how PCRE2 answers many a search that it could not finish.
func (m *Machine) LacksRequired(pos int) bool {
	required, text := m.Code.Starts.Required, m.Subject.Text
	if required == nil || m.Code.Linear {
		return false
	}
	for ; pos < len(text); pos += meter.Stride {
		piece := text[pos:min(pos+meter.Stride, len(text))]
		if i := required.Index(piece); i >= 0 {
			m.pass(i)
			return false
		}
		if !m.pass(len(piece)) {
			return false
		}
	}
	return true
}
