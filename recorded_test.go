package regex_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/regex/regex/internal/cases"
)

// TestRecordedAnswers holds the library to what other engines answered, in the
// folder that REGEX_CASES names. PCRE2's answers must all hold. The other
// engines have bugs and quirks of their own, and 99% of theirs must.
func TestRecordedAnswers(t *testing.T) {
	folder := os.Getenv("REGEX_CASES")
	if folder == "" {
		t.Skip("REGEX_CASES does not name a folder of recorded answers")
	}
	paths, err := filepath.Glob(filepath.Join(folder, "*.jsonl"))
	if len(paths) == 0 {
		t.Fatalf("no cases in %s (%v)", folder, err)
	}
	for _, path := range paths {
		t.Run(strings.TrimSuffix(filepath.Base(path), ".jsonl"), func(t *testing.T) { checkRecorded(t, path) })
	}
}

func checkRecorded(t *testing.T, path string) {
	file, err := os.Open(path)
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	total, failed := 0, 0
	for c, err := range cases.Read(file) {
		if err != nil {
			t.Fatal(err)
		}
		total++
		answer, err := c.Answer(t.Context())
		if err == nil {
			err = c.Check(answer)
		}
		if err != nil {
			failed++
			t.Logf("%s %#.80q: %v", c.ID, c.Pattern, err)
			if c.Dialect == "pcre2" {
				t.Fail()
			}
		}
	}
	if total == 0 || failed*100 > total {
		t.Errorf("%d of %d cases fail", failed, total)
	}
}
