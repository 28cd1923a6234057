package groups

import (
	"context"
	"io"

	"github.com/regex/regex"
	"github.com/regex/regex/regexp"
)

var (
	pair    = regex.MustCompile(`(?<key>\w+)=(\d+)`)
	swapped = regexp.MustCompile(`(?P<clé>\w+)`)
)

const suffixed = "$2" + "px" // want `write \$\{2\}px`

func standard(s string, b []byte) {
	pair.ReplaceAllString(s, "$0 $1 ${2}x $key ${key}s $$3 $ ${ $-")
	pair.ReplaceAllLiteralString(s, "$3")
	pair.ReplaceAllString(s, "$1x")          // want `\$1x inserts nothing: the pattern has no group 1x; write \$\{1\}x`
	pair.ReplaceAll(b, []byte("\t$key_$20")) // want `write \$\{key\}_` `write \$\{2\}0`
	pair.ExpandString(nil, suffixed, s, nil)
	pair.Expand(nil, []byte(`${1x}`), b, nil)      // want `no group 1x; it has 2 groups \(key\)$`
	pair.ReplaceAllString(s, "costs $5")           // want `no group 5; .* a dollar sign is written \$\$`
	swapped.ReplaceAllString(s, "$clés")           // want `write \$\{clé\}s`
	swapped.ReplaceAll(b, []byte("${value}"))      // want `no group value`
	swapped.ExpandString(nil, "\x24\x31x", s, nil) // want `write \$\{1\}x`
	swapped.Expand(nil, []byte("$2"), b, nil)      // want `it has 1 group`
}

func dialects(ctx context.Context, s string, w io.Writer, r io.Reader, unknown *regex.SubstituteOptions) {
	pair.SubstituteString(ctx, s, "$1x $key", nil)
	pair.SubstituteString(ctx, s, "$keys", nil)      // want `invalid template: the pattern has no group keys; write \$\{key\}s`
	pair.Substitute(ctx, nil, []byte("${1"), nil)    // want `invalid template: missing }`
	pair.SubstituteReader(ctx, w, r, "${1:-x}", nil) // want `invalid template`
	pair.SubstituteString(ctx, s, "$3", unknown)
	pair.SubstituteString(ctx, s, "$3", &regex.SubstituteOptions{UnknownUnset: true})
	pair.SubstituteString(ctx, s, "$3", &regex.SubstituteOptions{Literal: true})
	pair.CheckTemplate("$3", nil)
	extended := regex.SubstituteOptions{Extended: true, Max: len(s)}
	pair.SubstituteString(ctx, s, "${1:-x}", &extended)
	pair.SubstituteString(ctx, s, `\3`, &extended) // want `no group 3`

	php := regex.MustCompileDelimited(`/(a)/`)
	php.SubstituteString(ctx, s, `$1x \1 \$2 $name`, nil)
	php.SubstituteString(ctx, s, `\2 $11`, nil) // want `no group 2` `write \$\{1\}1`

	perl := regex.MustCompileWith(`(?<n>a)`, regex.Options{Dialect: regex.Perl})
	perl.SubstituteString(ctx, s, `$1x $+{n} \$2 \012`, nil)
	perl.SubstituteString(ctx, s, `$+{m} ${2}`, nil) // want `no group m` `no group 2`
	perl.SubstituteString(ctx, s, `a@b`, nil)        // want `no arrays`

	boost := regex.MustCompileWith(`(a)`, regex.Options{Dialect: regex.Boost})
	boost.SubstituteString(ctx, s, `$$2 $MATCH \2`, nil) // want `^\\2 inserts nothing`

	golang := regex.MustCompileWith(`(a)`, regex.Options{Dialect: regex.Go})
	golang.SubstituteString(ctx, s, `$1x`, nil) // want `write \$\{1\}x`
}

func names(ctx context.Context, s string) {
	pair.SubexpIndex("key")
	pair.SubexpIndex("Key")    // want `the pattern has no group named "Key"; it has 2 groups \(key\)`
	pair.SubexpIndexes("1")    // want `no group named "1"`
	swapped.SubexpIndex("cle") // want `no group named "cle"`

	m, _ := pair.ExecString(ctx, s, nil)
	m.Named("key")
	m.Group(2)
	m.Named("value")         // want `no group named "value"`
	m.SubexpIndex("value")   // want `no group named "value"`
	m.Group(3)               // want `no group 3`
	m.Expand(nil, "$3", nil) // want `no group 3`
	for m := range pair.MatchesString(ctx, s, nil) {
		m.Span(3) // want `no group 3`
	}
	pair.SubstituteStringFunc(ctx, s, func(m *regex.Match) (string, error) {
		return m.Named("value"), nil // want `no group named "value"`
	}, nil)
}
