package main

import (
	"strings"
	"testing"
)

func executeIn(locale string, args []string, stdin string) (stdout, stderr string) {
	var out, errOut strings.Builder
	c := testConsole(stdin, &out, &errOut)
	c.getenv = func(key string) string { return map[string]string{"LANG": locale}[key] }
	run(args, c)
	return out.String(), errOut.String()
}

func TestPatternBeyondASCIIMatchesCharactersInAUTF8Locale(t *testing.T) {
	inDirectory(t, map[string]string{"list": "zebra\nÉTÉ\n", "d/à": "x\n", "d/é": "x\n"})
	for _, tt := range []struct{ args, stdin, want string }{
		{"-ci ÉTÉ", "été\n", "1\n"},
		{"-c [é]", "à\n", "0\n"},
		{"-c [^é]", "à\n", "1\n"},
		{"-ciF ÉTÉ", "été\n", "1\n"},
		{"-ci -f list", "été\n", "1\n"},
		{"-oi -e x -e É", "xéx\n", "x\né\nx\n"},
		{"-o é{2}", "ééé\n", "éé\n"},
		{"-o é.", "éà\n", "éà\n"},
		{"-w été", "l'été\nétés\n", "l'été\n"},
		{`-o é\w+`, "élève\n", "élève\n"},
		{`--no-ucp -o é\w+`, "élève\n", "él\n"},
		{`-o \d+€`, "٣3€\n", "3€\n"},
		{`-o \p{Han}`, "a日\n", "日\n"},
		{`-c \x{20ac}`, "€\n", "1\n"},
		{"-N any -c Å", "Å\u2028Å\n", "2\n"},
		{"-N any -cF Å\u2028b", "Å\nb\nc\n", "2\n"},
		{"-O $x{20ac} é", "é\n", "€\n"},
		{"-rh --include=^[é]$ x d", "", "x\n"},
		{"--dialect=pcre7 -ci É", "é\n", "1\n"},
		{"--dialect=pcre8 -ci É", "é\n", "1\n"},
		{"--dialect=php -ci É", "é\n", "1\n"},
		{"--dialect=boost -ci É", "é\n", "1\n"},

		{"--bytes -c [é]", "à\n", "1\n"},
		{"-c ^.$", "é\n", "0\n"},
		{`-c \xE9`, "\xE9\n", "1\n"},
		{"-c \xE9", "\xE9\n", "1\n"},
		{`-o \\p.`, `\pé` + "\n", "\\p\xC3\n"},
	} {
		args := append([]string{"grep"}, strings.Split(tt.args, " ")...)
		if stdout, stderr := executeIn("fr_FR.UTF-8", args, tt.stdin); stdout != tt.want || stderr != "" {
			t.Errorf("%s: got %q and %q, want %q", tt.args, stdout, stderr, tt.want)
		}
	}
}

func TestAnotherLocaleGetsAWarningWhereItMatters(t *testing.T) {
	for args, want := range map[string]bool{
		"-i ÉTÉ": true, "[é]": true, "[^é]+": true, "é+": true, "é.": true, "-w été": true, `é\w`: true, `\p{Han}`: true,
		"-P [é]": true, "-iF É": true, `é|\xE9`: true, "-e [é] -e [à]": true, "--include=[é] x": true,

		"été": false, "-F é.": false, "^(?:é)+|à$": false, "é.*à": false, `\d+€`: false, "-i ask日本": false, "é[a-z]": false,
		"-x é": false, "^.$": false, "-u [é]": false, "--bytes [é]": false, "(*UTF)[é]": false, "--dialect=perl [é]": false,
	} {
		_, stderr := executeIn("C", words("grep "+args), "")
		if got := strings.Count(stderr, "matches bytes, not characters") == 1; got != want || !want && stderr != "" {
			t.Errorf("%s: got %q", args, stderr)
		}
	}
}

func TestModifiersOfPHPOverruleTheLocale(t *testing.T) {
	stdout, stderr := executeIn("C.UTF-8", words("grep --dialect=php -c /É/i"), "é\n")
	if stdout != "0\n" || !strings.Contains(stderr, "lacks the modifier u") {
		t.Errorf("got %q and %q", stdout, stderr)
	}
}
