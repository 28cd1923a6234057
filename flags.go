package regex

import "github.com/regex/regex/parse"

// Flags are options of a pattern, combined with |.
type Flags = parse.Flags

// The everyday flags. Those with a form such as (?i) can also be switched
// inside the pattern.
const (
	Caseless  Flags = parse.Caseless  // (?i): letters match in any case
	Multiline Flags = parse.Multiline // (?m): ^ and $ match at every line
	DotAll    Flags = parse.DotAll    // (?s): dot matches a newline too
	Extended  Flags = parse.Extended  // (?x): white space and # comments are ignored
	UCP       Flags = parse.UCP       // (*UCP): \w, \d, \s, \b and POSIX classes follow Unicode
	Bytes     Flags = parse.Bytes     // one byte is one character, in the pattern and the subject
)

// Flags that say where and what a pattern matches.
const (
	Anchored          Flags = parse.Anchored          // a match starts at the start offset
	EndAnchored       Flags = parse.EndAnchored       // a match ends at the end of the subject
	FirstLine         Flags = parse.FirstLine         // a match starts at or before the first newline after the start offset
	DollarEndOnly     Flags = parse.DollarEndOnly     // without Multiline, $ does not match before a final newline
	Literal           Flags = parse.Literal           // the pattern is plain text
	MatchWord         Flags = parse.MatchWord         // the pattern is wrapped in \b(?:...)\b
	MatchLine         Flags = parse.MatchLine         // the pattern is wrapped in ^(?:...)$
	Longest           Flags = parse.Longest           // the longest of the leftmost matches wins; see Regexp.Longest
	Ungreedy          Flags = parse.Ungreedy          // (?U): repeats are lazy unless followed by ?
	ExtendedMore      Flags = parse.ExtendedMore      // (?xx): Extended, and spaces and tabs in classes are ignored too
	NoAutoCapture     Flags = parse.NoAutoCapture     // (?n): only named groups capture
	DupNames          Flags = parse.DupNames          // (?J): groups may share a name
	MatchUnsetBackref Flags = parse.MatchUnsetBackref // a reference to an unset group matches the empty string
)

// Flags that adjust Unicode matching.
const (
	CaselessRestrict Flags = parse.CaselessRestrict // (?r): an ASCII letter never matches a non-ASCII one, as k does the Kelvin sign
	TurkishCasing    Flags = parse.TurkishCasing    // i pairs with İ, and ı with I
	ASCIIBackslashD  Flags = parse.ASCIIBackslashD  // (?aD): \d stays ASCII under UCP
	ASCIIBackslashS  Flags = parse.ASCIIBackslashS  // (?aS): \s stays ASCII under UCP
	ASCIIBackslashW  Flags = parse.ASCIIBackslashW  // (?aW): \w and \b stay ASCII under UCP
	ASCIIPOSIX       Flags = parse.ASCIIPOSIX       // (?aP): POSIX classes stay ASCII under UCP
	ASCIIDigit       Flags = parse.ASCIIDigit       // (?aT): [:digit:] and [:xdigit:] stay ASCII under UCP
)

// NoJIT keeps a pattern from being translated to machine code, as (*NO_JIT) does.
// Its answers are the same, and come more slowly.
const NoJIT Flags = parse.NoJIT

// Flags that forbid a construct, for patterns that others write.
const (
	NeverUTF           Flags = parse.NeverUTF           // (*UTF) is an error; use it with Bytes
	NeverUCP           Flags = parse.NeverUCP           // (*UCP) is an error
	NeverBackslashC    Flags = parse.NeverBackslashC    // \C is an error
	NeverBackslashZero Flags = parse.NeverBackslashZero // \0 without a further octal digit is an error
	NeverCallout       Flags = parse.NeverCallout       // callouts are errors
)

// Rare flags that change the syntax.
const (
	AllowEmptyClass       Flags = parse.AllowEmptyClass       // [] matches nothing and [^] anything
	AllowLongLookbehind   Flags = parse.AllowLongLookbehind   // a lookbehind that is too long or varied for the dialect is matched backwards
	AllowLookaroundKeep   Flags = parse.AllowLookaroundKeep   // \K may stand in a lookaround
	AllowSurrogateEscapes Flags = parse.AllowSurrogateEscapes // \x{d800} to \x{dfff} compile, and match nothing
	AltBSUX               Flags = parse.AltBSUX               // \u, \U and \x are read as in JavaScript
	ExtraAltBSUX          Flags = parse.ExtraAltBSUX          // AltBSUX, and \u{hhh} too
	AltCircumflex         Flags = parse.AltCircumflex         // (?m)^ also matches after a newline that ends the subject
	AltExtendedClass      Flags = parse.AltExtendedClass      // classes nest and take the operators ||, &&, -- and ~~
	AltVerbNames          Flags = parse.AltVerbNames          // escapes, and Extended, apply in the names of verbs
	BadEscapeIsLiteral    Flags = parse.BadEscapeIsLiteral    // an unknown or malformed escape stands for its letter
	EscapedCRIsLF         Flags = parse.EscapedCRIsLF         // \r means \n
	PythonOctal           Flags = parse.PythonOctal           // \123 is told from a backreference as in Python
)

// Rare flags for tracing a search. An optimisation can show only through
// callouts, verbs and marks.
const (
	AutoCallout     Flags = parse.AutoCallout     // callout 255 is made before each item
	NoAutoPossess   Flags = parse.NoAutoPossess   // repeats are not made possessive behind the scenes
	NoDotStarAnchor Flags = parse.NoDotStarAnchor // a leading .* does not anchor the pattern
	NoStartOptimize Flags = parse.NoStartOptimize // every start position is tried
)

// Flags of other dialects.
const (
	Extra Flags = parse.Extra // (?X) in PCRE8, PCRE7 and PHP: an unknown escape is an error, as it always is in PCRE2

	NoMultiline       Flags = parse.NoMultiline       // Boost's no_mod_m: Multiline is off, though the dialect starts with it
	NoDotAll          Flags = parse.NoDotAll          // Boost's no_mod_s and match_not_dot_newline: likewise for DotAll
	NoDotNUL          Flags = parse.NoDotNUL          // Boost's match_not_dot_null: dot never matches NUL
	NoCapture         Flags = parse.NoCapture         // Boost's nosubs: no group captures
	Collate           Flags = parse.Collate           // Boost's collate: a range in a class follows collation order
	NewlineAlternates Flags = parse.NewlineAlternates // Boost's newline_alt: a newline in the pattern acts as |
	NoEmptyBranches   Flags = parse.NoEmptyBranches   // Boost's no_empty_expressions: an empty pattern or alternative is an error

	UnicodeMode    Flags = parse.UnicodeMode    // ECMAScript's u: strict syntax, \u{...}, \p and Unicode's case folding
	UnicodeSets    Flags = parse.UnicodeSets    // ECMAScript's v: UnicodeMode, and classes nest, take -- and && and hold strings
	RightToLeft    Flags = parse.RightToLeft    // .NET's RightToLeft: the search starts at the end, and the pattern is matched backwards
	CaptureUnnamed Flags = parse.CaptureUnnamed // Oniguruma's ONIG_OPTION_CAPTURE_GROUP: plain groups capture even beside named ones
	ASCII          Flags = parse.ASCII          // Python's re.ASCII: classes, \b and cases know only ASCII
	UnicodeCase    Flags = parse.UnicodeCase    // Java's UNICODE_CASE: Caseless knows the cases beyond ASCII
)
