package prefilter

// This file turns characters into bytes.

import (
	"unicode/utf8"

	"github.com/regex/regex/internal/core/charset"
	"github.com/regex/regex/internal/core/scan"
	"github.com/regex/regex/parse"
)

// literal appends the parts of a literal to items. A character whose cases
// differ in length is a part of its own, so that a clue can avoid it.
func (a *analysis) literal(items []item, n *parse.Node) []item {
	r, loose := emptyText[0], false
	flush := func() {
		if r.n == 0 {
			return
		}
		var bytes scan.ByteSet
		for _, id := range r.sets[:r.n] {
			bytes = bytes.Union(a.set(id))
		}
		s := summary{lead: fixedLead(extent{int(r.n), int(r.n)}, bytes), heads: []run{r}, loose: loose}
		s.best = a.newClue(s.heads, lead{})
		items = append(items, item{summary: s})
		r, loose = emptyText[0], false
	}
	for text := n.Text; text != ""; {
		if len(items) >= maxItems {
			return cutShort(items)
		}
		c, size := rune(text[0]), 1
		if a.utf {
			c, size = utf8.DecodeRuneInString(text)
		}
		if r.n > maxRun-utf8.UTFMax {
			flush()
		}
		var cases charset.Set
		if n.Fold != nil {
			cases = n.Fold.Cases(c)
		}
		if len(charset.Ranges(cases)) == 0 {
			for i := range size {
				a.push(&r, setID(text[i]))
			}
		} else if s := a.class(cases); len(s.heads) == 1 && s.heads[0].open {
			r, loose = a.joined(r, &s.heads[0]), loose || s.loose
		} else {
			flush()
			items = append(items, item{summary: s})
		}
		text = text[size:]
	}
	flush()
	return items
}

// A classKey identifies a set by its storage, which sets that come from the
// same table share.
type classKey struct {
	first *charset.Range
	n     int
}

func (a *analysis) class(set charset.Set) summary {
	ranges := charset.Ranges(set)
	if len(ranges) == 0 {
		return summary{loose: true}
	}
	key := classKey{&ranges[0], len(ranges)}
	s, ok := a.classes[key]
	if !ok {
		a.work += 4 + len(ranges)/4
		if a.utf {
			s = a.utf8Class(set)
		} else {
			s = a.byteClass(ranges)
		}
		s.best = a.newClue(s.heads, lead{})
		if a.classes == nil {
			a.classes = map[classKey]summary{}
		}
		a.classes[key] = s
	}
	return s
}

func (a *analysis) byteClass(ranges []charset.Range) summary {
	var set scan.ByteSet
	for _, r := range ranges {
		if r.Lo <= 0xFF {
			set.AddRange(byte(r.Lo), byte(min(r.Hi, 0xFF)))
		}
	}
	if set.Len() == 0 {
		return summary{loose: true}
	}
	head := emptyText[0]
	a.push(&head, a.intern(set))
	return summary{lead: fixedLead(extent{1, 1}, set), heads: []run{head}}
}

func (a *analysis) utf8Class(set charset.Set) summary {
	bySize := scan.Encodings(set)
	var s summary
	for _, e := range bySize {
		if e.Chars == 0 {
			continue
		}
		head, texts := emptyText[0], 1
		for _, bytes := range e.Bytes[:e.Size] {
			a.push(&head, a.intern(bytes))
			s.bytes = s.bytes.Union(bytes)
			texts *= bytes.Len()
		}
		if s.heads == nil {
			s.width.min = e.Size
		}
		s.width.max = e.Size
		s.heads = append(s.heads, head)
		s.loose = s.loose || texts != e.Chars
	}
	if set.Contains(utf8.RuneError) {
		// Any byte outside ASCII may be invalid, and then it is a member.
		first := bySize[0].Bytes[0]
		first.AddRange(0x80, 0xFF)
		s.width.min, s.bytes, s.heads = 1, s.bytes.Union(first), []run{unknownText[0]}
		a.push(&s.heads[0], a.intern(first))
	} else if len(s.heads) > 2 && set.Len() > 256 {
		s.heads = []run{a.blur(s.heads)}
	}
	s.others, s.loose = s.width.max, s.loose || s.heads == nil
	if s.width.max > s.width.min {
		// Counting characters by their first bytes keeps a window in ASCII text
		// as narrow as it is in byte mode.
		s.others = 1
		s.looped.AddRange(0x80, 0xBF)
	}
	return s
}
