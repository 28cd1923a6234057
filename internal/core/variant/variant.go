// Package variant has the flags that select variants of the DotNet and ECMAScript
// dialects. They serve the import swap for dlclark/regexp2, and are not part of
// the public API: a Regexp that has one cannot be marshalled.
//
// Some public flags have a meaning in those dialects only beside Regexp2. In
// DotNet, UnicodeMode with ECMAScript is regexp2's Unicode option, under which
// \u{1F600} is a character, and CaptureUnnamed is its MaintainCaptureOrder: groups
// are numbered as they are written. The ECMAScript dialect takes Extended and
// NoAutoCapture.
package variant

const (
	// ECMAScript is .NET's RegexOptions.ECMAScript: \w, \d, \s and \b are ASCII,
	// an unknown escape is its letter, [^] is any character, a number that no
	// earlier group has is octal, and a reference to an unset group matches.
	// Beside Regexp2, \s, $ and [] are ECMAScript's too, and dot does not match CR.
	ECMAScript = 1 << 62

	// Regexp2 reads a pattern as version 2 of that package does. The subject is
	// runes, so a surrogate is a character like any other, and never half of one.
	//
	// In DotNet it adds simple case folding, \pL, scripts and binary properties,
	// and, unless ECMAScript is on, \Q...\E, \R, \X and possessive repeats. In the
	// ECMAScript dialect it adds .NET's options, comments, atomic groups and
	// conditionals, and under UnicodeMode \A, \G, \Z and \z.
	Regexp2 = 1 << 63

	// RE2 is Regexp2 with that package's RE2 option. In DotNet it has POSIX classes,
	// RE2's \w, \d, \s and $, and unknown escapes, \R and \X among them, as their
	// letters. In both dialects it has (?P<name>...) and (?P=name). Its other bit is
	// that of ASCIIPOSIX.
	RE2 = Regexp2 | 1<<28

	// V1 is Regexp2 for version 1, in DotNet alone. It has .NET's cases, \p even
	// under ECMAScript, and no \Q, \R, \X, (?P=name) or possessive repeats. Its other
	// bit is that of ASCIIDigit.
	V1 = Regexp2 | 1<<29
)

// Retries is a flag of the PHP dialect's trees, and no option. It says that stepping
// over matches goes on after a verb has ended the search at an empty match.
const Retries = 1 << 61
