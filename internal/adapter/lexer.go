package adapter

// A lexer, such as chroma, starts each of its rules with \G and tries one after
// another at each position. Nearly all of those searches fail at the first rune, and
// the others read only a few. So their cost is that of getting to the engine.

import (
	"sync/atomic"
	"unicode/utf8"

	"github.com/regex/regex/compile"
	"github.com/regex/regex/internal/bytecode"
	"github.com/regex/regex/internal/program"
	"github.com/regex/regex/internal/strategy"
	"github.com/regex/regex/parse"
)

// leadingAnchors returns the set of the anchors that n starts with, and whether it
// has nothing else.
func leadingAnchors(n *parse.Node) (anchors uint32, only bool) {
	switch n.Op {
	case parse.OpAnchor:
		return 1 << n.Anchor, true
	case parse.OpConcat, parse.OpCapture, parse.OpEmpty:
		for _, sub := range n.Sub {
			more, only := leadingAnchors(sub)
			if anchors |= more; !only {
				return anchors, false
			}
		}
		return anchors, true
	}
	return 0, false
}

// A gate is the engine's, for runes. The zero gate shuts nothing.
type gate struct {
	shut      [2]uint64 // the ASCII characters at which the search fails
	lineStart bool      // it also fails after anything but LF
}

func newGate(g *bytecode.Gate, tree *parse.Tree, anchors uint32) (runes gate) {
	if !g.Anchored || tree.Flags&parse.RightToLeft != 0 || singlesOutSurrogates(tree.Root) {
		return runes
	}
	for b := range utf8.RuneSelf {
		if g.First != nil && !g.First.Table[b] {
			runes.shut[b/64] |= 1 << (b % 64)
		}
	}
	const lineStarts = 1<<parse.AtTextStart | 1<<parse.AtFirstLineStart | 1<<parse.AtAnyLineStart
	runes.lineStart = anchors&lineStarts != 0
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

// A rule's one attempt needs no filter. The strategy lets a search go straight to
// native code once it has compared the accelerators, which takes tens of thousands of
// searches as short as these. So a busy rule is compiled again, without any.
var (
	forRule     = compile.Options{Disable: []string{"prefilter"}}
	forBusyRule = compile.Options{Disable: []string{"prefilter", "dfa", "defer-native"}}
)

// A rule is the state of a pattern that starts with \G.
type rule struct {
	searches atomic.Int32 // counted only until it is busy
	busy     atomic.Pointer[strategy.Pattern]
}

// busySearches is how many repay compiling a pattern again, given its size.
func busySearches(size int32) int32 { return 128 + 4*min(size, 1<<16) }

// chooseProgram counts a search, and returns the program for it if it has no strays.
func (c *compiled) chooseProgram() *strategy.Pattern {
	if !c.isRule {
		return &c.narrow
	}
	if busy := c.rule.busy.Load(); busy != nil {
		return busy
	}
	if c.rule.searches.Add(1) == busySearches(c.narrow.First.Size) {
		busy := &c.narrow
		if built, err := compile.Compile(c.Tree(), forBusyRule); err == nil {
			busy = &strategy.Pattern{Program: program.Open((*program.Handle)(built))}
			busy.Source = &c.source
		}
		c.rule.busy.Store(busy)
	}
	return &c.narrow
}
