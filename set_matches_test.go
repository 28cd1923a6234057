package regex_test

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"iter"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/regex/regex"
	"github.com/regex/regex/internal/testkit/trial"
)

// loopMatches is the definition of Set.Matches. With an error it returns what each pattern found before its own.
func loopMatches(patterns []*regex.Regexp, matches func(*regex.Regexp) iter.Seq2[*regex.Match, error]) (all []string, errs error) {
	type item struct {
		start int
		text  string
	}
	var items []item
	for i, re := range patterns {
		for m, err := range matches(re) {
			if err != nil {
				errs = errors.Join(errs, &regex.SetError{Index: i, Err: err})
				break
			}
			start, _ := m.Span(0)
			items = append(items, item{start, describeFound(i, m, nil)})
		}
	}
	slices.SortStableFunc(items, func(a, b item) int { return cmp.Compare(a.start, b.start) })
	for _, item := range items {
		all = append(all, item.text)
	}
	return all, errs
}

func collectMatches(matches iter.Seq2[regex.SetMatch, error]) (all []string, err error) {
	for m, failure := range matches {
		if err != nil || failure != nil && (m.Index != -1 || m.Match != nil) {
			panic("an error is not the last thing yielded, or comes with a match")
		}
		if err = failure; err == nil {
			all = append(all, describeFound(m.Index, m.Match, nil))
		}
	}
	return all, err
}

// A choppyReader returns up to most bytes at a time.
type choppyReader struct {
	text   string
	most   int
	random *rand.Rand
}

func (r *choppyReader) Read(p []byte) (int, error) {
	if r.text == "" {
		return 0, io.EOF
	}
	n := copy(p, r.text[:min(1+r.random.IntN(r.most), len(r.text))])
	r.text = r.text[n:]
	return n, nil
}

func whereTheyDiffer(got, want []string) string {
	for i := range max(len(got), len(want)) {
		if i >= len(got) || i >= len(want) || got[i] != want[i] {
			return fmt.Sprintf("item %d:\ngot  %q\nwant %q", i, got[i:min(i+3, len(got))], want[i:min(i+3, len(want))])
		}
	}
	return ""
}

// compareMatches holds Matches and MatchesReader to the loop, and returns what is wrong.
func (tr *setTrial) compareMatches(t *testing.T, subject string, opts regex.ExecOptions) string {
	own := opts
	own.Reuse = nil
	want, wantErr := loopMatches(tr.patterns, func(re *regex.Regexp) iter.Seq2[*regex.Match, error] {
		return re.MatchesString(t.Context(), subject, &own)
	})
	if mayBeSkipped(wantErr) {
		return ""
	}
	opts.Limits.Steps *= 1000 // a pattern's steps depend on what it has learned
	got, err := collectMatches(tr.set.MatchesString(t.Context(), subject, &opts))
	switch {
	case (err == nil) != (wantErr == nil), err != nil && !strings.Contains(wantErr.Error(), err.Error()):
		return fmt.Sprintf("Matches: got the error %v; want one of %v", err, wantErr)
	case err == nil && !slices.Equal(got, want):
		return "Matches: " + whereTheyDiffer(got, want)
	}
	if wantErr != nil || opts.Partial != 0 {
		return ""
	}

	// The stream may fail only if that of some pattern does.
	opts.MaxBuffer = anyOf(tr.random, 0, 0, 0, 8, 40, 200)
	own.MaxBuffer = opts.MaxBuffer
	most := anyOf(tr.random, 1, 3, 20, 500, 1<<16) + len(subject)/1000
	got, err = collectMatches(tr.set.MatchesReader(t.Context(), &choppyReader{subject, most, tr.random}, &opts))
	if err != nil {
		own.MaxBuffer -= own.MaxBuffer / 2 // since the reads are cut differently
		_, wantErr = loopMatches(tr.patterns, func(re *regex.Regexp) iter.Seq2[*regex.Match, error] {
			return re.MatchesReader(t.Context(), iotest.OneByteReader(strings.NewReader(subject)), &own)
		})
		if wantErr == nil {
			return fmt.Sprintf("MatchesReader with MaxBuffer %d: %v", opts.MaxBuffer, err)
		}
		want = want[:min(len(got), len(want))]
	}
	if !slices.Equal(got, want) {
		return fmt.Sprintf("MatchesReader, in reads of up to %d, with MaxBuffer %d and the error %v: %s", most, opts.MaxBuffer, err, whereTheyDiffer(got, want))
	}
	return ""
}

