package ordered

import (
	"slices"
	"sync"
	"sync/atomic"
	"testing"
)

func naturals(yield func(int) bool) {
	for n := 0; yield(n); n++ {
	}
}

// Each job waits for the next to start, so the test ends only if they overlap.
func TestResultsComeInOrderThoughLaterJobsStartFirst(t *testing.T) {
	const jobs, each = 4, 3 * resultsAhead
	var started [jobs + 1]chan struct{}
	for i := range started {
		started[i] = make(chan struct{})
	}
	close(started[jobs])
	work := func(job int, emit func(int) bool) {
		<-started[job+1]
		for i := range each {
			emit(job*each + i)
			if i == 0 {
				close(started[job])
			}
		}
	}
	got := slices.Collect(Run(slices.Values([]int{0, 1, 2, 3}), jobs, func() Worker[int, int] { return work }))
	if len(got) != jobs*each || !slices.IsSorted(got) {
		t.Errorf("results: %v", got)
	}
}

func TestWorkersRunOnlySoFarAheadAndStopWithTheCaller(t *testing.T) {
	const workers = 3
	var emitted atomic.Int32
	var full, stopped sync.WaitGroup
	full.Add(workers)
	stopped.Add(workers)
	endless := func(_ int, emit func(int) bool) {
		defer stopped.Done()
		for n := 1; emit(0); n++ {
			emitted.Add(1)
			if n == resultsAhead {
				full.Done()
			}
		}
	}
	for range Run(naturals, workers, func() Worker[int, int] { return endless }) {
		full.Wait()
		break
	}
	stopped.Wait()
	if n := emitted.Load(); n > workers*resultsAhead+1 {
		t.Errorf("%d results were held", n)
	}
}
