package stream

import (
	"slices"
	"unicode/utf8"

	"github.com/regex/regex/internal/analysis"
	"github.com/regex/regex/parse"
)

// Barriers are the ASCII bytes that no part of a pattern can match, as LF often
// is. No attempt gets past one, so in a stream the attempts before it need no
// partial matching, and can use the accelerators.
//
// A second, larger set has the bytes that no lookbehind can match. No lookbehind reads past one
// of those, so a stream need not keep the text before it, even for a lookbehind of any length.
type Barriers struct{ all, behind barrierSet }

type barrierSet struct {
	passable [utf8.RuneSelf]bool
	none     bool
	folded   bool // the bytes that have cases are passable
}

// Exclude takes out the bytes that n itself can match.
func (b *Barriers) Exclude(n *parse.Node) {
	b.all.exclude(n)
	if n.Op == parse.OpLookbehind {
		b.excludeBehind(n.Sub[0])
	}
}

// excludeBehind takes out what a part of a lookbehind can match, but for the lookbehinds
// in it, which Exclude is given too.
func (b *Barriers) excludeBehind(n *parse.Node) {
	// With these a lookbehind can pass bytes that it does not name, or has effects even if it fails.
	const unknown = analysis.Visible | 1<<parse.OpBackref | 1<<parse.OpCall | 1<<parse.OpConditional | 1<<parse.OpScanSubstring
	b.behind.exclude(n)
	b.behind.none = b.behind.none || unknown.Has(n.Op)
	if n.Op != parse.OpLookbehind {
		for _, sub := range n.Sub {
			b.excludeBehind(sub)
		}
	}
}

// Behind returns an offset before which no lookbehind of an attempt from pos on consumes
// anything: that of the last byte before pos that none can match, or 0.
func (w *Window) Behind(b *Barriers, text string, pos int) int {
	for i := min(pos, len(text)) - 1; i > 0 && !b.behind.none && w.watch.Pass(1); i-- {
		if b.behind.has(text[i]) {
			return i
		}
	}
	return 0
}

func (b *barrierSet) has(c byte) bool { return c < utf8.RuneSelf && !b.passable[c] }

func (b *barrierSet) exclude(n *parse.Node) {
	switch n.Op {
	case parse.OpByte, parse.OpGrapheme:
		b.none = true
	case parse.OpCommit: // it ends the attempts beyond a barrier too
		b.none = true
	case parse.OpClass:
		for lo, hi := range n.Set.All() {
			if lo >= utf8.RuneSelf {
				break
			}
			for c := lo; c <= min(hi, utf8.RuneSelf-1); c++ {
				b.passable[c] = true
			}
		}
		b.none = b.none || !slices.Contains(b.passable[:], false)
	case parse.OpLiteral:
		for _, c := range []byte(n.Text) {
			if c < utf8.RuneSelf {
				b.passable[c] = true
			}
		}
	}
	if n.Fold != nil && !b.folded {
		b.folded = true
		for c := range b.passable {
			b.passable[c] = b.passable[c] || n.Fold.Cases(rune(c)).Len() > 0
		}
	}
}

// Decides reports whether a barrier soon after last decides all attempts up to there.
func (b *Barriers) Decides(text string, last int) bool {
	const soon = 256
	return b.decided(text[:min(last+soon, len(text))], last) > 0
}

// decided returns the offset after the last barrier in text[from:], or 0. It
// passes over one among the last two bytes, where $ would have to know whether
// a newline ends the text, and looks no further back than the longest read.
func (b *Barriers) decided(text string, from int) int {
	from = max(from, len(text)-maxRead)
	for i := len(text) - len("\r\n") - 1; i >= from && !b.all.none; i-- {
		if b.all.has(text[i]) {
			return i + 1
		}
	}
	return 0
}
