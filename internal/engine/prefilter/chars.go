package prefilter

// This file extracts the literals of characters and classes.

import (
	"unicode/utf8"

	"github.com/regex/regex/internal/analysis"
	"github.com/regex/regex/internal/charset"
	"github.com/regex/regex/internal/core/scan"
	"github.com/regex/regex/parse"
)

// text appends the parts of an OpLiteral to items. A character whose cases
// differ in length is a part of its own, so that a required literal can avoid it.
func (x *extractor) text(items []item, n *parse.Node) []item {
	r, unverified := emptyText[0], false
	flush := func() {
		if r.n == 0 {
			return
		}
		var bytes scan.ByteSet
		for _, id := range r.sets[:r.n] {
			bytes = bytes.Union(x.set(id))
		}
		s := summary{gap: fixedGap(extent{int(r.n), int(r.n)}, bytes), prefixes: []literal{r}, unverified: unverified}
		s.best = x.newRequired(s.prefixes, gap{})
		items = append(items, item{summary: s})
		r, unverified = emptyText[0], false
	}
	for char, cases := range x.Spell(n) {
		if len(items) >= maxItems {
			return cutShort(items)
		}
		if r.n > maxLiteral-utf8.UTFMax {
			flush()
		}
		if analysis.IsEmpty(cases) {
			for i := range len(char) {
				x.push(&r, setID(char[i]))
			}
		} else if s := x.class(cases); len(s.prefixes) == 1 && s.prefixes[0].exact {
			r, unverified = x.joined(r, &s.prefixes[0]), unverified || s.unverified
		} else {
			flush()
			items = append(items, item{summary: s})
		}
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

func (x *extractor) class(set charset.Set) summary {
	ranges := charset.Ranges(set)
	if len(ranges) == 0 {
		return summary{unverified: true}
	}
	key := classKey{&ranges[0], len(ranges)}
	s, ok := x.classes[key]
	if !ok {
		x.work += 4 + len(ranges)/4
		if x.UTF {
			s = x.utf8Class(set)
		} else {
			s = x.byteClass(x.WholeBytes(set))
		}
		s.best = x.newRequired(s.prefixes, gap{})
		if x.classes == nil {
			x.classes = map[classKey]summary{}
		}
		x.classes[key] = s
	}
	return s
}

func (x *extractor) byteClass(set scan.ByteSet) summary {
	if set.IsEmpty() {
		return summary{unverified: true}
	}
	prefix := emptyText[0]
	x.push(&prefix, x.intern(set))
	return summary{gap: fixedGap(extent{1, 1}, set), prefixes: []literal{prefix}}
}

func (x *extractor) utf8Class(set charset.Set) summary {
	bySize := scan.Encodings(set)
	var s summary
	for _, e := range bySize {
		if e.Chars == 0 {
			continue
		}
		prefix, texts := emptyText[0], 1
		for _, bytes := range e.Bytes[:e.Size] {
			x.push(&prefix, x.intern(bytes))
			s.bytes = s.bytes.Union(bytes)
			texts *= bytes.Len()
		}
		if s.prefixes == nil {
			s.width.min = e.Size
		}
		s.width.max = e.Size
		s.prefixes = append(s.prefixes, prefix)
		s.unverified = s.unverified || texts != e.Chars
	}
	if set.Contains(utf8.RuneError) {
		// Any byte outside ASCII may be invalid, and then it is a member.
		first := bySize[0].Bytes[0]
		first.AddRange(0x80, 0xFF)
		s.width.min, s.bytes, s.prefixes = 1, s.bytes.Union(first), []literal{unknownText[0]}
		x.push(&s.prefixes[0], x.intern(first))
	} else if len(s.prefixes) > 2 && set.Len() > 256 {
		s.prefixes = []literal{x.widen(s.prefixes)}
	}
	s.others, s.unverified = s.width.max, s.unverified || s.prefixes == nil
	if s.width.max > s.width.min {
		// Counting characters by their first bytes gives ASCII text as few
		// candidates as it has in byte mode.
		s.others = 1
		s.looped.AddRange(0x80, 0xBF)
	}
	return s
}
