package main

import (
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestGrepOptionsOfPCRE2Grep(t *testing.T) {
	checkGrep(t, map[string]string{
		"-nO <$2$1$3${0}$&> (f)(o) b":          "2:<offofo>|",
		"-O $$$t$x41$o{102}$q$n f b":           "$\tABq||",
		"-O $xe9 f b":                          "\xE9|",
		"-uO $xe9 f b":                         "é|",
		"--file-offsets foo a b":               "a:4,3|a:13,3|a:21,3|a:45,3|b:8,3|",
		`--line-offsets o\Ko a`:                "1:6,1|4:2,1|4:10,1|8:6,1|",
		`-M --line-offsets o\s+\w a`:           "1:6,3|2:2,4|4:2,3|4:10,3|8:6,3|",
		"-N cr -n o mixed":                     "2:foo\r3:|b|c\fd\u0085e\u2028foo\r",
		"-N CRLF -n b mixed":                   "2:b|c\fd\u0085e\u2028foo\r|",
		"-N anycrlf -nB1 foo$ mixed":           "1-a\r2:foo\r|3-b|4:c\fd\u0085e\u2028foo|",
		"-N any -c . mixed":                    "6|",
		"-uN any -n ^[de] mixed":               "5:d\u00856:e\u2028",
		"-N lf -c foo$ mixed":                  "1|",
		"-N nul -no 1.f|e1 records":            "1:1|f|5:e1|",
		"-t foo a b":                           "4|",
		"-tc foo a b":                          "a:3|b:1|TOTAL:4|",
		"-tcl foo a empty":                     "a:3|",
		"--file-list=paths -c foo":             "b:1|empty:0|",
		"-d skip -c foo d b":                   "b:1|",
		"-ld recurse foo d":                    "d/m.txt|",
		"-rl --include-from=filters . d a b":   "d/m.txt|b|",
		"-rl --exclude-from=filters . d b":     "d/s/y|d/z.txt|",
		"-A1 --group-separator=, two|five a":   "two||,|five|six foo|",
		"-A1 --no-group-separator two|five a":  "two||five|six foo|",
		"--binary-files=text ^foo binary":      "foo|",
		"--posix-pattern-file -cf list a":      "9|",
		`-uPo c\w+ symbols`:                    "caf|",
		"--no-jit --max-buffer-size=1M ^foo b": "foo|",
	})
	check(t, []call{
		{args: words("grep -U f.$"), stdin: "caf\xE9\ncafé\n", want: "café\n"},
		{args: words("grep -ui --case-restrict k"), stdin: "\u212A\nK\n", want: "K\n"},
		{args: words(`grep -u --posix-digit \d`), stdin: "٣\n3\n", want: "3\n"},
		{args: words("grep --label=in -H a"), stdin: "a\n", want: "in:a\n"},
		{args: words("grep --file-list=- foo"), stdin: "b\r\n", want: "b:foo\n"},
		{args: words("grep --file-list=empty foo"), stdin: "foo\n", status: 1},
		{args: words("grep --file-list=missing foo"), status: 2, stderr: "missing: "},
		{args: words("grep --exclude-from=missing foo b"), status: 2, stderr: "missing: "},
	})
}

// The outputs here are those of GNU grep 3.8 with -P.
func TestGrepOptionsOfGNUGrep(t *testing.T) {
	checkGrep(t, map[string]string{
		"-nb -C1 six a":                       "7-36-five|8:41:six foo|9-49-seven|",
		`-bo o\Ko a`:                          "6:o|15:o|23:o|47:o|",
		"-1n2 six a":                          "6-four|7-five|8:six foo|9-seven|",
		"-0 foo a":                            "one foo|--|foo bar foo|--|six foo|",
		"-12 -A0 two a":                       "one foo|two|",
		"-Po -A1 six|one a":                   "one|--|six|",
		"-znA1 1 records":                     "1:a1|foo|\x002-b\x00--|5:e1\x00",
		`-zo 1\nf|.1$ records`:                "1|f\x00e1\x00",
		"-Pon o*|g b":                         "1:o|2:oo|",
		"-Pwne -n symbols":                    "1:-n C++|",
		"-PFow C++ symbols":                   "C++|",
		"-Pcl foo a empty":                    "a|",
		"-PlH foo b":                          "b|",
		"-PIc foo binary b":                   "binary:0|b:1|",
		"-Pi --no-ignore-case -c foo d/s/y b": "d/s/y:0|b:1|",
		"-PUc foo$ mixed":                     "1|",
		"-Rl --exclude-dir=. bar":             "a|d/z.txt|",
		"-Prl foo d/":                         "d/m.txt|",
	})
	check(t, []call{
		{args: words("grep -Pcf list a"), want: "9\n", stderr: "list:2: as in GNU grep, this blank line"},
		{args: words("grep -PL foo a"), status: 0},
		{args: words("grep -PL zebra a"), want: "a\n", status: 1},
		{args: words("grep -Pq foo missing b"), stderr: "missing: "},
		{args: words("grep -P foo binary"), stderr: "binary: binary file matches"},
		{args: words("grep -P foo d"), status: 2, stderr: "is a directory"},
		{args: words("grep -Pn --color=always f b"), want: "\x1b[32m\x1b[K2\x1b[m\x1b[K\x1b[36m\x1b[K:\x1b[m\x1b[K\x1b[01;31m\x1b[Kf\x1b[m\x1b[Koo\n"},
	})
}

func TestOnlyGNUGrepHeedsTheLocale(t *testing.T) {
	for _, tt := range []struct{ option, lang, all, want string }{
		{"-Po", "en_GB.UTF-8", "", "é\n"},
		{"-Po", "en_GB.UTF-8", "C", "\xC3\n"},
		{"-o", "en_GB.UTF-8", "", "\xC3\n"},
	} {
		var out strings.Builder
		c := testConsole("é\n", &out, io.Discard)
		c.getenv = func(key string) string { return map[string]string{"LANG": tt.lang, "LC_ALL": tt.all}[key] }
		run([]string{"grep", tt.option, "^."}, c)
		if out.String() != tt.want {
			t.Errorf("%+v: got %q", tt, out.String())
		}
	}
}

func TestGrepFiltersMayBeGlobs(t *testing.T) {
	checkGrep(t, map[string]string{
		"-rl --include=*.txt . d":               "d/m.txt|d/z.txt|",
		"-rl --exclude=*.{txt,md} . d":          "d/s/y|",
		"-rl --exclude-from=globs . d":          "d/s/y|",
		"-rl --exclude=*m* --include=*.txt . d": "d/z.txt|",
		"-rl --include=t . d":                   "d/m.txt|d/z.txt|",
		"-Rl --include=y --include=t . d":       "d/s/y|",
		"-Rl --include=[m-y]* . d":              "d/m.txt|d/s/y|",
		"-Rl --include=*.txt --exclude=m* . d":  "d/z.txt|",
		"-Rl --exclude=* --include=m* . d":      "d/m.txt|",
		"-Rl --exclude-dir=s/ . d":              "d/m.txt|d/z.txt|",
		"-Pl --exclude=s/y . d/s/y b":           "b|",
		`-Rl --include=\.txt$ --exclude=^m . d`: "d/z.txt|",
	})
	check(t, []call{{args: words("grep -r --include=m_* . d"), want: filepath.FromSlash("d/m.txt:foo\n"), stderr: "add -P to make it a glob"}})
}

func TestGrepAndLinksUnderADirectory(t *testing.T) {
	inDirectory(t, map[string]string{"d/a": "x\n", "-": "x\n"})
	if os.Symlink("a", "d/link") != nil {
		t.Skip("no symbolic links")
	}
	check(t, []call{
		{args: words("grep -Prl x"), want: filepath.FromSlash("-\nd/a\n")},
		{args: words("grep -Rl x d"), want: filepath.FromSlash("d/a\nd/link\n")},
		{args: words("grep -Pr x d/link"), want: "x\n"},
	})
}

func TestRecursiveGrepReadsAPipeButNotATerminal(t *testing.T) {
	inDirectory(t, map[string]string{"file": "a1\n"})
	for terminal, want := range map[bool]string{false: "a2\n", true: "file:a1\n"} {
		var out strings.Builder
		c := testConsole("a2\n", &out, io.Discard)
		c.inIsTerminal = terminal
		run(words("grep -r a"), c)
		if out.String() != want {
			t.Errorf("terminal %v: got %q", terminal, out.String())
		}
	}
}

func TestOffsetsCountTheBytesOfTheFile(t *testing.T) {
	const lines = 50000 // several windows
	long := strings.Repeat("é\r\n", lines) + "éx\r\n"
	check(t, []call{
		{args: words("grep -b x"), stdin: long, want: "200000:éx\r\n"},
		{args: words("grep -bo x"), stdin: "\xEF\xBB\xBF" + long, want: "200005:x\n"},
		{args: words("grep --file-offsets éx$"), stdin: utf16LE(long), want: "300002,4\n"},
		{args: words("grep --line-offsets x"), stdin: utf16LE(long), want: "50001:2,2\n"},
		{args: words(`grep -M --file-offsets a\nb`), stdin: "a\r\nb\r\n", want: "0,4\n"},
		{args: words("grep --encoding=shift_jis -bo x"), stdin: "\x82\xA0\xFF\n\xB1x\n", want: "5:x\n"},
	})
}

func TestFixedStringsAreSplitAtTheNewline(t *testing.T) {
	inDirectory(t, map[string]string{"list": "a\x00c\n"})
	fixed := func(newline, pattern string) []string { return []string{"grep", "-cF", "-N", newline, pattern} }
	check(t, []call{
		{args: fixed("cr", "a\rc"), stdin: "a\rb\rc\r", want: "2\n"},
		{args: fixed("cr", "a\nb"), stdin: "a\nb\ra\rb\r", want: "1\n"},
		{args: fixed("crlf", "a\r\nb\nc"), stdin: "a\r\nb\nc\r\nb\r\n", want: "2\n"},
		{args: fixed("lf", "a\r\nc"), stdin: "a\r\na\nc\n", want: "2\n"},
		{args: fixed("anycrlf", "a\rb\r\nc\nd"), stdin: "a\nb\nc\nd\ne\n", want: "4\n"},
		{args: fixed("any", "a\fb\x85c"), stdin: "a\nb\nc\nd\n", want: "3\n"},
		{args: fixed("nul", "a\nb"), stdin: "a\nb\x00a\x00", want: "1\n"},
		{args: words("grep -cF -N nul -f list"), stdin: "a\x00b\x00c\x00", want: "2\n"},
		{args: []string{"grep", "-czF", "a\nc"}, stdin: "a\x00b\x00c\x00", want: "2\n"},
	})
}

func TestNewlineInAPatternIsNotPassedOver(t *testing.T) {
	const stdin, single = "a\nb\n", "the -P option only supports a single pattern"
	with := func(options, pattern string) []string { return append(words("grep "+options), pattern) }
	check(t, []call{
		{with("-P", "a\nb"), stdin, "", 2, single},
		{with("-Pz", "a\nb"), stdin, "", 2, single},
		{with("--perl-regexp -e x -e", "a\n"), stdin, "", 2, single},
		{with("-n", "a\nb"), stdin, "", 1, "no line holds the newline"},
		{with("-b", "a\nb"), stdin, "", 1, "no line holds the newline"},
		{with("-c", "(?x) a |\n b"), stdin, "2\n", 0, ""},
		{with("-PM", "a\nb"), stdin, stdin, 0, ""},
		{with("-PF", "a\nb"), stdin, stdin, 0, ""},
	})
}

func TestNegativeMaxCountIsNoLimit(t *testing.T) {
	checkGrep(t, map[string]string{
		"-c -m -1 foo a":            "3|",
		"-cm-7 foo a":               "3|",
		"-c --max-count=-1 foo a":   "3|",
		"-c -m1 --max-count -1 o a": "5|",
		"-c -m +2 foo a":            "2|",
	})
}
