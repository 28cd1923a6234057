package main

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

var grepFiles = map[string]string{
	"a":       "one foo\ntwo\n\nfoo bar foo\nthree\nfour\nfive\nsix foo\nseven",
	"b":       "nothing\nfoo\n",
	"empty":   "",
	"binary":  "x\x00foo\nfoo\n",
	"d/m.txt": "foo\n",
	"d/s/y":   "FOO\n",
	"d/z.txt": "bar\n",
	"list":    "two  \n\n^f[io]v\n",
	"records": "a1\nfoo\n\x00b\x00c\x00d\x00e1",
	"mixed":   "a\rfoo\r\nb\nc\fd\u0085e\u2028foo",
	"symbols": "-n C++\na-n café\n",
	"paths":   "b\n\nempty \n",
	"globs":   "*.txt\n",
	"filters": "^[mb]\n",
}

// checkGrep runs grep with each key, and wants status 0 and the output beside
// it, in which | ends a line and [ and ] switch colour on and off.
func checkGrep(t *testing.T, outputs map[string]string) {
	t.Helper()
	inDirectory(t, grepFiles)
	decode := strings.NewReplacer("|", "\n", "[", "\x1b[1;31m", "]", "\x1b[0m")
	for args, want := range outputs {
		check(t, []call{{args: words("grep " + args), want: decode.Replace(filepath.FromSlash(want))}})
	}
}

// The outputs in these tests are those of pcre2grep 10.47.

func TestGrepSelects(t *testing.T) {
	checkGrep(t, map[string]string{
		"foo a":              "one foo|foo bar foo|six foo|",
		"-in SEVEN a":        "9:seven|",
		"-vn o a":            "3:|5:three|7:five|9:seven|",
		"-w f\\w\\w a":       "one foo|foo bar foo|six foo|",
		"-x t..|foo a":       "two|",
		"-e two -e (e)\\1 a": "two|three|",
		"-f list -e seven a": "two|five|seven|",
		"-vf empty b":        "nothing|foo|",
		"-m2 foo a":          "one foo|foo bar foo|",
		"-cvm2 foo a":        "2|",
		"-q foo a":           "",
		"-c -e=|^$ a":        "1|",
		"-c -- -o1|two a":    "1|",
	})
}

func TestGrepLineIsAloneWithItsPattern(t *testing.T) {
	checkGrep(t, map[string]string{
		`-n o\s+\w a`:             "4:foo bar foo|",
		`-n \At.*o\z a`:           "2:two|",
		`-n (?<![\s\S])s a`:       "8:six foo|9:seven|",
		`-n ee(?![\s\S]) a`:       "5:three|",
		`-n two\s*+$ a`:           "2:two|",
		`-n (?s)^f.*e$ a`:         "7:five|",
		`-n \Gt a`:                "2:two|5:three|",
		`-n o(*SKIP)(*F)|^.... b`: "1:nothing|",
		`-n ^\X{3}$ a`:            "2:two|",
		`-n ^$ a b`:               "a:3:|",
	})
}

func TestGrepNamesAndCounts(t *testing.T) {
	checkGrep(t, map[string]string{
		"six a b":          "a:six foo|",
		"-h six a b":       "six foo|",
		"-H six a":         "a:six foo|",
		"-c foo a b empty": "a:3|b:1|empty:0|",
		"-ch foo a b":      "3|1|",
		"-cl foo a empty":  "a:3|",
		"-cL foo a empty":  "empty|",
		"-l foo a empty b": "a|b|",
		"-lZ foo a b":      "a\x00b\x00",
		"-lL foo a empty":  "empty|",
		"-lH foo b":        "b:foo|",
		"-m0 -L foo a":     "a|",
		"foo binary b":     "Binary file binary matches|b:foo|",
		"-c foo binary":    "2|",
		"-a ^foo binary":   "foo|",
		"-Ic foo binary b": "b:1|",
	})
}

func TestGrepContext(t *testing.T) {
	checkGrep(t, map[string]string{
		"-A1 foo a b":       "a:one foo|a-two|--|a:foo bar foo|a-three|--|a:six foo|a-seven|--|b:foo|",
		"-B1 foo a":         "one foo|--||foo bar foo|--|five|six foo|",
		"-nC1 foo a":        "1:one foo|2-two|3-|4:foo bar foo|5-three|--|7-five|8:six foo|9-seven|",
		"-A2 -C1 four a":    "three|four|five|six foo|",
		"-A0 t[wh] a":       "two|three|",
		"-m1 -nA3 foo a":    "1:one foo|2-two|3-|4-foo bar foo|",
		"-vnB1 [eo] a":      "2-two|3:|",
		"-oA1 six a":        "six|",
		"-cC1 foo a":        "3|",
		"-B1k --regex=^f b": "nothing|foo|",
	})
}

