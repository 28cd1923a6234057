package patternset

// This file merges the matches in a stream. All members share one window on it. After each
// read the merge goes on from the first attempt that is undecided, and the text before that is
// dropped.

import (
	"io"
	"math"
	"unicode/utf8"

	"github.com/regex/regex/internal/client/stream"
	"github.com/regex/regex/internal/core/bytecode"
	"github.com/regex/regex/internal/core/view"
)

// A Stream is the text of a query that has none of its own.
type Stream struct {
	Reader      io.Reader
	StartBefore int // see stream.Options
	MaxBuffer   int // likewise

	// Barriers returns those of a member.
	Barriers func(index int) *stream.Barriers
}

// MatchesReader is Matches for a stream. The offsets of a match refer to a window, which starts
// at the offset base. An error can also be the reader's, or that for MaxBuffer.
func (s *Search) MatchesReader(source *Stream, yield func(m *Match, window []byte, base int) bool) error {
	for i, m := range s.index.members {
		if err := stream.Check(m.Program, s.Start); err != nil {
			return &Error{i, err}
		}
	}
	w := stream.NewWindow(s.Context, source.Reader, source.MaxBuffer)
	s.beginMerge(w)
	s.merger.source, s.block.size, s.block.overlap = source, s.block.maxSize, min(s.block.overlap, w.Limit()/2)
	err := s.mergeStream(w, func(m *Match) bool {
		window, base := w.Text()
		return yield(m, window, base)
	})
	s.endMerge()
	s.merger.source = nil
	return err
}

func (s *Search) mergeStream(w *stream.Window, yield func(*Match) bool) error {
	reach, unbounded := s.index.reach()
	for from := s.Start; ; {
		keep, pending := from, from
		if len(s.index.unordered) > 0 {
			pending += (reach + 2) * utf8.UTFMax // from is held back by so much, though that text is decided
		}
		for _, i := range unbounded {
			if s.progressOf(i).next != never && keep > 0 {
				// An attempt can start a character early: see attemptFrom.
				keep = min(keep, s.merger.window.Behind(s.merger.source.Barriers(int(i)), s.Text, from-utf8.UTFMax))
				pending = keep
			}
		}
		n := s.drop(keep, reach)
		from -= n
		ended, err := w.Fill(pending - n)
		if err != nil {
			return err
		}
		useful := s.beginRound(from, ended)
		from, err = s.merge(from, useful, yield)
		if from == never {
			return err
		}
	}
}

// reach returns the most characters before an attempt that a member can inspect, and apart from
// that the members that have no such bound.
func (x *Index) reach() (most int, unbounded []int32) {
	for i, m := range x.members {
		if reach := m.Program.First.Reach; reach == bytecode.AnyReach {
			unbounded = append(unbounded, int32(i))
		} else {
			most = max(most, int(reach), int(m.Program.Lookbehind))
		}
	}
	return most, unbounded
}

// drop lets go of the text that neither the attempts from keep on nor the waiting matches need. It
// moves all offsets, and returns by how much.
func (s *Search) drop(keep, reach int) int {
	g := &s.merger
	for _, e := range g.waiting.entries {
		for _, offset := range e.match.Spans {
			if offset >= 0 {
				keep = min(keep, offset)
			}
		}
	}
	n := g.window.Unneeded(s.Text, keep, reach+1, s.index.any&isUTF != 0) // for the one more, see attemptFrom
	for _, i := range g.running {
		r := g.runs[i]
		g.releaseSeries(r)
		r.stream.Move(&r.Cursor, n)
	}
	g.waiting.move(-n)
	g.window.Drop(n)
	s.Start -= n
	return n
}

// beginRound makes the window the text, and reports whether the prefilter can be of use from an offset on.
func (s *Search) beginRound(from int, ended bool) (useful bool) {
	g := &s.merger
	window, base := g.window.Text()
	s.Text, s.Last, s.valid = view.String(window), math.MaxInt-1, unasked
	if g.source.StartBefore > 0 {
		s.Last = g.source.StartBefore - 1 - base
	}
	if ended {
		s.Last = min(s.Last, len(s.Text))
	}
	s.block.moreFollows, s.block.switches, s.exceptionsAdded, g.undecided = !ended, maxSwitches, false, never
	for _, i := range g.running {
		r, p := g.runs[i], s.progressOf(i)
		r.hungry, p.whole, p.steps, p.denseBytes = false, false, 0, 0
	}
	// Only the members themselves can tell whether Start is in order.
	return !s.isAnchored() && (from > s.Start || from+base == 0)
}

// addStreamExceptions adds the members that can leave out no attempt, and so could not catch up
// with text that has been dropped.
func (s *Search) addStreamExceptions() {
	s.addWhole(s.index.prefilter.unresumable...)
	for _, i := range s.merger.running {
		if s.merger.runs[i].afterEmpty {
			s.addWhole(i)
		}
	}
}

// follow returns a member's view of the window.
func (s *Search) follow(i int32) *stream.Stream {
	g, m := &s.merger, s.index.members[i]
	config := s.Config
	config.InvalidUTF8 = m.InvalidUTF8
	return g.window.Follow(stream.Options{Pattern: m.Program, Barriers: g.source.Barriers(int(i)), Config: config, StartBefore: g.source.StartBefore})
}
