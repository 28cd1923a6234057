package compile

import (
	"github.com/regex/regex/internal/analysis"
	"github.com/regex/regex/internal/core/bytecode"
	"github.com/regex/regex/internal/core/scan"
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
	code := c.emit(l)
	if code != nil {
		code.Starts.Opener = opener{p}
	}
	return code
}

// An opener is the bytecode.Starts.Opener of a program.
type opener struct{ program *program.Program }

func (o opener) Opening() []scan.ByteSet {
	return analysis.NewSurvey(o.program.Source.Tree()).Opening()
}

// Plan chooses the filter. The strategy drops it while it does not pay.
func (b builder) Plan(p *program.Program) *program.Plan {
	plan, starts, has := &program.Plan{Engines: p.Engines}, &p.First.Starts, passes(b).has
	if !has(prefilters) || p.First.SplitsChars {
		return plan
	}
	c := b.compiler(p)
	skippable := c.skippable()
	if skippable == nil {
		return plan
	}
	roams := !starts.Anchored && starts.Within == 0
	if has(reverseAnchored) && p.Engines&program.DFA != 0 && roams && c.survey.EndsSubject() {
		plan.Engines |= program.Prefilter | program.ReverseAnchored
	}
	// A pattern with one attempt mostly fails it sooner than a scan could tell.
	const rare = 1e-4
	f := prefilter.New(skippable)
	if f == nil || starts.Anchored && (f.Prefix() || f.Rate() > rare) {
		return plan
	}
	whole := has(wholeLiterals) && f.Length() > 0 && !p.First.SkipCRLF && !p.First.Longest
	plan.Filter = f
	plan.Engines |= program.Prefilter | when(whole, program.Literal) | when(has(secondPrefilters) && !p.Has(program.Large), program.SecondPrefilter)
	if f.Rate() <= rare && roams {
		plan.Required = f.Finder()
	}
	return plan
}

func (b builder) SecondFilter(p *program.Program) *prefilter.Filter {
	return prefilter.NewSecond(b.compiler(p).skippable())
}

func (b builder) Automaton(p *program.Program) *dfa.Automaton {
	if p.Engines&program.DFA == 0 {
		return nil
	}
	if skippable := b.compiler(p).skippable(); skippable != nil {
		return dfa.New(skippable.Tree)
	}
	return nil
}

func (b builder) PikeVM(p *program.Program, goOn func() bool) *pikevm.Program {
	if p.Engines&program.PikeVM == 0 {
		return nil
	}
	return pikevm.New(p.Source.Tree(), goOn)
}

// skippable returns a pattern such that an attempt at which it does not match can
// be skipped, or nil.
func (c *compiler) skippable() *analysis.Survey {
	switch {
	case c.survey.Ops&analysis.Visible == 0:
		return c.survey
	case c.survey.Has(parse.OpCall) || c.survey.Has(parse.OpCallout) || c.survey.Has(parse.OpBackref):
		return nil
	}
	// \K tells the accelerators that what they find is not the match itself.
	opening := *c.tree
	head, _ := upToVerb(c.tree.Root)
	opening.Root = &parse.Node{Op: parse.OpConcat, Sub: []*parse.Node{head, {Op: parse.OpKeep}}}
	opening.Flags &^= parse.EndAnchored
	return analysis.NewSurvey(&opening)
}

// upToVerb returns what n must match before it can come to a verb, and whether it
// has any.
func upToVerb(n *parse.Node) (head *parse.Node, cut bool) {
	if analysis.Visible.Has(n.Op) {
		return emptyNode, true
	}
	subs := make([]*parse.Node, 0, len(n.Sub))
	for _, sub := range n.Sub {
		head, ends := upToVerb(sub)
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
	return emptyNode, true
}
