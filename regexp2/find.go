package regexp2

import "github.com/regex/regex/internal/client/adapter"

// MatchString reports whether s has a match. A search that gives up is an error.
func (re *Regexp) MatchString(s string) (bool, error) {
	return re.pattern.Matches(adapter.String(s), re.MatchTimeout)
}

// MatchRunes is [Regexp.MatchString] for runes.
func (re *Regexp) MatchRunes(r []rune) (bool, error) {
	return re.pattern.Matches(adapter.Runes(r), re.MatchTimeout)
}

// FindStringMatch returns the first match in s, or nil if there is none. A search
// that gives up is an error. Each byte of s that is not valid UTF-8 is one U+FFFD.
func (re *Regexp) FindStringMatch(s string) (*Match, error) {
	return re.find(adapter.String(s), -1)
}

// FindStringMatchStartingAt is [Regexp.FindStringMatch] from an offset in bytes,
// where \G matches. A negative one is the side where searches start. One that is
// beyond s, or inside a character, is an error.
func (re *Regexp) FindStringMatchStartingAt(s string, startAt int) (*Match, error) {
	return re.find(adapter.String(s), startAt)
}

// FindRunesMatch is [Regexp.FindStringMatch] for runes. A surrogate is a character
// like any other, and a value that is no code point matches as an unassigned one does.
func (re *Regexp) FindRunesMatch(r []rune) (*Match, error) {
	return re.find(adapter.Runes(r), -1)
}

// FindRunesMatchStartingAt is [Regexp.FindRunesMatch] from an index, where \G
// matches. A negative one is the side where searches start, and one beyond r is an
// error. The time that it takes depends on the runes near startAt that the pattern
// can reach, and not on the length of r.
func (re *Regexp) FindRunesMatchStartingAt(r []rune, startAt int) (*Match, error) {
	if re.pattern.Shuts(r, startAt) {
		return nil, nil
	}
	return re.find(adapter.Runes(r), startAt)
}

func (re *Regexp) find(in adapter.Input, start int) (*Match, error) {
	return adapter.Find(&re.pattern, in, start, re.MatchTimeout, (*matchBlock).fill)
}

// FindNextMatch returns the match that follows m in the same input, or nil if there
// is none or m is nil. After an empty match, the search moves on by one character.
// Changes to the fields of m make no difference.
//
// Each call builds on what the one before has read, so stepping over all matches
// takes linear time, and a slice of runes must not change meanwhile.
func (re *Regexp) FindNextMatch(m *Match) (*Match, error) {
	if m == nil || m.record == nil {
		return nil, nil
	}
	return adapter.FindNext(&re.pattern, &m.record.Place, re.MatchTimeout, (*matchBlock).fill)
}

// Replace returns input with up to count matches replaced, or all if count is -1.
// The search starts as that of [Regexp.FindStringMatchStartingAt] does.
//
// In replacement, $1, ${1} and ${name} are groups, $& is the match, $` and $' are the
// text before and after it, $+ is the last group, $_ is the input, and $$ is a dollar
// sign. A dollar sign that starts none of these stands for itself.
func (re *Regexp) Replace(input, replacement string, startAt, count int) (string, error) {
	return re.pattern.Replace(input, replacement, startAt, count, re.MatchTimeout)
}

// A MatchEvaluator returns the text that replaces a match.
type MatchEvaluator func(Match) string

// ReplaceFunc is [Regexp.Replace] with a function in place of a template.
func (re *Regexp) ReplaceFunc(input string, evaluator MatchEvaluator, startAt, count int) (string, error) {
	evaluate := func(s *adapter.Search) string { return evaluator(*new(matchBlock).fill(s)) }
	return re.pattern.ReplaceFunc(input, evaluate, startAt, count, re.MatchTimeout)
}
