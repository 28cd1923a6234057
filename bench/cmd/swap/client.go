package main

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
)

const (
	library  = "github.com/regex/regex"
	original = "github.com/dlclark/regexp2"
)

// A client is a module that uses regexp2.
type client struct {
	module, version string
	uses            string // the original's module
	testArgs        []string
	excuses         map[string]string // why a test that passes with the original is right to fail
}

func goCommand(dir string, args ...string) (string, error) {
	var stderr bytes.Buffer
	cmd := exec.Command("go", args...)
	cmd.Dir, cmd.Stderr = dir, &stderr
	out, err := cmd.Output()
	if err != nil {
		err = fmt.Errorf("go %s: %w\n%s", args[0], err, &stderr)
	}
	return string(out), err
}

// source returns the client's folder in the module cache.
func (c client) source() (string, error) {
	out, err := goCommand(os.TempDir(), "mod", "download", "-json", c.module+"@"+c.version)
	if err != nil {
		return "", fmt.Errorf("%w%s", err, out)
	}
	var module struct{ Dir string }
	err = json.Unmarshal([]byte(out), &module)
	return module.Dir, err
}

func (c client) copyTo(dir string) error {
	source, err := c.source()
	if err != nil {
		return err
	}
	return os.CopyFS(dir, os.DirFS(source))
}

// upgrade copies the client to dir, and has it use the release of the original that
// the library at root is compared with, which it returns.
func (c client) upgrade(dir, root string) (release string, err error) {
	if release, err = goCommand(filepath.Join(root, "bench"), "list", "-m", "-f", "{{.Version}}", c.uses); err != nil {
		return "", err
	}
	if err := c.copyTo(dir); err != nil {
		return "", err
	}
	release = strings.TrimSpace(release)
	_, err = goCommand(dir, "mod", "edit", "-require", c.uses+"@"+release)
	return release, err
}

// swap copies the client to dir, and has it use the library at root. It returns how
// many files it has changed.
func (c client) swap(dir, root string) (changed int, err error) {
	if err := c.copyTo(dir); err != nil {
		return 0, err
	}
	if changed, err = rewriteImports(dir); err != nil {
		return 0, err
	}
	if _, err := goCommand(dir, "mod", "edit", "-require", library+"@v0.0.0", "-replace", library+"="+root); err != nil {
		return 0, err
	}
	imports, err := goCommand(dir, "list", "-mod=mod", "-deps", "-test", c.testArgs[len(c.testArgs)-1])
	if err == nil && strings.Contains(imports, original) {
		err = errors.New("it still depends on the original")
	}
	return changed, err
}

// rewriteImports changes the Go files under dir, and returns how many.
func rewriteImports(dir string) (changed int, err error) {
	err = filepath.WalkDir(dir, func(path string, _ fs.DirEntry, err error) error {
		if err != nil || filepath.Ext(path) != ".go" {
			return err
		}
		before, err := os.ReadFile(path)
		after := bytes.ReplaceAll(before, []byte(`"`+original), []byte(`"`+library+"/regexp2"))
		if err != nil || bytes.Equal(before, after) {
			return err
		}
		changed++
		return os.WriteFile(path, after, 0o666)
	})
	return changed, err
}

// test runs the tests of the copy in dir. It returns how many pass, with subtests, and
// the output of each that fails.
func (c client) test(dir string) (passed int, failed map[string]string, err error) {
	out, err := goCommand(dir, slices.Concat([]string{"test", "-mod=mod", "-vet=off", "-json"}, c.testArgs)...)
	passed, failed, broken := readEvents(out)
	if broken || passed == 0 || err != nil && len(failed) == 0 {
		return 0, nil, fmt.Errorf("the tests have not run to their end (%v):\n%s", err, out[max(len(out)-2000, 0):])
	}
	return passed, failed, nil
}

// readEvents reads what go test -json prints. A test whose subtest fails does not count
// itself. The run is broken if a package does not build, or a test does not end.
func readEvents(out string) (passed int, failed map[string]string, broken bool) {
	failed = map[string]string{}
	outputs, blamed, running := map[string]string{}, map[string]bool{}, 0
	for line := range strings.Lines(out) {
		var event struct{ Action, Test, Output string }
		if json.Unmarshal([]byte(line), &event) != nil || event.Test == "" {
			broken = broken || event.Action == "build-fail"
			continue
		}
		switch event.Action {
		case "run":
			running++
		case "output":
			broken = broken || strings.HasPrefix(event.Output, "panic: ")
			if !strings.Contains(event.Output, "--- FAIL") { // that has a time
				outputs[event.Test] += event.Output
			}
		case "pass":
			passed++
			running--
		case "skip":
			running--
		case "fail":
			running--
			if !blamed[event.Test] {
				failed[event.Test] = outputs[event.Test]
			}
			top, _, _ := strings.Cut(event.Test, "/")
			blamed[top] = true
		}
	}
	return passed, failed, broken || running != 0
}
