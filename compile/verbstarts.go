package compile

// This file chooses the attempts where a failed one can show: by a verb, by a
// callout, or as a partial match. PCRE2 skips some of those all the same, and its
// answers depend on which: (*COMMIT)abc matches in "xabc", and (*COMMIT)\w\d
// does not match in "-a1". So an attempt is skipped only if it would leave no
// trace, or if PCRE2 skips it too. The rules are those that pcre2test's info
// modifier shows at work. They read the syntax tree, since no rewrite may change
// an answer.

import (
	"slices"
	"unicode/utf8"

	"github.com/regex/regex/internal/charset"
	"github.com/regex/regex/internal/core/bytecode"
	"github.com/regex/regex/internal/core/scan"
	"github.com/regex/regex/parse"
	"github.com/regex/regex/unicode"
)

// startsDespiteEffects completes s for a pattern whose failed attempts can show.
func (e *emitter) startsDespiteEffects(s bytecode.Starts) bytecode.Starts {
	if s.Anchored = s.Anchored || e.skipsDotStar(e.isAnyChar, searchAnchors); s.Anchored {
		return s
	}
	if e.survey.opSet&visibleOps == 0 {
		s.Lead = e.lead()
	}
	before, first := scan.AllBytes, e.root.viable().bytes.Both(e.plausibleBytes())
	if e.skipsDotStar(e.isDot, lineAnchors) {
		s = e.between(s, e.bytesBeforeAnchor(&expr{Node: lineStartNode}, scan.AllBytes), first)
		s.AtOrigin = true
		return s
	}
	if !e.partial || !peeksFirst(e.root) {
		before = e.precedingBytes(e.root, scan.AllBytes)
	}
	return e.between(s, before, first)
}

var lineStartNode = &parse.Node{Op: parse.OpAnchor, Anchor: parse.AtLineStart}

// peeksFirst reports whether x may look ahead before it consumes anything. It can
// then end in a partial match, whatever a later test says of the byte before.
func peeksFirst(x *expr) bool {
	if x.Op == parse.OpLookahead || x.Op == parse.OpAnchor && looksAhead(x.Anchor) {
		return true
	}
	for _, sub := range x.sub {
		if peeksFirst(sub) {
			return true
		}
		if x.Op == parse.OpConcat && !sub.nullable {
			break
		}
	}
	return false
}

// plausibleBytes returns the bytes at which PCRE2 makes an attempt.
func (c *compiler) plausibleBytes() scan.ByteSet {
	if u, f := c.firstUnit(c.tree.Root); f == settled {
		return u.bytes
	}
	if u, f := c.assertedUnit(c.tree.Root, false); f == settled {
		return u.bytes
	}
	if bytes, f := c.firstTable(c.tree.Root); f == settled {
		return bytes
	}
	return scan.AllBytes
}

// A finding says how far a node goes to tell what a match starts with.
type finding uint8

const (
	settled finding = iota
	open            // what follows the node has a say
	unknown
)

// A unit is PCRE2's "first code unit": the byte that a literal starts with.
type unit struct {
	written byte
	bytes   scan.ByteSet // with the other case
}

// firstUnit returns the one unit that every match of n starts with. It looks
// through verbs and assertions, but not through anything optional.
func (c *compiler) firstUnit(n *parse.Node) (unit, finding) {
	switch n.Op {
	case parse.OpLiteral:
		r, _ := c.firstChar(n.Text)
		if !c.hasUnit(r, n.Fold) {
			return unit{}, unknown
		}
		return unit{n.Text[0], c.firstBytes(charset.Union(charset.Of(r), cases(r, n.Fold)))}, settled
	case parse.OpClass:
		if r, ok := c.asLiteral(n); ok {
			return unit{c.leadingByte(r), c.firstBytes(n.Set)}, settled
		}
	case parse.OpConcat:
		for i, sub := range n.Sub {
			if u, f := c.firstUnit(sub); f == settled && c.forgetsUnit(sub, n.Sub[i+1:]) {
				return unit{}, unknown
			} else if f != open {
				return u, f
			}
		}
		return unit{}, open
	case parse.OpAlternate:
		return commonUnit(n.Sub, c.firstUnit)
	case parse.OpConditional:
		if isInert(n) {
			return unit{}, open
		}
		if hasElse(n) {
			return commonUnit(n.Sub[1:], c.firstUnit)
		}
	case parse.OpCapture, parse.OpAtomic, parse.OpScriptRun:
		return c.firstUnit(n.Sub[0])
	case parse.OpRepeat:
		if u, f := c.firstUnit(n.Sub[0]); n.Min > 0 || f == open {
			return u, f
		}
	case parse.OpAnchor:
		if n.Anchor != parse.AtLineStart && n.Anchor != parse.AtAnyLineStart {
			return unit{}, open
		}
	case parse.OpEmpty, parse.OpKeep, parse.OpUnset, parse.OpLookahead, parse.OpLookbehind, parse.OpScanSubstring,
		parse.OpCallout, parse.OpFail, parse.OpMark, parse.OpCommit, parse.OpPrune, parse.OpSkip, parse.OpThen:
		return unit{}, open
	}
	return unit{}, unknown
}

