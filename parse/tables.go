package parse

import (
	"errors"
	"unicode/utf8"
)

// Tables say which character each byte stands for in byte mode, and so give \w,
// \s, \b, the POSIX classes and caseless matching their meaning in a single-byte
// encoding.
type Tables struct {
	chars [256]rune // U+FFFD for a byte that the encoding leaves undefined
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
	*t = Tables{chars: [256]rune(chars)}
	return nil
}
