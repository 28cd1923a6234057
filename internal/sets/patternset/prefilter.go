package patternset

// This file builds the prefilter, which turns the atoms that a text has into candidates.
// A clause is looked at only if the text has its trigger: the one of its atoms that is
// least likely to be there.

import (
	"math"
	"slices"

	"github.com/regex/regex/internal/analysis/superset"
	"github.com/regex/regex/internal/core/meter"
	"github.com/regex/regex/internal/sets/atom"
	"github.com/regex/regex/internal/sets/multidfa"
)

// A prefilter has the clauses of all members. Each form of an atom has an ID, by which
// the scanners report it.
type prefilter struct {
	scanners   []scanner
	isTrigger  []bool // by ID
	lookbehind int    // the greatest of the members'

	clauses     []clause // those without an atom, and then those that each ID triggers
	firstClause []int32  // of each ID, and then the number of clauses

	// others has the remaining atoms of the clauses. Each is its number of forms, and
	// their IDs. A 0 ends the list.
	others []int32

	leads    []lead  // by member
	longLead []int32 // the members whose leads can be as long as overlap

	unresumable []int32 // see Member.isResumable
}

type scanner struct {
	*multidfa.Scanner
	minBytes int // of a text that satisfies a clause with its atoms
}

type clause struct {
	member    int32
	minBytes  int32
	others    int32 // where its list starts
	certainty superset.Certainty
}

// A lead tells where a member's attempts start, from where one of its triggers ends.
type lead struct {
	atom.Lead
	lookbehind int32 // how far after that end a start can be
}

// triggeredBy returns the clauses whose trigger has a form with the given ID.
func (p *prefilter) triggeredBy(id int32) []clause {
	return p.clauses[p.firstClause[id]:p.firstClause[id+1]]
}

// unconditional returns the clauses that have no atom.
func (p *prefilter) unconditional() []clause { return p.clauses[:p.firstClause[0]] }

// satisfied reports whether a text that has the trigger of c has its other atoms.
func (p *prefilter) satisfied(c *clause, has []uint8) bool {
	for list := p.others[c.others:]; list[0] != 0; list = list[1+list[0]:] {
		var found uint8
		for _, id := range list[1 : 1+list[0]] {
			found |= has[id]
		}
		if found == 0 {
			return false
		}
	}
	return true
}

// A prefilterBuilder implements builder.
type prefilterBuilder struct {
	prefilter
	index *Index

	// falseAlarms is how many searches of each line the atoms with classes would save.
	falseAlarms float64

	literals, classes multidfa.Builder
	idOf              map[atom.Code]int32
	minClassBytes     int
	uses              []int32    // by ID
	triggered         [][]clause // by ID
}

// The passes of a prefilterBuilder. Atoms with classes get an automaton of their own, since
// they would multiply the states of the literals.
const (
	weighClasses = iota
	addLiterals
	addClasses
	addClauses
	prefilterPasses
)

func newPrefilterBuilder(x *Index) *prefilterBuilder {
	return &prefilterBuilder{prefilter: prefilter{others: []int32{0}, leads: make([]lead, len(x.members))}, index: x, minClassBytes: never, idOf: map[atom.Code]int32{}}
}

func (b *prefilterBuilder) passes() int { return prefilterPasses }

func (b *prefilterBuilder) visit(pass int, member int32, s *atom.Summary) int64 {
	const scanCost = 0.75 // of a second automaton, in searches of a line
	arcs := b.literals.Size() + b.classes.Size()
	for i := range s.Clauses {
		c := &s.Clauses[i]
		useClasses := c.WithClasses != nil && b.falseAlarms > scanCost
		switch {
		case pass == weighClasses && c.WithClasses != nil:
			b.falseAlarms += c.FalseAlarms()
		case pass == addLiterals && !useClasses:
			b.addAtoms(&b.literals, c)
		case pass == addClasses && useClasses:
			b.addAtoms(&b.classes, c.WithClasses)
			b.minClassBytes = min(b.minClassBytes, int(c.MinBytes))
		case pass == addClauses && useClasses:
			b.addClause(member, s, c.WithClasses)
		case pass == addClauses:
			b.addClause(member, s, c)
		}
	}
	if pass == addClauses && b.leads[member].Max >= overlap {
		b.longLead = append(b.longLead, member)
	}
	if pass == addClauses && !b.index.members[member].isResumable() {
		b.unresumable = append(b.unresumable, member)
	}
	return int64(len(s.Clauses)+b.literals.Size()+b.classes.Size()-arcs) * arcCost
}

