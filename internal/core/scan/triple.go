package scan

import (
	"math/bits"
	"slices"
	"strings"
)

// A triple filters by testing three bytes of a start, which are rare and far apart,
// or only the first one or two. It suits one needle, or a few that are much alike.
type triple struct {
	cubeProbes
	cubes []cube // that enclose the needles, as far as all go
	verifier
}

type cubeProbes struct {
	offset      [3]int    // the rarest first
	mask, value [3]uint64 // each repeated through the word
}

// choose picks the probes, given the share of a text's bytes that are in each cube.
// It returns the chance that a start passes the first, the first two, and all.
//
// Records and logs repeat much of a needle without the rest. So each later probe is the
// one that turns down the most of the sample's starts that have passed so far.
func (p *cubeProbes) choose(cubes []cube, share func(cube) float64, sample string) (chances [3]float64) {
	var buffer [32]float64
	passed := make([]int, 0, 16)
	shares := buffer[:0]
	for _, c := range cubes {
		shares = append(shares, share(c))
	}
	chance := 1.0
	p.offset[0] = 0
	for k := range p.offset {
		// A needle of fewer than three bytes repeats its rarest probe.
		best, bestOdds := p.offset[0], 1.0
		for i, share := range shares {
			odds := passOdds(share, i, p.offset[:k])
			for _, start := range passed {
				if cubes[i].has(sample[start+i]) {
					odds++
				}
			}
			odds /= float64(len(passed) + 1)
			if odds < bestOdds {
				best, bestOdds = i, odds
			}
		}
		chance *= bestOdds
		p.offset[k], chances[k] = best, chance
		p.mask[k] = everyByte * uint64(cubes[best].mask())
		p.value[k] = everyByte * uint64(cubes[best].value())

		if k == 0 && sample != "" {
			passed = cubes[best].appendOffsets(passed, sample[best:][:len(sample)-len(cubes)])
		}
		passed = slices.DeleteFunc(passed, func(start int) bool { return !cubes[best].has(sample[start+best]) })
	}
	return chances
}

func planTriple(shapes []shape) plan {
	t := &triple{cubes: shapes[0].cubes}
	if len(shapes) > 1 {
		shortest, _ := lengths(shapes)
		t.cubes = slices.Clone(t.cubes[:shortest])
		for _, sh := range shapes[1:] {
			for i, c := range t.cubes {
				mask := c.mask() & sh.cubes[i].mask() &^ (c.value() ^ sh.cubes[i].value())
				t.cubes[i] = cube(mask)<<8 | cube(c.value()&mask)
			}
		}
	}
	chances := t.choose(t.cubes, func(c cube) float64 { return cubeShare(c.mask(), c.value()) }, "")
	cost := 1.3 * vectorProbeCost
	if !vectorized {
		cost = 0.15
	}
	guessed := chances[2] * candidateCost
	return plan{"three-byte scan", cost + guessed, guessed, func() searcher {
		t.verifier = newVerifier(shapes)
		return t
	}}
}

// worths has, for a scan with one probe and with two, the number of bytes over which it
// saves as much time as one false candidate costs. The last entry is for all three probes:
// if false candidates are closer together than that, other probes are chosen.
var worths = [...]int{768, 768, 64}

func (t *triple) index(s string, tuning *Tuning) int {
	var own Tuning
	if tuning == nil {
		own.level, tuning = 1, &own
	}
	for from, end := 0, len(s)-len(t.cubes)+1; from < end; {
		p, level := &t.cubeProbes, tuning.level
		if tuning.sampled {
			p = &tuning.probes
		}
		var base int
		var hits uint64
		switch n := end - from; {
		case vectorized && level < 2 && n >= coarseRound:
			base, hits = coarseCubes(p, level+1, s[from:], n)
			tuning.coarse += base
			if hits == 0 {
				tuning.pass(base)
				from += base
				continue
			}
		case vectorized && n >= minVectorStarts:
			base, hits = tripleVector(p, s[from:], n)
		default:
			base, hits = p.portable(s[from:], n)
		}
		if hits == 0 {
			break
		}
		tuning.pass(base)
		if i := t.first(s, from+base, hits); i >= 0 {
			return i
		}
		tuning.misses += bits.OnesCount64(hits)
		from += base + bits.Len64(hits)
		if tuning.miss(worths[level]) {
			t.retune(s[from:], tuning)
		}
	}
	return -1
}

// retune chooses the probes by the text that comes next or, if it has, takes more. Unless
// much text is left, a second probe is cheaper than a sample.
func (t *triple) retune(next string, tuning *Tuning) {
	const sample, muchText = 1024, 1 << 18
	if tuning.sampled || len(next) < minTuned || tuning.level == 0 && len(next) < muchText {
		tuning.level = min(tuning.level+1, len(worths)-1)
		return
	}
	var counts [256]uint16
	for _, b := range []byte(next[:sample]) {
		counts[b]++
	}
	chances := tuning.probes.choose(t.cubes[:min(len(t.cubes), 64)], func(c cube) float64 {
		// What is typical decides between bytes that the sample lacks.
		sum := float64(counts[c.value()]) + sample/16*cubeShare(c.mask(), c.value())
		for free := ^c.mask(); free != 0; free = (free - 1) &^ c.mask() {
			sum += float64(counts[c.value()|free])
		}
		return sum / sample
	}, next[:2*sample])
	tuning.sampled, tuning.level = true, 1
	if chances[0]*float64(worths[0]) < 1 {
		tuning.level = 0
	}
}

// portable returns the first candidates among the first n starts of s: bit i of
// hits stands for the start base+i, and no candidate before the last of them is
// left out. If there is none, hits is 0.
func (t *cubeProbes) portable(s string, n int) (base int, hits uint64) {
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
func (t *cubeProbes) misfit(a, b, c uint64) uint64 {
	return (a&t.mask[0] ^ t.value[0]) | (b&t.mask[1] ^ t.value[1]) | (c&t.mask[2] ^ t.value[2])
}
