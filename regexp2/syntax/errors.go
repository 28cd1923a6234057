// Package syntax has the part of github.com/dlclark/regexp2/syntax that a program
// meets in using regexp2: the error of a pattern, and escaping. That package's parse
// tree and instructions describe its own engine, and are left out.
package syntax

import (
	"errors"
	"fmt"
)

// ErrReplacementError stands for a fault in a template. As in regexp2, no template gets
// it: the one fault that there is has the code ErrCaptureGroupOutOfRange.
//
//lint:ignore ST1005 it is regexp2's message
var ErrReplacementError = errors.New("Replacement pattern error.")

// An Error reports a pattern, or a template, that cannot be parsed.
type Error struct {
	Code ErrorCode
	Expr string
	Args []any // for the verbs in Code
}

// Error returns the message, in regexp2's words.
func (e *Error) Error() string {
	message := string(e.Code)
	if len(e.Args) > 0 {
		message = fmt.Sprintf(message, e.Args...)
	}
	return "error parsing regexp: " + message + " in `" + e.Expr + "`"
}

// An ErrorCode is a kind of Error, and the format of its message. A fault that
// regexp2 does not know, such as a pattern that is too large, has a code that is not
// among the constants.
type ErrorCode string

// String returns the format.
func (e ErrorCode) String() string { return string(e) }

// The codes. As in regexp2, all but the first are untyped.
const (
	ErrInternalError ErrorCode = "regexp/syntax: internal error"

	ErrUnterminatedComment        = "unterminated comment"
	ErrInvalidCharRange           = "invalid character class range"
	ErrInvalidRepeatSize          = "invalid repeat count"
	ErrInvalidUTF8                = "invalid UTF-8"
	ErrCaptureGroupOutOfRange     = "capture group number out of range"
	ErrUnexpectedParen            = "unexpected )"
	ErrMissingParen               = "missing closing )"
	ErrMissingBrace               = "missing closing }"
	ErrInvalidRepeatOp            = "invalid nested repetition operator"
	ErrMissingRepeatArgument      = "missing argument to repetition operator"
	ErrConditionalExpression      = "illegal conditional (?(...)) expression"
	ErrTooManyAlternates          = "too many | in (?()|)"
	ErrUnrecognizedGrouping       = "unrecognized grouping construct: (%v"
	ErrInvalidGroupName           = "invalid group name: group names must begin with a word character and have a matching terminator"
	ErrCapNumNotZero              = "capture number cannot be zero"
	ErrUndefinedBackRef           = "reference to undefined group number %v"
	ErrUndefinedNameRef           = "reference to undefined group name %v"
	ErrAlternationCantCapture     = "alternation conditions do not capture and cannot be named"
	ErrAlternationCantHaveComment = "alternation conditions cannot be comments"
	ErrMalformedReference         = "(?(%v) ) malformed"
	ErrUndefinedReference         = "(?(%v) ) reference to undefined group"
	ErrIllegalEndEscape           = "illegal \\ at end of pattern"
	ErrMalformedSlashP            = "malformed \\p{X} character escape"
	ErrIncompleteSlashP           = "incomplete \\p{X} character escape"
	ErrUnknownSlashP              = "unknown unicode category, script, or property '%v'"
	ErrUnrecognizedEscape         = "unrecognized escape sequence \\%v"
	ErrMissingControl             = "missing control character"
	ErrUnrecognizedControl        = "unrecognized control character"
	ErrTooFewHex                  = "insufficient hexadecimal digits"
	ErrInvalidHex                 = "hex values may not be larger than 0x10FFFF"
	ErrMalformedNameRef           = "malformed \\k<...> named back reference"
	ErrBadClassInCharRange        = "cannot include class \\%v in character range"
	ErrUnterminatedBracket        = "unterminated [] set"
	ErrSubtractionMustBeLast      = "a subtraction must be the last element in a character class"
	ErrReversedCharRange          = "[%c-%c] range in reverse order"
)
