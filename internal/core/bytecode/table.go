package bytecode

import (
	"hash/maphash"
	"sync/atomic"
)

// A Table has an entry for each byte, and one for the end of the subject.
type Table [257]uint8

// EndOfText is the index in a Table for the end of the subject.
const EndOfText = 256

// The bits of a Split's Table.
const (
	TryNext = 1 << iota
	TryAlt
)

// A recent lets programs share equal values, which saves memory and room in the
// processor's cache. It remembers the latest value for each hash, so it takes no
// lock and holds on to little.
type recent[T Class | Table] [4096]atomic.Pointer[T]

func (r *recent[T]) slot(hash uint64) *atomic.Pointer[T] { return &r[hash%uint64(len(r))] }

var (
	recentClasses recent[Class]
	recentTables  recent[Table]
	seed          = maphash.MakeSeed()
)

// NewTable returns a Table equal to t, which others may share.
func NewTable(t *Table) *Table {
	slot := recentTables.slot(maphash.Bytes(seed, t[:]))
	shared := slot.Load()
	if shared == nil || *shared != *t {
		shared = new(Table)
		*shared = *t
		slot.Store(shared)
	}
	return shared
}
