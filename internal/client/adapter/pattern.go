// Package adapter is what packages regexp2 and regexp2/v2 share. It presents the
// engine, which searches UTF-8 and counts bytes, as one that searches runes.
//
// A string is searched in place, and only the offsets are converted (ruler.go). Of a
// slice of runes, a search encodes a window that holds what it can read (window.go,
// horizon.go). Nothing of it is kept for another call that is given the slice, so
// the caller is free to change it. Runes that UTF-8 cannot hold are given stand-ins
// (strays.go). The groups of a match are found when they are first read (record.go).
package adapter

import (
	"errors"
	"fmt"
	"math"
	"sync"
	"sync/atomic"
	"time"
	"unicode/utf8"

	"github.com/regex/regex/compile"
	"github.com/regex/regex/internal/analysis"
	"github.com/regex/regex/internal/core/variant"
	"github.com/regex/regex/internal/program"
	"github.com/regex/regex/parse"
)

// Flags are regexp2's RegexOptions, which have the same values in both versions.
type Flags int32

// The flags that bear on matching.
const (
	IgnoreCase              Flags = 0x001
	Multiline               Flags = 0x002
	ExplicitCapture         Flags = 0x004
	Singleline              Flags = 0x010
	IgnorePatternWhitespace Flags = 0x020
	RightToLeft             Flags = 0x040
	ECMAScript              Flags = 0x100
	RE2                     Flags = 0x200
	Unicode                 Flags = 0x400
)

// Options say how to compile a pattern.
type Options struct {
	Flags        Flags
	V1           bool // version 1's syntax and messages
	CaptureOrder bool // groups are numbered as they are written
	Debug        bool // Compile prints the instructions

	// Memory raises the limit on a search's memory to so many bytes or, if it is
	// negative, removes it.
	Memory int64
}

// followsStandard reports whether the pattern is in the ECMAScript dialect, and not
// in .NET's imitation of it.
func (o Options) followsStandard() bool { return o.Flags&ECMAScript != 0 && !o.V1 }

// Parse returns the options for the parser.
func (o Options) Parse() parse.Options {
	opts := parse.Options{Dialect: parse.DotNet}
	set(&opts.Flags, o.Flags&IgnoreCase != 0, parse.Caseless)
	set(&opts.Flags, o.Flags&Multiline != 0, parse.Multiline)
	set(&opts.Flags, o.Flags&ExplicitCapture != 0, parse.NoAutoCapture)
	set(&opts.Flags, o.Flags&Singleline != 0, parse.DotAll)
	set(&opts.Flags, o.Flags&IgnorePatternWhitespace != 0, parse.Extended)
	set(&opts.Flags, o.Flags&RightToLeft != 0, parse.RightToLeft)
	switches := variant.Regexp2
	set(&switches, o.V1, variant.V1)
	set(&switches, o.Flags&RE2 != 0, variant.RE2)
	set(&switches, o.Flags&Unicode != 0, variant.Unicode)
	if o.followsStandard() {
		opts.Dialect = parse.ECMAScript
	} else {
		set(&switches, o.Flags&ECMAScript != 0, variant.ECMAScript)
		set(&switches, o.CaptureOrder, variant.CaptureOrder)
	}
	variant.Set(&opts, switches)
	return opts
}

func set[Bits parse.Flags | variant.Switches](to *Bits, on bool, bits Bits) {
	if on {
		*to |= bits
	}
}

// A Pattern is a compiled pattern. It can be copied, and is safe for concurrent
// use. To search with the zero Pattern is an error.
type Pattern struct {
	gate     // with no pointer to follow
	compiled *compiled
}

type compiled struct {
	source
	Groups
	narrow *program.Program // for a subject that UTF-8 can hold

	forRunes struct {
		once          sync.Once
		ahead, behind horizon
	}
	forStrays struct {
		once sync.Once
		wide *widePattern
		err  error
	}
	template atomic.Pointer[parsedTemplate] // the latest
}

// A source is a pattern that is known to parse. Its tree is not kept, since few
// patterns need it again.
type source struct {
	expr string
	opts Options
}

func (s *source) parse() (*parse.Tree, error) {
	return parse.Parse(wellFormed(s.expr), s.opts.Parse())
}

// Tree implements program.Source.
func (s *source) Tree() *parse.Tree {
	tree, err := s.parse()
	if err != nil {
		panic(err)
	}
	return tree
}

// wellFormed returns s with U+FFFD for each byte that is not valid UTF-8.
func wellFormed(s string) string {
	if utf8.ValidString(s) {
		return s
	}
	return string([]rune(s))
}

// Compile compiles a pattern. An error is a *syntax.Error.
func Compile(expr string, opts Options) (Pattern, error) {
	c := &compiled{source: source{expr, opts}}
	started := time.Now()
	tree, err := c.parse()
	if err != nil {
		return Pattern{}, c.syntaxError(err)
	}
	parsing := time.Since(started)
	var how compile.Options
	if analysis.StartsWith(tree.Root, analysis.SearchStart) {
		// A lexer's rule is likely to be given runes, and its one attempt needs no filter.
		how.Disable = []string{"prefilter"}
		c.forRunes.once.Do(func() { c.survey(tree) })
	}
	built, err := compile.Compile(tree, how)
	if err != nil {
		return Pattern{}, c.syntaxError(err)
	}
	c.Groups, c.narrow = newGroups(tree, opts), program.Open((*program.Handle)(built))
	c.narrow.Forget(&c.source, parsing)
	if opts.Debug {
		fmt.Print(c.narrow.First)
	}
	return Pattern{newGate(&c.narrow.Gate, tree), c}, nil
}

// none stands in for what the zero Pattern lacks. Nothing writes to it.
var none compiled

var errNotCompiled = errors.New("regexp2: the Regexp is empty: make it with Compile, MustCompile or UnmarshalText")

func (p *Pattern) orNone() *compiled {
	if p.compiled == nil {
		return &none
	}
	return p.compiled
}

// String returns the text of the pattern.
func (p *Pattern) String() string { return p.orNone().expr }

// Debug returns the option of that name.
func (p *Pattern) Debug() bool { return p.orNone().opts.Debug }

// RightToLeft reports whether the pattern has that flag.
func (p *Pattern) RightToLeft() bool { return p.orNone().backwards() }

// Groups returns the numbers and names of the pattern's groups.
func (p *Pattern) Groups() *Groups { return &p.orNone().Groups }

// Forever is the timeout of a search that has none.
const Forever = math.MaxInt64
