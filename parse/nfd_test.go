package parse

import (
	"testing"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// Package norm may have another edition of Unicode, so only what it decomposes is compared.
func TestNFDAgreesWithPackageNorm(t *testing.T) {
	for c := range rune(0x30000) {
		want := norm.NFD.String(string(c))
		if got := nfd(c); got != want && (want != string(c) || c <= unicode.MaxLatin1) {
			t.Errorf("%U: got %+q, want %+q", c, got, want)
		}
	}
}
