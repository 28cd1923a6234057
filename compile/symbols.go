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
