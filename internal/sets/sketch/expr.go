// Package sketch simplifies patterns for the automata that a set shares.
//
// A sketch is a regular expression over bytes that matches wherever its pattern
// does, and maybe elsewhere. It has no groups, no order among alternatives and no
// mode, so the sketches of any patterns can be run together. Two things are made
// from one: rules, which name text that a subject must contain (rules.go), and an
// opening, which every match starts with (opening.go).
package sketch

import (
	"encoding/binary"
	"math"
	"math/bits"

	"github.com/regex/regex/internal/core/scan"
)

// An Op is a kind of Expr.
type Op uint8

// The kinds. Clues and openings have none of the last two.
const (
	Byte   Op = iota // one byte of Set
	Look             // nothing, where one of Tests holds
	Origin           // nothing, where the search began
	Seq              // each of Sub in turn
	Alt              // one of Sub
	Repeat           // Sub[0], from Min to Max times
	ahead            // nothing, where Sub[0] starts
	behind           // nothing, where Sub[0] ends
)

// Unbounded is the Max of a repeat without one. Widths and sizes stop growing there.
const Unbounded = 1 << 24

// A Side is what may be on one side of a position.
type Side struct {
	Bytes scan.ByteSet
	Edge  bool // the outside of the subject
}

// A Test holds at a position if both its sides fit.
type Test struct{ Before, After Side }

// An Expr is a part of a sketch. It is immutable, and a Pad makes only one of each
// form, so that addresses can be compared.
type Expr struct {
	Op       Op
	ID       int32 // unique in its Pad
	Min, Max int32
	Set      scan.ByteSet
	Tests    []Test
	Sub      []*Expr
	measures
}

// measures are worked out from the leaves up.
type measures struct {
	rate               float64 // a guess at the share of a text's positions where it matches
	minWidth, maxWidth int32
	reach              int32 // how far before its start a lookbehind can begin
	size               int32 // in leaves, with repeats written out
	unrolled           int32 // the size of its largest repeat

	// A thread that lives on through letters is in the automaton's state together
	// with the words that those letters spell, so each multiplies the states. loose
	// counts such positions on one path, and drifts says that they can run on from
	// word to word.
	loose  int32
	drifts bool

	optional bool // it matches nothing, anywhere
	peeks    bool // it has an ahead or a behind
	anchored bool // it matches only where the search began
}

// Rate guesses the share of a text's positions at which e matches.
func (e *Expr) Rate() float64 { return e.rate }

// Anchored reports whether e can match only where a search begins.
func (e *Expr) Anchored() bool { return e.anchored }

// Branches returns the alternatives of e, or e alone.
func (e *Expr) Branches() []*Expr { return e.parts(Alt) }

func (e *Expr) parts(op Op) []*Expr {
	if e.Op == op {
		return e.Sub
	}
	return []*Expr{e}
}

// A Pad makes the expressions of one set. It is not safe for concurrent use.
type Pad struct {
	empty, fail, origin, gap *Expr

	singles   [256]*Expr
	sets      map[scan.ByteSet]*Expr
	looks     map[[2]Test]*Expr
	compounds map[string]*Expr
	classes   map[classKey]class
	key       []byte
	count     int32
}

// These are static data, so that a program without sets links nothing of this package.
var (
	allBytes = scan.ByteSet{math.MaxUint64, math.MaxUint64, math.MaxUint64, math.MaxUint64}
	anySide  = Side{allBytes, true}
)

// NewPad returns an empty Pad.
func NewPad() *Pad {
	p := &Pad{
		sets:      map[scan.ByteSet]*Expr{},
		looks:     map[[2]Test]*Expr{},
		compounds: map[string]*Expr{},
		classes:   map[classKey]class{},
	}
	p.empty = p.add(&Expr{Op: Seq, measures: measures{rate: 1, optional: true}})
	p.fail = p.add(&Expr{Op: Alt, measures: measures{anchored: true}})
	p.origin = p.add(&Expr{Op: Origin, measures: measures{rate: 1, size: 1, anchored: true}})
	p.gap = p.repeat(p.set(allBytes), 0, Unbounded)
	return p
}

