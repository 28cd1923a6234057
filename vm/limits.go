package vm

import (
	"math"

	"github.com/regex/regex/internal/bytecode"
	"github.com/regex/regex/parse"
)

// The default limits. Those on steps and memory apply to patterns that do not
// run in linear time, and the one on steps to a whole series of searches.
const (
	defaultSteps         = 50_000_000
	defaultStepsPerByte  = 1000
	defaultMemory        = 256 << 20
	defaultMemoryPerByte = 256
	defaultDepth         = 10_000_000
)

const (
	// quantum is the most steps between two calls of refuel.
	quantum = 2048

	// pollEvery is the most bytes or frames that one pass over them covers
	// between two looks at the context.
	pollEvery = 1 << 16

	// A search starts to memoize when it has taken more steps than its program's
	// allowance for each byte, plus these.
	graceSteps = 20_000

	// minEpoch is the least progress after which the count starts afresh.
	minEpoch = 4096
)

// A meter counts the work of a series of searches.
type meter struct {
	granted    int64 // all the fuel so far
	searchFrom int64 // the steps before this search
	depthLimit int64
	capped     bool // a limit on steps has been asked for
	grown      bool // a buffer may be worth releasing

	// An epoch is a stretch of the subject over which work is held against the
	// bytes reached. It ends when the attempts have come halfway to the furthest
	// of them, so the epochs' allowances add up to a linear one.
	epochStart int // -1 until the first refuel
	epochSteps int64
	reach      int
	outgrown   bool // the work has exceeded the allowance
	memoizing  bool
}

func (m *Machine) resetMeter() {
	m.searchFrom, m.epochStart, m.epochSteps, m.reach = 0, -1, 0, 0
	m.depthLimit = lowest(m.config.Limits.Depth, defaultDepth, m.prog.Tree.DepthLimit)
	m.capped = m.config.Limits.Steps > 0 || m.prog.Tree.StepLimit != parse.Unbounded
	m.outgrown, m.memoizing, m.memo.valid = false, m.alwaysMemoizes(), false
	if m.config.Limits.Memory > 0 && m.memoryLeft() < 0 {
		m.dropBuffers() // what earlier searches took is not for this one to use
	}
}

// alwaysMemoizes reports whether the memo is on from the first attempt. To switch
// it on, an attempt is made again, which would repeat its callouts.
func (m *Machine) alwaysMemoizes() bool {
	return m.prog.Memo == bytecode.MemoAlways || m.config.Callout != nil && m.prog.Callouts && m.prog.Memo != bytecode.MemoNever
}

func (m *Machine) dropBuffers() {
	m.granted -= int64(m.fuel)
	m.stack, m.fuel, m.regs, m.memo = nil, 0, m.regs[:m.code.Registers], memo{}
}

// work counts steps, and reports whether the attempt is to go on.
func (m *Machine) work(steps int) bool {
	if m.fuel -= steps; m.fuel < 0 {
		m.refuel()
	}
	return m.verdict == running
}

// refuel does all that is too slow for each step: it looks at the context and
// the limits, decides on the memo, and makes room on the stack.
func (m *Machine) refuel() {
	steps := m.Steps()
	m.granted, m.fuel, m.disturbed = steps, 0, true
	if m.verdict != running || m.cancelled() {
		return
	}
	limit, left := m.stepsLeft(steps)
	if left <= 0 {
		m.stop(&LimitError{ErrStepLimit, limit})
		return
	}
	m.pace(steps)
	// A stack with little room means frequent calls, so a busy search gets more
	// than it needs.
	room := (len(m.stack) - m.sp) / 2
	busy := room < quantum && steps > 16*int64(len(m.stack)) && m.memoryLeft() > 64*quantum*frameBytes
	if (room < 4 || busy) && !m.growStack() {
		return
	}
	m.fuel = int(min(quantum, int64(len(m.stack)-m.sp)/2-1, left))
	m.granted += int64(m.fuel)
}

func (m *Machine) cancelled() bool {
	if ctx := m.config.Context; ctx != nil {
		if err := ctx.Err(); err != nil {
			m.stop(err)
		}
	}
	return m.verdict == stopped
}

// pace starts the memo when the work outgrows the input, and ends it after an
// epoch in which it has saved none.
func (m *Machine) pace(steps int64) {
	if m.prog.Memo == bytecode.MemoNever {
		return
	}
	if m.epochStart < 0 {
		m.reach = 0 // of an earlier subject
	}
	m.reach = max(m.reach, m.pos, m.attempt)
	progress := m.attempt - m.epochStart
	if m.epochStart < 0 || progress < 0 || progress >= minEpoch && progress >= (m.reach-m.epochStart)/2 {
		m.outgrown = m.outgrown && m.memo.hits > 0
		m.memoizing = m.outgrown || m.alwaysMemoizes()
		m.epochStart, m.epochSteps, m.memo.hits = m.attempt, steps, 0
	}
	allowance := int64(16 + min(m.code.Size/2, 128))
	if !m.outgrown && steps-m.epochSteps > graceSteps+allowance*int64(m.reach-m.epochStart) {
		m.outgrown, m.memoizing, m.memo.hits, m.prepared = true, true, 1, unprepared
		if !m.code.Memoized {
			m.abandon(outgrown)
		}
	}
}

// lowest returns the limit in force, given the caller's, the default and the
// pattern's own.
func lowest(asked, byDefault, own int64) int64 {
	switch {
	case asked == 0:
		asked = byDefault
	case asked < 0:
		asked = math.MaxInt64
	}
	if own != parse.Unbounded {
		return min(asked, own)
	}
	return asked
}

// stepsLeft returns the limit on steps that is nearest, and how near.
func (m *Machine) stepsLeft(steps int64) (limit, left int64) {
	limit = lowest(m.config.Limits.Steps, math.MaxInt64, m.prog.Tree.StepLimit)
	left = limit - (steps - m.searchFrom)
	if m.config.Limits.Steps == 0 && !m.prog.IsLinear() {
		if series := defaultSteps + defaultStepsPerByte*int64(len(m.subject)); series-steps < left {
			return series, series - steps
		}
	}
	return limit, left
}

func (m *Machine) memoryLimit() int64 {
	byDefault := int64(math.MaxInt64)
	if !m.prog.IsLinear() {
		byDefault = defaultMemory + defaultMemoryPerByte*int64(len(m.subject))
	}
	return lowest(m.config.Limits.Memory, byDefault, m.prog.Tree.MemoryLimit)
}

func (m *Machine) memoryLeft() int64 {
	used := int64(len(m.stack))*frameBytes + int64(len(m.regs)-m.code.Registers)*wordBytes + m.memo.bytes()
	return m.memoryLimit() - used
}

// allow returns how many more items of the given size a buffer may take: from
// least to wanted, or 0 after stopping the search.
func (m *Machine) allow(wanted, least, size int) int {
	m.grown = true
	if m.memoryLeft()/int64(size) < int64(least) && !m.prog.IsLinear() {
		m.memo.forget() // no promise rests on it
	}
	if n := min(m.memoryLeft()/int64(size), int64(wanted)); n >= int64(least) {
		return int(n)
	}
	m.stop(&LimitError{ErrMemoryLimit, m.memoryLimit()})
	return 0
}
