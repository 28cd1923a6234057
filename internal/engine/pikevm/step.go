package pikevm

import (
	"github.com/regex/regex/internal/core/meter"
	"github.com/regex/regex/internal/core/search"
	"github.com/regex/regex/internal/engine/nfa"
)

// A walker holds the working memory of a step.
type walker struct {
	visits []visit
	round  uint32
	jobs   []job
	slots  []int // of the path that is being followed
	char   rune  // at the position, or noChar
	work   int
	tested bool // the step has tested an assertion
}

const noChar = -1

// A visit records what one step has done at an instruction.
type visit struct {
	round  uint32 // the rest is stale unless this is the present one
	paths  uint16 // a bit for each value of job.empty with which it has been reached
	queued bool   // it is among the next threads
}

// A job is a path that an epsilon closure has still to follow or, if at is negative, an order
// to put old back in slot ^at.
type job struct {
	at    nfa.PC
	empty uint8 // the loops around at, from the innermost, whose iteration has consumed nothing
	old   int
}

// An ending is what the epsilon closure of a thread means for the threads after it.
type ending uint8

const (
	goOn   ending = iota
	cutOff        // they cannot do better
	stall         // the step has to be made again with more text
)

// step moves the threads over the character at the position, and returns its
// size, which is 0 at the end.
func (m *Machine) step() (size int, stalled bool) {
	s, now := m.subject, &m.now
	m.char = noChar
	if m.pos < len(s.Text) {
		if s.Traits.RightToLeft {
			m.char, size = s.Before(m.offset())
		} else {
			m.char, size = s.After(m.pos)
		}
	}
	m.nextRound()
	m.next.reset()
	m.work, m.tested = 1, false
	if now.doomed > 0 {
		m.followDoomed()
	}
	if m.doomed.pending {
		m.doomed.pending = false
		for _, at := range m.doomed.at {
			m.queue(at, nil)
		}
	}
	m.next.doomed = len(m.next.at)

	end, slots := goOn, now.slots
	for _, at := range now.at[now.doomed:] {
		if m.found != Failed && slots[0] > m.best[0] {
			break
		}
		if end = m.epsilonClosure(at, slots[:m.width]); end != goOn {
			break
		}
		slots = slots[m.width:]
	}
	if end == goOn && m.found == Failed && m.first <= m.pos && m.pos <= m.last && s.Allows(m.starts, m.pos) {
		end = m.attempt()
	}
	if (m.found == Matched && m.best[1] == m.pos || m.found == Failed && m.pos == m.first) && !m.feeding {
		d := &m.doomed
		d.at, d.from, d.pos = append(d.at[:0], m.next.at...), m.pos, m.pos+size
	}
	m.meter.Spend(m.work)
	return size, end == stall
}

// followDoomed moves the threads that an earlier search has left. They are known to fail only
// where \G is false, so they are moved without it, and at this search's origin they do not
// end the paths that meet them.
func (m *Machine) followDoomed() {
	s, doomed := m.subject, m.now.at[:m.now.doomed]
	origin := s.Origin
	s.Origin = -1
	for _, at := range doomed {
		m.epsilonClosure(at, nil)
	}
	s.Origin = origin
	if m.offset() == origin {
		m.nextRound()
		for _, at := range m.next.at {
			m.visits[at] = visit{round: m.round, queued: true}
		}
	}
}

func (m *Machine) nextRound() {
	if m.round++; m.round == 0 || len(m.visits) < len(m.Insts) {
		m.visits, m.round = make([]visit, len(m.Insts)), 1
	}
}

// attempt starts a thread at the position.
func (m *Machine) attempt() ending {
	for i := range m.slots {
		m.slots[i] = -1
	}
	m.slots[0] = m.here()
	switch {
	case m.subject.AwaitsStart(m.starts, m.pos):
		return m.meets(search.DependsOnEnd, m.slots)
	case m.subject.SplitsCRLF(m.pos) && !m.subject.Traits.RightToLeft:
		return goOn
	}
	return m.epsilonClosure(m.Start, m.slots)
}

// offset returns where the position is in the text.
func (m *Machine) offset() int {
	if m.subject.Traits.RightToLeft {
		return len(m.subject.Text) - m.pos
	}
	return m.pos
}

func (m *Machine) here() int {
	if m.label != nil {
		return m.label(m.pos)
	}
	return m.pos
}

func (p *Program) has(set nfa.SetID, c rune) bool {
	if uint32(c) <= 0xFF {
		return p.low[set][c>>6]>>(c&63)&1 != 0
	}
	return c != noChar && p.Sets[set].Contains(c)
}

func (m *Machine) queue(at nfa.PC, slots []int) {
	v := &m.visits[at]
	if v.round != m.round {
		*v = visit{round: m.round}
	}
	if !v.queued {
		v.queued = true
		m.next.at = append(m.next.at, at)
		if len(slots) == 2 {
			m.next.slots = append(m.next.slots, slots[0], slots[1])
		} else {
			m.queueSlots(slots)
		}
	}
}

