package strategy

// This file has a Searcher run the real engines for the driver.

import (
	"github.com/regex/regex/internal/core/bytecode"
	"github.com/regex/regex/internal/core/meter"
	"github.com/regex/regex/internal/core/scan"
	"github.com/regex/regex/internal/core/search"
	"github.com/regex/regex/internal/engine/backtrack"
	"github.com/regex/regex/internal/engine/dfa"
	"github.com/regex/regex/internal/engine/native"
	"github.com/regex/regex/internal/engine/pikevm"
	"github.com/regex/regex/internal/program"
)

// What the engines cost. See nanosecond.
const (
	callCost       = 12 * nanosecond // to go to an engine and come back
	windowCost     = 14 * nanosecond
	scratchCost    = 20 * nanosecond
	vmStepCost     = 2 * nanosecond
	memoStepCost   = 6 * nanosecond
	nativeStepCost = nanosecond / 2
	dfaStepCost    = 5 * nanosecond / 4
	threadStepCost = 4 * nanosecond
	passedByteCost = 1
)

// maxBacktrackBytes is the memory that backtracking may take for a pattern that
// the PikeVM can take over. Growing a buffer takes half as much again.
const maxBacktrackBytes = 8 << 20

// tools holds the engines' scratch space.
type tools struct {
	machine backtrack.Machine
	runner  native.Runner
	scanner dfa.Scanner // has no Automaton until a search of the series needs one
	pikevm  pikevm.Machine
	window  window
	tuning  scan.Tuning
	spare   spare

	goOn func() bool // the meter's Poll

	batching  backoff // of the automaton's batches
	remembers bool    // an engine has noted states that fail
	attempts  attempts
}

// attempts describes those that the machine is making.
type attempts struct {
	last     int
	reported int // the latest that has been
	native   bool
	heatedUp bool // they have made the pattern hot
}

func (t *tools) init(s *search.Subject, m *meter.Meter) {
	t.machine.Init(s, m)
	t.pikevm.Init(s, m)
	t.goOn = m.Poll
}

func (t *tools) forget() {
	t.machine.Forget()
	t.pikevm.Forget()
	t.scanner.Automaton, t.tuning, t.spare = nil, scan.Tuning{}, spare{}
	t.window.last, t.remembers, t.batching = -1, false, backoff{}
}

func (t *tools) release() {
	t.machine.Callout = nil
	t.machine.Release()
	t.runner.Release()
	if t.remembers {
		t.pikevm.Release()
	}
	t.scanner = dfa.Scanner{}
}

// A backoff tries something less and less often while it does not work.
type backoff struct{ wait, length int }

func (b *backoff) due() bool {
	b.wait--
	return b.wait < 0
}

func (b *backoff) note(worked bool) {
	if b.length /= 4; !worked {
		b.length = min(8*b.length+3, 255)
	}
	b.wait = b.length
}

// A reading is the meter's state when an engine was started.
type reading struct{ steps, passed int64 }

func (s *Searcher) read() reading { return reading{s.meter.Steps(), s.meter.Passed()} }

// charge completes a report with the work done since a reading.
func (s *Searcher) charge(r *report, from reading, stepCost int64) {
	const most = 1 << 30
	steps := s.meter.Steps() - from.steps
	r.steps = int(min(steps, most))
	r.cost += int(min(callCost+steps*stepCost+(s.meter.Passed()-from.passed)*passedByteCost, most))
	if s.meter.Err() != nil {
		r.verdict = stopped
	}
}

func (s *Searcher) wantsGroups() bool {
	return s.subject.Flags&(search.NoGroups|search.NoSpans) == 0 && s.subject.Traits.Groups > 0 || s.subject.Flags&search.History != 0
}

// charStart returns the first position from pos on where an attempt can start.
func (s *Searcher) charStart(pos int) int {
	if t := s.subject.Traits; t.UTF && !t.RightToLeft && !t.SplitsChars {
		return scan.CharStart(s.subject.Text, pos)
	}
	return pos
}

func (s *Searcher) hasScanner() bool {
	if s.tools.scanner.Automaton == nil {
		a := s.pattern.Automaton()
		if a == nil {
			return false
		}
		s.tools.scanner = a.Scanner(&s.meter)
	}
	return true
}

func (s *Searcher) scan(r *report, first, last int) {
	r.next = first
	if !s.hasScanner() {
		r.verdict = declined
		return
	}
	if s.subject.SplitsCRLF(first) {
		r.next++
		return
	}
	from, scanner, text := s.read(), &s.tools.scanner, s.subject.Text
	whole := scanner.Exact() && !s.wantsGroups()
	if whole && s.queue.room > 0 && last == len(text) && scanner.Batches() && s.tools.batching.due() {
		n := scanner.Batch(text, first, s.queue.free()) / 2
		if s.tools.batching.note(n > 2 || s.queue.count+n == s.queue.room); n > 0 {
			r.verdict = s.queued(n)
			r.next = s.subject.Origin
			s.charge(r, from, dfaStepCost)
			return
		}
	}

	goal := dfa.Span
	if !scanner.Exact() || s.subject.Flags&search.NoSpans != 0 {
		goal = dfa.Earliest
	}
	found := scanner.Search(text, first, last, goal)
	r.next, r.reach, r.cost = found.Start, found.Read, callCost
	if s.notes.searches == 1 && len(text) <= shortBytes && s.pattern.Has(program.MayTranslate) {
		r.cost += scratchCost // which Quick does without for native code
	}
	switch {
	case found.Status == dfa.NoMatch:
		r.next = s.charStart(last + 1)
	case found.Status != dfa.Matched:
		r.verdict = gaveUp
	case whole:
		s.found(found.Start, found.End)
		s.deliver(r)
	case scanner.Exact():
		r.verdict, r.last = hopeful, found.Start
	default:
		r.verdict, r.last = hopeful, min(found.End, last)
	}
	s.charge(r, from, dfaStepCost)
}

func (s *Searcher) simulate(r *report, first, last, until int) {
	p := s.pattern.PikeVM()
	if r.next = first; p == nil || !s.driver.can(simulated) {
		r.verdict = declined
		return
	}
	// Under partial matching an attempt can show without a match.
	code := s.pattern.Code(s.variant(false)&bytecode.Partial, s.tools.goOn)
	if code == nil {
		r.verdict = stopped
		return
	}
	from, m := s.read(), &s.tools.pikevm
	s.tools.remembers = true
	v := m.Search(p, &code.Starts, first, last, until)
	r.next, r.reach = s.charStart(min(m.Pos(), last+1)), m.Pos()
	switch v {
	case pikevm.Matched:
		s.result.spans, s.result.attempt = m.Spans(), m.Spans()[0]
		s.deliver(r)
	case pikevm.NeedsMore:
		r.verdict, s.result.attempt = needsMore, m.Spans()[0]
	}
	s.charge(r, from, threadStepCost)
}
