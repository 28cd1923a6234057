package main

import (
	"encoding/json"
	"fmt"
	"go/build"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// A workload is some patterns, a text, and what to count in it.
type workload struct {
	Name     string // group/name
	Model    string // count, captures, lines or line-captures
	Mode     string // bytes, utf or ucp
	Haystack string
	Patterns []string

	// Peer, if it is not 0, is the time of a faster engine over the JIT's.
	Peer float64

	text  string
	lines []string
}

func (w *workload) group() string {
	group, _, _ := strings.Cut(w.Name, "/")
	return group
}

func (w *workload) byLine() bool { return w.Model == "lines" || w.Model == "line-captures" }

func (w *workload) countsGroups() bool { return w.Model == "captures" || w.Model == "line-captures" }

func (w *workload) setText(text string) {
	w.text = text
	if w.byLine() {
		w.lines = strings.Split(strings.TrimSuffix(text, "\n"), "\n")
	}
}

// readWorkloads reads a workload file, without its haystacks.
func readWorkloads(file string) ([]*workload, error) {
	data, err := os.ReadFile(file)
	if err != nil {
		return nil, err
	}
	var all []*workload
	if err := json.Unmarshal(data, &all); err != nil {
		return nil, fmt.Errorf("%s: %w", file, err)
	}
	for _, w := range all {
		if w.Model != "count" && !w.byLine() && !w.countsGroups() {
			return nil, fmt.Errorf("%s: unknown model %q", w.Name, w.Model)
		}
		if !slices.Contains([]string{"bytes", "utf", "ucp"}, w.Mode) {
			return nil, fmt.Errorf("%s: unknown mode %q", w.Name, w.Mode)
		}
	}
	return all, nil
}

// workloads returns the selected workloads, with their haystacks.
func (cfg *config) workloads() ([]*workload, error) {
	all, err := readWorkloads(cfg.file)
	if err != nil {
		return nil, err
	}
	all = slices.DeleteFunc(all, func(w *workload) bool { return !cfg.only.MatchString(w.Name) })
	if len(all) == 0 {
		return nil, fmt.Errorf("no workload of %s matches -run %s", cfg.file, cfg.only)
	}
	texts := map[string]string{}
	for _, w := range all {
		path := filepath.Join(cfg.dir, "haystacks", w.Haystack)
		if rest, ok := strings.CutPrefix(w.Haystack, "$GOROOT/"); ok {
			path = filepath.Join(build.Default.GOROOT, rest)
		}
		if _, ok := texts[path]; !ok {
			data, err := os.ReadFile(path)
			if err != nil {
				return nil, err
			}
			texts[path] = string(data)
		}
		w.setText(texts[path])
	}
	return all, nil
}