// forgetsUnit reports whether PCRE2 loses the unit of first to an optional item in
// rest. It does if that is a backreference or a letter with three cases, and there
// is nothing between them but verbs and more such items: (a)\1? and (?i)ak? have
// no unit.
func (c *compiler) forgetsUnit(first *parse.Node, rest []*parse.Node) bool {
	manyCased := func(text string, fold parse.Folding) bool {
		for text != "" {
			r, size := c.firstChar(text)
			if text = text[size:]; !c.hasManyCases(r, fold) {
				return false
			}
		}
		return true
	}
	if first.Op == parse.OpLiteral {
		if _, size := c.firstChar(first.Text); !manyCased(first.Text[size:], first.Fold) {
			return false
		}
	}
	for _, n := range rest {
		item := n
		if n.Op == parse.OpRepeat && n.Sub[0].Mode != parse.Grouped {
			item = n.Sub[0]
		}
		switch {
		case visibleOps.has(n.Op):
		case item.Op != parse.OpBackref && (item.Op != parse.OpLiteral || !manyCased(item.Text, item.Fold)):
			return false
		case n.Op == parse.OpRepeat && n.Min == 0:
			return true
		}
	}
	return false
}

// assertedUnit returns the unit of a lookahead that n starts with. If n is inside
// one already, a literal will do.
func (c *compiler) assertedUnit(n *parse.Node, inside bool) (unit, finding) {
	switch n.Op {
	case parse.OpLiteral, parse.OpClass:
		if inside {
			return c.firstUnit(n)
		}
	case parse.OpConcat:
		if i := slices.IndexFunc(n.Sub, func(sub *parse.Node) bool { return !isInert(sub) && !isSideTest(sub) }); i >= 0 {
			return c.assertedUnit(n.Sub[i], inside)
		}
	case parse.OpAlternate:
		return commonUnit(n.Sub, func(way *parse.Node) (unit, finding) { return c.assertedUnit(way, inside) })
	case parse.OpLookahead:
		if n.Mode != parse.Negative {
			return c.assertedUnit(n.Sub[0], true)
		}
	case parse.OpCapture, parse.OpAtomic, parse.OpScriptRun:
		return c.assertedUnit(n.Sub[0], inside)
	case parse.OpRepeat:
		if n.Min == 1 || n.Min > 1 && !repeatsChar(n) {
			return c.assertedUnit(n.Sub[0], inside)
		}
	}
	return unit{}, unknown
}

func commonUnit(ways []*parse.Node, unitOf func(*parse.Node) (unit, finding)) (unit, finding) {
	u, f := unitOf(ways[0])
	for _, way := range ways[1:] {
		if v, g := unitOf(way); f == unknown || v != u || g != f {
			return unit{}, unknown
		}
	}
	return u, f
}

// hasElse reports whether a conditional was written with a bar.
func hasElse(n *parse.Node) bool { return n.Sub[2].Op != parse.OpEmpty || n.Mode == parse.EmptyElse }

// hasUnit reports whether the literal r yields a unit. A caseless one must be a
// single byte in each case, of which it may have two.
func (c *compiler) hasUnit(r rune, fold parse.Folding) bool {
	if c.utf && r >= utf8.RuneSelf {
		// The tree does not say whether a character without cases is caseless.
		return fold == nil && (c.tree.Flags&parse.Caseless == 0 || !isEmpty(c.unicodeCases(r)))
	}
	return !c.isWide(cases(r, fold)) && !c.hasManyCases(r, fold)
}

// hasManyCases reports whether r is like k, which also matches the Kelvin sign.
// Under UCP that counts even where a character is a byte.
func (c *compiler) hasManyCases(r rune, fold parse.Folding) bool {
	if fold != nil && !c.utf && c.tree.Flags&parse.UCP != 0 {
		return c.unicodeCases(r).Len() > 2
	}
	return cases(r, fold).Len() > 2
}

func (c *compiler) unicodeCases(r rune) charset.Set {
	if c.tree.Flags&parse.CaselessRestrict != 0 {
		return unicode.Fold(unicode.RestrictedCase).Cases(r)
	}
	return unicode.Fold(unicode.SimpleCase).Cases(r)
}

