package main

import (
	"fmt"
	"slices"
	"testing"

	"github.com/alecthomas/chroma/v2"
)

func TestReplayTriesWhatChromaTriedAndFindsDifferences(t *testing.T) {
	// regexp2 does not subtract the other case.
	const differing = `é(?i:[a-z-[b]])|éB()`
	inner := chroma.MustNewLexer(&chroma.Config{Name: "test"}, func() chroma.Rules {
		return chroma.Rules{"root": {{Pattern: differing, Type: chroma.Name}, {Pattern: `\w`, Type: chroma.Text}}}
	})
	lexer := chroma.Coalesce(inner)
	c, err := newClient([]chroma.Lexer{lexer})
	if err != nil {
		t.Fatal(err)
	}
	attempts, err := c.attempts(source{text: "яéB", lexer: lexer})
	if err != nil {
		t.Fatal(err)
	}
	var got []string
	for _, a := range attempts {
		a.compare()
		got = append(got, fmt.Sprint(a.theirs, " at ", a.pos, ": ", a.differences))
	}
	want := []string{`\G(?m)(?:` + differing + `) at 0: 0`, `\G(?m)(?:\w) at 0: 0`, `\G(?m)(?:` + differing + `) at 1: 1`}
	if !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}
