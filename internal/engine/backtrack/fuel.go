package backtrack

// This file is the machine's side of the meter. The dispatch loop does not look
// whether the stack has room, so it never gets more fuel than there is room for.

import (
	"github.com/regex/regex/internal/core/bytecode"
	"github.com/regex/regex/internal/core/meter"
)

// work counts steps, and reports whether the attempt is to go on.
func (m *Machine) work(steps int) bool {
	m.Meter.Fuel -= steps
	if m.Meter.Fuel < 0 {
		m.refuel()
	}
	return m.Verdict == Running
}

// pass counts the bytes of a scan, and reports whether the attempt is to go on.
func (m *Machine) pass(bytes int) bool {
	if !m.Meter.Pass(bytes) {
		m.Verdict = Stopped
	}
	return m.Verdict == Running
}

// room returns the steps that the stack has room for.
func (m *Machine) room() int { return (len(m.Stack)-m.SP)/2 - 1 }

// refuelBefore refuels the dispatch loop and hands in back to it, so that the loop keeps
// no variable across the call.
//
//go:noinline
func (m *Machine) refuelBefore(in *bytecode.Inst) *bytecode.Inst {
	m.refuel()
	return in
}

// refuel does the checks that are too slow for each step: the alarm, the limits, the
// context and the room on the stack.
func (m *Machine) refuel() {
	if m.Verdict != Running {
		return
	}
	m.Notice(m.Pos)
	m.mustPause = m.Meter.Rang()
	// A stack with little room means frequent calls, so a busy search gets more
	// than it needs.
	room := m.room()
	busy := room < meter.Quantum && m.Meter.Steps() > 16*int64(len(m.Stack)) && m.memoryLeft() > 64*meter.Quantum*frameBytes
	if (room < 3 || busy) && !m.GrowStack() {
		return
	}
	if !m.Meter.Refuel(min(meter.Quantum, m.room())) {
		m.Verdict = Stopped
	}
}

// Notice extends Reach to pos, where an attempt has come.
func (m *Machine) Notice(pos int) {
	if m.Code.RightToLeft {
		m.Reach = min(m.Reach, pos)
	} else {
		m.Reach = max(m.Reach, pos)
	}
}

func (m *Machine) memoryUsed() int64 {
	return int64(len(m.Stack))*frameBytes + int64(len(m.Regs)-int(m.Code.Registers))*wordBytes + m.history.bytes() + m.memo.bytes()
}

func (m *Machine) memoryLeft() int64 {
	m.Meter.Hold(m.memoryUsed())
	return m.Meter.Room()
}

// allow returns how many more items of the given size a buffer may take: from
// least to wanted, or 0 after ending the attempt.
func (m *Machine) allow(wanted, least, size int) int {
	m.rare.grown = true
	if m.Cap > 0 && m.memoryUsed()+int64(wanted)*int64(size) > m.Cap {
		m.abandon(Crowded)
		return 0
	}
	if m.memoryLeft()/int64(size) < int64(least) && !m.Code.Linear {
		m.memo.forget() // no promise rests on it
		m.Meter.Hold(m.memoryUsed())
	}
	n := m.Meter.Allow(wanted, least, size)
	if n == 0 {
		m.Verdict = Stopped
	}
	return n
}

// GrowStack makes room for more frames, or ends the attempt.
func (m *Machine) GrowStack() bool {
	const small, roomy, least = 64, 512, 16
	more := max(len(m.Stack), roomy) // so that a short search seldom has to refuel
	if m.Meter.CapsMemory() {
		more = max(len(m.Stack), small)
	}
	if m.Cap > 0 && more > 1<<12 && !m.Meter.CapsMemory() {
		// Memory is bounded anyway, and to copy a deep stack takes longer than to fill it.
		more = max(more, int(min(3*int64(more), (m.Cap-m.memoryUsed())/frameBytes)))
	}
	if more > 1<<20 {
		more /= 2
	}
	deep := m.Shallow > 0 && int64(len(m.Stack)+more)*frameBytes > m.Shallow
	if (deep || m.Cap > 0 && m.memoryUsed()+int64(more)*frameBytes > m.Cap) && m.trim() {
		return true
	}
	if m.rare.dropped > 0 && m.Shallow == 0 && m.Cap == 0 {
		// An attempt that is made again, to keep all its frames, takes room for them at once.
		more, m.rare.dropped = max(more, m.rare.dropped+meter.Quantum), 0
	}
	more = m.allow(more, least, frameBytes)
	if more == 0 {
		return false
	}
	m.Stack = grown(m, m.Stack, more)
	return m.Verdict == Running
}

// grown returns a longer old, or old if the search is cancelled meanwhile.
func grown[T Frame | int](m *Machine, old []T, more int) []T {
	if len(old)+more <= cap(old) {
		return old[:len(old)+more]
	}
	longer := make([]T, len(old)+more)
	for done := 0; done < len(old); done += meter.Stride {
		if !m.pass(copy(longer[done:], old[done:min(done+meter.Stride, len(old))])) {
			return old
		}
	}
	return longer
}

// trim drops the older half of a full stack. A long match seldom goes back so
// far, and if it does it meets a Lost.
func (m *Machine) trim() bool {
	// Native code resumes a frame without looking at its tag if it knows the tag,
	// but cannot know more in a row than this.
	known := 4 * int(m.Code.Size)
	if !m.Code.Trimmable || m.Code.Variant&bytecode.Memoized != 0 || m.SP/4 < known {
		return false
	}
	m.rare.dropped += m.SP / 2
	m.SP = copy(m.Stack, m.Stack[m.SP/2:m.SP])
	for i, f := range m.Stack[:known] {
		if i == 0 || f.Tag > bytecode.ResumeFail {
			m.Stack[i].Tag = bytecode.ResumeLost
		}
	}
	return m.pass(m.SP)
}
