package main

import (
	"maps"
	"os"
	"os/exec"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/regex/regex"
)

// These tests run the other greps, where they are installed.

var commonLines = []string{
	"foo a", "-i FOO a d/s/y", "-vn o a", "-w foo a", "-x two a", "-c foo a b empty", "-l foo a b empty", "-L foo a empty",
	"-o f.. a", `-on \b\w{3}\b a`, "-H foo b", "-h foo a b", "-q foo a", "-q zebra a", "-s foo missing", "foo a missing",
	"-m2 foo a", "-cm1 foo a b", "-A1 foo a b", "-nB2 six a", "-C1 six|one a", "-lZ foo a b", "-a foo binary", "-I foo binary b",
	"--binary-files=text foo binary", "--binary-files=without-match foo binary", "--line-buffered foo", "--label=in -H foo",
	"--label=in -c foo - b", "-r foo d", "-ril foo d", "-d skip foo d b", "-D skip foo b", "--color=never foo a",
	"--color=always foo a", `-o (?<=six.)\w+ a`, `-o six.\K\w+ a`, `(e)\1 a`, "-e -n symbols", "-c ^$ a", "a( a",
}

// separatorLines need pcre2grep 10.43.
var separatorLines = []string{"-A1 --group-separator=## foo a", "-C1 --no-group-separator foo a"}

var gnuLines = []string{
	"-b foo a", "-bo foo a b", "-nb -1 six a", "-2 three a", "-0 foo a", "-n1v o a", "-A0 -2 six a", "-o -1 foo a", "-A1 --group-separator= foo a b",
	"-z 1 records", "-zc . records", "-zob .1 records", "-znA1 1 records", `-zo (?s)two.*?bar a`, "-zv foo records", "-zl foo records a",
	"-R foo d", "-R foo d/", "-rl FOO", "-Ri --include=*.txt foo d", "-r --exclude=*.txt . d", "-r --exclude-dir=s . d",
	"-r --include=m.txt . d", "-r --exclude-from=globs . d", "-r --exclude=* --include=z* . d", "--include=*.txt foo a missing",
	"-cl foo a b", "-lH foo a", "-L foo a", "-L zebra a", "-q foo missing a", "foo d", "-c foo d b", "-IL foo binary", "-m0 -c foo a",
	"-on o* b", "-w -e -n symbols", `-wo C\+\+ symbols`, "-o f. symbols", "-io É symbols", "--silent foo a", "-i --no-ignore-case FOO a",
	"-m -1 foo a", "-cm-0 foo a", "-m+2 foo a", "--color=yes foo b", "--color=FORCE foo b", "--color=none foo b", "--color=if-tty foo b",
	"--color=always -Hnb -A1 foo a", "--color=always -c foo a b", "--color=always -l foo a", "--color=always -o foo a b",
}

var pcre2Lines = []string{
	"-o1 (f)o a", "-o1 -o2 --om-separator=, (f)(o) a", `-O $2-$1$t$$ (\w+).(foo) a`, "-nO <${0}> foo a b", "--output=$x41$o102$n foo b", "-O $ foo b",
	"--file-offsets foo a", "-n --file-offsets foo a b", "--line-offsets foo a b", "-v --line-offsets foo b", "-o --file-offsets foo b",
	"-N cr -n foo mixed", "-N crlf -n foo mixed", "-N anycrlf -nA1 foo$ mixed", "--newline=ANY -n . mixed", "-uN any -n . mixed",
	"-N lf -c foo$ mixed", "-N nul -n 1 records", "-N nul -o .1 records", `-N cr -M foo\r\nb mixed`, "-N dos foo a",
	"--file-list=paths foo", "--file-list=paths -c foo a", "--file-list=empty foo", "-r --include-from=filters foo d b",
	"-r --exclude-from=filters . d", `-r --include=\.txt$ . d`, "-r --exclude-dir=^s$ . d", "-f list a", "-e two -e six a",
	`-Mn foo\ntwo a`, "-t foo a b", "-tc foo a b", "-tch foo a b", "-cl foo a empty", "foo binary", "-uo f. symbols", "-Uo f. symbols",
	"--no-jit --buffer-size=1K --max-buffer-size=2M foo a", "--om-capture=60 -o1 (f) b", "--recursion-limit=1000 foo a",
}

