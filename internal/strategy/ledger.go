package strategy

// This file decides whether the prefilter and the DFA pay. A route is a choice of
// them, and whichever is in use is measured over a period of fixed cost. So to try a bad one
// wastes little, and now and then all are tried again.

import (
	"math"

	"github.com/regex/regex/internal/core/meter"
	"github.com/regex/regex/internal/program"
)

const nanosecond = meter.Nanosecond

// What the engines cost.
const (
	callCost        = 12 * nanosecond // to go to an engine and come back
	routeCost       = 12 * nanosecond // for a short search to have any route, mostly to scan its last bytes
	borrowCost      = 20 * nanosecond // for Try to get scratch space
	scanStartCost   = 30 * nanosecond // for the DFA to find its first state, and to leave its loop
	walkCost        = 20 * nanosecond // to go back from a literal to where attempts start
	windowCost      = 14 * nanosecond // to find a candidate
	handOverCost    = 30 * nanosecond // for a pass to take it to the next engine
	triedWindowCost = 70 * nanosecond // for all that, and to verify it
	vmStepCost      = 2 * nanosecond
	memoStepCost    = 6 * nanosecond
	nativeStepCost  = 3 * nanosecond / 4
	dfaStepCost     = 5 * nanosecond / 4
	threadStepCost  = 4 * nanosecond
	passedByteCost  = 1 // unless the engine knows better
)

const (
	routes = int(routeEngines) + 1
	period = 20_000 * nanosecond

	// Short searches differ from one another, and are reviewed seldom. So for a hot pattern they get
	// a longer period.
	hotPeriod = 4 * period

	// A term is the periods between two rounds of trials.
	minTerm = 16
	maxTerm = 256

	// dfaAge is the periods that a pattern must have taken for a DFA to be worth
	// building.
	dfaAge = 4

	// searchBytes are added to the text of a search that ends within a period. With the
	// floors they stand for what it costs to start each route.
	searchBytes = 128
)

// floors has the least that each route can cost for a KiB. It stands in for the
// rate of one that has not been measured.
var floors = [routes]uint32{
	0:                 1024 * nanosecond / 30,
	program.Prefilter: 0,
	program.DFA:       1024 * nanosecond * 2 / 5,
	routeEngines:      1024 * nanosecond / 4,
}

// A ledger holds the accounts of a pattern.
type ledger struct {
	route       course
	age         uint8 // in periods, up to dfaAge
	term, span  uint16
	cost, bytes int            // of this period
	rates       [routes]uint32 // the cost for a KiB, or 0 if it is not known
	settled     bool           // the latest review has found nothing to try
	hot         bool           // the pattern was, at that review
	reviews     uint8          // counts them, and wraps round

	front int // the bytes of the present text have been counted up to here
}

// enter adds a report, and says whether that has ended the period.
func (l *ledger) enter(r *report) bool {
	if front := max(r.next, r.reach); front > l.front {
		l.bytes, l.front = l.bytes+front-l.front, front
	}
	l.cost += r.cost
	return l.cost >= period
}

// isTrying reports whether the rate of the route is not yet known.
func (l *ledger) isTrying() bool { return l.rates[l.route&routeEngines] == 0 }

func (l *ledger) left() int { return period - l.cost }

func rateOf(cost, bytes int64) uint32 {
	return uint32(min(max(cost*1024/max(bytes, 1), 1), math.MaxInt32))
}

// review ends a period in which the given route ran, and chooses the next.
func (l *ledger) review(ran, offered course, hot bool) {
	rate := rateOf(int64(l.cost), int64(l.bytes))
	if old := l.rates[ran]; old != 0 {
		if rate/3 > old || old/3 > rate {
			l.term = min(l.term, minTerm/2) // the text is of another kind
		}
		// Matches come in clusters. If one period could oust a route, it would stay out for its worst rate.
		const history = 4 * period
		rate = rateOf(history+int64(l.cost), history*1024/int64(old)+int64(l.bytes))
	}
	if l.term == 0 {
		l.span = min(max(4*l.span, minTerm), maxTerm)
		l.term, l.rates = l.span, [routes]uint32{}
	}
	l.rates[ran], l.cost, l.bytes = rate, 0, 0
	l.term--
	l.age = min(l.age+1, dfaAge)
	if l.age < dfaAge {
		offered &^= program.DFA
	}

	best := rate - rate/8
	l.route = ran | l.route&^offered
	for route, known := range l.rates {
		if known == 0 {
			known = floors[route]
		}
		if course(route)&^ran == 0 {
			known -= known / 6 // an engine is added for a clear gain, and dropped unless it brings one
		}
		if course(route)&^offered == 0 && course(route) != ran && known < best {
			l.route, best = course(route), known
		}
	}
	l.reviews, l.settled = l.reviews+1, l.route&offered == ran && l.age == dfaAge
	if hot && !l.hot {
		l.hot, l.settled, l.term = true, false, 0 // the rates are those of slower code
	}
}

