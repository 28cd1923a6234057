package parse

import (
	"strings"
	"sync"
	"unicode/utf8"
)

// Package norm of golang.org/x/text would do this file's work. But every program that
// imports it links its tables, used or not, and its releases for Go 1.24 have a known
// vulnerability.

var decomposed struct {
	once  sync.Once
	texts map[rune]string
}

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
	decomposed.once.Do(func() {
		decomposed.texts = map[rune]string{}
		for entry := range strings.SplitSeq(decompositions, " ") {
			c, size := utf8.DecodeRuneInString(entry)
			decomposed.texts[c] = entry[size:]
		}
	})
	if text, ok := decomposed.texts[c]; ok {
		return text
	}
	return string(c)
}
