package analysis_test

import (
	"os"
	"strings"
	"testing"
	"unicode/utf8"

	"pgregory.net/rapid"

	"github.com/regex/regex/internal/analysis"
	"github.com/regex/regex/internal/testkit/gen"
	"github.com/regex/regex/internal/testkit/trial"
	"github.com/regex/regex/parse"
)

func TestMain(m *testing.M) {
	trial.SetDefaults(2000)
	os.Exit(m.Run())
}

func survey(t *testing.T, pattern string) *analysis.Survey {
	return analysis.NewSurvey(trial.Parse(t, pattern, 0))
}

func TestEveryMatchFitsTheFacts(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		tr := trial.Draw(t, gen.All)
		s := analysis.NewSurvey(tr.Tree)
		least, most := s.MinLength(), s.Longest(tr.Tree.Root, utf8.UTFMax)
		prefix, _ := analysis.Prefixer{Chars: s.Chars, Enough: 100, Skips: analysis.Anchors}.Node(tr.Tree.Root)
		for range 4 {
			text := tr.Subject()
			for _, at := range tr.Boundaries(text) {
				_, end, ok := tr.Search(text, at, at)
				if !ok {
					continue
				}
				if end-at < least || end-at > most || !strings.HasPrefix(text[at:], prefix) {
					t.Fatalf("%v matches %q at %d to %d, but is %d to %d long and starts with %q", tr, text, at, end, least, most, prefix)
				}
			}
		}
	})
}

func TestPrefixes(t *testing.T) {
	for _, c := range []struct {
		pattern string
		enough  int
		want    string
		whole   bool
	}{
		{`a(b)[c]{2}`, 100, "abcc", true},
		{`a(b)[c]{2}`, 0, "a", false},
		{`abé|abè`, 100, "ab", false},
		{`(?i)12a`, 100, "12", false},
		{`(?:ab){1000}`, 100, "ab", false},
		{`^ab`, 100, "", false},
	} {
		s := survey(t, c.pattern)
		if got, whole := (analysis.Prefixer{Chars: s.Chars, Enough: c.enough}).Node(s.Tree.Root); got != c.want || whole != c.whole {
			t.Errorf("%#q up to %d: got %q, %v", c.pattern, c.enough, got, whole)
		}
	}
}

func TestWhatTheKindsOfNodeTell(t *testing.T) {
	for _, c := range []struct {
		pattern                 string
		ignoresOrigin, monotone bool
	}{
		{`(?m)^(a|b)+?`, true, true},
		{`a$`, true, false},
		{`a++`, true, false},
		{`(?<=a)(b)\1(*:m)`, true, false},
		{`a|\Gb`, false, false},
		{`a(*SKIP)b`, false, false},
	} {
		if s := survey(t, c.pattern); s.IgnoresOrigin() != c.ignoresOrigin || s.IsMonotone() != c.monotone {
			t.Errorf("%#q: ignores its origin %v, monotone %v", c.pattern, s.IgnoresOrigin(), s.IsMonotone())
		}
	}
}

func TestAnchorsAtEitherEnd(t *testing.T) {
	for pattern, want := range map[string][2]bool{
		`(^a|\Ab)+c$`: {true, true}, `(?=^)a(?=\z)`: {true, true}, `^a|b$`: {false, false}, `(?m)^a$`: {false, false}, `(?:^a)?$`: {false, true},
	} {
		s := survey(t, pattern)
		if got := [2]bool{analysis.StartsWith(s.Tree.Root, analysis.TextStart), s.EndsSubject()}; got != want {
			t.Errorf("%#q: got %v, want %v", pattern, got, want)
		}
	}
}

func TestTheFirstBytesOfAClassDependOnTheEncoding(t *testing.T) {
	set := trial.Parse(t, `[aé]`, 0).Root.Set
	for flags, want := range map[parse.Flags]string{0: `[a\xC3]`, parse.Bytes: `[a\xE9]`} {
		if got := analysis.CharsOf(&parse.Tree{Flags: flags}).FirstBytes(set).String(); got != want {
			t.Errorf("flags %#x: got %s, want %s", flags, got, want)
		}
	}
}
