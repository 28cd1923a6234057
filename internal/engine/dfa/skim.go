package dfa

import "slices"

// This file crosses text without matches several times faster than one edge
// after another, where each load waits for the one before. It cuts a block into
// lanes and follows them side by side, guessing the state in which each begins.
// An automaton soon forgets what it has read, so a search begun a little before
// the lane mostly arrives in the right state; the lane before it confirms that. Where
// it does not forget, as inside a long .*, the guess starts from the present state.

const (
	lanes     = 4
	laneSize  = 128
	blockSpan = lanes * laneSize
	runUp     = 16
)

// skim advances a search over blocks of s from offset i, for as long as it sees
// no match, no unknown edge and no second wrong guess. It does not note
// edgeFresh.
func (c *Scanner) skim(s string, id stateID, i int) (stateID, int) {
	seed, reseeded := c.knownStart(kindSearching, firstClass), false
	for len(s)-i >= blockSpan {
		block := s[i : i+blockSpan]
		starts := c.guess(block, seed)
		starts[0] = id
		if !reseeded && slices.Contains(starts[:], dead) {
			seed, reseeded = id, true
			continue
		}
		ends, ok := c.runLanes(block, starts)
		if !ok {
			break
		}
		lane := 0
		for ; lane < lanes && starts[lane] == id; lane++ {
			id, i = ends[lane], i+laneSize
		}
		if lane < lanes {
			if reseeded {
				break
			}
			seed, reseeded = id, true
		}
	}
	return id, i
}

// guess returns a state for the start of each lane but the first. An unknown
// edge leads to the dead state, and so to a guess that runLanes turns down.
func (c *Scanner) guess(block string, seed stateID) [lanes]stateID {
	edges, classes := c.edges, &c.bytes
	text := block[laneSize-runUp : 3*laneSize]
	x, y, z := seed, seed, seed
	for i := range runUp {
		x = edges.at(x, classes[text[i]]).to()
		y = edges.at(y, classes[text[i+laneSize]]).to()
		z = edges.at(z, classes[text[i+2*laneSize]]).to()
	}
	return [lanes]stateID{dead, x, y, z}
}

//go:noinline
func (c *Scanner) runLanes(block string, from [lanes]stateID) (to [lanes]stateID, ok bool) {
	edges, classes := c.edges, &c.bytes
	w, x, y, z := from[0], from[1], from[2], from[3]
	block = block[:blockSpan]
	for i := range laneSize {
		e := edges.at(w, classes[block[i]])
		f := edges.at(x, classes[block[i+laneSize]])
		g := edges.at(y, classes[block[i+2*laneSize]])
		h := edges.at(z, classes[block[i+3*laneSize]])
		if e.flags()&f.flags()&g.flags()&h.flags()&earliestGoesOn == 0 {
			return to, false
		}
		w, x, y, z = e.to(), f.to(), g.to(), h.to()
	}
	return [lanes]stateID{w, x, y, z}, true
}
