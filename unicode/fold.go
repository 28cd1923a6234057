package unicode

import (
	"cmp"
	"iter"
	"slices"
	"unicode/utf8"

	"github.com/regex/regex/internal/charset"
)

// A CaseRule says which single characters are cases of one another.
type CaseRule uint8

// The rules.
const (
	SimpleCase     CaseRule = iota // Unicode's simple case folding
	ASCIICase                      // only the ASCII letters have cases
	RestrictedCase                 // SimpleCase, but no ASCII character is a case of a non-ASCII one
	TurkishCase                    // SimpleCase, but i goes with İ, and I with ı
)

// Fold returns the Folding of a rule. Two results are equal if their rules are.
func Fold(rule CaseRule) Folding { return folding(rule) }

type folding CaseRule

var (
	dottedI  = [...]charset.Range{{Lo: 'i', Hi: 'i'}, {Lo: 'İ', Hi: 'İ'}}
	dotlessI = [...]charset.Range{{Lo: 'I', Hi: 'I'}, {Lo: 'ı', Hi: 'ı'}}
)

func (f folding) Cases(c rune) Set {
	cases := simpleCases(c)
	switch rule := CaseRule(f); {
	case rule == SimpleCase || len(cases) == 0 && rule != TurkishCase:
	case rule == TurkishCase:
		switch c {
		case 'i', 'İ':
			cases = dottedI[:]
		case 'I', 'ı':
			cases = dotlessI[:]
		}
	// A set with ASCII members starts with those two, and has at most one more.
	case c < utf8.RuneSelf:
		cases = cases[:2:2]
	case rule == ASCIICase || cases[0].Lo < utf8.RuneSelf:
		cases = nil
	}
	return charset.FromSorted(cases)
}

// simpleCases returns the characters that fold as c does, or none if c is alone.
func simpleCases(c rune) []charset.Range {
	block := uint32(c) >> caseShift
	if block >= uint32(len(caseIndex)) {
		return nil
	}
	place := caseBlocks[rune(caseIndex[block])<<caseShift|c&(1<<caseShift-1)]
	start := place >> caseCountBits
	end := start + place&(1<<caseCountBits-1)
	return caseRanges[start:end:end]
}

// CloseCases returns s with every case of its members.
func CloseCases(s Set, rule CaseRule) Set {
	last := rune(len(caseIndex)<<caseShift - 1)
	if rule == ASCIICase {
		last = 'z'
	}
	var added []charset.Range
	for _, r := range charset.Ranges(s) {
		for c := r.Lo; c <= min(r.Hi, last); c++ {
			block := caseIndex[c>>caseShift]
			if span := caseSpans[block]; block == 0 || rule != TurkishCase && r.Lo <= span.Lo && span.Hi <= r.Hi {
				c |= 1<<caseShift - 1 // nothing in this block has a case outside r
				continue
			}
			for _, other := range charset.Ranges(folding(rule).Cases(c)) {
				if other.Lo >= r.Lo && other.Hi <= r.Hi {
					continue
				}
				if n := len(added); n > 0 && added[n-1].Hi+1 == other.Lo {
					added[n-1].Hi = other.Hi
				} else {
					added = append(added, other)
				}
			}
		}
	}
	return charset.Union(s, charset.FromRanges(added))
}

// A fullFold is an entry of fullFolds, which is sorted by character.
type fullFold struct {
	char   rune
	folded string
}

// FullFold returns the characters that c folds to if they are more than one, as
// "ss" for ß, and otherwise "".
func FullFold(c rune) string {
	i, ok := slices.BinarySearchFunc(fullFolds[:], c, func(f fullFold, c rune) int {
		return cmp.Compare(f.char, c)
	})
	if !ok {
		return ""
	}
	return fullFolds[i].folded
}

// FullFolds yields each character that has a [FullFold], ascending, with it.
func FullFolds() iter.Seq2[rune, string] {
	return func(yield func(rune, string) bool) {
		for _, f := range fullFolds[:] {
			if !yield(f.char, f.folded) {
				return
			}
		}
	}
}
