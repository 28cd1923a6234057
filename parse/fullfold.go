package parse

// This file has full case folding, by which one character can match several: ß and ss,
// ﬁ and fi. A caseless literal is spelt out in folded form, and becomes an
// alternation wherever a single character folds to a stretch of it.

import (
	"cmp"
	"slices"
	"strings"

	"github.com/regex/regex/internal/charset"
	"github.com/regex/regex/unicode"
)

const longestFold = 3

// A foldKey is a full folding, each character in its lowest case.
type foldKey [longestFold]rune

// A foldIndex relates characters to their full foldings under one case rule.
type foldIndex struct {
	fold   Folding
	spelt  map[rune][]rune
	single map[foldKey]Set // the characters that have each folding
}

var (
	unicodeFolds    = lazy[*foldIndex]{build: func() *foldIndex { return newFoldIndex(unicode.SimpleCase) }}
	restrictedFolds = lazy[*foldIndex]{build: func() *foldIndex { return newFoldIndex(unicode.RestrictedCase) }}
)

// foldsUnder returns the index that goes with a simple folding.
func (p *parser) foldsUnder(fold Folding) *foldIndex {
	if p.utf && fold == unicode.Fold(unicode.RestrictedCase) || !p.utf && fold != latin1Cases.get() {
		return restrictedFolds.get()
	}
	return unicodeFolds.get()
}

func newFoldIndex(rule unicode.CaseRule) *foldIndex {
	x, restricted := &foldIndex{unicode.Fold(rule), map[rune][]rune{}, map[foldKey]Set{}}, rule == unicode.RestrictedCase
	for c, folded := range unicode.FullFolds() {
		if restricted && folded == "ss" {
			folded = "ſſ"
		}
		if restricted && strings.ContainsFunc(folded, func(c rune) bool { return c < 0x80 }) {
			continue
		}
		x.spelt[c] = []rune(folded)
		key := x.key(x.spelt[c])
		x.single[key] = charset.Union(x.single[key], charset.Of(c))
	}
	return x
}

func (x *foldIndex) key(chars []rune) (key foldKey) {
	for i, c := range chars {
		key[i] = lowestCase(c, x.fold)
	}
	return key
}

// lowestCase returns the first of the cases of c. The folding may be nil.
func lowestCase(c rune, fold Folding) rune {
	if fold != nil {
		for lo := range fold.Cases(c).All() {
			return lo
		}
	}
	return c
}

// foldedMembers returns the full foldings of the characters that a class lists
// one by one.
func (p *parser) foldedMembers(listed []charset.Range) (sequences [][]rune) {
	index := p.foldsUnder(p.folding())
	for _, r := range listed {
		if folded := index.spelt[r.Lo]; r.Lo == r.Hi && folded != nil {
			sequences = append(sequences, folded)
		}
	}
	return sequences
}

// pushSequences pushes a literal for each distinct sequence, the longest first.
func (p *parser) pushSequences(sequences [][]rune, start int) {
	p.spend(16 * len(sequences))
	slices.SortFunc(sequences, func(a, b []rune) int { return cmp.Or(len(b)-len(a), slices.Compare(a, b)) })
	for _, chars := range slices.CompactFunc(sequences, slices.Equal) {
		p.push(p.text(chars, start))
	}
}

// joinCaseless merges the caseless literals that stand side by side in n, since
// one character may match across them.
func (p *parser) joinCaseless(n *Node) *Node {
	if n.Op != OpConcat {
		return n
	}
	joined := n.Sub[:0]
	for rest := n.Sub; len(rest) > 0; {
		first, count := rest[0], 1
		for count < len(rest) && first.Op == OpLiteral && first.Fold != nil && rest[count].Op == OpLiteral && rest[count].Fold == first.Fold {
			count++
		}
		if count > 1 {
			var text strings.Builder
			for _, literal := range rest[:count] {
				text.WriteString(literal.Text)
			}
			p.spend(text.Len() / 8)
			first.Text, first.End = text.String(), rest[count-1].End
		}
		joined, rest = append(joined, first), rest[count:]
	}
	return n.withSubs(joined)
}

// A foldedLiteral is a caseless literal that is being lowered.
type foldedLiteral struct {
	*parser
	index  *foldIndex
	source *Node
	chars  []rune // fully folded
}

