package main

import (
	"sync"

	"github.com/regex/regex"
	"github.com/regex/regex/bench/internal/table"
	"github.com/regex/regex/bench/internal/timing"
)

// compareParallel uses short subjects, where contention would show most. Two
// goroutines with a Regexp each are the control: they show what the machine's
// cores can give just now.
func compareParallel(cfg *config) error {
	const calls = 20_000
	table.Start("Two goroutines: time over one goroutine's for the same work", "Pattern", "One Regexp", "A Regexp each")
	var shared, control []float64
	for _, e := range everyday {
		if !cfg.only.MatchString(e.name) {
			continue
		}
		half := func(re *regex.Regexp) func() {
			return func() {
				for range calls {
					re.MatchString(e.hit)
					re.MatchString(e.miss)
				}
			}
		}
		a, b := half(regex.MustCompile(e.pattern)), half(regex.MustCompile(e.pattern))
		seconds := timing.Best(cfg.budget/2, func() { a(); a() }, together(a, a), together(a, b))
		shared, control = append(shared, seconds[1]/seconds[0]), append(control, seconds[2]/seconds[0])
		table.Row(e.name, table.Ratio(seconds[1]/seconds[0]), table.Ratio(seconds[2]/seconds[0]))
	}
	table.Row("Geometric mean", table.Ratio(timing.GeometricMean(shared)), table.Ratio(timing.GeometricMean(control)))
	return nil
}

func together(f, g func()) func() {
	return func() {
		var wg sync.WaitGroup
		wg.Go(f)
		wg.Go(g)
		wg.Wait()
	}
}
