package dfa

// This file turns a tree into a program. What an automaton cannot express is
// replaced by something that matches more, and the result is then not exact.

import (
	"encoding/binary"
	"slices"
	"unicode/utf8"

	"github.com/regex/regex/internal/charset"
	"github.com/regex/regex/parse"
)

const (
	maxInsts     = 1 << 17
	maxBuildWork = 1 << 20
	maxRanges    = 1 << 16 // in all the distinct sets together
	maxSets      = 1 << 12
	maxInlining  = 32 // calls and backreferences within one another
	maxLoopDepth = 15 // loops that can match nothing, within one another
)

type builder struct {
	tree   *parse.Tree
	utf    bool
	insts  []inst
	exact  bool
	failed bool
	work   int

	sets         []charset.Set
	ranges       int
	ascii        [utf8.RuneSelf]setID // the sets of one character
	byStorage    map[setStorage]setID
	byMembers    map[string]setID
	finalNewline parse.Newline

	groups    map[int32][]*parse.Node // built when first needed
	inlining  []*parse.Node
	loopDepth int
	nullable  map[*parse.Node]bool

	// echoing is set within the copy of a group that stands for a reference to
	// it. The text is the group's, but its surroundings are not.
	echoing bool
}

type setStorage struct {
	first *charset.Range
	n     int
}

func newBuilder(tree *parse.Tree) *builder {
	b := &builder{
		tree:      tree,
		utf:       tree.Flags&parse.Bytes == 0,
		insts:     append(make([]inst, 0, 32), inst{op: opFail}, inst{op: opMatch}),
		exact:     tree.Flags&parse.FirstLine == 0 && !tree.NotEmpty && !tree.NotEmptyAtStart,
		sets:      make([]charset.Set, firstSet, 16),
		byStorage: map[setStorage]setID{},
		byMembers: map[string]setID{},
	}
	if tree.SkipCRLF {
		b.sets[setCR], b.sets[setLF] = newlineStarts(parse.NewlineCR), newlineStarts(parse.NewlineLF)
	}
	return b
}

func (b *builder) pattern() pc {
	if steers(b.tree.Root) {
		return b.giveUp()
	}
	end := pcMatch
	if b.tree.Flags&parse.EndAnchored != 0 {
		end = b.emit(opAhead, setEdge, end)
	}
	return b.node(b.tree.Root, end)
}

// steers reports whether n has a construct that acts on the search as a whole.
func steers(n *parse.Node) bool {
	switch n.Op {
	case parse.OpCallout, parse.OpAccept, parse.OpCommit, parse.OpPrune, parse.OpSkip, parse.OpThen:
		return true
	}
	return slices.ContainsFunc(n.Sub, steers)
}

func (b *builder) giveUp() pc {
	b.failed = true
	return pcFail
}

func (b *builder) emit(op op, set setID, next pc) pc {
	if len(b.insts) >= maxInsts {
		return b.giveUp()
	}
	b.insts = append(b.insts, inst{op: op, set: set, next: next})
	return pc(len(b.insts) - 1)
}

func (b *builder) fork(op op, next, alt pc) pc {
	at := b.emit(op, 0, next)
	b.insts[at].alt = alt
	return at
}

func (b *builder) char(c rune) setID {
	if c >= utf8.RuneSelf {
		return b.set(charset.Between(c, c))
	}
	if b.ascii[c] == 0 {
		b.ascii[c] = b.add(charset.Between(c, c))
	}
	return b.ascii[c]
}

func (b *builder) set(set charset.Set) setID {
	ranges := charset.Ranges(set)
	var storage setStorage
	if len(ranges) > 1 {
		storage = setStorage{&ranges[0], len(ranges)}
		if id, ok := b.byStorage[storage]; ok {
			return id
		}
	}
	b.work += len(ranges) / 8
	key := make([]byte, 0, 64)
	for _, r := range ranges {
		key = binary.LittleEndian.AppendUint64(key, uint64(r.Lo)<<32|uint64(r.Hi))
	}
	id, ok := b.byMembers[string(key)]
	if !ok {
		id = b.add(set)
		b.byMembers[string(key)] = id
	}
	if len(ranges) > 1 {
		b.byStorage[storage] = id
	}
	return id
}

