package main

import (
	"maps"
	"slices"
	"strings"
)

// canonicalDecompositions returns the characters that each one stands for, one level deep.
func (r *reader) canonicalDecompositions() map[rune][]rune {
	parts := map[rune][]rune{}
	for _, fields := range r.records("UnicodeData.txt", 10) {
		if c := r.char(fields[0]); !strings.HasPrefix(fields[5], "<") {
			for hex := range strings.FieldsSeq(fields[5]) {
				parts[c] = append(parts[c], r.char(hex))
			}
		}
	}
	return parts
}

// writeDecompositions writes the full canonical decomposition of each character that has one.
func writeDecompositions(s *source, db *database) {
	var decompose func(c rune) string
	decompose = func(c rune) (text string) {
		if db.canonical[c] == nil {
			return string(c)
		}
		for _, part := range db.canonical[c] {
			text += decompose(part)
		}
		return text
	}
	var entries []string
	for _, c := range slices.Sorted(maps.Keys(db.canonical)) {
		entries = append(entries, string(c)+decompose(c))
	}
	s.WriteString("// decompositions has, between spaces, each character that NFD changes and then what it\n// becomes. Hangul syllables are left out.\n")
	s.text("decompositions", strings.Join(entries, " "))
}
