package regex

import (
	"fmt"
	"strings"

	"github.com/regex/regex/parse"
)

// CompileECMAScript compiles a JavaScript literal, such as "/^a.*z$/isu", in the
// [ECMAScript] dialect. The flags are:
//
//	i  Caseless     u  UnicodeMode   d  no effect: a match always has its offsets
//	m  Multiline    v  UnicodeSets   g  no effect: the method says how many matches
//	s  DotAll       y  Anchored
//
// To set other options, use [ParseECMAScript]. An error is an [*Error] with an
// offset in literal.
func CompileECMAScript(literal string) (*Regexp, error) {
	pattern, opts, err := ParseECMAScript(literal)
	if err != nil {
		return nil, err
	}
	re, err := CompileWith(pattern, opts)
	if e, ok := err.(*Error); ok {
		e.Pattern, e.Offset = literal, len("/")+e.Offset
	}
	return re, err
}

// ParseECMAScript returns the pattern and the options that [CompileECMAScript]
// would pass to [CompileWith]. It does not check the pattern itself.
func ParseECMAScript(literal string) (pattern string, opts Options, err error) {
	fail := func(offset int, message string) (string, Options, error) {
		return "", Options{}, &Error{Code: parse.ErrDelimiter, Offset: offset, Pattern: literal, Message: message}
	}
	end := closingSlash(literal)
	switch {
	case !strings.HasPrefix(literal, "/"):
		return fail(0, "a literal starts with a slash, as in /abc/i")
	case end < 0:
		return fail(len(literal), "the literal is not closed: add a /, outside any class")
	case end == 1:
		return fail(end, "// is a comment: write /(?:)/ for the empty pattern")
	}
	if i := strings.IndexAny(literal[:end], "\n\r\u2028\u2029"); i >= 0 {
		return fail(i, `a literal cannot run over lines: write \n`)
	}
	opts.Dialect = ECMAScript
	for i := end + 1; i < len(literal); i++ {
		known := strings.IndexByte("imsuvydg", literal[i])
		if known < 0 || strings.IndexByte(literal[end:i], literal[i]) >= 0 {
			return fail(i, fmt.Sprintf("unknown or repeated flag %q: if the pattern goes on, escape the slash before it", literal[i:i+1]))
		}
		opts.Flags |= [...]Flags{Caseless, Multiline, DotAll, UnicodeMode, UnicodeSets, Anchored, 0, 0}[known]
		if both := UnicodeMode | UnicodeSets; opts.Flags&both == both {
			return fail(i, "the flags u and v exclude each other: v has all that u has")
		}
	}
	return literal[1:end], opts, nil
}

// closingSlash returns the offset of the slash that ends a literal, or -1.
func closingSlash(literal string) int {
	for i, inClass := 1, false; i < len(literal); i++ {
		switch c := literal[i]; {
		case c == '\\':
			i++
		case c == '[' || c == ']':
			inClass = c == '['
		case c == '/' && !inClass:
			return i
		}
	}
	return -1
}
