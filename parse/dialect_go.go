package parse

// The Go dialect beyond what package regexp accepts. Such a pattern is read by
// this package's own parser, and all of it that package regexp could read keeps
// that package's meaning.

import (
	"slices"
	"strings"
	stdunicode "unicode"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/regex/regex/internal/charset"
	"github.com/regex/regex/unicode"
)

// goLimits are no lower than package regexp's.
var goLimits = limits{bytes: 64 << 20, nesting: 1000, nodes: 8 << 20, groups: 2 << 20, work: 64 << 20, name: 64 << 20, lookbehind: maxFixedLookbehind}

// parseGo has no tree and no error for what package regexp rejects, which is then read
// as usual.
func parseGo(pattern string, opts Options) (*Tree, error) {
	tree, _ := parseStandard(pattern, opts, false)
	return tree, nil
}

func parsePOSIX(pattern string, opts Options) (*Tree, error) {
	return parseStandard(pattern, opts, true)
}

// goItem reads the repeats that package regexp applies across something that is
// no item, as in a(?i)* and a*\Q\E+.
func (p *parser) goItem() bool {
	start := p.pos
	for p.eatGoSetting() || p.eat(`\Q\E`) {
	}
	end := p.pos
	if end == start && !strings.HasSuffix(p.src[:start], `\Q\E`) {
		return false
	}
	var last *Node
	if p.atRepeat() {
		last = p.takeLastItem()
	}
	if last == nil && end == start {
		return false
	}
	p.endLiteral()
	for p.pos = start; p.pos < end; {
		if !p.eat(`\Q\E`) {
			p.groupItem()
		}
	}
	if last != nil {
		p.repeatable(last, int(last.Pos))
	}
	return true
}

// eatGoSetting steps over (?i) or its kin.
func (p *parser) eatGoSetting() bool {
	start := p.pos
	if p.eat("(?") {
		p.span(func(b byte) bool { return strings.IndexByte("imsU-", b) >= 0 })
		if p.eat(")") {
			return true
		}
	}
	p.pos = start
	return false
}

// takeLastItem removes the latest item from the current branch, and returns it
// or nil.
func (p *parser) takeLastItem() *Node {
	if run := &p.literal; len(run.text) > 0 {
		c, size := rune(run.text[len(run.text)-1]), 1
		if p.utf {
			c, size = utf8.DecodeLastRune(run.text)
		}
		run.text = run.text[:len(run.text)-size]
		start := run.start
		p.endLiteral()
		return p.text([]rune{c}, start)
	}
	if len(p.stack) == p.base {
		return nil
	}
	return p.pop()
}

func (p *parser) goEscape(start int, _ bool) (rune, bool) {
	switch first, second := p.peek(), p.peekAt(1); {
	case p.eat("v"):
		return '\v', true
	case digitValue(first) < 8 && digitValue(second) < 8:
		// Package regexp reads this as octal, however many groups there are.
		value, _ := p.digits(8, 3)
		return p.codePoint(value, start), true
	case first == 'u' && !p.on(AltBSUX|ExtraAltBSUX):
		p.pos++
		return p.goUnicodeEscape(start), true
	}
	return 0, false
}

// goUnicodeEscape reads the rest of \u20AC, \u{1F600} or \uD83D\uDE00.
func (p *parser) goUnicodeEscape(start int) rune {
	if p.eat("{") {
		return p.bracedChar(16, start)
	}
	c, ok := p.utf16Escape()
	switch {
	case !ok:
		p.fail(ErrEscape, start, `\u needs four hexadecimal digits or braces: write \u20AC or \u{1F600}`)
	case utf16.IsSurrogate(c):
		p.fail(ErrEscape, start, `U+%X is half of a surrogate pair: write both halves or \u{1F600}, or use the ECMAScript dialect`, c)
	}
	return p.codePoint(int(c), start)
}

// goProperty prefers package regexp's meaning of a name: \p{Greek} is the script
// without its extensions.
func (p *parser) goProperty(name string) (Set, bool) {
	p.spend(costOfProperty)
	usual := p.caseRule() == unicode.SimpleCase
	set, standard := standardProperty(name, p.on(Caseless) && usual)
	if standard && usual {
		return set, true
	}
	known := standard
	if !standard {
		set, known = unicode.Property(name)
	}
	return p.closeCases(p.within(set, false)), known
}

// goCases follows the standard library's edition of Unicode.
func (p *parser) goCases() caseTable {
	if p.caseRule() != unicode.SimpleCase {
		return nil
	}
	return goFolding.get()
}

var goFolding = lazyFolding{build: func() *amendedFolding {
	cased := properties("Changes_When_Casemapped")
	for _, r := range stdunicode.CaseRanges {
		cased = charset.Union(cased, charset.Between(rune(r.Lo), rune(r.Hi)))
	}
	cases, ours := map[rune]Set{}, unicode.Fold(unicode.SimpleCase)
	for c := range charset.Members(cased) {
		if theirs := standardCases(c); !charset.Equal(theirs, charset.Union(ours.Cases(c), charset.Of(c))) {
			cases[c] = theirs
		}
	}
	return amendFolding(cases)
}}

// finishGo gives the loops that can match nothing package regexp's rule. That
// rule is about the path of a whole attempt. So a part that is matched on its own
// keeps Perl's rule, and so does a pattern with calls or verbs.
func (p *parser) finishGo() {
	var loops, inner []*Node // those outside such parts, so far, and those inside
	regular := map[*Node]bool{}
	all := p.walkShapes(p.tree.Root, func(n *Node, under shape) {
		if n.Op == OpRepeat && n.Max == Unbounded && under.min == 0 {
			loops, regular[n] = append(loops, n), under.ops&^regularOps == 0
		}
		if regularOps&(1<<n.Op) == 0 || n.Greed == Possessive {
			for last := len(loops) - 1; last >= 0 && n.Pos <= loops[last].Pos; last-- {
				inner, loops = append(inner, loops[last]), loops[:last]
			}
		}
	})
	if !slices.ContainsFunc(loops, func(n *Node) bool { return regular[n] }) || p.on(RightToLeft) ||
		all.ops.has(OpCall, OpAccept, OpMark, OpCommit, OpPrune, OpSkip, OpThen, OpCallout) {
		return
	}
	p.tree.NoRevisit = true
	for _, n := range inner {
		n.Mode = EmptyEnds
	}
	p.rewrite(&p.tree.Root, func(n *Node) *Node {
		if n.Op == OpRepeat && n.Greed != Possessive && n.Mode == 0 {
			return simplestRepeat(n)
		}
		return n
	})
}
