package superset

import (
	"math"
	"math/bits"
	"slices"
	"sync"

	"github.com/regex/regex/internal/analysis"
	"github.com/regex/regex/internal/core/scan"
)

// An Op is a kind of expression.
type Op uint8

// The kinds.
const (
	Byte   Op = iota // one byte of a set
	Look             // nothing, where one of two tests holds
	Origin           // nothing, where the search began
	Seq              // each part in turn
	Alt              // one of the parts
	Repeat           // its part, some number of times
	Ahead            // nothing, where its part starts
	Behind           // nothing, where its part ends
)

// Unbounded is the greatest count of a repeat without one. Widths and sizes stop growing there.
const Unbounded = 1 << 24

// Plus adds widths or sizes.
func Plus(a, b int32) int32 { return min(a+b, Unbounded) }

// Times multiplies widths or sizes.
func Times(a, b int32) int32 { return int32(min(int64(a)*int64(b), Unbounded)) }

// A Side is what may be on one side of a position.
type Side struct {
	Bytes scan.ByteSet
	Edge  bool // the outside of the subject
}

// A Test holds at a position if both its sides fit. The zero Test never holds.
type Test struct{ Before, After Side }

var anySide = Side{scan.AllBytes, true}

// An Expr is a part of a superset. It never changes, so it can be shared.
type Expr struct {
	Op       Op
	IsChar   bool  // it is an Alt of the ways to encode one character of a class
	Min, Max int32 // of a Repeat
	Sub      []*Expr
	Tests    *[2]Test // of a Look
	Measures
}

// Measures are worked out from the leaves up.
type Measures struct {
	Bytes              scan.ByteSet // those that it can consume
	Rate               float64      // a guess at the share of a text's positions where it matches
	MinWidth, MaxWidth int32
	Reach              int32 // how far before its start a lookbehind can begin
	Size               int32 // in leaves, with repeats written out
	Unrolled           int32 // the size of its largest repeat

	// While an expression consumes letters, others in the same automaton can match those
	// same letters, and it needs a state for each combination. LetterClasses counts the
	// classes of letters on one path, and SpansWords says that a repeat of such a
	// class can run on from word to word.
	LetterClasses int32
	SpansWords    bool

	Optional    bool // it matches nothing, anywhere
	LooksAround bool // it has an Ahead or a Behind
	Anchored    bool // it matches only where the search began
}

// There is one of each of these, so they can be told by their addresses.
var (
	Empty  = &Expr{Op: Seq, Measures: Measures{Rate: 1, Optional: true}}
	Fail   = &Expr{Op: Alt, Measures: Measures{Anchored: true}}
	origin = &Expr{Op: Origin, Measures: Measures{Rate: 1, Size: 1, Anchored: true}}
)

// Parts returns those of e if it has the op, and otherwise e alone.
func (e *Expr) Parts(op Op) []*Expr {
	if e.Op == op {
		return e.Sub
	}
	return []*Expr{e}
}

// Leading returns the first Ahead or Behind that e has before it consumes anything,
// or nil, and the items before that.
func (e *Expr) Leading(op Op) (before []*Expr, look *Expr) {
	items := e.Parts(Seq)
	for i := 0; i < len(items) && items[i].MaxWidth == 0; i++ {
		if items[i].Op == op {
			return items[:i:i], items[i]
		}
	}
	return nil, nil
}

// A Builder makes expressions. It remembers the classes that it has met, so one may serve
// many patterns. It is not safe for concurrent use.
type Builder struct {
	// ForDFA chooses the forms that suit an automaton, where they differ from those in
	// which literals are best looked for.
	ForDFA bool

	GoOn    func() bool // is asked every millisecond or so, unless it is nil
	Stopped bool        // by GoOn, after which the expressions mean nothing
	work    int         // since it was last asked

	sets    map[scan.ByteSet]*Expr
	classes map[analysis.SetKey]class
}

// Count notes work, of which making an expression is one.
func (b *Builder) Count(work int) {
	const interval = 2048
	b.work += work
	if b.work >= interval && b.GoOn != nil && !b.Stopped {
		b.work, b.Stopped = 0, !b.GoOn()
	}
}

var singleBytes = sync.OnceValue(func() (singles *[256]*Expr) {
	singles = new([256]*Expr)
	for c := range singles {
		singles[c] = newByte(scan.Of(byte(c)))
	}
	return singles
})

func (b *Builder) set(set scan.ByteSet) *Expr {
	if set.IsEmpty() {
		return Fail
	}
	e := b.sets[set]
	if e == nil {
		if b.sets == nil {
			b.sets = map[scan.ByteSet]*Expr{}
		}
		e = newByte(set)
		b.sets[set] = e
	}
	return e
}

func newByte(set scan.ByteSet) *Expr {
	e := &Expr{Op: Byte, Measures: Measures{Bytes: set, Rate: scan.Frequency(set), MinWidth: 1, MaxWidth: 1, Size: 1}}
	if set.Len() > 2 {
		e.Rate = math.Sqrt(e.Rate) // some kind of text is full of any class
	}
	const alphabet = 1<<27 - 2
	letters := bits.OnesCount64((set[1] | set[1]>>32) & alphabet)
	if letters > 2 || set.Both(scan.HighBytes).Len() > 4 {
		e.LetterClasses = 1
	}
	return e
}

// look returns the test that holds where either does.
func look(one, other Test) *Expr {
	rate := one.Before.rate()*one.After.rate() + other.Before.rate()*other.After.rate()
	anchored := one.Before.Bytes.Union(other.Before.Bytes).IsEmpty()
	return &Expr{Op: Look, Tests: &[2]Test{one, other}, Measures: Measures{Size: 1, Rate: min(rate, 1), Anchored: anchored}}
}