// arcCost is about what it takes to add an arc to an NFA, or to look at a clause.
const arcCost = 100 * meter.Nanosecond

func (b *prefilterBuilder) addAtoms(to *multidfa.Builder, c *atom.Clause) {
	for _, a := range c.Atoms {
		for _, form := range a.Forms {
			id, known := b.idOf[form.Code]
			if !known {
				id = int32(len(b.uses))
				b.idOf[form.Code], b.uses, b.triggered = id, append(b.uses, 0), append(b.triggered, nil)
				to.Add(form.Code, id)
			}
			b.uses[id]++
		}
	}
}

func (b *prefilterBuilder) addClause(member int32, s *atom.Summary, from *atom.Clause) {
	c := clause{member: member, minBytes: from.MinBytes}
	if from.Exact {
		c.certainty = min(s.Certainty, b.index.members[member].mostCertain())
	}
	b.lookbehind = max(b.lookbehind, int(s.Lookbehind))
	if len(from.Atoms) == 0 {
		b.clauses = append(b.clauses, c)
		return
	}
	trigger := 0
	for i := 1; i < len(from.Atoms); i++ {
		if b.burden(&from.Atoms[i]) < b.burden(&from.Atoms[trigger]) {
			trigger = i
		}
	}
	if len(from.Atoms) > 1 {
		c.others = b.list(slices.Concat(from.Atoms[:trigger], from.Atoms[trigger+1:]))
	}
	for _, form := range from.Atoms[trigger].Forms {
		id := b.idOf[form.Code]
		b.triggered[id] = append(b.triggered[id], c)
	}
	b.leads[member] = lead{b.leads[member].Or(from.Atoms[trigger].Lead), s.Lookbehind}
}

// burden guesses the work that an atom would cause as a trigger. Text repeats its words far
// more than chance would, and a word that many members ask for is likely to be common in
// their subjects. The further back a match can start, the more attempts each find brings.
func (b *prefilterBuilder) burden(a *atom.Atom) (sum float64) {
	for _, form := range a.Forms {
		sum += (math.Sqrt(form.Rate) + 1e-5) * float64(b.uses[b.idOf[form.Code]])
	}
	switch lead := &a.Lead; {
	case lead.Max < overlap || !lead.Bytes.Has(' '):
		return sum
	case lead.IsEndless():
		return 1 + sum
	}
	return 16 * sum
}

// list adds atoms to b.others, and returns where they start.
func (b *prefilterBuilder) list(atoms []atom.Atom) int32 {
	start := len(b.others)
	for _, a := range atoms {
		b.others = append(b.others, int32(len(a.Forms)))
		for _, form := range a.Forms {
			b.others = append(b.others, b.idOf[form.Code])
		}
	}
	b.others = append(b.others, 0)
	return int32(start)
}

func (b *prefilterBuilder) finish() {
	p := b.prefilter
	p.scanners = []scanner{{b.literals.Anywhere(), 0}, {b.classes.Anywhere(), b.minClassBytes}}
	p.scanners = slices.DeleteFunc(p.scanners, func(s scanner) bool { return s.Scanner == nil })
	for _, clauses := range b.triggered {
		p.firstClause, p.clauses = append(p.firstClause, int32(len(p.clauses))), append(p.clauses, clauses...)
		p.isTrigger = append(p.isTrigger, len(clauses) > 0)
	}
	p.firstClause = append(p.firstClause, int32(len(p.clauses)))
	b.index.prefilter = &p
}
