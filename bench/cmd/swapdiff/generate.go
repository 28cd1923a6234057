package main

import (
	"fmt"
	"math/rand/v2"
	"strings"

	theirs "github.com/dlclark/regexp2/v2"
)

// A query is a pattern and what to do with it.
type query struct {
	v1       bool
	options  theirs.RegexOptions
	ordered  bool // OptionMaintainCaptureOrder
	pattern  string
	subject  []rune
	start    int // an index, or -1
	template string
}

func (q query) has(o theirs.RegexOptions) bool { return q.options&o != 0 }

func (q query) String() string {
	version := "v2"
	if q.v1 {
		version = "v1"
	}
	letters := ""
	for i, letter := range "imn sxr eRu" {
		if q.has(1 << i) {
			letters += string(letter)
		}
	}
	if q.ordered {
		letters += "o"
	}
	return fmt.Sprintf("%s /%s/%s on %s from %d, template %q", version, q.pattern, letters, quoteRunes(q.subject), q.start, q.template)
}

var (
	letters = strings.Fields(`a a a b b c A B k 1 - é É σ 😀 \x20 \n \r \. \x61 \u0062 \uD83D \uDE00`)
	sets    = strings.Fields(`. . \w \W \d \D \s \S [ab] [^a] [a-c] [^\w\n] [\s\S] [^\d-] \p{L} \P{Ll} \p{Lu} [\p{Greek}a]
		[\uD800-\uDBFF] [^\uDC00-\uDFFF] [\u0080-\uFFFF] [a-z-[b]] [[:alpha:]] [[:^digit:]1]`)
	anchors = strings.Fields(`^ ^ $ $ \b \B \A \z \Z \G`)
	rare    = strings.Fields(`\1 \1 \2 \k<n> \k'm' \k<1> (?P=n) \R \X \Qa.\E (?i) (?m) (?s) (?-i) (?x) (?n) (?#c) \101 \cJ \u{61} \x{62} \pL \e`)
	openers = strings.Fields(`( ( ( ( ( (?: (?: (?: (?= (?! (?<= (?<! (?> (?<n> (?<m> (?'m' (?P<n> (?<3> (?<-n> (?<m-n> (?i: (?s-i: (?(1) (?(n) (?(?=a) (?(a)`)
	counts  = strings.Fields(`* * + + ? ? *? +? ?? {2} {0,2} {1,} {1,3}? *+`)
	litter  = []rune(`()[]{}\|*+?^$-<>:=!#,'0189ckpuxP `)

	characters = []rune("aaaaabbbccABk11- \n\n\r._éÉσς😀")
	strays     = []rune{0xD83D, 0xD83D, 0xDE00, 0xDE00, 0xDBFF}
	fragments  = strings.Fields("$1 $2 $10 ${1} ${n} ${x} $& $0 $` $' $+ $_ $$ $ < é 0")
)

type generator struct{ *rand.Rand }

func pick[T any](g generator, from []T) T { return from[g.IntN(len(from))] }

func (g generator) oneIn(n int) bool { return g.IntN(n) == 0 }

func (g generator) query() query {
	q := query{v1: g.oneIn(2), start: -1, pattern: g.alternation(3)}
	q.options = pick(g, []theirs.RegexOptions{0, 0, 0, theirs.RE2, theirs.ECMAScript, theirs.ECMAScript | theirs.Unicode})
	for _, option := range []theirs.RegexOptions{theirs.IgnoreCase, theirs.Multiline, theirs.Singleline, theirs.RightToLeft} {
		if g.oneIn(6) {
			q.options |= option
		}
	}
	for _, option := range []theirs.RegexOptions{theirs.ExplicitCapture, theirs.IgnorePatternWhitespace, theirs.RE2, theirs.Unicode} {
		if g.oneIn(30) {
			q.options |= option
		}
	}
	q.ordered = !q.v1 && g.oneIn(20)
	if g.oneIn(8) {
		runes := []rune(q.pattern)
		at := g.IntN(len(runes) + 1)
		q.pattern = string(runes[:at]) + string(pick(g, litter)) + string(runes[min(at+g.IntN(2), len(runes)):])
	}
	length, withStrays := g.IntN(12), g.oneIn(5)
	if g.oneIn(10) {
		length = g.IntN(200)
	}
	for range length {
		if withStrays && g.oneIn(3) {
			q.subject = append(q.subject, pick(g, strays))
		} else {
			q.subject = append(q.subject, pick(g, characters))
		}
	}
	if g.oneIn(3) {
		q.start = g.IntN(length + 1)
	}
	for range g.IntN(4) {
		q.template += pick(g, fragments)
	}
	return q
}

func (g generator) alternation(depth int) string {
	var b strings.Builder
	for more := true; more; {
		for range g.IntN(3) + g.IntN(2) {
			b.WriteString(g.item(depth))
		}
		if more = g.oneIn(4); more {
			b.WriteByte('|')
		}
	}
	return b.String()
}

func (g generator) item(depth int) string {
	var item string
	switch n := g.IntN(20); {
	case n < 2:
		return pick(g, anchors)
	case n < 3:
		item = pick(g, rare)
	case n < 8 && depth > 0:
		item = pick(g, openers) + g.alternation(depth-1) + ")"
	case n < 13:
		item = pick(g, sets)
	default:
		item = pick(g, letters)
	}
	if g.oneIn(3) {
		item += pick(g, counts)
	}
	return item
}
