// Package nfa turns a tree into a Thompson NFA: a nondeterministic automaton over characters,
// with its counted repeats written out. Packages dfa and pikevm run it.
package nfa

import (
	"github.com/regex/regex/internal/charset"
	"github.com/regex/regex/parse"
)

// An Op is a kind of instruction. Each goes on to Next if it succeeds.
type Op uint8

// The kinds.
const (
	Fail        Op = iota
	Match          // the pattern has matched
	Char           // consume a character of Set
	Split          // try Next, and then Alt
	Enter          // begin a turn of a loop whose body can match nothing
	Leave          // end such a turn: go to Alt if it was empty
	Behind         // the previous character is in Set
	NotBehind      // it is not
	Ahead          // the next character is in Set
	NotAhead       // it is not
	Boundary       // just one of the two is in Set
	NonBoundary    // both are, or neither

	// The characters around a position do not settle these.
	Anchor     // Inst.Anchor holds
	InTable    // Table has the position
	NotInTable // it has not

	// Only the program of Capturing has these.
	Save  // set Slot to the position
	Clear // unset Slot
)

// MaxEmptyLoops is the most turns that are entered at once.
const MaxEmptyLoops = 15

// A PC is the index of an instruction.
type PC int32

// Every program opens with these two instructions.
const (
	AtFail PC = iota
	AtMatch
)

// An Inst is an instruction.
type Inst struct {
	Op        Op
	Anchor    parse.Anchor
	Set       SetID
	Next, Alt PC
}

// Slot returns the index of an offset among the spans of a match.
func (in *Inst) Slot() int { return int(in.Alt) }

// Table returns the index of one of search.Tables.
func (in *Inst) Table() int { return int(in.Set) }

// A SetID names one of the sets that a program tests.
type SetID int32

// The first sets have members that are not characters.
const (
	SetEdge  SetID = iota // the outside of the subject
	SetFinal              // the newline that ends the subject
	SetCR                 // with Tree.SkipCRLF
	SetLF
	firstSet
)

// A Program is a Thompson NFA. The order of its paths is that of backtracking.
type Program struct {
	Insts []Inst
	Start PC
	Sets  []charset.Set

	// Exact says that its matches are the pattern's. If not, it has more.
	Exact bool

	// FinalNewline is the convention that SetFinal stands for, or 0 if no
	// instruction tests that.
	FinalNewline parse.Newline
}

// Approximate returns a program without groups, in which every assertion is a
// test of the two characters around a position, or of a table. It returns nil if the pattern
// is too large, or has a construct that cannot even be approximated.
func Approximate(tree *parse.Tree) *Program {
	return build(tree, dfaBudget, forDFA)
}

var dfaBudget = budget{insts: 1 << 17, ranges: 1 << 16, sets: 1 << 12}

// Capturing returns an exact program that has the pattern's groups and anchors,
// or nil if there is none. It reads in the pattern's direction. The other options of the
// tree are left to the caller. It also returns nil if goOn, which may be nil, reports false
// meanwhile.
func Capturing(tree *parse.Tree, goOn func() bool) *Program {
	most := 1 << 20
	if tree.NoRevisit {
		most = 1 << 24 // more than any pattern that package regexp accepts
	}
	if p := build(tree, budget{insts: most, ranges: 1 << 30, sets: most, goOn: goOn}, forPikeVM); p != nil && p.Exact {
		return p
	}
	return nil
}