func (p *Pad) add(e *Expr) *Expr {
	e.ID = p.count
	p.count++
	return e
}

func (p *Pad) single(b byte) *Expr {
	if p.singles[b] == nil {
		p.singles[b] = p.set(scan.Of(b))
	}
	return p.singles[b]
}

func (p *Pad) set(set scan.ByteSet) *Expr {
	if set == (scan.ByteSet{}) {
		return p.fail
	}
	e := p.sets[set]
	if e == nil {
		e = p.add(&Expr{Op: Byte, Set: set, measures: measures{rate: scan.Frequency(set), minWidth: 1, maxWidth: 1, size: 1}})
		if set.Len() > 2 {
			e.rate = math.Sqrt(e.rate) // some kind of text is full of any class
		}
		const alphabet = 1<<27 - 2
		letters := bits.OnesCount64((set[1] | set[1]>>32) & alphabet)
		if letters > 2 || bits.OnesCount64(set[2])+bits.OnesCount64(set[3]) > 4 {
			e.loose = 1
		}
		p.sets[set] = e
	}
	return e
}

// look returns the test that holds where either does. The zero Test never holds.
func (p *Pad) look(one, other Test) *Expr {
	e := p.looks[[2]Test{one, other}]
	if e == nil {
		e = p.add(&Expr{Op: Look, Tests: []Test{one, other}, measures: measures{size: 1}})
		e.rate = min(one.rate()+other.rate(), 1)
		e.anchored = one.Before.Bytes.Union(other.Before.Bytes) == scan.ByteSet{}
		p.looks[[2]Test{one, other}] = e
	}
	return e
}

func (p *Pad) before(side Side) *Expr { return p.look(Test{side, anySide}, Test{}) }
func (p *Pad) after(side Side) *Expr  { return p.look(Test{anySide, side}, Test{}) }

func (t Test) rate() float64 { return t.Before.rate() * t.After.rate() }

func (s Side) rate() float64 {
	const edgeRate = 0.02 // subjects are mostly lines
	if s.Edge {
		return min(scan.Frequency(s.Bytes)+edgeRate, 1)
	}
	return scan.Frequency(s.Bytes)
}

func (p *Pad) seq(items ...*Expr) *Expr {
	flat := make([]*Expr, 0, len(items))
	for _, e := range items {
		switch {
		case e == p.fail:
			return e
		case e.Op == Seq:
			flat = append(flat, e.Sub...)
		default:
			flat = append(flat, e)
		}
	}
	switch len(flat) {
	case 0:
		return p.empty
	case 1:
		return flat[0]
	}
	return p.compound(Seq, 0, 0, flat)
}

func (p *Pad) alt(branches ...*Expr) *Expr {
	flat := make([]*Expr, 0, len(branches))
	var set scan.ByteSet
	for _, branch := range branches {
		for _, e := range branch.Branches() {
			if e.Op == Byte {
				set = set.Union(e.Set)
			} else if len(flat) == 0 || flat[len(flat)-1] != e {
				flat = append(flat, e)
			}
		}
	}
	if e := p.set(set); e != p.fail {
		flat = append(flat, e)
	}
	switch len(flat) {
	case 0:
		return p.fail
	case 1:
		return flat[0]
	}
	return p.compound(Alt, 0, 0, flat)
}

func (p *Pad) repeat(body *Expr, lo, hi int32) *Expr {
	switch {
	case hi == 0, body == p.empty, body == p.fail && lo == 0:
		return p.empty
	case lo == 1 && hi == 1, body == p.fail:
		return body
	}
	return p.compound(Repeat, lo, hi, []*Expr{body})
}

// peek returns an ahead or a behind.
func (p *Pad) peek(op Op, body *Expr) *Expr {
	if body == p.fail || body == p.empty {
		return body
	}
	return p.compound(op, 0, 0, []*Expr{body})
}

