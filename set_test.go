package regex_test

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"runtime"
	"slices"
	"strings"
	"sync"
	"testing"
	"weak"

	"github.com/regex/regex"
)

func setOf(patterns ...string) *regex.Set {
	var compiled []*regex.Regexp
	for _, pattern := range patterns {
		compiled = append(compiled, regex.MustCompile(pattern))
	}
	return regex.NewSet(compiled...)
}

// setErrors returns the errors of all searches, which must have no other result.
func setErrors(ctx context.Context, t *testing.T, set *regex.Set, subject string) []error {
	t.Helper()
	indexes, matchingErr := set.MatchingString(ctx, subject)
	first, m, firstErr := set.FirstString(ctx, subject, nil)
	leftmost, n, leftmostErr := set.LeftmostString(ctx, subject, nil)
	all, matchesErr := collectMatches(set.MatchesString(ctx, subject, nil))
	streamed, readerErr := collectMatches(set.MatchesReader(ctx, strings.NewReader(subject), nil))
	if indexes != nil || first != -1 || leftmost != -1 || m != nil || n != nil || all != nil || streamed != nil {
		t.Errorf("got %v; %d, %v; %d, %v; %q; %q", indexes, first, m, leftmost, n, all, streamed)
	}
	return []error{matchingErr, firstErr, leftmostErr, matchesErr, readerErr}
}

func TestNothingMatchesAnEmptySet(t *testing.T) {
	for _, set := range []*regex.Set{regex.NewSet(), new(regex.Set)} {
		if err := errors.Join(setErrors(t.Context(), t, set, "")...); err != nil {
			t.Error(err)
		}
	}
}

func TestASetsErrorsNameThePattern(t *testing.T) {
	hard := regex.MustCompileWith(`^(a|a)+\1(?![ac].)`, regex.Options{Limits: regex.Limits{Steps: 50}, OnError: func(error) { t.Error("OnError was called") }})
	var (
		limit   *regex.LimitError
		invalid *regex.UTF8Error
	)
	for _, test := range []struct {
		re    *regex.Regexp
		cause func(error) bool
	}{
		{nil, func(err error) bool { return strings.Contains(err.Error(), "nil") }},
		{new(regex.Regexp), func(err error) bool { return strings.Contains(err.Error(), "zero") }},
		{hard, func(err error) bool { return errors.Is(err, regex.ErrStepLimit) && errors.As(err, &limit) }},
		{regex.MustCompileWith(`absent`, regex.Options{InvalidUTF8: regex.RejectInvalid}), func(err error) bool { return errors.As(err, &invalid) }},
	} {
		set := regex.NewSet(regex.MustCompile(`x`), test.re, regex.MustCompile(`y`))
		for _, err := range setErrors(t.Context(), t, set, strings.Repeat("a", 200)+"c\xff") {
			var inSet *regex.SetError
			if !errors.As(err, &inSet) || inSet.Index != 1 || !strings.Contains(err.Error(), "pattern 1") || !test.cause(err) {
				t.Errorf("got %v", err)
			}
		}
	}
}

func TestASetDoesNotGiveUpWhereALoopAnswers(t *testing.T) {
	// Its required literal rules out the costly attempts, but only in a search to the end.
	const costly = `(?:(.+)\1)+?a=`
	subject := strings.Repeat("xy", 3000) + "\nzza=" + strings.Repeat(".", 9000)
	for _, opts := range []regex.Options{{InvalidUTF8: regex.SkipInvalid}, {}, {Limits: regex.Limits{Steps: 10_000_000}}} {
		for _, subject := range []string{subject[:6005], subject} {
			if _, err := regex.MustCompileWith(costly, opts).ExecString(t.Context(), subject, nil); err != nil {
				t.Fatalf("%+v: the loop gives up: %v", opts, err)
			}
			for _, blockSize := range []int{-1, 0, 64} {
				set := regex.NewSet(regex.MustCompile(`needle`), regex.MustCompileWith(costly, opts))
				if blockSize >= 0 {
					regex.BuildSet(set, blockSize)
				}
				indexes, matchingErr := set.MatchingString(t.Context(), subject)
				first, m, firstErr := set.FirstString(t.Context(), subject, nil)
				leftmost, n, leftmostErr := set.LeftmostString(t.Context(), subject, nil)
				all, err := collectMatches(set.MatchesString(t.Context(), subject, nil))
				if err := errors.Join(matchingErr, firstErr, leftmostErr, err); err != nil {
					t.Fatalf("%+v, blocks of %d: %v", opts, blockSize, err)
				}
				if got := fmt.Sprint(indexes, first, m, leftmost, n, len(all)); got != "[1] 1 zza= 1 zza= 1" {
					t.Errorf("%+v, blocks of %d: got %s", opts, blockSize, got)
				}
			}
		}
	}
}

