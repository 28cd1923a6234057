package dfa

// This file divides the characters into classes, such that each set that a
// pattern tests is a union of classes. In byte mode they are byte classes. In UTF-8 mode they
// are character classes, and an edge reads a whole character.

import (
	"slices"

	"github.com/regex/regex/internal/charset"
	"github.com/regex/regex/internal/engine/nfa"
	"github.com/regex/regex/parse"
)

const (
	maxClasses       = 2048
	maxPartitionWork = 8 << 20
)

// A class is a column of the table of edges.
type class uint16

// The first columns stand for no characters.
const (
	classEdge   class = iota // before the subject's start, or after its end
	classWide                // a byte outside ASCII in UTF-8 mode, which has to be decoded
	classNoMore              // leads to the same state, but with no attempts to come
	firstClass
)

type alphabet struct {
	classes  int
	bytes    [256]class
	*decoder // nil in byte mode

	// The characters from starts[i] up to the next start are of class owners[i].
	starts []rune
	owners []class

	// A newline that ends the subject has a class of its own, final[k], since $
	// tells it from others of class k. newline is 0 if the pattern has no such anchor.
	newline parse.Newline
	final   map[class]class

	members []uint64 // a row of bits for each set
	rowSize int
}

func (a *alphabet) has(set nfa.SetID, k class) bool {
	return a.members[int(set)*a.rowSize+int(k>>6)]>>(k&63)&1 != 0
}

func (a *alphabet) include(set nfa.SetID, k class) {
	a.members[int(set)*a.rowSize+int(k>>6)] |= 1 << (k & 63)
}

// partition fills in the alphabet, and reports whether it is small enough.
func (a *alphabet) partition(sets []charset.Set, utf bool, finalNewline parse.Newline) bool {
	a.newline = finalNewline
	a.starts = append(make([]rune, 0, 4*len(sets)), 0)
	for _, set := range sets {
		for _, r := range charset.Ranges(set) {
			a.starts = append(a.starts, r.Lo, r.Hi+1)
		}
	}
	slices.Sort(a.starts)
	a.starts = slices.Compact(a.starts)
	if a.starts[len(a.starts)-1] > charset.MaxRune {
		a.starts = a.starts[:len(a.starts)-1]
	}
	if !a.refine(sets) {
		return false
	}

	if finalNewline != 0 {
		a.final = map[class]class{}
		for lo, hi := range sets[nfa.SetFinal].All() {
			for c := lo; c <= hi; c++ {
				if k := a.lookUp(c); a.final[k] == 0 {
					a.final[k] = class(a.classes)
					a.classes++
				}
			}
		}
	}
	a.rowSize = (a.classes + 63) / 64
	a.members = make([]uint64, len(sets)*a.rowSize)
	a.include(nfa.SetEdge, classEdge)
	for id := nfa.SetCR; int(id) < len(sets); id++ {
		for _, r := range charset.Ranges(sets[id]) {
			for _, k := range a.ownersOf(r) {
				a.include(id, k)
			}
		}
	}
	for k, twin := range a.final {
		a.include(nfa.SetFinal, twin)
		for id := nfa.SetCR; int(id) < len(sets); id++ {
			if a.has(id, k) {
				a.include(id, twin)
			}
		}
	}
	a.buildTables(utf)
	return true
}

func (a *alphabet) ownersOf(r charset.Range) []class {
	lo, _ := slices.BinarySearch(a.starts, r.Lo)
	n, _ := slices.BinarySearch(a.starts[lo:], r.Hi+1)
	return a.owners[lo : lo+n]
}

// refine starts from one class, and lets each set split those that it cuts.
func (a *alphabet) refine(sets []charset.Set) bool {
	type part struct {
		size, inside int
		moved        class // where the stretches inside the set go; 0 if undecided
	}
	a.owners = slices.Repeat([]class{firstClass}, len(a.starts))
	parts := make([]part, firstClass+1, int(firstClass)+len(sets)+1)
	parts[firstClass].size = len(a.starts)
	var cut []class
	work := 0
	for _, set := range sets {
		cut = cut[:0]
		for _, r := range charset.Ranges(set) {
			owners := a.ownersOf(r)
			work += 16 + len(owners)
			for _, k := range owners {
				if parts[k].inside++; parts[k].inside == 1 {
					cut = append(cut, k)
				}
			}
		}
		for _, k := range cut {
			p := &parts[k]
			inside := p.inside
			p.inside, p.moved = 0, k
			if inside < p.size {
				p.size, p.moved = p.size-inside, class(len(parts))
				parts = append(parts, part{size: inside})
			}
		}
		if len(parts) > maxClasses || work > maxPartitionWork {
			return false
		}
		for _, r := range charset.Ranges(set) {
			owners := a.ownersOf(r)
			for i, k := range owners {
				owners[i] = parts[k].moved
			}
		}
	}
	a.classes = len(parts)
	return true
}

func (a *alphabet) lookUp(c rune) class {
	i, found := slices.BinarySearch(a.starts, c)
	if !found {
		i--
	}
	return a.owners[i]
}
