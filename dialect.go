package regex

import (
	"github.com/regex/regex/internal/client/template"
	"github.com/regex/regex/internal/core/variant"
	"github.com/regex/regex/internal/strategy"
	"github.com/regex/regex/parse"
)

// A Dialect is the behaviour of one engine: its pattern language, its templates,
// and its rules for stepping over matches and for splitting. Dialects are
// compared by address, and a program links only those that it mentions.
type Dialect struct {
	// syntax is the address of parse's variable. Its value would have to be
	// copied at initialisation, which would link every dialect's tables into
	// every program.
	syntax    **parse.Dialect
	templates template.Syntax // nil for PCRE2's, which so are linked only if they are used
	stepping  strategy.Stepping
	splitting splitting

	carrier // empty but in the copies with which regexvet reads regexp2's patterns
}

// A carrier holds the switches that are not public.
type carrier = variant.Carrier

// The dialects.
var (
	// PCRE2 is PCRE2 10.47, the default.
	PCRE2 = &Dialect{syntax: &parse.PCRE2}
	// PCRE8 is PCRE 8. It has no templates of its own, and takes PCRE2's.
	PCRE8 = &Dialect{syntax: &parse.PCRE8}
	// PCRE7 is PCRE 7. It has no templates of its own, and takes PCRE2's.
	PCRE7 = &Dialect{syntax: &parse.PCRE7}
	// PHP is PHP's preg functions. CompileDelimited selects it.
	PHP = &Dialect{syntax: &parse.PHP, templates: template.PHP, stepping: strategy.LikePHP}
	// Perl is Perl 5 under Unicode rules.
	Perl = &Dialect{syntax: &parse.Perl, templates: template.Perl, splitting: splitLikePerl}
	// Boost is the Perl syntax of Boost.Regex. Add Bytes for its char functions.
	Boost = &Dialect{syntax: &parse.Boost, templates: template.Boost}
	// ECMAScript is JavaScript, as of the 2025 edition. The flags u and v are
	// UnicodeMode and UnicodeSets, and CompileECMAScript selects it.
	ECMAScript = &Dialect{syntax: &parse.ECMAScript, templates: template.ECMAScript, stepping: strategy.LikeECMAScript, splitting: splitLikeECMAScript}
	// DotNet is .NET's System.Text.RegularExpressions, in the invariant culture.
	DotNet = &Dialect{syntax: &parse.DotNet, templates: template.DotNet, stepping: strategy.LikeDotNet, splitting: splitLikeDotNet}
	// Oniguruma is Oniguruma 6.9.10 with its own syntax, as in TextMate grammars.
	// It has no templates of its own, and takes Ruby's.
	Oniguruma = &Dialect{syntax: &parse.Oniguruma, templates: template.Ruby, stepping: strategy.LikeECMAScript}
	// Python is the module re of CPython 3.14. Add Bytes for a bytes pattern.
	Python = &Dialect{syntax: &parse.Python, templates: template.Python, splitting: splitLikePython}
	// Java is java.util.regex of JDK 25. UCP is its UNICODE_CHARACTER_CLASS, and
	// NewlineLF its UNIX_LINES.
	Java = &Dialect{syntax: &parse.Java, templates: template.Java, stepping: strategy.LikeDotNet, splitting: splitLikeJava}
	// Go is package regexp, with PCRE2's meaning for the syntax that it rejects.
	Go = &Dialect{syntax: &parse.Go, templates: template.Go, stepping: strategy.LikeGo}
	// POSIX is the syntax of package regexp's CompilePOSIX.
	POSIX = &Dialect{syntax: &parse.POSIX, templates: template.Go, stepping: strategy.LikeGo}
)

// String returns the dialect's name in lower case, such as "pcre2". A nil
// Dialect is PCRE2.
func (d *Dialect) String() string {
	if d = d.orDefault(); d.syntax == nil {
		return "invalid"
	}
	return (*d.syntax).String()
}

func (d *Dialect) orDefault() *Dialect {
	if d == nil {
		return PCRE2
	}
	return d
}
