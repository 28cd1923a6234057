package dfa

// This file holds the states that searches have needed so far. To follow an edge
// takes no lock. To compute one does, and the edge is stored last of all, so a
// search that sees it sees its state too.

import (
	"slices"
	"sync"
	"sync/atomic"
	"unicode/utf8"

	"github.com/regex/regex/internal/core/scan"
	"github.com/regex/regex/internal/engine/nfa"
)

const defaultCapacity = 4 << 20

// A stateID is the index of a state's first edge.
type stateID uint32

// dead is the state with no thread and none to come.
const dead stateID = 0

type edgeFlags uint32

const (
	edgeKnown   edgeFlags = 1 << iota // the edge has been computed, and asks nothing
	edgeMatch                         // a match ends before this character
	edgeTracked                       // that match starts at the latest edge with edgeFresh
	edgeFresh                         // every attempt that began before this character has failed

	// An edge that ends a search with a match that is tracked and not empty may
	// lead on to where the next search is after the same character.
	edgeRestart

	// Each loop tests one of these, to know whether it may follow the edge.
	spanGoesOn     // the state is not dead
	earliestGoesOn // nor is there a match
	batchGoesOn    // the state is not dead, or the edge has edgeRestart

	// The edge leads to a state that asks a question, whose number is in the bits from
	// questionShift on. It has no other flag.
	edgeAsks

	questionShift = iota
)

// An edge has its state in the low half, and its flags in the high.
type edge uint64

func newEdge(to stateID, flags edgeFlags) edge { return edge(to) | edge(flags)<<32 }

func (e edge) to() stateID      { return stateID(e) }
func (e edge) flags() edgeFlags { return edgeFlags(e >> 32) }

// edges has a row for each state, and in it an edge for each class.
type edges []atomic.Uint64

func (es edges) at(id stateID, k class) edge { return edge(es[id+stateID(k)].Load()) }

type state struct {
	key  string
	loop atomic.Pointer[loop] // nil until needed
}

// A loop is the set of bytes on which a state leads to itself, by edges with the same flags.
// A vector scan can skip a run of them.
type loop struct {
	*scan.Class
	matches bool
}

// A table has room for some states, and gives their stateIDs a meaning. When it
// is full another takes its place, and it stays as it is for the searches that
// still read it.
type table struct {
	edges  edges
	starts []atomic.Uint32 // by kind and the class before; dead if not yet known
	states []*state
	era    int // how often the cache had been emptied
}

type cache struct {
	table atomic.Pointer[table]

	mu sync.Mutex // guards the rest
	stepper
	ids      map[string]stateID
	key      []byte
	capacity int
	size     int // bytes in use
}

func (c *cache) init(a *Automaton) {
	c.Automaton, c.capacity = a, defaultCapacity
	c.empty(0)
}

func (c *cache) newTable(states, era int) *table {
	return &table{make(edges, states*c.classes), make([]atomic.Uint32, int(numKinds)*c.classes), make([]*state, states), era}
}

func (c *cache) empty(era int) {
	c.ids, c.firstSteps, c.size, c.firstStepBytes = map[string]stateID{}, nil, 0, 0
	c.table.Store(c.newTable(8, era))
	c.add(string((&node{}).appendKey(nil)))
}

// makeRoom leaves room for the few states that one edge can bring.
func (c *cache) makeRoom() *table {
	const edgeSize, needed = 8, 4
	t := c.table.Load()
	switch n := len(c.ids); {
	case c.size+c.firstStepBytes > c.capacity:
		c.empty(t.era + 1)
	case n+needed > len(t.states):
		larger := c.newTable(max(min(2*n, c.capacity/edgeSize/c.classes), n)+2*needed, t.era)
		// Plain copies will do: only the holder of the lock writes.
		copy(larger.edges, t.edges)
		copy(larger.starts, t.starts)
		copy(larger.states, t.states)
		c.table.Store(larger)
	}
	return c.table.Load()
}

func (c *cache) add(key string) stateID {
	const edgeSize, overhead = 8, 96
	n := len(c.ids)
	c.table.Load().states[n] = &state{key: key}
	c.ids[key] = stateID(n * c.classes)
	c.size += len(key) + edgeSize*c.classes + overhead
	return stateID(n * c.classes)
}

