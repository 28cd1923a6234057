package compile

import (
	"math/bits"

	"github.com/regex/regex/internal/bytecode"
	"github.com/regex/regex/parse"
)

// A liveSet is a set of capture registers whose values may yet be read. The
// outcome of a state depends on these, so the memo is keyed by them.
type liveSet uint64

// liveness gives each register that the pattern reads a bit of a liveSet.
type liveness struct {
	bits     map[int32]liveSet // by register
	keys     []bytecode.Key    // by bit
	overflow bool              // there are too many, so nothing can be memoized
}

func startReg(group int32) int32 { return bytecode.RegCaptures + 2*group }

func newLiveness(s *survey) liveness {
	lv := liveness{bits: map[int32]liveSet{}}
	add := func(kind bytecode.KeyKind, reg int32) {
		if lv.overflow = len(lv.keys) == 64; !lv.overflow {
			lv.bits[reg] = 1 << len(lv.keys)
			lv.keys = append(lv.keys, bytecode.Key{Kind: kind, Reg: reg})
		}
	}
	for i := range s.groups {
		switch g, reg := &s.groups[i], startReg(int32(i)); {
		case g.read || g.tested && s.has(parse.OpCall):
			add(bytecode.KeyValue, reg)
			add(bytecode.KeyValue, reg+1)
		case g.tested:
			add(bytecode.KeyIsSet, reg+1)
		}
	}
	return lv
}

func (lv *liveness) of(groups []int32) (set liveSet) {
	for _, g := range groups {
		set |= lv.bits[startReg(g)] | lv.bits[startReg(g)+1]
	}
	return set
}

func (lv *liveness) all() liveSet { return 1<<len(lv.keys) - 1 }

// keysOf returns keys for the registers of set, followed by tail.
func (lv *liveness) keysOf(set liveSet, tail *bytecode.Key) *bytecode.Key {
	for ; set != 0; set &= set - 1 {
		key := lv.keys[bits.TrailingZeros64(uint64(set))]
		key.Next, tail = tail, &key
	}
	return tail
}
