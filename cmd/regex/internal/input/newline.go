package input

import "strings"

// A Newline is a convention for what ends a line. A line holds its line end, so
// an offset inside a CRLF belongs to the line before.
type Newline uint8

// The conventions.
const (
	LF Newline = iota
	CR
	NUL
	CRLF
	AnyCRLF // CR, LF or CRLF
	AnyByte // those, VT, FF and the byte 0x85
	AnyUTF8 // those, with NEL, LS and PS in UTF-8 for that byte
)

// String returns the line end to write after a last line that has none.
func (n Newline) String() string {
	switch n {
	case CR:
		return "\r"
	case NUL:
		return "\x00"
	case CRLF:
		return "\r\n"
	}
	return "\n"
}

func (n Newline) isOneByte() bool { return n <= NUL }

// Ending returns the length of the line end that stops at offset, or 0.
func (n Newline) Ending(text string, offset int) int {
	before := text[:offset]
	if n <= CRLF {
		if end := n.String(); strings.HasSuffix(before, end) {
			return len(end)
		}
		return 0
	}
	if offset == 0 {
		return 0
	}
	switch c := text[offset-1]; {
	case c == '\n' && strings.HasSuffix(before, "\r\n"):
		return 2
	case c == '\n', c == '\r' && !strings.HasPrefix(text[offset:], "\n"):
		return 1
	case n == AnyCRLF:
	case c == '\v', c == '\f', c == 0x85 && n == AnyByte:
		return 1
	case n == AnyByte || c < 0x85:
	case strings.HasSuffix(before, "\u0085"):
		return 2
	case strings.HasSuffix(before, "\u2028"), strings.HasSuffix(before, "\u2029"):
		return 3
	}
	return 0
}

// LineStart returns the start of the line that holds offset.
func (n Newline) LineStart(text string, offset int) int { return n.lastStart(text, 0, offset) }

// lastStart returns the last offset, above low and up to high, that follows a
// line end, or else low.
func (n Newline) lastStart(text string, low, high int) int {
	if n.isOneByte() {
		return low + strings.LastIndexByte(text[low:high], n.String()[0]) + 1
	}
	for high > low && n.Ending(text, high) == 0 {
		high--
	}
	return high
}

// lastCertainStart is lastStart for the whole of a text that may go on. A final
// CR could then be half of a line end.
func (n Newline) lastCertainStart(text string, low int) int {
	high := len(text)
	if n >= AnyCRLF && high > low && text[high-1] == '\r' {
		high--
	}
	return n.lastStart(text, low, high)
}

// LineEnd returns where the text of the line that holds offset ends, though not
// before offset, and where the next line starts.
func (n Newline) LineEnd(text string, offset int) (end, next int) {
	if n.isOneByte() {
		if i := strings.IndexByte(text[offset:], n.String()[0]); i >= 0 {
			return offset + i, offset + i + 1
		}
		return len(text), len(text)
	}
	for next := offset + 1; next <= len(text); next++ {
		if size := n.Ending(text, next); size > 0 {
			return max(next-size, offset), next
		}
	}
	return len(text), len(text)
}

// Count returns how many lines later offset to is than offset from.
func (n Newline) Count(text string, from, to int) int {
	if n.isOneByte() {
		return strings.Count(text[from:to], n.String())
	}
	count := 0
	for ; to > from; to-- {
		if n.Ending(text, to) > 0 {
			count++
		}
	}
	return count
}
