package scan

import (
	"math"
	"math/bits"
)

// A sampler filters for any number of needles by hashing a few bytes of the
// subject, a gram, at every stride-th offset. If each needle is at least
// width+stride-1 long, a match covers one sample, which equals the needle's own
// gram at one of its first stride offsets. A Bloom filter for each of those
// offsets is one bit of the table's bytes.
type sampler struct {
	table  []uint8 // a power of two long
	mask   uint64  // the bits of a word that make up a gram
	width  int
	stride int
	verifier
}

const (
	maxStride     = 8 // the bits in a byte of the table
	maxGram       = 8 // the bytes in a word
	maxWindow     = maxGram + maxStride - 1
	maxTableBytes = 1 << 22
	sampleCost    = 1.2 // nanoseconds
)

// narrowPrefix returns how many of the first cubes of sh, up to maxWindow, are
// small enough to have their members listed.
func narrowPrefix(sh shape) int {
	n := 0
	for n < min(len(sh.cubes), maxWindow) && sh.cubes[n].freeBits() <= 3 {
		n++
	}
	return n
}

// sampleWindow returns how many bytes of every needle a sampler can use.
func sampleWindow(shapes []shape) int {
	window := maxWindow
	for _, sh := range shapes {
		window = min(window, narrowPrefix(sh))
	}
	return window
}

// gramMask returns the mask of a gram whose bytes keep only the bits of keep.
func gramMask(keep byte, width int) uint64 {
	return everyByte * uint64(keep) >> (8 * (maxGram - width))
}

// chooseKeep returns the bits of each byte to hash. A gram goes into the table
// once for each way to set the kept bits that its cubes leave free, so the bits
// most often free, such as the one for case, are dropped until few ways remain.
func chooseKeep(shapes []shape, window int) byte {
	width := min(window, maxGram)
	var free []uint64 // of each gram that has free bits
	var timesFree [8]int
	for _, sh := range shapes {
		var gram uint64
		for i, c := range sh.cubes[:window] {
			gram = gram<<8 | uint64(^c.mask())
			if i >= width-1 && gram != 0 {
				free = append(free, gram)
			}
			for rest := ^c.mask(); rest != 0; rest &= rest - 1 {
				timesFree[bits.TrailingZeros8(rest)]++
			}
		}
	}
	keep := byte(0xFF)
	for budget := len(shapes)*(window-width+1) + 16; ; {
		extra := 0
		for _, gram := range free {
			extra += 1<<bits.OnesCount64(gram&gramMask(keep, width)) - 1
			if extra > budget {
				break
			}
		}
		if extra <= budget {
			return keep
		}
		worst := 0
		for bit, times := range timesFree {
			if times > timesFree[worst] {
				worst = bit
			}
		}
		keep &^= 1 << worst
		timesFree[worst] = 0
	}
}

// planSampler divides the window between the gram, which makes candidates rare,
// and the stride, which makes samples few.
func planSampler(shapes []shape, window int) plan {
	keep := chooseKeep(shapes, window)

	// chances[i] is how often a gram of i+1 bytes is met, judging by a few needles.
	var chances [maxGram]float64
	step := (len(shapes) + 15) / 16
	for i := 0; i < len(shapes); i += step {
		chance := float64(step)
		for j, c := range shapes[i].cubes[:min(window, maxGram)] {
			chance *= dampen(cubeShare(c.mask()&keep, c.value()&keep))
			chances[j] += chance
		}
	}

	// A deeper trie makes each candidate dearer.
	perCandidate := candidateCost + float64(bits.Len(uint(len(shapes))))
	width, stride, cost := 0, 0, math.Inf(1)
	for w := 1; w <= min(window, maxGram); w++ {
		st := min(window-w+1, maxStride)
		if c := sampleCost/float64(st) + chances[w-1]*perCandidate; c < cost {
			width, stride, cost = w, st, c
		}
	}
	cost = min(cost, sampleCost+perCandidate)
	return plan{"hashed sampling", cost, 0, func() searcher { return newSampler(shapes, keep, width, stride) }}
}

func newSampler(shapes []shape, keep byte, width, stride int) *sampler {
	p := &sampler{
		table:    make([]uint8, min(1<<bits.Len(uint(64*len(shapes))), maxTableBytes)),
		mask:     gramMask(keep, width),
		width:    width,
		stride:   stride,
		verifier: newVerifier(shapes),
	}
	last := uint64(len(p.table) - 1)
	for _, sh := range shapes {
		for offset := range stride {
			gram, bit := wordOf(sh.cubes[offset:]), uint8(1)<<(stride-1-offset)
			free := p.mask &^ gram.mask
			for some := free; ; some = (some - 1) & free {
				h := hash(gram.value&p.mask | some)
				p.table[h&last] |= bit
				p.table[h>>32&last] |= bit
				if some == 0 {
					break
				}
			}
		}
	}
	return p
}

func hash(gram uint64) uint64 {
	high, low := bits.Mul64(gram, 0x9E3779B97F4A7C15)
	return high ^ low
}

// starts returns the starts that the word at a sample allows: bit stride-1 is
// the sample's own offset, and lower bits are the offsets before it.
func starts(table []uint8, gram uint64) uint8 {
	h, last := hash(gram), uint64(len(table)-1)
	return table[h&last] & table[h>>32&last]
}

func (p *sampler) index(s string, _ *Tuning) int {
	for at := p.stride - 1; at+p.width <= len(s); at += p.stride {
		var hits uint8
		if at+8 <= len(s) {
			at, hits = p.next(s, at)
		} else {
			hits = starts(p.table, loadTail(s, at)&p.mask)
		}
		if hits != 0 {
			if i := p.first(s, at-(p.stride-1), uint64(hits)); i >= 0 {
				return i
			}
		}
	}
	return -1
}

// next returns the first sample from at on that allows some starts, or else the
// last that has a whole word. There must be one at at.
func (p *sampler) next(s string, at int) (int, uint8) {
	table, mask, stride := p.table, p.mask, p.stride
	if len(table) == 0 {
		return at, 0 // never, but it spares the loop its bounds checks
	}
	for ; at >= 0 && at < len(s)-7; at += stride {
		if hits := starts(table, load(s, at)&mask); hits != 0 {
			return at, hits
		}
	}
	return at - stride, 0
}
