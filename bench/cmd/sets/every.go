package main

// This file times the search for every match in one long subject.

import (
	"context"
	"errors"
	"fmt"
	"io"
	"iter"
	"math"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/regex/regex"
	"github.com/regex/regex/bench/internal/hyperscan"
	"github.com/regex/regex/bench/internal/table"
)

// readSize is how much of a stream each engine gets at a time.
const readSize = 64 << 10

// allHaystacks returns the files of the folder haystacks, one after another.
func (cfg *config) allHaystacks() (string, error) {
	entries, err := os.ReadDir(filepath.Join(cfg.dir, "haystacks"))
	var all strings.Builder
	for _, entry := range entries {
		if !entry.IsDir() {
			text, failure := cfg.haystack(entry.Name(), math.MaxInt)
			all.WriteString(text)
			err = errors.Join(err, failure)
		}
	}
	return all.String(), err
}

func compareEvery(cfg *config) (fault error) {
	all, err := readWorkloads(cfg.file)
	if err != nil {
		return err
	}
	text, err := cfg.allHaystacks()
	if err != nil {
		return err
	}
	table.Start(fmt.Sprintf("Every match in %s", megabytes(len(text))), "Workload", "Patterns", "Matches", "Our loop", "Set, first call", "Matches", "Hyperscan, block",
		"MatchesReader", "Hyperscan, stream", "Matching")
	for _, w := range all {
		if cfg.only.MatchString(w.Name) {
			fault = errors.Join(fault, cfg.everyRow(w, text))
		}
	}
	return fault
}

func countMatches[M *regex.Match | regex.SetMatch](matches iter.Seq2[M, error]) (n int) {
	for _, err := range matches {
		if err != nil {
			return -1
		}
		n++
	}
	return n
}

// A pieceReader returns at most readSize bytes at a time.
type pieceReader struct{ io.Reader }

func (r pieceReader) Read(p []byte) (int, error) { return r.Reader.Read(p[:min(len(p), readSize)]) }

func (cfg *config) everyRow(w *workload, text string) error {
	patterns, err := w.compile()
	if err != nil {
		return err
	}
	ctx, opts, start := context.Background(), &regex.ExecOptions{Reuse: new(regex.Match)}, cpuSeconds()
	set := regex.NewSet(patterns...)
	counts := [3]int{countMatches(set.MatchesString(ctx, text, opts))}
	first := cpuSeconds() - start
	var block, stream func()
	if cfg.engines.MatchString("hyperscan") {
		if scanner, err := hyperscan.CompileEvery(w.Patterns, w.hyperscanFlags(), false); err == nil {
			defer scanner.Close()
			block = func() { scanner.CountEnds(text, len(text)) }
		}
		if scanner, err := hyperscan.CompileEvery(w.Patterns, w.hyperscanFlags(), true); err == nil {
			defer scanner.Close()
			stream = func() { scanner.CountEnds(text, readSize) }
		}
	}
	loop := func() {
		counts[2] = 0
		for _, re := range patterns {
			counts[2] += countMatches(re.MatchesString(ctx, text, opts))
		}
	}
	if !cfg.engines.MatchString("loop") {
		loop, counts[2] = nil, counts[0]
	}
	seconds := cfg.best(loop,
		func() { counts[0] = countMatches(set.MatchesString(ctx, text, opts)) }, block,
		func() { counts[1] = countMatches(set.MatchesReader(ctx, pieceReader{strings.NewReader(text)}, opts)) }, stream,
		func() { set.MatchingString(ctx, text) })
	cells := []string{w.Name, strconv.Itoa(len(patterns)), strconv.Itoa(counts[2])}
	for _, s := range append([]float64{seconds[0], first}, seconds[1:]...) {
		cells = append(cells, table.Time(s))
	}
	table.Row(cells...)
	if counts[0] != counts[2] || counts[1] != counts[2] || counts[2] < 0 {
		return fmt.Errorf("%s: Matches, MatchesReader and the loop count %v", w.Name, counts)
	}
	return nil
}
