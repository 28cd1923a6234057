package charset

import "sync/atomic"

// Sets outside these numbers of ranges are not shared: the small are not worth
// it, and the huge would make the table hold much memory.
const (
	fewestShared = 8
	mostShared   = 2048
)

// recent holds the latest set with each hash, and so at most 4 MiB.
var recent [256]atomic.Pointer[Set]

// Shared returns a set equal to s. If that is large and has been seen lately,
// the two have the same memory, so that \pL is held once by many patterns.
func Shared(s Set) Set {
	if len(s.ranges) < fewestShared || len(s.ranges) > mostShared {
		return s
	}
	hash := uint32(0)
	for _, r := range s.ranges {
		hash = (hash ^ uint32(r.Lo) ^ uint32(r.Hi)<<11) * 0x9E3779B1
	}
	slot := &recent[hash>>24]
	if known := slot.Load(); known != nil && Equal(*known, s) {
		return *known
	}
	// The copy lets go of any larger block that the ranges were cut from.
	own := Set{append(make([]Range, 0, len(s.ranges)), s.ranges...)}
	slot.Store(&own)
	return own
}
