package regex

import (
	"strings"
	"unicode/utf8"

	"github.com/regex/regex/internal/client/stream"
	"github.com/regex/regex/internal/strategy"
	"github.com/regex/regex/parse"
)

// details are the facts about a pattern that few programs ask for. They come
// from parsing it again on first use, so that a Regexp need not keep its tree.
type details struct {
	prefix   string
	complete bool
	closing  []int // the groups in the order of their closing parentheses
	keeps    bool  // the pattern has \K
	ucp      bool
	barriers stream.Barriers

	// revocable says that a text with a match may have none once it is longer.
	revocable bool
}

func (re *Regexp) details() *details {
	c := re.compiled.Get()
	if d := c.details.Load(); d != nil {
		return d
	}
	tree := c.pattern.Source.Tree()
	d := &details{ucp: tree.Flags&UCP != 0, revocable: tree.Flags&EndAnchored != 0}
	d.visit(tree.Root)
	if !d.keeps {
		d.findPrefix(tree, re.opts.Dialect.orDefault().stepping == strategy.LikeGo)
	}
	c.details.Store(d)
	return d
}

func (d *details) visit(n *parse.Node) {
	for _, sub := range n.Sub {
		d.visit(sub)
	}
	d.barriers.Exclude(n)
	switch n.Op {
	case parse.OpCapture:
		d.closing = append(d.closing, int(n.Group))
	case parse.OpKeep:
		d.keeps, d.revocable = true, true
	case parse.OpRepeat:
		d.revocable = d.revocable || n.Greed == parse.Possessive
	case parse.OpAnchor:
		d.revocable = d.revocable || !isAnchor(n, parse.AtTextStart, parse.AtFirstLineStart) && !isAnchor(n, parse.AtLineStart, parse.AtAnyLineStart)
	case parse.OpEmpty, parse.OpLiteral, parse.OpClass, parse.OpConcat, parse.OpAlternate:
	default:
		d.revocable = true
	}
}

// findPrefix sets prefix and complete. Package regexp takes ^text$ for
// complete, and likeGo does the same.
func (d *details) findPrefix(tree *parse.Tree, likeGo bool) {
	f := prefixFinder{utf: tree.Flags&Bytes == 0}
	nodes := []*parse.Node{tree.Root}
	if tree.Root.Op == parse.OpConcat {
		nodes = tree.Root.Sub
	}
	anchored := len(nodes) > 0 && isAnchor(nodes[0], parse.AtTextStart, parse.AtFirstLineStart)
	if !anchored {
		d.prefix, d.complete = f.sequence(nodes)
		return
	}
	nodes = nodes[1:]
	closed := len(nodes) > 0 && isAnchor(nodes[len(nodes)-1], parse.AtTextEnd, parse.AtLastLineEndOnly)
	if closed {
		nodes = nodes[:len(nodes)-1]
	}
	prefix, whole := f.sequence(nodes)
	d.prefix, d.complete = prefix, likeGo && closed && whole && prefix != ""
}

func isAnchor(n *parse.Node, a, b parse.Anchor) bool {
	return n.Op == parse.OpAnchor && (n.Anchor == a || n.Anchor == b)
}

// maxRepeatedPrefix keeps nested counts from making a huge prefix.
const maxRepeatedPrefix = 1 << 16

// A prefixFinder's methods return the text that every match of some nodes
// starts with, and whether they match nothing else.
type prefixFinder struct{ utf bool }

func (f prefixFinder) node(n *parse.Node) (prefix string, whole bool) {
	switch n.Op {
	case parse.OpEmpty:
		return "", true
	case parse.OpLiteral:
		for i, c := range n.Text {
			if n.Fold != nil && (!f.utf && c >= utf8.RuneSelf || n.Fold.Cases(c).Len() > 0) {
				return n.Text[:i], false
			}
		}
		return n.Text, true
	case parse.OpClass:
		return f.class(n.Set)
	case parse.OpConcat, parse.OpCapture, parse.OpAtomic:
		return f.sequence(n.Sub)
	case parse.OpAlternate:
		return f.alternation(n.Sub)
	case parse.OpRepeat:
		if n.Min == 0 {
			return "", n.Max == 0
		}
		prefix, whole = f.node(n.Sub[0])
		if !whole || len(prefix) > maxRepeatedPrefix/int(n.Min) {
			return prefix, false
		}
		return strings.Repeat(prefix, int(n.Min)), n.Min == n.Max
	}
	return "", false
}

func (f prefixFinder) class(set parse.Set) (prefix string, whole bool) {
	if set.Len() != 1 {
		return "", false
	}
	for c := range set.All() {
		if !f.utf {
			return string([]byte{byte(c)}), true
		}
		if c != utf8.RuneError && utf8.ValidRune(c) {
			return string(c), true
		}
	}
	return "", false
}

func (f prefixFinder) sequence(nodes []*parse.Node) (prefix string, whole bool) {
	var b strings.Builder
	for _, n := range nodes {
		text, whole := f.node(n)
		b.WriteString(text)
		if !whole || b.Len() > maxRepeatedPrefix && n.Op != parse.OpLiteral {
			return b.String(), false
		}
	}
	return b.String(), true
}

func (f prefixFinder) alternation(branches []*parse.Node) (prefix string, whole bool) {
	prefix, whole = f.node(branches[0])
	for _, branch := range branches[1:] {
		text, all := f.node(branch)
		whole = whole && all && text == prefix
		n := 0
		for n < len(prefix) && n < len(text) && prefix[n] == text[n] {
			n++
		}
		for f.utf && n < len(prefix) && !utf8.RuneStart(prefix[n]) {
			n--
		}
		prefix = prefix[:n]
	}
	return prefix, whole
}
