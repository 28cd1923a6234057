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

// A Text is the input and the pattern that a match shares with those that follow from it. It must
// not be copied.
type Text struct {
	Input
	*compiled

	// parked is the search that found the latest match, until someone takes it to
	// find the next.
	parked   atomic.Pointer[Search]
	restarts atomic.Int32 // the times that there was none

	// replayer is the search that last found the groups of a match, if it is worth
	// keeping. groupsRead says that the groups of some match have needed such a search.
	replayer   atomic.Pointer[Search]
	groupsRead atomic.Bool

	marks atomic.Pointer[marks] // of the input in UTF-8, once asked for
}

// markBefore returns a place in the UTF-8 that is shortly before an index, if the input
// is that long.
func (t *Text) markBefore(index int) mark {
	if index < 4*markStride {
		return mark{}
	}
	offsets := t.marks.Load()
	if offsets == nil {
		made := marksOf(t.str + string(t.runes))
		offsets = &made
		t.marks.Store(offsets)
	}
	i := min(index/markStride, len(*offsets)-1)
	return mark{(*offsets)[i], i * markStride}
}

// bytesBefore returns the size in UTF-8 of the runes before an index.
func (t *Text) bytesBefore(index int) int {
	from := t.markBefore(index)
	for _, c := range t.runes[from.index:index] {
		if !utf8.ValidRune(c) {
			c = utf8.RuneError
		}
		from.offset += utf8.RuneLen(c)
	}
	return from.offset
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
