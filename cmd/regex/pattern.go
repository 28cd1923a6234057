package main

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/spf13/pflag"

	"github.com/regex/regex"
	"github.com/regex/regex/cmd/regex/internal/input"
	"github.com/regex/regex/parse"
)

// A dialect is one pattern language, as the library and its parser name it.
type dialect struct {
	library *regex.Dialect
	syntax  *parse.Dialect

	// characters says that the dialect's own engine reads characters unless
	// told otherwise, so that grep should too.
	characters bool
}

var dialects = []dialect{
	{regex.PCRE2, parse.PCRE2, false},
	{regex.PCRE8, parse.PCRE8, false},
	{regex.PCRE7, parse.PCRE7, false},
	{regex.PHP, parse.PHP, false},
	{regex.Perl, parse.Perl, true},
	{regex.Boost, parse.Boost, false},
	{regex.ECMAScript, parse.ECMAScript, true},
	{regex.DotNet, parse.DotNet, true},
	{regex.Oniguruma, parse.Oniguruma, true},
	{regex.Python, parse.Python, true},
	{regex.Java, parse.Java, true},
	{regex.Go, parse.Go, true},
	{regex.POSIX, parse.POSIX, true},
}

// phpDelimiters are the first characters that mark a PHP pattern as delimited.
// PHP also allows ( and [, but those start too many bare patterns.
const phpDelimiters = "/#~%!@{|`"

// patternOptions are the options that say how to read a pattern.
type patternOptions struct {
	dialect dialect
	flags   regex.Flags
	limits  regex.Limits
}

func declarePatternOptions(flags *pflag.FlagSet) *patternOptions {
	o := &patternOptions{dialect: dialects[0]}
	var names []string
	for _, d := range dialects {
		names = append(names, d.syntax.String())
	}
	const firstLine = 7
	list := strings.Join(names[1:firstLine], ", ") + ",\n" + strings.Join(names[firstLine:], ", ")
	declareFunc(flags, "dialect", "", "read the pattern as `NAME` does; pcre2, or one of\n"+list, func(name string) error {
		i := slices.Index(names, strings.ToLower(name))
		if i < 0 {
			return fmt.Errorf("it must be one of %s", strings.Join(names, ", "))
		}
		o.dialect = dialects[i]
		return nil
	})
	o.declareFlag(flags, regex.Caseless, "ignore-case", "i", "ignore case")
	o.declareFlag(flags, regex.Literal, "fixed-strings", "F", "take the pattern as plain text")
	o.declareFlag(flags, regex.MatchWord, "word-regexp", "w", "match whole words only")
	o.declareFlag(flags, regex.MatchLine, "line-regexp", "x", "match whole lines only")
	o.declareFlag(flags, regex.UCP, "utf", "u", `match characters, with Unicode's \w, \d, \s and \b`)
	o.declareFlag(flags, regex.Bytes, "bytes", "", "match bytes, not UTF-8 characters")
	o.declareFlag(flags, regex.AllowLongLookbehind, "long-lookbehind", "", "allow a lookbehind of any length")
	o.declareFlag(flags, regex.CaptureUnnamed, "capture-unnamed", "", "in oniguruma, let plain groups capture\nbeside named ones")
	o.declareFlag(flags, regex.ASCII, "ascii", "", "in python, keep classes and cases to ASCII")
	o.declareFlag(flags, regex.UnicodeCase, "unicode-case", "", "in java, let -i know the cases beyond ASCII")
	o.declareFlag(flags, regex.NoJIT, "no-jit", "", "never translate the pattern to machine code")
	return o
}

// declareDirection adds an option that grep lacks: it takes a line's matches from the left.
func (o *patternOptions) declareDirection(flags *pflag.FlagSet) {
	o.declareFlag(flags, regex.RightToLeft, "right-to-left", "", "search from the end, and match backwards")
}

func (o *patternOptions) declareFlag(flags *pflag.FlagSet, flag regex.Flags, name, shorthand, usage string) {
	declareSwitch(flags, name, shorthand, usage, func() { o.flags |= flag })
}

func (o *patternOptions) declareLimits(flags *pflag.FlagSet) {
	limit := func(name, usage string, field *int64, unit int64) {
		declareNumber(flags, name, "", usage+" (0: never)", func(n int) {
			*field = min(int64(n), math.MaxInt64/unit) * unit
			if n == 0 {
				*field = -1
			}
		})
	}
	limit("match-limit", "give up after `N` steps", &o.limits.Steps, 1)
	limit("heap-limit", "give up at `N` KiB of memory", &o.limits.Memory, 1024)
	limit("depth-limit", "give up at recursion depth `N`", &o.limits.Depth, 1)
}

