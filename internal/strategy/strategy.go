// Package strategy chooses among the engines. It is the only code that knows of
// more than one.
//
// A search is a Request (request.go). A pass takes it through the engines of a
// course until it is answered or a budget is spent (pass.go). Try makes one pass
// with a small budget and no memory of the subject (try.go). A Series makes as
// many as it takes, and steps over matches (series.go).
//
// Between two passes the driver, in this file, chooses the next course. It sees
// only reports, and is in one of these states:
//
//	state       runs                               leaves, when the work outgrows the text, for
//	choosing    the route that the ledger prefers  scanning, or as that does
//	scanning    the DFA, then backtracking         simulating if the pattern is regular, or else memoizing
//	memoizing   backtracking with the memo
//	simulating  the PikeVM
//	tabulating  the DFAs of the lookarounds, once  (choosing, with a pattern that reads their tables)
//
// Memoizing and simulating are the guards: they take linear time whatever the subject.
// A state goes back to choosing once the search has moved on, after a longer wait if it
// is soon back. If backtracking needs too much memory, it goes to simulating, or else
// to tabulating.
//
// Scanning and tabulating cost a pass over the text. So they are also entered sooner: when
// attempts that read far ahead, or the memo, have wasted half of what that pass would cost.
//
// Which route is quickest depends on the subject as much as on the pattern, and
// ledger.go keeps the accounts. pace.go decides when work has outgrown the text.
package strategy

import "github.com/regex/regex/internal/program"

// A course is the engines that a pass uses. If none of them can answer, the VM does.
type course = program.Engines

// A route is the part of a course that the ledger chooses.
const routeEngines = program.Prefilter | program.DFA

// A verdict is how an engine or a pass has ended.
type verdict uint8

const (
	failed    verdict = iota // the attempts made so far have; go on with the rest
	candidate                // the next engine must look closer

	// These call for the driver.
	paused   // the budget is spent
	sampled  // the DFA has read enough for its trial
	crowded  // backtracking needs too much memory
	thrashed // the DFA builds states faster than it reuses them
	declined // the pattern cannot have an engine after all

	// These end the search.
	matched
	needsMore // a hard partial match
	committed // a verb forbids more attempts
	stopped   // by the meter
)

// A report is what the passes since the last one have done. Positions count from
// the side where searches start.
type report struct {
	verdict verdict
	ran     course
	next    int // no attempt before this is left to make
	reach   int // the furthest that an engine is known to have read
	steps   int
	cost    int // see nanosecond

	midway   bool // an attempt is under way, and can be resumed
	unvetted bool // the DFA has not seen that attempt
	hot      bool // the pattern is
}

type state uint8

const (
	choosing state = iota
	scanning
	memoizing
	simulating
	tabulating
)

// A driver makes the choices for a series of searches.
type driver struct {
	state     state
	pinned    bool   // the state never changes
	lacks     course // what has been declined
	compelled bool   // scanning or tabulating was entered because backtracking could not go on
	deep      bool   // backtracking has needed frames that it had dropped, and now keeps all

	ledger ledger
	pace   pace
	price  int64 // of tabulating
}

// course returns which of the engines on offer to use now.
func (d *driver) course(offer course) course {
	usable := offer &^ d.lacks
	switch d.state {
	case choosing:
		return usable & (d.ledger.route | program.Shortcuts)
	case scanning:
		return usable & (program.DFA | program.Native | program.Frame)
	case memoizing:
		return usable & (d.ledger.route&program.Prefilter | program.ReverseAnchored | program.SecondPrefilter | program.Memo)
	case simulating:
		return program.PikeVM
	}
	return program.Tables
}

// budget returns the cost after which the next report is due.
func (d *driver) budget() int {
	left := period
	if d.state == choosing && d.ledger.left() > 0 {
		left = d.ledger.left()
	}
	return max(min(left, d.pace.left()*vmStepCost), minSteps*vmStepCost)
}

