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
//
// The last two are the guards: they take linear time whatever the subject. Any
// state goes to simulating if backtracking needs too much memory, and back to
// choosing once the search has moved on, after a longer wait if it is soon back.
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
)

// A driver makes the choices for a series of searches.
type driver struct {
	state  state
	pinned bool   // the state never changes
	lacks  course // what has been declined
	deep   bool   // backtracking has needed frames that it had dropped, and now keeps all

	ledger ledger
	pace   pace

	// abandoned is where the latest attempt was left for a cheaper route, plus
	// one. To do that twice to one attempt could go on for ever.
	abandoned int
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
	}
	return program.PikeVM
}

// budget returns the cost after which the next report is due.
func (d *driver) budget() int {
	left := period
	if d.state == choosing {
		left = d.ledger.left()
	}
	return max(min(left, d.pace.left()*vmStepCost), minSteps*vmStepCost)
}

// review enters a report in the accounts, and changes the state if they say so. It
// reports whether an attempt that is under way should go on.
func (d *driver) review(r *report, offer course) (resume bool) {
	before, ran := d.state, r.ran&routeEngines
	trend := d.pace.enter(r)
	if d.state == choosing && (d.ledger.enter(r) || trend == outgrown) {
		d.ledger.review(ran, offer&^d.lacks, r.hot)
		if d.course(offer)&routeEngines != ran {
			d.ledger.front = r.next // which is where the new route starts
		}
	}
	switch {
	case r.verdict == crowded && !d.can(program.PikeVM, offer):
		d.deep = true
	case r.verdict == crowded:
		d.enter(simulating)
	case r.verdict == declined && d.state == simulating:
		d.lacks |= program.PikeVM
		d.guard(offer)
	case r.verdict != paused:
		d.dropDFA(r.verdict == declined, offer)
	case trend == inStep || d.pinned:
	case trend == eased:
		d.enter(choosing)
	case d.state == choosing && (ran != program.DFA || r.unvetted) && d.can(program.DFA, offer):
		d.enter(scanning)
	case d.state <= scanning:
		d.guard(offer)
	}

	if !r.midway || d.state != before {
		return false
	}
	if d.course(offer)&routeEngines != ran && d.abandoned != r.next+1 {
		d.abandoned = r.next + 1
		return false
	}
	return true
}

func (d *driver) can(engine, offer course) bool { return offer&^d.lacks&engine != 0 }

// dropDFA does without the DFA for a while, or for good.
func (d *driver) dropDFA(forGood bool, offer course) {
	if forGood {
		d.lacks |= program.DFA
	}
	d.ledger.condemn()
	if d.state == scanning {
		d.guard(offer)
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
		d.lacks |= program.DFA // to go to it again would start the attempt over, without end
		d.enter(choosing)
	}
}

func (d *driver) enter(s state) {
	d.state = s
	d.pace.restart(s)
}
