package template

import (
	"slices"
	"unicode"
	"unicode/utf8"

	"github.com/regex/regex/internal/core/meter"
	ucd "github.com/regex/regex/unicode"
)

type caseMode uint8

const (
	asIs caseMode = iota
	lower
	upper
	title
	folded
)

// A caseMap appends the first character of text in the given case, and returns
// the size that it had.
type caseMap func(dst []byte, text string, mode caseMode) ([]byte, int)

// A caseState is what the case escapes so far ask of the text to come.
type caseState struct {
	next, rest caseMode
	quote      bool
}

// To change the case of a character takes as long as to scan charCost bytes, and gives
// at most maxCased.
const charCost, maxCased = 16, 1 + 3*utf8.UTFMax

func (s *caseState) append(dst []byte, text string, cases caseMap, w *meter.Watch) []byte {
	for text != "" {
		dst = meter.Grow(w, dst, maxCased)
		if !w.Pass(charCost) {
			break
		}
		mode := s.rest
		if s.next != asIs {
			mode, s.next = s.next, asIs
		}
		if s.quote && needsQuote(text) {
			dst = append(dst, '\\')
		}
		var size int
		dst, size = cases(dst, text, mode)
		text = text[size:]
	}
	return dst
}

// needsQuote reports whether Perl's \Q escapes the first character of text.
func needsQuote(text string) bool {
	if text[0] < utf8.RuneSelf {
		return !isAlphanumeric(text[0]) && text[0] != '_'
	}
	c, _ := utf8.DecodeRuneInString(text)
	return unicode.In(c, unicode.Pattern_Syntax, unicode.Pattern_White_Space, unicode.White_Space,
		unicode.Cc, unicode.Variation_Selector, unicode.Other_Default_Ignorable_Code_Point, unicode.Cf) &&
		!unicode.Is(unicode.Prepended_Concatenation_Mark, c)
}

// simpleCases maps one character to one, as the pattern's mode defines them.
func simpleCases(p *Pattern) caseMap {
	if p.UTF {
		return appendLetter
	}
	chars := make([]rune, utf8.RuneSelf, 256)
	switch {
	case p.UCP:
		chars = chars[:256]
		fallthrough
	case p.Charset == nil:
		for b := range chars {
			chars[b] = rune(b)
		}
	default:
		chars = p.Charset
	}
	return func(dst []byte, text string, mode caseMode) ([]byte, int) {
		b := int(text[0])
		if b < len(chars) {
			if c := simpleCase(chars[b], mode); c != chars[b] && slices.Contains(chars, c) {
				b = slices.Index(chars, c)
			}
		}
		return append(dst, byte(b)), 1
	}
}

// appendLetter changes case as PCRE2 does: letters alone change, and none
// becomes ASCII.
func appendLetter(dst []byte, text string, mode caseMode) ([]byte, int) {
	c, size := utf8.DecodeRuneInString(text)
	other := simpleCase(c, mode)
	switch {
	case c < utf8.RuneSelf || mode == asIs:
	case other == c:
		other = casePartner(c, mode)
	case other < utf8.RuneSelf || !unicode.IsLetter(c):
		other = c
	}
	return appendChanged(dst, text[:size], c, other), size
}

// casePartner finds the letter of the given case that c matches caselessly. It
// serves where package unicode has no mapping: ß, and letters newer than it.
func casePartner(c rune, mode caseMode) rune {
	cases := ucd.Fold(ucd.SimpleCase).Cases(c)
	if cases.Len() == 0 || unicode.IsMark(c) {
		return c
	}
	category := "Lu"
	if mode == lower {
		category = "Ll"
	}
	letters, _ := ucd.Property(category)
	if letters.Contains(c) {
		return c
	}
	for lo, hi := range cases.All() {
		for other := lo; other <= hi; other++ {
			if letters.Contains(other) {
				return other
			}
		}
	}
	return c
}

func appendSimple(dst []byte, text string, mode caseMode) ([]byte, int) {
	c, size := utf8.DecodeRuneInString(text)
	return appendChanged(dst, text[:size], c, simpleCase(c, mode)), size
}

// appendChanged appends other, or if that is c its text, which keeps an invalid
// byte as it was.
func appendChanged(dst []byte, text string, c, other rune) []byte {
	if other == c {
		return append(dst, text...)
	}
	return utf8.AppendRune(dst, other)
}

// simpleCase returns the character that c becomes.
func simpleCase(c rune, mode caseMode) rune {
	switch mode {
	case asIs:
		return c
	case lower, folded:
		return unicode.ToLower(c)
	case title:
		return unicode.ToTitle(c)
	}
	return unicode.ToUpper(c)
}

// fullCases is simpleCases but for the characters that become several, as ß
// becomes SS.
func fullCases(p *Pattern) caseMap {
	if !p.UTF {
		return simpleCases(p)
	}
	return appendFull
}

// appendFull derives Unicode's unconditional special casings from its full
// case foldings, which cover the same characters.
func appendFull(dst []byte, text string, mode caseMode) ([]byte, int) {
	c, size := utf8.DecodeRuneInString(text)
	if mode == asIs || c < utf8.RuneSelf {
		return appendSimple(dst, text, mode)
	}
	parts := ucd.FullFold(c)
	switch {
	case mode == folded && unicode.Is(unicode.Cherokee, c): // the one script that folds to capitals
		return appendSimple(dst, text, upper)
	case parts == "" && mode == folded && c != 'ı' && size > 1:
		return utf8.AppendRune(dst, unicode.ToLower(unicode.ToUpper(c))), size
	case parts == "":
		return appendSimple(dst, text, mode)
	case mode == folded, mode == lower && c == 'İ':
		return append(dst, parts...), size
	case mode == lower, unicode.IsUpper(c), mode == title && (unicode.IsTitle(c) || unicode.ToTitle(c) != c):
		return appendSimple(dst, text, mode)
	}
	const iota, iotaSubscript = 'ι', '\u0345'
	capital := true
	for i, part := range parts {
		switch {
		case capital:
			capital = mode == upper || !unicode.IsLower(part)
			part = unicode.ToUpper(part)
		case i > 0 && part == iota:
			part = iotaSubscript
		}
		dst = utf8.AppendRune(dst, part)
	}
	return dst, size
}
