package regex_test

import (
	"errors"
	"flag"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/regex/regex"
	"github.com/regex/regex/internal/testkit/gen"
	"github.com/regex/regex/internal/testkit/trial"
)

var (
	setTrials = flag.Int("set.trials", 800, "random sets to compare with a loop")
	setSeed   = flag.Uint64("set.seed", 1, "their seed")
)

// A setTrial is some random patterns, in random dialects and with random options.
type setTrial struct {
	random   *rand.Rand
	sources  []*gen.Pattern
	patterns []*regex.Regexp
	set      *regex.Set

	blockSize int // or -1 if the set is left to build its automata
}

func anyOf[T any](random *rand.Rand, among ...T) T { return among[random.IntN(len(among))] }

func newSetTrial(random *rand.Rand) *setTrial {
	tr := &setTrial{random: random}
	rarity := anyOf(random, 4, 12, 100) // of each option
	rarely := func() bool { return random.IntN(rarity) == 0 }
	for size := anyOf(random, 1, 2, 4, 8, 24); len(tr.patterns) < size; {
		var opts regex.Options
		features := anyOf(random, gen.All, gen.Linear, gen.Regular).Subset(random)
		if features&gen.NonASCII == 0 && random.IntN(3) == 0 {
			opts.Flags |= regex.Bytes
		}
		for _, flag := range []regex.Flags{
			regex.Caseless, regex.UCP, regex.Multiline, regex.Anchored, regex.EndAnchored, regex.FirstLine, regex.Longest,
			regex.AutoCallout, regex.AllowLookaroundKeep, regex.MatchUnsetBackref, regex.MatchWord,
		} {
			if rarely() && random.IntN(2) == 0 {
				opts.Flags |= flag
			}
		}
		if rarely() {
			opts.InvalidUTF8 = anyOf(random, regex.RejectInvalid, regex.SkipInvalid)
		}
		if random.IntN(rarity) < 2 {
			opts.Dialect = anyOf(random, regex.PCRE8, regex.Perl, regex.Boost, regex.Go, regex.ECMAScript, regex.DotNet, regex.Oniguruma)
			if opts.Dialect == regex.DotNet && random.IntN(2) == 0 {
				opts.Flags |= regex.RightToLeft
			}
		}
		source := gen.New(random, features)
		if random.IntN(5) == 0 {
			source = gen.Idiomatic(random)
		}
		expr := source.String()
		if rarely() {
			expr = fmt.Sprintf(anyOf(random, `(?<=\Ka)%s`, `%s(?=a\K)`, `(*NOTEMPTY_ATSTART)%s`, `%s\Cb`, `(?:\G|b)%s`, `a.*%s`, `(?=.*b)%s`, `(?<=a[bc]|\b1-)%s`, `(?=ab|c1)%s`), expr)
		}
		if re, err := regex.CompileWith(expr, opts); err == nil {
			tr.sources, tr.patterns = append(tr.sources, source), append(tr.patterns, re)
		}
	}
	tr.set, tr.blockSize = regex.NewSet(tr.patterns...), anyOf(random, -1, 0, 0, 1, 4, 16, 40)
	if tr.blockSize >= 0 {
		regex.BuildSet(tr.set, tr.blockSize)
	}
	return tr
}

func (tr *setTrial) String() string {
	var b strings.Builder
	fmt.Fprintf(&b, "block size %d\n", tr.blockSize)
	for i, re := range tr.patterns {
		text, _ := re.MarshalText()
		fmt.Fprintf(&b, "%d: %q\n", i, text)
	}
	return b.String()
}

func (tr *setTrial) subject() string {
	random := tr.random
	var s string
	for range anyOf(random, 1, 1, 1, 2, 4) {
		s += anyOf(random, tr.sources...).Subject(random)
	}
	for random.IntN(4) == 0 {
		at := anyOf(random, 0, random.IntN(len(s)+1))
		s = s[:at] + anyOf(random, "\xff", "\x80", "\xe4\xb8", "\ufffd", "\u212a", "\n", "\r\n", strings.Repeat("~", 150), strings.Repeat("я ", 30)) + s[at:]
	}
	return s
}

func (tr *setTrial) options(subject string) (opts regex.ExecOptions) {
	random := tr.random
	if random.IntN(2) == 0 {
		opts.Start = random.IntN(len(subject) + 2)
	}
	if random.IntN(6) == 0 {
		opts.StartBefore = random.IntN(len(subject) + 2)
	}
	for _, on := range []*bool{&opts.Anchored, &opts.EndAnchored, &opts.NotBOL, &opts.NotEOL, &opts.NotEmpty, &opts.NotEmptyAtStart, &opts.History,
		&opts.NotSubjectStart, &opts.NotSubjectEnd, &opts.NotSearchStart} {
		*on = random.IntN(8) == 0
	}
	if random.IntN(8) == 0 {
		opts.Partial = anyOf(random, regex.PartialSoft, regex.PartialHard)
	}
	if random.IntN(2) == 0 {
		opts.Reuse = new(regex.Match)
	}
	return opts
}

