// Package compat is github.com/dlclark/regexp2/v2/compat: a pattern of package
// regexp2 with the methods that package regexp has for matching. Offsets are in bytes.
//
// Those methods have no error result, so one whose search gives up panics with the
// error.
package compat

import (
	"io"

	"github.com/regex/regex/internal/core/view"
	"github.com/regex/regex/regexp2/v2"
)

// A Matcher is a [*Regexp] of this package or of package regexp.
type Matcher interface {
	Match(b []byte) bool
	MatchReader(r io.RuneReader) bool
	MatchString(s string) bool

	Find(b []byte) []byte
	FindIndex(b []byte) []int
	FindReaderIndex(r io.RuneReader) []int
	FindString(s string) string
	FindStringIndex(s string) []int

	FindReaderSubmatchIndex(r io.RuneReader) []int
	FindStringSubmatch(s string) []string
	FindStringSubmatchIndex(s string) []int
	FindSubmatch(b []byte) [][]byte
	FindSubmatchIndex(b []byte) []int

	FindAll(b []byte, n int) [][]byte
	FindAllIndex(b []byte, n int) [][]int
	FindAllString(s string, n int) []string
	FindAllStringIndex(s string, n int) [][]int

	FindAllStringSubmatch(s string, n int) [][]string
	FindAllStringSubmatchIndex(s string, n int) [][]int
	FindAllSubmatch(b []byte, n int) [][][]byte
	FindAllSubmatchIndex(b []byte, n int) [][]int
}

// A Regexp wraps a [*regexp2.Regexp]. It is safe for concurrent use.
type Regexp struct{ re *regexp2.Regexp }

// Compile is [regexp2.Compile], wrapped.
func Compile(expr string, options ...regexp2.CompileOption) (*Regexp, error) {
	re, err := regexp2.Compile(expr, options...)
	if err != nil {
		return nil, err
	}
	return Wrap(re), nil
}

// MustCompile is [regexp2.MustCompile], wrapped.
func MustCompile(str string, options ...regexp2.CompileOption) *Regexp {
	return Wrap(regexp2.MustCompile(str, options...))
}

// Wrap returns re with the methods of package regexp.
func Wrap(re *regexp2.Regexp) *Regexp { return &Regexp{re} }

// Unwrap returns what re wraps.
func (re *Regexp) Unwrap() *regexp2.Regexp { return re.re }

// String returns the pattern that re was compiled from.
func (re *Regexp) String() string { return re.re.String() }

// Match reports whether b has a match.
func (re *Regexp) Match(b []byte) bool { return re.MatchString(view.String(b)) }

// MatchString reports whether s has a match.
func (re *Regexp) MatchString(s string) bool { return must(re.re.MatchString(s)) }

// MatchReader reports whether the text of r has a match. It reads all of it.
func (re *Regexp) MatchReader(r io.RuneReader) bool {
	runes, _ := readAll(r)
	return must(re.re.MatchRunes(runes))
}

// Find returns the text of the first match in b, or nil.
func (re *Regexp) Find(b []byte) []byte { return first(re.FindAll(b, 1)) }

// FindIndex returns the offsets of the first match in b, or nil.
func (re *Regexp) FindIndex(b []byte) []int { return first(re.FindAllIndex(b, 1)) }

// FindString returns the text of the first match in s, or "".
func (re *Regexp) FindString(s string) string { return first(re.FindAllString(s, 1)) }

// FindStringIndex returns the offsets of the first match in s, or nil.
func (re *Regexp) FindStringIndex(s string) []int { return first(re.FindAllStringIndex(s, 1)) }

// FindReaderIndex returns the offsets of the first match in the text of r, or nil. It
// reads all of that.
func (re *Regexp) FindReaderIndex(r io.RuneReader) []int {
	if spans := re.FindReaderSubmatchIndex(r); spans != nil {
		return spans[:2:2]
	}
	return nil
}

// FindSubmatch returns the text of each group of the first match in b, or nil.
func (re *Regexp) FindSubmatch(b []byte) [][]byte { return first(re.FindAllSubmatch(b, 1)) }

// FindSubmatchIndex returns a pair of offsets for each group of the first match in b,
// or nil. Those of a group that took no part are -1.
func (re *Regexp) FindSubmatchIndex(b []byte) []int { return first(re.FindAllSubmatchIndex(b, 1)) }

// FindStringSubmatch is [Regexp.FindSubmatch] for a string.
func (re *Regexp) FindStringSubmatch(s string) []string { return first(re.FindAllStringSubmatch(s, 1)) }

// FindStringSubmatchIndex is [Regexp.FindSubmatchIndex] for a string.
func (re *Regexp) FindStringSubmatchIndex(s string) []int {
	return first(re.FindAllStringSubmatchIndex(s, 1))
}

