package strategy

// This file makes the searches of a series: it hands each to a pass, and to the driver
// whenever that calls for it.

import (
	"context"
	"errors"

	"github.com/regex/regex/internal/core/meter"
	"github.com/regex/regex/internal/core/search"
	"github.com/regex/regex/internal/program"
)

// ErrKeepOutside reports a match that cannot be returned.
var ErrKeepOutside = errors.New(`regex: \K in a lookaround put the match's start after its end or before the start offset`)

// An Outcome is how a search ended.
type Outcome uint8

// The outcomes.
const (
	NoMatch Outcome = iota
	Matched
	Partial // group 0 runs from the start of the attempt to the end of the subject
)

// maxBacktrackBytes is the memory that backtracking may take for a pattern that
// an engine with bounded memory can take over. Growing a buffer takes half as much again.
const maxBacktrackBytes = 8 << 20

// A Series makes searches of one text, with any pattern. They share what they learn of
// the text, so stepping over all its matches takes linear time too. It is not safe for
// concurrent use, and must not be copied.
type Series struct {
	Cursor

	// Watch has the context of the searches, for what the caller does with their results.
	Watch meter.Watch

	program *program.Program
	needs   search.Flags // of the Config
	terms   meter.Terms
	failed  bool // a search has ended with an error

	pass    pass
	scratch scratch
	driver  driver
	notes   notes
	queue   queue
}

// notes is what the searches of a series have found out about the text.
type notes struct {
	stretch  stretch
	lineEnd  struct{ from, at int } // for FirstLine
	searches int                    // in this stretch
	first    int                    // where the first of them started
	course   course                 // that the driver has chosen from the offer
	width    int                    // of the search that the course was set for, or 0
	offer    course                 // to the latest
	reported int64                  // the cost of tables, and of the passes that the driver has reviewed
	standing standing
	tabled   struct {
		flags search.Flags
		width int
	} // the search that the tables were filled for
	driven bool // the driver has been started; until then it has only a route
}

// Reset starts a series of searches of s.Text, and leaves the cursor as it is.
func (s *Series) Reset(p *program.Program, config *Config) {
	sc, x := &s.scratch, &s.pass
	if x.scratch == nil {
		x.scratch = sc
		sc.init()
	}
	s.commit()
	if config == nil {
		config = &defaults
	}
	s.terms = meter.Terms{Context: config.Context, Asked: config.Limits, Own: p.Limits, Linear: p.First.Linear}
	sc.meter.Reset(&s.terms, len(s.Text))
	s.Watch.Reset(config.Context)
	if anchors := s.Flags &^ p.Ignores & search.Unanchors; anchors != 0 {
		if without := p.Without(anchors, sc.goOn); without != nil { // or else the meter has stopped
			p = without
		}
	}
	s.program, s.needs, sc.machine.Callout = p, config.needs()&^p.Ignores, config.Callout
	s.notes.stretch.known, s.failed, sc.subject.Tables = false, false, search.Tables{}
	s.queue.clear()
	s.use(p)
	s.show(s.Text, 0)
}

// Nothing writes to defaults.
var defaults Config

// use makes p the program that the engines run.
func (s *Series) use(p *program.Program) {
	x, n := &s.pass, &s.notes
	x.program, x.warm, x.work = p, p.Heat(len(s.Text)), work{}
	n.driven, n.standing, n.reported = false, standingOf(p, x.warm), 0
	s.driver.ledger.route = n.standing.route()
}

// show makes text, which is at offset base of the subject, what the engines see.
func (s *Series) show(text string, base int) {
	if s.pass.program != s.program {
		s.dropTables()
	}
	s.pass.Text, s.scratch.machine.Base, s.notes.lineEnd.at, s.notes.searches = text, base, -1, 0
	s.restart()
}

// restart forgets what the engines and the driver know of the text.
func (s *Series) restart() {
	x, d, p := &s.pass, &s.driver, s.pass.program
	x.window.last, x.budget, x.midway, s.scratch.stale, s.notes.width = -1, x.cost+firstBudget, false, true, 0
	d.state, d.pinned, d.lacks = choosing, false, 0
	if s.notes.driven {
		s.startPace()
	}
	switch {
	case s.needs&search.Callouts != 0:
		// To change engines an attempt is made again, which would repeat its callouts.
		d.pinned = true
		if p.Engines&program.Memo != 0 {
			s.startDriver()
			d.enter(memoizing)
		}
	case p.Has(program.AlwaysSimulate):
		d.pinned = true
		s.startDriver()
		d.enter(simulating)
	case p.Has(program.AlwaysTabulate):
		s.startDriver()
		d.mustTabulate()
	}
}

