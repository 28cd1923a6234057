package adapter

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/regex/regex/internal/core/search"
	"github.com/regex/regex/internal/strategy"
	"github.com/regex/regex/internal/testkit/trial"
)

// recorded lists the captures of each match, as a search that keeps them all finds them.
func recorded(t *testing.T, p *Pattern, text string) (all []string) {
	var series strategy.Series
	series.Cursor = strategy.Cursor{Request: strategy.Request{Text: text, Last: len(text), Flags: search.History}, Stepping: strategy.LikeDotNet}
	series.Reset(p.compiled.narrow, nil)
	defer series.Release()
	indexes := make([]int, len(text)+1)
	for offset := range len(text) {
		indexes[offset+1] = indexes[offset]
		if utf8.RuneStart(text[offset]) {
			indexes[offset+1]++
		}
	}
	for {
		if outcome, err := series.Next(); err != nil {
			t.Fatal(err)
		} else if outcome != strategy.Matched {
			return all
		}
		groups := make([][]span, p.Groups().Len())
		for slot := range groups {
			offsets := series.Spans()[2*slot : 2*slot+2]
			if series.HasHistory() {
				offsets = series.AppendHistory(nil, slot)
			} else if offsets[0] < 0 {
				continue
			}
			for pair := range slices.Chunk(offsets, 2) {
				groups[slot] = append(groups[slot], span{indexes[pair[0]], indexes[pair[1]] - indexes[pair[0]]})
			}
		}
		all = append(all, fmt.Sprint(groups))
	}
}

// Some groups are read at once, and the others in reverse, after the runes have changed.
func TestGroupsAreTheSameWheneverTheyAreRead(t *testing.T) {
	matches := 0
	for seed := range uint64(trial.Count(600)) {
		r := rand.New(rand.NewPCG(seed, 1))
		expr := []string{"", "", `\G`}[r.IntN(3)] + "(" + randomPattern(r, 2) + ")" + []string{"", "+"}[r.IntN(2)]
		flags := []Flags{0, 0, RightToLeft}[r.IntN(3)]
		p, err := Compile(expr, Options{Flags: flags})
		if err != nil {
			continue
		}
		text := string(randomRunes(r, 30))
		if p.compiled.narrow.First.Linear && r.IntN(4) == 0 && !strings.Contains(expr, "(?") {
			text = strings.Repeat(text, eagerBytes/len(text)+2)
		}
		want := recorded(t, &p, text)
		matches += len(want)
		for _, in := range []Input{String(text), Runes([]rune(text))} {
			var records []*record
			stepAll(t, &p, in, -1, false, func(_ *Search, m *record) {
				records = append(records, m)
				if r.IntN(20) == 0 {
					captures(m)
				}
			})
			clear(in.runes)
			got := make([]string, len(records))
			for i, m := range slices.Backward(records) {
				got[i] = captures(m)
			}
			if !slices.Equal(got, want) {
				t.Fatalf("seed %d: %#q with flags %#x on %.100q:\n got %.300s\nwant %.300s", seed, expr, flags, text, got, want)
			}
		}
	}
	if matches < 1000 {
		t.Errorf("only %d matches were compared", matches)
	}
}

func TestSteppingIsLinearThoughHistoriesAreNot(t *testing.T) {
	work := func(digits int) (steps int64) {
		matches := 0
		stepAll(t, mustCompile(t, `\B(?=(\d{3})+(?!\d))`, 0), String(strings.Repeat("1", digits)), -1, false, func(s *Search, r *record) {
			matches++
			if r.found != nil || s.running && s.series.HasHistory() {
				t.Fatal("the groups were found before anyone asked")
			}
			steps = s.series.Steps()
		})
		if matches != digits/3-1 {
			t.Errorf("%d digits have %d matches", digits, matches)
		}
		return steps
	}
	if small, large := work(6000), work(96000); small < 1000 || large > 32*small {
		t.Errorf("the work grows from %d to %d", small, large)
	}
}
