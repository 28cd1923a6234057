package analysis

// This file says where PCRE2 makes attempts. That shows where a failed one leaves a
// trace: by a verb, by a callout, or as a partial match. (*COMMIT)abc matches in "xabc",
// and (*COMMIT)\w\d does not match in "-a1". So these rules must know no more than
// PCRE2's, as well as no less, and cannot be read off the other facts. They are those
// that pcre2test's info modifier shows at work.

import (
	"slices"
	"unicode/utf8"

	"github.com/regex/regex/internal/charset"
	"github.com/regex/regex/internal/core/scan"
	"github.com/regex/regex/parse"
	"github.com/regex/regex/unicode"
)

// PCRE2FirstBytes returns the bytes at which PCRE2 makes an attempt.
func (s *Survey) PCRE2FirstBytes() scan.ByteSet {
	if u, f := s.firstUnit(s.Tree.Root); f == settled {
		return u.bytes
	}
	if u, f := s.assertedUnit(s.Tree.Root, false); f == settled {
		return u.bytes
	}
	if bytes, f := s.firstTable(s.Tree.Root); f == settled {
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
func (s *Survey) firstUnit(n *parse.Node) (unit, finding) {
	switch n.Op {
	case parse.OpLiteral:
		r, _ := s.FirstChar(n.Text)
		if !s.hasUnit(r, n.Fold) {
			return unit{}, unknown
		}
		return unit{n.Text[0], s.FirstBytesOfLiteral(n)}, settled
	case parse.OpClass:
		if r, ok := s.asLiteral(n); ok {
			return unit{s.leadByte(r), s.FirstBytes(n.Set)}, settled
		}
	case parse.OpConcat:
		for i, sub := range n.Sub {
			if u, f := s.firstUnit(sub); f == settled && s.forgetsUnit(sub, n.Sub[i+1:]) {
				return unit{}, unknown
			} else if f != open {
				return u, f
			}
		}
		return unit{}, open
	case parse.OpAlternate:
		return commonUnit(n.Sub, s.firstUnit)
	case parse.OpConditional:
		if isInert(n) {
			return unit{}, open
		}
		if hasElse(n) {
			return commonUnit(n.Sub[1:], s.firstUnit)
		}
	case parse.OpCapture, parse.OpAtomic, parse.OpScriptRun:
		return s.firstUnit(n.Sub[0])
	case parse.OpRepeat:
		u, f := s.firstUnit(n.Sub[0])
		if n.Min > 0 || f == open {
			return u, f
		}
	case parse.OpAnchor:
		if OpsOf(n)&InnerLineStart == 0 {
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
func (s *Survey) forgetsUnit(first *parse.Node, rest []*parse.Node) bool {
	manyCased := func(text string, fold parse.Folding) bool {
		for text != "" {
			r, size := s.FirstChar(text)
			text = text[size:]
			if !s.hasManyCases(r, fold) {
				return false
			}
		}
		return true
	}
	if first.Op == parse.OpLiteral {
		if _, size := s.FirstChar(first.Text); !manyCased(first.Text[size:], first.Fold) {
			return false
		}
	}
	for _, n := range rest {
		item := n
		if n.Op == parse.OpRepeat && n.Sub[0].Mode != parse.Grouped {
			item = n.Sub[0]
		}
		switch {
		case Visible.Has(n.Op):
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
func (s *Survey) assertedUnit(n *parse.Node, inside bool) (unit, finding) {
	switch n.Op {
	case parse.OpLiteral, parse.OpClass:
		if inside {
			return s.firstUnit(n)
		}
	case parse.OpConcat:
		if i := slices.IndexFunc(n.Sub, func(sub *parse.Node) bool { return !isInert(sub) && !isSideTest(sub) }); i >= 0 {
			return s.assertedUnit(n.Sub[i], inside)
		}
	case parse.OpAlternate:
		return commonUnit(n.Sub, func(way *parse.Node) (unit, finding) { return s.assertedUnit(way, inside) })
	case parse.OpLookahead:
		if n.Mode != parse.Negative {
			return s.assertedUnit(n.Sub[0], true)
		}
	case parse.OpCapture, parse.OpAtomic, parse.OpScriptRun:
		return s.assertedUnit(n.Sub[0], inside)
	case parse.OpRepeat:
		if n.Min == 1 || n.Min > 1 && !repeatsChar(n) {
			return s.assertedUnit(n.Sub[0], inside)
		}
	}
	return unit{}, unknown
}

func commonUnit(ways []*parse.Node, unitOf func(*parse.Node) (unit, finding)) (unit, finding) {
	u, f := unitOf(ways[0])
	for _, way := range ways[1:] {
		v, g := unitOf(way)
		if f == unknown || v != u || g != f {
			return unit{}, unknown
		}
	}
	return u, f
}

// hasElse reports whether a conditional was written with a bar.
func hasElse(n *parse.Node) bool { return n.Sub[2].Op != parse.OpEmpty || n.Mode == parse.EmptyElse }

// hasUnit reports whether the literal r yields a unit. A caseless one must be a
// single byte in each case, of which it may have two.
func (s *Survey) hasUnit(r rune, fold parse.Folding) bool {
	if s.UTF && r >= utf8.RuneSelf {
		// The tree does not say whether a character without cases is caseless.
		return fold == nil && (s.Tree.Flags&parse.Caseless == 0 || !IsEmpty(s.unicodeCases(r)))
	}
	return !s.IsWide(Cases(r, fold)) && !s.hasManyCases(r, fold)
}

// hasManyCases reports whether r is like k, which also matches the Kelvin sign.
// Under UCP that counts even where a character is a byte.
func (s *Survey) hasManyCases(r rune, fold parse.Folding) bool {
	if fold != nil && !s.UTF && s.Tree.Flags&parse.UCP != 0 {
		return s.unicodeCases(r).Len() > 2
	}
	return Cases(r, fold).Len() > 2
}

func (s *Survey) unicodeCases(r rune) charset.Set {
	if s.Tree.Flags&parse.CaselessRestrict != 0 {
		return unicode.Fold(unicode.RestrictedCase).Cases(r)
	}
	return unicode.Fold(unicode.SimpleCase).Cases(r)
}

// asLiteral returns a member of a class that PCRE2 takes for a literal with a
// unit, as it does [a] and [Aa].
func (s *Survey) asLiteral(n *parse.Node) (rune, bool) {
	ranges := charset.Ranges(n.Set)
	if n.Op != parse.OpClass || len(ranges) == 0 || len(ranges) > 2 || n.Set.Len() > 2 {
		return 0, false
	}
	r, unicodeRules := ranges[0].Lo, s.UTF || s.Tree.Flags&parse.UCP != 0
	switch {
	case n.Set.Len() == 1:
		return r, s.hasUnit(r, nil)
	case s.IsWide(n.Set) || r >= utf8.RuneSelf && !unicodeRules:
		return 0, false
	case n.Mode == parse.Shorthand && !unicodeRules:
		return r, true
	}
	return r, charset.Equal(n.Set, s.unicodeCases(r))
}

// firstTable returns PCRE2's "starting code units" for n. It looks through what
// is optional, but through no verb outside a lookbehind or a negative assertion.
func (s *Survey) firstTable(n *parse.Node) (bytes scan.ByteSet, f finding) {
	switch n.Op {
	case parse.OpLiteral:
		return s.FirstBytesOfLiteral(n), settled
	case parse.OpClass:
		if s.isTabulated(n) {
			return s.FirstBytes(n.Set), settled
		}
	case parse.OpConcat:
		return s.tableOfSequence(n.Sub)
	case parse.OpAlternate:
		for i := 0; i < len(n.Sub) && f != unknown; i++ {
			more, g := s.firstTable(n.Sub[i])
			bytes, f = bytes.Union(more), max(f, g)
		}
		return bytes, f
	case parse.OpLookahead:
		if n.Mode != parse.Negative {
			return s.firstTable(n.Sub[0])
		}
	case parse.OpCapture, parse.OpAtomic, parse.OpScriptRun:
		return s.firstTable(n.Sub[0])
	case parse.OpRepeat:
		if n.Max == 0 {
			return bytes, open
		}
		bytes, f = s.firstTable(n.Sub[0])
		if n.Min == 0 {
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

func (s *Survey) tableOfSequence(items []*parse.Node) (bytes scan.ByteSet, f finding) {
	for i, tested := 0, 0; i < len(items); i++ {
		// Assertions give way to a plain character that follows them.
		if i >= tested {
			for tested = i; tested < len(items) && isTransparent(items[tested]); {
				tested++
			}
			if tested < len(items) && s.isPlainChar(items[tested]) {
				i = tested
			}
		}
		more, f := s.firstTable(items[i])
		bytes = bytes.Union(more)
		if f != open {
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
func (s *Survey) isPlainChar(n *parse.Node) bool {
	if repeatsChar(n) {
		_, f := s.firstUnit(n)
		return f == settled
	}
	if _, ok := s.asLiteral(n); ok || n.Op == parse.OpLiteral {
		return true
	}
	if ranges := charset.Ranges(n.Set); n.Op == parse.OpClass && len(ranges) > 0 && charset.Equal(n.Set, s.unicodeCases(ranges[0].Lo)) {
		return true
	}
	return n.Mode == parse.Shorthand && (n.Op == parse.OpAtomic || n.Op == parse.OpClass && s.isTabulated(n))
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
func (s *Survey) isTabulated(n *parse.Node) bool {
	const rangesOfBlanks = 7 // \h is tabulated
	ranges := charset.Ranges(n.Set)
	if i := len(ranges) - 1 - rangesOfBlanks; i >= 0 && ranges[i].Hi >= utf8.RuneSelf {
		return false
	}
	return s.outside(n.Set).Len() > 1 && !s.isDot(n)
}

// outside returns the characters that set lacks.
func (s *Survey) outside(set charset.Set) charset.Set {
	if s.UTF {
		return charset.Subtract(charset.Complement(set, charset.MaxRune), charset.Between(0xD800, 0xDFFF))
	}
	return charset.Complement(set, 0xFF)
}

func (s *Survey) isAnyChar(n *parse.Node) bool {
	return n.Op == parse.OpClass && IsEmpty(s.outside(n.Set))
}

// isDot reports whether n is . or \N, and not the likes of [^\n].
func (s *Survey) isDot(n *parse.Node) bool {
	switch {
	case n.Mode != parse.Shorthand:
		return false
	case s.Tree.Newline == parse.NewlineCRLF:
		return n.Op == parse.OpConcat && n.Sub[0].Op == parse.OpLookahead
	}
	return n.Op == parse.OpClass && s.FirstBytes(s.outside(n.Set)) == s.NewlineBytes()
}

// PCRE2Anchors reports whether PCRE2 makes only one attempt because of a leading (?s).*,
// in a pattern where that can show.
func (s *Survey) PCRE2Anchors() bool { return s.skipsDotStar(s.isAnyChar, TextStart|SearchStart) }

// PCRE2StartsAtLines is PCRE2Anchors for a leading .* that stops at a newline. After
// the first attempt, PCRE2 then makes them only where a line starts.
func (s *Survey) PCRE2StartsAtLines() bool { return s.skipsDotStar(s.isDot, LineStart) }

// skipsDotStar reports whether every path starts with one of anchors or with a
// star on a dot, so that PCRE2 makes no attempt from within the run of that star.
// That shows if a verb such as (*THEN) keeps the star from going all the way.
func (s *Survey) skipsDotStar(isDot func(*parse.Node) bool, anchors Ops) bool {
	return s.Ops&Visible != 0 && !s.Has(parse.OpPrune) && !s.Has(parse.OpSkip) &&
		s.Tree.Flags&parse.NoDotStarAnchor == 0 && s.startsWithStar(s.Tree.Root, isDot, anchors)
}

func (s *Survey) startsWithStar(n *parse.Node, isDot func(*parse.Node) bool, anchors Ops) bool {
	lacks := func(way *parse.Node) bool { return !s.startsWithStar(way, isDot, anchors) }
	switch n.Op {
	case parse.OpConcat:
		i := slices.IndexFunc(n.Sub, func(sub *parse.Node) bool { return !isInert(sub) })
		return i >= 0 && !lacks(n.Sub[i])
	case parse.OpAlternate:
		return !slices.ContainsFunc(n.Sub, lacks)
	case parse.OpConditional:
		return (n.Sub[0].Op == parse.OpIsSet || n.Sub[0].Op == parse.OpInCall) && !slices.ContainsFunc(n.Sub[1:], lacks)
	case parse.OpCapture:
		return !s.isReferredTo(n.Group) && !lacks(n.Sub[0])
	case parse.OpRepeat:
		if n.Min == 0 {
			return n.Max == parse.Unbounded && n.Sub[0].Mode != parse.Grouped && isDot(n.Sub[0])
		}
		return n.Greed != parse.Possessive && !lacks(n.Sub[0])
	}
	return StartsWith(n, anchors)
}

// isInert reports whether PCRE2 looks past n for the first item of a branch. It
// takes any verb with a name for a mark.
func isInert(n *parse.Node) bool {
	return n.Op == parse.OpCallout || Visible.Has(n.Op) && n.Text != "" || n.Op == parse.OpRepeat && n.Max == 0 || isDefine(n)
}

// isReferredTo reports whether the pattern uses the text of a group. The survey
// counts a callout as such a use, and PCRE2 does not.
func (s *Survey) isReferredTo(group int32) bool {
	return s.Groups[group].Read &&
		slices.ContainsFunc(s.Valued, func(n *parse.Node) bool { return slices.Contains(n.Refs, group) })
}

// AllowsEmptyPartial reports whether PCRE2 lets a partial match of the pattern be empty.
func (s *Survey) AllowsEmptyPartial() bool {
	return s.Tree.Lookbehind > 0 || s.Has(parse.OpBackward) || !plainlyConsumes(s.Tree.Root)
}

// plainlyConsumes reports whether each path through n has a character on it,
// without following calls or references.
func plainlyConsumes(n *parse.Node) bool {
	switch n.Op {
	case parse.OpLiteral, parse.OpClass, parse.OpByte, parse.OpGrapheme:
		return true
	case parse.OpConcat:
		first := slices.IndexFunc(n.Sub, func(sub *parse.Node) bool { return sub.Op == parse.OpAccept || plainlyConsumes(sub) })
		return first >= 0 && n.Sub[first].Op != parse.OpAccept
	case parse.OpAlternate:
		return !slices.ContainsFunc(n.Sub, func(sub *parse.Node) bool { return !plainlyConsumes(sub) })
	case parse.OpConditional:
		return plainlyConsumes(n.Sub[1]) && plainlyConsumes(n.Sub[2])
	case parse.OpRepeat:
		return n.Min > 0 && plainlyConsumes(n.Sub[0])
	case parse.OpCapture, parse.OpAtomic, parse.OpScriptRun:
		return plainlyConsumes(n.Sub[0])
	}
	return false
}
