package strategy

// This file has the one loop that steps over matches.

import (
	"math"
	"math/bits"
	"strings"

	"github.com/regex/regex/internal/core/search"
	"github.com/regex/regex/internal/program"
)

// A Stepping is a rule for going on after an empty match.
type Stepping uint8

// The rules. Under all but LikeGo an empty match may directly follow one that is
// not.
const (
	// LikePerl looks for a match that is not empty at the same place, and then
	// further on.
	LikePerl Stepping = iota
	// LikeGo moves on by a character, and ignores an empty match that directly
	// follows any other.
	LikeGo
	// LikePHP looks for a match that is not empty at the same place. If there is
	// none, it does as LikeECMAScript.
	LikePHP
	// LikeECMAScript starts a new search a character further on.
	LikeECMAScript
	// LikeDotNet moves on by a character, and leaves \G where it was.
	LikeDotNet
)

// A Cursor is a place in a series.
type Cursor struct {
	// Request is the search for the next match. Between calls of Next, a caller that sets
	// Want to 1 may raise First over attempts that are known to fail, and change Last.
	Request
	Stepping Stepping

	// Decided, with MoreFollows, is an offset before which no attempt can depend
	// on what follows the text.
	Decided int

	// Want is how many more matches the caller is sure to ask for, or -1 for all.
	Want int

	AfterEmpty bool // an empty match ended at Origin, so that the next may not be empty there too
	matched    bool // a match ended there
	wholeOnly  bool // a soft partial match need not be noticed

	skipAt  int // the attempt here is known to find nothing new; plus one
	retried int // where PHP's retry was made, plus one
	count   int // matches so far
}

// A queue holds the matches of the latest search. Each is what a search from the end of the
// one before would find.
type queue struct {
	spans        []int
	latest       []int // those of the match that was taken last
	width        int
	count, taken int
	resume       int // the attempts between the last match and here have failed
}

func (q *queue) clear() { q.count, q.taken, q.resume = 0, 0, 0 }

// open returns room for so many matches.
func (q *queue) open(room, width int) []int {
	if len(q.spans) < room*width {
		q.spans = append(q.spans[:0], make([]int, room*width)...)
	}
	q.width = width
	return q.spans[:room*width]
}

// fill notes that a search has found n matches, and takes the first.
func (q *queue) fill(n int) { q.count, q.taken, q.latest = n, 1, q.spans[:q.width] }

func (q *queue) take(n int) {
	q.taken += n
	q.latest = q.spans[(q.taken-1)*q.width : q.taken*q.width]
}

func (q *queue) release() {
	q.clear()
	if cap(q.spans) > 1<<15 {
		q.spans, q.latest = nil, nil
	}
}

// Next finds the next match and leaves it in Spans. With MoreFollows, the outcome Partial
// means that the search goes on from First once the text is longer.
func (s *Series) Next() (Outcome, error) {
	for q := &s.queue; ; {
		if q.taken < q.count {
			if s.terms.Context != nil && !s.scratch.meter.Poll() {
				return s.fail(false)
			}
			q.take(1)
			if end := q.latest[1]; q.latest[0] < end { // the usual case of stepPast
				s.Origin, s.First, s.count, s.AfterEmpty, s.skipAt = end, end, s.count+1, false, 0
				return Matched, nil
			}
		} else if outcome, err := s.refill(); outcome != Matched {
			return outcome, err
		}
		switch counts, err := s.stepPast(); {
		case err != nil:
			return NoMatch, err
		case counts:
			return Matched, nil
		}
	}
}

// Batch returns the spans of the latest match and of some that follow it, and steps over
// those.
func (s *Series) Batch() []int {
	q := &s.queue
	from, more := q.taken-1, q.count-q.taken
	if s.program.First.Starts.StepsPlainly && s.Stepping == LikeGo {
		more = q.dropAbutting()
	} else if last := q.spans[(q.count-1)*q.width:]; last[0] == last[1] {
		more-- // whether that counts is for Next to say
	}
	if more > 0 {
		q.take(more)
		s.count += more - 1
		s.stepPast() // a batch has no error
	}
	return q.spans[from*q.width : q.taken*q.width]
}

// dropAbutting takes out of the matches to come the empty ones that directly follow another, as
// LikeGo does, but for the last. It returns how many come before that.
func (q *queue) dropAbutting() int {
	w, kept := q.width, q.taken
	for i, end := q.taken, q.latest[1]; i < q.count; i++ {
		if match := q.spans[i*w : (i+1)*w]; match[1] > end || i == q.count-1 {
			if kept < i {
				copy(q.spans[kept*w:], match)
			}
			kept, end = kept+1, match[1]
		}
	}
	q.count = kept
	return kept - q.taken - 1
}

// refill searches from the cursor.
func (s *Series) refill() (Outcome, error) {
	s.First = max(s.First, s.queue.resume)
	outcome, err := s.searchOn()
	for s.retried > 0 && outcome != Matched && err == nil {
		// To be sure of a soft partial match, the engines must forget what they know. So
		// the retry after an empty match has not looked for one, until now.
		origin, first, at := s.Origin, s.First, s.retried-1
		s.Origin, s.First, s.retried = at, at, 0
		outcome, err = s.search(at, s.Flags|search.NotEmptyAtStart|search.Anchored, 1)
		s.Origin, s.First = origin, first
		if outcome == NoMatch && err == nil {
			outcome, err = s.searchOn()
		}
	}
	s.retried = 0
	return outcome, err
}

