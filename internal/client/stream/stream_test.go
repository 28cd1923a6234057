package stream_test

import (
	"context"
	"errors"
	"io"
	"math"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/google/go-cmp/cmp"

	"github.com/regex/regex/compile"
	"github.com/regex/regex/internal/client/replace"
	"github.com/regex/regex/internal/client/stream"
	"github.com/regex/regex/internal/core/meter"
	"github.com/regex/regex/internal/core/search"
	"github.com/regex/regex/internal/program"
	"github.com/regex/regex/internal/strategy"
	"github.com/regex/regex/internal/testkit/trial"
	"github.com/regex/regex/parse"
)

// begin returns a series at the start of no text, and opts completed for the pattern.
func begin(t *testing.T, pattern string, opts stream.Options) (*strategy.Series, stream.Options) {
	tree := trial.Parse(t, pattern, 0)
	built, err := compile.Compile(tree, compile.Options{})
	if err != nil {
		t.Fatal(err)
	}
	opts.Pattern, opts.Barriers = program.Open((*program.Handle)(built)), new(stream.Barriers)
	for nodes := []*parse.Node{tree.Root}; len(nodes) > 0; nodes = append(nodes[1:], nodes[0].Sub...) {
		opts.Barriers.Exclude(nodes[0])
	}
	s := new(strategy.Series)
	s.Reset(opts.Pattern, &opts.Config)
	return s, opts
}

func open(t *testing.T, pattern string, r io.Reader, opts stream.Options) (*strategy.Series, *stream.Stream) {
	s, opts := begin(t, pattern, opts)
	st, err := stream.Open(s, r, opts)
	if err != nil {
		t.Fatal(err)
	}
	return s, st
}

// all returns the offsets in the stream of each match, and the most text that the window
// held at one.
func all(s *strategy.Series, st *stream.Stream) (spans [][2]int, most int, err error) {
	for {
		found, err := st.Next()
		if !found {
			return spans, most, err
		}
		text, base := st.Text()
		spans, most = append(spans, [2]int{base + s.Spans()[0], base + s.Spans()[1]}), max(most, len(text))
	}
}

func TestMatchesDoNotDependOnTheReads(t *testing.T) {
	const text = "é1 $22 $333\n$4"
	for name, r := range map[string]io.Reader{
		"whole": strings.NewReader(text), "by bytes": iotest.OneByteReader(strings.NewReader(text)), "data with EOF": iotest.DataErrReader(strings.NewReader(text)),
	} {
		got, _, err := all(open(t, `(?<=[$é])\d+(?! \$3)\b`, r, stream.Options{}))
		if diff := cmp.Diff([][2]int{{2, 3}, {9, 12}, {14, 15}}, got); diff != "" || err != nil {
			t.Errorf("%s: error %v, matches (-want +got):\n%s", name, err, diff)
		}
	}
}

func TestTheWindowDropsWhatIsDecided(t *testing.T) {
	const lines = 100_000
	got, most, err := all(open(t, `id=\d+`, strings.NewReader(strings.Repeat("a line, id=42\n", lines)), stream.Options{}))
	if len(got) != lines || most > 64<<10 || err != nil {
		t.Errorf("%d matches, a window of %d bytes, error %v", len(got), most, err)
	}
}

func TestAnErrorFollowsTheMatchesThatWereDecided(t *testing.T) {
	broken := errors.New("broken")
	for want, r := range map[error]io.Reader{
		broken:                io.MultiReader(strings.NewReader("<a> <b"), iotest.ErrReader(broken)),
		stream.ErrBufferLimit: strings.NewReader("<a> <" + strings.Repeat("b", 200) + ">"),
	} {
		got, _, err := all(open(t, `<\w+>`, r, stream.Options{MaxBuffer: 100}))
		if !cmp.Equal(got, [][2]int{{0, 3}}) || !errors.Is(err, want) {
			t.Errorf("got %v and %v, want the first match and %v", got, err, want)
		}
	}
}

