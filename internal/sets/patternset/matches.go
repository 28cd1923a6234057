package patternset

// This file merges the matches of all members, by start and then by index.
//
// Each member steps over its own with a strategy.Cursor, and its next match waits in a queue.
// The first of those can be yielded once it lies in the present block, since by then every
// member has made its attempts before it.

import (
	"github.com/regex/regex/internal/client/stream"
	"github.com/regex/regex/internal/strategy"
)

// A merger is the part of a Search that serves Matches and MatchesReader.
type merger struct {
	runs    []*run  // by member; nil for one that has not needed any
	running []int32 // the members that have one
	waiting queue

	decided   int // members
	undecided int // in a stream, no match from here on can be yielded before more is read

	window *stream.Window // nil unless there is a stream
	source *Stream
	free   freeLists
}

// A run is one member's way through its matches.
type run struct {
	strategy.Cursor
	series  *strategy.Series // while it searches by itself
	stream  *stream.Stream
	cost    int64 // of the series, as far as it has been counted
	waiting int   // of its matches

	// afterEmpty says that it has had an empty match. What the cursor then does depends on where
	// it stands, so no attempt can be left out.
	afterEmpty bool
	hungry     bool // it needs more of the stream
}

// freeLists are kept from call to call, so that one need allocate nothing.
type freeLists struct {
	runs    []*run
	series  []*strategy.Series
	matches []*Match
}

// reuse takes an item from a list, or makes one.
func reuse[T run | strategy.Series | Match](list *[]*T) *T {
	n := len(*list)
	if n == 0 {
		return new(T)
	}
	item := (*list)[n-1]
	(*list)[n-1], *list = nil, (*list)[:n-1]
	return item
}

// Matches calls yield with each match, which is valid during that call, until it reports false.
// An error is the context's, or an *Error.
func (s *Search) Matches(yield func(*Match) bool) error {
	s.beginMerge(nil)
	useful := s.startsWell() && !s.isPartial()
	var err error
	if useful && s.isAnchored() {
		_, _, err = s.mergeBlock(s.anchoredCandidates(), yield)
		s.charge(&s.index.prefixesAccount, s.block.looped, 1, 0)
	} else {
		_, err = s.merge(s.Start, useful, yield)
	}
	s.endMerge()
	return err
}

func (s *Search) beginMerge(w *stream.Window) {
	s.start()
	g := &s.merger
	if len(g.runs) < s.index.Len() {
		g.runs = make([]*run, s.index.Len())
	}
	g.window, g.decided, g.undecided = w, 0, never
}

func (s *Search) endMerge() {
	const mostSeries, mostMatches = 32, 1024
	g, free := &s.merger, &s.merger.free
	for _, i := range g.running {
		r := g.runs[i]
		g.releaseSeries(r)
		*r, g.runs[i], free.runs = run{}, nil, append(free.runs, r)
	}
	for _, e := range g.waiting.entries {
		free.matches = append(free.matches, e.match)
	}
	g.running, g.waiting, g.window = g.running[:0], queue{entries: g.waiting.entries[:0]}, nil
	if len(free.series) > mostSeries {
		clear(free.series[mostSeries:])
		free.series = free.series[:mostSeries]
	}
	if len(free.matches) > mostMatches {
		free.matches, g.waiting = nil, queue{}
	}
}

// merge yields the matches of the attempts from an offset on, for as long as the text decides them.
// It returns where a stream goes on, or never if there is nothing left to do.
func (s *Search) merge(from int, useful bool, yield func(*Match) bool) (int, error) {
	g, b := &s.merger, &s.block
	for need := -1; ; {
		next, switched, err := s.mergeBlock(s.nextBlock(from, need, useful), yield)
		s.endBlock()
		if err != nil || next == never || g.decided == s.index.Len() && g.waiting.nextStart() == never {
			return never, err
		}
		from = max(from, next)
		if switched || !b.moreFollows || len(s.Text)-from > b.overlap && from < g.undecided {
			continue
		}
		// The rest of the window can wait for more text, unless it holds a match back.
		need = g.waiting.nextStart()
		if need >= min(g.undecided, len(s.Text)) {
			return from, nil
		}
	}
}

// mergeBlock yields the matches of a block. It returns where the next block starts, which is never
// if yield has had enough, and whether it has left a loop for the prefilter.
func (s *Search) mergeBlock(candidates []Candidate, yield func(*Match) bool) (next int, switched bool, err error) {
	g, b := &s.merger, &s.block
	if err := s.meter.Err(); err != nil {
		return never, false, err
	}
	for _, c := range candidates {
		if err := s.advance(c.Index); err != nil {
			return never, false, err
		}
		if b.looped && s.opensMidway(b.from) {
			return b.from, true, nil
		}
	}
	for g.waiting.nextStart() < min(b.to, g.undecided) {
		if s.Context != nil && !s.meter.Poll() {
			return never, false, s.meter.Err()
		}
		m := g.waiting.pop()
		i, start := int32(m.Index), m.Spans[0]
		more := yield(m)
		g.free.matches = append(g.free.matches, m)
		g.runs[i].waiting--
		if !more {
			return never, false, nil
		}
		if err := s.advance(i); err != nil {
			return never, false, err
		}
		if b.looped && s.opensMidway(start) {
			return start, true, nil
		}
	}
	return min(b.to, g.undecided), false, s.meter.Err()
}

