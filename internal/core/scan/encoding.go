package scan

import (
	"unicode/utf8"

	"github.com/regex/regex/internal/charset"
)

// Encodable lists the characters that UTF-8 can hold, in ranges that each have one
// encoded size. The first is ASCII.
var Encodable = [...]charset.Range{
	{Lo: 0, Hi: 0x7F}, {Lo: 0x80, Hi: 0x7FF}, {Lo: 0x800, Hi: 0xD7FF}, {Lo: 0xE000, Hi: 0xFFFF}, {Lo: 0x10000, Hi: charset.MaxRune},
}

// An Encoding has the bytes that some characters of one size have at each position.
type Encoding struct {
	Size  int
	Chars int
	Bytes [utf8.UTFMax]ByteSet
}

// Add takes in the characters from lo to hi, which lie in one range of Encodable.
func (e *Encoding) Add(lo, hi rune) {
	var from, to [utf8.UTFMax]byte
	e.Size, e.Chars = utf8.EncodeRune(from[:], lo), e.Chars+int(hi-lo)+1
	utf8.EncodeRune(to[:], hi)
	carries := false // an earlier byte varies, so this one may wrap around
	for i := range e.Size {
		if carries {
			e.Bytes[i] = TrailBytes
		} else {
			e.Bytes[i].AddRange(from[i], to[i])
		}
		carries = carries || from[i] != to[i]
	}
}

// Encodings returns the characters of set by their size, less one.
func Encodings(set charset.Set) (bySize [utf8.UTFMax]Encoding) {
	for _, r := range charset.Ranges(set) {
		for _, span := range Encodable {
			if lo, hi := max(r.Lo, span.Lo), min(r.Hi, span.Hi); lo <= hi {
				bySize[utf8.RuneLen(lo)-1].Add(lo, hi)
			}
		}
	}
	return bySize
}