// review enters a report in the accounts, and changes the state if they say so. It
// reports whether an attempt that is under way should go on.
func (d *driver) review(r *report, offer course) (resume bool) {
	before, moved := d.state, r.next != d.pace.now.pos
	trend := d.pace.enter(r)
	d.account(r, offer, r.midway && !moved)
	unscanned := r.ran&routeEngines != program.DFA || r.unvetted
	// Work that no pass of a DFA could have spared is no reason to make one.
	forScan, forTables := d.pace.rereading(moved)
	if trend == outgrown || d.state == memoizing {
		forTables = d.pace.waste
	}
	switch {
	case r.verdict == crowded && d.can(program.PikeVM, offer):
		d.enter(simulating)
	case r.verdict == crowded && d.can(program.Tables, offer):
		d.mustTabulate()
	case r.verdict == crowded:
		d.deep = true
	case r.verdict == declined && d.state >= simulating:
		d.lacks |= r.ran
		d.pinned = false
		if d.state == tabulating {
			d.pace.waste = 0
		}
		d.doWithout(offer)
	case r.verdict == thrashed || r.verdict == declined:
		d.dropDFA(r.verdict == declined, offer)
	case d.pinned:
	case forTables > d.price/2 && d.can(program.Tables, offer):
		d.compelled = trend == outgrown || d.state == memoizing
		d.enter(tabulating)
	case d.state == choosing && unscanned && d.can(program.DFA, offer) && (trend == outgrown || forScan > d.pace.scanPrice()):
		d.compelled = trend == outgrown
		d.enter(scanning)
	case trend == inStep:
	case trend == eased:
		d.enter(choosing)
	case d.state <= scanning:
		d.guard(offer)
	}

	return r.midway && (d.state == before || max(d.state, before) <= scanning)
}

// account enters a report in the ledger. What scanning costs is put down to the route that led
// to it. A period does not end within an attempt, since until that ends it has no rate.
func (d *driver) account(r *report, offer course, withinAttempt bool) {
	l, usable := &d.ledger, offer&^d.lacks
	if d.state > scanning {
		return
	}
	if over := l.enter(r) && !withinAttempt; !over && r.verdict != sampled {
		return
	}
	ran := l.route & usable & routeEngines
	l.review(ran, usable, r.hot)
	if l.route&usable&routeEngines != ran {
		l.front = r.next // which is where the new route starts
	}
}

func (d *driver) can(engine, offer course) bool { return offer&^d.lacks&engine != 0 }

// priceless is more than any work can come to.
const priceless = 1 << 60

// mustTabulate goes to tabulating, whatever that costs.
func (d *driver) mustTabulate() {
	d.pace.waste, d.compelled = priceless, true
	d.enter(tabulating)
}

// affords reports whether to go on with tables whose true price has come to light. If not,
// it goes back to choosing.
func (d *driver) affords(price int64) bool {
	d.price = price
	if d.pace.waste <= price/2 {
		d.enter(choosing)
	}
	return d.state == tabulating
}

// dropDFA does without the DFA for a while, or for good.
func (d *driver) dropDFA(forGood bool, offer course) {
	d.ledger.condemn()
	if forGood {
		d.lacks |= program.DFA
	}
	if d.state == scanning {
		d.compelled = d.compelled || !forGood // or else it could be entered over and over
		d.doWithout(offer)
	}
}

// doWithout leaves a state whose engine cannot be had. One that only looked cheap is no reason for a guard.
func (d *driver) doWithout(offer course) {
	if d.compelled || d.state == simulating {
		d.guard(offer)
	} else {
		d.enter(choosing)
	}
}

// guard enters a state that takes linear time, if the search is offered one.
func (d *driver) guard(offer course) {
	switch {
	case d.can(program.PikeVM, offer):
		d.enter(simulating)
	case d.can(program.Memo, offer):
		d.enter(memoizing)
	default:
		d.lacks |= program.DFA // it has not helped
		d.enter(choosing)
	}
}

func (d *driver) enter(s state) {
	d.state = s
	d.pace.restart(s)
}
