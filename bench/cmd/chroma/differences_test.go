package main

import (
	"strings"
	"testing"

	"github.com/dlclark/regexp2/v2"

	"github.com/regex/regex"
)

// TestDifferencesInTheGuide holds docs/from-regexp2.md to both engines. Each
// answer is the first match's groups, joined by commas.
func TestDifferencesInTheGuide(t *testing.T) {
	const rejected, none = "rejected", "no match"
	tests := []struct{ pattern, subject, theirs, ours string }{
		{`\w`, "é", "é", none},
		{`(?<n>a)(b)`, "ab", "ab,b,a", "ab,a,b"},
		{`\v`, "\n", none, "\n"},
		{`a{,2}`, "aa{,2}", "a{,2}", "aa"},
		{`[a-z-[aeiou]]`, "ab]", "b", "b]"},
		{`\p{Greek}`, "\u0342", none, "\u0342"},
		{`(?<=a\s+)b`, "a b", "b", rejected},
		{`\u0061`, "a", "a", rejected},
		{`(?<n>a)|(?<n>b)`, "b", "b,b", rejected},
		{`(?J)(?<n>a)|(?<n>b)`, "b", rejected, "b,,b"},
		{`(?<o>a)(?<-o>b)`, "ab", "ab,", rejected},
		{`(?<2>a)`, "a", "a,a", rejected},
		{`(?(a)a|b)`, "b", "b", rejected},
		{`a\b?`, "a", "a", rejected},
		{`[\w-.]`, "-", "-", rejected},
		{`\p{Letter}`, "a", "a", rejected},

		// The replacements that the guide suggests.
		{`\x0b`, "\n\v", "\v", "\v"},
		{`(?![aeiou])[a-z]`, "ab]", "b", "b"},
		{`\p{sc=Greek}`, "\u0342", rejected, none},
		{`(?<=a\s{1,20})b`, "a b", "b", "b"},
		{`a\s+\Kb`, "a b", rejected, "b"},
		{`(?|(?<n>a)|(?<n>b))`, "b", rejected, "b,b"},
		{`\((?:[^()]++|(?R))*\)`, "(a(b))", rejected, "(a(b))"},
		{`(?(?=a)a|b)`, "b", "b", "b"},
	}
	for _, test := range tests {
		theirs, ours := rejected, rejected
		if re, err := regexp2.Compile(test.pattern); err == nil {
			m, err := re.FindStringMatch(test.subject)
			if err != nil {
				t.Fatal(err)
			}
			theirs = none
			if m != nil {
				var groups []string
				for _, g := range m.Groups() {
					groups = append(groups, g.String())
				}
				theirs = strings.Join(groups, ",")
			}
		}
		if re, err := regex.Compile(test.pattern); err == nil {
			ours = none
			if groups := re.FindStringSubmatch(test.subject); groups != nil {
				ours = strings.Join(groups, ",")
			}
		}
		if theirs != test.theirs || ours != test.ours {
			t.Errorf("%s on %q: regexp2 %q and ours %q, want %q and %q", test.pattern, test.subject, theirs, ours, test.theirs, test.ours)
		}
	}
}
