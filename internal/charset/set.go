// Package charset holds the one representation of a set of characters.
//
// A Set is reachable from the public syntax tree, so its methods are public
// API. Everything that builds or combines sets is a function, and stays
// internal.
//
// Its path is part of the released API, since parse.Set and unicode.Set are aliases of its
// type. So it does not lie in internal/core with its kin.
package charset

import (
	"cmp"
	"fmt"
	"iter"
	"slices"
	"strings"
)

// MaxRune is the highest code point.
const MaxRune = 0x10FFFF

// A Range is the characters from Lo to Hi, both included.
type Range struct{ Lo, Hi rune }

// A Set is an immutable set of characters: code points, or bytes in byte mode.
// The zero Set is empty.
type Set struct {
	ranges []Range // ascending; no two overlap or touch
}

// Of returns the set of the given characters.
func Of(chars ...rune) Set {
	ranges := make([]Range, len(chars))
	for i, c := range chars {
		ranges[i] = Range{c, c}
	}
	return FromRanges(ranges)
}

// Between returns the set of the characters from lo to hi, both included.
func Between(lo, hi rune) Set { return Set{[]Range{{lo, hi}}} }

// FromRanges returns the union of ranges, which it reorders and keeps.
func FromRanges(ranges []Range) Set {
	slices.SortFunc(ranges, func(a, b Range) int { return cmp.Compare(a.Lo, b.Lo) })
	merged := ranges[:0]
	for _, r := range ranges {
		merged = extend(merged, r)
	}
	return Set{merged}
}

// FromSorted wraps ranges that are ascending and neither overlap nor touch.
func FromSorted(ranges []Range) Set { return Set{ranges} }

// extend appends r, which must not start before the last of ranges.
func extend(ranges []Range, r Range) []Range {
	if n := len(ranges); n > 0 && r.Lo <= ranges[n-1].Hi+1 {
		ranges[n-1].Hi = max(ranges[n-1].Hi, r.Hi)
		return ranges
	}
	return append(ranges, r)
}

// Ranges returns the ranges of s, ascending. The caller must not change them.
func Ranges(s Set) []Range { return s.ranges }

// Members yields the characters of s, ascending.
func Members(s Set) iter.Seq[rune] {
	return func(yield func(rune) bool) {
		for _, r := range s.ranges {
			for c := r.Lo; c <= r.Hi; c++ {
				if !yield(c) {
					return
				}
			}
		}
	}
}

// Single returns the only member of s, if it has exactly one.
func Single(s Set) (rune, bool) {
	if len(s.ranges) == 1 && s.ranges[0].Lo == s.ranges[0].Hi {
		return s.ranges[0].Lo, true
	}
	return 0, false
}

// Equal reports whether a and b have the same members.
func Equal(a, b Set) bool { return slices.Equal(a.ranges, b.ranges) }

// Union returns the characters that are in a or b.
func Union(a, b Set) Set {
	x, y := a.ranges, b.ranges
	if len(x) == 0 {
		return b
	}
	if len(y) == 0 {
		return a
	}
	out := make([]Range, 0, len(x)+len(y))
	for len(x)+len(y) > 0 {
		if len(x) == 0 || len(y) > 0 && y[0].Lo < x[0].Lo {
			x, y = y, x
		}
		out, x = extend(out, x[0]), x[1:]
	}
	return Set{out}
}

// Intersect returns the characters that are in both a and b.
func Intersect(a, b Set) Set {
	var out []Range
	for x, y := a.ranges, b.ranges; len(x) > 0 && len(y) > 0; x = x[1:] {
		if y[0].Hi < x[0].Hi {
			x, y = y, x
		}
		if lo := max(x[0].Lo, y[0].Lo); lo <= x[0].Hi {
			out = append(out, Range{lo, x[0].Hi})
		}
	}
	return Set{out}
}

// Complement returns the characters from 0 to top that are not in s.
func Complement(s Set, top rune) Set {
	out := make([]Range, 0, len(s.ranges)+1)
	next := rune(0)
	for _, r := range s.ranges {
		if r.Lo > top {
			break
		}
		if r.Lo > next {
			out = append(out, Range{next, r.Lo - 1})
		}
		next = r.Hi + 1
	}
	if next <= top {
		out = append(out, Range{next, top})
	}
	return Set{out}
}

// Subtract returns the characters of a that are not in b.
func Subtract(a, b Set) Set {
	if len(b.ranges) == 0 {
		return a
	}
	return Intersect(a, Complement(b, MaxRune))
}

// Contains reports whether c is in the set.
func (s Set) Contains(c rune) bool {
	lo, hi := 0, len(s.ranges)
	for lo < hi {
		if mid := (lo + hi) / 2; s.ranges[mid].Hi < c {
			lo = mid + 1
		} else {
			hi = mid
		}
	}
	return lo < len(s.ranges) && s.ranges[lo].Lo <= c
}

// Len returns the number of characters in the set.
func (s Set) Len() int {
	n := 0
	for _, r := range s.ranges {
		n += int(r.Hi-r.Lo) + 1
	}
	return n
}

// All yields the first and last character of each range of the set, ascending.
func (s Set) All() iter.Seq2[rune, rune] {
	return func(yield func(rune, rune) bool) {
		for _, r := range s.ranges {
			if !yield(r.Lo, r.Hi) {
				return
			}
		}
	}
}

// String returns the set as a bracketed class, for people to read. A long set
// is cut short.
func (s Set) String() string {
	const shown = 12
	var b strings.Builder
	b.WriteByte('[')
	for _, r := range s.ranges[:min(shown, len(s.ranges))] {
		writeChar(&b, r.Lo)
		if r.Hi > r.Lo+1 {
			b.WriteByte('-')
		}
		if r.Hi > r.Lo {
			writeChar(&b, r.Hi)
		}
	}
	if more := len(s.ranges) - shown; more > 0 {
		fmt.Fprintf(&b, "…%d more ranges", more)
	}
	b.WriteByte(']')
	return b.String()
}

func writeChar(b *strings.Builder, c rune) {
	switch {
	case c <= ' ' || c > '~':
		fmt.Fprintf(b, `\x{%x}`, c)
	case strings.ContainsRune(`\[]^-`, c):
		b.WriteByte('\\')
		fallthrough
	default:
		b.WriteRune(c)
	}
}

// A Folding says which characters are equal when case is ignored.
type Folding interface {
	// Cases returns the characters that match c, c included, or the empty set
	// if only c does. It does not allocate.
	Cases(c rune) Set
}
