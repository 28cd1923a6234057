package regex_test

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"iter"
	"math/rand/v2"
	"runtime"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/regex/regex"
	"github.com/regex/regex/internal/testkit/force"
	"github.com/regex/regex/internal/testkit/gen"
	"github.com/regex/regex/internal/testkit/trial"
)

// A cutReader returns its text in reads of random sizes.
type cutReader struct {
	text    string
	longest int
	random  *rand.Rand
}

func (r *cutReader) Read(p []byte) (int, error) {
	n := copy(p[:min(len(p), r.random.IntN(r.longest+1))], r.text)
	r.text = r.text[n:]
	if r.text == "" && (n == 0 || r.random.IntN(2) == 0) {
		return n, io.EOF
	}
	return n, nil
}

// everyGroup lists all that can be learnt from the matches.
func everyGroup(re *regex.Regexp, matches iter.Seq2[*regex.Match, error]) (lines []string) {
	var kept []*regex.Match
	for m, err := range matches {
		if err != nil {
			lines = append(lines, err.Error())
			break
		}
		kept = append(kept, m)
	}
	for _, m := range kept {
		lines = append(lines, fmt.Sprintf("%v %q %q %q", spansOf(re, m), m, m.Group(1), m.Mark()))
	}
	return lines
}

func pick[T any](random *rand.Rand, from ...T) T { return from[random.IntN(len(from))] }

var (
	streamAtoms = strings.Fields(`a a b é . . \w \W \s \d [^a] \R \X \N \r \n \x{fffd} ab aab (?i:É) \1`)
	streamTests = strings.Fields(`^ $ \A \z \Z \b \B \G \K (?m:^) (?m:$) (?<=a) (?<!b) (?<=ab|é) (?<=\b.) (?<=^.{2}) (?<=\G.)
		(?<=(?<!a)..) (?<=(.)) (?<=\A.{1,3}) (?<=(?m:^).) (*COMMIT) (*PRUNE) (*SKIP) (*SKIP)(*F) (*THEN) (*ACCEPT) (*:m)`)
	streamPieces = []string{"a", "a", "a", "b", "b", "ab", " ", "1", "é", "É", "€", "\r", "\n", "\r\n", "\u2028", "e\u0301", "🇩", "🇩🇪", "--------"}
)

func randomPattern(random *rand.Rand, depth int) string {
	var b strings.Builder
	for range 1 + random.IntN(3) {
		switch n := random.IntN(10); {
		case n < 3:
			b.WriteString(pick(random, streamTests...))
			continue
		case n < 5 && depth > 0:
			b.WriteString(pick(random, "(", "(", "(?:", "(?>", "(?=", "(?!") + randomPattern(random, depth-1) + ")")
		default:
			b.WriteString(pick(random, streamAtoms...))
		}
		b.WriteString(pick(random, "", "", "", "*", "+", "?", "*?", "++", "{2}"))
	}
	if random.IntN(4) == 0 {
		return b.String() + "|" + randomPattern(random, depth)
	}
	return b.String()
}

// checkStream makes a case from seed, and compares a stream with its whole text.
func checkStream(t *testing.T, seed uint64) { checkStreamWithout(t, seed) }

