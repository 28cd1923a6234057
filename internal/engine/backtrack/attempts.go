package backtrack

import (
	"slices"

	"github.com/regex/regex/internal/core/bytecode"
	"github.com/regex/regex/internal/core/meter"
	"github.com/regex/regex/internal/core/search"
)

// AttemptSteps is what it costs to start an attempt.
const AttemptSteps = 4

// Attempts runs the code at each position from first to last where it could
// match, until it does. Right to left, last is the lower. Call Load first.
//
// While out has room for more than one match of width offsets, it copies there each
// match that is not empty, and goes on from its end. It returns how many those are,
// and the verdict on the attempts after them, which is neither Running nor Skipped.
func (m *Machine) Attempts(first, last int, out []int, width int) (Verdict, int) {
	m.last, m.Attempt, m.starts = last, first, startBlock{}
	return m.matches(nil, out, width)
}

// Continue goes on after a pause.
func (m *Machine) Continue(out []int, width int) (Verdict, int) {
	return m.matches(m.next, out, width)
}

// matches runs the loop over matches for Attempts and Continue. If in is not nil, a paused
// attempt goes on from there first.
func (m *Machine) matches(in *bytecode.Inst, out []int, width int) (_ Verdict, copied int) {
	m.Verdict = Running
	if in == nil {
		m.SP = 0
	}
	m.Meter.Clamp(m.room())
	for ; ; in = nil {
		v := m.attempts(in)
		if v != Matched {
			return v, copied
		}
		m.Finish()
		if len(out) < 2*width || m.Regs[bytecode.RegCaptures] >= m.Pos || m.Pos > m.last {
			return v, copied
		}
		// These have only just been stored, so a copy by vectors would have to wait.
		for i := range width {
			out[i] = m.Regs[bytecode.RegCaptures+i]
		}
		out, copied = out[width:], copied+1
		m.searchAgain()
	}
}

// attempts makes attempts until one matches, all have failed or the machine must stop. If
// in is not nil, a paused attempt goes on from there first.
func (m *Machine) attempts(in *bytecode.Inst) Verdict {
	for found := false; ; in = nil {
		if in == nil {
			if !found && !m.nextInBlock(m.Attempt) && !m.findStart() {
				m.end(Failed)
				return m.Verdict
			}
			if m.Dirty >= firstGroup {
				m.unsetGroups()
			}
			regs := (*[firstGroup]int)(m.Regs)
			regs[bytecode.RegCaptures], regs[bytecode.RegMark] = m.Attempt, 0
			m.Pos, m.SP, in = m.Attempt, 0, m.Code.Entry
			m.Meter.Fuel -= AttemptSteps
		}
		v := m.run(in)
		if m.Verdict != Running || len(m.rare.longest) > 0 {
			v = m.EndAttempt(v)
		}
		found = v == Failed && m.Code.Starts.Lead == nil && m.nextInBlock(m.Attempt+1)
		switch {
		case found:
		case v == Failed:
			m.moveOn()
		case v == Skipped:
			m.Attempt = m.skipTo
		default:
			m.Verdict = v
			return v
		}
	}
}

// searchAgain gets ready for a search from the end of the latest match.
func (m *Machine) searchAgain() {
	m.Subject.Origin, m.Attempt, m.Reach = m.Pos, m.Pos, max(m.Reach, m.Pos)
	if m.view.checksMatch {
		m.Subject.Flags &^= search.NotEmptyAtStart // which was about the match before
		m.view.checksMatch = m.Subject.Flags&search.Picky != 0 || m.Code.Longest
	}
	if m.Code.Routines > 0 || m.Code.MovesEnd {
		m.leaveCalls()
	}
	m.rewind(m.Pos)
}

// firstGroup is the start register of group 1.
const firstGroup = bytecode.RegCaptures + 2

var unsetRegs = slices.Repeat([]int{-1}, 256)

// unsetGroups clears the registers that backtracking has not put back.
func (m *Machine) unsetGroups() {
	groups := m.Regs[firstGroup : m.Dirty+1]
	m.Dirty = firstGroup - 1
	m.Meter.Fuel -= len(groups) / 16
	for len(groups) > 0 {
		groups = groups[copy(groups, unsetRegs):]
	}
}

// EndAttempt cleans up after an attempt that may have ended without backtracking, and
// returns its verdict. If that is Skipped, the next starts at SkipTo.
func (m *Machine) EndAttempt(v Verdict) Verdict {
	if v == Paused {
		return v
	}
	if longest := m.rare.longest; len(longest) > 0 && (v == Failed || v == Skipped || v == Committed) {
		copy(m.Regs, longest)
		v, m.Pos = Matched, longest[bytecode.RegCaptures+1]
	}
	m.rare.longest, m.Verdict = m.rare.longest[:0], Running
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
	regs[bytecode.RegCaptures+1] = m.Pos
	if m.Code.RightToLeft {
		regs[bytecode.RegCaptures], regs[bytecode.RegCaptures+1] = m.Pos, m.Attempt
	}
	m.Verdict, m.rare.dropped = Matched, 0
	if m.Code.Variant&bytecode.History != 0 {
		m.followTrail()
	}
	if len(m.Code.Marks) > 1 {
		m.Mark = m.Code.Marks[regs[bytecode.RegMark]]
	}
	if m.Code.Variant&bytecode.Memoized != 0 {
		m.forgetUpTo(m.Pos)
	}
}

// LacksRequired reports whether the text from pos on lacks a byte that every
// match has. That is how PCRE2 answers many a search that it could not finish. It may be asked
// during a pause.
func (m *Machine) LacksRequired(pos int) bool {
	required, text := m.Code.Starts.Required, m.Subject.Text
	if required == nil || m.Code.Linear || m.rare.required.code == m.Code && pos <= m.rare.required.at {
		return false
	}
	for ; pos < len(text); pos += meter.Stride {
		piece := text[pos:min(pos+meter.Stride, len(text))]
		if i := required.Index(piece); i >= 0 {
			m.rare.required.code, m.rare.required.at = m.Code, pos+i
			m.Meter.Pass(i)
			return false
		}
		if !m.Meter.Pass(len(piece)) {
			return false
		}
	}
	return true
}
