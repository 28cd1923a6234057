package main

import (
	"encoding/binary"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/regex/regex/internal/charset"
)

// namedSets returns every set that \p can name, by the key that package unicode
// looks it up under.
func namedSets(db *database) property {
	sets := property{}
	add := func(prefix string, set charset.Set, names ...string) {
		for _, name := range names {
			sets[prefix+strings.ToLower(strings.ReplaceAll(name, "_", ""))] = set
		}
	}

	categories := maps.Clone(db.categories)
	for name, set := range db.categories {
		categories[name[:1]] = charset.Union(categories[name[:1]], set)
	}
	for name, set := range categories {
		add("", set, name)
	}
	add("", categories.union("Lu", "Ll", "Lt"), "Lc", "L&")
	add("", charset.Between(0, charset.MaxRune), "Any")
	add("", charset.Between(0, 0x7F), "ASCII")
	add("", categories.union("L", "N"), "Xan")
	add("", categories.union("L", "N", "Mn", "Pc"), "Xwd")
	// Everything that \h or \v matches is a space, whatever its category.
	add("", charset.Union(categories["Z"], charset.Of('\t', '\n', '\v', '\f', '\r', 0x85, 0x180E)), "Xps", "Xsp")
	universal := charset.Subtract(charset.Between(0xA0, charset.MaxRune), categories["Cs"])
	add("", charset.Union(universal, charset.Of('$', '@', '`')), "Xuc")

	for name, set := range db.binary {
		// Hyphen is deprecated, and the others only serve to derive properties.
		if name != "Hyphen" && !strings.HasPrefix(name, "Other_") {
			add("", set, name)
			add("", set, db.aliases[name]...)
		}
	}
	for name, set := range db.bidi {
		add("bidi", set, name)
	}
	for name, set := range db.scripts {
		add("sc=", set, db.scriptAliases[name]...)
		// Unlike Unicode, PCRE2 keeps a character in its own script even if
		// its extensions leave that out.
		add("scx=", charset.Union(set, db.extensions[name]), db.scriptAliases[name]...)
	}
	return sets
}

// encode returns the bounds of a set's ranges, each as a varint of its distance
// from the one before.
func encode(set charset.Set) string {
	var data []byte
	last := rune(0)
	for lo, hi := range set.All() {
		data = binary.AppendUvarint(data, uint64(lo-last))
		data = binary.AppendUvarint(data, uint64(hi-lo))
		last = hi
	}
	return string(data)
}

func writeProperties(s *source, db *database) {
	sets := namedSets(db)
	var encoded pool
	var entries []string
	for _, key := range slices.Sorted(maps.Keys(sets)) {
		n := encoded.number(strconv.QuoteToASCII(encode(sets[key])))
		entries = append(entries, fmt.Sprintf("{%q, %d}", key, n))
	}
	fmt.Fprintf(s, "// Version is the edition of Unicode that the tables come from.\nconst Version = %q\n\n", db.version)
	s.array("propertyKeys", "propertyKey", 4, entries)
	s.array("encodedSets", "string", 1, encoded.items)
}
