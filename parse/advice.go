package parse

// This file names the dialect that reads a pattern which is plainly another engine's.
// It goes by spelling alone, since to try the other dialects would link them.

import (
	"fmt"
	"slices"
	"strings"

	"github.com/regex/regex/internal/core/variant"
)

// foreignSyntax is what the default dialect rejects and others read. The first row that
// fits counts. In a shape, # is a hexadecimal digit and @ any run of word characters.
var foreignSyntax = [...]struct{ shapes, readers, flag string }{
	{`\u####`, "ECMAScript Java Python DotNet Oniguruma Go", "AltBSUX"},
	{`\u{#@}`, "ECMAScript+UnicodeMode Go", "ExtraAltBSUX"},
	{`\U00######`, "Python", ""},
	{`\u \l \U \L`, "Perl Boost", ""},
	{`\N{U+`, "", ""},
	{`\N{`, "Python Java Perl", ""},
	{`\p{java@}`, "Java", ""},
	{`\p{RGI_Emoji@} \p{Basic_Emoji} \p{Emoji_Keycap_Sequence} \q{`, "ECMAScript+UnicodeSets", ""},
	{`\p{In@`, "Java Oniguruma Perl", ""},
	{`\p{Is@`, "Java DotNet Perl", ""},
	{`\p{Alnum} \p{Blank} \p{Cntrl} \p{Digit} \p{Graph} \p{Print} \p{Punct} \p{XDigit}`, "Java Oniguruma Perl", ""},
	{`\p{Word}`, "Oniguruma Perl", ""},
	{`\p{gc= \p{General_Category=`, "ECMAScript+UnicodeMode Java Perl", ""},
	{`\p{@Letter} \p{@Mark} \p{@Number} \p{@Punctuation} \p{@Symbol} \p{@Separator}`, "ECMAScript+UnicodeMode Oniguruma Perl", ""},
	{`\O (?~`, "Oniguruma", ""},
	{`(?<@-@> (?'@-@'`, "DotNet", ""},
	{`(?@u@) (?@u@:`, "Python Java Perl", ""},
	{`(?@d@) (?@d@:`, "Java Perl", ""},
	{`\w- \d- \s- \W- \D- \S-`, "ECMAScript Java DotNet Perl Go", ""},
	{`[^]`, "ECMAScript", "AllowEmptyClass"},
}

// advice returns what to add to the message of a fault, if another dialect has the syntax.
func advice(fault *Error, opts Options) string {
	switch fault.Code {
	case ErrInvalidUTF8, ErrOptions, ErrTooLarge:
		return ""
	}
	if variant.Of(&opts) != 0 || opts.Dialect.name == "posix" {
		return "" // those who use these have no choice of dialect
	}
	if text := namedReaders(fault, opts.Dialect); text != "" {
		return text
	}
	if opts.Dialect != PCRE2 {
		if _, err := readPattern(fault.Pattern, Options{Dialect: PCRE2, Flags: opts.Flags & (Bytes | Extended)}); err == nil {
			return "; the default dialect, PCRE2, accepts this pattern"
		}
	}
	return ""
}

// namedReaders looks the construct at a fault up in foreignSyntax.
func namedReaders(fault *Error, dialect *Dialect) string {
	const longest = 64
	before := fault.Pattern[:min(fault.Offset+1, len(fault.Pattern))]
	start := strings.LastIndexAny(before, `\([`)
	if start < 0 || fault.Offset-start > longest {
		return ""
	}
	text := fault.Pattern[start:min(start+longest, len(fault.Pattern))]
	if rest, negated := strings.CutPrefix(text, `\P`); negated {
		text = `\p` + rest
	}
	for _, row := range &foreignSyntax {
		if !hasAnyShape(text, row.shapes) {
			continue
		}
		readers := strings.Fields(row.readers)
		if len(readers) == 0 || slices.ContainsFunc(readers, func(name string) bool { return strings.EqualFold(name, dialect.name) }) {
			return ""
		}
		names := strings.ReplaceAll(strings.Join(readers, ", "), "+", " with ")
		if row.flag != "" && dialect.accepts == 0 {
			return fmt.Sprintf("; for this syntax, set the flag %s or choose a dialect that has it: %s", row.flag, names)
		}
		return "; for this syntax, choose a dialect that has it: " + names
	}
	return ""
}

func hasAnyShape(text, shapes string) bool {
	for shape := range strings.SplitSeq(shapes, " ") {
		if hasShape(text, shape) {
			return true
		}
	}
	return false
}

// hasShape reports whether text starts with something of a shape in foreignSyntax.
func hasShape(text, shape string) bool {
	switch {
	case shape == "":
		return true
	case shape[0] == '@':
		return hasShape(text, shape[1:]) || text != "" && isWord(text[0]) && hasShape(text[1:], shape)
	case text == "":
		return false
	}
	return (text[0] == shape[0] || shape[0] == '#' && digitValue(text[0]) < 16) && hasShape(text[1:], shape[1:])
}
