package adapter

import (
	"sort"
	"unicode/utf8"
)

// A ruler turns the offsets of a string into indexes of runes. It counts from the
// last that it was asked for. If those jump about, as the groups of (a)(?=.*(z)) do,
// it marks the string once, so that all answers together take linear time.
type ruler struct {
	text    string
	ascii   bool // the text is known to be all ASCII
	first   int  // the index at offset 0
	at      mark
	counted int // bytes, so far
	marks   marks
}

type mark struct{ offset, index int }

// marks has the offset of every markStride-th rune of a string.
type marks []int

const markStride = 64

func marksOf(text string) marks {
	offsets, index := make(marks, 1, len(text)/markStride+1), 0
	for offset := range text {
		if index == len(offsets)*markStride {
			offsets = append(offsets, offset)
		}
		index++
	}
	return offsets
}

// index returns the index of the rune at offset.
func (r *ruler) index(offset int) int {
	if r.ascii {
		return r.first + offset
	}
	return r.count(offset)
}

func (r *ruler) count(offset int) int {
	if abs(offset-r.at.offset) > 2*markStride && r.counted/4 > len(r.text) {
		if r.marks == nil {
			r.marks = marksOf(r.text)
		}
		i := sort.SearchInts(r.marks, offset+1) - 1
		r.at = mark{r.marks[i], r.first + i*markStride}
	}
	if offset >= r.at.offset {
		r.at.index += countRunes(r.text[r.at.offset:offset])
	} else {
		r.at.index -= countRunes(r.text[offset:r.at.offset])
	}
	r.counted += abs(offset - r.at.offset)
	r.at.offset = offset
	return r.at.index
}

// inRunes converts a pair of offsets.
func (r *ruler) inRunes(start, end int) (index, length int) {
	index = r.index(start)
	return index, r.index(end) - index
}

// offset is the inverse of index. It counts from the start of the text.
func (r *ruler) offset(index int) int {
	if r.ascii {
		return index - r.first
	}
	return mark{0, r.first}.seek(r.text, index)
}

// seek returns the offset of the rune at an index, counting from m, or -1 if text is too short.
func (m mark) seek(text string, index int) int {
	for ; m.index > index; m.index-- {
		_, size := utf8.DecodeLastRuneInString(text[:m.offset])
		m.offset -= size
	}
	for offset := range text[m.offset:] {
		if m.index == index {
			return m.offset + offset
		}
		m.index++
	}
	if m.index < index {
		return -1
	}
	return len(text)
}

func abs(n int) int { return max(n, -n) }

// countRunes is utf8.RuneCountInString, but quicker over ASCII.
func countRunes(s string) (n int) {
	for len(s) > 0 {
		for len(s) >= 8 && (uint64(s[0])|uint64(s[1])<<8|uint64(s[2])<<16|uint64(s[3])<<24|
			uint64(s[4])<<32|uint64(s[5])<<40|uint64(s[6])<<48|uint64(s[7])<<56)&0x8080808080808080 == 0 {
			s, n = s[8:], n+8
		}
		for few := 8; few > 0 && len(s) > 0; few, n = few-1, n+1 {
			size := 1
			if s[0] >= utf8.RuneSelf {
				_, size = utf8.DecodeRuneInString(s)
			}
			s = s[size:]
		}
	}
	return n
}
