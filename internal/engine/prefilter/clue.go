package prefilter

// This file says what a clue is, and what one costs to search by.

import (
	"math"
	"slices"

	"github.com/regex/regex/internal/core/scan"
)

// unbounded is the upper end of an extent that has none. Twice it fits an int32.
const unbounded = 1 << 29

// An extent is a range of lengths or distances, in bytes.
type extent struct{ min, max int }

// A lead describes a stretch of text by its length and the bytes it can hold.
type lead struct {
	width extent
	bytes scan.ByteSet

	// All but at most others of the bytes come from endless repeats or continue
	// a character, and are in looped. That keeps `\s+.{0,9}` from counting as any text of any length.
	looped scan.ByteSet
	others int

	// If there are any parts, the text is these segments, the last first. That keeps `\w+\s+` from counting as
	// any text of words and spaces.
	tail  [maxSegments]segment
	parts int
}

// A segment is a run of at most so many of some bytes.
type segment struct {
	bytes scan.ByteSet
	most  int
}

const maxSegments = 4

func fixedLead(width extent, bytes scan.ByteSet) lead {
	return lead{width: width, bytes: bytes, others: width.max}
}

// segments returns a list that covers all the text.
func (l *lead) segments() []segment {
	if l.parts == 0 && l.width.max > 0 {
		return []segment{{l.bytes, l.width.max}}
	}
	return l.tail[:l.parts]
}

// extend puts more segments before those that l has.
func (l *lead) extend(more []segment) {
	for _, s := range more {
		if l.parts == 0 || l.parts < maxSegments && l.tail[l.parts-1].bytes != s.bytes {
			l.parts++
		}
		first := &l.tail[l.parts-1]
		*first = segment{first.bytes.Union(s.bytes), min(first.most+s.most, unbounded)}
	}
}

func (l lead) then(next lead) lead {
	both := lead{
		width:  extent{min(l.width.min+next.width.min, unbounded-1), min(l.width.max+next.width.max, unbounded)},
		bytes:  l.bytes.Union(next.bytes),
		looped: l.looped.Union(next.looped),
		others: min(l.others+next.others, unbounded),
	}
	both.extend(next.segments())
	both.extend(l.segments())
	return both
}

func (l lead) or(other lead) lead {
	return lead{
		width:  extent{min(l.width.min, other.width.min), max(l.width.max, other.width.max)},
		bytes:  l.bytes.Union(other.bytes),
		looped: l.looped.Union(other.looped),
		others: max(l.others, other.others),
	}
}

// times describes from lo to hi such stretches in a row.
func (l lead) times(lo, hi int) lead {
	if hi == 0 {
		return lead{}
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

// spread estimates by how much the stretch's possible starts differ, given its end.
func (l *lead) spread() float64 {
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

// A clue says that every match of a node is, or looks ahead at, a stretch of
// text that fits lead and then one of runs.
type clue struct {
	runs []run
	lead
	cost float64
}

var noClue = clue{runs: unknownText, cost: math.Inf(1)}

// Rough costs in nanoseconds. Only their ratios matter.
const (
	needleCost    = 0.01 // per byte scanned, for each needle
	maxScanCost   = 1.5  // per byte scanned, however many needles there are
	candidateCost = 10   // for the scan to turn down an offset by itself
	hitCost       = 30   // to leave the scan and try an offset
	offsetCost    = 3    // for each further offset of a window

	// Estimated rates can be far out, so a clue with wide windows has to be
	// clearly rarer to win.
	vagueCost = 0.004

	// maxRate is the rate above which a scan cannot pay for its hits.
	maxRate = 0.4
)

func (a *analysis) newClue(runs []run, before lead) clue {
	a.work += len(runs) / 8
	rate := rateOf(runs)
	if rate >= 1 || a.isUsed(runs) {
		return noClue
	}
	cost := min(float64(len(runs))*needleCost, maxScanCost) + rate*hitCost
	for i := range runs {
		// A scan stops wherever a few of a needle's sets fit, however long it is.
		square := float64(runs[i].rarest * runs[i].rarest)
		cost += square * square * candidateCost
	}
	if before.width.max > before.width.min {
		spread := before.spread()
		cost += rate*spread*offsetCost + vagueCost*(1+spread/50)
	}
	return clue{runs, before, cost}
}

// isUsed reports whether runs overlap the clue that is not to be chosen again.
func (a *analysis) isUsed(runs []run) bool {
	return a.used != nil && slices.ContainsFunc(runs, func(r run) bool {
		for i := range r.n {
			if a.used[r.pair(i)] {
				return true
			}
		}
		return false
	})
}

// pair returns the sets at i and after it, or at the end the last one twice.
func (r *run) pair(i uint8) [2]setID { return [2]setID{r.sets[i], r.sets[min(i+1, r.n-1)]} }

// leastCost returns a floor for the cost of clues at the given distance.
func leastCost(distance extent) float64 {
	if distance.max > distance.min {
		return needleCost + vagueCost
	}
	return needleCost
}

// offer replaces c with other if that is cheaper.
func (c *clue) offer(other clue) {
	if other.cost < c.cost {
		*c = other
	}
}

// after returns c as a clue to a node that has the text before ahead of c's.
func (a *analysis) after(before lead, c clue) clue {
	if before.width.max == 0 {
		return c
	}
	return a.newClue(c.runs, before.then(c.lead))
}
