package atom

import (
	"math"
	"math/bits"

	"github.com/regex/regex/internal/core/scan"
)

// An Op is a kind of expression.
type Op uint8

// The kinds. No Code has the last two.
const (
	Byte   Op = iota // one byte of a set
	Look             // nothing, where one of two tests holds
	Origin           // nothing, where the search began
	Seq              // each part in turn
	Alt              // one of the parts
	Repeat           // its part, some number of times
	ahead            // nothing, where its part starts
	behind           // nothing, where its part ends
)

// Unbounded is the greatest count of a repeat without one. Widths and sizes stop growing there.
const Unbounded = 1 << 24

// A Side is what may be on one side of a position.
type Side struct {
	Bytes scan.ByteSet
	Edge  bool // the outside of the subject
}

// A Test holds at a position if both its sides fit.
type Test struct{ Before, After Side }

// An expr is a part of a superset. Its meaning never changes, so it can be shared.
type expr struct {
	op       Op
	min, max int32 // of a Repeat
	sub      []*expr
	item     Item // for all but a Seq; that of a compound is made on demand
	measures
}

// measures are worked out from the leaves up.
type measures struct {
	bytes              scan.ByteSet // those that it can consume
	rate               float64      // a guess at the share of a text's positions where it matches
	minWidth, maxWidth int32
	reach              int32 // how far before its start a lookbehind can begin
	size               int32 // in leaves, with repeats written out
	unrolled           int32 // the size of its largest repeat

	// While an expression consumes letters, other atoms can match those same letters,
	// and the automaton needs a state for each combination. letterClasses counts the
	// classes of letters on one path, and spansWords says that a repeat of such a
	// class can run on from word to word.
	letterClasses int32
	spansWords    bool

	optional    bool // it matches nothing, anywhere
	looksAround bool // it has an ahead or a behind
	anchored    bool // it matches only where the search began
}

// parts returns those of e if it has the op, and otherwise e alone.
func (e *expr) parts(op Op) []*expr {
	if e.op == op {
		return e.sub
	}
	return []*expr{e}
}

// anySide is static data, so that a program without sets links nothing of this package.
var anySide = Side{scan.ByteSet{math.MaxUint64, math.MaxUint64, math.MaxUint64, math.MaxUint64}, true}

func (x *Extractor) single(b byte) *expr {
	if x.singles[b] == nil {
		x.singles[b] = x.set(scan.Of(b))
	}
	return x.singles[b]
}

func (x *Extractor) set(set scan.ByteSet) *expr {
	if set == (scan.ByteSet{}) {
		return x.fail
	}
	e := x.sets[set]
	if e == nil {
		e = &expr{op: Byte, item: newItem(Byte, appendSet(nil, set))}
		e.measures = measures{bytes: set, rate: scan.Frequency(set), minWidth: 1, maxWidth: 1, size: 1}
		if set.Len() > 2 {
			e.rate = math.Sqrt(e.rate) // some kind of text is full of any class
		}
		const alphabet = 1<<27 - 2
		letters := bits.OnesCount64((set[1] | set[1]>>32) & alphabet)
		if letters > 2 || bits.OnesCount64(set[2])+bits.OnesCount64(set[3]) > 4 {
			e.letterClasses = 1
		}
		x.sets[set] = e
	}
	return e
}

// look returns the test that holds where either does. The zero Test never holds.
func (x *Extractor) look(one, other Test) *expr {
	e := x.looks[[2]Test{one, other}]
	if e == nil {
		e = &expr{op: Look, item: lookItem([2]Test{one, other}), measures: measures{size: 1}}
		e.rate = min(one.rate()+other.rate(), 1)
		e.anchored = one.Before.Bytes.Union(other.Before.Bytes) == scan.ByteSet{}
		x.looks[[2]Test{one, other}] = e
	}
	return e
}

func (x *Extractor) before(side Side) *expr { return x.look(Test{side, anySide}, Test{}) }
func (x *Extractor) after(side Side) *expr  { return x.look(Test{anySide, side}, Test{}) }

func (t Test) rate() float64 { return t.Before.rate() * t.After.rate() }

func (s Side) rate() float64 {
	const edgeRate = 0.02 // subjects are mostly lines
	if s.Edge {
		return min(scan.Frequency(s.Bytes)+edgeRate, 1)
	}
	return scan.Frequency(s.Bytes)
}

func (x *Extractor) seq(items ...*expr) *expr {
	if len(items) == 1 {
		return items[0]
	}
	flat := make([]*expr, 0, len(items))
	for _, e := range items {
		switch {
		case e == x.fail:
			return e
		case e.op == Seq:
			flat = append(flat, e.sub...)
		default:
			flat = append(flat, e)
		}
	}
	switch len(flat) {
	case 0:
		return x.empty
	case 1:
		return flat[0]
	}
	return x.compound(Seq, 0, 0, flat)
}

