package adapter

import "fmt"

// A Place is where a match lies in its input. A capture is an index and a length in
// runes, which the caller may change, and finds its text from the Place of its match.
// The nil Place is in an empty input.
type Place struct {
	text       *Text
	start, end mark // their offsets are in the input's units
}

// units returns the offsets, in the input's units, of length runes from index on. Like
// a slice expression, it panics if they are not all in the input.
func (p *Place) units(index, length int) (start, end int) {
	switch {
	case p == nil:
		start, end = -index, -length
	case p.text.runes != nil:
		start, end = index, index+length
	default:
		start, end = p.offset(index), p.offset(index+length)
	}
	if index < 0 || length < 0 || start < 0 || end < 0 || p != nil && end > p.text.length() {
		panic(fmt.Sprintf("regexp2: a capture's index %d and length %d reach outside the input", index, length))
	}
	return start, end
}

// offset returns where the rune at an index of a string starts, or -1.
func (p *Place) offset(index int) int {
	from := p.start
	switch inside := p.start.index <= index && index <= p.end.index; {
	case index < 0:
		return -1
	case inside && p.end.offset-p.start.offset == p.end.index-p.start.index:
		return p.start.offset + index - p.start.index
	case abs(index-p.end.index) < abs(index-p.start.index):
		from = p.end
	}
	if abs(index-from.index) > markStride {
		from = p.text.markBefore(index)
	}
	return from.seek(p.text.str, index)
}

// String returns the text of a capture. That of a string is a part of it.
func (p *Place) String(index, length int) string {
	switch start, end := p.units(index, length); {
	case start == end:
		return ""
	case p.text.runes == nil:
		return p.text.str[start:end]
	default:
		var room [64]byte
		encoded, _ := appendRunes(room[:0], p.text.runes[start:end])
		return string(encoded)
	}
}

// WellFormed is String, with U+FFFD for each byte that is not valid UTF-8.
func (p *Place) WellFormed(index, length int) string { return wellFormed(p.String(index, length)) }

// Runes returns the text of a capture. That of a slice is a part of it.
func (p *Place) Runes(index, length int) []rune {
	if p == nil || p.text.runes == nil {
		return []rune(p.String(index, length))
	}
	start, end := p.units(index, length)
	return p.text.runes[start:end]
}

// ByteRange returns the offset and the size of a capture in UTF-8.
func (p *Place) ByteRange(index, length int) (offset, size int) {
	start, end := p.units(index, length)
	if p != nil && p.text.runes != nil {
		start, end = p.text.bytesBefore(start), p.text.bytesBefore(end)
	}
	return start, end - start
}
