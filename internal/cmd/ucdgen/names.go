package main

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/regex/regex/internal/charset"
)

// writeNames writes what some dialects need beyond package unicode: how Unicode
// spells its names, and the sets that PCRE2 lacks or defines in its own way.
func writeNames(s *source, db *database) {
	var categories, scripts, blocks []string
	for _, names := range db.categoryAliases {
		for _, name := range names {
			categories = append(categories, name+"="+names[0])
		}
	}
	for _, long := range slices.Sorted(maps.Keys(db.scripts)) {
		scripts = append(scripts, slices.Compact(slices.Clone(db.scriptAliases[long]))...)
	}
	for _, names := range db.blockAliases {
		for _, name := range names {
			if loose(name) != loose(names[1]) {
				blocks = append(blocks, loose(name)+"="+loose(names[1]))
			}
		}
	}
	s.WriteString("// exactCategories gives the short name for each name of a general category.\n")
	s.text("exactCategories", strings.Join(categories, " "))
	s.WriteString("// exactScripts has the names of the scripts, each between spaces.\n")
	s.text("exactScripts", " "+strings.Join(scripts, " ")+" ")
	s.WriteString("// blockAliases gives the long name for each other name of a block, all loose.\n")
	s.text("blockAliases", strings.Join(blocks, " "))
	writeBlocks(s, db)
	writeCharAliases(s, db)

	s.WriteString("// The ranges of these sets are in the form that rangeSet reads.\n\n")
	s.WriteString("// listedExtensions are the characters whose Script_Extensions are not just their Script.\n")
	fmt.Fprintf(s, "const listedExtensions = %+q\n\n", rangeEnds(db.extensions.all()))
	s.WriteString("// These are the values of Grapheme_Cluster_Break and Indic_Conjunct_Break that no other property gives.\nconst (\n")
	for _, value := range []string{"Control", "Extend", "Prepend", "SpacingMark", "L", "V", "T", "LV"} {
		fmt.Fprintf(s, "cluster%s = %+q\n", value, rangeEnds(db.breaks[value]))
	}
	for _, value := range slices.Sorted(maps.Keys(db.conjuncts)) {
		fmt.Fprintf(s, "conjunct%s = %+q\n", value, rangeEnds(db.conjuncts[value]))
	}
	s.WriteString(")\n\n")
	s.WriteString("// rareProperties are binary properties, by their loose names between spaces.\n")
	rare := property{"Bidi_Mirrored": db.mirrored, "Changes_When_NFKC_Casefolded": changedByNFKCCasefold(db)}
	for name, set := range db.binary {
		if isContributory(name) {
			rare[name] = set
		}
	}
	var entries []string
	for _, name := range slices.Sorted(maps.Keys(rare)) {
		entries = append(entries, fmt.Sprintf("{%q, %+q}", " "+loose(strings.Join(slices.Compact(slices.Clone(db.aliases[name])), " "))+" ", rangeEnds(rare[name])))
	}
	s.array("rareProperties", "struct{ names, ranges string }", 1, entries)
}

func writeBlocks(s *source, db *database) {
	first := func(name string) rune { return charset.Ranges(db.blocks[name])[0].Lo }
	var entries []string
	for _, name := range slices.SortedFunc(maps.Keys(db.blocks), func(a, b string) int { return int(first(a) - first(b)) }) {
		r := charset.Ranges(db.blocks[name])[0]
		entries = append(entries, fmt.Sprintf("{%#x, %#x, %q}", r.Lo, r.Hi, name))
	}
	s.WriteString("// blocks are Unicode's blocks, in order.\n")
	s.array("blocks", "block", 1, entries)
}

func writeCharAliases(s *source, db *database) {
	var aliases, controls []string
	for _, c := range slices.Sorted(maps.Keys(db.charAliases)) {
		for _, name := range db.charAliases[c] {
			aliases = append(aliases, fmt.Sprintf("%s=%X", name, c))
		}
		if name := db.controlNames[c]; name != "" {
			controls = append(controls, fmt.Sprintf("%s=%X", name, c))
		}
	}
	s.WriteString("// charAliases gives the character of each formal alias, in hexadecimal and between semicolons.\n")
	s.text("charAliases", ";"+strings.Join(aliases, ";")+";")
	s.WriteString("// controlNames does the same for what Unicode 1.0 called the control characters.\n")
	s.text("controlNames", ";"+strings.Join(controls, ";")+";")
}

func rangeEnds(set charset.Set) string {
	var ends []rune
	for lo, hi := range set.All() {
		ends = append(ends, lo, hi)
	}
	return string(ends)
}

// changedByNFKCCasefold derives the property from its definition: the mapping
// drops what is ignorable, folds case and normalises.
func changedByNFKCCasefold(db *database) charset.Set {
	var denormal []rune
	for c := range charset.Members(charset.Complement(db.categories.union("Cn", "Cs", "Co"), charset.MaxRune)) {
		// Package norm may have an older edition, which db.compatible makes up for.
		if !norm.NFKC.IsNormalString(string(c)) {
			denormal = append(denormal, c)
		}
	}
	changed := db.binary.union("Default_Ignorable_Code_Point", "Changes_When_Casefolded")
	return charset.Union(changed, charset.Union(db.compatible, charset.Of(denormal...)))
}
