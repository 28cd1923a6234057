package atom

// This file takes from the ends of an expression what does not bear on whether it
// matches somewhere in a text: a+b+c* becomes ab, and (?<=a)b(?=c) becomes abc.

import (
	"slices"

	"github.com/regex/regex/internal/analysis/superset"
)

func (x *Extractor) trimEnd(e *superset.Expr) *superset.Expr {
	return x.trim(e, superset.Ahead, new(Lead))
}

// trimStart also describes the text that it has taken off.
func (x *Extractor) trimStart(e *superset.Expr) (trimmed *superset.Expr, removed Lead) {
	trimmed = x.trim(e, superset.Behind, &removed)
	return trimmed, removed
}

// trim trims the end of e if side is Ahead, and its start if it is Behind. It adds
// what it takes off to removed.
func (x *Extractor) trim(e *superset.Expr, side superset.Op, removed *Lead) *superset.Expr {
	switch {
	case e.Optional || x.Stopped:
		*removed = removed.then(e)
		return superset.Empty
	case e.Op == side:
		return x.trim(e.Sub[0], side, removed)
	case e.Op == superset.Repeat && e.Min == 1:
		*removed = removed.then(e)
		return x.trim(e.Sub[0], side, new(Lead))
	case e.Op == superset.Repeat && e.Min < e.Max:
		*removed = removed.then(e)
		return x.Repeat(e.Sub[0], e.Min, e.Min)
	case e.Op == superset.Alt:
		return x.trimAlt(e, side, removed)
	case e.Op == superset.Seq:
		return x.trimSeq(e, side, removed)
	}
	return e
}

func (x *Extractor) trimAlt(e *superset.Expr, side superset.Op, removed *Lead) *superset.Expr {
	branches, before := make([]*superset.Expr, len(e.Sub)), *removed
	for i, branch := range e.Sub {
		lead := before
		branches[i] = x.trim(branch, side, &lead)
		*removed = removed.Or(lead)
	}
	switch {
	case slices.Contains(branches, superset.Empty):
		*removed = before.then(e)
		return superset.Empty
	case slices.Equal(branches, e.Sub):
		return e
	}
	return x.Alt(branches...)
}

func (x *Extractor) trimSeq(e *superset.Expr, side superset.Op, removed *Lead) *superset.Expr {
	for items := e.Sub; len(items) > 0; {
		outer, rest := items[0], items[1:]
		if side == superset.Ahead {
			outer, rest = items[len(items)-1], items[:len(items)-1]
		}
		switch trimmed := x.trim(outer, side, removed); {
		case trimmed == superset.Empty:
			items = rest
		case trimmed == outer && len(items) == len(e.Sub):
			return e
		case side == superset.Ahead:
			return x.Seq(append(slices.Clip(rest), trimmed)...)
		default:
			return x.Seq(append([]*superset.Expr{trimmed}, rest...)...)
		}
	}
	return superset.Empty
}
