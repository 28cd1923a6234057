package atom

// This file cuts a superset into atoms: pieces that thousands of patterns can look
// for in one automaton without making its states multiply.

import (
	"cmp"
	"slices"

	"github.com/regex/regex/internal/analysis/superset"
	"github.com/regex/regex/internal/core/scan"
)

// A Clause describes one way for a pattern to match.
type Clause struct {
	// Atoms all match somewhere in a subject that satisfies the clause. The rarest
	// comes first, of those whose leads are not endless if any will do.
	Atoms    []Atom
	MinBytes int32 // of such a subject
	Exact    bool  // to satisfy the clause is to match the superset

	// WithClasses, unless it is nil, can stand for a clause whose literals say little.
	// Its atoms may have runs of any class, such as [A-Z]{2}\d{6}, and so cost an
	// automaton more states.
	WithClasses *Clause
}

// An Atom is text of which a match has one of several forms.
type Atom struct {
	Forms []Form // ordered by their codes
	Lead  Lead
}

// A Form is an alternative of an Atom.
type Form struct {
	Code Code
	Rate float64 // a guess at the share of a text's positions where it matches
}

// A Lead describes the text from the start of an attempt to the end of an atom. It
// bounds how far back from the atom that start can be.
type Lead struct {
	Bytes scan.ByteSet // it has no others
	Max   int32        // its length, or Unbounded
}

// then returns the lead of text that goes on with a match of e.
func (l Lead) then(e *superset.Expr) Lead {
	return Lead{l.Bytes.Union(e.Bytes), superset.Plus(l.Max, e.MaxWidth)}
}

// Or returns a lead that describes the texts of both.
func (l Lead) Or(m Lead) Lead { return Lead{l.Bytes.Union(m.Bytes), max(l.Max, m.Max)} }

// IsEndless reports whether little but the start of the subject bounds the text, as after (?s).*.
// An atom then says that a subject may have a match, but not where.
func (l Lead) IsEndless() bool {
	return l.Max == superset.Unbounded && l.Bytes.Has('\n') && l.Bytes.Len() > 128
}

func (a *Atom) rate() (sum float64) {
	for _, form := range a.Forms {
		sum += form.Rate
	}
	return min(sum, 1)
}

func sameForms(a, b Atom) bool { return slices.Equal(a.Forms, b.Forms) }

func newAtom(e *superset.Expr, lead Lead) Atom {
	branches := e.Parts(superset.Alt)
	forms := make([]Form, len(branches))
	for i, branch := range branches {
		forms[i] = Form{codeOf(branch), branch.Rate}
	}
	return Atom{distinct(forms), lead}
}

func distinct(forms []Form) []Form {
	slices.SortFunc(forms, func(a, b Form) int { return cmp.Compare(a.Code, b.Code) })
	return slices.CompactFunc(forms, func(a, b Form) bool { return a.Code == b.Code })
}

// FalseAlarms guesses the share of a text's lines that satisfy c and have no match.
func (c *Clause) FalseAlarms() float64 {
	const line = 100 // bytes
	switch {
	case c.Exact:
		return 0
	case len(c.Atoms) == 0:
		return 1
	}
	return min(line*c.Atoms[0].rate(), 1)
}

// limits say how much an atom or a prefix may hold.
type limits struct {
	letterClasses int32   // see superset.Measures
	unrolled      int32   // likewise
	maxRate       float64 // above which a further atom costs more than it saves
}

var (
	// literals may have digits, spaces, punctuation and anchors among their letters.
	literals = limits{letterClasses: 2, unrolled: 64, maxRate: 5e-4}
	// classes may have runs of any class, but for gaps such as .*.
	classes = limits{letterClasses: superset.Unbounded, unrolled: 400, maxRate: 2e-2}
)

const (
	maxAtoms = 4   // of a clause
	maxItems = 128 // of an atom
)

// within returns the limits for the parts of e. A huge pattern could have a great many
// repeats to write out.
func (l limits) within(e *superset.Expr) limits {
	const huge = 1 << 15
	if e.Size > huge {
		l.unrolled = 4
	}
	return l
}

func (l limits) fits(e *superset.Expr) bool {
	return !e.LooksAround && !e.SpansWords && e.LetterClasses <= l.letterClasses && e.Unrolled <= l.unrolled && (e.Op != superset.Seq || len(e.Sub) <= maxItems)
}

// clauses returns those of a superset. The branches that are atoms as they stand
// share one.
func (x *Extractor) clauses(root *superset.Expr) (clauses []Clause) {
	var whole []*superset.Expr
	l := literals.within(root)
	root, lead := x.trimStart(x.trimEnd(root))
	for _, branch := range root.Parts(superset.Alt) {
		if l.fits(branch) {
			whole = append(whole, branch)
		} else {
			clauses = append(clauses, x.bestClause(branch, lead, l))
		}
	}
	if len(whole) > 0 {
		clauses = append(clauses, x.bestClause(x.Alt(whole...), lead, l))
	}
	return clauses
}

// bestClause is clause, with a second one if that has too many false alarms.
func (x *Extractor) bestClause(e *superset.Expr, before Lead, l limits) Clause {
	const tooMany = 0.002
	c := x.clause(e, before, l)
	if c.FalseAlarms() > tooMany {
		other := x.clause(e, before, classes.within(e))
		if other.FalseAlarms() < c.FalseAlarms() || len(other.Atoms) > 0 && !slices.EqualFunc(other.Atoms, c.Atoms, sameForms) {
			c.WithClasses = &other
		}
	}
	return c
}

