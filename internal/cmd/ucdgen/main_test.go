package main

import (
	"bytes"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"
)

func TestCommittedTablesAreCurrent(t *testing.T) {
	ucd := os.Getenv("UCD")
	if ucd == "" {
		t.Skip("UCD does not name a directory with the Unicode Character Database")
	}
	out := t.TempDir()
	for _, pkg := range []string{"unicode", "parse"} {
		if err := os.Mkdir(filepath.Join(out, pkg), 0o777); err != nil {
			t.Fatal(err)
		}
	}
	if err := generate(ucd, out); err != nil {
		t.Fatal(err)
	}
	files, err := fs.Glob(os.DirFS(out), "*/*")
	if err != nil || len(files) == 0 {
		t.Fatalf("no tables were written: %v", err)
	}
	for _, file := range files {
		want, err := os.ReadFile(filepath.Join(out, file))
		if err != nil {
			t.Fatal(err)
		}
		if got, err := os.ReadFile(filepath.Join("../../..", file)); err != nil || !bytes.Equal(got, want) {
			t.Errorf("%s is out of date: run go generate ./unicode", file)
		}
	}
}

func TestReadsRangesAndListsOfValues(t *testing.T) {
	r := reader{dir: fstest.MapFS{"f": {Data: []byte("# comment\n\n0061..0063 ; X Y # three\r\n0064;X")}}}
	p := r.property("f")
	if got := p["X"].String() + p["Y"].String(); r.err != nil || got != "[a-d][a-c]" {
		t.Errorf("got %s, %v; want [a-d][a-c]", got, r.err)
	}
}

func TestBadInputIsAnError(t *testing.T) {
	for text, want := range map[string]string{
		"0061":        "f: too few fields",
		"006G; X":     "f: not a code point",
		"110000; X":   "f: not a code point",
		"0061..; X":   "f: not a code point",
		"0061; X\n\n": "open absent",
	} {
		r := reader{dir: fstest.MapFS{"f": {Data: []byte(text)}}}
		r.property("f", "absent")
		if r.err == nil || !strings.Contains(r.err.Error(), want) {
			t.Errorf("%q: got error %v, want %q", text, r.err, want)
		}
	}
}
