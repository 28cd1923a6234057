package growth_test

import (
	"context"
	"errors"
	"strings"
	"testing"

	"github.com/regex/regex"
	"github.com/regex/regex/internal/testkit/growth"
)

func TestAnEarlierSearchDoesNotSlowALaterOne(t *testing.T) {
	long, later := strings.Repeat("no question here ", 1<<19), strings.Repeat("is it so?", 1<<16)
	for _, pattern := range []string{`.+\?`, `(\w+) so\?`, `(?<=\bi)\w \w+`} {
		cost := func(re *regex.Regexp) int64 {
			re.FindAllStringIndex(later[:1<<16], -1) // which builds what it needs
			before := growth.Work
			re.FindAllStringIndex(later, -1)
			return growth.Work - before
		}
		fresh := cost(regex.MustCompile(pattern))
		for name, c := range map[string]struct {
			work, steps int64
			want        error
		}{
			"cancelled": {100_000, 0, context.Canceled},
			"limited":   {1 << 40, 1000, regex.ErrStepLimit},
			"finished":  {1 << 40, 0, nil},
		} {
			re := regex.MustCompile(pattern)
			opts := &regex.ExecOptions{Limits: regex.Limits{Steps: c.steps}}
			if err := drain(re.MatchesString(budget{t.Context(), growth.Work + c.work}, long+"\n?", opts)); err != nil && !errors.Is(err, c.want) || err == nil && name == "cancelled" {
				t.Fatalf("%#q, %s: got %v", pattern, name, err)
			}
			if got := cost(re); got > fresh*3/2 {
				t.Errorf("%#q: work %d after a %s search, and %d without", pattern, got, name, fresh)
			}
		}
	}
}

func TestASecondPrefilterServesWhereTheFirstIsCommon(t *testing.T) {
	const pattern = `(?<![a-z])GSA/\d+.{1,200}? Mobile`
	for _, line := range []string{"an iPad, with Safari/1 Mobile\n", "an iPad, with GSA/1 and Safari\n"} {
		subject := strings.Repeat(line, 1<<15) + "GSA/1 is Mobile"
		re := regex.MustCompile(pattern)
		before := growth.Work
		if got := re.FindAllString(subject, -1); len(got) != 1 || growth.Work-before > int64(len(subject)*3/4) {
			t.Errorf("on lines like %q: got %q, with work %d for %d bytes", line, got, growth.Work-before, len(subject))
		}
	}
}
