package patternset

import "math/bits"

// A Candidate is a member that may match.
type Candidate struct {
	Index int32

	// Sure says that it does, if the search is of a whole subject and has no options.
	Sure bool
}

// A candidateSet sorts candidates, and merges those of one member. Its cost follows their
// number, but for one word in 2,048 members.
type candidateSet struct {
	words   []uint64 // two bits for each member: whether it is there, and sure
	nonzero []uint64 // a bit for each word that is not 0
	any     bool

	list, everyone []Candidate
}

// reserve makes room in an empty set for so many members.
func (c *candidateSet) reserve(members int) {
	words := (members + 31) / 32
	if words > len(c.words) {
		c.words, c.nonzero = make([]uint64, words), make([]uint64, (words+63)/64)
	}
}

func (c *candidateSet) add(index int32, sure bool) {
	pair, word := uint64(1), uint32(index)/32
	if sure {
		pair = 3
	}
	c.words[word] |= pair << (uint32(index) % 32 * 2)
	c.nonzero[word/64] |= 1 << (word % 64)
	c.any = true
}

// all empties the set, and returns every one of so many members.
func (c *candidateSet) all(members int) []Candidate {
	c.drain()
	for i := len(c.everyone); i < members; i++ {
		c.everyone = append(c.everyone, Candidate{Index: int32(i)})
	}
	return c.everyone[:members]
}

// drain returns the candidates in ascending order, and forgets them. The next call
// overwrites the result.
func (c *candidateSet) drain() []Candidate {
	if !c.any {
		return nil
	}
	list := c.list[:0]
	for i, nonzero := range c.nonzero {
		for c.nonzero[i] = 0; nonzero != 0; nonzero &= nonzero - 1 {
			at := 64*i + bits.TrailingZeros64(nonzero)
			word := c.words[at]
			c.words[at] = 0
			for present := word & 0x5555555555555555; present != 0; present &= present - 1 {
				bit := bits.TrailingZeros64(present) & 63
				list = append(list, Candidate{int32(32*at + bit/2), word>>bit&2 != 0})
			}
		}
	}
	c.list, c.any = list, false
	return list
}
