package multidfa

import (
	"sync"
	"sync/atomic"
)

// An automaton is the deterministic form of an NFA. To follow an edge takes no
// lock. To compute one does, and the edge is stored last of all, so a scan that sees
// it sees what it leads to.
type automaton struct {
	table atomic.Pointer[table]

	// The first states of every generation are those in which scans start.
	starts   [257]int16 // by the byte before, and then for none
	toOrigin int32      // what to add to one where the search began
	busy     int32      // the first state that is not one

	ids      []int32
	scanner  *Scanner
	thrashes atomic.Bool // it has filled its capacity faster than it can repay

	mu sync.Mutex // guards the stepper's scratch space, and the generations
	stepper
	capacity int // in cells
}

// A capacity says how many bytes an automaton may fill: least, and enough for a
// state for each node of its NFA, but no more than most.
type capacity struct{ least, most int }

var defaultCapacity = capacity{2 << 20, 64 << 20}

func newAutomaton(g *nfa, ids []int32, s *Scanner) *automaton {
	a := &automaton{ids: ids, scanner: s}
	a.stepper = stepper{nfa: g, alphabet: newAlphabet(g), anchored: s.anchored, pinned: g.isPinned()}
	a.capacity = int(min(int64(s.capacity.least/4)+int64(g.nodes())*int64(a.width()+stateCells), int64(s.capacity.most/4)))
	for b, context := range a.contexts.classOf {
		a.starts[b] = 1 + int16(context)
	}
	a.starts[256] = 1 + int16(a.edgeContext())
	if a.anchored {
		a.toOrigin = a.edgeContext() + 1
	}
	a.busy = int32(a.empty().states())
	return a
}

// stateCells is about what a state takes besides its edges and its nodes.
const stateCells = 6

// start returns the state in which a scan from pos begins.
func (a *automaton) start(text string, pos int) int32 {
	if pos == 0 {
		return int32(a.starts[256])
	}
	return int32(a.starts[text[pos-1]])
}

// empty starts a generation.
func (a *automaton) empty() *table {
	gen := newGeneration(a.scanner.scanned.Load())
	for _, offset := range []int32{0, origin} {
		for context := range a.edgeContext() + 1 {
			if a.anchored {
				gen.intern(context+offset, []node{root})
			} else {
				gen.intern(context, nil)
			}
		}
	}
	a.rootSteps = map[[2]int32]outcome{}
	t := newTable(&a.alphabet, gen.states(), gen.eventsEnd, gen)
	a.table.Store(t)
	return t
}

// makeRoom returns a table with room for two more states, and an event with so many IDs.
func (a *automaton) makeRoom(ids int) *table {
	// An edge takes about as long to compute as this many bytes do to scan.
	const missBytes = 100
	t, perState := a.table.Load(), a.width()+stateCells
	if t.states()*perState+len(t.keys)+t.eventsEnd > a.capacity {
		s := a.scanner
		if s.scanned.Load()-t.scanned < missBytes*t.misses*int64(len(s.layout.Load().automata)) {
			a.thrashes.Store(true)
		}
		t = a.empty()
	}
	states, events := t.states()+2, t.eventsEnd+2+ids
	if states > int(t.height) || events > len(t.events) {
		t = t.grown(&a.alphabet, max(min(2*states, a.capacity/perState), states), max(3*events, len(t.events)))
		a.table.Store(t)
	}
	return t
}

// compute returns the edge from a state of old on a class, the table that it
// belongs to, and the arcs that had to be looked at.
func (a *automaton) compute(old *table, state, class int32) (t *table, edge int32, work int) {
	a.mu.Lock()
	defer a.mu.Unlock()
	t = a.table.Load()
	if t.generation == old.generation && *t.cell(state, class) != 0 {
		return t, *t.cell(state, class), 0
	}
	a.work = 0
	context, nodes := old.key(state)
	out := a.step(nodes, context, class)
	t = a.makeRoom(len(out.ids))
	if t.generation != old.generation {
		state = t.intern(context, nodes)
	}
	t.misses++
	if class < a.endClass() && (len(out.nodes) > 0 || !a.anchored && !a.pinned) {
		edge = t.intern(int32(a.contexts.classOf[a.classes.member[class]]), out.nodes)
	}
	if len(out.ids) > 0 {
		edge = t.addEvent(edge, out.ids)
	} else if edge == 0 {
		edge = -deadEvent
	}
	atomic.StoreInt32(t.cell(state, class), edge)
	return t, edge, a.work
}
