package regex_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/regex/regex"
	"github.com/regex/regex/internal/testkit/linked"
)

// A whole program in the manual has what each Println prints in a comment after it.
func TestTheManualsProgramsPrintWhatTheySay(t *testing.T) {
	program, printed := regex.MustCompile("(?s)```go\n(package main\n.*?)```"), regex.MustCompile(`Println.* // (.*\n)`)
	pages, _ := filepath.Glob("docs/*.md")
	programs := 0
	for _, page := range pages {
		text, err := os.ReadFile(page)
		if err != nil {
			t.Fatal(err)
		}
		for _, source := range program.FindAllStringSubmatch(strings.ReplaceAll(string(text), "\r\n", "\n"), -1) {
			programs++
			var want strings.Builder
			for _, line := range printed.FindAllStringSubmatch(source[1], -1) {
				want.WriteString(line[1])
			}
			if got, err := exec.Command(linked.Build(t, source[1], "-ldflags=-s -w")).CombinedOutput(); err != nil || string(got) != want.String() {
				t.Errorf("%s: got %q and %v, want %q", page, got, err, want.String())
			}
		}
	}
	if programs == 0 {
		t.Error("the manual has no program")
	}
}
