package explain

import (
	"testing"

	"github.com/regex/regex/parse"
)

func TestEveryKindOfNodeHasWords(t *testing.T) {
	for op := range parse.OpBalance + 1 {
		if describe(&parse.Tree{}, &parse.Node{Op: op}) == "" {
			t.Errorf("no words for op %d", op)
		}
	}
	for anchor := range parse.AtNonBoundary + 1 {
		if anchorWords[anchor] == "" {
			t.Errorf("no words for anchor %d", anchor)
		}
	}
}

func TestWords(t *testing.T) {
	for pattern, want := range map[string]string{
		`\D`:           "any character but a digit",
		`(?s).`:        "any character",
		`[a-f_ \t]`:    `one of \t space _ a-f`,
		`[^ab]`:        "any character but a b",
		`[^\s\S]`:      "no character at all, so it fails",
		`a{3}`:         "exactly 3 times",
		`a{2,}?`:       "2 or more times, as few as possible",
		`a?+`:          "optionally, and never given back",
		`(*napla:a)`:   "followed by (non-atomically)",
		`(?C"note")`:   `a callout with the text "note"`,
		`(*PRUNE:why)`: `set the mark "why"; on backtracking to here, give up this start position`,
	} {
		tree, err := parse.Parse(pattern, parse.Options{})
		if err != nil {
			t.Fatal(err)
		}
		if got := describe(tree, tree.Root); got != want {
			t.Errorf("%s: got %q, want %q", pattern, got, want)
		}
	}
}

func TestWordsForOtherDialects(t *testing.T) {
	for _, test := range []struct {
		dialect       *parse.Dialect
		pattern, want string
	}{
		{parse.ECMAScript, `(?:a|)?`, "optionally, but never an extra time that matches nothing"},
		{parse.DotNet, `(?<b-a>(?<a>))`, "match this, then take back the latest capture of group 2, and capture the text since as group 1"},
		{parse.Oniguruma, `(?:a|){9}`, "exactly 9 times, stopping as soon as one matches nothing"},
	} {
		tree, err := parse.Parse(test.pattern, parse.Options{Dialect: test.dialect})
		if err != nil {
			t.Fatal(err)
		}
		if got := describe(tree, tree.Root); got != test.want {
			t.Errorf("%s: got %q, want %q", test.pattern, got, test.want)
		}
	}
}
