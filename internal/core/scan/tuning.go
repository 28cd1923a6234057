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

// Waste notes that the caller could not use a needle that was found. It returns the count
// of false candidates since the latest call of Spent, in which this counts twice.
func (t *Tuning) Waste() int {
	t.misses += 2 // once to verify it, and once to return it
	return t.misses
}

// pass notes that some bytes have been scanned.
func (t *Tuning) pass(bytes int) {
	t.debt = max(t.debt-bytes, 0)
	t.scanned += bytes
	if t.scanned > retryBytes {
		*t = Tuning{coarse: t.coarse, misses: t.misses}
	}
}

// miss notes a false candidate, which costs as much as the level saves on worth
// bytes. It reports whether the level has stopped paying.
func (t *Tuning) miss(worth int) bool {
	t.debt += worth
	if t.debt <= maxDebt*worth {
		return false
	}
	t.debt, t.scanned = 0, 0
	return true
}
