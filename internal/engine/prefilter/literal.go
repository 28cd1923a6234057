package prefilter

// This file holds the operations on literals and on lists of them. A list stands for
// the texts that begin with any one of its literals.

import (
	"math"
	"slices"
	"sync"

	"github.com/regex/regex/internal/core/scan"
)

const (
	maxLiteral = 32      // bytes in a literal
	maxProduct = 64      // literals in the cross product of two lists
	maxSets    = 1 << 19 // in all the needles together

	// rareEnough is the rate below which a literal gains nothing by being split
	// into longer ones.
	rareEnough = 2e-5
)

// A setID names a byte set. Those below 256 are the single bytes.
type setID uint16

// A literal is a short text. Each of its bytes is a set, so that (?i)ab and \d\d are
// one literal each.
type literal struct {
	sets   [maxLiteral]setID
	n      uint8
	exact  bool    // it is all of its text, not only a prefix, so what follows may be appended
	rate   float32 // the estimated share of offsets at which it occurs
	rarest float32 // that of its rarest set
}

// These lists are shared, as any list may be: none is changed once returned.
var (
	emptyText   = []literal{{exact: true, rate: 1, rarest: 1}}
	unknownText = []literal{{rate: 1, rarest: 1}}
)

// setRate estimates how often a byte of set follows a given one. That is more
// than its frequency, since patterns are written for text that they occur in.
func setRate(set scan.ByteSet) float32 {
	return float32(math.Pow(min(max(scan.Frequency(set), 1e-4), 1), 0.75))
}

var byteRates = sync.OnceValue(func() []float32 {
	rates := make([]float32, 256) // with no room to spare, so that an append copies them
	for b := range rates {
		rates[b] = setRate(scan.Of(byte(b)))
	}
	return rates
})

func (x *extractor) intern(set scan.ByteSet) setID {
	if set.Len() == 1 {
		b, _ := set.Bounds()
		return setID(b)
	}
	id, ok := x.ids[set]
	if !ok {
		if len(x.rates) > math.MaxUint16 {
			x.work = maxWork + 1
			return 0
		}
		id = setID(len(x.rates))
		x.ids[set] = id
		x.sets, x.rates = append(x.sets, set), append(x.rates, setRate(set))
	}
	return id
}

func (x *extractor) set(id setID) scan.ByteSet {
	if id < 256 {
		return scan.Of(byte(id))
	}
	return x.sets[id-256]
}

// push appends a set to r, or makes r inexact if it is full.
func (x *extractor) push(r *literal, id setID) {
	if r.n == maxLiteral {
		r.exact = false
		return
	}
	r.sets[r.n] = id
	r.n++
	// The floor keeps the product clear of slow denormal arithmetic.
	r.rate, r.rarest = max(r.rate*x.rates[id], 1e-20), min(r.rarest, x.rates[id])
}

// joined returns the exact literal r followed by next.
func (x *extractor) joined(r literal, next *literal) literal {
	r.exact = next.exact
	for _, id := range next.sets[:next.n] {
		x.push(&r, id)
	}
	return r
}

// cross returns the literals of a text of left followed by a text of right.
func (x *extractor) cross(left, right []literal) []literal {
	switch {
	case isEmptyText(left):
		return right
	case isEmptyText(right) || !anyExact(left):
		return left
	}
	common := 0
	for i := range left {
		if left[i].exact && left[i].rate > rareEnough {
			common++
		}
	}
	split := common <= 1 || common*len(right) <= maxProduct
	var widened literal
	if len(right) > 1 {
		widened = x.widen(right)
	}
	out := make([]literal, 0, len(left))
	for _, r := range left {
		switch {
		case !r.exact:
			out = append(out, r)
		case len(right) <= 1 || split && r.rate > rareEnough:
			for i := range right {
				out = append(out, x.joined(r, &right[i]))
			}
		default:
			out = append(out, x.joined(r, &widened))
		}
	}
	x.work += len(out)
	return out
}

