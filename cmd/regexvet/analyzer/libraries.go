package analyzer

import (
	"go/ast"
	"go/types"

	"golang.org/x/tools/go/types/typeutil"

	"github.com/regex/regex"
	"github.com/regex/regex/parse"
)

// This file has all that the checks know about the packages and dialects.

const (
	regexPath   = "github.com/regex/regex"
	regexp2Path = regexPath + "/regexp2"
)

// A library is a package whose calls are checked.
type library struct {
	compilers map[string]compiler // by the function's name
	methods   map[string]method   // by a name such as "Regexp.Expand"

	// panics matches the names of the methods and functions that panic if their
	// search gives up, and remedy says what to do about it.
	panics *regex.Regexp
	remedy string
}

// A compiler is a function whose first argument is a pattern.
type compiler struct {
	options optionsReader

	// delimited compiles a pattern that is between delimiters, and brings its options.
	delimited func(string) (*regex.Regexp, error)
}

// An optionsReader returns the options of a call, if they can be known.
type optionsReader func(c *checker, call *ast.CallExpr) (settings, bool)

// A method says which arguments matter. They are counted from 1, and 0 is none.
type method struct {
	template int
	syntax   *templateSyntax // of the template; nil for the dialect's own
	options  int             // the *SubstituteOptions that go with it

	group    int  // a group's name or number
	byEither bool // a name may be a number, and a number may follow a gap

	destination int // a pointer to a struct whose tags name groups

	returnsMatch bool // its first result is a match, or an iterator of them
	passesMatch  int  // a function that is called with each match
}

var (
	standardSearches = `(?:Find\w*|Match(?:String|Reader)?|ReplaceAll\w*|Split)$`

	plain = compiler{options: fixed(regex.Options{})}
	with  = compiler{options: optionsArgument(2)}
	goish = compiler{options: fixed(regex.Options{Dialect: regex.Go})}
	posix = compiler{options: fixed(regex.Options{Dialect: regex.POSIX})}
	php   = compiler{options: fixed(regex.Options{}), delimited: regex.CompileDelimited}
	js    = compiler{options: fixed(regex.Options{}), delimited: regex.CompileECMAScript}

	goTemplate = method{template: 2, syntax: goTemplates}
	substitute = method{template: 3, options: 4}
	group      = method{group: 1}
	search     = method{returnsMatch: true}

	netGroup       = method{group: 1, byEither: true}
	regexp2Methods = map[string]method{
		"Regexp.Replace": {template: 2}, "Regexp.ReplaceFunc": {passesMatch: 2},
		"Match.GroupByName": netGroup, "Match.GroupByNumber": netGroup, "Regexp.GroupNumberFromName": netGroup,

		"Regexp.FindStringMatch": search, "Regexp.FindStringMatchStartingAt": search,
		"Regexp.FindRunesMatch": search, "Regexp.FindRunesMatchStartingAt": search, "Regexp.FindNextMatch": search,
	}
)

func regexp2Compilers(options optionsReader) map[string]compiler {
	return map[string]compiler{"Compile": {options: options}, "MustCompile": {options: options}}
}

var libraries map[string]*library

