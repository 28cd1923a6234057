package vm_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/regex/regex/internal/testkit/trial"
)

// An atomic group is left out if the next byte decides all in it. Over a small alphabet, that
// is so for some of these, and very nearly so for others.
func TestAnAtomicGroupThatNeverChoosesMatchesAsAnyOther(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	pick := func(from ...string) string { return from[r.IntN(len(from))] }
	var part func(depth int) string
	part = func(depth int) string {
		if depth == 0 {
			return pick("a", "b", "c", "é", "", "[aé]++", "b+", "c*", "a?", "b??", `\b`, "$", "(?=b)", "(?!c)", "ab")
		}
		form := pick("%s%s", "%s%s", "(?:%s|%s)", "(?:%s|%s)*", "(?:%s|%s)*?", "(?:%s%s)?", "(?:%s%s)+", "(%s)%s", "(?:%s%s){2}", "(?>%s)%s")
		return fmt.Sprintf(form, part(r.IntN(depth)), part(r.IntN(depth)))
	}
	for range trial.Count(300) {
		pattern := fmt.Sprintf("(?>%s)%s", part(1+r.IntN(3)), part(r.IntN(2)))
		subjects := make([]string, 8)
		for i := range subjects {
			for range 1 + r.IntN(8) {
				subjects[i] += strings.Repeat(pick("a", "b", "c", "é", "è", " "), 1+r.IntN(2))
			}
		}
		checkAgreement(t, trial.Parse(t, pattern, 0), pattern, subjects, searchFlags[r.IntN(len(searchFlags))])
	}
}
