package parse

// This file looks characters up by name, for the dialects that have \N{name}.

import (
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/runenames"

	"github.com/regex/regex/internal/charset"
)

// listedChar returns the character that Unicode lists under a name, in capitals.
func listedChar(name string) (rune, bool) {
	c, ok := charsByName.get()[name]
	return c, ok
}

var charsByName = lazy[map[string]rune]{build: func() map[string]rune {
	chars := make(map[string]rune, 1<<15)
	for c := range charset.Members(charset.Complement(properties("Cn", "Co", "Cs"), charset.MaxRune)) {
		if name := runenames.Name(c); name != "" && name[0] != '<' {
			chars[name] = c
		}
	}
	return chars
}}

// charIn looks a name up in a table such as charAliases.
func charIn(table, name string) (rune, bool) {
	_, rest, found := strings.Cut(table, ";"+name+"=")
	hex, _, _ := strings.Cut(rest, ";")
	c, _ := strconv.ParseUint(hex, 16, 21)
	return rune(c), found && !strings.Contains(name, ";")
}

// unicodeChar returns the character with a name that is listed, an alias, or made
// by one of Unicode's rules.
func unicodeChar(name string) (rune, bool) {
	if hex, ok := strings.CutPrefix(name, "CJK UNIFIED IDEOGRAPH-"); ok {
		c, err := strconv.ParseUint(hex, 16, 21)
		const firstCompatible, lastCompatible = 0xF900, 0xFAFF // these have listed names
		return rune(c), err == nil && properties("Unified_Ideograph").Contains(rune(c)) && (c < firstCompatible || c > lastCompatible)
	}
	if jamo, ok := strings.CutPrefix(name, "HANGUL SYLLABLE "); ok {
		return hangulSyllable(jamo)
	}
	if c, ok := charIn(charAliases, name); ok {
		return c, true
	}
	return listedChar(name)
}

const firstSyllable, lastSyllable = 0xAC00, 0xD7A3

// hangulSyllable returns the syllable that the short names of its jamo spell.
func hangulSyllable(jamo string) (rune, bool) {
	leads := strings.Split("G GG N D DD R M B BB S SS  J JJ C K T P H", " ")
	vowels := strings.Split("A AE YA YAE EO E YEO YE O WA WAE OE YO U WEO WE WI YU EU YI I", " ")
	tails := strings.Split(" G GG GS N NJ NH D L LG LM LB LS LT LP LH M B BS S SS NG J C K T P H", " ")
	const vowelLetters = "AEIOUWY"
	start, end := strings.IndexAny(jamo, vowelLetters), strings.LastIndexAny(jamo, vowelLetters)+1
	if start < 0 {
		return 0, false
	}
	lead, vowel, tail := slices.Index(leads, jamo[:start]), slices.Index(vowels, jamo[start:end]), slices.Index(tails, jamo[end:])
	return firstSyllable + rune((lead*len(vowels)+vowel)*len(tails)+tail), min(lead, vowel, tail) >= 0
}

// asciiUpper returns name with capitals for its ASCII letters.
func asciiUpper(name string) string {
	return strings.Map(func(c rune) rune {
		if 'a' <= c && c <= 'z' {
			return c - 'a' + 'A'
		}
		return c
	}, name)
}
