package adapter

// This file gives errors regexp2's types, codes and words, which programs test for.

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/regex/regex/internal/core/meter"
	"github.com/regex/regex/parse"
	"github.com/regex/regex/regexp2/v2/syntax"
)

// The errors of a search that gives up.
var (
	ErrMatchTimeout           = errors.New("match timeout")
	ErrBacktrackingStackLimit = errors.New("regexp2: maximum backtracking stack size exceeded")
)

func (s *Search) searchError(err error) error {
	switch {
	case err == errTimeIsUp && s.opts.V1:
		return fmt.Errorf("%w after %v on input `%s%s`", ErrMatchTimeout, s.clock.timeout, wellFormed(s.input.str), string(s.input.runes))
	case err == errTimeIsUp:
		return fmt.Errorf("%w after %v", ErrMatchTimeout, s.clock.timeout)
	case errors.Is(err, meter.ErrStepLimit):
		return fmt.Errorf("%w after too much backtracking: simplify the pattern, or set MatchTimeout to allow more", ErrMatchTimeout)
	case errors.Is(err, meter.ErrMemoryLimit):
		return ErrBacktrackingStackLimit
	}
	return err
}

// CompilePanic returns what MustCompile panics with.
func CompilePanic(expr string, err error) string {
	quoted := strconv.Quote(expr)
	if strconv.CanBackquote(expr) {
		quoted = "`" + expr + "`"
	}
	return "regexp2: Compile(" + quoted + "): " + err.Error()
}

// syntaxError converts an error of the parser or the compiler. A fault for which
// regexp2 has no code has its own message for one.
func (s *source) syntaxError(err error) error {
	var e *parse.Error
	if !errors.As(err, &e) {
		return err
	}
	offset := min(e.Offset, len(e.Pattern))
	f := fault{e, e.Pattern[:offset], e.Pattern[offset:], s.opts}
	code, args := f.classify()
	if code == "" {
		if code = syntax.ErrorCode(e.Message); code == "" {
			code = syntax.ErrorCode(e.Code.String())
		}
	}
	return &syntax.Error{Code: code, Expr: s.expr, Args: args}
}

// A fault is an error of the parser, with the pattern on either side of it.
type fault struct {
	*parse.Error
	before, rest string
	opts         Options
}

func (f fault) says(words string) bool { return strings.Contains(f.Message, words) }
func (f fault) at(text string) bool    { return strings.HasPrefix(f.rest, text) }

func (f fault) classify() (syntax.ErrorCode, []any) {
	switch f.Code {
	case parse.ErrParenthesis:
		return f.parenthesis(), nil
	case parse.ErrBracket:
		return syntax.ErrUnterminatedBracket, nil
	case parse.ErrClass:
		return f.class()
	case parse.ErrEscape:
		return f.escape()
	case parse.ErrProperty:
		return f.property()
	case parse.ErrRepeat:
		return f.repeat(), nil
	case parse.ErrGroup:
		_, size := utf8.DecodeRuneInString(f.rest)
		return syntax.ErrUnrecognizedGrouping, []any{f.opener() + f.rest[:size]}
	case parse.ErrName:
		return f.name()
	case parse.ErrReference:
		return f.reference()
	case parse.ErrCondition:
		return f.condition()
	case parse.ErrTooLarge:
		if f.says("a number is at most") {
			return syntax.ErrCaptureGroupOutOfRange, nil
		}
	}
	return "", nil
}

// opener returns the text between the last opening parenthesis and the fault.
func (f fault) opener() string { return f.before[strings.LastIndexByte(f.before, '(')+1:] }

func (f fault) parenthesis() syntax.ErrorCode {
	switch {
	case f.at("(?#"):
		return syntax.ErrUnterminatedComment
	case f.at(")"):
		return syntax.ErrUnexpectedParen
	}
	return syntax.ErrMissingParen
}

func (f fault) class() (syntax.ErrorCode, []any) {
	switch {
	case f.says("subtracted"):
		return syntax.ErrSubtractionMustBeLast, nil
	case f.says("out of order"):
		_, written, _ := strings.Cut(f.Message, "the range ")
		written, _, _ = strings.Cut(written, " is out of order")
		if ends, err := syntax.Unescape(written); err == nil {
			first, _ := utf8.DecodeRuneInString(ends)
			last, _ := utf8.DecodeLastRuneInString(ends)
			return syntax.ErrReversedCharRange, []any{first, last}
		}
	case f.says("between two characters"):
		for i := 0; i+1 < len(f.rest); i++ {
			if f.rest[i] == '\\' && strings.IndexByte("dDsSwWpP", f.rest[i+1]) >= 0 {
				return syntax.ErrBadClassInCharRange, []any{rune(f.rest[i+1])}
			}
		}
	}
	return syntax.ErrInvalidCharRange, nil
}

