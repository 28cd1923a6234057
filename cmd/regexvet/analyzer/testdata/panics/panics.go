package panics

import (
	"context"
	"log"
	"slices"
	"sync"

	"github.com/regex/regex"
	"github.com/regex/regex/regexp"
)

var (
	Doubled = regex.MustCompile(`(\w+) \1`)   // want "`\\\\1` puts the pattern outside the linear-time promise, and MatchString panics if a search gives up: set Options.OnError"
	nested  = regexp.MustCompile(`\((?R)*\)`) // want `FindString panics .* use package regex`
	linear  = regex.MustCompile(`(?<=a)(?>b+)+c`)
	careful = regex.MustCompile(`(a)\1`)
	late    *regex.Regexp
	lazy    = sync.OnceValue(func() *regex.Regexp { return regex.MustCompile(`(a)\1`) }) // want `Split panics`
)

func init() { late = regex.MustCompile(`(a)\1`) } // want `ReplaceAllLiteralString panics`

type scanner struct{ quoted *regex.Regexp }

func newScanner() *scanner {
	return &scanner{quoted: regex.MustCompile(`(['"]).*?\1`)} // want `FindAllIndex panics`
}

func (s *scanner) scan(b []byte) [][]int { return s.quoted.FindAllIndex(b, -1) }

func uses(ctx context.Context, s string, list []string) {
	Doubled.MatchString(s)
	Doubled.FindString(s)
	alias := nested
	alias.FindString(s)
	linear.MatchString(s)
	late.ReplaceAllLiteralString(s, "")
	lazy().Split(s, -1)

	careful.ExecString(ctx, s, nil)
	careful.SplitWith(ctx, s, nil)
	careful.MatchesString(ctx, s, nil)
	careful.NumSubexp()
	regex.MatchString(`(a)\1`, s)
	regexp.MatchString(`(a)\1`, s) // want `MatchString panics`

	re, err := regex.CompileWith(`(a)\1`, regex.Options{OnError: nil, Limits: regex.Limits{Steps: 1000}}) // want `MatchString panics`
	if err == nil {
		_ = slices.DeleteFunc(list, re.MatchString)
	}
}

func guarded(s string, limits regex.Limits) {
	regex.MustCompileWith(`(a)\1`, regex.Options{OnError: func(err error) { log.Print(err) }}).MatchString(s)
	regex.MustCompileWith(`(a)\1`, regex.Options{Limits: regex.Limits{Steps: -1, Memory: -1}}).MatchString(s)
	regex.MustCompileWith(`(a)\1`, regex.Options{Limits: limits}).MatchString(s)
}

func recovers(s string) {
	defer func() { log.Print(recover()) }()
	careful.MatchString(s)
}

func logPanic() { log.Print(recover()) }

func recoversElsewhere(s string) {
	defer logPanic()
	careful.MatchString(s)
}
