package analysis

// This file finds the text that every match starts with, in whole characters, as
// LiteralPrefix reports it. That costs too little to be worth a superset.

import (
	"strings"
	"unicode/utf8"

	"github.com/regex/regex/internal/charset"
	"github.com/regex/regex/parse"
)

// A Prefixer's methods return text that every match of some nodes starts with, and
// whether they match nothing else.
type Prefixer struct {
	Chars

	// Enough is the length beyond which no more text is joined. With 0, the result is a
	// part of the tree.
	Enough int
	// Skips has the anchors that are taken to match the empty string.
	Skips Ops
}

// Node returns the prefix of n.
func (f Prefixer) Node(n *parse.Node) (prefix string, whole bool) {
	switch n.Op {
	case parse.OpEmpty:
		return "", true
	case parse.OpAnchor:
		return "", f.Skips&OpsOf(n) != 0
	case parse.OpLiteral:
		if n.Fold == nil {
			return n.Text, true
		}
		for i, c := range n.Text {
			if !f.UTF && c >= utf8.RuneSelf || n.Fold.Cases(c).Len() > 0 {
				return n.Text[:i], false
			}
		}
		return n.Text, true
	case parse.OpClass:
		return f.class(n.Set)
	case parse.OpConcat, parse.OpCapture, parse.OpAtomic:
		return f.Sequence(n.Sub)
	case parse.OpAlternate:
		return f.alternation(n.Sub)
	case parse.OpRepeat:
		if n.Min == 0 {
			return "", n.Max == 0
		}
		prefix, whole = f.Node(n.Sub[0])
		if !whole || len(prefix) > f.Enough/int(n.Min) {
			return prefix, false
		}
		return strings.Repeat(prefix, int(n.Min)), n.Min == n.Max
	}
	return "", false
}

func (f Prefixer) class(set parse.Set) (prefix string, whole bool) {
	c, single := charset.Single(set)
	switch {
	case !single || f.UTF && (c == utf8.RuneError || !utf8.ValidRune(c)):
		return "", false
	case f.UTF:
		return string(c), true
	}
	return string([]byte{byte(c)}), true
}

// Sequence returns the prefix of nodes in a row.
func (f Prefixer) Sequence(nodes []*parse.Node) (prefix string, whole bool) {
	var b strings.Builder
	for _, n := range nodes {
		text, whole := f.Node(n)
		if b.Len() == 0 && (!whole || text != "" && f.Enough == 0) {
			return text, false
		}
		b.WriteString(text)
		if !whole || b.Len() > f.Enough && n.Op != parse.OpLiteral {
			return b.String(), false
		}
	}
	return b.String(), true
}

func (f Prefixer) alternation(branches []*parse.Node) (prefix string, whole bool) {
	prefix, whole = f.Node(branches[0])
	for i := 1; i < len(branches) && (whole || prefix != ""); i++ {
		text, all := f.Node(branches[i])
		whole = whole && all && text == prefix
		n := 0
		for n < len(prefix) && n < len(text) && prefix[n] == text[n] {
			n++
		}
		for f.UTF && n < len(prefix) && !utf8.RuneStart(prefix[n]) {
			n--
		}
		prefix = prefix[:n]
	}
	return prefix, whole
}