// clause returns the clause for e, which comes after the given text.
func (x *Extractor) clause(e *superset.Expr, before Lead, l limits) Clause {
	c := Clause{MinBytes: e.MinWidth, Exact: l.fits(e)}
	switch {
	case !c.Exact:
		atoms := x.atoms(e.Parts(superset.Seq), before, l)
		for len(atoms) > 1 && atoms[len(atoms)-1].rate() > l.maxRate {
			atoms = atoms[:len(atoms)-1]
		}
		c.Atoms = slices.Clone(atoms)
	case !e.Optional:
		c.Atoms = []Atom{newAtom(e, before.then(e))}
	}
	// To be told of an atom at every few bytes takes longer than to run its pattern.
	const everywhere = 0.3
	if len(c.Atoms) > 0 && c.Atoms[0].rate() > everywhere {
		c.Atoms, c.Exact = nil, false
	}
	return c
}

// A cutter goes through a sequence, and gathers items into an atom for as long as
// they fit.
type cutter struct {
	*Extractor
	limits
	found []Atom

	run    []*superset.Expr // the items of the next atom
	before Lead             // of the run
	used   int32            // the run's letterClasses
}

// atoms returns the best atoms of a sequence that comes after the given text.
func (x *Extractor) atoms(items []*superset.Expr, before Lead, l limits) []Atom {
	c := cutter{Extractor: x, limits: l, before: before}
	for _, e := range items {
		x.Count(1)
		if x.Stopped {
			return nil
		}
		c.add(e)
	}
	c.finish()
	slices.SortStableFunc(c.found, func(a, b Atom) int { return cmp.Compare(a.rate(), b.rate()) })
	best := slices.CompactFunc(c.found, sameForms)
	const tooCommon = 2e-3
	if i := slices.IndexFunc(best, func(a Atom) bool { return !a.Lead.IsEndless() }); i > 0 && best[i].rate() < tooCommon {
		first := best[i]
		copy(best[1:], best[:i])
		best[0] = first
	}
	return best[:min(len(best), maxAtoms)]
}

func (c *cutter) add(e *superset.Expr) {
	if c.fits(e) {
		if len(c.run) == maxItems || superset.Plus(c.used, e.LetterClasses) > c.letterClasses {
			c.finish()
		}
		c.run, c.used = append(c.run, e), superset.Plus(c.used, e.LetterClasses)
		return
	}
	if e.Op == superset.Ahead || e.Op == superset.Behind {
		c.found = append(c.found, c.atoms(e.Sub[0].Parts(superset.Seq), c.lead(), c.limits)...)
		return
	}
	const shortRun, mostCopied = 32, 1 << 16
	if size := c.Seq(c.run...).Size; size > shortRun && superset.Times(size, e.Size) > mostCopied {
		c.finish() // or each branch of e would get a copy
	}
	after, turns := c.lead().then(e), superset.Empty
	switch body := e.Sub[0]; {
	case e.Op == superset.Alt:
		branches := make([][]Atom, len(e.Sub))
		for i, branch := range e.Sub {
			branches[i] = c.continuing(branch)
		}
		if either := eitherOf(branches); len(either) > 0 {
			c.found, c.run = append(c.found, either...), nil
		}
	case e.Min == 0:
	case !c.fits(body):
		c.found, c.run = append(c.found, c.continuing(body)...), nil
	case !body.CrossesWords() && (body.LetterClasses == 0 || c.letterClasses == superset.Unbounded):
		// The first turns of the repeat end one atom, and the last begin the next.
		count := min(e.Min, max(c.unrolled/body.Size, 1))
		turns = c.Repeat(body, count, count)
		c.run = append(c.run, turns)
	}
	c.finish()
	c.before = after
	if turns != superset.Empty {
		c.run, c.used = append(c.run, turns), turns.LetterClasses
	}
}

// lead returns that of the end of the run.
func (c *cutter) lead() Lead {
	lead := c.before
	for _, e := range c.run {
		lead = lead.then(e)
	}
	return lead
}

// continuing returns the atoms of e, the first of which starts with the run.
func (c *cutter) continuing(e *superset.Expr) []Atom {
	return c.atoms(slices.Concat(c.run, e.Parts(superset.Seq)), c.before, c.limits)
}

// finish makes an atom of the run.
func (c *cutter) finish() {
	if len(c.run) > 0 {
		c.before = c.lead()
		if e, _ := c.trimStart(c.trimEnd(c.Seq(c.run...))); !e.Optional {
			c.found = append(c.found, newAtom(e, c.before))
		}
	}
	c.run, c.used = c.run[:0], 0
}

// eitherOf returns the atoms of an alternation, given those of each branch: the best
// of some branch must be there, and so must the second best, and so on.
func eitherOf(branches [][]Atom) []Atom {
	most := 0
	for _, atoms := range branches {
		if len(atoms) == 0 {
			return nil
		}
		most = max(most, len(atoms))
	}
	either := make([]Atom, most)
	for rank := range either {
		sum := &either[rank]
		for _, atoms := range branches {
			a := &atoms[min(rank, len(atoms)-1)]
			sum.Forms, sum.Lead = append(sum.Forms, a.Forms...), sum.Lead.Or(a.Lead)
		}
		sum.Forms = distinct(sum.Forms)
	}
	return either
}
