package analyzer

import (
	"go/ast"
	"go/token"
	"go/types"
	"strings"

	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ast/inspector"
	"golang.org/x/tools/go/types/typeutil"

	"github.com/regex/regex"
)

// values knows what the names of a package stand for, where that is certain: a
// constant, a variable or field that is given one value and never changed, or a
// function that only returns an expression.
type values struct {
	info    *types.Info
	sources map[types.Object]source
	unknown map[types.Object]bool
}

// A source is where a name gets its value.
type source struct {
	expr ast.Expr
	kind sourceKind
}

type sourceKind uint8

const (
	assigned sourceKind = iota // the expression, or its first result
	ranged                     // the first variable of a range over it
	passed                     // the first parameter of a function literal that is an argument of this call
	returned                   // the name is a function that returns it
)

func findValues(info *types.Info, root inspector.Cursor) *values {
	v := &values{info, map[types.Object]source{}, map[types.Object]bool{}}
	for at := range root.Preorder() {
		switch n := at.Node().(type) {
		case *ast.ValueSpec:
			for i, name := range n.Names {
				// A nil pointer cannot be used, so any use sees a later value.
				if len(n.Values) > 0 || !isPointerToPattern(info.TypeOf(name)) {
					v.assign(name, valueFor(i, n.Values, len(n.Names)))
				}
			}
		case *ast.AssignStmt:
			for i, target := range n.Lhs {
				if n.Tok == token.ASSIGN || n.Tok == token.DEFINE {
					v.assign(target, valueFor(i, n.Rhs, len(n.Lhs)))
				} else {
					v.spoil(target)
				}
			}
		case *ast.RangeStmt:
			if name, ok := n.Key.(*ast.Ident); ok {
				v.record(info.ObjectOf(name), source{n.X, ranged})
			} else {
				v.spoil(n.Key)
			}
			v.spoil(n.Value)
		case *ast.IncDecStmt:
			v.spoil(n.X)
		case *ast.CompositeLit:
			v.assignFields(n)
		case *ast.FuncType:
			v.declareParameters(at)
		case *ast.FuncDecl:
			if result := onlyResult(n.Body); result != nil {
				v.record(info.Defs[n.Name], source{result, returned})
			}
			v.spoilAll(n.Recv)
		case *ast.UnaryExpr:
			if n.Op == token.AND && !v.isLibraryArgument(at) {
				v.spoil(n.X)
			}
		case *ast.SelectorExpr:
			if m, ok := memberOf(info.Uses[n.Sel]); ok && m.name == "Regexp.UnmarshalText" {
				v.spoil(n.X)
			}
		case *ast.Ident:
			if used, ok := info.Uses[n].(*types.Var); ok && strings.HasSuffix(pointee(used.Type()), "Options") && !v.isLibraryArgument(at) {
				v.spoil(n) // whoever is handed the pointer can change them
			}
		case *ast.CallExpr:
			if callee := typeutil.Callee(info, n); callee != nil && decoders.MatchString(callee.Name()) {
				for _, e := range n.Args {
					if isPointerToPattern(info.TypeOf(e)) {
						v.spoil(e)
					}
				}
			}
		}
	}
	return v
}

// valueFor returns the value of the ith of n targets, or nil.
func valueFor(i int, values []ast.Expr, n int) ast.Expr {
	if len(values) == n || i == 0 && len(values) == 1 {
		return values[i]
	}
	return nil
}

// decoders matches the names of functions that may call UnmarshalText on an
// argument.
var decoders = regex.MustCompile(`Unmarshal|Decode|TextVar`)

// pointee returns the name of the type that t points to, if that is a library's.
func pointee(t types.Type) string {
	if pointer, ok := types.Unalias(t).(*types.Pointer); ok {
		named, ok := types.Unalias(pointer.Elem()).(*types.Named)
		if ok && named.Obj().Pkg() != nil && libraries[named.Obj().Pkg().Path()] != nil {
			return named.Obj().Name()
		}
	}
	return ""
}

func isPointerToPattern(t types.Type) bool { return pointee(t) == "Regexp" || pointee(t) == "Match" }

// isLibraryArgument reports whether the expression at is passed to a library,
// which changes no options.
func (v *values) isLibraryArgument(at inspector.Cursor) bool {
	if kind, _ := at.ParentEdge(); kind != edge.CallExpr_Args {
		return false
	}
	_, ok := memberOf(typeutil.Callee(v.info, at.Parent().Node().(*ast.CallExpr)))
	return ok
}

func onlyResult(body *ast.BlockStmt) ast.Expr {
	if body != nil && len(body.List) == 1 {
		if statement, ok := body.List[0].(*ast.ReturnStmt); ok && len(statement.Results) == 1 {
			return statement.Results[0]
		}
	}
	return nil
}

func (v *values) record(obj types.Object, s source) {
	if _, again := v.sources[obj]; again || s.expr == nil {
		v.unknown[obj] = true
	}
	v.sources[obj] = s
}

