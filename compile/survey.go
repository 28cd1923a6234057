package compile

import "github.com/regex/regex/parse"

// An opSet is a set of parse.Ops.
type opSet uint64

const (
	// cuttingOps are the verbs that steer backtracking.
	cuttingOps opSet = 1<<parse.OpAccept | 1<<parse.OpCommit | 1<<parse.OpPrune | 1<<parse.OpSkip | 1<<parse.OpThen
	// visibleOps have an effect even on a path that fails.
	visibleOps = cuttingOps | 1<<parse.OpMark | 1<<parse.OpCallout
	// writingOps set registers that outlive an atomic group.
	writingOps = visibleOps | 1<<parse.OpCapture | 1<<parse.OpUnset | 1<<parse.OpKeep | 1<<parse.OpCall |
		1<<parse.OpScanSubstring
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

	returns     bool    // a call returns captures
	searchStart bool    // the pattern has \G
	lineStart   bool    // or a multiline ^
	lookbehinds int     // the sum of their lengths
	open        []int32 // the groups that a walk is inside of
}

// A group is what the survey knows of one group number.
type group struct {
	node   *parse.Node // the first with this number
	last   int32       // the highest number inside node
	shared bool        // a branch reset gives the number to several

	tested bool // a condition asks whether it is set
	read   bool // the pattern uses its text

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
	s.walk(tree.Root)
	for i := range s.groups[1:] {
		g := &s.groups[i+1]
		g.read = g.read || s.has(parse.OpCallout)
	}
	return s
}

func (s *survey) walk(n *parse.Node) (last int32) {
	s.nodes++
	s.opSet |= 1 << n.Op
	switch n.Op {
	case parse.OpCapture:
		return s.walkGroup(n)
	case parse.OpIsSet:
		for _, g := range n.Refs {
			s.groups[g].tested = true
		}
	case parse.OpBackref, parse.OpScanSubstring, parse.OpCall:
		s.returns = s.returns || n.Op == parse.OpCall && len(n.Refs) > 0
		for _, g := range n.Refs {
			s.groups[g].read = true
			s.groups[g].buffered = s.groups[g].buffered || s.groups[g].progress == started
		}
	case parse.OpBack:
		s.lookbehinds = min(s.lookbehinds+int(n.Max), maxLength)
	case parse.OpAnchor:
		s.searchStart = s.searchStart || n.Anchor == parse.AtSearchStart
		s.lineStart = s.lineStart || n.Anchor == parse.AtLineStart || n.Anchor == parse.AtAnyLineStart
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
	return last
}

func (s *survey) walkGroup(n *parse.Node) (last int32) {
	g := &s.groups[n.Group]
	if g.shared = g.node != nil; !g.shared {
		g.node = n
	}
	g.progress = started
	s.open = append(s.open, n.Group)
	last = max(n.Group, s.walk(n.Sub[0]))
	s.open = s.open[:len(s.open)-1]
	g.progress = notStarted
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

func (s *survey) looksAtStart() bool { return s.searchStart && s.has(parse.OpLookbehind) }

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
