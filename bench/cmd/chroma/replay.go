package main

import (
	"fmt"
	"slices"

	theirs "github.com/dlclark/regexp2/v2"

	ours "github.com/regex/regex/regexp2/v2"
)

// A rule is one pattern in both packages.
type rule struct {
	lexer  string
	theirs *theirs.Regexp
	ours   *ours.Regexp
	err    error // if ours is nil

	differences int
	example     string
}

// An attempt is one rule tried at one position.
type attempt struct {
	*rule
	text []rune
	pos  int
}

// compare runs both packages, and notes in the rule if any capture differs.
func (a attempt) compare() {
	var got, want []string
	note := func(list *[]string, group string, index int, text string) {
		*list = append(*list, fmt.Sprintf("%s: %q at %d", group, text, index))
	}
	ourMatch, ourErr := a.ours.FindRunesMatchStartingAt(a.text, a.pos)
	if ourMatch != nil {
		for _, g := range ourMatch.Groups() {
			for _, c := range g.Captures {
				note(&got, g.Name, c.RuneIndex, c.String())
			}
		}
	}
	theirMatch, theirErr := a.theirs.FindRunesMatchStartingAt(a.text, a.pos)
	if theirMatch != nil {
		for _, g := range theirMatch.Groups() {
			for _, c := range g.Captures {
				note(&want, g.Name, c.RuneIndex, c.String())
			}
		}
	}
	if slices.Equal(got, want) && ourErr == nil && theirErr == nil {
		return
	}
	if a.differences++; a.differences == 1 {
		a.example = fmt.Sprintf("at %.40q: ours %.60s (error %v), regexp2 %.60s (error %v)", string(a.text[a.pos:]), got, ourErr, want, theirErr)
	}
}

// replayOurs and replayTheirs make the calls that chroma does, and return the bytes
// of all groups.
func replayOurs(attempts []attempt) (bytes int) {
	for _, a := range attempts {
		if m, _ := a.ours.FindRunesMatchStartingAt(a.text, a.pos); m != nil {
			for _, g := range m.Groups() {
				bytes += len(g.String())
			}
		}
	}
	return bytes
}

func replayTheirs(attempts []attempt) (bytes int) {
	for _, a := range attempts {
		if m, _ := a.theirs.FindRunesMatchStartingAt(a.text, a.pos); m != nil {
			for _, g := range m.Groups() {
				bytes += len(g.String())
			}
		}
	}
	return bytes
}
