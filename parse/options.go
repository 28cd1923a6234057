package parse

import "github.com/regex/regex/internal/core/variant"

// Options say how to read a pattern. The zero Options select PCRE2's syntax in
// UTF-8 mode, with LF as the newline.
type Options struct {
	Flags   Flags
	Dialect *Dialect // nil selects PCRE2
	Newline Newline
	BSR     BSR
	Tables  *Tables // what bytes above 0x7F are in byte mode; nil leaves them without class or case

	carrier
}

// A carrier holds the switches that are not public.
type carrier = variant.Carrier

// Flags are options of a pattern.
type Flags uint64

// The everyday flags, then the rest of PCRE2's, then those of other dialects.
const (
	Caseless        Flags = 1 << iota // (?i): letters match in any case
	Multiline                         // (?m): ^ and $ match at every line
	DotAll                            // (?s): dot matches a newline too
	Extended                          // (?x): white space and # comments are ignored
	UCP                               // \w, \d, \s, \b and POSIX classes follow Unicode
	Bytes                             // one byte is one character, instead of UTF-8
	Anchored                          // a match starts at the start offset
	EndAnchored                       // a match ends at the end of the subject
	FirstLine                         // a match starts at or before the first newline
	Longest                           // the longest of the leftmost matches wins
	NoAutoPossess                     // repeats are not made possessive behind the scenes
	NoDotStarAnchor                   // a leading .* does not anchor the pattern
	NoStartOptimize                   // every start position is tried

	ExtendedMore      // (?xx): Extended, and spaces and tabs in classes are ignored too
	NoAutoCapture     // (?n): only named groups capture
	DupNames          // (?J): groups may share a name
	Ungreedy          // (?U): repeats are lazy unless followed by ?
	DollarEndOnly     // $ does not match before a final newline
	Literal           // the pattern is plain text
	MatchWord         // the pattern is wrapped in \b(?:...)\b
	MatchLine         // the pattern is wrapped in ^(?:...)$
	MatchUnsetBackref // a reference to an unset group matches the empty string
	AutoCallout       // callout 255 is made before each item

	CaselessRestrict // (?r): an ASCII letter never matches a non-ASCII one
	TurkishCasing    // i pairs with İ, and ı with I
	ASCIIBackslashD  // (?aD): \d stays ASCII under UCP
	ASCIIBackslashS  // (?aS): \s stays ASCII under UCP
	ASCIIBackslashW  // (?aW): \w and \b stay ASCII under UCP
	ASCIIPOSIX       // (?aP): POSIX classes stay ASCII under UCP
	ASCIIDigit       // (?aT): [:digit:] and [:xdigit:] stay ASCII under UCP

	AllowEmptyClass       // [] matches nothing and [^] anything
	AllowLookaroundKeep   // \K may stand in a lookaround
	AllowSurrogateEscapes // \x{d800} to \x{dfff} compile, and match nothing
	AltBSUX               // \u, \U and \x are read as in JavaScript
	ExtraAltBSUX          // AltBSUX, and \u{hhh} too
	AltCircumflex         // (?m)^ also matches after a newline that ends the subject
	AltExtendedClass      // classes nest and take the operators ||, &&, -- and ~~
	AltVerbNames          // escapes, and Extended, apply in the names of verbs
	BadEscapeIsLiteral    // an unknown or malformed escape stands for its letter
	EscapedCRIsLF         // \r means \n
	PythonOctal           // \123 is told from a backreference as in Python

	NeverUTF           // UTF-8 mode is an error, so (*UTF) is too; use it with Bytes
	NeverUCP           // UCP and (*UCP) are errors
	NeverBackslashC    // \C is an error
	NeverBackslashZero // \0 without a further octal digit is an error
	NeverCallout       // callouts are errors

	Extra // (?X) in PCRE 8 and 7: an unknown escape is an error, as it always is in PCRE2

	NoMultiline       // Boost's no_mod_m: Multiline is off, though the dialect starts with it
	NoDotAll          // Boost's no_mod_s and match_not_dot_newline: likewise for DotAll, unless that is given too
	NoDotNUL          // Boost's match_not_dot_null: dot never matches NUL
	NoCapture         // Boost's nosubs: no group captures
	Collate           // Boost's collate: a range in a class follows collation order
	NewlineAlternates // Boost's newline_alt: a newline in the pattern acts as |
	NoEmptyBranches   // Boost's no_empty_expressions: an empty pattern or alternative is an error

	RightToLeft // the search starts at the end of the subject, and the pattern is matched backwards

	AllowLongLookbehind // a lookbehind that is too long or varied for the dialect is matched backwards

	UnicodeMode    // ECMAScript's u: strict syntax, \u{...}, \p and Unicode's case folding
	UnicodeSets    // ECMAScript's v: UnicodeMode, and classes nest, take -- and && and hold strings
	CaptureUnnamed // Oniguruma's ONIG_OPTION_CAPTURE_GROUP: plain groups capture even beside named ones

	NoJIT // (*NO_JIT): the pattern is never translated to machine code

	ASCII       // Python's re.ASCII: classes, \b and cases know only ASCII
	UnicodeCase // Java's UNICODE_CASE: Caseless knows the cases beyond ASCII

	namedFlags Flags = 1<<iota - 1
)

// ownFlags mean nothing but in the dialects that accept them by name.
const ownFlags = UnicodeMode | UnicodeSets | CaptureUnnamed | ASCII | UnicodeCase

// A Newline is a convention for what ends a line.
type Newline uint8

// The conventions. The zero Newline selects the dialect's own.
const (
	NewlineLF      Newline = iota + 1
	NewlineCR              // CR
	NewlineCRLF            // CR followed by LF
	NewlineAnyCRLF         // CR, LF or CRLF
	NewlineAny             // those, VT, FF, NEL, LS and PS
	NewlineNUL             // NUL
)

// A BSR is a convention for what \R matches.
type BSR uint8

// The conventions.
const (
	BSRUnicode BSR = iota // what NewlineAny takes for a line end
	BSRAnyCRLF            // CR, LF or CRLF
)
