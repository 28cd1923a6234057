package regex_test

// This file keeps, as plain tests, single breaches of the contract.

import (
	"context"
	"errors"
	"strings"
	"testing"

	"github.com/regex/regex"
)

func TestCancellingInTheLastBatchOfMatchesIsAnError(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	calls := 0
	text, n, err := regex.MustCompile(`\d{4}`).SubstituteStringFunc(ctx, strings.Repeat("pin 1234 ", 1000), func(*regex.Match) (string, error) {
		calls++
		if calls == 900 {
			cancel()
		}
		return "****", nil
	}, nil)
	if text != "" || n != 0 || !errors.Is(err, context.Canceled) {
		t.Errorf("%d replacements, %d numbers left, error %v; want no result and the context's error", n, strings.Count(text, "1234"), err)
	}
}

func TestStartBeforeBoundsAnAnchoredPattern(t *testing.T) {
	re := regex.MustCompile(`\Gb`)
	for startBefore, want := range map[int]bool{1: false, 2: false, 3: true} {
		opts := &regex.ExecOptions{Start: 2, StartBefore: startBefore}
		if m, err := re.ExecString(t.Context(), "aab", opts); (m != nil) != want || err != nil {
			t.Errorf("Exec with StartBefore %d: match %v, error %v", startBefore, m, err)
		}
		if _, m, err := regex.NewSet(re).FirstString(t.Context(), "aab", opts); (m != nil) != want || err != nil {
			t.Errorf("Set.First with StartBefore %d: match %v, error %v", startBefore, m, err)
		}
	}
}

func TestEndAnchoredKeepsAHotPatternLinear(t *testing.T) {
	re, subject := regex.MustCompile(`(?:.+)+|c|b+`), strings.Repeat("~", 174)+"\nc"
	opts := &regex.ExecOptions{EndAnchored: true, Limits: regex.Limits{Steps: 1_000_000}}
	for range 30 {
		if m, err := re.ExecString(t.Context(), subject, opts); err != nil || m.String() != "c" {
			t.Fatalf("got %v, %v", m, err)
		}
	}
}

func TestASetAnswersWhereItsPatternsDo(t *testing.T) {
	hard := regex.MustCompileWith(`(?:(.+)\1)+?a=`, regex.Options{InvalidUTF8: regex.SkipInvalid})
	set := regex.NewSet(regex.MustCompile(`needle`), hard)
	index, m, err := set.LeftmostString(t.Context(), strings.Repeat("xy", 3000)+"\nzza=", nil)
	if index != 1 || err != nil || m.String() != "zza=" {
		t.Errorf("got pattern %d, %v and error %v", index, m, err)
	}
}
