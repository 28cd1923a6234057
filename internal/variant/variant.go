// Package variant has the flags that select variants of the DotNet dialect. They
// serve the import swap for dlclark/regexp2, and are not part of the public API:
// a Regexp that has one cannot be marshalled.
//
// Two public flags have a meaning in that dialect only beside Regexp2.
// UnicodeMode, with ECMAScript, is regexp2's Unicode option: \u{1F600} is a
// character, and \p is a property rather than the letter. CaptureUnnamed is its
// MaintainCaptureOrder: groups are numbered as they are written.
package variant

const (
	// ECMAScript is .NET's RegexOptions.ECMAScript: \w, \d, \s and \b are ASCII,
	// an unknown escape is its letter, [^] is any character, a number that no
	// earlier group has is octal, and a reference to an unset group matches.
	// Beside Regexp2, \s, dot, $ and [] are ECMAScript's too.
	ECMAScript = 1 << 62

	// Regexp2 adds what that package has beyond .NET: simple case folding,
	// \pL, scripts and binary properties, and, unless ECMAScript is on,
	// \Q...\E, \R, \X and possessive repeats.
	Regexp2 = 1 << 63

	// RE2 is Regexp2 with that package's RE2 option: POSIX classes,
	// (?P<name>...), (?P=name), RE2's \w, \d, \s and $, and unknown escapes, \R
	// and \X among them, as their letters. Its other bit is that of ASCIIPOSIX.
	RE2 = Regexp2 | 1<<28
)

// Retries is a flag of the PHP dialect's trees, and no option. It says that stepping
// over matches goes on after a verb has ended the search at an empty match.
const Retries = 1 << 61
