package regex_test

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/regex/regex"
	"github.com/regex/regex/internal/gen"
)

// A Regexp that has been used enough turns some subjects down by shortcuts.
func TestAWarmRegexpAnswersAsAnUnoptimisedOneDoes(t *testing.T) {
	src := rand.New(rand.NewPCG(1, 2))
	for range 1500 {
		p := gen.New(src, gen.Linear.Subset(src))
		pattern := []string{"", "", "^", `\G`, "^qz", "qzx"}[src.IntN(6)] + p.String()
		warm, err := regex.Compile(pattern)
		if err != nil || strings.Contains(pattern, "(*") { // a newline convention can make skipping show
			continue
		}
		plain := regex.MustCompileWith(pattern, regex.Options{Flags: regex.NoStartOptimize})
		warm.MatchString(strings.Repeat("qzx", 1000))
		for range 6 {
			subject := []string{"", "q", "qz", "qzx", "-qzx"}[src.IntN(5)] + p.Subject(src)
			want := plain.FindStringSubmatchIndex(subject)
			if got := warm.FindStringSubmatchIndex(subject); !slices.Equal(got, want) || warm.MatchString(subject) != (want != nil) {
				t.Fatalf("%#q on %q: got %v, want %v", pattern, subject, got, want)
			}
			opts := &regex.ExecOptions{Start: min(1, strings.Count(subject, "q")), Anchored: src.IntN(2) == 0}
			got, _ := warm.ExecString(t.Context(), subject, opts)
			if want, _ := plain.ExecString(t.Context(), subject, opts); (got == nil) != (want == nil) {
				t.Fatalf("%#q on %q with %+v: got %v, want %v", pattern, subject, opts, got, want)
			}
		}
	}
}
