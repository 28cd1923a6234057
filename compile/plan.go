package compile

import (
	"fmt"
	"strings"
	"sync"

	"github.com/regex/regex/internal/bytecode"
	"github.com/regex/regex/internal/dfa"
	"github.com/regex/regex/internal/prefilter"
	"github.com/regex/regex/parse"
)

// canDeferPlan reports whether the accelerators can be built during a search. A
// context cannot interrupt that, so it must take no more than a few milliseconds.
func (c *compiler) canDeferPlan() bool {
	const maxNodes, maxWrittenOut = 1500, 15_000
	return c.passes.has(deferPlan) && c.survey.nodes <= maxNodes && writtenOut(c.tree.Root) <= maxWrittenOut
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

// plan chooses the accelerators for a pattern that took the given work to
// compile. The VM drops any that does not pay on the subjects that it meets.
func (c *compiler) plan(starts *bytecode.Starts, work int) *bytecode.Plan {
	plan := &bytecode.Plan{Automaton: func() *dfa.Automaton { return nil }}
	if c.survey.opSet&visibleOps != 0 {
		return plan // an attempt that fails can still change the result
	}
	if c.passes.has(automata) && work <= maxAutomatonWork {
		plan.Automaton = sync.OnceValue(func() *dfa.Automaton { return dfa.New(c.tree) })
	}
	if c.passes.has(prefilters) && work <= maxFilterWork && !c.survey.has(parse.OpByte) {
		plan.Filter = prefilter.New(c.tree)
	}
	if f := plan.Filter; f != nil {
		// A pattern with one attempt mostly fails it sooner than a scan could tell.
		const rare, automatonCost, windowCost = 1e-4, 2, 30
		if starts.Anchored && (f.Prefix() || f.Rate() > rare) || f.Cost()+windowCost*f.Rate() > automatonCost && isExact(plan.Automaton()) {
			plan.Filter = nil
		} else if f.Rate() <= rare && !starts.Anchored {
			plan.Sieve = f
		}
	}
	return plan
}

func isExact(a *dfa.Automaton) bool { return a != nil && a.Exact() }

func describePlan(p *bytecode.Program) string {
	var b strings.Builder
	plan, starts := p.Plan(), &p.Code(0, nil).Starts
	if starts.MinBytes > 0 {
		fmt.Fprintf(&b, "make no attempt on fewer than %d bytes\n", starts.MinBytes)
	}
	if plan.Filter != nil {
		fmt.Fprintf(&b, "filter, while it skips enough: %v\n", plan.Filter)
	}
	switch a := plan.Automaton(); {
	case plan.Filter != nil && plan.Filter.Length() > 0:
		b.WriteString("each hit is a match; the VM only fills groups\n")
	case isExact(a):
		b.WriteString("if the VM takes over a step a byte, find matches with a lazy DFA; the VM then only fills groups\n")
	case a != nil:
		b.WriteString("if the VM takes over a step a byte, rule text out with a lazy DFA for a looser pattern\n")
	}
	b.WriteString("run the VM ")
	switch {
	case starts.Anchored:
		b.WriteString("at the start only")
	case starts.First != nil:
		fmt.Fprintf(&b, "at each of %v", starts.First)
	default:
		b.WriteString("at each position")
	}
	if starts.Before != nil {
		fmt.Fprintf(&b, " that follows %v", starts.Before)
	}
	if starts.Lead != nil {
		fmt.Fprintf(&b, ", once for a run of %v", starts.Lead)
	}
	b.WriteString([...]string{
		bytecode.MemoOnDemand: "\nmemoize if the work outgrows the subject\n",
		bytecode.MemoAlways:   "\nmemoize from the start\n",
		bytecode.MemoNever:    "\n",
	}[p.Memo])
	return b.String()
}
