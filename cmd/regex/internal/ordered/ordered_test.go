package ordered

import (
	"slices"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"
)

func naturals(yield func(int) bool) {
	for n := 0; yield(n); n++ {
	}
}

func TestResultsComeInOrderThoughLaterJobsFinishFirst(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		const each = 3 * resultsAhead
		work := func(job int, emit func(int) bool) {
			time.Sleep(time.Duration(10-job) * time.Second)
			for i := range each {
				emit(job*each + i)
			}
		}
		start := time.Now()
		got := slices.Collect(Run(slices.Values([]int{0, 1, 2, 3}), 4, func() Worker[int, int] { return work }))
		if len(got) != 4*each || !slices.IsSorted(got) {
			t.Errorf("results: %v", got)
		}
		if simulated := time.Since(start); simulated != 10*time.Second {
			t.Errorf("the jobs took %v, so they did not overlap", simulated)
		}
	})
}

// The test also fails if a goroutine outlives it.
func TestWorkersRunOnlySoFarAheadAndStopWithTheCaller(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		const workers = 3
		var emitted atomic.Int32
		endless := func(_ int, emit func(int) bool) {
			for emit(0) {
				emitted.Add(1)
			}
		}
		for range Run(naturals, workers, func() Worker[int, int] { return endless }) {
			synctest.Wait()
			break
		}
		if n := emitted.Load(); n > workers*resultsAhead+1 {
			t.Errorf("%d results were held", n)
		}
	})
}
