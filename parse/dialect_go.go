package parse

// The Go dialect beyond what package regexp accepts. Such a pattern is read by
// this package's own parser, and what the two syntaxes share keeps Go's meaning.

import (
	"regexp/syntax"

	"github.com/regex/regex/internal/charset"
	"github.com/regex/regex/unicode"
)

func parseGo(pattern string, opts Options) (*Tree, error) {
	tree, err := parseStandard(pattern, opts, false)
	if err != nil {
		return nil, nil
	}
	return tree, nil
}

func parsePOSIX(pattern string, opts Options) (*Tree, error) {
	return parseStandard(pattern, opts, true)
}

func (p *parser) goEscape(int, bool) (rune, bool) { return '\v', p.eat("v") }

// goProperty prefers package regexp's meaning of a name: \p{Greek} is the script
// without its extensions.
func (p *parser) goProperty(name string) (Set, bool) {
	re, err := syntax.Parse(`\p{`+name+`}`, syntax.Perl)
	if err != nil || re.Op != syntax.OpCharClass {
		return unicode.Property(name)
	}
	ranges := make([]charset.Range, len(re.Rune)/2)
	for i := range ranges {
		ranges[i] = charset.Range{Lo: re.Rune[2*i], Hi: re.Rune[2*i+1]}
	}
	return charset.FromRanges(ranges), true
}
