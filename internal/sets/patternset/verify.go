package patternset

// This file runs a member.
//
// A search of only some of a member's attempts can cost more than one of them all, since the
// member's own prefilter needs the whole text, and it remembers nothing of the search before.
// So these searches share an allowance of steps. A member that exceeds it, or fails in any other
// way, is run just as it was asked. That is why a set never fails where a loop answers, and why
// it takes linear time where the loop does.

import (
	"cmp"
	"math"

	"github.com/regex/regex/internal/client/stream"
	"github.com/regex/regex/internal/core/meter"
	"github.com/regex/regex/internal/strategy"
)

// A Match is a match of a member.
type Match struct {
	Index   int
	Spans   []int
	History []int // see strategy.Series.AppendHistories
	Mark    string
	Partial bool
}

// take makes m the latest match of s. The error is the context's.
func (m *Match) take(index int32, s *strategy.Series, outcome strategy.Outcome) (err error) {
	m.Index, m.Spans, m.History = int(index), append(m.Spans[:0], s.Spans()...), m.History[:0]
	m.Mark, m.Partial = s.Mark(), outcome == strategy.Partial
	if s.HasHistory() && !m.Partial {
		m.History, err = s.AppendHistories(m.History)
	}
	return err
}

// A verifier is the part of a Search that runs members.
type verifier struct {
	series strategy.Series // for the searches that keep nothing
	used   bool            // it has to be released
	config strategy.Config // of the latest

	best, latest *Match
	matched      []int // see decide

	progress []progress // by member
	call     uint32     // counts them, so that progress needs no clearing
}

// progress is how far one call has come with a member.
type progress struct {
	call     uint32
	failures uint32 // see tryAt
	next     int    // no attempt before this is left to make; never once the member is decided
	steps    int64  // that count against the allowance
	whole    bool   // it is run as it was asked

	denseBytes int // of the ranges that have filled most of their blocks

	// These are valid if block is the present one's number.
	block                uint32
	dense                bool  // it has too many triggers to locate, or a clause without one
	ends                 int32 // the start of its list in block.ends
	ranged               bool
	firstRange, endRange int32 // in block.ranges
}

func (v *verifier) reset(members int) {
	if v.best == nil {
		v.best, v.latest = new(Match), new(Match)
	}
	v.call++
	if len(v.progress) < members || v.call == 0 {
		v.progress, v.call = make([]progress, max(members, len(v.progress))), 1
	}
}

func (v *verifier) release() {
	if v.used {
		v.series.Release()
		v.used = false
	}
}

func (s *Search) progressOf(i int32) *progress {
	p := &s.progress[i]
	if p.call != s.call {
		*p = progress{call: s.call, next: s.Start}
	}
	return p
}

// configFor returns the configuration of a member's searches, which the next call may overwrite.
func (s *Search) configFor(m *Member) *strategy.Config {
	if m.traits&(hasLimits|validates) == 0 {
		return &s.Config
	}
	s.config = s.Config
	s.config.Limits = meter.Limits{
		Steps:  cmp.Or(s.Limits.Steps, m.Limits.Steps),
		Memory: cmp.Or(s.Limits.Memory, m.Limits.Memory),
		Depth:  cmp.Or(s.Limits.Depth, m.Limits.Depth),
	}
	// In valid text the policy makes no difference to a search that is not anchored, and each
	// would check that text again.
	if s.valid != yes || !m.isResumable() || s.isAnchored() {
		s.config.InvalidUTF8 = m.InvalidUTF8
	}
	return &s.config
}

// allowance returns the steps that a member may take in searches of some of its attempts.
func (s *Search) allowance() int64 { return 20_000 + 4*int64(len(s.Text)-max(s.Start, 0)) }

// capped is configFor for such a search. One that takes linear time cannot overdraw by much.
func (s *Search) capped(m *Member) *strategy.Config {
	config := s.configFor(m)
	if m.Program.First.Linear {
		return config
	}
	s.config = *config
	if s.config.Limits.Steps <= 0 {
		s.config.Limits.Steps = math.MaxInt64
	}
	s.config.Limits.Steps = min(s.config.Limits.Steps, s.allowance())
	return &s.config
}

// spend counts such a search, which s.series has made, against the allowance.
func (s *Search) spend(p *progress, err error) {
	const stepCost = 2 * meter.Nanosecond
	p.steps += s.series.Cost() / stepCost
	p.whole = p.whole || err != nil || p.steps > s.allowance()
}

