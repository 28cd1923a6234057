// Package search describes one search as every engine sees it: its options, and
// its subject's characters, edges, lines and places where an attempt may start.
package search

import (
	"unicode/utf8"

	"github.com/regex/regex/internal/core/bytecode"
)

// A Subject is a text, and the options of one search of it.
type Subject struct {
	Text   string
	Traits *bytecode.Traits
	Flags  Flags
	Origin int // where the search began, and \G holds

	Tables Tables // for a program that reads any

	// Touched is the first attempt to reach the end in a soft partial match, or -1.
	Touched int
}

// Flags are options of one search. Each engine declares those that it supports.
type Flags uint32

// The flags. Package vm documents those up to NoSpans, which have the same values
// there.
const (
	Anchored Flags = 1 << iota
	EndAnchored
	NotBOL
	NotEOL
	NotEmpty
	NotEmptyAtStart
	PartialSoft
	PartialHard
	MoreFollows
	NoGroups
	NoSpans

	All     // the caller wants every match
	History // it reads every capture of each group
	Marks   // it reads the mark
	Adjoins // with All, each search is anchored at the end of the match before, however far on that is
	Eager   // with MoreFollows, it must be told of a look at the end even if that cannot change the match

	NotSubjectStart // \A matches nowhere
	NotSubjectEnd   // nor do \z and \Z
	NotSearchStart  // nor does \G

	NotStart    // the text is a valid stretch of a subject that starts earlier
	NotEnd      // or goes on
	InSubstring // the text ends where a scan-substring does

	// These stand for the configuration.
	Rejects      // the policy is RejectInvalid
	Skips        // it is SkipInvalid
	Callouts     // there is a function to call
	LimitsSteps  // each search has a limit on its steps
	LimitsMemory // or on its memory or its depth

	// Partial has the flags under which an attempt that meets the end shows.
	Partial = PartialSoft | PartialHard | MoreFollows
	// Picky has those under which to reach the end of the pattern is not enough.
	Picky = NotEmpty | NotEmptyAtStart | EndAnchored
	// Edged has those that change what holds at the edges of the text.
	Edged = NotBOL | NotEOL | NotStart | NotEnd
	// Unanchors has those that no engine sees: they select a copy of the pattern.
	Unanchors = NotSubjectStart | NotSubjectEnd | NotSearchStart
)

// An AfterEmpty is what a batch of matches does after one that is empty.
type AfterEmpty uint8

// The ways.
const (
	StopAfterEmpty  AfterEmpty = iota
	MoveAfterEmpty             // go on a character further
	RetryAfterEmpty            // go on at the same place, with NotEmptyAtStart
)

// LimitFlags returns the flags for some limits.
func LimitFlags(steps, memory bool) (flags Flags) {
	if steps {
		flags |= LimitsSteps
	}
	if memory {
		flags |= LimitsMemory
	}
	return flags
}

// IsPartial reports whether an attempt that meets the end of the text shows.
func (f Flags) IsPartial() bool { return f&Partial != 0 && f&NotEnd == 0 }

// IsPartial is that of the flags.
func (s *Subject) IsPartial() bool { return s.Flags.IsPartial() }

// An Edge is a way in which a step of an attempt can depend on the end of the text.
type Edge uint8

// The edges.
const (
	NoEdge Edge = iota
	// WantsChar: it wanted a character there. For PCRE2 that is a partial match
	// only if the attempt has seen one, or could have matched without.
	WantsChar
	// DependsOnEnd: more text could change its outcome.
	DependsOnEnd
	// PeeksPastEnd is DependsOnEnd for the cases that PCRE2's partial matching
	// overlooks, and that a stream must not.
	PeeksPastEnd
)

// Meets notes that an attempt has met an edge, and reports whether that ends the
// search with a partial match.
func (s *Subject) Meets(edge Edge, attempt int) bool {
	switch {
	case edge == NoEdge || !s.IsPartial() || s.Flags&InSubstring != 0:
	case s.Flags&MoreFollows != 0:
		return true
	case edge == PeeksPastEnd, edge == WantsChar && attempt == len(s.Text) && !s.Traits.EmptyPartial:
	case s.Flags&PartialHard != 0:
		return true
	case s.Touched < 0 || attempt < s.Touched:
		s.Touched = attempt
	}
	return false
}

// RefusesEmpty reports whether an empty match at pos does not count.
func (s *Subject) RefusesEmpty(pos int) bool {
	return s.Flags&NotEmpty != 0 || s.Flags&NotEmptyAtStart != 0 && pos == s.Origin
}

// After returns the character at pos, which is before the end, and its size. An
// invalid byte is U+FFFD.
func (s *Subject) After(pos int) (rune, int) { return s.First(s.Text[pos:]) }

// First returns the first character of text, and its size.
func (s *Subject) First(text string) (rune, int) {
	if c := text[0]; c < utf8.RuneSelf || !s.Traits.UTF {
		return rune(c), 1
	}
	return DecodeWide(text)
}

// Before returns the character that ends at pos, which is not 0, and its size.
func (s *Subject) Before(pos int) (rune, int) { return s.Last(s.Text[:pos]) }

// Last returns the last character of text, and its size.
func (s *Subject) Last(text string) (rune, int) {
	n := len(text)
	c := text[n-1]
	if c < utf8.RuneSelf || !s.Traits.UTF {
		return rune(c), 1
	}
	if n >= 2 && IsPair(text[n-2], c) {
		return PairRune(text[n-2], c), 2
	}
	return utf8.DecodeLastRuneInString(text)
}

// DecodeWide is utf8.DecodeRuneInString, but quicker for the characters of two
// and three bytes that most text beyond ASCII is made of.
func DecodeWide(s string) (rune, int) {
	if len(s) >= 3 {
		if IsPair(s[0], s[1]) {
			return PairRune(s[0], s[1]), 2
		}
		if lead := s[0]; lead > 0xE0 && lead < 0xED && s[1]&0xC0 == 0x80 && s[2]&0xC0 == 0x80 {
			return rune(lead&0x0F)<<12 | rune(s[1]&0x3F)<<6 | rune(s[2]&0x3F), 3
		}
	}
	return utf8.DecodeRuneInString(s)
}

// IsPair reports whether two bytes are one character, as they are in most
// alphabets beyond ASCII.
func IsPair(lead, trail byte) bool { return lead-0xC2 < 0xE0-0xC2 && trail&0xC0 == 0x80 }

// PairRune returns that character.
func PairRune(lead, trail byte) rune { return rune(lead&0x1F)<<6 | rune(trail&0x3F) }

// IsRegionalIndicator reports whether r is half a flag.
func IsRegionalIndicator(r rune) bool { return r >= 0x1F1E6 && r <= 0x1F1FF }

// Move adds an offset to those of spans that are set.
func Move(spans []int, by int) {
	for i, offset := range spans {
		if offset >= 0 {
			spans[i] += by
		}
	}
}
