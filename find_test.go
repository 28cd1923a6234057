package regex_test

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/regex/regex"
	"github.com/regex/regex/internal/testkit/force"
	"github.com/regex/regex/internal/testkit/gen"
	"github.com/regex/regex/internal/testkit/trial"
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

// shortcuts are the optimisations that only the root package's methods can reach, or that they
// reach in another way than package vm.
var shortcuts = []string{"try", "batch", "native-frame", "whole-literal", "reverse-anchored", "second-prefilter"}

// forcings has lists of optimisations to leave out: each forces an engine, or lacks a shortcut.
func forcings() [][]string {
	lists := [][]string{nil, {"defer-plan"}, {"defer-native"}, {"defer-pikevm"}, {"defer-memo"}, {"defer-look-tables"}, {"defer-look-tables", "defer-plan"}, {"defer-look-tables", "defer-native"}, {"defer-batch"}, {"defer-batch", "defer-native"}, {"defer-batch", "defer-plan"}}
	for _, name := range shortcuts {
		lists = append(lists, []string{name, "defer-native"})
	}
	return lists
}

func TestOnePassGivesTheAnswersOfASeries(t *testing.T) {
	answers := func(re *regex.Regexp, s string) string {
		start := len(s) - len(strings.TrimPrefix(s, "a"))
		return fmt.Sprint(re.MatchString(s), re.FindStringIndex(s), re.FindStringSubmatchIndex(s), re.FindAllStringIndex(s, -1), re.FindAllStringSubmatchIndex(s, 3),
			span(re.ExecString(t.Context(), s, &regex.ExecOptions{Start: start, Anchored: true})),
			span(re.ExecString(t.Context(), s, &regex.ExecOptions{Start: start, StartBefore: start + len(s)/2 + 1})))
	}
	src := rand.New(rand.NewPCG(*shortSeed, 3))
	for i := range trial.Count(*shortCases) {
		p := gen.New(src, (gen.Linear | gen.Backrefs | gen.Conditionals).Subset(src))
		if src.IntN(4) == 0 {
			p = gen.Idiomatic(src)
		}
		pattern := p.String() + []string{"", "", "", "$", `\z`}[src.IntN(5)]
		flags := regex.AllowLongLookbehind | []regex.Flags{0, 0, regex.NoJIT, regex.NoJIT, regex.Longest, regex.Bytes | regex.NoJIT}[src.IntN(6)]
		gaveUp := false
		driven, err := force.CompileWith(shortcuts...)(pattern, regex.Options{Flags: flags | regex.NoJIT, Limits: regex.Limits{Steps: 1 << 20}, OnError: func(error) { gaveUp = true }})
		if err != nil {
			continue
		}
		without := forcings()[i%len(forcings())]
		quick := force.Without(regex.MustCompileWith(pattern, regex.Options{Flags: flags}), without...)
		for range 5 {
			subject := p.Subject(src) + []string{"", "", "\n", "\xff", "é"}[src.IntN(5)] + strings.Repeat(p.Subject(src), src.IntN(3))
			if src.IntN(20) == 0 { // too long for Try, which then tries only its start
				pad := []string{"-", "é", "a"}[src.IntN(3)]
				subject = strings.Repeat(pad, src.IntN(2)*(120+src.IntN(140))) + subject + strings.Repeat(pad, 2040-src.IntN(8)) + subject
			}
			want := answers(driven, subject)
			if gaveUp || strings.Contains(want, "limit") {
				break
			}
			if got := answers(quick, subject); got != want {
				t.Fatalf("%#q (flags %#x, without %v) on %q:\n got %s\nwant %s", pattern, flags, without, subject, got, want)
			}
		}
	}
}

var (
	shortCases = flag.Int("short-cases", 3000, "the number of random patterns for short searches")
	shortSeed  = flag.Uint64("short-seed", 1, "of those")
)

func span(m *regex.Match, err error) string {
	if m == nil {
		return fmt.Sprint(err)
	}
	start, end := m.Span(0)
	return fmt.Sprint(start, end)
}