func TestASetsMatchesAreThoseOfItsPatternsMerged(t *testing.T) {
	for n := range trial.Count(*setTrials) {
		tr := newSetTrial(rand.New(rand.NewPCG(*setSeed, uint64(n))))
		for range 4 {
			subject := tr.subject()
			for range anyOf(tr.random, 0, 2, 8) {
				subject += anyOf(tr.random, "", "", "\n", "~~~~~~~~~~~~~~~~~~~~~~~~", "日本語") + tr.subject()
			}
			opts := regex.ExecOptions{}
			if tr.random.IntN(2) == 0 {
				opts = tr.options(subject)
			}
			opts.Limits.Steps = anyOf[int64](tr.random, 0, 20_000)
			if !tr.isQuick(t, subject) {
				continue
			}
			if msg := tr.compareMatches(t, subject, opts); msg != "" {
				t.Fatalf("trial %d: %q with %+v:\n%s\n%v", n, subject, opts, msg, tr)
			}
		}
	}
}

// The set is new, and so builds its automata in the middle of a call.
func TestASetGoesOverToItsAutomataWithinALongSubject(t *testing.T) {
	trials, built := 12, 0
	if testing.Short() {
		trials = 4
	}
	for n := range uint64(trials) {
		random := rand.New(rand.NewPCG(*setSeed, n))
		tr := &setTrial{random: random}
		var words []string
		for i := range 40 {
			word := fmt.Sprintf("w%dq", i)
			form := anyOf(random, `%s`, `\b%s\b`, `\w+ %s`, `(?<=%s )\w+`, `%s.*\n`, `(\w)\w*%s\1?`, `[^;]{0,400}%s`, `%s(*SKIP)x|y%[1]s`, `(?:%s)?(?<=!)`, `\G%s| %[1]s;`)
			words, tr.patterns = append(words, word), append(tr.patterns, regex.MustCompile(fmt.Sprintf(form, word)))
		}
		var text strings.Builder
		for text.Len() < 300_000 {
			text.WriteString(strings.Repeat(anyOf(random, "lorem ipsum ", "été ", "x", "dolor;\n"), random.IntN(60)) + anyOf(random, words...) + anyOf(random, " ", ";", "x", "\n", "!"))
		}
		subject := text.String()
		want, _ := loopMatches(tr.patterns, func(re *regex.Regexp) iter.Seq2[*regex.Match, error] {
			return re.MatchesString(t.Context(), subject, nil)
		})
		set := regex.NewSet(tr.patterns...)
		matches := set.MatchesString(t.Context(), subject, nil)
		if n%2 == 1 {
			matches = set.MatchesReader(t.Context(), &choppyReader{subject, 1 << 17, random}, nil)
		}
		if got, err := collectMatches(matches); err != nil || !slices.Equal(got, want) {
			t.Fatalf("trial %d: %v, %s\n%v", n, err, whereTheyDiffer(got, want), tr)
		}
		if prefilter, _ := regex.BuiltOf(set); prefilter {
			built++
		}
		wantIndexes, _ := loopMatching(t, tr.patterns, subject)
		if got, err := set.MatchingString(t.Context(), subject); err != nil || !slices.Equal(got, wantIndexes) {
			t.Fatalf("trial %d: got %v, %v; want %v", n, got, err, wantIndexes)
		}
	}
	if built < trials/3 {
		t.Errorf("only %d sets have built their prefilter", built)
	}
}

