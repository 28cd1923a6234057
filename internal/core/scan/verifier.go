package scan

import (
	"math/bits"
	"slices"
	"sort"
)

// A verifier decides whether some needle matches at a given start. A trie over
// the needles' cubes narrows them to a few, which are compared a word at a time.
type verifier struct {
	patterns []pattern
	words    []word      // of the patterns, after their heads
	loose    []looseByte // of the patterns
	nodes    []node      // the root first; none if the patterns fit in one leaf
	bloom    bloomFilter // only with nodes
}

// A pattern is a needle prepared for comparison.
type pattern struct {
	head               word
	length             int32
	words              int32 // where its other words start; the last may overlap the one before
	looseFrom, looseTo int32
}

// A looseByte is a position whose set is smaller than its cube.
type looseByte struct {
	set    ByteSet
	offset int
}

// A node of the trie has patterns to compare, a child for each of some keys, and
// perhaps a sibling that takes its keys under another mask. Index 0 means none.
type node struct {
	keys     ByteSet  // the values of s[offset]&mask that have a child
	before   [4]uint8 // how many keys precede each word of keys
	mask     byte
	offset   int32
	children int32 // the first; they are in the order of their keys
	sibling  int32
	from, to int32 // in patterns
}

// leafSize is the most patterns that are quicker to compare than to tell apart.
const leafSize = 8

func newVerifier(shapes []shape) verifier {
	var v verifier
	if len(shapes) > leafSize {
		sort.Slice(shapes, func(i, j int) bool { return compareShapes(shapes[i], shapes[j]) < 0 })
		shapes = slices.CompactFunc(slices.Clone(shapes), func(a, b shape) bool { return compareShapes(a, b) == 0 })
		v.nodes, v.bloom = make([]node, 1), newBloomFilter(shapes)
		v.grow(0, shapes, 0, len(shapes), 0)
	}
	words := 0
	for _, sh := range shapes {
		words += (len(sh.cubes) - 1) / 8
	}
	v.patterns, v.words = make([]pattern, 0, len(shapes)), make([]word, 0, words)
	for _, sh := range shapes {
		v.addPattern(sh)
	}
	return v
}

func compareShapes(a, b shape) int {
	if order := slices.Compare(a.cubes, b.cubes); order != 0 {
		return order
	}
	return slices.CompareFunc(a.sets, b.sets, func(s, t ByteSet) int { return slices.Compare(s[:], t[:]) })
}

func (v *verifier) addPattern(sh shape) {
	n := len(sh.cubes)
	p := pattern{head: wordOf(sh.cubes), length: int32(n), words: int32(len(v.words)), looseFrom: int32(len(v.loose))}
	for at := 8; at < n; at += 8 {
		v.words = append(v.words, wordOf(sh.cubes[min(at, n-8):]))
	}
	for i, c := range sh.cubes {
		if free := c.freeBits(); free > 1 && sh.sets[i].Len() < 1<<free {
			v.loose = append(v.loose, looseByte{sh.sets[i], i})
		}
	}
	p.looseTo = int32(len(v.loose))
	v.patterns = append(v.patterns, p)
}

// grow makes the node at stand for shapes[from:to], which are sorted and have
// their first depth cubes in common.
func (v *verifier) grow(at int, shapes []shape, from, to, depth int) {
	if to-from <= leafSize {
		v.nodes[at].from, v.nodes[at].to = int32(from), int32(to)
		return
	}
	// Cubes that all share tell none apart, and the final comparison covers them.
	for first, last := shapes[from].cubes, shapes[to-1].cubes; depth < len(first) && first[depth] == last[depth]; {
		depth++
	}
	v.nodes[at].from = int32(from)
	for from < to && len(shapes[from].cubes) == depth {
		from++
	}
	v.nodes[at].to = int32(from)

	for from < to {
		n := &v.nodes[at]
		n.mask, n.offset, n.children = shapes[from].cubes[depth].mask(), int32(depth), int32(len(v.nodes))
		end := from
		for ; end < to && shapes[end].cubes[depth].mask() == n.mask; end++ {
			n.keys.Add(shapes[end].cubes[depth].value())
		}
		for w := range 3 {
			n.before[w+1] = n.before[w] + uint8(bits.OnesCount64(n.keys[w]))
		}
		child := len(v.nodes)
		v.nodes = append(v.nodes, make([]node, n.keys.Len())...)
		for ; from < end; child++ {
			next := from + 1
			for next < end && shapes[next].cubes[depth] == shapes[from].cubes[depth] {
				next++
			}
			v.grow(child, shapes, from, next, depth+1)
			from = next
		}
		if from < to {
			v.nodes[at].sibling = int32(len(v.nodes))
			at, v.nodes = len(v.nodes), append(v.nodes, node{})
		}
	}
}

// first returns the first start base+i, for a bit i of hits, at which a needle
// matches, or -1. No start may be past the end of s.
func (v *verifier) first(s string, base int, hits uint64) int {
	for ; hits != 0; hits &= hits - 1 {
		i := base + bits.TrailingZeros64(hits)
		var head uint64
		if i+8 <= len(s) {
			head = load(s, i)
		} else {
			head = loadTail(s, i)
		}
		if v.nodes != nil {
			if v.bloom.admits(s[i:], head) && v.descend(0, s[i:], head) {
				return i
			}
			continue
		}
		for k := range v.patterns {
			if p := &v.patterns[k]; head&p.head.mask == p.head.value && v.restMatches(p, s[i:]) {
				return i
			}
		}
	}
	return -1
}

// descend reports whether a pattern under the node at is a prefix of s, whose
// first word is head.
func (v *verifier) descend(at int32, s string, head uint64) bool {
	for {
		n := &v.nodes[at]
		for k := n.from; k < n.to; k++ {
			if p := &v.patterns[k]; head&p.head.mask == p.head.value && v.restMatches(p, s) {
				return true
			}
		}
		if n.children == 0 || int(n.offset) >= len(s) {
			return false
		}
		at = n.sibling
		key := s[n.offset] & n.mask
		if word, bit := n.keys[key>>6], uint64(1)<<(key&63); word&bit != 0 {
			at = n.children + int32(n.before[key>>6]) + int32(bits.OnesCount64(word&(bit-1)))
			if n.sibling != 0 && v.descend(n.sibling, s, head) {
				return true
			}
		}
		if at == 0 {
			return false
		}
	}
}

// restMatches reports whether p is a prefix of s, given that its head agrees.
func (v *verifier) restMatches(p *pattern, s string) bool {
	n := int(p.length)
	if n > len(s) {
		return false
	}
	for at, k := 8, p.words; at < n; at, k = at+8, k+1 {
		if w := v.words[k]; load(s, min(at, n-8))&w.mask != w.value {
			return false
		}
	}
	for k := p.looseFrom; k < p.looseTo; k++ {
		l := &v.loose[k]
		if b := s[l.offset]; l.set[b>>6]>>(b&63)&1 == 0 {
			return false
		}
	}
	return true
}
