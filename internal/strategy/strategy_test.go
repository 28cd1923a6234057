package strategy

import (
	"slices"
	"strings"
	"testing"
)

// A terrain says what the fake engines meet at a position.
type terrain struct {
	gap     int  // between the filter's windows
	steps   int  // that plain backtracking takes for an attempt
	endless bool // it never finishes one
	crowded bool
	thrash  bool // the automaton gives up
}

// fakes are engines without a subject. Nothing matches.
type fakes struct {
	at       func(pos int) terrain
	declines offer
	lacking  bool // the answer of hopeless

	pos, last int  // of the attempts
	memo      bool // they have

	log     []string       // the engines, each time that the choice changes
	covered map[string]int // the positions that each has ruled out
	cost    int
}

func (f *fakes) ran(name string, from int, r *report) {
	if len(f.log) == 0 || f.log[len(f.log)-1] != name {
		f.log = append(f.log, name)
	}
	f.covered[name] += r.next - from
	f.cost += r.cost
	r.reach = r.next
}

func (f *fakes) sift(r *report, pos int) {
	gap := f.at(pos).gap
	*r = report{verdict: hopeful, next: pos + gap, last: pos + gap, cost: 30*nanosecond + gap}
	f.ran("filter", pos, r)
}

func (f *fakes) scan(r *report, first, last int) {
	r.next = first
	switch {
	case f.declines&scanned != 0:
		r.verdict = declined
	case f.at(first).thrash:
		r.verdict = gaveUp
	default:
		r.next = min(last+1, first+4096)
		r.steps, r.cost = r.next-first, 20*nanosecond+(r.next-first)*nanosecond
	}
	f.ran("automaton", first, r)
}

func (f *fakes) attempt(r *report, first, last int, memo bool, b budget) {
	f.pos, f.last, f.memo = first, last, memo
	f.resume(r, b)
}

func (f *fakes) resume(r *report, b budget) {
	from, most, name := f.pos, max(min(b.steps, b.cost/nanosecond), minBudget), "backtracking"
	for r.verdict == failed && f.pos <= f.last {
		switch t := f.at(f.pos); {
		case t.crowded:
			r.verdict = crowded
		case r.steps >= most:
			r.verdict = paused
		case f.memo:
			r.steps, f.pos, name = r.steps+10, f.pos+1, "memo"
		case t.endless:
			r.steps = most
		default:
			r.steps, f.pos = r.steps+t.steps, f.pos+1
		}
	}
	r.next, r.cost = f.pos, 20*nanosecond+r.steps*nanosecond
	f.ran(name, from, r)
}

func (f *fakes) simulate(r *report, first, last, until int) {
	*r = report{verdict: declined, next: first}
	if f.declines&simulated == 0 {
		*r = report{next: min(last, max(first, until)) + 1}
		r.steps, r.cost = 10*(r.next-first), 40*nanosecond*(r.next-first)
	}
	f.ran("pikevm", first, r)
}

func (f *fakes) hopeless(int) bool { return f.lacking }

func (f *fakes) drive(o offer, length int) verdict {
	f.covered = map[string]int{}
	d := driver{engines: f, offer: o, ledger: ledger{route: sifted}, pace: pace{allowance: allowance{grace: 4000, perByte: 16}}}
	return d.find(0, length)
}

const length = 1 << 20

func everywhere(t terrain) func(int) terrain { return func(int) terrain { return t } }

func TestWorkThatOutgrowsTheTextGoesToTheNextEngine(t *testing.T) {
	const all = scanned | memoized | simulated
	for name, c := range map[string]struct {
		offer, declines offer
		terrain
		want string
	}{
		"easy":                   {memoized | simulated, 0, terrain{steps: 2}, "backtracking"},
		"hard":                   {all, 0, terrain{endless: true}, "backtracking automaton"},
		"thrashing":              {all, 0, terrain{endless: true, thrash: true}, "backtracking automaton pikevm"},
		"no automaton after all": {all, scanned, terrain{endless: true}, "backtracking automaton pikevm"},
		"not regular":            {scanned | memoized, 0, terrain{endless: true, thrash: true}, "backtracking automaton memo"},
		"not regular after all":  {all, scanned | simulated, terrain{endless: true}, "backtracking automaton pikevm memo"},
		"the memo alone":         {memoized, 0, terrain{endless: true}, "backtracking memo"},
		"out of memory":          {memoized | simulated, 0, terrain{crowded: true}, "backtracking pikevm"},
	} {
		f := &fakes{at: everywhere(c.terrain), declines: c.declines}
		v, want := f.drive(c.offer, length), strings.Fields(c.want)
		if got := f.log[:min(len(f.log), len(want))]; v != failed || !slices.Equal(got, want) {
			t.Errorf("%s: verdict %d after %v, want %v", name, v, got, want)
		}
		if last := want[len(want)-1]; f.covered[last] < length*99/100 || f.cost > 50*nanosecond*length {
			t.Errorf("%s: the engines covered %v at a cost of %d", name, f.covered, f.cost)
		}
	}
}

