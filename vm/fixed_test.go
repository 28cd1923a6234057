package vm_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/regex/regex/internal/testkit/trial"
	"github.com/regex/regex/parse"
	"github.com/regex/regex/vm"
)

func TestARepeatOfOneLengthTakesNoMemory(t *testing.T) {
	// A busy VM takes a stack of 128 KiB whatever the pattern, in steps that add up to twice that.
	const n, allowed = 200_000, 300 << 10
	times := strings.Repeat
	for _, c := range []struct {
		pattern, subject string
		flags            parse.Flags
		want             []int
	}{
		{`(.)\1+`, times("a", n), 0, []int{0, n, 0, 1}},
		{`(.)\1++`, times("a", n), 0, []int{0, n, 0, 1}},
		{`(.)\1+\1\1`, times("a", n), parse.Bytes, []int{0, n, 0, 1}},
		{`^(.*\n)\1+`, times("ab\n", n) + "c", 0, []int{0, 3 * n, 0, 3}},
		{`^(.*\n)\1+(?=a)`, times("ab\n", n), 0, []int{0, 3*n - 3, 0, 3}},
		{`(?i)(k)\1+(?=k)`, times("k\u212a", n), 0, []int{0, 4*n - 3, 0, 1}},
		{`(\d)(?:,\1)+,`, times("7,", n), 0, []int{0, 2 * n, 0, 1}},
		{`(?i)(.)(\1)+`, times("aA", n), 0, []int{0, 2 * n, 0, 1, 2*n - 1, 2 * n}},
		{`(?:ab)+a`, times("ab", n), 0, []int{0, 2*n - 1}},
		{`(?:ab){2,60000}a`, times("ab", n), 0, []int{0, 120_001}},
		{`(?:a[bc]){60000}|a`, times("ab", n), 0, []int{0, 120_000}},
		{`(?:..)*(.)`, times("aé世", n), 0, []int{0, 6*n - 3, 6*n - 5, 6*n - 3}},
		{`(?:ab|a.)*a`, times("ab", n), 0, []int{0, 2*n - 1}},
		{`(?:(?!ba).)*a`, times("a", n), 0, []int{0, n}},
		{`(a(b))*a`, times("ab", n), 0, []int{0, 2*n - 1, 2*n - 4, 2*n - 2, 2*n - 3, 2*n - 2}},
		{`\z(?<=^(?:ab)*ab)`, times("ab", n), parse.AllowLongLookbehind, []int{2 * n, 2 * n}},
	} {
		// The other engines are left out, so that they cannot come to the rescue.
		for _, engine := range []string{"native", "defer-native"} {
			m := vm.New(mustCompile(t, trial.Parse(t, c.pattern, c.flags), engine, "dfa", "pikevm", "memo", "look-tables", "prefilter"))
			m.Reset(c.subject[:60], nil)
			m.Search(0, 60, 0) // which compiles and translates
			m.Reset(c.subject, nil)
			var outcome vm.Outcome
			var err error
			taken := trial.Allocated(func() { outcome, err = m.Search(0, len(c.subject), 0) })
			if err != nil || outcome == vm.NoMatch || !slices.Equal(m.Spans(), c.want) || taken > allowed {
				t.Errorf("%#q without %s: got %v and %v in %d bytes, want %v", c.pattern, engine, m.Spans(), err, taken, c.want)
			}
		}
	}
}

func TestARepeatOfOneLengthGivesBackAsAnyOther(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	pick := func(from ...string) string { return from[r.IntN(len(from))] }
	atom := func() string {
		return pick(`a`, `k`, `é`, `.`, `.`, `[ak]`, `\1`, `\1`, `\2`, `\1{2}`, `(\1)`, `(\2)`, `\3`, `(.)`, `(?:ak|.a)`, `(?!aa).`, `\B`, `(?<=a)`, `.{2}`, `(?:a|(k))`)
	}
	for range trial.Count(400) {
		repeat := fmt.Sprintf("(?:%s%s)%s%s", atom(), pick("", atom()), pick("*", "+", "{2,}", "{0,70}", "{3,70}"), pick("", "", "", "+"))
		pattern := pick("", "(?i)") + fmt.Sprintf(pick(`%s%s%s`, `(?:%s%s%s)+`, `%s(?>%s%s)`, `%s(?<=%s%s)`, `%s(?<=%[3]s%[2]s)a`, `(%s%s%s)(?1)`),
			pick(`(.)(a)?`, `(.*?)(.?)`, `(.{1,3})()`), repeat, pick("", "a", "$", `\1`, "(.)", "ak", `\B`, "^"))
		tree, err := parse.Parse(pattern, parse.Options{Flags: parse.AllowLongLookbehind | []parse.Flags{0, 0, parse.Bytes, parse.RightToLeft}[r.IntN(4)]})
		if err != nil {
			continue
		}
		subjects := make([]string, 6)
		for i := range subjects {
			for range 1 + r.IntN(4) {
				subjects[i] += strings.Repeat(pick("a", "a", "ak", "k", "k\u212a", "é", "aé", "\xff\ufffd"), 1+r.IntN(5))
			}
		}
		checkAgreement(t, tree, pattern, subjects, searchFlags[r.IntN(len(searchFlags))])
	}
}
