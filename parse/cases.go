package parse

// This file says which characters are cases of one another, under each dialect and
// its flags.

import (
	"maps"
	"slices"
	"strings"

	"github.com/regex/regex/internal/charset"
	"github.com/regex/regex/unicode"
)

// folding returns the cases in force, or nil if case matters.
func (p *parser) folding() Folding {
	if !p.on(Caseless) {
		return nil
	}
	if fold := p.caseTable(); fold != nil {
		return fold
	}
	return unicode.Fold(p.caseRule())
}

func (p *parser) caseRule() unicode.CaseRule {
	switch {
	case !p.utf:
		return unicode.ASCIICase
	case p.on(CaselessRestrict):
		return unicode.RestrictedCase
	case p.on(TurkishCasing):
		return unicode.TurkishCase
	}
	return unicode.SimpleCase
}

// A caseTable is a Folding that no CaseRule describes.
type caseTable interface {
	Folding
	// close returns set with every case of its members.
	close(set Set) Set
}

// caseTable returns the cases in force, or nil if caseRule says what they are.
func (p *parser) caseTable() caseTable {
	switch {
	case p.utf && p.dialect.cases != nil:
		return p.dialect.cases(p)
	case !p.utf && p.on(UCP) && !p.has(asciiOnly):
		if p.on(CaselessRestrict) {
			return restrictedLatin1Cases.get()
		}
		return latin1Cases.get()
	case p.tables != nil:
		return p.tables.fold
	}
	return nil
}

// latin1Cases are the cases of bytes under UCP. restrictedLatin1Cases are the same, but
// full folding tells by the address that CaselessRestrict is on.
var latin1Cases, restrictedLatin1Cases = lazy[*byteFolding]{build: newLatin1Folding}, lazy[*byteFolding]{build: newLatin1Folding}

func newLatin1Folding() *byteFolding {
	var chars [256]rune
	for b := range chars {
		chars[b] = rune(b)
	}
	return newByteFolding(&chars)
}

// What it costs to add the cases of a set: a unit for each character that has another
// case, of which there are about casedChars. Only those near the ends of a long range
// need a look, and a few whose cases lie far away.
const casedChars, costOfLongRange = 3000, 256

// closeCases returns set with every case of its members, if case is ignored.
func (p *parser) closeCases(set Set) Set {
	if !p.on(Caseless) {
		return set
	}
	p.spend(min(set.Len(), casedChars, costOfLongRange*len(charset.Ranges(set))))
	if fold := p.caseTable(); fold != nil {
		return fold.close(set)
	}
	return unicode.CloseCases(set, p.caseRule())
}

// An amendedFolding is simple folding, but for the characters that it lists.
type amendedFolding struct {
	cases   map[rune]Set // of those that have other cases
	amended Set
}

// amendFolding returns the folding with the given exceptions, each of which is among
// its own cases. If a character is an exception, so must be all its cases under either rule.
func amendFolding(cases map[rune]Set) *amendedFolding {
	amended := charset.Of(slices.Collect(maps.Keys(cases))...)
	maps.DeleteFunc(cases, func(_ rune, set Set) bool { return set.Len() == 1 })
	return &amendedFolding{cases, amended}
}

// splitFolding returns the folding in which the characters of each word of
// apart leave their other cases, and go only with one another.
func splitFolding(apart string) *amendedFolding {
	cases := map[rune]Set{}
	regroup := func(set Set) {
		for c := range charset.Members(set) {
			cases[c] = set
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
	for c := range charset.Members(charset.Intersect(set, f.amended)) {
		added = append(added, charset.Range{Lo: c, Hi: c})
		added = append(added, charset.Ranges(f.cases[c])...)
	}
	return charset.Union(charset.Subtract(unicode.CloseCases(set, unicode.SimpleCase), f.amended), charset.FromRanges(added))
}

// A lazyFolding is built on first use.
type lazyFolding = lazy[*amendedFolding]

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
