package main

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/regex/regex"
	"github.com/regex/regex/internal/charset"
	"github.com/regex/regex/parse"
)

// This file decides whether a pattern matches bytes or characters, where no option
// does. One in plain ASCII matches bytes, as in pcre2grep. Whoever types é means
// the letter and not its two bytes, if the locale is UTF-8.

func localeIsUTF8(getenv func(string) string) bool {
	locale := strings.ToLower(cmp.Or(getenv("LC_ALL"), getenv("LC_CTYPE"), getenv("LANG")))
	return strings.Contains(locale, "utf-8") || strings.Contains(locale, "utf8")
}

// parseInLocale calls read with options, or with those for characters if e and the
// locale ask for that. If only e does, and it matters, doubt is a warning.
func (g *grepFlags) parseInLocale(c *console, e entry, options patternOptions,
	read func(entry, patternOptions) (*pattern, error)) (p *pattern, doubt, err error) {
	p, err = read(e, options)
	if !g.bytesByDefault || !utf8.ValidString(e.text) || err == nil && (p.matchesCharacters() || !p.goesBeyondASCII()) {
		return p, nil, err
	}
	options.flags &^= regex.Bytes
	if !g.noUCP {
		options.flags |= regex.UCP | options.dialect.asciiDigits()
	}
	wide, wideErr := read(e, options)
	delimited := err == nil && p.body != p.written // its modifiers have the say
	switch {
	case localeIsUTF8(c.getenv) && !delimited && (wideErr == nil || err != nil):
		return wide, nil, wideErr
	case err != nil || wideErr != nil || sameMeaning(p.tree, wide.tree):
		return p, nil, err
	}
	reason := "the locale is not UTF-8"
	if delimited {
		reason = "it lacks the modifier u"
	}
	return p, fmt.Errorf("%s: this matches bytes, not characters, because %s; add -u for characters, or --bytes", e.origin, reason), nil
}

// asciiDigits returns the flags that keep \d to 0-9, as in GNU grep, if d has them.
func (d dialect) asciiDigits() regex.Flags {
	const flags = regex.ASCIIBackslashD | regex.ASCIIDigit
	if _, err := parse.Parse("", parse.Options{Flags: flags, Dialect: d.syntax}); err != nil {
		return 0
	}
	return flags
}

// goesBeyondASCII reports whether p has such a character, or a Unicode property.
func (p *pattern) goesBeyondASCII() bool {
	if utf8.RuneCountInString(p.body) < len(p.body) {
		return true
	}
	escapes := strings.ReplaceAll(p.body, `\\`, "")
	return p.options.Flags&regex.Literal == 0 && (strings.Contains(escapes, `\p`) || strings.Contains(escapes, `\P`))
}

// sameMeaning reports whether a pattern, parsed for bytes and for characters, matches
// the same UTF-8 text both ways. It errs towards false.
func sameMeaning(bytes, characters *parse.Tree) bool {
	var a, b strings.Builder
	return spell(&a, bytes.Root, 0xFF) && spell(&b, characters.Root, unicode.MaxRune) && a.String() == b.String()
}

// spell writes n in terms that do not depend on top, the greatest character, or
// reports that it cannot.
func spell(out *strings.Builder, n *parse.Node, top rune) bool {
	ascii := charset.Between(0, unicode.MaxASCII)
	switch n.Op {
	case parse.OpLiteral:
		out.WriteString(n.Text)
		return n.Fold == nil || top == 0xFF || !strings.ContainsFunc(n.Text, func(c rune) bool {
			return c > unicode.MaxASCII && n.Fold.Cases(c).Len() > 0
		})
	case parse.OpClass, parse.OpAnchor:
		// To ignore case brings in the long s and the Kelvin sign, which nobody misses.
		set := charset.Subtract(n.Set, charset.Of('\u017F', '\u212A'))
		fmt.Fprint(out, "\x00", n.Op, n.Anchor, set, "\x00")
		return charset.Subtract(set, ascii).Len() == 0
	case parse.OpGrapheme:
		return false
	case parse.OpRepeat:
		// A run that takes all that is beyond ASCII takes it by either measure.
		if sub := n.Sub[0]; sub.Op == parse.OpClass && n.Min <= 1 && n.Max == parse.Unbounded {
			surrogates := charset.Between(0xD800, 0xDFFF)
			if missing := charset.Complement(charset.Union(sub.Set, surrogates), top); charset.Subtract(missing, ascii).Len() == 0 {
				fmt.Fprint(out, "\x00", n.Op, n.Min, missing, "\x00")
				return true
			}
		}
	}
	if n.Op != parse.OpConcat {
		fmt.Fprint(out, "\x00", n.Op, "(")
		defer out.WriteString("\x00)")
	}
	return !slices.ContainsFunc(n.Sub, func(sub *parse.Node) bool { return !spell(out, sub, top) })
}
