// Package program holds a compiled pattern: its facts, and the code and the
// accelerators that are built when searches first need them.
package program

import (
	"sync"
	"sync/atomic"
	"time"

	"github.com/regex/regex/internal/core/bytecode"
	"github.com/regex/regex/internal/core/meter"
	"github.com/regex/regex/internal/core/scan"
	"github.com/regex/regex/internal/core/search"
	"github.com/regex/regex/internal/engine/dfa"
	"github.com/regex/regex/internal/engine/pikevm"
	"github.com/regex/regex/internal/engine/prefilter"
	"github.com/regex/regex/parse"
)

// A Handle hides a Program from code outside this module.
type Handle struct{ program Program }

// Open returns the Program in h.
func Open(h *Handle) *Program { return &h.program }

// A Program is a compiled pattern. It is safe for concurrent use.
type Program struct {
	First *bytecode.Code // the zero Variant
	Gate  bytecode.Gate

	Source  Source
	Builder Builder

	Limits     *meter.Limits // the pattern's own, if it has any
	Flags      search.Flags  // that every search has
	Ignores    search.Flags  // that make no difference to it
	Options    Options
	Engines    Engines // that it may have while it is cold
	MinLength  int32   // characters that the subject must have left for a match
	Lookbehind int32   // see parse.Tree; bytecode.AnyReach if there is no bound

	heat  atomic.Int32 // counted only until it is warm
	warm  atomic.Pointer[Warm]
	built atomic.Pointer[built]
}

// slowParse is how long a pattern may take to parse for Forget to drop its tree.
const slowParse = time.Millisecond

// Forget lets go of the tree, which took so long to parse, in favour of a source that parses it
// again. That takes far less memory, but a context cannot interrupt it, so a tree that was
// slow to make is kept. Call it before the first search.
func (p *Program) Forget(source Source, parsing time.Duration) {
	if parsing < slowParse && !p.Has(Large) {
		p.Source = source
	}
}

// A Source returns the tree of a pattern, which the caller must not change.
type Source interface{ Tree() *parse.Tree }

// A Builder makes the parts of a program that can wait. Those that a pattern
// cannot have are nil.
type Builder interface {
	// Code returns nil if goOn, which may be nil, reports false meanwhile.
	Code(p *Program, v bytecode.Variant, goOn func() bool) *bytecode.Code
	// So do PikeVM, Without and Tabled.
	PikeVM(p *Program, goOn func() bool) *pikevm.Program
	Tabled(p *Program, bare, stream bool, goOn func() bool) *Tabled
	Without(p *Program, anchors search.Flags, goOn func() bool) *Program
	Plan(p *Program) *Plan
	SecondFilter(p *Program) *prefilter.Filter
	Automaton(p *Program) *dfa.Automaton
}

// Options are facts about a pattern, and choices made for it.
type Options uint16

// The options.
const (
	Anchored    Options = 1 << iota // by its flags
	FirstLine                       // see parse.FirstLine
	KeepOutside                     // \K may put the start of a match outside the text searched
	Keeps                           // the pattern has \K
	Contained                       // a match lies within its attempt
	Large                           // building a part would hold up a search for too long

	// These have an engine used from the start, whether or not it pays.
	AlwaysScan
	AlwaysSimulate
	AlwaysMemoize
	AlwaysTranslate
	AlwaysBatch
	AlwaysTabulate
)

// Engines is a set of the ways to answer a search, apart from the VM.
type Engines uint16

// The engines, and the shortcuts to them. docs/architecture.md describes each.
const (
	Prefilter Engines = 1 << iota
	DFA
	Native
	Memo
	PikeVM
	Tables // of lookarounds

	Literal         // the prefilter finds whole matches
	ReverseAnchored // the DFA, run backwards from the end, serves as the prefilter
	SecondPrefilter // for a text in which the first one's literal is common
	Frame           // native code without scratch space
	Batch           // many matches from one call of an engine
	Try             // a short search without a series

	// Shortcuts has those that are taken wherever they apply.
	Shortcuts = Native | Literal | ReverseAnchored | SecondPrefilter | Frame
)

// Has reports whether the program has any of the options o.
func (p *Program) Has(o Options) bool { return p.Options&o != 0 }

// Traits returns the facts about the pattern that all its code shares.
func (p *Program) Traits() *bytecode.Traits { return &p.First.Traits }

