package compile

// The limits on the size of a program, which bound the time and the memory
// that a compilation takes.
const (
	maxNodes = 400_000
	maxWork  = 1_000_000 // see interrupt.spend
)

// The accelerators take memory too, so a larger pattern goes without them.
const (
	maxAutomatonWork = 100_000
	maxFilterWork    = 500_000
)

// unaffordable returns the accelerators that a pattern which took the given work
// to compile goes without.
func unaffordable(work int) (p passes) {
	if work > maxAutomatonWork {
		p |= automata
	}
	if work > maxFilterWork {
		p |= prefilters
	}
	return p
}

// maxTableBytes bounds the look-up tables that only make a program faster.
const maxTableBytes = 16 << 20

// An interrupt ends a compilation that is too large, or no longer wanted.
type interrupt struct {
	limit   int         // on the work; 0 for none
	goOn    func() bool // may be nil
	work    int
	stopped bool
}

// spend counts work, in units of about a hundred bytes allocated.
func (i *interrupt) spend(units int) {
	const pollEvery = 1024
	before := i.work
	i.work += units
	if i.limit > 0 && i.work > i.limit || i.goOn != nil && before/pollEvery != i.work/pollEvery && !i.goOn() {
		i.stopped = true
	}
}

// isUnwanted asks goOn at once.
func (i *interrupt) isUnwanted() bool { return i.goOn != nil && !i.goOn() }
