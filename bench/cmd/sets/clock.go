package main

// #include <time.h>
import "C"

import (
	"math"
	"runtime"
)

// cpuSeconds returns the processor time of this thread. Other programs disturb that far less than
// they do the time of day.
func cpuSeconds() float64 {
	runtime.LockOSThread() // for good, so that the next reading is of the same clock
	var t C.struct_timespec
	C.clock_gettime(C.CLOCK_THREAD_CPUTIME_ID, &t)
	return float64(t.tv_sec) + float64(t.tv_nsec)/1e9
}

// timed returns the processor time of a call of f.
func timed(f func()) float64 {
	start := cpuSeconds()
	f()
	return cpuSeconds() - start
}

// best returns the least time of each function, or NaN for one that is nil. They take turns, and each
// is called for about the budget. That also lets a set build its automata.
func (cfg *config) best(funcs ...func()) []float64 {
	const rounds = 4
	best, spent := make([]float64, len(funcs)), make([]float64, len(funcs))
	for round := 1.0; round <= rounds; round++ {
		for i, f := range funcs {
			if f == nil {
				best[i] = math.NaN()
				continue
			}
			runtime.GC()
			for spent[i] < cfg.budget.Seconds()*round/rounds {
				seconds := timed(f)
				if spent[i] == 0 || seconds < best[i] {
					best[i] = seconds
				}
				spent[i] += seconds
			}
		}
	}
	return best
}
