package main

import (
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/regex/regex/internal/testkit/gen"
)

func TestBothEnginesGiveTheExpectedAnswer(t *testing.T) {
	tests := []struct {
		query
		want string
	}{
		{query{`(x)?(a)(y)?`, "ba", 0, 0}, "match [1 2 -1 -1 1 2 -1 -1]"},
		{query{`a(*:m)`, "aa", 1, 0}, "match [1 2] mark=m"},
		{query{`a*?`, "a", 0, allMatches}, "match [0 0] [0 1] [1 1]"},
		{query{`(a)b`, "ca", 0, partialSoft}, "partial [1 2]"},
		{query{`a+`, "a", 0, partialHard}, "partial [0 1]"},
		{query{`.`, "é", 0, byteMode | spanOnly}, "match [0 1]"},
		{query{`\w`, "é", 0, ucp | boolOnly}, "match"},
		{query{`^a`, "a", 0, notBOL}, "no match"},
	}
	for _, test := range tests {
		ours, theirs := compileOurs(test.query).answer(test.query), askPCRE2(test.query, 0)
		if ours.String() != test.want || theirs.String() != test.want {
			t.Errorf("%v: ours %v, PCRE2 %v, want %s", test.query, ours, theirs, test.want)
		}
	}
}

func TestClassifyAsksAgainWithoutOptimisations(t *testing.T) {
	says := func(o outcome) func(query) answer {
		return func(query) answer { return answer{outcome: o} }
	}
	q := query{pattern: `(*COMMIT)a`, subject: "ba"}
	if c := classify(q, says(noMatch), askPCRE2(q, 0)); c != startOptimized {
		t.Errorf("got %q, want %q", classNames[c], classNames[startOptimized])
	}
	q.options = unoptimized
	if c := classify(q, says(failed), askPCRE2(q, 0)); c != unexplained {
		t.Errorf("got %q, want %q", classNames[c], classNames[unexplained])
	}
}

func TestQuirksDoNotExplainOrdinaryQueries(t *testing.T) {
	for _, q := range []query{
		{`(?<=a|bc)d`, "bcd", 1, 0},
		{`a(*THEN)b|c`, "ac", 0, 0},
		{`a+`, "a", 0, partialHard},
		{`a`, "\xffa", 0, matchInvalid},
	} {
		if name, ok := explain(q); ok {
			t.Errorf("%v is put down to %q", q, name)
		}
	}
	if _, ok := explain(query{`(*SKIP:m)c|`, "", 0, anchored}); !ok {
		t.Error("a skip to a missing mark is not recognised")
	}
}

func TestShrinkKeepsOnlyWhatMatters(t *testing.T) {
	q := query{`(?i)b+(?:[ab]{2}|(?>c\K|d)*)$`, "xxcyy", 1, ucp | notEOL}
	got := shrink(q, func(q query) bool {
		return strings.Contains(q.pattern, `\K`) && strings.Contains(q.subject, "c") && q.has(notEOL)
	})
	if want := (query{`\K`, "c", 0, notEOL}); got != want {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestEverydayFeaturesAgreeWithPCRE2(t *testing.T) {
	r := run(rand.New(rand.NewPCG(1, 0)), gen.Regular|gen.Lookaround|gen.Atomic, ucp|matchInvalid|anyPartial, 10_000, 3)
	if r.counts[unexplained] > 0 {
		var text strings.Builder
		r.print(&text, 3)
		t.Error(text.String())
	}
}