// widen returns one inexact literal that occurs wherever any of literals does.
func (x *extractor) widen(literals []literal) literal {
	x.work += len(literals)
	n := uint8(4)
	for i := range literals {
		n = min(n, literals[i].n)
	}
	out := unknownText[0]
	for at := range n {
		var set scan.ByteSet
		for i := range literals {
			set = set.Union(x.set(literals[i].sets[at]))
		}
		x.push(&out, x.intern(set))
	}
	return out
}

// power returns the literals of n texts of literals in a row.
func (x *extractor) power(literals []literal, n int) []literal {
	out := emptyText
	for i := 0; i < n && anyExact(out); i++ {
		if i == maxLiteral || len(out) > maxProduct {
			return inexact(out)
		}
		out = x.cross(out, literals)
	}
	return out
}

// optional returns the literals of a text of literals that may be absent or, if
// repeated is set, come many times.
func (x *extractor) optional(literals []literal, repeated bool) []literal {
	x.work += len(literals)
	out := make([]literal, 0, len(literals)+1)
	for _, r := range literals {
		if r.n > 0 || !r.exact {
			r.exact = r.exact && !repeated
			out = append(out, r)
		}
	}
	return append(out, emptyText[0])
}

// merge joins, in place, the literals of a short list that differ in one position
// at most. The texts that the list stands for stay the same.
func (x *extractor) merge(literals []literal) []literal {
	if len(literals) > 16 {
		return literals
	}
	out := literals[:0]
next:
	for _, r := range literals {
		for i := range out {
			if x.absorb(&out[i], &r) {
				continue next
			}
		}
		out = append(out, r)
	}
	return out
}

func (x *extractor) absorb(into, r *literal) bool {
	if into.n != r.n || into.exact != r.exact {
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
		wider.sets[differs] = x.intern(x.set(r.sets[differs]).Union(x.set(into.sets[differs])))
		*into = x.joined(emptyText[0], &wider)
	}
	return true
}

// prune returns literals in order, without those that begin with another, and cut
// short if they are too long in all. An empty one, if there is one, is left alone.
func (x *extractor) prune(literals []literal) []literal {
	if len(literals) <= 1 {
		return literals
	}
	order := make([]*literal, len(literals))
	for i := range literals {
		order[i] = &literals[i]
	}
	slices.SortFunc(order, func(a, b *literal) int { return slices.Compare(a.sets[:a.n], b.sets[:b.n]) })
	limit := longestNeedle(len(literals))
	out := make([]literal, 0, len(literals))
	for _, r := range order {
		switch n := len(out); {
		case n > 0 && out[n-1].begins(r):
		case int(r.n) > limit:
			out = append(out, x.joined(emptyText[0], &literal{sets: r.sets, n: uint8(limit)}))
		default:
			out = append(out, *r)
		}
	}
	return out
}

// longestNeedle returns the length that each of so many needles may have.
func longestNeedle(needles int) int { return maxSets / max(needles, 1) }

// begins reports whether r is a prefix of other.
func (r *literal) begins(other *literal) bool {
	return r.n <= other.n && slices.Equal(r.sets[:r.n], other.sets[:r.n])
}

func (x *extractor) needle(r *literal) scan.Needle {
	needle := make(scan.Needle, r.n)
	for i := range needle {
		needle[i] = x.set(r.sets[i])
	}
	return needle
}

func inexact(literals []literal) []literal {
	out := slices.Clone(literals)
	for i := range out {
		out[i].exact = false
	}
	return out
}

func isEmptyText(literals []literal) bool {
	return len(literals) == 1 && literals[0].n == 0 && literals[0].exact
}

func anyExact(literals []literal) bool {
	return slices.ContainsFunc(literals, func(r literal) bool { return r.exact })
}

func rateOf(literals []literal) float64 {
	sum := 0.0
	for i := range literals {
		sum += float64(literals[i].rate)
	}
	return sum
}