func (b *builder) add(set charset.Set) setID {
	b.sets = append(b.sets, set)
	if b.ranges += len(charset.Ranges(set)); b.ranges > maxRanges || len(b.sets) > maxSets {
		b.giveUp()
	}
	return setID(len(b.sets) - 1)
}

// node emits n followed by next, and returns the entry.
func (b *builder) node(n *parse.Node, next pc) pc {
	if b.work++; b.failed || b.work > maxBuildWork {
		return b.giveUp()
	}
	switch n.Op {
	case parse.OpEmpty, parse.OpUnset:
		return next
	case parse.OpFail:
		return pcFail
	case parse.OpLiteral:
		for text := n.Text; text != "" && !b.failed; {
			c, size := rune(text[len(text)-1]), 1
			if b.utf {
				c, size = utf8.DecodeLastRuneInString(text)
			}
			next = b.emit(opChar, b.cases(c, n.Fold), next)
			text = text[:len(text)-size]
		}
		return next
	case parse.OpClass:
		return b.emit(opChar, b.set(n.Set), next)
	case parse.OpConcat:
		for _, sub := range slices.Backward(n.Sub) {
			next = b.node(sub, next)
		}
		return next
	case parse.OpAlternate:
		return b.either(n.Sub, next, b.node)
	case parse.OpCapture:
		return b.node(n.Sub[0], next)
	case parse.OpRepeat:
		return b.repeat(n, n.Greed, next)
	case parse.OpAtomic:
		return b.atomic(n.Sub[0], next)
	case parse.OpAnchor:
		return b.anchor(n, next)
	case parse.OpLookahead, parse.OpLookbehind:
		return b.lookaround(n, next)
	case parse.OpConditional:
		if n.Sub[0].Op == parse.OpFail {
			return b.node(n.Sub[2], next)
		}
		b.exact = false
		return b.either(n.Sub[1:], next, b.node)
	case parse.OpCall:
		if n.Group == 0 {
			return b.giveUp()
		}
		return b.inline(b.group(n.Group)[0], next)
	case parse.OpBackref:
		return b.backref(n, next)
	case parse.OpScriptRun:
		b.exact = false
		return b.node(n.Sub[0], next)
	case parse.OpKeep, parse.OpMark, parse.OpScanSubstring:
		b.exact = false
		return next
	}
	return b.giveUp()
}

func (b *builder) cases(c rune, fold parse.Folding) setID {
	if fold != nil {
		if set := fold.Cases(c); len(charset.Ranges(set)) > 0 {
			return b.set(set)
		}
	}
	return b.char(c)
}

func (b *builder) either(branches []*parse.Node, next pc, build func(*parse.Node, pc) pc) pc {
	entry := pcFail
	for _, branch := range slices.Backward(branches) {
		if at := build(branch, next); entry == pcFail {
			entry = at
		} else {
			entry = b.fork(opSplit, at, entry)
		}
	}
	return entry
}

func (b *builder) repeat(n *parse.Node, greed parse.Greed, next pc) pc {
	body, needed := n.Sub[0], int(n.Min)
	// A repeat that stops before its maximum goes on at early.
	early := next
	if greed == parse.Possessive && n.Max != 0 {
		if set, ok := b.oneChar(body); ok && !b.echoing {
			early = b.emit(opNotAhead, set, next)
		} else {
			b.exact = false
		}
	}
	choice := func(again pc) inst {
		if greed == parse.Lazy {
			return inst{op: opSplit, next: early, alt: again}
		}
		return inst{op: opSplit, next: again, alt: early}
	}
	optional := func(again pc) pc {
		in := choice(again)
		return b.fork(in.op, in.next, in.alt)
	}

	entry := next
	if n.Max == parse.Unbounded {
		loop := b.fork(opSplit, pcFail, pcFail)
		nullable := b.canBeEmpty(body)
		if nullable && !b.tree.NoRevisit {
			if b.loopDepth++; b.loopDepth > maxLoopDepth {
				return b.giveUp()
			}
			entry = b.emit(opEnter, 0, b.node(body, b.fork(opLeave, loop, next)))
			b.loopDepth--
		} else {
			entry = b.node(body, loop)
		}
		b.insts[loop] = choice(entry)
		switch {
		case needed > 0:
			needed--
		case nullable:
			entry = optional(entry)
		default:
			entry = loop
		}
	}
	for i := n.Min; i < n.Max && !b.failed; i++ {
		entry = optional(b.node(body, entry))
	}
	for ; needed > 0 && !b.failed; needed-- {
		entry = b.node(body, entry)
	}
	return entry
}

