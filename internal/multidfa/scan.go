package multidfa

// This file has the loops over a subject.

import (
	"sync/atomic"

	"github.com/regex/regex/internal/meter"
	"github.com/regex/regex/internal/sketch"
)

// Scan adds to h the expressions that have a match in text from the offset from
// on. The byte before that is seen by tests. The result is void if m stops.
func (s *Scanner) Scan(text string, from int, h *Hits, m *meter.Meter) {
	for again := true; again && m.Err() == nil; {
		l := s.layout.Load()
		l.assume(h)
		again = false
		for _, a := range l.automata {
			p := pass{automaton: a, scanner: s, table: a.table.Load(), hits: h, meter: m}
			if p.scan(text, from); p.stopped {
				again = true
				break
			}
		}
	}
}

func (p *pass) scan(text string, pos int) {
	s, state := p.scanner, p.start(text, pos)
	skips := s.skipper != nil && len(text)-pos >= minSkip
	for pos < len(text) && state != 0 {
		end := min(pos+chunk, len(text))
		from := pos
		if skips {
			pos, state = p.skim(text, pos, end, state)
		}
		if end-pos >= lanes*minLane && !p.pinned && state != 0 {
			pos, state = p.race(text, pos, end, state)
		}
		if state != 0 {
			state = p.run(text[pos:end], state)
		}
		s.count(p.hits, end-from)
		if pos = end; !p.meter.Pass(end - from) {
			return
		}
	}
	if state != 0 {
		p.step(state, p.endSymbol())
	}
}

// chunk is the bytes between two reports to the meter.
const chunk = meter.Stride / 4

// run takes a state through text, and returns the next or 0.
func (p *pass) run(text string, state int32) int32 {
	for i := 0; ; i++ {
		if i, state = glide(p.table.cells, p.classOf, text, i, state); i == len(text) {
			return state
		}
		if state = p.step(state, int32(p.classOf[text[i]])); state == 0 {
			return 0
		}
	}
}

// glide follows the edges that lead straight to a state. It returns where it has
// come to another, or to the end.
func glide(cells []int32, classOf *[256]uint8, text string, i int, state int32) (int, int32) {
	for ; i < len(text); i++ {
		edge := atomic.LoadInt32(&cells[uint32(state)+uint32(classOf[text[i]])])
		if edge <= 0 {
			break
		}
		state = edge
	}
	return i, state
}

const (
	lanes   = 4
	minLane = 128
)

// race scans most of text[pos:end] as four lanes side by side, since each byte of
// one lane must wait for the load that the byte before it made. It returns where
// it has come to, and the state there.
//
// A lane that starts afresh misses only the matches that began before it. The lane
// before finds those, by going on until it is in the state that a fresh one is in.
func (p *pass) race(text string, pos, end int, state int32) (int, int32) {
	// If the table is emptied the other lanes' states mean nothing.
	first := p.table
	n := (end - pos) / lanes
	all := text[pos : pos+lanes*n]
	states := [lanes]int32{state}
	for k := 1; k < lanes; k++ {
		states[k] = p.start(text, pos+k*n)
	}
	for i := 0; ; i++ {
		if i = glideLanes(p.table.cells, p.classOf, all, i, &states); i == n {
			break
		}
		for k := range states {
			if states[k] = p.step(states[k], int32(p.classOf[all[k*n+i]])); p.table.era != first.era || p.stopped {
				p.table = first
				return pos, state
			}
		}
	}
	old := states[0]
	for k := 1; k < lanes; k++ {
		fresh, lane := p.start(text, pos+k*n), all[k*n:(k+1)*n]
		for i := 0; i < n && old != fresh; i++ {
			symbol := int32(p.classOf[lane[i]])
			if old = p.step(old, symbol); p.table.era == first.era {
				fresh = p.step(fresh, symbol)
			}
			if p.table.era != first.era || p.stopped {
				p.table = first
				return pos, state
			}
		}
		if old == fresh {
			old = states[k]
		}
	}
	return pos + lanes*n, old
}

// glideLanes is glide for the four quarters of text. It stops them all together.
func glideLanes(cells []int32, classOf *[256]uint8, text string, i int, states *[lanes]int32) int {
	n := len(text) / lanes
	t0, t1, t2, t3 := text[:n], text[n:][:n], text[2*n:][:n], text[3*n:][:n]
	for ; uint(i) < uint(n); i++ {
		e0 := atomic.LoadInt32(&cells[uint32(states[0])+uint32(classOf[t0[i]])])
		e1 := atomic.LoadInt32(&cells[uint32(states[1])+uint32(classOf[t1[i]])])
		e2 := atomic.LoadInt32(&cells[uint32(states[2])+uint32(classOf[t2[i]])])
		e3 := atomic.LoadInt32(&cells[uint32(states[3])+uint32(classOf[t3[i]])])
		if (e0-1)|(e1-1)|(e2-1)|(e3-1) < 0 {
			break
		}
		states[0], states[1], states[2], states[3] = e0, e1, e2, e3
	}
	return i
}

// Walk adds to h the expressions that may match at pos, which is where the search
// began if isOrigin. It reads at most sketch.MaxOpening bytes, and gives those
// that are undecided by then the benefit of the doubt. The result is void if m stops.
func (s *Scanner) Walk(text string, pos int, isOrigin bool, h *Hits, m *meter.Meter) {
	piece := text[pos:min(pos+sketch.MaxOpening, len(text))]
	for again := true; again && m.Err() == nil; {
		l := s.layout.Load()
		l.assume(h)
		again = false
		for _, a := range l.automata {
			p := pass{automaton: a, scanner: s, table: a.table.Load(), hits: h, meter: m}
			state, i := a.start(text, pos), 0
			if isOrigin {
				state += a.toOrigin
			}
			for ; state != 0; i++ {
				symbol := a.restSymbol()
				if i, state = glide(p.table.cells, a.classOf, piece, i, state); i < len(piece) {
					symbol = int32(a.classOf[piece[i]])
				} else if pos+i == len(text) {
					symbol = a.endSymbol()
				}
				state = p.step(state, symbol)
			}
			s.count(h, i)
			m.Pass(i)
			again = again || p.stopped
		}
	}
}
