package adapter

// A search of runes encodes a window on them, which holds the starts of some
// attempts and all that the horizons let those read. If the horizon ahead is far
// off, the window is left open instead: the engine then says when an attempt needs
// more. Each window is some times as large as the last, so what is encoded is in
// proportion to what is searched.

import (
	"unicode/utf8"

	"github.com/regex/regex/internal/core/view"
	"github.com/regex/regex/parse"
)

// A window is the UTF-8 of the runes that a search sees at present.
type window struct {
	bytes   []byte
	lasting string // a copy of bytes, once a replay needs one
	stride  int    // how many attempts the next window serves, beyond its first

	encoded int // runes, in all windows of this Search; tests read it
}

// The sizes are in runes.
const (
	firstStride = 32  // unless the pattern is anchored
	minLook     = 256 // how far off a horizon may be
	minOpen     = 48
	growth      = 4

	// The accelerators do not work in an open window. So once a window would be this
	// fraction of the runes that are left, it is cheaper to encode them all.
	restFraction = 16

	// An anchor sees one rune to its left, and $ two to its right.
	leftMargin, rightMargin = 1, 2
)

// keptBytes is the most of a buffer that goes back to the pool.
const keptBytes = 64 << 10

func (w *window) release() {
	w.encoded, w.lasting = 0, ""
	if cap(w.bytes) > keptBytes {
		w.bytes = nil
	}
}

func (c *compiled) horizons() (ahead, behind horizon) {
	h := &c.forRunes
	h.once.Do(func() { c.survey(c.narrow.Source.Tree()) })
	return h.ahead, h.behind
}

func (c *compiled) survey(tree *parse.Tree) {
	c.forRunes.ahead, c.forRunes.behind = newHorizon(tree, false), newHorizon(tree, true)
}

// firstWindow starts the search at an index. If skip is set, no attempt is made there.
func (s *Search) firstWindow(index int, skip bool) error {
	s.window.stride = firstStride
	if s.narrow.First.Starts.Anchored {
		s.window.stride = 0
	}
	pos := index
	if skip {
		pos += s.direction()
	}
	return s.show(index, pos)
}

// nextWindow moves the window to the cursor.
func (s *Search) nextWindow() error {
	origin := -1
	if s.origin >= 0 {
		origin = s.ruler.index(s.flip(s.origin))
	}
	pos := s.ruler.index(s.flip(min(s.pos, len(s.text))))
	if s.pos > len(s.text) {
		pos += s.direction()
	}
	s.stop()
	return s.show(origin, pos)
}

func (s *Search) direction() int {
	if s.backwards() {
		return -1
	}
	return 1
}

// show makes the subject a window for the attempts from pos on, of a search that
// began at origin. Both are indexes, and origin is -1 if no attempt can see it.
func (s *Search) show(origin, pos int) error {
	runes, w := s.input.runes, &s.window
	if pos < 0 || pos > len(runes) {
		s.over = true
		return nil
	}
	lo, hi, last, open := s.frame(pos)
	w.stride = min(max(hi-lo, firstStride), len(runes)/growth+1) * growth
	w.encoded, w.lasting = w.encoded+hi-lo, ""

	var exact bool
	s.program = s.narrow
	if w.bytes, exact = appendRunes(w.bytes[:0], runes[lo:hi]); !exact {
		wide, err := s.widePattern()
		if err == nil {
			w.bytes, err = wide.appendRunes(w.bytes[:0], runes[lo:hi])
		}
		if err != nil {
			return err
		}
		s.program = wide.Program
	}
	s.text, s.open = view.String(w.bytes), open
	s.final = !open && (last == len(runes) && !s.backwards() || last == 0 && s.backwards())
	s.ruler = ruler{text: s.text, ascii: len(s.text) == hi-lo, first: lo, at: mark{0, lo}}

	s.pos, s.last = s.flip(s.offset(pos-lo)), s.flip(s.offset(last-lo))
	switch {
	case origin == pos:
		s.origin = s.pos
	case lo <= origin && origin <= hi:
		s.origin = s.flip(s.offset(origin - lo))
	default:
		s.origin = -1
	}
	return nil
}

// frame returns the ends of the window for attempts from pos on, where the last of
// those starts, and whether it is open.
func (s *Search) frame(pos int) (lo, hi, last int, open bool) {
	runes, stride := s.input.runes, s.window.stride
	ahead, behind := s.horizons()
	n := len(runes)
	if s.backwards() {
		last = max(pos-stride, 0)
		return max(behind.left(runes, last)-leftMargin, 0), min(ahead.right(runes, pos, n)+rightMargin, n), last, false
	}
	lo = max(behind.left(runes, pos)-leftMargin, 0)
	last = pos + min(stride, n-pos)
	limit := last + min(max(stride, minLook), n-last)
	if far := ahead.right(runes, last, limit); far < limit {
		return lo, min(far+rightMargin, n), last, false
	}
	if size := max(stride, minOpen); size < (n-pos)/restFraction || stride == 0 && size < n-pos {
		return lo, pos + size, pos + size, true
	}
	return lo, n, n, false
}

// offset returns where the window's rune i starts.
func (s *Search) offset(i int) int {
	if s.ruler.ascii {
		return i
	}
	for offset := range len(s.text) {
		if utf8.RuneStart(s.text[offset]) {
			if i--; i < 0 {
				return offset
			}
		}
	}
	return len(s.text)
}