// foldFully lowers n if it is a caseless literal.
func (p *parser) foldFully(n *Node) *Node {
	if n.Op != OpLiteral || n.Fold == nil {
		return n
	}
	if !p.utf && n.Fold != latin1Cases.get() {
		return p.dropIdleFold(n)
	}
	l := foldedLiteral{p, p.foldsUnder(n.Fold), n, make([]rune, 0, len(n.Text))}
	for _, c := range p.chars(n.Text) {
		if c >= 0x80 && l.index.spelt[c] != nil {
			l.chars = append(l.chars, l.index.spelt[c]...)
		} else {
			l.chars = append(l.chars, c)
		}
	}
	base, plain := len(p.stack), 0
	for lo := 0; lo < len(l.chars); {
		hi := l.overlapEnd(lo)
		if hi > lo+1 {
			l.pushPlain(plain, lo)
			p.push(l.spellings(lo, hi))
			plain = hi
		}
		lo = hi
	}
	if plain == 0 {
		return p.dropIdleFold(n)
	}
	l.pushPlain(plain, len(l.chars))
	return l.join(OpConcat, base)
}

// dropIdleFold takes the folding from the literal n if none of its characters has a case.
func (p *parser) dropIdleFold(n *Node) *Node {
	if !p.hasCase(n.Text, n.Fold) {
		n.Fold = nil
	}
	return n
}

// single returns the characters that fold to chars[lo:hi].
func (l *foldedLiteral) single(lo, hi int) (Set, bool) {
	// Each folding that starts in ASCII and stays there starts with f or s.
	if a, b := l.chars[lo], l.chars[lo+1]; a < 0x80 && b < 0x80 && a|0x20 != 'f' && a|0x20 != 's' {
		return Set{}, false
	}
	set, ok := l.index.single[l.index.key(l.chars[lo:hi])]
	if ok {
		set = l.within(set, false)
	}
	return set, set.Len() > 0
}

// overlapEnd returns the end of the overlapping folds that start at lo, or lo+1.
// The alternation for a stretch such as ssss grows with the square of its length, so one
// of several hundred makes the pattern too large.
func (l *foldedLiteral) overlapEnd(lo int) int {
	hi := lo + 1
	for i := lo; i < hi; i++ {
		for j := i + 2; j <= min(i+longestFold, len(l.chars)); j++ {
			if _, ok := l.single(i, j); ok {
				hi = max(hi, j)
			}
		}
	}
	return hi
}

// spellings returns every way to match chars[lo:hi]. Either a character of the
// subject ends in the middle, or one covers it.
func (l *foldedLiteral) spellings(lo, hi int) *Node {
	base, middle := len(l.stack), (lo+hi)/2
	if hi-lo == 1 {
		l.pushPlain(lo, hi)
		return l.join(OpConcat, base)
	}
	if hi-lo == 2 {
		l.pushPlain(lo, hi)
	} else {
		l.push(l.like(OpConcat, l.source, l.spellings(lo, middle), l.spellings(middle, hi)))
	}
	for i := max(lo, middle-longestFold+1); i < middle; i++ {
		for j := middle + 1; j <= min(i+longestFold, hi); j++ {
			if set, ok := l.single(i, j); ok {
				l.push(l.around(set, lo, i, j, hi))
			}
		}
	}
	return l.join(OpAlternate, base)
}

// around returns the spellings of chars[lo:hi] in which set stands for chars[i:j].
func (l *foldedLiteral) around(set Set, lo, i, j, hi int) *Node {
	base := len(l.stack)
	if lo < i {
		l.push(l.spellings(lo, i))
	}
	l.push(l.classLike(l.source, set))
	if j < hi {
		l.push(l.spellings(j, hi))
	}
	return l.join(OpConcat, base)
}

func (l *foldedLiteral) pushPlain(lo, hi int) {
	if lo == hi {
		return
	}
	n := l.like(OpLiteral, l.source)
	var text []byte
	for _, c := range l.chars[lo:hi] {
		text = l.appendChar(text, c)
	}
	n.Text, n.Fold = string(text), l.source.Fold
	l.push(l.dropIdleFold(n))
}

func (l *foldedLiteral) join(op Op, base int) *Node {
	n := l.collapse(op, 0, base)
	n.Pos, n.End = l.source.Pos, l.source.End
	return n
}
