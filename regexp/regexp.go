// Package regexp replaces the standard library's package of the same name: change
// the import, and nothing else.
//
// A pattern that the standard package accepts gives exactly its results, in
// time linear in the text. So $ matches only at the very end unless (?m) is on,
// \p and (?i) follow the standard library's edition of Unicode, and each byte of
// invalid UTF-8 reads as U+FFFD.
//
// A pattern that the standard package rejects is read as Perl syntax, with
// lookaround, backreferences, atomic groups, recursion and the rest of what
// package [regex] describes. Some of those constructs can make a search give up
// at a limit. The methods here have no error result, so they then panic with
// the error rather than report no match. To run patterns that you do not trust,
// use package [regex], which returns it.
//
// # Method names
//
// The methods that find matches are named Find(All)?(String)?(Submatch)?(Index)?.
//
//   - All: successive matches that do not overlap, at most n of them unless n is
//     negative. An empty match right after another match is left out.
//   - String: the text is a string, not a byte slice.
//   - Submatch: the whole match and then each group, in the order of their
//     opening parentheses. A group that took no part is nil, "" or -1.
//   - Index: pairs of byte offsets instead of text.
//
// With no match the result is nil, or "" from [Regexp.FindString].
package regexp

import (
	"io"
	std "regexp"
	"strconv"
	"sync"

	"github.com/regex/regex"
	"github.com/regex/regex/internal/core/hidden"
)

// A Regexp is a compiled pattern. It is safe for concurrent use, except for
// [Regexp.Longest] and [Regexp.UnmarshalText].
type Regexp struct {
	// These are pointers so that a Regexp can be copied and compared.
	re     *regex.Regexp
	prefix *hidden.Pointer[literalPrefix]
	posix  bool
}

// orZero returns the pattern for the methods that work on a zero Regexp too.
func (re *Regexp) orZero() *regex.Regexp {
	if re.re == nil {
		return new(regex.Regexp)
	}
	return re.re
}

// Compile compiles a pattern. Of the matches that start earliest, a search finds
// the one that backtracking would come to first. An error is a
// [*regexp/syntax.Error].
func Compile(expr string) (*Regexp, error) { return compile(expr, false) }

// CompilePOSIX compiles a pattern in POSIX extended syntax, without any of
// Perl's. Of the matches that start earliest, a search finds the longest, and
// of those the one that backtracking would come to first.
func CompilePOSIX(expr string) (*Regexp, error) { return compile(expr, true) }

func compile(expr string, posix bool) (*Regexp, error) {
	dialect := regex.Go
	if posix {
		dialect = regex.POSIX
	}
	re, err := regex.CompileWith(expr, regex.Options{Dialect: dialect})
	if err != nil {
		return nil, syntaxError(expr, posix, err)
	}
	prefix := hidden.New[literalPrefix]()
	return &Regexp{re: re, posix: posix, prefix: &prefix}, nil
}

// MustCompile is like [Compile], but panics on a bad pattern.
func MustCompile(str string) *Regexp { return mustCompile("Compile", str, false) }

// MustCompilePOSIX is like [CompilePOSIX], but panics on a bad pattern.
func MustCompilePOSIX(str string) *Regexp { return mustCompile("CompilePOSIX", str, true) }

func mustCompile(caller, expr string, posix bool) *Regexp {
	re, err := compile(expr, posix)
	if err == nil {
		return re
	}
	quoted := "`" + expr + "`"
	if !strconv.CanBackquote(expr) {
		quoted = strconv.Quote(expr)
	}
	panic("regexp: " + caller + "(" + quoted + "): " + err.Error())
}

// Match compiles pattern and reports whether it matches anywhere in b.
func Match(pattern string, b []byte) (matched bool, err error) {
	re, err := Compile(pattern)
	return err == nil && re.Match(b), err
}

// MatchString compiles pattern and reports whether it matches anywhere in s.
func MatchString(pattern string, s string) (matched bool, err error) {
	re, err := Compile(pattern)
	return err == nil && re.MatchString(s), err
}

// MatchReader compiles pattern and reports whether it matches anywhere in the
// text of r.
func MatchReader(pattern string, r io.RuneReader) (matched bool, err error) {
	re, err := Compile(pattern)
	return err == nil && re.MatchReader(r), err
}

// QuoteMeta returns a pattern that matches the text s.
func QuoteMeta(s string) string { return std.QuoteMeta(s) }

// String returns the pattern that re was compiled from.
func (re *Regexp) String() string { return re.orZero().String() }

// Copy returns a Regexp that a call of [Regexp.Longest] on re does not affect.
//
// Deprecated: Goroutines can share a Regexp at no cost. Copy is of use only to
// have one pattern both with and without Longest.
func (re *Regexp) Copy() *Regexp {
	clone := *re
	return &clone
}

// Longest makes later searches find the longest of the matches that start
// earliest. It must not run at the same time as another method.
func (re *Regexp) Longest() {
	// Copies of re share re.re, and must not change with it.
	longest := *re.orZero()
	longest.Longest()
	re.re = &longest
}

// NumSubexp returns the number of capture groups.
func (re *Regexp) NumSubexp() int { return re.orZero().NumSubexp() }

// SubexpNames returns the name of each group by its number, with "" for group 0
// and for groups without one. The caller must not change the slice.
func (re *Regexp) SubexpNames() []string { return re.orZero().SubexpNames() }

// SubexpIndex returns the number of the first group with the given name, or -1.
func (re *Regexp) SubexpIndex(name string) int { return re.orZero().SubexpIndex(name) }

type literalPrefix struct {
	once     sync.Once
	text     string
	complete bool
}

// LiteralPrefix returns text that every match starts with, and whether that is
// all that the pattern matches.
func (re *Regexp) LiteralPrefix() (prefix string, complete bool) {
	if re.prefix == nil {
		return "", false
	}
	p := re.prefix.Get()
	p.once.Do(func() {
		// The standard answer depends on which engine that package would pick,
		// so only it can give it. Programs that never ask do not link it.
		compile := std.Compile
		if re.posix {
			compile = std.CompilePOSIX
		}
		if standard, err := compile(re.orZero().String()); err == nil {
			p.text, p.complete = standard.LiteralPrefix()
		} else {
			p.text, p.complete = re.re.LiteralPrefix()
		}
	})
	return p.text, p.complete
}

// AppendText appends the pattern to b. As in the standard package, it does not
// record [CompilePOSIX] or [Regexp.Longest].
func (re *Regexp) AppendText(b []byte) ([]byte, error) {
	return append(b, re.orZero().String()...), nil
}

// MarshalText returns what [Regexp.AppendText] appends.
func (re *Regexp) MarshalText() ([]byte, error) { return re.AppendText(nil) }

// UnmarshalText sets re to the result of [Compile] on text.
func (re *Regexp) UnmarshalText(text []byte) error {
	compiled, err := Compile(string(text))
	if err == nil {
		*re = *compiled
	}
	return err
}
