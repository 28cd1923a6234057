// Package compile turns a syntax tree into a program that package vm runs.
//
// It works in stages, each of which only reads what the earlier ones found:
// a survey of the whole pattern (survey.go), a rewritten tree that carries
// facts about each node (lower.go), the instructions (emit.go), and the plan
// for finding where to run them (starts.go, plan.go).
//
// Most programs want package regex, which drives this one.
package compile

import (
	"slices"

	"github.com/regex/regex/internal/bytecode"
	"github.com/regex/regex/parse"
)

// Options adjust a compilation. The zero Options are the best for use.
type Options struct {
	// Disable lists optimisations to leave out, by their names in
	// Optimizations. A name that is not there is ignored.
	Disable []string
}

// A Program is a compiled pattern. It is opaque, and safe for concurrent use.
type Program bytecode.Handle

// Compile compiles a tree that parse.Parse returned. The program keeps the
// tree, which must not be changed afterwards. The only error is a *parse.Error
// with the code parse.ErrTooLarge.
func Compile(tree *parse.Tree, opts Options) (*Program, error) {
	tree = withLineStartRule(tree)
	c := &compiler{tree: tree, utf: tree.Flags&parse.Bytes == 0, passes: enabledPasses(tree, opts.Disable)}
	c.survey = newSurvey(tree)
	if c.survey.nodes > maxNodes {
		return nil, &parse.Error{Code: parse.ErrTooLarge}
	}
	if c.survey.has(parse.OpBackward) || c.survey.has(parse.OpBalance) || tree.Flags&parse.RightToLeft != 0 {
		return nil, &parse.Error{Code: parse.ErrUnsupported}
	}
	p := &bytecode.Program{
		Tree:           tree,
		UTF:            c.utf,
		MinLength:      c.survey.minLength(),
		Reach:          c.survey.reach(),
		Callouts:       c.survey.has(parse.OpCallout),
		SplitsChars:    c.survey.has(parse.OpByte),
		LooksAtStart:   c.survey.looksAtStart(),
		Emit:           c.emitVariant,
		EagerPlan:      !c.canDeferPlan(),
		EagerAutomaton: !c.passes.has(deferPlan),
	}
	c.minLength = p.MinLength
	c.noRevisit = tree.NoRevisit && c.survey.hasEmptyLoop()
	switch {
	case c.noRevisit:
		// The memo is what keeps such a loop from running for ever, and any
		// rewrite would change which points of the pattern there are to revisit.
		p.Memo = bytecode.MemoAlways
		c.passes &^= rewritePasses
	case !c.passes.has(memoize):
		p.Memo = bytecode.MemoNever
	case !c.passes.has(deferMemo):
		p.Memo = bytecode.MemoAlways
	}

	l := c.lower(0, interrupt{limit: maxWork})
	defer l.release()
	code := c.emit(l)
	if code == nil {
		return nil, &parse.Error{Code: parse.ErrTooLarge}
	}
	p.SetCode(0, code)
	work := l.stop.work
	p.MakePlan = func() *bytecode.Plan { return c.plan(&code.Starts, work) }
	if p.EagerPlan {
		p.Plan().Automaton()
	}
	p.Gate = c.gate(l.root, &code.Starts)
	p.Obstacles = c.obstacles(l)
	p.EmptyPartial = tree.Lookbehind > 0 || !plainlyConsumes(tree.Root)
	return (*Program)(bytecode.Seal(p)), nil
}

// A compiler holds what all variants of a pattern share. It does not change
// once Compile has returned.
type compiler struct {
	tree      *parse.Tree
	survey    *survey
	passes    passes
	utf       bool
	noRevisit bool // the pattern has a loop to which Tree.NoRevisit applies
	minLength int
}

func (c *compiler) emitVariant(v bytecode.Variant, stop func() bool) *bytecode.Code {
	// A variant is at most a few times the size of the first, which fitted.
	l := c.lower(v, interrupt{poll: stop})
	defer l.release()
	return c.emit(l)
}

func (p *Program) open() *bytecode.Program { return bytecode.Open((*bytecode.Handle)(p)) }

// LinearTime reports whether every search takes time linear in the subject.
func (p *Program) LinearTime() bool { return p.open().IsLinear() }

// Obstacles returns the constructs that keep LinearTime from being true, in the
// order of the pattern.
func (p *Program) Obstacles() []*parse.Node { return slices.Clone(p.open().Obstacles) }

// MinLength returns a lower bound on the characters that an attempt needs in
// order to match.
func (p *Program) MinLength() int { return p.open().MinLength }

// Reach returns an upper bound on how many characters before its start an
// attempt can inspect, by lookbehind, \b or ^.
func (p *Program) Reach() int { return p.open().Reach }

// Plan describes how searches are carried out, one step a line. The text is
// for people, and changes between releases.
func (p *Program) Plan() string { return describePlan(p.open()) }

// String returns a listing of the instructions. The text is for people, and
// changes between releases.
func (p *Program) String() string { return p.open().Code(0, nil).String() }