// A Plan says how to skip the text in which no match starts.
type Plan struct {
	// Filter, if not nil, proposes the stretches in which a match can start.
	Filter *prefilter.Filter

	// Required, if not nil, finds literals of which every match needs one, and that a line is likely to lack.
	Required *scan.Finder

	// Engines are the program's, and those that come with the plan.
	Engines Engines
}

// Tabled is a pattern that has been rewritten to read lookaround tables.
type Tabled struct {
	Program *Program          // nil if the pattern has nothing to gain
	Tables  []*dfa.Lookaround // in the order in which they are filled
}

// built holds the parts that have been asked for. Most patterns of a large set
// never need any.
type built struct {
	codes     atomic.Pointer[[bytecode.Variants]atomic.Pointer[bytecode.Code]]
	without   atomic.Pointer[[search.Unanchors/search.NotSubjectStart + 1]atomic.Pointer[Program]]
	tabled    [2][2]atomic.Pointer[Tabled] // for a whole text and for a stream; with the groups and bare
	plan      lazy[Plan]
	second    lazy[prefilter.Filter]
	automaton lazy[dfa.Automaton]
	pikevm    atomic.Pointer[*pikevm.Program] // points to nil if the pattern can have none
}

type lazy[T Plan | prefilter.Filter | dfa.Automaton] struct {
	once  sync.Once
	value *T
}

// Ensure returns what slot points to, which is a new zero value if it was nil.
func Ensure[T any](slot *atomic.Pointer[T]) *T {
	if slot.Load() == nil {
		slot.CompareAndSwap(nil, new(T))
	}
	return slot.Load()
}

// Code returns variant v, or nil if goOn interrupted its compilation.
func (p *Program) Code(v bytecode.Variant, goOn func() bool) *bytecode.Code {
	if v == 0 {
		return p.First
	}
	slot := &Ensure(&Ensure(&p.built).codes)[v]
	if slot.Load() == nil {
		if code := p.Builder.Code(p, v, goOn); code != nil {
			slot.CompareAndSwap(nil, code)
		}
	}
	return slot.Load()
}

// Without returns the pattern with the anchors that some of search.Unanchors name made to
// fail, or nil if goOn interrupted its compilation.
func (p *Program) Without(anchors search.Flags, goOn func() bool) *Program {
	slot := &Ensure(&Ensure(&p.built).without)[anchors/search.NotSubjectStart]
	if slot.Load() == nil {
		slot.CompareAndSwap(nil, p.Builder.Without(p, anchors, goOn))
	}
	return slot.Load()
}

// Tabled returns the pattern rewritten for a search that wants the groups or, if bare is set, does
// not. stream says that more follows the text. It returns nil if goOn interrupted its compilation.
func (p *Program) Tabled(bare, stream bool, goOn func() bool) *Tabled {
	slot := &Ensure(&p.built).tabled[0][p.variantFor(bare)]
	if stream {
		slot = &Ensure(&p.built).tabled[1][p.variantFor(bare)]
	}
	if slot.Load() == nil {
		slot.CompareAndSwap(nil, p.Builder.Tabled(p, bare, stream, goOn))
	}
	return slot.Load()
}

// Plan returns the plan.
func (p *Program) Plan() *Plan {
	part := &Ensure(&p.built).plan
	part.once.Do(func() { part.value = p.Builder.Plan(p) })
	return part.value
}

// SecondFilter returns a second filter for a pattern whose plan has one, or nil.
func (p *Program) SecondFilter() *prefilter.Filter {
	part := &Ensure(&p.built).second
	part.once.Do(func() { part.value = p.Builder.SecondFilter(p) })
	return part.value
}

// Automaton returns a DFA for the pattern, or nil.
func (p *Program) Automaton() *dfa.Automaton {
	part := &Ensure(&p.built).automaton
	part.once.Do(func() { part.value = p.Builder.Automaton(p) })
	return part.value
}

// PikeVM returns the pattern's program for the PikeVM. It returns nil if there is none, or if
// goOn, which may be nil, interrupted its compilation.
func (p *Program) PikeVM(goOn func() bool) *pikevm.Program {
	slot := &Ensure(&p.built).pikevm
	if slot.Load() == nil {
		made := p.Builder.PikeVM(p, goOn)
		if made == nil && goOn != nil && !goOn() {
			return nil
		}
		slot.CompareAndSwap(nil, &made)
	}
	return *slot.Load()
}
