package regexp

// Match reports whether the pattern matches anywhere in b.
func (re *Regexp) Match(b []byte) bool { return re.re.Match(b) }

// MatchString reports whether the pattern matches anywhere in s.
func (re *Regexp) MatchString(s string) bool { return re.re.MatchString(s) }

// Find returns the text of the first match in b, or nil.
func (re *Regexp) Find(b []byte) []byte { return re.re.Find(b) }

// FindString returns the text of the first match in s, or "".
func (re *Regexp) FindString(s string) string { return re.re.FindString(s) }

// FindIndex returns the offsets of the first match in b, or nil.
func (re *Regexp) FindIndex(b []byte) (loc []int) { return re.re.FindIndex(b) }

// FindStringIndex returns the offsets of the first match in s, or nil.
func (re *Regexp) FindStringIndex(s string) (loc []int) { return re.re.FindStringIndex(s) }

// FindSubmatch returns the text of the first match in b and of its groups, or
// nil.
func (re *Regexp) FindSubmatch(b []byte) [][]byte { return re.re.FindSubmatch(b) }

// FindStringSubmatch returns the text of the first match in s and of its
// groups, or nil.
func (re *Regexp) FindStringSubmatch(s string) []string { return re.re.FindStringSubmatch(s) }

// FindSubmatchIndex returns the offsets of the first match in b and of its
// groups, or nil.
func (re *Regexp) FindSubmatchIndex(b []byte) []int { return re.re.FindSubmatchIndex(b) }

// FindStringSubmatchIndex returns the offsets of the first match in s and of
// its groups, or nil.
func (re *Regexp) FindStringSubmatchIndex(s string) []int { return re.re.FindStringSubmatchIndex(s) }

// FindAll returns the text of each match in b, up to n matches.
func (re *Regexp) FindAll(b []byte, n int) [][]byte { return re.orZero().FindAll(b, n) }

// FindAllString returns the text of each match in s, up to n matches.
func (re *Regexp) FindAllString(s string, n int) []string { return re.orZero().FindAllString(s, n) }

// FindAllIndex returns the offsets of each match in b, up to n matches.
func (re *Regexp) FindAllIndex(b []byte, n int) [][]int { return re.orZero().FindAllIndex(b, n) }

// FindAllStringIndex returns the offsets of each match in s, up to n matches.
func (re *Regexp) FindAllStringIndex(s string, n int) [][]int {
	return re.orZero().FindAllStringIndex(s, n)
}

// FindAllSubmatch returns the text of each match in b and of its groups, up to
// n matches.
func (re *Regexp) FindAllSubmatch(b []byte, n int) [][][]byte {
	return re.orZero().FindAllSubmatch(b, n)
}

// FindAllStringSubmatch returns the text of each match in s and of its groups,
// up to n matches.
func (re *Regexp) FindAllStringSubmatch(s string, n int) [][]string {
	return re.orZero().FindAllStringSubmatch(s, n)
}

// FindAllSubmatchIndex returns the offsets of each match in b and of its
// groups, up to n matches.
func (re *Regexp) FindAllSubmatchIndex(b []byte, n int) [][]int {
	return re.orZero().FindAllSubmatchIndex(b, n)
}

// FindAllStringSubmatchIndex returns the offsets of each match in s and of its
// groups, up to n matches.
func (re *Regexp) FindAllStringSubmatchIndex(s string, n int) [][]int {
	return re.orZero().FindAllStringSubmatchIndex(s, n)
}

// Split returns the pieces of s between the matches. If n is positive there are
// at most n, and the last is the rest of s. If n is zero the result is nil.
func (re *Regexp) Split(s string, n int) []string { return re.re.Split(s, n) }
