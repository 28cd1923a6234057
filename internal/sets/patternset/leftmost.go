package patternset

// This file finds the member whose match starts first. A lexer asks that at each
// token, so the work must follow the distance to the match, and not the length of
// what comes after it. Nothing is kept from one call to the next.
//
// It walks from position to position, and tries the members whose prefixes match
// there. One that keeps failing is given stretches that double, so that its own
// engines keep the whole linear. Once that has cost as much as a block would, the
// prefilter takes over. Without that, all members are run on stretches that grow.

import (
	"cmp"
	"math"
	"slices"
)

// A contest is the state of one call of Leftmost.
type contest struct {
	*Search
	bestStart int   // where the best match so far starts
	winner    int32 // or -1
	budget    int64 // for walk: the meter may pass so many bytes, less the cost of the tries
	err       error
}

// The budget of a walk is in bytes read by the prefixes.
const (
	tryBytes   = 48  // what it takes to run a member
	graceBytes = 256 // what the prefilter's many candidates might cost a lexer
)

// Leftmost returns the match that starts first, and of several that of the lowest member, or nil.
func (s *Search) Leftmost() (*Match, error) {
	s.start()
	c := contest{Search: s, bestStart: never, winner: -1}
	if s.startsWell() {
		s.addExceptions(true)
		c.runAll(s.candidates.drain())
		c.seek()
		c.settle()
	} else {
		c.runAll(s.nextBlock(s.Start, 0, false))
	}
	if err := cmp.Or(c.err, s.meter.Err()); err != nil || c.winner < 0 {
		return nil, err
	}
	return s.best, nil
}

func (c *contest) runAll(candidates []Candidate) {
	for _, candidate := range candidates {
		c.try(candidate.Index, c.Start, c.Last)
	}
}

// seek runs the members that are no exceptions, with the automata that there are.
func (c *contest) seek() {
	prefixes, prefilter := &c.index.prefixesAccount, &c.index.prefilterAccount
	if c.isPartial() {
		c.widen(c.Start)
		return
	}
	pos, walks := c.Start, prefixes.isOpen()
	if walks {
		pos = c.walk()
		if pos == never {
			c.charge(prefixes, false, 1, c.distance())
			return
		}
		c.charge(prefixes, false, 0, 0)
		c.settle()
	}
	filters := prefilter.isOpen() && !c.isAnchored()
	if filters {
		pos = c.filter(pos)
	}
	c.widen(pos)
	if !walks {
		c.charge(prefixes, true, 1, c.distance())
	}
	if filters || prefixes.built.Load() && !c.isAnchored() {
		c.charge(prefilter, !filters, 1, c.distance())
	}
}

// distance returns how far the search has had to look.
func (c *contest) distance() int {
	if c.isAnchored() {
		return 0
	}
	return max(min(c.bestStart, c.Last)-c.Start, 0)
}

func (c *contest) goesOn() bool { return c.err == nil && c.meter.Err() == nil }

// limit returns the last attempt with which a member could still win.
func (c *contest) limit(i int32) int {
	if c.winner >= 0 && i > c.winner {
		return min(c.Last, c.bestStart-1)
	}
	return min(c.Last, c.bestStart)
}

// try makes a member's attempts from first to last.
func (c *contest) try(i int32, first, last int) {
	if c.goesOn() {
		c.enter(c.find(i, first, last))
	}
}

// enter keeps the latest match, if one was found and is the best.
func (c *contest) enter(found bool, err error) {
	c.err = err
	if !found {
		return
	}
	if start, i := c.latest.Spans[0], int32(c.latest.Index); start < c.bestStart || start == c.bestStart && i < c.winner {
		c.bestStart, c.winner = start, i
		c.keep()
	}
}

// walk goes from position to position until the prefilter would be cheaper. It returns
// the position to go on from, or never if it has the answer.
func (c *contest) walk() int {
	last := c.Last
	if c.isAnchored() || !c.index.prefixes.unanchored {
		last = min(last, c.Start)
	}
	const speed = 2 // of the prefilter, over that of the prefixes
	c.budget = c.meter.Passed() + graceBytes + int64(min(len(c.Text)-c.Start, firstBlock)/speed)
	for pos := c.Start; pos <= min(last, c.bestStart) && c.goesOn(); {
		if c.budgetLeft() <= 0 {
			return pos
		}
		var members []int32
		pos, members = c.nextPrefix(pos, min(last, c.bestStart), int(c.budgetLeft()))
		if len(members) > 0 {
			if !c.tryAt(pos, members, pos == last) {
				return pos
			}
			pos++
		}
	}
	return never
}

func (c *contest) budgetLeft() int64 { return c.budget - c.meter.Passed() }

// tryAt runs the members whose prefixes match at pos. Unless that is the last position, it reports
// false if the budget runs out first, or is likely to.
func (c *contest) tryAt(pos int, members []int32, isLast bool) bool {
	const fewFailures, few = 3, 16
	if len(members) > few && int64(len(members))*tryBytes > c.budgetLeft() && !isLast {
		return false
	}
	if len(members) > 1 {
		slices.Sort(members)
	}
	for _, i := range members {
		limit := c.limit(i)
		if limit < pos {
			break
		}
		if c.budgetLeft() <= 0 && !isLast {
			return false
		}
		c.budget--
		if p := c.progressOf(i); p.next <= pos {
			last := pos
			if p.failures >= fewFailures || !c.index.members[i].isResumable() {
				last += min(pos-c.Start, limit-pos)
			}
			c.try(i, pos, last)
			c.budget, p.failures = c.budget-tryBytes, p.failures+1
		}
	}
	return true
}

// filter verifies the candidates of the blocks from pos on. It returns the position to go on from
// without the prefilter, or never.
func (c *contest) filter(pos int) int {
	for pos <= min(c.Last, c.bestStart) && c.goesOn() && c.index.prefilterAccount.isOpen() {
		for _, candidate := range c.nextBlock(pos, 0, true) {
			i := candidate.Index
			if c.goesOn() && max(pos, c.progressOf(i).next) <= c.limit(i) {
				// One that is run by itself must not read far beyond a match that is yet to be found.
				c.enter(c.verify(i, min(c.limit(i), c.block.to-1)))
			}
		}
		pos = c.block.to
	}
	return pos
}

// widen runs every member from pos on, on more attempts each time, until none could still win.
func (c *contest) widen(pos int) {
	const shortRest, firstStretch = 1024, 64
	for last := pos; pos <= min(c.Last, c.bestStart) && c.goesOn(); pos = last + 1 {
		last += min(3*min(last-c.Start, math.MaxInt/4)+firstStretch, c.Last-last)
		if len(c.Text)-last < shortRest || c.isAnchored() {
			last = c.Last
		}
		for i := int32(0); int(i) < c.index.Len() && c.err == nil; i++ {
			last := min(last, c.limit(i))
			if last < pos {
				break
			}
			if next := c.progressOf(i).next; next <= last {
				c.enter(c.find(i, max(next, pos), last))
			}
		}
	}
}
