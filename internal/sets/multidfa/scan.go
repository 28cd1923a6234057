package multidfa

// This file has the loops over a subject.

import (
	"sync/atomic"

	"github.com/regex/regex/internal/core/meter"
	"github.com/regex/regex/internal/sets/atom"
)

// chunk is the most bytes between two reports to the meter.
const chunk = meter.Stride / 4

// automata returns those that a scan must run, and adds the IDs that they lack.
func (s *Scanner) automata(h *Hits) []*automaton {
	l := s.layout.Load()
	if len(l.givenUp) > 0 {
		h.add(l.givenUp)
		h.Vague = true
	}
	return l.automata
}

// Scan adds to h the expressions that have a match in text from the offset from
// on. Tests see the byte before that. Unless the subject ends with text, a match that
// ends there too may be left out.
func (s *Scanner) Scan(text string, from int, ends bool, h *Hits) {
	for todo := s.automata(h); len(todo) > 0 && h.meter.Err() == nil; {
		h.begin(todo[0])
		h.scan(text, from, ends)
		todo = todo[1:]
		if h.stopped {
			todo = s.automata(h)
		}
	}
	if h.Vague {
		h.passed(s, len(text)-from) // or the layout might never expire
	}
}

func (h *Hits) scan(text string, pos int, ends bool) {
	a := h.automaton
	state, skips := a.start(text, pos), a.scanner.accelerator != nil && len(text)-pos >= minSkip
	for pos < len(text) && state != 0 {
		from, end := pos, min(pos+chunk, len(text))
		if skips {
			pos, state = h.runAccelerated(text, pos, end, state)
		}
		if end-pos >= lanes*minLane && !a.pinned && state != 0 {
			pos, state = h.runLanes(text, pos, end, state)
		}
		if state != 0 {
			state = h.run(text[:end], pos, state)
		}
		pos = end
		if !h.passed(a.scanner, end-from) || h.count == len(h.Has) && h.ends.wanted == nil {
			return
		}
	}
	if state != 0 && ends {
		h.step(state, a.endClass(), pos)
	}
}

// run takes a state through text from pos on, and returns the next or 0.
func (h *Hits) run(text string, pos int, state int32) int32 {
	i := pos
	for ; state != 0; i++ {
		var edge int32
		i, state, edge = h.table.follow(text, i, state)
		if i == len(text) {
			break
		}
		if edge < 0 {
			state = h.note(edge, i)
		} else {
			state = h.step(state, h.class(text[i]), i)
		}
	}
	h.Cost += int64(i-pos) * byteCost
	return state
}

// follow takes a state through text from the offset i, up to the end or an edge that
// is not a state. It is the hot loop, and makes no call so as to stay in registers.
func (t *table) follow(text string, i int, state int32) (end int, last, edge int32) {
	for ; uint(i) < uint(len(text)); i++ {
		if edge = t.edge(state, text[i]); edge <= 0 {
			break
		}
		state = edge
	}
	return i, state, edge
}

const (
	lanes   = 4
	minLane = 32
)

// runLanes scans most of text[pos:end] as four lanes side by side, since each byte of
// one lane must wait for the load that the byte before it made. It returns where
// it has come to, and the state there.
//
// A lane that starts afresh misses only the matches that began before it. The lane
// before finds those, by going on until it is in the state that a fresh one is in.
func (h *Hits) runLanes(text string, pos, end int, state int32) (int, int32) {
	a, first, n := h.automaton, h.table, (end-pos)/lanes
	all := text[pos : pos+lanes*n]
	// step reports false at the end of a generation, when the other states mean nothing.
	step := func(state *int32, i int) bool {
		if edge := h.table.edge(*state, all[i]); edge != 0 {
			*state = h.arrive(edge, pos+i)
			return true
		}
		*state = h.step(*state, h.class(all[i]), pos+i)
		if h.table.generation == first.generation && !h.stopped {
			return true
		}
		h.table = first
		return false
	}

	states := [lanes]int32{state, a.start(text, pos+n), a.start(text, pos+2*n), a.start(text, pos+3*n)}
	for i := h.table.followLanes(all, 0, &states); i < n; i = h.table.followLanes(all, i+1, &states) {
		for k := range states {
			if !step(&states[k], k*n+i) {
				return pos, state
			}
		}
	}
	old := states[0]
	for k := 1; k < lanes; k++ {
		fresh := a.start(text, pos+k*n)
		for i := k * n; i < (k+1)*n && old != fresh; i++ {
			if !step(&old, i) || !step(&fresh, i) {
				return pos, state
			}
		}
		if old == fresh {
			old = states[k]
		}
	}
	h.Cost += int64(len(all)) * laneByteCost
	return pos + lanes*n, old
}