func TestRulesTravelToAWorkerAsJSON(t *testing.T) {
	type job struct{ Rules []*regex.Regexp }
	sent := job{[]*regex.Regexp{
		regex.MustCompile(`(?<=id=)\d+`),
		regex.MustCompileWith(`key: (?<key>\h+)`, regex.Options{Dialect: regex.Oniguruma, Flags: regex.Caseless}),
		regex.MustCompileWith(`\xff.`, regex.Options{Flags: regex.Bytes, Limits: regex.Limits{Steps: 1000}}),
	}}
	data, err := json.Marshal(sent)
	if err != nil {
		t.Fatal(err)
	}
	regex.RegisterDialect(regex.Oniguruma)
	var received job
	if err := json.Unmarshal(data, &received); err != nil {
		t.Fatal(err)
	}
	var got []string
	for m, err := range regex.NewSet(received.Rules...).MatchesString(t.Context(), "KEY: beef id=7 \xffé", nil) {
		if err != nil {
			t.Fatal(err)
		}
		got = append(got, fmt.Sprintf("%d %q %s", m.Index, m.String(), m.Named("key")))
	}
	if want := []string{`1 "KEY: beef" beef`, `0 "7" `, `2 "\xff\xc3" `}; !slices.Equal(got, want) {
		t.Errorf("got %q; want %q", got, want)
	}
}

func TestASetKeepsItsAutomataWithAnchorsSwitchedOff(t *testing.T) {
	set, source := setOf(`\A#!`, `\Gx`, `\w+\z`, `\w`, `\s`), strings.Repeat("x ", 50)
	opts := &regex.ExecOptions{NotSubjectStart: true, NotSubjectEnd: true, NotSearchStart: true}
	for n := 0; ; n++ {
		opts.Start = 2 * (n % 50)
		if index, _, err := set.LeftmostString(t.Context(), source, opts); index != 3 || n == 1_000_000 {
			t.Fatalf("search %d: got %d, %v", n, index, err)
		}
		if _, prefixes := regex.BuiltOf(set); prefixes && opts.Start == 0 {
			break
		}
	}
}

func TestAPatternTooLongForTheAutomataIsRunByItself(t *testing.T) {
	set := regex.BuildSet(setOf(`b`, `(?x)a\d`+strings.Repeat(" ", 200_000)), 0)
	got, err := collectMatches(set.MatchesString(t.Context(), "a1 b a2", nil))
	if index, _, _ := set.LeftmostString(t.Context(), " a1 b", nil); len(got) != 3 || index != 1 || err != nil {
		t.Errorf("got %q, %v, and the leftmost is %d", got, err, index)
	}
}

func TestASetRejectsBadOptions(t *testing.T) {
	for _, opts := range []*regex.ExecOptions{{Start: -1}, {Start: 1}, {Start: 4}, {StartBefore: -1}, {Partial: 9}} {
		if index, m, err := setOf(`x`).LeftmostString(t.Context(), "éx", opts); index != -1 || m != nil || err == nil {
			t.Errorf("%+v: got %d, %v, %v", opts, index, m, err)
		}
	}
}

// An impatientContext is cancelled once it has been asked a few times.
type impatientContext struct {
	context.Context
	patience int
}

func (c *impatientContext) Err() error {
	if c.patience--; c.patience < 0 {
		return context.Canceled
	}
	return nil
}

