package multidfa

// This file shares the expressions out among automata. One has them all, unless its
// states multiply until it spends its time making them. Then two take its place,
// each with half of the expressions and so with far fewer states.

import (
	"slices"
	"sync"
	"sync/atomic"

	"github.com/regex/regex/internal/meter"
)

const (
	maxAutomata = 16

	// An automaton that thrashes and cannot be split is given up if it has at most
	// this many expressions. To run their patterns one by one is then quicker.
	maxGivenUp = 128

	// firstPatience is the traffic after which one automaton is tried again, since
	// the subjects that were too much for it may be long gone.
	firstPatience = 256 << 20
)

// A Scanner looks for the expressions of a Builder. It is safe for concurrent use.
type Scanner struct {
	layout   atomic.Pointer[layout]
	skipper  *skipper // nil if it would not pay
	anchored bool

	graph       *graph
	ids         []int32
	least, most int // see minCapacity

	traffic atomic.Int64 // bytes scanned, but for those that Hits still owe

	mu       sync.Mutex // guards changes of the layout, and the rest
	patience int64
}

// A layout is immutable.
type layout struct {
	automata []*automaton
	givenUp  []int32
	expires  int64 // in traffic; 0 for never
}

// Anywhere returns a Scanner for Scan, or nil if there is nothing to look for.
// sketch.Origin holds everywhere in it.
func (b *Builder) Anywhere() *Scanner {
	s := b.scanner(false, minCapacity, maxCapacity)
	if s != nil {
		s.skipper = newSkipper(s.graph)
	}
	return s
}

// Anchored returns a Scanner for Walk, or nil if there is nothing to look for.
func (b *Builder) Anchored() *Scanner { return b.scanner(true, minCapacity, maxCapacity) }

func (b *Builder) scanner(anchored bool, least, most int) *Scanner {
	if len(b.ids) == 0 {
		return nil
	}
	s := &Scanner{anchored: anchored, graph: b.finish(), ids: slices.Sorted(slices.Values(b.ids)), least: least, most: most, patience: firstPatience}
	s.unite()
	return s
}

func (s *Scanner) unite() {
	s.layout.Store(&layout{automata: []*automaton{newAutomaton(s.graph, s.ids, s)}})
}

// relieve replaces an automaton that thrashes, if anything would be better.
func (s *Scanner) relieve(a *automaton) {
	s.mu.Lock()
	defer s.mu.Unlock()
	old := s.layout.Load()
	i := slices.Index(old.automata, a)
	if i < 0 {
		return
	}
	l := &layout{slices.Delete(slices.Clone(old.automata), i, i+1), old.givenUp, s.traffic.Load() + s.patience}
	switch half := len(a.ids) / 2; {
	case half > 0 && len(old.automata) < maxAutomata:
		for _, ids := range [][]int32{a.ids[:half], a.ids[half:]} {
			l.automata = append(l.automata, newAutomaton(a.graph.only(ids), ids, s))
		}
	case len(a.ids) <= maxGivenUp:
		l.givenUp = slices.Concat(old.givenUp, a.ids)
	default:
		a.thrashes.Store(false)
		return
	}
	s.layout.Store(l)
}

// count notes that some bytes have been scanned. Goroutines would fight over the
// total if each short subject were added to it.
func (s *Scanner) count(h *Hits, bytes int) {
	if h.owed += bytes; h.owed >= 1<<14 {
		s.settle(h)
	}
}

func (s *Scanner) settle(h *Hits) {
	traffic := s.traffic.Add(int64(h.owed))
	h.owed = 0
	if l := s.layout.Load(); l.expires != 0 && traffic > l.expires && s.mu.TryLock() {
		defer s.mu.Unlock()
		if s.layout.Load() == l {
			s.patience = min(2*s.patience, 1<<60)
			s.unite()
		}
	}
}

// Hits is the IDs that scans have found. It is the scratch space of one goroutine.
type Hits struct {
	List []int32 // in no order, and each once
	Has  []bool  // by ID

	// Vague says that some are there only because they were not looked for.
	Vague bool

	owed int // see Scanner.traffic
}

// NewHits returns room for the IDs below n.
func NewHits(n int) Hits { return Hits{Has: make([]bool, n)} }

// Clear forgets the IDs, in time proportional to their number.
func (h *Hits) Clear() {
	for _, id := range h.List {
		h.Has[id] = false
	}
	h.List, h.Vague = h.List[:0], false
}

func (h *Hits) add(ids []int32) {
	for _, id := range ids {
		if !h.Has[id] {
			h.Has[id], h.List = true, append(h.List, id)
		}
	}
}

// note adds the IDs of the event that an edge stands for, and returns its next state.
func (h *Hits) note(cells []int32, edge int32) int32 {
	event := cells[-edge:]
	h.add(event[2 : 2+event[1]])
	return event[0]
}

func (l *layout) assume(h *Hits) {
	if len(l.givenUp) > 0 {
		h.add(l.givenUp)
		h.Vague = true
	}
}

// A pass is one automaton's way through a subject.
type pass struct {
	*automaton
	scanner *Scanner
	table   *table
	hits    *Hits
	meter   *meter.Meter

	// stopped says that the meter has ended the search, or that the automaton is no
	// longer in the layout.
	stopped bool
}

// miss computes an edge. If the pass stops, it is one that leads nowhere.
func (p *pass) miss(state, symbol int32) (edge int32) {
	const missBytes = 64 // what the meter takes a miss for, and each arc for one more
	var work int
	p.table, edge, work = p.compute(p.table, state, symbol)
	if p.thrashes.Load() {
		p.scanner.relieve(p.automaton)
		p.stopped = !slices.Contains(p.scanner.layout.Load().automata, p.automaton)
	}
	if p.stopped = !p.meter.Pass(missBytes+work) || p.stopped; p.stopped {
		return -deadEvent
	}
	return edge
}

// step follows any edge, and returns the next state or 0.
func (p *pass) step(state, symbol int32) int32 {
	edge := atomic.LoadInt32(&p.table.cells[state+symbol])
	if edge == 0 {
		edge = p.miss(state, symbol)
	}
	if edge < 0 {
		return p.hits.note(p.table.cells, edge)
	}
	return edge
}
