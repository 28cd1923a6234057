package prefilter

// This file says what a clue is, and what one costs to search by.

import (
	"math"

	"github.com/regex/regex/internal/scan"
)

// unbounded is the upper end of an extent that has none. Twice it fits an int32.
const unbounded = 1 << 29

// An extent is a range of lengths or distances, in bytes.
type extent struct{ min, max int }

// A lead describes a stretch of text by its length and the bytes it can hold.
type lead struct {
	width extent
	bytes scan.ByteSet
}

var anyText = lead{extent{0, unbounded}, scan.ByteSet{}.Complement()}

func (l lead) then(next lead) lead {
	width := extent{min(l.width.min+next.width.min, unbounded-1), min(l.width.max+next.width.max, unbounded)}
	return lead{width, l.bytes.Union(next.bytes)}
}

func (l lead) or(other lead) lead {
	width := extent{min(l.width.min, other.width.min), max(l.width.max, other.width.max)}
	return lead{width, l.bytes.Union(other.bytes)}
}

// times describes from lo to hi such stretches in a row.
func (l lead) times(lo, hi int) lead {
	if hi == 0 {
		return lead{}
	}
	l.width.min = int(min(int64(l.width.min)*int64(lo), unbounded-1))
	l.width.max = int(min(int64(l.width.max)*int64(hi), unbounded))
	return l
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
	needleCost  = 0.01 // per byte scanned, for each needle
	maxScanCost = 1.5  // per byte scanned, however many needles there are
	hitCost     = 30   // to leave the scan and try an offset
	offsetCost  = 3    // for each further offset of a window

	// Estimated rates can be far out, so a clue with wide windows has to be
	// clearly rarer to win.
	vagueCost = 0.004

	// maxRate is the rate above which a scan cannot pay for its hits.
	maxRate = 0.4
)

func (a *analysis) newClue(runs []run, before lead) clue {
	a.work += len(runs) / 8
	rate := rateOf(runs)
	if rate >= 1 {
		return noClue
	}
	cost := min(float64(len(runs))*needleCost, maxScanCost) + rate*hitCost
	if spread := float64(before.width.max - before.width.min); spread > 0 {
		spread = min(spread, 1/max(1-scan.Frequency(before.bytes), 0.005))
		cost += rate*spread*offsetCost + vagueCost*(1+spread/50)
	}
	return clue{runs, before, cost}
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
