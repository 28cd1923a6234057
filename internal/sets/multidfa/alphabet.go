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

// An alphabet has the distinctions that a graph makes. A symbol is a class of bytes,
// or one of the two after those. A context is a class of the byte before a position,
// or the one after those, for the start of the subject.
type alphabet struct {
	symbols, contexts partition
}

// endSymbol is the end of the subject.
func (a *alphabet) endSymbol() int32 { return int32(len(a.symbols.member)) }

// restSymbol stands for any text at all.
func (a *alphabet) restSymbol() int32 { return a.endSymbol() + 1 }

// width returns the number of symbols.
func (a *alphabet) width() int { return int(a.restSymbol()) + 1 }

func (a *alphabet) edgeContext() int32 { return int32(len(a.contexts.member)) }

func newAlphabet(g *graph) alphabet {
	var all, before []scan.ByteSet
	seen := newBitset(len(g.sets) + len(g.looks))
	for _, a := range g.arcs {
		switch look := int32(len(g.sets)) + int32(firstLook-a.label); {
		case a.label >= 0 && !seen.has(int32(a.label)):
			seen.add(int32(a.label))
			all = append(all, g.sets[a.label])
		case a.label <= firstLook && !seen.has(look):
			seen.add(look)
			for _, t := range g.look(a.label) {
				all, before = append(all, t.Before.Bytes, t.After.Bytes), append(before, t.Before.Bytes)
			}
		}
	}
	return alphabet{newPartition(all), newPartition(before)}
}