// A lineReader returns one line at each call, and counts them.
type lineReader struct {
	lines []string
	reads int
}

func (r *lineReader) Read(p []byte) (int, error) {
	if r.reads == len(r.lines) {
		return 0, io.EOF
	}
	r.reads++
	return copy(p, r.lines[r.reads-1]), nil
}

func TestASetYieldsAMatchBeforeItReadsOn(t *testing.T) {
	patterns := []string{`key=\w+`, `\w+\s+never`, `"[^"]*"`, `\d{3}`}
	for _, set := range []*regex.Set{setOf(patterns...), regex.BuildSet(setOf(patterns...), 0)} {
		r := &lineReader{lines: []string{"a key=x;\n", "nothing.\n", "\"open key=y;\n", "shut\" 123.\n", "done.\n"}}
		var got []string
		for m, err := range set.MatchesReader(t.Context(), r, nil) {
			got = append(got, fmt.Sprint(m.Index, " after ", r.reads, " ", err))
		}
		// The second key has to wait for the string, which starts before it.
		if want := []string{"0 after 1 <nil>", "2 after 4 <nil>", "0 after 4 <nil>", "3 after 4 <nil>"}; !slices.Equal(got, want) {
			t.Errorf("got %q; want %q", got, want)
		}
	}
}

// An endlessReader repeats a text.
type endlessReader struct {
	text string
	at   int
}

func (r *endlessReader) Read(p []byte) (int, error) {
	n := copy(p, r.text[r.at:])
	r.at = (r.at + n) % len(r.text)
	return n, nil
}

func TestASetHoldsLittleOfALongStream(t *testing.T) {
	const size = 16 << 20
	set := regex.BuildSet(setOf(`(?i)[\w.-]{0,50}?token\s*=\s*(\w{8})`, `BEGIN(?s:.*?)END-OF-THE-KEY`, `\bcurl\b.* --user (\S+)`, `(?<=id=)\d+`), 0)
	unit := strings.Repeat("some ordinary words, and more\n", 2000) + "my_token = abcd1234 BEGIN\n\nEND-OF-THE-KEY curl x --user me id=7\n"
	count, source := 0, io.LimitReader(&endlessReader{text: unit}, size/int64(len(unit))*int64(len(unit)))
	bytes := trial.Allocated(func() {
		for _, err := range set.MatchesReader(t.Context(), source, &regex.ExecOptions{MaxBuffer: 1 << 16, Reuse: new(regex.Match)}) {
			if err != nil {
				t.Fatal(err)
			}
			count++
		}
	})
	if count != 4*(size/len(unit)) || bytes > size/4 {
		t.Errorf("%d matches, and %d bytes allocated", count, bytes)
	}
}

func TestASetsStreamEndsWithTheErrorThatStopsIt(t *testing.T) {
	broken := errors.New("broken")
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	for _, set := range []*regex.Set{setOf(`a`, `<[^>]*>`), regex.BuildSet(setOf(`a`, `<[^>]*>`), 0)} {
		for _, test := range []struct {
			ctx     context.Context
			r       io.Reader
			matches int
			want    error
		}{
			{t.Context(), io.MultiReader(strings.NewReader("a a <a"), iotest.ErrReader(broken)), 2, broken},
			{t.Context(), strings.NewReader("a <" + strings.Repeat("a", 2000)), 1, regex.ErrBufferLimit},
			{cancelled, strings.NewReader("a"), 0, context.Canceled},
		} {
			got, err := collectMatches(set.MatchesReader(test.ctx, test.r, &regex.ExecOptions{MaxBuffer: 1000}))
			if len(got) != test.matches || !errors.Is(err, test.want) {
				t.Errorf("got %q, %v; want %d matches and %v", got, err, test.matches, test.want)
			}
		}
	}
}
