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
func (c *Scanner) runBytes(s string, id stateID, i, start, end int, match, goesOn edgeFlags) (_ cursor, _, flags edgeFlags) {
	edges, classes := c.edges, &c.bytes
	for ; uint(i) < uint(len(s)); i++ {
		e := edges.at(id, classes[s[i]])
		flags = e.flags()
		if flags&edgeFresh != 0 {
			start = i
		}
		if flags&edgeMatch != 0 {
			end, match = i, flags
		}
		if flags&goesOn == 0 {
			break
		}
		id = e.to()
	}
	return cursor{id, i, start, end}, match, flags
}

// runChars is runBytes for text outside ASCII, over the characters that start
// before stop. It stops, as at an unknown edge, at any that a decoder cannot
// read, and may do so near the end of s.
//
//go:noinline
func (c *Scanner) runChars(s string, stop int, id stateID, i, start, end int, match, goesOn edgeFlags) (_ cursor, _, flags edgeFlags) {
	edges, d := c.edges, c.decoder
	s = s[:min(stop, len(s)-2)+2]
	for i+2 < len(s) {
		var k class
		size := 3
		if first := s[i]; first < 0xE0 {
			k, size = d.short(first, s[i+1])
		} else {
			k = d.long(first, s[i+1], s[i+2])
		}
		e := edges.at(id, k)
		flags = e.flags()
		if flags&edgeFresh != 0 {
			start = i
		}
		if flags&edgeMatch != 0 {
			end, match = i, flags
		}
		if flags&goesOn == 0 {
			break
		}
		id, i = e.to(), i+size
	}
	return cursor{id, i, start, end}, match, flags
}

// runBack follows edges backward from the end of s as far as floor, a byte at a
// time. It returns where it stopped, and the offset of the latest match.
func (c *Scanner) runBack(s string, floor int, id stateID, start int) (_ stateID, pos, _ int) {
	edges, classes := c.edges, &c.bytes
	for pos = len(s); pos > floor; pos-- {
		e := edges.at(id, classes[s[pos-1]])
		if e.flags()&spanGoesOn == 0 {
			break
		}
		if e.flags()&edgeMatch != 0 {
			start = pos
		}
		id = e.to()
	}
	return id, pos, start
}