// followLanes takes four states through the quarters of text, from the offset i in each.
// It returns where one meets an edge that is not a state, or the end.
func (t *table) followLanes(text string, i int, states *[lanes]int32) int {
	n, cells := len(text)/lanes, t.cells
	t0, t1, t2, t3 := text[:n], text[n:][:n], text[2*n:][:n], text[3*n:][:n]
	s0, s1, s2, s3 := states[0], states[1], states[2], states[3]
	for ; uint(i) < uint(n); i++ {
		e0 := atomic.LoadInt32(&cells[t.columnOf[t0[i]]+uint32(s0)])
		e1 := atomic.LoadInt32(&cells[t.columnOf[t1[i]]+uint32(s1)])
		e2 := atomic.LoadInt32(&cells[t.columnOf[t2[i]]+uint32(s2)])
		e3 := atomic.LoadInt32(&cells[t.columnOf[t3[i]]+uint32(s3)])
		if e0 <= 0 || e1 <= 0 || e2 <= 0 || e3 <= 0 {
			break
		}
		s0, s1, s2, s3 = e0, e1, e2, e3
	}
	states[0], states[1], states[2], states[3] = s0, s1, s2, s3
	return i
}

// Walk finds the first position from pos to last at which some expressions may match,
// adds those to h, and returns it. If there is none it returns last plus one, or
// where it has come to after reading about most bytes. The search began at origin.
//
// From each position it reads at most atom.MaxPrefix bytes, and gives those that
// are undecided by then the benefit of the doubt.
func (s *Scanner) Walk(text string, origin, pos, last, most int, h *Hits) int {
	read := 0
	for most = min(most, chunk); pos <= last && read <= most && h.meter.Err() == nil; pos++ {
		if l := s.layout.Load(); pos != origin && len(l.automata) == 1 && len(l.givenUp) == 0 {
			h.begin(l.automata[0])
			pos, read = h.skipDead(text, pos, last, read, most)
		}
		for todo := s.automata(h); len(todo) > 0 && h.meter.Err() == nil; {
			h.begin(todo[0])
			read += h.walk(text, pos, pos == origin)
			todo = todo[1:]
			if h.stopped {
				todo = s.automata(h)
			}
		}
		if h.count > 0 {
			break
		}
	}
	h.Cost += int64(read+1) * 2 * byteCost
	h.passed(s, read+1)
	return pos
}

// skipDead goes on from pos, up to last, while the automaton is known to find nothing.
// It returns where it has come to, and the new count of the bytes read.
func (h *Hits) skipDead(text string, pos, last, read, most int) (int, int) {
	for a, t := h.automaton, h.table; pos < last && read < most; pos++ {
		piece := text[:min(pos+atom.MaxPrefix, len(text))]
		end, _, edge := t.follow(piece, pos, a.start(text, pos))
		if edge != -deadEvent {
			break
		}
		read += end - pos + 1
	}
	return pos, read
}

// walk returns how many edges it has followed.
func (h *Hits) walk(text string, pos int, isOrigin bool) int {
	a := h.automaton
	state, piece := a.start(text, pos), text[pos:min(pos+atom.MaxPrefix, len(text))]
	if isOrigin {
		state += a.toOrigin
	}
	for i := range len(piece) {
		edge := h.table.edge(state, piece[i])
		if edge == 0 {
			edge = h.miss(state, h.class(piece[i]))
		}
		state = h.arrive(edge, pos+i)
		if state == 0 {
			return i + 1
		}
	}
	if end := pos + len(piece); end == len(text) {
		h.step(state, a.endClass(), end)
	} else {
		h.step(state, a.restClass(), end)
	}
	return len(piece) + 1
}
