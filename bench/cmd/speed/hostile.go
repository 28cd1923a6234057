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
	"github.com/regex/regex/internal/hostile"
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
			seconds, bytes, err := coldRun(c.Pattern, c.Subject(size))
			if err != nil {
				faults = errors.Join(faults, fmt.Errorf("%s on %d bytes: %w", c.Pattern, size, err))
				seconds = math.NaN()
			}
			times = append(times, seconds)
			cells = append(cells, table.Time(seconds), table.Ratio(float64(bytes)/1e6)+" MB")
		}
		table.Row(append(cells, table.Ratio(times[1]/times[0]))...)
	}
	return faults
}

// coldRun uses a new Regexp for each repetition, so that no pooled buffer hides
// the memory that a search needs.
func coldRun(pattern, subject string) (seconds float64, bytes uint64, err error) {
	const repetitions, patience = 2, 20 * time.Second
	ctx, cancel := context.WithTimeout(context.Background(), patience)
	defer cancel()
	seconds = math.Inf(1)
	for range repetitions {
		re, err := regex.Compile(pattern)
		if err != nil {
			return 0, 0, err
		}
		var before, after runtime.MemStats
		runtime.GC()
		runtime.ReadMemStats(&before)
		start := time.Now()
		for _, err := range re.MatchesString(ctx, subject, &regex.ExecOptions{Reuse: new(regex.Match)}) {
			if err != nil {
				return 0, 0, err
			}
		}
		seconds = min(seconds, time.Since(start).Seconds())
		runtime.ReadMemStats(&after)
		bytes = after.TotalAlloc - before.TotalAlloc
	}
	return seconds, bytes, nil
}
