package parse

// The ECMAScript dialect's items, groups and repeats. Without UnicodeMode or
// UnicodeSets it has the legacy syntax of the standard's Annex B.

import (
	"slices"
	"strings"

	"github.com/regex/regex/internal/charset"
	"github.com/regex/regex/internal/core/variant"
)

// An ecmaParser is the grammar of ECMAScript.
type ecmaParser struct {
	*parser
	strict  bool // the flag u or v, as of the latest atom
	regexp2 bool // see package variant

	// The legacy syntax reads \2 and \k by the groups of the whole pattern.
	groups int
	named  bool
	known  map[string][]int32 // their names, for regexp2's conditionals
}

func readECMAScript(p *parser) {
	e := &ecmaParser{parser: p, strict: p.on(UnicodeMode | UnicodeSets), regexp2: p.variant.Has(variant.Regexp2)}
	p.grammar = e
	switch {
	case e.regexp2:
		e.readRegexp2()
	case p.on(UnicodeMode) && p.on(UnicodeSets):
		p.fail(ErrOptions, 0, "UnicodeMode and UnicodeSets exclude each other, as u and v do: UnicodeSets has all that the other has")
	case p.on(Extended | NoAutoCapture):
		p.failFlags()
	default:
		if !e.strict {
			e.countGroups()
		}
		p.tree.Root = p.root()
	}
	if len(p.numbers) < len(p.groupNames) {
		e.checkSharedNames(p.tree.Root, map[string]int32{}, new(int32), nil)
	}
	if e.readsHalves() {
		p.joinHalves()
	}
	p.fixLookbehinds()
}

// readsHalves reports whether the pattern has its UTF-16 meaning, in which two surrogates
// in a row match one character above U+FFFF.
func (e *ecmaParser) readsHalves() bool { return !e.strict && !e.regexp2 }

func (e *ecmaParser) countGroups() {
	inClass := false
	for i := 0; i < len(e.src); i++ {
		switch c := e.src[i]; {
		case c == '\\':
			i++
		case c == '[' || c == ']':
			inClass = c == '['
		case c != '(' || inClass:
		case !strings.HasPrefix(e.src[i:], "(?"):
			e.groups++
		case strings.HasPrefix(e.src[i:], "(?<") && !strings.HasPrefix(e.src[i:], "(?<=") && !strings.HasPrefix(e.src[i:], "(?<!"):
			e.groups++
			e.named = true
		}
	}
}

func (e *ecmaParser) skipIgnored() {
	for e.regexp2 && e.skipNetLayout() {
	}
}

func (e *ecmaParser) atom() (*Node, rune) {
	e.strict = e.on(UnicodeMode | UnicodeSets) // regexp2 has (?u)
	if n := e.regexp2Anchor(); n != nil {
		return n, 0
	}
	if c := e.peek(); e.strict && (c == '{' || c == '}' || c == ']') && !e.atRepeat() {
		e.fail(ErrEscape, e.pos, `with the flag u or v, a lone %c is an error: write \%[1]c`, c)
	}
	return e.parser.atom()
}

// repeated applies ECMAScript's two rules for loops: each iteration starts with
// the groups inside unset, and one that is optional must match something.
func (e *ecmaParser) repeated(body *Node, start int) *Node {
	q := e.checkedCounts()
	e.skipIgnored()
	if e.eat("?") {
		q.greed = Lazy
	}
	s := e.shapeOf(body)
	if s.ops.has(OpCapture) && (q.max > 1 || q.max == Unbounded) {
		unset := e.like(OpUnset, body)
		unset.Refs = e.staleGroups(nil, body, s.ops.has(OpBackref, OpIsSet))
		switch {
		case unset.Refs == nil:
		case e.backward:
			body = e.like(OpConcat, body, body, unset)
		default:
			body = e.like(OpConcat, body, unset, body)
		}
	}
	n := e.repeat(body, q, start)
	if s.min == 0 && q.min != q.max {
		n.Mode = EmptyFails
	}
	return n
}

// staleGroups appends the groups whose earlier capture can outlast a match of n
// or, if all, every group of n.
func (e *ecmaParser) staleGroups(groups []int32, n *Node, all bool) []int32 {
	switch {
	case n.Op == OpCapture && all:
		groups = append(groups, n.Group)
	case n.Op == OpAlternate, n.Op == OpRepeat && n.Min == 0:
		all = true
	}
	for _, sub := range n.Sub {
		groups = e.staleGroups(groups, sub, all)
	}
	return groups
}

