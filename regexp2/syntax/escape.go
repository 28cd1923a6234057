package syntax

import (
	"fmt"
	"strconv"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	ucd "github.com/regex/regex/unicode"
)

// Each of controls has the escape with the letter at the same place.
const controls, controlLetters = "\a\f\n\r\t\v", "afnrtv"

// Escape returns a pattern that matches the text input.
func Escape(input string) string {
	out := make([]byte, 0, len(input)+len(input)/4)
	for _, c := range input {
		switch i := strings.IndexRune(controls, c); {
		case strings.ContainsRune(`\.+*?()|[]{}^$# `, c):
			out = append(out, '\\', byte(c))
		case i >= 0:
			out = append(out, '\\', controlLetters[i])
		case unicode.IsPrint(c) || c > 0xFFFF: // no escape for those works under all options
			out = utf8.AppendRune(out, c)
		case c <= 0xFF:
			out = fmt.Appendf(out, `\x%02x`, c)
		default:
			out = fmt.Appendf(out, `\u%04x`, c)
		}
	}
	return string(out)
}

// Unescape returns input with each escape replaced by its character. An error is an
// [*Error].
func Unescape(input string) (string, error) {
	head, tail, found := strings.Cut(input, `\`)
	if !found {
		return input, nil
	}
	out := []byte(head)
	for rest := tail; found; {
		c, size, err := unescapeOne(rest)
		if err != nil {
			err.Expr = tail
			return "", err
		}
		head, rest, found = strings.Cut(rest[size:], `\`)
		out = append(utf8.AppendRune(out, c), string([]rune(head))...)
	}
	return string(out), nil
}

// unescapeOne reads the escape that s starts with, after its backslash.
func unescapeOne(s string) (c rune, size int, err *Error) {
	c, size = utf8.DecodeRuneInString(s)
	switch i := strings.IndexRune(controlLetters+"be", c); {
	case s == "":
		err = &Error{Code: ErrIllegalEndEscape}
	case i >= 0:
		c = rune((controls + "\b\x1b")[i])
	case '0' <= c && c <= '7':
		size = countLeading(s[:min(len(s), 3)], "01234567")
		value, _ := strconv.ParseUint(s[:size], 8, 32)
		c = rune(value & 0xFF)
	case strings.HasPrefix(s, "x{"):
		return bracedHex(s)
	case c == 'x':
		return fixedHex(s, 2)
	case c == 'u':
		return fixedHex(s, 4)
	case s == "c":
		err = &Error{Code: ErrMissingControl}
	case c == 'c' && ('@' <= s[1] && s[1] <= '_' || 'a' <= s[1] && s[1] <= 'z'):
		c, size = rune(s[1]%32), 2
	case c == 'c':
		err = &Error{Code: ErrUnrecognizedControl}
	case IsWordChar(c):
		err = &Error{Code: ErrUnrecognizedEscape, Args: []any{string(c)}}
	}
	return c, size, err
}

const hexDigits = "0123456789abcdefABCDEF"

func countLeading(s, chars string) int { return len(s) - len(strings.TrimLeft(s, chars)) }

func fixedHex(s string, digits int) (rune, int, *Error) {
	if countLeading(s[1:min(1+digits, len(s))], hexDigits) < digits {
		return 0, 0, &Error{Code: ErrTooFewHex}
	}
	value, _ := strconv.ParseUint(s[1:1+digits], 16, 32)
	return rune(value), 1 + digits, nil
}

func bracedHex(s string) (rune, int, *Error) {
	const start = len("x{")
	end := start + countLeading(s[start:], hexDigits)
	value, _ := strconv.ParseUint(s[start:end], 16, 32)
	switch {
	case value > unicode.MaxRune:
		return 0, 0, &Error{Code: ErrInvalidHex}
	case !strings.HasPrefix(s[end:], "}"):
		return 0, 0, &Error{Code: ErrMissingBrace}
	case end == start:
		return 0, 0, &Error{Code: ErrTooFewHex}
	}
	return rune(value), end + 1, nil
}

// IsWordChar reports whether \w matches r, without the options ECMAScript and RE2.
func IsWordChar(r rune) bool {
	for _, set := range wordSets() {
		if set.Contains(r) {
			return true
		}
	}
	return false
}

var wordSets = sync.OnceValue(func() (sets []ucd.Set) {
	for _, name := range []string{"L", "Mn", "Nd", "Pc", "Join_Control"} {
		set, _ := ucd.Property(name)
		sets = append(sets, set)
	}
	return sets
})
