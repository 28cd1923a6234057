package atom

// This file takes from the ends of an expression what does not bear on whether it
// matches somewhere in a text: a+b+c* becomes ab, and (?<=a)b(?=c) becomes abc.

import "slices"

func (x *Extractor) trimEnd(e *expr) *expr { return x.trim(e, ahead, new(Lead)) }

// trimStart also describes the text that it has taken off.
func (x *Extractor) trimStart(e *expr) (trimmed *expr, removed Lead) {
	trimmed = x.trim(e, behind, &removed)
	return trimmed, removed
}

// trim trims the end of e if side is ahead, and its start if it is behind. It adds
// what it takes off to removed.
func (x *Extractor) trim(e *expr, side Op, removed *Lead) *expr {
	switch {
	case e.optional || x.stopped:
		*removed = removed.then(e)
		return x.empty
	case e.op == side:
		return x.trim(e.sub[0], side, removed)
	case e.op == Repeat && e.min == 1:
		*removed = removed.then(e)
		return x.trim(e.sub[0], side, new(Lead))
	case e.op == Repeat && e.min < e.max:
		*removed = removed.then(e)
		return x.repeat(e.sub[0], e.min, e.min)
	case e.op == Alt:
		return x.trimAlt(e, side, removed)
	case e.op == Seq:
		return x.trimSeq(e, side, removed)
	}
	return e
}

func (x *Extractor) trimAlt(e *expr, side Op, removed *Lead) *expr {
	branches, before := make([]*expr, len(e.sub)), *removed
	for i, branch := range e.sub {
		lead := before
		branches[i] = x.trim(branch, side, &lead)
		*removed = removed.Or(lead)
	}
	switch {
	case slices.Contains(branches, x.empty):
		*removed = before.then(e)
		return x.empty
	case slices.Equal(branches, e.sub):
		return e
	}
	return x.alt(branches...)
}

func (x *Extractor) trimSeq(e *expr, side Op, removed *Lead) *expr {
	for items := e.sub; len(items) > 0; {
		outer, rest := items[0], items[1:]
		if side == ahead {
			outer, rest = items[len(items)-1], items[:len(items)-1]
		}
		switch trimmed := x.trim(outer, side, removed); {
		case trimmed == x.empty:
			items = rest
		case trimmed == outer && len(items) == len(e.sub):
			return e
		case side == ahead:
			return x.seq(append(slices.Clip(rest), trimmed)...)
		default:
			return x.seq(append([]*expr{trimmed}, rest...)...)
		}
	}
	return x.empty
}
