package regex_test

import (
	"iter"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/regex/regex"
)

// anchorSwitches are the options that each switch one kind of anchor off.
var anchorSwitches = map[string]regex.ExecOptions{
	"none":  {},
	"start": {NotSubjectStart: true},
	"end":   {NotSubjectEnd: true},
	"G":     {NotSearchStart: true},
}

func TestSwitchesTurnOffOnlyTheirOwnAnchors(t *testing.T) {
	perlish := []*regex.Dialect{regex.PCRE2, regex.PCRE8, regex.PCRE7, regex.PHP, regex.Perl, regex.Boost, regex.DotNet, regex.Oniguruma, regex.Java, regex.Go}
	withPython := append(slices.Clone(perlish), regex.Python)
	all := append(slices.Clone(withPython), regex.ECMAScript, regex.POSIX)
	for _, c := range []struct {
		pattern  string
		dialects []*regex.Dialect
		offBy    string // the switch under which it does not match
	}{
		{`\Aab`, withPython, "start"},
		{`ab\z`, withPython, "end"},
		{`ab\Z`, withPython, "end"},
		{`\Gab`, perlish, "G"},
		{`^ab`, all, ""},
		{`ab$`, all, ""},
		{`^ab$`, all, ""},
		{`\Ax|^ab`, withPython, ""},
		{`^x|\Aab`, withPython, "start"},
		{`\Aax|^ab`, withPython, ""},
		{`^ax|\Aab`, withPython, "start"},
		{`ab\z|ab$`, withPython, ""},
		{`ab(?:\z|x$)`, withPython, "end"},
		{`^(\\A)?ab`, all, ""},
		{`^(?:\Q\A\E)?ab`, []*regex.Dialect{regex.PCRE2, regex.Java, regex.Go}, ""},
		{`(?!\A)x|(?=\A)ab`, withPython, "start"},
	} {
		for _, dialect := range c.dialects {
			for _, flags := range []regex.Flags{0, regex.Multiline, regex.DollarEndOnly} {
				re, err := regex.CompileWith(c.pattern, regex.Options{Dialect: dialect, Flags: flags})
				if err != nil {
					t.Errorf("%v %#q: %v", dialect, c.pattern, err)
					continue
				}
				for name, opts := range anchorSwitches {
					for method, found := range findsByEachMethod(t, re, "ab", &opts) {
						if found != (name != c.offBy) {
							t.Errorf("%v %#q, flags %v, switch %s: %s found a match: %t", dialect, c.pattern, flags, name, method, found)
						}
					}
				}
			}
		}
	}
}

// findsByEachMethod reports whether each way of searching with options finds a match.
func findsByEachMethod(t *testing.T, re *regex.Regexp, subject string, opts *regex.ExecOptions) map[string]bool {
	ctx, set, found := t.Context(), regex.NewSet(regex.MustCompile("never"), re), map[string]bool{}
	note := func(method string, m *regex.Match, err error) {
		if err != nil {
			t.Fatalf("%#q: %s: %v", re, method, err)
		}
		found[method] = m != nil
	}
	m, err := re.ExecString(ctx, subject, opts)
	note("Exec", m, err)
	_, m, err = set.FirstString(ctx, subject, opts)
	note("Set.First", m, err)
	_, m, err = set.LeftmostString(ctx, subject, opts)
	note("Set.Leftmost", m, err)
	for method, matches := range map[string]iter.Seq2[*regex.Match, error]{
		"Matches":       re.MatchesString(ctx, subject, opts),
		"MatchesReader": re.MatchesReader(ctx, iotest.OneByteReader(strings.NewReader(subject)), opts),
	} {
		m, err := firstYielded(matches)
		note(method, m, err)
	}
	for method, matches := range map[string]iter.Seq2[regex.SetMatch, error]{
		"Set.Matches":       set.MatchesString(ctx, subject, opts),
		"Set.MatchesReader": set.MatchesReader(ctx, strings.NewReader(subject), opts),
	} {
		m, err := firstYielded(matches)
		note(method, m.Match, err)
	}
	return found
}
