package unicode

import (
	"sort"
	"unicode/utf8"
)

// A scriptSet has a bit for each script, and for each of the three mixtures of
// Han with other scripts. A character that goes with any script has every bit,
// and an unassigned one has none.
type scriptSet [3]uint64

// A stretch is the characters from first up to the next entry of stretches.
type stretch struct {
	first   rune
	scripts uint16 // index in scriptSets
	digits  bool   // the stretch is one set of ten decimal digits
}

func stretchOf(c rune) *stretch {
	return &stretches[sort.Search(len(stretches), func(i int) bool { return stretches[i].first > c })-1]
}

// IsScriptRun reports whether s is a script run: it has fewer than two
// characters, or they can all be used with one script and its digits all come
// from one set of ten. Han may mix with Hiragana and Katakana, or with Hangul,
// or with Bopomofo.
//
// If utf is true, s is UTF-8 and each invalid byte is U+FFFD. Otherwise each
// byte is a code point.
func IsScriptRun(s string, utf bool) bool {
	shared := scriptSet{^uint64(0), ^uint64(0), ^uint64(0)}
	var digits *stretch
	for i := 0; i < len(s); {
		c, size := rune(s[i]), 1
		if utf {
			c, size = utf8.DecodeRuneInString(s[i:])
		}
		if size == len(s) {
			return true
		}
		i += size

		st := stretchOf(c)
		for w, bits := range scriptSets[st.scripts] {
			shared[w] &= bits
		}
		if shared == (scriptSet{}) {
			return false
		}
		if st.digits {
			if digits != nil && digits != st {
				return false
			}
			digits = st
		}
	}
	return true
}
