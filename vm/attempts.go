package vm

import (
	"unicode/utf8"

	"github.com/regex/regex/internal/bytecode"
)

// attempts runs the program at each position from pos to last where it could
// match, until it does. If it fails, m.next is where to go on from. That is not
// beyond last if it leaves the rest to the automaton.
func (m *Machine) attempts(pos, last int) verdict {
	starts := &m.code.Starts
	m.next = last + 1
	for last = min(last, len(m.s)-starts.MinBytes); pos <= last; {
		if !starts.PlainlyAllows(m.s, pos) {
			if pos = m.nextStart(starts, pos, last); pos < 0 {
				break
			}
		}
		if m.partial && pos == len(m.s) && m.flags&MoreFollows != 0 && starts.First != nil {
			m.attempt = pos
			return needsMore // the next byte decides whether there is an attempt here at all
		}
		if m.prog.Tree.SkipCRLF && m.splitsCRLF(pos) {
			pos++
			continue
		}
		m.clearCaptures()
		regs := (*[bytecode.RegCaptures + 1]int)(m.regs)
		regs[bytecode.RegCaptures], regs[bytecode.RegMark], m.attempt = pos, 0, pos
		m.attemptFrom = m.Steps()
		m.fuel -= attemptSteps
		v := m.run(pos)
		if m.verdict != running || len(m.longest) > 0 {
			switch v = m.tidy(v); {
			case v == outgrown && m.turnToAutomaton():
				m.next = pos
				return failed
			case v == outgrown:
				if !m.selectCode(pos) {
					return stopped
				}
				if m.lacksRequired(pos) {
					return committed
				}
				continue
			case v == skipped && m.skipTo > pos:
				pos = m.skipTo
				continue
			case v == skipped:
				v = failed
			}
		}
		if v != failed {
			return v
		}
		if m.memoizing != m.code.Memoized && !m.selectCode(pos) {
			return stopped
		}
		pos = m.nextAttempt(starts, pos, last)
	}
	if m.verdict == stopped {
		return stopped
	}
	m.next = max(m.next, pos)
	return failed
}

// lacksRequired reports whether the text from pos on lacks a byte that every
// match has. That is how PCRE2 answers many a search that it could not finish.
func (m *Machine) lacksRequired(pos int) bool {
	required := m.code.Starts.Required
	if required == nil || m.prog.IsLinear() {
		return false
	}
	for ; pos < len(m.text); pos += pollEvery {
		if required.Index(m.text[pos:min(pos+pollEvery, len(m.text))]) >= 0 || !m.work(pollEvery/16) {
			return false
		}
	}
	return true
}

// tidy cleans up after an attempt that may have ended without backtracking.
func (m *Machine) tidy(v verdict) verdict {
	if len(m.longest) > 0 && (v == failed || v == skipped || v == committed) {
		copy(m.regs, m.longest)
		v, m.pos = matched, m.longest[bytecode.RegCaptures+1]
	}
	m.longest = m.longest[:0]
	m.restoreWindows()
	if v != stopped {
		m.verdict = running
	}
	return v
}

func (m *Machine) restoreWindows() {
	m.regs[bytecode.RegWindow], m.regs[bytecode.RegFree], m.regs[bytecode.RegEnd] = 0, m.code.Registers, wholeText
	m.resync()
}

func (m *Machine) splitsCRLF(pos int) bool {
	return pos > 0 && pos > m.origin && pos < len(m.s) && m.s[pos-1] == '\r' && m.s[pos] == '\n'
}

// nextAttempt returns the position after a failed attempt at pos.
func (m *Machine) nextAttempt(starts *bytecode.Starts, pos, last int) int {
	if pos >= last {
		return pos + 1
	}
	s := m.s
	if lead := starts.Lead; lead != nil && lead.Table[s[pos]] {
		for pos++; pos < len(s) && lead.Table[s[pos]] && !m.cancelled(); {
			pos += lead.Span(s[pos:min(pos+pollEvery, len(s))])
		}
		return pos
	}
	_, size := m.decode(pos)
	return pos + size
}

// nextStart returns the first position from pos to last that starts allows, or -1.
func (m *Machine) nextStart(starts *bytecode.Starts, pos, last int) int {
	s, first, before := m.s, starts.First, starts.Before
	for from := pos; pos <= last; pos++ {
		stop := min(last+1, len(s), pos+pollEvery)
		switch {
		case pos == len(s):
			return pos
		case pos == 0 && first == nil:
			return 0
		case first == nil || starts.RareBefore && pos > 0:
			pos += indexOrEnd(before, s[pos-1:stop-1])
		case !starts.Dense:
			pos += indexOrEnd(first, s[pos:stop])
		case before == nil || pos == 0:
			for pos < stop && !first.Table[s[pos]] {
				pos++
			}
		default:
			for pos < stop && digit(first.Table[s[pos]])&digit(before.Table[s[pos-1]]) == 0 {
				pos++
			}
		}
		if pos == stop {
			pos--
		} else if (first == nil || first.Table[s[pos]]) && (before == nil || pos == 0 || before.Table[s[pos-1]]) &&
			(utf8.RuneStart(s[pos]) || !m.prog.UTF || m.prog.SplitsChars && pos == m.origin || isCharStart(s, pos)) {
			return pos
		}
		if pos-from >= pollEvery-1 {
			if from = pos; m.cancelled() {
				break
			}
		}
	}
	return -1
}

func indexOrEnd(class *bytecode.Class, s string) int {
	if i := class.Index(s); i >= 0 {
		return i
	}
	return len(s)
}
