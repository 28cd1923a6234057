// Package analyzer has the analysis behind the command regexvet, for linters
// that want to run it among others.
//
// It compiles each constant pattern with the library itself, and follows the
// result to its uses. Whatever it cannot be sure of, it says nothing about.
package analyzer

import (
	"cmp"
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"strings"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/analysis/passes/inspect"
	"golang.org/x/tools/go/ast/inspector"
)

// Analyzer reports mistakes in constant patterns and templates. Its diagnostics
// have the categories "syntax", "panic", "group" and "loop", and its boolean
// flags panic and loop can switch those two off.
var Analyzer = &analysis.Analyzer{
	Name: "regexvet",
	Doc: `check constant patterns and templates of github.com/regex/regex

It reports a pattern that does not compile; one whose search can give up, used
through a method that would then panic; a template, a name or a struct's tag
that refers to no group; and a pattern that is compiled again on each turn of a
loop.`,
	Requires: []*analysis.Analyzer{inspect.Analyzer},
	Run:      run,
}

var checkPanics, checkLoops bool

func init() {
	Analyzer.Flags.BoolVar(&checkPanics, "panic", true, "report searches that panic if they give up")
	Analyzer.Flags.BoolVar(&checkLoops, "loop", true, "report constant patterns that are compiled in a loop")
}

// A checker checks one package.
type checker struct {
	*analysis.Pass
	values   *values
	patterns map[*ast.CallExpr]*pattern // nil for a call that makes no known pattern
	reported map[finding]bool
}

// A finding identifies a diagnostic, so that a mistake in a named constant is reported
// once, however many uses that has.
type finding struct {
	pos token.Pos
	key string
}

func run(pass *analysis.Pass) (any, error) {
	if !usesLibrary(pass) {
		return nil, nil
	}
	root := pass.ResultOf[inspect.Analyzer].(*inspector.Inspector).Root()
	c := &checker{pass, findValues(pass.TypesInfo, root), map[*ast.CallExpr]*pattern{}, map[finding]bool{}}
	for file := range root.Children() {
		// Tests misuse the library on purpose, and they run what they hold.
		inTest := strings.HasSuffix(c.Fset.File(file.Node().Pos()).Name(), "_test.go")
		for at := range file.Preorder((*ast.CallExpr)(nil), (*ast.SelectorExpr)(nil)) {
			switch n := at.Node().(type) {
			case *ast.CallExpr:
				c.checkCompile(at, n, inTest)
				if !inTest {
					c.checkArguments(n)
				}
			case *ast.SelectorExpr:
				if !inTest {
					c.checkSearch(at, n)
				}
			}
		}
	}
	return nil, nil
}

func usesLibrary(pass *analysis.Pass) bool {
	return slices.ContainsFunc(pass.Pkg.Imports(), func(p *types.Package) bool { return libraries[p.Path()] != nil })
}

// A problem is a diagnostic about a part of a constant string.
type problem struct {
	category   string
	text       *text
	start, end int // in text
	message    string
	key        string   // if set, it stands for the message in telling problems apart
	use        ast.Node // where it would happen
	fixes      []analysis.SuggestedFix
}

func (c *checker) report(p problem) {
	d := analysis.Diagnostic{Category: p.category, Message: p.message, SuggestedFixes: p.fixes}
	d.Pos, d.End, _ = p.text.locate(p.start, p.end)
	if d.Pos < p.use.Pos() || d.Pos >= p.use.End() {
		d.Related = []analysis.RelatedInformation{{Pos: p.use.Pos(), End: p.use.End(), Message: "used here"}}
	}
	f := finding{d.Pos, cmp.Or(p.key, p.message)}
	if !c.reported[f] {
		c.reported[f] = true
		c.Report(d)
	}
}

// quote shows a part of a pattern or a template in a message.
func quote(s string) string { return fmt.Sprintf("%#.40q", s) }
