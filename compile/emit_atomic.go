package compile

import (
	"slices"

	"github.com/regex/regex/internal/core/bytecode"
	"github.com/regex/regex/parse"
)

// atomic emits an atomic group, or just its body if that leaves no choice to drop.
func (e *emitter) atomic(x *expr, k label) *bytecode.Inst {
	body := x.sub[0]
	if e.passes.has(autoPossess) && e.passes.has(guards) && !e.partial && !x.backward && isQuiet(x) && e.isOnePass(body, k.first) {
		return e.expr(body, k).inst
	}
	return e.atomicPart(x, k.inst, func(end label) label { return e.expr(body, end) })
}

// isOnePass reports whether the next symbol decides every choice in x, given that one of
// follow comes after it, and the way that it picks is the first that x would match by itself.
// It reports false too for a loop that would leave an undoing for each iteration.
func (e *emitter) isOnePass(x *expr, follow symbols) bool {
	switch x.Op {
	case parse.OpEmpty, parse.OpLiteral, parse.OpClass, parse.OpAnchor, parse.OpBackref, parse.OpAtomic:
		return true
	case parse.OpLookahead, parse.OpLookbehind:
		return x.Mode != parse.NonAtomic
	case parse.OpCapture, parse.OpConcat:
		for _, sub := range slices.Backward(x.sub) {
			if !e.isOnePass(sub, follow) {
				return false
			}
			follow = sub.before(follow)
		}
		return true
	case parse.OpAlternate:
		var taken symbols
		for i, sub := range x.sub {
			first := sub.before(follow)
			if first.and(taken) != (symbols{}) || sub.nullable && i < len(x.sub)-1 || !e.isOnePass(sub, follow) {
				return false
			}
			taken = taken.or(first)
		}
		return true
	case parse.OpRepeat:
		return e.isOnePassRepeat(x, follow)
	}
	return false
}

func (e *emitter) isOnePassRepeat(x *expr, follow symbols) bool {
	body := x.sub[0]
	isDecided := x.Min == x.Max || x.Greed == parse.Possessive || x.Greed == parse.Greedy && body.starts.and(follow) == symbols{}
	if _, isRun := e.oneChar(body); isRun || !isDecided {
		return isDecided
	}
	if x.Max == 1 {
		return !body.nullable && e.isOnePass(body, follow)
	}
	isCounted := !x.unrolled && (x.Max != parse.Unbounded || x.Min > 1)
	return !body.nullable && !isCounted && body.ops&writingOps == 0 && e.isOnePass(body, follow.or(body.starts))
}
