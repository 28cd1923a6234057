package multidfa

// This file holds the states that scans have needed so far.

import (
	"slices"
	"sync/atomic"
)

// A table has a column for each class, and in it an edge for each state. Text uses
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
	columnOf [256]uint32 // where the column of each byte's class starts
	*generation
}

// deadEvent is the event that has no IDs, and ends a scan.
const deadEvent = 1

func newTable(a *alphabet, height, events int, g *generation) *table {
	// An odd number of cache lines keeps the columns from competing for the same ones.
	const line = 16
	height = ((height/line + 1) | 1) * line
	t := &table{cells: make([]int32, height*a.width()), events: make([]int32, events), height: uint32(height), generation: g}
	for b, class := range a.classes.classOf {
		t.columnOf[b] = uint32(class) * t.height
	}
	return t
}

func (t *table) cell(state, class int32) *int32 {
	return &t.cells[uint32(class)*t.height+uint32(state)]
}

// edge returns the edge from a state on a byte.
func (t *table) edge(state int32, b byte) int32 {
	return atomic.LoadInt32(&t.cells[t.columnOf[b]+uint32(state)])
}

// grown returns a copy of t with more room. Nothing may write to t meanwhile.
func (t *table) grown(a *alphabet, height, events int) *table {
	larger := newTable(a, height, events, t.generation)
	for class := range uint32(a.width()) {
		copy(larger.cells[class*larger.height:], t.cells[class*t.height:][:t.states()])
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

// A generation gives the states their numbers, which hold in all its tables. It ends when
// they have no more room. Only the holder of the automaton's lock looks into one.
type generation struct {
	keys      []int32 // for each state its context, and its nodes
	keyStart  []int32 // of each state, and then the end
	index     []int32 // the states, by hash
	eventsEnd int

	misses  int64
	scanned int64 // the Scanner's count, when it began
}

func newGeneration(scanned int64) *generation {
	return &generation{keyStart: []int32{0, 0}, index: make([]int32, 16), eventsEnd: deadEvent + 2, scanned: scanned}
}

// states returns their number, with the 0 that is none.
func (g *generation) states() int { return len(g.keyStart) - 1 }

// key returns what makes a state what it is.
func (g *generation) key(state int32) (context int32, nodes []node) {
	key := g.keys[g.keyStart[state]:g.keyStart[state+1]]
	return key[0], key[1:]
}

// slot returns where the index has the state with a key, or would have.
func (g *generation) slot(context int32, nodes []node) *int32 {
	const golden = 0x9E3779B97F4A7C15
	hash := uint64(context+1) * golden
	for _, n := range nodes {
		hash = (hash ^ hash>>32 ^ uint64(n)) * golden
	}
	for i := uint32(hash >> 32); ; i++ {
		slot := &g.index[i&uint32(len(g.index)-1)]
		if *slot == 0 {
			return slot
		}
		if c, n := g.key(*slot); c == context && slices.Equal(n, nodes) {
			return slot
		}
	}
}

// intern returns the state with a key.
func (g *generation) intern(context int32, nodes []node) int32 {
	slot := g.slot(context, nodes)
	if *slot != 0 {
		return *slot
	}
	state := int32(g.states())
	g.keys = append(append(g.keys, context), nodes...)
	*slot, g.keyStart = state, append(g.keyStart, int32(len(g.keys)))
	if 2*g.states() > len(g.index) {
		g.index = make([]int32, 2*len(g.index))
		for old := int32(1); old <= state; old++ {
			*g.slot(g.key(old)) = old
		}
	}
	return state
}
