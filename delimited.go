package regex

import (
	"fmt"
	"strings"

	"github.com/regex/regex/parse"
)

// CompileDelimited compiles a pattern in the form that PHP's preg functions
// take, such as "/^a.*z$/is", in the [PHP] dialect.
//
// The delimiter is any byte but a letter, a digit, a backslash, white space or
// NUL. It also closes the pattern, except that (, [, { and < close with their
// partners, and may nest. Inside the pattern a backslash escapes it. The
// modifiers are:
//
//	i  Caseless     A  Anchored        J  DupNames
//	m  Multiline    D  DollarEndOnly   n  NoAutoCapture
//	s  DotAll       U  Ungreedy        r  CaselessRestrict
//	x  Extended     X  Extra           S  no effect
//	u  UTF-8 with UCP and RejectInvalid; without it, Bytes
//
// With u, an invalid subject is an error, which makes the methods without an
// error result panic. To set [Options.OnError] or any other option, use
// [ParseDelimited]. An error is an [*Error] with an offset in expr.
func CompileDelimited(expr string) (*Regexp, error) {
	start, end, opts, err := parseDelimited(expr)
	if err != nil {
		return nil, err
	}
	re, err := CompileWith(expr[start:end], opts)
	if e, ok := err.(*Error); ok {
		e.Pattern, e.Offset = expr, start+e.Offset
	}
	return re, err
}

// MustCompileDelimited is like [CompileDelimited] but panics with the error.
func MustCompileDelimited(expr string) *Regexp { return must(CompileDelimited(expr)) }

// ParseDelimited returns the pattern and the options that [CompileDelimited]
// would pass to [CompileWith]. It does not check the pattern itself.
func ParseDelimited(expr string) (pattern string, opts Options, err error) {
	start, end, opts, err := parseDelimited(expr)
	return expr[start:end], opts, err
}

func parseDelimited(expr string) (start, end int, opts Options, err error) {
	fail := func(code parse.Code, offset int, message string) (int, int, Options, error) {
		return 0, 0, Options{}, &Error{Code: code, Offset: offset, Pattern: expr, Message: message}
	}
	first := len(expr) - len(strings.TrimLeft(expr, " \t\n\v\f\r"))
	if first == len(expr) || !isDelimiter(expr[first]) {
		return fail(parse.ErrDelimiter, first, "the pattern must start with a delimiter, as in /abc/i")
	}
	opener, closer := expr[first], expr[first]
	if i := strings.IndexByte("([{<", opener); i >= 0 {
		closer = ")]}>"[i]
	}
	end = closingDelimiter(expr, first+1, opener, closer)
	if end < 0 {
		return fail(parse.ErrDelimiter, len(expr), fmt.Sprintf("missing closing delimiter %q", []byte{closer}))
	}

	opts = Options{Dialect: PHP, Flags: Bytes}
	for i := end + 1; i < len(expr); i++ {
		flags, known := modifierFlags(expr[i])
		if !known {
			return fail(parse.ErrDelimiter, i, fmt.Sprintf("unknown modifier %q: if the pattern goes on, escape the delimiter before it", expr[i:i+1]))
		}
		opts.Flags |= flags
	}
	if opts.Flags&UCP != 0 {
		opts.Flags &^= Bytes
		opts.InvalidUTF8 = RejectInvalid
	}
	return first + 1, end, opts, nil
}

func isDelimiter(b byte) bool {
	letter := 'a' <= b|0x20 && b|0x20 <= 'z'
	return !letter && (b < '0' || b > '9') && b != '\\' && b != 0
}

// closingDelimiter returns the offset of the delimiter that ends the pattern
// which starts at start, or -1.
func closingDelimiter(expr string, start int, opener, closer byte) int {
	for i, depth := start, 1; i < len(expr); i++ {
		switch expr[i] {
		case '\\':
			i++
		case closer:
			if depth--; depth == 0 {
				return i
			}
		case opener:
			depth++
		}
	}
	return -1
}

func modifierFlags(modifier byte) (flags Flags, known bool) {
	if i := strings.IndexByte("imsxADUXJnru", modifier); i >= 0 {
		return [...]Flags{
			Caseless, Multiline, DotAll, Extended, Anchored, DollarEndOnly,
			Ungreedy, Extra, DupNames, NoAutoCapture, CaselessRestrict, UCP,
		}[i], true
	}
	return 0, strings.IndexByte("S \n\r", modifier) >= 0
}

// QuoteDelimited returns a pattern that matches the text s and can stand between
// delimiters, as PHP's preg_quote does. It escapes . \ + * ? [ ^ ] $ ( ) { } = !
// < > | : - # and NUL, and the delimiter unless that is 0.
func QuoteDelimited(s string, delimiter byte) string {
	quoted := quote(s, `.\+*?[^]$(){}=!<>|:-#`+string([]byte{0, delimiter}))
	return strings.ReplaceAll(quoted, "\x00", "000")
}
