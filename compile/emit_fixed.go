package compile

// This file emits the greedy repeats whose body has one length, in characters: a text, a
// sequence of classes, a backreference. Where each iteration ends can be worked out from
// where the last one does, so however many there are they leave one choice on the stack.
// For (?:ab)*a:
//
//	0  repeat     r6 or 3           push the choice of leaving the loop here
//	1  text       "ab"
//	2  advance    r6 then 1         move that choice to here
//	3  repeated   r6 or 6           the loop is over: push the choice of fewer iterations
//	4  byte       "a"
//	5  match
//	6  retreat    2 then 4          take one iteration back

import (
	"slices"
	"unicode/utf8"

	"github.com/regex/regex/internal/analysis"
	"github.com/regex/regex/internal/core/bytecode"
	"github.com/regex/regex/parse"
)

// A fixedLength is a number of characters, plus those in the texts of some groups.
type fixedLength struct {
	chars  int64
	groups []int32 // their start registers, once for each reference
}

// maxLengthGroups bounds the groups of a fixedLength, which a counted repeat multiplies.
const maxLengthGroups = 16

// groupOps are those that change a group.
const groupOps = 1<<parse.OpCapture | 1<<parse.OpUnset

// lengthOf returns the length of x, if it has just one and every way to match x leaves
// the groups the same.
func (e *emitter) lengthOf(x *expr) (n fixedLength, ok bool) {
	switch x.Op {
	case parse.OpEmpty, parse.OpAnchor, parse.OpUnset:
	case parse.OpLookahead, parse.OpLookbehind:
		return n, x.ops&groupOps == 0
	case parse.OpClass:
		n.chars = 1
	case parse.OpLiteral:
		n.chars = int64(len(x.Text))
		if e.UTF {
			n.chars = int64(utf8.RuneCountInString(x.Text))
		}
	case parse.OpBackref:
		return fixedLength{groups: []int32{startReg(x.Refs[0])}}, len(x.Refs) == 1
	case parse.OpCapture, parse.OpAtomic, parse.OpConcat:
		for _, sub := range x.sub {
			part, ok := e.lengthOf(sub)
			if !ok {
				return n, false
			}
			n.chars, n.groups = n.chars+part.chars, append(n.groups, part.groups...)
		}
	case parse.OpAlternate:
		for i, sub := range x.sub {
			branch, ok := e.lengthOf(sub)
			if !ok || sub.ops&groupOps != 0 || i > 0 && (branch.chars != n.chars || !slices.Equal(branch.groups, n.groups)) {
				return n, false
			}
			n = branch
		}
	case parse.OpRepeat:
		if x.Min != x.Max {
			return n, false
		}
		once, ok := e.lengthOf(x.sub[0])
		if !ok || int64(len(once.groups))*int64(x.Min) > maxLengthGroups {
			return n, false
		}
		n = fixedLength{once.chars * int64(x.Min), slices.Repeat(once.groups, int(x.Min))}
	default:
		return n, false
	}
	return n, n.chars < maxSize && len(n.groups) <= maxLengthGroups
}

// fixedRepeat emits the repeat x, or returns nil if its body has not one length or the
// ordinary loop would leave no more on the stack.
func (e *emitter) fixedRepeat(x *expr, k label) *bytecode.Inst {
	const harmless = groupOps | analysis.SearchStart | 1<<parse.OpEmpty | 1<<parse.OpFail | 1<<parse.OpLiteral | 1<<parse.OpClass |
		1<<parse.OpAnchor | 1<<parse.OpBackref | 1<<parse.OpConcat | 1<<parse.OpAlternate | 1<<parse.OpRepeat |
		1<<parse.OpAtomic | 1<<parse.OpLookahead | 1<<parse.OpLookbehind | 1<<parse.OpBack | 1<<parse.OpBackward
	body := x.sub[0]
	isShort := x.unrolled && x.Max != parse.Unbounded || x.Max == 1 || x.Max == 2
	if !e.passes.has(fixedRepeats) || e.memoized || e.inFixedRepeat || isShort || x.Greed == parse.Lazy && x.Min != x.Max ||
		body.ops&^harmless != 0 || e.survey.Has(parse.OpByte) || e.survey.Has(parse.OpCallout) {
		return nil
	}
	length, ok := e.lengthOf(body)
	if !ok || length.chars == 0 && length.groups == nil {
		return nil
	}
	if body.ops&groupOps != 0 {
		return e.capturingLast(x, k)
	}
	if e.passes.has(guards) && e.isOnePass(x, k.first) {
		return nil
	}
	if x.Min != x.Max {
		// What follows cannot match where an iteration has, if it starts with other bytes.
		isDecided := !body.nullable && body.starts.and(k.first) == symbols{}
		givesBack := !(e.passes.has(autoPossess) && (k.certain || isDecided))
		k = label{inst: e.optionalIterations(x, length, givesBack, k), first: body.starts.or(k.first)}
	}
	return e.neededIterations(x, k)
}

// fixedBody emits the body of a fixed repeat. There may be several copies of it, so the
// repeats inside it are ordinary loops, or nesting would multiply them.
func (e *emitter) fixedBody(body *expr, k label) label {
	e.inFixedRepeat = true
	k = e.expr(body, k)
	e.inFixedRepeat = false
	return k
}

