package main

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/regex/regex/bench/internal/table"
	"github.com/regex/regex/bench/internal/timing"
)

// A row holds one workload's times. An engine that cannot compile the patterns,
// or counts wrongly, has a fault instead.
type row struct {
	*workload
	count   int
	seconds map[string]float64
	faults  map[string]error
}

// time returns an engine's seconds, or NaN if it has none.
func (r row) time(engine string) float64 {
	if t, ok := r.seconds[engine]; ok {
		return t
	}
	return math.NaN()
}

func (r row) ratio(engine string) float64 { return r.time(engine) / r.time("jit") / cmp.Or(r.Peer, 1) }

func (r row) cell(engine string) string {
	if _, ok := errors.AsType[wrongCount](r.faults[engine]); ok {
		return "wrong"
	}
	if _, ok := r.seconds["jit"]; ok && engine != "jit" {
		return table.Ratio(r.ratio(engine))
	}
	return table.Time(r.time(engine))
}

type wrongCount struct{ got, want int }

func (e wrongCount) Error() string { return fmt.Sprintf("counted %d, but PCRE2 %d", e.got, e.want) }

func compareWorkloads(cfg *config) error {
	workloads, err := cfg.workloads()
	if err != nil {
		return err
	}
	selected := slices.DeleteFunc(slices.Clone(engines), func(e engine) bool { return !cfg.engines.MatchString(e.name) })
	if len(selected) == 0 {
		return fmt.Errorf("no engine matches -engines %s", cfg.engines)
	}
	var names []string
	for _, e := range selected {
		names = append(names, e.name)
	}
	heading := "Time"
	if slices.Contains(names, "jit") {
		heading = "Time over that of PCRE2's JIT"
		if slices.ContainsFunc(workloads, func(w *workload) bool { return w.Peer != 0 }) {
			heading += ", or of the faster peer that the workload names"
		}
	}
	table.Start(heading, append([]string{"Workload", "Count"}, names...)...)
	var rows []row
	var faults error
	for _, w := range workloads {
		r, err := measure(cfg, w, selected)
		if err != nil {
			return fmt.Errorf("%s: %w", w.Name, err)
		}
		if fault := r.faults["ours"]; fault != nil {
			faults = errors.Join(faults, fmt.Errorf("%s: %w", w.Name, fault))
		}
		cells := []string{w.Name, strconv.Itoa(r.count)}
		for _, name := range names {
			cells = append(cells, r.cell(name))
		}
		table.Row(cells...)
		rows = append(rows, r)
	}
	if slices.Contains(names, "jit") {
		printMeans(rows, slices.DeleteFunc(slices.Clone(names), func(name string) bool { return name == "jit" }))
	}
	for _, peer := range []string{"regexp", "regexp2"} {
		if slices.Contains(names, "ours") && slices.Contains(names, peer) {
			printLosses(rows, peer)
		}
	}
	return faults
}

func measure(cfg *config, w *workload, selected []engine) (row, error) {
	r := row{workload: w, seconds: map[string]float64{}, faults: map[string]error{}}
	reference, err := compilePCRE2(true).prepare(w)
	if err != nil {
		return r, err
	}
	if r.count, err = reference(); err != nil {
		return r, err
	}
	var names []string
	var funcs []func()
	for _, e := range selected {
		var count counter
		for _, compile := range e.compilers {
			if count, r.faults[e.name] = verified(compile, w, r.count); count != nil {
				names, funcs = append(names, e.name), append(funcs, count.timed())
				break
			}
		}
	}
	for i, seconds := range timing.Best(cfg.budget, funcs...) {
		r.seconds[names[i]] = seconds
	}
	return r, nil
}

// verified returns a counter that has given the count want.
func verified(compile compiler, w *workload, want int) (counter, error) {
	count, err := compile.prepare(w)
	if err != nil {
		return nil, err
	}
	got, err := count()
	if err != nil {
		return nil, err
	}
	if got != want {
		return nil, wrongCount{got, want}
	}
	return count, nil
}

func printMeans(rows []row, names []string) {
	var groups []string
	for _, r := range rows {
		if !slices.Contains(groups, r.group()) {
			groups = append(groups, r.group())
		}
	}
	table.Start("Geometric mean over the workloads answered correctly", slices.Concat([]string{"Engine"}, groups, []string{"Worst"})...)
	for _, name := range names {
		ratios := map[string][]float64{}
		worst, worstRatio := "–", 0.0
		for _, r := range rows {
			ratio := r.ratio(name)
			if math.IsNaN(ratio) {
				continue
			}
			ratios[r.group()] = append(ratios[r.group()], ratio)
			if ratio > worstRatio {
				worst, worstRatio = fmt.Sprintf("%s (%s)", table.Ratio(ratio), r.Name), ratio
			}
		}
		cells := []string{name}
		for _, g := range groups {
			cells = append(cells, fmt.Sprintf("%s (%d)", table.Ratio(timing.GeometricMean(ratios[g])), len(ratios[g])))
		}
		table.Row(append(cells, worst)...)
	}
}

func printLosses(rows []row, peer string) {
	var losses []string
	for _, r := range rows {
		if ratio := r.time("ours") / r.time(peer); ratio > 1 {
			losses = append(losses, fmt.Sprintf("%s (%s)", r.Name, table.Ratio(ratio)))
		}
	}
	if losses == nil {
		losses = []string{"none"}
	}
	fmt.Printf("\nSlower than %s: %s.\n", peer, strings.Join(losses, ", "))
}