// startDriver sets up the accounts, which most series end too soon to need.
func (s *Series) startDriver() {
	if s.notes.driven {
		return
	}
	l, route := &s.driver.ledger, s.driver.ledger.route
	*l = ledger{}
	if s.pass.warm != nil {
		ledgerOf(s.pass.warm).load(l)
	}
	l.route, s.notes.driven = route, true
	s.startPace()
}

func (s *Series) startPace() {
	d := &s.driver
	d.pace, d.ledger.front = pace{allowance: allowanceOf(s.pass.program)}, 0
	d.price = s.tablesPrice(1)
	if s.notes.searches > 0 {
		d.pace.startAt(s.notes.first)
		d.ledger.front = s.notes.first
	}
}

// commit hands what the series has learned to the pattern. One that has failed leaves no
// trace.
func (s *Series) commit() {
	x, n := &s.pass, &s.notes
	switch {
	case x.warm == nil || s.failed || x.program.Has(program.AlwaysScan):
	case n.driven:
		s.driver.account(&report{next: x.First, reach: x.reach, cost: x.cost, hot: x.program.IsHot(x.warm)}, n.offer, false)
		ledgerOf(x.warm).store(&s.driver.ledger)
	case n.searches > 0 && n.standing.samples(x.Text, x.cost):
		account(x.program, x.warm, n.offer&n.standing.route(), n.offer, x.cost, max(x.First, x.reach)-n.first)
	}
	x.warm = nil
}

// Release ends the series. It lets go of the pattern, the text, the configuration, and any
// memory that an unusually large search took.
func (s *Series) Release() {
	s.commit()
	x := &s.pass
	s.program, s.Text, x.program, x.Text, x.native, x.batch.onHeap = nil, "", nil, "", nil, nil
	s.terms.Context, s.terms.Own, s.scratch.machine.Callout = nil, nil, nil
	s.Watch = meter.Watch{}
	s.scratch.release()
	s.queue.release()
}

// Spans returns the offsets of the latest match and of its groups, in pairs,
// with -1 for a group that is not set. It has only the first pair if the match is
// partial, or the search waived the groups. The next search overwrites it.
func (s *Series) Spans() []int { return s.queue.latest }

// Mark returns the last mark on the path of the latest match, if the search had the flag
// Marks. If it found no whole match, Mark returns the last that any attempt passed.
func (s *Series) Mark() string { return s.scratch.machine.Mark }

// Attempt returns where the attempt that made the match of Search started. That is
// the start of the match, unless \K moved it.
func (s *Series) Attempt() int { return s.pass.attempt }

// Context returns that of the Config.
func (s *Series) Context() context.Context { return s.terms.Context }

// Steps returns the work done since Reset.
func (s *Series) Steps() int64 { return s.scratch.meter.Steps() }

// Cost returns that of the work since Reset. See meter.Nanosecond.
func (s *Series) Cost() int64 { return s.notes.reported + int64(s.pass.cost) }

// Invested reports whether the series has done enough work that another, started at its
// cursor, might have much of it to do again.
func (s *Series) Invested() bool {
	return s.notes.driven || s.pass.cost > firstBudget/8 || s.pass.program != s.program
}

// RightToLeft reports whether the matches come from right to left.
func (s *Series) RightToLeft() bool { return s.program.First.RightToLeft }

// HasHistory reports whether AppendHistory can be called: the latest search had the flag
// History, and the pattern has a group that can capture more than once.
func (s *Series) HasHistory() bool { return s.pass.Flags&search.History != 0 }

// AppendHistory appends the offsets of each capture of a group in the latest match.
func (s *Series) AppendHistory(dst []int, group int) []int { return s.appendHistory(dst, group, nil) }

func (s *Series) appendHistory(dst []int, group int, w *meter.Watch) []int {
	if group == 0 {
		return append(dst, s.Spans()[:2]...)
	}
	return s.scratch.machine.AppendHistory(dst, group, w)
}

