package regexp

import "io"

// MatchReader reports whether the pattern matches anywhere in the text of r.
// Like the other Reader methods it may read far beyond the match, and takes any
// error from r for the end of the text.
func (re *Regexp) MatchReader(r io.RuneReader) bool { return re.re.MatchReader(r) }

// FindReaderIndex returns the offsets of the first match in the text of r, or
// nil.
func (re *Regexp) FindReaderIndex(r io.RuneReader) (loc []int) {
	return re.re.FindReaderIndex(r)
}

// FindReaderSubmatchIndex returns the offsets of the first match in the text of
// r and of its groups, or nil.
func (re *Regexp) FindReaderSubmatchIndex(r io.RuneReader) []int {
	return re.re.FindReaderSubmatchIndex(r)
}
