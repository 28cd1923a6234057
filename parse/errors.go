package parse

import (
	"fmt"
	"unicode/utf8"
)

// An Error reports a pattern that cannot be compiled.
type Error struct {
	Code    Code
	Offset  int // of the fault, in bytes from the start of Pattern
	Pattern string
	Message string // what is wrong and what to write instead; if empty, Code says it
}

// Error returns the message, the offset and the part of the pattern around it.
func (e *Error) Error() string {
	message := e.Message
	if message == "" {
		message = e.Code.String()
	}
	return fmt.Sprintf("regex: %s (at offset %d of %#q)", message, e.Offset, excerpt(e.Pattern, e.Offset))
}

// excerpt returns s, or if that is long the part of it around offset.
func excerpt(s string, offset int) string {
	const reach = 40
	if len(s) <= 2*reach {
		return s
	}
	offset = min(max(offset, 0), len(s))
	lo, hi := max(offset-reach, 0), min(offset+reach, len(s))
	for n := 1; n < utf8.UTFMax && lo > 0 && !utf8.RuneStart(s[lo]); n++ {
		lo--
	}
	for n := 1; n < utf8.UTFMax && hi < len(s) && !utf8.RuneStart(s[hi]); n++ {
		hi++
	}
	part := s[lo:hi]
	if lo > 0 {
		part = "…" + part
	}
	if hi < len(s) {
		part += "…"
	}
	return part
}

// A Code is a kind of Error. Later releases may add more.
type Code uint8

// The kinds of Error.
const (
	ErrInvalidUTF8 Code = iota + 1 // the pattern is not valid UTF-8, in UTF-8 mode
	ErrParenthesis                 // a parenthesis has no partner
	ErrBracket                     // a class is not closed
	ErrClass                       // a bad range, POSIX name or set operation in a class
	ErrEscape                      // an unknown or malformed escape
	ErrProperty                    // an unknown or malformed \p
	ErrRepeat                      // a bad count, or nothing to repeat
	ErrGroup                       // unknown syntax after (?
	ErrName                        // a malformed or duplicate group name
	ErrReference                   // a reference or call that is malformed or has no group
	ErrCondition                   // a malformed conditional group
	ErrLookbehind                  // a lookbehind whose length has no bound, or too high a one
	ErrVerb                        // an unknown or malformed (*ITEM)
	ErrCallout                     // a malformed callout
	ErrOptions                     // options that contradict each other, or forbid a construct
	ErrUnsupported                 // syntax of the dialect that this package does not run
	ErrTooLarge                    // the pattern exceeds a limit on size or nesting
	ErrDelimiter                   // a bad delimiter or modifier around a PHP pattern or a JavaScript literal
)

var codeText = [...]string{
	ErrInvalidUTF8: "invalid UTF-8",
	ErrParenthesis: "unbalanced parenthesis",
	ErrBracket:     "missing closing ]",
	ErrClass:       "invalid character class",
	ErrEscape:      "invalid escape sequence",
	ErrProperty:    "invalid Unicode property",
	ErrRepeat:      "invalid repeat",
	ErrGroup:       "invalid group syntax",
	ErrName:        "invalid group name",
	ErrReference:   "invalid reference to a group",
	ErrCondition:   "invalid conditional group",
	ErrLookbehind:  "invalid lookbehind",
	ErrVerb:        "invalid verb",
	ErrCallout:     "invalid callout",
	ErrOptions:     "not allowed by the options",
	ErrUnsupported: "unsupported syntax",
	ErrTooLarge:    "pattern is too large",
	ErrDelimiter:   "bad delimiter or modifier",
}

// String describes the kind of error in a few words.
func (c Code) String() string {
	if c == 0 || int(c) >= len(codeText) {
		return fmt.Sprintf("error %d", uint8(c))
	}
	return codeText[c]
}

// Messages that several dialects have.
const (
	unclosedProperty  = "this property is not closed: add a }"
	unclosedComment   = "this comment is not closed: add a )"
	unclosedCondition = "expected ) to end the condition, as in (?(1)yes|no)"
	namelessReference = `\k needs a name: write \k<name>`
	malformedRange    = `a range must run from one character up to another: write \- to match a hyphen`
	reversedRange     = `the range %s is out of order: swap its ends, or write \- to match a hyphen`
	reversedCounts    = "the counts are out of order: write {%d,%d}"
	countTooHigh      = "a count is above %d: nest two repeats instead"
	tooManyGroups     = "there are more than %d capture groups: write (?:...) where no capture is needed"
	classesTooDeep    = "classes are nested more than %d deep: flatten them"
)