// AppendHistories appends those of all groups to an empty list. It opens with where each group's
// part of it starts, and where the last ends. The error is the context's.
func (s *Series) AppendHistories(list []int) ([]int, error) {
	groups := 1 + int(s.program.First.Groups)
	list = append(list, make([]int, groups+1)...)
	list[0] = len(list)
	for g := range groups {
		list = s.appendHistory(list, g, &s.Watch)
		list[g+1] = len(list)
	}
	return list, s.Watch.Err()
}

// Search makes the search of s.Request, and leaves the cursor where it is.
func (s *Series) Search() (Outcome, error) { return s.search(s.Last, s.Flags, 1) }

// search is Search with another last attempt and other flags. It may put up to room matches
// in the queue.
func (s *Series) search(last int, flags search.Flags, room int) (Outcome, error) {
	p, x, m := s.program, &s.pass, &s.scratch.meter
	flags = flags&^p.Ignores | s.needs
	s.queue.clear()
	if s.First != 0 || flags&search.Partial != 0 {
		if err := s.check(p, flags); err != nil {
			return NoMatch, err
		}
	}
	if (flags|p.Flags)&search.LimitsSteps != 0 {
		m.Begin()
	}
	x.width, x.count, s.scratch.machine.Mark = Width(p, flags), 0, ""

	var outcome Outcome
	switch {
	case !m.Poll():
	case flags&search.Skips != 0:
		outcome = s.searchStretches(min(last, len(s.Text)), flags)
	case flags&search.Rejects == 0 || s.isValid(s.First):
		outcome = s.find(s.Origin, s.First, last, flags, room)
	}
	if m.Err() != nil {
		return s.fail(outcome == Matched && x.batches())
	}
	return outcome, nil
}

// fail is the one place where the meter's state becomes an error. If a batch has found
// matches before that, they go first, and the next search meets the error again.
func (s *Series) fail(batched bool) (Outcome, error) {
	err := s.scratch.meter.Err()
	s.scratch.meter.Begin()
	s.failed, s.scratch.stale, s.pass.window.last, s.queue.resume = true, true, -1, 0
	if batched {
		return Matched, nil
	}
	s.queue.clear()
	return NoMatch, err
}

// find searches the text that the engines see.
func (s *Series) find(origin, first, last int, flags search.Flags, room int) Outcome {
	x, n, p := &s.pass, &s.notes, s.program
	x.Origin, x.First, x.Last, x.Flags = origin, first, last, flags
	if x.program != p && !s.suitsTables(flags) {
		s.dropTables()
		// Searches of two kinds could fill them over and over. But a stream goes only one way, from
		// the attempts that are decided to those that are not.
		if flags&^s.notes.tabled.flags&search.MoreFollows == 0 {
			s.driver.lacks |= program.Tables
		}
	}
	anchored := x.clamp()
	if p.Has(program.FirstLine) && !anchored {
		x.Last = min(x.Last, s.firstLineEnd(max(origin, 0)))
	}
	open := x.Last == len(x.Text) && !anchored // more text would bring more attempts
	n.searches++
	if n.searches == 1 {
		n.first = x.First
	}
	s.makeOffer()
	if room > 1 && n.offer&program.Batch != 0 {
		x.openBatch(room, last, s.ahead(), anchored)
		x.batch.afterEmpty = s.afterEmpty(anchored)
	} else {
		room = 1
	}
	s.scratch.subject.Touched = -1

	x.batch.onHeap = s.queue.open(room, x.width)
	v := s.drive(x.batch.onHeap)
	switch {
	case x.count > 0 && (v != stopped || x.batches()):
		s.queue.fill(x.count)
		if v == failed && !anchored {
			s.queue.resume = x.charStart(p, min(x.First, last+1, len(x.Text)))
		}
		if spans := s.queue.latest; !p.Has(program.Contained|program.KeepOutside) && !p.First.RightToLeft && (spans[0] > spans[1] || spans[0] < origin) {
			s.scratch.meter.Stop(ErrKeepOutside)
		}
		return Matched
	case !flags.IsPartial() || v == stopped:
	case v == needsMore:
		return s.partialFrom(x.attempt)
	case s.wholeOnly:
	case flags&search.PartialSoft != 0 && n.searches > 1 && s.scratch.remembers:
		// A state that is known to fail may have touched the end when it did.
		s.scratch.stale, n.searches = true, 0
		return s.find(origin, first, last, flags, room)
	case s.scratch.subject.Touched >= 0:
		return s.partialFrom(s.scratch.subject.Touched)
	case flags&search.MoreFollows != 0 && open && v != committed:
		return s.partialFrom(len(x.Text))
	}
	return NoMatch
}

