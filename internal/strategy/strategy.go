// Package strategy chooses among the engines. It is the only code that knows of
// more than one.
//
// This file is the whole of that choice, as a state machine over the interface
// engines. A series of searches is in one of four states:
//
//	state       runs                               leaves, when the work outgrows the text, for
//	choosing    the route that the ledger prefers  scanning, or as that does
//	scanning    the automaton, then backtracking   simulating if the pattern is regular, or else memoizing
//	memoizing   backtracking with the memo
//	simulating  the PikeVM
//
// The last two take linear time whatever the subject. Any state goes to
// simulating if backtracking needs too much memory, and back to choosing once
// the search has moved on, after a longer wait if it is soon back.
//
// Which route is quickest depends on the subject as much as on the pattern, and
// ledger.go keeps the accounts. pace.go decides when work has outgrown the text.
// engines.go joins the real engines to the interface, searcher.go prepares one
// search for it, and series.go steps over matches.
package strategy

// engines runs the engines on one subject. Positions count from the side where
// searches start. Each fills in a blank report: to return one would cost a short search
// a quarter of its time.
type engines interface {
	// sift has the filter find the first window from pos on. The verdict is
	// hopeful for one from next to last.
	sift(r *report, pos int)
	// scan runs the automaton on the attempts from first to last. Unless it can
	// tell the match itself, the verdict is hopeful for those from next to last.
	scan(r *report, first, last int)
	// attempt backtracks, and pauses when the budget is spent.
	attempt(r *report, first, last int, memo bool, b budget)
	// resume goes on after a pause.
	resume(r *report, b budget)
	// simulate runs the PikeVM. It may fail early, once it is idle
	// beyond until.
	simulate(r *report, first, last, until int)
	// hopeless reports whether the text from pos on lacks a byte that a match needs.
	hopeless(pos int) bool
}

// A report is what an engine has done.
type report struct {
	verdict verdict
	next    int // no attempt before this is left to make
	last    int // of a hopeful verdict
	reach   int // the furthest that it is known to have read
	steps   int
	cost    int // see nanosecond
}

// A budget is how much an engine may do before it reports.
type budget struct{ steps, cost int }

type verdict uint8

const (
	failed  verdict = iota // go on from next
	hopeful                // another engine must look closer
	paused
	crowded  // backtracking needs too much memory
	gaveUp   // the automaton is thrashing
	declined // the pattern cannot have this engine

	// These end the search.
	matched
	needsMore // a hard partial match
	committed // a verb forbids more attempts
	stopped   // by the meter
)

type state uint8

const (
	choosing state = iota
	scanning
	memoizing
	simulating
)

// An offer is a set of the engines that a search can use besides backtracking.
// Its first two bits are a route.
type offer uint8

const (
	sifted offer = 1 << iota
	scanned
	memoized
	simulated
)

// A driver makes the choices for a series of searches.
type driver struct {
	engines engines
	offer   offer  // for the present search
	last    int    // of its attempts; the engines may lower it
	next    int    // where it would go on
	report  report // the latest

	state  state
	pinned bool  // the state never changes
	lacks  offer // what has been declined

	ledger ledger
	pace   pace

	// abandoned is where the latest attempt was left for a cheaper route, plus
	// one. To do that twice to one attempt could go on for ever.
	abandoned int

	// vetted says that the automaton has seen the present attempts. The route does not
	// tell, since it can change under an attempt that is not abandoned.
	vetted bool
}

func (d *driver) can(o offer) bool { return d.offer&^d.lacks&o != 0 }

// route returns the accelerators to use now.
func (d *driver) route() offer {
	usable := d.offer &^ d.lacks
	switch d.state {
	case choosing:
		return usable & d.ledger.route
	case scanning:
		return usable & scanned
	case memoizing:
		return usable & d.ledger.route & sifted
	}
	return 0
}

// find looks for a match of an attempt from pos to last. The verdict is failed,
// or one that ends the search.
func (d *driver) find(pos, last int) verdict {
	r := &d.report
	for d.next, d.last = pos, last; d.next <= d.last; {
		state := d.state
		if d.route()&sifted == 0 {
			d.search(d.next, d.last)
		} else {
			d.engines.sift(d.blank(), d.next)
			if d.note(); r.verdict == hopeful && r.next <= min(r.last, d.last) {
				d.search(r.next, min(r.last, d.last))
			}
		}
		if d.next = r.next; r.verdict >= matched {
			return r.verdict
		}
		if d.state == memoizing && state != memoizing && d.engines.hopeless(d.next) {
			return committed
		}
	}
	return failed
}

func (d *driver) blank() *report {
	d.report = report{}
	return &d.report
}

// search makes the attempts from first to last, or some of them.
func (d *driver) search(first, last int) {
	r := &d.report
	if d.state == simulating {
		d.engines.simulate(d.blank(), first, last, d.pace.until)
		if d.note(); r.verdict == declined {
			d.lacks |= simulated
			d.guard()
		}
		return
	}
	state := d.state
	if d.vetted = d.route()&scanned != 0; d.vetted {
		d.engines.scan(d.blank(), first, last)
		switch d.note(); r.verdict {
		case declined:
			d.lacks |= scanned
			fallthrough
		case gaveUp:
			if d.ledger.condemn(); d.state == scanning {
				d.guard()
			}
		}
		if r.verdict != hopeful || d.state != state {
			return
		}
		first, last = r.next, r.last
	}
	d.backtrack(first, last)
}

func (d *driver) backtrack(first, last int) {
	r, state, route := &d.report, d.state, d.route()
	d.engines.attempt(d.blank(), first, last, state == memoizing, d.budget())
	for d.note(); r.verdict == paused && d.state == state; d.note() {
		if d.route() != route && d.abandoned != r.next+1 {
			d.abandoned = r.next + 1
			return
		}
		d.engines.resume(d.blank(), d.budget())
	}
	if r.verdict == crowded {
		d.enter(simulating)
	}
}

func (d *driver) budget() budget {
	if d.state != choosing {
		return budget{d.pace.left(), period}
	}
	return budget{d.pace.left(), d.ledger.left()}
}

// note enters the latest report in the accounts, and changes the state if they say so.
func (d *driver) note() {
	r := &d.report
	trend, ran := d.pace.enter(r), offer(0)
	if d.state == choosing && (d.ledger.enter(r) || trend == outgrown) {
		ran = d.route()
		if d.ledger.review(ran, d.offer&^d.lacks); d.route() != ran {
			d.ledger.front = r.next // which is where the new one starts
		}
	}
	switch {
	case trend == steady || d.pinned:
	case trend == eased:
		d.enter(choosing)
	case d.state == choosing && (ran != scanned || !d.vetted) && d.can(scanned):
		d.enter(scanning)
	case d.state <= scanning:
		d.guard()
	}
}

// guard enters a state that takes linear time, if the search is offered one.
func (d *driver) guard() {
	switch {
	case d.can(simulated):
		d.enter(simulating)
	case d.can(memoized):
		d.enter(memoizing)
	default:
		d.lacks |= scanned // to go to it again would start the attempt over, without end
		d.enter(choosing)
	}
}

func (d *driver) enter(s state) {
	d.state = s
	d.pace.restart(s)
}
