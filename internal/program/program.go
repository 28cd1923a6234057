// Package program holds a compiled pattern: its facts, and the code and the
// accelerators that are built when searches first need them.
package program

import (
	"sync"
	"sync/atomic"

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

	// Source is the pattern. Whoever has its text can replace this before the
	// first search, so that the tree need not be kept.
	Source  Source
	Builder Builder

	Limits     *meter.Limits // the pattern's own, if it has any
	Flags      search.Flags  // that every search has
	Options    Options
	MinLength  int32 // characters that the subject must have left for a match
	Lookbehind int32 // see parse.Tree; bytecode.AnyReach if there is no bound

	built atomic.Pointer[built]
}

// A Source returns the tree of a pattern, which the caller must not change.
type Source interface{ Tree() *parse.Tree }

// A Builder makes the parts of a program that can wait. Those that a pattern
// cannot have are nil.
type Builder interface {
	// Code returns nil if goOn, which may be nil, reports false meanwhile.
	Code(p *Program, v bytecode.Variant, goOn func() bool) *bytecode.Code
	Plan(p *Program) *Plan
	Spare(p *Program) *prefilter.Filter
	Automaton(p *Program) *dfa.Automaton
	PikeVM(p *Program) *pikevm.Program
}

// Options are facts about a pattern, and choices made for it.
type Options uint32

// The options.
const (
	Anchored    Options = 1 << iota // by its flags
	FirstLine                       // see parse.FirstLine
	KeepOutside                     // \K may put the start of a match outside the text searched
	Marks                           // the pattern has a verb with a name
	Keeps                           // the pattern has \K
	Callouts                        // the pattern has one
	Steady                          // a match lies within its attempt
	Plain                           // it is Steady, and asks nothing of a search: no flag, limit or engine
	Chains                          // it is anchored, but each match may be followed by another
	Recaptures                      // a group can capture more than once in a match
	Large                           // building a part would hold up a search for too long

	MayScan     // there may be an automaton
	MaySimulate // or a program for the PikeVM
	MayMemoize
	MayTranslate // to native code

	// These have an engine used from the start, whether or not it pays.
	AlwaysScan
	AlwaysSimulate
	AlwaysMemoize
	AlwaysTranslate
)

// Forced is added to the options of every program. Only tests set it.
var Forced Options

// Has reports whether the program has any of the options o.
func (p *Program) Has(o Options) bool { return p.Options&o != 0 }

// A Plan says how to skip the text in which no match starts.
type Plan struct {
	// Filter, if not nil, proposes the stretches in which a match can start.
	Filter *prefilter.Filter

	// Sieve is Filter's finder, if that is likely to rule a whole line out.
	Sieve *scan.Finder

	// FromEnd says that every match ends the subject, so that the automaton, run
	// backwards from there, is the best filter.
	FromEnd bool
}

// built holds the parts that have been asked for. Most patterns of a large set
// never need any.
type built struct {
	codes     atomic.Pointer[[bytecode.Variants]atomic.Pointer[bytecode.Code]]
	plan      lazy[Plan]
	spare     lazy[prefilter.Filter]
	automaton lazy[dfa.Automaton]
	pikevm    lazy[pikevm.Program]
}

type lazy[T Plan | prefilter.Filter | dfa.Automaton | pikevm.Program] struct {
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

// Plan returns the plan.
func (p *Program) Plan() *Plan {
	part := &Ensure(&p.built).plan
	part.once.Do(func() { part.value = p.Builder.Plan(p) })
	return part.value
}

// Spare returns a second filter for a pattern whose plan has one, or nil.
func (p *Program) Spare() *prefilter.Filter {
	part := &Ensure(&p.built).spare
	part.once.Do(func() { part.value = p.Builder.Spare(p) })
	return part.value
}

// Automaton returns a DFA for the pattern, or nil.
func (p *Program) Automaton() *dfa.Automaton {
	part := &Ensure(&p.built).automaton
	part.once.Do(func() { part.value = p.Builder.Automaton(p) })
	return part.value
}

// PikeVM returns the pattern's program for the PikeVM, or nil.
func (p *Program) PikeVM() *pikevm.Program {
	part := &Ensure(&p.built).pikevm
	part.once.Do(func() { part.value = p.Builder.PikeVM(p) })
	return part.value
}
