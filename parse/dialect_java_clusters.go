package parse

// The Java dialect's \X and \b{g}. They follow UAX #29 to the letter, which
// OpGrapheme, like PCRE2, does not.

import (
	"github.com/regex/regex/internal/charset"
)

// clusterSets are the classes of characters in the rules of UAX #29.
type clusterSets struct {
	control, other              Set // other is all the rest
	extend, zwj, tail, prepend  Set // tail is what joins any character but a control
	l, v, t, lv, lvt            Set
	flag, picture               Set
	consonant, linker, conjunct Set // conjunct is what may stand between two consonants
}

var javaClusters = lazy[*clusterSets]{build: func() *clusterSets {
	s := new(clusterSets)
	s.control = charset.Union(rangeSet(clusterControl), plainSet(classCROrLF))
	s.other = charset.Complement(s.control, charset.MaxRune)
	s.extend, s.zwj, s.prepend = rangeSet(clusterExtend), charset.Of(0x200D), rangeSet(clusterPrepend)
	s.tail = charset.Union(charset.Union(s.extend, s.zwj), rangeSet(clusterSpacingMark))
	s.l, s.v, s.t, s.lv = rangeSet(clusterL), rangeSet(clusterV), rangeSet(clusterT), rangeSet(clusterLV)
	s.lvt = charset.Subtract(charset.Between(firstSyllable, lastSyllable), s.lv)
	s.flag, s.picture = properties("Regional_Indicator"), properties("Extended_Pictographic")
	s.consonant, s.linker = rangeSet(conjunctConsonant), rangeSet(conjunctLinker)
	s.conjunct = charset.Union(s.linker, rangeSet(conjunctExtend))
	return s
}}

// A clusterWriter builds the parts of one \X or \b{g}.
type clusterWriter struct {
	*javaParser
	*clusterSets
	start int
}

func (j *javaParser) clusterWriter(start int) clusterWriter {
	const costOfSets = 1024
	j.spend(costOfSets)
	return clusterWriter{j, javaClusters.get(), start}
}

func (w clusterWriter) one(set Set) *Node          { return w.class(set, w.start) }
func (w clusterWriter) all(parts ...*Node) *Node   { return w.whole(OpConcat, w.start, parts...) }
func (w clusterWriter) oneOf(parts ...*Node) *Node { return w.whole(OpAlternate, w.start, parts...) }

func (w clusterWriter) many(least int, n *Node) *Node {
	return w.repeat(n, quantifier{min: least, max: Unbounded}, w.start)
}

// linked returns what joins two consonants.
func (w clusterWriter) linked() *Node {
	return w.all(w.many(0, w.one(charset.Subtract(w.conjunct, w.linker))), w.one(w.linker), w.many(0, w.one(w.conjunct)))
}

// joined returns what joins two pictures.
func (w clusterWriter) joined() *Node { return w.all(w.many(0, w.one(w.extend)), w.one(w.zwj)) }

// grapheme returns \X.
func (j *javaParser) grapheme(start int) *Node {
	w := j.clusterWriter(start)
	vowels := w.oneOf(w.all(w.one(charset.Union(w.v, w.lv)), w.many(0, w.one(w.v))), w.one(w.lvt))
	core := w.oneOf(
		w.all(w.many(0, w.one(w.l)), vowels, w.many(0, w.one(w.t))), w.many(1, w.one(w.l)), w.many(1, w.one(w.t)),
		w.all(w.one(w.flag), w.one(w.flag)),
		w.all(w.one(w.picture), w.many(0, w.all(w.joined(), w.one(w.picture)))),
		w.all(w.one(w.consonant), w.many(0, w.all(w.linked(), w.one(w.consonant)))),
		w.one(w.other))
	cluster := w.oneOf(j.crlf(start), w.one(w.control), w.all(w.many(0, w.one(w.prepend)), core, w.many(0, w.one(w.tail))))
	return j.whole(OpAtomic, start, cluster)
}

// graphemeBoundary returns \b{g}, which holds unless one of the rules joins two characters.
func (j *javaParser) graphemeBoundary(start int) *Node {
	w := j.clusterWriter(start)
	joins := func(before *Node, after Set) *Node {
		return w.all(j.ahead(after, start), j.parent(OpLookbehind, start, j.wrap(OpBackward, before)))
	}
	vowels := charset.Union(w.v, w.lv)
	return j.unless(w.oneOf(
		joins(w.one(j.predefined(classCR, false)), j.predefined(classLF, false)),
		joins(w.one(w.other), w.tail),
		joins(w.one(w.prepend), w.other),
		joins(w.one(w.l), charset.Union(charset.Union(w.l, w.lvt), vowels)),
		joins(w.one(vowels), w.v),
		joins(w.one(charset.Union(charset.Union(w.t, w.lvt), vowels)), w.t),
		joins(w.all(w.one(w.consonant), w.linked()), w.consonant),
		joins(w.all(w.one(w.picture), w.joined()), w.picture),
		joins(w.all(j.notBehind(w.flag, start), w.many(0, w.all(w.one(w.flag), w.one(w.flag))), w.one(w.flag)), w.flag)))
}
