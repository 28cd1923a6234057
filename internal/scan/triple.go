package scan

import (
	"math/bits"
	"strings"
)

// A triple filters for one needle by testing three of its cubes, which are rare
// and far apart. Two would be a little quicker, but only while the guess at
// what is rare holds.
type triple struct {
	offset      [3]int    // the rarest first
	mask, value [3]uint64 // each repeated through the word
	length      int
	verifier
}

func planTriple(shapes []shape) plan {
	cubes := shapes[0].cubes
	var buffer [32]float64
	shares := buffer[:0]
	for _, c := range cubes {
		shares = append(shares, cubeShare(c.mask(), c.value()))
	}

	t := &triple{length: len(cubes)}
	chance := 1.0
	for k := range t.offset {
		// A needle of fewer than three bytes repeats its rarest probe.
		best, bestOdds := t.offset[0], 1.0
		for i, share := range shares {
			if odds := passOdds(share, i, t.offset[:k]); odds < bestOdds {
				best, bestOdds = i, odds
			}
		}
		chance *= bestOdds
		t.offset[k] = best
		t.mask[k] = everyByte * uint64(cubes[best].mask())
		t.value[k] = everyByte * uint64(cubes[best].value())
	}

	cost := 1.3 * vectorProbeCost
	if !vectorized {
		cost = 0.15
	}
	return plan{"three-byte scan", cost + chance*candidateCost, func() searcher {
		t.verifier = newVerifier(shapes)
		return t
	}}
}

func (t *triple) index(s string) int {
	for from, end := 0, len(s)-t.length+1; from < end; {
		var base int
		var hits uint64
		if vectorized && end-from >= minVectorStarts {
			base, hits = tripleVector(t, s[from:], end-from)
		} else {
			base, hits = t.portable(s[from:], end-from)
		}
		if hits == 0 {
			break
		}
		if i := t.first(s, from+base, hits); i >= 0 {
			return i
		}
		from += base + bits.Len64(hits)
	}
	return -1
}

// portable returns the first candidates among the first n starts of s: bit i of
// hits stands for the start base+i, and no candidate before the last of them is
// left out. If there is none, hits is 0.
func (t *triple) portable(s string, n int) (base int, hits uint64) {
	a, b, c := s[t.offset[0]:][:n], s[t.offset[1]:][:n], s[t.offset[2]:][:n]
	i := 0
	if byte(t.mask[0]) == 0xFF && n >= 16 {
		// IndexByte is the quickest way for as long as its stops are far apart.
		const stopCost = 64 // in bytes that the loop over words would cover
		for credit := 4 * stopCost; credit > 0; i++ {
			gap := strings.IndexByte(a[i:], byte(t.value[0]))
			if gap < 0 {
				return 0, 0
			}
			i += gap
			if byte(t.misfit(uint64(a[i]), uint64(b[i]), uint64(c[i]))) == 0 {
				return i, 1
			}
			credit = min(credit+gap-stopCost, 64*stopCost)
		}
	}
	for ; i+8 <= n; i += 8 {
		x := t.misfit(load(a, i), load(b, i), load(c, i))
		// A borrow can mark a byte wrongly only above one that is zero.
		if zero := (x - everyByte) &^ x & (everyByte << 7); zero != 0 {
			return i + bits.TrailingZeros64(zero)/8, 1
		}
	}
	for ; i < n; i++ {
		if byte(t.misfit(uint64(a[i]), uint64(b[i]), uint64(c[i]))) == 0 {
			return i, 1
		}
	}
	return 0, 0
}

// misfit has a zero byte wherever the bytes of a, b and c pass their probes.
func (t *triple) misfit(a, b, c uint64) uint64 {
	return (a&t.mask[0] ^ t.value[0]) | (b&t.mask[1] ^ t.value[1]) | (c&t.mask[2] ^ t.value[2])
}