// makeOffer works out which engines can take the request of the pass.
func (s *Series) makeOffer() {
	x, n := &s.pass, &s.notes
	engines := x.program.Engines
	if x.warm != nil {
		engines = x.warm.Engines
	}
	if offer := x.usable(offer(engines, x.Flags)); offer != n.offer || x.width != n.width {
		n.offer, n.width = offer, x.width
		s.steer()
	}
}

// steer sets the pass and the engines up for the driver's course.
func (s *Series) steer() {
	x, d, sc, n := &s.pass, &s.driver, &s.scratch, &s.notes
	n.course = d.course(n.offer)
	if x.program.Has(program.AlwaysScan) && d.state == choosing {
		n.course |= n.offer &^ d.lacks & routeEngines
	}
	x.follow(n.course)
	sc.machine.Cap, sc.machine.Shallow, sc.until = 0, 0, d.pace.until
	sc.trial = d.state == choosing && (n.driven && d.ledger.isTrying() || !n.driven && n.standing&settledBit == 0)
	if d.can(program.PikeVM|program.Tables, n.offer) {
		sc.machine.Cap = maxBacktrackBytes
	} else if s.HasHistory() && !d.deep {
		sc.machine.Shallow = maxBacktrackBytes
	}
}

// drive makes passes until the search has ended.
func (s *Series) drive(out []int) verdict {
	x, d := &s.pass, &s.driver
	for x.midway = false; ; {
		var v verdict
		switch {
		case d.state >= simulating && !d.can(s.notes.course, s.notes.offer):
			v = declined
		case d.state == tabulating:
			if v = s.tabulate(); v == paused {
				s.notes.width = 0
				s.makeOffer()
				continue
			}
		default:
			v = x.run(out)
		}
		if v == failed || v >= matched {
			return v
		}
		hopeless := s.review(v, s.notes.course)
		s.steer()
		if hopeless {
			return committed
		}
	}
}

// review reports to the driver, and says whether the search has turned out to be hopeless.
func (s *Series) review(v verdict, ran course) (hopeless bool) {
	x, d := &s.pass, &s.driver
	s.startDriver()
	if x.warm != nil {
		s.notes.offer |= x.usable(offer(x.warm.Engines, x.Flags)) // it may have become warm
	}
	s.scratch.meter.Advance(max(x.First-d.pace.now.pos, 0))
	r := report{v, ran, x.First, x.reach, x.steps, x.cost, x.midway, x.midway && x.vetted&program.DFA == 0, strain(x.program, x.warm, x.cost)}
	x.midway = d.review(&r, s.notes.offer)
	if r.hot && x.native == nil && x.midway {
		x.follow(ran)
		x.midway = x.native == nil // or else the attempt is made again, by faster code
	}
	s.notes.reported += int64(x.cost)
	x.work = work{budget: d.budget()}
	if r.reach-r.next > tunedBytes && offer(program.Prefilter, x.Flags) != 0 && x.lacksLiteral() {
		return true
	}
	if d.state != memoizing || x.program.First.Linear {
		return false
	}
	x.follow(program.Memo)
	x.prepare()
	return (x.midway || x.load()) && s.scratch.machine.LacksRequired(x.First)
}

func (s *Series) partialFrom(start int) Outcome {
	s.queue.latest, s.pass.attempt = append(s.queue.spans[:0], start, len(s.pass.Text)), start
	return Partial
}

// firstLineEnd returns where the first newline from pos on starts, or the end.
func (s *Series) firstLineEnd(pos int) int {
	if known := &s.notes.lineEnd; pos < known.from || pos > known.at {
		s.pass.prepare()
		s.pass.show()
		known.from, known.at = pos, s.scratch.subject.LineEnd(pos, &s.scratch.meter)
	}
	return s.notes.lineEnd.at
}
