// Package variant has the switches that select variants of a dialect. They are no
// part of the public API, so they travel beside the flags in a [Carrier], which
// only this module can read or write.
package variant

// Switches are a set of the constants below.
type Switches uint8

// The variants of the DotNet and ECMAScript dialects, which serve the import swap
// for dlclark/regexp2. Each of them needs Regexp2.
const (
	// Regexp2 reads a pattern as version 2 of that package does. The subject is
	// runes, so a surrogate is a character like any other, and never half of one.
	//
	// In DotNet it adds simple case folding, \pL, scripts and binary properties,
	// and, unless ECMAScript is on, \Q...\E, \R, \X and possessive repeats. In the
	// ECMAScript dialect it adds .NET's options, the flags Extended and
	// NoAutoCapture, comments, atomic groups and conditionals, and under Unicode
	// \A, \G, \Z and \z.
	Regexp2 Switches = 1 << iota

	// V1 is version 1, in DotNet alone. It has .NET's cases, and no \Q, \R, \X,
	// (?P=name) or possessive repeats.
	V1

	// RE2 is the option of that name. In DotNet it has POSIX classes, RE2's \w, \d,
	// \s and $, and unknown escapes, \R and \X among them, as their letters. In both
	// dialects it has (?P<name>...) and (?P=name).
	RE2

	// ECMAScript is version 1's option of that name, in DotNet alone: \w, \d, \s, \b,
	// $, [] and [^] are ECMAScript's, dot does not match CR, an unknown escape is its
	// letter, a number that no group has is octal, and a reference to an unset group
	// matches.
	ECMAScript

	// Unicode is the option of that name. It starts the pattern with (?u), under
	// which ECMAScript's \u{1F600} is a character.
	Unicode

	// CaptureOrder is MaintainCaptureOrder, in DotNet alone: groups are numbered as
	// they are written.
	CaptureOrder
)

// Has reports whether any of some is on.
func (s Switches) Has(some Switches) bool { return s&some != 0 }

// A Carrier holds Switches. A public struct that embeds it under an unexported name
// gains no exported field or method.
type Carrier struct{ on Switches }

func (c *Carrier) switches() *Switches { return &c.on }

// A holder is a pointer to a struct that embeds a Carrier.
type holder interface{ switches() *Switches }

// Of returns the switches that h carries.
func Of(h holder) Switches { return *h.switches() }

// Set replaces the switches that h carries.
func Set(h holder, s Switches) { *h.switches() = s }
