package stream

import (
	"unicode/utf8"

	"github.com/regex/regex/parse"
)

// Barriers are the ASCII bytes that no part of a pattern can match, as LF often
// is. No attempt gets past one, so in a stream the attempts before it need no
// partial matching, and can use the accelerators.
type Barriers struct {
	passable [utf8.RuneSelf]bool
	none     bool
	folded   bool // the bytes that have cases are passable
}

// Exclude takes out the bytes that n itself can match.
func (b *Barriers) Exclude(n *parse.Node) {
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

// decided returns the offset after the last barrier in text[from:], or 0. It
// passes over one among the last two bytes, where $ would have to know whether
// a newline ends the text.
func (b *Barriers) decided(text string, from int) int {
	for i := len(text) - len("\r\n") - 1; i >= from && !b.none; i-- {
		if c := text[i]; c < utf8.RuneSelf && !b.passable[c] {
			return i + 1
		}
	}
	return 0
}
