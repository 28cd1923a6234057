package analyzer

import (
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"
	"strings"
	"unicode/utf8"

	"golang.org/x/tools/go/types/typeutil"

	"github.com/regex/regex"
	"github.com/regex/regex/internal/client/adapter"
	"github.com/regex/regex/internal/core/variant"
	"github.com/regex/regex/parse"
)

// settings are the options of a pattern, as far as the checks need them.
type settings struct {
	options regex.Options

	// guarded says that the options keep a search that gives up from panicking, or might.
	guarded bool

	// varies says that some option may differ from one call to the next.
	varies bool

	templates *templateSyntax // nil for the dialect's
}

func fixed(options regex.Options) optionsReader {
	return func(*checker, *ast.CallExpr) (settings, bool) { return settings{options: options}, true }
}

// optionsArgument reads the regex.Options that are the given argument.
func optionsArgument(number int) optionsReader {
	return func(c *checker, call *ast.CallExpr) (s settings, ok bool) {
		fields, ok := c.fields(argument(call, number))
		for name, e := range fields {
			known := true
			switch name {
			case "Flags":
				s.options.Flags, known = unsigned[regex.Flags](c, e)
			case "Newline":
				s.options.Newline, known = unsigned[regex.Newline](c, e)
			case "BSR":
				s.options.BSR, known = unsigned[regex.BSR](c, e)
			case "InvalidUTF8":
				s.options.InvalidUTF8, known = unsigned[regex.InvalidUTF8](c, e)
			case "Dialect":
				s.options.Dialect, known = c.dialect(e)
			case "OnError":
				s.guarded, s.varies = s.guarded || !c.isNil(e), s.varies || !c.isNil(e)
			case "Limits":
				unlimited, fixed := c.limits(e)
				s.guarded, s.varies = s.guarded || unlimited || !fixed, s.varies || !fixed
			default:
				known = c.isNil(e)
			}
			ok = ok && known
		}
		return s, ok
	}
}

// regexp2Options reads the arguments after the pattern, in version 1 of that package
// or in version 2.
func regexp2Options(v1 bool) optionsReader {
	return func(c *checker, call *ast.CallExpr) (s settings, ok bool) {
		if call.Ellipsis.IsValid() || len(call.Args) == 0 {
			return s, false
		}
		options := adapter.Options{V1: v1}
		for _, e := range call.Args[1:] {
			if flags, known := unsigned[uint64](c, e); known {
				options.Flags |= adapter.Flags(flags)
				continue
			}
			option, isCall := c.values.value(e).(*ast.CallExpr)
			if !isCall {
				return s, false
			}
			m, known := memberOf(typeutil.Callee(c.TypesInfo, option))
			if !known || !strings.HasPrefix(m.name, "Option") {
				return s, false
			}
			options.CaptureOrder = options.CaptureOrder || m.name == "OptionMaintainCaptureOrder"
			s.varies = s.varies || len(option.Args) > 0 && c.constant(option.Args[0]) == nil
		}
		reading := options.Parse()
		dialect := *regex.DotNet
		if reading.Dialect == parse.ECMAScript {
			dialect = *regex.ECMAScript
		}
		variant.Set(&dialect, variant.Of(&reading))
		s.options, s.templates = regex.Options{Dialect: &dialect, Flags: reading.Flags}, netTemplates
		if options.Flags&adapter.ECMAScript != 0 {
			s.templates = netECMATemplates
		}
		// It reads each byte of a pattern that is not valid UTF-8 as U+FFFD.
		pattern := c.textOf(call.Args[0])
		return s, pattern != nil && utf8.ValidString(pattern.value)
	}
}

// limits reports whether the regex.Limits e remove the limit on steps, and
// whether they are constant.
func (c *checker) limits(e ast.Expr) (unlimited, fixed bool) {
	fields, fixed := c.fields(e)
	for name, e := range fields {
		if value := c.constant(e); value == nil {
			fixed = false
		} else if name == "Steps" {
			unlimited = constant.Sign(value) < 0
		}
	}
	return unlimited, fixed
}

// substituteOptions reads what concerns the template in a *SubstituteOptions.
func (c *checker) substituteOptions(e ast.Expr) (options regex.SubstituteOptions, ok bool) {
	fields, ok := c.fields(e)
	for name, field := range map[string]*bool{"Literal": &options.Literal, "Extended": &options.Extended, "UnknownUnset": &options.UnknownUnset} {
		if e, given := fields[name]; given {
			value := c.constant(e)
			if value == nil {
				return options, false
			}
			*field = constant.BoolVal(value)
		}
	}
	return options, ok
}

// fields returns the fields that are set in a struct, or in the one that e
// points to. A nil pointer has none.
func (c *checker) fields(e ast.Expr) (map[string]ast.Expr, bool) {
	if e == nil || c.isNil(e) {
		return nil, e != nil
	}
	e = c.values.value(e)
	if address, ok := e.(*ast.UnaryExpr); ok && address.Op == token.AND {
		e = c.values.value(address.X)
	}
	literal, ok := e.(*ast.CompositeLit)
	if !ok {
		return nil, false
	}
	fields := map[string]ast.Expr{}
	for _, element := range literal.Elts {
		pair, ok := element.(*ast.KeyValueExpr)
		if !ok {
			return nil, false
		}
		fields[pair.Key.(*ast.Ident).Name] = pair.Value
	}
	return fields, true
}

// constant returns the value of e, or nil if it is not constant.
func (c *checker) constant(e ast.Expr) constant.Value {
	if value := c.TypesInfo.Types[e].Value; value != nil {
		return value
	}
	return c.TypesInfo.Types[c.values.value(e)].Value
}

func unsigned[T ~uint8 | ~uint64](c *checker, e ast.Expr) (T, bool) {
	value := c.constant(e)
	if value == nil {
		return 0, false
	}
	n, exact := constant.Uint64Val(constant.ToInt(value))
	return T(n), exact
}

func (c *checker) isNil(e ast.Expr) bool { return c.TypesInfo.Types[c.values.value(e)].IsNil() }

func (c *checker) dialect(e ast.Expr) (*regex.Dialect, bool) {
	if c.isNil(e) {
		return nil, true
	}
	variable, ok := c.values.object(c.values.value(e)).(*types.Var)
	if !ok || variable.IsField() || variable.Pkg().Path() != regexPath {
		return nil, false
	}
	d, ok := dialects[variable.Name()]
	return d.library, ok
}
