package prefilter

// This file says what is known of required literals, and what a search by them costs.

import (
	"math"
	"slices"

	"github.com/regex/regex/internal/analysis/superset"
	"github.com/regex/regex/internal/core/scan"
)

// unbounded is the upper end of an extent that has none.
const unbounded = superset.Unbounded

// An extent is a range of lengths or distances, in bytes.
type extent struct{ min, max int }

// A gap describes some text by its length and the bytes that it can hold. That between
// the start of a match and a required literal tells how far back to go from the literal.
type gap struct {
	width extent
	bytes scan.ByteSet

	// The text has at most others bytes that are not in looped, which has the bytes of
	// unbounded repeats and those that continue a character. That keeps `\s+.{0,9}` from
	// counting as any text of any length.
	looped scan.ByteSet
	others int

	// Unless parts is 0, the text consists of tail[:parts], in reverse order. That keeps
	// `\w+\s+` from counting as any text of words and spaces.
	tail  [maxSegments]segment
	parts int
}

// A segment is a run of at most so many of some bytes.
type segment struct {
	bytes scan.ByteSet
	most  int
}

const maxSegments = 4

// segments returns a list that covers all the text.
func (l *gap) segments() []segment {
	if l.parts == 0 && l.width.max > 0 {
		return []segment{{l.bytes, l.width.max}}
	}
	return l.tail[:l.parts]
}

// extend puts more segments before those that l has.
func (l *gap) extend(more []segment) {
	for _, s := range more {
		if l.parts == 0 || l.parts < maxSegments && l.tail[l.parts-1].bytes != s.bytes {
			l.parts++
		}
		first := &l.tail[l.parts-1]
		*first = segment{first.bytes.Union(s.bytes), min(first.most+s.most, unbounded)}
	}
}

func (l gap) then(next gap) gap {
	both := gap{
		width:  extent{min(l.width.min+next.width.min, unbounded-1), min(l.width.max+next.width.max, unbounded)},
		bytes:  l.bytes.Union(next.bytes),
		looped: l.looped.Union(next.looped),
		others: min(l.others+next.others, unbounded),
	}
	both.extend(next.segments())
	both.extend(l.segments())
	return both
}

func (l gap) or(other gap) gap {
	return gap{
		width:  extent{min(l.width.min, other.width.min), max(l.width.max, other.width.max)},
		bytes:  l.bytes.Union(other.bytes),
		looped: l.looped.Union(other.looped),
		others: max(l.others, other.others),
	}
}

// times describes from lo to hi such texts in a row.
func (l gap) times(lo, hi int) gap {
	if hi == 0 {
		return gap{}
	}
	if hi > 1 {
		l.tail, l.parts = [maxSegments]segment{}, 0
	}
	l.width.min = int(min(int64(l.width.min)*int64(lo), unbounded-1))
	l.width.max = int(min(int64(l.width.max)*int64(hi), unbounded))
	l.others = int(min(int64(l.others)*int64(hi), unbounded))
	if hi == unbounded {
		l.looped, l.others = l.bytes, 0
	}
	return l
}

// spread estimates how many starts the text can have, given its end.
func (l *gap) spread() float64 {
	runLength := func(set scan.ByteSet) float64 { return 1 / max(1-scan.Frequency(set), 0.005) }
	spread := min(float64(l.width.max-l.width.min), runLength(l.bytes))
	if l.width.max == unbounded {
		spread = min(spread, float64(l.others+1)*runLength(l.looped))
	}
	if l.parts > 1 {
		sum := 0.0
		for _, s := range l.segments() {
			sum += min(float64(s.most), runLength(s.bytes))
		}
		spread = min(spread, sum)
	}
	return spread
}

// A required is a list of literals of which each match of a node needs one. It comes
// after text that fits gap, in the match or in what a lookaround tests.
type required struct {
	literals []literal
	gap
	cost float64
}

var noneRequired = required{literals: unknownText, cost: math.Inf(1)}

// Rough costs in nanoseconds. Only their ratios matter.
const (
	needleCost    = 0.01 // per byte scanned, for each needle
	maxScanCost   = 1.5  // per byte scanned, however many needles there are
	candidateCost = 10   // for the scan to turn down an offset by itself
	hitCost       = 30   // to leave the scan and verify a candidate
	offsetCost    = 3    // for each further candidate of one occurrence

	// Estimated rates can be far out, so a literal at no fixed offset has to be
	// clearly rarer to win.
	vagueCost = 0.004

	// maxRate is the rate above which a scan cannot pay for its hits.
	maxRate = 0.4
)

func (x *extractor) newRequired(literals []literal, before gap) required {
	x.work += len(literals) / 8
	rate := rateOf(literals)
	if rate >= 1 || x.isUsed(literals) {
		return noneRequired
	}
	cost := min(float64(len(literals))*needleCost, maxScanCost) + rate*hitCost
	for i := range literals {
		// A scan stops wherever a few of a needle's sets fit, however long it is.
		square := float64(literals[i].rarest * literals[i].rarest)
		cost += square * square * candidateCost
	}
	if before.width.max > before.width.min && !x.anywhere {
		spread := before.spread()
		risk := spread / 50
		if arePhrases(literals) {
			risk /= 100 // which leaves it to break ties
		}
		cost += rate*spread*offsetCost + vagueCost*(1+risk)
	}
	return required{literals, before, cost}
}

// arePhrases reports whether each of literals has a dozen bytes or more that are not
// classes. Such text hardly occurs but in matches, so it matters little how many
// candidates an occurrence gives.
func arePhrases(literals []literal) bool {
	const dozen = 12
	for i := range literals {
		plain := 0
		for _, id := range literals[i].sets[:literals[i].n] {
			if id < 256 {
				plain++
			}
		}
		if plain < dozen {
			return false
		}
	}
	return true
}

// isUsed reports whether literals overlap those of the first filter.
func (x *extractor) isUsed(literals []literal) bool {
	return x.used != nil && slices.ContainsFunc(literals, func(r literal) bool {
		for i := range r.n {
			if x.used[r.pair(i)] {
				return true
			}
		}
		return false
	})
}

// pair returns the sets at i and after it, or at the end the last one twice.
func (r *literal) pair(i uint8) [2]setID { return [2]setID{r.sets[i], r.sets[min(i+1, r.n-1)]} }

// leastCost returns a floor for the cost of literals at the given distance.
func leastCost(distance extent) float64 {
	if distance.max > distance.min {
		return needleCost + vagueCost
	}
	return needleCost
}

// offer replaces c with other if that is cheaper.
func (c *required) offer(other required) {
	if other.cost < c.cost {
		*c = other
	}
}

// after returns what a sequence requires if one item requires c, and before describes
// the items before that.
func (x *extractor) after(before gap, c required) required {
	if before.width.max == 0 {
		return c
	}
	return x.newRequired(c.literals, before.then(c.gap))
}
