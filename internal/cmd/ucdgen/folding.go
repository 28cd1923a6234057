package main

import (
	"fmt"
	"maps"
	"slices"

	"github.com/regex/regex/internal/charset"
)

// writeFolding writes the sets of characters that fold alike, end to end, with
// a table from each character to the place of its set; and the full foldings.
func writeFolding(s *source, db *database) {
	sets := map[rune]charset.Set{}
	for c, folded := range db.simpleFolds {
		sets[folded] = charset.Union(sets[folded], charset.Of(c, folded))
	}
	const countBits = 3
	places := make([]int, charset.MaxRune+1)
	var ranges []string
	for _, folded := range slices.Sorted(maps.Keys(sets)) {
		set := sets[folded]
		fill(places, set, len(ranges)<<countBits|len(charset.Ranges(set)))
		for lo, hi := range set.All() {
			ranges = append(ranges, fmt.Sprintf("{Lo: %#x, Hi: %#x}", lo, hi))
		}
	}
	s.WriteString("import \"github.com/regex/regex/internal/charset\"\n\n")
	fmt.Fprintf(s, "const caseCountBits = %d\n\n", countBits)
	s.array("caseRanges", "charset.Range", 8, ranges)
	const shift = 6
	s.twoStage("case", "uint16", shift, places)
	s.WriteString("// caseSpans has, for each of caseBlocks, the lowest and the highest case of its characters.\n")
	s.array("caseSpans", "charset.Range", 8, caseSpans(sets, shift))

	var full []string
	for _, c := range slices.Sorted(maps.Keys(db.fullFolds)) {
		full = append(full, fmt.Sprintf("{%#x, %+q}", c, db.fullFolds[c]))
	}
	s.array("fullFolds", "fullFold", 4, full)
}

// caseSpans returns the range that the cases of each block of characters lie in, for
// the blocks that have any, after an entry for all the others.
func caseSpans(sets map[rune]charset.Set, shift int) []string {
	cases := map[rune]charset.Set{}
	for _, set := range sets {
		for lo, hi := range set.All() {
			for block := lo >> shift; block <= hi>>shift; block++ {
				cases[block] = charset.Union(cases[block], set)
			}
		}
	}
	spans := []string{"{}"}
	for _, block := range slices.Sorted(maps.Keys(cases)) {
		ranges := charset.Ranges(cases[block])
		spans = append(spans, fmt.Sprintf("{Lo: %#x, Hi: %#x}", ranges[0].Lo, ranges[len(ranges)-1].Hi))
	}
	return spans
}

// fill sets values[c] to v for each c of set.
func fill(values []int, set charset.Set, v int) {
	for c := range charset.Members(set) {
		values[c] = v
	}
}
