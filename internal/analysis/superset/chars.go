package superset

// This file turns characters into bytes.

import (
	"slices"
	"unicode/utf8"

	"github.com/regex/regex/internal/analysis"
	"github.com/regex/regex/internal/charset"
	"github.com/regex/regex/internal/core/scan"
	"github.com/regex/regex/parse"
)

// A class is a set of characters in UTF-8.
type class struct {
	one   *Expr
	exact bool // one matches the members alone, in ASCII text and beyond
}

// literal appends the characters of n to items.
func (w *widener) literal(items []*Expr, n *parse.Node) []*Expr {
	singles := singleBytes()
	for char, cases := range w.Spell(n) {
		if analysis.IsEmpty(cases) {
			for i := range len(char) {
				items = append(items, singles[char[i]])
			}
		} else {
			items = append(items, w.class(cases).Parts(Seq)...)
		}
		w.Count(1)
		if w.Stopped || len(items) > maxItems {
			break
		}
	}
	return items
}

func (w *widener) class(set charset.Set) *Expr {
	if !w.IsWide(set) {
		return w.set(w.WholeBytes(set))
	}
	c := w.wideClass(set)
	if !c.exact {
		w.limitCertainty(IfPlain)
	}
	return c.one
}

// sides returns what can be next to a position where a member of set is, and
// where none is. A byte outside ASCII may not tell.
func (w *widener) sides(set charset.Set) (in, out Side) {
	whole := w.WholeBytes(set)
	if w.IsWide(set) {
		w.limitCertainty(IfPlain)
	}
	return Side{w.LastBytes(set), false}, Side{whole.Complement(), true}
}

func (w *widener) wideClass(set charset.Set) class {
	key := analysis.KeyOf(set)
	c, ok := w.classes[key]
	if !ok {
		if w.classes == nil {
			w.classes = map[analysis.SetKey]class{}
		}
		forms, exact := w.encodings(set)
		c = class{w.Alt(slices.Insert(forms, 0, w.set(w.WholeBytes(set)))...), exact}
		if c.one.Op == Alt && c.one != Fail {
			c.one.IsChar = true
		}
		w.Count(len(charset.Ranges(set)) / 4)
		w.classes[key] = c
	}
	return c
}

// encodings returns the forms that the members of set have, if they are longer than a byte.
func (w *widener) encodings(set charset.Set) (forms []*Expr, exact bool) {
	if set.Contains(utf8.RuneError) {
		// Any byte outside ASCII may be invalid, and then it is a member.
		return []*Expr{w.Seq(w.set(scan.HighBytes), w.Repeat(w.set(scan.TrailBytes), 0, utf8.UTFMax-1))}, false
	}
	// An automaton tells a few characters apart, such as the cases of a letter. Otherwise
	// there is one form for each length.
	const few = 4
	if w.ForDFA && set.Len()-w.WholeBytes(set).Len() <= few {
		for lo, hi := range set.All() {
			for c := max(lo, utf8.RuneSelf); c <= hi; c++ {
				if utf8.ValidRune(c) {
					forms = append(forms, w.Seq(w.literal(nil, &parse.Node{Text: string(c)})...))
				}
			}
		}
		return forms, true
	}
	bySize, exact := scan.Encodings(set), true
	for _, e := range bySize[1:] {
		items, texts := make([]*Expr, e.Size), 1
		for i := range items {
			items[i], texts = w.set(e.Bytes[i]), texts*e.Bytes[i].Len()
		}
		if e.Chars > 0 {
			forms, exact = append(forms, w.Seq(items...)), exact && texts == e.Chars
		}
	}
	return forms, exact
}

// oneChar returns the set that n matches, if n is a test of one character.
func (w *widener) oneChar(n *parse.Node) (charset.Set, bool) {
	for n.Op == parse.OpCapture || n.Op == parse.OpBack || n.Op == parse.OpBackward {
		n = n.Sub[0]
	}
	return w.OneChar(n)
}
