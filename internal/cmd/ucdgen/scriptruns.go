package main

import (
	"fmt"
	"maps"
	"slices"

	"github.com/regex/regex/internal/charset"
)

// writingSystems are the mixtures of scripts that UTS 39 treats as one.
var writingSystems = [][]string{
	{"Han", "Hiragana", "Katakana"},
	{"Han", "Hangul"},
	{"Han", "Bopomofo"},
}

// scriptBits has a bit for each script and each writing system.
type scriptBits [3]uint64

// runScripts returns the scripts in whose runs each character can stand.
func runScripts(db *database) []scriptBits {
	extended := db.extensions.all()
	members := property{}
	for name, set := range db.scripts {
		members[name] = charset.Union(charset.Subtract(set, extended), db.extensions[name])
	}
	neutral := members.union("Common", "Inherited")
	delete(members, "Unknown")

	var sets []charset.Set
	for _, name := range slices.Sorted(maps.Keys(members)) {
		sets = append(sets, members[name])
	}
	for _, system := range writingSystems {
		sets = append(sets, members.union(system...))
	}
	bits := make([]scriptBits, charset.MaxRune+1)
	for i, set := range sets {
		for lo, hi := range charset.Union(set, neutral).All() {
			for c := lo; c <= hi; c++ {
				bits[c][i/64] |= 1 << (i % 64)
			}
		}
	}
	return bits
}

// writeScriptRuns cuts the code points into stretches with the same scripts,
// in which each set of ten digits stands alone.
func writeScriptRuns(s *source, db *database) {
	zeros := map[rune]bool{}
	digits := db.categories["Nd"]
	for lo, hi := range digits.All() {
		for c := lo; c <= hi; c += 10 {
			zeros[c] = true
		}
	}
	var sets pool
	var stretches []string
	scripts := runScripts(db)
	for i, bits := range scripts {
		c := rune(i)
		digit := digits.Contains(c)
		if c == 0 || zeros[c] || bits != scripts[c-1] || digit != digits.Contains(c-1) {
			n := sets.number(fmt.Sprintf("{%#x, %#x, %#x}", bits[0], bits[1], bits[2]))
			stretches = append(stretches, fmt.Sprintf("{%#x, %d, %t}", c, n, digit))
		}
	}
	s.array("scriptSets", "scriptSet", 4, sets.items)
	s.array("stretches", "stretch", 8, stretches)
}
