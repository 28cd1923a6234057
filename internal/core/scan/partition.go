package scan

import "math"

// A partition searches for two groups of needles apart, so that a few that are
// short, or begin with wide sets, do not spoil the filter for all the others.
type partition struct {
	weak, strong searcher
	longest      int
}

// worthPartitioning reports whether p is slow enough to look for a better plan.
func worthPartitioning(shapes []shape, p plan) bool {
	return len(shapes) > 4*bucketCount && p.cost > 2*teddyCost(maxProbes)+sampleCost/2
}

// planPartition tries a few lengths as the line between weak and strong needles.
// Its cost is infinite if none of them divides the needles.
func planPartition(shapes []shape) plan {
	_, longest := lengths(shapes)
	best, tried := plan{cost: math.Inf(1)}, 0
	for _, line := range [...]int{4, 6, 8} {
		var weak, strong []shape
		for _, sh := range shapes {
			if narrowPrefix(sh) < line {
				weak = append(weak, sh)
			} else {
				strong = append(strong, sh)
			}
		}
		if len(weak) == tried || len(strong) == 0 {
			continue
		}
		tried = len(weak)
		w, s := cheapest(weak), cheapest(strong)
		best = cheaper(best, plan{w.technique + " and " + s.technique, w.cost + s.cost, 0, func() searcher {
			return &partition{w.build(), s.build(), longest}
		}})
	}
	return best
}

// index takes s in stretches that double, since neither group may run far past
// a match of the other: stepping over all matches would then be quadratic.
func (p *partition) index(s string, _ *Tuning) int {
	for from, size := 0, 64; from < len(s); from, size = from+size, min(2*size, 1<<14) {
		first := size
		for _, group := range [...]searcher{p.weak, p.strong} {
			// A match that starts before first ends within this stretch.
			stretch := s[from:][:min(first-1+p.longest, len(s)-from)]
			if i := group.index(stretch, nil); i >= 0 {
				first = min(first, i)
			}
		}
		if first < size {
			return from + first
		}
	}
	return -1
}
