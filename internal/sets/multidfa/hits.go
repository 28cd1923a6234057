package multidfa

import (
	"slices"
	"sync/atomic"

	"github.com/regex/regex/internal/core/meter"
)

// What the work of a scan costs.
const (
	byteCost     = 5 * meter.Nanosecond / 4
	laneByteCost = 5 * meter.Nanosecond / 8
	eventCost    = 14 * meter.Nanosecond
	missCost     = 250 * meter.Nanosecond
	arcCost      = 8 * meter.Nanosecond // in a miss
)

// Hits is the IDs that scans have found, and the scratch space of those scans. It is
// not safe for concurrent use.
type Hits struct {
	Has []uint8 // by ID: 1 if it has been found, and otherwise 0

	// Vague says that some are there only because they were not looked for.
	Vague bool

	// Cost adds up the work of the scans, and MissCost that of computing edges. See meter.Nanosecond.
	Cost, MissCost int64

	list       []int32 // with room for one more than all
	count      int
	unreported int // see Scanner.scanned

	ends ends
	pass
}

// ends records where some IDs were found.
type ends struct {
	wanted []bool // by ID; nil for none
	most   int32  // for one ID
	base   int
	times  []int32 // by ID
	list   []End
}

// An End says that an expression matched up to the byte at an offset, with or without
// that byte: a test at its end has to see what follows.
type End struct{ ID, Offset int32 }

// A pass is the state of one automaton's scan of a subject.
type pass struct {
	automaton *automaton
	table     *table
	meter     *meter.Meter

	// stopped says that the meter has ended the search, or that the automaton is no
	// longer in the layout.
	stopped bool
}

// Reset clears h, and makes room for the IDs below n. Scans are counted by m, and their
// results are void if it stops.
func (h *Hits) Reset(n int, m *meter.Meter) {
	h.Clear()
	if cap(h.Has) < n || h.list == nil {
		h.Has, h.list, h.ends.times = make([]uint8, n), make([]int32, n+1), make([]int32, n)
	}
	h.Has, h.meter = h.Has[:n], m
}

// Release lets go of the Scanner.
func (h *Hits) Release() { h.automaton, h.table = nil, nil }

// Locate has the scans up to the next Clear record where the wanted IDs end, as offsets
// from base. They give up on an ID that they find more than most times.
func (h *Hits) Locate(wanted []bool, most, base int) {
	h.ends.wanted, h.ends.most, h.ends.base = wanted, int32(most), base
}

// Ends returns what Locate asked for, in no order and with repetitions.
func (h *Hits) Ends() []End { return h.ends.list }

// Located reports whether Ends has all of those for an ID.
func (h *Hits) Located(id int32) bool {
	return h.ends.wanted != nil && h.ends.wanted[id] && h.ends.times[id] <= h.ends.most && !h.Vague
}

// List returns the IDs, in no order and each once.
func (h *Hits) List() []int32 { return h.list[:h.count] }

// Clear forgets the IDs, in time proportional to their number.
func (h *Hits) Clear() {
	for _, id := range h.List() {
		h.Has[id], h.ends.times[id] = 0, 0
	}
	h.count, h.Vague, h.ends.wanted, h.ends.list = 0, false, nil, h.ends.list[:0]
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
// The edge is for the byte at pos.
func (h *Hits) note(edge int32, pos int) int32 {
	event := h.table.events[-edge:]
	ids := event[2 : 2+event[1]]
	h.add(ids)
	if h.ends.wanted != nil {
		h.ends.add(ids, pos)
	}
	h.Cost += eventCost
	return event[0]
}

func (e *ends) add(ids []int32, pos int) {
	for _, id := range ids {
		if e.wanted[id] && e.times[id] <= e.most {
			e.times[id]++
			e.list = append(e.list, End{id, int32(pos - e.base)})
		}
	}
}

// begin starts the pass of an automaton.
func (h *Hits) begin(a *automaton) {
	h.automaton, h.table, h.stopped = a, a.table.Load(), false
}

// step follows any edge, and returns the next state or 0.
func (h *Hits) step(state, class int32, pos int) int32 {
	edge := atomic.LoadInt32(h.table.cell(state, class))
	if edge == 0 {
		edge = h.miss(state, class)
	}
	return h.arrive(edge, pos)
}

// arrive follows an edge that has been computed.
func (h *Hits) arrive(edge int32, pos int) int32 {
	if edge < 0 {
		return h.note(edge, pos)
	}
	return edge
}

func (h *Hits) class(b byte) int32 { return int32(h.automaton.classes.classOf[b]) }

// miss computes an edge. If the pass stops, it is one that leads nowhere.
func (h *Hits) miss(state, class int32) int32 {
	const missBytes = 64 // what the meter takes a miss for, and each arc for one more
	a := h.automaton
	t, edge, work := a.compute(h.table, state, class)
	h.table, h.MissCost = t, h.MissCost+missCost+int64(work)*arcCost
	if a.thrashes.Load() {
		a.scanner.split(a)
		h.stopped = !slices.Contains(a.scanner.layout.Load().automata, a)
	}
	h.stopped = !h.meter.Pass(missBytes+work) || h.stopped
	if h.stopped {
		return -deadEvent
	}
	return edge
}

// passed notes that some bytes have been scanned, and reports whether the search
// goes on. Goroutines would fight over Scanner.scanned if each subject were added to it.
func (h *Hits) passed(s *Scanner, bytes int) bool {
	h.unreported += bytes
	if h.unreported >= chunk {
		s.addScanned(h.unreported)
		h.unreported = 0
	}
	return h.meter.Pass(bytes)
}
