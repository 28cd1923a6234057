package patternset

// This file decides when a set's automata are built, and whether they are used.
//
// A set starts as a loop over its members. Each search that it makes in that way puts a
// share of its cost into an account, and the automata are built once the account can pay
// for them. From then on it pays for what they do, and receives what they save. They are
// used only while it is in credit. So a set never costs much more than the loop and that
// share, however few its searches and whatever their subjects.

import (
	"cmp"
	"sync"
	"sync/atomic"

	"github.com/regex/regex/internal/core/meter"
	"github.com/regex/regex/internal/sets/atom"
)

const (
	microsecond = 1000 * meter.Nanosecond

	// maxBalance keeps old savings from hiding a present loss for long.
	maxBalance = 20_000 * microsecond
	// minEntry is the least cost that is worth a write to the account, which goroutines share.
	minEntry = 20 * microsecond
	// minInstalment is about how much of the building one search does, unless it was long itself.
	minInstalment = 2000 * microsecond

	// leastCostOfKB is the least that it costs a member to read a KiB.
	leastCostOfKB = 16 * meter.Nanosecond

	// What the strategy leaves out of its own count: a look through a short subject, and getting
	// a series ready.
	shortByteCost = meter.Nanosecond / 8
	seriesCost    = 40 * meter.Nanosecond

	// These make automata that are slower than the loop be tried seldom.
	lossWeight  = 4
	closingCost = 500 * microsecond

	// A search is weighed by its bytes and so many more.
	searchWeight = 64
)

// runCost returns the least that it costs to run each of so many members. Thousands of them do not
// fit in the processor's caches.
func runCost(members int) int64 {
	return int64(12+min(max(members-1000, 0)/100, 48)) * meter.Nanosecond
}

// share returns how much of a loop's cost a set may add to it.
func share(cost int64) int64 { return cost * 3 / 8 }

// An account belongs to one part of a set's automata. It is safe for concurrent use.
type account struct {
	balance atomic.Int64
	built   atomic.Bool
	members int

	// loopRate is what the loop has lately cost for a weight of 1,024, on short subjects
	// and on long ones.
	loopRate [2]atomic.Int64

	// due is the balance at which to work out the price of building again. Other sets may
	// have brought it down, by summarizing the members.
	due atomic.Int64

	mu      sync.Mutex // guards the rest
	builder builder    // nil unless building is under way
	done    int        // of its steps
}

// isOpen reports whether the automata can be used.
func (a *account) isOpen() bool { return a.built.Load() && a.balance.Load() > 0 }

// work is what searches have cost.
type work struct {
	running, looking int64 // to run members, and to find which
	growing          int64 // to make the automata's states
	credited         int64 // the part of running whose share the account has already
}

// A tally gathers searches of one kind, until they are enough to enter in an account.
type tally struct {
	account *account
	looped  bool // they were made without the automata
	long    bool // on long subjects

	searches, bytes int64
	work

	// entered is the cost that it has passed on so far, up to minEntry. It holds back no more
	// than that, since its pool may drop it at any time.
	entered int64
}

// enter empties the tally into its account.
func (t *tally) enter() {
	a, weight := t.account, t.bytes+t.searches*searchWeight
	if a == nil {
		return
	}
	rate := &a.loopRate[0]
	if t.long {
		rate = &a.loopRate[1]
	}
	gain := share(t.running + t.looking - t.credited)
	if !t.looped {
		least := int64(a.members) * (t.searches*runCost(a.members) + t.bytes*leastCostOfKB/1024)
		loop := max(least, rate.Load()*weight/1024)
		// If the members have cost far more than usual, so would the loop.
		gain = max(loop-t.running, -loop) - t.looking
		if gain < 0 {
			gain *= lossWeight
		}
		gain -= t.growing
	} else if weight > 0 {
		const memory = 4096 // the weight that the past has in the mean
		latest := (t.running + t.looking) * 1024 / weight
		rate.Store((cmp.Or(rate.Load(), latest)*memory + latest*weight) / (memory + weight))
	}
	if gain < 0 || a.balance.Load() < maxBalance || !a.built.Load() {
		balance := a.balance.Add(gain)
		if balance <= 0 && balance > gain {
			a.balance.Add(-closingCost)
		}
	}
	t.searches, t.bytes, t.work = 0, 0, work{}
}

