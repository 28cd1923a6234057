package strategy

// This file decides which accelerators pay. A route is a choice of them, and
// whichever is in use is measured over a period of fixed cost. So to try a bad one
// wastes little, and now and then all are tried again.

import (
	"math"
	"sync/atomic"
)

// nanosecond is what that much time is estimated to cost. Costs are counted and
// not timed, so that the same searches always take the same course.
const nanosecond = 16

const (
	routes = int(sifted|scanned) + 1
	period = 20_000 * nanosecond

	// A term is the periods between two rounds of trials.
	minTerm = 16
	maxTerm = 256

	// automatonAge is the periods that a pattern must have taken for an automaton
	// to be worth building.
	automatonAge = 4
)

// floors has the least that each route can cost for a KiB. It stands in for the
// rate of one that has not been measured.
var floors = [routes]uint32{
	0:                1024 * nanosecond / 24,
	sifted:           0,
	scanned:          1024 * nanosecond * 2 / 5,
	sifted | scanned: 1024 * nanosecond / 4,
}

// A ledger holds the accounts of a pattern.
type ledger struct {
	route       offer
	age         uint8 // in periods, up to automatonAge
	term, span  uint16
	cost, bytes int            // of this period
	rates       [routes]uint32 // the cost for a KiB, or 0 if it is not known

	// These are about the present subject.
	reviewed bool
	settled  bool // the latest review has found nothing to try
	front    int  // the bytes of this subject have been counted up to here
}

// enter adds a report, and says whether that has ended the period.
func (l *ledger) enter(r *report) bool {
	if front := max(r.next, r.reach); front > l.front {
		l.bytes, l.front = l.bytes+front-l.front, front
	}
	l.cost += r.cost
	return l.cost >= period
}

func (l *ledger) left() int { return period - l.cost }

// review ends a period in which the given route ran, and chooses the next.
func (l *ledger) review(ran, offered offer) {
	rate := uint32(min(max(int64(l.cost)*1024/int64(max(l.bytes, 1)), 1), math.MaxInt32))
	if old := l.rates[ran]; old != 0 && (rate/3 > old || old/3 > rate) {
		l.term = min(l.term, minTerm/2) // the text is of another kind
	}
	if l.term == 0 {
		l.span = min(max(4*l.span, minTerm), maxTerm)
		l.term, l.rates = l.span, [routes]uint32{}
	}
	l.rates[ran], l.cost, l.bytes = rate, 0, 0
	l.term--
	if l.age = min(l.age+1, automatonAge); l.age < automatonAge {
		offered &^= scanned
	}

	best := rate - rate/8
	l.route = ran | l.route&^offered
	for route, known := range l.rates {
		if known == 0 {
			known = floors[route]
		}
		if offer(route)&^offered == 0 && known < best {
			l.route, best = offer(route), known
		}
	}
	l.reviewed, l.settled = true, l.route&offered == ran && l.age == automatonAge
}

// condemn rules the automaton out for the rest of the term.
func (l *ledger) condemn() {
	l.route &^= scanned
	l.rates[scanned], l.rates[sifted|scanned] = math.MaxUint32, math.MaxUint32
}

// A sharedLedger is where a ledger stays between searches. Each takes a copy and
// may put it back, so updates can be lost or mixed. That costs a trial at worst.
type sharedLedger [4]atomic.Uint64

func (s *sharedLedger) route() offer { return offer(s[0].Load()) ^ sifted }

// urgency returns how many times to halve the steps between audits.
func (s *sharedLedger) urgency() int {
	if uint8(s[0].Load()>>8) < automatonAge {
		return 5
	}
	return 0
}

func (s *sharedLedger) load(l *ledger) {
	choice, sums, low, high := s[0].Load(), s[1].Load(), s[2].Load(), s[3].Load()
	// The zero sharedLedger starts with the filter.
	l.route, l.age, l.term, l.span = offer(choice)^sifted, uint8(choice>>8), uint16(choice>>16), uint16(choice>>32)
	l.cost, l.bytes = int(uint32(sums)), int(sums>>32)
	l.rates = [routes]uint32{uint32(low), uint32(low >> 32), uint32(high), uint32(high >> 32)}
	l.front, l.reviewed, l.settled = 0, false, false
}

func (s *sharedLedger) store(l *ledger) {
	s[0].Store(uint64(l.route^sifted) | uint64(l.age)<<8 | uint64(l.term)<<16 | uint64(l.span)<<32)
	s[1].Store(uint64(l.cost) | uint64(min(l.bytes, 1<<30))<<32)
	s[2].Store(uint64(l.rates[0]) | uint64(l.rates[1])<<32)
	s[3].Store(uint64(l.rates[2]) | uint64(l.rates[3])<<32)
}