// checkStreamWithout leaves some optimisations out. If there are any, the pattern has a lookaround or an atomic part.
func checkStreamWithout(t *testing.T, seed uint64, optimizations ...string) {
	random := rand.New(rand.NewPCG(seed, 0))
	opts := regex.Options{
		Flags:       pick(random, 0, 0, 0, regex.Bytes, regex.UCP, regex.DotAll, regex.Multiline, regex.FirstLine, regex.DollarEndOnly),
		Dialect:     pick(random, regex.PCRE2, regex.PCRE2, regex.PCRE2, regex.Go),
		Newline:     pick(random, 0, 0, regex.NewlineCRLF, regex.NewlineAny, regex.NewlineAnyCRLF, regex.NewlineCR),
		InvalidUTF8: pick(random, regex.ReplaceInvalid, regex.ReplaceInvalid, regex.RejectInvalid, regex.SkipInvalid),
	}
	pattern, pieces := randomPattern(random, 2), streamPieces
	if random.IntN(4) == 0 {
		p := gen.Idiomatic(random)
		pattern, pieces, opts.Flags = p.String(), []string{"a", "b", " ", p.Subject(random)}, opts.Flags|regex.AllowLongLookbehind
	}
	compile := regex.CompileWith
	if len(optimizations) > 0 {
		compile = force.CompileWith(optimizations...)
		pattern = pick(random, "", "a", ".") + pick(random, "(?=", "(?!", "(?>") + pattern + ")" + pick(random, "", "a", ".", "|.")
	}
	re, err := compile(pick(random, "", "", "", "", "", "(*NOTEMPTY_ATSTART)")+pattern, opts)
	if err != nil {
		return
	}
	if opts.InvalidUTF8 != regex.RejectInvalid && random.IntN(2) == 0 {
		pieces = append(slices.Clip(pieces), "\xff", "\x80", "\xe2\x82", "\xf0")
	}
	for range 4 {
		var text string
		for range random.IntN(25) {
			text += pick(random, pieces...)
		}
		exec := pick(random, regex.ExecOptions{}, regex.ExecOptions{}, regex.ExecOptions{}, regex.ExecOptions{Anchored: true},
			regex.ExecOptions{EndAnchored: true}, regex.ExecOptions{NotBOL: true, NotEOL: true}, regex.ExecOptions{NotEmpty: true},
			regex.ExecOptions{NotEmptyAtStart: true}, regex.ExecOptions{Start: random.IntN(len(text) + 1)}, regex.ExecOptions{StartBefore: random.IntN(20)})
		reader := func() io.Reader { return &cutReader{text, pick(random, 1, 2, 5, 30), random} }
		name := fmt.Sprintf("seed %d: %#q with %v on %q with %v", seed, re, opts, text, exec)

		if errors.Is(lastError(re.MatchesString(t.Context(), text, &exec)), regex.ErrStepLimit) {
			return
		}
		want := everyGroup(re, re.MatchesString(t.Context(), text, &exec))
		if got := everyGroup(re, re.MatchesReader(t.Context(), reader(), &exec)); !slices.Equal(got, want) {
			t.Errorf("%s:\nstream %s\nwhole  %s", name, got, want)
		}

		if got, want := re.MatchReader(bufio.NewReader(reader())), re.MatchString(text); got != want {
			t.Errorf("%s: MatchReader is %v", name, got)
		}

		sub := &regex.SubstituteOptions{ExecOptions: exec, Max: pick(random, 0, 0, 2), ReplacementOnly: random.IntN(5) == 0}
		wantText, wantCount, wantErr := re.SubstituteString(t.Context(), text, "<$0>", sub)
		var got strings.Builder
		count, err := re.SubstituteReader(t.Context(), &got, reader(), "<$0>", sub)
		if fmt.Sprint(err) != fmt.Sprint(wantErr) || err == nil && (got.String() != wantText || count != wantCount) {
			t.Errorf("%s:\nstream %q, %d, %v\nwhole  %q, %d, %v", name, got.String(), count, err, wantText, wantCount, wantErr)
		}
	}
}

func TestStreamsAgreeWithWholeInput(t *testing.T) {
	for seed := range uint64(trial.Count(3000)) {
		checkStream(t, seed)
	}
}

func TestStreamsWithLookaroundTablesAgreeWithWholeInput(t *testing.T) {
	for seed := range uint64(trial.Count(1200)) {
		checkStreamWithout(t, seed, [][]string{{"defer-look-tables"}, {"defer-look-tables", "defer-pikevm"}}[seed%2]...)
	}
}

// A body that has matched is settled, even if it could match in other ways with more text.
func TestATableDoesNotHoldADecidedMatchBack(t *testing.T) {
	for _, pattern := range []string{`(?s)a(?=.*?c)`, `a(?=b|.*z)`, `a(?!bb|z+$)`, `a(?=bc\b)`, `(?<=^|zz)a(?=\w++)`} {
		re := force.Without(regex.MustCompile(pattern), "defer-look-tables")
		failure := errors.New("nothing more has been sent")
		got := everyGroup(re, re.MatchesReader(t.Context(), io.MultiReader(strings.NewReader("abc "), iotest.ErrReader(failure)), nil))
		if len(got) != 2 || got[0] != failure.Error() {
			t.Errorf("%#q: %q", pattern, got)
		}
	}
}

