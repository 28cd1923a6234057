package growth_test

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"iter"
	"math/rand/v2"
	"runtime/metrics"
	"strings"
	"testing"

	"github.com/regex/regex"
	"github.com/regex/regex/internal/testkit/gen"
	"github.com/regex/regex/internal/testkit/growth"
	"github.com/regex/regex/internal/testkit/hostile"
)

var (
	trials = flag.Int("trials", 600, "the number of random patterns")
	scale  = flag.Int("scale", 1, "a factor for the lengths of the subjects")
	seed   = flag.Uint64("seed", 1, "of the random patterns")
)

// An entry is a way to search.
type entry struct {
	name string
	run  func(ctx context.Context, re *regex.Regexp, s string) error
}

func drain(matches iter.Seq2[*regex.Match, error]) error {
	for _, err := range matches {
		if err != nil {
			return err
		}
	}
	return nil
}

func matches(name string, opts regex.ExecOptions) entry {
	return entry{name, func(ctx context.Context, re *regex.Regexp, s string) error {
		return drain(re.MatchesString(ctx, s, &opts))
	}}
}

func method(name string, call func(re *regex.Regexp, s string)) entry {
	return entry{name, func(_ context.Context, re *regex.Regexp, s string) error {
		call(re, s)
		return nil
	}}
}

// A trickle gives a few bytes at a time.
type trickle struct{ io.Reader }

func (r trickle) Read(p []byte) (int, error) { return r.Reader.Read(p[:min(len(p), 61)]) }

var entries = []entry{
	method("MatchString", func(re *regex.Regexp, s string) { re.MatchString(s) }),
	method("FindStringSubmatch", func(re *regex.Regexp, s string) { re.FindStringSubmatch(s) }),
	method("FindAllString", func(re *regex.Regexp, s string) { re.FindAllString(s, -1) }),
	method("FindAllStringSubmatch", func(re *regex.Regexp, s string) { re.FindAllStringSubmatch(s, -1) }),
	method("ReplaceAllString", func(re *regex.Regexp, s string) { re.ReplaceAllString(s, "-") }),
	method("Split", func(re *regex.Regexp, s string) { re.Split(s, -1) }),
	method("MatchReader", func(re *regex.Regexp, s string) { re.MatchReader(strings.NewReader(s)) }),
	method("FindReaderSubmatchIndex", func(re *regex.Regexp, s string) { re.FindReaderSubmatchIndex(strings.NewReader(s)) }),
	method("MatchReader of runes", func(re *regex.Regexp, s string) { re.MatchReader(struct{ io.RuneReader }{strings.NewReader(s)}) }),
	matches("MatchesString", regex.ExecOptions{}),
	matches("PartialSoft", regex.ExecOptions{Partial: regex.PartialSoft}),
	matches("PartialHard", regex.ExecOptions{Partial: regex.PartialHard}),
	matches("NotEmpty and NotEOL", regex.ExecOptions{NotEmpty: true, NotEOL: true}),
	matches("EndAnchored", regex.ExecOptions{EndAnchored: true}),
	matches("Anchored", regex.ExecOptions{Anchored: true}),
	{"SubstituteString", func(ctx context.Context, re *regex.Regexp, s string) error {
		_, _, err := re.SubstituteString(ctx, s, "-", nil)
		return err
	}},
	{"MatchesReader", func(ctx context.Context, re *regex.Regexp, s string) error {
		return drain(re.MatchesReader(ctx, strings.NewReader(s), nil))
	}},
	{"MatchesReader in pieces", func(ctx context.Context, re *regex.Regexp, s string) error {
		return drain(re.MatchesReader(ctx, trickle{strings.NewReader(s)}, nil))
	}},
	{"SubstituteReader", func(ctx context.Context, re *regex.Regexp, s string) error {
		_, err := re.SubstituteReader(ctx, io.Discard, trickle{strings.NewReader(s)}, "-", nil)
		return err
	}},
}

// A budget is a context that ends with the work allowed, so that a fault shows soon.
type budget struct {
	context.Context
	until int64
}

func (b budget) Err() error {
	if growth.Work > b.until {
		return context.Canceled
	}
	return nil
}

func allocated() int64 {
	sample := []metrics.Sample{{Name: "/gc/heap/allocs:bytes"}}
	metrics.Read(sample)
	return int64(sample[0].Value.Uint64())
}

// work returns what a new Regexp does for one call, or about most if that is less.
// Memory that it allocates counts too.
func work(t *testing.T, pattern string, opts regex.Options, e entry, subject string, most int64) int64 {
	var failure error
	opts.OnError = func(err error) { failure = err }
	re := regex.MustCompileWith(pattern, opts)
	before := growth.Work + allocated()/32
	failure = errors.Join(e.run(budget{t.Context(), growth.Work + most}, re, subject), failure)
	if invalid := new(regex.UTF8Error); failure != nil && !errors.As(failure, &invalid) && !errors.Is(failure, context.Canceled) {
		t.Errorf("%#q through %s: %v", pattern, e.name, failure)
	}
	return growth.Work + allocated()/32 - before
}

// outgrows returns the work at rising sizes, each four times the last, if that for a
// byte doubles thrice running. Once or twice it may, as a search takes on other engines.
func outgrows(t *testing.T, pattern string, opts regex.Options, e entry, subject func(n int) string) []int64 {
	const first = 1000
	counts := []int64{work(t, pattern, opts, e, subject(first), 1<<40)}
	for n := 4 * first; len(counts) < 4; n *= 4 {
		most := 8*counts[len(counts)-1] + 100
		if counts = append(counts, work(t, pattern, opts, e, subject(n), most)); counts[len(counts)-1] < most {
			return nil
		}
	}
	return counts
}

