//go:build !race

package regexp2_test

import (
	"strings"
	"testing"
	"time"

	"github.com/regex/regex/regexp2/v2"
)

// The race detector empties pools at random.
func TestAllocations(t *testing.T) {
	text := strings.Repeat("naïve words ", 1000)
	runes := []rune(text)
	re := regexp2.MustCompile(`\G\w+ (?!n)`)
	re.MatchTimeout = time.Hour
	for _, test := range []struct {
		name string
		most float64
		call func()
	}{
		{"no match in runes", 0, func() { re.FindRunesMatchStartingAt(runes, 6) }},
		{"a match in runes", 1, func() { re.FindRunesMatchStartingAt(runes, 12) }},
		{"a match in a string", 1, func() { re.FindStringMatch(text) }},
		{"MatchString", 0, func() { re.MatchString(text) }},
		{"FindRunesMatches", 0, func() { re.FindRunesMatches(runes, 0, func(regexp2.MatchView) bool { return true }) }},
	} {
		if got := testing.AllocsPerRun(2000, test.call); got > test.most {
			t.Errorf("%s takes %v allocations, want %v", test.name, got, test.most)
		}
	}
}
