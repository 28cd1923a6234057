package regex_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/regex/regex"
)

// readme returns group 1 of the first match of pattern in README.md.
func readme(t *testing.T, pattern string) string {
	t.Helper()
	text, err := os.ReadFile("README.md")
	if err != nil {
		t.Fatal(err)
	}
	match := regex.MustCompile(pattern).FindStringSubmatch(strings.ReplaceAll(string(text), "\r\n", "\n"))
	if match == nil {
		t.Fatalf("README.md has nothing like %#q", pattern)
	}
	return match[1]
}

func goRun(t *testing.T, args ...string) string {
	t.Helper()
	if _, err := exec.LookPath("go"); err != nil || runtime.GOOS == "js" {
		t.Skip("needs the go command")
	}
	var stderr strings.Builder
	cmd := exec.Command("go", append([]string{"run"}, args...)...)
	cmd.Stderr = &stderr
	out, err := cmd.Output()
	if err != nil {
		t.Fatalf("%v\n%s", err, &stderr)
	}
	return string(out)
}

func TestTheReadmesProgramPrintsWhatItSays(t *testing.T) {
	path := filepath.Join(t.TempDir(), "main.go")
	if err := os.WriteFile(path, []byte(readme(t, "(?s)```go\n(.*?)```")), 0o600); err != nil {
		t.Fatal(err)
	}
	if got, want := goRun(t, path), readme(t, `Println.* // (.*\n)`); got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestTheReadmesCommandFindsTheFields(t *testing.T) {
	var args []string
	for _, word := range regex.MustCompile(`'[^']*'|\S+`).FindAllString(readme(t, `(?m)^go run (.*)`), -1) {
		args = append(args, strings.Trim(word, "'"))
	}
	got := goRun(t, args...)
	if !strings.Contains(got, `"/api/checkout"`) || !strings.Contains(got, `"502"`) || strings.Contains(got, "healthz") {
		t.Errorf("got\n%s", got)
	}
}
