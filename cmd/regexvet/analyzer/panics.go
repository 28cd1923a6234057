package analyzer

import (
	"fmt"
	"go/ast"
	"go/types"
	"strings"

	"golang.org/x/tools/go/ast/inspector"
	"golang.org/x/tools/go/types/typeutil"

	"github.com/regex/regex/compile"
	"github.com/regex/regex/parse"
)

// checkSearch checks a selector that may be a method that searches. It need not
// be called at once, as in slices.DeleteFunc(list, re.MatchString).
func (c *checker) checkSearch(at inspector.Cursor, selector *ast.SelectorExpr) {
	if m, ok := memberOf(c.TypesInfo.Uses[selector.Sel]); ok && c.isBound(selector) {
		if p := c.patternOf(selector.X); p != nil {
			c.checkGivingUp(at, p, m)
		}
	}
}

// checkGivingUp checks the use of p through m.
func (c *checker) checkGivingUp(at inspector.Cursor, p *pattern, m member) {
	if !checkPanics || p.guarded || p.re.LinearTime() || m.panics == nil || !m.panics.MatchString(m.name) || c.recovers(at) {
		return
	}
	start, end := p.obstacle()
	message := fmt.Sprintf("%s puts the pattern outside the linear-time promise, and %s panics if a search gives up: %s",
		quote(p.text.value[start:end]), strings.TrimPrefix(m.name, "Regexp."), m.remedy)
	c.report(problem{category: "panic", text: p.text, start: start, end: end, message: message, key: "panic", use: at.Node()})
}

// obstacle returns the first part of p's text that rules out linear time, or
// failing that all of it.
func (p *pattern) obstacle() (start, end int) {
	o := p.re.Options()
	tree, err := parse.Parse(p.re.String(), parse.Options{Flags: o.Flags, Dialect: dialectOf(o.Dialect).syntax, Newline: o.Newline, BSR: o.BSR})
	if err == nil {
		if program, err := compile.Compile(tree, compile.Options{}); err == nil {
			for _, n := range program.Obstacles() {
				if n.Pos < n.End {
					return p.start + int(n.Pos), p.start + int(n.End)
				}
			}
		}
	}
	return 0, len(p.text.value)
}

// recovers reports whether a function around at defers a call that recovers
// from a panic.
func (c *checker) recovers(at inspector.Cursor) bool {
	for function := range at.Enclosing((*ast.FuncDecl)(nil), (*ast.FuncLit)(nil)) {
		for statement := range function.Preorder((*ast.DeferStmt)(nil)) {
			if c.callsRecover(statement) {
				return true
			}
			callee := typeutil.Callee(c.TypesInfo, statement.Node().(*ast.DeferStmt).Call)
			for file := range at.Enclosing((*ast.File)(nil)) {
				if declaration, ok := declarationOf(file.Parent(), callee); ok && c.callsRecover(declaration) {
					return true
				}
			}
		}
	}
	return false
}

// declarationOf returns the declaration of the function f, if the package has it.
func declarationOf(root inspector.Cursor, f types.Object) (inspector.Cursor, bool) {
	if f != nil {
		if name, ok := root.FindByPos(f.Pos(), f.Pos()+1); ok {
			_, ok = name.Parent().Node().(*ast.FuncDecl)
			return name.Parent(), ok
		}
	}
	return root, false
}

func (c *checker) callsRecover(within inspector.Cursor) bool {
	for name := range within.Preorder((*ast.Ident)(nil)) {
		if c.TypesInfo.Uses[name.Node().(*ast.Ident)] == types.Universe.Lookup("recover") {
			return true
		}
	}
	return false
}
