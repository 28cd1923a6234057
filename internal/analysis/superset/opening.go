package superset

// This file finds the bytes that can lie at each of the first offsets of a match.

import (
	"math/bits"

	"github.com/regex/regex/internal/core/scan"
)

const (
	maxOpening     = 12      // bytes
	maxOpeningWork = 1 << 16 // expressions visited
)

// Opening returns a set for each of the first few offsets of a match of e. Every match is
// at least that long, and has a byte of each set at its offset.
func (e *Expr) Opening() []scan.ByteSet {
	o := &opening{known: maxOpening}
	o.stop(o.follow(e, 1))
	return o.sets[:o.known]
}

// EdgeBytes returns the bytes that e can start with, or end with if last is set, and
// whether it may also have none.
func (e *Expr) EdgeBytes(last bool) (set scan.ByteSet, none bool) {
	o := opening{known: 1, backward: last}
	o.stop(o.follow(e, 1))
	return o.sets[0], o.known == 0
}

// offsets has a bit for each offset that a path may have come to.
type offsets uint32

// An opening follows all paths through an expression at once.
type opening struct {
	sets     [maxOpening]scan.ByteSet
	known    int // nothing is known of the bytes from this offset on
	work     int
	backward bool
}

// stop ends the paths at some offsets, since they may succeed.
func (o *opening) stop(at offsets) { o.known = min(o.known, bits.TrailingZeros32(uint32(at))) }

// follow takes the offsets before e, and returns those after it.
func (o *opening) follow(e *Expr, at offsets) (after offsets) {
	o.work++
	at &= 1<<o.known - 1
	// Any text may stand for an endless recursion, whose error shows however little is left.
	isAnything := e.Max == Unbounded && e.Optional && e.Sub[0].Op == Byte && e.Bytes == scan.AllBytes
	if at == 0 || o.work > maxOpeningWork || isAnything {
		o.stop(at)
		return 0
	}
	switch e.Op {
	case Byte:
		for rest := at; rest != 0; rest &= rest - 1 {
			offset := bits.TrailingZeros32(uint32(rest))
			o.sets[offset] = o.sets[offset].Union(e.Bytes)
		}
		return at << 1
	case Seq:
		for i := 0; i < len(e.Sub) && at != 0; i++ {
			if o.backward {
				at = o.follow(e.Sub[len(e.Sub)-1-i], at)
			} else {
				at = o.follow(e.Sub[i], at)
			}
		}
	case Alt:
		for _, branch := range e.Sub {
			after |= o.follow(branch, at)
		}
		return after
	case Repeat:
		// Once a turn leads to no other offsets than it started from, no further one will.
		for count, before := int32(0), offsets(0); at != before && count < e.Max; count++ {
			if count >= e.Min {
				after |= at
			}
			before, at = at, o.follow(e.Sub[0], at)&(1<<o.known-1)
		}
		return after | at
	}
	return at
}
