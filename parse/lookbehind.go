package parse

// This file measures the lookbehinds that step back, once every group that they may
// refer to is known.

const (
	maxFixedLookbehind    = 65535
	maxVariableLookbehind = 255
	maxMeasureDepth       = 10_000 // nodes, through calls and backreferences
)

// A length is the fewest and the most characters that a node can match.
type length struct {
	min, max int64

	// accepts says that an (*ACCEPT) can end the match early, after no fewer
	// than early characters.
	accepts bool
	early   int64
}

// orAccept adds the early ends of other, which begins after offset characters.
func (l length) orAccept(other length, offset int64) length {
	if other.accepts && (!l.accepts || offset+other.early < l.early) {
		l.accepts, l.early = true, offset+other.early
	}
	return l
}

// A measurer measures lookbehinds. It measures each group once, so calls cannot
// make the work grow.
type measurer struct {
	*parser
	groups map[*Node]length // max is Unbounded while a group is being measured
	depth  int
}

func (p *parser) measureLookbehinds() {
	if len(p.lookbehinds) == 0 {
		return
	}
	r := measurer{parser: p}
	for _, n := range p.lookbehinds {
		r.lookbehind(n)
	}
}

func (r *measurer) lookbehind(n *Node) {
	branches := branchesOf(n.Sub[0])
	if branches[len(branches)-1].Max != Unbounded {
		return
	}
	if r.on(AllowLongLookbehind) {
		defer r.reverseIfRefused(n, r.depth)
	}
	longest, variable := 0, false
	for _, back := range branches {
		l := r.measure(back.Sub[0])
		if l.accepts && !r.has(fixedLookbehind) {
			l.min = min(l.min, l.early)
		}
		back.Min, back.Max = int32(l.min), int32(l.max)
		longest, variable = max(longest, int(l.max)), variable || l.min != l.max
	}
	if variable && r.has(fixedLookbehind) {
		r.fail(ErrLookbehind, int(n.Pos), `the %s dialect needs a lookbehind of fixed length: write one for each length, or set AllowLongLookbehind`, r.dialect.name)
	}
	if variable && longest > maxVariableLookbehind {
		r.fail(ErrLookbehind, int(n.Pos), `a lookbehind of varying length can match at most %d characters: lower its counts, or set AllowLongLookbehind`, maxVariableLookbehind)
	}
	r.tree.Lookbehind = max(r.tree.Lookbehind, longest)
}

// reverseIfRefused recovers from the failure to measure the lookbehind n, and
// has it matched backwards.
func (r *measurer) reverseIfRefused(n *Node, depth int) {
	refusal := recover()
	if refusal == nil {
		return
	}
	if err := asError(refusal); err.Code != ErrLookbehind {
		panic(err)
	}
	r.spend(costOfUnwinding)
	r.depth = depth
	if n.Sub[0].Op == OpBackward {
		return // it was reached again through a reference
	}
	base := len(r.stack)
	for _, back := range branchesOf(n.Sub[0]) {
		r.push(back.Sub[0])
	}
	body := r.collapse(OpAlternate, 0, base)
	if body.Op == OpAlternate {
		body.Pos, body.End = n.Sub[0].Pos, n.Sub[0].End
	}
	r.checkReversible(body)
	n.Sub[0] = r.wrap(OpBackward, body)
}

// checkReversible fails if n has something that cannot be matched backwards.
func (p *parser) checkReversible(n *Node) {
	p.spend(1)
	switch n.Op {
	case OpByte, OpGrapheme, OpKeep, OpCall, OpScanSubstring, OpScriptRun, OpAccept, OpMark, OpCommit, OpPrune, OpSkip, OpThen:
		p.fail(ErrLookbehind, int(n.Pos), "%#q cannot be matched backwards: it needs a pattern that is read from the left, and any lookbehind around it a bounded length",
			excerpt(p.written(n), 0))
	}
	for _, sub := range n.Sub {
		p.checkReversible(sub)
	}
}

func (r *measurer) failUnbounded(n *Node, what string) {
	r.fail(ErrLookbehind, int(n.Pos), `a lookbehind needs a bounded length, so it cannot hold %s: use a count, or the flag AllowLongLookbehind`, what)
}