// condemn rules the DFA out for the rest of the term.
func (l *ledger) condemn() {
	l.route &^= program.DFA
	l.rates[program.DFA], l.rates[routeEngines] = math.MaxUint32, math.MaxUint32
}

// A sharedLedger is where a ledger stays between searches. Each takes a copy and
// may put it back, so updates can be lost or mixed. That costs a trial at worst.
type sharedLedger program.Accounts

func ledgerOf(warm *program.Warm) *sharedLedger { return (*sharedLedger)(&warm.Accounts) }

// A standing is the first word of a sharedLedger, which is all that most searches read.
// The zero standing starts with the prefilter.
type standing uint64

const settledBit, hotBit = 1 << 48, 1 << 49

func standingOf(p *program.Program, warm *program.Warm) standing {
	switch {
	case warm == nil:
		return 0
	case p.Has(program.AlwaysScan):
		return standing(program.DFA) | settledBit
	}
	return standing(warm.Accounts[0].Load())
}

func (s standing) route() course { return course(uint8(s)) ^ program.Prefilter }

// freeCost is what a search may cost for there to be nothing to gain by another route.
const freeCost = 40 * nanosecond

// samples reports whether a search that has ended within a period is to be entered in the
// ledger. All are while routes are on trial. After that goroutines would fight over it,
// so about one in two milliseconds of cost is, and opens the books for another period. A hash of
// the text picks it; the count of reviews is mixed in, so that it is not always the same.
func (s standing) samples(text string, cost int) bool {
	const auditBits = 25
	if s&settledBit == 0 || cost <= freeCost {
		return s&settledBit == 0
	}
	hash := uint64(s) + uint64(len(text))<<8 + uint64(cost)<<24
	if n := min(len(text), shortBytes); n > 0 { // a search must not read far beyond its attempts
		hash += uint64(text[n/4]) | uint64(text[n/2])<<16 | uint64(text[n-1-n/4])<<32 | uint64(text[n-1])<<40
	}
	const odd = 0x9E3779B97F4A7C15
	hash *= odd
	return int((hash^hash>>32)*odd>>(64-auditBits)) < cost
}

// sample enters a search of Try in the ledger, if it is one that samples picks.
func (s standing) sample(p *program.Program, r *Request, cost int) {
	if cost > freeCost || s&settledBit == 0 {
		s.enter(p, r, cost)
	}
}

// enter counts the same bytes whatever the route, however soon that has ruled them out.
func (s standing) enter(p *program.Program, r *Request, cost int) {
	if s.samples(r.Text, cost) {
		warm := p.Warm()
		account(p, warm, s.route()&warm.Engines, warm.Engines, cost, min(len(r.Text)-r.First, shortBytes))
	}
}

// strain counts work towards a pattern's being hot, whichever engine did it: native code can
// only win a trial once it exists. It reports whether the pattern is hot. warm may be nil.
func strain(p *program.Program, warm *program.Warm, cost int) bool {
	return warm != nil && (p.Strain(warm, cost/vmStepCost) || p.IsHot(warm))
}

// account enters such a search, which had some engines on offer.
func account(p *program.Program, warm *program.Warm, ran, offered course, cost, bytes int) {
	s := ledgerOf(warm)
	sums := s[1].Add(uint64(cost) | uint64(min(max(bytes, 0), 1<<20)+searchBytes)<<32)
	first, due := s[0].Load(), period
	if first&hotBit != 0 {
		due = hotPeriod
	}
	if int(min(uint32(sums), 1<<30)) < due && first&settledBit == 0 {
		return
	}
	var l ledger
	s.load(&l)
	l.settled = false
	if l.cost >= due {
		l.review(ran&routeEngines, offered, strain(p, warm, l.cost))
	}
	s.store(&l)
}

func (s *sharedLedger) load(l *ledger) {
	first, sums, low, high := s[0].Load(), s[1].Load(), s[2].Load(), s[3].Load()
	l.route, l.age, l.term, l.span = standing(first).route(), uint8(first>>8), uint16(first>>16), uint16(first>>32)
	l.settled, l.hot, l.reviews = first&settledBit != 0, first&hotBit != 0, uint8(first>>56)
	l.cost, l.bytes = int(min(uint32(sums), 1<<30)), int(min(sums>>32, 1<<30))
	l.rates = [routes]uint32{uint32(low), uint32(low >> 32), uint32(high), uint32(high >> 32)}
}

func (s *sharedLedger) store(l *ledger) {
	first := uint64(l.route^program.Prefilter) | uint64(l.age)<<8 | uint64(l.term)<<16 | uint64(l.span)<<32 | uint64(l.reviews)<<56
	if l.settled {
		first |= settledBit
	}
	if l.hot {
		first |= hotBit
	}
	s[0].Store(first)
	s[1].Store(uint64(l.cost) | uint64(min(l.bytes, 1<<30))<<32)
	s[2].Store(uint64(l.rates[0]) | uint64(l.rates[1])<<32)
	s[3].Store(uint64(l.rates[2]) | uint64(l.rates[3])<<32)
}
