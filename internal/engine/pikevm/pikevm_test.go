package pikevm_test

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/regex/regex/internal/core/bytecode"
	"github.com/regex/regex/internal/core/meter"
	"github.com/regex/regex/internal/core/search"
	"github.com/regex/regex/internal/engine/pikevm"
	"github.com/regex/regex/internal/testkit/trial"
)

// A bench is all that the PikeVM needs: a program, a subject and a meter.
type bench struct {
	pikevm.Machine
	program *pikevm.Program
	subject search.Subject
	meter   meter.Meter
}

func newBench(t *testing.T, pattern, text string, limits meter.Limits) *bench {
	tree := trial.Parse(t, pattern, 0)
	b := &bench{program: pikevm.New(tree, nil)}
	b.subject = search.Subject{Text: text, Traits: &bytecode.Traits{Groups: int32(tree.Groups), Newline: tree.Newline, UTF: true}}
	b.meter.Reset(&meter.Terms{Linear: true, Asked: limits}, len(text))
	b.Init(&b.subject, &b.meter)
	return b
}

// searchFrom makes an attempt at every offset from first on.
func (b *bench) searchFrom(first int) pikevm.Verdict {
	b.subject.Origin = first
	return b.Search(b.program, new(bytecode.Starts), first, len(b.subject.Text), len(b.subject.Text))
}

func TestTheMatchAndItsGroupsAreThoseOfBacktracking(t *testing.T) {
	for _, c := range []struct {
		pattern, text string
		want          []int
	}{
		{`(a|ab)(c|bcd)`, "-abcd", []int{1, 5, 1, 2, 2, 5}},
		{`(a+?)(a*)$`, "aaa\n", []int{0, 3, 0, 1, 1, 3}},
		{`(?:(a)|(b))+`, "ab", []int{0, 2, 0, 1, 1, 2}},
		{`(a|)*b`, "aab", []int{0, 3, 2, 2}},
		{`\b(é.)`, "aé\xff", []int{1, 4, 1, 4}},
		{`(a)b`, "aac", nil},
	} {
		b := newBench(t, c.pattern, c.text, meter.Limits{})
		var got []int
		if b.searchFrom(0) == pikevm.Matched {
			got = b.Spans()
		}
		if !slices.Equal(got, c.want) {
			t.Errorf("%#q on %q: got %v, want %v", c.pattern, c.text, got, c.want)
		}
	}
}

func TestAPatternThatIsNotRegularHasNoProgram(t *testing.T) {
	for _, pattern := range []string{`(a)\1`, `(?>a|ab)c`, `(a(?1)?b)`} {
		if pikevm.New(trial.Parse(t, pattern, 0), nil) != nil {
			t.Errorf("%#q has one", pattern)
		}
	}
}

// Each search reads to the end of the text before it settles for one letter, unless
// it knows from the search before that the first branch fails.
func TestSteppingOverAllMatchesTakesLinearSteps(t *testing.T) {
	steps := func(length int) int64 {
		b, matches := newBench(t, `(?:a|b)*c|a`, strings.Repeat("a", length), meter.Limits{}), 0
		for pos := 0; b.searchFrom(pos) == pikevm.Matched; pos = b.Spans()[1] {
			matches++
		}
		if matches != length {
			t.Fatalf("%d matches in %d letters", matches, length)
		}
		return b.meter.Steps()
	}
	if short, long := steps(200), steps(2000); long > 11*short {
		t.Errorf("%d steps, and %d on ten times the text", short, long)
	}
}

func TestTheMeterStopsASearch(t *testing.T) {
	b := newBench(t, `(?:a|b)*c`, strings.Repeat("ab", 1000), meter.Limits{Steps: 100})
	if v := b.searchFrom(0); v != pikevm.Stopped || !errors.Is(b.meter.Err(), meter.ErrStepLimit) {
		t.Errorf("verdict %d, error %v", v, b.meter.Err())
	}
}

func TestAHardPartialMatchSaysWhereItStarts(t *testing.T) {
	b := newBench(t, `abc`, "xxab", meter.Limits{})
	b.subject.Flags = search.PartialHard
	if v := b.searchFrom(0); v != pikevm.NeedsMore || b.Spans()[0] != 2 {
		t.Errorf("verdict %d, spans %v", v, b.Spans())
	}
}

// All that the machine has read but its last character is dropped before each piece.
func TestATextCanBeFedWithoutBeingKept(t *testing.T) {
	b, base := newBench(t, `<(\w+)>`, "", meter.Limits{}), 0
	b.subject.Flags = search.MoreFollows
	b.Open(b.program, new(bytecode.Starts), 0, func(pos int) int { return base + pos })
	var verdicts []pikevm.Verdict
	for _, piece := range []string{"a <b <lo", "ngna", "me> c"} {
		dropped := max(b.Pos()-1, 0)
		b.subject.Text, base = b.subject.Text[dropped:]+piece, base+dropped
		verdicts = append(verdicts, b.Feed(dropped))
	}
	if !slices.Equal(verdicts, []pikevm.Verdict{pikevm.Hungry, pikevm.Hungry, pikevm.Matched}) || !slices.Equal(b.Spans(), []int{5, 15, 6, 14}) {
		t.Errorf("verdicts %v, spans %v", verdicts, b.Spans())
	}
}
