package main

import (
	"maps"
	"os"
	"path/filepath"
	"slices"
	"testing"
)

func write(t *testing.T, path, text string) {
	t.Helper()
	if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
}

func TestRewriteImportsChangesOnlyGoFilesThatImportTheOriginal(t *testing.T) {
	dir := t.TempDir()
	const before = `import ("` + original + `"; "` + original + `/v2/syntax")`
	write(t, filepath.Join(dir, "a.go"), before)
	write(t, filepath.Join(dir, "b.go"), `import "regexp"`)
	write(t, filepath.Join(dir, "README.md"), before)
	changed, err := rewriteImports(dir)
	got, _ := os.ReadFile(filepath.Join(dir, "a.go"))
	if want := `import ("` + library + `/regexp2"; "` + library + `/regexp2/v2/syntax")`; changed != 1 || err != nil || string(got) != want {
		t.Errorf("changed %d files, with error %v, and a.go is %s", changed, err, got)
	}
}

func TestReadEncodingsJoinsAlternativesAndDropsRepeats(t *testing.T) {
	path := filepath.Join(t.TempDir(), "encoding.go")
	write(t, path, "package p\nfunc a() { f(`name`, `\\p{L}+`, `\\s`) }\nfunc b() { f(`\\p{L}+|\\s`) }\nfunc c() { f(1) }")
	got, err := readEncodings(path)
	if want := []encoding{{"a", `\p{L}+|\s`}}; err != nil || !slices.Equal(got, want) {
		t.Errorf("got %q and error %v, want %q", got, err, want)
	}
}

func TestReadEventsBlamesSubtestsAndNoticesAnUnfinishedRun(t *testing.T) {
	const run = `{"Action":"run","Test":"A"}
{"Action":"run","Test":"A/x"}
{"Action":"output","Test":"A/x","Output":"wrong\n"}
{"Action":"output","Test":"A/x","Output":"--- FAIL: A/x (0.01s)\n"}
{"Action":"fail","Test":"A/x"}
{"Action":"fail","Test":"A"}
{"Action":"run","Test":"B"}
`
	passed, failed, broken := readEvents(run + `{"Action":"pass","Test":"B"}`)
	if want := map[string]string{"A/x": "wrong\n"}; passed != 1 || !maps.Equal(failed, want) || broken {
		t.Errorf("got %d, %q, %v; want 1, %q, false", passed, failed, broken, want)
	}
	if _, _, broken := readEvents(run); !broken {
		t.Error("a run in which B does not end is not broken")
	}
}
