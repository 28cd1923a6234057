package scan

import (
	"math/rand/v2"
	"testing"
	"unicode/utf8"

	"github.com/regex/regex/internal/charset"
)

func TestEncodingsHoldEveryCharacterOfASet(t *testing.T) {
	r := rand.New(rand.NewPCG(5, 1))
	for range 300 {
		lo := max(pick(r, Encodable[:]).Hi-r.Int32N(300), 0)
		hi := min(lo+r.Int32N(600), charset.MaxRune)
		bySize, chars := Encodings(charset.Between(lo, hi)), 0
		for c := lo; c <= hi; c++ {
			if !utf8.ValidRune(c) {
				continue
			}
			chars++
			text := string(c)
			for i := range len(text) {
				if e := &bySize[len(text)-1]; e.Size != len(text) || !e.Bytes[i].Has(text[i]) {
					t.Fatalf("%U to %U: byte %d of %U is missing from %v", lo, hi, i, c, e)
				}
			}
		}
		if got := bySize[0].Chars + bySize[1].Chars + bySize[2].Chars + bySize[3].Chars; got != chars {
			t.Fatalf("%U to %U: got %d characters, want %d", lo, hi, got, chars)
		}
	}
}

func TestEncodingsOfALettersCasesAreNarrow(t *testing.T) {
	got := Encodings(charset.Of('т', 'Т'))[1]
	if want := (Encoding{2, 2, [utf8.UTFMax]ByteSet{Of(0xD0, 0xD1), Of(0x82, 0xA2)}}); got != want {
		t.Errorf("got %v, want %v", got, want)
	}
}
