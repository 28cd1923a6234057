package parse

import (
	"cmp"
	"strings"
	"unicode/utf8"
)

// Package norm of golang.org/x/text would do this file's work. But every program that
// imports it links its tables, used or not, and its releases for Go 1.24 have a known
// vulnerability.

var decomposed = lazy[map[rune]string]{build: func() map[rune]string {
	texts := map[rune]string{}
	for entry := range strings.SplitSeq(decompositions, " ") {
		c, size := utf8.DecodeRuneInString(entry)
		texts[c] = entry[size:]
	}
	return texts
}}

// nfd returns the canonical decomposition of c.
func nfd(c rune) string {
	// The syllables of Hangul are numbered by their two or three letters.
	const firstSyllable, syllables, firstLead, firstVowel, beforeTail, vowels, tails = 0xAC00, 11172, 0x1100, 0x1161, 0x11A7, 21, 28
	if n := c - firstSyllable; 0 <= n && n < syllables {
		letters := []rune{firstLead + n/tails/vowels, firstVowel + n/tails%vowels}
		if n%tails != 0 {
			letters = append(letters, beforeTail+n%tails)
		}
		return string(letters)
	}
	return cmp.Or(decomposed.get()[c], string(c))
}
