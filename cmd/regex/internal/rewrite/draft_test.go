package rewrite

import (
	"io"
	"os"
	"strings"
	"testing"
)

const old = "the old text"

// start makes a file named f in a new working directory, and writes its draft.
func start(t *testing.T, parts ...string) *Draft {
	t.Helper()
	t.Chdir(t.TempDir())
	must(t, os.WriteFile("f", []byte(old), 0o644))
	return draft(t, "f", parts...)
}

func draft(t *testing.T, path string, parts ...string) *Draft {
	t.Helper()
	d, err := Open(path)
	must(t, err)
	t.Cleanup(d.Close)
	for _, part := range parts {
		_, err := io.WriteString(d, part)
		must(t, err)
	}
	return d
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func commit(t *testing.T, d *Draft, suffix string) {
	t.Helper()
	must(t, d.Commit(suffix, func(lost error) { t.Error(lost) }))
}

// checkDirectory wants each file as its name, = and its contents, in order.
func checkDirectory(t *testing.T, want ...string) {
	t.Helper()
	entries, err := os.ReadDir(".")
	must(t, err)
	var got []string
	for _, e := range entries {
		data, _ := os.ReadFile(e.Name())
		got = append(got, e.Name()+"="+string(data))
	}
	if strings.Join(got, "|") != strings.Join(want, "|") {
		t.Errorf("the directory has %q, want %q", got, want)
	}
}

func TestNewContentsMayStartLikeTheOld(t *testing.T) {
	for _, parts := range [][]string{{"new"}, {"the ", "new", " text"}, {"the old"}, {old, "!"}, {}} {
		d := start(t, parts...)
		commit(t, d, ".bak")
		checkDirectory(t, "f="+strings.Join(parts, ""), "f.bak="+old)
	}
}

func TestSameContentsTouchNothing(t *testing.T) {
	d := start(t, "the old", " text")
	checkDirectory(t, "f="+old)
	commit(t, d, ".bak")
	checkDirectory(t, "f="+old)
	if now, err := os.Stat("f"); err != nil || !os.SameFile(now, d.info) {
		t.Errorf("the file was replaced: %v", err)
	}
}

func TestDroppedDraftLeavesNoTrace(t *testing.T) {
	start(t, "new").Close()
	checkDirectory(t, "f="+old)
}

func TestChangeByAnotherProgramIsKept(t *testing.T) {
	d := start(t, "new")
	must(t, os.WriteFile("f", []byte(old+", and more"), 0o644))
	if err := d.Commit(".bak", nil); err != errChanged {
		t.Errorf("got %v", err)
	}
	d.Close()
	checkDirectory(t, "f="+old+", and more")
}
