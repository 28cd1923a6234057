package main

import (
	"errors"
	"fmt"
	"go/ast"
	"go/build"
	"go/parser"
	"go/token"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"

	theirs "github.com/dlclark/regexp2"

	"github.com/regex/regex/bench/internal/table"
	"github.com/regex/regex/bench/internal/timing"
	ours "github.com/regex/regex/regexp2"
)

// timeTokenizer splits some texts by each of tiktoken's patterns, as it does.
func timeTokenizer() error {
	dir, err := tiktoken.source()
	if err != nil {
		return err
	}
	encodings, err := readEncodings(filepath.Join(dir, "encoding.go"))
	if err != nil {
		return err
	}
	texts := []struct {
		name, path string
		byLine     bool
	}{
		{"English", filepath.Join(build.Default.GOROOT, "doc", "go_mem.html"), false},
		{"English, a line a call", filepath.Join(build.Default.GOROOT, "doc", "go_mem.html"), true},
		{"Go", filepath.Join(build.Default.GOROOT, "src", "net", "http", "server.go"), false},
		{"Chinese", filepath.Join(dir, "README_zh-hans.md"), false},
	}
	table.Start("The tokenizer's patterns", "Encoding", "Text", "ours", "regexp2", "Ratio")
	for _, e := range encodings {
		ourPattern, ourErr := ours.Compile(e.pattern, ours.None)
		theirPattern, theirErr := theirs.Compile(e.pattern, theirs.None)
		if err := errors.Join(ourErr, theirErr); err != nil {
			return err
		}
		for _, text := range texts {
			data, err := os.ReadFile(text.path)
			if err != nil {
				return err
			}
			inputs := []string{string(data)}
			if text.byLine {
				inputs = slices.Collect(strings.Lines(inputs[0]))
			}
			var got, want []int
			seconds := timing.Best(300*time.Millisecond,
				func() { got = splitOurs(got[:0], ourPattern, inputs) },
				func() { want = splitTheirs(want[:0], theirPattern, inputs) })
			if !slices.Equal(got, want) {
				return fmt.Errorf("the packages split %s differently for %s", text.path, e.name)
			}
			table.Row(e.name, text.name, table.Time(seconds[0]), table.Time(seconds[1]), table.Ratio(seconds[0]/seconds[1]))
		}
	}
	return nil
}

func splitOurs(pieces []int, re *ours.Regexp, inputs []string) []int {
	for _, input := range inputs {
		for m, _ := re.FindStringMatch(input); m != nil; m, _ = re.FindNextMatch(m) {
			pieces = append(pieces, m.Index, m.Length)
		}
	}
	return pieces
}

func splitTheirs(pieces []int, re *theirs.Regexp, inputs []string) []int {
	for _, input := range inputs {
		for m, _ := re.FindStringMatch(input); m != nil; m, _ = re.FindNextMatch(m) {
			pieces = append(pieces, m.Index, m.Length)
		}
	}
	return pieces
}

type encoding struct{ name, pattern string }

// readEncodings returns the distinct patterns in a source file. Each function there
// defines one, whose alternatives are its strings with a \p or a \s.
func readEncodings(path string) ([]encoding, error) {
	file, err := parser.ParseFile(token.NewFileSet(), path, nil, 0)
	if err != nil {
		return nil, err
	}
	var all []encoding
	for _, decl := range file.Decls {
		function, ok := decl.(*ast.FuncDecl)
		if !ok {
			continue
		}
		var alternatives []string
		for node := range ast.Preorder(function) {
			if literal, ok := node.(*ast.BasicLit); ok {
				if text, _ := strconv.Unquote(literal.Value); strings.Contains(text, `\p`) || strings.Contains(text, `\s`) {
					alternatives = append(alternatives, text)
				}
			}
		}
		e := encoding{function.Name.Name, strings.Join(alternatives, "|")}
		if e.pattern != "" && !slices.ContainsFunc(all, func(other encoding) bool { return other.pattern == e.pattern }) {
			all = append(all, e)
		}
	}
	if all == nil {
		return nil, fmt.Errorf("%s defines no pattern", path)
	}
	return all, nil
}