// Where matches are dense they are found in batches, unless a limit is set. And an
// engine carries what it knows from one search to the next.
func TestSeriesGiveTheMatchesOfSingleSearches(t *testing.T) {
	answers := func(re *regex.Regexp, s string) (all []string) {
		all = append(all, fmt.Sprint(re.FindAllStringIndex(s, -1)), fmt.Sprint(re.FindAllStringSubmatchIndex(s, 70)), re.ReplaceAllString(s, "<$1>"))
		all = append(all, fmt.Sprint(re.SubstituteString(t.Context(), s, "-", nil)))
		for m, err := range re.MatchesString(t.Context(), s, &regex.ExecOptions{StartBefore: len(s) * 3 / 4}) {
			all = append(all, span(m, err))
		}
		return all
	}
	src := rand.New(rand.NewPCG(*shortSeed, 4))
	for i := range trial.Count(*shortCases / 10) {
		p := gen.New(src, []gen.Features{gen.Regular | gen.Newlines, gen.Linear | gen.Verbs | gen.Conditionals}[src.IntN(2)].Subset(src))
		if src.IntN(4) == 0 {
			p = gen.Idiomatic(src)
		}
		pattern := []string{"", "", "|"}[src.IntN(3)] + p.String() + []string{"", "|", `\G|`, `|\b`, `\K`, `\K|.\K`}[src.IntN(6)]
		opts := regex.Options{
			Flags:   []regex.Flags{0, 0, regex.NoJIT}[src.IntN(3)],
			Dialect: []*regex.Dialect{nil, nil, regex.PHP, regex.Go, regex.ECMAScript, regex.DotNet, regex.Oniguruma}[src.IntN(7)],
		}
		if src.IntN(8) == 0 { // every match is empty
			pattern = []string{`(?=`, `\b|(?!`, `(?m:^)|(?=`}[src.IntN(3)] + p.String() + `)`
		}
		switch src.IntN(6) { // each match starts where the last one ended
		case 0:
			pattern = `\G(?:` + pattern + `|[\s\S])`
		case 1:
			pattern, opts.Flags = `(?:`+p.String()+`)[\s\S]|[\s\S]`, opts.Flags|regex.Anchored
		}
		without := forcings()[i%len(forcings())]
		batched, err := force.CompileWith(without...)(pattern, opts)
		if err != nil || !batched.LinearTime() {
			continue
		}
		opts.Flags, opts.Limits.Steps = opts.Flags|regex.NoJIT, 1<<40
		var subject strings.Builder
		for subject.Len() < 2500 {
			subject.WriteString(p.Subject(src) + []string{"", " ", "\r\n", "\xff", "é"}[src.IntN(5)])
		}
		if got, want := answers(batched, subject.String()), answers(regex.MustCompileWith(pattern, opts), subject.String()); !slices.Equal(got, want) {
			t.Fatalf("%#q (%v, without %v):\n%.600s", pattern, opts.Dialect, without, cmp.Diff(want, got))
		}
	}
}

func TestPathsThatFailedAtOneOriginMayMatchAtTheNext(t *testing.T) {
	re := force.Without(regex.MustCompileWith(`|b??\G`, regex.Options{Dialect: regex.PHP}), "defer-pikevm")
	if got := describe(re.MatchesString(t.Context(), "abc", nil)); got != "0-0 1-1 2-2 3-3" {
		t.Errorf("got %s", got)
	}
}

// A batch may pause in an attempt that the DFA then answers with an empty match.
func TestAPausedAttemptIsDroppedOnceTheDFAHasAnsweredIt(t *testing.T) {
	const pattern = `a*(\n?|(a{2}([^a]?))|[^\W\d])?|`
	src, plain := rand.New(rand.NewPCG(1, 2)), force.Without(regex.MustCompile(pattern), "batch", "native", "dfa")
	for range 100 {
		var subject strings.Builder
		for subject.Len() < 2500 {
			subject.WriteString([]string{"a", "b", "\n", " ", "\xff", "é", "aa", "1", "\r\n"}[src.IntN(9)])
		}
		batched := force.Without(regex.MustCompile(pattern), "defer-batch", "defer-plan")
		_, got, _ := batched.SubstituteString(t.Context(), subject.String(), "", nil)
		if _, want, _ := plain.SubstituteString(t.Context(), subject.String(), "", nil); got != want {
			t.Fatalf("%d matches, want %d", got, want)
		}
	}
}

// With a verb, a leading .* has PCRE2's rule that attempts after the first start only at lines.
func TestEachSearchAfterAnEmptyMatchHasItsFirstAttempt(t *testing.T) {
	const subject = "abc\nde\n"
	want := regex.MustCompile(`.*?`).FindAllStringIndex(subject, -1)
	for _, pattern := range []string{`(*:m).*?`, `.*?(*THEN)`, `(*:m).*?(?:\G|)`} {
		for _, without := range forcings() {
			if got := force.Without(regex.MustCompile(pattern), without...).FindAllStringIndex(subject, -1); len(got) != len(subject)+1 || !cmp.Equal(got, want) {
				t.Errorf("%#q without %v: %v", pattern, without, got)
			}
		}
	}
}

// The rest of the subject would take for ever, and lacks a byte that every match has.
func TestAHopelessSearchEndsAfterAnEarlierMatchToo(t *testing.T) {
	subject := "aababbaabbaaababa\nabbéé" + strings.Repeat("aaabbbbabbbbabbbbbabbbbbbbabbb", 6)
	for _, without := range forcings() {
		re := force.Without(regex.MustCompile(`((b*ab+|a(?1)+)+a\n+)+`), without...)
		if got := re.FindAllStringIndex(subject, -1); !cmp.Equal(got, [][]int{{12, 18}}) {
			t.Errorf("without %v: %v", without, got)
		}
	}
}
