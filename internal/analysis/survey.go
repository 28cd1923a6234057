package analysis

import (
	"unicode/utf8"

	"github.com/regex/regex/parse"
)

// A Survey holds the facts about a pattern that no single node shows. One walk finds
// its fields, and its methods find the facts that fewer callers need. It is not safe
// for concurrent use.
type Survey struct {
	Ops // of all its nodes
	Chars
	Tree   *parse.Tree
	Groups []Group // by number
	Nodes  int

	// Valued has the nodes, such as backreferences, whose outcome depends on where groups
	// or the search began and ended. The memo has to be keyed by those offsets, even if a
	// rewrite leaves the nodes out.
	Valued []*parse.Node
	// Nested has the groups that are inside another with their number.
	Nested map[*parse.Node]bool

	Returns      bool // a call returns captures
	CallsKeep    bool // the calls keep theirs
	KeepsInLook  bool // a lookaround has \K
	Marks        bool // a verb has a name
	Irregular    bool // a lookaround or an atomic part is not plainly about one character
	FarthestBack int  // the length of the longest OpBackward
	lookbehinds  int  // the sum of the lengths of all lookbehinds
	stepsBack    int  // the same, for those that are matched forwards

	where
	open []int32 // the groups that a walk is inside of
}

// where says what else a walk is inside of.
type where struct {
	repeat, look bool
	backward     bool // innermost
	farBehind    bool // a part that is matched backwards, at any depth
}

// A Group is what is known of one group number.
type Group struct {
	Node   *parse.Node   // the first with this number, which calls go to; nil if a lookaround table has replaced it
	Twins  []*parse.Node // the others
	Last   int32         // the highest number inside Node
	Shared bool          // a branch reset gives the number to several, or an OpBalance sets it

	Tested bool // a condition asks whether it is set
	Read   bool // the pattern uses its text
	Early  bool // one of those may happen before the group has closed

	Popped, Transferred bool // an OpBalance takes captures from it, or gives it some
	Nested              bool // in another with the same number
	Repeats, Backward   bool // it stands in a repeat, or in a part that is matched backwards

	// Buffered says that the group's old value must stay whole until the new
	// one is: something inside it may read it, or leave without closing it.
	Buffered bool

	entered, measured bool // a walk is inside it; minLength is known
	minLength         int
}

// Observed reports whether the group can change what the pattern matches.
func (g *Group) Observed() bool { return g.Tested || g.Read }

// NewSurvey surveys a pattern. The Survey's Tree may be a copy with more options set.
func NewSurvey(tree *parse.Tree) *Survey {
	s := &Survey{Chars: CharsOf(tree), Tree: withLineStartRule(tree), Groups: make([]Group, tree.Groups+1)}
	s.Groups[0] = Group{Node: tree.Root, Last: int32(tree.Groups)}
	s.backward = tree.Flags&parse.RightToLeft != 0
	s.walk(tree.Root)
	for i := range s.Groups[1:] {
		g := &s.Groups[i+1]
		g.Read = g.Read || s.Has(parse.OpCallout)
	}
	for n := range s.Nested {
		if s.Groups[n.Group].Observed() {
			s.Valued = append(s.Valued, n)
		}
	}
	return s
}