func TestContextEndsTheSearchOfASet(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for _, set := range []*regex.Set{regex.NewSet(), setOf(`a`), setOf(`b`)} {
		for _, err := range setErrors(ctx, t, set, "a") {
			if !errors.Is(err, context.Canceled) {
				t.Errorf("cancelled beforehand: got %v", err)
			}
		}
	}
	long := strings.Repeat("some words ", 100_000)
	for i := range 6 {
		set := setOf([][]string{{`absent`, `missing`}, {`\w+\d`, `\w\s\W`}, {`(\w)\1\1`}}[i/2]...)
		if i%2 == 1 {
			regex.BuildSet(set, 0)
		}
		for _, find := range []func(context.Context, string, *regex.ExecOptions) (int, *regex.Match, error){set.FirstString, set.LeftmostString} {
			if _, _, err := find(&impatientContext{t.Context(), 3}, long, nil); !errors.Is(err, context.Canceled) {
				t.Errorf("cancelled meanwhile: got %v", err)
			}
		}
	}
}

func TestASetIsNotAffectedByLaterChangesToItsPatterns(t *testing.T) {
	patterns := []*regex.Regexp{regex.MustCompile(`a|ab`)}
	set := regex.NewSet(patterns...)
	patterns[0].Longest()
	patterns[0] = nil
	if _, m, err := set.FirstString(t.Context(), "ab", nil); err != nil || m.String() != "a" {
		t.Errorf("got %v, %v", m, err)
	}
}

func TestBytesMayChangeBetweenTheCallsOfASet(t *testing.T) {
	set, subject := setOf(`cat`, `dog`), []byte("a dog, a cow")
	for _, want := range []int{1, 0} {
		index, m, err := set.Leftmost(t.Context(), subject, nil)
		if err != nil || index != want || &m.GroupBytes(0)[0] != &subject[2] {
			t.Fatalf("%s: got %d, %v, %v", subject, index, m, err)
		}
		copy(subject[2:], "cat")
	}
}

func TestASetDoesNotKeepItsSubjectAlive(t *testing.T) {
	// The second pattern beats the first, whose match \K has moved.
	set := setOf(`ab\Kc`, `b`)
	subject := func() weak.Pointer[byte] {
		b := []byte(strings.Repeat("abc", 100))
		if index, _, err := set.Leftmost(t.Context(), b, &regex.ExecOptions{Reuse: new(regex.Match)}); index != 1 {
			t.Errorf("got %d, %v", index, err)
		}
		for range set.Matches(t.Context(), b, nil) {
			break
		}
		return weak.Make(&b[0])
	}()
	runtime.GC()
	if subject.Value() != nil {
		t.Error("the subject is still there")
	}
	runtime.KeepAlive(set)
}

func TestACalloutMayUseTheSet(t *testing.T) {
	set := setOf(`b(?C1)`, `c`, `a`)
	index, _, err := set.LeftmostString(t.Context(), "cb", &regex.ExecOptions{Callout: func(*regex.Callout) (bool, error) {
		inner, _, err := set.LeftmostString(t.Context(), "ab", nil)
		if inner != 2 {
			t.Errorf("inside: got %d", inner)
		}
		return true, err
	}})
	if index != 1 || err != nil {
		t.Errorf("got %d, %v", index, err)
	}
}

func TestConcurrentUseOfASet(t *testing.T) {
	const size = 300
	var patterns []string
	for i := range size {
		patterns = append(patterns, fmt.Sprintf(`<%d>(\w+)</\1>`, i))
	}
	set := setOf(patterns...) // which builds its automata meanwhile
	var group sync.WaitGroup
	for g := range 4 {
		group.Add(1)
		go func() {
			defer group.Done()
			for i := g + 1; i < size; i++ {
				subject := fmt.Sprintf("<%d>a</a> <%d>a</b> <0>b</b>", i, i-1)
				indexes, err := set.MatchingString(t.Context(), subject)
				leftmost, _, _ := set.LeftmostString(t.Context(), subject, nil)
				if !slices.Equal(indexes, []int{0, i}) || leftmost != i || err != nil {
					t.Errorf("%s: got %v, %d, %v", subject, indexes, leftmost, err)
				}
			}
		}()
	}
	group.Wait()
}
