package dfa

import (
	"strings"
	"unicode/utf8"

	"github.com/regex/regex/internal/charset"
	"github.com/regex/regex/parse"
)

// tail returns the offset of the newline that ends s, or len(s) if there is
// none or the pattern does not care.
func (a *alphabet) tail(s string) int {
	if a.newline == 0 || s == "" || s[len(s)-1]-('\r'+1) < 0x85-('\r'+1) {
		return len(s)
	}
	return len(s) - a.finalNewlineSize(s)
}

func (a *alphabet) finalNewlineSize(s string) int {
	c, size := rune(s[len(s)-1]), 1
	if a.decoder != nil {
		c, size = utf8.DecodeLastRuneInString(s)
	}
	hasCRLF := a.newline == parse.NewlineCRLF || a.newline == parse.NewlineAnyCRLF || a.newline == parse.NewlineAny
	switch {
	case hasCRLF && strings.HasSuffix(s, "\r\n"):
		return 2
	case a.newline != parse.NewlineCRLF && newlineStarts(a.newline).Contains(c):
		return size
	}
	return 0
}

// newlineChars holds the sets that newlineStarts returns, as static data.
var newlineChars = [...][]charset.Range{
	parse.NewlineLF:      {{Lo: '\n', Hi: '\n'}},
	parse.NewlineCR:      {{Lo: '\r', Hi: '\r'}},
	parse.NewlineCRLF:    {{Lo: '\r', Hi: '\r'}},
	parse.NewlineAnyCRLF: {{Lo: '\n', Hi: '\n'}, {Lo: '\r', Hi: '\r'}},
	parse.NewlineAny:     {{Lo: '\n', Hi: '\r'}, {Lo: 0x85, Hi: 0x85}, {Lo: 0x2028, Hi: 0x2029}},
	parse.NewlineNUL:     {{Lo: 0, Hi: 0}},
}

// newlineStarts returns the characters that a newline can begin with.
func newlineStarts(newline parse.Newline) charset.Set {
	return charset.FromSorted(newlineChars[newline])
}
