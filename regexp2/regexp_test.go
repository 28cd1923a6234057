package regexp2_test

// These tests are about where version 1 differs from version 2, whose tests cover what
// they share.

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/regex/regex/regexp2"
	"github.com/regex/regex/regexp2/syntax"
)

func TestMatches(t *testing.T) {
	for _, test := range []struct {
		pattern       string
		options       regexp2.RegexOptions
		subject, want string // the index and the groups of each match
	}{
		{`(?<n>\w)(\d)?`, regexp2.Compiled, "é1 b", "0:é1,1,é 3:b,,b"},
		{`σ|s`, regexp2.IgnoreCase, "ςſΣ", "2:Σ"},
		{`(?ud)\Q\R`, regexp2.RE2, "QR", "0:QR"},
		{`..`, 0, "\xffa", "0:\uFFFDa"},
		{`(?:a(b)?)+`, regexp2.ECMAScript, "aba", "0:aba,b"},
		{`\A\p{L}\1(.)\k\<a>$`, regexp2.ECMAScript, "é\u2028k<a>", "0:é\u2028k<a>,\u2028"},
		{`(a)\18|a.|[]`, regexp2.ECMAScript, "a\ra\x018", "2:a\x018,a"},
		{`\u{1F600}`, regexp2.ECMAScript | regexp2.Unicode, "😀", "0:😀"},

		// The original gets these wrong.
		{`\G`, 0, "ab", "0:"},
		{`a?`, regexp2.RightToLeft, "ab", "2: 0:a 0:"},
		{`(?(a)b)`, 0, "", "0:"},
		{`\b`, regexp2.ECMAScript, "é", ""},
		{`[u-\uAAAA]`, regexp2.IgnoreCase, "k", "0:k"},
		{`[+-\-]`, 0, ",", "0:,"},
		{`İ`, regexp2.IgnoreCase, "i", ""},
	} {
		re, err := regexp2.Compile(test.pattern, test.options)
		if err != nil {
			t.Error(err)
			continue
		}
		inString, _ := re.FindStringMatch(test.subject)
		inRunes, _ := re.FindRunesMatch([]rune(test.subject))
		for _, m := range []*regexp2.Match{inString, inRunes} {
			var matches []string
			for ; m != nil; m, _ = re.FindNextMatch(m) {
				var groups []string
				for _, g := range m.Groups() {
					groups = append(groups, g.String())
				}
				matches = append(matches, fmt.Sprint(m.Index, ":", strings.Join(groups, ",")))
			}
			if got := strings.Join(matches, " "); got != test.want {
				t.Errorf("%#q on %q: got %q, want %q", test.pattern, test.subject, got, test.want)
			}
		}
	}
}

func TestGroups(t *testing.T) {
	re := regexp2.MustCompile(`(?<7>\w)+(?<n>!)?`, regexp2.ECMAScript)
	m, _ := re.FindStringMatchStartingAt("é ab", 2)
	if got := re.GetGroupNames(); !slices.Equal(got, []string{"0", "n", "7"}) || !slices.Equal(re.GetGroupNumbers(), []int{0, 1, 7}) {
		t.Errorf("the groups are %q", got)
	}
	if g := m.GroupByNumber(7); g.Name != "7" || g.Index != 3 || len(g.Captures) != 2 || string(g.Captures[0].Runes()) != "a" {
		t.Errorf("group 7 is %+v", g)
	}
	if g := m.GroupByName("n"); g.Length != 0 || len(g.Captures) != 0 || m.GroupByNumber(2) != nil || m.GroupCount() != 3 {
		t.Errorf("group n is %+v", g)
	}
}

func TestVersion2sSyntaxIsRejected(t *testing.T) {
	for pattern, want := range map[string]syntax.ErrorCode{
		`a*+`: syntax.ErrInvalidRepeatOp, `\Qa\E`: syntax.ErrUnrecognizedEscape, `\R`: syntax.ErrUnrecognizedEscape,
	} {
		var e *syntax.Error
		if _, err := regexp2.Compile(pattern, 0); !errors.As(err, &e) || e.Code != want || e.Expr != pattern {
			t.Errorf("%#q: got %v, want %v", pattern, err, want)
		}
	}
}

func TestReplace(t *testing.T) {
	if got, _ := regexp2.MustCompile(`a?`, regexp2.RightToLeft).Replace("ab", "<$0>", -1, -1); got != "<><a>b<>" {
		t.Errorf("from right to left: got %q", got)
	}
	re := regexp2.MustCompile(`a`, 0)
	if got, _ := re.Replace("ab", "x", -1, 0); got != "ab" {
		t.Errorf("with a count of 0: got %q", got)
	}
	if got, _ := re.ReplaceFunc("\xffa", func(m regexp2.Match) string { return fmt.Sprint(m.Index) }, -1, -1); got != "\uFFFD1" {
		t.Errorf("in invalid UTF-8: got %q", got)
	}
}

func TestTimeoutNamesTheInput(t *testing.T) {
	regexp2.SetTimeoutCheckPeriod(0)
	defer regexp2.SetTimeoutCheckPeriod(regexp2.DefaultClockPeriod)
	re := regexp2.MustCompile(`^(.*)(.*)(.*)(.*)(.*)(.*)\6\5\4\3\2\1x`, 0)
	re.MatchTimeout = 1
	subject := strings.Repeat("ab", 150) + "!x"
	if ok, err := re.MatchRunes([]rune(subject)); ok || err == nil || err.Error() != "match timeout after 1ns on input `"+subject+"`" {
		t.Errorf("got %v, %v", ok, err)
	}
}

func TestEscapeAndUnescape(t *testing.T) {
	if got, want := regexp2.Escape("a.# \a\n\x00\u0378é-"), `a\.\#\ \a\n\x00\u0378é-`; got != want {
		t.Errorf("Escape gives %s, want %s", got, want)
	}
	if got, err := regexp2.Unescape(`é\b\e\x41\u0042\x{1F600}\1011\ca\.`); got != "é\b\x1bAB😀A1\x01." || err != nil {
		t.Errorf("Unescape gives %q, %v", got, err)
	}
	for text, want := range map[string]syntax.ErrorCode{
		`\`: syntax.ErrIllegalEndEscape, `\é`: syntax.ErrUnrecognizedEscape, `\x4`: syntax.ErrTooFewHex, `\x{}`: syntax.ErrTooFewHex,
		`\x{4`: syntax.ErrMissingBrace, `\x{110000}`: syntax.ErrInvalidHex, `\c`: syntax.ErrMissingControl, `\c1`: syntax.ErrUnrecognizedControl,
	} {
		var e *syntax.Error
		if _, err := regexp2.Unescape(text); !errors.As(err, &e) || e.Code != want {
			t.Errorf("%#q: got %v, want %v", text, err, want)
		}
	}
}

func TestUnmarshalTextTakesTheDefaultOptions(t *testing.T) {
	regexp2.DefaultUnmarshalOptions = regexp2.IgnoreCase | regexp2.RightToLeft
	defer func() { regexp2.DefaultUnmarshalOptions = regexp2.None }()
	var re regexp2.Regexp
	if err := re.UnmarshalText([]byte("a")); err != nil {
		t.Fatal(err)
	}
	ok, _ := re.MatchString("A")
	if text, _ := re.MarshalText(); !ok || !re.RightToLeft() || string(text) != "a" || re.MatchTimeout != regexp2.DefaultMatchTimeout {
		t.Errorf("got %v, %q and the timeout %v", ok, text, re.MatchTimeout)
	}
}
