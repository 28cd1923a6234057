package patternset

// This file finds the pattern whose match starts first. A lexer asks that at each
// token, so the work must follow the distance to the match, and not the length of
// what comes after it. Nothing is kept from one call to the next.
//
// It goes from position to position, and tries the patterns whose openings match
// there. One that keeps failing is given stretches that double, so that its own
// engines keep the whole linear. Once that has cost as much as it would to sift
// the rest of the subject, the sieve takes over.

import (
	"math"
	"slices"

	"github.com/regex/regex/internal/core/scan"
)

// A Runner runs the patterns for Leftmost.
type Runner interface {
	// Try makes the attempts of a pattern that the window names, and returns where
	// the first match starts, or -1.
	Try(index int, w Window) (start int, partial bool, err error)
	// Keep says that the latest match is the best so far.
	Keep()
}

// A Window is some of the attempts of a query.
type Window struct {
	// From is the query's Start, unless the pattern cannot tell the difference.
	From, Last int
	// Anchored says that the one attempt may as well be an anchored search.
	Anchored bool
}

// A race is the state of one call of Leftmost.
type race struct {
	runner Runner
	start  int // of the best match so far
	winner int32
	budget int64 // for advance: the meter may pass so many bytes, less the cost of the tries
	err    error

	entrants []entrant // by pattern
	round    uint32    // counts the calls, so that the entrants need no clearing

	// After several calls that found nothing, or needed the sieve in the end, some
	// go straight to it if their subjects are short.
	backoff, waiting uint8
}

type entrant struct {
	round    uint32
	failures uint32
	next     int // no attempt before this is left to make
}

// Costs are in bytes read by the openings.
const (
	tryCost = 48  // to run a pattern
	grace   = 256 // what the sieve's many candidates might cost a lexer
)

// Leftmost returns the pattern whose search finds the match that starts first, and
// of several the lowest, or -1. The error is the runner's or the context's.
func (s *Search) Leftmost(runner Runner) (int, error) {
	r := &s.race
	if r.round++; r.round <= 1 {
		r.entrants, r.round = make([]entrant, s.index.Len()), 1
	}
	r.runner, r.start, r.winner = runner, math.MaxInt, -1

	method := s.choose()
	if method == everything {
		s.pickAll()
	}
	for _, c := range s.picked.drain() {
		s.try(c.Index, Window{From: s.Start, Last: s.Last})
		s.entrant(c.Index).next = math.MaxInt
	}
	switch method {
	case windows:
		s.widen()
	case sifting:
		s.finish(s.Start)
	case walking:
		s.advance()
	}

	err := r.err
	if r.runner, r.err = nil, nil; err == nil {
		err = s.meter.Err()
	}
	if err != nil {
		return -1, err
	}
	return int(r.winner), nil
}

func (s *Search) goesOn() bool { return s.race.err == nil && s.meter.Err() == nil }

func (s *Search) entrant(i int32) *entrant {
	e := &s.race.entrants[i]
	if e.round != s.race.round {
		*e = entrant{round: s.race.round, next: s.Start}
	}
	return e
}

// limit returns the last attempt with which a pattern could still win.
func (s *Search) limit(i int32) int {
	if r := &s.race; r.winner >= 0 && i > r.winner {
		return min(s.Last, r.start-1)
	}
	return min(s.Last, s.race.start)
}

// try runs a pattern, and keeps its match if that is the best.
func (s *Search) try(i int32, w Window) {
	r := &s.race
	if !s.goesOn() {
		return
	}
	start, partial, err := r.runner.Try(int(i), w)
	if partial && w.Last < s.Last {
		// A whole match further on may count instead.
		start, _, err = r.runner.Try(int(i), Window{From: s.Start, Last: s.Last})
	}
	r.budget -= tryCost
	switch e := s.entrant(i); {
	case err != nil:
		r.err = err
	case start < 0 && s.Anchored:
		e.next = math.MaxInt
	case start < 0:
		e.next, e.failures = w.Last+1, e.failures+1
	default:
		if e.next = math.MaxInt; start < r.start || start == r.start && i < r.winner {
			r.start, r.winner = start, i
			r.runner.Keep()
		}
	}
}

