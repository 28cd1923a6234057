package main

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/regex/regex"
)

// A workload is a set of patterns, and the subjects in which to count the pairs of
// subject and pattern that match.
type workload struct {
	Name     string
	Mode     string // bytes, utf or ucp
	Haystack string
	Patterns []string

	// Model is lines, or whole if the haystack is one subject.
	Model string

	text     string
	subjects []string
	lengths  []uint32
}

func (w *workload) setText(text string) {
	w.text, w.subjects, w.lengths = text, []string{text}, nil
	if w.Model != "whole" {
		w.subjects = strings.Split(strings.TrimSuffix(text, "\n"), "\n")
	}
	for _, subject := range w.subjects {
		w.lengths = append(w.lengths, uint32(len(subject)))
	}
}

func (w *workload) compile() ([]*regex.Regexp, error) {
	flags := map[string]regex.Flags{"bytes": regex.Bytes, "ucp": regex.UCP}[w.Mode]
	compiled := make([]*regex.Regexp, len(w.Patterns))
	for i, pattern := range w.Patterns {
		var err error
		if compiled[i], err = regex.CompileWith(pattern, regex.Options{Flags: flags}); err != nil {
			return nil, err
		}
	}
	return compiled, nil
}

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
		if w.Model != "lines" && w.Model != "whole" {
			return nil, fmt.Errorf("%s: unknown model %q", w.Name, w.Model)
		}
		if !slices.Contains([]string{"bytes", "utf", "ucp"}, w.Mode) {
			return nil, fmt.Errorf("%s: unknown mode %q", w.Name, w.Mode)
		}
	}
	return all, nil
}

// haystack returns a file's whole lines, up to about most bytes.
func (cfg *config) haystack(name string, most int) (string, error) {
	data, err := os.ReadFile(filepath.Join(cfg.dir, "haystacks", name))
	text := string(data)
	if len(text) > most {
		text = text[:strings.LastIndexByte(text[:most], '\n')+1]
	}
	return text, err
}
