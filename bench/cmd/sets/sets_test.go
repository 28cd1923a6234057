package main

import (
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/regex/regex/bench/internal/hyperscan"
)

func TestEveryEngineCountsThePairs(t *testing.T) {
	w := &workload{Name: "pets", Mode: "utf", Patterns: []string{`cat`, `(?i)\bdogs?\b`, `\d{2}`}}
	w.setText("cat, cat and DOG\n\nhotdog\n12 dogs\n")
	for _, e := range engines {
		c, err := e.prepare(w)
		if err != nil {
			t.Fatal(err)
		}
		if n, err := c.count(); n != 4 || err != nil {
			t.Errorf("%s: got %d, %v; want 4", e.name, n, err)
		}
		c.close()
	}
}

func TestGeneratedSetsCountAsTheJITDoes(t *testing.T) {
	const text = `the "cats" and the cats, 'dogs' or dogs. (all (the) mice)` + "\n" + `not dogs bark, I dogs I: 2024-10-05 AB:12ab`
	cfg := &config{engines: regexp.MustCompile(`set|jit`), budget: time.Microsecond}
	for _, r := range recipes {
		w := &workload{Name: r.name, Mode: r.mode, Model: r.model, Patterns: fill(r.templates, 60, strings.Fields("cats dogs mice bark"))}
		w.setText(text)
		if _, err := cfg.measure(w); err != nil {
			t.Error(err)
		}
	}
}

func TestEveryMatchIsCountedInBlocksAndStreams(t *testing.T) {
	w, text := &workload{Name: "pets", Mode: "bytes", Patterns: []string{`cat`, `dogs?`}}, strings.Repeat("cat and dogs\n", 10_000)
	if err := (&config{engines: regexp.MustCompile(``), budget: time.Microsecond}).everyRow(w, text); err != nil {
		t.Error(err)
	}
	for _, stream := range []bool{false, true} {
		scanner, err := hyperscan.CompileEvery(w.Patterns, 0, stream)
		if err != nil {
			t.Fatal(err)
		}
		if n, err := scanner.CountEnds(text, 1000); n != 30_000 || err != nil { // dog and dogs both end
			t.Errorf("stream %v: got %d, %v", stream, n, err)
		}
		scanner.Close()
	}
}

func TestTheLexerFindsTheLoopsTokens(t *testing.T) {
	patterns, err := (&workload{Patterns: goRules()}).compile()
	if err != nil {
		t.Fatal(err)
	}
	source := []string{"func f(x int) { return g.H(x) << 2 } // done"}
	tokens, sum := tokenize(setFinder(patterns, false), source)
	if wantTokens, want := tokenize(loopFinder(patterns, true), source); tokens != wantTokens || sum != want || tokens < 20 {
		t.Errorf("got %d tokens with the sum %d; want %d and %d", tokens, sum, wantTokens, want)
	}
}