func checkLinear(t *testing.T, pattern string, opts regex.Options, e entry, subject func(n int) string) {
	t.Helper()
	longer := func(n int) string { return subject(n * *scale) }
	if counts := outgrows(t, pattern, opts, e, longer); counts != nil {
		t.Errorf("%#q (%v, flags %#x, policy %d) through %s on the likes of %q: work %v", pattern, opts.Dialect, opts.Flags, opts.InvalidUTF8, e.name, subject(30), counts)
	}
}

var policies = []regex.InvalidUTF8{regex.ReplaceInvalid, regex.SkipInvalid, regex.RejectInvalid}

func TestTheCountSeesASquare(t *testing.T) {
	eachSuffix := method("each suffix", func(re *regex.Regexp, s string) {
		for i := 0; i < len(s); i += 50 {
			re.MatchString(s[i:])
		}
	})
	if outgrows(t, `z`, regex.Options{}, eachSuffix, func(n int) string { return strings.Repeat("a", 4*n) }) == nil {
		t.Error("a scan of each suffix passes for linear")
	}
}

func TestHostileCasesAreLinearThroughEveryEntry(t *testing.T) {
	for i, c := range hostile.Cases {
		everywhere := i >= len(hostile.Cases)-len(hostile.Seams)
		for j, e := range entries {
			for k, policy := range policies {
				if everywhere || (i+j)%9 == 3*k {
					checkLinear(t, c.Pattern, regex.Options{InvalidUTF8: policy}, e, c.Subject)
				}
			}
		}
	}
}

func TestRandomPatternsAreLinearThroughEveryEntry(t *testing.T) {
	shapes := []string{"%s", "%s", "(?:%s)+#", "(?:%s)*?(?=#)", "(?=(?:%s)*#).", "(?!((?:%s)+)!).", "(?>(?:%s)*)#|.", "(?:%s)+$", "(?:%s)(?=[^#]*#)"}
	for trial := range uint64(*trials) {
		src := rand.New(rand.NewPCG(*seed, trial))
		p := gen.New(src, (gen.All&^gen.Backrefs).Subset(src)|gen.NonASCII)
		if src.IntN(3) == 0 {
			p = gen.Idiomatic(src)
		}
		pattern := fmt.Sprintf(pick(src, shapes...), p)
		opts := regex.Options{
			Flags:       pick(src, 0, 0, 0, regex.UCP, regex.Caseless|regex.DotAll, regex.Multiline, regex.FirstLine, regex.Longest, regex.AllowLongLookbehind, regex.RightToLeft),
			InvalidUTF8: pick(src, policies...),
			Dialect:     pick(src, nil, nil, nil, regex.Go, regex.PHP, regex.DotNet, regex.ECMAScript, regex.Oniguruma),
		}
		if re, err := regex.CompileWith(pattern, opts); err != nil || !re.LinearTime() {
			continue
		}
		for range 4 {
			unit := p.Subject(src)
			unit = unit[:src.IntN(min(len(unit), 24)+1)] + pick(src, "", "", "", "a", "é", "aé", "\xff", "\x80", "\n", "\u0301", "\U0001F1E6")
			head, tail := pick(src, "", "", "#", "a"), pick(src, "", "#", "!#", "#\n.", "\xff#")
			if unit != "" {
				checkLinear(t, pattern, opts, entryFor(src, opts), func(n int) string { return head + strings.Repeat(unit, n/len(unit)) + tail })
			}
		}
	}
}

// entryFor returns one that takes a pattern with these options.
func entryFor(src *rand.Rand, opts regex.Options) entry {
	for {
		e := pick(src, entries...)
		if opts.Flags&regex.RightToLeft == 0 || !strings.Contains(e.name, "Reader") && !strings.Contains(e.name, "Partial") {
			return e
		}
	}
}

func pick[T any](src *rand.Rand, from ...T) T { return from[src.IntN(len(from))] }

func TestSteppingPastEmptyMatchesIsLinearInEveryDialect(t *testing.T) {
	subject := func(n int) string { return strings.Repeat("\r\n", n/2) + "!b" }
	for _, dialect := range []*regex.Dialect{regex.PCRE2, regex.PHP, regex.Go, regex.ECMAScript, regex.DotNet} {
		for _, pattern := range []string{`|(?:\r|\n)+b`, `(?:\r|\n)+b|`, `(?=[^#]*$)`, `(*CRLF)|\s+b`, `(*CRLF)\s+b|`, `|\s+(*COMMIT)b`, `\s\K|\s+(*SKIP)b`} {
			opts := regex.Options{Dialect: dialect}
			if re, err := regex.CompileWith(pattern, opts); err != nil || !re.LinearTime() {
				continue
			}
			for _, e := range entries {
				checkLinear(t, pattern, opts, e, subject)
			}
		}
		checkLinear(t, ``, regex.Options{Dialect: dialect, InvalidUTF8: regex.SkipInvalid}, matches("MatchesString", regex.ExecOptions{}), func(n int) string {
			return strings.Repeat("a\xff", n/2)
		})
	}
}

// What a search forgets because a lookbehind tests \G is not measured by other lookbehinds.
func TestALongLookbehindKeepsTheMemoOfOneThatTestsTheStart(t *testing.T) {
	for _, pattern := range []string{`(?:(?<!\G.)|(?<=b.*))\w+#|.`, `(?>(?:(?:(?<!(?<=[^b]+)\G)\w+)?a)*)#|.`} {
		for _, e := range entries {
			checkLinear(t, pattern, regex.Options{Flags: regex.AllowLongLookbehind}, e, func(n int) string { return strings.Repeat("a", n) + "!#" })
		}
	}
}
