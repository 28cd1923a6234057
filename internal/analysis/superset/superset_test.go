package superset_test

import (
	"fmt"
	"os"
	"testing"

	"pgregory.net/rapid"

	"github.com/regex/regex/internal/analysis"
	"github.com/regex/regex/internal/analysis/superset"
	"github.com/regex/regex/internal/testkit/gen"
	"github.com/regex/regex/internal/testkit/trial"
)

func TestMain(m *testing.M) {
	trial.SetDefaults(2000)
	os.Exit(m.Run())
}

func TestEveryMatchFitsTheOpening(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		tr := trial.Draw(t, gen.All)
		b := superset.Builder{ForDFA: rapid.Bool().Draw(t, "forDFA")}
		root, _ := b.Widen(analysis.NewSurvey(tr.Tree))
		opening := root.Opening()
		for range 4 {
			text := tr.Subject()
			for _, at := range tr.Boundaries(text) {
				_, _, ok := tr.Search(text, at, at)
				for i, set := range opening {
					if ok && (at+i == len(text) || !set.Has(text[at+i])) {
						t.Fatalf("%v matches %q at %d, but its opening is %v", tr, text, at, opening)
					}
				}
			}
		}
	})
}

func TestTheOpeningEndsWhereAPathCanSucceedOrShow(t *testing.T) {
	for pattern, want := range map[string]string{
		`ab|cde`:               `[[ac] [bd]]`,
		`(?i)a\b(?!x)\d{2}`:    `[[Aa] [0-9] [0-9]]`,
		`a+b`:                  `[[a] [ab]]`,
		`[aé]b`:                `[[a\xC3] [b\xA9]]`,
		`(?1)c(?(DEFINE)(ab))`: `[[a] [b] [c]]`,
		`(?:ab){60000}`:        `[[a] [b] [a] [b] [a] [b] [a] [b] [a] [b] [a] [b]]`,
		`(?:a?){60000}b`:       `[[ab]]`,
		`(a)b\1c`:              `[[a] [b] [a] [c]]`,
		`ab(*COMMIT)c`:         `[[a] [b]]`,
		`a(?=b(*SKIP))bc`:      `[[a]]`,
		`((?:(?1)|(?1))?)a`:    `[]`,
	} {
		root, _ := new(superset.Builder).Widen(analysis.NewSurvey(trial.Parse(t, pattern, 0)).Skippable())
		if got := fmt.Sprint(root.Opening()); got != want {
			t.Errorf("%#q: got %s, want %s", pattern, got, want)
		}
	}
}

func TestCertainty(t *testing.T) {
	for pattern, want := range map[string]superset.Certainty{
		`^a(b|[α-ο])+(?=cd)`: superset.Always, `a.b`: superset.IfPlain, `a$`: superset.IfPlain,
		`(a)\1`: superset.Never, `(?>ab|a)b`: superset.Never, `a(?!bc)`: superset.Never,
	} {
		if _, got := new(superset.Builder).Widen(analysis.NewSurvey(trial.Parse(t, pattern, 0))); got != want {
			t.Errorf("%#q: got %d, want %d", pattern, got, want)
		}
	}
}
