package search

// TableWordBits is the positions that one word of a table has a bit for.
const TableWordBits = 64

// Tables say at which positions of a subject the body of each of some lookarounds matches.
// Their words are interleaved, so that code which knows how many there are needs one address.
type Tables struct {
	Words []uint64
	Count int
}

// TableBytes returns the size of count tables for a subject of the given length.
func TableBytes(count, length int) int64 { return 8 * int64(count) * int64(length/TableWordBits+1) }

// NewTables returns count tables with no bit set.
func NewTables(count, length int) Tables {
	return Tables{make([]uint64, TableBytes(count, length)/8), count}
}

// Has reports whether a table has the bit of pos.
func (t *Tables) Has(table, pos int) bool {
	return t.Words[uint(pos)/TableWordBits*uint(t.Count)+uint(table)]>>(uint(pos)%TableWordBits)&1 != 0
}

// Add sets some bits of the word that has the bit of pos.
func (t *Tables) Add(table, pos int, bits uint64) {
	t.Words[uint(pos)/TableWordBits*uint(t.Count)+uint(table)] |= bits
}

// AddRange sets the bits from one position up to another, which is left out.
func (t *Tables) AddRange(table, from, to int) {
	for from < to {
		n := min(to-from, TableWordBits-from%TableWordBits)
		t.Add(table, from, ^uint64(0)>>(TableWordBits-n)<<(from%TableWordBits))
		from += n
	}
}
