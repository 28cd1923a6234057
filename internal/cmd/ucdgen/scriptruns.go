package main

import (
	"fmt"
	"maps"
	"slices"

	"github.com/regex/regex/internal/charset"
)

// hanScripts are Han and the scripts that mix with it. The rules for script
// runs name them, so they take the first bits of a set of scripts.
var hanScripts = []string{"Han", "Hiragana", "Katakana", "Bopomofo", "Hangul"}

// scriptFacts are what the rules for script runs ask about a character.
type scriptFacts struct {
	scripts [3]uint64 // a bit for each script that it is used with
	own     uint8     // the bit of its own script, if that is one of hanScripts
	neutral bool      // it is used with any script
	digit   bool
}

func gatherScriptFacts(db *database) []scriptFacts {
	facts := make([]scriptFacts, charset.MaxRune+1)
	each := func(set charset.Set, note func(*scriptFacts)) {
		for c := range charset.Members(set) {
			note(&facts[c])
		}
	}
	others := slices.DeleteFunc(slices.Sorted(maps.Keys(db.scripts)), func(name string) bool {
		return slices.Contains(hanScripts, name) || name == "Common" || name == "Inherited" || name == "Unknown"
	})
	for i, name := range slices.Concat(hanScripts, others) {
		each(charset.Union(db.scripts[name], db.extensions[name]), func(f *scriptFacts) { f.scripts[i/64] |= 1 << (i % 64) })
	}
	for i, name := range hanScripts {
		each(db.scripts[name], func(f *scriptFacts) { f.own = 1 << i })
	}
	each(charset.Subtract(db.scripts.union("Common", "Inherited"), db.extensions.all()), func(f *scriptFacts) { f.neutral = true })
	each(db.categories["Nd"], func(f *scriptFacts) { f.digit = true })
	return facts
}

// writeScriptRuns cuts the code points into stretches with the same facts, in
// which each set of ten digits stands alone.
func writeScriptRuns(s *source, db *database) {
	s.WriteString("const (\n")
	for i, name := range hanScripts {
		fmt.Fprintf(s, "script%s = 1 << %d\n", name, i)
	}
	s.WriteString(")\n\n")

	const factBits = 11 // what a code point leaves of 32
	var distinct, stretches []string
	facts := gatherScriptFacts(db)
	first := 0
	for c, f := range facts {
		if c == 0 || f != facts[first] || f.digit && c == first+10 {
			first = c
			entry := fmt.Sprintf("{scriptSet{%#x, %#x, %#x}, %d, %t, %t}", f.scripts[0], f.scripts[1], f.scripts[2], f.own, f.neutral, f.digit)
			n := slices.Index(distinct, entry)
			if n < 0 {
				n, distinct = len(distinct), append(distinct, entry)
			}
			stretches = append(stretches, fmt.Sprintf("%#x", uint32(c)<<factBits|uint32(n)))
		}
	}
	fmt.Fprintf(s, "const factBits = %d\n\n", factBits)
	s.array("stretchFacts", "scriptFacts", 2, distinct)
	s.array("stretches", "stretch", 16, stretches)
}
