package main

// This file makes sets of other kinds, from the words of the haystacks.

import (
	"fmt"
	"math"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
)

// A recipe makes a set by filling in its templates in turn. In a template, W is a
// word, C is a class, N is a small count and D is a number.
type recipe struct {
	name, mode, model string
	size              int
	words, haystack   string // files
	templates         []string
}

var (
	phrases    = []string{`\bW\b`, `(?i)W\s+W`, `\bW\b.*\bW`, `W(?:s|ed|ing)?[,.;]`, `(?:W|W)-\d+`}
	lookaround = []string{`(?<=W )\w+`, `\bW(?!\s+W)\b`, `^(?=.*\bW\b)(?=.*W)`, `(?<![\w-])W(?=[,.;]|$)`, `(?i)(?<!not )W\s++\w+`, `\w+(?= W\b)`}
	references = []string{`\b(\w+) W \1\b`, `(["'])W\b.*?\1`, `(?i)\b(W)\b.*\b\1\b`, `(\w)\1\w* W`, `\b(W|W)s? (?:\w+ )*\1`, `\((?:[^()]|(?R))*W\)`}
	shapes     = []string{`C{N}C{N}C`, `\bC+CC{N}\b`, `C{N,}\sC+C`, `(?<!C)C{N}C{N}(?=C)`}
)

var recipes = []recipe{
	{"lookaround", "utf", "lines", 1000, "sherlock.txt", "subtitles-en.txt", lookaround},
	{"backreferences", "utf", "lines", 1000, "sherlock.txt", "subtitles-en.txt", references},
	{"no-literal", "bytes", "lines", 200, "sherlock.txt", "records.jsonl", shapes},
	{"russian", "ucp", "lines", 500, "subtitles-ru.txt", "subtitles-ru.txt", []string{`(?i)W\s+\w+`, `W.*W`, `W[,.!?]`}},
	{"log-rules", "bytes", "lines", 500, "access.log", "access.log", []string{`^D\.\d+\.\S+ .*"GET /W`, `" 5\d\d D\b`, `(?i)/W/[^ ]*\?W=`, `^\S+ \S+ W \[`}},
	{"ten-patterns", "utf", "lines", 10, "sherlock.txt", "sherlock.txt", phrases},
	{"ten-patterns-whole", "utf", "whole", 10, "sherlock.txt", "subtitles-en.txt", phrases},
	{"phrases-whole", "utf", "whole", 1000, "sherlock.txt", "subtitles-en.txt", phrases},
}

var (
	wordPattern = regexp.MustCompile(`\pL{4,}`)
	holePattern = regexp.MustCompile(`\\.|[WCND]`)
	classes     = []string{`\d`, `\d`, `[A-Z]`, `[a-f]`, `[a-z]`, `[0-9a-f]`, `[-_.]`, `[:=/]`, `[g-p]`, `[q-z]`, `[1-4]`, `[,;"]`}
)

// vocabulary returns the distinct words of a haystack.
func (cfg *config) vocabulary(name string) ([]string, error) {
	text, err := cfg.haystack(name, math.MaxInt)
	return slices.Compact(slices.Sorted(slices.Values(wordPattern.FindAllString(text, -1)))), err
}

func fill(templates []string, size int, words []string) []string {
	random := rand.New(rand.NewPCG(1, uint64(size)))
	patterns := make([]string, size)
	for i := range patterns {
		patterns[i] = holePattern.ReplaceAllStringFunc(templates[i%len(templates)], func(hole string) string {
			switch hole {
			case "W":
				return words[random.IntN(len(words))]
			case "C":
				return classes[random.IntN(len(classes))]
			case "N":
				return fmt.Sprint(2 + random.IntN(5))
			case "D":
				return fmt.Sprint(random.IntN(256))
			}
			return hole
		})
	}
	return patterns
}

func (cfg *config) cook(r recipe) (*workload, error) {
	const most = 200 << 10 // the loops would take long
	words, err := cfg.vocabulary(r.words)
	if err != nil {
		return nil, err
	}
	w := &workload{Name: r.name, Mode: r.mode, Model: r.model, Patterns: fill(r.templates, r.size, words)}
	text, err := cfg.haystack(r.haystack, most)
	w.setText(strings.ReplaceAll(text, "\r", ""))
	return w, err
}

func compareExtra(cfg *config) error {
	var all []*workload
	for _, r := range recipes {
		w, err := cfg.cook(r)
		if err != nil {
			return err
		}
		all = append(all, w)
	}
	return cfg.compare("Generated sets", all)
}
