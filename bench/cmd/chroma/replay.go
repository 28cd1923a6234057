package main

import (
	"context"
	"fmt"
	"slices"

	"github.com/dlclark/regexp2/v2"

	"github.com/regex/regex"
)

// A rule is one pattern in both engines.
type rule struct {
	lexer  string
	theirs *regexp2.Regexp
	ours   *regex.Regexp
	err    error // if ours is nil

	differences int
	example     string
}

// A text is a subject in the form that each engine wants.
type text struct {
	runes   []rune
	utf8    string
	offsets []int // of each rune in utf8, and of the end
}

func newText(runes []rune) *text {
	t := &text{runes: runes, utf8: string(runes)}
	for offset := range t.utf8 {
		t.offsets = append(t.offsets, offset)
	}
	t.offsets = append(t.offsets, len(t.utf8))
	return t
}

// An attempt is one rule tried at one position.
type attempt struct {
	*rule
	*text
	pos int // in runes
}

func (a attempt) runOurs(opts *regex.ExecOptions) (*regex.Match, error) {
	opts.Start = a.offsets[a.pos]
	return a.ours.ExecString(context.Background(), a.utf8, opts)
}

func (a attempt) runTheirs() (*regexp2.Match, error) {
	return a.theirs.FindRunesMatchStartingAt(a.runes, a.pos)
}

// compare runs both engines, and notes in the rule if their groups differ.
func (a attempt) compare() {
	var got, want []int
	ours, ourErr := a.runOurs(&regex.ExecOptions{})
	for g := 0; ours != nil && g <= a.ours.NumSubexp(); g++ {
		start, end := ours.Span(g)
		got = append(got, start, end)
	}
	theirs, theirErr := a.runTheirs()
	if theirs != nil {
		for _, g := range theirs.Groups() {
			if len(g.Captures) == 0 {
				want = append(want, -1, -1)
			} else {
				want = append(want, a.offsets[g.RuneIndex], a.offsets[g.RuneIndex+g.RuneLength])
			}
		}
	}
	if slices.Equal(got, want) && ourErr == nil && theirErr == nil {
		return
	}
	if a.differences++; a.differences == 1 {
		a.example = fmt.Sprintf("at %.40q: ours %s, regexp2 %s", a.utf8[a.offsets[a.pos]:], a.describe(got, ourErr), a.describe(want, theirErr))
	}
}

func (t *text) describe(spans []int, err error) string {
	switch {
	case err != nil:
		return fmt.Sprintf("error %.60q", err)
	case spans == nil:
		return "no match"
	}
	var groups []string
	for span := range slices.Chunk(spans, 2) {
		if span[0] < 0 {
			groups = append(groups, "unset")
		} else {
			groups = append(groups, fmt.Sprintf("%.20q", t.utf8[span[0]:span[1]]))
		}
	}
	return fmt.Sprint(groups)
}

// replayOurs and replayTheirs run the attempts for timing. Both make a new
// Match for each success, and neither pays for converting the text.
func replayOurs(attempts []attempt) {
	var opts regex.ExecOptions
	for _, a := range attempts {
		a.runOurs(&opts)
	}
}

func replayTheirs(attempts []attempt) {
	for _, a := range attempts {
		a.runTheirs()
	}
}
