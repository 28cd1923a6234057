package main

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
)

// A source is a Go file being written.
type source struct{ bytes.Buffer }

// array writes a variable of the given element type, perLine items to a line.
func (s *source) array(name, elem string, perLine int, items []string) {
	fmt.Fprintf(s, "var %s = [...]%s{\n", name, elem)
	for line := range slices.Chunk(items, perLine) {
		fmt.Fprintf(s, "%s,\n", strings.Join(line, ", "))
	}
	s.WriteString("}\n\n")
}

// text writes a string constant, over several lines.
func (s *source) text(name, value string) {
	fmt.Fprintf(s, "const %s = \"\"", name)
	for line := range slices.Chunk([]byte(value), 128) {
		fmt.Fprintf(s, " +\n%+q", line)
	}
	s.WriteString("\n\n")
}

// twoStage writes values, which has an entry for each code point, as the arrays
// nameIndex and nameBlocks. The value of c is at
// nameIndex[c>>nameShift]<<nameShift + c&(1<<nameShift-1) in nameBlocks, or is
// zero if c is beyond the index. Block 0 is all zeros.
func (s *source) twoStage(name, elem string, shift int, values []int) {
	blocks := [][]int{make([]int, 1<<shift)}
	var index []int
	for block := range slices.Chunk(values, 1<<shift) {
		i := slices.IndexFunc(blocks, func(b []int) bool { return slices.Equal(b, block) })
		if i < 0 {
			i, blocks = len(blocks), append(blocks, block)
		}
		index = append(index, i)
	}
	for len(index) > 0 && index[len(index)-1] == 0 {
		index = index[:len(index)-1]
	}
	fmt.Fprintf(s, "const %sShift = %d\n\n", name, shift)
	s.array(name+"Index", "uint8", 64, decimals(index))
	s.array(name+"Blocks", elem, 64, decimals(slices.Concat(blocks...)))
}

func decimals(values []int) []string {
	items := make([]string, len(values))
	for i, v := range values {
		items[i] = fmt.Sprint(v)
	}
	return items
}