func TestSubstituteWritesWhatIsDecidedBeforeItReads(t *testing.T) {
	var out strings.Builder
	var written []string
	pieces := []string{"a 1", "2 b", " 3"}
	_, st := open(t, `\d+`, readerFunc(func(p []byte) (int, error) {
		written = append(written, out.String())
		if len(written) > len(pieces) {
			return 0, io.EOF
		}
		return copy(p, pieces[len(written)-1]), nil
	}), stream.Options{})
	hash := func(dst []byte, _ *strategy.Series, _ int) ([]byte, error) { return append(dst, '#'), nil }
	err := st.Substitute(&out, new(replace.Replacer), hash, false)
	if diff := cmp.Diff([]string{"", "a ", "a # b", "a # b ", "a # b #"}, append(written, out.String())); diff != "" || err != nil {
		t.Errorf("error %v, output at each read (-want +got):\n%s", err, diff)
	}
}

type readerFunc func([]byte) (int, error)

func (f readerFunc) Read(p []byte) (int, error) { return f(p) }

// utf16Runes says that each rune took two bytes.
type utf16Runes struct{ io.RuneReader }

func (r utf16Runes) ReadRune() (rune, int, error) {
	c, _, err := r.RuneReader.ReadRune()
	return c, 2, err
}

func TestFirstCountsInTheUnitsOfItsSource(t *testing.T) {
	for _, pattern := range []string{`世(b+)`, `世(b+)(?!\1)`} { // the first is regular, and keeps no text
		s, opts := begin(t, pattern, stream.Options{})
		got, err := stream.First(s, stream.NewRunes(utf16Runes{strings.NewReader("aé世bbc")}, false), opts, stream.Spans)
		if !cmp.Equal(got, []int{4, 10, 6, 10}) || err != nil {
			t.Errorf("%#q: got %v and %v", pattern, got, err)
		}
	}
}

// fill returns a window that holds all of text, since nothing is dropped.
func fill(ctx context.Context, text string) (*stream.Window, error) {
	w := stream.NewWindow(ctx, strings.NewReader(text), -1)
	for {
		if ended, err := w.Fill(0); ended || err != nil {
			return w, err
		}
	}
}

func TestAGrowingWindowAsksTheContextAndKeepsItsText(t *testing.T) {
	const strides = 64
	text := strings.Repeat("0123456", strides*meter.Stride/7)
	whole := &trial.Context{Context: t.Context()}
	if _, err := fill(whole, text); err != nil || whole.Questions < strides {
		t.Fatalf("%d questions, error %v", whole.Questions, err)
	}
	for last := whole.Questions / 2; last < whole.Questions; last += 9 {
		w, err := fill(&trial.Context{Context: t.Context(), Last: last}, text)
		if held, _ := w.Text(); err != context.Canceled || !strings.HasPrefix(text, string(held)) {
			t.Errorf("ended at question %d: error %v, or the window is not the start of the text", last, err)
		}
	}
}

func TestWalksOverALongWindowAskTheContext(t *testing.T) {
	const strides = 8
	ctx := &trial.Context{Context: t.Context()}
	flags := strings.Repeat("🇩", strides*meter.Stride/4)
	stream.NewWindow(ctx, nil, 0).Unneeded(flags, len(flags), 1, true)
	if ctx.Questions < strides-1 {
		t.Errorf("regional indicators: %d questions", ctx.Questions)
	}

	// Under SkipInvalid the subject ends before any run of continuation bytes, however long.
	r := strings.NewReader("b" + strings.Repeat("\x80", strides*meter.Stride))
	w := stream.NewWindow(ctx, r, -1)
	for r.Len() > 0 {
		if _, err := w.Fill(math.MaxInt); err != nil {
			t.Fatal(err)
		}
	}
	s, opts := begin(t, `a`, stream.Options{Config: strategy.Config{InvalidUTF8: search.SkipInvalid}})
	ctx.Questions = 0
	w.Follow(opts).Show(s, opts.Config)
	if ctx.Questions < strides-1 {
		t.Errorf("continuation bytes: %d questions", ctx.Questions)
	}
}
