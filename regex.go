package regex

import (
	"io"
	"math"
	"slices"
	"strings"
	"sync/atomic"
	"time"

	"github.com/regex/regex/compile"
	"github.com/regex/regex/internal/core/bytecode"
	"github.com/regex/regex/internal/core/hidden"
	"github.com/regex/regex/internal/core/meter"
	"github.com/regex/regex/internal/core/search"
	"github.com/regex/regex/internal/core/variant"
	"github.com/regex/regex/internal/program"
	"github.com/regex/regex/internal/strategy"
	"github.com/regex/regex/parse"
)

// A Regexp is a compiled pattern. It is safe for concurrent use, except for the
// methods that change it: [Regexp.Longest] and [Regexp.UnmarshalText].
//
// Two values compiled from the same pattern and options are equal to
// [reflect.DeepEqual], before and after use, unless [Options.OnError] is set.
type Regexp struct {
	expr        string
	opts        Options
	subexpNames []string
	groups      map[string][]int
	invalidUTF8 InvalidUTF8 // ReplaceInvalid in byte mode, where no policy applies
	utf         bool

	compiled hidden.Pointer[compiled]
}

// compiled is what the copies of a Regexp share.
type compiled struct {
	pattern *program.Program
	config  *strategy.Config // nil if the defaults apply
	source

	details    atomic.Pointer[details]
	template   atomic.Pointer[parsedTemplate] // the latest, since a program tends to use one over and over
	unanchored atomic.Pointer[Regexp]         // see withoutAnchored

	setMember   atomic.Value // a *setMember; to name the type would link sets into every program
	decodePlans atomic.Value // see decode.PlanFor
}

// A source is a pattern that has been parsed before. To parse it again when its
// tree is needed takes far less memory than to keep that.
type source struct {
	expr string
	opts Options
}

func (s *source) Tree() *parse.Tree {
	tree, err := parseWith(s.expr, &s.opts)
	if err != nil {
		panic(err)
	}
	return tree
}

func (re *Regexp) pattern() *program.Program { return re.compiled.Get().pattern }

// Compile parses a pattern with the default [Options]. An error is an [*Error].
func Compile(expr string) (*Regexp, error) { return CompileWith(expr, Options{}) }

// CompilePOSIX is like [Compile], but restricts the pattern to POSIX ERE (egrep)
// syntax and prefers the longest of the leftmost matches, as package regexp's
// function of that name does.
func CompilePOSIX(expr string) (*Regexp, error) {
	return CompileWith(expr, Options{Dialect: POSIX, Flags: Longest})
}

// CompileWith parses a pattern with the given options. An error is an [*Error].
func CompileWith(expr string, opts Options) (*Regexp, error) {
	started := time.Now()
	tree, err := parseWith(expr, &opts)
	if err != nil {
		return nil, err
	}
	parsing := time.Since(started)
	built, err := compile.Compile(tree, compile.Options{})
	if err != nil {
		if e, ok := err.(*Error); ok && e.Pattern == "" {
			e.Pattern = expr
		}
		return nil, err
	}
	re := &Regexp{
		expr:        expr,
		opts:        opts,
		subexpNames: make([]string, tree.Groups+1),
		groups:      tree.Names,
		utf:         tree.Flags&Bytes == 0,
		compiled:    hidden.New[compiled](),
	}
	c := re.compiled.Get()
	c.source, c.pattern = source{expr, opts}, program.Open((*program.Handle)(built))
	c.pattern.Forget(&c.source, parsing)
	if re.utf {
		re.invalidUTF8 = opts.InvalidUTF8
	}
	if opts.Limits != (Limits{}) || re.invalidUTF8 != ReplaceInvalid {
		c.config = &strategy.Config{Limits: meter.Limits(opts.Limits), InvalidUTF8: search.InvalidUTF8(re.invalidUTF8)}
	}
	for name, groups := range tree.Names {
		for _, g := range groups {
			// Perl lets a branch reset give one group several names.
			if re.subexpNames[g] == "" || name < re.subexpNames[g] {
				re.subexpNames[g] = name
			}
		}
	}
	return re, nil
}

func parseWith(expr string, opts *Options) (*parse.Tree, error) {
	dialect := opts.Dialect.orDefault()
	switch {
	case dialect.syntax == nil:
		return nil, &Error{Code: parse.ErrOptions, Pattern: expr, Message: "Options.Dialect is not one of this package's dialects"}
	case opts.InvalidUTF8 > SkipInvalid:
		return nil, &Error{Code: parse.ErrOptions, Pattern: expr, Message: "Options.InvalidUTF8 is not one of this package's policies"}
	}
	reading := parse.Options{
		Flags:   opts.Flags,
		Dialect: *dialect.syntax,
		Newline: opts.Newline,
		BSR:     opts.BSR,
		Tables:  opts.Tables,
	}
	variant.Set(&reading, variant.Of(&dialect.carrier))
	return parse.Parse(expr, reading)
}

// MustCompile is like [Compile] but panics with the error. It is for patterns
// that are part of the program.
func MustCompile(expr string) *Regexp { return must(Compile(expr)) }

// MustCompilePOSIX is like [CompilePOSIX] but panics with the error.
func MustCompilePOSIX(expr string) *Regexp { return must(CompilePOSIX(expr)) }

// MustCompileWith is like [CompileWith] but panics with the error.
func MustCompileWith(expr string, opts Options) *Regexp { return must(CompileWith(expr, opts)) }

