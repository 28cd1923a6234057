package multidfa

// This file holds the states that scans have needed so far. To follow an edge takes
// no lock. To compute one does, and the edge is stored last of all, so a scan that
// sees it sees what it leads to.

import (
	"slices"
	"sync"
	"sync/atomic"
)

// A table holds states and events, each known by the index of its first cell.
//
//	state  an edge for each symbol; the context; the number of nodes; the nodes
//	event  the next state, or 0 if nothing more can match; the number of IDs; the IDs
//
// An edge is a state, or an event negated, or 0 if it has not been computed. A
// table that is outgrown stays as it is for the scans that still read it.
type table struct {
	cells []int32
	era   int // states have the same indexes in all tables of an era
}

// Every table opens with the event that ends a scan, and the states that start one.
const (
	deadEvent  = 1
	firstState = 3
)

// An automaton is the deterministic form of a graph.
type automaton struct {
	table   atomic.Pointer[table]
	classOf *[256]uint8
	starts  [257]int32 // by the byte before, and then for none
	// toOrigin is added to a start where the search began.
	toOrigin int32
	// States below busy are starts.
	busy int32
	ids  []int32

	thrashes atomic.Bool // it has filled its capacity faster than it can repay
	traffic  *atomic.Int64

	mu sync.Mutex // guards the rest
	stepper
	index    []int32 // the states, by hash
	states   int
	used     int32
	capacity int32 // in cells
	misses   int64 // in this era
	began    int64 // the traffic when that did
}

// minCapacity is the bytes that any automaton may fill. One with a large graph may
// have a state for each node, up to maxCapacity.
const (
	minCapacity = 2 << 20
	maxCapacity = 64 << 20
)

func newAutomaton(g *graph, ids []int32, s *Scanner) *automaton {
	a := &automaton{ids: ids, traffic: &s.traffic}
	a.stepper = stepper{graph: g, alphabet: newAlphabet(g), anchored: s.anchored, pinned: g.isPinned()}
	a.classOf = &a.symbols.classOf
	a.capacity = int32(min(int64(s.least/4)+int64(g.nodes())*int64(a.width()+8), int64(s.most/4)))

	size := a.width() + 2
	if a.anchored {
		size++
		a.toOrigin = (a.edgeContext() + 1) * size
	}
	for b, context := range a.contexts.classOf {
		a.starts[b] = firstState + int32(context)*size
	}
	a.starts[256] = firstState + a.edgeContext()*size
	a.busy = a.starts[256] + size + a.toOrigin
	a.empty(0)
	return a
}

// width returns the number of edges of a state.
func (a *automaton) width() int32 { return a.restSymbol() + 1 }

// start returns the state in which a scan from pos begins.
func (a *automaton) start(text string, pos int) int32 {
	if pos == 0 {
		return a.starts[256]
	}
	return a.starts[text[pos-1]]
}

func (a *automaton) empty(era int) *table {
	t := &table{make([]int32, 2*a.busy+256), era}
	a.index, a.states, a.used, a.fromRoot = make([]int32, 16), 0, firstState, map[[2]int32]outcome{}
	a.misses, a.began = 0, a.traffic.Load()
	for _, offset := range []int32{0, origin} {
		for context := range a.edgeContext() + 1 {
			if a.anchored {
				a.intern(t, context+offset, []node{root})
			} else {
				a.intern(t, context, nil)
			}
		}
	}
	a.table.Store(t)
	return t
}

// key returns what makes a state what it is.
func (a *automaton) key(t *table, state int32) (context int32, nodes []node) {
	key := t.cells[state+a.width():]
	return key[0], key[2 : 2+key[1]]
}

// slot returns where the index has the state with a key, or would have.
func (a *automaton) slot(t *table, context int32, nodes []node) *int32 {
	const golden = 0x9E3779B97F4A7C15
	hash := uint64(context+1) * golden
	for _, n := range nodes {
		hash = (hash ^ hash>>32 ^ uint64(n)) * golden
	}
	for i := uint32(hash >> 32); ; i++ {
		slot := &a.index[i&uint32(len(a.index)-1)]
		if *slot == 0 {
			return slot
		}
		if c, n := a.key(t, *slot); c == context && slices.Equal(n, nodes) {
			return slot
		}
	}
}

// intern returns the state with a key. The table has room for it.
func (a *automaton) intern(t *table, context int32, nodes []node) int32 {
	slot := a.slot(t, context, nodes)
	if *slot != 0 {
		return *slot
	}
	state := a.used
	*slot, a.used = state, a.used+a.width()
	a.record(t, context, nodes)
	if a.states++; 2*a.states > len(a.index) {
		old := a.index
		a.index = make([]int32, 4*len(old))
		for _, state := range old {
			if state != 0 {
				context, nodes := a.key(t, state)
				*a.slot(t, context, nodes) = state
			}
		}
	}
	return state
}

// record adds an event, or the key of a state, and returns its index.
func (a *automaton) record(t *table, head int32, list []int32) int32 {
	at := a.used
	t.cells[at], t.cells[at+1] = head, int32(len(list))
	a.used += 2 + int32(copy(t.cells[at+2:], list))
	return at
}

// makeRoom returns a table with room for some more cells.
func (a *automaton) makeRoom(cells int32) *table {
	// An edge takes about as long to compute as this many bytes do to scan.
	const missCost = 100
	t := a.table.Load()
	if a.used+cells > a.capacity && a.used > a.busy {
		if a.traffic.Load()-a.began < missCost*a.misses {
			a.thrashes.Store(true)
		}
		t = a.empty(t.era + 1)
	}
	if needed := a.used + cells; int(needed) > len(t.cells) {
		larger := &table{make([]int32, max(min(2*needed, a.capacity), needed)), t.era}
		copy(larger.cells, t.cells[:a.used]) // only the holder of the lock writes
		a.table.Store(larger)
		return larger
	}
	return t
}

// compute returns the edge from a state of old on a symbol, the table that it
// belongs to, and the arcs that had to be looked at.
func (a *automaton) compute(old *table, state, symbol int32) (t *table, edge int32, work int) {
	a.mu.Lock()
	defer a.mu.Unlock()
	if t = a.table.Load(); t.era == old.era && t.cells[state+symbol] != 0 {
		return t, t.cells[state+symbol], 0
	}
	a.work = 0
	a.misses++
	context, nodes := a.key(old, state)
	out := a.step(nodes, context, symbol)
	if t = a.makeRoom(2*a.width() + 6 + int32(len(nodes)+len(out.nodes)+len(out.ids))); t.era != old.era {
		state = a.intern(t, context, nodes)
	}
	if symbol < a.endSymbol() && (len(out.nodes) > 0 || !a.anchored && !a.pinned) {
		edge = a.intern(t, int32(a.contexts.classOf[a.symbols.member[symbol]]), out.nodes)
	}
	if len(out.ids) > 0 {
		edge = -a.record(t, edge, out.ids)
	} else if edge == 0 {
		edge = -deadEvent
	}
	atomic.StoreInt32(&t.cells[state+symbol], edge)
	return t, edge, a.work
}
