package compile

import (
	"cmp"
	"slices"

	"github.com/regex/regex/internal/analysis"
	"github.com/regex/regex/parse"
)

// A search takes linear time if the memo tells a bounded number of states apart
// at each position, and never has to forget. These are the bounds.
const (
	maxCounterStates = 1 << 16 // the product of the counts of nested repeats
	maxTestedGroups  = 8       // each doubles the states
)

// An obstacleFinder collects the constructs that break those conditions.
type obstacleFinder struct {
	found    []*parse.Node
	hardIfs  bool // a condition on a group is one
	hardCuts bool // so is a verb, since the text that it cuts off may be searched again
	inLook   bool
	counters int64
}

func (c *compiler) obstacles(l *lowering) []*parse.Node {
	tested := 0
	for i := range c.survey.Groups {
		if c.survey.Groups[i].Tested {
			tested++
		}
	}
	f := obstacleFinder{found: slices.Clone(c.survey.Valued), hardIfs: tested > maxTestedGroups || c.survey.Has(parse.OpCall), counters: 1}
	f.hardCuts = c.tree.Flags&parse.Longest != 0 || c.tree.Restarts && (c.minLength == 0 || c.survey.Has(parse.OpKeep))
	f.walk(l.root)
	slices.SortFunc(f.found, func(a, b *parse.Node) int { return cmp.Compare(a.Pos, b.Pos) })
	return slices.Compact(f.found)
}

// promises returns bytecode.Traits' Linear and SharesMemo.
func (c *compiler) promises(obstacles []*parse.Node) (linear, sharesMemo bool) {
	// The keys of a state have all that these depend on, though they have no bound.
	const keyed analysis.Ops = 1<<parse.OpBackref | 1<<parse.OpIsSet | 1<<parse.OpRepeat | 1<<parse.OpCall | 1<<parse.OpScriptRun | 1<<parse.OpBalance
	if len(obstacles) == 0 {
		return c.passes.has(memoize), true
	}
	return false, c.survey.Ops&analysis.Visible == 0 && !slices.ContainsFunc(obstacles, func(n *parse.Node) bool { return !keyed.Has(n.Op) })
}

func (f *obstacleFinder) walk(e *expr) {
	inLook, counters := f.inLook, f.counters
	blocks := false
	switch e.Op {
	case parse.OpCall, parse.OpScriptRun, parse.OpPrune, parse.OpThen:
		blocks = true
	case parse.OpIsSet:
		blocks = f.hardIfs
	case parse.OpBack:
		blocks = hasManyStarts(e.Node)
	case parse.OpKeep:
		blocks = f.inLook
	case parse.OpCommit:
		blocks = f.inLook || f.hardCuts
	case parse.OpSkip:
		blocks = f.inLook || f.hardCuts || e.Text != ""
	case parse.OpLookahead, parse.OpLookbehind:
		blocks, f.inLook = e.Mode == parse.NonAtomic, true
	case parse.OpRepeat:
		f.counters *= int64(max(e.Min, e.Max, 1))
		blocks = f.counters > maxCounterStates
		if blocks {
			f.counters = 1
		}
	}
	if blocks {
		f.found = append(f.found, e.Node)
	}
	for _, sub := range e.sub {
		f.walk(sub)
	}
	f.inLook, f.counters = inLook, counters
}
