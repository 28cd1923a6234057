package regex

import (
	"cmp"
	"context"
	"sync"

	"github.com/regex/regex/internal/client/twin"
	"github.com/regex/regex/internal/core/meter"
	"github.com/regex/regex/internal/core/search"
	"github.com/regex/regex/internal/strategy"
)

// A searcher is the scratch space of one call. All patterns share a pool of them.
//
// Nothing defers the return to the pool. If a caller's function panics, the
// searcher is dropped, whatever state it was in.
type searcher struct {
	strategy.Series

	offsets []int   // see gather
	blocks  [][]int // see gather
	output  []byte  // see replaceIn
}

var searchers = sync.Pool{New: func() any { return new(searcher) }}

// release returns s, which may be nil, to the pool.
func (s *searcher) release() {
	if s != nil {
		s.recycle()
	}
}

func (s *searcher) recycle() {
	s.Release()
	searchers.Put(s)
}

// begin starts on the matches of text by package regexp's rules.
func (re *Regexp) begin(text string, flags search.Flags) *searcher {
	s, c := searchers.Get().(*searcher), re.compiled.Get()
	s.Cursor = strategy.Cursor{Stepping: strategy.LikeGo}
	s.Text, s.Last, s.Flags = text, len(text), flags
	s.Reset(c.pattern, c.config)
	return s
}

// beginWith starts on the matches of text by the dialect's rules.
func (re *Regexp) beginWith(ctx context.Context, text string, opts *ExecOptions, flags search.Flags) *searcher {
	s, config := searchers.Get().(*searcher), re.configure(ctx, opts)
	s.Cursor = strategy.Cursor{Stepping: re.opts.Dialect.orDefault().stepping}
	opts.request(&s.Request, text, flags)
	s.Reset(re.pattern(), &config)
	return s
}

// Search is that of the series, with public errors.
func (s *searcher) Search() (strategy.Outcome, error) { return withPublicError(s.Series.Search()) }

// Next is that of the series, with public errors.
func (s *searcher) Next() (strategy.Outcome, error) { return withPublicError(s.Series.Next()) }

func withPublicError(outcome strategy.Outcome, err error) (strategy.Outcome, error) {
	if err != nil {
		err = public(err)
	}
	return outcome, err
}

func (re *Regexp) configure(ctx context.Context, opts *ExecOptions) strategy.Config {
	if ctx != nil && ctx.Done() == nil {
		ctx = nil
	}
	return strategy.Config{
		Context:     ctx,
		InvalidUTF8: search.InvalidUTF8(re.invalidUTF8),
		Callout:     twin.ImportCallout(opts.Callout),
		Limits: meter.Limits{
			Steps:  cmp.Or(opts.Limits.Steps, re.opts.Limits.Steps),
			Memory: cmp.Or(opts.Limits.Memory, re.opts.Limits.Memory),
			Depth:  cmp.Or(opts.Limits.Depth, re.opts.Limits.Depth),
		},
	}
}

// newWatch returns a watch for work that outlasts a searcher.
func newWatch(ctx context.Context) (w meter.Watch) {
	w.Reset(ctx)
	return w
}

// try is strategy.Try with the options of a call.
func (re *Regexp) try(ctx context.Context, text string, opts *ExecOptions, flags search.Flags, out []int) int {
	if ctx != nil && ctx.Err() != nil {
		return strategy.Unknown
	}
	var r strategy.Request
	opts.request(&r, text, flags)
	c := re.compiled.Get()
	if opts.Callout == nil && opts.Limits.Steps|opts.Limits.Memory|opts.Limits.Depth == 0 {
		return strategy.Try(c.pattern, &r, c.config, out)
	}
	config := re.configure(ctx, opts)
	return strategy.Try(c.pattern, &r, &config, out)
}

// contains reports whether text has a match.
func (re *Regexp) contains(ctx context.Context, text string, opts *ExecOptions) (bool, error) {
	if n := re.try(ctx, text, opts, search.NoSpans, nil); n != strategy.Unknown {
		return n > 0, nil
	}
	s := re.beginWith(ctx, text, opts, search.NoSpans)
	outcome, err := s.Search()
	s.release()
	return outcome == strategy.Matched, err
}
