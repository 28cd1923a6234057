package syntax

import (
	std "regexp"
	"strings"

	"github.com/regex/regex"
	"github.com/regex/regex/regexp"
)

func everyFunction(s string) {
	regex.Compile(`a{3,1}`)                       // want `invalid pattern: the counts are out of order`
	regex.MustCompile(`(`)                        // want `invalid pattern`
	regex.CompileWith(`(`, regex.Options{})       // want `invalid pattern`
	regex.MustCompileWith(`(`, regex.Options{})   // want `invalid pattern`
	regex.CompilePOSIX(`\d`)                      // want `invalid pattern`
	regex.MustCompilePOSIX(`(?i)a`)               // want `invalid pattern`
	regex.CompileDelimited(`abc`)                 // want `must start with a delimiter`
	regex.MustCompileDelimited(`/a/q`)            // want `invalid pattern`
	regex.MatchString(`(`, s)                     // want `invalid pattern`
	regex.MatchBytes(`(`, nil)                    // want `invalid pattern`
	regex.MatchReader(`(`, strings.NewReader(s))  // want `invalid pattern`
	regexp.Compile(`(`)                           // want `invalid pattern`
	regexp.MustCompile(`(?<=a`)                   // want `invalid pattern`
	regexp.CompilePOSIX(`\d`)                     // want `invalid pattern`
	regexp.MustCompilePOSIX(`\d`)                 // want `invalid pattern`
	regexp.Match(`(`, nil)                        // want `invalid pattern`
	regexp.MatchString(`(`, s)                    // want `invalid pattern`
	regexp.MatchReader(`(`, strings.NewReader(s)) // want `invalid pattern`

	regexp.MustCompile(`(?<=a)(?P<n>b)(?P<n>c)`)
	regex.MustCompileDelimited(`/a # (/x`)
	std.MustCompile(`(`)
}

var extended = regex.Options{Flags: regex.Extended | regex.Caseless}

func options(onError func(error), limits regex.Limits) {
	regex.CompileWith(`(`, regex.Options{Flags: regex.Literal})
	regex.CompileWith(`a # (`, extended)
	regex.CompileWith(`( # )`, extended) // want `invalid pattern`
	regex.CompileWith("a # \r(", regex.Options{Flags: regex.Extended})
	regex.CompileWith("a # \r(", regex.Options{Flags: regex.Extended, Newline: regex.NewlineCR}) // want `invalid pattern`

	regex.CompileWith(`\y`, regex.Options{Dialect: regex.PCRE8})
	regex.CompileWith(`\y`, regex.Options{Dialect: nil, Tables: nil}) // want `invalid pattern`
	dialect, flags := regex.PCRE7, regex.Extra
	regex.CompileWith(`\y`, regex.Options{Dialect: dialect, Flags: flags})  // want `invalid pattern`
	regex.CompileWith(`(`, regex.Options{OnError: onError, Limits: limits}) // want `invalid pattern`
}
