package main

import (
	"fmt"
	"strings"
	"unicode"

	"github.com/regex/regex/bench/internal/table"
	"github.com/regex/regex/bench/internal/timing"
)

// compareModes runs each byte-mode workload in UTF-8 mode too, with its
// haystack reduced to ASCII so that both modes have the same answer.
func compareModes(cfg *config) error {
	workloads, err := cfg.workloads()
	if err != nil {
		return err
	}
	table.Start("UTF-8 mode on ASCII text: time over byte mode's", "Workload", "Ratio")
	var ratios []float64
	for _, w := range workloads {
		if w.Mode != "bytes" {
			continue
		}
		w.setText(strings.Map(func(c rune) rune { return min(c, unicode.MaxASCII) }, w.text))
		ratio, err := utfOverBytes(cfg, w)
		if err != nil {
			return fmt.Errorf("%s: %w", w.Name, err)
		}
		ratios = append(ratios, ratio)
		table.Row(w.Name, table.Ratio(ratio))
	}
	table.Row("Geometric mean", table.Ratio(timing.GeometricMean(ratios)))
	return nil
}

func utfOverBytes(cfg *config, w *workload) (float64, error) {
	reference, err := compilePCRE2(true).prepare(w)
	if err != nil {
		return 0, err
	}
	want, err := reference()
	if err != nil {
		return 0, err
	}
	var funcs []func()
	for _, mode := range []string{"utf", "bytes"} {
		variant := *w
		variant.Mode = mode
		count, err := verified(compileOurs, &variant, want)
		if err != nil {
			return 0, err
		}
		funcs = append(funcs, count.timed())
	}
	seconds := timing.Best(cfg.budget, funcs...)
	return seconds[0] / seconds[1], nil
}
