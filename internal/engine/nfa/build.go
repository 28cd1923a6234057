package nfa

// This file turns a tree into a program. What an automaton cannot express is
// replaced by something that matches more, and the result is then not exact.

import (
	"encoding/binary"
	"slices"
	"unicode/utf8"

	"github.com/regex/regex/internal/analysis"
	"github.com/regex/regex/internal/charset"
	"github.com/regex/regex/parse"
)

// maxInlining bounds the calls and backreferences within one another.
const maxInlining = 32

// A budget bounds a program. Ranges are those of all the distinct sets.
type budget struct {
	insts, ranges, sets int
	goOn                func() bool // asked every pollEvery instructions, unless it is nil
}

const pollEvery = 1 << 14

// A purpose is what a program is built for.
type purpose uint8

const (
	forDFA purpose = iota
	forPikeVM
	forTable
)

type builder struct {
	analysis.Chars
	budget     budget
	capturing  bool
	tabulating bool
	backward   bool // the pattern is matched from right to left
	tree       *parse.Tree
	insts      []Inst
	exact      bool
	failed     bool
	work       int

	sets         []charset.Set
	ranges       int
	ascii        [utf8.RuneSelf]SetID // the sets of one character
	byKey        map[analysis.SetKey]SetID
	byMembers    map[string]SetID
	finalNewline parse.Newline

	groups     []analysis.Group // found when first needed
	inlining   []*parse.Node
	loopDepth  int
	emptyTurns map[*parse.Node]bool

	// echoing is set within the copy of a group that stands for a reference to
	// it. The text is the group's, but its surroundings are not.
	echoing bool
}

func build(tree *parse.Tree, budget budget, purpose purpose) *Program {
	capturing := purpose == forPikeVM
	b := &builder{
		Chars:      analysis.CharsOf(tree),
		budget:     budget,
		capturing:  capturing,
		tabulating: purpose == forTable,
		backward:   tree.Flags&parse.RightToLeft != 0,
		tree:       tree,
		emptyTurns: analysis.EmptyTurns(tree.Root),
		insts:      append(make([]Inst, 0, 32), Inst{Op: Fail}, Inst{Op: Match}),
		exact:      capturing || tree.Flags&parse.FirstLine == 0 && !tree.NotEmpty && !tree.NotEmptyAtStart,
		sets:       make([]charset.Set, firstSet, 16),
		byKey:      map[analysis.SetKey]SetID{},
		byMembers:  map[string]SetID{},
	}
	if tree.SkipCRLF {
		b.sets[SetCR], b.sets[SetLF] = analysis.NewlineStarts(parse.NewlineCR), analysis.NewlineStarts(parse.NewlineLF)
	}
	start := b.pattern()
	if b.failed {
		return nil
	}
	return &Program{Insts: b.insts, Start: start, Sets: b.sets, Exact: b.exact, FinalNewline: b.finalNewline}
}

func (b *builder) pattern() PC {
	// These act on the search as a whole, or on what other parts have captured.
	const steering = analysis.Cuts | 1<<parse.OpCallout | 1<<parse.OpBalance
	if analysis.OpsIn(b.tree.Root)&steering != 0 || b.backward && !b.capturing {
		return b.giveUp()
	}
	end := AtMatch
	if b.tree.Flags&parse.EndAnchored != 0 && !b.capturing {
		end = b.emit(Ahead, SetEdge, end)
	}
	return b.node(b.tree.Root, end)
}

func (b *builder) giveUp() PC {
	b.failed = true
	return AtFail
}

func (b *builder) emit(op Op, set SetID, next PC) PC {
	size, goOn := len(b.insts), b.budget.goOn
	if size >= b.budget.insts || size%pollEvery == 0 && goOn != nil && (b.failed || !goOn()) {
		return b.giveUp()
	}
	b.insts = append(b.insts, Inst{Op: op, Set: set, Next: next})
	return PC(len(b.insts) - 1)
}

func (b *builder) fork(op Op, next, alt PC) PC {
	at := b.emit(op, 0, next)
	b.insts[at].Alt = alt
	return at
}

func (b *builder) slot(op Op, slot int32, next PC) PC {
	if !b.capturing {
		return next
	}
	return b.fork(op, next, PC(slot))
}

func (b *builder) char(c rune, fold parse.Folding) SetID {
	if set := analysis.Cases(c, fold); !analysis.IsEmpty(set) {
		return b.set(set)
	}
	if c >= utf8.RuneSelf {
		return b.set(charset.Between(c, c))
	}
	if b.ascii[c] == 0 {
		b.ascii[c] = b.add(charset.Between(c, c))
	}
	return b.ascii[c]
}

