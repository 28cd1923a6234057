package sketch

// This file turns characters into bytes.

import (
	"unicode/utf8"

	"github.com/regex/regex/internal/charset"
	"github.com/regex/regex/internal/core/scan"
	"github.com/regex/regex/parse"
)

// A class is a set of characters in UTF-8.
type class struct {
	one   *Expr
	bytes *Expr // any byte that a member has
	exact bool  // one matches the members alone, in ASCII text and beyond
}

// A classKey identifies a set by its storage, which the uses of a table share.
type classKey struct {
	first *charset.Range
	n     int
}

// below returns the members of set that are less than limit, as bytes.
func below(set charset.Set, limit rune) (bytes scan.ByteSet) {
	for _, r := range charset.Ranges(set) {
		if r.Lo >= limit {
			break
		}
		bytes.AddRange(byte(r.Lo), byte(min(r.Hi, limit-1)))
	}
	return bytes
}

func isASCII(set charset.Set) bool {
	ranges := charset.Ranges(set)
	return len(ranges) == 0 || ranges[len(ranges)-1].Hi < utf8.RuneSelf
}

// literal appends the characters of n to items.
func (d *drawing) literal(items []*Expr, n *parse.Node) []*Expr {
	for text := n.Text; text != ""; {
		c, size := rune(text[0]), 1
		if d.utf {
			c, size = utf8.DecodeRuneInString(text)
		}
		var cases charset.Set
		if n.Fold != nil {
			cases = n.Fold.Cases(c)
		}
		if len(charset.Ranges(cases)) > 0 {
			items = append(items, d.class(cases))
		} else {
			for i := range size {
				items = append(items, d.single(text[i]))
			}
		}
		text = text[size:]
	}
	return items
}

func (d *drawing) class(set charset.Set) *Expr {
	if !d.utf || isASCII(set) {
		return d.set(below(set, 256))
	}
	c := d.wideClass(set)
	if !c.exact {
		d.doubt(IfPlain)
	}
	return c.one
}

// sides returns what can be next to a position where a member of set is, and
// where none is. A byte outside ASCII may not tell.
func (d *drawing) sides(set charset.Set) (in, out Side) {
	if !d.utf || isASCII(set) {
		bytes := below(set, 256)
		return Side{bytes, false}, Side{bytes.Complement(), true}
	}
	d.doubt(IfPlain)
	ascii := below(set, utf8.RuneSelf)
	return Side{ascii.Union(scan.HighBytes), false}, Side{ascii.Complement(), true}
}

func (p *Pad) wideClass(set charset.Set) class {
	ranges := charset.Ranges(set)
	key := classKey{&ranges[0], len(ranges)}
	c, ok := p.classes[key]
	if !ok {
		c = p.encode(set)
		p.classes[key] = c
	}
	return c
}

func (p *Pad) encode(set charset.Set) class {
	ascii := below(set, utf8.RuneSelf)
	if set.Contains(utf8.RuneError) {
		// Any byte outside ASCII may be invalid, and then it is a member.
		other := p.seq(p.set(scan.HighBytes), p.repeat(p.set(scan.TrailBytes), 0, utf8.UTFMax-1))
		return class{one: p.alt(p.set(ascii), other), bytes: p.set(ascii.Union(scan.HighBytes))}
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
				if f := &forms[len(forms)-1]; listed {
					f.Add(lo, lo)
				} else {
					f.Add(lo, hi)
					break
				}
			}
		}
	}
	branches, all := []*Expr{p.set(ascii)}, ascii
	for _, f := range forms {
		var items []*Expr
		for _, bytes := range f.Bytes[:f.Size] {
			items, all = append(items, p.set(bytes)), all.Union(bytes)
		}
		branches = append(branches, p.seq(items...))
	}
	return class{p.alt(branches...), p.set(all), listed}
}

// oneChar returns the set that n matches, if n is a test of one character.
func (d *drawing) oneChar(n *parse.Node) (charset.Set, bool) {
	for n.Op == parse.OpCapture || n.Op == parse.OpBack || n.Op == parse.OpBackward {
		n = n.Sub[0]
	}
	if n.Op != parse.OpLiteral {
		return n.Set, n.Op == parse.OpClass
	}
	c, size := rune(n.Text[0]), 1
	if d.utf {
		c, size = utf8.DecodeRuneInString(n.Text)
	}
	if n.Fold != nil && len(charset.Ranges(n.Fold.Cases(c))) > 0 {
		return n.Fold.Cases(c), size == len(n.Text)
	}
	return charset.Of(c), size == len(n.Text)
}
