// Package dfa is a lazy DFA: it finds matches, without their groups, by a deterministic
// automaton whose states are built as a search first needs them.
//
// A pattern becomes a Thompson NFA (package nfa, program.go) over classes of characters that
// it does not tell apart (alphabet.go). A state is the list of the NFA's
// threads that are alive, in the order in which backtracking would try them
// (step.go). States and their edges live in a cache of bounded size (cache.go),
// which all searches share. The scanning loops read it without a lock
// (search.go, loops.go).
//
// Assertions are decided on an edge, when the characters on both sides of a
// position are known. For the same reason it is an edge, not a state, that
// reports a match: one that ends before the edge's character. Where those two do not
// settle an assertion, as with a lookaround table (lookaround.go), the edge leads to a
// question: a state that has one edge for each answer, and reads no character.
package dfa

import (
	"sync"

	"github.com/regex/regex/internal/core/search"
	"github.com/regex/regex/internal/engine/nfa"
	"github.com/regex/regex/parse"
)

// Supports has the flags of the searches that an automaton can make. Those that the pattern
// itself has are built in.
const Supports = ^(search.Partial | search.Edged | search.Picky)

// An Automaton is what the searches for one pattern share. It is safe for
// concurrent use.
type Automaton struct {
	alphabet
	forward  *program
	backward func() *program

	exact    bool
	anchored bool // no attempt but the first can succeed
	longest  bool
	skipCRLF bool
	batches  bool // edges may have edgeRestart

	cache cache
}

// New returns an automaton for the pattern, or nil if the pattern is too large
// or has a construct that an automaton cannot even approximate.
func New(tree *parse.Tree) *Automaton { return newAutomaton(nfa.Approximate(tree), tree) }

// newAutomaton reads only the options of tree. p may be nil.
func newAutomaton(p *nfa.Program, tree *parse.Tree) *Automaton {
	if p == nil {
		return nil
	}
	a := &Automaton{exact: p.Exact, longest: tree.Flags&parse.Longest != 0, skipCRLF: tree.SkipCRLF}
	if !a.partition(p.Sets, tree.Flags&parse.Bytes == 0, p.FinalNewline) {
		return nil
	}
	a.forward = newProgram(p.Insts, p.Start, &a.alphabet)
	a.backward = sync.OnceValue(func() *program { return a.forward.reversed(&a.alphabet) })
	a.anchored = tree.Flags&parse.Anchored != 0 || a.forward.needsEdge()
	a.batches = a.exact && !a.anchored && !a.longest && !a.skipCRLF
	a.cache.init(a)
	return a
}

// Exact reports whether the automaton's matches are those of backtracking. If
// not, it finds more than the pattern does, and so only says where no match
// starts.
func (a *Automaton) Exact() bool { return a.exact }
