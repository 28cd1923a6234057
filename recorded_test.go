package regex_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/regex/regex"
	"github.com/regex/regex/internal/testkit/cases"
	"github.com/regex/regex/internal/testkit/force"
)

// TestRecordedAnswers holds the library to what other engines answered, in the
// folder that REGEX_CASES names: as it is, and with every pattern translated to
// native code for its first search. Under -short it takes every fifth case.
func TestRecordedAnswers(t *testing.T) {
	folder := os.Getenv("REGEX_CASES")
	if folder == "" {
		t.Skip("REGEX_CASES does not name a folder of recorded answers")
	}
	paths, err := filepath.Glob(filepath.Join(folder, "*.jsonl"))
	if len(paths) == 0 {
		t.Fatalf("no cases in %s (%v)", folder, err)
	}
	more, _ := filepath.Glob(filepath.Join(folder, "more", "*.jsonl")) // the pattern is as good as the first
	for _, path := range append(paths, more...) {
		name := strings.TrimSuffix(filepath.Base(path), ".jsonl")
		t.Run(name, func(t *testing.T) {
			failed := checkRecorded(t, path, mayFail[name], regex.CompileWith)
			if diff := cmp.Diff(failed, checkRecorded(t, path, mayFail[name], force.CompileWith("defer-native"))); diff != "" {
				t.Errorf("native code fails other cases than the VM (-VM +native):\n%s", diff)
			}
		})
	}
}

// mayFail gives the cases in a thousand that may fail, in the files where an
// engine has bugs and quirks of its own. All other files must hold whole.
var mayFail = map[string]int{"perl": 10, "pcre8": 10, "boost": 10, "oniguruma": 2, "java": 1}

// checkRecorded returns how the cases fail that do.
func checkRecorded(t *testing.T, path string, perThousand int, compile cases.Compiler) (failed []string) {
	file, err := os.Open(path)
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	total := 0
	for c, err := range cases.Read(file) {
		if err != nil {
			t.Fatal(err)
		}
		if total++; testing.Short() && total%5 != 1 {
			continue
		}
		answer, err := c.AnswerWith(t.Context(), compile)
		if err == nil {
			err = c.Check(answer)
		}
		if err != nil {
			failed = append(failed, fmt.Sprintf("%s %#.80q: %v", c.ID, c.Pattern, err))
		}
	}
	if total == 0 || len(failed)*1000 > total*perThousand {
		t.Errorf("%d of %d cases fail:\n%s", len(failed), total, strings.Join(failed[:min(len(failed), 20)], "\n"))
	}
	return failed
}
