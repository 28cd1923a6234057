// Package timing compares the speed of functions on a noisy machine.
package timing

import (
	"math"
	"runtime"
	"slices"
	"time"
)

const (
	rounds = 6

	// A call that outlasts the whole budget is still repeated once, unless it
	// takes this long: by then neither noise nor a cold start shows.
	repeatUnder = time.Second
)

// Best returns the seconds that one call of each function takes in its fastest
// round, spending about budget on each. The functions take turns, so that a
// busy spell of the machine falls on all alike.
func Best(budget time.Duration, funcs ...func()) []float64 {
	best := make([]float64, len(funcs))
	for i, f := range funcs {
		best[i] = repeat(f, 1)
	}
	turn := budget.Seconds() / rounds
	for round := range rounds {
		for i, f := range funcs {
			slow := best[i] > budget.Seconds()
			if slow && (round > 0 || best[i] > repeatUnder.Seconds()) {
				continue
			}
			// Nobody pays for another's garbage. But collections empty
			// sync.Pools, so the turn starts with a call that warms them.
			runtime.GC()
			best[i] = min(best[i], repeat(f, 1))
			if !slow {
				best[i] = min(best[i], repeat(f, max(1, int(turn/best[i])-1)))
			}
		}
	}
	return best
}

// Quick is Best for a program whose heap is too large to collect between turns.
// It returns the fastest of five calls of each function.
func Quick(funcs ...func()) []float64 {
	best := slices.Repeat([]float64{math.Inf(1)}, len(funcs))
	for range 5 {
		for i, f := range funcs {
			best[i] = min(best[i], repeat(f, 1))
		}
	}
	return best
}

func repeat(f func(), n int) float64 {
	start := time.Now()
	for range n {
		f()
	}
	return max(time.Since(start), 1).Seconds() / float64(n)
}

// GeometricMean returns the geometric mean of ratios, or NaN if there are none.
func GeometricMean(ratios []float64) float64 {
	var sum float64
	for _, r := range ratios {
		sum += math.Log(r)
	}
	return math.Exp(sum / float64(len(ratios)))
}
