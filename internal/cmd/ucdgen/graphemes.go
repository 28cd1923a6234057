package main

import (
	"fmt"
	"strings"

	"github.com/regex/regex/internal/charset"
)

// breakClasses are the values of Grapheme_Cluster_Break, and the one emoji
// property that the rules for clusters use.
var breakClasses = []string{
	"Other", "CR", "LF", "Control", "Extend", "ZWJ", "SpacingMark", "Prepend",
	"L", "V", "T", "LV", "LVT", "Regional_Indicator", "Extended_Pictographic",
}

func writeBreakClasses(s *source, db *database) {
	classes := make([]int, charset.MaxRune+1)
	s.WriteString("const (\n")
	for i, name := range breakClasses {
		fill(classes, charset.Union(db.breaks[name], db.binary[name]), i)
		fmt.Fprintf(s, "break%s = %d\n", strings.ReplaceAll(name, "_", ""), i)
	}
	fmt.Fprintf(s, "\nbreakClasses = %d\n)\n\n", len(breakClasses))
	s.twoStage("break", "uint8", 7, classes)
}
