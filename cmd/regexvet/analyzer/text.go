package analyzer

import (
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"
	"strconv"
	"strings"
	"unicode/utf8"
)

// A text is a constant string, and the expression that spells it.
type text struct {
	value string
	expr  ast.Expr
	*checker
}

// textOf returns the constant string that e is, or is a conversion of, or nil.
func (c *checker) textOf(e ast.Expr) *text {
	if e == nil {
		return nil
	}
	if c.TypesInfo.Types[e].Value == nil {
		if operand := c.converted(e); operand != nil {
			e = operand
		}
		e = c.values.value(e)
	}
	value := c.TypesInfo.Types[e].Value
	if value == nil || value.Kind() != constant.String {
		return nil
	}
	return &text{constant.StringVal(value), e, c}
}

// converted returns the string that e converts to another type, or nil.
func (c *checker) converted(e ast.Expr) ast.Expr {
	call, ok := ast.Unparen(e).(*ast.CallExpr)
	if !ok || !c.TypesInfo.Types[call.Fun].IsType() {
		return nil
	}
	if basic, ok := c.TypesInfo.TypeOf(call.Args[0]).Underlying().(*types.Basic); ok && basic.Info()&types.IsString != 0 {
		return call.Args[0]
	}
	return nil
}

// locate returns where t.value[start:end] is written. If that spans several
// literals, it returns only its first byte. If the byte comes from another
// package, it returns the name that stands for it, which is not exact.
func (t *text) locate(start, end int) (pos, endPos token.Pos, exact bool) {
	e, pos, endPos, exact := t.find(t.expr, start)
	if end > start {
		if last, _, lastEnd, _ := t.find(t.expr, end-1); last == e && lastEnd > pos {
			endPos = lastEnd
		}
	}
	return pos, endPos, exact
}

// find returns the part of e that holds the byte at offset, and where in that
// part the byte is written. The offset after the last byte is the closing quote.
func (t *text) find(e ast.Expr, offset int) (part ast.Expr, pos, end token.Pos, exact bool) {
	switch e := ast.Unparen(e).(type) {
	case *ast.BasicLit:
		if e.Value[0] == '`' {
			pos = t.inRawLiteral(e, offset)
			return e, pos, pos + 1, true
		}
		pos, end = inQuotedLiteral(e, offset)
		return e, pos, end, true
	case *ast.BinaryExpr:
		if left := t.TypesInfo.Types[e.X].Value; left != nil {
			if n := len(constant.StringVal(left)); offset >= n {
				return t.find(e.Y, offset-n)
			}
			return t.find(e.X, offset)
		}
	case *ast.CallExpr:
		if operand := t.converted(e); operand != nil {
			return t.find(operand, offset)
		}
	case *ast.Ident:
		if s, ok := t.values.lookUp(e); ok {
			return t.find(s.expr, offset)
		}
	}
	return e, e.Pos(), e.End(), false
}

// inRawLiteral goes by lines, because the literal's value lacks the CRs of a file
// that has CRLF line ends.
func (t *text) inRawLiteral(literal *ast.BasicLit, offset int) token.Pos {
	before := literal.Value[:1+offset]
	lines := strings.Count(before, "\n")
	if lines == 0 {
		return literal.Pos() + token.Pos(len(before))
	}
	file := t.Fset.File(literal.Pos())
	start := file.LineStart(file.PositionFor(literal.Pos(), false).Line + lines)
	return start + token.Pos(len(before)-strings.LastIndexByte(before, '\n')-1)
}

func inQuotedLiteral(literal *ast.BasicLit, offset int) (pos, end token.Pos) {
	at := func(rest string) token.Pos { return literal.Pos() + token.Pos(len(literal.Value)-len(rest)) }
	for rest := literal.Value[1:]; ; {
		r, multibyte, tail, err := strconv.UnquoteChar(rest, '"')
		if err != nil { // at the closing quote
			return at(rest), at(rest) + 1
		}
		offset--
		if multibyte {
			offset -= utf8.RuneLen(r) - 1
		}
		if offset < 0 {
			return at(rest), at(tail)
		}
		rest = tail
	}
}
