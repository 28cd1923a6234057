package scan

import (
	"fmt"
	"strings"
)

// A Finder looks for any of several needles. It is safe for concurrent use.
//
// A filter, chosen by estimated cost, proposes starts, and a verifier tries
// them. The filters are a triple for one needle, a teddy for a few dozen and a
// sampler for any number of long ones; a partition runs two side by side.
type Finder struct {
	search  searcher
	triple  *triple // the same, if it is one
	cost    float64
	guessed float64
	name    string
}

// A searcher is a filter with its verifier.
type searcher interface {
	// index is Finder.IndexTuned.
	index(s string, tuning *Tuning) int
}

// A plan is a searcher that has been priced but not yet built.
type plan struct {
	technique string
	cost      float64 // nanoseconds for a byte of typical text
	guessed   float64 // the part of that for candidates which a Tuning would count
	build     func() searcher
}

// candidateCost is the nanoseconds that it takes to leave a filter's loop, try
// a start and come back.
const candidateCost = 20

// NewFinder returns a finder for needles, which must not change afterwards. It
// takes time about linear in their total length.
func NewFinder(needles []Needle) *Finder {
	shapes := shapesOf(needles)
	p := cheapest(shapes)
	if worthPartitioning(shapes, p) {
		p = cheaper(p, planPartition(shapes))
	}
	f := &Finder{search: p.build(), cost: p.cost, guessed: p.guessed, name: describe(p.technique, needles)}
	f.triple, _ = f.search.(*triple)
	return f
}

// Index returns the leftmost offset in s at which some needle matches whole, or
// -1. The work for each byte is at worst proportional to the length of a needle,
// however many there are, if their sets are single bytes or case pairs; needles
// that differ only in wider, overlapping sets are tried one by one.
func (f *Finder) Index(s string) int { return f.search.index(s, nil) }

// Lacks reports whether a short s plainly has no needle. It is quicker than Index.
func (f *Finder) Lacks(s string) bool {
	t := f.triple
	if t == nil {
		return f.search.index(s, nil) < 0
	}
	var hits uint64
	if n := len(s) - len(t.cubes) + 1; vectorized && n >= minVectorStarts {
		_, hits = tripleVector(&t.cubeProbes, s, n)
	} else if n > 0 {
		_, hits = t.portable(s, n)
	}
	return hits == 0
}

// IndexTuned is Index for a part of a long subject, on which it gets faster by what
// it keeps in tuning. That may be nil.
func (f *Finder) IndexTuned(s string, tuning *Tuning) int { return f.search.index(s, tuning) }

// Cost estimates the nanoseconds that Index takes for a byte of typical text,
// the handling of matches included.
func (f *Finder) Cost() float64 { return f.cost }

// Spent estimates the nanoseconds that IndexTuned has just taken over some bytes. Unlike
// Cost it goes by what tuning, which may be nil, has seen since the last call.
func (f *Finder) Spent(bytes int, tuning *Tuning) float64 {
	if tuning == nil {
		return float64(bytes) * f.cost
	}
	coarse, candidates := min(tuning.coarse, bytes), tuning.misses+1
	tuning.coarse, tuning.misses = 0, 0
	return float64(bytes-coarse)*(f.cost-f.guessed) + float64(coarse)*coarseCost + float64(candidates*candidateCost)
}

// String names the technique and the first needles, for the printed plan.
func (f *Finder) String() string { return f.name }

func describe(technique string, needles []Needle) string {
	const shown = 4
	var out strings.Builder
	out.WriteString(technique)
	separator := " for "
	for _, n := range needles[:min(len(needles), shown)] {
		out.WriteString(separator + `"` + n.String() + `"`)
		separator = ", "
	}
	if more := len(needles) - shown; more > 0 {
		fmt.Fprintf(&out, " and %d more", more)
	}
	return out.String()
}

// cheapest returns the best plan that has a single filter. A filter is not even
// priced where it could not win, since that takes as long as building it.
func cheapest(shapes []shape) plan {
	if len(shapes) == 0 {
		return planClass(nil)
	}
	if _, longest := lengths(shapes); longest == 1 {
		return planClass(shapes)
	}
	if len(shapes) == 1 {
		p := planTriple(shapes)
		if p.cost > 1.5*teddyCost(3) {
			p = cheaper(p, planTeddy(shapes))
		}
		return p
	}
	window := sampleWindow(shapes)
	if window > 0 && len(shapes) > teddyCapacity {
		return planSampler(shapes, window)
	}
	p := planTeddy(shapes)
	if len(shapes) <= leafSize {
		p = cheaper(p, planTriple(shapes))
	}
	if window > 0 && p.cost > sampleCost/float64(min(window, maxStride)) {
		p = cheaper(p, planSampler(shapes, window))
	}
	return p
}

func cheaper(p, q plan) plan {
	if q.cost < p.cost {
		return q
	}
	return p
}

// planClass plans the search for needles of one byte.
func planClass(shapes []shape) plan {
	var set ByteSet
	for _, sh := range shapes {
		set = set.Union(sh.sets[0])
	}
	cost := 0.025
	if !vectorized && set.Len() != 1 {
		cost = 0.35
	}
	hits := Frequency(set) * candidateCost / 2
	return plan{"byte scan", cost + hits, hits, func() searcher { return NewClass(set) }}
}

func (c *Class) index(s string, _ *Tuning) int { return c.Index(s) }
