package adapter

// This file has the ways to ask for matches.

import (
	"slices"
	"time"

	"github.com/regex/regex/internal/core/search"
	"github.com/regex/regex/internal/strategy"
)

// Matches reports whether the input has a match.
func (p *Pattern) Matches(in Input, timeout time.Duration) (found bool, err error) {
	if p.compiled != nil && in.runes == nil {
		r := strategy.Request{Text: in.str, Last: len(in.str), Flags: search.NoSpans}
		if n := strategy.Try(p.compiled.narrow, &r, nil, nil); n != strategy.Unknown {
			return n > 0, nil
		}
	}
	s, err := p.first(in, -1, Existence, timeout)
	if s != nil {
		s.close()
	}
	return s != nil, err
}

// Find returns the first match from start, or nil. It calls fill to make that in a new B, which holds a Record.
func Find[B, M any](p *Pattern, in Input, start int, timeout time.Duration, fill func(*B, *Search) *M) (*M, error) {
	s, err := p.first(in, start, Deferred, timeout)
	if s == nil {
		return nil, err
	}
	both := new(struct {
		block B
		text  Text
	})
	both.text.Input, both.text.compiled, s.shared = in, p.compiled, &both.text
	m := fill(&both.block, s)
	s.close()
	return m, nil
}

// FindNext is Find for the match after one at the given place, which need not be p's.
func FindNext[B, M any](p *Pattern, after *Place, timeout time.Duration, fill func(*B, *Search) *M) (*M, error) {
	s, err := p.resume(after, timeout)
	if s == nil {
		return nil, err
	}
	m := fill(new(B), s)
	// To go on with a search that has learned something is what makes stepping over all matches linear. One
	// that is left parked is lost to the pool, so others wait until the caller seems to want all matches.
	const fewRestarts = 4
	if s.invested() || len(s.input.runes) > shortText || s.shared.restarts.Load() > fewRestarts {
		s.shared.parked.Store(s)
	} else {
		s.close()
	}
	return m, nil
}

// resume is first for the match after one at the given place.
func (p *Pattern) resume(after *Place, timeout time.Duration) (*Search, error) {
	if p.compiled == nil {
		return nil, errNotCompiled
	}
	t := after.text
	if t.compiled != p.compiled {
		t = &Text{Input: t.Input, compiled: p.compiled}
	}
	if s := t.parked.Swap(nil); s != nil {
		if s.place == after && s.clock.timeout == timeout {
			return s.next()
		}
		s.close()
	}
	t.restarts.Add(1)
	s := p.compiled.newSearch(t.Input, Deferred, timeout)
	s.shared, s.at = t, after.end
	if s.backwards() {
		s.at = after.start
	}
	return s.begin(s.at.offset, after.start == after.end)
}

// Each calls visit with a search at each match from start on, until that reports false.
func (p *Pattern) Each(in Input, start int, detail Detail, timeout time.Duration, visit func(*Search) bool) error {
	s, err := p.first(in, start, detail, timeout)
	for ; s != nil; s, err = s.next() {
		if !visit(s) {
			s.close()
			break
		}
	}
	return err
}

// FindAll returns the offsets, in the input's units, of n matches, or of all if that
// is negative. It leaves out an empty match at the right end of the one before.
func (p *Pattern) FindAll(in Input, n int, timeout time.Duration) ([][]int, error) {
	if n == 0 && p.compiled != nil {
		return nil, nil
	}
	var offsets []int
	err := p.Each(in, -1, Bounds, timeout, func(s *Search) bool {
		start, end := s.spans[0], s.spans[1]
		if in.runes != nil {
			start, end = s.index(start), s.index(end)
		}
		if start != end || offsets == nil || start != offsets[len(offsets)-1] {
			offsets = append(offsets, start, end)
		}
		return len(offsets)/2 != n
	})
	if err != nil || offsets == nil {
		return nil, err
	}
	return slices.AppendSeq(make([][]int, 0, len(offsets)/2), slices.Chunk(offsets, 2)), nil
}