func (f fault) escape() (syntax.ErrorCode, []any) {
	letter, size := utf8.DecodeRuneInString(strings.TrimPrefix(f.rest, `\`))
	switch {
	case f.says("a lone"):
		return "", nil
	case f.rest == `\`:
		return syntax.ErrIllegalEndEscape, nil
	case f.says("the highest"):
		return syntax.ErrInvalidHex, nil
	case f.says("and then }") && !f.at("}"):
		return syntax.ErrMissingBrace, nil
	case f.says("and then }"), letter == 'x', letter == 'u':
		return syntax.ErrTooFewHex, nil
	case f.rest == `\c`:
		return syntax.ErrMissingControl, nil
	case letter == 'c':
		return syntax.ErrUnrecognizedControl, nil
	case letter == 'k' && f.opts.followsStandard():
		return syntax.ErrMalformedNameRef, nil
	}
	return syntax.ErrUnrecognizedEscape, []any{f.rest[1 : 1+size]}
}

func (f fault) property() (syntax.ErrorCode, []any) {
	name, braced := strings.CutPrefix(f.rest[min(len(`\p`), len(f.rest)):], "{")
	name, _, closed := strings.Cut(name, "}")
	switch {
	case braced && closed && !strings.ContainsFunc(name, func(c rune) bool { return c != '-' && c != '=' && !syntax.IsWordChar(c) }):
		return syntax.ErrUnknownSlashP, []any{name}
	case !braced && name != "" && f.opts.Flags&(ECMAScript|Unicode) != ECMAScript|Unicode:
		letter, _ := utf8.DecodeRuneInString(name)
		return syntax.ErrUnknownSlashP, []any{string(letter)}
	}
	return syntax.ErrIncompleteSlashP, nil
}

func (f fault) repeat() syntax.ErrorCode {
	previous := strings.TrimSuffix(f.before, "?")
	switch {
	case f.says("out of order"):
		return syntax.ErrInvalidRepeatSize
	case f.says("an assertion"):
		return syntax.ErrQuantifiedAssertion
	case previous == "" || strings.HasSuffix(previous, "(") || strings.IndexByte("*+?}", f.before[len(f.before)-1]) < 0:
		return syntax.ErrMissingRepeatArgument
	}
	return syntax.ErrInvalidRepeatOp
}

func (f fault) name() (syntax.ErrorCode, []any) {
	switch {
	case f.says("two groups"):
		return syntax.ErrDuplicateGroupName, nil
	case f.says("group 0"):
		return syntax.ErrCapNumNotZero, nil
	case f.rest == "":
		return syntax.ErrUnrecognizedGrouping, []any{f.opener()}
	case f.opts.followsStandard() && f.at("-"):
		return syntax.ErrUnrecognizedGrouping, []any{f.opener() + "-"}
	case f.opts.followsStandard():
		return syntax.ErrInvalidECMAGroupName, nil
	}
	return syntax.ErrInvalidGroupName, nil
}

func (f fault) reference() (syntax.ErrorCode, []any) {
	if f.says(`\k needs`) {
		return syntax.ErrMalformedNameRef, nil
	}
	name := leadingWord(strings.TrimPrefix(f.rest, `\`))
	digits := name[:len(name)-len(strings.TrimLeft(name, "0123456789"))]
	number, err := strconv.Atoi(digits)
	switch {
	case err != nil:
		return syntax.ErrUndefinedNameRef, []any{name}
	case strings.HasSuffix(f.before, "(?("):
		return syntax.ErrUndefinedReference, []any{number}
	case f.opts.followsStandard():
		return syntax.ErrUnrecognizedEscape, []any{digits[:1]}
	}
	return syntax.ErrUndefinedBackRef, []any{number}
}

func leadingWord(s string) string {
	if end := strings.IndexFunc(s, func(c rune) bool { return !syntax.IsWordChar(c) }); end >= 0 {
		return s[:end]
	}
	return s
}

func (f fault) condition() (syntax.ErrorCode, []any) {
	switch {
	case f.at("|") && f.says("two branches"):
		return syntax.ErrTooManyAlternates, nil
	case f.at("(?#") && f.says("a comment"):
		return syntax.ErrAlternationCantHaveComment, nil
	case f.says("a comment"):
		return syntax.ErrAlternationCantCapture, nil
	}
	number, _ := strconv.Atoi(f.opener())
	return syntax.ErrMalformedReference, []any{number}
}
