// Package stream searches the text of a reader. It shows a series a window on
// that text, and relies on partial matching to learn how much it must keep.
package stream

import (
	"cmp"
	"errors"
	"io"
	"math"

	"github.com/regex/regex/internal/client/replace"
	"github.com/regex/regex/internal/core/search"
	"github.com/regex/regex/internal/core/view"
	"github.com/regex/regex/internal/engine/backtrack"
	"github.com/regex/regex/internal/program"
	"github.com/regex/regex/internal/strategy"
)

// ErrBufferLimit is what the *meter.LimitError for Options.MaxBuffer wraps.
var ErrBufferLimit = errors.New("stream buffer limit exceeded")

var errRightToLeft = errors.New("regex: a stream cannot be searched from right to left: read it whole first")

// Options describe the search of a stream.
type Options struct {
	Pattern  *program.Program
	Barriers *Barriers
	Config   strategy.Config

	// StartBefore is an offset before which every match starts, unless it is 0.
	StartBefore int
	// MaxBuffer bounds the text of an undecided attempt. Zero selects a default,
	// and a negative value removes the limit.
	MaxBuffer int
}

// A Stream feeds a series from a reader. The offsets of the series are relative
// to the window.
type Stream struct {
	opts    Options
	s       *strategy.Series
	callout func(*backtrack.Callout) (bool, error) // the user's function
	moved   backtrack.Callout                      // what that is given, with offsets in the stream

	*Window
	subject   string // the part of the window that the series sees
	primed    bool   // the subject reaches the start offset, so that searching can begin
	abandoned bool   // see abandonStretch

	barrier struct{ end, after int } // see decided; offsets in the stream
}

// Open returns a stream that feeds s from r. The cursor of s says where in r the search starts.
func Open(s *strategy.Series, r io.Reader, opts Options) (*Stream, error) {
	if err := Check(opts.Pattern, s.First); err != nil {
		return nil, err
	}
	st := NewWindow(opts.Config.Context, r, opts.MaxBuffer).Follow(opts)
	st.s = s
	s.Flags |= search.MoreFollows
	return st, nil
}

// Check returns what keeps a pattern from searching a stream from the offset start, or nil.
func Check(p *program.Program, start int) error {
	switch {
	case p.Traits().RightToLeft:
		return errRightToLeft
	case start < 0:
		return &search.OffsetError{Offset: start}
	}
	return nil
}

// Follow returns a stream that shares the window with others. The caller fills the window and
// drops its text, and calls only the stream's Move, Show, Search and SearchUpTo.
func (w *Window) Follow(opts Options) *Stream {
	st := &Stream{opts: opts, callout: opts.Config.Callout, Window: w}
	if st.callout != nil {
		st.opts.Config.Callout = st.moveCallout
	}
	return st
}

// moveCallout calls the user's function with offsets in the stream.
func (st *Stream) moveCallout(c *backtrack.Callout) (bool, error) {
	spans := append(st.moved.Spans[:0], c.Spans...)
	search.Move(spans, st.base)
	st.moved = *c
	st.moved.Start += st.base
	st.moved.Pos += st.base
	st.moved.Spans = spans
	return st.callout(&st.moved)
}

// moveError gives a search's error its offset in the stream.
func (st *Stream) moveError(err error) error {
	switch e := err.(type) {
	case *search.UTF8Error:
		return &search.UTF8Error{Offset: st.base + e.Offset}
	case *search.OffsetError:
		return &search.OffsetError{Offset: st.base + e.Offset, Length: st.base + e.Length}
	}
	return err
}

// Next finds the next match, reading as much as that takes.
func (st *Stream) Next() (found bool, err error) {
	for {
		if outcome, err := st.Search(); outcome != strategy.Partial {
			return outcome == strategy.Matched, err
		}
		st.drop(st.unneeded(st.s.First))
		if err := st.refill(); err != nil {
			return false, err
		}
	}
}

// Search looks for the next match in what has been read. The outcome is Partial if
// that takes more.
func (st *Stream) Search() (strategy.Outcome, error) {
	outcome, err := st.SearchUpTo(math.MaxInt)
	if outcome == strategy.NoMatch && err == nil && st.abandonStretch() {
		outcome = strategy.Partial
	}
	return outcome, err
}

// SearchUpTo is Search with no attempt after last, until the next Show.
func (st *Stream) SearchUpTo(last int) (strategy.Outcome, error) {
	if err := st.watch.Err(); err != nil {
		return strategy.NoMatch, err
	}
	if !st.primed {
		return strategy.Partial, nil
	}
	st.s.Last = min(st.s.Last, last)
	outcome, err := st.s.Next()
	return outcome, st.moveError(err)
}

// Substitute writes the whole result of rep to w. reachesBack says that a match
// can start before its attempt.
func (st *Stream) Substitute(w io.Writer, rep *replace.Replacer, replacement replace.Appender, reachesBack bool) error {
	flush := func() (err error) {
		if len(rep.Output) > 0 {
			_, err = w.Write(rep.Output)
			rep.Output = rep.Output[:0]
		}
		return err
	}
	for {
		if st.primed {
			hungry, err := rep.Run(st.s, replacement)
			if err != nil {
				return cmp.Or(flush(), st.moveError(err))
			}
			if !hungry && (rep.Full() || !st.abandonStretch()) {
				break
			}
		}
		n := st.unneeded(st.s.First)
		decided := min(st.s.First, len(st.subject))
		if reachesBack {
			decided = n
		}
		if err := rep.CopyTo(st.subject, decided, &st.s.Watch); err != nil {
			return cmp.Or(flush(), err)
		}
		rep.Copied -= n
		st.drop(n)
		if err := flush(); err != nil {
			return err
		}
		if err := st.refill(); err != nil {
			return err
		}
	}

	// No match is left, and the rest of the stream passes through.
	for !rep.ReplacementOnly {
		stopped := rep.CopyTo(view.String(st.bytes), len(st.bytes), &st.s.Watch)
		if err := cmp.Or(flush(), stopped); err != nil || st.err == io.EOF {
			return err
		}
		if st.err != nil {
			return st.err
		}
		rep.Copied, st.bytes = 0, st.buffer[:0]
		st.read(math.MaxInt)
	}
	return flush()
}
