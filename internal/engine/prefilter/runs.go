package prefilter

// This file holds the algebra of runs: short sequences of byte sets, and lists
// of them, one of which some piece of text must begin with.

import (
	"math"
	"math/bits"
	"slices"
	"sort"
	"sync"

	"github.com/regex/regex/internal/core/scan"
)

const (
	maxRun     = 32      // bytes in a run
	maxProduct = 64      // runs that multiplying two lists may give
	maxSets    = 1 << 19 // in all the needles together

	// rareEnough is the rate below which a run gains nothing by being split
	// into longer ones.
	rareEnough = 2e-5
)

// A setID names a byte set. Those below 256 are the single bytes.
type setID uint16

// A run is a needle in the making.
type run struct {
	sets   [maxRun]setID
	n      uint8
	open   bool    // it covers all of its piece of text, so what follows may be appended
	rate   float32 // the estimated share of offsets at which it occurs
	rarest float32 // that of its rarest set
}

// These lists are shared, as any list may be: none is changed once returned.
var (
	emptyText   = []run{{open: true, rate: 1, rarest: 1}}
	unknownText = []run{{rate: 1, rarest: 1}}
)

// A setTable interns the byte sets that are not single bytes.
type setTable struct {
	sets  []scan.ByteSet
	rates []float32
	ids   map[scan.ByteSet]setID
}

// setRate estimates how often a byte of set follows a given one. That is more
// than its frequency, since patterns are written for text that they occur in.
func setRate(set scan.ByteSet) float32 {
	return float32(math.Pow(min(max(scan.Frequency(set), 1e-4), 1), 0.75))
}

var byteRates = sync.OnceValue(func() *[256]float32 {
	var rates [256]float32
	for b := range rates {
		rates[b] = setRate(oneByte(byte(b)))
	}
	return &rates
})

func oneByte(b byte) (set scan.ByteSet) {
	set.Add(b)
	return set
}

func (a *analysis) intern(set scan.ByteSet) setID {
	if set.Len() == 1 {
		for i, word := range set {
			if word != 0 {
				return setID(i*64 + bits.TrailingZeros64(word))
			}
		}
	}
	t := &a.table
	id, ok := t.ids[set]
	if !ok {
		if 256+len(t.sets) > math.MaxUint16 {
			a.work = maxWork + 1
			return 0
		}
		if t.ids == nil {
			t.ids = map[scan.ByteSet]setID{}
		}
		id = setID(256 + len(t.sets))
		t.ids[set] = id
		t.sets, t.rates = append(t.sets, set), append(t.rates, setRate(set))
	}
	return id
}

func (a *analysis) set(id setID) scan.ByteSet {
	if id < 256 {
		return oneByte(byte(id))
	}
	return a.table.sets[id-256]
}

// push appends a set to r, or closes r if it is full.
func (a *analysis) push(r *run, id setID) {
	if r.n == maxRun {
		r.open = false
		return
	}
	r.sets[r.n] = id
	r.n++
	var rate float32
	if id < 256 {
		rate = a.byteRates[id]
	} else {
		rate = a.table.rates[id-256]
	}
	// The floor keeps the product clear of slow denormal arithmetic.
	if r.rate *= rate; r.rate < 1e-20 {
		r.rate = 1e-20
	}
	if rate < r.rarest {
		r.rarest = rate
	}
}

// joined returns the open run r followed by next.
func (a *analysis) joined(r run, next *run) run {
	r.open = next.open
	for _, id := range next.sets[:next.n] {
		a.push(&r, id)
	}
	return r
}

// cross returns the runs of a text of left followed by a text of right.
func (a *analysis) cross(left, right []run) []run {
	switch {
	case isEmptyText(left):
		return right
	case isEmptyText(right) || !anyOpen(left):
		return left
	}
	common := 0
	for i := range left {
		if left[i].open && left[i].rate > rareEnough {
			common++
		}
	}
	split := common <= 1 || common*len(right) <= maxProduct
	var blurred run
	if len(right) > 1 {
		blurred = a.blur(right)
	}
	out := make([]run, 0, len(left))
	for _, r := range left {
		switch {
		case !r.open:
			out = append(out, r)
		case len(right) <= 1 || split && r.rate > rareEnough:
			for i := range right {
				out = append(out, a.joined(r, &right[i]))
			}
		default:
			out = append(out, a.joined(r, &blurred))
		}
	}
	a.work += len(out)
	return out
}

