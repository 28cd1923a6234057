package regex_test

import (
	"errors"
	"fmt"
	"os"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/text/encoding/charmap"

	"github.com/regex/regex"
	"github.com/regex/regex/compile"
	"github.com/regex/regex/internal/testkit/cases"
	"github.com/regex/regex/internal/testkit/force"
)

// TestManualExamples runs the files in testdata/manuals. A line /pattern/flags
// is followed by indented outcomes, whose strings are Go literals:
//
//	error                             the pattern does not compile
//	"subject"                         it matches the whole subject
//	"subject" none                    it does not match
//	"subject" "match" "one" unset     the match and, if any is given, every group
//	"subject" replace "$1" "result"   every match is replaced
//	"subject" replace "$9" error      the template is refused
//	"subject" split "a" "b"           the pieces, with captures
//
// Each runs as it is, and with each engine forced.
func TestManualExamples(t *testing.T) {
	configurations := [][]string{nil}
	for _, name := range compile.Optimizations() {
		if strings.HasPrefix(name, "defer-") {
			configurations = append(configurations, []string{name, "defer-plan"})
		}
	}
	for name, dialect := range map[string]*regex.Dialect{
		"pcre7": regex.PCRE7, "phantom": regex.PCRE7, "php": regex.PHP, "perl": regex.Perl, "boost": regex.Boost,
		"ecmascript": regex.ECMAScript, "dotnet": regex.DotNet, "oniguruma": regex.Oniguruma, "python": regex.Python, "java": regex.Java,
	} {
		t.Run(name, func(t *testing.T) {
			var header string
			for i, line := range fileLines(t, "testdata/manuals/"+name+".txt") {
				switch {
				case strings.HasPrefix(line, "/"):
					header = line
				case strings.HasPrefix(line, "\t"):
					want := manualWords(t, line)
					for _, without := range configurations {
						if diff := cmp.Diff(want, manualOutcome(t, force.CompileWith(without...), dialect, header, want)); diff != "" {
							t.Errorf("line %d: %s without %v (-want +got):\n%s", i+1, header, without, diff)
						}
					}
				}
			}
		})
	}
}

func fileLines(t *testing.T, path string) []string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return strings.Split(strings.ReplaceAll(string(data), "\r\n", "\n"), "\n")
}

// manualWords splits an outcome into bare words and strings, which it quotes in
// one way.
func manualWords(t *testing.T, line string) (words []string) {
	t.Helper()
	for line = strings.TrimSpace(line); line != ""; line = strings.TrimSpace(line) {
		word, rest, _ := strings.Cut(line, " ")
		if quoted, err := strconv.QuotedPrefix(line); err == nil {
			word, rest = strconv.Quote(unquoteWord(t, quoted)), line[len(quoted):]
		}
		words, line = append(words, word), rest
	}
	return words
}

func unquoteWord(t *testing.T, word string) string {
	t.Helper()
	text, err := strconv.Unquote(word)
	if err != nil {
		t.Fatalf("%s: %v", word, err)
	}
	return text
}

func compileManualPattern(t *testing.T, compile cases.Compiler, dialect *regex.Dialect, header string) (*regex.Regexp, error) {
	t.Helper()
	flags := map[rune]regex.Flags{
		'i': regex.Caseless, 'm': regex.Multiline, 's': regex.DotAll, 'x': regex.Extended, 'b': regex.Bytes,
		'D': regex.DollarEndOnly, 'U': regex.Ungreedy, 'X': regex.Extra,
		'M': regex.NoMultiline, 'S': regex.NoDotAll, '0': regex.NoDotNUL, 'n': regex.NoCapture, 'N': regex.NoEmptyBranches,
		'u': regex.UnicodeMode, 'v': regex.UnicodeSets, 'y': regex.Anchored,
		'r': regex.RightToLeft, 'E': regex.NoAutoCapture, 'g': regex.CaptureUnnamed,
		'a': regex.ASCII, 'c': regex.UnicodeCase, 'C': regex.UCP,
	}
	opts, end := regex.Options{Dialect: dialect}, strings.LastIndexByte(header, '/')
	for _, letter := range header[end+1:] {
		switch {
		case letter == 'l':
			opts.Tables = regex.NewTables(charmap.ISO8859_1)
		case letter == 'd':
			opts.Newline = regex.NewlineLF
		case flags[letter] == 0:
			t.Fatalf("%s: unknown flag %c", header, letter)
		}
		opts.Flags |= flags[letter]
	}
	return compile(header[1:end], opts)
}

// manualOutcome runs the example want, and returns what happened in the same form.
func manualOutcome(t *testing.T, compile cases.Compiler, dialect *regex.Dialect, header string, want []string) []string {
	t.Helper()
	re, err := compileManualPattern(t, compile, dialect, header)
	switch {
	case err != nil:
		return []string{"error"}
	case want[0] == "error":
		return []string{"compiles"}
	}
	subject, got := unquoteWord(t, want[0]), slices.Clone(want[:1])
	var texts []string
	switch {
	case slices.Contains(want, "replace"):
		var result string
		result, _, err = re.SubstituteString(t.Context(), subject, unquoteWord(t, want[2]), nil)
		got, texts = append(got, want[1:3]...), []string{result}
		if errors.As(err, new(*regex.TemplateError)) {
			return append(got, "error")
		}
	case slices.Contains(want, "split"):
		texts, err = re.SplitWith(t.Context(), subject, &regex.SplitOptions{Captures: true})
		got = append(got, "split")
	default:
		return append(got, matchWords(re.FindStringSubmatchIndex(subject), subject, len(want)-1)...)
	}
	if err != nil {
		t.Fatalf("%s: %v", header, err)
	}
	for _, text := range texts {
		got = append(got, strconv.Quote(text))
	}
	return got
}

