package strategy

import (
	"slices"
	"strings"
	"testing"

	"github.com/regex/regex/internal/program"
)

const (
	prefiltered = program.Prefilter
	scanned     = program.DFA
	memoized    = program.Memo
	simulated   = program.PikeVM
)

// A terrain says what the fake engines meet at a position.
type terrain struct {
	gap     int  // between the prefilter's windows
	steps   int  // that plain backtracking takes for an attempt
	endless bool // it never finishes one
	crowded bool
	thrash  bool // the DFA gives up
}

// fakes are engines without a subject. Nothing matches.
type fakes struct {
	at       func(pos int) terrain
	declines course
	grace    int64

	log     []string       // the engines, each time that the choice changes
	covered map[string]int // the positions that each has ruled out
	pending int            // those of the latest that covered lacks
	cost    int
}

// pass works from r.next up to last, until the budget is spent.
func (f *fakes) pass(r *report, last, budget int) {
	for r.next <= last && r.cost < budget && r.verdict == paused && !r.midway {
		if r.ran&prefiltered != 0 {
			gap := f.at(r.next).gap
			f.did(r, "prefilter", gap, 0, 30*nanosecond+gap)
		}
		switch t := f.at(r.next); {
		case r.ran&f.declines != 0:
			r.verdict = declined
			f.did(r, map[bool]string{true: "pikevm", false: "dfa"}[r.ran&simulated != 0], 0, 0, 0)
		case r.ran&simulated != 0:
			f.did(r, "pikevm", 1, 10, 40*nanosecond)
		case r.ran&memoized != 0:
			f.did(r, "memo", 1, 10, 10*nanosecond)
		case r.ran&scanned != 0 && t.thrash:
			r.verdict = thrashed
			f.did(r, "dfa", 0, 0, 0)
		case r.ran&routeEngines == routeEngines:
			f.did(r, "dfa", 1, 1, 21*nanosecond)
		case r.ran&scanned != 0:
			f.did(r, "dfa", 256, 256, 256*nanosecond)
		case t.crowded:
			r.verdict = crowded
			f.did(r, "backtracking", 0, 0, 0)
		case t.endless:
			r.midway, r.unvetted = true, true
			f.did(r, "backtracking", 0, budget/nanosecond, budget)
		default:
			f.did(r, "backtracking", 1, t.steps, t.steps*nanosecond)
		}
	}
}

func (f *fakes) did(r *report, name string, bytes, steps, cost int) {
	if len(f.log) == 0 || f.log[len(f.log)-1] != name {
		f.flush()
		f.log = append(f.log, name)
	}
	r.next, r.steps, r.cost = r.next+bytes, r.steps+steps, r.cost+cost
	f.pending, f.cost = f.pending+bytes, f.cost+cost
}

func (f *fakes) flush() {
	if f.pending > 0 {
		f.covered[f.log[len(f.log)-1]] += f.pending
	}
	f.pending = 0
}

func newDriver(grace int64) *driver {
	return &driver{ledger: ledger{route: prefiltered}, pace: pace{allowance: allowance{grace: grace, perByte: 16}}}
}

func (f *fakes) drive(offer course, length int) {
	f.covered = map[string]int{}
	for d, pos := newDriver(max(f.grace, 4000)), 0; pos <= length; {
		r := report{verdict: paused, ran: d.course(offer), next: pos}
		f.pass(&r, length, d.budget())
		d.review(&r, offer)
		pos = r.next
	}
	f.flush()
}

const length = 1 << 20

func everywhere(t terrain) func(int) terrain { return func(int) terrain { return t } }

