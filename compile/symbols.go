package compile

import (
	"unicode/utf8"

	"github.com/regex/regex/internal/charset"
	"github.com/regex/regex/internal/core/scan"
)

// symbols is a set of what can come next in a subject: bytes, and its end.
type symbols struct {
	bytes scan.ByteSet
	end   bool
}

var (
	everySymbol  = symbols{scan.AllBytes, true}
	endOfSubject = symbols{end: true}
)

func (s symbols) or(t symbols) symbols { return symbols{s.bytes.Union(t.bytes), s.end || t.end} }

func (s symbols) and(t symbols) symbols { return symbols{s.bytes.Both(t.bytes), s.end && t.end} }

// wholeBytes returns the members of set that are one byte long.
func (c *compiler) wholeBytes(set charset.Set) (bytes scan.ByteSet) {
	top := rune(0xFF)
	if c.utf {
		top = utf8.RuneSelf - 1
	}
	for _, r := range charset.Ranges(set) {
		if r.Lo > top {
			break
		}
		bytes.AddRange(byte(r.Lo), byte(min(r.Hi, top)))
	}
	return bytes
}

// isWide reports whether set has a member that is longer than a byte.
func (c *compiler) isWide(set charset.Set) bool {
	ranges := charset.Ranges(set)
	return c.utf && len(ranges) > 0 && ranges[len(ranges)-1].Hi >= utf8.RuneSelf
}

// hasAllWide reports whether set has every character beyond ASCII. A run of
// such a set ends at an ASCII byte, and can be found without decoding.
func hasAllWide(set charset.Set) bool {
	ranges := charset.Ranges(set)
	n := len(ranges)
	if n == 0 || ranges[n-1].Hi != charset.MaxRune {
		return false
	}
	lo := ranges[n-1].Lo
	if lo == 0xE000 && n > 1 && ranges[n-2].Hi == 0xD7FF { // UTF-8 has no surrogates
		lo = ranges[n-2].Lo
	}
	return lo <= utf8.RuneSelf
}

// firstBytes returns the bytes that a member of set can start with.
func (c *compiler) firstBytes(set charset.Set) scan.ByteSet {
	bytes := c.wholeBytes(set)
	if !c.isWide(set) {
		return bytes
	}
	if set.Contains(utf8.RuneError) {
		return bytes.Union(scan.HighBytes)
	}
	ranges := charset.Ranges(set)
	if len(ranges) > 32 { // too many to be worth telling apart
		return bytes.Union(scan.HighBytes.Without(scan.TrailBytes))
	}
	for _, r := range ranges {
		if r.Hi >= utf8.RuneSelf {
			bytes.AddRange(leadByte(max(r.Lo, utf8.RuneSelf)), leadByte(r.Hi))
		}
	}
	return bytes
}

func leadByte(r rune) byte {
	switch {
	case r < 0x800:
		return 0xC0 | byte(r>>6)
	case r < 0x10000:
		return 0xE0 | byte(r>>12)
	}
	return 0xF0 | byte(r>>18)
}

// firstChar returns the first character of a literal's text, and its length.
func (c *compiler) firstChar(text string) (rune, int) {
	if c.utf {
		return utf8.DecodeRuneInString(text)
	}
	return rune(text[0]), 1
}

// cases returns the characters that r matches under fold, which may be nil, or
// the empty set if only r does.
func cases(r rune, fold charset.Folding) charset.Set {
	if fold == nil {
		return charset.Set{}
	}
	return fold.Cases(r)
}

func isEmpty(set charset.Set) bool { return len(charset.Ranges(set)) == 0 }