func (r *measurer) measure(n *Node) length {
	r.spend(1)
	if r.depth++; r.depth > maxMeasureDepth {
		r.fail(ErrTooLarge, int(n.Pos), "a lookbehind refers to groups through too long a chain: write out what it matches")
	}
	l := r.measureOp(n)
	r.depth--
	if l.max > r.limits.lookbehind {
		r.fail(ErrLookbehind, int(n.Pos), `a lookbehind can match at most %d characters: set AllowLongLookbehind`, r.limits.lookbehind)
	}
	return l
}

func (r *measurer) measureOp(n *Node) length {
	switch n.Op {
	case OpLiteral:
		count := r.charCount(n.Text)
		return length{min: count, max: count}
	case OpClass:
		if r.written(n) == `\X` {
			r.failUnbounded(n, `\X`)
		}
		return length{min: 1, max: 1}
	case OpAccept:
		return length{accepts: r.has(wholeLookbehind)}
	case OpByte, OpGrapheme:
		r.failUnbounded(n, r.written(n))
	case OpConcat:
		return r.sum(n.Sub)
	case OpAlternate:
		return r.either(n.Sub)
	case OpRepeat:
		if n.Max == 0 && r.has(wholeLookbehind) {
			r.nested(n)
			break
		}
		l := r.measure(n.Sub[0])
		if n.Max == Unbounded && (l.max > 0 || !r.has(wholeLookbehind)) {
			r.failUnbounded(n, "an unlimited repeat")
		}
		if n.Min == 0 && r.src[n.Pos] == '(' && r.has(pcre1Groups) {
			r.failUnbounded(n, "an optional group in this dialect")
		}
		l.min, l.max = l.min*int64(n.Min), l.max*int64(n.Max)
		return l
	case OpCapture:
		return r.group(n, n)
	case OpAtomic, OpScriptRun:
		return r.measure(n.Sub[0])
	case OpLookahead, OpLookbehind, OpScanSubstring:
		r.nested(n)
	case OpBackref:
		if r.has(noReferenceBehind) {
			r.failUnbounded(n, "a backreference in this dialect")
		}
		if len(n.Refs) > 1 || r.branchReset || n.Mode == UnsetMatches {
			r.failUnbounded(n, "a reference whose group is ambiguous or may be unset")
		}
		return r.referenced(n.Refs[0], n)
	case OpCall:
		return r.referenced(n.Group, n)
	case OpConditional:
		return r.conditional(n)
	}
	return length{}
}

func (r *measurer) sum(items []*Node) (total length) {
	for _, item := range items {
		if (item.Op == OpAccept || item.Op == OpFail) && !r.has(wholeLookbehind) {
			break // PCRE measures no further
		}
		l := r.measure(item)
		total = total.orAccept(l, total.min)
		total.min, total.max = total.min+l.min, total.max+l.max
	}
	return total
}

func (r *measurer) either(branches []*Node) length {
	all := r.measure(branches[0])
	for _, branch := range branches[1:] {
		l := r.measure(branch)
		all = all.orAccept(l, 0)
		all.min, all.max = min(all.min, l.min), max(all.max, l.max)
	}
	return all
}

func (r *measurer) conditional(n *Node) length {
	test := n.Sub[0]
	if r.written(test) == "(DEFINE)" && !r.has(pcre1Groups) {
		return length{}
	}
	r.nested(test)
	if no := n.Sub[2]; no.Pos == n.End-1 && r.src[no.Pos-1] != '|' && !r.has(wholeLookbehind) {
		// PCRE2 does not count a branch that is not written.
		return r.measure(n.Sub[1])
	}
	return r.either(n.Sub[1:])
}

// nested measures the lookbehinds in an assertion, which has no length itself,
// so that one that leads back to a group being measured is found out.
func (r *measurer) nested(n *Node) {
	r.spend(1)
	if n.Op == OpLookbehind {
		r.lookbehind(n)
		return
	}
	r.depth++
	for _, sub := range n.Sub {
		r.nested(sub)
	}
	r.depth--
}

func (r *measurer) referenced(number int32, from *Node) length {
	if number == 0 {
		r.failUnbounded(from, "recursion")
	}
	group := r.captures[number-1]
	if group.encloses(from) {
		r.failUnbounded(from, "recursion")
	}
	return r.group(group, from)
}

func (r *measurer) group(group, from *Node) length {
	l, seen := r.groups[group]
	if !seen {
		if r.groups == nil {
			r.groups = make(map[*Node]length)
		}
		r.groups[group] = length{max: Unbounded}
		l = r.measure(group.Sub[0])
		r.groups[group] = l
	}
	if l.max == Unbounded {
		r.failUnbounded(from, "recursion")
	}
	return l
}
