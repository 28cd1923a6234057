package patternset

// This file decides for the members whether they match, in the order of their indexes.

import (
	"cmp"
	"slices"

	"github.com/regex/regex/internal/core/search"
)

// Matching returns the members that match, in ascending order. The query must be for the whole
// text, without options. An error is the context's, or an *Error.
func (s *Search) Matching() ([]int, error) {
	s.start()
	s.Flags, s.provesMatches = search.NoSpans, true
	if err := s.decide(false); err != nil || len(s.matched) == 0 {
		return nil, err
	}
	slices.Sort(s.matched)
	return append(make([]int, 0, len(s.matched)), s.matched...), nil
}

// First returns the match of the lowest member that has one, or nil.
func (s *Search) First() (*Match, error) {
	s.start()
	if err := s.decide(true); err != nil || len(s.matched) == 0 {
		return nil, err
	}
	return s.best, nil
}

// A decision is the state of one call of decide.
type decision struct {
	firstOnly   bool
	hasProgress bool  // a block has been finished, and may have decided any member
	lowest      int32 // all members before this are decided
	limit       int32 // a loop would stop here
	err         error // of the member there
}

// decide leaves in s.matched the members that match, up to the first that fails or, with
// firstOnly, matches.
func (s *Search) decide(firstOnly bool) error {
	d := decision{firstOnly: firstOnly, limit: int32(s.index.Len())}
	s.matched = s.matched[:0]
	useful := s.startsWell() && !s.isPartial()
	if useful && s.isAnchored() {
		s.decideBlock(&d, s.anchoredCandidates())
		s.charge(&s.index.prefixesAccount, s.block.looped, 1, 0)
		return cmp.Or(d.err, s.meter.Err())
	}
	for from := s.Start; ; {
		finished := s.decideBlock(&d, s.nextBlock(from, 0, useful))
		s.endBlock()
		if finished {
			from = s.block.to
		}
		if from == never || s.meter.Err() != nil || s.decidedBelow(&d, d.limit) {
			return cmp.Or(d.err, s.meter.Err())
		}
	}
}

// decideBlock verifies the candidates of a block. It reports false if it has left a loop for the
// prefilter.
func (s *Search) decideBlock(d *decision, candidates []Candidate) bool {
	b := &s.block
	for _, c := range candidates {
		i := c.Index
		if i >= d.limit || s.meter.Err() != nil {
			break
		}
		if i < d.lowest || d.hasProgress && s.progressOf(i).next == never {
			continue
		}
		found, err := c.Sure, error(nil)
		switch {
		case !b.located: // then all that is left is decided in order
			d.lowest = i + 1
			if !found {
				found, err = s.findAsAsked(i)
			}
		case found:
			s.progressOf(i).next = never
		case b.to != never && s.mustWait(d, i):
			s.addWhole(i) // for the next block
		default:
			found, err = s.verify(i, s.Last)
		}
		if found {
			s.matched = append(s.matched, int(i))
			s.keep()
		}
		if err != nil || found && d.firstOnly {
			d.limit, d.err = i, err
		}
		if b.looped && s.opensMidway(b.from) {
			return false
		}
	}
	d.hasProgress = true
	return true
}

// mustWait reports whether a member is to search the whole text, and a loop might not come to it.
func (s *Search) mustWait(d *decision, i int32) bool {
	_, ok := s.ranges(i)
	return !ok && !s.decidedBelow(d, i)
}

func (s *Search) decidedBelow(d *decision, i int32) bool {
	for d.lowest < i && s.progressOf(d.lowest).next == never {
		d.lowest++
	}
	return d.lowest >= i
}

// anchoredCandidates starts a block for a query that is anchored, and returns its candidates.
func (s *Search) anchoredCandidates() []Candidate {
	if !s.index.prefixesAccount.isOpen() {
		return s.nextBlock(s.Start, 0, false)
	}
	s.block.start(s.Start, false)
	s.addExceptions(true)
	_, members := s.nextPrefix(s.Start, s.Start, 0)
	for _, i := range members {
		s.candidates.add(i, false)
	}
	return s.candidates.drain()
}
