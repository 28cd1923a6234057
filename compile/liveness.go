package compile

import (
	"math/bits"

	"github.com/regex/regex/internal/analysis"
	"github.com/regex/regex/internal/core/bytecode"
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

func newLiveness(s *analysis.Survey, traits *bytecode.Traits) liveness {
	lv := liveness{bits: map[int32]liveSet{}}
	add := func(kind bytecode.KeyKind, reg int32) {
		lv.overflow = lv.overflow || len(lv.keys) == 64
		if !lv.overflow {
			lv.bits[reg] = 1 << len(lv.keys)
			lv.keys = append(lv.keys, bytecode.Key{Kind: kind, Reg: reg})
		}
	}
	end := bytecode.KeyText
	if s.Ops&(1<<parse.OpScanSubstring|1<<parse.OpCallout|1<<parse.OpAccept) != 0 {
		end = bytecode.KeyValue
	}
	for i := range s.Groups {
		g, reg := &s.Groups[i], startReg(int32(i))
		switch {
		case g.Read && (g.Popped || g.Transferred):
			lv.overflow = true // every capture that it has had may matter
		case g.Popped:
			add(bytecode.KeyValue, int32(traits.HistoryOf(int(reg))+1))
		case g.Read || g.Tested && s.Has(parse.OpCall):
			add(bytecode.KeyValue, reg)
			add(end, reg+1)
		case g.Tested:
			add(bytecode.KeyIsSet, reg+1)
			if g.Backward {
				add(bytecode.KeyIsSet, reg)
			}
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

// keysOf returns keys for the registers of set, followed by tail. If the set is
// exact, a group whose two ends are both in it is closed, and only its text
// matters: the attempts that captured the same word then share their states.
func (lv *liveness) keysOf(set liveSet, exact bool, tail *bytecode.Key) *bytecode.Key {
	for set != 0 {
		bit := bits.Len64(uint64(set)) - 1
		set &^= 1 << bit
		key := lv.keys[bit]
		if key.Kind == bytecode.KeyText && exact && set>>(bit-1) != 0 {
			set &^= 1 << (bit - 1)
		} else if key.Kind == bytecode.KeyText {
			key.Kind = bytecode.KeyValue
		}
		key.Next, tail = tail, &key
	}
	return tail
}