// asLiteral returns a member of a class that PCRE2 takes for a literal with a
// unit, as it does [a] and [Aa].
func (c *compiler) asLiteral(n *parse.Node) (rune, bool) {
	ranges := charset.Ranges(n.Set)
	if n.Op != parse.OpClass || len(ranges) == 0 || len(ranges) > 2 || n.Set.Len() > 2 {
		return 0, false
	}
	r, unicodeRules := ranges[0].Lo, c.utf || c.tree.Flags&parse.UCP != 0
	switch {
	case n.Set.Len() == 1:
		return r, c.hasUnit(r, nil)
	case c.isWide(n.Set) || r >= utf8.RuneSelf && !unicodeRules:
		return 0, false
	case n.Mode == parse.Shorthand && !unicodeRules:
		return r, true
	}
	return r, charset.Equal(n.Set, c.unicodeCases(r))
}

func (c *compiler) leadingByte(r rune) byte {
	if c.utf && r >= utf8.RuneSelf {
		return leadByte(r)
	}
	return byte(r)
}

// firstTable returns PCRE2's "starting code units" for n. It looks through what
// is optional, but through no verb outside a lookbehind or a negative assertion.
func (c *compiler) firstTable(n *parse.Node) (bytes scan.ByteSet, f finding) {
	switch n.Op {
	case parse.OpLiteral:
		r, _ := c.firstChar(n.Text)
		return c.firstBytes(charset.Union(charset.Of(r), cases(r, n.Fold))), settled
	case parse.OpClass:
		if c.isTabulated(n) {
			return c.firstBytes(n.Set), settled
		}
	case parse.OpConcat:
		return c.tableOfSequence(n.Sub)
	case parse.OpAlternate:
		for i := 0; i < len(n.Sub) && f != unknown; i++ {
			more, g := c.firstTable(n.Sub[i])
			bytes, f = bytes.Union(more), max(f, g)
		}
		return bytes, f
	case parse.OpLookahead:
		if n.Mode != parse.Negative {
			return c.firstTable(n.Sub[0])
		}
	case parse.OpCapture, parse.OpAtomic, parse.OpScriptRun:
		return c.firstTable(n.Sub[0])
	case parse.OpRepeat:
		if n.Max == 0 {
			return bytes, open
		}
		if bytes, f = c.firstTable(n.Sub[0]); n.Min == 0 {
			f = max(f, open)
		}
		return bytes, f
	case parse.OpAnchor:
		if n.Anchor == parse.AtFirstLineStart {
			return bytes, open
		}
	case parse.OpEmpty, parse.OpUnset, parse.OpScanSubstring, parse.OpCallout:
		return bytes, open
	}
	if isSideTest(n) {
		return bytes, open
	}
	return bytes, unknown
}

func (c *compiler) tableOfSequence(items []*parse.Node) (bytes scan.ByteSet, f finding) {
	for i, tested := 0, 0; i < len(items); i++ {
		// Assertions give way to a plain character that follows them.
		if i >= tested {
			for tested = i; tested < len(items) && isTransparent(items[tested]); {
				tested++
			}
			if tested < len(items) && c.isPlainChar(items[tested]) {
				i = tested
			}
		}
		more, f := c.firstTable(items[i])
		if bytes = bytes.Union(more); f != open {
			return bytes, f
		}
	}
	return bytes, open
}

func isTransparent(n *parse.Node) bool {
	return isSideTest(n) || n.Op == parse.OpLookahead && n.Mode != parse.Negative || n.Op == parse.OpCallout || n.Op == parse.OpRepeat && n.Max == 0
}

// isPlainChar reports whether n starts with a literal, or is an escape such as \d
// or \R.
func (c *compiler) isPlainChar(n *parse.Node) bool {
	if repeatsChar(n) {
		_, f := c.firstUnit(n)
		return f == settled
	}
	if _, ok := c.asLiteral(n); ok || n.Op == parse.OpLiteral {
		return true
	}
	if ranges := charset.Ranges(n.Set); n.Op == parse.OpClass && len(ranges) > 0 && charset.Equal(n.Set, c.unicodeCases(ranges[0].Lo)) {
		return true
	}
	return n.Mode == parse.Shorthand && (n.Op == parse.OpAtomic || n.Op == parse.OpClass && c.isTabulated(n))
}

// repeatsChar reports whether n is a repeat of a character, not of a group.
func repeatsChar(n *parse.Node) bool {
	return n.Op == parse.OpRepeat && n.Sub[0].Mode != parse.Grouped && (n.Sub[0].Op == parse.OpLiteral || n.Sub[0].Op == parse.OpClass)
}

