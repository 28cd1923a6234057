// Package syntax has the part of github.com/dlclark/regexp2/v2/syntax that a program
// meets in using regexp2: the error of a pattern, and escaping. That package's parse
// tree and instructions describe its own engine, and are left out.
package syntax

import (
	"errors"
	"strings"

	"github.com/regex/regex/regexp2/syntax"
)

// ErrReplacementError stands for a fault in a template. As in regexp2, no template gets
// it: the one fault that there is has the code ErrCaptureGroupOutOfRange.
var ErrReplacementError = errors.New("replacement pattern error")

// An Error reports a pattern, or a template, that cannot be parsed. Its fields are
// Code; Expr, the text; and Args, for the verbs in Code.
type Error = syntax.Error

// An ErrorCode is a kind of Error, and the format of its message. A fault that
// regexp2 does not know, such as a pattern that is too large, has a code that is not
// among the constants.
type ErrorCode = syntax.ErrorCode

// The codes that version 1 has too. As in regexp2, all but the first are untyped.
const (
	ErrInternalError              = syntax.ErrInternalError
	ErrUnterminatedComment        = syntax.ErrUnterminatedComment
	ErrInvalidCharRange           = syntax.ErrInvalidCharRange
	ErrInvalidRepeatSize          = syntax.ErrInvalidRepeatSize
	ErrInvalidUTF8                = syntax.ErrInvalidUTF8
	ErrCaptureGroupOutOfRange     = syntax.ErrCaptureGroupOutOfRange
	ErrUnexpectedParen            = syntax.ErrUnexpectedParen
	ErrMissingParen               = syntax.ErrMissingParen
	ErrMissingBrace               = syntax.ErrMissingBrace
	ErrInvalidRepeatOp            = syntax.ErrInvalidRepeatOp
	ErrMissingRepeatArgument      = syntax.ErrMissingRepeatArgument
	ErrConditionalExpression      = syntax.ErrConditionalExpression
	ErrTooManyAlternates          = syntax.ErrTooManyAlternates
	ErrUnrecognizedGrouping       = syntax.ErrUnrecognizedGrouping
	ErrInvalidGroupName           = syntax.ErrInvalidGroupName
	ErrCapNumNotZero              = syntax.ErrCapNumNotZero
	ErrUndefinedBackRef           = syntax.ErrUndefinedBackRef
	ErrUndefinedNameRef           = syntax.ErrUndefinedNameRef
	ErrAlternationCantCapture     = syntax.ErrAlternationCantCapture
	ErrAlternationCantHaveComment = syntax.ErrAlternationCantHaveComment
	ErrMalformedReference         = syntax.ErrMalformedReference
	ErrUndefinedReference         = syntax.ErrUndefinedReference
	ErrIllegalEndEscape           = syntax.ErrIllegalEndEscape
	ErrMalformedSlashP            = syntax.ErrMalformedSlashP
	ErrIncompleteSlashP           = syntax.ErrIncompleteSlashP
	ErrUnknownSlashP              = syntax.ErrUnknownSlashP
	ErrUnrecognizedEscape         = syntax.ErrUnrecognizedEscape
	ErrMissingControl             = syntax.ErrMissingControl
	ErrUnrecognizedControl        = syntax.ErrUnrecognizedControl
	ErrTooFewHex                  = syntax.ErrTooFewHex
	ErrInvalidHex                 = syntax.ErrInvalidHex
	ErrMalformedNameRef           = syntax.ErrMalformedNameRef
	ErrUnterminatedBracket        = syntax.ErrUnterminatedBracket
	ErrSubtractionMustBeLast      = syntax.ErrSubtractionMustBeLast
	ErrReversedCharRange          = syntax.ErrReversedCharRange
)

// The codes that are new, or differ, in version 2.
const (
	ErrQuantifiedAssertion       = "assertion cannot be quantified"
	ErrInvalidECMAGroupName      = "invalid capture group name"
	ErrDuplicateGroupName        = "duplicate capture group name"
	ErrBadClassInCharRange       = "cannot include class \\%c in character range"
	ErrShorthandClassInCharRange = "cannot create range with shorthand escape sequence \\%v"
)

// portable rewrites the escapes that ECMAScript with Unicode rejects.
var portable = strings.NewReplacer(`\\`, `\\`, `\ `, `\x20`, `\#`, `\x23`, `\a`, `\x07`)

// Escape returns a pattern that matches the text input, under any options.
func Escape(input string) string { return portable.Replace(syntax.Escape(input)) }

// Unescape returns input with each escape replaced by its character. An error is an
// [*Error].
func Unescape(input string) (string, error) { return syntax.Unescape(input) }

// IsWordChar reports whether \w matches r, without the options ECMAScript and RE2.
func IsWordChar(r rune) bool { return syntax.IsWordChar(r) }
