package compile

import (
	"unicode/utf8"

	"github.com/regex/regex/internal/core/search"
	"github.com/regex/regex/parse"
)

// An opSet is a set of parse.Ops.
type opSet uint64

const (
	// cuttingOps are the verbs that steer backtracking.
	cuttingOps opSet = 1<<parse.OpAccept | 1<<parse.OpCommit | 1<<parse.OpPrune | 1<<parse.OpSkip | 1<<parse.OpThen
	// visibleOps have an effect even on a path that fails.
	visibleOps = cuttingOps | 1<<parse.OpMark | 1<<parse.OpCallout
	// writingOps set registers that outlive an atomic group.
	writingOps = visibleOps | 1<<parse.OpCapture | 1<<parse.OpUnset | 1<<parse.OpKeep | 1<<parse.OpCall |
		1<<parse.OpScanSubstring | 1<<parse.OpBalance
	// searchStartOp stands for \G, which is no Op of its own.
	searchStartOp opSet = 1 << 63
)

func (s opSet) has(op parse.Op) bool { return s&(1<<op) != 0 }

// A survey holds the facts about a pattern that no single node shows.
type survey struct {
	opSet
	tree   *parse.Tree
	groups []group
	nodes  int

	// valued has the nodes for which the memo is keyed by the values of groups,
	// even if a rewrite leaves them out.
	valued []*parse.Node
	// nested has the groups that are inside another with their number.
	nested map[*parse.Node]bool

	anchorFlags search.Flags // that bear on an anchor of the pattern

	returns      bool // a call returns captures
	callsKeep    bool // the calls keep theirs
	lineStart    bool // the pattern has a multiline ^
	keepsInLook  bool // a lookaround has \K
	marks        bool // a verb has a name
	irregular    bool // a lookaround or an atomic part is not plainly about one character
	lookbehinds  int  // the sum of their lengths
	stepsBack    int  // the same, for those that are matched forwards
	farthestBack int  // the length of the longest OpBackward

	where
	open []int32 // the groups that a walk is inside of
}

// where says what else a walk is inside of.
type where struct {
	repeat, look bool
	backward     bool // innermost
	farBehind    bool // a part that is matched backwards, at any depth
}

// A group is what the survey knows of one group number.
type group struct {
	node   *parse.Node // the first with this number
	last   int32       // the highest number inside node
	shared bool        // a branch reset gives the number to several

	tested bool // a condition asks whether it is set
	read   bool // the pattern uses its text
	early  bool // one of those may happen before the group has closed

	popped, transferred bool // an OpBalance takes captures from it, or gives it some
	nested              bool // in another with the same number
	repeats, backward   bool // where it stands

	// buffered says that the group's old value must stay whole until the new
	// one is: something inside it may read it, or leave without closing it.
	buffered bool

	minLength int
	progress  progress // of working out minLength
}

type progress uint8

const (
	notStarted progress = iota
	started
	finished
)

func (g *group) observed() bool { return g.tested || g.read }

func newSurvey(tree *parse.Tree) *survey {
	s := &survey{tree: tree, groups: make([]group, tree.Groups+1)}
	s.groups[0] = group{node: tree.Root, last: int32(tree.Groups)}
	s.backward = tree.Flags&parse.RightToLeft != 0
	s.walk(tree.Root)
	for i := range s.groups[1:] {
		g := &s.groups[i+1]
		g.read = g.read || s.has(parse.OpCallout)
	}
	for n := range s.nested {
		if s.groups[n.Group].observed() {
			s.valued = append(s.valued, n)
		}
	}
	return s
}

