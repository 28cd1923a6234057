package regex_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/regex/regex"
	"github.com/regex/regex/internal/testkit/force"
)

// A watermark outlives its attempt, and in a batch its match too.
func TestFailingEarlyChangesNoMatch(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	pick := func(of ...string) string { return of[random.IntN(len(of))] }
	branch := func() string {
		return pick("", "", "a", ".", "(a)b", "世", "[ab]{2}", "a?") +
			fmt.Sprintf(pick("%s", "%s", "(%s)", "(?:%s|c)"), pick(".", "[ab]", "[^。]", "[^b，]", `[^\x{fffd}]`)+pick("*", "+", "{2,}")+pick("", "?", "+")) +
			pick("b", "c", "我", "。", "", "b?", "(?<=a)c", `b\b`, "$", "a(?!b)", "(?:c|)")
	}
	for range 1500 {
		pattern := branch() + pick("", "|a", "|世", "|", "|"+branch())
		engine := [][]string{{"defer-native"}, {"defer-native", "native-frame"}, {"native"}}[random.IntN(3)]
		early := force.Without(regex.MustCompile(pattern), append(engine, "defer-batch", "dfa", "prefilter")...)
		plain := force.Without(regex.MustCompile(pattern), "early-fail", "skip-loops", "runs", "native")
		for range 6 {
			var subject strings.Builder
			for range random.IntN(60) {
				subject.WriteString(pick("a", "a", "a", "b", "b", "c", " ", "\n", "世", "我", "。", "，", "の", "\xe3", "\x80"))
			}
			s := subject.String()
			if got, want := fmt.Sprint(early.FindAllStringSubmatchIndex(s, -1)), fmt.Sprint(plain.FindAllStringSubmatchIndex(s, -1)); got != want {
				t.Fatalf("%#q on %q, without %v:\n got %s\nwant %s", pattern, s, engine, got, want)
			}
		}
	}
}
