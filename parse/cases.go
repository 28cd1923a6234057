package parse

// This file describes the case rules that differ from Unicode's simple folding
// in a few characters.

import (
	"maps"
	"slices"
	"strings"
	"sync"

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
				cases[c] = set
				if set.Len() == 1 {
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
	return charset.Union(charset.Subtract(unicode.CloseCases(set, unicode.SimpleCase), f.amended), charset.FromRanges(added))
}

// A lazyFolding is built on first use, and then shared by all patterns.
type lazyFolding struct {
	build func() *amendedFolding
	once  sync.Once
	table *amendedFolding
}

func (f *lazyFolding) get() *amendedFolding {
	f.once.Do(func() { f.table = f.build() })
	return f.table
}

// These are words for splitFolding.
const (
	// otherLowerCases are the small letters whose capital has another lower case, as Σ has σ beside ς.
	otherLowerCases = "\u00B5 \u017F \u0345 \u03C2 \u03D0 \u03D1 \u03D5 \u03D6 \u03F0 \u03F1 \u03F5" +
		" \u1C80 \u1C81 \u1C82 \u1C83 \u1C84 \u1C85 \u1C86 \u1C87 \u1C88 \u1E9B \u1FBE "
	// unpairedLigatures fold to another character, but have no capital of one character.
	unpairedLigatures = "\u1FD3 \u1FE3 \uFB06 "
)

// joining makes the characters of text cases of one another, and returns f. They
// must include all the cases that each of them had.
func (f *amendedFolding) joining(text string) *amendedFolding {
	set := charset.Of([]rune(text)...)
	for _, c := range text {
		f.cases[c] = set
	}
	f.amended = charset.Union(f.amended, set)
	return f
}

// asciiCases are those of a dialect's option for ASCII.
type asciiCases struct{}

func (asciiCases) Cases(c rune) Set  { return unicode.Fold(unicode.ASCIICase).Cases(c) }
func (asciiCases) close(set Set) Set { return unicode.CloseCases(set, unicode.ASCIICase) }
