package compile

import (
	"slices"

	"github.com/regex/regex/internal/analysis"
	"github.com/regex/regex/internal/core/meter"
	"github.com/regex/regex/internal/core/search"
	"github.com/regex/regex/internal/program"
	"github.com/regex/regex/parse"
)

// when returns bits if on is set, and otherwise none.
func when[Bits program.Options | program.Engines | search.Flags](on bool, bits Bits) Bits {
	if on {
		return bits
	}
	return 0
}

func (c *compiler) options() program.Options {
	s, flags, has := c.survey, c.tree.Flags, c.passes.has
	contained := !s.KeepsInLook && !(s.Has(parse.OpKeep) && s.Has(parse.OpCall)) && !c.traits.RightToLeft && !c.traits.SplitsChars
	return when(flags&parse.Anchored != 0, program.Anchored) |
		when(flags&parse.FirstLine != 0 && !c.traits.RightToLeft, program.FirstLine) |
		when(flags&parse.AllowLookaroundKeep != 0, program.KeepOutside) |
		when(s.Has(parse.OpKeep), program.Keeps) |
		when(contained, program.Contained) |
		when(c.isLarge(), program.Large) |
		when(!has(deferPlan), program.AlwaysScan) |
		when(c.simulates() && !has(deferSimulation), program.AlwaysSimulate) |
		when(has(memoize) && !has(deferMemo), program.AlwaysMemoize) |
		when(has(nativeCode) && !has(deferNative), program.AlwaysTranslate) |
		when(c.mayTabulate() && !has(deferTables), program.AlwaysTabulate) |
		when(!has(deferBatches), program.AlwaysBatch)
}

// simulates reports whether the pattern may be one for the PikeVM.
func (c *compiler) simulates() bool {
	const regular = 1<<parse.OpEmpty | 1<<parse.OpLiteral | 1<<parse.OpClass | 1<<parse.OpAnchor | 1<<parse.OpConcat |
		1<<parse.OpAlternate | 1<<parse.OpRepeat | 1<<parse.OpCapture | 1<<parse.OpUnset | 1<<parse.OpFail | analysis.Anchors |
		1<<parse.OpLookahead | 1<<parse.OpLookbehind | 1<<parse.OpBack | 1<<parse.OpAtomic // some of these are
	return c.passes.has(simulation) && (c.survey.Ops&^regular == 0 && !c.survey.Irregular || c.passes.has(readsTables))
}

// engines returns those that p may have without a plan. Its options and flags are set.
func (c *compiler) engines(p *program.Program) program.Engines {
	has := c.passes.has
	translates := has(nativeCode) && !p.Has(program.AlwaysMemoize)
	plain := p.Has(program.Contained) && !p.Has(program.FirstLine)
	return when(has(automata) && !c.traits.SplitsChars, program.DFA) |
		when(translates, program.Native) |
		when(has(memoize), program.Memo) |
		when(c.simulates(), program.PikeVM) |
		when(c.mayTabulate(), program.Tables) |
		when(translates && has(nativeFrames) && p.Flags == 0, program.Frame) |
		when(has(batches) && plain && p.Flags&^search.LimitsMemory == 0, program.Batch) |
		when(has(tries) && plain && p.Flags == 0 && !p.Has(program.AlwaysSimulate|program.AlwaysTabulate), program.Try)
}

// ignoredFlags returns those of a search that make no difference to the pattern.
func (c *compiler) ignoredFlags() search.Flags {
	s, heeded := c.survey, search.Flags(0)
	for anchor, flag := range anchorFlags {
		heeded |= when(s.HasAnchor(parse.Anchor(anchor)), flag)
	}
	return (search.Unanchors|search.NotBOL|search.NotEOL)&^heeded |
		when(!slices.ContainsFunc(s.Groups, func(g analysis.Group) bool { return g.Repeats || g.Shared }), search.History) |
		when(!s.Marks, search.Marks) |
		when(!s.Has(parse.OpCallout), search.Callouts) |
		when(!c.UTF, search.Rejects|search.Skips)
}

func searchFlags(tree *parse.Tree) search.Flags {
	return when(tree.Flags&parse.EndAnchored != 0, search.EndAnchored) |
		when(tree.NotEmpty, search.NotEmpty) |
		when(tree.NotEmptyAtStart, search.NotEmptyAtStart) |
		search.LimitFlags(tree.StepLimit != parse.Unbounded, tree.MemoryLimit != parse.Unbounded || tree.DepthLimit != parse.Unbounded)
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
	return c.survey.Nodes > maxNodes || writtenOut(c.tree.Root) > maxWrittenOut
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
	return min(size, analysis.MaxLength)
}

// stepsPlainly returns bytecode.Starts' StepsPlainly.
func (c *compiler) stepsPlainly() bool {
	return c.minLength == 0 && c.survey.IgnoresOrigin() && !c.survey.Has(parse.OpKeep) && !c.traits.SkipCRLF
}
