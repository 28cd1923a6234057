// Package linked tells tests what the linker puts into a program.
package linked

import (
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
)

// Build compiles a main package of one file, as a part of the module that the
// working directory is in, and returns the path of the program. It skips the test
// where there is no go command, and under -short.
func Build(t *testing.T, source string, flags ...string) string {
	t.Helper()
	if _, err := exec.LookPath("go"); err != nil || runtime.GOOS == "js" || testing.Short() {
		t.Skip("needs the go command")
	}
	dir := t.TempDir()
	file, program := filepath.Join(dir, "main.go"), filepath.Join(dir, "main")
	if err := os.WriteFile(file, []byte(source), 0o600); err != nil {
		t.Fatal(err)
	}
	goCommand(t, append(append([]string{"build", "-o", program}, flags...), file)...)
	return program
}

// Symbols returns the names of the functions and variables of such a program.
func Symbols(t *testing.T, source string) []string {
	t.Helper()
	var names []string
	for line := range strings.Lines(goCommand(t, "tool", "nm", Build(t, source, "-ldflags=-w"))) {
		if fields := strings.Fields(line); len(fields) > 2 {
			names = append(names, strings.Join(fields[2:], " "))
		}
	}
	return names
}

func goCommand(t *testing.T, args ...string) string {
	t.Helper()
	out, err := exec.Command("go", args...).CombinedOutput()
	if err != nil {
		t.Fatalf("go %s: %v\n%s", args[0], err, out)
	}
	return string(out)
}