func TestWorkThatOutgrowsTheTextGoesToTheNextEngine(t *testing.T) {
	const all = scanned | memoized | simulated
	for name, c := range map[string]struct {
		offer, declines course
		terrain
		want string
	}{
		"easy":                  {memoized | simulated, 0, terrain{steps: 2}, "backtracking"},
		"hard":                  {all, 0, terrain{endless: true}, "backtracking dfa"},
		"thrashing":             {all, 0, terrain{endless: true, thrash: true}, "backtracking dfa pikevm"},
		"no DFA after all":      {all, scanned, terrain{endless: true}, "backtracking dfa pikevm"},
		"not regular":           {scanned | memoized, 0, terrain{endless: true, thrash: true}, "backtracking dfa memo"},
		"not regular after all": {all, scanned | simulated, terrain{endless: true}, "backtracking dfa pikevm memo"},
		"the memo alone":        {memoized, 0, terrain{endless: true}, "backtracking memo"},
		"out of memory":         {memoized | simulated, 0, terrain{crowded: true}, "backtracking pikevm"},
	} {
		f := &fakes{at: everywhere(c.terrain), declines: c.declines}
		f.drive(c.offer, length)
		want := strings.Fields(c.want)
		if got := f.log[:min(len(f.log), len(want))]; !slices.Equal(got, want) {
			t.Errorf("%s: ran %v, want %v", name, got, want)
		}
		if last := want[len(want)-1]; f.covered[last] < length*99/100 || f.cost > 50*nanosecond*length {
			t.Errorf("%s: the engines covered %v at a cost of %d", name, f.covered, f.cost)
		}
	}
}

func TestTheDFAGetsItsTurnWhateverTheLengthOfTheHardAttempt(t *testing.T) {
	for grace := int64(4000); grace < 1<<24; grace += grace / 4 {
		f := &fakes{at: everywhere(terrain{endless: true}), grace: grace}
		f.drive(prefiltered|scanned|memoized, 1000)
		if slices.Contains(f.log, "memo") {
			t.Errorf("with %d steps allowed: %v", grace, f.log)
		}
	}
}

// The one attempt here needs a million steps, and the DFA cannot rule it out.
func TestAnAttemptThatNoGuardCanTakeIsFinished(t *testing.T) {
	d, starts := newDriver(4000), 1
	for taken := 0; taken < 1<<20; {
		steps, ran := d.budget()/nanosecond, d.course(scanned)
		taken += steps
		if !d.review(&report{verdict: paused, ran: ran, steps: steps, cost: d.budget(), midway: true, unvetted: ran == 0}, scanned) {
			taken, starts = 0, starts+1
		}
		if starts > 10 {
			t.Fatal("the attempt is started over and over")
		}
	}
}

func TestAGuardIsDroppedAfterTheHardPart(t *testing.T) {
	for _, offer := range []course{memoized, simulated} {
		f := &fakes{at: func(pos int) terrain { return terrain{steps: 2, endless: pos%(length/4) < 100} }}
		f.drive(offer, length)
		if len(f.log) < 8 || f.covered["backtracking"] < length*8/10 {
			t.Errorf("ran %v, which covered %v", f.log, f.covered)
		}
	}
}

func TestTheCheapestRouteIsFoundAndFollowsTheText(t *testing.T) {
	const length = 8 << 20 // enough for several terms
	terrains := map[string]struct {
		terrain
		cost float64 // in nanoseconds for a byte, by the best route
	}{
		"rare literals":   {terrain{gap: 1000, steps: 8}, 0.12},
		"common literals": {terrain{gap: 2, steps: 8}, 1},
		"thrashing":       {terrain{gap: 2, steps: 8, thrash: true}, 8},
		"costly attempts": {terrain{gap: 100, steps: 1000}, 0.6},
	}
	for first, a := range terrains {
		for second, b := range terrains {
			f := &fakes{at: func(pos int) terrain {
				if pos < length/2 {
					return a.terrain
				}
				return b.terrain
			}}
			f.drive(prefiltered|scanned|memoized, length)
			if got, best := float64(f.cost)/nanosecond/length, (a.cost+b.cost)/2; got > 1.5*best {
				t.Errorf("%s, then %s: %.2f for a byte, and the best is %.2f: %v", first, second, got, best, f.covered)
			}
		}
	}
}

// A guard is many times slower than backtracking, and has to be called for by more than a missing engine.
func TestAnEngineThatOnlyLookedCheapLeadsToNoGuard(t *testing.T) {
	for engine, want := range map[course]state{scanned: scanning, program.Tables: tabulating} {
		d, offer := newDriver(4000), engine|memoized|simulated
		d.price = 4 * period
		for i := 0; d.state == choosing && i < 100; i++ {
			d.review(&report{verdict: paused, next: i, reach: 100_000, steps: 10_000, cost: period}, offer)
		}
		entered := d.state
		d.review(&report{verdict: declined, ran: engine, next: d.pace.now.pos}, offer)
		if entered != want || d.state != choosing {
			t.Errorf("went to the states %d and %d, want %d and back", entered, d.state, want)
		}
	}
}
