package search

import (
	"strings"

	"github.com/regex/regex/internal/core/meter"
	"github.com/regex/regex/parse"
)

// Anchor reports whether an anchor other than a word boundary holds at pos, and
// how that depends on the end of the text.
func (s *Subject) Anchor(a parse.Anchor, pos int) (bool, Edge) {
	atBOL, atEnd := pos == 0 && s.Flags&(NotStart|NotBOL) == 0, pos == len(s.Text)
	switch a {
	case parse.AtTextStart:
		return pos == 0 && s.Flags&NotStart == 0, NoEdge
	case parse.AtFirstLineStart:
		return atBOL, NoEdge
	case parse.AtSearchStart:
		return pos == s.Origin, NoEdge
	case parse.AtLineStart, parse.AtAnyLineStart:
		if pos == 0 || !s.followsNewline(pos) {
			return atBOL, NoEdge
		}
		if atEnd && a == parse.AtLineStart {
			return false, PeeksPastEnd
		}
		return true, NoEdge
	}

	flags := s.Flags
	if flags&InSubstring != 0 {
		flags &^= NotEnd | NotEOL
	}
	switch {
	case flags&NotEnd != 0 && (atEnd || a != parse.AtLineEnd):
		return false, NoEdge
	case a == parse.AtLineEnd && !atEnd:
		size, edge := s.newlineAt(pos)
		return size > 0, edge
	case a == parse.AtLineEnd && flags&NotEOL != 0:
		return false, PeeksPastEnd
	case a == parse.AtLineEnd:
		return true, WantsChar
	case flags&NotEOL != 0 && (a == parse.AtLastLineEnd || a == parse.AtLastLineEndOnly):
		return false, NoEdge
	case atEnd:
	case a == parse.AtTextEnd || a == parse.AtLastLineEndOnly:
		return false, NoEdge
	default:
		if size, edge := s.newlineAt(pos); pos+size != len(s.Text) {
			return false, edge
		}
	}
	return true, DependsOnEnd
}

// newlineAt returns the length of the newline at pos, which is before the end,
// or 0 if there is none.
func (s *Subject) newlineAt(pos int) (int, Edge) {
	newline := s.Traits.Newline
	if s.Text[pos] == '\r' && newline != parse.NewlineLF && newline != parse.NewlineCR && newline != parse.NewlineNUL {
		if strings.HasPrefix(s.Text[pos:], "\r\n") {
			return 2, NoEdge
		}
		if newline == parse.NewlineCRLF && pos+1 == len(s.Text) {
			return 0, DependsOnEnd
		}
	}
	if r, size := s.After(pos); isNewline(r, newline) {
		return size, NoEdge
	}
	return 0, NoEdge
}

func (s *Subject) followsNewline(pos int) bool {
	if s.Traits.Newline == parse.NewlineCRLF {
		return strings.HasSuffix(s.Text[:pos], "\r\n")
	}
	r, _ := s.Before(pos)
	return isNewline(r, s.Traits.Newline)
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

// LineEnd returns where the first newline from pos on starts, or the end.
func (s *Subject) LineEnd(pos int, m *meter.Meter) int {
	for ; pos < len(s.Text) && m.Pass(1); pos++ {
		if size, _ := s.newlineAt(pos); size > 0 {
			break
		}
	}
	return pos
}