func (s *Survey) walk(n *parse.Node) (last int32) {
	s.Nodes++
	s.Ops |= OpsOf(n)
	outer := s.where
	s.Marks = s.Marks || Visible.Has(n.Op) && n.Text != ""
	s.look = s.look || n.Op == parse.OpLookahead || n.Op == parse.OpLookbehind || n.Op == parse.OpScanSubstring
	s.KeepsInLook = s.KeepsInLook || s.look && n.Op == parse.OpKeep
	s.Irregular = s.Irregular || isIrregular(n)
	for _, number := range n.Refs {
		g := &s.Groups[number]
		g.Early = g.Early || g.Node == nil || g.entered
	}
	switch n.Op {
	case parse.OpCapture:
		return s.walkGroup(n)
	case parse.OpIsSet:
		for _, g := range n.Refs {
			s.Groups[g].Tested = true
		}
	case parse.OpBalance:
		s.Groups[n.Refs[0]].Tested, s.Groups[n.Refs[0]].Popped, s.Groups[n.Refs[0]].Buffered = true, true, true
		if n.Group != 0 {
			s.Groups[n.Group].Shared, s.Groups[n.Group].Transferred = true, true
		}
	case parse.OpBackref, parse.OpScanSubstring, parse.OpCall:
		s.Returns = s.Returns || n.Op == parse.OpCall && len(n.Refs) > 0
		s.CallsKeep = s.CallsKeep || n.Mode == parse.KeepsCaptures
		for _, g := range n.Refs {
			s.Groups[g].Read = true
			s.Groups[g].Buffered = s.Groups[g].Buffered || s.Groups[g].entered
		}
	case parse.OpRepeat:
		s.repeat = s.repeat || n.Max != 1
	case parse.OpLookahead:
		s.backward = false
	case parse.OpBack:
		s.lookbehinds, s.backward = min(s.lookbehinds+farthest(n), MaxLength), false
		s.stepsBack = min(s.stepsBack+farthest(n), MaxLength)
	case parse.OpBackward:
		longest := s.Longest(n.Sub[0], 1)
		s.lookbehinds, s.FarthestBack = min(s.lookbehinds+longest, MaxLength), max(s.FarthestBack, longest)
		s.backward, s.farBehind = true, true
	case parse.OpAnchor:
		if n.Anchor == parse.AtSearchStart && (s.farBehind || s.Tree.Flags&parse.RightToLeft != 0 && !s.backward) {
			s.Valued = append(s.Valued, n) // any state may depend on where the search began
		}
	}
	if n.Op == parse.OpCallout || n.Op == parse.OpAccept || len(n.Refs) > 0 && n.Op != parse.OpIsSet && n.Op != parse.OpInCall && n.Op != parse.OpUnset {
		s.Valued = append(s.Valued, n)
	}
	if n.Op == parse.OpCall || n.Op == parse.OpCallout || n.Op == parse.OpUnset || n.Op == parse.OpAccept && n.Mode == parse.LeaveOpen {
		for _, g := range s.open {
			s.Groups[g].Buffered = true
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

func (s *Survey) walkGroup(n *parse.Node) (last int32) {
	g := &s.Groups[n.Group]
	if g.Node != nil {
		g.Shared, g.Twins = true, append(g.Twins, n)
	} else {
		g.Node = n
	}
	g.Repeats, g.Backward = g.Repeats || s.repeat, g.Backward || s.backward
	outer := g.entered
	if outer {
		if s.Nested == nil {
			s.Nested = map[*parse.Node]bool{}
		}
		g.Nested, s.Nested[n] = true, true
	}
	g.entered = true
	s.open = append(s.open, n.Group)
	last = max(n.Group, s.walk(n.Sub[0]))
	s.open = s.open[:len(s.open)-1]
	g.entered = outer
	g.Last = max(g.Last, last)
	return last
}

// Body returns what a call to group number g matches.
func (s *Survey) Body(g int32) *parse.Node {
	if g == 0 {
		return s.Tree.Root
	}
	return s.Groups[g].Node.Sub[0]
}

// NearStart returns bytecode.Traits' NearStart. A part that is matched backwards does
// not count: \G inside one keeps searches from sharing the memo at all.
func (s *Survey) NearStart() int {
	if s.Ops&SearchStart == 0 || !s.Has(parse.OpBack) {
		return 0
	}
	return s.stepsBack + 1
}

// MaxCallNesting is how far calls are followed from group to group.
const MaxCallNesting = 50

// Skippable returns a pattern without verbs and callouts, such that an attempt at which it
// does not match fails without a trace, or nil. That does not hold for partial matching.
func (s *Survey) Skippable() *Survey {
	switch {
	case s.Ops&Visible == 0:
		return s
	case s.Has(parse.OpCall) || s.Has(parse.OpCallout) || s.Has(parse.OpBackref):
		return nil
	}
	// \K tells the accelerators that what they find is not the match itself.
	opening := *s.Tree
	head, _ := UpTo(s.Tree.Root, Visible)
	opening.Root = &parse.Node{Op: parse.OpConcat, Sub: []*parse.Node{head, {Op: parse.OpKeep}}}
	opening.Flags &^= parse.EndAnchored
	return NewSurvey(&opening)
}

// UpTo returns what n must match before it can come to one of some verbs, and whether it
// has any.
func UpTo(n *parse.Node, verbs Ops) (head *parse.Node, cut bool) {
	subs, cut := make([]*parse.Node, 0, len(n.Sub)), verbs.Has(n.Op)
	for _, sub := range n.Sub {
		head, ends := UpTo(sub, verbs)
		subs, cut = append(subs, head), cut || ends
		if cut && n.Op != parse.OpAlternate {
			break
		}
	}
	switch {
	case !cut:
		return n, false
	case n.Op == parse.OpAlternate:
		return &parse.Node{Op: parse.OpAlternate, Sub: subs}, true
	case n.Op == parse.OpConcat || n.Op == parse.OpCapture || n.Op == parse.OpAtomic || n.Op == parse.OpRepeat && n.Min > 0:
		return &parse.Node{Op: parse.OpConcat, Sub: subs}, true
	}
	return &parse.Node{Op: parse.OpEmpty}, true
}
