package main

import (
	"encoding/binary"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/regex/regex/internal/charset"
)

// loose returns a name of the database in the form that the tables are searched by.
func loose(name string) string { return strings.ToLower(strings.ReplaceAll(name, "_", "")) }

// namedSets returns every set that \p can name, by the key that package unicode
// looks it up under.
func namedSets(db *database) property {
	sets := property{}
	add := func(prefix string, set charset.Set, names ...string) {
		for _, name := range names {
			sets[prefix+loose(name)] = set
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
		if !isContributory(name) {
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

// isContributory reports whether PCRE2 leaves a binary property out: Hyphen is
// deprecated, and the others only serve to derive properties.
func isContributory(name string) bool { return name == "Hyphen" || strings.HasPrefix(name, "Other_") }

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

// maxBases bounds the sets that have to be decoded on the way to another.
const maxBases = 2

// A storedSet is a set, and its encoding as a difference from an earlier one.
type storedSet struct {
	set   charset.Set
	data  string
	base  int
	bases int // the length of the chain that base starts
}

// store appends set with the base that gives it the shortest encoding.
func store(stored []storedSet, set charset.Set) []storedSet {
	best := storedSet{set: set, data: encode(set)}
	for i, base := range stored {
		data := encode(charset.Union(charset.Subtract(set, base.set), charset.Subtract(base.set, set)))
		if len(data) < len(best.data) && base.bases < maxBases {
			best = storedSet{set, data, i, base.bases + 1}
		}
	}
	return append(stored, best)
}

func writeProperties(s *source, db *database) {
	sets := namedSets(db)
	keys := slices.Sorted(maps.Keys(sets))
	stored := []storedSet{{}} // base 0 is the empty set
	keyEntries, end := []string{}, 0
	for _, key := range keys {
		n := slices.IndexFunc(stored, func(st storedSet) bool { return charset.Equal(st.set, sets[key]) })
		if n < 0 {
			n, stored = len(stored), store(stored, sets[key])
		}
		keyEntries = append(keyEntries, fmt.Sprintf("{%d, %d, %d}", end, end+len(key), n))
		end += len(key)
	}
	var setEntries []string
	var data strings.Builder
	for _, st := range stored {
		setEntries = append(setEntries, fmt.Sprintf("{%d, %d, %d}", data.Len(), data.Len()+len(st.data), st.base))
		data.WriteString(st.data)
	}
	fmt.Fprintf(s, "// Version is the edition of Unicode that the tables come from.\nconst Version = %q\n\n", db.version)
	s.array("propertyKeys", "propertyKey", 8, keyEntries)
	s.text("keyText", strings.Join(keys, ""))
	s.array("storedSets", "storedSet", 8, setEntries)
	s.text("setData", data.String())
}
