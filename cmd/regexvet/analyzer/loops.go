package analyzer

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"strings"

	"golang.org/x/tools/go/ast/inspector"
	"golang.org/x/tools/go/cfg"
	"golang.org/x/tools/go/types/typeutil"
)

// checkLoop checks that the call at, which compiles p, is not made over and over.
func (c *checker) checkLoop(at inspector.Cursor, p *pattern) {
	if !checkLoops || p.varies {
		return
	}
	var body *ast.BlockStmt
	inLoop, lazy := false, false
	assignment, _ := at.Parent().Node().(*ast.AssignStmt)
	for outer := range at.Enclosing() {
		switch n := outer.Node().(type) {
		case *ast.IfStmt, *ast.CaseClause:
			// This is the shape of "if re == nil { re = ... }".
			lazy = lazy || !inLoop && assignment != nil && assignment.Tok == token.ASSIGN
		case *ast.ForStmt, *ast.RangeStmt:
			inLoop = true
		case *ast.FuncLit:
			body = n.Body
		case *ast.FuncDecl:
			body = n.Body
		}
		if body != nil {
			break
		}
	}
	if inLoop && !lazy && c.repeats(body, at.Node()) {
		message := "this pattern is compiled again on each turn of a loop: compile it once, outside"
		c.report(problem{category: "loop", text: p.text, end: len(p.text.value), message: message, use: at.Node()})
	}
}

// repeats reports whether control can come back to n, which is in body. It cannot
// if, say, a return follows.
func (c *checker) repeats(body *ast.BlockStmt, n ast.Node) bool {
	blocks := cfg.New(body, c.mayReturn).Blocks
	i := slices.IndexFunc(blocks, func(b *cfg.Block) bool {
		return b.Live && slices.ContainsFunc(b.Nodes, func(part ast.Node) bool { return part.Pos() <= n.Pos() && n.End() <= part.End() })
	})
	if i < 0 {
		return false
	}
	reached := make([]bool, len(blocks))
	for todo := slices.Clone(blocks[i].Succs); len(todo) > 0; todo = todo[1:] {
		if b := todo[0]; !reached[b.Index] {
			reached[b.Index] = true
			todo = append(todo, b.Succs...)
		}
	}
	return reached[i]
}

func (c *checker) mayReturn(call *ast.CallExpr) bool {
	switch callee := typeutil.Callee(c.TypesInfo, call).(type) {
	case *types.Builtin:
		return callee.Name() != "panic"
	case *types.Func:
		name := callee.FullName()
		return name != "os.Exit" && !strings.HasPrefix(name, "log.Fatal") && !strings.HasPrefix(name, "log.Panic")
	}
	return true
}