// countWarming counts the work of a member's getting warm, if it has just done so.
func (s *Search) countWarming(m *Member, wasCold bool) {
	if wasCold && !m.isCold() {
		s.running += m.analysisCost()
	}
}

// restart starts a series, which has its cursor, on the text.
func (s *Search) restart(series *strategy.Series, m *Member, view *stream.Stream, config *strategy.Config) {
	cold := m.isCold()
	if view != nil {
		view.Show(series, *config)
	} else {
		series.Reset(m.Program, config)
	}
	s.running += seriesCost
	s.countWarming(m, cold)
}

// find looks for the first match of a member's attempts from first to last, none of those
// before having any. It may look further. It leaves the match in s.latest, and brings the
// member's progress up to date.
func (s *Search) find(i int32, first, last int) (found bool, err error) {
	m, p := s.index.members[i], s.progressOf(i)
	if first > s.Start && m.isResumable() {
		first = s.attemptFrom(m, first)
	} else {
		first = s.Start
	}
	p.next = never
	if p.whole || first == s.Start && last == s.Last {
		return s.findAsAsked(i)
	}
	outcome, known := strategy.NoMatch, true
	if first <= last {
		outcome, known = s.tryFirst(i, s.Start, first, last)
	}
	if !known {
		outcome, err = s.searchFirst(i, first, last, s.capped(m))
		s.spend(p, err)
	}
	if err != nil || outcome == strategy.Partial { // a whole match further on may count instead
		return s.findAsAsked(i)
	}
	if outcome == strategy.NoMatch && last < s.Last && !s.isAnchored() {
		p.next = last + 1
	}
	return outcome == strategy.Matched, nil
}

// findAsAsked makes the search that a loop would, and leaves the match in s.latest.
func (s *Search) findAsAsked(i int32) (found bool, err error) {
	outcome, known := s.tryFirst(i, s.Start, s.Start, s.Last)
	if !known {
		outcome, err = s.searchFirst(i, s.Start, s.Last, s.configFor(s.index.members[i]))
		if err != nil {
			return false, &Error{int(i), err}
		}
	}
	return outcome != strategy.NoMatch, nil
}

// tryFirst looks for a member's first match, if a short search can tell. It counts the cost.
func (s *Search) tryFirst(i int32, origin, first, last int) (outcome strategy.Outcome, known bool) {
	if s.Context != nil && !s.meter.Poll() {
		return strategy.NoMatch, false
	}
	var r strategy.Request // a literal would be built apart and then copied
	r.Text, r.Origin, r.First, r.Last, r.Flags = s.Text, origin, first, last, s.Flags
	m, match := s.index.members[i], s.latest
	width := strategy.Width(m.Program, s.Flags)
	if cap(match.Spans) < width {
		match.Spans = make([]int, width)
	}
	cold, bytes := m.isCold(), min(last-first, 512)
	if s.isAnchored() || m.traits&isBound != 0 {
		bytes = 0
	}
	n := strategy.Try(m.Program, &r, s.configFor(m), match.Spans[:width])
	s.running += s.index.runCost + int64(max(r.Tried, bytes*shortByteCost))
	s.countWarming(m, cold)
	if n <= 0 {
		return strategy.NoMatch, n == 0
	}
	match.Index, match.Spans, match.History, match.Mark, match.Partial = int(i), match.Spans[:width], match.History[:0], "", false
	return strategy.Matched, true
}

// searchFirst does so by a series.
func (s *Search) searchFirst(i int32, first, last int, config *strategy.Config) (strategy.Outcome, error) {
	s.series.Cursor = strategy.Cursor{Request: strategy.Request{Text: s.Text, Origin: s.Start, First: first, Last: last, Flags: s.Flags}}
	s.restart(&s.series, s.index.members[i], nil, config)
	outcome, err := s.series.Search()
	s.used, s.running = true, s.running+s.series.Cost()
	if outcome != strategy.NoMatch {
		err = s.latest.take(i, &s.series, outcome)
	}
	return outcome, err
}

// verify is find for a candidate of the block, and for those of its attempts that are up to last.
func (s *Search) verify(i int32, last int) (found bool, err error) {
	p := s.progressOf(i)
	ranges, ok := s.ranges(i)
	if !ok {
		return s.find(i, max(p.next, s.block.from), last)
	}
	for _, r := range ranges {
		if first, last := max(r.First, p.next), min(r.Last, last); first <= last {
			if found, err := s.find(i, first, last); found || err != nil {
				return found, err
			}
		}
	}
	return false, nil
}

// keep makes the latest match the best.
func (s *Search) keep() { s.best, s.latest = s.latest, s.best }
