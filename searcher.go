package regex

import (
	"cmp"
	"context"
	"sync"

	"github.com/regex/regex/internal/core/meter"
	"github.com/regex/regex/internal/core/search"
	"github.com/regex/regex/internal/program"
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
	s.Reset(&c.pattern, text, c.config)
	s.Cursor = strategy.Cursor{Last: len(text), Flags: flags, Stepping: strategy.LikeGo, Markless: true}
	return s
}

// beginWith starts on the matches of text by the dialect's rules.
func (re *Regexp) beginWith(ctx context.Context, text string, opts *ExecOptions, flags search.Flags) *searcher {
	if flags |= opts.flags(); !re.pattern().Has(program.Recaptures) {
		flags &^= search.History
	}
	s, config := searchers.Get().(*searcher), re.configure(ctx, opts)
	s.Reset(re.pattern(), text, &config)
	s.Cursor = strategy.Cursor{
		Origin:   opts.Start,
		Pos:      opts.Start,
		Last:     opts.lastStart(len(text)),
		Flags:    flags,
		Stepping: re.opts.Dialect.orDefault().stepping,
	}
	return s
}

// first makes the search for the first match alone.
func (s *searcher) first() (strategy.Outcome, error) {
	outcome, err := s.Search(s.Pos, s.Pos, s.Last, s.Flags)
	if err != nil {
		err = public(err)
	}
	return outcome, err
}

// Next is that of the series, with public errors.
func (s *searcher) Next() (strategy.Outcome, error) {
	outcome, err := s.Series.Next()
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
		Callout:     strategy.ImportCallout(opts.Callout),
		Limits: meter.Limits{
			Steps:  cmp.Or(opts.Limits.Steps, re.opts.Limits.Steps),
			Memory: cmp.Or(opts.Limits.Memory, re.opts.Limits.Memory),
			Depth:  cmp.Or(opts.Limits.Depth, re.opts.Limits.Depth),
		},
	}
}
