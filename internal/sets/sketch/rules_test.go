package sketch

import (
	"fmt"
	"strings"
	"testing"

	"github.com/regex/regex/parse"
)

// format writes e as a pattern, with ~ for a Look, G for an Origin and % for a large set.
func format(e *Expr) string {
	var parts []string
	for _, sub := range e.Sub {
		parts = append(parts, format(sub))
	}
	switch e.Op {
	case Byte:
		var members []byte
		for b := range e.Set.All() {
			members = append(members, b)
		}
		switch {
		case len(members) == 1:
			return string(members)
		case len(members) > 3:
			return "%"
		}
		return "[" + string(members) + "]"
	case Look:
		return "~"
	case Origin:
		return "G"
	case Seq:
		return strings.Join(parts, "")
	case Alt:
		return "(" + strings.Join(parts, "|") + ")"
	case Repeat:
		return strings.Replace(fmt.Sprintf("%s{%d,%d}", parts[0], e.Min, e.Max), fmt.Sprint(Unbounded), "", 1)
	}
	return "peek"
}

func draw(t *testing.T, pattern string) (*Pad, Sketch) {
	t.Helper()
	tree, err := parse.Parse(pattern, parse.Options{Flags: parse.Bytes})
	if err != nil {
		t.Fatal(err)
	}
	pad := NewPad()
	return pad, pad.Draw(tree)
}

func TestRules(t *testing.T) {
	for pattern, want := range map[string]string{
		`(Firefox)/(\d+)\.(\d+)(?:\.(\d+)|)`: `Firefox/%{1,}.% suffices`,
		`(?i)\bab`:                           `~[Aa][Bb] suffices`,
		`(?<=user=)\w+(?=;x)`:                `user= & ;x`,
		`(?<=key)=(?=value)`:                 `key=value suffices`,
		`^(?=.*alpha)(?=.*quux)`:             `quux & alpha`,
		`(["'])word\1`:                       `["']word["']`,
		`foo(?!bar)`:                         `foo`,
		`id=(?:jazz\w+x|fuzz)`:               `(id=jazz|id=fuzz)`,
		`first.*last|other`:                  `first & last; other suffices`,
		`"\w*"(*SKIP)(*F)|word`:              `word`,
		`start(*ACCEPT)never`:                `start`,
		`x*`:                                 ` suffices`,
		`(*F)`:                               ``,
	} {
		pad, s := draw(t, pattern)
		var rules []string
		for _, r := range pad.Rules(s) {
			var clues []string
			for _, clue := range r.Clues {
				clues = append(clues, format(clue))
			}
			text := strings.Join(clues, " & ")
			if r.Exact && s.Certainty == Always {
				text += " suffices"
			}
			rules = append(rules, text)
		}
		if got := strings.Join(rules, "; "); got != want {
			t.Errorf("%s: got %s; want %s", pattern, got, want)
		}
	}
}

func TestOpenings(t *testing.T) {
	for pattern, want := range map[string]string{
		`\w+(?=\()`:    `%{1,}~`,
		`[a-z_]\w*`:    `%`,
		`"[^"]*"`:      `("%|"")`,
		`(?=if|do)\w+`: `(if|do)`,
		`(?<=ab)c`:     `~c`,
		`\Gx|y`:        `(Gx|y)`,
		`\d{1,1000}px`: `%{1,}px`,
	} {
		pad, s := draw(t, pattern)
		if got := format(pad.Opening(s)); got != want {
			t.Errorf("%s: got %s; want %s", pattern, got, want)
		}
	}
}

func TestCallsAndRepeatsDoNotBlowASketchUp(t *testing.T) {
	var calls, repeats strings.Builder
	calls.WriteString(`(ab)`)
	for i := 1; i < 60; i++ {
		fmt.Fprintf(&calls, `((?%d)(?%d))`, i, i)
	}
	for i := range 2000 {
		fmt.Fprintf(&repeats, `|%d-{60}`, i)
	}
	for _, pattern := range []string{calls.String(), repeats.String()[1:], `(?:(?:(?:ab){1000}c){1000}d){1000}`} {
		pad, s := draw(t, pattern)
		size := pad.Opening(s).size
		for _, r := range pad.Rules(s) {
			for _, clue := range append(r.Clues, pad.Shape(r).Clues...) {
				size += clue.size
			}
		}
		if most := 20*len(pattern) + 2000; int(size) > most {
			t.Errorf("%.40s: the size is %d; want at most %d", pattern, size, most)
		}
	}
}