// blur returns one closed run that occurs wherever any of runs does.
func (a *analysis) blur(runs []run) run {
	a.work += len(runs)
	n := uint8(4)
	for i := range runs {
		n = min(n, runs[i].n)
	}
	out := unknownText[0]
	for at := range n {
		var set scan.ByteSet
		for i := range runs {
			set = set.Union(a.set(runs[i].sets[at]))
		}
		a.push(&out, a.intern(set))
	}
	return out
}

// power returns the runs of n texts of runs in a row.
func (a *analysis) power(runs []run, n int) []run {
	out := emptyText
	for i := 0; i < n && anyOpen(out); i++ {
		if i == maxRun || len(out) > maxProduct {
			return closed(out)
		}
		out = a.cross(out, runs)
	}
	return out
}

// optional returns the runs of a text of runs that may be absent or, if
// repeated is set, come many times.
func (a *analysis) optional(runs []run, repeated bool) []run {
	a.work += len(runs)
	out := make([]run, 0, len(runs)+1)
	for _, r := range runs {
		if r.n > 0 || !r.open {
			r.open = r.open && !repeated
			out = append(out, r)
		}
	}
	return append(out, emptyText[0])
}

// merge joins, in place, the runs of a short list that differ in one position
// at most. The texts that the list stands for stay the same.
func (a *analysis) merge(runs []run) []run {
	if len(runs) > 16 {
		return runs
	}
	out := runs[:0]
next:
	for _, r := range runs {
		for i := range out {
			if a.absorb(&out[i], &r) {
				continue next
			}
		}
		out = append(out, r)
	}
	return out
}

func (a *analysis) absorb(into, r *run) bool {
	if into.n != r.n || into.open != r.open {
		return false
	}
	differs := -1
	for i := range int(r.n) {
		if into.sets[i] != r.sets[i] {
			if differs >= 0 {
				return false
			}
			differs = i
		}
	}
	if differs >= 0 {
		wider := *r
		wider.sets[differs] = a.intern(a.set(r.sets[differs]).Union(a.set(into.sets[differs])))
		*into = a.joined(emptyText[0], &wider)
	}
	return true
}

// prune returns runs in order, without those that begin with another, and cut
// short if they are too long in all. An empty run, if there is one, is left alone.
func (a *analysis) prune(runs []run) []run {
	if len(runs) <= 1 {
		return runs
	}
	order := make([]*run, len(runs))
	for i := range runs {
		order[i] = &runs[i]
	}
	sort.Slice(order, func(i, j int) bool {
		x, y := order[i], order[j]
		return slices.Compare(x.sets[:x.n], y.sets[:y.n]) < 0
	})
	limit := longestNeedle(len(runs))
	out := make([]run, 0, len(runs))
	for _, r := range order {
		switch n := len(out); {
		case n > 0 && out[n-1].begins(r):
		case int(r.n) > limit:
			out = append(out, a.joined(emptyText[0], &run{sets: r.sets, n: uint8(limit)}))
		default:
			out = append(out, *r)
		}
	}
	return out
}

// longestNeedle returns the length that each of so many needles may have.
func longestNeedle(needles int) int { return maxSets / max(needles, 1) }

// begins reports whether r is a prefix of other.
func (r *run) begins(other *run) bool {
	return r.n <= other.n && slices.Equal(r.sets[:r.n], other.sets[:r.n])
}

func (a *analysis) needle(r *run) scan.Needle {
	needle := make(scan.Needle, r.n)
	for i := range needle {
		needle[i] = a.set(r.sets[i])
	}
	return needle
}

func closed(runs []run) []run {
	out := slices.Clone(runs)
	for i := range out {
		out[i].open = false
	}
	return out
}

func isEmptyText(runs []run) bool { return len(runs) == 1 && runs[0].n == 0 && runs[0].open }

func anyOpen(runs []run) bool {
	for i := range runs {
		if runs[i].open {
			return true
		}
	}
	return false
}

func rateOf(runs []run) float64 {
	sum := 0.0
	for i := range runs {
		sum += float64(runs[i].rate)
	}
	return sum
}
