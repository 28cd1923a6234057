package dfa

// This file finds many matches in one pass. Where they lie close together, as
// words or tokens do, a search for each spends most of its time in starting and
// stopping. The loops here run through the end of a match without a branch.

// The most text that one batch covers. Search has to read again the text of a batch that finds
// nothing, so a batch is short unless the one before it found a match.
const (
	maxBatchBytes   = 2048
	trialBatchBytes = 256
)

// Batches reports whether Batch can ever find anything.
func (a *Automaton) Batches() bool { return a.batches }

// Batch fills out with the offsets of the matches that successive calls of Search would find,
// the first starting from offset from and each other from the end of the one
// before, and returns how many offsets that is. None is empty.
//
// It reads a bounded length, and only along edges that are already built, so it may return 0
// when there are more: the caller then goes on with Search, which also builds the
// edges that Batch follows.
func (c *Scanner) Batch(s string, from int, out []int) int {
	if !c.batches {
		return 0
	}
	k, _ := c.before(s, from)
	id := c.knownStart(kindSearching, k)
	bytes := trialBatchBytes
	if c.batched {
		bytes = maxBatchBytes
	}
	s = s[:from+min(bytes, c.tail(s)-from)]
	id, pos, start, n := c.batchBytes(s, id, from, from, out)
	if pos < len(s) && c.bytes[s[pos]] == classWide {
		var more int
		pos, more = c.batchChars(s, id, pos, start, out[n:])
		n += more
	}
	c.scanned, c.batched = c.scanned+int64(pos-from), n > 0
	if !c.meter.Spend(pos - from) {
		return 0
	}
	return n
}

//go:noinline
func (c *Scanner) batchBytes(s string, id stateID, i, start int, out []int) (_ stateID, _, _, n int) {
	edges, classes := c.edges, &c.bytes
	for ; uint(i) < uint(len(s)) && uint(n+1) < uint(len(out)); i++ {
		e := edges.at(id, classes[s[i]])
		if e.flags()&batchGoesOn == 0 {
			break
		}
		out[n], out[n+1] = start, i
		n += int(e.flags() / (edgeRestart / 2) & 2)
		if e.flags()&(edgeFresh|edgeRestart) != 0 {
			start = i
		}
		id = e.to()
	}
	return id, i, start, n
}

//go:noinline
func (c *Scanner) batchChars(s string, id stateID, i, start int, out []int) (_, n int) {
	edges, d := c.edges, c.decoder
	for i+2 < len(s) && uint(n+1) < uint(len(out)) {
		var k class
		size := 3
		if first := s[i]; first < 0xE0 {
			k, size = d.short(first, s[i+1])
		} else {
			k = d.long(first, s[i+1], s[i+2])
		}
		e := edges.at(id, k)
		if e.flags()&batchGoesOn == 0 {
			break
		}
		out[n], out[n+1] = start, i
		n += int(e.flags() / (edgeRestart / 2) & 2)
		if e.flags()&(edgeFresh|edgeRestart) != 0 {
			start = i
		}
		id, i = e.to(), i+size
	}
	return i, n
}
