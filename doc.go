// Package regex implements Perl-compatible regular expressions: the pattern
// language of PCRE2 10.47 behind the API of package regexp, in linear time
// wherever the pattern allows it.
//
// By default patterns and subjects are UTF-8, \w, \d, \s and \b are ASCII, and
// the newline is LF; [CompileWith] takes other [Options]. Offsets are in bytes.
// As in Perl, and unlike in package regexp, $ also matches before a newline
// that ends the subject: write \z for the very end.
//
// # Two families of methods
//
// The methods that package regexp has are here with the same signatures, and
// with its rules for empty matches, templates and Split. Sixteen are named
//
//	Find(All)?(String)?(Submatch)?(Index)?
//
// With All they return successive matches that do not overlap, at most n of them
// if n >= 0, and ignore an empty match that directly follows another match.
// With String they search a string instead of a byte slice. With Submatch they
// return group 0, the whole match, followed by each capture group; a group that
// took no part is nil, "" or a pair of -1. With Index they return pairs of
// offsets instead of text. A nil result means no match.
//
// These methods have no error result. If a search gives up, they call
// [Options.OnError], or panic if there is none. With the default options that
// cannot happen to a pattern that package regexp accepts.
//
// The second family takes a context and options, follows the rules of the
// pattern's [Dialect], and returns errors:
//
//   - [Regexp.Exec] finds one [Match], and [Regexp.Matches] all of them.
//   - [Regexp.Substitute] and [Regexp.SubstituteFunc] replace matches.
//   - [Regexp.SplitWith] splits as PHP and Perl do.
//   - [Regexp.Grep] filters a list.
//   - [Regexp.MatchesReader] and [Regexp.SubstituteReader] work on streams.
//
// Use it for patterns that are not trusted or not [Regexp.LinearTime].
//
// A [Set] searches for many patterns at once. On Linux a pattern that is used a
// lot is translated to machine code, unless it has the flag [NoJIT].
//
// Because Match is a type here, package regexp's function of that name is
// [MatchBytes]. Package [github.com/regex/regex/regexp] has exactly the
// standard package's names and meanings, for programs that only swap an import,
// and [github.com/regex/regex/regexp2] has those of dlclark/regexp2.
package regex
