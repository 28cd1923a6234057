package compile

import (
	"github.com/regex/regex/internal/core/bytecode"
	"github.com/regex/regex/internal/engine/dfa"
	"github.com/regex/regex/internal/engine/pikevm"
	"github.com/regex/regex/internal/engine/prefilter"
	"github.com/regex/regex/internal/program"
	"github.com/regex/regex/parse"
)

// A builder makes the parts of a program that can wait, with these passes.
type builder passes

func (b builder) compiler(p *program.Program) *compiler {
	c := newCompiler(p.Source.Tree(), passes(b))
	c.traits = p.First.Traits
	return c
}

func (b builder) Code(p *program.Program, v bytecode.Variant, goOn func() bool) *bytecode.Code {
	// A variant is at most a few times the size of the first, which fitted.
	c := b.compiler(p)
	l := c.lower(v, interrupt{goOn: goOn})
	defer l.release()
	return c.emit(l)
}

// Plan chooses the filter. The strategy drops it while it does not pay.
func (b builder) Plan(p *program.Program) *program.Plan {
	plan, starts := new(program.Plan), &p.First.Starts
	if !passes(b).has(prefilters) || p.First.SplitsChars {
		return plan
	}
	c := b.compiler(p)
	tree := c.skippable()
	if tree == nil {
		return plan
	}
	plan.FromEnd = p.Has(program.MayScan) && !starts.Anchored && starts.Within == 0 && c.endsSubject()
	// A pattern with one attempt mostly fails it sooner than a scan could tell.
	const rare = 1e-4
	if f := prefilter.New(tree); f != nil && !(starts.Anchored && (f.Prefix() || f.Rate() > rare)) {
		if plan.Filter = f; f.Rate() <= rare && !starts.Anchored && starts.Within == 0 {
			plan.Sieve = f.Finder()
		}
	}
	return plan
}

func (b builder) Spare(p *program.Program) *prefilter.Filter {
	if p.Has(program.Large) {
		return nil
	}
	return prefilter.NewSpare(b.compiler(p).skippable())
}

func (b builder) Automaton(p *program.Program) *dfa.Automaton {
	if !p.Has(program.MayScan) {
		return nil
	}
	if tree := b.compiler(p).skippable(); tree != nil {
		return dfa.New(tree)
	}
	return nil
}

func (b builder) PikeVM(p *program.Program) *pikevm.Program {
	if !p.Has(program.MaySimulate) {
		return nil
	}
	return pikevm.New(p.Source.Tree())
}

// skippable returns a tree such that an attempt at which it does not match can
// be skipped, or nil.
func (c *compiler) skippable() *parse.Tree {
	switch {
	case c.survey.opSet&visibleOps == 0:
		return c.tree
	case c.survey.has(parse.OpCall) || c.survey.has(parse.OpCallout) || c.survey.has(parse.OpBackref):
		return nil
	}
	// \K tells the accelerators that what they find is not the match itself.
	opening := *c.tree
	head, _ := upToVerb(c.tree.Root)
	opening.Root = &parse.Node{Op: parse.OpConcat, Sub: []*parse.Node{head, {Op: parse.OpKeep}}}
	opening.Flags &^= parse.EndAnchored
	return &opening
}

// upToVerb returns what n must match before it can come to a verb, and whether it
// has any.
func upToVerb(n *parse.Node) (head *parse.Node, cut bool) {
	if visibleOps.has(n.Op) {
		return emptyNode, true
	}
	subs := make([]*parse.Node, 0, len(n.Sub))
	for _, sub := range n.Sub {
		head, ends := upToVerb(sub)
		if subs, cut = append(subs, head), cut || ends; cut && n.Op != parse.OpAlternate {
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
	return emptyNode, true
}
