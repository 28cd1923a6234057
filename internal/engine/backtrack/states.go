package backtrack

import "math/bits"

// blockSize is the number of positions in a block.
const blockSize = 64

// A block holds one instruction's states, in one context, at neighbouring
// positions.
type block struct {
	state     int32 // the Memo's Resume, or 0 for a free slot
	context   int
	index     int // the position divided by blockSize
	seen      uint64
	successes *[blockSize]*success
}

const (
	blockBytes   = 8 + 4*wordBytes
	successBytes = blockSize * 4 * wordBytes // a guess at what the pointers lead to, included
)

// A stateTable is a hash table of blocks, with open addressing. Only the states
// that a search reaches take memory, however many its program has.
type stateTable struct {
	slots         []block // none, or a power of two
	used          int
	withSuccesses int

	// recycled is for the next block that needs it. The near table is cleared for
	// each match, and would otherwise allocate one each time.
	recycled []*[blockSize]*success
}

const minSlots = 16

func (t *stateTable) bytes() int64 {
	return int64(len(t.slots))*blockBytes + int64(t.withSuccesses)*successBytes
}

func (t *stateTable) full() bool { return 4*t.used >= 3*len(t.slots) }

// clear takes no longer than filling the table did.
func (t *stateTable) clear() {
	if t.used == 0 {
		return
	}
	if len(t.slots) > 16*minSlots {
		t.slots = nil
	}
	for i := 0; i < len(t.slots) && t.withSuccesses > 0 && len(t.recycled) < minSlots; i++ {
		if successes := t.slots[i].successes; successes != nil {
			clear(successes[:])
			t.recycled = append(t.recycled, successes)
		}
	}
	clear(t.slots)
	t.used, t.withSuccesses = 0, 0
}

// slot returns the slot that has a block, or the free one where it belongs.
func (t *stateTable) slot(state int32, context, index int) *block {
	hi, lo := bits.Mul64(uint64(index)<<24^uint64(state)^0x9e3779b97f4a7c15, uint64(context)^0xd6e8feb86659fd93)
	hash := (hi ^ lo) * 0x9e3779b97f4a7c15
	for i, mask := int(hash>>33), len(t.slots)-1; ; i++ {
		if b := &t.slots[i&mask]; b.state == 0 || b.state == state && b.index == index && b.context == context {
			return b
		}
	}
}

// add returns the block for pos. The table must not be full.
func (t *stateTable) add(state int32, context, pos int) *block {
	b := t.slot(state, context, pos/blockSize)
	if b.state == 0 {
		b.state, b.context, b.index = state, context, pos/blockSize
		t.used++
	}
	return b
}

func (t *stateTable) unmark(state int32, context, pos int) {
	if t.used > 0 {
		t.slot(state, context, pos/blockSize).seen &^= 1 << (pos % blockSize)
	}
}

// succeed records s for a state, unless that has been forgotten. It reports
// whether the table took more memory.
func (t *stateTable) succeed(state int32, context, pos int, s *success) (grew bool) {
	if t.used == 0 {
		return false
	}
	b := t.slot(state, context, pos/blockSize)
	if b.seen>>(pos%blockSize)&1 == 0 {
		return false
	}
	grew = b.successes == nil
	if grew {
		if n := len(t.recycled); n > 0 {
			b.successes, t.recycled = t.recycled[n-1], t.recycled[:n-1]
		} else {
			b.successes = new([blockSize]*success)
		}
		t.withSuccesses++
	}
	b.successes[pos%blockSize] = s
	return grew
}

func (b *block) isFrom(floor int) bool { return b.state != 0 && (b.index+1)*blockSize > floor }

// sizeFor returns how many slots leave the blocks from floor on room to double.
func (t *stateTable) sizeFor(floor int) int {
	// A sample will do, since a table that is too small only fills sooner.
	sample, live := t.slots[:min(len(t.slots), 4096)], 0
	for i := range sample {
		live += digit(sample[i].isFrom(floor))
	}
	if 8*live <= 3*len(sample) {
		return max(len(t.slots), minSlots)
	}
	return 2 * len(t.slots)
}

// rebuild moves the blocks from floor on into a table of the given size. It
// gives up, and reports false, if pass does.
func (t *stateTable) rebuild(size, floor int, pass func(slots int) bool) bool {
	fresh := stateTable{slots: make([]block, size)}
	for i := range t.slots {
		if i%4096 == 4095 && !pass(16*4096) {
			return false
		}
		if b := &t.slots[i]; b.isFrom(floor) {
			*fresh.slot(b.state, b.context, b.index) = *b
			fresh.used++
			fresh.withSuccesses += digit(b.successes != nil)
		}
	}
	*t = fresh
	return !t.full() || t.rebuild(2*size, floor, pass)
}
