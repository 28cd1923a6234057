package scan

import (
	"math"
	"math/bits"
	"slices"
)

// A teddy filters for several needles, after the algorithm of that name in
// Hyperscan. The needles are dealt into eight buckets. A probe looks up the two
// nibbles of the byte at some offset from a start, which a vector shuffle does
// for many starts at once, to learn which buckets accept it; a start is a
// candidate if some bucket survives every probe.
type teddy struct {
	probes   []nibbleProbe // the most selective first
	shortest int
	reach    int // the greater of shortest and the bytes that the probes cover
	// Without vectors, whole-byte tables for the first probes.
	tables *[tableProbes][256]uint8
	coarse *lowProbes // nil if it would pass too much
	verifier
}

// lowProbes are a coarse teddy. They look up the low nibble alone or, with AVX-512, the
// low six bits, which takes under a third of the work.
type lowProbes struct {
	table   [4][16]uint8
	sixBits [4][64]uint8
	offset  [4]int
	ascii   bool // the needles have nothing else there
}

// lowWorth is the number of bytes over which lowProbes save as much time as one false
// candidate costs.
const lowWorth = 192

// newLowProbes returns nil unless the probes are likely to pay.
func newLowProbes(buckets []bucket, width int) *lowProbes {
	p := &lowProbes{ascii: true}
	alive := slices.Repeat([]float64{1}, len(buckets))
	var chance float64
	for k := range p.offset {
		best, bestOdds := p.offset[0], slices.Repeat([]float64{1}, len(buckets))
		least := math.Inf(1)
		for j := range width {
			if slices.Contains(p.offset[:k], j) {
				continue
			}
			odds, sum := make([]float64, len(buckets)), 0.0
			for b := range buckets {
				// A byte beyond ASCII is looked for among its like.
				n := buckets[b][j].coarse()
				n.high &= 0x00FF
				if buckets[b][j].high > 0x00FF {
					n.high <<= 8
				}
				odds[b] = min(nibblesShare(n)*neighbourPenalty(j, p.offset[:k]), 1)
				sum += alive[b] * odds[b]
			}
			if sum < least {
				best, bestOdds, least, chance = j, odds, sum, sum
			}
		}
		p.offset[k], p.table[k] = best, newNibbleProbe(buckets, best).low
		for b := range buckets {
			n := buckets[b][best].coarse()
			for i := range p.sixBits[k] {
				p.sixBits[k][i] |= uint8(n.low>>(i&15)&(n.high>>(i>>4))&1) << b
			}
			alive[b] *= bestOdds[b]
			p.ascii = p.ascii && buckets[b][best].high <= 0x00FF
		}
	}
	if chance*lowWorth > 2 {
		return nil
	}
	return p
}

// A nibbleProbe has, for each nibble, a bit for each bucket that accepts it.
type nibbleProbe struct {
	low, high [16]uint8
	offset    int
}

func (p *nibbleProbe) accepting(b byte) uint8 { return p.low[b&15] & p.high[b>>4] }

const (
	bucketCount   = 8
	teddyCapacity = 128 // with more needles, every bucket accepts nearly everything
	teddyWindow   = 12  // offsets that a probe may have
	maxProbes     = 8
	tableProbes   = 3
)

// teddyCost returns the nanoseconds that some probes take for a byte.
func teddyCost(probes int) float64 {
	if vectorized {
		return vectorProbeCost * (float64(probes) + 0.3)
	}
	// Probes after those in the tables run only for the starts that are left.
	return 0.8 + 0.001*float64(probes)
}

// nibbles is the bytes whose low and high nibbles are in two sets.
type nibbles struct{ low, high uint16 }

func nibblesOf(set *ByteSet) nibbles {
	var n nibbles
	for w, word := range set {
		for high := 4 * w; word != 0; high, word = high+1, word>>16 {
			if row := uint16(word); row != 0 {
				n.low |= row
				n.high |= 1 << high
			}
		}
	}
	return n
}

