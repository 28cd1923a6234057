package adapter

// A search of runes encodes a window on them, which holds the starts of some
// attempts and all that the horizons let those read. If the horizon ahead is far
// off, the window is left open instead: the engine then says when an attempt needs
// more. Each window is some times as large as the last, so what is encoded is in
// proportion to what is searched.

import (
	"github.com/regex/regex/internal/core/view"
	"github.com/regex/regex/internal/strategy"
	"github.com/regex/regex/parse"
)

// A window is the UTF-8 of the runes that a search sees at present.
type window struct {
	bytes   []byte
	lasting string // a copy of bytes, once a replay needs one
	stride  int    // how many attempts the next window serves, beyond its first
	open    bool   // its attempts may need runes beyond it
	more    bool   // there are attempts after its last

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
	w.encoded, w.lasting, w.open, w.more = 0, "", false, false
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
	return s.show(index, index, skip)
}

// goesOn reports whether a search that has found no match in the subject needs another window.
func (s *Search) goesOn(outcome strategy.Outcome) bool {
	conclusive := s.window.open || s.program.First.Starts.Anchored && s.series.First <= s.series.Last
	return s.window.more && (outcome == strategy.Partial || !conclusive)
}

// nextWindow moves the window to the first attempt that such a search has left.
func (s *Search) nextWindow(outcome strategy.Outcome) error {
	r, origin := &s.series.Request, -1
	if r.Origin >= 0 {
		origin = s.index(s.flip(r.Origin))
	}
	at, skip := min(r.First, len(s.text)), r.First > len(s.text)
	if outcome == strategy.NoMatch && r.First <= r.Last {
		at, skip = r.Last, true
	}
	return s.show(origin, s.index(s.flip(at)), skip)
}

// show makes the subject a window for the attempts from pos on, or after it if skip is set, of a
// search that began at origin. Both are indexes, and origin is -1 if no attempt can see it.
func (s *Search) show(origin, pos int, skip bool) error {
	runes, w := s.input.runes, &s.window
	s.stop()
	end, step := len(runes), 1
	if s.backwards() {
		end, step = 0, -1
	}
	if skip && pos == end {
		s.program, w.more = s.narrow, false
		s.ask(0, 1, 0) // which is no attempt
		return nil
	}
	if skip {
		pos += step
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
	w.open, w.more = open, open || last != end
	s.ruler = ruler{text: view.String(w.bytes), ascii: len(w.bytes) == hi-lo, first: lo, at: mark{0, lo}}

	first := s.flip(s.offset(pos))
	switch {
	case origin == pos:
		origin = first
	case lo <= origin && origin <= hi:
		origin = s.flip(s.offset(origin))
	default:
		origin = -1
	}
	s.ask(origin, first, s.flip(s.offset(last)))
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
