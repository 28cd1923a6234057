package regex_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/regex/regex/internal/cases"
)

// TestRecordedAnswers holds the library to what other engines answered, in the
// folder that REGEX_CASES names.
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
		name := strings.TrimSuffix(filepath.Base(path), ".jsonl")
		t.Run(name, func(t *testing.T) { checkRecorded(t, path, mayFail[name]) })
	}
}

// mayFail gives the cases in a thousand that may fail, in the files where an
// engine has bugs and quirks of its own. All other files must hold whole.
var mayFail = map[string]int{"perl": 10, "pcre8": 10, "boost": 10, "oniguruma": 5}

func checkRecorded(t *testing.T, path string, perThousand int) {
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
		}
	}
	if total == 0 || failed*1000 > total*perThousand {
		t.Errorf("%d of %d cases fail", failed, total)
	}
}
