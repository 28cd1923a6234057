package compile

import (
	"github.com/regex/regex/internal/analysis"
	"github.com/regex/regex/internal/analysis/superset"
	"github.com/regex/regex/internal/core/bytecode"
	"github.com/regex/regex/internal/core/scan"
	"github.com/regex/regex/internal/engine/dfa"
	"github.com/regex/regex/internal/engine/pikevm"
	"github.com/regex/regex/internal/engine/prefilter"
	"github.com/regex/regex/internal/program"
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
	pattern := skippable(o.program)
	if pattern == nil || o.program.First.RightToLeft {
		return nil
	}
	root, _ := new(superset.Builder).Widen(pattern)
	return root.Opening()
}

func skippable(p *program.Program) *analysis.Survey {
	return analysis.NewSurvey(p.Source.Tree()).Skippable()
}

// Plan chooses the filter. The strategy drops it while it does not pay.
func (b builder) Plan(p *program.Program) *program.Plan {
	plan, starts, has := &program.Plan{Engines: p.Engines}, &p.First.Starts, passes(b).has
	if !has(prefilters) || p.First.SplitsChars {
		return plan
	}
	survey := analysis.NewSurvey(p.Source.Tree())
	skippable := survey.Skippable()
	if skippable == nil {
		return plan
	}
	roams := !starts.Anchored && starts.Within == 0
	if has(reverseAnchored) && p.Engines&program.DFA != 0 && roams && survey.EndsSubject() {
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
	if roams && f.Needles() > 2 && !whole {
		plan.Required = prefilter.NewGate(skippable)
	}
	if roams && plan.Required == nil && f.Rate() <= rare {
		plan.Required = f.Finder()
	}
	return plan
}

func (b builder) SecondFilter(p *program.Program) *prefilter.Filter {
	return prefilter.NewSecond(skippable(p))
}

func (b builder) Automaton(p *program.Program) *dfa.Automaton {
	if p.Engines&program.DFA == 0 {
		return nil
	}
	if pattern := skippable(p); pattern != nil {
		return dfa.New(pattern.Tree)
	}
	return nil
}

func (b builder) PikeVM(p *program.Program, goOn func() bool) *pikevm.Program {
	if p.Engines&program.PikeVM == 0 {
		return nil
	}
	return pikevm.New(p.Source.Tree(), goOn)
}