// FindReaderSubmatchIndex is [Regexp.FindSubmatchIndex] for the text of r. It reads
// all of that.
func (re *Regexp) FindReaderSubmatchIndex(r io.RuneReader) []int {
	runes, offsets := readAll(r)
	m := must(re.re.FindRunesMatch(runes))
	if m == nil {
		return nil
	}
	return spansOf(m, func(c *regexp2.Capture) (start, end int) {
		return offsets[c.RuneIndex], offsets[c.RuneIndex+c.RuneLength]
	})
}

// FindAll is [Regexp.Find] for n matches at most, or for all if n is negative. Like the
// other methods for all matches, it leaves out an empty one at the end of the one before.
func (re *Regexp) FindAll(b []byte, n int) [][]byte {
	return each(re.FindAllIndex(b, n), func(span []int) []byte { return bytesAt(b, span) })
}

// FindAllIndex is [Regexp.FindIndex] for n matches.
func (re *Regexp) FindAllIndex(b []byte, n int) [][]int {
	return re.FindAllStringIndex(view.String(b), n)
}

// FindAllString is [Regexp.FindString] for n matches.
func (re *Regexp) FindAllString(s string, n int) []string {
	return each(re.FindAllStringIndex(s, n), func(span []int) string { return stringAt(s, span) })
}

// FindAllStringIndex is [Regexp.FindStringIndex] for n matches.
func (re *Regexp) FindAllStringIndex(s string, n int) [][]int {
	return must(re.re.FindAllStringIndex(s, n))
}

// FindAllSubmatch is [Regexp.FindSubmatch] for n matches.
func (re *Regexp) FindAllSubmatch(b []byte, n int) [][][]byte {
	return each(re.FindAllSubmatchIndex(b, n), func(spans []int) [][]byte { return groupsAt(b, spans, bytesAt) })
}

// FindAllSubmatchIndex is [Regexp.FindSubmatchIndex] for n matches.
func (re *Regexp) FindAllSubmatchIndex(b []byte, n int) [][]int {
	return re.FindAllStringSubmatchIndex(view.String(b), n)
}

// FindAllStringSubmatch is [Regexp.FindStringSubmatch] for n matches.
func (re *Regexp) FindAllStringSubmatch(s string, n int) [][]string {
	return each(re.FindAllStringSubmatchIndex(s, n), func(spans []int) []string { return groupsAt(s, spans, stringAt) })
}

// FindAllStringSubmatchIndex is [Regexp.FindStringSubmatchIndex] for n matches.
func (re *Regexp) FindAllStringSubmatchIndex(s string, n int) (all [][]int) {
	if n == 0 {
		return nil
	}
	for m := must(re.re.FindStringMatch(s)); m != nil; m = must(re.re.FindNextMatch(m)) {
		spans := spansOf(m, func(c *regexp2.Capture) (start, end int) {
			start, length := c.ByteRange()
			return start, start + length
		})
		if m.RuneLength > 0 || all == nil || spans[0] != all[len(all)-1][1] {
			all = append(all, spans)
		}
		if len(all) == n {
			break
		}
	}
	return all
}

func must[T any](result T, err error) T {
	if err != nil {
		panic(err)
	}
	return result
}

func first[T any](all []T) (zero T) {
	if all == nil {
		return zero
	}
	return all[0]
}

func each[T any](matches [][]int, convert func([]int) T) []T {
	if matches == nil {
		return nil
	}
	all := make([]T, len(matches))
	for i, spans := range matches {
		all[i] = convert(spans)
	}
	return all
}

func spansOf(m *regexp2.Match, offsets func(*regexp2.Capture) (start, end int)) []int {
	groups := m.Groups()
	spans := make([]int, 0, 2*len(groups))
	for i := range groups {
		start, end := -1, -1
		if len(groups[i].Captures) > 0 {
			start, end = offsets(&groups[i].Capture)
		}
		spans = append(spans, start, end)
	}
	return spans
}

func groupsAt[T string | []byte](text T, spans []int, at func(T, []int) T) []T {
	groups := make([]T, len(spans)/2)
	for i := range groups {
		if spans[2*i] >= 0 {
			groups[i] = at(text, spans[2*i:])
		}
	}
	return groups
}

func stringAt(s string, span []int) string { return s[span[0]:span[1]] }
func bytesAt(b []byte, span []int) []byte  { return b[span[0]:span[1]:span[1]] }

// readAll returns the runes of r up to its first error, the offset of each, and that
// of their end.
func readAll(r io.RuneReader) (runes []rune, offsets []int) {
	offsets = []int{0}
	for {
		c, size, err := r.ReadRune()
		if err != nil {
			return runes, offsets
		}
		runes, offsets = append(runes, c), append(offsets, offsets[len(runes)]+size)
	}
}
