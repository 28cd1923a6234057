package main

import (
	"bufio"
	"errors"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/regex/regex/cmd/regex/internal/input"
)

// A call is one run of the program, and what it should come to.
type call struct {
	args   []string
	stdin  string
	want   string
	status int
	stderr string // a part of it; if empty, there must be none
}

// words splits a command line at spaces.
var words = strings.Fields

func testConsole(stdin string, stdout, stderr io.Writer) *console {
	return &console{
		files:  input.Opener{Stdin: strings.NewReader(stdin)},
		out:    bufio.NewWriter(stdout),
		errOut: stderr,
		getenv: func(string) string { return "" },
	}
}

func execute(args []string, stdin string) (stdout, stderr string, status int) {
	var out, errOut strings.Builder
	status = run(args, testConsole(stdin, &out, &errOut))
	return out.String(), errOut.String(), status
}

func check(t *testing.T, calls []call) {
	t.Helper()
	for _, c := range calls {
		stdout, stderr, status := execute(c.args, c.stdin)
		if diff := cmp.Diff(c.want, stdout); diff != "" {
			t.Errorf("%q: output (-want +got):\n%s", c.args, diff)
		}
		if status != c.status || !strings.Contains(stderr, c.stderr) || c.stderr == "" && stderr != "" {
			t.Errorf("%q: status %d and %q, want %d and %q", c.args, status, stderr, c.status, c.stderr)
		}
	}
}

// inDirectory runs the rest of the test in a new directory with the given files.
func inDirectory(t *testing.T, files map[string]string) {
	t.Helper()
	t.Chdir(t.TempDir())
	for path, text := range files {
		if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o777), os.WriteFile(path, []byte(text), 0o666)); err != nil {
			t.Fatal(err)
		}
	}
}

func TestMistakesInTheCommandLine(t *testing.T) {
	for args, message := range map[string]string{
		"":                                     "no command given",
		"find x":                               `unknown command "find"`,
		"grep":                                 "no pattern given\nUsage: regex grep",
		"grep -j x":                            "unknown shorthand flag: 'j'",
		"grep -m-x x":                          "must be a number",
		"grep -o1n x":                          "must be a number",
		"grep x -A":                            "needs an argument",
		"grep --color=red x":                   "auto, always or never",
		"grep --include=(a x":                  "--include, offset 0: ",
		"grep --include=*[z-a] x":              "--include: the glob",
		"grep --line-num x":                    "write --line-number in full",
		"grep -iE x":                           "-E is not supported: patterns are",
		"grep --locale=C x":                    "--locale is not supported: write -u",
		"grep -2- x":                           "unknown shorthand flag",
		"grep -N dos x":                        "lf, cr, crlf, anycrlf, any or nul",
		"grep -o -Ox x":                        "only one of -o, -O",
		"grep -O a${x} x":                      "--output, offset 1: a group is given by its number",
		"grep -O $x{100} x":                    "too large for a byte",
		"grep -uO $x{d800} x":                  "no character has this code",
		"grep -O $x{41 x":                      "malformed character code",
		"grep -O $ x":                          "write $$",
		"match --dialect=cobol x":              "one of pcre2, pcre8",
		"match --encoding=ebcdic x":            "unknown encoding",
		"match -t a x file":                    "takes the place of files",
		"replace x":                            "no replacement given",
		"replace --in-place a b":               "cannot edit standard input",
		"replace --in-place a b -":             "cannot edit standard input",
		"replace --in-place a b -t a":          "--subject takes their place",
		"replace --in-place=.old a b f":        "write --in-place --backup=.old",
		"replace --backup a b f":               "--backup needs --in-place",
		"replace --in-place --backup=d/ a b f": "an ending for a file's name",
		"explain --trace a":                    "needs a subject",
		"explain --dot a -t b":                 "cannot go with -t",
		"explain a b":                          "needs quotes",
	} {
		check(t, []call{{args: words(args), status: 2, stderr: message}})
	}
}

func TestVersion(t *testing.T) {
	for _, args := range []string{"--version", "-V", "grep --version", "grep -V x", "replace --version"} {
		stdout, stderr, status := execute(words(args), "")
		if status != 0 || stderr != "" || !strings.HasPrefix(stdout, "regex ") || !strings.Contains(stdout, runtime.Version()) {
			t.Errorf("%s: status %d, %q and %q", args, status, stdout, stderr)
		}
	}
}