func must(re *Regexp, err error) *Regexp {
	if err != nil {
		panic(err)
	}
	return re
}

// MatchString reports whether s contains a match of pattern. The error is that
// of compiling the pattern, or of a search that gave up.
func MatchString(pattern string, s string) (matched bool, err error) {
	re, err := compileReporting(pattern, &err)
	matched = err == nil && re.MatchString(s)
	return matched, err
}

// MatchBytes is [MatchString] for a byte slice. Package regexp calls it Match.
func MatchBytes(pattern string, b []byte) (matched bool, err error) {
	re, err := compileReporting(pattern, &err)
	matched = err == nil && re.Match(b)
	return matched, err
}

// MatchReader is [MatchString] for the text that r returns. It also returns a
// read error other than [io.EOF].
func MatchReader(pattern string, r io.RuneReader) (matched bool, err error) {
	re, err := compileReporting(pattern, &err)
	matched = err == nil && re.MatchReader(r)
	return matched, err
}

// compileReporting compiles a pattern whose searches store their errors in *to.
func compileReporting(pattern string, to *error) (*Regexp, error) {
	return CompileWith(pattern, Options{OnError: func(err error) { *to = err }})
}

// QuoteMeta returns a pattern that matches the text s, by escaping the same
// characters as package regexp does. White space and # are not among them, so
// for a pattern with the [Extended] flag put the result in (?-x:...).
func QuoteMeta(s string) string {
	const special = `\.+*?()|[]{}^$`
	if !strings.ContainsAny(s, special) {
		return s
	}
	return quote(s, special)
}

// quote puts a backslash before each byte of s that is one of special.
func quote(s, special string) string {
	var b strings.Builder
	b.Grow(len(s) + len(s)/4)
	for i := range len(s) {
		if strings.IndexByte(special, s[i]) >= 0 {
			b.WriteByte('\\')
		}
		b.WriteByte(s[i])
	}
	return b.String()
}

// String returns the pattern that re was compiled from, without its options.
func (re *Regexp) String() string { return re.expr }

// Options returns the options that re was compiled with. Those that the pattern
// sets itself, such as (?i), are not among them.
func (re *Regexp) Options() Options { return re.opts }

// Copy returns a copy of re. Calling [Regexp.Longest] on one does not affect the
// other.
//
// Deprecated: A Regexp is safe and fast to share among goroutines. Copy is of
// use only for having one with and one without Longest.
func (re *Regexp) Copy() *Regexp {
	clone := *re
	return &clone
}

// Longest makes later searches prefer the longest of the matches that start
// leftmost, instead of the first that backtracking finds. It compiles the
// pattern again with the flag [Longest], and must not be called concurrently
// with any other method.
func (re *Regexp) Longest() {
	if re.opts.Flags&Longest != 0 || re.compiled.IsZero() {
		return
	}
	opts := re.opts
	opts.Flags |= Longest
	longest, err := CompileWith(re.expr, opts)
	if err != nil {
		re.report(err)
		return
	}
	*re = *longest
}

// report hands over the error of a method that has no error result.
func (re *Regexp) report(err error) {
	if re.opts.OnError == nil {
		panic(err)
	}
	re.opts.OnError(err)
}

// NumSubexp returns the number of capture groups, not counting group 0.
func (re *Regexp) NumSubexp() int { return max(len(re.subexpNames)-1, 0) }

// SubexpNames returns the name of each group by its number, with "" for group 0
// and any other that has no name. The slice must not be modified.
func (re *Regexp) SubexpNames() []string { return re.subexpNames }

// SubexpIndex returns the number of the first group with the given name, or -1
// if there is none.
func (re *Regexp) SubexpIndex(name string) int {
	if groups := re.groups[name]; len(groups) > 0 {
		return groups[0]
	}
	return -1
}

// SubexpIndexes returns the numbers of all groups with the given name in
// ascending order, or nil if there is none. See [DupNames].
func (re *Regexp) SubexpIndexes(name string) []int { return slices.Clone(re.groups[name]) }

// LinearTime reports whether every search with re takes time linear in the
// length of the subject. That holds at least for patterns without
// backreferences, recursion, conditions on groups, callouts, script runs and
// verbs, unless the counts of nested repeats multiply to more than 65,536, or an
// [Oniguruma] or [Java] lookbehind has to be tried from more than 256 starts.
// Searches with other patterns are bounded by [Limits].
func (re *Regexp) LinearTime() bool { return re.pattern().First.Linear }

// MinLength returns a number of characters that any subject with a match has at
// least. It is a lower bound, not always the greatest one.
func (re *Regexp) MinLength() int { return int(re.pattern().MinLength) }

// MaxLookbehind returns the most characters that one lookbehind of the pattern
// steps back, with \b, \B and \A counting as one. Nested lookbehinds can reach
// further together. It is [math.MaxInt] if a lookbehind has no bound.
func (re *Regexp) MaxLookbehind() int {
	if n := re.pattern().Lookbehind; n != bytecode.AnyReach {
		return int(n)
	}
	return math.MaxInt
}

// LiteralPrefix returns text that every match starts with, and whether that
// text is the whole pattern.
func (re *Regexp) LiteralPrefix() (prefix string, complete bool) {
	if re.compiled.IsZero() {
		return "", false
	}
	d := re.details()
	return d.prefix, d.complete
}
