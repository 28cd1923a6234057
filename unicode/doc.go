// Package unicode holds what patterns need to know about characters:
// properties, case folding, grapheme clusters and script runs. Where PCRE2
// 10.47 departs from the Unicode Standard, it follows PCRE2.
//
// The tables are static data, generated from the Unicode Character Database of
// the given [Version], whatever edition the standard library has. Everything
// here is safe for concurrent use.
package unicode

import "github.com/regex/regex/internal/charset"

// UCD names a directory with the files that ucdgen lists.
//go:generate go run ../internal/cmd/ucdgen -ucd $UCD -out ..

// A Set is an immutable set of characters. Its methods are Contains, Len, All
// (which yields the ranges) and String.
type Set = charset.Set

// A Folding says which characters are equal when case is ignored. Its one
// method, Cases(c rune) Set, returns the characters that match c, or the empty
// set if only c does.
type Folding = charset.Folding