func TestTheAutomatonGetsItsTurnWhateverTheLengthOfTheHardAttempt(t *testing.T) {
	for grace := int64(4000); grace < 1<<24; grace += grace / 4 {
		f := &fakes{at: everywhere(terrain{endless: true}), covered: map[string]int{}}
		d := driver{engines: f, offer: sifted | scanned | memoized, ledger: ledger{route: sifted}, pace: pace{allowance: allowance{grace: grace}}}
		if d.find(0, 1000); slices.Contains(f.log, "memo") {
			t.Errorf("with %d steps allowed: %v", grace, f.log)
		}
	}
}

// A slowAttempt has one attempt, which the automaton cannot rule out. It matches after so
// many steps, unless it has been started too often.
type slowAttempt struct {
	fakes
	steps, taken, starts int
}

func (a *slowAttempt) scan(r *report, first, last int) {
	*r = report{verdict: hopeful, next: first, last: last}
}

func (a *slowAttempt) attempt(r *report, _, _ int, _ bool, b budget) {
	a.taken, a.starts = 0, a.starts+1
	a.resume(r, b)
}

func (a *slowAttempt) resume(r *report, b budget) {
	*r = report{verdict: paused, steps: b.steps, cost: b.steps * nanosecond}
	if a.taken += b.steps; a.taken >= a.steps {
		r.verdict = matched
	} else if a.starts > 10 {
		r.verdict = stopped
	}
}

func TestAnAttemptThatNoGuardCanTakeIsFinished(t *testing.T) {
	a := &slowAttempt{steps: 1 << 20}
	d := driver{engines: a, offer: scanned, pace: pace{allowance: allowance{grace: 4000}}}
	if v := d.find(0, 10); v != matched {
		t.Errorf("verdict %d after %d starts", v, a.starts)
	}
}

func TestAGuardIsDroppedAfterTheHardPart(t *testing.T) {
	for _, o := range []offer{memoized, simulated} {
		f := &fakes{at: func(pos int) terrain { return terrain{steps: 2, endless: pos%(length/4) < 100} }}
		if f.drive(o, length); len(f.log) < 8 || f.covered["backtracking"] < length*8/10 {
			t.Errorf("ran %v, which covered %v", f.log, f.covered)
		}
	}
}

func TestAHopelessSearchEndsInsteadOfMemoizing(t *testing.T) {
	for _, o := range []offer{memoized, memoized | scanned} {
		f := &fakes{at: everywhere(terrain{endless: true, thrash: true}), lacking: true}
		if v := f.drive(o, length); v != committed || slices.Contains(f.log, "memo") {
			t.Errorf("verdict %d after %v", v, f.log)
		}
	}
}

func TestTheCheapestRouteIsFoundAndFollowsTheText(t *testing.T) {
	const length = 16 << 20 // enough for several terms
	terrains := map[string]struct {
		terrain
		cost float64 // in nanoseconds for a byte, by the best route
	}{
		"rare clues":      {terrain{gap: 1000, steps: 8}, 0.12},
		"common clues":    {terrain{gap: 2, steps: 8}, 1},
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
			f.drive(sifted|scanned|memoized, length)
			if got, best := float64(f.cost)/nanosecond/length, (a.cost+b.cost)/2; got > 1.5*best {
				t.Errorf("%s, then %s: %.2f for a byte, and the best is %.2f: %v", first, second, got, best, f.covered)
			}
		}
	}
}
