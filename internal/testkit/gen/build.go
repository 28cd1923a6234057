package gen

import (
	"fmt"
	"strings"
)

const (
	maxItems = 16
	maxDepth = 4
)

type builder struct {
	chooser
	features Features
	alphabet []string
	budget   int // items left
}

// A scope says what the enclosing constructs forbid.
type scope struct {
	depth     int
	assertion bool // no \K
	bounded   bool // nothing of unbounded length
	fixed     bool // nothing of variable length
}

func (b *builder) has(f Features) bool { return b.features&f != 0 }

// prefix returns the items that may only open a pattern.
func (b *builder) prefix() string {
	var text string
	if b.has(Newlines) && b.oneIn(2) {
		text = pick(b, "(*CRLF)", "(*ANYCRLF)", "(*ANY)", "(*CR)", "(*BSR_ANYCRLF)")
	}
	if b.has(DuplicateNames) {
		text += "(?J)"
	}
	if b.has(InlineOptions) && b.oneIn(3) {
		text += pick(b, "(?m)", "(?i)", "(?s)", "(?ms)", "(?im)")
	}
	return text
}

func (b *builder) branches(s scope) [][]*node {
	branches := [][]*node{b.sequence(s)}
	for !s.fixed && len(branches) < 4 && b.oneIn(3) {
		branches = append(branches, b.sequence(s))
	}
	return branches
}

func (b *builder) sequence(s scope) []*node {
	length := pick(b, 1, 1, 1, 2, 2, 2, 3, 3, 4, 0)
	if s.depth == 0 && length > 0 {
		length += b.IntN(3)
	}
	var items []*node
	for len(items) < length && (len(items) == 0 || b.budget > 0) {
		b.budget--
		item := b.item(s)
		b.quantify(item, s)
		items = append(items, item)
	}
	return items
}

func (b *builder) item(s scope) *node {
	inner := s
	inner.depth++
	nests := b.budget > 0 && s.depth < maxDepth
	options := []struct {
		weight  int
		allowed bool
		build   func() *node
	}{
		{12, true, b.literal},
		{7, true, b.class},
		{6, nests, func() *node { return b.group(capture, "(", inner) }},
		{4, nests, func() *node { return b.group(group, "(?:", inner) }},
		{3, b.has(Anchors), func() *node { return b.marker(`\b`, "^", "$", "^", "$", `\B`, `\A`, `\z`) }},
		{1, b.has(InlineOptions), func() *node { return b.marker("(?i)", "(?m)", "(?s)", "(?U)", "(?-i)") }},
		{1, b.has(InlineOptions) && nests, func() *node { return b.group(group, pick(b, "(?i:", "(?m:", "(?s:", "(?-i:"), inner) }},
		{5, b.has(Lookaround|VariableLookbehind|LongLookbehind) && nests, func() *node { return b.lookaround(inner, "(?=", "(?!", "(?<=", "(?<!") }},
		{2, b.has(Atomic) && nests, func() *node { return b.group(group, "(?>", inner) }},
		{3, b.has(Escapes), func() *node { return b.escape(s) }},
		{4, b.has(Backrefs) && !s.bounded, func() *node { return &node{kind: backref} }},
		{3, b.has(Conditionals) && nests && !s.fixed, func() *node { return b.conditional(inner) }},
		{4, b.has(Calls|ReturnedCaptures) && !s.bounded, func() *node { return &node{kind: call} }},
		{7, b.has(Verbs), b.verb},
		{2, b.has(NonAtomic) && nests, func() *node { return b.lookaround(inner, "(*napla:", "(?*", "(*naplb:", "(?<*") }},
		{2, b.has(ScanSubstring) && nests, func() *node { return b.group(scan, "", scope{depth: inner.depth, assertion: true}) }},
		{1, b.has(ScriptRuns) && nests, func() *node { return b.group(group, pick(b, "(*sr:", "(*asr:"), inner) }},
		{1, b.has(BranchReset) && nests, func() *node { return b.group(reset, "(?|", inner) }},
	}
	var builds []func() *node
	for _, o := range options {
		for i := 0; o.allowed && i < o.weight; i++ {
			builds = append(builds, o.build)
		}
	}
	return pick(b, builds...)()
}

var controls = strings.NewReplacer("\n", `\n`, "\r", `\r`)

func (b *builder) literal() *node {
	text := pick(b, b.alphabet...)
	for b.oneIn(5) {
		text += pick(b, b.alphabet...)
	}
	return &node{kind: atom, open: controls.Replace(text), samples: []string{text}}
}

