package main

// This file times sets that are made, used for some searches, and dropped.

import (
	"context"
	"encoding/json"
	"fmt"
	"math"
	"os"
	"runtime"
	"strings"

	"github.com/regex/regex"
	"github.com/regex/regex/bench/internal/table"
)

// grammarPatterns returns the patterns of TextMate grammars in a file of recorded cases.
func grammarPatterns(file string) (patterns []string, err error) {
	f, err := os.Open(file)
	if err != nil {
		return nil, err
	}
	defer f.Close()
	for decoder := json.NewDecoder(f); decoder.More(); {
		var c struct {
			ID             string
			Pattern, Error json.RawMessage
		}
		if err := decoder.Decode(&c); err != nil {
			return nil, fmt.Errorf("%s: %w", file, err)
		}
		var pattern string
		if strings.Contains(c.ID, "/grammars/") && c.Error == nil && json.Unmarshal(c.Pattern, &pattern) == nil {
			patterns = append(patterns, pattern)
		}
	}
	return patterns, nil
}

// A caller returns a function that makes one search after another, with a set or with a loop.
type caller func(patterns []*regex.Regexp, lines []string, bySet bool) (next func())

// tokenizing goes from match to match through the lines.
func tokenizing(patterns []*regex.Regexp, lines []string, bySet bool) func() {
	find, line, pos := loopFinder(patterns, false), 0, 0
	if bySet {
		find = setFinder(patterns, false)
	}
	return func() {
		if rule, end := find(lines[line], pos); rule >= 0 && end > pos && end < len(lines[line]) {
			pos = end
		} else {
			line, pos = (line+1)%len(lines), 0
		}
	}
}

// classifying asks which patterns match each line.
func classifying(patterns []*regex.Regexp, lines []string, bySet bool) func() {
	matching := func(_ context.Context, subject string) (indexes []int, _ error) {
		for i, re := range patterns {
			if re.MatchString(subject) {
				indexes = append(indexes, i)
			}
		}
		return indexes, nil
	}
	if bySet {
		matching = regex.NewSet(patterns...).MatchingString
	}
	line := 0
	return func() {
		matching(context.Background(), lines[line])
		line = (line + 1) % len(lines)
	}
}

// lifetimes are the numbers of searches after which the times are compared.
var lifetimes = []int{1, 10, 100, 1000, 2000, 3000, 5000, 10_000, 20_000, 100_000}

// live returns the seconds up to each of the lifetimes.
func live(start func() (next func())) []float64 {
	runtime.GC()
	seconds, began := make([]float64, len(lifetimes)), cpuSeconds()
	next, n := start(), 0
	for i, searches := range lifetimes {
		for ; n < searches; n++ {
			next()
		}
		seconds[i] = cpuSeconds() - began
	}
	return seconds
}

func compareLifetimes(cfg *config) error {
	sources, err := grammarPatterns(cfg.grammars)
	if err != nil {
		return err
	}
	text, err := cfg.haystack("go-source.txt", math.MaxInt)
	if err != nil {
		return err
	}
	lines, heads := strings.SplitAfter(text, "\n"), []string{"Caller", "Loop, a search"}
	for _, n := range lifetimes {
		heads = append(heads, fmt.Sprint(n))
	}
	table.Start("Time of NewSet and so many searches, over a loop's", heads...)
	for _, c := range []struct {
		name string
		caller
	}{{"Leftmost", tokenizing}, {"Matching", classifying}} {
		for _, size := range []int{3, 10, 100} {
			for _, used := range []bool{false, true} {
				name := fmt.Sprintf("%s, %d %s patterns", c.name, size, map[bool]string{false: "new", true: "used"}[used])
				if !cfg.only.MatchString(name) {
					continue
				}
				cells, err := lifetimeCells(c.caller, spread(sources, size), lines, used)
				if err != nil {
					return err
				}
				table.Row(append([]string{name}, cells...)...)
			}
		}
	}
	return nil
}

// spread returns n of the patterns, at even distances.
func spread(patterns []string, n int) (some []string) {
	for i := range n {
		some = append(some, patterns[(2*i+1)*len(patterns)/(2*n)])
	}
	return some
}

// lifetimeCells takes the best of some rounds, each with patterns of its own. If they are to be used
// ones, a loop has been through all the lines with them, but no set has had them.
func lifetimeCells(call caller, sources, lines []string, used bool) ([]string, error) {
	const rounds = 5
	var best [2][]float64
	for round := range 2 * rounds {
		patterns := make([]*regex.Regexp, len(sources))
		for i, source := range sources {
			var err error
			patterns[i], err = regex.CompileWith(source, regex.Options{Dialect: regex.Oniguruma, Flags: regex.CaptureUnnamed})
			if err != nil {
				return nil, err
			}
		}
		for n, next := 0, call(patterns, lines, false); used && n < len(lines); n++ {
			next()
		}
		side := round % 2
		seconds := live(func() func() { return call(patterns, lines, side == 1) })
		for i := range best[side] {
			seconds[i] = min(seconds[i], best[side][i])
		}
		best[side] = seconds
	}
	last := len(lifetimes) - 1
	cells := []string{table.Time(best[0][last] / float64(lifetimes[last]))}
	for i := range lifetimes {
		cells = append(cells, ratio(best[1][i]/best[0][i]))
	}
	return cells, nil
}
