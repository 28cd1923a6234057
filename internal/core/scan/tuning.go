package scan

// A filter's probes are chosen for typical text, and the fewer it has the faster it
// runs. So on a long subject it starts with a coarse version of itself, and goes to
// a finer one if too many candidates turn out false.

// A Tuning is what a Finder has learned about one subject. The zero Tuning knows
// nothing.
type Tuning struct {
	level   int // 0 is the coarsest
	debt    int // the bytes that false candidates have cost, less those scanned
	scanned int // at this level
	sampled bool
	probes  cubeProbes // chosen by a sample of the subject

	// Since the latest call of Spent:
	coarse int // the bytes that a coarse filter has scanned
	misses int
}

const (
	// coarseRound is the fewest starts that a coarse filter can try.
	coarseRound = 128
	// coarseCost is the nanoseconds that it takes for a byte.
	coarseCost = 1.125 * vectorProbeCost
	// minTuned is the fewest starts that are worth learning about.
	minTuned = 1 << 13

	// maxDebt is the false candidates in a row that end a level.
	maxDebt = 8
	// retryBytes is how far a finer level goes before the coarsest is tried again.
	retryBytes = 1 << 20
)

// Waste notes a needle that was found and was of no use. It returns how many candidates
// have been so since the latest call of Spent.
func (t *Tuning) Waste() int {
	t.misses += 2 // to return it takes as long again
	return t.misses
}

// pass notes that some bytes have been scanned.
func (t *Tuning) pass(bytes int) {
	t.debt = max(t.debt-bytes, 0)
	if t.scanned += bytes; t.scanned > retryBytes {
		*t = Tuning{coarse: t.coarse, misses: t.misses}
	}
}

// miss notes a false candidate, which costs as much as the level saves on worth
// bytes. It reports whether the level has stopped paying.
func (t *Tuning) miss(worth int) bool {
	if t.debt += worth; t.debt <= maxDebt*worth {
		return false
	}
	t.debt, t.scanned = 0, 0
	return true
}