// describeFound spells out an answer of First or Leftmost.
func describeFound(index int, m *regex.Match, err error) string {
	text := fmt.Sprint(index, err)
	if m != nil {
		text += fmt.Sprintf(" %q mark %q partial %v", m.String(), m.Mark(), m.Partial())
		for group := range 12 {
			for start, end := range m.History(group) {
				text += fmt.Sprintf(" %d:%d-%d", group, start, end)
			}
		}
	}
	return text
}

// loopFind is the definition of First and Leftmost.
func loopFind(t *testing.T, patterns []*regex.Regexp, subject string, opts regex.ExecOptions, leftmost bool) (int, *regex.Match, error) {
	opts.Reuse = nil
	index, best, bestStart := -1, (*regex.Match)(nil), 0
	for i, re := range patterns {
		m, err := re.ExecString(t.Context(), subject, &opts)
		if err != nil {
			return -1, nil, &regex.SetError{Index: i, Err: err}
		}
		if m == nil {
			continue
		}
		if start, _ := m.Span(0); best == nil || start < bestStart {
			index, best, bestStart = i, m, start
		}
		if !leftmost {
			break
		}
	}
	return index, best, nil
}

// loopMatching is the definition of Matching.
func loopMatching(t *testing.T, patterns []*regex.Regexp, subject string) (indexes []int, err error) {
	for i, re := range patterns {
		if m, err := re.ExecString(t.Context(), subject, nil); err != nil {
			return nil, &regex.SetError{Index: i, Err: err}
		} else if m != nil {
			indexes = append(indexes, i)
		}
	}
	return indexes, nil
}

// mayBeSkipped reports whether an error belongs to an attempt that a set need not make.
func mayBeSkipped(err error) bool {
	var limit *regex.LimitError
	return errors.As(err, &limit) || errors.Is(err, regex.ErrRecursionLoop) || errors.Is(err, regex.ErrKeepOutside)
}

// isQuick weeds out the subjects on which some pattern would take long.
func (tr *setTrial) isQuick(t *testing.T, subject string) bool {
	for _, re := range tr.patterns {
		for _, err := range re.MatchesString(t.Context(), subject, &regex.ExecOptions{Limits: regex.Limits{Steps: 20_000}}) {
			if mayBeSkipped(err) {
				return false
			}
		}
	}
	return true
}

func TestASetAnswersAsALoopDoes(t *testing.T) {
	for n := range trial.Count(*setTrials) {
		tr := newSetTrial(rand.New(rand.NewPCG(*setSeed, uint64(n))))
		for range 8 {
			subject := tr.subject()
			if !tr.isQuick(t, subject) {
				continue
			}
			want, wantErr := loopMatching(t, tr.patterns, subject)
			if got, err := tr.set.Matching(t.Context(), []byte(subject)); !mayBeSkipped(wantErr) && fmt.Sprint(got, err) != fmt.Sprint(want, wantErr) {
				t.Fatalf("trial %d: Matching(%q) = %v, %v; want %v, %v\n%v", n, subject, got, err, want, wantErr, tr)
			}
			for k := range 4 {
				opts := tr.options(subject)
				opts.Limits.Steps = anyOf[int64](tr.random, 0, 20_000)
				if msg := tr.compare(t, subject, opts, k > 0); msg != "" {
					t.Fatalf("trial %d: %q with %+v:\n%s\n%v", n, subject, opts, msg, tr)
				}
			}
		}
	}
}

func (tr *setTrial) compare(t *testing.T, subject string, opts regex.ExecOptions, leftmost bool) string {
	var callouts []int
	if tr.random.IntN(4) == 0 {
		opts.Callout = func(c *regex.Callout) (bool, error) {
			callouts = append(callouts, c.Offset, c.Pos)
			return (c.Offset+c.Pos)%7 != 0, nil
		}
	}
	index, m, err := loopFind(t, tr.patterns, subject, opts, leftmost)
	if mayBeSkipped(err) {
		return ""
	}
	want, wantCallouts := describeFound(index, m, err), callouts
	callouts = nil
	find := tr.set.FirstString
	if leftmost {
		find = tr.set.LeftmostString
	}
	opts.Limits.Steps *= 1000 // a pattern's steps depend on what it has learned
	index, m, err = find(t.Context(), subject, &opts)
	switch got := describeFound(index, m, err); {
	case errors.Is(err, regex.ErrRecursionLoop): // a warm pattern makes other attempts
	case got != want:
		return fmt.Sprintf("leftmost %v\ngot  %s\nwant %s", leftmost, got, want)
	case !slices.Equal(callouts, wantCallouts):
		return fmt.Sprintf("leftmost %v\ncallouts %v\nwant     %v", leftmost, callouts, wantCallouts)
	case opts.Reuse != nil && (m != nil && m != opts.Reuse || m == nil && opts.Reuse.IsSet(0)):
		return "Reuse does not hold the answer"
	}
	return ""
}
