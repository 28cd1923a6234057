package multidfa

import "github.com/regex/regex/internal/core/scan"

// A partition sorts the bytes into classes.
type partition struct {
	classOf [256]uint8
	member  []byte // of each class
}

// newPartition returns the coarsest partition in which each of sets is a union of
// classes.
func newPartition(sets []scan.ByteSet) (p partition) {
	p.member = []byte{0}
	for _, set := range sets {
		var renamed [256][2]int16 // plus one, by the old class and by membership
		p.member = p.member[:0]
		for b := range 256 {
			class := &renamed[p.classOf[b]][set[b/64]>>(b%64)&1]
			if *class == 0 {
				p.member = append(p.member, byte(b))
				*class = int16(len(p.member))
			}
			p.classOf[b] = uint8(*class - 1)
		}
	}
	return p
}

// An alphabet has the distinctions that an NFA makes. An edge is labelled by a class:
// a byte class, which is bytes that no arc tells apart, or one of the two after those.
// A context is the byte class before a position, as far as tests tell those apart, or
// the one after them, for the start of the subject.
type alphabet struct {
	classes, contexts partition
}

// endClass is the end of the subject.
func (a *alphabet) endClass() int32 { return int32(len(a.classes.member)) }

// restClass stands for any text at all.
func (a *alphabet) restClass() int32 { return a.endClass() + 1 }

// width returns the number of classes.
func (a *alphabet) width() int { return int(a.restClass()) + 1 }

func (a *alphabet) edgeContext() int32 { return int32(len(a.contexts.member)) }

func newAlphabet(g *nfa) alphabet {
	var all, before []scan.ByteSet
	lowest := firstLook - label(len(g.looks))
	seen := make([]bool, label(len(g.sets))-lowest)
	for _, a := range g.arcs {
		switch {
		case seen[a.label-lowest]:
		case a.label >= 0:
			all = append(all, g.sets[a.label])
		case a.label <= firstLook:
			for _, t := range g.look(a.label) {
				all, before = append(all, t.Before.Bytes, t.After.Bytes), append(before, t.Before.Bytes)
			}
		}
		seen[a.label-lowest] = true
	}
	return alphabet{newPartition(all), newPartition(before)}
}
