package main

import (
	"os"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

// checkFiles wants the working directory to hold exactly these files.
func checkFiles(t *testing.T, want map[string]string) {
	t.Helper()
	entries, err := os.ReadDir(".")
	if err != nil {
		t.Fatal(err)
	}
	got := map[string]string{}
	for _, e := range entries {
		data, _ := os.ReadFile(e.Name())
		got[e.Name()] = string(data)
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("files (-want +got):\n%s", diff)
	}
}

func TestInPlaceKeepsHowEachFileWasSaved(t *testing.T) {
	saved := func(word string) map[string]string {
		return map[string]string{
			"plain":  "x " + word + "\ny\n",
			"crlf":   "\xEF\xBB\xBFx\r\n" + word + "\r\n\xE9\n" + word,
			"cr":     word + "\rx\r",
			"utf16":  utf16LE("é " + word + "\r\n"),
			"long":   strings.Repeat("x\n", 200000) + word + "\n",
			"none":   "x\n",
			"hollow": "",
		}
	}
	inDirectory(t, saved("old"))
	check(t, []call{{args: words("replace --in-place old$ newer plain crlf cr utf16 long none hollow")}})
	checkFiles(t, saved("newer"))
}

func TestInPlaceBackup(t *testing.T) {
	inDirectory(t, map[string]string{"a": "x\n", "b": "y\n"})
	check(t, []call{
		{args: words("replace --in-place --backup x xx a b ./a")},
		{args: words("replace --in-place --backup x z a"), status: 2, stderr: "the backup a.bak exists"},
		{args: words("replace --in-place --backup=~ x z a")},
	})
	checkFiles(t, map[string]string{"a": "zz\n", "a.bak": "x\n", "a~": "xx\n", "b": "y\n"})
}

func TestInPlaceFailureLeavesThatFileAlone(t *testing.T) {
	hard := "b\n" + strings.Repeat("a", 101) + "b\n"
	inDirectory(t, map[string]string{"hard": hard, "easy": "b\n", "latin": "1\xE9\n2\n"})
	check(t, []call{
		{args: words(`replace --in-place --backup --match-limit=1k ^(a*)(a*)(a*)\1\2\3b x hard easy`), status: 2, stderr: "hard: line 2: step limit"},
		{args: words(`replace --in-place --encoding=latin1 --extended (1)|2 ${1:+é:€} latin`), status: 2, stderr: "cannot hold; the file is unchanged"},
		{args: words("replace --in-place x y missing . easy"), status: 2, stderr: "is a directory"},
		{args: words("replace --in-place y $2 easy"), status: 2, stderr: "replacement"},
	})
	checkFiles(t, map[string]string{"hard": hard, "easy": "y\n", "easy.bak": "b\n", "latin": "1\xE9\n2\n"})
}

func TestDryRunShowsTheChangesAndMakesNone(t *testing.T) {
	files := map[string]string{"a b": "\xEF\xBB\xBFx\r\ny\r\n", "utf16": utf16LE("é x"), "none": "y\n"}
	inDirectory(t, files)
	check(t, []call{
		{args: append(words("replace --in-place --backup --dry-run x z none utf16"), "a b"), want: "--- utf16\n+++ utf16\n@@ -1 +1 @@\n" +
			"-é x\n\\ No newline at end of file\n+é z\n\\ No newline at end of file\n" +
			"--- a b\t\n+++ a b\t\n@@ -1,2 +1,2 @@\n-\xEF\xBB\xBFx\r\n+\xEF\xBB\xBFz\r\n y\r\n"},
		{args: words(`replace --dry-run -M a\n -`), status: 0, stdin: "a\nb\n", want: "--- (standard input)\t\n+++ (standard input)\t\n@@ -1,2 +1 @@\n-a\n-b\n+-b\n"},
		{args: words("replace --dry-run y $0 none")},
	})
	checkFiles(t, files)
}