// The table is filled here because its functions lead back to it.
func init() {
	libraries = map[string]*library{
		regexPath: {
			compilers: map[string]compiler{
				"Compile": plain, "MustCompile": plain, "MatchString": plain, "MatchBytes": plain, "MatchReader": plain,
				"CompileWith": with, "MustCompileWith": with,
				"CompilePOSIX": posix, "MustCompilePOSIX": posix,
				"CompileDelimited": php, "MustCompileDelimited": php,
				"CompileECMAScript": js,
			},
			methods: map[string]method{
				"Regexp.ReplaceAll": goTemplate, "Regexp.ReplaceAllString": goTemplate,
				"Regexp.Expand": goTemplate, "Regexp.ExpandString": goTemplate,
				"Regexp.Substitute": substitute, "Regexp.SubstituteString": substitute,
				"Regexp.SubstituteReader": {template: 4, options: 5},
				"Match.Expand":            {template: 2, options: 3},

				"Regexp.SubexpIndex": group, "Regexp.SubexpIndexes": group, "Match.SubexpIndex": group, "Match.Named": group,
				"Match.Group": group, "Match.GroupBytes": group, "Match.Span": group, "Match.IsSet": group,
				"Match.Decode": {destination: 1},

				"Regexp.Exec": search, "Regexp.ExecString": search,
				"Regexp.Matches": search, "Regexp.MatchesString": search, "Regexp.MatchesReader": search,
				"Regexp.SubstituteFunc": {passesMatch: 3}, "Regexp.SubstituteStringFunc": {passesMatch: 3},
			},
			panics: regex.MustCompile(`^Regexp\.` + standardSearches),
			remedy: "set Options.OnError, or use a method that returns an error, such as Exec",
		},
		regexPath + "/regexp": {
			compilers: map[string]compiler{
				"Compile": goish, "MustCompile": goish, "Match": goish, "MatchString": goish, "MatchReader": goish,
				"CompilePOSIX": posix, "MustCompilePOSIX": posix,
			},
			methods: map[string]method{
				"Regexp.ReplaceAll": goTemplate, "Regexp.ReplaceAllString": goTemplate,
				"Regexp.Expand": goTemplate, "Regexp.ExpandString": goTemplate,
				"Regexp.SubexpIndex": group,
			},
			panics: regex.MustCompile(`^(?:Regexp\.)?` + standardSearches),
			remedy: "use package regex, with Options{Dialect: regex.Go, OnError: ...}",
		},
		regexp2Path:         {compilers: regexp2Compilers(regexp2Options(true)), methods: regexp2Methods},
		regexp2Path + "/v2": {compilers: regexp2Compilers(regexp2Options(false)), methods: regexp2Methods},
		regexp2Path + "/v2/compat": {
			compilers: regexp2Compilers(regexp2Options(false)),
			panics:    regex.MustCompile(`^Regexp\.` + standardSearches),
			remedy:    "use the methods of package regexp2, which return an error",
		},
	}
}

// A dialect is one of package regex's variables of that type.
type dialect struct {
	library   *regex.Dialect
	syntax    *parse.Dialect
	templates *templateSyntax
}

var dialects = map[string]dialect{
	"PCRE2": {regex.PCRE2, parse.PCRE2, pcre2Templates},
	"PCRE8": {regex.PCRE8, parse.PCRE8, pcre2Templates},
	"PCRE7": {regex.PCRE7, parse.PCRE7, pcre2Templates},
	"PHP":   {regex.PHP, parse.PHP, phpTemplates},
	"Perl":  {regex.Perl, parse.Perl, perlTemplates},
	"Boost": {regex.Boost, parse.Boost, boostTemplates},
	"Go":    {regex.Go, parse.Go, goTemplates},
	"POSIX": {regex.POSIX, parse.POSIX, goTemplates},

	"ECMAScript": {regex.ECMAScript, parse.ECMAScript, ecmaTemplates},
	"DotNet":     {regex.DotNet, parse.DotNet, netTemplates},
	"Oniguruma":  {regex.Oniguruma, parse.Oniguruma, rubyTemplates},
	"Python":     {regex.Python, parse.Python, pythonTemplates},
	"Java":       {regex.Java, parse.Java, javaTemplates},
}

func dialectOf(d *regex.Dialect) dialect {
	for _, known := range dialects {
		if known.library.String() == d.String() {
			return known
		}
	}
	return dialects["PCRE2"]
}

// A templateSyntax says how a template refers to groups.
type templateSyntax struct {
	// references finds them, for a syntax in which a group that does not exist is
	// no error. Its group 1 is the name or number, and is unset where it only
	// steps over an escape.
	references *regex.Regexp

	dollar string // how to write a dollar sign

	// keeps says that a reference to no group stays in the text. That may be meant, so
	// it is a fault only if the pattern has groups of its kind.
	keeps bool
}