func (x *Extractor) alt(branches ...*expr) *expr {
	if len(branches) == 1 {
		return branches[0]
	}
	flat := make([]*expr, 0, len(branches))
	var set scan.ByteSet
	for _, branch := range branches {
		for _, e := range branch.parts(Alt) {
			if e.op == Byte {
				set = set.Union(e.bytes)
			} else if len(flat) == 0 || flat[len(flat)-1] != e {
				flat = append(flat, e)
			}
		}
	}
	if e := x.set(set); e != x.fail {
		flat = append(flat, e)
	}
	switch len(flat) {
	case 0:
		return x.fail
	case 1:
		return flat[0]
	}
	return x.compound(Alt, 0, 0, flat)
}

func (x *Extractor) repeat(body *expr, lo, hi int32) *expr {
	switch {
	case hi == 0, body == x.empty, body == x.fail && lo == 0:
		return x.empty
	case lo == 1 && hi == 1, body == x.fail:
		return body
	}
	return x.compound(Repeat, lo, hi, []*expr{body})
}

// lookaroundOf returns an ahead or a behind.
func (x *Extractor) lookaroundOf(op Op, body *expr) *expr {
	if body == x.fail || body == x.empty {
		return body
	}
	return x.compound(op, 0, 0, []*expr{body})
}

func (x *Extractor) compound(op Op, lo, hi int32, sub []*expr) *expr {
	x.count(1)
	e := &expr{op: op, min: lo, max: hi, sub: sub, measures: sub[0].measures}
	e.measure()
	return e
}

// measure completes the measures of a compound, which are those of its first part.
func (e *expr) measure() {
	switch body := e.sub[0]; e.op {
	case Repeat:
		const again = 0.6 // where one turn matches, the next is far likelier to
		e.rate *= math.Pow(again, float64(e.min-1))
		if e.min == 0 {
			e.rate = 1
		}
		e.minWidth, e.maxWidth, e.letterClasses = times(body.minWidth, e.min), times(body.maxWidth, e.max), times(body.letterClasses, e.max)
		copies := e.max
		if copies == Unbounded {
			copies = e.min + 1
		}
		e.size = times(body.size, copies)
		if copies > 1 {
			e.unrolled = e.size
		}
		const shortGap = 4
		e.spansWords = e.spansWords || e.max > shortGap && body.crossesWords()
		e.optional, e.anchored = e.optional || e.min == 0, e.anchored && e.min > 0
	case ahead:
		e.bytes, e.minWidth, e.maxWidth, e.optional, e.looksAround = scan.ByteSet{}, 0, 0, false, true
	case behind:
		e.reach = plus(body.reach, body.maxWidth)
		e.bytes, e.minWidth, e.maxWidth, e.optional, e.looksAround, e.anchored = scan.ByteSet{}, 0, 0, false, true, false
	}
	for _, sub := range e.sub[1:] {
		e.size, e.unrolled, e.reach = plus(e.size, sub.size), max(e.unrolled, sub.unrolled), max(e.reach, sub.reach)
		e.bytes, e.spansWords, e.looksAround = e.bytes.Union(sub.bytes), e.spansWords || sub.spansWords, e.looksAround || sub.looksAround
		if e.op == Seq {
			e.rate *= sub.rate
			e.minWidth, e.maxWidth, e.letterClasses = plus(e.minWidth, sub.minWidth), plus(e.maxWidth, sub.maxWidth), plus(e.letterClasses, sub.letterClasses)
			e.optional, e.anchored = e.optional && sub.optional, e.anchored || sub.anchored
		} else {
			e.rate = min(e.rate+sub.rate, 1)
			e.minWidth, e.maxWidth, e.letterClasses = min(e.minWidth, sub.minWidth), max(e.maxWidth, sub.maxWidth), max(e.letterClasses, sub.letterClasses)
			e.optional, e.anchored = e.optional || sub.optional, e.anchored && sub.anchored
		}
	}
}

// crossesWords reports whether e can start with letters and with a space, so that
// a repeat of it goes on through a sentence.
func (e *expr) crossesWords() bool {
	if e.letterClasses == 0 {
		return false
	}
	first, _ := e.edgeBytes(false)
	return first.Has(' ') && first.Len() > 26
}

// edgeBytes returns the bytes that e can start with, or end with if last is set, and
// whether it can also have none.
func (e *expr) edgeBytes(last bool) (set scan.ByteSet, none bool) {
	switch e.op {
	case Byte:
		return e.bytes, false
	case Repeat:
		set, none = e.sub[0].edgeBytes(last)
		return set, none || e.min == 0
	case Alt:
		for _, sub := range e.sub {
			more, empty := sub.edgeBytes(last)
			set, none = set.Union(more), none || empty
		}
		return set, none
	case Seq:
		for i := range e.sub {
			if last {
				i = len(e.sub) - 1 - i
			}
			more, empty := e.sub[i].edgeBytes(last)
			set = set.Union(more)
			if !empty {
				return set, false
			}
		}
	}
	return set, true
}

func plus(a, b int32) int32  { return min(a+b, Unbounded) }
func times(a, b int32) int32 { return int32(min(int64(a)*int64(b), Unbounded)) }
