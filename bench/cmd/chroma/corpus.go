package main

import (
	"fmt"
	"go/build"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"unicode/utf8"

	"github.com/alecthomas/chroma/v2"
	"github.com/alecthomas/chroma/v2/lexers"
)

// A source is a file, and the lexer for it.
type source struct {
	name, text string
	lexer      chroma.Lexer
}

// chromaSamples returns the inputs of chroma's own lexer tests, which are named
// LEXER.actual or LEXER/*.actual.
func chromaSamples() ([]source, error) {
	out, err := exec.Command("go", "list", "-m", "-f", "{{.Dir}}", "github.com/alecthomas/chroma/v2").Output()
	if err != nil {
		return nil, fmt.Errorf("finding chroma's module (run this inside bench/): %w", err)
	}
	return readTree(filepath.Join(strings.TrimSpace(string(out)), "lexers", "testdata"), func(path string) chroma.Lexer {
		path, ok := strings.CutSuffix(path, ".actual")
		name, _, _ := strings.Cut(path, "/")
		if !ok || name == "analysis" {
			return nil
		}
		return lexers.Get(name)
	})
}

// gorootSamples returns the first few files of GOROOT with each extension.
func gorootSamples(perExtension int) ([]source, error) {
	seen := map[string]int{}
	return readTree(build.Default.GOROOT, func(path string) chroma.Lexer {
		extension := filepath.Ext(path)
		if seen[extension]++; seen[extension] > perExtension {
			return nil
		}
		return lexers.Match(path)
	})
}

// readTree reads the text files under root for which choose returns a lexer.
func readTree(root string, choose func(path string) chroma.Lexer) ([]source, error) {
	const maxSize = 100 << 10
	var sources []source
	tree := os.DirFS(root)
	err := fs.WalkDir(tree, ".", func(path string, entry fs.DirEntry, err error) error {
		if err != nil || !entry.Type().IsRegular() {
			return err
		}
		lexer := choose(path)
		if lexer == nil {
			return nil
		}
		data, err := fs.ReadFile(tree, path)
		if len(data) <= maxSize && utf8.Valid(data) {
			sources = append(sources, source{path, string(data), lexer})
		}
		return err
	})
	return sources, err
}
