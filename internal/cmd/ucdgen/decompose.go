package main

import (
	"maps"
	"slices"
	"strings"
)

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
