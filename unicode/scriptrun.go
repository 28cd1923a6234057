package unicode

import "sort"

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

func (s stretch) first() rune { return rune(s >> factBits) }

// stretchIndex returns the place in stretches of the one that holds c.
func stretchIndex(c rune) int {
	const few = 8 // cover ASCII
	n := len(stretches)
	if c < 0 {
		return n - 1 // as a code that is too high
	} else if c < stretches[few].first() {
		n = few
	}
	return sort.Search(n, func(i int) bool { return stretches[i].first() > c }) - 1
}

// A ScriptRun tests, a character at a time, whether a text is a script run: it
// has fewer than two characters, or they can all be used with one script and its
// digits all come from one set of ten. Han may mix with Hiragana and Katakana,
// or with Hangul, or with Bopomofo. The zero ScriptRun has no characters.
type ScriptRun struct {
	// As in PCRE2, the order matters: only a character whose own script is Han,
	// or mixes with it, lets the run be a mixture, and from there on shared is
	// not used.
	shared  scriptSet // the scripts that all the characters are used with
	mixture uint64    // scriptHan, with its partners once they are known

	latest  int // the last character's place in stretches, where the next is likely too
	digits  stretch
	started bool
	broken  bool
}

// Add appends c, and reports whether the text is still a script run.
func (r *ScriptRun) Add(c rune) bool {
	first := !r.started
	if first {
		r.started, r.shared = true, scriptSet{^uint64(0), ^uint64(0), ^uint64(0)}
	}
	if next := r.latest + 1; c < stretches[r.latest].first() || next == len(stretches) || c >= stretches[next].first() {
		r.latest = stretchIndex(c)
	}
	st := stretches[r.latest]
	facts := &stretchFacts[st&(1<<factBits-1)]
	if !facts.neutral && !r.add(facts) {
		r.broken = true
	}
	if facts.digit {
		r.broken = r.broken || r.digits != 0 && r.digits != st
		r.digits = st
	}
	return first || !r.broken
}

// add reports whether a character with these facts can come next.
func (r *ScriptRun) add(facts *scriptFacts) bool {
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
