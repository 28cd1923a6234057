package main

import (
	"errors"
	"fmt"
	"math"
	"strconv"

	"github.com/regex/regex/bench/internal/table"
	"github.com/regex/regex/bench/internal/timing"
)

func compareWorkloads(cfg *config) error {
	all, err := readWorkloads(cfg.file)
	if err != nil {
		return err
	}
	for _, w := range all {
		text, err := cfg.haystack(w.Haystack, math.MaxInt)
		if err != nil {
			return err
		}
		w.setText(text)
	}
	return cfg.compare("Time over that of a loop over PCRE2's JIT", all)
}

// A result has the seconds that each engine takes, or NaN.
type result struct {
	count   int
	seconds []float64
	wrong   []bool
	cold    float64 // the set's first pass
}

func (cfg *config) measure(w *workload) (result, error) {
	r := result{count: -1, seconds: make([]float64, len(engines)), wrong: make([]bool, len(engines)), cold: math.NaN()}
	var (
		funcs  []func()
		owners []int
		fault  error
	)
	for i := len(engines) - 1; i >= 0; i-- {
		e := engines[i]
		r.seconds[i] = math.NaN()
		if !cfg.engines.MatchString(e.name) {
			continue
		}
		c, err := e.prepare(w)
		n, start := 0, cpuSeconds()
		if err == nil {
			defer c.close()
			n, err = c.count()
		}
		if i == 0 {
			r.cold = cpuSeconds() - start
		}
		if err == nil && r.count >= 0 && n != r.count {
			r.wrong[i], err = true, fmt.Errorf("the count is %d, not %d", n, r.count)
		}
		if err == nil {
			r.count, funcs, owners = n, append(funcs, func() { c.count() }), append(owners, i)
		} else if e.ours {
			fault = errors.Join(fault, fmt.Errorf("%s: %s: %w", w.Name, e.name, err))
		}
	}
	for k, seconds := range cfg.best(funcs...) {
		r.seconds[owners[k]] = seconds
	}
	return r, fault
}

func (cfg *config) compare(heading string, workloads []*workload) (fault error) {
	table.Start(heading, "Workload", "Patterns", "Count", "JIT loop", "Set", "Set over JIT", "First pass", "Hyperscan", "Our loop")
	ratios := make([][]float64, len(engines))
	for _, w := range workloads {
		if !cfg.only.MatchString(w.Name) {
			continue
		}
		r, err := cfg.measure(w)
		fault = errors.Join(fault, err)
		jit, cells := r.seconds[len(engines)-1], make([]string, len(engines))
		for i, seconds := range r.seconds {
			cells[i] = ratio(seconds / jit)
			if r.wrong[i] {
				cells[i] = "wrong"
			} else if !math.IsNaN(seconds / jit) {
				ratios[i] = append(ratios[i], seconds/jit)
			}
		}
		table.Row(w.Name, strconv.Itoa(len(w.Patterns)), strconv.Itoa(r.count), table.Time(jit), table.Time(r.seconds[0]),
			cells[0], ratio(r.cold/jit), cells[1], cells[2])
	}
	mean := func(i int) string {
		return fmt.Sprintf("%s (%d)", ratio(timing.GeometricMean(ratios[i])), len(ratios[i]))
	}
	table.Row("Geometric mean", "", "", "", "", mean(0), "", mean(1), mean(2))
	return fault
}

// ratio formats a number that may be far below 1.
func ratio(x float64) string {
	if !(x > 0 && x < 0.1) {
		return table.Ratio(x)
	}
	return strconv.FormatFloat(x, 'f', 1-int(math.Floor(math.Log10(x))), 64)
}
