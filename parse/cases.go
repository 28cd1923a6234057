package parse

// This file describes the case rules that differ from Unicode's simple folding
// in a few characters.

import (
	"maps"
	"slices"
	"strings"

	"github.com/regex/regex/internal/charset"
	"github.com/regex/regex/unicode"
)

// An amendedFolding is simple folding, but for the characters that it lists.
type amendedFolding struct {
	cases   map[rune]Set // empty for a character that is alone
	amended Set          // its keys
}

// amendFolding returns the folding with the given exceptions. If a character is
// among them, so must be all its cases under either rule.
func amendFolding(cases map[rune]Set) *amendedFolding {
	return &amendedFolding{cases, charset.Of(slices.Collect(maps.Keys(cases))...)}
}

// splitFolding returns the folding in which the characters of each word of
// apart leave their other cases, and go only with one another.
func splitFolding(apart string) *amendedFolding {
	cases := map[rune]Set{}
	regroup := func(set Set) {
		for lo, hi := range set.All() {
			for c := lo; c <= hi; c++ {
				if cases[c] = set; set.Len() == 1 {
					cases[c] = Set{}
				}
			}
		}
	}
	for word := range strings.FieldsSeq(apart) {
		chars := []rune(word)
		all, split := cases[chars[0]]
		if !split {
			all = unicode.Fold(unicode.SimpleCase).Cases(chars[0])
		}
		leaving := charset.Of(chars...)
		regroup(leaving)
		regroup(charset.Subtract(all, leaving))
	}
	return amendFolding(cases)
}

// Cases implements Folding.
func (f *amendedFolding) Cases(c rune) Set {
	if f.amended.Contains(c) {
		return f.cases[c]
	}
	return unicode.Fold(unicode.SimpleCase).Cases(c)
}

func (f *amendedFolding) close(set Set) Set {
	var added []charset.Range
	for lo, hi := range charset.Intersect(set, f.amended).All() {
		for c := lo; c <= hi; c++ {
			added = append(added, charset.Range{Lo: c, Hi: c})
			added = append(added, charset.Ranges(f.cases[c])...)
		}
	}
	return charset.Union(unicode.CloseCases(charset.Subtract(set, f.amended), unicode.SimpleCase), charset.FromRanges(added))
}
