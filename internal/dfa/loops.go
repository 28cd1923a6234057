package dfa

// This file holds the inner loops. They call nothing, so that their variables
// stay in registers, and they note starts and ends by conditional moves, so
// that a match costs one mispredicted branch however often the flags change.

// A cursor is how far a forward scan has come.
type cursor struct {
	state stateID
	pos   int
	start int // of the latest edgeFresh
	end   int // of the latest edgeMatch, or -1
}

// runBytes follows edges over s from offset i, a byte at a time, until one
// lacks the flag goesOn. It also returns the flags of the latest match, and
// those of the last edge that it looked at.
//
//go:noinline
func (c *Cache) runBytes(s string, id stateID, i, start, end int, match, goesOn edgeFlags) (_ cursor, _, flags edgeFlags) {
	edges, classes := c.edges, &c.bytes
	for ; uint(i) < uint(len(s)); i++ {
		e := edges[id+stateID(classes[s[i]])]
		flags = e.flags
		if flags&edgeFresh != 0 {
			start = i
		}
		if flags&edgeMatch != 0 {
			end, match = i, flags
		}
		if flags&goesOn == 0 {
			break
		}
		id = e.to
	}
	return cursor{id, i, start, end}, match, flags
}

// runChars is runBytes for text with characters of two and three bytes. It
// leaves any other to its caller, by stopping as at an unknown edge.
//
//go:noinline
func (c *Cache) runChars(s string, id stateID, i, start, end int, match, goesOn edgeFlags) (_ cursor, _, flags edgeFlags) {
	edges, pages, blocks := c.edges, c.pages, c.blocks
	for uint(i) < uint(len(s)) {
		b := uint(s[i])
		page, size := b>>pageBits, 1
		if b >= 0x80 {
			if b-0xC2 < 0xE0-0xC2 && i+1 < len(s) && s[i+1]&0xC0 == 0x80 {
				page, b, size = b&0x1F, uint(s[i+1]), 2
			} else if b&0xF0 == 0xE0 && i+2 < len(s) && s[i+1]&0xC0 == 0x80 && s[i+2]&0xC0 == 0x80 {
				page, b, size = b&0x0F<<pageBits|uint(s[i+1]&0x3F), uint(s[i+2]), 3
				if page < 0x800>>pageBits || page&^0x1F == 0xD800>>pageBits {
					return cursor{id, i, start, end}, match, edgeKnown | goesOn
				}
			} else {
				return cursor{id, i, start, end}, match, edgeKnown | goesOn
			}
		}
		e := edges[id+stateID(blocks[uint(pages[page%numPages])<<pageBits|b%pageSize])]
		flags = e.flags
		if flags&edgeFresh != 0 {
			start = i
		}
		if flags&edgeMatch != 0 {
			end, match = i, flags
		}
		if flags&goesOn == 0 {
			break
		}
		id, i = e.to, i+size
	}
	return cursor{id, i, start, end}, match, flags
}

// runBack follows edges backward from the end of s as far as floor, a byte at a
// time. It returns where it stopped, and the offset of the latest match.
func (c *Cache) runBack(s string, floor int, id stateID, start int) (_ stateID, pos, _ int) {
	edges, classes := c.edges, &c.bytes
	for pos = len(s); pos > floor; pos-- {
		e := edges[id+stateID(classes[s[pos-1]])]
		if e.flags&edgeGoesOn == 0 {
			break
		}
		if e.flags&edgeMatch != 0 {
			start = pos
		}
		id = e.to
	}
	return id, pos, start
}
