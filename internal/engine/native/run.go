package native

import (
	"math"
	"runtime"
	"unsafe"

	"github.com/regex/regex/internal/core/bytecode"
	"github.com/regex/regex/internal/core/meter"
	"github.com/regex/regex/internal/core/search"
	"github.com/regex/regex/internal/engine/backtrack"
)

// Go cannot preempt native code, so these bring it back within about 50 µs.
const (
	quantum = 1 << 15      // steps
	stretch = meter.Stride // bytes in which attempts start
)

// standaloneBytes is the size of Quick's frame. The build fails if that is
// too small.
const (
	standaloneBytes = 4096
	_               = uint(standaloneBytes - unsafe.Sizeof(context{}) - standaloneWords*wordBytes)
)

// Supports has the flags of the searches that a Runner can make, and QuickSupports those
// that Quick can.
const (
	Supports      = ^(search.Edged | search.Partial | search.History | search.Callouts)
	QuickSupports = Supports &^ (search.NotEmpty | search.EndAnchored | search.Marks | search.LimitsSteps | search.LimitsMemory)
)

// A Runner runs native code on the registers and stack of a backtrack.Machine. It is not
// safe for concurrent use.
type Runner struct {
	ctx  context
	code *Code
	last int // of the stretch
	from int // the attempts before this have been counted as passed
}

// Release lets go of the code and the subject.
func (r *Runner) Release() { r.code, r.ctx.text, r.ctx.out, r.ctx.tables = nil, nil, nil, nil }

// Attempts runs c at each position from first to last, until it matches. The machine must have
// loaded c.Source. The verdict may be Failed before last, with m.Attempt where to go on.
//
// It copies to out the spans of as many successive matches as fit, up to an empty one that
// afterEmpty stops at, and returns their number. The verdict is on the attempts after those, and is Failed if they
// fill out. adjoins is search.Adjoins or 0.
func (r *Runner) Attempts(c *Code, m *backtrack.Machine, first, last int, out []int, afterEmpty search.AfterEmpty, adjoins search.Flags) (backtrack.Verdict, int) {
	r.code, r.last, r.from = c, first+min(last-first, stretch), first
	x, s := &r.ctx, m.Subject
	x.text, x.length, x.origin, x.tables = unsafe.StringData(s.Text), len(s.Text), s.Origin, unsafe.SliceData(s.Tables.Words)
	x.last, x.picky, x.dirty = min(r.last, len(s.Text)-c.Source.Starts.MinBytes), int(s.Flags&search.Picky), 1
	x.afterEmpty, x.flags = int(afterEmpty), int(adjoins)
	if c.Source.Routines > 0 {
		x.depthLimit = int(min(m.Meter.DepthLimit(), math.MaxInt))
	}
	x.resume, x.pos, x.attempt, x.mark, m.SP = c.begin, first, first, 0, 0
	return r.Continue(m, out)
}

// Continue goes on after a pause.
func (r *Runner) Continue(m *backtrack.Machine, out []int) (backtrack.Verdict, int) {
	x := &r.ctx
	x.out, x.room, x.written = nil, 0, 0
	if len(out) > 0 {
		x.out, x.room = &out[0], len(out)/r.code.width
	}
	room := x.room
	m.Verdict = backtrack.Running
	v := r.run(m)
	runtime.KeepAlive(r.code)
	if m.Attempt > r.from {
		m.Meter.Pass(m.Attempt - r.from)
		r.from = m.Attempt
	}
	m.Verdict = v
	return v, room - x.room
}

func (r *Runner) run(m *backtrack.Machine) backtrack.Verdict {
	x, fuel := &r.ctx, m.Meter
	for {
		if len(m.Stack)-m.SP <= 2*stackSlack && !m.GrowStack() {
			return m.Verdict
		}
		if fuel.Fuel <= 0 && !fuel.Refuel(quantum) {
			return backtrack.Stopped
		}
		x.frames, x.registers, x.sp, x.fuel = len(m.Stack)-stackSlack, len(m.Regs), m.SP, fuel.Fuel
		why := enter(r.code.entry, x, &m.Regs[0], &m.Stack[0])
		m.Pos, m.SP, m.Attempt, fuel.Fuel = x.pos, x.sp, x.attempt, x.fuel
		if x.mark != 0 {
			m.Mark, x.mark = m.Code.Marks[x.mark], 0
		}
		switch why {
		case exhausted:
			m.Attempt = max(x.pos, r.last+1)
			return backtrack.Failed
		case full:
			m.Attempt = x.pos
			return backtrack.Failed
		case matched:
			m.Finish()
			return backtrack.Matched
		case committed:
			return backtrack.Committed
		case yielded:
			m.Notice(x.pos)
			if fuel.Rang() {
				return backtrack.Paused
			}
		case performing:
			if v := r.perform(m); v != backtrack.Running {
				return v
			}
			if fuel.Rang() { // the fuel may always run out here, and never in the code
				m.Notice(m.Pos)
				return backtrack.Paused
			}
		}
	}
}

// perform has the VM run one instruction.
func (r *Runner) perform(m *backtrack.Machine) backtrack.Verdict {
	x := &r.ctx
	in := r.code.performed[x.saved[0]]
	m.Dirty, m.Subject.Origin = bytecode.RegCaptures+1, x.origin
	m.Meter.Fuel -= performSteps
	switch next := m.Perform(in); {
	case m.Verdict != backtrack.Running:
		return r.ended(m)
	case next.Op == bytecode.Fail && next != in.Next:
		x.saved[0] = failed
	case next == in.Alt && next != in.Next:
		x.saved[0] = tookAlt
	default:
		x.saved[0] = wentOn
	}
	x.pos = m.Pos
	if m.Dirty > bytecode.RegCaptures+1 {
		x.dirty = 1
	}
	return backtrack.Running
}

// performSteps is what it costs to go to the VM and back.
const performSteps = 16

// ended returns the verdict on an attempt that an instruction performed by the VM has
// ended, and moves m.Attempt on if it has failed.
func (r *Runner) ended(m *backtrack.Machine) backtrack.Verdict {
	switch v := m.EndAttempt(m.Verdict); v {
	case backtrack.Matched:
		m.Finish()
		return v
	case backtrack.Skipped:
		m.Attempt = m.SkipTo()
	case backtrack.Failed:
		m.Attempt++
	default:
		return v
	}
	return backtrack.Failed
}

// IsQuick reports whether Quick can be called.
func (c *Code) IsQuick() bool { return c.isQuick }

// Width returns how many offsets the code gives of each match.
func (c *Code) Width() int { return c.width }

// PassingCost returns what it costs the code to pass over bytes at which it makes no attempt.
func (c *Code) PassingCost(bytes int) int {
	const opsInANanosecond = 16
	return int(uint(bytes) * uint(c.blockOps) / (blockBytes * opsInANanosecond / meter.Nanosecond))
}

// Verdict returns that on the attempts of Quick. It is Running if the latest needs more fuel or a Runner.
func (why Exit) Verdict() backtrack.Verdict { return verdicts[why&7] }

var verdicts = [8]backtrack.Verdict{
	exhausted: backtrack.Failed, full: backtrack.Failed, matched: backtrack.Matched, committed: backtrack.Committed,
}
