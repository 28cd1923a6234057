package analyzer

import (
	"cmp"
	"errors"
	"go/ast"
	"strings"

	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ast/inspector"
	"golang.org/x/tools/go/types/typeutil"

	"github.com/regex/regex"
)

// A pattern is the result of a call that compiles a constant pattern with known options.
type pattern struct {
	settings
	compiler member
	text     *text
	start    int // of the pattern proper in text, after any delimiter
	re       *regex.Regexp
	err      *regex.Error // if re is nil
}

// compiled returns the pattern that call compiles, or nil.
func (c *checker) compiled(call *ast.CallExpr) *pattern {
	p, done := c.patterns[call]
	if !done {
		p = c.compile(call)
		c.patterns[call] = p
	}
	return p
}

func (c *checker) compile(call *ast.CallExpr) *pattern {
	callee, ok := memberOf(typeutil.Callee(c.TypesInfo, call))
	if !ok {
		return nil
	}
	how, ok := callee.compilers[callee.name]
	if !ok {
		return nil
	}
	p := &pattern{compiler: callee, text: c.textOf(argument(call, 1))}
	if p.settings, ok = how.options(c, call); !ok || p.text == nil {
		return nil
	}
	var err error
	if how.delimited != nil {
		p.re, err = how.delimited(p.text.value)
		p.start = len(p.text.value) - len(strings.TrimLeft(p.text.value, " \t\n\v\f\r")) + 1
	} else {
		p.re, err = regex.CompileWith(p.text.value, p.options)
	}
	if err != nil && !errors.As(err, &p.err) {
		return nil
	}
	return p
}

// patternOf returns the valid pattern behind e, which is a Regexp or a Match, or
// nil if it is not known.
func (c *checker) patternOf(e ast.Expr) *pattern {
	for range 2 { // from a Match to its Regexp
		s := c.values.origin(e)
		call, ok := s.expr.(*ast.CallExpr)
		if !ok {
			return nil
		}
		if p := c.compiled(call); p != nil && p.re != nil && s.kind == assigned {
			return p
		}
		m, receiver, ok := c.methodCall(call)
		if !ok || !m.returnsMatch && m.passesMatch == 0 || (s.kind == passed) != (m.passesMatch > 0) {
			return nil
		}
		e = receiver
	}
	return nil
}

// checkCompile checks a call that may compile a pattern.
func (c *checker) checkCompile(at inspector.Cursor, call *ast.CallExpr, inTest bool) {
	switch p := c.compiled(call); {
	case p == nil:
	case p.re == nil:
		if !inTest || !c.expectsFailure(at, p) {
			message := "invalid pattern: " + cmp.Or(p.err.Message, p.err.Code.String())
			c.report(problem{category: "syntax", text: p.text, start: min(p.err.Offset, len(p.text.value)), message: message, use: call})
		}
	case !inTest:
		c.checkLoop(at, p)
		c.checkGivingUp(at, p, p.compiler)
	}
}

// expectsFailure reports whether a test may mean the call at to fail: it keeps
// the error, or has no use for the result of a call that can only panic.
func (c *checker) expectsFailure(at inspector.Cursor, p *pattern) bool {
	kind, index := at.ParentEdge()
	assignment, _ := at.Parent().Node().(*ast.AssignStmt)
	discards := func(i int) bool {
		if kind != edge.AssignStmt_Rhs {
			return false
		}
		name, ok := assignment.Lhs[i].(*ast.Ident)
		return ok && name.Name == "_"
	}
	if !strings.HasPrefix(p.compiler.name, "Must") {
		return !discards(1) || discards(0)
	}
	for range at.Enclosing((*ast.FuncLit)(nil)) {
		return true // it may be passed to a helper that wants a panic
	}
	return kind == edge.ExprStmt_X || discards(index) || c.recovers(at)
}
