package main

import (
	"context"
	"errors"
	"fmt"
	"math"
	"runtime"
	"time"

	"github.com/regex/regex"
	"github.com/regex/regex/bench/internal/table"
	"github.com/regex/regex/internal/testkit/hostile"
)

func measureHostile(cfg *config) error {
	table.Start("Hostile patterns: time and memory allocated to step over all matches",
		"Pattern", "100 KB", "Memory", "1 MB", "Memory", "Growth")
	var faults error
	for _, c := range hostile.Cases {
		if !cfg.only.MatchString(c.Pattern) {
			continue
		}
		cells := []string{table.Code(c.Pattern)}
		var times []float64
		for _, size := range []int{100_000, 1_000_000} {
			seconds, bytes, err := stepOver(c.Pattern, c.Subject(size))
			if err != nil {
				faults = errors.Join(faults, fmt.Errorf("%s on %d bytes: %w", c.Pattern, size, err))
				seconds = math.NaN()
			}
			times = append(times, seconds)
			cells = append(cells, table.Time(seconds), megabytes(bytes))
		}
		table.Row(append(cells, table.Ratio(times[1]/times[0]))...)
	}
	return faults
}

func megabytes(bytes uint64) string { return table.Ratio(float64(bytes)/1e6) + " MB" }

func stepOver(pattern, subject string) (seconds float64, bytes uint64, err error) {
	const patience = 20 * time.Second
	ctx, cancel := context.WithTimeout(context.Background(), patience)
	defer cancel()
	return cold(func() error {
		for _, err := range regex.MustCompile(pattern).MatchesString(ctx, subject, &regex.ExecOptions{Reuse: new(regex.Match)}) {
			if err != nil {
				return err
			}
		}
		return nil
	})
}

// cold measures a search with a new Regexp. It empties the pools first, so that no
// buffer of theirs hides the memory that the search needs.
func cold(search func() error) (seconds float64, bytes uint64, err error) {
	const repetitions = 2
	seconds = math.Inf(1)
	for range repetitions {
		var before, after runtime.MemStats
		runtime.GC()
		runtime.GC()
		runtime.ReadMemStats(&before)
		start := time.Now()
		if err := search(); err != nil {
			return 0, 0, err
		}
		seconds = min(seconds, time.Since(start).Seconds())
		runtime.ReadMemStats(&after)
		bytes = after.TotalAlloc - before.TotalAlloc
	}
	return seconds, bytes, nil
}