// searchOn makes the searches that the rule for stepping calls for, until one matches.
func (s *Series) searchOn() (Outcome, error) {
	for {
		last, flags := s.Last, s.Flags
		if s.skips() && s.First < len(s.Text) {
			s.skipCharacter()
		}
		if s.First == len(s.Text) {
			if flags&search.MoreFollows != 0 {
				return Partial, nil
			}
			if s.skips() || s.AfterEmpty {
				return NoMatch, nil
			}
		}
		if s.First < s.Decided {
			last, flags = min(last, s.Decided-1), flags&^search.MoreFollows
		}
		retries := s.AfterEmpty && s.Stepping == LikePHP && s.First == s.Origin
		if s.AfterEmpty {
			flags |= search.NotEmptyAtStart
		}
		if retries {
			last, flags = min(last, s.First), flags|search.Anchored
			if flags&search.PartialSoft != 0 {
				s.wholeOnly, s.retried = true, s.First+1
			}
		}
		outcome, err := s.search(last, flags, s.room())
		s.wholeOnly = false
		switch {
		case outcome == Matched || err != nil:
			return outcome, err
		case outcome == Partial:
			start := s.queue.latest[0]
			s.First, s.AfterEmpty = start, s.AfterEmpty && start == s.Origin
			return outcome, nil
		case retries:
			s.skipAt = s.First + 1
		case last < min(s.Last, len(s.Text)):
			s.First, s.AfterEmpty = s.Decided, false
		default:
			return NoMatch, nil
		}
	}
}

// room returns how many matches the next search may find. Unless they are sure to be wanted,
// that is no more than half of those asked for so far.
func (s *Series) room() int {
	const maxSpans = 1024
	if s.Flags&search.NotEmptyAtStart != 0 {
		return 1 // a batch drops that flag after its first match, as is right for AfterEmpty
	}
	room := s.Want
	if room == 0 {
		room = s.count / 2
		if s.program.Has(program.AlwaysBatch) {
			room += 3
		}
	}
	most := maxSpans >> bits.Len(uint(Width(s.program, s.Flags)-1))
	return int(min(uint(room), uint(max(most, 16))))
}

// ahead returns how far beyond a match a batch looks for another.
func (s *Series) ahead() int {
	if s.Want == 0 {
		return 1 << 16
	}
	return math.MaxInt
}

// afterEmpty returns the rule for stepping, as far as a batch can follow it.
func (s *Series) afterEmpty(anchored bool) search.AfterEmpty {
	switch {
	case anchored || !s.program.First.Starts.StepsPlainly:
		return search.StopAfterEmpty
	case s.Stepping == LikePerl || s.Stepping == LikePHP:
		return search.RetryAfterEmpty
	}
	return search.MoveAfterEmpty
}

// stepPast moves the cursor past the latest match, and reports whether that counts.
func (s *Series) stepPast() (bool, error) {
	start, end := s.queue.latest[0], s.queue.latest[1]
	if s.program.First.RightToLeft {
		start, end = len(s.Text)-end, len(s.Text)-start
	}
	abuts, skip := s.matched && end == s.Origin, false
	s.matched, s.count = true, s.count+1
	if s.Stepping == LikeGo {
		if start > end || start < s.Origin {
			return false, ErrKeepOutside
		}
		s.Origin, skip = end, start == end && (!s.program.Has(program.Keeps) || s.Attempt() == end)
	} else {
		retries := s.Stepping == LikePerl || s.Stepping == LikePHP
		s.AfterEmpty, abuts = start == end && retries, false
		skip = start == end && !retries || start != end && end <= s.Origin // \K in a lookaround, and no progress
		s.Origin = max(end, s.First)
	}
	s.First, s.skipAt = s.Origin, 0
	if skip {
		s.skipAt = s.First + 1
	}
	return !abuts, nil
}

// StepPast moves the cursor past a match that Try has found for it. That is not empty, and ends at end.
func (c *Cursor) StepPast(end int) {
	c.Origin, c.First, c.skipAt, c.AfterEmpty, c.matched, c.count = end, end, 0, false, true, c.count+1
}

func (c *Cursor) skips() bool { return c.skipAt > 0 && c.skipAt == c.First+1 }

// Drop makes the cursor refer to a text that has lost its first n bytes.
func (c *Cursor) Drop(n int) {
	c.Origin, c.First, c.skipAt = max(c.Origin-n, -1), c.First-n, max(c.skipAt-n, 0)
}

func (s *Series) skipCharacter() {
	traits := s.program.Traits()
	subject, size := search.Subject{Traits: traits}, 0
	switch {
	case traits.RightToLeft:
		_, size = subject.Last(s.Text[:len(s.Text)-s.First])
	case traits.SkipCRLF && s.Stepping != LikePHP && strings.HasPrefix(s.Text[s.First:], "\r\n"):
		size = 2
	default:
		_, size = subject.First(s.Text[s.First:])
	}
	s.First, s.AfterEmpty = s.First+size, false
	// A pattern such as (*:m).* has attempts only at the origin and where lines start, so it needs a new origin.
	atLines := s.program.First.Starts.AtOrigin && s.program.Ignores&search.NotSearchStart != 0 &&
		(s.Flags|s.program.Flags)&(search.Anchored|search.NotEmptyAtStart) == 0
	if s.Stepping != LikeGo && s.Stepping != LikeDotNet || atLines {
		s.Origin, s.matched = s.First, false
	}
}