func (b *builder) set(set charset.Set) SetID {
	if id, ok := b.byKey[analysis.KeyOf(set)]; ok {
		return id
	}
	ranges := charset.Ranges(set)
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
	b.byKey[analysis.KeyOf(set)] = id
	return id
}

func (b *builder) add(set charset.Set) SetID {
	b.sets = append(b.sets, set)
	b.ranges += len(charset.Ranges(set))
	if b.ranges > b.budget.ranges || len(b.sets) > b.budget.sets {
		b.giveUp()
	}
	return SetID(len(b.sets) - 1)
}

// node emits n followed by next, and returns the entry.
func (b *builder) node(n *parse.Node, next PC) PC {
	b.work++
	if b.failed || b.work > 8*b.budget.insts {
		return b.giveUp()
	}
	switch n.Op {
	case parse.OpEmpty:
		return next
	case parse.OpUnset:
		for _, g := range n.Refs {
			next = b.slot(Clear, 2*g, b.slot(Clear, 2*g+1, next))
		}
		return next
	case parse.OpFail:
		return AtFail
	case parse.OpLiteral:
		return b.literal(n, next)
	case parse.OpClass:
		return b.emit(Char, b.set(n.Set), next)
	case parse.OpConcat:
		for i := range n.Sub {
			if !b.backward {
				i = len(n.Sub) - 1 - i
			}
			next = b.node(n.Sub[i], next)
		}
		return next
	case parse.OpBack, parse.OpBackward:
		return b.node(n.Sub[0], next) // only the program of a table comes to one
	case parse.OpAlternate:
		return b.either(n.Sub, next, b.node)
	case parse.OpCapture:
		return b.slot(Save, 2*n.Group, b.node(n.Sub[0], b.slot(Save, 2*n.Group+1, next)))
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
		if n.Group == 0 || b.capturing {
			return b.giveUp()
		}
		return b.inline(b.group(n.Group).Node, next)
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

// literal emits the characters of n, from the last that is read.
func (b *builder) literal(n *parse.Node, next PC) PC {
	for text := n.Text; text != "" && !b.failed; {
		c, size := b.LastChar(text)
		rest := text[:len(text)-size]
		if b.backward {
			c, size = b.FirstChar(text)
			rest = text[size:]
		}
		next, text = b.emit(Char, b.char(c, n.Fold), next), rest
	}
	return next
}

func (b *builder) either(branches []*parse.Node, next PC, build func(*parse.Node, PC) PC) PC {
	entry := AtFail
	for _, branch := range slices.Backward(branches) {
		if at := build(branch, next); entry == AtFail {
			entry = at
		} else {
			entry = b.fork(Split, at, entry)
		}
	}
	return entry
}

// bare strips the nodes that do not affect what n matches.
func (b *builder) bare(n *parse.Node) *parse.Node {
	for n.Op == parse.OpCapture && !b.capturing || n.Op == parse.OpBack || n.Op == parse.OpBackward || n.Op == parse.OpConcat && len(n.Sub) == 1 {
		n = n.Sub[0]
	}
	return n
}

// oneChar returns the set that n matches, if n is a test of one character.
func (b *builder) oneChar(n *parse.Node) (SetID, bool) {
	set, ok := b.OneChar(b.bare(n))
	if !ok {
		return 0, false
	}
	return b.set(set), true
}

func (b *builder) group(number int32) *analysis.Group {
	if b.groups == nil {
		b.groups = analysis.NewSurvey(b.tree).Groups
	}
	return &b.groups[number]
}

// inline emits a copy of a group, for a call or a backreference.
func (b *builder) inline(group *parse.Node, next PC) PC {
	if group == nil {
		return AtFail // it was in a lookaround that sets no group
	}
	if len(b.inlining) == maxInlining || slices.Contains(b.inlining, group) {
		return b.giveUp()
	}
	b.inlining = append(b.inlining, group)
	entry := b.node(group, next)
	b.inlining = b.inlining[:len(b.inlining)-1]
	return entry
}

// backref emits whatever the groups referred to can match.
func (b *builder) backref(n *parse.Node, next PC) PC {
	if n.Fold != nil || b.capturing || b.tabulating {
		return b.giveUp()
	}
	entry := AtFail
	if n.Mode == parse.UnsetMatches {
		entry = next
	}
	was := b.echoing
	b.exact, b.echoing = false, true
	for _, number := range n.Refs {
		g := b.group(number)
		entry = b.fork(Split, b.either(append([]*parse.Node{g.Node}, g.Twins...), next, b.inline), entry)
	}
	b.echoing = was
	return entry
}