// canBeEmpty may err towards true, but not for what package regexp accepts.
func (b *builder) canBeEmpty(n *parse.Node) bool {
	switch n.Op {
	case parse.OpLiteral, parse.OpClass, parse.OpFail:
		return false
	case parse.OpCapture, parse.OpAtomic:
		return b.canBeEmpty(n.Sub[0])
	case parse.OpAlternate:
		return slices.ContainsFunc(n.Sub, b.canBeEmpty)
	case parse.OpConcat:
		return !slices.ContainsFunc(n.Sub, func(sub *parse.Node) bool { return !b.canBeEmpty(sub) })
	case parse.OpRepeat:
		if n.Min == 0 {
			return true
		}
		// Each loop asks about its body, so nested loops would be quadratic.
		nullable, ok := b.nullable[n]
		if !ok {
			if nullable = b.canBeEmpty(n.Sub[0]); b.nullable == nil {
				b.nullable = map[*parse.Node]bool{}
			}
			b.nullable[n] = nullable
		}
		return nullable
	}
	return true
}

func (b *builder) atomic(body *parse.Node, next pc) pc {
	body = bare(body)
	if body.Op == parse.OpRepeat && body.Greed != parse.Lazy {
		return b.repeat(body, parse.Possessive, next)
	}
	if _, ok := b.oneChar(body); !ok && body.Op != parse.OpLiteral {
		b.exact = false
	}
	return b.node(body, next)
}

// bare strips the nodes that do not affect what n matches.
func bare(n *parse.Node) *parse.Node {
	for n.Op == parse.OpCapture || n.Op == parse.OpBack || n.Op == parse.OpConcat && len(n.Sub) == 1 {
		n = n.Sub[0]
	}
	return n
}

// oneChar returns the set that n matches, if n is a test of one character.
func (b *builder) oneChar(n *parse.Node) (setID, bool) {
	switch n = bare(n); n.Op {
	case parse.OpClass:
		return b.set(n.Set), true
	case parse.OpLiteral:
		c, size := rune(n.Text[0]), 1
		if b.utf {
			c, size = utf8.DecodeRuneInString(n.Text)
		}
		if size == len(n.Text) {
			return b.cases(c, n.Fold), true
		}
	}
	return 0, false
}

func (b *builder) group(number int32) []*parse.Node {
	if b.groups == nil {
		b.groups = map[int32][]*parse.Node{}
		b.findGroups(b.tree.Root)
	}
	return b.groups[number]
}

func (b *builder) findGroups(n *parse.Node) {
	if n.Op == parse.OpCapture {
		b.groups[n.Group] = append(b.groups[n.Group], n)
	}
	for _, sub := range n.Sub {
		b.findGroups(sub)
	}
}

func (b *builder) inline(group *parse.Node, next pc) pc {
	if len(b.inlining) == maxInlining || slices.Contains(b.inlining, group) {
		return b.giveUp()
	}
	b.inlining = append(b.inlining, group)
	entry := b.node(group, next)
	b.inlining = b.inlining[:len(b.inlining)-1]
	return entry
}

// backref emits whatever the groups referred to can match.
func (b *builder) backref(n *parse.Node, next pc) pc {
	if n.Fold != nil {
		return b.giveUp()
	}
	entry := pcFail
	if n.Mode == parse.UnsetMatches {
		entry = next
	}
	was := b.echoing
	b.exact, b.echoing = false, true
	for _, number := range n.Refs {
		entry = b.fork(opSplit, b.either(b.group(number), next, b.inline), entry)
	}
	b.echoing = was
	return entry
}
