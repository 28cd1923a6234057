package strategy

// This file has the way round the driver. For a line of text, to get a Searcher ready
// takes longer than the search. So the ledger's route is followed without keeping
// accounts, and what that cannot finish is searched again in the usual way.

import (
	"math/rand/v2"

	"github.com/regex/regex/internal/core/scan"
	"github.com/regex/regex/internal/core/search"
	"github.com/regex/regex/internal/engine/native"
	"github.com/regex/regex/internal/program"
)

const (
	// A search is short if its attempts start within so many bytes.
	shortBytes = 2048
	// A rare literal is looked for before all else in so many.
	sievedBytes = 512

	// A long search is first tried on so many.
	nearBytes = 256

	// Steps here are those of native code.
	quickSteps = 1 << 13
	nearSteps  = 384

	// Once in auditSteps, on average, all searches go the usual way until the ledger
	// has been reviewed; sooner if it never has. Those that take under freeSteps leave
	// nothing to gain.
	auditSteps = 1 << 21
	freeSteps  = 48
	// wasteWeight is what a step counts for if the search has to be made again.
	wasteWeight = 1 << 10
	// siftSteps is what a call of the filter counts for.
	siftSteps = 48
)

// Unknown is what Quick returns if it cannot tell.
const Unknown = -1

// A Goal is what Quick has to find.
type Goal uint8

// The zero Goal is the first match, without its groups.
const (
	Groups Goal = 1 << iota
	All         // by any rule for stepping, since none is empty
	Doubt       // only whether there is plainly no match
)

// Quick tries to make a search of text without a Searcher, and so without a mark: with attempts from start,
// which must be at a character, to last, and with the default configuration and
// flags. It returns the number of matches, or Unknown. It copies their spans to out,
// which must have room for one or, if the goal is zero, may be empty.
func (p *Pattern) Quick(text string, start, last int, goal Goal, out []int) int {
	if last < start || p.Gate.Shuts(text[start:], start == last) {
		return 0
	}
	l := p.learned.Load()
	if l != nil && len(text) <= sievedBytes && start == 0 && last > 0 {
		if sieve := l.sieve.Load(); sieve != nil && sieve.Lacks(text) {
			return 0
		}
	}
	return p.quick(l, text, start, last, goal, out)
}

func (p *Pattern) quick(l *learned, text string, start, last int, goal Goal, out []int) int {
	first, starts := start, &p.First.Starts
	if starts.Anchored {
		last = start
	} else if starts.Within > 0 && len(text)-starts.Within > first {
		if first = len(text) - starts.Within; p.First.UTF {
			first = scan.CharStart(text, first)
		}
	}
	fromEnd := l != nil && l.plan.FromEnd && l.ledger.route()&sifted != 0
	if last-first > shortBytes && !fromEnd {
		return p.nearby(l, text, start, first, goal, out)
	}
	if goal&All != 0 && starts.Anchored && p.Has(program.Chains) {
		return Unknown
	}
	if l == nil {
		if goal == Doubt || !p.Has(program.Plain) {
			return Unknown
		}
		if l = p.warm(len(text) - start); l == nil {
			matches, steps := p.interpret(p.First, &query{text, start, first, last, goal}, out)
			p.warm(steps / 16)
			return matches
		}
	}

	if goal == Doubt || !p.Has(program.Plain) || l.auditing.Load() {
		return Unknown
	}
	route, steps := l.ledger.route(), 0
	if f := l.plan.Filter; f != nil && route&sifted != 0 && last > first && len(text)-first <= shortBytes && starts.Within == 0 && !fromEnd {
		if first, _ = f.Next(text, first); first < 0 || first > last {
			return 0
		}
		if length := p.needleLength(l, goal); length > 0 {
			copy(out, []int{first, first + length})
			return 1
		}
		steps = siftSteps
	}
	var matches, taken int
	if code := l.quick[goal&Groups].Load(); code != nil && route&scanned == 0 && !fromEnd {
		matches, _, taken = code.Quick(text, start, first, last, out, goal&All != 0, quickSteps)
		taken = quickSteps - taken
	} else {
		matches, taken = p.briefly(l, route&scanned != 0, fromEnd, &query{text, start, first, last, goal}, out)
	}
	if steps += taken; matches == Unknown && goal&All == 0 {
		steps *= wasteWeight
	}
	if steps > freeSteps && int(rand.Uint32()%auditSteps)>>l.ledger.urgency() < steps {
		l.sieve.Store(nil)
		l.auditing.Store(true)
	}
	return matches
}

// nearby looks for a first match at the start of a long text, for a caller that steps
// over the matches by itself. It costs a small part of the search that may follow.
func (p *Pattern) nearby(l *learned, text string, start, first int, goal Goal, out []int) int {
	if l == nil || goal&^Groups != 0 || !p.Has(program.Plain) {
		return Unknown
	}
	if length := p.needleLength(l, goal); length > 0 {
		if first, _ = l.plan.Filter.Next(text[:first+shortBytes], first); first >= 0 {
			copy(out, []int{first, first + length})
			return 1
		}
	} else if code := l.quick[goal].Load(); code != nil {
		if n, _, _ := code.Quick(text, start, first, first+nearBytes, out, false, nearSteps); n == 1 {
			return 1
		}
	}
	return Unknown
}

// needleLength returns the length of every match, if what the filter finds is all that
// the goal asks for. Otherwise it returns 0.
func (p *Pattern) needleLength(l *learned, goal Goal) int {
	if f := l.plan.Filter; f != nil && (goal == 0 || goal == Groups && p.First.Groups == 0) && !p.First.SkipCRLF && !p.First.Longest {
		return f.Length()
	}
	return 0
}

// publish lets Quick use the native code that the pattern has.
func (p *Pattern) publish(l *learned) {
	whole, bare := l.native[0].Load(), l.native[1].Load()
	if p.First.Groups == 0 {
		bare = whole
	}
	for goal, code := range [...]*native.Code{0: bare, Groups: whole} {
		if code != nil && code.IsQuick() {
			l.quick[goal].Store(code)
		}
	}
}

// nextDoor is nearby for a Searcher whose caller steps over dense matches by itself.
func (s *Searcher) nextDoor(start, last int) (_ Outcome, known bool) {
	p, q, sub := s.pattern, &s.queue, &s.subject
	if sub.Flags&^(search.NoGroups|search.NoSpans|search.NotEmpty) != 0 || !p.Has(program.Plain) || p.Has(program.Marks|program.Callouts) ||
		s.learned == nil || s.driver.state != choosing || start > last {
		return NoMatch, false
	}
	width := 2
	if s.wantsGroups() {
		width += 2 * int(p.First.Groups)
	}
	q.open(1, width, 0)
	code, out := s.quickCode(), q.free()
	if q.clear(); code == nil {
		return NoMatch, false
	}
	n, attempt, left := code.Quick(sub.Text, sub.Origin, start, min(last, start+nearBytes), out, false, nearSteps)
	switch {
	case !s.meter.Spend(nearSteps-left) || left < 0:
	case n == 1 && (out[0] < out[1] || sub.Flags&search.NotEmpty == 0):
		s.result.spans, s.result.attempt = out, attempt
		s.driver.ledger.front = max(s.driver.ledger.front, out[1]) // no route has earned these bytes
		return Matched, true
	case n == 0 && last <= start+nearBytes:
		return NoMatch, true
	}
	return NoMatch, false
}
