package multidfa

// This file shares the expressions out among automata. One has them all, unless its
// states multiply until it spends its time making them. Then two take its place,
// each with half of the expressions and so with far fewer states.

import (
	"slices"
	"sync"
	"sync/atomic"

	"github.com/regex/regex/internal/core/scan"
)

const (
	maxAutomata = 16

	// An automaton that thrashes and cannot be split is given up if it has at most
	// this many expressions. To run their patterns one by one is then quicker.
	maxGivenUp = 128

	// firstPatience is the bytes scanned after which one automaton is tried again, since
	// the subjects that were too much for it may be long gone.
	firstPatience = 256 << 20
)

// A Scanner looks for the expressions of a Builder. It is safe for concurrent use.
type Scanner struct {
	layout      atomic.Pointer[layout]
	accelerator *scan.Finder // nil if it would not pay
	anchored    bool

	nfa      *nfa
	ids      []int32
	capacity capacity

	scanned atomic.Int64 // the bytes that each automaton has scanned, less what Hits have yet to report

	mu       sync.Mutex // guards changes of the layout, and the rest
	patience int64
}

// A layout is immutable.
type layout struct {
	automata []*automaton
	givenUp  []int32
	expires  int64 // in bytes scanned; 0 for never
}

// Anywhere returns a Scanner for Scan, or nil if there is nothing to look for.
// superset.Origin holds everywhere in it.
func (b *Builder) Anywhere() *Scanner {
	s := b.scanner(false, defaultCapacity)
	if s != nil {
		s.accelerator = newAccelerator(s.nfa)
	}
	return s
}

// Anchored returns a Scanner for Walk, or nil if there is nothing to look for.
func (b *Builder) Anchored() *Scanner { return b.scanner(true, defaultCapacity) }

func (b *Builder) scanner(anchored bool, c capacity) *Scanner {
	if len(b.ids) == 0 {
		return nil
	}
	s := &Scanner{anchored: anchored, nfa: b.finish(), ids: sorted(b.ids), capacity: c, patience: firstPatience}
	s.unite()
	return s
}

func (s *Scanner) unite() {
	s.layout.Store(&layout{automata: []*automaton{newAutomaton(s.nfa, s.ids, s)}})
}

// split replaces an automaton that thrashes, if anything would be better.
func (s *Scanner) split(a *automaton) {
	s.mu.Lock()
	defer s.mu.Unlock()
	old := s.layout.Load()
	i := slices.Index(old.automata, a)
	if i < 0 {
		return
	}
	l := &layout{slices.Delete(slices.Clone(old.automata), i, i+1), old.givenUp, s.scanned.Load() + s.patience}
	switch half := len(a.ids) / 2; {
	case half > 0 && len(old.automata) < maxAutomata:
		for _, ids := range [][]int32{a.ids[:half], a.ids[half:]} {
			l.automata = append(l.automata, newAutomaton(a.nfa.only(ids), ids, s))
		}
	case len(a.ids) <= maxGivenUp:
		l.givenUp = slices.Concat(old.givenUp, a.ids)
	default:
		a.thrashes.Store(false)
		return
	}
	s.layout.Store(l)
}

func (s *Scanner) addScanned(bytes int) {
	scanned := s.scanned.Add(int64(bytes))
	if l := s.layout.Load(); l.expires != 0 && scanned > l.expires && s.mu.TryLock() {
		defer s.mu.Unlock()
		if s.layout.Load() == l {
			s.patience = min(2*s.patience, 1<<60)
			s.unite()
		}
	}
}