// assign notes that target is given value, which is nil if it is not known.
func (v *values) assign(target, value ast.Expr) {
	switch target := ast.Unparen(target).(type) {
	case *ast.Ident:
		v.record(v.object(target), source{value, assigned})
	case *ast.SelectorExpr:
		v.record(v.object(target), source{value, assigned})
		v.spoil(target.X)
	default:
		v.spoil(target)
	}
}

// spoil notes that e, and whatever it is a part of, can change.
func (v *values) spoil(e ast.Expr) {
	switch e := ast.Unparen(e).(type) {
	case *ast.Ident:
		v.unknown[v.object(e)] = true
	case *ast.SelectorExpr:
		v.unknown[v.object(e)] = true
		v.spoil(e.X)
	case *ast.StarExpr:
		v.spoil(e.X)
	case *ast.IndexExpr:
		v.spoil(e.X)
	}
}

func (v *values) spoilAll(fields *ast.FieldList) {
	if fields != nil {
		for _, field := range fields.List {
			for _, name := range field.Names {
				v.spoil(name)
			}
		}
	}
}

func (v *values) assignFields(literal *ast.CompositeLit) {
	t, _ := dereference(v.info.TypeOf(literal)) // it is a pointer as an element of a []*T
	fields, isStruct := t.Underlying().(*types.Struct)
	for i, element := range literal.Elts {
		if pair, ok := element.(*ast.KeyValueExpr); ok {
			if field, ok := v.object(pair.Key).(*types.Var); ok && field.IsField() {
				v.record(field, source{pair.Value, assigned})
			}
		} else if isStruct {
			v.record(fields.Field(i).Origin(), source{element, assigned})
		}
	}
}

// declareParameters notes that the parameters and results of the function type
// at have values from elsewhere.
func (v *values) declareParameters(at inspector.Cursor) {
	signature := at.Node().(*ast.FuncType)
	v.spoilAll(signature.Results)
	_, isLiteral := at.Parent().Node().(*ast.FuncLit)
	if list := signature.Params.List; isLiteral && len(list) == 1 && len(list[0].Names) == 1 && v.isLibraryArgument(at.Parent()) {
		v.record(v.object(list[0].Names[0]), source{at.Parent().Parent().Node().(*ast.CallExpr), passed})
		return
	}
	v.spoilAll(signature.Params)
}

// object returns what e names, or nil.
func (v *values) object(e ast.Expr) types.Object {
	switch e := ast.Unparen(e).(type) {
	case *ast.SelectorExpr:
		return v.object(e.Sel)
	case *ast.Ident:
		if variable, ok := v.info.ObjectOf(e).(*types.Var); ok {
			return variable.Origin()
		}
		return v.info.ObjectOf(e)
	}
	return nil
}

// lookUp returns where the name e gets its one value.
func (v *values) lookUp(e ast.Expr) (source, bool) {
	obj := v.object(e)
	s, ok := v.sources[obj]
	if obj == nil || !ok || v.unknown[obj] {
		return source{}, false
	}
	variable, isVariable := obj.(*types.Var)
	switch {
	case !isVariable:
		return s, true
	case variable.IsField():
		// Any other field may be zero, and a decoder can set an exported one.
		return s, isPointerToPattern(obj.Type()) && !obj.Exported()
	case obj.Parent() == obj.Pkg().Scope() && !isPointerToPattern(obj.Type()):
		// Other packages can set exported options, and the linker a string.
		return s, !obj.Exported() && !types.Identical(obj.Type(), types.Typ[types.String])
	}
	return s, true
}

// maxSteps ends the following of names that lead in a circle.
const maxSteps = 100

// origin follows names from e to the expression that makes its value.
func (v *values) origin(e ast.Expr) source {
	s := source{expr: ast.Unparen(e)}
	for range maxSteps {
		next, ok := v.step(s.expr)
		if !ok {
			break
		}
		if s = (source{ast.Unparen(next.expr), next.kind}); s.kind != assigned {
			break
		}
	}
	return s
}

func (v *values) step(e ast.Expr) (source, bool) {
	call, isCall := e.(*ast.CallExpr)
	if !isCall {
		s, ok := v.lookUp(e)
		return s, ok && s.kind != returned
	}
	s, ok := v.lookUp(call.Fun)
	if !ok || s.kind == returned {
		return source{expr: s.expr}, ok
	}
	if once, ok := s.expr.(*ast.CallExpr); ok && s.kind == assigned && len(once.Args) == 1 {
		f, _ := typeutil.Callee(v.info, once).(*types.Func)
		if literal, ok := once.Args[0].(*ast.FuncLit); ok && f != nil && f.FullName() == "sync.OnceValue" {
			result := onlyResult(literal.Body)
			return source{expr: result}, result != nil
		}
	}
	return source{}, false
}

// value is origin for a value that is simply assigned. Otherwise it returns e.
func (v *values) value(e ast.Expr) ast.Expr {
	if s := v.origin(e); s.kind == assigned {
		return s.expr
	}
	return e
}
