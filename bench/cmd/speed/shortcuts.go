package main

import (
	"fmt"

	"github.com/regex/regex"
	"github.com/regex/regex/bench/internal/table"
	"github.com/regex/regex/bench/internal/timing"
	"github.com/regex/regex/internal/testkit/force"
)

// shortcuts are the strategy's, by their names in compile.Optimizations.
var shortcuts = []string{"try", "batch", "native-frame", "whole-literal", "reverse-anchored", "second-prefilter"}

// measureShortcuts shows what each is worth, by the workload that loses most without it.
func measureShortcuts(cfg *config) error {
	workloads, err := cfg.workloads()
	if err != nil {
		return err
	}
	losses, losers := make([]float64, len(shortcuts)), make([]string, len(shortcuts))
	for _, w := range workloads {
		var funcs []func()
		for _, name := range append([]string{""}, shortcuts...) {
			count, err := compiler(func(w *workload, pattern string) (counter, error) {
				re, err := force.CompileWith(name)(pattern, regex.Options{Flags: modeFlags[w.Mode]})
				return func() (int, error) { return countWith(re, w), nil }, err
			}).prepare(w)
			if err != nil {
				return fmt.Errorf("%s: %w", w.Name, err)
			}
			funcs = append(funcs, count.timed())
		}
		seconds := timing.Best(cfg.budget/4, funcs...)
		for i, without := range seconds[1:] {
			// The greatest of many noisy ratios would make any shortcut look useful, so a
			// new record has to hold in further runs.
			loss := without / seconds[0]
			for run := 0; run < 3 && loss > losses[i]; run++ {
				again := timing.Best(cfg.budget/4, funcs[0], funcs[1+i])
				loss = min(loss, again[1]/again[0])
			}
			if loss > losses[i] {
				losses[i], losers[i] = loss, w.Name
			}
		}
	}
	table.Start("Time without a shortcut over that with it", "Shortcut", "At most", "On")
	for i, name := range shortcuts {
		table.Row(name, table.Ratio(losses[i]), losers[i])
	}
	return nil
}
