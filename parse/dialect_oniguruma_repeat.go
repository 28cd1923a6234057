package parse

// The Oniguruma dialect's repeats. They pile up, as in a{2}+, and some piles
// become one repeat.

import (
	"slices"
	"strings"
)

const (
	onigMaxCount = 100_000

	// onigUnrolled is the most instructions that Oniguruma spends on writing out
	// the iterations of a repeat. Those are not checked for being empty.
	onigUnrolled = 10
)

func (o *onigParser) atRepeat() bool {
	start := o.pos
	_, ok := o.counts()
	o.pos = start
	return ok
}

// counts reads *, +, ? or a count in braces. Oniguruma checks a number's size before it
// knows that the brace is closed.
func (o *onigParser) counts() (quantifier, bool) {
	start := o.pos
	if o.peek() != '{' {
		return o.parser.counts()
	}
	q, ok := o.bounds()
	if max(q.min, q.max) > onigMaxCount {
		o.fail(ErrRepeat, start, countTooHigh, onigMaxCount)
	}
	return q, ok && o.eat("}")
}

func (o *onigParser) repeated(n *Node, start int) *Node {
	for o.atRepeat() {
		if o.isTest(n) {
			o.fail(ErrRepeat, o.pos, "an anchor or lookaround cannot be repeated, even as a branch: put it in (?i:...) or a capture group")
		}
		at, braced := o.pos, o.peek() == '{'
		q, _ := o.counts()
		switch {
		case q.isReversed():
			q = quantifier{q.max, q.min, Possessive}
		case (!braced || strings.Contains(o.src[at:o.pos], ",")) && o.eat("?"):
			q.greed = Lazy
		case !braced && o.eat("+"):
			q.greed = Possessive
		}
		n = o.pile(n, q, start)
		o.skipIgnored()
	}
	return n
}

// isTest reports whether n is an anchor or the like, or has one as a branch.
func (o *onigParser) isTest(n *Node) bool {
	o.spend(1)
	return !o.sealed[n] && (n.Op == OpAlternate && slices.ContainsFunc(n.Sub, o.isTest) ||
		opSet(1<<n.Op).has(OpAnchor, OpKeep, OpLookahead, OpLookbehind, OpFail))
}

// onigPiles says which repeats of a repeat Oniguruma merges into one. Each word is
// inner,outer=merged.
const onigPiles = ` ?,?=? ?,*=* ?,+=* ?,??=?? ?,*?=*? *,?=* *,*=* *,+=* *,+?=* +,?=* +,*=* +,+=+ +,+?=+
	??,?=?? ??,*=*? ??,+=*? ??,??=?? ??,*?=*? ??,+?=*? *?,?=*? *?,*=*? *?,+=*? *?,??=*? *?,*?=*? *?,+?=*?
	+?,*=* +?,+=+ +?,??=*? +?,*?=*? +?,+?=+?`

// symbol returns q as *, +? or the like, or "" if it needs braces.
func (q quantifier) symbol() string {
	lazy := ""
	if q.greed == Lazy {
		lazy = "?"
	}
	switch {
	case q.min == 0 && q.max == 1:
		return "?" + lazy
	case q.min <= 1 && q.max == Unbounded:
		return "*+"[q.min:q.min+1] + lazy
	}
	return ""
}

// pile applies q to n, which may be a repeat itself.
func (o *onigParser) pile(n *Node, q quantifier, start int) *Node {
	if q.min == 1 && q.max == 1 && q.greed != Possessive {
		return n
	}
	if n.Op == OpRepeat && n.Greed != Possessive && !o.sealed[n] {
		inner := quantifier{int(n.Min), int(n.Max), n.Greed}
		both, reduces := alias(onigPiles, inner.symbol()+","+q.symbol())
		switch {
		case reduces:
			possessive := q.greed == Possessive
			n, q = n.Sub[0], quantifier{min: strings.Count(both, "+"), max: Unbounded}
			if both[0] == '?' {
				q.max = 1
			}
			if len(both) > 1 {
				q.greed = Lazy
			}
			if possessive {
				return o.parent(OpAtomic, start, o.repeat(n, q, start))
			}
		case inner.min == inner.max && q.min == q.max:
			if int64(q.min)*int64(inner.min) >= 1<<31-1 {
				o.fail(ErrRepeat, start, "the counts multiply to more than any text has")
			}
			n, q.min, q.max = n.Sub[0], q.min*inner.min, q.min*inner.min
		case inner.max == Unbounded && inner.min <= 1 && inner.greed == Greedy && q.max > 1 && q.greed != Lazy:
			q.max = max(q.min, 1)
		}
	}
	return o.repeat(n, q, start)
}