// A pattern is a parsed pattern, and where it came from.
type pattern struct {
	origin  string // for messages
	written string // as the user gave it
	body    string // without any delimiters and modifiers
	options regex.Options
	tree    *parse.Tree
}

func (o *patternOptions) parse(origin, written string) (*pattern, error) {
	p := &pattern{origin: origin, written: written, body: written}
	if o.dialect.library == regex.PHP {
		if err := p.readPHP(o.flags); err != nil {
			return nil, err
		}
	}
	p.options.Flags |= o.flags
	if o.dialect.library == regex.ECMAScript {
		if err := p.readECMAScript(); err != nil {
			return nil, err
		}
	}
	if p.options.Flags&regex.UCP != 0 && p.body != written {
		p.options.Flags &^= regex.Bytes
	}
	p.options.Dialect, p.options.Limits = o.dialect.library, o.limits

	var err error
	p.tree, err = parse.Parse(p.body, parse.Options{Flags: p.options.Flags, Dialect: o.dialect.syntax})
	if err != nil {
		return nil, p.locate(err)
	}
	return p, nil
}

// readPHP takes off the delimiters and modifiers, if the pattern has them.
func (p *pattern) readPHP(flags regex.Flags) error {
	if flags&regex.Literal != 0 || strings.IndexAny(p.written, phpDelimiters) != 0 {
		if flags&regex.UCP == 0 {
			p.options.Flags = regex.Bytes
		}
		return nil
	}
	body, options, err := regex.ParseDelimited(p.written)
	if err != nil {
		return p.locate(err)
	}
	p.body, p.options.Flags = body, options.Flags
	return nil
}

// readECMAScript takes off the slashes and flags, if the pattern is a literal,
// and makes -u the flag u.
func (p *pattern) readECMAScript() error {
	if p.options.Flags&regex.UCP != 0 {
		p.options.Flags = p.options.Flags&^regex.UCP | regex.UnicodeMode
	}
	if p.options.Flags&regex.Literal != 0 || !strings.HasPrefix(p.written, "/") {
		return nil
	}
	body, options, err := regex.ParseECMAScript(p.written)
	if err != nil {
		return p.locate(err)
	}
	p.body, p.options.Flags = body, p.options.Flags|options.Flags
	return nil
}

// locate turns an error from compiling p into a fault in what the user wrote.
func (p *pattern) locate(err error) error {
	var e *parse.Error
	if !errors.As(err, &e) {
		return fmt.Errorf("%s: %w", p.origin, err)
	}
	f := &fault{origin: p.origin, message: e.Message, text: p.written, offset: e.Offset}
	if f.message == "" {
		f.message = e.Code.String()
	}
	if e.Offset == 0 && (e.Code == parse.ErrTooLarge || e.Code == parse.ErrOptions) {
		f.offset = -1
	} else if p.body != p.written {
		f.offset++ // for the opening delimiter
	}
	return f
}

func (p *pattern) compile() (*regex.Regexp, error) {
	re, err := regex.CompileWith(p.body, p.options)
	if err != nil {
		return nil, p.locate(err)
	}
	return re, nil
}

// adjust fits the way that files are read to what p looks for.
func (p *pattern) adjust(format *input.Format) {
	format.KeepCR = format.KeepCR || p.needs("\r") // such a pattern is about line ends, so it must see them
	format.WatchUTF8 = format.WatchUTF8 || utf8.RuneCountInString(p.body) < len(p.body)
}

func (p *pattern) matchesCharacters() bool { return p.tree.Flags&regex.Bytes == 0 }

// needs reports whether p spells out a character, where that is not optional.
func (p *pattern) needs(character string) bool {
	var needs func(n *parse.Node) bool
	needs = func(n *parse.Node) bool {
		switch n.Op {
		case parse.OpLiteral:
			return strings.Contains(n.Text, character)
		case parse.OpRepeat:
			return n.Min > 0 && needs(n.Sub[0])
		case parse.OpAlternate:
			return !slices.ContainsFunc(n.Sub, func(sub *parse.Node) bool { return !needs(sub) })
		}
		return slices.ContainsFunc(n.Sub, needs)
	}
	return needs(p.tree.Root)
}
