package dfa

import (
	"strings"
	"unicode/utf8"

	"github.com/regex/regex/internal/analysis"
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
	case a.newline != parse.NewlineCRLF && analysis.NewlineStarts(a.newline).Contains(c):
		return size
	}
	return 0
}
