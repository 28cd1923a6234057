// Package growth tests how the work of a search grows with its subject, without
// trusting the meter. Its tests run against a copy of the module in which every
// turn of a loop, every goto and every bulk operation adds to Work.
package growth

import (
	"strings"
	"unicode/utf8"
)

// Work is what the instrumented code has done.
var Work int64

// bulk is the bytes that count as one turn of a loop.
const bulk = 8

// Copied counts the result of copy.
func Copied(n int) int {
	Work += int64(n / bulk)
	return n
}

// Clear is clear, counted.
func Clear[T any](size int, operand T) T {
	Copied(size)
	return operand
}

// IndexByte is strings.IndexByte, counted.
func IndexByte(s string, c byte) int {
	i := strings.IndexByte(s, c)
	Copied(int(min(uint(i), uint(len(s)))))
	return i
}

// ValidString is utf8.ValidString, counted.
func ValidString(s string) bool {
	for i, c := range s {
		if c == utf8.RuneError && !strings.HasPrefix(s[i:], "\uFFFD") {
			Copied(i)
			return false
		}
	}
	Copied(len(s))
	return true
}

// Instead returns counted. To name the original keeps its import in use.
func Instead[F any](original, counted F) F { return counted }
