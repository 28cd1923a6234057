package patternset

import "math/bits"

// A Candidate is a pattern that may match.
type Candidate struct {
	Index int32

	// Sure says that it does, if the search is of a whole subject and has no options.
	Sure bool
}

// picks sorts candidates, and merges those of one pattern. Its cost follows their
// number, but for one word in 2,048 patterns.
type picks struct {
	words   []uint64 // two bits for each pattern: picked, and sure
	summary []uint64 // a bit for each word that is not 0
	any     bool
	list    []Candidate
}

func newPicks(patterns int) picks {
	words := (patterns + 31) / 32
	return picks{words: make([]uint64, words), summary: make([]uint64, (words+63)/64)}
}

func (p *picks) add(index int32, sure bool) {
	pair, word := uint64(1), uint32(index)/32
	if sure {
		pair = 3
	}
	p.words[word] |= pair << (uint32(index) % 32 * 2)
	p.summary[word/64] |= 1 << (word % 64)
	p.any = true
}

func (p *picks) addAll(indexes []int32) {
	for _, i := range indexes {
		p.add(i, false)
	}
}

// drain returns the candidates in ascending order, and forgets them. The next call
// overwrites the result.
func (p *picks) drain() []Candidate {
	if !p.any {
		return nil
	}
	list := p.list[:0]
	for i, summary := range p.summary {
		for p.summary[i] = 0; summary != 0; summary &= summary - 1 {
			at := 64*i + bits.TrailingZeros64(summary)
			word := p.words[at]
			p.words[at] = 0
			for picked := word & 0x5555555555555555; picked != 0; picked &= picked - 1 {
				bit := bits.TrailingZeros64(picked) & 63
				list = append(list, Candidate{int32(32*at + bit/2), word>>bit&2 != 0})
			}
		}
	}
	p.list, p.any = list, false
	return list
}
