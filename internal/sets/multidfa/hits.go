package multidfa

import (
	"slices"
	"sync/atomic"

	"github.com/regex/regex/internal/core/meter"
)

// Hits is the IDs that scans have found, and the scratch space of those scans. It is
// not safe for concurrent use.
type Hits struct {
	Has []uint8 // by ID: 1 if it has been found, and otherwise 0

	// Vague says that some are there only because they were not looked for.
	Vague bool

	list  []int32 // with room for one more than all
	count int
	owed  int // see Scanner.traffic

	// The rest is the state of one automaton's pass over a subject.
	automaton *automaton
	table     *table
	meter     *meter.Meter

	// stopped says that the meter has ended the search, or that the automaton is no
	// longer in the layout.
	stopped bool
}

// NewHits returns room for the IDs below n. Scans are counted by m, and their
// results are void if it stops.
func NewHits(n int, m *meter.Meter) Hits {
	return Hits{Has: make([]uint8, n), list: make([]int32, n+1), meter: m}
}

// List returns the IDs, in no order and each once.
func (h *Hits) List() []int32 { return h.list[:h.count] }

// Clear forgets the IDs, in time proportional to their number.
func (h *Hits) Clear() {
	for _, id := range h.List() {
		h.Has[id] = 0
	}
	h.count, h.Vague = 0, false
}

// add has no branch on whether an ID is new, which could not be predicted.
func (h *Hits) add(ids []int32) {
	for _, id := range ids {
		h.list[h.count] = id
		h.count += int(1 - h.Has[id])
		h.Has[id] = 1
	}
}

// note adds the IDs of the event that an edge stands for, and returns its next state.
func (h *Hits) note(edge int32) int32 {
	event := h.table.events[-edge:]
	h.add(event[2 : 2+event[1]])
	return event[0]
}

// begin starts the pass of an automaton.
func (h *Hits) begin(a *automaton) {
	h.automaton, h.table, h.stopped = a, a.table.Load(), false
}

// step follows any edge, and returns the next state or 0.
func (h *Hits) step(state, symbol int32) int32 {
	edge := atomic.LoadInt32(h.table.cell(state, symbol))
	if edge == 0 {
		edge = h.miss(state, symbol)
	}
	return h.arrive(edge)
}

// arrive follows an edge that has been computed.
func (h *Hits) arrive(edge int32) int32 {
	if edge < 0 {
		return h.note(edge)
	}
	return edge
}

func (h *Hits) symbol(b byte) int32 { return int32(h.automaton.symbols.classOf[b]) }

// miss computes an edge. If the pass stops, it is one that leads nowhere.
func (h *Hits) miss(state, symbol int32) int32 {
	const missBytes = 64 // what the meter takes a miss for, and each arc for one more
	a := h.automaton
	t, edge, work := a.compute(h.table, state, symbol)
	if h.table = t; a.thrashes.Load() {
		a.scanner.relieve(a)
		h.stopped = !slices.Contains(a.scanner.layout.Load().automata, a)
	}
	if h.stopped = !h.meter.Pass(missBytes+work) || h.stopped; h.stopped {
		return -deadEvent
	}
	return edge
}

// passed notes that some bytes have been scanned, and reports whether the search
// goes on. Goroutines would fight over the traffic if each subject were added to it.
func (h *Hits) passed(s *Scanner, bytes int) bool {
	if h.owed += bytes; h.owed >= chunk {
		s.addTraffic(h.owed)
		h.owed = 0
	}
	return h.meter.Pass(bytes)
}
