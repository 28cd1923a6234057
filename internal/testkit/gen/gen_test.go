package gen

import (
	"math/rand/v2"
	"regexp"
	"testing"
	"unicode/utf8"
)

func TestRegularPatternsCompileAndOftenMatch(t *testing.T) {
	const total = 2000
	src := rand.New(rand.NewPCG(1, 2))
	matched := 0
	for range total {
		p := New(src, Regular.Subset(src))
		re, err := regexp.Compile(p.String())
		if err != nil {
			t.Fatal(err)
		}
		if re.MatchString(p.Subject(src)) {
			matched++
		}
	}
	if matched < total/2 || matched > total*9/10 {
		t.Errorf("%d of %d subjects match, want between 50%% and 90%%", matched, total)
	}
}

func TestFeatureAppearsOnlyWhenSelected(t *testing.T) {
	tests := []struct {
		feature Features
		sign    string
	}{
		{Anchors, `\\b`},
		{Lazy, `[a-c]\*\?`},
		{Counted, `\{\d,\d\}`},
		{InlineOptions, `\(\?i`},
		{NonASCII, `[^\x00-\x7f]`},
		{Atomic, `\(\?>`},
		{Escapes, `\\K`},
		{Newlines, `\(\*CRLF\)`},
		{Backrefs, `\\g\{`},
		{Conditionals, `\(\?\(`},
		{Verbs, `\(\*THEN`},
		{NonAtomic, `\(\*napla:`},
		{ScanSubstring, `\(\*scs:`},
		{ScriptRuns, `\(\*sr:`},
		{BranchReset, `\(\?\|`},
		{DuplicateNames, `\(\?<d>`},
		{ReturnedCaptures, `\(\?\d\(`},
	}
	for _, test := range tests {
		sign := regexp.MustCompile(test.sign)
		src := rand.New(rand.NewPCG(3, 4))
		seen := false
		for range 300 {
			seen = seen || sign.MatchString(New(src, test.feature).String())
			if p := New(src, All&^test.feature); sign.MatchString(p.String()) {
				t.Fatalf("%s has %s though its feature is off", p, sign)
			}
		}
		if !seen {
			t.Errorf("no pattern has %s though its feature is on", sign)
		}
	}
}

func TestSubjectsAreValidText(t *testing.T) {
	src := rand.New(rand.NewPCG(5, 6))
	for range 1000 {
		if s := New(src, All).Subject(src); !utf8.ValidString(s) {
			t.Fatalf("subject %q is not valid UTF-8", s)
		}
		if s := New(src, All&^NonASCII).Subject(src); utf8.RuneCountInString(s) != len(s) {
			t.Fatalf("subject %q is not ASCII", s)
		}
	}
}

func TestLowestChoicesGiveTheSimplestPair(t *testing.T) {
	src := SourceFunc(func(int) int { return 0 })
	p := New(src, All.Subset(src))
	if pattern, subject := p.String(), p.Subject(src); pattern != "a" || subject != "a" {
		t.Errorf("got %q and %q, want a and a", pattern, subject)
	}
}
