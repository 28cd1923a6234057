package main

// This file hunts for slow patterns: it times many, each alone, and lists the worst.

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/regex/regex/bench/internal/table"
	"github.com/regex/regex/bench/internal/timing"
	"github.com/regex/regex/internal/testkit/cases"
	"github.com/regex/regex/internal/testkit/gen"
)

// huntBytes is the length of the subjects.
const huntBytes = 64 << 10

var models = []string{"count", "captures", "lines", "line-captures"}

// A ground is where to hunt: the patterns of a file of cases, and a haystack.
type ground struct{ name, file, prefix, haystack string }

var grounds = []ground{
	{"uap", "uap.jsonl", "", "user-agents.txt"},
	{"grok", "grok.jsonl", "", "access.log"},
	{"grammars", "oniguruma.jsonl", "grammars/", "go-source.txt"},
	{"suite", "pcre2-1.jsonl", "", "sherlock.txt"},
	{"suite-utf", "pcre2-4.jsonl", "", "subtitles-ru.txt"},
	{name: "generated"},
}

func (g ground) workloads(cfg *config, random *rand.Rand) (all []*workload, err error) {
	add := func(pattern, mode, text string) {
		w := &workload{Name: g.name, Model: models[random.IntN(len(models))], Mode: mode, Patterns: []string{pattern}}
		w.setText(text)
		all = append(all, w)
	}
	if g.file == "" {
		for range cfg.sample {
			p := gen.New(random, (gen.Linear&^gen.Newlines | gen.Backrefs).Subset(random))
			var text strings.Builder
			for text.Len() < huntBytes {
				text.WriteString(p.Subject(random) + []string{" ", "\n", ", and some words between "}[random.IntN(3)])
			}
			add(p.String(), "utf", text.String())
		}
		return all, nil
	}
	data, err := os.ReadFile(filepath.Join(cfg.dir, "haystacks", g.haystack))
	if err != nil {
		return nil, err
	}
	text := string(data[:min(len(data), huntBytes)])
	text = text[:strings.LastIndexByte(text, '\n')+1]
	file, err := os.Open(filepath.Join(cfg.cases, g.file))
	if err != nil {
		return nil, err
	}
	defer file.Close()
	for c, err := range cases.Read(file) {
		if err != nil {
			return nil, err
		}
		if c.Error != nil || !strings.Contains(c.ID, g.prefix) {
			continue
		}
		pattern, mode := string(c.Pattern), "bytes"
		if slices.Contains(c.Flags, "utf") || c.Dialect == "oniguruma" {
			mode = "utf"
		}
		for flag, letter := range map[string]string{"caseless": "i", "multiline": "m", "dotall": "s", "extended": "x"} {
			if slices.Contains(c.Flags, flag) {
				pattern = "(?" + letter + ")" + pattern
			}
		}
		add(pattern, mode, text)
	}
	random.Shuffle(len(all), func(i, j int) { all[i], all[j] = all[j], all[i] })
	return all[:min(len(all), cfg.sample)], nil
}

func hunt(cfg *config) error {
	brief := *cfg
	brief.budget /= 10
	selected := slices.DeleteFunc(slices.Clone(engines), func(e engine) bool {
		return e.name != "ours" && e.name != "jit" && (e.name != "regexp" || !cfg.engines.MatchString(e.name))
	})
	table.Start("Single patterns: time over that of PCRE2's JIT", "Source", "Patterns", "Geometric mean", "Above 3", "Worst")
	var rows []row
	var faults error
	for _, g := range grounds {
		if !cfg.only.MatchString(g.name) {
			continue
		}
		workloads, err := g.workloads(cfg, rand.New(rand.NewPCG(cfg.seed, 0)))
		if err != nil {
			return err
		}
		var ratios []float64
		for _, w := range workloads {
			r, err := measure(&brief, w, selected)
			if err != nil { // PCRE2 cannot take it
				continue
			}
			if fault := r.faults["ours"]; fault != nil {
				// FindAll leaves \G behind at an empty match, and the JIT has faults of its own.
				if _, err := verified(compilePCRE2(false), w, r.count); err != nil || strings.Contains(w.Patterns[0], `\G`) {
					continue
				}
				faults = errors.Join(faults, fmt.Errorf("%#q: %w", w.Patterns[0], fault))
				continue
			}
			rows, ratios = append(rows, r), append(ratios, r.ratio("ours"))
		}
		slices.Sort(ratios)
		within, _ := slices.BinarySearch(ratios, 3)
		table.Row(g.name, fmt.Sprint(len(ratios)), table.Ratio(timing.GeometricMean(ratios)), fmt.Sprint(len(ratios)-within), table.Ratio(slices.Max(append(ratios, 0))))
	}
	for _, peer := range selected[1:] {
		printWorst(rows, peer.name, cfg.sample/5)
	}
	return faults
}

func printWorst(rows []row, peer string, n int) {
	ratio := func(r row) float64 { return r.time("ours") / r.time(peer) }
	rows = slices.DeleteFunc(slices.Clone(rows), func(r row) bool { return math.IsNaN(ratio(r)) })
	slices.SortFunc(rows, func(a, b row) int { return cmp.Compare(ratio(b), ratio(a)) })
	table.Start("The worst beside "+peer, "Ratio", "Time", "Source", "Model", "Count", "Pattern")
	for _, r := range rows[:min(len(rows), n)] {
		pattern := fmt.Sprintf("%.120q", r.Patterns[0])
		pattern = strings.ReplaceAll(pattern[1:len(pattern)-1], `\\`, `\`)
		table.Row(table.Ratio(ratio(r)), table.Time(r.time("ours")), r.Name, r.Model, fmt.Sprint(r.count), table.Code(pattern))
	}
}
