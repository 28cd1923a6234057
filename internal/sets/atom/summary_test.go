package atom

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/regex/regex/internal/analysis/superset"
	"github.com/regex/regex/internal/core/scan"
	"github.com/regex/regex/parse"
)

// format writes c as a pattern, with ~ for a Look, G for an Origin and % for a large set.
func format(c Code) (text string) {
	for c != "" {
		var item Item
		switch item, c = c.Cut(); item.Op() {
		case superset.Byte:
			text += formatSet(item.Set())
		case superset.Look:
			text += "~"
		case superset.Origin:
			text += "G"
		case superset.Alt:
			var branches []Code
			for rest := item.Sub(); rest != ""; {
				item, rest = rest.Cut()
				branches = append(branches, item.Sub())
			}
			text += formatAny(branches)
		case superset.Repeat:
			body, least, most := item.Repeat()
			text += strings.Replace(fmt.Sprintf("%s{%d,%d}", format(body), least, most), fmt.Sprint(superset.Unbounded), "", 1)
		}
	}
	return text
}

func formatSet(set scan.ByteSet) string {
	switch members := slices.Collect(set.All()); {
	case len(members) == 1:
		return string(members)
	case len(members) <= 3:
		return "[" + string(members) + "]"
	}
	return "%"
}

func formatAny(codes []Code) string {
	var texts []string
	for _, c := range codes {
		texts = append(texts, format(c))
	}
	if len(texts) == 1 {
		return texts[0]
	}
	return "(" + strings.Join(texts, "|") + ")"
}

func formatAtom(a Atom) string {
	var codes []Code
	for _, form := range a.Forms {
		codes = append(codes, form.Code)
	}
	return formatAny(codes)
}

func summarize(t *testing.T, pattern string, goOn func() bool) *Summary {
	t.Helper()
	tree, err := parse.Parse(pattern, parse.Options{Flags: parse.Bytes})
	if err != nil {
		t.Fatal(err)
	}
	return NewExtractor().Summarize(tree, goOn)
}

func TestClauses(t *testing.T) {
	for pattern, want := range map[string]string{
		`(Firefox)/(\d+)\.(\d+)(?:\.(\d+)|)`: `Firefox/%{1,}.% suffices`,
		`(?i)\bab`:                           `~[Aa][Bb] suffices`,
		`(?<=user=)\w+(?=;x)`:                `user= & ;x`,
		`(?<=key)=(?=value)`:                 `key=value suffices`,
		`^(?=.*alpha)(?=.*quux)`:             `quux & alpha`,
		`(["'])word\1`:                       `["']word["']`,
		`foo(?!bar)`:                         `foo`,
		`id=(?:jazz\w+x|fuzz)`:               `(id=fuzz|id=jazz)`,
		`first.*last|other`:                  `first & last; other suffices`,
		`"\w*"(*SKIP)(*F)|word`:              `word`,
		`start(*ACCEPT)never`:                `start`,
		`x*`:                                 ` suffices`,
		`(*F)`:                               ``,
	} {
		s := summarize(t, pattern, nil)
		var clauses []string
		for _, c := range s.Clauses {
			var atoms []string
			for _, a := range c.Atoms {
				atoms = append(atoms, formatAtom(a))
			}
			text := strings.Join(atoms, " & ")
			if c.Exact && s.Certainty == superset.Always {
				text += " suffices"
			}
			clauses = append(clauses, text)
		}
		if got := strings.Join(clauses, "; "); got != want {
			t.Errorf("%s: got %s; want %s", pattern, got, want)
		}
	}
}

func TestPrefixes(t *testing.T) {
	for pattern, want := range map[string]string{
		`\w+(?=\()`:    `%{1,}~`,
		`[a-z_]\w*`:    `%`,
		`"[^"]*"`:      `("%|"")`,
		`(?=if|do)\w+`: `(if|do)`,
		`(?<=ab)c`:     `~c`,
		`\Gx|y`:        `(Gx|y)`,
		`\d{1,1000}px`: `%{1,}px`,
	} {
		if got := formatAny(summarize(t, pattern, nil).Prefix); got != want {
			t.Errorf("%s: got %s; want %s", pattern, got, want)
		}
	}
}

func TestCallsAndRepeatsDoNotBlowASummaryUp(t *testing.T) {
	var calls, repeats strings.Builder
	calls.WriteString(`(ab)`)
	for i := 1; i < 60; i++ {
		fmt.Fprintf(&calls, `((?%d)(?%d))`, i, i)
	}
	for i := range 2000 {
		fmt.Fprintf(&repeats, `|%d-{60}`, i)
	}
	for _, pattern := range []string{calls.String(), repeats.String()[1:], `(?:(?:(?:ab){1000}c){1000}d){1000}`} {
		s := summarize(t, pattern, nil)
		size := len(formatAny(s.Prefix))
		for _, c := range s.Clauses {
			for _, a := range append(c.Atoms, cmp.Or(c.WithClasses, new(Clause)).Atoms...) {
				size += len(formatAtom(a))
			}
		}
		if most := 20*len(pattern) + 2000; size > most {
			t.Errorf("%.40s: the size is %d; want at most %d", pattern, size, most)
		}
	}
}

func TestALeadBoundsTheTextUpToTheEndOfItsAtom(t *testing.T) {
	for pattern, want := range map[string]string{
		`quiz`:                  `[iquz] 4`,
		`[a-c]{0,50}?quiz.*`:    `[a-ciquz] 54`,
		`[a-c]+-quiz`:           `[\-a-ciquz] any`,
		`quiz[a-z ]{0,30}e`:     `[iquz] 4`,
		`e[a-z ]{0,30}quiz`:     `[ a-z] 35`,
		`a(?=[b-z ]{0,9}quiz)x`: `[ a-z] 14`,
	} {
		lead := summarize(t, pattern, nil).Clauses[0].Atoms[0].Lead
		if got := strings.Replace(fmt.Sprint(lead.Bytes, " ", lead.Max), fmt.Sprint(superset.Unbounded), "any", 1); got != want {
			t.Errorf("%s: got %s; want %s", pattern, got, want)
		}
	}
}

func TestALargePatternCanBeGivenUp(t *testing.T) {
	pattern, polls := strings.Repeat(`ab+c.*d|`, 5000)+"e", 0
	summarize(t, pattern, func() bool { polls++; return true })
	if polls < 20 {
		t.Errorf("goOn was called %d times", polls)
	}
	for patience := range 20 {
		left := patience * polls / 20
		if s := summarize(t, pattern, func() bool { left--; return left >= 0 }); s != nil || left != -1 {
			t.Errorf("got a summary: %v; goOn was refused %d times", s != nil, -left)
		}
	}
}
