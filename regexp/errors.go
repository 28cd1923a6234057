package regexp

import (
	"regexp/syntax"
	"strings"

	"github.com/regex/regex/parse"
)

// syntaxError returns the error for a pattern that did not compile. That is the
// standard package's own, unless it would blame Perl syntax that works here and
// so hide the real fault.
func syntaxError(expr string, posix bool, err error) error {
	ours, ok := err.(*parse.Error)
	if !ok {
		return err
	}
	flags := syntax.Perl
	if posix {
		flags = syntax.POSIX
	}
	_, err = syntax.Parse(expr, flags)
	if standard, ok := err.(*syntax.Error); ok && (posix || !blamesPerlSyntax(standard, ours)) {
		return standard
	}
	return &syntax.Error{Code: errorCode(ours), Expr: expr}
}

// blamesPerlSyntax reports whether the standard parser stopped at a construct
// that ours understood.
func blamesPerlSyntax(standard *syntax.Error, ours *parse.Error) bool {
	switch standard.Code {
	case syntax.ErrInvalidPerlOp, syntax.ErrInvalidNamedCapture:
		for _, opener := range []string{"(?=", "(?!", "(?<=", "(?<!", "(?>", "(?|", "(?("} {
			if strings.HasPrefix(standard.Expr, opener) {
				return true
			}
		}
		fallthrough
	case syntax.ErrInvalidEscape, syntax.ErrInvalidRepeatOp, syntax.ErrInvalidRepeatSize,
		syntax.ErrInvalidCharRange, syntax.ErrMissingRepeatArgument:
		// The standard error quotes its text, but does not say where that is.
		before, after := ours.Pattern[:ours.Offset], ours.Pattern[ours.Offset:]
		if strings.HasPrefix(after, standard.Expr) {
			return false
		}
		return ours.Code == parse.ErrParenthesis || after != "" && strings.Contains(before, standard.Expr)
	}
	return false
}

// errorCode returns the standard code that says what e does, or else e's own
// message as a code.
func errorCode(e *parse.Error) syntax.ErrorCode {
	switch {
	case e.Code == parse.ErrBracket:
		return syntax.ErrMissingBracket
	case e.Code == parse.ErrParenthesis && strings.HasPrefix(e.Pattern[e.Offset:], ")"):
		return syntax.ErrUnexpectedParen
	case e.Code == parse.ErrParenthesis:
		return syntax.ErrMissingParen
	case e.Code == parse.ErrTooLarge:
		return syntax.ErrLarge
	case e.Message != "":
		return syntax.ErrorCode(e.Message)
	}
	return syntax.ErrorCode(e.Code.String())
}
