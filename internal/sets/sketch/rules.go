package sketch

// This file cuts a sketch into clues: pieces that thousands of patterns can look
// for in one automaton without making its states multiply.

import (
	"cmp"
	"slices"
)

// A Rule describes one way for a pattern to match. A subject has a match only if
// it satisfies some rule of the pattern.
type Rule struct {
	// Clues all match somewhere in the subject. The rarest comes first.
	Clues    []*Expr
	MinBytes int  // of the subject
	Exact    bool // to satisfy the rule is to match the sketch

	branch *Expr
}

// A grain says how much a clue may hold.
type grain struct {
	loose    int32   // see measures
	unrolled int32   // likewise
	useless  float64 // the rate above which a further clue costs more than it saves
}

var (
	// words are literals, with digits, spaces, punctuation and anchors among them.
	words = grain{loose: 2, unrolled: 64, useless: 5e-4}
	// shapes may have runs of any class, but for gaps such as .*.
	shapes = grain{loose: Unbounded, unrolled: 400, useless: 2e-2}
)

const (
	maxClues = 4   // of a rule
	maxItems = 128 // of a clue
)

// within returns the grain for the parts of e. A huge pattern could have a great many
// repeats to write out.
func (g grain) within(e *Expr) grain {
	const huge = 1 << 15
	if e.size > huge {
		g.unrolled = 4
	}
	return g
}

func (g grain) holds(e *Expr) bool {
	return !e.peeks && !e.drifts && e.loose <= g.loose && e.unrolled <= g.unrolled && (e.Op != Seq || len(e.Sub) <= maxItems)
}

// Rules returns the rules of a sketch, with clues that are words.
func (p *Pad) Rules(s Sketch) []Rule {
	var (
		rules []Rule
		whole []*Expr
	)
	g := words.within(s.root)
	for _, branch := range p.trim(s.root).Branches() {
		if g.holds(branch) {
			whole = append(whole, branch)
		} else {
			rules = append(rules, p.rule(branch, g))
		}
	}
	if len(whole) > 0 {
		rules = append(rules, p.rule(p.alt(whole...), g))
	}
	return rules
}

// Shape returns a rule that can stand for r, with clues that are shapes.
func (p *Pad) Shape(r Rule) Rule { return p.rule(r.branch, shapes.within(r.branch)) }

func (p *Pad) rule(e *Expr, g grain) Rule {
	r := Rule{MinBytes: int(e.minWidth), Exact: g.holds(e), branch: e}
	switch {
	case !r.Exact:
		r.Clues = p.cut(e.parts(Seq), g)
		for len(r.Clues) > 1 && r.Clues[len(r.Clues)-1].rate > g.useless {
			r.Clues = r.Clues[:len(r.Clues)-1]
		}
	case !e.optional:
		r.Clues = []*Expr{e}
	}
	return r
}

// cut returns the best clues to a sequence.
func (p *Pad) cut(items []*Expr, g grain) []*Expr {
	var (
		clues []*Expr
		run   []*Expr // the items of the next clue
		loose int32
	)
	finish := func() {
		if clue := p.trim(p.seq(run...)); !clue.optional {
			clues = append(clues, clue)
		}
		run, loose = nil, 0
	}
	// What comes before a part that must be cut belongs to that part's first clue.
	into := func(e *Expr) []*Expr { return p.cut(slices.Concat(run, e.parts(Seq)), g) }
	for _, e := range items {
		switch {
		case g.holds(e):
			if len(run) == maxItems || plus(loose, e.loose) > g.loose {
				finish()
			}
			run, loose = append(run, e), plus(loose, e.loose)
		case e.Op == ahead || e.Op == behind:
			clues = append(clues, p.cut(e.Sub[0].parts(Seq), g)...)
		case e.Op == Alt:
			branches := make([][]*Expr, len(e.Sub))
			for i, branch := range e.Sub {
				branches[i] = into(branch)
			}
			if either := p.eitherOf(branches); len(either) > 0 {
				clues, run = append(clues, either...), nil
			}
			finish()
		case e.Min == 0:
			finish()
		case !g.holds(e.Sub[0]):
			clues, run, loose = append(clues, into(e.Sub[0])...), nil, 0
		default:
			// The first turns end one clue, and the last begin the next.
			body := e.Sub[0]
			count := min(e.Min, max(g.unrolled/body.size, 1))
			turns := p.repeat(body, count, count)
			if body.crossesWords() || body.loose > 0 && g.loose != Unbounded {
				turns = p.empty
			}
			run = append(run, turns)
			finish()
			run, loose = append(run, turns), turns.loose
		}
	}
	finish()
	slices.SortStableFunc(clues, func(a, b *Expr) int { return cmp.Or(cmp.Compare(a.rate, b.rate), cmp.Compare(a.ID, b.ID)) })
	clues = slices.Compact(clues)
	return clues[:min(len(clues), maxClues)]
}

// eitherOf returns clues to an alternation, given those to each branch: the best
// of some branch must be there, and so must the second best, and so on.
func (p *Pad) eitherOf(branches [][]*Expr) []*Expr {
	most := 0
	for _, clues := range branches {
		if len(clues) == 0 {
			return nil
		}
		most = max(most, len(clues))
	}
	either, ranked := make([]*Expr, most), make([]*Expr, len(branches))
	for rank := range either {
		for i, clues := range branches {
			ranked[i] = clues[min(rank, len(clues)-1)]
		}
		either[rank] = p.alt(ranked...)
	}
	return either
}

// trim returns an expression that matches somewhere in a text just if e does:
// a+b+c* becomes ab, and (?<=a)b(?=c) becomes abc.
func (p *Pad) trim(e *Expr) *Expr { return p.trimSide(p.trimSide(e, ahead), behind) }

// trimSide trims the end of e if side is ahead, and its start if it is behind.
func (p *Pad) trimSide(e *Expr, side Op) *Expr {
	switch {
	case e.optional:
		return p.empty
	case e.Op == side, e.Op == Repeat && e.Min == 1:
		return p.trimSide(e.Sub[0], side)
	case e.Op == Repeat:
		return p.repeat(e.Sub[0], e.Min, e.Min)
	case e.Op == Alt:
		branches := make([]*Expr, len(e.Sub))
		for i, branch := range e.Sub {
			branches[i] = p.trimSide(branch, side)
		}
		if slices.Contains(branches, p.empty) {
			return p.empty
		}
		return p.alt(branches...)
	case e.Op != Seq:
		return e
	}
	for items := e.Sub; len(items) > 0; {
		outer, rest := items[0], items[1:]
		if side == ahead {
			outer, rest = items[len(items)-1], items[:len(items)-1]
		}
		switch trimmed := p.trimSide(outer, side); {
		case trimmed == p.empty:
			items = rest
		case trimmed == outer && len(items) == len(e.Sub):
			return e
		case side == ahead:
			return p.seq(append(slices.Clip(rest), trimmed)...)
		default:
			return p.seq(append([]*Expr{trimmed}, rest...)...)
		}
	}
	return p.empty
}