// isSideTest reports whether n is an assertion that names no next character.
func isSideTest(n *parse.Node) bool {
	switch n.Op {
	case parse.OpAnchor:
		return n.Anchor == parse.AtWordBoundary || n.Anchor == parse.AtNonBoundary
	case parse.OpLookahead:
		return n.Mode == parse.Negative && n.Sub[0].Op != parse.OpEmpty // (?!) is (*FAIL)
	}
	return n.Op == parse.OpLookbehind
}

// isTabulated reports whether PCRE2 lists the first bytes of a class, which it
// does not for a dot, one negated character, \H, \V or a property. The tree keeps
// only the members, so a property is known by its many ranges beyond ASCII.
func (c *compiler) isTabulated(n *parse.Node) bool {
	const rangesOfBlanks = 7 // \h is tabulated
	ranges := charset.Ranges(n.Set)
	if i := len(ranges) - 1 - rangesOfBlanks; i >= 0 && ranges[i].Hi >= utf8.RuneSelf {
		return false
	}
	return c.outside(n.Set).Len() > 1 && !c.isDot(n)
}

// outside returns the characters that set lacks.
func (c *compiler) outside(set charset.Set) charset.Set {
	if c.utf {
		return charset.Subtract(charset.Complement(set, charset.MaxRune), charset.Between(0xD800, 0xDFFF))
	}
	return charset.Complement(set, 0xFF)
}

func (c *compiler) isAnyChar(n *parse.Node) bool {
	return n.Op == parse.OpClass && isEmpty(c.outside(n.Set))
}

// isDot reports whether n is . or \N, and not the likes of [^\n].
func (c *compiler) isDot(n *parse.Node) bool {
	switch {
	case n.Mode != parse.Shorthand:
		return false
	case c.tree.Newline == parse.NewlineCRLF:
		return n.Op == parse.OpConcat && n.Sub[0].Op == parse.OpLookahead
	}
	return n.Op == parse.OpClass && c.firstBytes(c.outside(n.Set)) == c.newlineStarts()
}

// skipsDotStar reports whether every path starts with one of anchors or with a
// star on a dot, so that PCRE2 makes no attempt from within the run of that star.
// That shows if a verb such as (*THEN) keeps the star from going all the way.
func (c *compiler) skipsDotStar(isDot func(*parse.Node) bool, anchors anchorSet) bool {
	return c.survey.opSet&visibleOps != 0 && !c.survey.has(parse.OpPrune) && !c.survey.has(parse.OpSkip) &&
		c.tree.Flags&parse.NoDotStarAnchor == 0 && c.startsWithStar(c.tree.Root, isDot, anchors)
}

func (c *compiler) startsWithStar(n *parse.Node, isDot func(*parse.Node) bool, anchors anchorSet) bool {
	lacks := func(way *parse.Node) bool { return !c.startsWithStar(way, isDot, anchors) }
	switch n.Op {
	case parse.OpConcat:
		i := slices.IndexFunc(n.Sub, func(sub *parse.Node) bool { return !isInert(sub) })
		return i >= 0 && !lacks(n.Sub[i])
	case parse.OpAlternate:
		return !slices.ContainsFunc(n.Sub, lacks)
	case parse.OpConditional:
		return (n.Sub[0].Op == parse.OpIsSet || n.Sub[0].Op == parse.OpInCall) && !slices.ContainsFunc(n.Sub[1:], lacks)
	case parse.OpCapture:
		return !c.isReferredTo(n.Group) && !lacks(n.Sub[0])
	case parse.OpRepeat:
		if n.Min == 0 {
			return n.Max == parse.Unbounded && n.Sub[0].Mode != parse.Grouped && isDot(n.Sub[0])
		}
		return n.Greed != parse.Possessive && !lacks(n.Sub[0])
	}
	return startsWithAnchor(n, anchors)
}

// isInert reports whether PCRE2 looks past n for the first item of a branch. It
// takes any verb with a name for a mark.
func isInert(n *parse.Node) bool {
	return n.Op == parse.OpCallout || visibleOps.has(n.Op) && n.Text != "" || n.Op == parse.OpRepeat && n.Max == 0 ||
		n.Op == parse.OpConditional && n.Sub[0].Op == parse.OpFail && n.Sub[2].Op == parse.OpEmpty
}

// isReferredTo reports whether the pattern uses the text of a group. The survey
// counts a callout as such a use, and PCRE2 does not.
func (c *compiler) isReferredTo(group int32) bool {
	return c.survey.groups[group].read &&
		slices.ContainsFunc(c.survey.valued, func(n *parse.Node) bool { return slices.Contains(n.Refs, group) })
}
