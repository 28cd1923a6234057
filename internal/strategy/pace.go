package strategy

// This file holds the work of a series of searches against the text covered.
//
// An epoch is a stretch of the subject in which the steps may not exceed an
// allowance for each byte reached. It ends when the attempts have come halfway to
// the furthest of those bytes, so the allowances add up to a linear one.

import "github.com/regex/regex/internal/program"

const (
	// minEpoch is the least progress after which the count starts afresh.
	minEpoch = 4096

	// minSteps keeps pauses from taking longer than the work between them.
	minSteps = 128
	maxSteps = 1 << 20

	// slowByteCost is what a byte may cost before a pass of a DFA would be a clear gain.
	slowByteCost = 6 * nanosecond

	// firstBudget is the cost after which a series first reports to the driver.
	firstBudget = 4000 * vmStepCost

	// frameSteps is the most that a series spends in one call of native code in a frame.
	frameSteps = 2048
)

type trend uint8

const (
	inStep   trend = iota
	outgrown       // the work has exceeded the allowance
	eased          // a guard is no longer called for
)

// An allowance is the steps that are in order for some bytes.
type allowance struct {
	grace, perByte int64

	// doubtful says that the memo may not help, since it has no promise to keep.
	doubtful bool
}

func allowanceOf(p *program.Program) allowance {
	a := allowance{grace: 20_000, perByte: int64(16 + min(p.First.Size/2, 128)), doubtful: !p.First.Linear}
	if p.Engines&program.PikeVM != 0 {
		a.grace = 4000
	}
	return a
}

func (a *allowance) steps(bytes int) int64 { return a.grace + a.perByte*int64(bytes) }

// A mark is how far the series had come at some time.
type mark struct {
	pos         int
	steps, cost int64
}

type pace struct {
	allowance
	now     mark
	epoch   mark
	attempt mark // when the present one was first seen
	reach   int

	// waste is the cost beyond slowByteCost for each byte that the attempts have moved on.
	waste int64

	guarded  bool
	until    int // a guard stays at least up to here
	patience int // the bytes for which the latest has
	dropped  int // where it ended

	trial memoTrial
}

// A memoTrial is a time of memoizing that may be given up. It is made when each attempt is quick enough and only
// their sum is not. Plain backtracking is many times faster, and wins unless the
// attempts share their states.
type memoTrial struct {
	bytes    int   // that plain backtracking had covered; 0 if there is no trial
	cost     int64 // for so much
	from     mark
	lenience uint8 // the allowance is shifted left by this, after a loss
}

// startAt starts the first epoch.
func (p *pace) startAt(pos int) {
	p.now.pos, p.epoch.pos, p.attempt.pos, p.reach = pos, pos, pos, pos
}

// left returns the steps until the work may have outgrown the text.
func (p *pace) left() int {
	if p.guarded {
		return maxSteps
	}
	left := p.steps(p.reach-p.epoch.pos)<<p.trial.lenience - (p.now.steps - p.epoch.steps)
	return int(min(max(left, minSteps), maxSteps))
}

func (p *pace) enter(r *report) trend {
	p.waste = max(p.waste+int64(r.cost)-slowByteCost*int64(max(r.next-p.now.pos, 0)), 0)
	p.now = mark{r.next, p.now.steps + int64(r.steps), p.now.cost + int64(r.cost)}
	p.reach = max(p.reach, r.reach, r.next)
	if r.next != p.attempt.pos {
		p.attempt = p.now
	}
	if p.trial.bytes > 0 && p.trialFailed() {
		return eased
	}
	if progress := r.next - p.epoch.pos; progress < 0 || progress >= minEpoch && progress >= (p.reach-p.epoch.pos)/2 {
		p.epoch = p.now
		if progress < 0 {
			p.reach = r.next
		}
		if p.until > 0 && r.next >= p.until {
			return eased
		}
	}
	if !p.guarded && (p.now.steps-p.epoch.steps > p.steps(p.reach-p.epoch.pos)<<p.trial.lenience || p.trial.lenience > 0 && p.stuck()) {
		return outgrown
	}
	return inStep
}

// rereading returns the waste that a scan and that tables might spare, if the attempts read far
// ahead. Until they have moved, the present one may yet match. A scan can be tried all the
// same, since the attempt goes on where it was. For tables it would have to start again.
func (p *pace) rereading(moved bool) (forScan, forTables int64) {
	const far = 512
	switch ahead := int64(p.reach - p.now.pos); {
	case ahead < far:
		return 0, 0
	case !moved:
		return p.waste / 2, p.waste - slowByteCost*ahead
	}
	return p.waste, p.waste
}

// scanPrice returns the waste that justifies a pass of the DFA over what the attempts have read.
func (p *pace) scanPrice() int64 { return 2*period + dfaStepCost/2*int64(p.reach-p.now.pos) }

// stuck reports whether one attempt has outgrown the text by itself.
func (p *pace) stuck() bool { return p.now.steps-p.attempt.steps > p.steps(p.reach-p.attempt.pos) }

func (p *pace) trialFailed() bool {
	w := &p.trial
	spent := p.now.cost - w.from.cost
	if spent < 2*w.cost {
		return false
	}
	lost := float64(p.now.pos-w.from.pos)*float64(w.cost) < float64(w.bytes)*float64(spent)
	w.from = p.now
	if lost {
		w.bytes, w.lenience = 0, min(w.lenience+3, 24)
	}
	return lost
}

// restart starts an epoch in a new state.
func (p *pace) restart(s state) {
	p.trial.bytes = 0
	if s == memoizing && p.doubtful && 2*(p.now.steps-p.attempt.steps) < p.now.steps-p.epoch.steps && !p.stuck() {
		p.trial = memoTrial{p.now.pos - p.epoch.pos, p.now.cost - p.epoch.cost, p.now, p.trial.lenience}
	}
	if s == choosing {
		p.until, p.dropped = 0, p.now.pos
	} else {
		if p.until == 0 && p.now.pos-p.dropped > p.patience {
			p.patience /= 16
		}
		p.patience = min(max(4*p.patience, minEpoch), 1<<28)
		p.until = max(p.now.pos+p.patience, p.reach)
	}
	p.epoch, p.attempt, p.guarded = p.now, p.now, s >= memoizing
}
