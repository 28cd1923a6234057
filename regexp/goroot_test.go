package regexp

import (
	"bufio"
	"compress/bzip2"
	"flag"
	"go/build"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
)

var exhaustive = flag.Bool("exhaustive", false, "also run RE2's exhaustive cases, which take minutes")

// openTestdata returns the lines of one of the standard package's data files.
func openTestdata(t *testing.T, name string) *bufio.Scanner {
	file, err := os.Open(filepath.Join(build.Default.GOROOT, "src", "regexp", "testdata", name))
	if err != nil {
		t.Skip(err)
	}
	t.Cleanup(func() { file.Close() })
	var r io.Reader = file
	if filepath.Ext(name) == ".bz2" {
		r = bzip2.NewReader(file)
	}
	return bufio.NewScanner(r)
}

func TestRE2Search(t *testing.T) { runRE2(t, "re2-search.txt") }

func TestRE2Exhaustive(t *testing.T) {
	if !*exhaustive {
		t.Skip("needs -exhaustive")
	}
	runRE2(t, "re2-exhaustive.txt.bz2")
}

// runRE2 reads stanzas of quoted subjects and quoted patterns. Each pattern is
// followed by a line for each subject with four results: whole and unanchored,
// leftmost-first and then longest.
func runRE2(t *testing.T, name string) {
	lines := openTestdata(t, name)
	var subjects []string
	inSubjects, checked := false, 0
	for lines.Scan() {
		line := lines.Text()
		if line == "strings" {
			subjects = nil
		}
		if line == "strings" || line == "regexps" {
			inSubjects = line == "strings"
		}
		text, err := strconv.Unquote(line)
		if err != nil {
			continue
		}
		if inSubjects {
			subjects = append(subjects, text)
			continue
		}
		results := make([][]string, len(subjects))
		for i := range results {
			lines.Scan()
			results[i] = strings.Split(lines.Text(), ";")
		}
		for column := range 4 {
			expr, m := text, mode(column/2)
			if column%2 == 0 {
				expr = `\A(?:` + text + `)\z`
			}
			ours, standard := compileBoth(t, expr, m)
			if ours == nil {
				continue
			}
			for i, s := range subjects {
				got := ours.FindStringSubmatchIndex(s)
				// RE2 works on bytes, so the standard package has the last word.
				if !slices.Equal(got, re2Spans(results[i][column])) {
					same(comparison{t, ours, standard, m, s}, "FindStringSubmatchIndex", got, standard.FindStringSubmatchIndex(s))
				}
				if ours.MatchString(s) != (got != nil) {
					t.Fatalf("%#q (%v) on %+q: MatchString disagrees with the match %v", expr, m, s, got)
				}
				checked++
			}
		}
	}
	if err := lines.Err(); err != nil || checked == 0 {
		t.Fatalf("checked %d cases: %v", checked, err)
	}
	t.Logf("checked %d cases", checked)
}

// re2Spans reads "0-3 - 1-2", or "-" for no match.
func re2Spans(result string) []int {
	if result == "-" {
		return nil
	}
	var spans []int
	for pair := range strings.FieldsSeq(result) {
		for offset := range strings.SplitSeq(pair, "-") {
			n, err := strconv.Atoi(offset)
			if err != nil {
				n = -1
			}
			spans = append(spans, n)
		}
	}
	return spans
}

// These files record POSIX's answers, from which the standard package departs,
// so only their patterns and subjects are used.
func TestFowlerPatternsAgreeWithTheStandardPackage(t *testing.T) {
	for _, name := range []string{"basic.dat", "nullsubexpr.dat", "repetition.dat"} {
		lines := openTestdata(t, name)
		expr, checked := "", 0
		for lines.Scan() {
			fields := strings.FieldsFunc(lines.Text(), func(c rune) bool { return c == '\t' })
			if len(fields) < 4 {
				continue
			}
			if fields[1] != "SAME" {
				expr = fields[1]
			}
			subject := strings.TrimPrefix(fields[2], "NULL")
			if unescaped, err := strconv.Unquote(`"` + subject + `"`); err == nil && strings.Contains(fields[0], "$") {
				subject = unescaped
			}
			for m := range modes {
				if ours, standard := compileBoth(t, expr, m); ours != nil {
					comparison{t, ours, standard, m, subject}.everything("$2-$1", -1)
					checked++
				}
			}
		}
		if err := lines.Err(); err != nil || checked == 0 {
			t.Fatalf("%s: checked %d cases: %v", name, checked, err)
		}
	}
}