// Each class is followed by some of its members.
var (
	asciiClasses = [][]string{
		{".", "a", "b", "c", " "}, {".", "a", "b", "1"}, {"[ab]", "a", "b"}, {"[bc]", "b", "c"},
		{"[^a]", "b", "c", "\n"}, {"[^b]", "a", "c", " "}, {"[a-c]", "a", "b", "c"}, {`\w`, "a", "b", "A", "1"},
		{`\W`, " ", "-", "\n"}, {`\d`, "1"}, {`\D`, "a", "-"}, {`\s`, " ", "\n"}, {`\S`, "a", "b", "-"},
		{`[^\n]`, "a", "b"}, {`[\s\S]`, "a", "\n"}, {"[[:upper:]]", "A"}, {`[^\W\d]`, "a", "c"},
	}
	unicodeClasses = [][]string{
		{`\pL`, "a", "é", "世"}, {`\p{Lo}`, "世"}, {`\PL`, "1", "😀", "\u0301"}, {`\p{Han}`, "世"},
		{"[aé世]", "a", "é", "世"}, {"[^é]", "É", "世", "a"}, {"[k-я]", "k", "é", "я"}, {".", "é", "😀"},
	}
)

func (b *builder) class() *node {
	classes := asciiClasses
	if b.has(NonASCII) && b.oneIn(3) {
		classes = unicodeClasses
	}
	class := pick(b, classes...)
	return &node{kind: atom, open: class[0], samples: class[1:]}
}

func (b *builder) marker(texts ...string) *node {
	return &node{kind: marker, open: pick(b, texts...)}
}

func (b *builder) escape(s scope) *node {
	escapes := [][]string{{`\G`}, {`\Z`}, {`\N`, "a", "b"}, {`\h`, " "}}
	if !s.assertion {
		escapes = append(escapes, []string{`\K`}, []string{`\K`})
	}
	if !s.bounded {
		cluster := []string{`\X`, "a", "\r\n"}
		if b.has(NonASCII) {
			cluster = append(cluster, "a\u0301", "😀\u200d😀", "🇫🇷")
		}
		escapes = append(escapes, cluster, []string{`\R`, "\n", "\r\n", "\r"})
	}
	escape := pick(b, escapes...)
	if len(escape) == 1 {
		return &node{kind: marker, open: escape[0]}
	}
	return &node{kind: atom, open: escape[0], samples: escape[1:]}
}

func (b *builder) verb() *node {
	return b.marker("(*F)", "(*ACCEPT)", "(*COMMIT)", "(*PRUNE)", "(*SKIP)", "(*THEN)", "(*THEN)", "(*SKIP)(*F)",
		"(*:m)", "(*:m)", "(*MARK:n)", "(*SKIP:m)", "(*SKIP:m)", "(*SKIP:n)",
		"(*PRUNE:m)", "(*THEN:n)", "(*COMMIT:m)", "(*ACCEPT:n)")
}

func (b *builder) group(k kind, open string, s scope) *node {
	return &node{kind: k, open: open, close: ")", branches: b.branches(s)}
}

func (b *builder) lookaround(s scope, opens ...string) *node {
	open := pick(b, opens...)
	inner := scope{depth: s.depth, assertion: true}
	if !strings.HasPrefix(open, "(?<") && open != "(*naplb:" {
		return b.group(lookahead, open, inner)
	}
	inner.bounded = !b.has(LongLookbehind)
	inner.fixed = !b.has(VariableLookbehind | LongLookbehind)
	n := b.group(lookbehind, open, inner)
	// The branches of a fixed lookbehind may still differ from each other.
	if inner.fixed && b.oneIn(3) {
		n.branches = append(n.branches, b.sequence(inner))
	}
	return n
}

func (b *builder) conditional(s scope) *node {
	n := &node{kind: conditional, close: ")"}
	if b.oneIn(3) {
		n.open = "(?"
		n.condition = b.lookaround(s, "(?=", "(?!", "(?<=", "(?<!")
	}
	n.branches = [][]*node{b.sequence(s)}
	if b.oneIn(2) {
		n.branches = append(n.branches, b.sequence(s))
	} else if n.condition == nil && b.oneIn(5) {
		n.open = "(?(DEFINE)"
	}
	return n
}

func (b *builder) quantify(n *node, s scope) {
	odds := 2
	if n.kind == lookahead || n.kind == lookbehind || n.kind == scan {
		odds = 10
	}
	if n.kind == marker || !b.oneIn(odds) {
		return
	}
	const sampled = 3 // repeats that a subject adds to the minimum of an open-ended loop
	text, lo, hi := "?", 0, 1
	switch {
	case b.has(Counted) && b.oneIn(3):
		lo = pick(b, 2, 1, 0, 3)
		hi = lo + b.IntN(3)
		switch {
		case s.fixed || hi == lo:
			text, hi = fmt.Sprintf("{%d}", lo), lo
		case !s.bounded && b.oneIn(3):
			text, hi = fmt.Sprintf("{%d,}", lo), lo+sampled
		default:
			text = fmt.Sprintf("{%d,%d}", lo, hi)
		}
	case s.fixed:
		return
	case !s.bounded && !b.oneIn(4):
		lo = b.IntN(2)
		text, hi = "*+"[lo:lo+1], lo+sampled
	}
	if hi > 1 && !b.has(EmptyLoops) && !n.consumes() {
		return
	}
	if b.has(Lazy) && b.oneIn(3) {
		text += "?"
	} else if b.has(Atomic) && b.oneIn(4) {
		text += "+"
	}
	n.quantifier, n.min, n.max = text, lo, hi
}
