package compile

import (
	"slices"

	"github.com/regex/regex/internal/analysis"
	"github.com/regex/regex/parse"
)

func (l *lowering) look(n *parse.Node) *expr {
	const observing = analysis.Visible | 1<<parse.OpBackref | 1<<parse.OpIsSet | 1<<parse.OpScanSubstring | 1<<parse.OpKeep
	if n.Mode == parse.NonAtomic && l.survey.Ops&observing == 0 {
		// Nothing that follows can tell one way of matching it from another.
		atomic := *n
		atomic.Mode = 0
		n = &atomic
	}
	if n.Op == parse.OpLookbehind && (l.partial || l.survey.Ops&analysis.Visible != 0) {
		n = shareMinimum(n)
	}
	if back := n.Sub[0]; back.Mode == parse.Confined {
		n = withSubs(n, withSubs(back, l.confine(back.Sub[0], false)))
	}
	// The body goes forwards, and so does all that is made of it.
	outer := l.backward
	l.backward = false
	body := l.node(n.Sub[0])
	if n.Op == parse.OpLookahead && n.Mode != parse.NonAtomic {
		body = l.earliest(body)
	}
	l.backward = outer
	return l.make(n, body)
}

// shareMinimum returns a lookbehind as PCRE2 runs it. If one branch varies in
// length, each is tried from as near as the shortest. That finds no more
// matches, but verbs and partial matching can tell.
func shareMinimum(look *parse.Node) *parse.Node {
	body := look.Sub[0]
	if body.Op != parse.OpAlternate || !slices.ContainsFunc(body.Sub, func(b *parse.Node) bool { return b.Min != b.Max }) {
		return look
	}
	least := slices.MinFunc(body.Sub, func(a, b *parse.Node) int { return int(a.Min - b.Min) }).Min
	branches := make([]*parse.Node, len(body.Sub))
	for i, branch := range body.Sub {
		nearer := *branch
		nearer.Min, branches[i] = least, &nearer
	}
	return withSubs(look, withSubs(body, branches...))
}

// earliest turns .*x into .*?x, for a body of which it only matters whether it
// matches. That finds x in one pass, where the other goes to the end and back.
func (l *lowering) earliest(body *expr) *expr {
	if body.Op != parse.OpConcat || body.ops&writingOps != 0 || l.partial || !l.passes.has(skipLoops) {
		return body
	}
	loop := body.sub[0]
	if loop.Op != parse.OpRepeat || loop.Greed != parse.Greedy || loop.Max != parse.Unbounded || loop.Min > 1 {
		return body
	}
	if set, ok := l.oneChar(loop.sub[0]); !ok || l.WholeBytes(set).Len() < 120 || len(body.sub) < 2 || body.sub[1].nullable ||
		!body.sub[1].starts.bytes.Intersects(l.WholeBytes(set)) {
		return body
	}
	return l.make(body.Node, append([]*expr{l.make(withGreed(loop.Node, parse.Lazy), loop.sub[0])}, body.sub[1:]...)...)
}
