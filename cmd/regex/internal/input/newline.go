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

// lastBytes has, for each byte, a bit for each convention with a line end that
// stops with it.
var lastBytes = [256]uint8{
	0:    1 << NUL,
	'\n': 1<<LF | 1<<CRLF | 1<<AnyCRLF | 1<<AnyByte | 1<<AnyUTF8,
	'\r': 1<<CR | 1<<AnyCRLF | 1<<AnyByte | 1<<AnyUTF8,
	'\v': 1<<AnyByte | 1<<AnyUTF8,
	'\f': 1<<AnyByte | 1<<AnyUTF8,
	0x85: 1<<AnyByte | 1<<AnyUTF8,
	0xA8: 1 << AnyUTF8,
	0xA9: 1 << AnyUTF8,
}

func (n Newline) isOneByte() bool { return n <= NUL }

// only returns the line end of a convention that isOneByte.
func (n Newline) only() byte { return "\n\r\x00"[n] }

// Ends reports whether a line end stops at offset.
func (n Newline) Ends(text string, offset int) bool {
	return offset > 0 && lastBytes[text[offset-1]]>>n&1 != 0 && (n.isOneByte() || n.size(text, offset) > 0)
}

// size returns the length of the line end that stops at offset, or 0. The byte
// before offset must be one of the convention's lastBytes.
func (n Newline) size(text string, offset int) int {
	before := text[:offset]
	switch c := text[offset-1]; {
	case strings.HasSuffix(before, "\r\n"):
		return 2
	case n == CRLF, c == '\r' && strings.HasPrefix(text[offset:], "\n"):
		return 0
	case c < 0x85 || n == AnyByte:
		return 1
	case strings.HasSuffix(before, "\u0085"):
		return 2
	case strings.HasSuffix(before, "\u2028"), strings.HasSuffix(before, "\u2029"):
		return 3
	}
	return 0
}

// Split returns what lies before, between and after the line ends of text.
func (n Newline) Split(text string) []string {
	var lines []string
	start := 0
	for end := 1; end <= len(text); end++ {
		if !n.Ends(text, end) {
			continue
		}
		size := 1
		if !n.isOneByte() {
			size = n.size(text, end)
		}
		lines, start = append(lines, text[start:end-size]), end
	}
	return append(lines, text[start:])
}

// LineStart returns the start of the line that holds offset.
func (n Newline) LineStart(text string, offset int) int { return n.lastStart(text, 0, offset) }

// lastStart returns the last offset, above low and up to high, that follows a
// line end, or else low.
func (n Newline) lastStart(text string, low, high int) int {
	if n.isOneByte() {
		return low + strings.LastIndexByte(text[low:high], n.only()) + 1
	}
	if n == CRLF {
		from := max(low-1, 0)
		if i := strings.LastIndex(text[from:high], "\r\n"); i >= 0 {
			return from + i + 2
		}
		return low
	}
	for high > low && !n.Ends(text, high) {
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
		if i := strings.IndexByte(text[offset:], n.only()); i >= 0 {
			return offset + i, offset + i + 1
		}
		return len(text), len(text)
	}
	if n == CRLF {
		from := max(offset-1, 0)
		if i := strings.Index(text[from:], "\r\n"); i >= 0 {
			return max(from+i, offset), from + i + 2
		}
		return len(text), len(text)
	}
	for next := offset + 1; next <= len(text); next++ {
		if lastBytes[text[next-1]]>>n&1 != 0 && n.Ends(text, next) {
			return max(next-n.size(text, next), offset), next
		}
	}
	return len(text), len(text)
}

// Count returns how many lines later offset to is than offset from.
func (n Newline) Count(text string, from, to int) int {
	if n.isOneByte() {
		return strings.Count(text[from:to], n.String())
	}
	if n == CRLF {
		return strings.Count(text[max(from-1, 0):to], "\r\n")
	}
	count := 0
	for ; to > from; to-- {
		if lastBytes[text[to-1]]>>n&1 != 0 && n.Ends(text, to) {
			count++
		}
	}
	return count
}
