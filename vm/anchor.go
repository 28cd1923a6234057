package vm

import (
	"strings"

	"github.com/regex/regex/parse"
)

func (m *Machine) anchor(a parse.Anchor) bool {
	pos := m.pos
	atBOL := pos == 0 && m.base == 0 && m.flags&NotBOL == 0
	switch a {
	case parse.AtTextStart:
		return pos == 0 && m.base == 0
	case parse.AtFirstLineStart:
		return atBOL
	case parse.AtSearchStart:
		return pos == m.origin
	case parse.AtLineStart, parse.AtAnyLineStart:
		if pos == 0 || !m.followsNewline(pos) {
			return atBOL
		}
		if pos == len(m.s) && a == parse.AtLineStart {
			m.peekPastEnd()
			return false
		}
		return true
	}

	if m.cutShort && !m.inSubstring() && (pos == len(m.s) || a != parse.AtLineEnd) {
		return false // the subject goes on
	}
	notEOL := m.flags&NotEOL != 0 && !m.inSubstring()
	if a == parse.AtLineEnd {
		if pos < len(m.s) {
			return m.newlineAt(pos) > 0
		}
		if notEOL {
			m.peekPastEnd()
		} else {
			m.hitEnd()
		}
		return !notEOL
	}
	if notEOL && (a == parse.AtLastLineEnd || a == parse.AtLastLineEndOnly) {
		return false
	}
	if pos < len(m.s) && (a == parse.AtTextEnd || a == parse.AtLastLineEndOnly || pos+m.newlineAt(pos) != len(m.s)) {
		return false
	}
	m.dependOnEnd()
	return true
}

// newlineAt returns the length of the newline at pos, which is before the end,
// or 0 if there is none.
func (m *Machine) newlineAt(pos int) int {
	newline, c := m.prog.Tree.Newline, m.s[pos]
	if c == '\r' && newline != parse.NewlineLF && newline != parse.NewlineCR && newline != parse.NewlineNUL {
		if strings.HasPrefix(m.s[pos:], "\r\n") {
			return 2
		}
		if newline == parse.NewlineCRLF && pos+1 == len(m.s) {
			m.dependOnEnd()
		}
	}
	if r, size := m.decode(pos); isNewline(r, newline) {
		return size
	}
	return 0
}

func (m *Machine) followsNewline(pos int) bool {
	if m.prog.Tree.Newline == parse.NewlineCRLF {
		return strings.HasSuffix(m.s[:pos], "\r\n")
	}
	r, _ := m.decodeBefore(pos)
	return isNewline(r, m.prog.Tree.Newline)
}

// isNewline reports whether r alone ends a line.
func isNewline(r rune, newline parse.Newline) bool {
	switch newline {
	case parse.NewlineLF:
		return r == '\n'
	case parse.NewlineCR:
		return r == '\r'
	case parse.NewlineNUL:
		return r == 0
	case parse.NewlineAnyCRLF:
		return r == '\n' || r == '\r'
	case parse.NewlineAny:
		return r >= '\n' && r <= '\r' || r == 0x85 || r == 0x2028 || r == 0x2029
	}
	return false
}

// firstLineEnd returns where the first newline from pos on starts, or the end.
func (m *Machine) firstLineEnd(pos int) int {
	if known := &m.lineEnd; m.base+pos < known.from || m.base+pos > known.at {
		end, partial := pos, m.partial
		m.partial = false // this is no attempt, so it cannot end in a partial match
		for end < len(m.s) && m.newlineAt(end) == 0 {
			if end++; end%pollEvery == 0 && m.cancelled() {
				break
			}
		}
		known.from, known.at, m.partial = m.base+pos, m.base+end, partial
	}
	return m.lineEnd.at - m.base
}
