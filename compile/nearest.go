package compile

// This file has the lookbehinds that are tried from the nearest start: a lazy OpBack.

import (
	"math"
	"unicode/utf8"

	"github.com/regex/regex/internal/core/bytecode"
	"github.com/regex/regex/parse"
)

// maxStarts is the most starts that such a lookbehind can have in a pattern that runs in
// linear time.
const maxStarts = 256

func hasManyStarts(back *parse.Node) bool {
	return back.Greed == parse.Lazy && (back.Max == parse.Unbounded || back.Max-back.Min >= maxStarts)
}

// beforeLimit is an anchor that no tree has. It fails where the innermost Confined
// lookbehind ends.
const beforeLimit parse.Anchor = math.MaxUint8

// confine returns n with a beforeLimit before each character in its atomic parts. Any
// other part that goes past the end just fails, and is backtracked into.
func (l *lowering) confine(n *parse.Node, atomic bool) *parse.Node {
	guard := &parse.Node{Op: parse.OpAnchor, Anchor: beforeLimit}
	switch {
	case n.Op == parse.OpLookbehind:
		return n
	case atomic && n.Op == parse.OpLiteral:
		var items []*parse.Node
		for text := n.Text; text != ""; {
			_, size := l.FirstChar(text)
			char := *n
			char.Text, text = text[:size], text[size:]
			items = append(items, guard, &char)
		}
		return withSubs(concatNode, items...)
	case atomic && (n.Op == parse.OpClass || n.Op == parse.OpGrapheme):
		return withSubs(concatNode, guard, n)
	case len(n.Sub) == 0:
		return n
	}
	atomic = atomic || n.Op == parse.OpAtomic || n.Op == parse.OpLookahead || n.Greed == parse.Possessive
	subs := make([]*parse.Node, len(n.Sub))
	for i, sub := range n.Sub {
		subs[i] = l.confine(sub, atomic)
	}
	return withSubs(n, subs...)
}

// nearestFirst emits the lazy OpBack x, which must end at the local origin.
func (e *emitter) nearestFirst(x *expr, origin int32, end label) label {
	key, further := bytecode.Key{Kind: bytecode.KeyValue, Local: true, Reg: origin}, int32(parse.Unbounded)
	if x.Max != parse.Unbounded {
		key.Kind, key.Range, further = bytecode.KeyDistance, x.Max*utf8.UTFMax, x.Max-x.Min
	}
	e.pushKey(key.Kind, origin, key.Range)
	if x.Mode == parse.Confined {
		e.limit = &key
	}
	e.spine = false
	k := e.expr(x.sub[0], label{inst: e.localInst(bytecode.AtLocal, origin, end.inst), first: everySymbol, live: end.live})
	if further != 0 {
		k = e.expr(e.make(&parse.Node{Op: parse.OpRepeat, Max: further, Greed: parse.Lazy}, e.stepBack(1)), k)
	}
	return e.expr(e.stepBack(x.Min), k)
}

// stepBack returns an expr that goes back by so many characters.
func (l *lowering) stepBack(chars int32) *expr {
	return l.make(&parse.Node{Op: parse.OpBack, Min: chars, Max: chars}, l.make(emptyNode))
}

// keyByLimit keys the memo of an atomic part by where a lookbehind confines it.
func (e *emitter) keyByLimit() {
	if e.limit != nil {
		e.pushKey(e.limit.Kind, e.limit.Reg, e.limit.Range)
		e.lasting = false
	}
}

func (e *emitter) unlessAtLimit(k label) label {
	in := e.localInst(bytecode.IfEmpty, e.limit.Reg, k.inst)
	in.Alt = e.fail
	return label{inst: in, first: k.first, live: k.live}
}