// Next returns a test for what comes after a position if op is Ahead, and otherwise before it.
func Next(op Op, side Side) *Expr {
	if op == Ahead {
		return look(Test{anySide, side}, Test{})
	}
	return look(Test{side, anySide}, Test{})
}

func (s Side) rate() float64 {
	const edgeRate = 0.02 // subjects are mostly lines
	if s.Edge {
		return min(scan.Frequency(s.Bytes)+edgeRate, 1)
	}
	return scan.Frequency(s.Bytes)
}

// Seq returns the items in a row. None of the result's parts is a Seq.
func (b *Builder) Seq(items ...*Expr) *Expr {
	if len(items) == 1 {
		return items[0]
	}
	flat := make([]*Expr, 0, len(items))
	for _, e := range items {
		flat = append(flat, e.Parts(Seq)...)
	}
	return b.list(Seq, flat, Empty)
}

// Alt returns a choice of the branches. For a DFA, none of the result's parts is an Alt,
// and one at most is a Byte. The result may keep the slice.
func (b *Builder) Alt(branches ...*Expr) *Expr {
	if len(branches) == 1 {
		return branches[0]
	}
	if !b.ForDFA {
		return b.list(Alt, slices.DeleteFunc(branches, func(e *Expr) bool { return e == Fail }), Fail)
	}
	flat := make([]*Expr, 0, len(branches))
	var set scan.ByteSet
	for _, branch := range branches {
		for _, e := range branch.Parts(Alt) {
			if e.Op == Byte {
				set = set.Union(e.Bytes)
			} else if len(flat) == 0 || flat[len(flat)-1] != e {
				flat = append(flat, e)
			}
		}
	}
	if !set.IsEmpty() {
		flat = append(flat, b.set(set))
	}
	return b.list(Alt, flat, Fail)
}

// list returns a Seq or an Alt, which keeps parts.
func (b *Builder) list(op Op, parts []*Expr, ifNone *Expr) *Expr {
	switch {
	case len(parts) == 0:
		return ifNone
	case len(parts) == 1:
		return parts[0]
	case op == Seq && slices.Contains(parts, Fail):
		return Fail
	}
	return b.compound(op, 0, 0, parts)
}

// Repeat returns from lo to hi turns of body.
func (b *Builder) Repeat(body *Expr, lo, hi int32) *Expr {
	switch {
	case hi == 0, body == Empty, body == Fail && lo == 0:
		return Empty
	case lo == 1 && hi == 1, body == Fail:
		return body
	}
	return b.compound(Repeat, lo, hi, []*Expr{body})
}

func (b *Builder) compound(op Op, lo, hi int32, sub []*Expr) *Expr {
	b.Count(1)
	e := &Expr{Op: op, Min: lo, Max: hi, Sub: sub, Measures: sub[0].Measures}
	e.measure()
	return e
}

// measure completes the measures of a compound, which are those of its first part.
func (e *Expr) measure() {
	switch body := e.Sub[0]; e.Op {
	case Repeat:
		const again = 0.6 // where one turn matches, the next is far likelier to
		e.Rate *= math.Pow(again, float64(e.Min-1))
		if e.Min == 0 {
			e.Rate = 1
		}
		e.MinWidth, e.MaxWidth, e.LetterClasses = Times(body.MinWidth, e.Min), Times(body.MaxWidth, e.Max), Times(body.LetterClasses, e.Max)
		copies := e.Max
		if copies == Unbounded {
			copies = e.Min + 1
		}
		e.Size = Times(body.Size, copies)
		if copies > 1 {
			e.Unrolled = e.Size
		}
		const shortGap = 4
		e.SpansWords = e.SpansWords || e.Max > shortGap && body.CrossesWords()
		e.Optional, e.Anchored = e.Optional || e.Min == 0, e.Anchored && e.Min > 0
	case Behind:
		e.Reach, e.Anchored = Plus(body.Reach, body.MaxWidth), false
		fallthrough
	case Ahead:
		e.Bytes, e.MinWidth, e.MaxWidth, e.Optional, e.LooksAround = scan.ByteSet{}, 0, 0, false, true
	}
	for _, sub := range e.Sub[1:] {
		e.Size, e.Unrolled, e.Reach = Plus(e.Size, sub.Size), max(e.Unrolled, sub.Unrolled), max(e.Reach, sub.Reach)
		e.Bytes, e.SpansWords, e.LooksAround = e.Bytes.Union(sub.Bytes), e.SpansWords || sub.SpansWords, e.LooksAround || sub.LooksAround
		if e.Op == Seq {
			e.Rate *= sub.Rate
			e.MinWidth, e.MaxWidth, e.LetterClasses = Plus(e.MinWidth, sub.MinWidth), Plus(e.MaxWidth, sub.MaxWidth), Plus(e.LetterClasses, sub.LetterClasses)
			e.Optional, e.Anchored = e.Optional && sub.Optional, e.Anchored || sub.Anchored
		} else {
			e.Rate = min(e.Rate+sub.Rate, 1)
			e.MinWidth, e.MaxWidth, e.LetterClasses = min(e.MinWidth, sub.MinWidth), max(e.MaxWidth, sub.MaxWidth), max(e.LetterClasses, sub.LetterClasses)
			e.Optional, e.Anchored = e.Optional || sub.Optional, e.Anchored && sub.Anchored
		}
	}
}

// CrossesWords reports whether e can start with letters and with a space, so that
// a repeat of it goes on through a sentence.
func (e *Expr) CrossesWords() bool {
	if e.LetterClasses == 0 {
		return false
	}
	first, _ := e.EdgeBytes(false)
	return first.Has(' ') && first.Len() > 26
}
