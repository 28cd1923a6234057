package patternset

import "github.com/regex/regex/internal/core/search"

// A queue orders matches by start, then by index, and then as they were pushed. It is a binary
// heap, written out because with dense matches it takes most of a merge's time.
type queue struct {
	entries []entry
	pushed  int
}

type entry struct {
	start, number int
	match         *Match
}

func (e *entry) before(other *entry) bool {
	switch {
	case e.start != other.start:
		return e.start < other.start
	case e.match.Index != other.match.Index:
		return e.match.Index < other.match.Index
	}
	return e.number < other.number
}

// nextStart returns that of the first match, or never.
func (q *queue) nextStart() int {
	if len(q.entries) == 0 {
		return never
	}
	return q.entries[0].start
}

func (q *queue) push(m *Match) {
	e, i := entry{m.Spans[0], q.pushed, m}, len(q.entries)
	q.entries, q.pushed = append(q.entries, e), q.pushed+1
	for ; i > 0 && e.before(&q.entries[(i-1)/2]); i = (i - 1) / 2 {
		q.entries[i] = q.entries[(i-1)/2]
	}
	q.entries[i] = e
}

func (q *queue) pop() *Match {
	all, n := q.entries, len(q.entries)-1
	first, last, i := all[0].match, all[n], 0
	for child := 1; child < n; i, child = child, 2*child+1 {
		if child+1 < n && all[child+1].before(&all[child]) {
			child++
		}
		if !all[child].before(&last) {
			break
		}
		all[i] = all[child]
	}
	all[i], q.entries = last, all[:n]
	return first
}

// move adds a number to all offsets.
func (q *queue) move(by int) {
	for i := range q.entries {
		m := q.entries[i].match
		q.entries[i].start += by
		search.Move(m.Spans, by)
		if len(m.History) > 0 {
			for k := m.History[0]; k < len(m.History); k++ {
				m.History[k] += by // these are only offsets, and may come to lie outside a window
			}
		}
	}
}
