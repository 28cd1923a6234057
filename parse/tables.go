package parse

import (
	"errors"
	"unicode/utf8"

	"github.com/regex/regex/internal/charset"
	"github.com/regex/regex/unicode"
)

// Tables say which character each byte stands for in byte mode, and so give \w,
// \s, \b, the POSIX classes and caseless matching their meaning in a single-byte
// encoding. Make them with [NewTables] or UnmarshalText.
type Tables struct {
	chars [256]rune // U+FFFD for a byte that the encoding leaves undefined
	sets  *setFamily
	fold  *byteFolding
}

// A Charmap is a single-byte encoding, such as charmap.Windows1252 of package
// golang.org/x/text/encoding/charmap.
type Charmap interface {
	// DecodeByte returns the character that b stands for, or U+FFFD if none.
	DecodeByte(b byte) rune
}

// NewTables returns the tables of an encoding.
func NewTables(encoding Charmap) *Tables {
	t := new(Tables)
	for b := range t.chars {
		if t.chars[b] = encoding.DecodeByte(byte(b)); !utf8.ValidRune(t.chars[b]) {
			t.chars[b] = utf8.RuneError
		}
	}
	t.derive()
	return t
}

// MarshalText returns the 256 characters that the bytes stand for, in UTF-8.
func (t *Tables) MarshalText() ([]byte, error) { return []byte(string(t.chars[:])), nil }

// UnmarshalText sets t from the result of MarshalText. It must not be called on
// Tables that are in use.
func (t *Tables) UnmarshalText(text []byte) error {
	chars := []rune(string(text))
	if len(chars) != len(t.chars) || !utf8.Valid(text) {
		return errors.New("regex: character tables must be 256 characters of UTF-8")
	}
	t.chars = [256]rune(chars)
	t.derive()
	return nil
}

func (t *Tables) derive() {
	t.sets = &setFamily{tables: t}
	t.fold = newByteFolding(&t.chars)
}

// set returns the bytes of a predefined set. As in a C locale, the only digits
// are 0 to 9, and whatever else is visible but not a letter is punctuation.
func (t *Tables) set(name className) Set {
	var chars Set
	switch name {
	case classAlnum:
		return charset.Union(t.set(classAlpha), t.set(classDigit))
	case classPunct:
		return charset.Subtract(t.set(classGraph), t.set(classAlnum))
	case classWord:
		chars = charset.Union(ucpSets.define(classAlpha), plainSet(classWord))
	case classDigit, classXDigit:
		chars = plainSet(name)
	default:
		if name >= classASCII {
			return plainSet(name)
		}
		chars = ucpSets.define(name)
	}
	var members []rune
	for b, c := range t.chars {
		if c != utf8.RuneError && chars.Contains(c) {
			members = append(members, rune(b))
		}
	}
	return charset.Of(members...)
}

// A byteFolding holds the cases of each byte.
type byteFolding [256]Set

func newByteFolding(chars *[256]rune) *byteFolding {
	fold, simple := new(byteFolding), unicode.Fold(unicode.SimpleCase)
	for b, c := range chars {
		cases := simple.Cases(c)
		var same []rune
		for other, d := range chars {
			if cases.Contains(d) {
				same = append(same, rune(other))
			}
		}
		if len(same) > 1 {
			fold[b] = charset.Of(same...)
		}
	}
	return fold
}

// Cases implements Folding.
func (f *byteFolding) Cases(c rune) Set {
	if uint32(c) >= uint32(len(f)) {
		return Set{}
	}
	return f[c]
}

// close returns set with every case of its members.
func (f *byteFolding) close(set Set) Set {
	var ranges []charset.Range
	for _, r := range charset.Ranges(set) {
		ranges = append(ranges, r)
		for c := r.Lo; c <= r.Hi; c++ {
			for _, other := range charset.Ranges(f[c]) {
				if other.Lo < r.Lo || other.Hi > r.Hi {
					ranges = append(ranges, other)
				}
			}
		}
	}
	return charset.FromRanges(ranges)
}