// queueSlots copies the slots of a thread with groups. With thousands of those, one step copies too
// much to leave the meter until its end. Once that has stopped, nothing reads the next threads.
func (m *Machine) queueSlots(slots []int) {
	m.work += len(slots) / 8
	if m.work > meter.Quantum {
		m.meter.Spend(m.work)
		m.work = 0
	}
	if m.meter.Err() == nil {
		m.next.slots = append(m.next.slots, slots...)
	}
}

// epsilonClosure visits, in backtracking's order, the instructions that a thread reaches without
// consuming, and queues the successors of those that consume the character. It changes slots
// on the way, and puts them back. They are nil for a doomed thread.
func (m *Machine) epsilonClosure(at nfa.PC, slots []int) ending {
	insts, visits, round, jobs := m.Insts, m.visits, m.round, m.jobs[:0]
	end, empty := goOn, uint8(0)
	for {
		m.work++
		v, in := &visits[at], &insts[at]
		if v.round != round {
			*v = visit{round: round}
		}
		alive := v.paths>>(empty&15)&1 == 0 && end == goOn
		v.paths |= 1 << (empty & 15)
		if alive {
			at = in.Next
			switch in.Op {
			case nfa.Char:
				alive = false
				if m.has(in.Set, m.char) {
					m.queue(at, slots)
				} else if m.char == noChar {
					end = m.meets(search.WantsChar, slots)
				}
			case nfa.Split:
				jobs = append(jobs, job{at: in.Alt, empty: empty})
			case nfa.Save, nfa.Clear:
				if slot := in.Slot(); slot < len(slots) {
					jobs = append(jobs, job{at: ^nfa.PC(slot), old: slots[slot]})
					slots[slot] = -1
					if in.Op == nfa.Save {
						slots[slot] = m.here()
					}
				}
			case nfa.Enter:
				empty++
			case nfa.Leave:
				if empty > 0 {
					at, empty = in.Alt, empty-1
				}
			case nfa.Fail:
				alive = false
			case nfa.Match:
				alive, end = false, m.match(slots)
			default:
				var edge search.Edge
				if alive, edge = m.holds(in); edge != search.NoEdge {
					end = m.meets(edge, slots)
				}
			}
		}
		for !alive {
			if len(jobs) == 0 {
				m.jobs = jobs
				return end
			}
			next := jobs[len(jobs)-1]
			jobs = jobs[:len(jobs)-1]
			if at, empty, alive = next.at, next.empty, next.at >= 0; !alive {
				slots[^at] = next.old
			}
		}
	}
}

// holds tests an assertion.
func (m *Machine) holds(in *nfa.Inst) (bool, search.Edge) {
	s, pos := m.subject, m.offset()
	m.tested = true
	switch in.Op {
	case nfa.Anchor:
		return s.Anchor(in.Anchor, pos)
	case nfa.InTable, nfa.NotInTable:
		return s.Tables.Has(in.Table(), pos) == (in.Op == nfa.InTable), search.NoEdge
	}
	before, after, edge := rune(noChar), rune(noChar), search.NoEdge
	if pos > 0 {
		before, _ = s.Before(pos)
	}
	if in.Op == nfa.Behind || in.Op == nfa.NotBehind {
		return m.has(in.Set, before) == (in.Op == nfa.Behind), edge
	}
	if pos < len(s.Text) {
		after, _ = s.After(pos)
	} else {
		edge = search.WantsChar
	}
	if in.Op == nfa.Ahead || in.Op == nfa.NotAhead {
		return m.has(in.Set, after) == (in.Op == nfa.Ahead), edge
	}
	return (m.has(in.Set, before) != m.has(in.Set, after)) == (in.Op == nfa.Boundary), edge
}

// meets deals with a path that has met the end of the text. A hard partial match
// ranks as a match would, and above any other of its attempt if the longest is
// wanted.
func (m *Machine) meets(edge search.Edge, slots []int) ending {
	switch {
	case slots == nil || !m.subject.Meets(edge, slots[0]):
		return goOn
	case m.feeding:
		return stall
	}
	m.best, m.found = append(m.best[:0], slots...), NeedsMore
	return cutOff
}

func (m *Machine) match(slots []int) ending {
	s, end := m.subject, m.here()
	if slots == nil || slots[0] == end && s.RefusesEmpty(m.offset()) {
		return goOn
	}
	if s.Flags&search.EndAnchored != 0 {
		if m.char != noChar {
			return goOn
		}
		if e := m.meets(search.PeeksPastEnd, slots); e != goOn {
			return e
		}
	}
	longest := s.Traits.Longest
	if !longest || m.found == Failed || slots[0] < m.best[0] || m.found == Matched && end > m.best[1] {
		m.best, m.found = append(m.best[:0], slots...), Matched
		m.best[1] = end
	}
	if longest {
		return goOn
	}
	return cutOff
}
