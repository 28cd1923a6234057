package grep

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/regex/regex/cmd/regex/internal/input"
	"github.com/regex/regex/parse"
	"github.com/regex/regex/vm"
)

// outputs returns what is printed and reported for a trial by a set, and by programs
// that search apart.
func outputs(t *testing.T, tr trial, opts Options) (bySet, apart string) {
	opts.Format.KeepCR, opts.Binary, opts.LineNumbers, opts.MaxCount = true, BinaryAsText, true, math.MaxInt
	opts.settle()
	output := func(p *programs, err error) string {
		var out strings.Builder
		opts.Files = (input.Opener{Stdin: strings.NewReader(tr.text)})
		if err == nil {
			_, err = run(p, []string{input.Stdin}, opts, &out, func(err error) { fmt.Fprintln(&out, err) })
		}
		if err != nil {
			t.Fatal(err)
		}
		return out.String()
	}
	set, err := compileSet(tr.trees, &opts)
	return output(&programs{set: set}, err), output(compileApart(tr.trees, &opts))
}

func TestASetPrintsWhatItsPatternsDoApart(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 1))
	for range 300 {
		tr := newTrialOf(random, 2+random.IntN(4))
		if _, ok := lineByLine(t, tr); !ok {
			continue
		}
		opts := Options{GNU: random.IntN(2) == 0, Selection: Selection{Invert: random.IntN(5) == 0}}
		switch random.IntN(3) {
		case 0:
			opts.Show, opts.Groups = ShowGroups, []int{0, random.IntN(2)}
		case 1:
			opts.Palette = Palette{Match: "<", Off: ">"}
		}
		if random.IntN(4) == 0 { // long lines, in which a set locates its atoms
			tr.text = strings.Replace(tr.text, "\n", strings.Repeat("~", 600), 1+random.IntN(4))
			if _, ok := lineByLine(t, tr); !ok {
				continue
			}
		}
		if random.IntN(4) == 0 {
			opts.InvalidUTF8, tr.text = vm.InvalidUTF8(random.IntN(3)), strings.Replace(tr.text, "b", "\xff", 2)
		}
		if random.IntN(4) == 0 {
			opts.Format.Newline, tr.text = input.CRLF, strings.ReplaceAll(tr.text, "\n", "\r\n")
		}
		if got, want := outputs(t, tr, opts); got != want && !strings.Contains(want, "recurs") {
			t.Fatalf("%q on %q with %+v:\ngot  %q\nwant %q", tr.patterns, tr.text, opts, got, want)
		}
	}
}

func TestASetSkipsToTheLinesWithItsWords(t *testing.T) {
	tr := trial{patterns: []string{`^zebra\d`, `(?<=a )quokka$`, `\Gjackal`}}
	for _, pattern := range tr.patterns {
		tree, err := parse.Parse(pattern, parse.Options{})
		if err != nil {
			t.Fatal(err)
		}
		tr.trees = append(tr.trees, tree)
	}
	filler := strings.Repeat("nothing to see\n", 5000)
	tr.text = strings.Join([]string{"zebra1\n", "a zebra2\n", "a quokka\n", "jackaljackal jackal\n", "a quokka"}, filler)
	got, apart := outputs(t, tr, Options{Output: Output{Show: ShowGroups, Groups: []int{0}}})
	want := []string{"1:zebra1", "10003:quokka", "15004:jackal", "15004:jackal", "20005:quokka"}
	if !slices.Equal(strings.Fields(got), want) || got != apart {
		t.Errorf("got %q, and apart %q; want %q", got, apart, want)
	}
}
