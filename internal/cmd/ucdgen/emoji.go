package main

import (
	"fmt"
	"maps"
	"slices"
	"strings"
)

// writeEmoji writes the properties of strings, but for RGI_Emoji, which is their union.
func writeEmoji(s *source, db *database) {
	s.WriteString("// emojiProperties has the sequences of each property of strings, between spaces.\n")
	s.WriteString("var emojiProperties = [...]struct{ name, sequences string }{\n")
	for _, name := range slices.Sorted(maps.Keys(db.emoji)) {
		fmt.Fprintf(s, "{%q, \"\"", name)
		for line := range slices.Chunk(slices.Sorted(slices.Values(db.emoji[name])), 16) {
			fmt.Fprintf(s, " +\n%+q", strings.Join(line, " ")+" ")
		}
		s.WriteString("},\n")
	}
	s.WriteString("}\n")
}
