package vm

import (
	"unicode/utf8"

	"github.com/regex/regex/internal/scan"
)

// A fragment is the stretch of the subject that a search sees. Under
// SkipInvalid it is a valid one, and otherwise all of it.
type fragment struct {
	text     string
	base     int  // its offset in the subject
	cutShort bool // it ends before the subject does

	// The subject is valid from validFrom to validTo, where it ends or has an
	// invalid byte. Nothing is known while validTo is 0.
	validFrom, validTo int
}

// rebase turns offsets in the fragment into offsets in the subject.
func (m *Machine) rebase(spans []int) {
	for i, offset := range spans {
		if offset >= 0 {
			spans[i] += m.base
		}
	}
}

// validEnd returns where the valid UTF-8 that starts at from ends.
func (m *Machine) validEnd(from int) int {
	s, pos := m.subject, from
	if m.validFrom <= from && from < m.validTo {
		return m.validTo
	}
	for pos < len(s) && !m.cancelled() {
		end := scan.CharStart(s, min(pos+pollEvery, len(s)))
		if !utf8.ValidString(s[pos:end]) {
			for !isInvalidAt(s, pos) {
				_, size := utf8.DecodeRuneInString(s[pos:])
				pos += size
			}
			break
		}
		pos = end
	}
	if m.verdict != stopped {
		m.validFrom, m.validTo = from, pos
	}
	return pos
}

func isInvalidAt(s string, pos int) bool {
	r, size := utf8.DecodeRuneInString(s[pos:])
	return r == utf8.RuneError && size == 1
}

// lookbehindStart returns the first byte that PCRE2 checks for a search from
// start. It does not check what no lookbehind can reach.
func (m *Machine) lookbehindStart(start int) int {
	for n := m.prog.Tree.Lookbehind; n > 0 && start > 0; n-- {
		for start--; start > 0 && !utf8.RuneStart(m.subject[start]); {
			start--
		}
	}
	return start
}

// searchValid is a search under RejectInvalid.
func (m *Machine) searchValid(start, last int) Outcome {
	if start > 0 && start < len(m.subject) && !utf8.RuneStart(m.subject[start]) && !m.prog.SplitsChars {
		m.stop(&OffsetError{start, len(m.subject)})
		return NoMatch
	}
	if end := m.validEnd(m.lookbehindStart(start)); end < len(m.subject) {
		m.stop(&UTF8Error{end})
		return NoMatch
	}
	return m.search(start, last)
}

// searchFragments is a search under SkipInvalid.
func (m *Machine) searchFragments(start, last int) Outcome {
	s, origin := m.subject, m.origin
	// A resumed search still owes an attempt to the end of a valid stretch.
	r, size := utf8.DecodeLastRuneInString(s[:start])
	for (start-size < origin || r == utf8.RuneError && size <= 1) && start < len(s) && !utf8.RuneStart(s[start]) {
		start++
	}
	from := m.validStart(start)
	for {
		end := m.validEnd(from)
		if m.verdict == stopped || start > last {
			return NoMatch
		}
		if from != m.base || end != m.base+len(m.text) {
			m.memo.valid, m.lineEnd.at, m.epochStart, m.reach = false, -1, -1, 0
			m.clusters.reset()
		}
		m.text, m.base, m.cutShort, m.origin = s[from:end], from, end < len(s), origin-from
		// What follows an invalid byte is no text if it is empty, unless the
		// search began there.
		outcome := NoMatch
		if from < end || from == 0 || start == origin {
			outcome = m.search(start-from, min(last, end)-from)
		} else if m.s = m.text; !m.cutShort && m.flags&MoreFollows != 0 {
			outcome = m.reportPartial(0)
		}
		if outcome != NoMatch {
			m.rebase(m.Spans())
			return outcome
		}
		if !m.cutShort || m.verdict == stopped {
			return NoMatch
		}
		for start = end + 1; start < len(s) && !utf8.RuneStart(s[start]); {
			start++
		}
		from = start
	}
}

// validStart returns where the valid UTF-8 that ends at pos starts, or as much of
// it as the pattern can see. \X sees all the regional indicators there are.
func (m *Machine) validStart(pos int) int {
	if m.validTo > 0 && m.base <= pos-m.reachBytes() && pos <= m.base+len(m.text) {
		return m.base
	}
	// Two more characters show FirstLine a newline that the caller has stepped over.
	for n := m.prog.Reach + 2; pos > 0; n-- {
		r, size := utf8.DecodeLastRuneInString(m.subject[:pos])
		if r == utf8.RuneError && size == 1 || n <= 0 && !isRegionalIndicator(r) {
			break
		}
		pos -= size
	}
	return pos
}
