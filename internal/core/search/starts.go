package search

import (
	"unicode/utf8"

	"github.com/regex/regex/internal/core/bytecode"
	"github.com/regex/regex/internal/core/meter"
	"github.com/regex/regex/internal/core/scan"
)

// IsCharStart reports whether pos is not inside a character of the UTF-8 text s.
func IsCharStart(s string, pos int) bool { return scan.CharStart(s, pos) == pos }

// SplitsCRLF reports whether no attempt is made at pos, because it is in the
// middle of a newline.
func (s *Subject) SplitsCRLF(pos int) bool {
	return s.Traits.SkipCRLF && pos > 0 && pos > s.Origin && pos < len(s.Text) && s.Text[pos-1] == '\r' && s.Text[pos] == '\n'
}

// AwaitsStart reports whether it takes the next byte of a stream to decide
// whether there is an attempt at pos at all.
func (s *Subject) AwaitsStart(starts *bytecode.Starts, pos int) bool {
	return pos == len(s.Text) && s.Flags&(MoreFollows|NotEnd) == MoreFollows && starts.First != nil
}

// Allows reports whether the bytes around pos leave an attempt there possible.
func (s *Subject) Allows(starts *bytecode.Starts, pos int) bool {
	return pos == len(s.Text) ||
		(starts.First == nil || starts.First.Table[s.Text[pos]]) && (starts.Before == nil || pos == 0 || starts.AtOrigin && pos == s.Origin || starts.Before.Table[s.Text[pos-1]])
}

// NextStart returns the first start of a character from pos to last that Allows,
// or -1.
func (s *Subject) NextStart(starts *bytecode.Starts, pos, last int, m *meter.Meter) int {
	text, first, before := s.Text, starts.First, starts.Before
	if pos == s.Origin && pos <= last && s.Allows(starts, pos) {
		return pos
	}
	for ; pos <= last; pos++ {
		from, stop := pos, min(last+1, len(text), pos+meter.Stride)
		switch {
		case pos == len(text), first == nil && (pos == 0 || before == nil):
			return pos
		case first == nil || starts.RareBefore && pos > 0:
			pos += indexOrEnd(before, text[pos-1:stop-1])
		case !starts.Dense:
			pos += indexOrEnd(first, text[pos:stop])
		case before == nil || pos == 0:
			for pos < stop && !first.Table[text[pos]] {
				pos++
			}
		default:
			for pos < stop && digit(first.Table[text[pos]])&digit(before.Table[text[pos-1]]) == 0 {
				pos++
			}
		}
		if !m.Pass(pos - from + 1) {
			break
		}
		if pos == stop {
			pos--
		} else if s.Allows(starts, pos) &&
			(utf8.RuneStart(text[pos]) || !s.Traits.UTF || s.Traits.SplitsChars && pos == s.Origin || IsCharStart(text, pos)) {
			return pos
		}
	}
	return -1
}

func digit(b bool) int {
	if b {
		return 1
	}
	return 0
}

func indexOrEnd(class *bytecode.Class, s string) int {
	if i := class.Index(s); i >= 0 {
		return i
	}
	return len(s)
}
