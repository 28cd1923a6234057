package dfa

import (
	"slices"
	"unicode/utf8"

	"github.com/regex/regex/internal/scan"
)

const (
	defaultCapacity = 4 << 20

	// A full cache must have served this many bytes for each edge that it
	// computed, or another engine will do better.
	minBytesPerEdge = 8

	// Storing an edge takes as long as following this many paths, so an edge
	// that took more of them counts as several.
	pathsPerEdge = 64

	// pollInterval is the work between two calls of Interrupted, in bytes
	// scanned. Following a path counts as pathWork of them.
	pollInterval = 1 << 17
	pathWork     = 8
)

// A stateID is the index of a state's first edge.
type stateID uint32

// dead is the state with no thread and none to come.
const dead stateID = 0

type edgeFlags uint32

const (
	edgeKnown   edgeFlags = 1 << iota // the edge has been computed
	edgeMatch                         // a match ends before this character
	edgeTracked                       // its start is that of the latest edgeFresh
	edgeFresh                         // every attempt that began before this character has failed

	// An edge that ends a search with a match that is tracked and not empty may
	// lead on to where the next search is after the same character.
	edgeRestart

	// Each loop tests one of these, to know whether it may follow the edge.
	spanGoesOn     // the state is not dead
	earliestGoesOn // nor is there a match
	batchGoesOn    // the state is not dead, or the edge has edgeRestart
)

type edge struct {
	to    stateID
	flags edgeFlags
}

type state struct {
	key  string
	loop *scan.Class // bytes on which the state stays as it is; nil until needed
}

// A Cache holds the part of an automaton that searches have needed so far. It
// is not safe for concurrent use, and keeps no reference to a subject.
type Cache struct {
	// Interrupted, if it is set, is called often during a long search, which
	// ends if it returns true.
	Interrupted func() bool

	edges  []edge
	starts [numKinds][]stateID // by the class before; dead if not yet known
	stepper

	states []state
	ids    map[string]stateID
	key    []byte

	capacity int
	size     int   // bytes in use
	computed int   // edges, since the cache was last emptied
	scanned  int64 // bytes, since then
	unpolled int
}

// NewCache returns an empty cache.
func (a *Automaton) NewCache() *Cache {
	c := &Cache{stepper: stepper{Automaton: a}, ids: map[string]stateID{}, capacity: defaultCapacity}
	starts := make([]stateID, int(numKinds)*a.classes)
	for k := range c.starts {
		c.starts[k] = starts[k*a.classes:][:a.classes]
	}
	c.edges = make([]edge, 0, 4*a.classes)
	c.empty()
	return c
}

func (c *Cache) empty() {
	for _, starts := range c.starts {
		clear(starts)
	}
	clear(c.ids)
	clear(c.states)
	clear(c.openings)
	c.edges, c.states = c.edges[:0], c.states[:0]
	c.size, c.openingBytes, c.computed, c.scanned = 0, 0, 0, 0
	c.add(string((&node{}).appendKey(nil)))
}

func (c *Cache) add(key string) stateID {
	const edgeSize, overhead = 8, 80
	n := len(c.edges)
	if n+c.classes > cap(c.edges) {
		c.edges = slices.Grow(c.edges, max(c.classes, min(n, c.capacity/edgeSize-n)))
	}
	c.edges = c.edges[:n+c.classes]
	clear(c.edges[n:])
	c.states = append(c.states, state{key: key})
	c.ids[key] = stateID(n)
	c.size += len(key) + edgeSize*c.classes + overhead
	return stateID(n)
}

func (c *Cache) intern(n *node) stateID {
	if n.isDead() {
		return dead
	}
	c.key = n.appendKey(c.key[:0])
	if id, ok := c.ids[string(c.key)]; ok {
		return id
	}
	return c.add(string(c.key))
}

func (c *Cache) state(id stateID) *state { return &c.states[int(id)/c.classes] }

// start returns the state in which a scan begins after a character of class k.
func (c *Cache) start(kind kind, k class) stateID {
	if id := c.starts[kind][k]; id != dead {
		return id
	}
	return c.newStart(kind, k)
}

func (c *Cache) newStart(kind kind, k class) stateID {
	p := c.program(kind)
	c.to = node{kind: kind, context: p.context[k], threads: c.to.threads[:0]}
	// An attempt would not join at the LF of a CRLF, but the first is always made.
	if kind != kindSearching || c.has(setCR, k) {
		c.to.threads = append(c.to.threads, p.start)
		if kind < kindLongest {
			c.to.tracked = 1
		}
	}
	id := c.intern(&c.to)
	c.starts[kind][k] = id
	return id
}

// compute fills in the edge from a state on class k, and returns it. The
// present scan has read progress bytes that c.scanned does not yet count. The
// status is NoMatch unless the scan must end. Any other stateID may go stale.
func (c *Cache) compute(from stateID, k class, progress int) (edge, Status) {
	c.from.setKey(c.state(from).key)
	if c.size+c.openingBytes > c.capacity {
		thrashing := c.scanned+int64(progress) < minBytesPerEdge*int64(c.computed)
		c.empty()
		c.scanned = -int64(progress)
		if thrashing {
			return edge{}, GaveUp
		}
		from = c.intern(&c.from)
	}
	var e edge
	if k == classNoMore {
		if c.from.kind == kindSearching {
			c.from.kind = kindAnchored
		}
		e.to = c.intern(&c.from)
	} else if e.flags = c.step(k); k != classEdge {
		e.to = c.intern(&c.to)
	}
	e.flags |= edgeKnown
	if e.to != dead {
		if e.flags |= spanGoesOn | batchGoesOn; e.flags&edgeMatch == 0 {
			e.flags |= earliestGoesOn
		}
	} else if e.flags == edgeKnown|edgeMatch|edgeTracked && c.batches && k != classEdge {
		c.from = node{kind: kindSearching, context: c.from.context, threads: c.from.threads[:0]}
		if c.step(k)&edgeMatch == 0 {
			e = edge{c.intern(&c.to), e.flags | edgeRestart | batchGoesOn}
		}
	}
	c.edges[from+stateID(k)] = e
	c.computed += 1 + c.work/pathsPerEdge
	if c.poll(pathsPerEdge * pathWork) {
		return edge{}, Interrupted
	}
	return e, NoMatch
}

// poll counts work, and reports whether the search must end.
func (c *Cache) poll(work int) bool {
	c.unpolled += work + c.work*pathWork
	if c.work = 0; c.unpolled < pollInterval {
		return false
	}
	c.unpolled = 0
	return c.Interrupted != nil && c.Interrupted()
}

// maxLoopWork bounds the paths followed to learn on which bytes a state loops.
const maxLoopWork = 1 << 14

// loop returns bytes on which a forward state goes to itself, all with the
// given flags the first time it is asked, and with equal flags in any case.
func (c *Cache) loop(id stateID, flags edgeFlags) *scan.Class {
	st := c.state(id)
	if st.loop != nil {
		return st.loop
	}
	c.from.setKey(st.key)
	flags &= edgeMatch | edgeTracked | edgeFresh
	loops := make([]bool, c.classes)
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
	st.loop = scan.NewClass(set)
	c.size += 512
	return st.loop
}

// wideClasses returns the classes of the characters outside ASCII, with repeats.
func (a *alphabet) wideClasses() []class {
	i, found := slices.BinarySearch(a.starts, utf8.RuneSelf)
	if !found {
		i--
	}
	return a.owners[i:]
}
