package main

import (
	"errors"
	"regexp"
	"testing"
)

func TestEveryEngineCountsEachModel(t *testing.T) {
	const text = "ab a\n\nб b\nab\n"
	tests := []struct {
		model    string
		patterns []string
		want     int
	}{
		{"count", []string{`a(b)?`}, 3},
		{"count", []string{`a`, `б`}, 4},
		{"captures", []string{`a(x)?(b)?`}, 5},
		{"lines", []string{`^a`}, 2},
		{"lines", []string{`^$`}, 1},
		{"line-captures", []string{`(a)?(b)`}, 8},
	}
	for _, test := range tests {
		w := &workload{Model: test.model, Mode: "utf", Patterns: test.patterns}
		w.setText(text)
		for _, e := range engines {
			if _, err := verified(e.compilers[0], w, test.want); err != nil {
				t.Errorf("%s, %s of %q: %v", e.name, test.model, test.patterns, err)
			}
		}
	}
}

func TestPCRE2StepsOverEmptyMatchesAsRegexpDoes(t *testing.T) {
	for _, pattern := range []string{``, `a*`, `\b`, `a|`, `$`} {
		w := &workload{Model: "count", Mode: "utf", Patterns: []string{pattern}, text: "baaб a"}
		if _, err := verified(compilePCRE2(true), w, countWith(regexp.MustCompile(pattern), w)); err != nil {
			t.Errorf("%q: %v", pattern, err)
		}
	}
}

func TestWrongCountIsNotTimed(t *testing.T) {
	w := &workload{Model: "count", Mode: "ucp", Patterns: []string{`\w`}, text: "aб"}
	r, err := measure(&config{}, w, engines)
	if err != nil {
		t.Fatal(err)
	}
	if _, timed := r.seconds["regexp"]; timed || !errors.Is(r.faults["regexp"], wrongCount{1, 2}) {
		t.Errorf("regexp: timed %v, fault %v; want a wrong count", timed, r.faults["regexp"])
	}
	if _, timed := r.seconds["regexp2"]; !timed {
		t.Errorf("regexp2 was not timed in its Unicode configuration: %v", r.faults["regexp2"])
	}
}

func TestExtraWorkloadsAreInTheRightGroup(t *testing.T) {
	workloads, err := readWorkloads("../../extra.json")
	if err != nil {
		t.Fatal(err)
	}
	for _, w := range workloads {
		if _, err := compiler(compileOurs).prepare(w); err != nil {
			t.Errorf("%s: %v", w.Name, err)
		}
		if _, err := compiler(compileRegexp).prepare(w); (err == nil) != (w.group() == "regular") {
			t.Errorf("%s: regexp's error is %v", w.Name, err)
		}
	}
}

func TestEverydaySubjectsHitAndMiss(t *testing.T) {
	for _, e := range everyday {
		re := regexp.MustCompile(e.pattern)
		if !re.MatchString(e.hit) || re.MatchString(e.miss) || max(len(e.hit), len(e.miss)) >= 64 {
			t.Errorf("%s: want a hit and a miss, both under 64 bytes", e.name)
		}
	}
}