func (e *ecmaParser) group() *Node {
	start := e.pos
	e.pos++
	if !e.eat("?") {
		if e.on(NoAutoCapture) {
			return e.body(start)
		}
		return e.capture("", start)
	}
	if op, mode, ok := e.lookaroundSign(); ok {
		strict := e.strict // the body can change it
		n := e.anyLookaround(op, mode, start)
		if op == OpLookbehind || strict {
			return e.unrepeatable(n)
		}
		return n
	}
	if e.eat("<") {
		return e.capture(e.identifier(">"), start)
	}
	if e.regexp2 {
		return e.regexp2Group(start)
	}
	outer := e.flags
	e.modifiers()
	return e.scopedBody(start, outer)
}

// modifiers applies the letters of (?i-s:, and steps over the colon.
func (e *ecmaParser) modifiers() {
	var seen Flags
	negated := false
	for !e.sees(":") || negated && seen == 0 {
		switch flag := ecmaLetters[e.peek()]; {
		case e.peek() == '-' && !negated:
			negated = true
		case flag == 0 || seen&flag != 0:
			e.fail(ErrGroup, e.pos, "ECMAScript has no such group: write (?:...), (?<name>...), a lookaround, or (?i-ms:...) with each letter at most once")
		default:
			seen |= flag
			e.setFlags(flag, negated)
		}
		e.pos++
	}
	e.pos++
}

var ecmaLetters = flagLetters{'i': Caseless, 'm': Multiline, 's': DotAll}

// identifier reads a group's name and the delimiter that ends it.
func (e *ecmaParser) identifier(delimiter string) string {
	var name []rune
	for len(name) == 0 || !e.eat(delimiter) {
		at, c, ok := e.pos, rune(0), !e.atEnd()
		switch {
		case e.eat(`\u`):
			c, ok = e.unicodeEscape()
		case ok:
			c = e.next()
		}
		if !ok || !isIdentifierChar(c, len(name) == 0) {
			e.fail(ErrName, at, "expected a name and then %s: a name has letters, digits, _ and $, and does not start with a digit", delimiter)
		}
		name = append(name, c)
	}
	return string(name)
}

func isIdentifierChar(c rune, first bool) bool {
	switch {
	case c < 0x80:
		return c == '$' || isWord(byte(c)) && !(first && isDigit(byte(c)))
	case first:
		return properties("ID_Start").Contains(c)
	}
	return properties("ID_Continue").Contains(c)
}

// A groupRun is the groups above one number and up to another.
type groupRun struct{ after, last int32 }

// checkSharedNames fails if two groups of one name can both take part in a match. It goes
// through the groups in order: latest has the last group so far with each name, and *count
// the last of all. apart has the groups in earlier branches of the alternations around n,
// which cannot match together with n.
func (e *ecmaParser) checkSharedNames(n *Node, latest map[string]int32, count *int32, apart []groupRun) {
	if n.Op == OpCapture {
		if earlier := latest[n.Text]; earlier != 0 && n.Text != "" {
			e.spend(len(apart))
			if !slices.ContainsFunc(apart, func(run groupRun) bool { return run.after < earlier && earlier <= run.last }) {
				e.fail(ErrName, int(n.Pos), "two groups are named %s: rename one, or put them in different alternatives", n.Text)
			}
		}
		latest[n.Text], *count = n.Group, n.Group
	}
	before := *count
	for _, sub := range n.Sub {
		if n.Op == OpAlternate {
			e.checkSharedNames(sub, latest, count, append(apart, groupRun{before, *count}))
		} else {
			e.checkSharedNames(sub, latest, count, apart)
		}
	}
}

// ecmaCases returns the legacy syntax's cases: characters are equal if they have
// the same single capital, which is ASCII only if they are.
func (p *parser) ecmaCases() caseTable {
	if p.on(UnicodeMode | UnicodeSets) {
		return nil
	}
	return legacyCases.get()
}

var legacyCases = lazyFolding{build: func() *amendedFolding {
	apart := unpairedLigatures + "\u212A \u017F \u1E9E \u212B \u2126 \u03F4"
	twoCapitals := charset.Intersect(properties("Lt"), charset.Between(0x1F88, 0x1FFC))
	// The engine sees only the halves of a character above U+FFFF.
	halved := charset.Intersect(properties("Changes_When_Casefolded"), charset.Between(0x10000, charset.MaxRune))
	for c := range charset.Members(charset.Union(twoCapitals, halved)) {
		apart += " " + string(c)
	}
	return splitFolding(apart)
}}