func (n nibbles) union(m nibbles) nibbles { return nibbles{n.low | m.low, n.high | m.high} }

// coarse returns the bytes that lowProbes cannot tell from those of n.
func (n nibbles) coarse() nibbles {
	if !wide {
		return nibbles{n.low, 0xFFFF}
	}
	return nibbles{n.low, (n.high | n.high>>4 | n.high>>8 | n.high>>12) & 15 * 0x1111}
}

func (n nibbles) len() int { return bits.OnesCount16(n.low) * bits.OnesCount16(n.high) }

// A bucket is what some needles accept at each offset.
type bucket [teddyWindow]nibbles

// deal puts each needle in the bucket where it adds the fewest strings of the
// given width to those accepted. Past its end, a needle accepts every byte.
func deal(shapes []shape, width int) []bucket {
	buckets := make([]bucket, min(len(shapes), bucketCount))
	var sizes [bucketCount]float64
	for i, sh := range shapes {
		var own bucket
		for j := range width {
			own[j] = nibbles{0xFFFF, 0xFFFF}
			if j < len(sh.sets) {
				own[j] = nibblesOf(&sh.sets[j])
			}
		}
		best := i
		if len(shapes) > bucketCount {
			least, bestSize := math.Inf(1), 0.0
			for b := range buckets {
				size := 1.0
				for j, n := range own[:width] {
					size *= float64(n.union(buckets[b][j]).len())
				}
				if size-sizes[b] < least {
					best, least, bestSize = b, size-sizes[b], size
				}
			}
			sizes[best] = bestSize
		}
		for j, n := range own[:width] {
			buckets[best][j] = n.union(buckets[best][j])
		}
	}
	return buckets
}

// chooseOffsets adds the most selective probe for as long as one saves more
// than it costs. It also returns the chance that a start passes them all.
func chooseOffsets(buckets []bucket, width int) (offsets []int, chance float64) {
	var shares, dampened [teddyWindow][bucketCount]float64
	var alive [bucketCount]float64
	for b := range buckets {
		alive[b] = 1
		for j, n := range buckets[b][:width] {
			shares[j][b] = nibblesShare(n)
			dampened[j][b] = dampen(shares[j][b])
		}
	}
	offsets, chance = make([]int, 0, maxProbes), math.Inf(1)
	for odds := &shares; len(offsets) < min(width, maxProbes); odds = &dampened {
		best, bestChance, bestPenalty := 0, math.Inf(1), 1.0
		for j := range width {
			if slices.Contains(offsets, j) {
				continue
			}
			sum, penalty := 0.0, neighbourPenalty(j, offsets)
			for b := range buckets {
				sum += alive[b] * min(odds[j][b]*penalty, 1)
			}
			if sum < bestChance {
				best, bestChance, bestPenalty = j, sum, penalty
			}
		}
		if (chance-bestChance)*candidateCost < teddyCost(1)-teddyCost(0) {
			break
		}
		offsets, chance = append(offsets, best), bestChance
		for b := range buckets {
			alive[b] *= min(odds[best][b]*bestPenalty, 1)
		}
	}
	return offsets, min(chance, 1)
}

func planTeddy(shapes []shape) plan {
	shortest, longest := lengths(shapes)
	// One short needle must not blind the filter to the others, but the last
	// starts of a subject, whose probes would leave it, are slower to try.
	width := min(max(shortest, min(longest, 4)), teddyWindow)
	buckets := deal(shapes, width)
	offsets, chance := chooseOffsets(buckets, width)
	guessed := chance * candidateCost
	return plan{"nibble scan", teddyCost(len(offsets)) + guessed, guessed, func() searcher {
		t := &teddy{
			probes:   make([]nibbleProbe, len(offsets)),
			shortest: shortest,
			reach:    max(shortest, slices.Max(offsets)+1),
			verifier: newVerifier(shapes),
		}
		for k, offset := range offsets {
			t.probes[k] = newNibbleProbe(buckets, offset)
		}
		if !vectorized {
			t.fillTables()
		} else if len(offsets) > 1 {
			t.coarse = newLowProbes(buckets, width)
		}
		if t.coarse != nil {
			t.reach = max(t.reach, slices.Max(t.coarse.offset[:])+1)
		}
		return t
	}}
}

