// Package regexp2 is github.com/dlclark/regexp2, version 1, on this module's engine.
// Change the import, and a program keeps its patterns and its answers:
//
//	import "github.com/regex/regex/regexp2"
//
// Patterns are .NET's, and positions count runes. A search takes time linear in the
// input, unless the pattern has backreferences, balancing groups or conditions on
// groups. With those, a search that would not end is an error, whether or not it has
// a timeout.
//
// The page docs/from-regexp2.md lists the few differences.
package regexp2

import (
	"time"

	"github.com/regex/regex/internal/client/adapter"
	"github.com/regex/regex/regexp2/syntax"
)

// RegexOptions are the options of a pattern, combined with |.
type RegexOptions int32

// The options. As in regexp2, all but None are untyped.
const (
	None RegexOptions = 0

	IgnoreCase              = 0x0001 // (?i): letters match in any case
	Multiline               = 0x0002 // (?m): ^ and $ match at every line
	ExplicitCapture         = 0x0004 // (?n): only named groups capture
	Compiled                = 0x0008 // no effect: any pattern is translated once it is hot
	Singleline              = 0x0010 // (?s): dot matches a newline too
	IgnorePatternWhitespace = 0x0020 // (?x): white space and # comments are ignored
	RightToLeft             = 0x0040 // the search starts at the end, and matches backwards
	Debug                   = 0x0080 // Compile prints the pattern's instructions
	ECMAScript              = 0x0100 // JavaScript's classes, escapes, $ and references
	RE2                     = 0x0200 // package regexp's classes, escapes, $ and (?P<name>...)
	Unicode                 = 0x0400 // with ECMAScript, \u{1F600} is a character
)

// DefaultClockPeriod is the period until [SetTimeoutCheckPeriod] is called.
const DefaultClockPeriod = adapter.DefaultClockPeriod

var (
	// DefaultMatchTimeout is the MatchTimeout that Compile sets. It starts as none.
	DefaultMatchTimeout = time.Duration(adapter.Forever)

	// DefaultUnmarshalOptions are the options that UnmarshalText compiles with.
	DefaultUnmarshalOptions = None
)

// SetTimeoutCheckPeriod sets the least time that a search is given, however short
// its MatchTimeout is.
func SetTimeoutCheckPeriod(d time.Duration) { adapter.SetClockPeriod(true, d) }

// StopTimeoutClock returns at once, since timeouts need no goroutine here.
func StopTimeoutClock() {}

// A Regexp is a compiled pattern. It is safe for concurrent use.
type Regexp struct {
	// MatchTimeout is about how long the search for one match may take before it
	// fails with an error.
	MatchTimeout time.Duration

	pattern adapter.Pattern
}

// Compile parses a pattern. An error is a [*syntax.Error].
func Compile(expr string, opt RegexOptions) (*Regexp, error) {
	pattern, err := adapter.Compile(expr, adapter.Options{Flags: adapter.Flags(opt), V1: true, Debug: opt&Debug != 0})
	if err != nil {
		return nil, err
	}
	return &Regexp{MatchTimeout: DefaultMatchTimeout, pattern: pattern}, nil
}

// MustCompile is like [Compile] but panics if the pattern cannot be parsed.
func MustCompile(str string, opt RegexOptions) *Regexp {
	re, err := Compile(str, opt)
	if err != nil {
		panic(adapter.CompilePanic(str, err))
	}
	return re
}

// Escape returns a pattern that matches the text input.
func Escape(input string) string { return syntax.Escape(input) }

// Unescape returns input with each escape replaced by its character.
func Unescape(input string) (string, error) { return syntax.Unescape(input) }

// String returns the pattern that re was compiled from.
func (re *Regexp) String() string { return re.pattern.String() }

// RightToLeft reports whether re has the option of that name.
func (re *Regexp) RightToLeft() bool { return re.pattern.RightToLeft() }

// Debug reports whether re has the option of that name.
func (re *Regexp) Debug() bool { return re.pattern.Debug() }

// MarshalText returns the pattern, without its options.
func (re *Regexp) MarshalText() ([]byte, error) { return []byte(re.String()), nil }

// UnmarshalText makes re the result of compiling text with [DefaultUnmarshalOptions].
func (re *Regexp) UnmarshalText(text []byte) error {
	compiled, err := Compile(string(text), DefaultUnmarshalOptions)
	if err == nil {
		*re = *compiled
	}
	return err
}

// GetGroupNames returns the names of the groups, in the order of their numbers. A
// group without a name has its number for one.
func (re *Regexp) GetGroupNames() []string { return re.pattern.Groups().Names() }

// GetGroupNumbers returns the numbers of the groups, ascending from 0. A pattern
// such as (?<5>a) leaves gaps.
func (re *Regexp) GetGroupNumbers() []int { return re.pattern.Groups().Numbers() }

// GroupNameFromNumber returns the name of group i, or "" if there is none.
func (re *Regexp) GroupNameFromNumber(i int) string { return re.pattern.Groups().Name(i) }

// GroupNumberFromName returns the number of the group with a name, or -1.
func (re *Regexp) GroupNumberFromName(name string) int { return re.pattern.Groups().Number(name) }
