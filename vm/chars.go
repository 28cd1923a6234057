package vm

import (
	"strings"
	"unicode/utf8"

	"github.com/regex/regex/internal/bytecode"
	"github.com/regex/regex/internal/scan"
)

// decode returns the character at pos, which is before the end, and its size.
// An invalid byte is U+FFFD.
func (m *Machine) decode(pos int) (rune, int) { return m.firstChar(m.s[pos:]) }

func (m *Machine) firstChar(s string) (rune, int) {
	if c := s[0]; c < utf8.RuneSelf || !m.prog.UTF {
		return rune(c), 1
	}
	return decodeWide(s)
}

// decodeWide is utf8.DecodeRuneInString, but quicker for the characters of two
// and three bytes that most text beyond ASCII is made of.
func decodeWide(s string) (rune, int) {
	if len(s) >= 3 {
		if isPair(s[0], s[1]) {
			return pairRune(s[0], s[1]), 2
		}
		if lead := s[0]; lead > 0xE0 && lead < 0xED && s[1]&0xC0 == 0x80 && s[2]&0xC0 == 0x80 {
			return rune(lead&0x0F)<<12 | rune(s[1]&0x3F)<<6 | rune(s[2]&0x3F), 3
		}
	}
	return utf8.DecodeRuneInString(s)
}

// decodeBefore returns the character that ends at pos, which is not 0.
func (m *Machine) decodeBefore(pos int) (rune, int) {
	s := m.s[:pos]
	c := s[pos-1]
	if c < utf8.RuneSelf || !m.prog.UTF {
		return rune(c), 1
	}
	if pos >= 2 && isPair(s[pos-2], c) {
		return pairRune(s[pos-2], c), 2
	}
	return utf8.DecodeLastRuneInString(s)
}

// isPair reports whether two bytes are one character, as they are in most
// alphabets beyond ASCII.
func isPair(lead, trail byte) bool { return lead-0xC2 < 0xE0-0xC2 && trail&0xC0 == 0x80 }

func pairRune(lead, trail byte) rune { return rune(lead&0x1F)<<6 | rune(trail&0x3F) }

// isCharStart reports whether pos is not inside a character of the UTF-8 text s.
func isCharStart(s string, pos int) bool { return scan.CharStart(s, pos) == pos }

// member returns the size of the character at pos if it is in class, or else 0.
func (m *Machine) member(class *bytecode.Class, pos int) int {
	c := m.s[pos]
	if class.Table[c] {
		return 1
	}
	if c >= utf8.RuneSelf && class.Wide {
		if r, size := decodeWide(m.s[pos:]); class.Has(r) {
			return size
		}
	}
	return 0
}

func (m *Machine) isAhead(class *bytecode.Class) bool {
	if m.pos == len(m.s) {
		m.hitEnd()
		return false
	}
	return m.member(class, m.pos) > 0
}

func (m *Machine) isBehind(class *bytecode.Class) bool {
	if m.pos == 0 {
		return false
	}
	if c := m.s[m.pos-1]; c < utf8.RuneSelf || !class.Wide {
		return class.Table[c]
	}
	r, _ := m.decodeBefore(m.pos)
	return class.Has(r)
}

func (m *Machine) char(in *bytecode.Inst) bool {
	if m.pos == len(m.s) {
		m.hitEnd()
		return false
	}
	size := m.member(in.Class, m.pos)
	m.pos += size
	return size > 0
}

// literal matches a text that is long, or that the subject has no room for.
func (m *Machine) literal(in *bytecode.Inst) bool {
	text, mask := in.Text, ""
	if in.Op == bytecode.FoldedText {
		text, mask = text[:len(text)/2], text[len(text)/2:]
	}
	here := m.s[m.pos:min(m.pos+len(text), len(m.s))]
	same := len(here)
	if mask != "" || !strings.HasPrefix(text, here) {
		for same = 0; same < len(here); same++ {
			if c := here[same]; c != text[same] && (mask == "" || c|mask[same] != text[same]) {
				break
			}
		}
	}
	m.work(same / 8)
	// A character that the end cuts short is invalid, and so is not the text's.
	if same == len(here) && same < len(text) && (!m.prog.UTF || utf8.RuneStart(text[same])) {
		m.hitEnd()
	}
	m.pos += same
	return same == len(text)
}

// longRun finishes a Run that the dispatch loop has taken as far as m.scanned.
func (m *Machine) longRun(in *bytecode.Inst) bool {
	s, class, end := m.s, in.Class, m.scanned
	most := len(s) // characters
	if in.Max != bytecode.NoLimit {
		most = int(in.Max)
	}
	count, least := end-m.pos, m.pos+int(in.Min)
	for count < most && end < len(s) {
		from := end
		if !class.Wide || s[end] < utf8.RuneSelf {
			end += class.Span(s[end:min(end+min(most-count, pollEvery), len(s))])
			count += end - from
		}
		if class.Wide {
			for stop := min(end+pollEvery, len(s)); end < stop && count < most && s[end] >= utf8.RuneSelf; count++ {
				r, size := rune(0), 2
				if end+1 < len(s) && isPair(s[end], s[end+1]) {
					r = pairRune(s[end], s[end+1])
				} else {
					r, size = decodeWide(s[end:])
				}
				if !class.Has(r) {
					most = count
					break
				}
				if end += size; count < int(in.Min) {
					least += size - 1
				}
			}
		}
		m.reach = max(m.reach, end)
		if !m.work((end-from)/scanRate) || end < len(s) && !class.Table[s[end]] && (s[end] < utf8.RuneSelf || !class.Wide) {
			break
		}
	}
	if end == len(s) && count != int(in.Max) {
		m.hitEnd()
	}
	if count < int(in.Min) {
		return false
	}
	if in.Alt != nil && end > least {
		m.push(operand, least)
		m.push(int(in.Resume), end)
	}
	m.pos = end
	return true
}

// scanRate is the number of bytes that a scan covers in one step.
const scanRate = 4

// giveBack shortens a run to the last place where what follows could start.
func (m *Machine) giveBack(in *bytecode.Inst) bool {
	least, pos := m.stack[m.sp-1].value, m.pos
	for pos > least {
		from := max(least, pos-pollEvery)
		found := in.Class.LastIndex(m.s[from:pos])
		skipped := pos - from - max(found, 0)
		if pos -= skipped; !m.work(skipped / scanRate) {
			return false
		}
		if found < 0 || in.Flag && !isCharStart(m.s, pos) {
			continue
		}
		if m.pos = pos; pos == least {
			m.sp--
		} else {
			m.push(int(in.Resume), pos)
		}
		return true
	}
	m.sp--
	return false
}

func (m *Machine) runChunk(in *bytecode.Inst) *bytecode.Inst {
	start, next := m.pos, in.Targets[0]
	for stop := start | (bytecode.Chunk - 1); m.pos <= stop; {
		if m.pos == len(m.s) {
			m.hitEnd()
			next = in.Next
			break
		}
		size := m.member(in.Class, m.pos)
		if m.pos += size; size == 0 {
			next = in.Next
			break
		}
	}
	if in.Alt != nil && m.pos > start {
		m.push(operand, start)
		m.push(int(in.Resume), m.pos)
	}
	return next
}
