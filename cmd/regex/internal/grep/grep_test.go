package grep

import (
	"fmt"
	"io"
	"math"
	"math/rand/v2"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/regex/regex/cmd/regex/internal/input"
	"github.com/regex/regex/compile"
	"github.com/regex/regex/internal/testkit/gen"
	"github.com/regex/regex/parse"
	"github.com/regex/regex/vm"
)

// grepText returns the output for text, and whether every line had a verdict.
func grepText(t *testing.T, trees []*parse.Tree, opts Options, text io.Reader) (string, bool) {
	t.Helper()
	opts.Files, opts.Format, opts.Binary = input.Opener{Stdin: text}, input.Format{KeepCR: true, Newline: opts.Format.Newline}, BinaryAsText
	opts.LineNumbers, opts.MaxCount = true, math.MaxInt
	var out strings.Builder
	outcome, err := Run(trees, []string{input.Stdin}, opts, &out, func(error) {})
	if err != nil {
		t.Fatal(err)
	}
	return out.String(), !outcome.Failed
}

// quick are limits that weed out the random patterns that would take long.
var quick = vm.Limits{Steps: 5000}

// A trial is some random patterns, and a text that suits them.
type trial struct {
	patterns []string
	trees    []*parse.Tree
	text     string
}

func newTrial(random *rand.Rand) trial { return newTrialOf(random, 1+random.IntN(4)/2) }

func newTrialOf(random *rand.Rand, patterns int) trial {
	var tr trial
	for len(tr.trees) < patterns {
		p := gen.New(random, gen.All.Subset(random))
		tree, err := parse.Parse(p.String(), parse.Options{})
		if err != nil {
			continue
		}
		tr.patterns, tr.trees = append(tr.patterns, p.String()), append(tr.trees, tree)
		for range 5 {
			tr.text += p.Subject(random) + "\n"
		}
	}
	tr.text = tr.text[:len(tr.text)-random.IntN(2)]
	return tr
}

// lineByLine is the definition of grep -n.
func lineByLine(t *testing.T, tr trial) (string, bool) {
	var machines []*vm.Machine
	for _, tree := range tr.trees {
		program, err := compile.Compile(tree, compile.Options{})
		if err != nil {
			t.Fatal(err)
		}
		machines = append(machines, vm.New(program))
	}
	var out strings.Builder
	number := 0
	for line := range strings.Lines(tr.text) {
		line = strings.TrimSuffix(line, "\n")
		number++
		matched := false
		for _, m := range machines {
			m.Reset(line, &vm.Config{Limits: quick})
			outcome, err := m.Search(0, len(line), 0)
			if err != nil {
				return "", false
			}
			matched = matched || outcome == vm.Matched
		}
		if matched {
			fmt.Fprintf(&out, "%d:%s\n", number, line)
		}
	}
	return out.String(), true
}

func TestBufferSearchGivesEachLinesOwnVerdict(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 1000 {
		tr := newTrial(random)
		want, ok := lineByLine(t, tr)
		if !ok {
			continue
		}
		if got, _ := grepText(t, tr.trees, Options{}, strings.NewReader(tr.text)); got != want {
			t.Fatalf("%q on %q:\ngot  %q\nwant %q", tr.patterns, tr.text, got, want)
		}
	}
}

// Limits make each line a subject of its own.
func TestOutputDoesNotDependOnHowTheInputIsCutOrSearched(t *testing.T) {
	random := rand.New(rand.NewPCG(4, 2))
	for range 400 {
		opts := Options{Selection: Selection{Multiline: random.IntN(3) > 0, Invert: random.IntN(4) == 0}}
		opts.Before, opts.After = random.IntN(3), random.IntN(3)
		switch random.IntN(4) {
		case 0:
			opts.Show, opts.Groups = ShowGroups, []int{0, 1}
		case 1:
			opts.Palette = Palette{Match: "<", Off: ">"}
		}
		opts.Context, opts.Separator, opts.ByteOffsets, opts.GNU = true, "--", true, random.IntN(3) == 0
		tr := newTrial(random)
		if random.IntN(3) == 0 {
			opts.Format.Newline = input.Newline(random.IntN(int(input.AnyUTF8) + 1))
			ends := []string{"\n", "\r", "\r\n", "\x00", "\u2028", opts.Format.Newline.String()}
			tr.text = strings.ReplaceAll(tr.text, "\n", ends[random.IntN(len(ends))])
		}
		byLine := opts
		byLine.Limits = quick
		want, ok := grepText(t, tr.trees, byLine, iotest.DataErrReader(strings.NewReader(tr.text)))
		if !ok {
			continue
		}
		for _, text := range []io.Reader{strings.NewReader(tr.text), iotest.OneByteReader(strings.NewReader(tr.text))} {
			// A recursion loop is an error only where no optimisation skips it.
			if got, ok := grepText(t, tr.trees, opts, text); ok && got != want {
				t.Fatalf("%q on %q from %T with %+v:\ngot  %q\nwant %q", tr.patterns, tr.text, text, opts, got, want)
			}
		}
	}
}

func TestWhichPatternsSearchWholeBuffers(t *testing.T) {
	tests := []struct {
		pattern          string
		lines, multiline bool
	}{
		{`a\s++b$`, true, true},
		{`(\w)(?!\1)(?1)`, true, true},
		{`(?<=a)b`, true, true},
		{`(?<!\s)b`, true, false},
		{`\Aa`, true, false},
		{`"\w*"(*SKIP)(*F)|a`, true, false},
		{`\X`, false, true},
		{`(?<=(?(1)ab)c)()`, false, false},
		{`\Ga`, false, false},
		{`a(*COMMIT)b`, false, false},
		{`(*CRLF)a$`, false, false},
		{`(*NOTEMPTY_ATSTART)a?`, false, false},
	}
	for _, tt := range tests {
		tree, err := parse.Parse(tt.pattern, parse.Options{})
		if err != nil {
			t.Fatal(err)
		}
		if lines, multiline := confine(tree) != nil, ignoresEarlierLines(tree); lines != tt.lines || multiline != tt.multiline {
			t.Errorf("%s: %v by line, %v with -M", tt.pattern, lines, multiline)
		}
	}
}