func TestHelpFitsATerminal(t *testing.T) {
	for _, cmd := range commands {
		for _, args := range [][]string{{"help", cmd.name}, {cmd.name, "--help"}} {
			stdout, stderr, status := execute(args, "")
			if status != 0 || stderr != "" || !strings.Contains(stdout, "--dialect=NAME") {
				t.Errorf("%q: status %d, %q and\n%s", args, status, stderr, stdout)
			}
			for line := range strings.SplitSeq(stdout, "\n") {
				if len(line) > 80 {
					t.Errorf("%q: too wide: %s", args, line)
				}
			}
		}
	}
}

func TestFaultsGetACaret(t *testing.T) {
	inDirectory(t, map[string]string{"patterns": "ok\n\n(a\n"})
	check(t, []call{
		{args: words("grep a(b"), status: 2, stderr: "\n    a(b\n     ^\n"},
		{args: words("match 日本("), status: 2, stderr: "\n    日本(\n        ^\n"},
		{args: words("grep -f patterns"), status: 2, stderr: "regex: patterns:3, offset 0: "},
		{args: words("grep -e a -e (a"), status: 2, stderr: "regex: pattern 2, offset 0: "},
		{args: words("split --dialect=php /(a/i"), status: 2, stderr: "\n    /(a/i\n     ^\n"},
		{args: words("explain --dialect=php /a/q"), status: 2, stderr: "\n    /a/q\n       ^\n"},
		{args: words("replace a x${"), status: 2, stderr: "regex: replacement, offset"},
	})
}

func TestColorOnlyWhereItIsWanted(t *testing.T) {
	tests := []struct {
		option   string
		terminal bool
		env      map[string]string
		want     bool
	}{
		{"-i", false, nil, false},
		{"-i", true, nil, true},
		{"-i", true, map[string]string{"NO_COLOR": "1"}, false},
		{"-i", true, map[string]string{"TERM": "dumb"}, false},
		{"--colour", false, nil, false},
		{"--color", true, map[string]string{"NO_COLOR": "1"}, false},
		{"--color=never", true, nil, false},
		{"--color=no", true, nil, false},
		{"--color=NONE", true, nil, false},
		{"--color=yes", false, nil, true},
		{"--colour=force", false, nil, true},
		{"--color=tty", true, nil, true},
		{"--color=if-tty", false, nil, false},
		{"--color=always", false, map[string]string{"NO_COLOR": "1"}, true},
	}
	for _, tt := range tests {
		for _, name := range []string{"grep", "match", "explain"} {
			var out strings.Builder
			c := testConsole("a\n", &out, io.Discard)
			c.outIsTerminal, c.getenv = tt.terminal, func(key string) string { return tt.env[key] }
			run([]string{name, tt.option, "a"}, c)
			if got := strings.Contains(out.String(), "\x1b["); got != tt.want {
				t.Errorf("%s with %+v: output %q", name, tt, out.String())
			}
		}
	}
}

// endless yields lines for ever.
type endless struct{}

func (endless) Read(p []byte) (int, error) { return copy(p, strings.Repeat("a\n", 100)), nil }

var filters = [][]string{{"grep", "a"}, {"match", "a"}, {"replace", "a", "b"}, {"split", "b"}}

func TestClosedPipeEndsItQuietly(t *testing.T) {
	for _, args := range filters {
		r, w, err := os.Pipe()
		if err != nil {
			t.Skip(err)
		}
		r.Close()
		var stderr strings.Builder
		c := testConsole("", w, &stderr)
		c.files.Stdin = endless{}
		if status := run(args, c); status != 0 || stderr.Len() > 0 {
			t.Errorf("%q: status %d and %q", args, status, stderr.String())
		}
		w.Close()
	}
}

type fullDisk struct{}

func (fullDisk) Write([]byte) (int, error) { return 0, errors.New("the disk is full") }

func TestWriteErrorIsReported(t *testing.T) {
	for _, args := range filters {
		var stderr strings.Builder
		if status := run(args, testConsole("a\n", fullDisk{}, &stderr)); status != 2 || stderr.String() != "regex: the disk is full\n" {
			t.Errorf("%q: status %d and %q", args, status, stderr.String())
		}
	}
}

