package nfa

import (
	"github.com/regex/regex/parse"
)

func (b *builder) repeat(n *parse.Node, greed parse.Greed, next PC) PC {
	body, needed := n.Sub[0], int(n.Min)
	// A repeat that stops before its maximum goes on at early.
	early := next
	if greed == parse.Possessive && n.Max != 0 {
		if set, ok := b.oneChar(body); ok && !b.echoing {
			early = b.emit(NotAhead, set, next)
			if b.backward {
				b.insts[early].Op = NotBehind
			}
		} else {
			b.exact = false
		}
	}
	choice := func(again PC) Inst {
		if greed == parse.Lazy {
			return Inst{Op: Split, Next: early, Alt: again}
		}
		return Inst{Op: Split, Next: again, Alt: early}
	}
	optional := func(again PC) PC {
		in := choice(again)
		return b.fork(in.Op, in.Next, in.Alt)
	}

	// turn emits one iteration. If it is checked and matches nothing, it ends the
	// repeat or fails.
	nullable := (n.Max == parse.Unbounded || n.Mode != 0) && b.emptyTurns[n]
	turn := func(after PC, checked bool) PC {
		if !checked || !nullable || b.tree.NoRevisit {
			return b.node(body, after)
		}
		b.loopDepth++
		if b.loopDepth > MaxEmptyLoops {
			return b.giveUp()
		}
		ifEmpty := next
		if n.Mode == parse.EmptyFails {
			ifEmpty = AtFail
		}
		entry := b.emit(Enter, 0, b.node(body, b.fork(Leave, after, ifEmpty)))
		b.loopDepth--
		return entry
	}

	if n.Mode == parse.EmptyEndsEarly && nullable && n.Min > 1 && !b.capturing {
		b.exact = false // turned round, the program could leave after any turn
	}

	entry := next
	if n.Max == parse.Unbounded {
		loop := b.fork(Split, AtFail, AtFail)
		entry = turn(loop, true)
		b.insts[loop] = choice(entry)
		switch {
		case needed > 0 && !(nullable && n.Mode == parse.EmptyFails):
			needed--
		case nullable:
			entry = optional(entry)
		default:
			entry = loop
		}
	}
	for i := n.Min; i < n.Max && !b.failed; i++ {
		entry = optional(turn(entry, n.Mode != 0))
	}
	for ; needed > 0 && !b.failed; needed-- {
		entry = turn(entry, n.Mode == parse.EmptyEndsEarly || n.Mode == parse.EmptyEnds && needed == int(n.Min) && n.Max != parse.Unbounded)
	}
	return entry
}

func (b *builder) atomic(body *parse.Node, next PC) PC {
	body = b.bare(body)
	if body.Op == parse.OpRepeat && body.Greed != parse.Lazy {
		return b.repeat(body, parse.Possessive, next)
	}
	if _, ok := b.oneChar(body); !ok && body.Op != parse.OpLiteral {
		b.exact = false
	}
	return b.node(body, next)
}