func FuzzStream(f *testing.F) {
	f.Add(uint64(1 << 32))
	f.Fuzz(checkStream)
}

func TestLongStreamsAgreeWithWholeInput(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 0))
	text := strings.Repeat("word é\r\n", 10_000) + "<" + strings.Repeat("x", 200_000) + ">" + strings.Repeat("🇩", 1001)
	for _, pattern := range []string{`(?<=é\r\n)(w)ord é\r\n<`, `<[^>]*>`, `(*CRLF)(?m)^<|\A.`, `(?=🇩)\X`, `none`} {
		re := regex.MustCompile(pattern)
		want := everyGroup(re, re.MatchesString(t.Context(), text, nil))
		if got := everyGroup(re, re.MatchesReader(t.Context(), &cutReader{text, 9000, random}, nil)); !slices.Equal(got, want) {
			t.Errorf("%#q: the stream's %d matches differ from the whole text's %d", pattern, len(got), len(want))
		}
	}
}

func TestOneByteReadsTakeLinearWork(t *testing.T) {
	re := regex.MustCompile(`<(?:x(?C1))*>`)
	work := func(n int) (callouts int) {
		opts := &regex.ExecOptions{Callout: func(*regex.Callout) (bool, error) { callouts++; return true, nil }}
		r := iotest.OneByteReader(strings.NewReader("<" + strings.Repeat("x", n) + ">"))
		if got, want := describe(re.MatchesReader(t.Context(), r, opts)), fmt.Sprint("0-", n+2); got != want {
			t.Errorf("got %s; want %s", got, want)
		}
		return callouts
	}
	if small, large := work(2000), work(20_000); large > 10*small {
		t.Errorf("ten times the input takes %d callouts instead of %d", large, small)
	}
}

// A readerFunc is an io.Reader.
type readerFunc func([]byte) (int, error)

func (f readerFunc) Read(p []byte) (int, error) { return f(p) }

func TestDecidedTextIsDeliveredBeforeTheNextRead(t *testing.T) {
	const line = "the answer is 42\n"
	re := regex.MustCompile(`(?<= )\d+`)
	var out strings.Builder
	sent := 0
	// typist sends lines byte by byte, and checks that each has had its effect.
	typist := func(effect string) io.Reader {
		sent = 0
		out.Reset()
		return readerFunc(func(p []byte) (int, error) {
			if sent%len(line) == 0 && out.String() != strings.Repeat(effect, sent/len(line)) {
				t.Fatalf("after %d bytes the output is %q", sent, out.String())
			}
			if sent == 100*len(line) {
				return 0, io.EOF
			}
			p[0] = line[sent%len(line)]
			sent++
			return 1, nil
		})
	}
	for m := range re.MatchesReader(t.Context(), typist("42"), nil) {
		out.WriteString(m.String())
	}
	if n, err := re.SubstituteReader(t.Context(), &out, typist("the answer is N\n"), "N", nil); n != 100 || err != nil {
		t.Errorf("got %d, %v", n, err)
	}
}

func TestMatchReaderStopsOnceTheAnswerIsCertain(t *testing.T) {
	blocks := readerFunc(func([]byte) (int, error) {
		t.Error("it reads on")
		return 0, io.EOF
	})
	if !regex.MustCompile(`a.*`).MatchReader(bufio.NewReader(io.MultiReader(strings.NewReader("-abc"), blocks))) {
		t.Error("no match")
	}
}

func lastError(matches iter.Seq2[*regex.Match, error]) (last error) {
	for _, last = range matches {
	}
	return last
}

func TestReadErrorIsNotTheEndOfTheText(t *testing.T) {
	broken := func() io.Reader {
		return io.MultiReader(strings.NewReader("12 34"), iotest.ErrReader(io.ErrClosedPipe))
	}
	re := regex.MustCompile(`\d+`)
	if got := describe(re.MatchesReader(t.Context(), broken(), nil)); got != "0-2 error" {
		t.Errorf("got %s", got)
	}
	for limit, want := range []string{"N ", "N 34"} {
		var out strings.Builder
		_, err := re.SubstituteReader(t.Context(), &out, broken(), "N", &regex.SubstituteOptions{Max: limit})
		if out.String() != want || err != io.ErrClosedPipe {
			t.Errorf("Max %d: got %q, %v", limit, out.String(), err)
		}
	}
	stuck := readerFunc(func([]byte) (int, error) { return 0, nil })
	if err := lastError(re.MatchesReader(t.Context(), stuck, nil)); err != io.ErrNoProgress {
		t.Errorf("a reader that returns nothing: got %v", err)
	}
}

