package vm

import (
	"github.com/regex/regex/internal/bytecode"
	"github.com/regex/regex/internal/dfa"
)

// A queue holds matches that the automaton has found ahead of the searches that
// will ask for them. Where matches are dense, that is several times faster.
type queue struct {
	matches   *[64]dfa.Match
	next, end int
	from      int // the start of the search that the next one answers
	wait      int // searches to go before trying to fill it
	backoff   int
}

// minWait spares a caller who wants only the first few matches.
const minWait = 3

// enqueue tries to fill the queue with the matches from first on.
func (m *Machine) enqueue(first int) bool {
	q := &m.queue
	if q.wait--; q.wait >= 0 || m.prepared != m.flags || m.flags&Anchored != 0 || !m.automaton.Batches() {
		return false
	}
	if q.matches == nil {
		q.matches = new([64]dfa.Match)
	}
	if q.next < minWait { // the last batch was small, or not asked for
		q.backoff = min(2*q.backoff+1, 256)
	} else {
		q.backoff /= 4
	}
	q.next, q.end = 0, m.cache.Batch(m.s, first, q.matches[:])
	if q.wait = q.backoff; q.end > 0 {
		m.granted += int64(q.matches[q.end-1].End - first)
	}
	return q.end > 0
}

func (m *Machine) dequeue() Outcome {
	q := &m.queue
	match := q.matches[q.next%len(q.matches)]
	q.next++
	regs := (*[bytecode.RegCaptures + 2]int)(m.regs)
	m.attempt, q.from = match.Start, match.End
	regs[bytecode.RegCaptures], regs[bytecode.RegCaptures+1] = match.Start, match.End
	return Matched
}