func newNibbleProbe(buckets []bucket, offset int) nibbleProbe {
	p := nibbleProbe{offset: offset}
	for b := range buckets {
		for set := buckets[b][offset].low; set != 0; set &= set - 1 {
			p.low[bits.TrailingZeros16(set)] |= 1 << b
		}
		for set := buckets[b][offset].high; set != 0; set &= set - 1 {
			p.high[bits.TrailingZeros16(set)] |= 1 << b
		}
	}
	return p
}

// tableProbe returns the probe that tables[k] stands for.
func (t *teddy) tableProbe(k int) *nibbleProbe { return &t.probes[min(k, len(t.probes)-1)] }

func (t *teddy) fillTables() {
	t.tables = new([tableProbes][256]uint8)
	for k := range t.tables {
		p := t.tableProbe(k)
		for b := range 256 {
			t.tables[k][b] = p.accepting(byte(b))
		}
	}
}

func (t *teddy) index(s string, tuning *Tuning) int {
	from := 0
	for end := len(s) - t.reach + 1; from < end; {
		var base int
		var hits uint64
		if t.coarse != nil && tuning != nil && tuning.level == 0 && end-from >= coarseRound {
			base, hits = coarseNibbles(t.coarse, s[from:], end-from)
			tuning.coarse += base
			tuning.pass(base)
			if hits == 0 {
				from += base
				continue
			}
		} else if !vectorized {
			base, hits = t.portable(s[from:], end-from)
		} else if end-from >= minVectorStarts {
			base, hits = teddyVector(t, s[from:], end-from)
		} else {
			break
		}
		if hits == 0 {
			from = end
			break
		}
		if i := t.first(s, from+base, hits); i >= 0 {
			return i
		}
		from += base + bits.Len64(hits)
		if tuning == nil {
			continue
		}
		tuning.misses += bits.OnesCount64(hits)
		if tuning.level == 0 && tuning.miss(lowWorth) {
			tuning.level++
		}
	}
	for ; from <= len(s)-t.shortest; from++ {
		if t.passes(s, from) && t.first(s, from, 1) >= 0 {
			return from
		}
	}
	return -1
}

// passes reports whether some bucket survives those probes of start i that are
// inside s.
func (t *teddy) passes(s string, i int) bool {
	alive := ^uint8(0)
	for k := range t.probes {
		p := &t.probes[k]
		if at := i + p.offset; at < len(s) {
			alive &= p.accepting(s[at])
		}
	}
	return alive != 0
}

// portable returns the first candidates among the first n starts of s, as a
// triple's does. It needs the tables.
func (t *teddy) portable(s string, n int) (base int, hits uint64) {
	a, b, c := s[t.tableProbe(0).offset:][:n], s[t.tableProbe(1).offset:][:n], s[t.tableProbe(2).offset:][:n]
	for i := 0; ; i++ {
		i += survivor(t.tables, a[i:], b[i:], c[i:])
		if i == n {
			return 0, 0
		}
		if t.passes(s, i) {
			return i, 1
		}
	}
}

// survivor returns the first offset at which a bucket accepts the bytes of a, b
// and c, or len(a). It stands apart so that its loop keeps to registers.
//
//go:noinline
func survivor(tables *[tableProbes][256]uint8, a, b, c string) int {
	b, c = b[:len(a)], c[:len(a)]
	for i := range len(a) {
		if tables[0][a[i]]&tables[1][b[i]]&tables[2][c[i]] != 0 {
			return i
		}
	}
	return len(a)
}