func (c *cache) intern(n *node) stateID {
	if n.isDead() {
		return dead
	}
	c.key = n.appendKey(c.key[:0])
	if id, ok := c.ids[string(c.key)]; ok {
		return id
	}
	return c.add(string(c.key))
}

// start returns the state in which a scan begins after a character of class k.
func (c *cache) start(kind kind, k class) (*table, stateID) {
	c.mu.Lock()
	defer c.mu.Unlock()
	t, p := c.makeRoom(), c.program(kind)
	c.to = node{kind: kind, context: p.context[k], threads: c.to.threads[:0]}
	// An attempt would not join at the LF of a CRLF, but the first is always made.
	if kind != kindSearching || c.has(nfa.SetCR, k) {
		c.to.threads = append(c.to.threads, p.start)
		if kind < kindLongest {
			c.to.tracked = 1
		}
	}
	id := c.intern(&c.to)
	t.starts[int(kind)*c.classes+int(k)].Store(uint32(id))
	return t, id
}

// compute returns the edge from a state on class k, the table that it belongs
// to, and the paths that had to be followed.
func (c *cache) compute(from *state, k class) (*table, edge, int) {
	c.mu.Lock()
	defer c.mu.Unlock()
	t := c.makeRoom()
	c.from.setKey(from.key)
	id := c.intern(&c.from)
	if e := t.edges.at(id, k); e != 0 {
		return t, e, len(c.from.threads)
	}
	c.work = 0
	e := c.newEdge(k)
	t.edges[id+stateID(k)].Store(uint64(e))
	return t, e, c.work
}

// newEdge works out the edge from c.from on class k, which for a question is an answer.
func (c *cache) newEdge(k class) edge {
	asked := c.from.asking != noQuestion
	if asked {
		c.from.answers = append(c.from.answers, answer{c.from.asking, k == answerYes})
		c.from.asking, k = noQuestion, c.from.pending
	}
	var to stateID
	var flags edgeFlags
	if k == classNoMore {
		if c.from.kind == kindSearching {
			c.from.kind = kindAnchored
		}
		to = c.intern(&c.from)
	} else if flags = c.step(k); flags == edgeAsks {
		c.from.asking, c.from.pending = c.open, k
		return newEdge(c.intern(&c.from), edgeAsks|edgeFlags(c.open)<<questionShift)
	} else if k != classEdge {
		to = c.intern(&c.to)
	}
	flags |= edgeKnown
	if to != dead {
		flags |= spanGoesOn | batchGoesOn
		if flags&edgeMatch == 0 {
			flags |= earliestGoesOn
		}
	} else if flags == edgeKnown|edgeMatch|edgeTracked && c.batches && k != classEdge && !asked {
		c.from = node{kind: kindSearching, context: c.from.context, threads: c.from.threads[:0]}
		if c.step(k)&(edgeMatch|edgeAsks) == 0 {
			to, flags = c.intern(&c.to), flags|edgeRestart|batchGoesOn
		}
	}
	return newEdge(to, flags)
}

// maxLoopWork bounds the paths followed to learn on which bytes a state loops.
const maxLoopWork = 1 << 14

// findLoop finds bytes on which a state goes to itself with the given
// flags. It returns the paths that had to be followed.
func (c *cache) findLoop(st *state, flags edgeFlags) int {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.from.setKey(st.key)
	flags &= edgeMatch | edgeTracked | edgeFresh
	loops := make([]bool, c.classes)
	c.work = 0
	for k := firstClass; int(k) < c.classes && c.work < maxLoopWork; k++ {
		if c.step(k) == flags {
			c.key = c.to.appendKey(c.key[:0])
			loops[k] = string(c.key) == st.key
		}
	}
	loops[classWide] = c.decoder != nil && !slices.ContainsFunc(c.wideClasses(), func(k class) bool { return !loops[k] })
	var set scan.ByteSet
	for b, k := range c.bytes {
		if loops[k] {
			set.Add(byte(b))
		}
	}
	st.loop.CompareAndSwap(nil, &loop{scan.NewClass(set), flags&edgeMatch != 0})
	c.size += 512
	return c.work
}

// wideClasses returns the classes of the characters outside ASCII, with repeats.
func (a *alphabet) wideClasses() []class {
	i, found := slices.BinarySearch(a.starts, utf8.RuneSelf)
	if !found {
		i--
	}
	return a.owners[i:]
}