// matchWords describes a match in as much detail as an outcome with that many
// words after its subject.
func matchWords(spans []int, subject string, detail int) (words []string) {
	switch {
	case spans == nil:
		return []string{"none"}
	case detail == 0 && spans[1]-spans[0] == len(subject):
		return nil
	case detail <= 1:
		spans = spans[:2]
	}
	for span := range slices.Chunk(spans, 2) {
		if span[0] < 0 {
			words = append(words, "unset")
		} else {
			words = append(words, strconv.Quote(subject[span[0]:span[1]]))
		}
	}
	return words
}

// TestDialectTables checks each cell of the tables in docs/dialects.md whose
// columns are dialects.
func TestDialectTables(t *testing.T) {
	byName := tabledDialects()
	const before = 3 // topic, pattern, subject
	var columns []string
	checked := map[*regex.Dialect]bool{}
	for _, line := range fileLines(t, "docs/dialects.md") {
		cells := strings.Split(strings.Trim(line, "| "), " | ")
		switch {
		case line == "":
			columns = nil
		case cells[0] == "Topic":
			columns = cells[before:]
		case columns != nil && !strings.HasPrefix(line, "|-"):
			pattern := strings.ReplaceAll(strings.Trim(cells[1], "`"), `\|`, "|")
			subject := unquoteWord(t, `"`+strings.Trim(cells[2], "`")+`"`)
			for i, name := range columns {
				dialect := byName[strings.ToLower(name)]
				checked[dialect] = true
				if _, err := regexp.Compile(pattern); err != nil && dialect == regex.Go && strings.HasPrefix(pattern, `\p{digit`) {
					continue // the dialect has the standard library's names, and Go 1.25 added this one
				}
				if got, want := tableCell(regex.Options{Dialect: dialect}, pattern, subject), cells[before+i]; got != want {
					t.Errorf("%v: %#q on %q gives %s, but the table says %s", dialect, pattern, subject, got, want)
				}
			}
		}
	}
	if len(checked) != len(byName) {
		t.Errorf("the tables have %d dialects, want %d", len(checked), len(byName))
	}
}

func tabledDialects() map[string]*regex.Dialect {
	byName := map[string]*regex.Dialect{}
	for _, d := range []*regex.Dialect{
		regex.PCRE2, regex.PHP, regex.PCRE8, regex.PCRE7, regex.Perl, regex.Boost, regex.Go,
		regex.ECMAScript, regex.DotNet, regex.Oniguruma, regex.Python, regex.Java,
	} {
		byName[d.String()] = d
	}
	return byName
}

// TestTableOfOrigins checks each row of the table in docs/dialects.md that says which
// dialect to choose.
func TestTableOfOrigins(t *testing.T) {
	flags := map[string]regex.Flags{
		"UnicodeMode": regex.UnicodeMode, "CaptureUnnamed": regex.CaptureUnnamed, "UCP": regex.UCP,
		"DollarEndOnly": regex.DollarEndOnly, "Multiline": regex.Multiline,
	}
	lines := fileLines(t, "docs/dialects.md")
	header := slices.IndexFunc(lines, func(line string) bool { return strings.HasPrefix(line, "| Pattern from |") })
	if header < 0 {
		t.Fatal("the table is gone")
	}
	rows := lines[header+2:]
	for _, line := range rows[:slices.Index(rows, "")] {
		cells := strings.Split(strings.Trim(line, "| "), " | ")
		names := regexp.MustCompile(`[A-Z]\w+`).FindAllString(cells[1], -1)
		opts := regex.Options{Dialect: tabledDialects()[strings.ToLower(names[0])]}
		for _, name := range names[1:] {
			opts.Flags |= flags[name]
		}
		pattern, subject := strings.Trim(cells[2], "`"), unquoteWord(t, `"`+strings.Trim(cells[3], "`")+`"`)
		got := []string{tableCell(opts, pattern, subject), tableCell(regex.Options{}, pattern, subject)}
		if !slices.Equal(got, cells[4:]) || got[0] == got[1] || opts.Dialect == nil {
			t.Errorf("%s: got %s, but the table says %s", cells[0], got, cells[4:])
		}
	}
}

func TestOnlyPCRE2CountsScriptExtensionsForTokenizers(t *testing.T) {
	for _, test := range []struct {
		dialect       *regex.Dialect
		pattern, want string
	}{
		{regex.PCRE2, `\p{Han}+`, "一。"},
		{regex.PCRE2, `\p{sc=Han}+`, "一"},
		{regex.Java, `\p{sc=Han}+`, "一"},
		{regex.Oniguruma, `\p{Han}+`, "一"},
	} {
		if got := regex.MustCompileWith(test.pattern, regex.Options{Dialect: test.dialect}).FindString("一。"); got != test.want {
			t.Errorf("%v: %#q gives %q, want %q", test.dialect, test.pattern, got, test.want)
		}
	}
}

// tableCell shows the last group of the first match.
func tableCell(opts regex.Options, pattern, subject string) string {
	re, err := regex.CompileWith(pattern, opts)
	if err != nil {
		return "error"
	}
	spans := re.FindStringSubmatchIndex(subject)
	if spans == nil {
		return "–"
	}
	start, end := spans[len(spans)-2], spans[len(spans)-1]
	switch {
	case start < 0:
		return "unset"
	case start == end:
		return "empty"
	}
	return fmt.Sprintf("`%s`", strings.Trim(strconv.Quote(subject[start:end]), `"`))
}
