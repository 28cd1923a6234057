package regex

import (
	"github.com/regex/regex/internal/analysis"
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
	ops := analysis.OpsIn(tree.Root)
	d := &details{ucp: tree.Flags&UCP != 0, keeps: ops.Has(parse.OpKeep), revocable: tree.Flags&EndAnchored != 0 || !ops.IsMonotone()}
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
	if n.Op == parse.OpCapture {
		d.closing = append(d.closing, int(n.Group))
	}
}

// maxPrefix keeps nested counts from making a huge prefix.
const maxPrefix = 1 << 16

// findPrefix sets prefix and complete. Package regexp takes ^text$ for
// complete, and likeGo does the same.
func (d *details) findPrefix(tree *parse.Tree, likeGo bool) {
	f := analysis.Prefixer{Chars: analysis.CharsOf(tree), Enough: maxPrefix}
	nodes := []*parse.Node{tree.Root}
	if tree.Root.Op == parse.OpConcat {
		nodes = tree.Root.Sub
	}
	anchored := len(nodes) > 0 && analysis.OpsOf(nodes[0])&analysis.TextStart != 0
	if !anchored {
		d.prefix, d.complete = f.Sequence(nodes)
		return
	}
	nodes = nodes[1:]
	closed := len(nodes) > 0 && analysis.OpsOf(nodes[len(nodes)-1])&analysis.TextEnd != 0
	if closed {
		nodes = nodes[:len(nodes)-1]
	}
	prefix, whole := f.Sequence(nodes)
	d.prefix, d.complete = prefix, likeGo && closed && whole && prefix != ""
}
