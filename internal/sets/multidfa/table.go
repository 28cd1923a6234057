package multidfa

// This file holds the states that scans have needed so far.

import (
	"slices"
	"sync/atomic"
)

// A table has a column for each symbol, and in it an edge for each state. Text uses
// few of the columns, and the states that it needs most come early, so this keeps
// what a scan reads close together.
//
// An edge is a state, or 0 if it has not been computed, or the negated index of an
// event. That is the next state, or 0 if nothing more can match; a number of IDs;
// and those IDs.
//
// A table that is outgrown stays as it is, for the scans that still read it.
type table struct {
	cells    []int32
	events   []int32
	height   uint32      // of a column
	columnOf [256]uint32 // where the column of each byte's symbol starts
	*era
}

// deadEvent is the event that has no IDs, and ends a scan.
const deadEvent = 1

func newTable(a *alphabet, height, events int, e *era) *table {
	// An odd number of cache lines keeps the columns from competing for the same ones.
	const line = 16
	height = ((height/line + 1) | 1) * line
	t := &table{cells: make([]int32, height*a.width()), events: make([]int32, events), height: uint32(height), era: e}
	for b, symbol := range a.symbols.classOf {
		t.columnOf[b] = uint32(symbol) * t.height
	}
	return t
}

func (t *table) cell(state, symbol int32) *int32 {
	return &t.cells[uint32(symbol)*t.height+uint32(state)]
}

// edge returns the edge from a state on a byte.
func (t *table) edge(state int32, b byte) int32 {
	return atomic.LoadInt32(&t.cells[t.columnOf[b]+uint32(state)])
}

// grown returns a copy of t with more room. Nothing may write to t meanwhile.
func (t *table) grown(a *alphabet, height, events int) *table {
	larger := newTable(a, height, events, t.era)
	for symbol := range uint32(a.width()) {
		copy(larger.cells[symbol*larger.height:], t.cells[symbol*t.height:][:t.states()])
	}
	copy(larger.events, t.events)
	return larger
}

// addEvent returns the edge to a new event, for which the table has room.
func (t *table) addEvent(next int32, ids []int32) int32 {
	at := t.eventsEnd
	t.events[at], t.events[at+1] = next, int32(len(ids))
	t.eventsEnd += 2 + copy(t.events[at+2:], ids)
	return int32(-at)
}

// An era gives the states their numbers, which hold in all its tables. It ends when
// they have no more room. Only the holder of the automaton's lock looks into one.
type era struct {
	keys      []int32 // for each state its context, and its nodes
	keyStart  []int32 // of each state, and then the end
	index     []int32 // the states, by hash
	eventsEnd int

	misses  int64
	traffic int64 // when it began
}

func newEra(traffic int64) *era {
	return &era{keyStart: []int32{0, 0}, index: make([]int32, 16), eventsEnd: deadEvent + 2, traffic: traffic}
}

// states returns their number, with the 0 that is none.
func (e *era) states() int { return len(e.keyStart) - 1 }

// key returns what makes a state what it is.
func (e *era) key(state int32) (context int32, nodes []node) {
	key := e.keys[e.keyStart[state]:e.keyStart[state+1]]
	return key[0], key[1:]
}

// slot returns where the index has the state with a key, or would have.
func (e *era) slot(context int32, nodes []node) *int32 {
	const golden = 0x9E3779B97F4A7C15
	hash := uint64(context+1) * golden
	for _, n := range nodes {
		hash = (hash ^ hash>>32 ^ uint64(n)) * golden
	}
	for i := uint32(hash >> 32); ; i++ {
		slot := &e.index[i&uint32(len(e.index)-1)]
		if *slot == 0 {
			return slot
		}
		if c, n := e.key(*slot); c == context && slices.Equal(n, nodes) {
			return slot
		}
	}
}

// intern returns the state with a key.
func (e *era) intern(context int32, nodes []node) int32 {
	slot := e.slot(context, nodes)
	if *slot != 0 {
		return *slot
	}
	state := int32(e.states())
	e.keys = append(append(e.keys, context), nodes...)
	*slot, e.keyStart = state, append(e.keyStart, int32(len(e.keys)))
	if 2*e.states() > len(e.index) {
		e.index = make([]int32, 2*len(e.index))
		for old := int32(1); old <= state; old++ {
			*e.slot(e.key(old)) = old
		}
	}
	return state
}
