package parse

// What the Oniguruma dialect does once the whole pattern is known: it checks
// calls, and lowers conditionals, repeats and full case folding.

import (
	"slices"
	"unicode/utf8"

	"github.com/regex/regex/internal/charset"
	"github.com/regex/regex/unicode"
)

func (p *parser) finishOniguruma() {
	o := p.grammar.(*onigParser)
	for _, ref := range p.references {
		if ref.role == roleCalled && len(p.numbers[ref.name]) > 1 {
			p.fail(ErrReference, ref.offset, "several groups are named %s, so it cannot be called: rename all but one", ref.name)
		}
	}
	if o.calls {
		o.rejectEndlessRecursion()
	}
	o.checkLookbehinds(p.tree.Root, enclosure{})
	p.walkShapes(p.tree.Root, func(n *Node, under shape) {
		switch {
		case n.Op == OpRepeat:
			o.dropRedundantFolds(n)
			o.lowerRepeat(n, under)
		case o.consuming[n]:
			// (?(a)b|c) is (?(?=a)(?>a)b|c).
			test := n.Sub[0]
			n.Sub[0] = p.wrap(OpLookahead, p.clone(test))
			n.Sub[1] = p.like(OpConcat, n, p.wrap(OpAtomic, test), n.Sub[1])
		}
	})
	if !o.asciiCase {
		p.rewrite(&p.tree.Root, o.joinCaseless)
		o.foldLiterals(&p.tree.Root)
	}
	if o.calls {
		o.followCalls()
	}
	p.rewrite(&p.tree.Root, func(n *Node) *Node {
		if n.isBackwardLookbehind() {
			o.lowerLookbehind(n)
		}
		return n
	})
}

func (o *onigParser) callee(call *Node) *Node {
	if call.Group == 0 {
		return o.tree.Root
	}
	return o.captures[call.Group-1]
}

// rejectEndlessRecursion fails if a group can call itself before it has matched
// anything, or cannot end without calling itself.
func (o *onigParser) rejectEndlessRecursion() {
	canEnd, canBeEmpty := o.groupsThatPass(false), o.groupsThatPass(true)
	state := make([]uint8, len(canEnd))
	const entered, cleared = 1, 2
	var enter func(call *Node, depth int)
	var start func(n *Node, depth int)
	enter = func(call *Node, depth int) {
		if state[call.Group] == entered || !canEnd[call.Group] {
			o.fail(ErrReference, int(call.Pos), "this call could repeat for ever: match something before it, and give its group a way to end")
		}
		if state[call.Group] == 0 {
			state[call.Group] = entered
			start(o.callee(call), depth+1)
			state[call.Group] = cleared
		}
	}
	start = func(n *Node, depth int) {
		if depth > maxMeasureDepth {
			o.fail(ErrTooLarge, int(n.Pos), "groups call one another through too long a chain")
		}
		if n.Op == OpCall {
			enter(n, depth)
		}
		for i, sub := range n.Sub {
			if n.Op == OpRepeat && n.Max == 0 {
				break
			}
			start(sub, depth+1)
			if (n.Op == OpConcat || o.consuming[n] && i == 0) && !o.passes(sub, canBeEmpty, true) {
				if n.Op == OpConditional {
					start(n.Sub[2], depth+1)
				}
				break
			}
		}
	}
	for _, call := range o.reachableCalls() {
		enter(call, 0)
	}
}

// reachableCalls returns the calls, but for those under a {0} that no call leads into.
func (o *onigParser) reachableCalls() (calls []*Node) {
	var collect func(n *Node)
	collect = func(n *Node) {
		o.spend(1)
		if n.Op == OpCall {
			calls = append(calls, n)
		}
		if n.Op != OpRepeat || n.Max != 0 {
			for _, sub := range n.Sub {
				collect(sub)
			}
		}
	}
	collect(o.tree.Root)
	seen := map[int32]bool{0: true}
	for i := 0; i < len(calls); i++ {
		if group := calls[i].Group; !seen[group] {
			seen[group] = true
			collect(o.callee(calls[i]))
		}
	}
	return calls
}