func TestOutputKeepsUpWithAPipe(t *testing.T) {
	for _, args := range filters {
		inR, inW := io.Pipe()
		outR, outW := io.Pipe()
		c := testConsole("", outW, io.Discard)
		c.files.Stdin = inR
		status := make(chan int)
		go func() { status <- run(args, c) }()
		for range 3 {
			io.WriteString(inW, "a\n")
			if n, _ := outR.Read(make([]byte, 1000)); n == 0 {
				t.Errorf("%q: no output", args)
			}
		}
		inW.Close()
		if got := <-status; got != 0 {
			t.Errorf("%q: status %d", args, got)
		}
	}
}

func TestUnreadableFileDoesNotStopTheOthers(t *testing.T) {
	inDirectory(t, map[string]string{"a": "a\n"})
	for _, args := range filters {
		stdout, stderr, status := execute(append(args, "missing", "a"), "")
		if stdout == "" || status != 2 || !strings.HasPrefix(stderr, "regex: missing: ") {
			t.Errorf("%q: status %d, %q and %q", args, status, stdout, stderr)
		}
	}
}

func TestOutputFileIsNotRead(t *testing.T) {
	inDirectory(t, map[string]string{"out": "a\n"})
	var stdout, stderr strings.Builder
	c := testConsole("", &stdout, &stderr)
	c.files.Output, _ = os.Stat("out")
	if status := run(words("grep -r a ."), c); status != 2 || stdout.Len() > 0 || !strings.Contains(stderr.String(), "also the output") {
		t.Errorf("status %d, %q and %q", status, stdout.String(), stderr.String())
	}
}

func TestLimitIsReportedAndTheOtherLinesAreSearched(t *testing.T) {
	const pattern = `^(a*)(a*)(a*)\1\2\3b`
	hard := strings.Repeat("a", 101) + "b\n"
	stdin, message := "b\n"+hard+"aab\n", "(standard input):2: step limit exceeded"
	check(t, []call{
		{words("grep --match-limit=1k " + pattern), stdin, "b\naab\n", 2, message},
		{words("grep (*LIMIT_MATCH=1000)" + pattern), stdin, "b\naab\n", 2, message},
		{words("grep -sv --match-limit=1k " + pattern), stdin, "", 2, message},
		{words("grep -L --match-limit=1k " + pattern), hard, "", 2, "step limit"},
		{words("grep --match-limit=1k " + pattern), strings.Repeat(hard, 30), "", 2, "nothing after line 21"},
		{words("grep -c --match-limit=0 " + pattern), stdin, "2\n", 0, ""},
		{words("split --match-limit=1k --no-empty " + pattern), stdin, "", 2, message},
		{words("replace --match-limit=1k " + pattern + " x"), stdin, "x\n" + hard + "x\n", 2, message},
		{words("replace --match-limit=1k " + pattern + " x"), strings.Repeat(hard, 30), strings.Repeat(hard, 30), 2, "nothing after line 21"},
		{words("match --match-limit=1k " + pattern), hard, "", 2, "step limit"},
	})
}

func TestDialects(t *testing.T) {
	check(t, []call{
		{words("grep a{,2}b"), "ab\na{,2}b\n", "ab\na{,2}b\n", 0, ""},
		{words("grep --dialect=pcre8 a{,2}b"), "ab\na{,2}b\n", "a{,2}b\n", 0, ""},
		{words("grep --dialect=perl -i ß"), "SS\n", "SS\n", 0, ""},
		{words("grep --dialect=php -o /É./iu"), "éé\n", "éé\n", 0, ""},
		{words("grep --dialect=php -o a+"), "baa\n", "aa\n", 0, ""},
		{words(`grep --dialect=boost \<b`), "ab\na b\n", "a b\n", 0, ""},
		{words("grep --dialect=go -o ^."), "é\n", "é\n", 0, ""},
		{words("grep --dialect=posix -o a|ab"), "ab\n", "ab\n", 0, ""},
		{words(`replace --dialect=php /(a)/i <\1>`), "A\n", "<A>\n", 0, ""},
	})
}