func (p *Pad) compound(op Op, lo, hi int32, sub []*Expr) *Expr {
	key := append(p.key[:0], byte(op))
	key = binary.AppendUvarint(binary.AppendUvarint(key, uint64(lo)), uint64(hi))
	for _, e := range sub {
		key = binary.AppendUvarint(key, uint64(e.ID))
	}
	p.key = key
	e := p.compounds[string(key)]
	if e == nil {
		e = p.add(&Expr{Op: op, Min: lo, Max: hi, Sub: sub, measures: sub[0].measures})
		e.measure()
		p.compounds[string(key)] = e
	}
	return e
}

// measure completes the measures of a compound, which are those of its first part.
func (e *Expr) measure() {
	switch body := e.Sub[0]; e.Op {
	case Repeat:
		const again = 0.6 // where one turn matches, the next is far likelier to
		if e.rate *= math.Pow(again, float64(e.Min-1)); e.Min == 0 {
			e.rate = 1
		}
		e.minWidth, e.maxWidth, e.loose = times(body.minWidth, e.Min), times(body.maxWidth, e.Max), times(body.loose, e.Max)
		copies := e.Max
		if copies == Unbounded {
			copies = e.Min + 1
		}
		if e.size = times(body.size, copies); copies > 1 {
			e.unrolled = e.size
		}
		const shortGap = 4
		e.drifts = e.drifts || e.Max > shortGap && body.crossesWords()
		e.optional, e.anchored = e.optional || e.Min == 0, e.anchored && e.Min > 0
	case ahead:
		e.minWidth, e.maxWidth, e.optional, e.peeks = 0, 0, false, true
	case behind:
		e.reach = plus(body.reach, body.maxWidth)
		e.minWidth, e.maxWidth, e.optional, e.peeks, e.anchored = 0, 0, false, true, false
	}
	for _, sub := range e.Sub[1:] {
		e.size, e.unrolled, e.reach = plus(e.size, sub.size), max(e.unrolled, sub.unrolled), max(e.reach, sub.reach)
		e.drifts, e.peeks = e.drifts || sub.drifts, e.peeks || sub.peeks
		if e.Op == Seq {
			e.rate *= sub.rate
			e.minWidth, e.maxWidth, e.loose = plus(e.minWidth, sub.minWidth), plus(e.maxWidth, sub.maxWidth), plus(e.loose, sub.loose)
			e.optional, e.anchored = e.optional && sub.optional, e.anchored || sub.anchored
		} else {
			e.rate = min(e.rate+sub.rate, 1)
			e.minWidth, e.maxWidth, e.loose = min(e.minWidth, sub.minWidth), max(e.maxWidth, sub.maxWidth), max(e.loose, sub.loose)
			e.optional, e.anchored = e.optional || sub.optional, e.anchored && sub.anchored
		}
	}
}

// crossesWords reports whether e can start with letters and with a space, so that
// a repeat of it goes on through a sentence.
func (e *Expr) crossesWords() bool {
	if e.loose == 0 {
		return false
	}
	first, _ := e.outer(false)
	return first.Has(' ') && first.Len() > 26
}

// outer returns the bytes that e can start with, or end with if last is set, and
// whether it can also have none.
func (e *Expr) outer(last bool) (set scan.ByteSet, none bool) {
	switch e.Op {
	case Byte:
		return e.Set, false
	case Repeat:
		set, none = e.Sub[0].outer(last)
		return set, none || e.Min == 0
	case Alt:
		for _, sub := range e.Sub {
			more, empty := sub.outer(last)
			set, none = set.Union(more), none || empty
		}
		return set, none
	case Seq:
		for i := range e.Sub {
			if last {
				i = len(e.Sub) - 1 - i
			}
			more, empty := e.Sub[i].outer(last)
			if set = set.Union(more); !empty {
				return set, false
			}
		}
	}
	return set, true
}

func plus(a, b int32) int32  { return min(a+b, Unbounded) }
func times(a, b int32) int32 { return int32(min(int64(a)*int64(b), Unbounded)) }