// groupsThatPass reports for each group whether it can end without calling itself for ever
// and, if empty, without consuming anything.
func (o *onigParser) groupsThatPass(empty bool) []bool {
	known := make([]bool, o.tree.Groups+1)
	for changed := true; changed; {
		changed = false
		for g := len(known) - 1; g >= 0; g-- {
			if !known[g] && o.passes(o.callee(&Node{Group: int32(g)}), known, empty) {
				known[g], changed = true, true
			}
		}
	}
	return known
}

// passes reports whether there is a way through n that calls only groups that are true in
// known and, if empty, consumes nothing.
func (o *onigParser) passes(n *Node, known []bool, empty bool) bool {
	o.spend(1)
	through := func(sub *Node) bool { return o.passes(sub, known, empty) }
	switch n.Op {
	case OpLiteral, OpClass, OpGrapheme:
		return !empty
	case OpCall:
		return known[n.Group]
	case OpAlternate:
		return slices.ContainsFunc(n.Sub, through)
	case OpConditional:
		return through(n.Sub[0]) && through(n.Sub[1]) || through(n.Sub[2])
	case OpRepeat:
		return n.Min == 0 || through(n.Sub[0])
	case OpLookahead, OpLookbehind:
		return empty || through(n.Sub[0])
	}
	return !slices.ContainsFunc(n.Sub, func(sub *Node) bool { return !through(sub) })
}

// dropRedundantFolds takes out of a looped class the full foldings that the loop
// matches anyway, such as the ss of (?i)[\w]+.
func (o *onigParser) dropRedundantFolds(loop *Node) {
	body := loop.Sub[0]
	if loop.Max != Unbounded || loop.Min > 1 || body.Op != OpAlternate || !o.unfoldable[body.Sub[1]] {
		return
	}
	class := body.Sub[0]
	loop.Sub[0] = body.withSubs(slices.DeleteFunc(body.Sub, func(n *Node) bool {
		return n != class && !slices.ContainsFunc([]rune(n.Text), func(c rune) bool { return !class.Set.Contains(c) })
	}))
}

// foldLiterals lets each caseless literal outside a lookbehind match full
// foldings. Oniguruma cuts it from the left into the longest pieces that one
// character folds to, so sss matches ßs but not sß.
func (o *onigParser) foldLiterals(at **Node) {
	n := *at
	if n.Op != OpLookbehind {
		for i := range n.Sub {
			o.foldLiterals(&n.Sub[i])
		}
	}
	if n.Op != OpLiteral || n.Fold == nil || o.unfoldable[n] {
		return
	}
	l := foldedLiteral{o.parser, o.foldsUnder(n.Fold), n, []rune(n.Text)}
	base, plain := len(o.stack), 0
	for lo := 0; lo < len(l.chars); {
		piece, hi := l, lo+1
		if spelt := l.index.spelt[l.chars[lo]]; spelt != nil {
			piece.chars = spelt
		} else {
			for hi = min(lo+longestFold, len(l.chars)); hi > lo+1; hi-- {
				if _, ok := l.single(lo, hi); ok {
					break
				}
			}
			piece.chars = l.chars[lo:hi]
		}
		if len(piece.chars) > 1 {
			l.pushPlain(plain, lo)
			choices, class := len(o.stack), o.like(OpClass, n)
			class.Set, _ = piece.single(0, len(piece.chars))
			piece.pushPlain(0, len(piece.chars))
			o.push(class)
			o.push(l.join(OpAlternate, choices))
			plain = hi
		}
		lo = hi
	}
	l.pushPlain(plain, len(l.chars))
	*at = l.join(OpConcat, base)
}

func (p *parser) onigCases() caseTable {
	if p.grammar.(*onigParser).asciiCase {
		return asciiCases{}
	}
	return nil
}

// sameLengthCases are those of a backreference, which must match as many bytes as its
// group did: k is K, but not the Kelvin sign.
var sameLengthCases = lazyFolding{build: func() *amendedFolding {
	cases := map[rune]Set{}
	for c := range charset.Members(properties("Changes_When_Casemapped")) {
		all, size := unicode.Fold(unicode.SimpleCase).Cases(c), utf8.RuneLen(c)
		limits := [...]rune{0, 0x80, 0x800, 0x10000, unmatchable}
		if same := charset.Intersect(all, charset.Between(limits[size-1], limits[size]-1)); same.Len() < all.Len() {
			cases[c] = same
		}
	}
	return amendFolding(cases)
}}
