package adapter

import (
	"sync/atomic"
	"unicode/utf8"
)

// An Input is a subject: a string, or a slice of runes.
type Input struct {
	str   string
	runes []rune // nil for a string
}

// String returns s as an Input.
func String(s string) Input { return Input{str: s} }

// Runes returns r as an Input.
func Runes(r []rune) Input { return Input{runes: r} }

// length returns that of the input in its units, which are bytes or runes.
func (in *Input) length() int { return len(in.str) + len(in.runes) }

// A Text is the input that a match shares with those that follow from it. It must
// not be copied.
type Text struct {
	Input

	// parked is the search that found the latest match, until someone takes it to
	// find the next.
	parked atomic.Pointer[Search]

	// sizes has the bytes of UTF-8 before every sizesStride runes, once asked for.
	sizes atomic.Pointer[[]int]
}

const sizesStride = 64

// A Span is where a capture lies.
type Span struct {
	Index, Length int // in runes
	start, end    int // in the input's units
}

// A Place is the text of a capture. The zero Place is empty.
type Place struct {
	text       *Text
	start, end int // in its units
}

// Place returns the place of a span.
func (t *Text) Place(s Span) Place { return Place{t, s.start, s.end} }

// IsZero reports whether p is in no text.
func (p Place) IsZero() bool { return p.text == nil }

// Text returns the text that p is in.
func (p Place) Text() *Text { return p.text }

// String returns the text at p. That of a string is a part of it.
func (p Place) String() string {
	switch {
	case p.start == p.end:
		return ""
	case p.text.runes == nil:
		return p.text.str[p.start:p.end]
	}
	var room [64]byte
	encoded, _ := appendRunes(room[:0], p.text.runes[p.start:p.end])
	return string(encoded)
}

// WellFormed is String, with U+FFFD for each byte that is not valid UTF-8.
func (p Place) WellFormed() string { return wellFormed(p.String()) }

// Runes returns the text at p. That of a slice is a part of it.
func (p Place) Runes() []rune {
	if p.text == nil || p.text.runes == nil {
		return []rune(p.String())
	}
	return p.text.runes[p.start:p.end]
}

// ByteRange returns the offset and the length of p in UTF-8.
func (p Place) ByteRange() (index, length int) {
	if p.text == nil || p.text.runes == nil {
		return p.start, p.end - p.start
	}
	index = p.text.bytesBefore(p.start)
	return index, p.text.bytesBefore(p.end) - index
}

func (t *Text) bytesBefore(index int) int {
	if index < 4*sizesStride {
		return encodedLen(t.runes[:index])
	}
	sizes := t.sizes.Load()
	if sizes == nil {
		made := make([]int, len(t.runes)/sizesStride+1)
		for i := 1; i < len(made); i++ {
			made[i] = made[i-1] + encodedLen(t.runes[(i-1)*sizesStride:i*sizesStride])
		}
		sizes = &made
		t.sizes.Store(sizes)
	}
	return (*sizes)[index/sizesStride] + encodedLen(t.runes[index-index%sizesStride:index])
}

func encodedLen(runes []rune) (n int) {
	for _, c := range runes {
		if size := utf8.RuneLen(c); size > 0 {
			n += size
		} else {
			n += len(string(utf8.RuneError))
		}
	}
	return n
}

// appendRunes appends runes in UTF-8, with U+FFFD for any that it cannot hold, and
// reports whether there was none such.
func appendRunes(dst []byte, runes []rune) (_ []byte, exact bool) {
	exact = true
	for len(runes) > 0 {
		for ; len(runes) >= 4 && uint32(runes[0]|runes[1]|runes[2]|runes[3]) < utf8.RuneSelf; runes = runes[4:] {
			dst = append(dst, byte(runes[0]), byte(runes[1]), byte(runes[2]), byte(runes[3]))
		}
		few := runes[:min(len(runes), 4)]
		for _, c := range few {
			dst, exact = utf8.AppendRune(dst, c), exact && utf8.ValidRune(c)
		}
		runes = runes[len(few):]
	}
	return dst, exact
}
