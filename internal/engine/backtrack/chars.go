package backtrack

import (
	"strings"
	"unicode/utf8"

	"github.com/regex/regex/internal/core/bytecode"
	"github.com/regex/regex/internal/core/meter"
	"github.com/regex/regex/internal/core/scan"
	"github.com/regex/regex/internal/core/search"
)

// member returns the size of the character at pos if it is in class, or else 0.
func (m *Machine) member(class *bytecode.Class, pos int) int {
	c := m.view.Text[pos]
	if class.Table[c] {
		return 1
	}
	if c >= utf8.RuneSelf && class.Wide {
		if r, size := search.DecodeWide(m.view.Text[pos:]); class.Has(r) {
			return size
		}
	}
	return 0
}

func (m *Machine) isAhead(class *bytecode.Class) bool {
	if m.Pos == len(m.view.Text) {
		m.hitEnd()
		return false
	}
	return m.member(class, m.Pos) > 0
}

func (m *Machine) isBehind(class *bytecode.Class) bool {
	if m.Pos == 0 {
		return false
	}
	if c := m.view.Text[m.Pos-1]; c < utf8.RuneSelf || !class.Wide {
		return class.Table[c]
	}
	r, _ := m.view.Before(m.Pos)
	return class.Has(r)
}

func (m *Machine) char(in *bytecode.Inst) bool {
	if m.Pos == len(m.view.Text) {
		m.hitEnd()
		return false
	}
	size := m.member(in.Class(), m.Pos)
	m.Pos += size
	return size > 0
}

// literal matches a text that is long, or that the subject has no room for.
func (m *Machine) literal(in *bytecode.Inst) bool {
	text, mask := m.Code.Text(in)
	here := m.view.Text[m.Pos:min(m.Pos+len(text), len(m.view.Text))]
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
	if same == len(here) && same < len(text) && (!m.Code.UTF || utf8.RuneStart(text[same])) {
		m.hitEnd()
	}
	m.Pos += same
	return same == len(text)
}

// longRun finishes a Run that the dispatch loop has taken as far as m.scanned.
func (m *Machine) longRun(in *bytecode.Inst) bool {
	s, class, end := m.view.Text, in.Class(), m.scanned
	most := len(s) // characters
	if in.Max() != bytecode.NoLimit {
		most = in.Max()
	}
	count, least := end-m.Pos, m.Pos+in.Min()
	m.Meter.Fuel -= count / scanRate
	for count < most && end < len(s) {
		// A round has a cost of its own, however little it finds.
		from, steps, reach := end, 1, meter.Stride
		if class.Bytes() == scan.AllBytes {
			end += min(most-count, len(s)-end)
			count += end - from
		} else if class.Wide && class.Passed != nil && in.Max() == bytecode.NoLimit && count >= in.Min() {
			end += class.Passed.Span(s[end:min(end+meter.Stride, len(s))])
			end, steps, reach = scan.CharStart(s, end), steps+(end-from)/scanRate, 1 // the stride may end inside a character
		} else if !class.Wide || s[end] < utf8.RuneSelf {
			end += class.Span(s[end:min(end+min(most-count, meter.Stride), len(s))])
			count, steps = count+end-from, steps+(end-from)/scanRate
		}
		if class.Wide {
			for stop := min(end+reach, len(s)); end < stop && count < most && s[end] >= utf8.RuneSelf; count, steps = count+1, steps+1 {
				r, size := rune(0), 2
				if end+1 < len(s) && search.IsPair(s[end], s[end+1]) {
					r = search.PairRune(s[end], s[end+1])
				} else {
					r, size = search.DecodeWide(s[end:])
				}
				if !class.Has(r) {
					most = count
					break
				}
				end += size
				if count < in.Min() {
					least += size - 1
				}
			}
		}
		m.Notice(end)
		if !m.work(steps) || end < len(s) && !class.Table[s[end]] && (s[end] < utf8.RuneSelf || !class.Wide) {
			break
		}
	}
	if end == len(s) && count != in.Max() {
		m.hitEnd()
	}
	if count < in.Min() {
		return false
	}
	if in.Alt != nil && end > least {
		m.push(operand, least)
		m.push(in.Resume(), end)
	}
	m.Pos = end
	return true
}

// scanRate is the number of bytes that a scan covers in one step.
const scanRate = 4

// giveBack shortens a run to the last place where what follows could start.
func (m *Machine) giveBack(in *bytecode.Inst) bool {
	least, pos := m.Stack[m.SP-1].Value, m.Pos
	for pos > least {
		from := max(least, pos-meter.Stride)
		found := in.Class().LastIndex(m.view.Text[from:pos])
		skipped := pos - from - max(found, 0)
		pos -= skipped
		if !m.work(1 + skipped/scanRate) {
			return false
		}
		if found < 0 || in.Has(bytecode.MindsUTF8) && !search.IsCharStart(m.view.Text, pos) {
			continue
		}
		m.Pos = pos
		if pos == least {
			m.SP--
		} else {
			m.push(in.Resume(), pos)
		}
		return true
	}
	m.SP--
	return false
}

func (m *Machine) runChunk(in *bytecode.Inst) *bytecode.Inst {
	start, next := m.Pos, in.Targets()[0]
	for stop := start | (bytecode.Chunk - 1); m.Pos <= stop; {
		if m.Pos == len(m.view.Text) {
			m.hitEnd()
			next = in.Next
			break
		}
		size := m.member(in.Class(), m.Pos)
		m.Pos += size
		if size == 0 {
			next = in.Next
			break
		}
	}
	if in.Alt != nil && m.Pos > start {
		m.push(operand, start)
		m.push(in.Resume(), m.Pos)
	}
	return next
}
