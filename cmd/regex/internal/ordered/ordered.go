// Package ordered does jobs in parallel and delivers their results in order.
package ordered

import "iter"

const (
	// jobsAhead, for each worker, is how many jobs may be waiting their turn.
	jobsAhead = 16

	// resultsAhead is how many results a job may hold before its worker waits.
	resultsAhead = 8
)

// A Worker does one job at a time. It passes the results to emit, and stops if
// emit returns false.
type Worker[Job, Result any] func(job Job, emit func(Result) bool)

// Run yields all the results of the first job, then those of the second, and so
// on, each as soon as its turn has come. The results held at any time are
// bounded. If the caller stops early, the workers stop at their next result;
// Run does not wait for that, because they may be blocked on input.
func Run[Job, Result any](jobs iter.Seq[Job], workers int, newWorker func() Worker[Job, Result]) iter.Seq[Result] {
	type task struct {
		job     Job
		results chan Result
	}
	return func(yield func(Result) bool) {
		stop := make(chan struct{})
		defer close(stop)

		// Tasks are taken in the order of their turns, so the task whose turn
		// it is never waits for a worker that is held up by a later one.
		todo := make(chan task, workers*jobsAhead)
		turns := make(chan task, workers*jobsAhead)
		go func() {
			defer close(todo)
			defer close(turns)
			for job := range jobs {
				t := task{job, make(chan Result, resultsAhead)}
				if !send(turns, t, stop) || !send(todo, t, stop) {
					return
				}
			}
		}()
		for range workers {
			go func() {
				work := newWorker()
				for t := range todo {
					if stopped(stop) {
						return
					}
					work(t.job, func(r Result) bool { return send(t.results, r, stop) })
					close(t.results)
				}
			}()
		}

		for t := range turns {
			for r := range t.results {
				if !yield(r) {
					return
				}
			}
		}
	}
}

func send[T any](to chan<- T, value T, stop <-chan struct{}) bool {
	if stopped(stop) {
		return false
	}
	select {
	case to <- value:
		return true
	case <-stop:
		return false
	}
}

func stopped(stop <-chan struct{}) bool {
	select {
	case <-stop:
		return true
	default:
		return false
	}
}