func TestSameAsGNUGrep(t *testing.T) {
	version, _ := exec.Command("grep", "--version").Output()
	if !strings.HasPrefix(string(version), "grep (GNU grep) 3.") || !succeeds("grep", "-P", "a") {
		t.Skip("GNU grep with -P is not installed")
	}
	// Older releases say on standard output that a binary file matches.
	if out, _ := runPeer([]string{"grep", "a"}, "a\x00\n", "C"); out != "" {
		t.Skip("GNU grep is older than 3.5")
	}
	locales := []string{"C"}
	if out, _ := runPeer(words("grep -Po ^."), "é\n", "C.UTF-8"); out == "é\n" {
		locales = append(locales, "C.UTF-8")
	}
	for _, locale := range locales {
		compareWithPeer(t, words("grep -P"), words("grep -P"), locale, slices.Concat(commonLines, separatorLines, gnuLines))
	}
}

func TestSameAsPCRE2Grep(t *testing.T) {
	if !succeeds("pcre2grep", "-Z", "a") {
		t.Skip("pcre2grep 10.41 or later is not installed")
	}
	lines := slices.Concat(commonLines, pcre2Lines)
	if succeeds("pcre2grep", "--no-group-separator", "a") {
		lines = append(lines, separatorLines...)
	}
	compareWithPeer(t, words("pcre2grep"), words("grep"), "C", lines)
}

func succeeds(command ...string) bool {
	_, status := runPeer(command, "a\n", "C")
	return status == 0
}

func runPeer(command []string, stdin, locale string) (stdout string, status int) {
	cmd := exec.Command(command[0], command[1:]...)
	cmd.Stdin, cmd.Env = strings.NewReader(stdin), []string{"LC_ALL=" + locale, "PATH=" + os.Getenv("PATH")}
	out, _ := cmd.Output()
	return string(out), cmd.ProcessState.ExitCode()
}

func compareWithPeer(t *testing.T, peer, ours []string, locale string, lines []string) {
	if runtime.GOOS == "windows" {
		t.Skip("ports to Windows differ in their line ends and separators")
	}
	inDirectory(t, grepFiles)
	for _, line := range lines {
		want, wantStatus := runPeer(slices.Concat(peer, words(line)), grepFiles["a"], locale)
		var stdout, stderr strings.Builder
		c := testConsole(grepFiles["a"], &stdout, &stderr)
		c.getenv = func(key string) string { return map[string]string{"LC_ALL": locale}[key] }
		status, got := run(slices.Concat(ours, words(line)), c), stdout.String()
		if strings.HasPrefix(line, "-r") || strings.HasPrefix(line, "-R") {
			got, want = sortLines(got), sortLines(want) // the peers take a directory in the order of the disk
		}
		if got != want || status != wantStatus {
			t.Errorf("%s in locale %s:\ngot  %d, %q (%q)\nwant %d, %q", line, locale, status, got, stderr.String(), wantStatus, want)
		}
	}
}

func sortLines(text string) string { return strings.Join(slices.Sorted(strings.Lines(text)), "") }

func TestEveryOptionOfThePeersIsTakenOrExplained(t *testing.T) {
	option := regex.MustCompile(`(?m)^ +(-\w)?,? *(--[a-z-]+)?`)
	options := map[string]bool{}
	for _, peer := range []string{"grep", "pcre2grep"} {
		help, _ := runPeer([]string{peer, "--help"}, "", "C")
		for _, m := range option.FindAllStringSubmatch(help, -1) {
			options[m[1]], options[m[2]] = true, true
		}
	}
	delete(options, "")
	if !options["--invert-match"] {
		t.Skip("neither GNU grep nor pcre2grep is installed")
	}
	for _, name := range slices.Sorted(maps.Keys(options)) {
		if _, stderr, _ := execute([]string{"grep", name}, ""); strings.Contains(stderr, "unknown") {
			t.Errorf("%s: %s", name, stderr)
		}
	}
}