// advance looks for a member's next match, unless one is waiting, at least among the attempts of the block.
func (s *Search) advance(i int32) error {
	m, p, r := s.index.members[i], s.progressOf(i), s.merger.runs[i]
	if p.next == never || r != nil && (r.waiting > 0 && m.traits&isUnordered == 0 || r.hungry) {
		return nil
	}
	ranges, ok := s.ranges(i)
	for ; ok && len(ranges) > 0; ranges = ranges[1:] {
		if s.advanceIn(i, ranges[0]) {
			return nil
		}
		p.firstRange++
		ok = !p.whole
	}
	if ok {
		return nil
	}
	return s.advanceWhole(i)
}

// advanceIn makes those of a range's attempts that a member has yet to make. It reports whether
// the member then has a match waiting, or is hungry.
func (s *Search) advanceIn(i int32, attempts Range) bool {
	g, m := &s.merger, s.index.members[i]
	origin, first := max(s.Start, -1), max(s.Start, s.attemptFrom(m, attempts.First))
	if r := g.runs[i]; r != nil {
		g.releaseSeries(r)
		origin, first = r.Origin, max(r.First, first)
	}
	if first > attempts.Last {
		return false
	}
	if !s.block.moreFollows || g.source.Barriers(int(i)).Decides(s.Text, attempts.Last) {
		switch outcome, known := s.tryFirst(i, origin, first, attempts.Last); {
		case known && outcome == strategy.NoMatch:
			return false
		case known && s.latest.Spans[0] < s.latest.Spans[1]:
			s.runOf(i).StepPast(s.latest.Spans[1])
			s.holdLatest()
			return true
		}
	}

	r, p, series := s.runOf(i), s.progressOf(i), &s.series
	series.Cursor = r.Cursor
	series.First, series.Last, series.Want = first, attempts.Last, 1
	s.restart(series, m, r.stream, s.capped(m))
	var (
		outcome strategy.Outcome
		err     error
	)
	if r.stream != nil {
		outcome, err = r.stream.SearchUpTo(attempts.Last)
	} else {
		outcome, err = series.Next()
	}
	s.used, s.running = true, s.running+series.Cost()
	s.spend(p, err)
	switch {
	case err != nil || outcome == strategy.NoMatch:
		return false
	case outcome == strategy.Matched:
		r.Cursor = series.Cursor
		s.hold(i, series, outcome)
	default:
		r.hungry, g.undecided = true, min(g.undecided, series.First)
	}
	return true
}

// advanceWhole has a member search the rest of the text for its next match or, if it is unordered, for all.
func (s *Search) advanceWhole(i int32) error {
	g, m, p := &s.merger, s.index.members[i], s.progressOf(i)
	if g.runs[i] == nil && g.window == nil {
		if outcome, known := s.tryFirst(i, s.Start, s.Start, s.Last); known && outcome == strategy.NoMatch {
			p.next, g.decided = never, g.decided+1
			return nil
		}
	}
	r := s.runOf(i)
	if r.series == nil {
		if (g.window != nil || p.denseBytes > 0) && m.isResumable() && !r.afterEmpty {
			r.First = max(r.First, s.attemptFrom(m, min(s.block.from, len(s.Text))))
		}
		r.series, r.cost, r.Last, r.Want = reuse(&g.free.series), 0, s.Last, 0
		r.series.Cursor = r.Cursor
		s.restart(r.series, m, r.stream, s.configFor(m))
	}
	for series := r.series; ; {
		outcome, err := r.next()
		s.running, r.cost = s.running+series.Cost()-r.cost, series.Cost()
		switch {
		case err != nil:
			return &Error{int(i), err}
		case outcome == strategy.Partial && g.window != nil:
			r.hungry, g.undecided = true, min(g.undecided, earliestStart(m, series.First))
		case outcome == strategy.Matched:
			s.hold(i, series, outcome)
			if m.traits&isUnordered == 0 {
				return nil
			}
			continue
		case outcome == strategy.Partial:
			s.hold(i, series, outcome)
			fallthrough
		default:
			p.next, g.decided = never, g.decided+1
		}
		g.releaseSeries(r)
		return nil
	}
}

// earliestStart returns where a member's matches can start, if their attempts do from pos on.
func earliestStart(m *Member, pos int) int {
	if m.traits&isUnordered == 0 {
		return pos
	}
	return max(pos, 0) - m.bytesBefore()
}

func (s *Search) runOf(i int32) *run {
	g := &s.merger
	if g.runs[i] == nil {
		r := reuse(&g.free.runs)
		g.runs[i], g.running, r.Stepping = r, append(g.running, i), s.index.members[i].Stepping
		r.Request = strategy.Request{Text: s.Text, Origin: max(s.Start, -1), First: s.Start, Last: s.Last, Flags: s.Flags}
		if g.window != nil {
			r.stream = s.follow(i)
		}
	}
	return g.runs[i]
}

// next steps a run that has a series of its own.
func (r *run) next() (strategy.Outcome, error) {
	if r.stream != nil {
		return r.stream.Search()
	}
	return r.series.Next()
}

// hold adds the latest match of a series to those that are waiting. If the context ends meanwhile,
// so does the search.
func (s *Search) hold(i int32, series *strategy.Series, outcome strategy.Outcome) {
	if err := s.latest.take(i, series, outcome); err != nil {
		s.meter.Stop(err)
	}
	s.holdLatest()
}

func (s *Search) holdLatest() {
	g, m := &s.merger, s.latest
	r := g.runs[m.Index]
	r.waiting++
	if m.Spans[0] >= m.Spans[1] {
		r.afterEmpty, s.progressOf(int32(m.Index)).whole = true, true
	}
	g.waiting.push(m)
	s.latest = reuse(&g.free.matches)
}

// releaseSeries leaves a run with only its cursor.
func (g *merger) releaseSeries(r *run) {
	if r.series != nil {
		r.Cursor = r.series.Cursor
		r.series.Release()
		r.series, g.free.series = nil, append(g.free.series, r.series)
	}
}
