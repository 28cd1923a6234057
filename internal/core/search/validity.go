package search

import (
	"fmt"
	"unicode/utf8"

	"github.com/regex/regex/internal/core/meter"
	"github.com/regex/regex/internal/core/scan"
)

// InvalidUTF8 is a policy for bytes of a subject that are not valid UTF-8.
type InvalidUTF8 uint8

// The policies.
const (
	ReplaceInvalid InvalidUTF8 = iota
	RejectInvalid
	SkipInvalid
)

// A UTF8Error reports a subject that RejectInvalid turned down.
type UTF8Error struct {
	Offset int // where the first invalid sequence starts
}

func (e *UTF8Error) Error() string {
	return fmt.Sprintf("regex: invalid UTF-8 at offset %d of the subject", e.Offset)
}

// An OffsetError reports a start offset that is outside the subject or, in
// UTF-8 mode, inside a character.
type OffsetError struct {
	Offset int
	Length int // of the subject
}

func (e *OffsetError) Error() string {
	if e.Offset < 0 || e.Offset > e.Length {
		return fmt.Sprintf("regex: start offset %d is outside the subject of %d bytes", e.Offset, e.Length)
	}
	return fmt.Sprintf("regex: start offset %d is inside a UTF-8 character", e.Offset)
}

// ValidEnd returns where the valid UTF-8 that starts at pos ends.
func ValidEnd(s string, pos int, m interface{ Pass(bytes int) bool }) int {
	// The pieces grow, so that a text with many faults is not read far past each.
	for size := 64; pos < len(s); size = min(2*size, meter.Stride) {
		end := scan.CharStart(s, min(pos+size, len(s)))
		if !m.Pass(end - pos) {
			break
		}
		if !utf8.ValidString(s[pos:end]) {
			return pos + ValidPrefix(s[pos:end])
		}
		pos = end
	}
	return pos
}

// ValidPrefix returns the length of the valid UTF-8 that s starts with.
func ValidPrefix(s string) int {
	for i, c := range s {
		if c == utf8.RuneError {
			if _, size := utf8.DecodeRuneInString(s[i:]); size == 1 {
				return i
			}
		}
	}
	return len(s)
}

// ValidStart returns where the valid UTF-8 that ends at pos starts, or at least
// its last n characters. It does not stop among regional indicators, since \X
// sees all that there are.
func ValidStart(s string, pos, n int, m *meter.Meter) int {
	for ; pos > 0; n-- {
		r, size := utf8.DecodeLastRuneInString(s[:pos])
		if r == utf8.RuneError && size == 1 || n <= 0 && !IsRegionalIndicator(r) || !m.Pass(size) {
			break
		}
		pos -= size
	}
	return pos
}
