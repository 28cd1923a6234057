package regexp_test

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/regex/regex/internal/testkit/linked"
)

const swap = "github.com/regex/regex/regexp"

// program returns one that makes everyday use of the package at a path.
func program(path string) string {
	return fmt.Sprintf(`package main

import (
	"fmt"
	"os"
	%q
)

func main() {
	re, s := regexp.MustCompile(os.Args[1]), os.Args[2]
	fmt.Println(re.MatchString(s), re.FindAllStringSubmatch(s, -1), re.ReplaceAllString(s, "$1"), re.Split(s, -1))
}
`, path)
}

func TestSizeThatTheSwapAdds(t *testing.T) {
	if runtime.GOOS != "linux" || runtime.GOARCH != "amd64" {
		t.Skip("the bound is for linux/amd64")
	}
	size := func(path string) float64 {
		info, err := os.Stat(linked.Build(t, program(path), "-ldflags=-s -w"))
		if err != nil {
			t.Fatal(err)
		}
		return float64(info.Size()) / 1e6
	}
	const most = 2.1
	added := size(swap) - size("regexp")
	t.Logf("the swap adds %.2f MB", added)
	if added > most {
		t.Errorf("that is more than %v MB", most)
	}
}

// declaredIn returns the names that the linker gives to the functions and variables of
// a file of this module, without the path of their package.
func declaredIn(t *testing.T, path string) (names []string) {
	file, err := parser.ParseFile(token.NewFileSet(), path, nil, parser.SkipObjectResolution)
	if err != nil {
		t.Fatal(err)
	}
	prefix := file.Name.Name + "."
	for _, decl := range file.Decls {
		switch decl := decl.(type) {
		case *ast.FuncDecl:
			if decl.Recv == nil {
				names = append(names, prefix+decl.Name.Name)
			} else if pointer, ok := decl.Recv.List[0].Type.(*ast.StarExpr); ok {
				names = append(names, fmt.Sprintf("%s(*%v).%s", prefix, pointer.X, decl.Name))
			} else {
				names = append(names, fmt.Sprintf("%s%v.%s", prefix, decl.Recv.List[0].Type, decl.Name))
			}
		case *ast.GenDecl:
			for _, spec := range decl.Specs {
				if value, ok := spec.(*ast.ValueSpec); ok {
					names = append(names, prefix+value.Names[0].Name)
				}
			}
		}
	}
	return names
}

func TestSwapLinksNothingThatItCannotUse(t *testing.T) {
	ours := map[string]bool{}
	for _, name := range linked.Symbols(t, program(swap)) {
		for _, unusable := range []string{"golang.org/x/text", "/internal/sets/", "/client/adapter.", "/client/decode.", "regex/regexp2"} {
			if strings.Contains(name, unusable) {
				t.Errorf("%s is linked", name)
			}
		}
		if strings.HasPrefix(name, "github.com/regex/regex") {
			ours[name[strings.LastIndexByte(name, '/')+1:]] = true
		}
	}

	// Files that are new are taken for unusable, until they are listed here.
	for pattern, usable := range map[string][]string{
		"../parse/dialect_*.go":            {"dialect_go.go", "dialect_go_standard.go"},
		"../parse/*_tables.go":             nil,
		"../internal/client/template/*.go": {"golang.go", "template.go", "case.go"},
	} {
		paths, _ := filepath.Glob(pattern)
		if len(paths) <= len(usable) {
			t.Errorf("%s names only %q", pattern, paths)
		}
		for _, path := range paths {
			found := slices.DeleteFunc(declaredIn(t, path), func(name string) bool { return !ours[name] })
			if want := slices.Contains(usable, filepath.Base(path)); want != (len(found) > 0) {
				t.Errorf("of %s, the program has %q", path, found)
			}
		}
	}
}