func TestGrepShowsMatches(t *testing.T) {
	checkGrep(t, map[string]string{
		"-o o* b":                                "o|oo|",
		"-on o* b":                               "1:|1:o|2:|2:oo|",
		"-o |.. b":                               "ot|hi|ng|oo|",
		"-on (?=h)|h.|ng b":                      "1:|1:ng|",
		"-o ^. b":                                "n|f|",
		`-o \G[fo] b`:                            "f|o|o|",
		"-o (?<=o). b":                           "t|o|",
		"-no1 (f)o b":                            "2:f|",
		"-o -o1 (f)o b":                          "fof|",
		"-o9 f b":                                "",
		"-o1 -o2 -o1 --om-separator=, (f)(x?) b": "f,f|",
		"-o -e f -e fo -e o b":                   "o|fo|o|",
		"-o -e n -e no+ -e not -e t.i b":         "not|n|",
		"-ov foo b":                              "",
		"--color=always -Hn o* b":                "b:1:n[o]thing|b:2:f[oo]|",
		"--color=always -o1 f(o) b":              "[o]|",
		"--color=always -v foo b":                "nothing|",
		`--color=always -A1 o\Kt b`:              "no[t]hing|foo|",
	})
}

func TestGrepMultiline(t *testing.T) {
	checkGrep(t, map[string]string{
		`-Mn foo\ntwo a`:          "1:one foo|two|",
		`-Mn foo\n a`:             "1:one foo|4:foo bar foo|8:six foo|",
		`-Mn o\s+\w a`:            "1:one foo|two||foo bar foo|three|8:six foo|seven|",
		`-Mno o\s+\w a`:           "1:o|t|2:o||f|4:o b|4:o|t|8:o|s|",
		`-Mc o\s+\w a`:            "4|",
		`-Mnv foo\n a`:            "3:|6:four|7:five|",
		`-Mn g|\nf b`:             "1:nothing|foo|",
		`-Mn \Atwo a`:             "2:two|",
		`-Mn (?<=\n)two|n\z a`:    "9:seven|",
		`-Mn foo\n\Ktwo a`:        "1:one foo|two|",
		`-MnC1 three\nfour a`:     "4-foo bar foo|5:three|four|7-five|",
		`-M --color=always g\n b`: "nothin[g|]",
	})
}

func TestGrepWalks(t *testing.T) {
	checkGrep(t, map[string]string{
		"-inr foo d":                          "d/m.txt:1:foo|d/s/y:1:FOO|",
		"-r foo b":                            "foo|",
		"-rh . d":                             "foo|FOO|bar|",
		`-rl --include=\.txt$ . d a`:          "d/m.txt|d/z.txt|",
		`-ril --include=TXT --exclude=^m . d`: "d/z.txt|",
		"-rl --exclude-dir=^s$ . d":           "d/m.txt|d/z.txt|",
		"-rl --include-dir=d . d":             "d/m.txt|d/z.txt|",
	})
}

func TestGrepFollowsLinksButNotInCircles(t *testing.T) {
	inDirectory(t, grepFiles)
	if os.Symlink("..", "d/s/up") != nil || os.Symlink("m.txt", "d/n") != nil {
		t.Skip("no symbolic links")
	}
	check(t, []call{{args: words("grep -rh foo d"), want: "foo\nfoo\n", stderr: "not following a link"}})
}

func TestGrepStatus(t *testing.T) {
	inDirectory(t, grepFiles)
	check(t, []call{
		{args: words("grep zebra a"), status: 1},
		{args: words("grep -c zebra a"), want: "0\n", status: 1},
		{args: words("grep -L foo a"), status: 1},
		{args: words("grep -m0 foo a"), status: 1},
		{args: words("grep -f empty a"), status: 1},
		{args: words("grep -F t.o a"), status: 1},
		{args: words("grep -s foo missing b"), want: "b:foo\n", status: 2},
		{args: words("grep -q foo b missing"), status: 2, stderr: "missing: "},
		{args: words("grep -f missing b"), status: 2, stderr: "missing: "},
		{args: words("grep foo d b"), want: "b:foo\n", stderr: "d: is a directory"},
		{args: words("grep -c foo - -"), stdin: "foo\n", want: "(standard input):1\n(standard input):0\n"},
		{args: []string{"grep", "-F", "two\nfour", "a"}, want: "two\nfour\n"},
	})
}