var (
	pcre2Templates  = &templateSyntax{dollar: "$$"}
	pythonTemplates = &templateSyntax{}
	javaTemplates   = &templateSyntax{dollar: `\$`}
	goTemplates     = &templateSyntax{references: regex.MustCompile(`\$\$|\$(?|\{([\pL\p{Nd}_]+)\}|([\pL\p{Nd}_]+))`), dollar: "$$"}
	phpTemplates    = &templateSyntax{references: regex.MustCompile(`\\[\\$]|(?|\$\{(\d\d?)\}|[\\$](\d\d?))`), dollar: `\$`}
	perlTemplates   = &templateSyntax{references: regex.MustCompile(`(?s)(?|\\([1-9])(?!\d)|\\c?.|\$\+\{(\w+)\}|\$\{(\d+)\}|\$(\d+))`), dollar: `\$`}
	boostTemplates  = &templateSyntax{references: regex.MustCompile(`(?s)(?|\\([1-9])|\\c?.|\$\$|\$\+\{(\w+)\}|\$\{(\d+)\}|\$(\d+))`), dollar: "$$"}
	rubyTemplates   = &templateSyntax{references: regex.MustCompile(`\\\\|\\(\d)`)}
	netTemplates    = &templateSyntax{references: regex.MustCompile(`\$\$|\$(?|\{([\pL\p{Nd}_]+)\}|(\d+))`), dollar: "$$", keeps: true}

	// In these two, $12 is group 1 and a digit unless there are twelve groups.
	ecmaTemplates    = &templateSyntax{references: regex.MustCompile(`\$\$|\$(?|<([^>]+)>|0?([1-9]))`), dollar: "$$", keeps: true}
	netECMATemplates = &templateSyntax{references: regex.MustCompile(`\$\$|\$(?|\{([\pL\p{Nd}_]+)\}|([1-9])(?!\d))`), dollar: "$$", keeps: true}
)

// A member is a function or a method of a library.
type member struct {
	*library
	name string // as in the library's tables
}

// memberOf returns the member that obj is, if it is one.
func memberOf(obj types.Object) (member, bool) {
	f, ok := obj.(*types.Func)
	if !ok || f.Pkg() == nil || libraries[f.Pkg().Path()] == nil {
		return member{}, false
	}
	m := member{libraries[f.Pkg().Path()], f.Name()}
	if recv := f.Signature().Recv(); recv != nil {
		t, _ := dereference(recv.Type())
		named, ok := types.Unalias(t).(*types.Named)
		if !ok {
			return member{}, false
		}
		m.name = named.Obj().Name() + "." + m.name
	}
	return m, true
}

// methodCall returns the method that call calls and its receiver, if the tables
// have it.
func (c *checker) methodCall(call *ast.CallExpr) (m method, receiver ast.Expr, ok bool) {
	callee, known := memberOf(typeutil.Callee(c.TypesInfo, call))
	selector, isSelector := ast.Unparen(call.Fun).(*ast.SelectorExpr)
	if !known || !isSelector || !c.isBound(selector) {
		return method{}, nil, false
	}
	m, ok = callee.methods[callee.name]
	return m, selector.X, ok
}

// isBound reports whether selector is a method of the value before its dot, and not of a
// field that the value embeds.
func (c *checker) isBound(selector *ast.SelectorExpr) bool {
	s := c.TypesInfo.Selections[selector]
	return s != nil && s.Kind() == types.MethodVal && len(s.Index()) == 1
}

// argument returns the argument of call with the given number, or nil. A call can have
// fewer than its function takes, as in f(g()).
func argument(call *ast.CallExpr, number int) ast.Expr {
	if number < 1 || number > len(call.Args) {
		return nil
	}
	return call.Args[number-1]
}
