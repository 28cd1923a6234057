package main

import (
	"math/rand/v2"
	"strings"
	"testing"

	theirs1 "github.com/dlclark/regexp2"
	theirs2 "github.com/dlclark/regexp2/v2"

	ours1 "github.com/regex/regex/regexp2"
	ours2 "github.com/regex/regex/regexp2/v2"
)

func TestRandomQueriesShowNoNewDifference(t *testing.T) {
	const n = 2500
	r := run(n, 1)
	for _, example := range r.examples[unexplained] {
		t.Error(example)
	}
	if r.counts[agreed] < n*2/3 {
		t.Errorf("of %d queries, only %d are answered alike", n, r.counts[agreed])
	}
}

func TestShrinkFindsTheCoreOfADifference(t *testing.T) {
	q := query{v1: true, options: theirs2.ECMAScript | theirs2.Multiline, pattern: `x|(?:\b)y*`, subject: []rune("--é-"), start: -1}
	d, differs := q.compare()
	if q, d = shrink(q, d); !differs || q.pattern != `\b` || string(q.subject) != "é" || !strings.Contains(classify(q, d), `\b`) {
		t.Errorf("got %v, in the class %q", q, classify(q, d))
	}
}

func TestEscapingAgrees(t *testing.T) {
	g := generator{rand.New(rand.NewPCG(1, 0))}
	alphabet := []rune("\\\\\\\\abcefnuxz018{}AF_ #.-é😀\a\n\x00\u00ad\u2028")
	for range 20_000 {
		var text string
		for range g.IntN(8) {
			text += string(pick(g, alphabet))
		}
		if got, want := ours1.Escape(text)+ours2.Escape(text), theirs1.Escape(text)+theirs2.Escape(text); got != want {
			t.Fatalf("Escape(%q) in both versions is %s, want %s", text, got, want)
		}
		got, ourErr := ours2.Unescape(text)
		want, theirErr := theirs2.Unescape(text)
		if got != want || (ourErr == nil) != (theirErr == nil) || ourErr != nil && ourErr.Error() != theirErr.Error() {
			t.Fatalf("Unescape(%q) is %q, %v; want %q, %v", text, got, ourErr, want, theirErr)
		}
	}
}
