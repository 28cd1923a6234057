package main

import (
	"fmt"
	"math"
	"runtime"
	"slices"
	"strconv"

	"github.com/regex/regex"
	"github.com/regex/regex/bench/internal/hyperscan"
	"github.com/regex/regex/bench/internal/table"
)

// measureScale shows what sets of growing size cost to build, to hold and to use.
func measureScale(cfg *config) error {
	table.Start("Size", "Patterns", "Compile", "NewSet", "Patterns' memory", "Set's", "After use", "Count", "First pass, a byte", "Later",
		"Hyperscan: compile", "Memory", "A byte")
	for _, size := range []int{200, 2000, 20_000} {
		if !cfg.only.MatchString(strconv.Itoa(size)) {
			continue
		}
		w, err := cfg.cook(recipe{"", "bytes", "lines", size, "sherlock.txt", "subtitles-en.txt", phrases})
		if err != nil {
			return err
		}
		ours, err := cfg.scaleOurs(w)
		if err != nil {
			return err
		}
		table.Row(slices.Concat([]string{strconv.Itoa(size)}, ours, cfg.scaleHyperscan(w))...)
	}
	return nil
}

func (cfg *config) scaleOurs(w *workload) ([]string, error) {
	var (
		patterns []*regex.Regexp
		set      *regex.Set
		count    int
		err      error
	)
	compile, patternBytes := cost(func() { patterns, err = w.compile() })
	if err != nil {
		return nil, err
	}
	build, setBytes := cost(func() { set = regex.NewSet(patterns...) })
	first, learned := cost(func() { count, err = countPairs(set, w.subjects) })
	var later float64
	_, grown := cost(func() { later = cfg.best(func() { countPairs(set, w.subjects) })[0] })
	runtime.KeepAlive(patterns)
	runtime.KeepAlive(set)
	bytes := float64(len(w.text))
	return []string{table.Time(compile), table.Time(build), megabytes(patternBytes), megabytes(setBytes), megabytes(setBytes + learned + grown),
		strconv.Itoa(count), table.Time(first / bytes), table.Time(later / bytes)}, err
}

func (cfg *config) scaleHyperscan(w *workload) []string {
	none := slices.Repeat([]string{table.Time(math.NaN())}, 3)
	if !cfg.engines.MatchString("hyperscan") {
		return none
	}
	start := cpuSeconds()
	set, err := hyperscan.Compile(w.Patterns, 0)
	if err != nil {
		return none
	}
	defer set.Close()
	compile := cpuSeconds() - start
	scan := cfg.best(func() { set.CountPairs(w.text, w.lengths) })[0]
	return []string{table.Time(compile), megabytes(set.Size()), table.Time(scan / float64(len(w.text)))}
}

// cost returns the time that f takes, and by how much it grows the live heap.
func cost(f func()) (seconds float64, bytes int) {
	before, start := liveBytes(), cpuSeconds()
	f()
	seconds = cpuSeconds() - start
	return seconds, liveBytes() - before
}

func liveBytes() int {
	var stats runtime.MemStats
	runtime.GC()
	runtime.GC() // a pool lets go at the second
	runtime.ReadMemStats(&stats)
	return int(stats.HeapAlloc)
}

func megabytes(bytes int) string { return fmt.Sprintf("%.1f MB", float64(bytes)/1e6) }
