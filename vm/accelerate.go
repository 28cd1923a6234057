package vm

// A plan offers a filter and an automaton. Whether either beats the VM depends
// on the subject as much as on the pattern, so a Machine keeps accounts of what
// each saves, and uses it only while it does.

import (
	"github.com/regex/regex/internal/bytecode"
	"github.com/regex/regex/internal/dfa"
	"github.com/regex/regex/internal/scan"
)

const (
	// warmBytes is how much a Machine searches before it asks for the plan, and
	// searchBytes what each search counts for besides its subject.
	warmBytes   = 2048
	searchBytes = 16

	// attemptSteps is what it costs to start an attempt, and searchSteps a search.
	attemptSteps = 4
	searchSteps  = 16

	// windowBytes is how much a filter must skip to pay for one window.
	windowBytes = 12
	// maxOvershoot is how far past the last attempt a filter may always look.
	maxOvershoot = 512
	// maxCredit bounds a filter's credit, and its debt.
	maxCredit = 2048
	// restBytes is how long a filter in debt is left out.
	restBytes = 1 << 18

	// trialSteps is how much work is looked at to decide on the automaton.
	trialSteps = 1 << 14
	// trialBytes is how far a long search goes before it first looks.
	trialBytes = 1 << 13
)

type accelerators struct {
	plan *bytecode.Plan // nil until the Machine is warm
	heat int

	credit  int // the bytes that the filter has skipped, less its costs
	resting int // the bytes until it gets another chance
	window  struct{ from, first, last int }

	cache       *dfa.Cache // nil while the VM works alone
	automaton   *dfa.Automaton
	noAutomaton bool  // there is none, or it has failed
	attemptFrom int64 // Steps at the start of the attempt
	saved       int64 // the steps that the automaton saves, or would
	cost        int64 // the steps that it takes, or would

	queue queue
}

func (m *Machine) resetAccelerators() {
	m.window.last, m.queue.end, m.queue.wait = -1, 0, minWait
	if m.plan == nil {
		m.heat += min(len(m.subject), warmBytes)
	}
}

func (m *Machine) warmUp() {
	if m.heat += searchBytes; m.heat >= warmBytes || m.prog.EagerPlan {
		m.plan = m.prog.Plan()
		if m.prog.EagerAutomaton {
			m.startAutomaton()
		}
	}
}

// find looks for a match of an attempt from pos to last.
func (m *Machine) find(pos, last int) verdict {
	if m.plan == nil || m.partial || m.base > 0 || m.cutShort {
		return m.findIn(pos, last)
	}
	filter := m.plan.Filter
	if len(m.s)-last > max(last-pos, maxOvershoot) {
		filter = nil // it would read far more than the attempts are likely to
	}
	for filter != nil && m.resting <= 0 && pos <= last {
		w := &m.window
		if pos < w.from || pos > w.last {
			if m.configured && m.cancelled() {
				return stopped
			}
			w.from = pos
			if w.first, w.last = filter.Next(m.s, pos); w.first < 0 {
				w.first, w.last = len(m.s)+1, len(m.s)+1
				m.credit = min(m.credit+len(m.s)-pos, maxCredit)
				return failed
			}
			if filter.Length() == 0 {
				m.chargeFilter(w.first - pos - windowBytes - (w.last-w.first)/8)
			}
		}
		if pos = max(pos, w.first); pos <= min(w.last, last) {
			if n := filter.Length(); n > 0 && !m.picky && !m.wantsGroups() && !m.prog.Tree.SkipCRLF {
				return m.found(pos, pos+n)
			}
			if v := m.findIn(pos, min(w.last, last)); v != failed {
				return v
			}
			pos = m.next
		}
	}
	if pos > last {
		return failed
	}
	v := m.findIn(pos, last)
	if m.resting > 0 {
		if v == matched {
			last = m.pos
		}
		m.resting -= last - pos + searchBytes
	}
	return v
}

func (m *Machine) chargeFilter(gain int) {
	if m.credit = min(m.credit+gain, maxCredit); m.credit < -maxCredit {
		m.credit, m.resting = 0, restBytes
	}
}

func (m *Machine) wantsGroups() bool {
	return m.flags&(NoGroups|NoSpans) == 0 && m.globals > bytecode.RegCaptures+2
}

// found makes start..end the match.
func (m *Machine) found(start, end int) verdict {
	m.attempt, m.regs[bytecode.RegCaptures], m.pos = start, start, end
	return matched
}

