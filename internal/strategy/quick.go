package strategy

// This file has the way round the driver. For a line of text, to get a Searcher ready
// takes longer than the search, so native code runs by itself if the ledger has
// settled on it. What it cannot finish is searched again in the usual way.

import (
	"math/rand/v2"

	"github.com/regex/regex/internal/native"
	"github.com/regex/regex/internal/program"
)

const (
	// A search is short if its attempts start within so many bytes.
	shortBytes = 2048
	// A rare literal is looked for in so many, whatever the ledger says.
	sievedBytes = 512

	quickSteps = 1 << 13

	// A search keeps no accounts. So once in auditSteps, on average, all go the usual
	// way until the ledger has been reviewed. Those that take under freeSteps leave
	// nothing to gain.
	auditSteps = 1 << 21
	freeSteps  = 48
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

// Quick tries to make a search of text without a Searcher: with attempts from start,
// which must be at a character, to last, and with the default configuration and
// flags. It returns the number of matches, or Unknown. It copies their spans to out,
// which must have room for one or, if the goal is zero, may be empty.
func (p *Pattern) Quick(text string, start, last int, goal Goal, out []int) int {
	if p.Gate.Shuts(text[start:], start == last) {
		return 0
	}
	l := p.learned.Load()
	if l == nil {
		return Unknown
	}
	first, starts := start, &p.First.Starts
	if starts.Anchored {
		last = start
	} else if starts.Within > 0 {
		first = max(first, len(text)-starts.Within)
	}
	if last-first > shortBytes || goal&All != 0 && starts.Anchored && p.Has(program.Chains) {
		return Unknown
	}

	route, steps := l.ledger.route(), 0
	code := l.quick[goal&Groups].Load()
	if goal == Doubt || route&scanned != 0 || route&sifted != 0 && l.plan.FromEnd {
		code = nil
	}
	if f, left := l.plan.Filter, len(text)-first; f != nil && last > first &&
		(l.plan.Sieves && left <= sievedBytes || code != nil && route&sifted != 0 && left <= shortBytes && starts.Within == 0) {
		if first, _ = f.Next(text, first); first < 0 || first > last {
			return 0
		}
		steps = siftSteps
	}
	if code == nil {
		return Unknown
	}
	matches, _, left := code.Quick(text, start, first, last, out, goal&All != 0, quickSteps)
	if steps += quickSteps - left; steps > freeSteps && int(rand.Uint32()%auditSteps) < steps {
		l.quick[0].Store(nil)
		l.quick[Groups].Store(nil)
	}
	return matches
}

// settle lets Quick use the native code that the pattern has.
func (p *Pattern) settle(l *learned) {
	if !p.Has(program.Steady) || p.Has(program.FirstLine) || p.Flags != 0 || p.Limits != nil {
		return
	}
	whole, bare := l.native[0].code.Load(), l.native[1].code.Load()
	if p.First.Groups == 0 {
		bare = whole
	}
	for goal, code := range [...]*native.Code{0: bare, Groups: whole} {
		if code != nil && code.IsQuick() && l.quick[goal].Load() == nil {
			l.quick[goal].Store(code)
		}
	}
}
