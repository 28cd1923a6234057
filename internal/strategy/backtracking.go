package strategy

import (
	"github.com/regex/regex/internal/core/bytecode"
	"github.com/regex/regex/internal/core/meter"
	"github.com/regex/regex/internal/core/search"
	"github.com/regex/regex/internal/engine/backtrack"
	"github.com/regex/regex/internal/engine/native"
	"github.com/regex/regex/internal/program"
)

// This file runs attempts for the driver, in the VM or in native code.

// variant returns the code for the present search.
func (s *Searcher) variant(memo bool) bytecode.Variant {
	var v bytecode.Variant
	switch flags := s.subject.Flags; {
	case flags&search.History != 0:
		v = bytecode.History
	case flags&(search.NoGroups|search.NoSpans) != 0 && s.subject.Traits.Groups > 0 && (memo || s.pattern.isHot(s.learned)):
		v = bytecode.Bare
	}
	if s.subject.IsPartial() {
		v |= bytecode.Partial
	}
	if memo || s.pattern.Has(program.AlwaysMemoize) {
		v |= bytecode.Memoized
	}
	return v
}

// load gets the machine ready for attempts from first on.
func (s *Searcher) load(first int, memo bool) bool {
	code := s.pattern.First
	if v := s.variant(memo); v != 0 {
		if code = s.pattern.Code(v, s.tools.goOn); code == nil {
			return false
		}
		s.tools.remembers = s.tools.remembers || v&bytecode.Memoized != 0
	}
	m := &s.tools.machine
	if m.Cap = 0; s.driver.can(simulated) {
		m.Cap = maxBacktrackBytes
	}
	m.Load(code, s.flip(first))
	return true
}

func (s *Searcher) attempt(r *report, first, last int, memo bool, b budget) {
	if !s.load(first, memo) {
		r.verdict = stopped
		return
	}
	t := &s.tools
	code := s.translation()
	t.attempts = attempts{last: last, reported: first, native: code != nil}
	from := s.start(b)
	if code == nil {
		v, n := s.batch(t.machine.Attempts(s.flip(first), s.flip(last)))
		s.attempted(r, v, n, from)
	} else {
		v, n := t.runner.Attempts(code, &t.machine, first, last, s.queue.free())
		s.attempted(r, v, n, from)
	}
}

// translation returns native code for what the machine has loaded, or nil.
func (s *Searcher) translation() *native.Code {
	p, m := s.pattern, &s.tools.machine
	if m.Code.Variant&^bytecode.Bare != 0 || !p.Has(program.MayTranslate) || !p.isHot(s.learned) || !native.Suits(s.subject.Flags) ||
		m.Callout != nil && p.Has(program.Callouts) {
		return nil
	}
	if code := p.translate(s.learned, m.Code); code != nil && (s.queue.room == 0 || code.Width() == s.queue.width) {
		return code
	}
	return nil
}

func (s *Searcher) resume(r *report, b budget) {
	switch t := &s.tools; {
	case t.attempts.native:
		from := s.start(b)
		v, n := t.runner.Continue(&t.machine, s.queue.free())
		s.attempted(r, v, n, from)
	case t.attempts.heatedUp: // so the attempt is made again, by faster code
		s.attempt(r, t.attempts.reported, t.attempts.last, false, b)
	default:
		from := s.start(b)
		v, n := s.batch(t.machine.Continue())
		s.attempted(r, v, n, from)
	}
}

// batch has the VM go on from a match as native code does, and returns how many it has
// put in the queue.
func (s *Searcher) batch(v backtrack.Verdict) (_ backtrack.Verdict, n int) {
	m, out, width := &s.tools.machine, s.queue.free(), s.queue.width
	for ; v == backtrack.Matched && len(out) > 0; n++ {
		spans := m.Spans()
		if spans[0] == spans[1] {
			break
		}
		end := spans[1]
		if out = out[copy(out, spans[:width]):]; len(out) == 0 || s.meter.Rang() {
			m.Attempt = end
			return backtrack.Failed, n + 1
		}
		s.subject.Origin = end
		reach := m.Reach
		m.Load(m.Code, end)
		m.Reach = max(reach, end)
		v = m.Attempts(end, min(s.tools.attempts.last, end+meter.Stride))
	}
	return v, n
}

func (s *Searcher) stepCost() int {
	if s.tools.attempts.native {
		return nativeStepCost
	}
	if s.tools.machine.Code.Variant&bytecode.Memoized != 0 {
		return memoStepCost
	}
	return vmStepCost
}

// start sets the alarm for a budget.
func (s *Searcher) start(b budget) reading {
	s.meter.SetAlarm(max(min(b.steps, b.cost/s.stepCost()), minBudget))
	return s.read()
}

var verdicts = [...]verdict{
	backtrack.Failed: failed, backtrack.Committed: committed, backtrack.Matched: matched, backtrack.NeedsMore: needsMore,
	backtrack.Paused: paused, backtrack.Crowded: crowded, backtrack.Stopped: stopped,
}

// attempted reports on the machine's attempts, which have put n matches in the queue.
func (s *Searcher) attempted(r *report, v backtrack.Verdict, n int, from reading) {
	t, p := &s.tools, s.pattern
	m := &t.machine
	r.verdict, r.next, r.reach = verdicts[v], s.flip(m.Attempt), s.flip(m.Reach)
	s.result.attempt = r.next
	switch full := s.queued(n) == matched; {
	case full:
		r.verdict = matched
	case v == backtrack.Matched:
		s.result.spans = m.Spans()
		s.deliver(r)
	case v == backtrack.Failed:
		r.next = s.charStart(r.next)
	case v == backtrack.Paused && r.next > s.driver.last:
		r.verdict = failed // it has looked far enough ahead
	}
	if s.charge(r, from, int64(s.stepCost())); !m.Code.Linear {
		s.meter.Advance(max(r.next-t.attempts.reported, 0))
	}
	t.attempts.reported = r.next
	if s.learned == nil {
		s.learned = p.warm(r.steps / 16)
	}
	if s.learned != nil && !p.isHot(s.learned) {
		t.attempts.heatedUp = p.strain(s.learned, r.steps+searchHeat) && m.Code.Variant == 0 && !s.driver.pinned
	}
}

func (s *Searcher) hopeless(pos int) bool {
	return !s.pattern.First.Linear && s.load(pos, true) && s.tools.machine.LacksRequired(pos)
}
