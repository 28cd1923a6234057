// Package analysis works out the facts about a pattern that its tree does not state:
// which constructs it has, how long its matches are, and where they are anchored.
// Package superset has those about the bytes of a match.
// The compiler, the engines and the sets read them here, and derive none again.
package analysis

// This file turns characters into bytes.

import (
	"iter"
	"unicode/utf8"

	"github.com/regex/regex/internal/charset"
	"github.com/regex/regex/internal/core/scan"
	"github.com/regex/regex/parse"
)

// Chars is how a pattern's characters are encoded: in UTF-8, or one to a byte.
type Chars struct{ UTF bool }

// CharsOf returns the encoding of a pattern.
func CharsOf(tree *parse.Tree) Chars { return Chars{UTF: tree.Flags&parse.Bytes == 0} }

// FirstChar returns the first character of a literal's text, and its length.
func (c Chars) FirstChar(text string) (rune, int) {
	if c.UTF {
		return utf8.DecodeRuneInString(text)
	}
	return rune(text[0]), 1
}

// LastChar is FirstChar for the end of the text.
func (c Chars) LastChar(text string) (rune, int) {
	if c.UTF {
		return utf8.DecodeLastRuneInString(text)
	}
	return rune(text[len(text)-1]), 1
}

// Cases returns the characters that r matches under fold, which may be nil, or the
// empty set if only r does.
func Cases(r rune, fold parse.Folding) charset.Set {
	if fold == nil {
		return charset.Set{}
	}
	return fold.Cases(r)
}

// IsEmpty reports whether set has no member.
func IsEmpty(set charset.Set) bool { return len(charset.Ranges(set)) == 0 }

// A SetKey identifies a set without reading all of it: by its members if it has few ranges,
// and otherwise by their address, since the parser shares the large ones.
type SetKey struct {
	few  [4]charset.Range
	many *charset.Range
	n    int
}

// KeyOf returns the key of a set.
func KeyOf(set charset.Set) SetKey {
	ranges := charset.Ranges(set)
	key := SetKey{n: len(ranges)}
	if copy(key.few[:], ranges) < len(ranges) {
		key.many = &ranges[0]
	}
	return key
}

// Spell yields the text of each character of a literal, with its Cases.
func (c Chars) Spell(literal *parse.Node) iter.Seq2[string, charset.Set] {
	return func(yield func(string, charset.Set) bool) {
		for text := literal.Text; text != ""; {
			r, size := c.FirstChar(text)
			if !yield(text[:size], Cases(r, literal.Fold)) {
				return
			}
			text = text[size:]
		}
	}
}

// OneChar returns the characters that n matches, if it is a class or a literal of
// one character.
func (c Chars) OneChar(n *parse.Node) (charset.Set, bool) {
	if n.Op != parse.OpLiteral {
		return n.Set, n.Op == parse.OpClass
	}
	r, size := c.FirstChar(n.Text)
	if size < len(n.Text) {
		return charset.Set{}, false
	}
	if set := Cases(r, n.Fold); !IsEmpty(set) {
		return set, true
	}
	return charset.Between(r, r), true
}

// WholeBytes returns the members of set that are one byte long.
func (c Chars) WholeBytes(set charset.Set) (bytes scan.ByteSet) {
	top := rune(0xFF)
	if c.UTF {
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

// IsWide reports whether set has a member that is longer than a byte.
func (c Chars) IsWide(set charset.Set) bool {
	ranges := charset.Ranges(set)
	return c.UTF && len(ranges) > 0 && ranges[len(ranges)-1].Hi >= utf8.RuneSelf
}

// FirstBytes returns bytes among which are those that a member of set starts with.
// U+FFFD also matches any invalid byte.
func (c Chars) FirstBytes(set charset.Set) scan.ByteSet {
	bytes := c.WholeBytes(set)
	if !c.IsWide(set) {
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
			bytes.AddRange(c.leadByte(max(r.Lo, utf8.RuneSelf)), c.leadByte(r.Hi))
		}
	}
	return bytes
}

// FirstBytesOfLiteral returns the bytes that a match of a literal can start with.
func (c Chars) FirstBytesOfLiteral(literal *parse.Node) scan.ByteSet {
	r, _ := c.FirstChar(literal.Text)
	bytes := c.FirstBytes(Cases(r, literal.Fold))
	bytes.Add(literal.Text[0])
	return bytes
}

// LastBytes returns bytes among which are those that a member of set ends with.
func (c Chars) LastBytes(set charset.Set) scan.ByteSet {
	if c.IsWide(set) {
		return c.WholeBytes(set).Union(scan.HighBytes)
	}
	return c.WholeBytes(set)
}

// leadByte returns the first byte of r.
func (c Chars) leadByte(r rune) byte {
	if c.UTF {
		return scan.LeadByte(r)
	}
	return byte(r)
}

// newlineChars holds the sets that NewlineStarts returns, as static data.
var newlineChars = [...][]charset.Range{
	parse.NewlineLF:      {{Lo: '\n', Hi: '\n'}},
	parse.NewlineCR:      {{Lo: '\r', Hi: '\r'}},
	parse.NewlineCRLF:    {{Lo: '\r', Hi: '\r'}},
	parse.NewlineAnyCRLF: {{Lo: '\n', Hi: '\n'}, {Lo: '\r', Hi: '\r'}},
	parse.NewlineAny:     {{Lo: '\n', Hi: '\r'}, {Lo: 0x85, Hi: 0x85}, {Lo: 0x2028, Hi: 0x2029}},
	parse.NewlineNUL:     {{Lo: 0, Hi: 0}},
}

// NewlineStarts returns the characters that a newline can begin with.
func NewlineStarts(newline parse.Newline) charset.Set {
	return charset.FromSorted(newlineChars[newline])
}

// NewlineBytes returns the bytes that a newline of the pattern can begin with.
func (s *Survey) NewlineBytes() scan.ByteSet { return s.FirstBytes(NewlineStarts(s.Tree.Newline)) }
