package scan

import "strings"

// A Class measures runs of the bytes of one set. It is safe for concurrent use.
type Class struct {
	// Table says whether each byte is a member. It must not be changed.
	Table [256]bool

	set ByteSet
	// The only member and the only non-member, or -1 where there is not exactly one.
	loneMember, loneOutsider int16
}

// nibbleBits spreads four bits over four bools.
var nibbleBits = [16][4]bool{
	0x1: {0: true}, 0x2: {1: true}, 0x3: {0: true, 1: true},
	0x4: {2: true}, 0x5: {0: true, 2: true}, 0x6: {1: true, 2: true}, 0x7: {0: true, 1: true, 2: true},
	0x8: {3: true}, 0x9: {0: true, 3: true}, 0xA: {1: true, 3: true}, 0xB: {0: true, 1: true, 3: true},
	0xC: {2: true, 3: true}, 0xD: {0: true, 2: true, 3: true}, 0xE: {1: true, 2: true, 3: true},
	0xF: {true, true, true, true},
}

// NewClass returns the class of the bytes in set.
func NewClass(set ByteSet) *Class {
	c := new(Class)
	c.Init(set)
	return c
}

// Init makes a zero Class the class of the bytes in set.
func (c *Class) Init(set ByteSet) {
	c.set, c.loneMember, c.loneOutsider = set, -1, -1
	for w, word := range set {
		for i := 64 * w; word != 0; i, word = i+8, word>>8 {
			eight := (*[8]bool)(c.Table[i:])
			*(*[4]bool)(eight[:4]) = nibbleBits[word&15]
			*(*[4]bool)(eight[4:]) = nibbleBits[word>>4&15]
		}
	}
	switch set.Len() {
	case 1:
		c.loneMember = int16(set.lowest())
	case 255:
		c.loneOutsider = int16(set.Complement().lowest())
	}
}

// Bytes returns the members.
func (c *Class) Bytes() ByteSet { return c.set }

// Span returns the length of the longest prefix of s whose bytes are all members.
func (c *Class) Span(s string) int { return forward(c, s, false) }

// Index returns the offset of the first member in s, or -1.
func (c *Class) Index(s string) int {
	if i := forward(c, s, true); i < len(s) {
		return i
	}
	return -1
}

// BlockBytes is the size of the blocks in which NextBlock reads.
const BlockBytes = 64

// NextBlock cuts s into blocks, and returns the offset of the first that has a member, with
// a bit for each. If no whole block has one, members is 0 and offset is where the rest starts.
func (c *Class) NextBlock(s string) (offset int, members uint64) { return nextBlock(c, s) }

// SpanBack returns the length of the longest suffix of s whose bytes are all members.
func (c *Class) SpanBack(s string) int { return len(s) - 1 - backward(c, s, false) }

// LastIndex returns the offset of the last member in s, or -1.
func (c *Class) LastIndex(s string) int { return backward(c, s, true) }

// forwardPortable returns the offset of the first byte of s whose membership is
// member, or len(s).
func forwardPortable(c *Class, s string, member bool) int {
	lone := c.loneOutsider
	if member {
		lone = c.loneMember
	}
	if lone >= 0 {
		if i := strings.IndexByte(s, byte(lone)); i >= 0 {
			return i
		}
		return len(s)
	}
	t, i := &c.Table, 0
	for ; i < len(s)-3; i += 4 {
		switch member {
		case t[s[i]]:
			return i
		case t[s[i+1]]:
			return i + 1
		case t[s[i+2]]:
			return i + 2
		case t[s[i+3]]:
			return i + 3
		}
	}
	for i < len(s) && t[s[i]] != member {
		i++
	}
	return i
}

func nextBlockPortable(c *Class, s string) (offset int, members uint64) {
	whole := len(s) / BlockBytes * BlockBytes
	first := forwardPortable(c, s[:whole], true)
	offset = first / BlockBytes * BlockBytes
	for i := min(offset+BlockBytes, whole) - 1; i >= first; i-- {
		var bit uint64
		if c.Table[s[i]] {
			bit = 1
		}
		members = 2*members + bit
	}
	return offset, members << (first - offset)
}

// backwardPortable returns the offset of the last byte of s whose membership is
// member, or -1.
func backwardPortable(c *Class, s string, member bool) int {
	t, i := &c.Table, len(s)-1
	for i >= 0 && t[s[i]] != member {
		i--
	}
	return i
}