func TestGrepCharacters(t *testing.T) {
	check(t, []call{
		{args: words("grep -o f."), stdin: "café\n", want: "f\xC3\n"},
		{args: words(`grep -uo \w+`), stdin: "café\n", want: "café\n"},
		{args: words("grep -ui É"), stdin: "café\ncaf\xE9\n", want: "café\n"},
		{args: words("grep é|1"), stdin: "1\ncaf\xE9\n", want: "1\n", stderr: "name its encoding"},
		{args: words("grep -s é"), stdin: "caf\xE9\n", status: 1},
		{args: words("match é"), stdin: "caf\xE9\n", status: 1, stderr: "name its encoding"},
		{args: words("replace é e"), stdin: "caf\xE9\n", want: "caf\xE9\n", stderr: "name its encoding"},
		{args: words("grep -u f.$"), stdin: "caf\xE9\n", want: "caf\xE9\n"},
		{args: words("grep --encoding=latin1 -i FÉ$"), stdin: "caf\xE9\n", want: "café\n"},
	})
}

func utf16LE(s string) string {
	b := []byte{0xFF, 0xFE}
	for _, c := range s {
		b = append(b, byte(c), byte(c>>8))
	}
	return string(b)
}

func TestSavedFormsGiveTheSameMatches(t *testing.T) {
	crlf := func(s string) string { return strings.ReplaceAll(s, "\n", "\r\n") }
	forms := map[string]func(string) string{
		"CRLF":             crlf,
		"CR":               func(s string) string { return strings.ReplaceAll(s, "\n", "\r") },
		"UTF-8 mark":       func(s string) string { return "\xEF\xBB\xBF" + s },
		"UTF-16 and CRLF":  func(s string) string { return utf16LE(crlf(s)) },
		"no final newline": func(s string) string { return strings.TrimSuffix(s, "\n") },
	}
	const text, patterns = "é one\ntwo\n\nlast one\n", "^é\nt.*$\n"
	for _, args := range []string{"grep -on ^é|one$ text", "grep -of patterns text", `grep -Mc one\ntwo$ text`,
		`match --json ^\S+|.$ text`, `match -M e$\s+\w text`, `split \s text`, `split -M \n+ text`} {
		inDirectory(t, map[string]string{"text": text, "patterns": patterns})
		want, _, _ := execute(words(args), "")
		for name, save := range forms {
			t.Run(name, func(t *testing.T) {
				inDirectory(t, map[string]string{"text": save(text), "patterns": save(patterns)})
				check(t, []call{{args: words(args), want: want}})
			})
		}
	}
}

func TestGrepAndCarriageReturns(t *testing.T) {
	const stdin = "a\r\nb\nc\r\n"
	check(t, []call{
		{args: words("grep -A1 a$"), stdin: stdin, want: "a\r\nb\n"},
		{args: words(`grep -n \r$`), stdin: stdin, want: "1:a\r\n3:c\r\n"},
		{args: words(`grep -c a\r?$|c$`), stdin: stdin, want: "2\n"},
		{args: words(`grep -Mc a\Rb|c$`), stdin: stdin, want: "2\n"},
		{args: words(`grep --keep-cr \w$`), stdin: stdin, want: "b\n"},
	})
}

func TestPatternFileMayBeInEitherEncoding(t *testing.T) {
	inDirectory(t, map[string]string{"old": "caf\xE9\n", "new": "café\n"})
	check(t, []call{
		{args: words("grep --encoding=latin1 -f old old"), want: "café\n"},
		{args: words("grep -f old new"), status: 1, stderr: "old: this is not UTF-8"},
		{args: words("grep --encoding=latin1 -f new old"), want: "café\n"},
	})
}

func TestGrepKeepsManyFilesInOrder(t *testing.T) {
	files := map[string]string{}
	var want strings.Builder
	for i := range 100 {
		text := strings.Repeat(fmt.Sprintln(i), 1+i%7*i%5*2000)
		files[fmt.Sprintf("%03d", i)] = text
		want.WriteString(text)
	}
	inDirectory(t, files)
	check(t, []call{{args: words("grep -rh . ."), want: want.String()}})
}
