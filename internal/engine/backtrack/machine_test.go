package backtrack_test

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/regex/regex/compile"
	"github.com/regex/regex/internal/core/bytecode"
	"github.com/regex/regex/internal/core/meter"
	"github.com/regex/regex/internal/core/search"
	"github.com/regex/regex/internal/engine/backtrack"
	"github.com/regex/regex/internal/program"
	"github.com/regex/regex/internal/testkit/trial"
)

// A rig is a machine with the subject and the meter that it needs.
type rig struct {
	backtrack.Machine
	subject search.Subject
	meter   meter.Meter
}

// load returns a machine that is ready to search text with one variant of pattern.
func load(t *testing.T, pattern string, variant bytecode.Variant, text string, flags search.Flags, limits meter.Limits) *rig {
	built, err := compile.Compile(trial.Parse(t, pattern, 0), compile.Options{})
	if err != nil {
		t.Fatal(err)
	}
	code := program.Open((*program.Handle)(built)).Code(variant, nil)
	r := &rig{subject: search.Subject{Text: text, Traits: &code.Traits, Flags: flags, Touched: -1}}
	r.meter.Reset(&meter.Terms{Linear: true, Asked: limits}, len(text))
	r.Init(&r.subject, &r.meter)
	r.Forget()
	r.Load(code, 0)
	return r
}

// first looks for the first match in the whole text.
func (r *rig) first() backtrack.Verdict {
	v, _ := r.Attempts(0, len(r.subject.Text), nil, 2)
	return v
}

func TestTheVerdictSaysHowTheAttemptsHaveEnded(t *testing.T) {
	for _, c := range []struct {
		pattern, text string
		variant       bytecode.Variant
		flags         search.Flags
		want          backtrack.Verdict
		attempt       int
		spans         []int
	}{
		{pattern: `a(b|bc)d`, text: "-abcd", want: backtrack.Matched, attempt: 1, spans: []int{1, 5, 2, 4}},
		{pattern: `a\Kb(c)?`, text: "-ab", want: backtrack.Matched, attempt: 1, spans: []int{2, 3, -1, -1}},
		{pattern: `ab`, text: "a-b", want: backtrack.Failed, attempt: 4},
		{pattern: `a(*COMMIT)b`, text: "-acab", want: backtrack.Committed, attempt: 1},
		{pattern: `abc`, text: "-ab", variant: bytecode.Partial, flags: search.PartialHard, want: backtrack.NeedsMore, attempt: 1},
	} {
		r := load(t, c.pattern, c.variant, c.text, c.flags, meter.Limits{})
		if got := r.first(); got != c.want || r.Attempt != c.attempt || got == backtrack.Matched && !slices.Equal(r.Spans(), c.spans) {
			t.Errorf("%#q on %q: got verdict %d at %d with %v, want %d at %d with %v", c.pattern, c.text, got, r.Attempt, r.Spans(), c.want, c.attempt, c.spans)
		}
	}
}

func TestABatchLeavesRoomForTheMatchInTheRegisters(t *testing.T) {
	r, out := load(t, `\d+`, 0, "1 22 333 4444", 0, meter.Limits{}), make([]int, 6)
	v, n := r.Attempts(0, 13, out, 2)
	if v != backtrack.Matched || !slices.Equal(out[:2*n], []int{0, 1, 2, 4}) || !slices.Equal(r.Spans(), []int{5, 8}) {
		t.Errorf("got verdict %d with %v, and then %v", v, out[:2*n], r.Spans())
	}
}

func TestEveryStartIsFoundWhereverItLiesInABlock(t *testing.T) {
	for gap := range 700 {
		text := "a" + strings.Repeat("-", gap) + " ab xab é ab" + strings.Repeat("-", gap%150)
		r, out := load(t, `\bab`, 0, text, 0, meter.Limits{}), make([]int, 10)
		v, n := r.Attempts(0, len(text), out, 2)
		if want := []int{gap + 2, gap + 4, gap + 12, gap + 14}; v != backtrack.Failed || !slices.Equal(out[:2*n], want) {
			t.Fatalf("got verdict %d with %v, want %v", v, out[:2*n], want)
		}
	}
}

func TestTheAlarmPausesAnAttemptThatContinueFinishes(t *testing.T) {
	text := strings.Repeat("ab", 1000) + "c"
	r, pauses := load(t, `(?:a|(b))*c`, 0, text, 0, meter.Limits{}), 0
	r.meter.SetAlarm(100)
	v := r.first()
	for ; v == backtrack.Paused; pauses++ {
		r.meter.SetAlarm(100)
		v, _ = r.Continue(nil, 2)
	}
	if v != backtrack.Matched || pauses < 10 || !slices.Equal(r.Spans(), []int{0, 2001, 1999, 2000}) {
		t.Errorf("got verdict %d with %v after %d pauses", v, r.Spans(), pauses)
	}
}

func TestTheMemoKeepsASearchWithinALimitThatItWouldPass(t *testing.T) {
	const pattern = `^(?:a|aa)*(?!a)b`
	text, limits := strings.Repeat("a", 50), meter.Limits{Steps: 20_000}
	if r := load(t, pattern, 0, text, 0, limits); r.first() != backtrack.Stopped || !errors.Is(r.meter.Err(), meter.ErrStepLimit) {
		t.Errorf("without the memo: got verdict %d and %v", r.Verdict, r.meter.Err())
	}
	if r := load(t, pattern, bytecode.Memoized, text, 0, limits); r.first() != backtrack.Failed {
		t.Errorf("with the memo: got verdict %d and %v", r.Verdict, r.meter.Err())
	}
}

func TestAStackBeyondTheCapIsCrowded(t *testing.T) {
	r := load(t, `^(?:a|ab)*(?!ab)c`, 0, strings.Repeat("a", 100_000), 0, meter.Limits{})
	r.Cap = 64 << 10
	if got := r.first(); got != backtrack.Crowded || r.meter.Err() != nil {
		t.Errorf("got verdict %d and %v", got, r.meter.Err())
	}
}

func TestTheHistoryHasTheCapturesOfTheMatchingPathOnly(t *testing.T) {
	r := load(t, `(?:(\w)-?)+\w`, bytecode.History, "a-bcd", 0, meter.Limits{})
	if v := r.first(); v != backtrack.Matched || !slices.Equal(r.AppendHistory(nil, 1, nil), []int{0, 1, 2, 3, 3, 4}) {
		t.Errorf("got verdict %d with %v", v, r.AppendHistory(nil, 1, nil))
	}
}
