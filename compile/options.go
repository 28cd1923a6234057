package compile

import (
	"slices"

	"github.com/regex/regex/internal/core/meter"
	"github.com/regex/regex/internal/core/search"
	"github.com/regex/regex/internal/program"
	"github.com/regex/regex/parse"
)

// options returns those of a pattern that took the given work to compile.
func (c *compiler) options(work int) (o program.Options) {
	const regular = 1<<parse.OpEmpty | 1<<parse.OpLiteral | 1<<parse.OpClass | 1<<parse.OpAnchor | 1<<parse.OpConcat |
		1<<parse.OpAlternate | 1<<parse.OpRepeat | 1<<parse.OpCapture | 1<<parse.OpUnset | 1<<parse.OpFail | searchStartOp |
		1<<parse.OpLookahead | 1<<parse.OpLookbehind | 1<<parse.OpBack | 1<<parse.OpAtomic // some of these are
	s, flags, has := c.survey, c.tree.Flags, (c.passes &^ unaffordable(work)).has
	simulates := has(simulation) && s.opSet&^regular == 0 && !s.irregular && !c.traits.RightToLeft
	for _, option := range [...]struct {
		program.Options
		on bool
	}{
		{program.Anchored, flags&parse.Anchored != 0},
		{program.FirstLine, flags&parse.FirstLine != 0 && !c.traits.RightToLeft},
		{program.KeepOutside, flags&parse.AllowLookaroundKeep != 0},
		{program.Marks, s.marks},
		{program.Keeps, s.has(parse.OpKeep)},
		{program.Callouts, s.has(parse.OpCallout)},
		{program.Steady, !s.keepsInLook && !(s.has(parse.OpKeep) && s.has(parse.OpCall)) && !c.traits.RightToLeft && !c.traits.SplitsChars},
		{program.Chains, flags&parse.Anchored != 0 || s.opSet&searchStartOp != 0},
		{program.Recaptures, slices.ContainsFunc(s.groups, func(g group) bool { return g.repeats || g.shared })},
		{program.Large, c.isLarge()},
		{program.MayScan, has(automata) && !c.traits.SplitsChars},
		{program.MaySimulate, simulates},
		{program.MayMemoize, has(memoize)},
		{program.MayTranslate, has(nativeCode)},
		{program.AlwaysScan, !has(deferPlan)},
		{program.AlwaysSimulate, simulates && !has(deferSimulation)},
		{program.AlwaysMemoize, has(memoize) && !has(deferMemo)},
		{program.AlwaysTranslate, has(nativeCode) && !has(deferNative)},
	} {
		if option.on {
			o |= option.Options
		}
	}
	return o
}

func searchFlags(tree *parse.Tree) (flags search.Flags) {
	if tree.Flags&parse.EndAnchored != 0 {
		flags |= search.EndAnchored
	}
	if tree.NotEmpty {
		flags |= search.NotEmpty
	}
	if tree.NotEmptyAtStart {
		flags |= search.NotEmptyAtStart
	}
	return flags
}

func ownLimits(tree *parse.Tree) *meter.Limits {
	if tree.StepLimit == parse.Unbounded && tree.MemoryLimit == parse.Unbounded && tree.DepthLimit == parse.Unbounded {
		return nil
	}
	return &meter.Limits{Steps: tree.StepLimit, Memory: tree.MemoryLimit, Depth: tree.DepthLimit}
}

// isLarge reports whether the accelerators must not be built during a search. A
// context cannot interrupt that, so it must take no more than a few milliseconds.
func (c *compiler) isLarge() bool {
	const maxNodes, maxWrittenOut = 1500, 15_000
	return c.survey.nodes > maxNodes || writtenOut(c.tree.Root) > maxWrittenOut
}

// writtenOut returns the size that n would have without counted repeats.
func writtenOut(n *parse.Node) int64 {
	size := int64(1 + len(n.Text))
	for _, sub := range n.Sub {
		size += writtenOut(sub)
	}
	if n.Op == parse.OpRepeat {
		size *= int64(max(n.Min, n.Max, 1))
	}
	return min(size, maxLength)
}
