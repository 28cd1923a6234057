package scan

import "math/bits"

// A bloomFilter turns away most starts that would fail in a verifier's trie, whose
// branches are hard to predict. It is a set of hashes of the needles' first
// bytes, up to sixteen, keeping only the bits that no needle leaves free.
type bloomFilter struct {
	seen               []uint64 // a power of two long
	headMask, tailMask uint64
	tail               int // the offset of the second word; 0 if there is none
}

func newBloomFilter(shapes []shape) bloomFilter {
	shortest, _ := lengths(shapes)
	width := min(shortest, 16)
	v := bloomFilter{seen: make([]uint64, 1<<bits.Len(uint(len(shapes)/2))), tail: max(width-8, 0)}
	v.headMask, v.tailMask = ^uint64(0), ^uint64(0)
	for _, sh := range shapes {
		v.headMask &= wordOf(sh.cubes).mask
		v.tailMask &= wordOf(sh.cubes[v.tail:]).mask
	}
	for _, sh := range shapes {
		i, bit := v.place(wordOf(sh.cubes).value, wordOf(sh.cubes[v.tail:]).value)
		v.seen[i] |= bit
	}
	return v
}

func (v *bloomFilter) place(head, tail uint64) (index, bit uint64) {
	h := hash(hash(head&v.headMask) + tail&v.tailMask)
	return h >> 6 & uint64(len(v.seen)-1), 1 << (h & 63)
}

// admits reports whether a needle may be a prefix of s, whose first word is head.
func (v *bloomFilter) admits(s string, head uint64) bool {
	tail := head
	if v.tail > 0 {
		if v.tail+8 > len(s) {
			return false
		}
		tail = load(s, v.tail)
	}
	i, bit := v.place(head, tail)
	return v.seen[i]&bit != 0
}
