// Package regexp2 is github.com/dlclark/regexp2/v2 on this module's engine.
// Change the import, and a program keeps its patterns and its answers:
//
//	import "github.com/regex/regex/regexp2/v2"
//
// Patterns are .NET's or JavaScript's, and positions count runes. A search takes time
// linear in the input, unless the pattern has backreferences, balancing groups or
// conditions on groups. With those, a search that would not end is an error, whether
// or not it has a timeout.
//
// The page docs/from-regexp2.md lists the few differences.
package regexp2

import (
	"time"

	"github.com/regex/regex/internal/client/adapter"
	"github.com/regex/regex/regexp2/v2/syntax"
)

// DefaultClockPeriod is the period until [SetTimeoutCheckPeriod] is called.
const DefaultClockPeriod = adapter.DefaultClockPeriod

var (
	// DefaultMatchTimeout is the MatchTimeout that Compile sets. It starts as none.
	DefaultMatchTimeout = time.Duration(adapter.Forever)

	// DefaultUnmarshalOptions are the options that UnmarshalText compiles with.
	DefaultUnmarshalOptions = None
)

// The errors of a search that gives up, for [errors.Is].
var (
	// ErrMatchTimeout reports that a search has run for longer than MatchTimeout or,
	// if there is none, has taken more steps than the default limit allows.
	ErrMatchTimeout = adapter.ErrMatchTimeout

	// ErrBacktrackingStackLimit reports that a search needs more memory than it may
	// have. See [OptionMaxBacktrackingStackSize].
	ErrBacktrackingStackLimit = adapter.ErrBacktrackingStackLimit
)

// SetTimeoutCheckPeriod sets the least time that a search is given, however short
// its MatchTimeout is.
func SetTimeoutCheckPeriod(d time.Duration) { adapter.SetClockPeriod(false, d) }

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
func Compile(expr string, options ...CompileOption) (*Regexp, error) {
	pattern, err := adapter.Compile(expr, combine(options))
	if err != nil {
		return nil, err
	}
	return &Regexp{MatchTimeout: DefaultMatchTimeout, pattern: pattern}, nil
}

// MustCompile is like [Compile] but panics if the pattern cannot be parsed.
func MustCompile(str string, options ...CompileOption) *Regexp {
	re, err := Compile(str, options...)
	if err != nil {
		panic(adapter.CompilePanic(str, err))
	}
	return re
}

// Escape returns a pattern that matches the text input, under any options.
func Escape(input string) string { return syntax.Escape(input) }

// Unescape returns input with each escape replaced by its character.
func Unescape(input string) (string, error) { return syntax.Unescape(input) }

// String returns the pattern that re was compiled from.
func (re *Regexp) String() string { return re.pattern.String() }

// RightToLeft reports whether re has the option of that name.
func (re *Regexp) RightToLeft() bool { return re.pattern.RightToLeft() }

// Debug reports whether re was compiled with [OptionDebug].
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
// group without a name has its number for one, or "" under [ECMAScript].
func (re *Regexp) GetGroupNames() []string { return re.pattern.Groups().Names() }

// GetGroupNumbers returns the numbers of the groups, ascending from 0. A pattern
// such as (?<5>a) leaves gaps.
func (re *Regexp) GetGroupNumbers() []int { return re.pattern.Groups().Numbers() }

// GroupNameFromNumber returns the name of group i, or "" if there is none.
func (re *Regexp) GroupNameFromNumber(i int) string { return re.pattern.Groups().Name(i) }

// GroupNumberFromName returns the number of the first group with a name, or -1.
func (re *Regexp) GroupNumberFromName(name string) int { return re.pattern.Groups().Number(name) }