func (s *survey) walk(n *parse.Node) (last int32) {
	s.nodes++
	s.opSet |= 1 << n.Op
	outer := s.where
	s.marks = s.marks || visibleOps.has(n.Op) && n.Text != ""
	s.look = s.look || n.Op == parse.OpLookahead || n.Op == parse.OpLookbehind || n.Op == parse.OpScanSubstring
	s.keepsInLook = s.keepsInLook || s.look && n.Op == parse.OpKeep
	s.irregular = s.irregular || isIrregular(n)
	for _, number := range n.Refs {
		g := &s.groups[number]
		g.early = g.early || g.node == nil || g.progress == started
	}
	switch n.Op {
	case parse.OpCapture:
		return s.walkGroup(n)
	case parse.OpIsSet:
		for _, g := range n.Refs {
			s.groups[g].tested = true
		}
	case parse.OpBalance:
		s.groups[n.Refs[0]].tested, s.groups[n.Refs[0]].popped, s.groups[n.Refs[0]].buffered = true, true, true
		if g := &s.groups[n.Group]; n.Group != 0 {
			g.shared, g.transferred = true, true
		}
	case parse.OpBackref, parse.OpScanSubstring, parse.OpCall:
		s.returns = s.returns || n.Op == parse.OpCall && len(n.Refs) > 0
		s.callsKeep = s.callsKeep || n.Mode == parse.KeepsCaptures
		for _, g := range n.Refs {
			s.groups[g].read = true
			s.groups[g].buffered = s.groups[g].buffered || s.groups[g].progress == started
		}
	case parse.OpRepeat:
		s.repeat = s.repeat || n.Max != 1
	case parse.OpLookahead:
		s.backward = false
	case parse.OpBack:
		s.lookbehinds, s.backward = min(s.lookbehinds+int(n.Max), maxLength), false
		s.stepsBack = min(s.stepsBack+int(n.Max), maxLength)
	case parse.OpBackward:
		longest := s.longest(n.Sub[0], 1)
		s.lookbehinds, s.farthestBack = min(s.lookbehinds+longest, maxLength), max(s.farthestBack, longest)
		s.backward, s.farBehind = true, true
	case parse.OpAnchor:
		s.walkAnchor(n)
	}
	if n.Op == parse.OpCallout || n.Op == parse.OpAccept || len(n.Refs) > 0 && n.Op != parse.OpIsSet && n.Op != parse.OpInCall && n.Op != parse.OpUnset {
		s.valued = append(s.valued, n)
	}
	if n.Op == parse.OpCall || n.Op == parse.OpCallout || n.Op == parse.OpUnset || n.Op == parse.OpAccept && n.Mode == parse.LeaveOpen {
		for _, g := range s.open {
			s.groups[g].buffered = true
		}
	}
	for _, sub := range n.Sub {
		last = max(last, s.walk(sub))
	}
	s.where = outer
	return last
}

func isIrregular(n *parse.Node) bool {
	if n.Op != parse.OpLookahead && n.Op != parse.OpLookbehind && n.Op != parse.OpAtomic && (n.Op != parse.OpRepeat || n.Greed != parse.Possessive) {
		return false
	}
	body := n.Sub[0]
	if body.Op == parse.OpBack || body.Op == parse.OpRepeat && n.Op == parse.OpAtomic {
		body = body.Sub[0]
	}
	return body.Op != parse.OpClass && (body.Op != parse.OpLiteral || len(body.Text) > utf8.UTFMax)
}

func (s *survey) walkAnchor(n *parse.Node) {
	s.anchorFlags |= anchorFlags[n.Anchor]
	s.lineStart = s.lineStart || n.Anchor == parse.AtLineStart || n.Anchor == parse.AtAnyLineStart
	if n.Anchor == parse.AtSearchStart {
		s.opSet |= searchStartOp
		if s.farBehind || s.tree.Flags&parse.RightToLeft != 0 && !s.backward {
			s.valued = append(s.valued, n) // any state may depend on where the search began
		}
	}
}

func (s *survey) walkGroup(n *parse.Node) (last int32) {
	g := &s.groups[n.Group]
	if g.node != nil {
		g.shared = true
	} else {
		g.node = n
	}
	g.repeats, g.backward = g.repeats || s.repeat, g.backward || s.backward
	outer := g.progress
	if outer == started {
		if s.nested == nil {
			s.nested = map[*parse.Node]bool{}
		}
		g.nested, s.nested[n] = true, true
	}
	g.progress = started
	s.open = append(s.open, n.Group)
	last = max(n.Group, s.walk(n.Sub[0]))
	s.open = s.open[:len(s.open)-1]
	g.progress = outer
	g.last = max(g.last, last)
	return last
}

// body returns what a call to group number g matches.
func (s *survey) body(g int32) *parse.Node {
	if g == 0 {
		return s.tree.Root
	}
	return s.groups[g].node.Sub[0]
}

// nearStart returns bytecode.Traits' NearStart. A part that is matched backwards does
// not count: \G inside one keeps searches from sharing the memo at all.
func (s *survey) nearStart() int {
	if s.opSet&searchStartOp == 0 || !s.has(parse.OpBack) {
		return 0
	}
	return s.stepsBack + 1
}

// maxCallNesting is how far calls are followed from group to group.
const maxCallNesting = 50

// hasEmptyLoop reports whether an unbounded repeat has a body that can match
// nothing. The pattern must be a regular one.
func (s *survey) hasEmptyLoop() bool {
	found := false
	var nullable func(n *parse.Node) bool
	nullable = func(n *parse.Node) bool {
		all, some := true, false
		for _, sub := range n.Sub {
			empty := nullable(sub)
			all, some = all && empty, some || empty
		}
		switch n.Op {
		case parse.OpLiteral, parse.OpClass, parse.OpFail:
			return false
		case parse.OpAlternate:
			return some
		case parse.OpRepeat:
			found = found || all && n.Max == parse.Unbounded
			return all || n.Min == 0
		}
		return all
	}
	nullable(s.tree.Root)
	return found
}
