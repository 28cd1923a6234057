package regex_test

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"testing"
)

func TestOnlyAProgramThatMentionsSetLinksIt(t *testing.T) {
	if _, err := exec.LookPath("go"); err != nil || runtime.GOOS == "js" || testing.Short() {
		t.Skip("needs the go command")
	}
	const program = `package main

import "github.com/regex/regex"

func main() {
	m, _ := regex.MustCompile("a+").ExecString(nil, "aa", nil)
	println(m.String())
}
`
	source, binary := filepath.Join(t.TempDir(), "main.go"), filepath.Join(t.TempDir(), "main")
	if err := os.WriteFile(source, []byte(program), 0o600); err != nil {
		t.Fatal(err)
	}
	if out, err := exec.Command("go", "build", "-ldflags=-w", "-o", binary, source).CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, out)
	}
	code, err := os.ReadFile(binary)
	if err != nil {
		t.Fatal(err)
	}
	for name, want := range map[string]bool{"strategy": true, "sets/patternset": false, "sets/multidfa": false, "sets/atom": false} {
		if got := bytes.Contains(code, []byte("/internal/"+name+".")); got != want {
			t.Errorf("package %s is linked: %v", name, got)
		}
	}
}
