package main

import (
	"os"
	"strings"
	"testing"

	"github.com/regex/regex"
)

// An example may leave out the end of its output.
func TestManualShowsWhatTheProgramPrints(t *testing.T) {
	t.Chdir("../..")
	manual, err := os.ReadFile("docs/cli.md")
	if err != nil {
		t.Fatal(err)
	}
	example := regex.MustCompile("(?m)^\\$ regex (.*)\n((?:(?!\\$ |```).*\n)+)")
	argument := regex.MustCompile(`(?|'([^']*)'|(\S+))`)
	examples := example.FindAllStringSubmatch(strings.ReplaceAll(string(manual), "\r\n", "\n"), -1)
	if len(examples) < len(commands) {
		t.Fatalf("only %d examples were found", len(examples))
	}
	for _, e := range examples {
		var args []string
		for _, m := range argument.FindAllStringSubmatch(e[1], -1) {
			args = append(args, m[1])
		}
		if stdout, stderr, _ := execute(args, ""); !strings.HasPrefix(stdout+stderr, e[2]) {
			t.Errorf("regex %s prints\n%s%sand the manual has\n%s", e[1], stdout, stderr, e[2])
		}
	}
}
