package adapter

// A lexer, such as chroma, starts each of its rules with \G and tries one after
// another at each position. Nearly all of those searches fail at the first rune, and
// the others read only a few. So their cost is that of getting to the engine.

import (
	"unicode/utf8"

	"github.com/regex/regex/internal/analysis"
	"github.com/regex/regex/internal/core/bytecode"
	"github.com/regex/regex/parse"
)

// A gate is a bytecode.Gate for runes: it tells from the runes around a search's start that the
// search must fail. The zero gate rules out nothing.
type gate struct {
	shut      [2]uint64 // the ASCII characters at which the search fails
	lineStart bool      // it also fails after anything but LF
}

func newGate(g *bytecode.Gate, tree *parse.Tree) (runes gate) {
	if !g.Anchored || tree.Flags&parse.RightToLeft != 0 || singlesOutSurrogates(tree.Root) {
		return runes
	}
	for b := range utf8.RuneSelf {
		if g.First != nil && !g.First.Table[b] {
			runes.shut[b/64] |= 1 << (b % 64)
		}
	}
	runes.lineStart = tree.Newline == parse.NewlineLF && analysis.StartsWith(tree.Root, analysis.TextStart|analysis.LineStart)
	return runes
}

// Shuts is a quick test that a search of runes from start would find nothing.
func (g *gate) Shuts(runes []rune, start int) bool {
	if uint(start) >= uint(len(runes)) {
		return false
	}
	c := uint32(runes[start])
	return c < utf8.RuneSelf && g.shut[c/64]>>(c%64)&1 != 0 || g.lineStart && start > 0 && runes[start-1] != '\n'
}
