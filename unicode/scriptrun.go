package unicode

import (
	"sort"
	"unicode/utf8"
)

// A scriptSet has a bit for each script. Han and the scripts that mix with it
// are in the first word.
type scriptSet [3]uint64

const scriptKana = scriptHiragana | scriptKatakana

// scriptFacts are what the rules ask about a character.
type scriptFacts struct {
	scripts scriptSet // those that it is used with
	own     uint8     // its own script, if that is Han or mixes with it
	neutral bool      // it is used with any script
	digit   bool
}

// A stretch is characters with the same facts, up to the next entry of
// stretches. It holds the first of them, above factBits of an index in
// stretchFacts. Each set of ten digits is a stretch of its own.
type stretch uint32

func stretchOf(c rune) stretch {
	return stretches[sort.Search(len(stretches), func(i int) bool { return rune(stretches[i]>>factBits) > c })-1]
}

// IsScriptRun reports whether s is a script run: it has fewer than two
// characters, or they can all be used with one script and its digits all come
// from one set of ten. Han may mix with Hiragana and Katakana, or with Hangul,
// or with Bopomofo.
//
// If utf is true, s is UTF-8 and each invalid byte is U+FFFD. Otherwise each
// byte is a code point.
func IsScriptRun(s string, utf bool) bool {
	run := scriptRun{shared: scriptSet{^uint64(0), ^uint64(0), ^uint64(0)}}
	var digits stretch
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
		facts := &stretchFacts[st&(1<<factBits-1)]
		if !facts.neutral && !run.add(facts) {
			return false
		}
		if facts.digit {
			if digits != 0 && digits != st {
				return false
			}
			digits = st
		}
	}
	return true
}

// A scriptRun is what the characters so far demand of the next. As in PCRE2, it
// depends on their order: only a character whose own script is Han, or mixes
// with it, lets the run be a mixture, and from there on shared is not used.
type scriptRun struct {
	shared  scriptSet // the scripts that all the characters are used with
	mixture uint64    // scriptHan, with its partners once they are known
}

// add reports whether a character with these facts can come next.
func (r *scriptRun) add(facts *scriptFacts) bool {
	scripts := &facts.scripts
	switch r.mixture {
	case 0:
		for w, bits := range scripts {
			r.shared[w] &= bits
		}
		switch own := uint64(facts.own); {
		case own&scriptKana != 0:
			r.mixture = scriptHan | scriptKana
		case own != 0:
			r.mixture = scriptHan | own
		}
		return r.shared != scriptSet{}
	case scriptHan:
		if facts.own == scriptHan {
			return true
		}
		partners := scripts[0] & (scriptKana | scriptBopomofo | scriptHangul)
		if partners == scriptKana || partners == scriptBopomofo {
			r.mixture |= partners
		}
		return partners != 0
	}
	return scripts[0]&r.mixture != 0
}
