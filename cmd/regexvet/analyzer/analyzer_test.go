package analyzer

import (
	"go/ast"
	"go/parser"
	"go/token"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/analysis/analysistest"

	"github.com/regex/regex"
)

// The packages in testdata are loaded as a part of this module, so that they
// import the real library.
func module(t *testing.T) string {
	dir, err := filepath.Abs("..")
	if err != nil {
		t.Fatal(err)
	}
	return dir
}

func packages(names ...string) []string {
	for i, name := range names {
		names[i] = "./analyzer/testdata/" + name
	}
	return names
}

func TestDiagnosticsAndFixes(t *testing.T) {
	results := analysistest.RunWithSuggestedFixes(t, module(t), Analyzer,
		packages("syntax", "positions", "panics", "groups", "loops", "unsure", "tests", "dialects", "swapped", "tags")...)

	marker, marked := regex.MustCompile(`/\* at (\S+) +\*/`), 0
	for _, r := range results {
		for _, d := range r.Action.Diagnostics {
			at := r.Action.Package.Fset.Position(d.Pos)
			source, err := os.ReadFile(at.Filename)
			if err != nil {
				t.Fatal(err)
			}
			rest, _, _ := strings.Cut(string(source[at.Offset:]), "\n")
			if m := marker.FindStringSubmatch(rest); m != nil {
				marked++
				if !strings.HasPrefix(rest, m[1]) {
					t.Errorf("%v: the diagnostic is at %q", at, rest)
				}
			}
		}
	}
	if marked == 0 {
		t.Error("no position was checked")
	}
}

func TestFlagsSwitchChecksOff(t *testing.T) {
	for _, name := range []string{"panic", "loop"} {
		Analyzer.Flags.Set(name, "false")
		defer Analyzer.Flags.Set(name, "true")
	}
	results := analysistest.Run(ignoreUnmet{}, module(t), Analyzer, packages("panics", "loops")...)
	for _, r := range results {
		if r.Action.Err != nil || len(r.Action.Diagnostics) > 0 {
			t.Errorf("%v: %v, %v", r.Action, r.Action.Err, r.Action.Diagnostics)
		}
	}
	if len(results) != 2 {
		t.Errorf("%d packages were checked", len(results))
	}
}

// ignoreUnmet hides analysistest's complaints about diagnostics that did not come.
type ignoreUnmet struct{}

func (ignoreUnmet) Errorf(string, ...any) {}

func TestPositionInARawLiteralOfACRLFFile(t *testing.T) {
	const source = "`a\r\nb\r\n cX`"
	fset := token.NewFileSet()
	e, err := parser.ParseExprFrom(fset, "", source, 0)
	if err != nil {
		t.Fatal(err)
	}
	value := text{checker: &checker{Pass: &analysis.Pass{Fset: fset}}}
	pos := value.inRawLiteral(e.(*ast.BasicLit), strings.Index("a\nb\n cX", "X"))
	if got, want := fset.Position(pos).Offset, strings.Index(source, "X"); got != want {
		t.Errorf("got offset %d, want %d", got, want)
	}
}
