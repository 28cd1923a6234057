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
	marks   []mark
}

type mark struct{ offset, index int }

const markStride = 128

// index returns the index of the rune at offset.
func (r *ruler) index(offset int) int {
	if r.ascii {
		return r.first + offset
	}
	return r.count(offset)
}

func (r *ruler) count(offset int) int {
	if abs(offset-r.at.offset) > markStride && r.counted/4 > len(r.text) {
		r.at = r.markBefore(offset)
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

func (r *ruler) markBefore(offset int) mark {
	if r.marks == nil {
		r.marks = make([]mark, 0, len(r.text)/markStride+1)
		index := r.first
		for at := range r.text {
			if at >= len(r.marks)*markStride {
				r.marks = append(r.marks, mark{at, index})
			}
			index++
		}
	}
	return r.marks[sort.Search(len(r.marks), func(i int) bool { return r.marks[i].offset > offset })-1]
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