func TestWriteErrorEndsASubstitution(t *testing.T) {
	r, w := io.Pipe()
	r.Close()
	if _, err := regex.MustCompile(`a`).SubstituteReader(t.Context(), w, new(logReader), "b", nil); err != io.ErrClosedPipe {
		t.Errorf("got %v", err)
	}
}

func TestBufferLimitBoundsAnAttemptNotTheStream(t *testing.T) {
	re, opts := regex.MustCompile(`<[^>]*>`), &regex.ExecOptions{MaxBuffer: 100}
	tag := func(size int) io.Reader {
		return strings.NewReader(strings.Repeat("-", 1000) + "<" + strings.Repeat("x", size-2) + ">--")
	}
	if got := describe(re.MatchesReader(t.Context(), tag(100), opts)); got != "1000-1100" {
		t.Errorf("a match at the limit: got %s", got)
	}
	err := lastError(re.MatchesReader(t.Context(), tag(101), opts))
	var e *regex.LimitError
	if !errors.As(err, &e) || e.Limit != 100 || !errors.Is(err, regex.ErrBufferLimit) {
		t.Errorf("a match beyond the limit: got %v", err)
	}
}

func TestErrorsAndCalloutsHaveStreamOffsets(t *testing.T) {
	re := regex.MustCompileWith(`(a)(?C1)`, regex.Options{InvalidUTF8: regex.RejectInvalid})
	var seen string
	opts := &regex.ExecOptions{Callout: func(c *regex.Callout) (bool, error) {
		seen = fmt.Sprint(c.Start, c.Pos, c.Spans)
		return true, nil
	}}
	err := lastError(re.MatchesReader(t.Context(), iotest.OneByteReader(strings.NewReader(strings.Repeat("-", 100)+"a-\xff")), opts))
	var e *regex.UTF8Error
	if !errors.As(err, &e) || e.Offset != 102 || seen != "100 101 [100 101 100 101]" {
		t.Errorf("got %v, and a callout at %s", err, seen)
	}
}

func TestSubstituteReaderChecksItsTemplateFirst(t *testing.T) {
	for _, template := range []string{"x$9", "x$`", "x$'", "x$_"} {
		_, err := regex.MustCompile(`a`).SubstituteReader(t.Context(), nil, nil, template, nil)
		var e *regex.TemplateError
		if !errors.As(err, &e) || e.Offset != 1 {
			t.Errorf("%#q: got %v", template, err)
		}
	}
}

// A logReader repeats a line for ever.
type logReader struct{ offset int }

const logLine = "2026-01-02T03:04:05Z INFO request served in 12 ms for user=ann token=0123456789abcdef path=/index\n"

func (r *logReader) Read(p []byte) (n int, err error) {
	for n < len(p) {
		copied := copy(p[n:], logLine[r.offset:])
		n, r.offset = n+copied, (r.offset+copied)%len(logLine)
	}
	return n, nil
}

// BenchmarkGigabyteStream reports all the memory that a substitution over 1 GB
// allocates, which bounds what it holds at any time.
func BenchmarkGigabyteStream(b *testing.B) {
	const size = 1e9
	re := regex.MustCompile(`(?<=token=)[0-9a-f]+`)
	b.SetBytes(size)
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	for b.Loop() {
		if n, err := re.SubstituteReader(b.Context(), io.Discard, io.LimitReader(new(logReader), size), "***", nil); n < size/len(logLine) || err != nil {
			b.Fatalf("%d replacements, %v", n, err)
		}
	}
	runtime.ReadMemStats(&after)
	b.ReportMetric(float64(after.TotalAlloc-before.TotalAlloc)/float64(b.N)/(1<<20), "MiB/op")
}
