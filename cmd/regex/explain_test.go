package main

import (
	"io"
	"strings"
	"testing"

	"github.com/regex/regex"
	"github.com/regex/regex/cmd/regex/internal/display"
)

var carets = regex.MustCompile(`(?m)^(?: +\d+ \| |    )(.*)\n( +)\^\n`)

// why returns the lines of the pattern and the subject with a | for each caret, and
// the sentence.
func why(t *testing.T, args ...string) string {
	t.Helper()
	stdout, stderr, status := execute(append([]string{"explain"}, args...), "")
	found := carets.FindAllStringSubmatchIndex(stdout, -1)
	if status != 1 || stderr != "" || len(found) != 2 {
		t.Errorf("%.100q: status %d, %q and\n%s", args, status, stderr, stdout)
		return ""
	}
	var parts []string
	for _, at := range found {
		cut := at[2]
		for _, c := range stdout[at[2]:at[3]] {
			if display.Width(stdout[at[0]:cut]+string(c)) > at[5]-at[4] {
				break
			}
			cut += len(string(c))
		}
		parts = append(parts, stdout[at[2]:cut]+"|"+stdout[cut:at[3]])
	}
	return strings.Join(parts, "  ") + "  " + strings.TrimSpace(stdout[found[1][1]:])
}

func TestExplainPointsToWhatFailed(t *testing.T) {
	for _, tt := range []struct{ options, pattern, subject, want string }{
		{"", `(\w+)@\w+\.(com|net)`, "a_long_word b@x.org", "(\\w+)@\\w+\\.(|com|net)  a_long_word b@x.|org  expected `com` or `net`, found `org`"},
		{"", `^.*foo\d+$`, "a foo12f z", "^.*foo\\d+|$  a foo12|f z  expected the end of the subject, found `f z`"},
		{"", `^.*foobar`, "a foobaz z", "^.*fooba|r  a fooba|z z  expected `r`, found `z`"},
		{"", `^\d+(\.\d+)?$`, "12.x", "^\\d+(\\.|\\d+)?$  12.|x  expected a digit, found `x`"},
		{"", `^(?:\d{1,3}\.){3}\d`, "1.2.3", "^(?:\\d{1,3}|\\.){3}\\d  1.2.3|  expected `.`, found the end of the subject"},
		{"", `\d{4}-`, "on 202-", "|\\d{4}-  on 202|-  expected a digit (`\\d{4}` needs 4, and has 3), found `-`"},
		{"", `^(?=.*\d)\w+$`, "abc", "^|(?=.*\\d)\\w+$  |abc  expected what `(?=.*\\d)` asks for ahead, found `abc`"},
		{"", `^(?=.*\d)\w\w$`, "1bcd", "^(?=.*\\d)\\w\\w|$  1b|cd  expected the end of the subject, found `cd`"},
		{"", `@(?!spam)`, "a@spam", "@|(?!spam)  a@|spam  expected nothing that `(?!spam)` forbids ahead, found `spam`"},
		{"", `(?<=\$)\d+`, "is 12", "|(?<=\\$)\\d+  is |12  expected what `(?<=\\$)` asks for behind, found `is `"},
		{"", `\bcat`, "a concat", "|\\bcat  a con|cat  expected a word boundary, found none between `n` and `c`"},
		{"", `^(\w+) \1`, "hello help", "^(\\w+) |\\1  hello hel|p  expected `lo` to repeat group 1, found `p`"},
		{"", `^(a)?\1`, "b", "^(a)?|\\1  |b  expected the text of group 1, which is not set"},
		{"", `^(<(?1)?>)!`, "<<>>?", "^(<(?1)?>)|!  <<>>|?  expected `!`, found `?`"},
		{"", `<(?R)?>`, "<<x", "|<(?R)?>  <<|x  expected `<` or `>`, found `x`"},
		{"", `^(a)?(?(1)b|c)`, "ax", "^(a)?(?(1)|b|c)  a|x  expected `b`, found `x`"},
		{"", `^a++a`, "aa", "^a++|a  aa|  expected `a`, found the end of the subject"},
		{"", `a(?C1)b`, "ac", "a(?C1)|b  a|c  expected `b`, found `c`"},
		{"", `^a\Rb`, "a b", "^a|\\Rb  a| b  expected `\\R`, found ` `"},
		{"", `^a\z`, "a\n", "^a|\\z  a|\\n  expected the end of the subject, found `\\n`"},
		{"", `日本\x{8a9e}です`, "これは日本語だ", "日本\\x{8a9e}|です  これは日本語|だ  expected `です`, found `だ`"},
		{"", `\Qa.b\E\x41\.c`, "a.bA.d", "\\Qa.b\\E\\x41\\.|c  a.bA.|d  expected `c`, found `d`"},
		{"", "(?x) a \\. b # c\n de", "a.bdx", " d|e  a.bd|x  expected `e`, found `x`"},
		{"-iF", `a\bc`, `A\BD`, "a\\b|c  A\\B|D  expected `c` in any case, found `D`"},
		{"-x", `a|b`, "ab", "a|b|  a|b  expected the end of the subject, found `b`"},
		{"-M", `a$\n^b`, "a\nc", "a$\\n^|b  a\\n|c  expected `b`, found `c`"},
		{"--right-to-left", `ab\.c`, "xb.c", "|ab\\.c  x|b.c  expected `a`, found `x`"},
		{"--dialect=php", `/a\.b/i`, "A.c", "a\\.|b  A.|c  expected `b` in any case, found `c`"},
		{"--dialect=posix", `ax+?[^b]c`, "a\nc", "ax+?|[^b]c  a|\\nc  expected any character but \\n b, found `\\n`"},
		{"--dialect=dotnet", `a(?<-o>b)(?<o>c)`, "abc", "a|(?<-o>b)(?<o>c)  ab|c  expected a capture of group 1 to take back, found none"},
	} {
		if got := why(t, append(words(tt.options), tt.pattern, "-t", tt.subject)...); got != tt.want {
			t.Errorf("got  %s\nwant %s", got, tt.want)
		}
	}
}

