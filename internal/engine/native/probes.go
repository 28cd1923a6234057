package native

// This file chooses what the loop over attempts looks for: the bytes that can lie at
// a few offsets from the start of an attempt that gets anywhere. Package superset says
// which those are.

import (
	"cmp"
	"math"
	"slices"

	"github.com/regex/regex/internal/core/bytecode"
	"github.com/regex/regex/internal/core/scan"
)

// A probe says that the byte at an offset is in a set.
type probe struct {
	offset int
	set    scan.ByteSet
}

const (
	maxProbes = 3

	// An attempt costs as much as it does to probe this many starts.
	attemptWorth = 100
	// If more than this share of starts pass, to try each is as quick.
	maxShare = 0.5
)

// A streak says that each of the first bytes is in one set. One probe and a few
// shifts of its result then do better than several probes.
type streak struct {
	length int // 0 if there is none
	set    scan.ByteSet
	starts bool // the byte before is not in the set
}

// newStreak returns one that says about as much as the chosen probes, or more.
func newStreak(opening []scan.ByteSet, before *bytecode.Class, chosen []probe) (s streak) {
	const shortest = 4
	least := 1.0
	for _, set := range opening {
		least = min(least, scan.Frequency(set))
		if scan.Frequency(s.set.Union(set)) > 1.5*least {
			break
		}
		s.set, s.length = s.set.Union(set), s.length+1
	}
	s.starts = before != nil && !before.Bytes().Intersects(s.set)
	if s.length < shortest || slices.ContainsFunc(chosen, func(p probe) bool { return p.offset >= s.length || p.offset < 0 && !s.starts }) {
		return streak{}
	}
	return s
}

func (g *graph) chooseProbes() ([]probe, streak) {
	starts := &g.code.Starts
	if starts.Anchored {
		return nil, streak{}
	}
	opening := starts.Opener.Opening()
	var all []probe
	if starts.Before != nil {
		all = append(all, probe{-1, starts.Before.Bytes()})
	}
	if starts.First != nil {
		all = append(all, probe{0, starts.First.Bytes()})
		if len(opening) > 0 {
			all[len(all)-1].set = starts.First.Bytes().Both(opening[0])
		}
	}
	for offset, set := range opening {
		if offset > 0 || starts.First == nil {
			all = append(all, probe{offset, set})
		}
	}

	for i := range all {
		if all[i].set.IsEmpty() { // which no vector can test for
			all[i].set.Add(0)
		}
	}

	var chosen []probe
	share := 1.0
	odds := func(p probe) float64 {
		// Text has its classes in runs, so a byte that is like its neighbour says less.
		odds := scan.LocalFrequency(p.set)
		for _, other := range chosen {
			if distance := max(p.offset-other.offset, other.offset-p.offset); other.set.Both(p.set).Len() > 4 {
				odds = max(odds, math.Pow(0.8, float64(distance)))
			} else if distance == 1 {
				odds = min(1.3*odds, 1)
			}
		}
		return max(odds, 0.02)
	}
	for len(chosen) < maxProbes && len(all) > 0 {
		best := slices.MinFunc(all, func(p, q probe) int { return cmp.Compare(odds(p), odds(q)) })
		if share*(1-odds(best))*attemptWorth < 1 {
			break
		}
		share *= odds(best)
		chosen, all = append(chosen, best), slices.DeleteFunc(all, func(p probe) bool { return p == best })
	}
	if share > maxShare {
		return nil, streak{}
	}
	s := newStreak(opening, starts.Before, chosen)
	if s.length > 0 { // which takes a probe's share of the vectors
		chosen = chosen[:min(len(chosen), maxProbes-1)]
	}
	return chosen, s
}
