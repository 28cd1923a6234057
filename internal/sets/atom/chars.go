package atom

// This file turns characters into bytes.

import (
	"unicode/utf8"

	"github.com/regex/regex/internal/analysis"
	"github.com/regex/regex/internal/charset"
	"github.com/regex/regex/internal/core/scan"
	"github.com/regex/regex/parse"
)

// A class is a set of characters in UTF-8.
type class struct {
	one   *expr
	bytes *expr // any byte that a member has
	exact bool  // one matches the members alone, in ASCII text and beyond
}

// A classKey identifies a set by its storage, which the uses of a table share.
type classKey struct {
	first *charset.Range
	n     int
}

// literal appends the characters of n to items.
func (w *widener) literal(items []*expr, n *parse.Node) []*expr {
	for char, cases := range w.Spell(n) {
		if analysis.IsEmpty(cases) {
			for i := range len(char) {
				items = append(items, w.single(char[i]))
			}
		} else {
			items = append(items, w.class(cases))
		}
		w.count(1)
		if w.stopped {
			break
		}
	}
	return items
}

func (w *widener) class(set charset.Set) *expr {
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
	if !w.IsWide(set) {
		bytes := w.WholeBytes(set)
		return Side{bytes, false}, Side{bytes.Complement(), true}
	}
	w.limitCertainty(IfPlain)
	ascii := w.WholeBytes(set)
	return Side{ascii.Union(scan.HighBytes), false}, Side{ascii.Complement(), true}
}

func (w *widener) wideClass(set charset.Set) class {
	ranges := charset.Ranges(set)
	key := classKey{&ranges[0], len(ranges)}
	c, ok := w.classes[key]
	if !ok {
		c = w.encode(set)
		w.count(len(ranges) / 4)
		w.classes[key] = c
	}
	return c
}

func (w *widener) encode(set charset.Set) class {
	ascii := w.WholeBytes(set)
	if set.Contains(utf8.RuneError) {
		// Any byte outside ASCII may be invalid, and then it is a member.
		other := w.seq(w.set(scan.HighBytes), w.repeat(w.set(scan.TrailBytes), 0, utf8.UTFMax-1))
		return class{one: w.alt(w.set(ascii), other), bytes: w.set(ascii.Union(scan.HighBytes))}
	}
	// A few characters, such as the cases of a letter, are listed. More are told
	// apart only by their lengths.
	const few = 4
	listed := set.Len()-ascii.Len() <= few
	var forms []scan.Encoding
	for _, span := range scan.Encodable[1:] {
		first := len(forms)
		for _, r := range charset.Ranges(set) {
			for lo, hi := max(r.Lo, span.Lo), min(r.Hi, span.Hi); lo <= hi; lo++ {
				if listed || len(forms) == first {
					forms = append(forms, scan.Encoding{})
				}
				f := &forms[len(forms)-1]
				if listed {
					f.Add(lo, lo)
				} else {
					f.Add(lo, hi)
					break
				}
			}
		}
	}
	branches, all := []*expr{w.set(ascii)}, ascii
	for _, f := range forms {
		var items []*expr
		for _, bytes := range f.Bytes[:f.Size] {
			items, all = append(items, w.set(bytes)), all.Union(bytes)
		}
		branches = append(branches, w.seq(items...))
	}
	return class{w.alt(branches...), w.set(all), listed}
}

// oneChar returns the set that n matches, if n is a test of one character.
func (w *widener) oneChar(n *parse.Node) (charset.Set, bool) {
	for n.Op == parse.OpCapture || n.Op == parse.OpBack || n.Op == parse.OpBackward {
		n = n.Sub[0]
	}
	return w.OneChar(n)
}
