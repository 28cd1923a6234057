package strategy

import (
	"math"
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

// A Series steps over the matches of a subject.
type Series struct {
	Searcher
	Cursor
}

// A Cursor is a place in a series.
type Cursor struct {
	Origin int // where the search for the next match began, which is where \G is
	Pos    int // where its next attempt starts
	Last   int // where its last attempt starts

	// Decided, with MoreFollows, is an offset before which no attempt can depend
	// on what follows the subject.
	Decided int

	Flags    search.Flags
	Stepping Stepping

	// Want is how many more matches the caller is sure to ask for, or -1 for all.
	Want int
	// Markless says that the caller will not ask for a mark. The queue holds none.
	Markless bool

	AfterEmpty bool // an empty match ended at Origin, so that the next may not be empty there too
	matched    bool // a match ended there
	empty      bool // and was empty, perhaps through \K
	skip       bool // the attempt at Pos is known to find nothing new
	exhausted  bool // a search has gone past the last match

	retried           int // where PHP's retry was made, plus one
	count             int // matches so far
	batching, hopping backoff
}

// Text returns the subject.
func (s *Searcher) Text() string { return s.text }

// RightToLeft reports whether the matches come from right to left.
func (s *Searcher) RightToLeft() bool { return s.pattern.First.RightToLeft }

// Next finds the next match and leaves it in Spans. It is the one loop that steps
// over matches. With MoreFollows, the outcome Partial means that the search goes
// on from Pos once the subject is longer.
func (s *Series) Next() (Outcome, error) {
	if q := &s.queue; q.taken < q.count {
		if ctx := s.terms.Context; ctx != nil {
			if err := ctx.Err(); err != nil {
				return NoMatch, err
			}
		}
		return s.take(1), nil
	}
	outcome, err := s.next()
	if s.retried > 0 && outcome != Matched && err == nil {
		// To be sure of a soft partial match, the engines must forget what they know. So
		// the retry after an empty match has not looked for one, until now.
		at := s.retried - 1
		outcome, err = s.Search(at, at, at, s.Flags|search.NotEmptyAtStart|search.Anchored)
		if s.retried = 0; outcome == NoMatch && err == nil {
			return s.next()
		}
	}
	s.retried = 0
	return outcome, err
}

func (s *Series) next() (Outcome, error) {
	for !s.exhausted {
		if s.mayHop() && s.hopping.due() && s.openQueue(s.Flags) {
			hopped := s.hop()
			if s.hopping.note(s.queue.count > 2); hopped {
				return s.take(1), nil
			}
		}
		flags := s.Flags
		if s.skip && s.Pos < len(s.text) {
			s.skipCharacter()
		}
		if s.Pos == len(s.text) {
			if flags&search.MoreFollows != 0 {
				return Partial, nil
			}
			if s.skip || s.AfterEmpty {
				break
			}
		}
		last := s.Last
		if s.Pos < s.Decided {
			last, flags = min(last, s.Decided-1), flags&^search.MoreFollows
		}
		if s.AfterEmpty {
			if flags |= search.NotEmptyAtStart; s.Stepping == LikePHP {
				if last, flags = min(last, s.Pos), flags|search.Anchored; flags&search.PartialSoft != 0 {
					s.wholeOnly, s.retried = true, s.Pos+1
				}
			}
		}
		if s.queue.clear(); !s.pattern.First.Starts.Anchored && s.batching.due() {
			s.openQueue(flags)
		}
		outcome, err := s.Search(s.Origin, s.Pos, last, flags)
		switch s.wholeOnly = false; {
		case err != nil:
			return NoMatch, err
		case s.queue.count > 0:
			return s.closeQueue(last), nil
		case outcome == Partial:
			start := s.result.spans[0]
			s.Pos, s.AfterEmpty = start, s.AfterEmpty && start == s.Origin
			return outcome, nil
		case outcome == Matched:
			if s.queue.room > 0 {
				s.batching.note(false)
			}
			if counts, err := s.stepPast(); counts || err != nil {
				return outcome, err
			}
		case s.AfterEmpty && s.Stepping == LikePHP:
			s.skip = true
		case last < s.Last:
			s.Pos, s.AfterEmpty = s.Decided, false
		default:
			return NoMatch, nil
		}
	}
	return NoMatch, nil
}

// stepPast moves the cursor past the latest match, and reports whether that counts.
func (s *Series) stepPast() (bool, error) {
	start, end := s.result.spans[0], s.result.spans[1]
	if s.pattern.First.RightToLeft {
		start, end = len(s.text)-end, len(s.text)-start
	}
	s.count++
	abuts := s.matched && end == s.Origin
	s.matched, s.empty = true, start == end
	if s.Stepping == LikeGo {
		if start > end || start < s.Origin {
			return false, ErrKeepOutside
		}
		s.Origin, s.Pos, s.skip = end, end, start == end && s.Attempt() == end
		return !abuts, nil
	}
	retries := s.Stepping == LikePerl || s.Stepping == LikePHP
	s.AfterEmpty = start == end && retries
	s.skip = start == end && !retries || start != end && end <= s.Origin // \K in a lookaround, and no progress
	s.Origin = max(end, s.Pos)
	s.Pos = s.Origin
	return true, nil
}

func (s *Series) skipCharacter() {
	size := 0
	switch traits := s.pattern.Traits(); {
	case traits.RightToLeft:
		_, size = s.subject.Last(s.text[:len(s.text)-s.Pos])
	case traits.SkipCRLF && s.Stepping != LikePHP && strings.HasPrefix(s.text[s.Pos:], "\r\n"):
		size = 2
	default:
		_, size = s.subject.First(s.text[s.Pos:])
	}
	s.Pos += size
	s.skip, s.AfterEmpty = false, false
	if s.Stepping != LikeGo && s.Stepping != LikeDotNet {
		s.Origin = s.Pos
	}
}

// openQueue lets the next search find several matches, and reports whether it can. Unless they
// are sure to be wanted, that is no more than have been asked for so far.
func (s *Series) openQueue(flags search.Flags) bool {
	const maxSpans, maxAhead = 1024, 1 << 16
	p := s.pattern
	room, ahead := s.Want, math.MaxInt
	if room == 0 {
		room, ahead = s.count/2, maxAhead
	}
	if uint(room) < 2 || s.learned == nil || flags&^search.NoGroups != 0 || !p.Has(program.Steady) || p.Has(program.FirstLine|program.Callouts) ||
		p.Has(program.Marks) && !s.Markless || p.Flags != 0 || s.policy == search.SkipInvalid || s.terms.CapsSteps() {
		return false
	}
	width := 2
	if flags&search.NoGroups == 0 {
		width += 2 * int(p.First.Groups)
	}
	s.queue.open(int(min(uint(room), uint(max(maxSpans/width, 16)))), width, ahead)
	return true
}

// closeQueue moves the cursor past the matches of a search that went up to last,
// and returns the first.
func (s *Series) closeQueue(last int) Outcome {
	q := &s.queue
	s.batching.note(q.count > 1)
	s.Origin, s.matched, s.empty, s.count = s.subject.Origin, true, false, s.count+q.count
	s.Pos = s.charStart(max(s.Origin, min(s.driver.next, last+1)))
	if s.Pos > len(s.text) {
		s.Pos, s.exhausted = len(s.text), true
	}
	return s.take(1)
}

// take makes the last of the next n matches in the queue the latest.
func (s *Series) take(n int) Outcome {
	q := &s.queue
	q.taken += n
	s.result.spans = q.spans[(q.taken-1)*q.width : q.taken*q.width]
	s.result.attempt = s.result.spans[0]
	return Matched
}

// Batch returns the spans of the latest match and of those that were found with it,
// and steps over them. It returns nil if that was found alone.
func (s *Series) Batch() []int {
	q := &s.queue
	if q.taken == 0 {
		return nil
	}
	batch := q.spans[(q.taken-1)*q.width : q.count*q.width]
	s.take(q.count - q.taken)
	return batch
}