// lowerRepeat gives a repeat whose body can match nothing Oniguruma's rule: an
// empty iteration ends it, unless that iteration has been written out.
func (o *onigParser) lowerRepeat(n *Node, body shape) {
	if n.Max != Unbounded && n.Max <= 1 || body.min > 0 {
		return
	}
	if read := o.groupsReadAfter(n); read > 0 && n.Max == Unbounded && n.Greed == Greedy {
		// An empty iteration that changes a capture does not end such a loop.
		// It can happen once for each group, so the loop is run that often.
		again := o.repeatLike(n, o.clone(o.repeatLike(n, n.Sub[0], 0, Unbounded)), read, read)
		*n = *o.like(OpConcat, n, o.repeatLike(n, n.Sub[0], n.Min, Unbounded), again)
		return
	}
	size := int64(o.instructions(n.Sub[0], onigUnrolled))
	switch least := int64(n.Min); {
	case n.Max != Unbounded && n.Greed != Lazy && (size+1)*int64(n.Max) <= onigUnrolled:
	case n.Max != Unbounded || least > 1 && size*least > onigUnrolled:
		n.Mode = EmptyEndsEarly
	case least > 0 && size <= onigUnrolled && body.ops.has(OpCapture):
		o.splitRepeat(n)
	}
}

// groupsReadAfter counts the groups in loop that something outside it refers to.
func (o *onigParser) groupsReadAfter(loop *Node) int32 {
	var read []int32
	for _, ref := range o.referred {
		o.spend(len(ref.Refs) + len(read))
		for _, g := range ref.Refs {
			if group := o.captures[g-1]; loop.Pos <= group.Pos && group.End <= loop.End && !loop.encloses(ref) && !slices.Contains(read, g) {
				read = append(read, g)
			}
		}
	}
	return int32(len(read))
}

// instructions estimates the size of n in Oniguruma, and stops above most.
func (o *onigParser) instructions(n *Node, most int) (size int) {
	for _, sub := range n.Sub {
		if size > most {
			return size
		}
		size += o.instructions(sub, most-size)
	}
	switch n.Op {
	case OpEmpty, OpConcat, OpBack, OpBackward:
		return size
	case OpAlternate:
		return size + 2*(len(n.Sub)-1)
	case OpCapture, OpAtomic, OpLookahead:
		return size + 2
	case OpLookbehind:
		return size + 3
	case OpConditional:
		return size + 5
	case OpLiteral:
		if n.Fold != nil {
			return int(o.charCount(n.Text))
		}
	case OpRepeat:
		return o.repeatInstructions(n, min(size, most+1))
	}
	return 1
}

func (o *onigParser) repeatInstructions(n *Node, body int) (size int) {
	if n.Greed == Possessive {
		size = 2
	}
	least, most := int(min(n.Min, onigUnrolled+1)), int(min(n.Max, onigUnrolled+1))
	check := 0
	if o.shapeOf(n.Sub[0]).min == 0 {
		check = 2
	}
	switch {
	case most == 0:
		return size
	case most == Unbounded && n.Greed != Lazy && o.src[n.Sub[0].Pos:n.Sub[0].End] == ".":
		return size + least + 1
	case most == Unbounded && body*least <= onigUnrolled:
		return size + body*least + body + check + 2
	case most == 1 && n.Greed == Lazy:
		return size + body + 2
	case most == 1 || most != Unbounded && n.Greed != Lazy && (body+1)*most <= onigUnrolled:
		return size + body*most + most - least
	}
	return size + body + check + 2
}
