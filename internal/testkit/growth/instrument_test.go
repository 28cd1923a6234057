package growth_test

import (
	"encoding/json"
	"flag"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/regex/regex"
	"github.com/regex/regex/internal/testkit/growth"
)

const module = "github.com/regex/regex"

// inside is set for the instrumented run.
const inside = "REGEX_INSTRUMENTED"

// TestMain runs the tests again, with the same flags, against the instrumented copy.
// That is built with purego, since assembly cannot be counted. The build takes some
// seconds, so -short runs nothing.
func TestMain(m *testing.M) {
	if os.Getenv(inside) != "" {
		regex.MustCompile(`a+b`).MatchString("aab")
		if growth.Work == 0 {
			panic("the module is not instrumented")
		}
		os.Exit(m.Run())
	}
	flag.Parse()
	if testing.Short() {
		return
	}
	if err := rerun(); err != nil {
		fmt.Println(err)
		os.Exit(1)
	}
}

func rerun() error {
	dir, err := os.MkdirTemp("", "growth")
	if err != nil {
		return err
	}
	defer os.RemoveAll(dir)
	list := `{{if .Module}}{{if .Module.Main}}{{range .GoFiles}}{{$.Dir}}/{{.}}{{"\n"}}{{end}}{{end}}{{end}}`
	files, err := exec.Command("go", "list", "-tags=purego", "-deps", "-f", list, module+"/regexp").Output()
	if err != nil {
		return err
	}
	overlay := struct{ Replace map[string]string }{map[string]string{}}
	for file := range strings.Lines(string(files)) {
		if file = filepath.Clean(strings.TrimSpace(file)); filepath.Ext(file) != ".go" {
			continue
		}
		source, err := instrument(file)
		if err != nil {
			return err
		}
		overlay.Replace[file] = filepath.Join(dir, fmt.Sprint(len(overlay.Replace), ".go"))
		if err := os.WriteFile(overlay.Replace[file], source, 0o600); err != nil {
			return err
		}
	}
	data, err := json.Marshal(overlay)
	if err != nil {
		return err
	}
	name, binary := filepath.Join(dir, "overlay.json"), filepath.Join(dir, "growth.test.exe")
	if err := os.WriteFile(name, data, 0o600); err != nil {
		return err
	}
	if output, err := exec.Command("go", "test", "-c", "-vet=off", "-tags=purego", "-overlay="+name, "-o", binary).CombinedOutput(); err != nil {
		return fmt.Errorf("%w\n%s", err, output)
	}
	// The log of files read is for go test's cache, and this process has read them all.
	cmd := exec.Command(binary, slices.DeleteFunc(slices.Clone(os.Args[1:]), func(arg string) bool { return strings.HasPrefix(arg, "-test.testlogfile") })...)
	cmd.Env, cmd.Stdout, cmd.Stderr = append(os.Environ(), inside+"=1"), os.Stdout, os.Stderr
	return cmd.Run()
}

// instrument returns the source of a file with the counting added, on the same lines.
func instrument(name string) ([]byte, error) {
	source, err := os.ReadFile(name)
	if err != nil {
		return nil, err
	}
	file, err := parser.ParseFile(token.NewFileSet(), name, source, parser.SkipObjectResolution)
	if err != nil {
		return nil, err
	}
	added := map[token.Pos]string{}
	text := func(n ast.Node) string { return string(source[n.Pos()-file.FileStart : n.End()-file.FileStart]) }
	const turn = "counter.Work++;"
	ast.Inspect(file, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.ForStmt:
			added[n.Body.Lbrace+1] += turn
		case *ast.RangeStmt:
			added[n.Body.Lbrace+1] += turn
		case *ast.BranchStmt:
			if n.Tok == token.GOTO {
				added[n.Pos()] += turn
			}
		case *ast.CallExpr:
			switch fun := text(n.Fun); fun {
			case "copy":
				added[n.Pos()] += "counter.Copied("
				added[n.End()] += ")"
			case "clear":
				added[n.Lparen+1] += "counter.Clear(len(" + text(n.Args[0]) + "), "
				added[n.Rparen] += ")"
			case "strings.IndexByte", "utf8.ValidString":
				added[n.Pos()] += "counter.Instead(" + fun + ", counter." + fun[strings.Index(fun, ".")+1:] + ")/*"
				added[n.Lparen] += "*/"
			}
		}
		return true
	})
	if len(added) > 0 {
		added[file.Name.End()] = `; import counter "` + module + `/internal/testkit/growth"`
	}
	var result []byte
	for i, b := range source {
		result = append(append(result, added[file.FileStart+token.Pos(i)]...), b)
	}
	return result, nil
}
