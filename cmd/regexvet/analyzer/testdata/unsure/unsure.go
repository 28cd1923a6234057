// Package unsure has code that would be wrong if a value were the one that first
// meets the eye.
package unsure

import (
	"context"
	"encoding/json"
	"flag"

	"github.com/regex/regex"
)

var (
	Options = regex.Options{}
	linked  = "("
)

func literal(o *regex.Options) { o.Flags = regex.Literal }

func options(given regex.Options, d *regex.Dialect, tables *regex.Tables, plain bool) {
	regex.Compile(linked)
	regex.CompileWith(`(`, given)
	regex.CompileWith(`(`, Options)
	regex.CompileWith(`\y`, regex.Options{Dialect: d})
	regex.CompileWith(`a`, regex.Options{Tables: tables})

	changed, lent := regex.Options{}, regex.Options{}
	changed.Flags |= regex.Literal
	literal(&lent)
	regex.CompileWith(`(`, changed)
	regex.CompileWith(`(`, lent)

	var flags regex.Flags
	pattern := `(`
	if plain {
		flags = regex.Caseless
		pattern += `)`
	}
	regex.CompileWith(`(`, regex.Options{Flags: flags})
	regex.Compile(pattern)
	regex.CompileWith(both())
}

func both() (string, regex.Options) { return `(`, regex.Options{Flags: regex.Literal} }

type rule struct {
	Exported, first, second *regex.Regexp
}

type wrapper struct{ *regex.Regexp }

func extend(o *regex.SubstituteOptions) { o.UnknownUnset = true }

func circle() *regex.Regexp { return circle() }

func patterns(ctx context.Context, s string, given *regex.Regexp, r rule, w wrapper, data []byte) {
	if given == nil {
		given = regex.MustCompile(`a`)
	}
	given.ReplaceAllString(s, "$1")

	either := regex.MustCompile(`a`)
	if s == "" {
		either = regex.MustCompile(`(a)`)
	}
	either.ReplaceAllString(s, "$1")

	decoded, read, flagged, copied := regex.MustCompile(`a`), regex.MustCompile(`a`), regex.MustCompile(`a`), regex.MustCompile(`a`)
	json.Unmarshal(data, decoded)
	read.UnmarshalText(data)
	flag.TextVar(flagged, "pattern", given, "")
	*copied = *given
	decoded.SubexpIndex("n")
	read.SubexpIndex("n")
	flagged.SubexpIndex("n")
	copied.SubexpIndex("n")

	_ = rule{Exported: regex.MustCompile(`a`), first: regex.MustCompile(`a`)}
	_ = []*rule{{nil, given, regex.MustCompile(`a`)}}
	r.second = given
	r.Exported.SubexpIndex("n")
	r.first.SubexpIndex("n")
	r.second.SubexpIndex("n")
	w.SubexpIndex("n")
	circle().SubexpIndex("n")
	(*regex.Regexp).SubexpIndex(given, "n")

	opts := &regex.SubstituteOptions{}
	extend(opts)
	regex.MustCompile(`a`).SubstituteString(ctx, s, "$1", opts)
}