// findIn runs the engine that is cheaper on the attempts from first to last. If
// they fail, m.next is where the next one would be.
func (m *Machine) findIn(first, last int) verdict {
	for stretch := trialBytes; first <= last; stretch = min(2*stretch, len(m.s)) {
		var v verdict
		switch {
		case m.plan == nil || !m.mayUseAutomaton():
			v = m.attempts(first, last)
		case m.cache != nil:
			v = m.scan(first, last)
		default:
			v = m.trial(first, first+min(last-first, stretch))
		}
		if v != failed {
			return v
		}
		if first = m.next; m.prog.UTF {
			first = scan.CharStart(m.s, first)
		}
	}
	m.next = first
	return failed
}

// mayUseAutomaton is false once the work has outgrown the input. An automaton
// reads on for as long as a better match is possible, and does so again for each
// match. Only the memo keeps that linear.
func (m *Machine) mayUseAutomaton() bool { return !m.noAutomaton && !m.outgrown && m.bol == 0 }

// turnToAutomaton gives a search that has outgrown its input to the automaton,
// if that has not had its chance: it is many times faster than the memo.
func (m *Machine) turnToAutomaton() bool {
	if m.cache != nil || m.noAutomaton || m.bol < 0 {
		return false
	}
	m.plan = m.prog.Plan()
	if m.startAutomaton(); m.cache != nil {
		m.outgrown, m.memoizing, m.epochStart = false, false, -1
	}
	return m.cache != nil
}

// trial runs the VM, and reckons whether the automaton would have done better.
func (m *Machine) trial(first, last int) verdict {
	before := m.Steps()
	v := m.attempts(first, last)
	after, end := m.Steps(), last
	if v == matched {
		if end = m.pos; m.wantsGroups() {
			after = m.attemptFrom // the VM would make that attempt anyway
		} else if m.queue.wait--; m.queue.wait < 0 && last == len(m.s) {
			m.saved += searchSteps // the automaton could queue it
		}
	} else if m.code.Starts.Anchored {
		end = min(len(m.s), first+int(after-before))
	}
	m.saved += after - before
	m.cost += int64(end-first) + attemptSteps
	if m.saved+m.cost > trialSteps {
		if m.saved > m.cost && m.cache == nil && !m.noAutomaton {
			m.startAutomaton()
		}
		m.saved, m.cost = 0, 0
	}
	return v
}

func (m *Machine) startAutomaton() {
	if m.automaton = m.plan.Automaton(); m.automaton == nil {
		m.noAutomaton = true
		return
	}
	m.cache = m.automaton.NewCache()
	m.cache.Interrupted = m.cancelled
}

func (m *Machine) stopAutomaton() { m.cache, m.noAutomaton = nil, true }

// scan finds the match with the automaton, and its groups with the VM.
func (m *Machine) scan(first, last int) verdict {
	m.next = last + 1
	if m.prog.Tree.SkipCRLF && m.splitsCRLF(first) {
		if first++; first > last {
			return failed
		}
	}
	exact, groups := m.automaton.Exact(), m.wantsGroups()
	if exact && !groups && last == len(m.s) && m.enqueue(first) {
		m.dequeue()
		return m.found(m.attempt, m.queue.from)
	}
	goal := dfa.Span
	if !exact || m.flags&NoSpans != 0 {
		goal = dfa.Earliest
	}
	r := m.cache.Search(m.s, first, last, goal)
	if !m.read(first, r.Read) {
		return stopped
	}
	if !exact {
		m.saved += int64(min(r.Start, last+1) - first)
		if r.Status == dfa.NoMatch {
			m.saved += int64(r.Read - first)
		}
		if m.cost += int64(r.Read - first); m.cost > 4*trialSteps {
			if 2*m.saved < m.cost {
				m.stopAutomaton()
			}
			m.saved, m.cost = 0, 0
		}
	}
	switch {
	case r.Status == dfa.NoMatch:
		if over := r.Read - last; over > maxOvershoot && !m.code.Starts.Anchored {
			m.chargeFilter(-over) // without windows, one pass would serve all attempts
		}
		return failed
	case r.Status == dfa.GaveUp:
		m.stopAutomaton()
	case exact && !groups:
		return m.found(r.Start, r.End)
	}
	return m.attempts(r.Start, last)
}

// read counts the automaton's steps, and reports whether the search goes on.
func (m *Machine) read(from, to int) bool {
	if m.fuel -= to - from + 1; m.fuel < 0 {
		m.attempt, m.pos = from, to
		m.refuel()
		if m.verdict == outgrown {
			m.verdict = running
		}
		if m.verdict == running && m.memoizing != m.code.Memoized {
			m.selectCode(from)
		}
	}
	return m.verdict == running
}