// tryFrom runs a pattern that has no match before pos, on the attempts up to last.
func (s *Search) tryFrom(i int32, pos, last int) {
	w := Window{From: s.Start, Last: last}
	if t := s.index.traits[i]; t&isSteady != 0 && pos > s.Start {
		if w.From = pos; t&isUTF != 0 {
			w.From = scan.CharStart(s.Text, pos)
		}
	}
	if w.From <= last {
		// Under SkipInvalid an anchored search is not one attempt.
		w.Anchored = w.From == last && s.index.traits[i]&(isSteady|isStrict) == isSteady
		s.try(i, w)
	}
}

// advance goes from position to position, until the sieve would be cheaper.
func (s *Search) advance() {
	r, last, rest := &s.race, s.Last, len(s.Text)-s.Start
	if s.isSingle() {
		last = min(last, s.Start)
	} else if rest < grace && r.waiting > 0 {
		r.waiting--
		s.finish(s.Start)
		return
	}
	r.budget = s.meter.Passed() + grace + int64(rest/s.index.sieve.speed())
	paid := true
	for pos := s.Start; paid && pos <= min(last, r.start) && s.goesOn(); {
		var opened []int32
		pos, opened = s.open(pos, min(last, r.start), int(min(max(s.budgetLeft(), 0), math.MaxInt32)))
		if len(opened) > 0 && s.tryAt(pos, opened) {
			pos++
		} else if len(opened) > 0 || s.budgetLeft() <= 0 && pos <= min(last, r.start) {
			s.finish(pos)
			paid = false
		}
	}
	if r.backoff = 2*r.backoff + 1; paid && r.winner >= 0 {
		r.backoff = 0
	}
	r.waiting = r.backoff / 8
}

func (s *Search) budgetLeft() int64 { return s.race.budget - s.meter.Passed() }

// tryAt runs the patterns whose openings match at pos. It reports false if the budget
// runs out first, or is likely to.
func (s *Search) tryAt(pos int, opened []int32) bool {
	const fewFailures, few = 3, 16
	if len(opened) > few && int64(len(opened))*tryCost > s.budgetLeft() {
		return false
	}
	slices.Sort(opened)
	for _, i := range opened {
		limit := s.limit(i)
		if limit < pos {
			break
		}
		if s.budgetLeft() <= 0 {
			return false
		}
		s.race.budget--
		if e, last := s.entrant(i), pos; e.next <= pos {
			if e.failures >= fewFailures || s.index.traits[i]&isSteady == 0 {
				last += min(pos-s.Start, limit-pos)
			}
			s.tryFrom(i, pos, last)
		}
	}
	return true
}

// finish runs the sieve's candidates, none of which has an attempt left before pos.
func (s *Search) finish(pos int) {
	s.sift()
	for _, c := range s.picked.drain() {
		switch e := s.entrant(c.Index); {
		case e.next == math.MaxInt:
		case s.index.traits[c.Index]&isErratic != 0:
			s.try(c.Index, Window{From: s.Start, Last: s.Last})
		case max(pos, e.next) <= s.limit(c.Index):
			s.tryFrom(c.Index, max(pos, e.next), s.limit(c.Index))
		}
	}
}

// widen runs every pattern, on more attempts each time, until none could still win.
func (s *Search) widen() {
	for last := s.Start; s.goesOn(); last += min(3*min(last-s.Start, math.MaxInt/4)+16, s.Last-last) {
		for i := range int32(s.index.Len()) {
			if last := min(last, s.limit(i)); s.entrant(i).next <= last {
				s.try(i, Window{From: s.Start, Last: last})
			}
		}
		if last >= min(s.Last, s.race.start) || s.Anchored {
			return
		}
	}
}