// neededIterations emits the first x.Min iterations.
func (e *emitter) neededIterations(x *expr, k label) *bytecode.Inst {
	if x.Min <= 1 || x.unrolled {
		for range x.Min {
			k = e.fixedBody(x.sub[0], k)
		}
		return k.inst
	}
	// Nothing backtracks into the loop, so each iteration drops the undoing of its count.
	height, count := e.newLocals(2), e.newLocals(1)
	next := e.valueInst(bytecode.CountMin, count, x.Min, k.inst, nil)
	next.Alt = e.fixedBody(x.sub[0], anywhere(e.localInst(bytecode.Cut, height, next))).inst
	return e.localInst(bytecode.Enter, height, e.valueInst(bytecode.SetLocal, count, 1, next.Alt, nil))
}

// optionalIterations emits the iterations after the first x.Min.
func (e *emitter) optionalIterations(x *expr, length fixedLength, givesBack bool, k label) *bytecode.Inst {
	body, loop, exit := x.sub[0], e.newLocals(2), k.inst
	if givesBack {
		exit = e.localInst(bytecode.Repeated, loop, k.inst)
		e.takeBack(exit, x, length, k)
	}
	advance := e.localInst(bytecode.Advance, loop, nil)
	end := advance
	if plain := e.plainBytes(body); x.Max == parse.Unbounded && !x.backward && !plain.IsEmpty() && e.passes.has(skipLoops) {
		end = e.runInst(e.byteClass(plain), 0, bytecode.NoLimit, advance)
	}
	if body.nullable { // then all iterations are empty, and none leads anywhere new
		start := e.newLocals(1)
		end = e.localInst(bytecode.IfEmpty, start, end)
		end.Alt = e.fail
		advance.Next = e.localInst(bytecode.SaveLocal, start, e.fixedBody(body, anywhere(end)).inst)
	} else {
		advance.Next = e.fixedBody(body, anywhere(end)).inst
	}
	repeat := e.localInst(bytecode.Repeat, loop, advance.Next)
	e.resumeAt(repeat, exit)
	if end.Op == bytecode.Run {
		repeat.Next = end
	}
	if x.Max == parse.Unbounded {
		return repeat
	}
	count := e.newLocals(1)
	advance.Next = e.valueInst(bytecode.CountMax, count, x.Max-x.Min, advance.Next, e.fail)
	repeat.Next = e.valueInst(bytecode.SetLocal, count, 1, repeat.Next, nil)
	return repeat
}

// takeBack gives a Repeated the instruction that takes back one iteration of x.
func (e *emitter) takeBack(repeated *bytecode.Inst, x *expr, length fixedLength, k label) {
	if length.chars == 1 && length.groups == nil && !x.backward {
		e.giveBack(repeated, e.UTF, k)
		return
	}
	retreat := e.inst(bytecode.Retreat, k.inst)
	retreat.SetValue(int32(length.chars))
	retreat.SetGroups(length.groups)
	retreat.SetFlag(bytecode.Backward, x.backward)
	e.resumeAt(repeated, retreat)
	retreat.SetResume(repeated.Resume())
}

// capturingLast emits a repeat such as (ab)+ as (?:ab)*(ab), since each iteration
// overwrites all that those before it have captured. It returns nil if the earlier
// captures can be read.
func (e *emitter) capturingLast(x *expr, k label) *bytecode.Inst {
	body := x.sub[0]
	if readsOwnGroup(body) || e.variant&bytecode.History != 0 || e.survey.Has(parse.OpBalance) {
		return nil
	}
	if body.nullable && (e.noRevisit || x.Min == 0 && x.Mode != 0) {
		return nil // the dialect may undo what an empty iteration captures
	}
	fewer := *x.Node
	fewer.Min = max(x.Min-1, 0)
	if x.Max != parse.Unbounded {
		fewer.Max--
	}
	earlier := &expr{Node: &fewer, sub: []*expr{withoutGroups(body)}, ops: x.ops &^ groupOps, backward: x.backward}
	all := label{inst: e.repeat(earlier, e.fixedBody(body, k)), first: body.before(k.first)}
	if x.Min == 0 {
		return e.optional(x, all, k).inst
	}
	return all.inst
}

// readsOwnGroup reports whether x has a reference to a group that it changes.
func readsOwnGroup(x *expr) bool {
	changed := map[int32]bool{}
	var read []int32
	var visit func(x *expr)
	visit = func(x *expr) {
		switch x.Op {
		case parse.OpBackref:
			read = append(read, x.Refs...)
		case parse.OpCapture:
			changed[x.Group] = true
		case parse.OpUnset:
			for _, group := range x.Refs {
				changed[group] = true
			}
		}
		for _, sub := range x.sub {
			visit(sub)
		}
	}
	visit(x)
	return slices.ContainsFunc(read, func(group int32) bool { return changed[group] })
}

// withoutGroups returns a copy of x that changes no group.
func withoutGroups(x *expr) *expr {
	switch {
	case x.ops&groupOps == 0:
		return x
	case x.Op == parse.OpCapture:
		return withoutGroups(x.sub[0])
	}
	bare := *x
	bare.ops, bare.sub = x.ops&^groupOps, make([]*expr, len(x.sub))
	if x.Op == parse.OpUnset {
		bare.Node = emptyNode
	}
	for i, sub := range x.sub {
		bare.sub[i] = withoutGroups(sub)
	}
	return &bare
}
