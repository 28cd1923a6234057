// Package glob turns the shell's patterns for file names into regular
// expressions.
package glob

import (
	"errors"
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/regex/regex"
)

// Compile returns a regular expression for the whole names that glob matches.
// It has the wildcards *, ? and [...], the alternatives {a,b}, and \ to quote.
// A bracket or brace that is not closed is plain text, and slashes at the end
// of the glob or of a name do not count.
func Compile(glob string) (*regex.Regexp, error) {
	var options regex.Options
	options.Flags = regex.DotAll
	if !utf8.ValidString(glob) {
		options.Flags |= regex.Bytes
	}
	re, err := regex.CompileWith(`\A`+translate(strings.TrimRight(glob, "/"))+`/*\z`, options)
	var e *regex.Error
	if errors.As(err, &e) {
		return nil, fmt.Errorf("the glob %q: %s", glob, e.Message)
	}
	return re, err
}

// IsPlausible reports whether text, which is no valid regular expression, has a
// wildcard or a list and nothing that suggests a mistyped regular expression.
func IsPlausible(text string) bool {
	return strings.ContainsAny(text, "*?{") && !strings.ContainsAny(text, "(|")
}

// IsLikely reports whether text, though valid as a regular expression, looks
// like a glob: it has a wildcard just before an extension, or a * after a
// separator of words.
func IsLikely(text string) bool { return likely.MatchString(text) }

var likely = regex.MustCompile(`[^.][*?]\.\w+\z|[_-]\*|\{\w+(?:,\w+)*,[A-Za-z]\w*\}`)

func translate(glob string) string {
	var b strings.Builder
	for glob != "" {
		part, size := regex.QuoteMeta(glob[:1]), 1
		switch glob[0] {
		case '*':
			part = ".*"
		case '?':
			part = "."
		case '\\':
			if len(glob) > 1 {
				part, size = regex.QuoteMeta(glob[1:2]), 2
			}
		case '[':
			if class, n := bracket(glob); n > 0 {
				part, size = class, n
			}
		case '{':
			if branches, n := braces(glob); len(branches) > 1 {
				for i, branch := range branches {
					branches[i] = translate(branch)
				}
				part, size = "(?:"+strings.Join(branches, "|")+")", n
			}
		}
		b.WriteString(part)
		glob = glob[size:]
	}
	return b.String()
}

// bracket translates the class that starts glob, and returns its length there,
// or 0 if it is not closed.
func bracket(glob string) (class string, size int) {
	class, first := "[", 1
	if strings.HasPrefix(glob, "[!") || strings.HasPrefix(glob, "[^") {
		class, first = "[^", 2
	}
	for i := first; i < len(glob); i++ {
		switch name, _, named := strings.Cut(glob[i:], ":]"); {
		case glob[i] == ']' && i > first:
			return class + "]", i + 1
		case named && strings.HasPrefix(name, "[:"):
			class += name + ":]"
			i += len(name) + 1
		case glob[i] == '\\' && i+1 < len(glob):
			i++
			class += regex.QuoteDelimited(glob[i:i+1], 0)
		case glob[i] == '-':
			class += "-"
		default:
			class += regex.QuoteDelimited(glob[i:i+1], 0)
		}
	}
	return "", 0
}

// braces splits the list that starts glob, and returns its length there. It
// returns nothing if the list is not closed.
func braces(glob string) (branches []string, size int) {
	depth, start := 0, 1
	for i := 0; i < len(glob); i++ {
		switch c := glob[i]; {
		case c == '\\':
			i++
		case c == '{':
			depth++
		case c == ',' && depth == 1:
			branches, start = append(branches, glob[start:i]), i+1
		case c == '}':
			if depth--; depth == 0 {
				return append(branches, glob[start:i]), i + 1
			}
		}
	}
	return nil, 0
}