// A builder makes a part of a set's automata in small steps, so that searches can share
// the work out and any of them can be cancelled.
type builder interface {
	// passes returns how many times the members must be gone through.
	passes() int
	// visit does a pass's work for one member, and returns its cost.
	visit(pass int, member int32, s *atom.Summary) int64
	// finish publishes the result.
	finish()
}

// buildCost is what building costs for any set, with the states that its first searches make.
const buildCost = 400 * microsecond

// invest goes on with the building, if the account can pay for all of it. It spends about
// most, and stops if goOn, which may be nil, reports false.
func (x *Index) invest(a *account, most int64, goOn func() bool) {
	if !a.mu.TryLock() {
		return
	}
	defer a.mu.Unlock()
	if a.builder == nil && !a.built.Load() {
		price := int64(buildCost)
		for _, m := range x.members {
			price += m.price()
		}
		balance := a.balance.Load()
		if balance < price {
			a.due.Store(min(2*balance, price))
			return
		}
		a.balance.Add(-price + max(price/4, buildCost)) // what is left is for the first states
		a.due.Store(0)
	}
	x.build(a, most, goOn)
}

// build takes steps of the building. The caller holds the account's lock.
func (x *Index) build(a *account, most int64, goOn func() bool) {
	if a.built.Load() {
		return
	}
	if a.builder == nil && a == &x.prefilterAccount {
		a.builder = newPrefilterBuilder(x)
	} else if a.builder == nil {
		a.builder = &prefixesBuilder{index: x}
	}
	var extractor *atom.Extractor
	for n := len(x.members); a.done < n*a.builder.passes(); a.done++ {
		if most <= 0 || goOn != nil && !goOn() {
			return
		}
		i := a.done % n
		m := x.members[i]
		if m.summary.Load() == nil {
			if extractor == nil {
				extractor = atom.NewExtractor()
			}
			most -= m.price()
			if !m.summarize(extractor, goOn) {
				return
			}
		}
		most -= a.builder.visit(a.done/n, int32(i), m.summary.Load())
	}
	a.builder.finish()
	a.builder = nil
	a.built.Store(true)
}

// charge puts the work since settle down to an account, as that of searches of so many bytes.
// It goes on with the building, if that is paid for.
func (s *Search) charge(a *account, looped bool, searches, bytes int) {
	const longSubject = 2048
	t, long := &s.prefilterTally, bytes > longSubject
	if a == &s.index.prefixesAccount {
		t = &s.prefixesTally
	}
	if a != t.account || looped != t.looped || long != t.long {
		t.enter()
		t.account, t.looped, t.long = a, looped, long
	}
	t.searches += int64(searches)
	t.bytes += int64(bytes)
	t.running += s.running
	t.looking += s.hits.Cost
	t.growing += s.hits.MissCost
	t.credited += s.credited
	if held := t.running + t.looking + t.growing; held >= t.entered {
		t.entered = min(t.entered+held, minEntry)
		t.enter()
	}
	if looped {
		s.invest(a, s.running)
	}
}

// settle starts the count of the work afresh.
func (s *Search) settle() {
	s.cost += s.running + s.hits.Cost + s.hits.MissCost
	s.running, s.credited, s.hits.Cost, s.hits.MissCost = 0, 0, 0, 0
}

// opensMidway lets a long loop, which has come to pos, pay for the prefilter before it ends. It
// reports whether the search should now go over to that, which it does not until it has spent
// what a scan of the rest would.
func (s *Search) opensMidway(pos int) bool {
	return s.running-s.credited >= 8*minEntry && s.running >= int64(len(s.Text)-pos)*meter.Nanosecond && s.creditMidway()
}

func (s *Search) creditMidway() bool {
	if s.block.switches == 0 {
		return false
	}
	a := &s.index.prefilterAccount
	a.balance.Add(share(s.running - s.credited))
	s.credited = s.running
	s.invest(a, s.running)
	if !a.isOpen() {
		return false
	}
	s.block.switches--
	return true
}

// invest does a part of the building that suits a search of the given cost. The end of the
// context stops it, but is no error here: the search may have its answer already.
func (s *Search) invest(a *account, cost int64) {
	if a.built.Load() || a.balance.Load() < max(a.due.Load(), buildCost) {
		return
	}
	var goOn func() bool
	if ctx := s.Context; ctx != nil {
		goOn = func() bool { return ctx.Err() == nil }
	}
	s.index.invest(a, max(minInstalment, cost), goOn)
}