func TestExplainInEveryDialect(t *testing.T) {
	for _, d := range dialects {
		const want = "^([a-z]+)@([a-z]+)\\.|com$  bob@example.|org  expected `com`, found `org`"
		if got := why(t, "--dialect="+d.syntax.String(), `^([a-z]+)@([a-z]+)\.com$`, "-t", "bob@example.org"); got != want {
			t.Errorf("%v: got %s", d.syntax, got)
		}
	}
}

func TestExplainBoundsItsWork(t *testing.T) {
	subject := strings.Repeat("a", 20000) + "! bob@example.org"
	for pattern, want := range map[string]string{
		`^(a+)+$`:                 "expected the end of the subject, found `! bob@example.org`",
		`\w+@\w+\.com`:            "expected `com`, found `org`",
		`(?:a{1,30}){1,30}\d`:     "may get further.",
		`^(?:(?=(a))\1|\1\1)*a\d`: "may get further.",
	} {
		if got := why(t, pattern, "-t", subject); !strings.HasSuffix(got, want) {
			t.Errorf("%s: got %s", pattern, got)
		}
	}
	stdout, stderr, status := execute([]string{"explain", "--match-limit=1k", `^(a*)(a*)\1\2[^a]b`, "-t", subject}, "")
	if status != 2 || !strings.HasPrefix(stdout, "The search gave up. The attempt") || !strings.Contains(stderr, "step limit") {
		t.Errorf("status %d, %q and\n%s", status, stderr, stdout)
	}
}

func TestTrace(t *testing.T) {
	for args, want := range map[string]string{
		"--trace=3 (a+)+b -t aaaa":                "     3       4  b     after backtracking, fails: expected `b`, found the end of the subject\nOnly the first 3 steps",
		"--trace (a+)+b -t aaaaaaaaaaaaaaaaaaaaa": "\nOnly the first 200 steps",
		`--trace x\Ky -t axy`:                     "at offset 1\n  STEP  OFFSET  ITEM  RESULT\n     1       1  x     matches `x`\n     2       2  y     matches `y`\nThe attempt matches.\n",
		"--trace --right-to-left ab -t ab.ab..":   "     1       5  ab    matches `ab`\nThe attempt matches.\n",
		"--trace (?!b)a -t a":                     "(?!b)  looks ahead\n     2       0    b    fails: expected `b`, found `a`\n     3       0  (?!b)  holds\n",
		"--trace 語+x -t 語":                        "     1       0  語+   matches `語`\n     2       3  x     fails",
	} {
		if stdout, stderr, _ := execute(words("explain "+args), ""); !strings.Contains(stdout, want) || stderr != "" {
			t.Errorf("%s: %q and\n%s", args, stderr, stdout)
		}
	}
}

func TestMatchPointsToExplainOnATerminal(t *testing.T) {
	for _, tt := range []struct {
		args           string
		terminal, want bool
	}{{"match a -t b", true, true}, {"match a -t b", false, false}, {"match a -t a", true, false}, {"match a", true, false}} {
		var stderr strings.Builder
		c := testConsole("", io.Discard, &stderr)
		c.outIsTerminal = tt.terminal
		run(words(tt.args), c)
		if strings.Contains(stderr.String(), "regex explain") != tt.want {
			t.Errorf("%+v: got %q", tt, stderr.String())
		}
	}
}
