package analysis

// This file finds the bytes that can lie at each of the first offsets of a match.

import (
	"math/bits"
	"unicode/utf8"

	"github.com/regex/regex/internal/charset"
	"github.com/regex/regex/internal/core/scan"
	"github.com/regex/regex/parse"
)

const (
	maxOpening     = 12      // bytes
	maxOpeningWork = 1 << 16 // nodes visited, and ranges of characters
)

// Opening returns a set for each of the first few offsets from the start of an attempt.
// Unless the subject has a byte of each set at its offset, the attempt fails without a
// trace. That does not hold for partial matching.
func (s *Survey) Opening() []scan.ByteSet {
	if s.Tree.Flags&parse.RightToLeft != 0 {
		return nil
	}
	o := &opening{Survey: s, known: maxOpening}
	o.stop(o.node(s.Tree.Root, 1))
	return o.sets[:o.known]
}

// offsets has a bit for each offset below maxOpening that a path may have come to.
type offsets uint32

// An opening follows all paths through the pattern at once. Its methods take the
// offsets before something, and return those after it.
type opening struct {
	*Survey
	sets        [maxOpening + utf8.UTFMax]scan.ByteSet
	known       int // nothing is known of the bytes from this offset on
	work, calls int
}

// stop ends the paths at some offsets, since they may succeed or show.
func (o *opening) stop(at offsets) offsets {
	o.known = min(o.known, bits.TrailingZeros32(uint32(at)))
	return 0
}

func (o *opening) node(n *parse.Node, at offsets) (after offsets) {
	o.work++
	at &= 1<<o.known - 1
	if at == 0 || o.work > maxOpeningWork {
		return o.stop(at)
	}
	switch n.Op {
	case parse.OpFail:
		return 0
	case parse.OpEmpty, parse.OpAnchor, parse.OpKeep, parse.OpUnset, parse.OpIsSet, parse.OpInCall:
		return at
	case parse.OpLookahead, parse.OpLookbehind, parse.OpScanSubstring:
		if o.Ops&Visible == 0 {
			return at
		}
	case parse.OpLiteral:
		for text := n.Text; text != "" && at != 0; {
			r, size := o.FirstChar(text)
			at, text = o.class(charset.Union(charset.Of(r), Cases(r, n.Fold)), at), text[size:]
		}
		return at
	case parse.OpClass:
		return o.class(n.Set, at)
	case parse.OpConcat, parse.OpCapture, parse.OpAtomic, parse.OpScriptRun, parse.OpBalance:
		for _, sub := range n.Sub {
			at = o.node(sub, at)
		}
		return at
	case parse.OpAlternate:
		for _, branch := range n.Sub {
			after |= o.node(branch, at)
		}
		return after
	case parse.OpConditional:
		return o.node(n.Sub[1], o.node(n.Sub[0], at)) | o.node(n.Sub[2], at)
	case parse.OpRepeat:
		return o.repeat(n, at)
	case parse.OpCall:
		if o.calls < MaxCallNesting {
			o.calls++
			after = o.node(o.Body(n.Group), at)
			o.calls--
			return after
		}
	}
	return o.stop(at)
}

func (o *opening) repeat(n *parse.Node, at offsets) (after offsets) {
	// Further iterations that are required either match nothing or go too far.
	least := min(n.Min, maxOpening)
	for count := int32(0); at != 0; count++ {
		if count >= least {
			after |= at
		}
		if count == n.Max {
			break
		}
		at = o.node(n.Sub[0], at) &^ after
	}
	return after
}

func (o *opening) class(set charset.Set, at offsets) (after offsets) {
	o.work += len(charset.Ranges(set)) / 8
	var bySize [utf8.UTFMax]scan.Encoding
	single := o.WholeBytes(set)
	if o.IsWide(set) {
		bySize = scan.Encodings(set)
	}
	if o.UTF && set.Contains(utf8.RuneError) { // as any invalid byte is read
		single = o.FirstBytes(set)
	}
	bySize[0] = scan.Encoding{Size: min(single.Len(), 1), Bytes: [utf8.UTFMax]scan.ByteSet{single}}
	for _, e := range bySize {
		for rest := at; rest != 0 && e.Size > 0; rest &= rest - 1 {
			offset := bits.TrailingZeros32(uint32(rest))
			for i, bytes := range e.Bytes[:e.Size] {
				o.sets[offset+i] = o.sets[offset+i].Union(bytes)
			}
			after |= 1 << (offset + e.Size)
		}
	}
	return after & (1<<maxOpening - 1)
}
