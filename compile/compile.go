// Package compile turns a syntax tree into a program that package vm runs.
//
// It works in stages, each of which only reads what the earlier ones found:
// a survey of the whole pattern (package analysis), a rewritten tree that carries
// facts about each node (lower.go), the instructions (emit.go), and the plan
// for finding where to run them (starts.go, plan.go).
//
// Most programs want package regex, which drives this one.
package compile

import (
	"github.com/regex/regex/internal/analysis"
	"github.com/regex/regex/internal/core/bytecode"
	"github.com/regex/regex/internal/program"
	"github.com/regex/regex/parse"
)

// Options adjust a compilation. The zero Options are the best for use.
type Options struct {
	// Disable lists optimisations to leave out, by their names in
	// Optimizations. A name that is not there is ignored.
	Disable []string
}

// A Program is a compiled pattern. It is opaque, and safe for concurrent use.
type Program program.Handle

// Compile compiles a tree that parse.Parse returned. The program keeps the
// tree, which must not be changed afterwards. The only error is a *parse.Error
// with the code parse.ErrTooLarge.
func Compile(tree *parse.Tree, opts Options) (*Program, error) {
	compiled := new(Program)
	if !build(compiled.open(), tree, enabledPasses(tree, opts.Disable), 0, interrupt{limit: maxWork}) {
		return nil, &parse.Error{Code: parse.ErrTooLarge}
	}
	return compiled, nil
}

// build fills p in. It reports false if the pattern is too large, or it is interrupted.
func build(p *program.Program, tree *parse.Tree, enabled passes, tables int, stop interrupt) bool {
	c := newCompiler(tree, enabled)
	c.traits.Tables = int32(tables)
	if tree.NoRevisit && !c.survey.Has(parse.OpCall) {
		stop.limit = 0 // package regexp has limits of its own, and what it accepts must work
	} else if c.survey.Nodes > maxNodes && stop.limit > 0 {
		return false
	}
	l := c.lower(0, stop)
	defer l.release()
	c.traits.Linear, c.traits.SharesMemo = c.promises(c.obstacles(l))
	code := c.emit(l)
	if code == nil {
		return false
	}

	code.Starts.Opener = opener{p}
	c.passes &^= unaffordable(l.stop.work)
	p.First, p.Gate, p.Source, p.Builder = code, c.gate(l.root, &code.Starts), kept{c.tree}, builder(c.passes)
	p.MinLength, p.Lookbehind = int32(c.minLength), int32(max(tree.Lookbehind, c.survey.FarthestBack))
	p.Options, p.Flags, p.Ignores, p.Limits = c.options(), searchFlags(tree), c.ignoredFlags(), ownLimits(tree)
	p.Engines = c.engines(p)
	if p.Has(program.Large) {
		// Neither of these can be interrupted.
		if stop.isUnwanted() {
			return false
		}
		p.Plan()
		if stop.isUnwanted() {
			return false
		}
		p.Automaton()
	}
	return true
}

// kept is the source of a program that has nothing but its tree.
type kept struct{ tree *parse.Tree }

func (k kept) Tree() *parse.Tree { return k.tree }

// A compiler holds what all variants of a pattern share.
type compiler struct {
	analysis.Chars
	tree      *parse.Tree
	survey    *analysis.Survey
	traits    bytecode.Traits
	passes    passes
	noRevisit bool // the pattern has a loop to which Tree.NoRevisit applies
	minLength int
}

func newCompiler(tree *parse.Tree, enabled passes) *compiler {
	s := analysis.NewSurvey(tree)
	tree = s.Tree
	c := &compiler{tree: tree, survey: s, passes: enabled, Chars: s.Chars, minLength: s.MinLength()}
	c.traits = bytecode.Traits{
		Groups:       int32(tree.Groups),
		Reach:        int32(s.Reach()),
		Newline:      tree.Newline,
		UTF:          c.UTF,
		RightToLeft:  tree.Flags&parse.RightToLeft != 0,
		Longest:      tree.Flags&parse.Longest != 0,
		SkipCRLF:     tree.SkipCRLF,
		SplitsChars:  s.Has(parse.OpByte),
		NearStart:    int32(s.NearStart()),
		EmptyPartial: s.AllowsEmptyPartial(),
	}
	// The memo is what keeps such a loop from running for ever, and any rewrite
	// would change which points of the pattern there are to revisit.
	if tree.NoRevisit {
		for repeat := range analysis.EmptyTurns(tree.Root) {
			c.noRevisit = c.noRevisit || repeat.Max == parse.Unbounded
		}
	}
	if c.noRevisit {
		c.passes = c.passes&^(rewritePasses|deferMemo) | memoize
	}
	return c
}

func (p *Program) open() *program.Program { return program.Open((*program.Handle)(p)) }

// LinearTime reports whether every search takes time linear in the subject.
func (p *Program) LinearTime() bool { return p.open().First.Linear }

// Obstacles returns the constructs that keep LinearTime from being true, in the
// order of the pattern.
func (p *Program) Obstacles() []*parse.Node {
	c := p.open().Builder.(builder).compiler(p.open())
	l := c.lower(0, interrupt{})
	defer l.release()
	return c.obstacles(l)
}

// MinLength returns a lower bound on the characters that an attempt needs in
// order to match.
func (p *Program) MinLength() int { return int(p.open().MinLength) }

// Reach returns an upper bound on how many characters before its start an
// attempt can inspect, by lookbehind, \b or ^. It is 1<<29 if there is none.
func (p *Program) Reach() int { return int(p.open().First.Reach) }

// Plan describes how searches are carried out, one step a line. The text is
// for people, and changes between releases.
func (p *Program) Plan() string { return describePlan(p.open()) }

// String returns a listing of the instructions. The text is for people, and
// changes between releases.
func (p *Program) String() string { return p.open().First.String() }
