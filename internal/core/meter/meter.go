// Package meter counts the work and the memory of a search, whichever engine
// does it, and ends the search when it reaches a limit or is cancelled.
//
// No loop over a subject may run without calling Spend or Pass.
package meter

import (
	"context"
	"math"
)

const (
	// Quantum is the most steps between two looks at the context and the limits.
	Quantum = 2048

	// Stride is the most bytes that a scan covers between two calls of Pass.
	Stride = 1 << 16

	// Nanosecond is what that much time is estimated to cost. Costs are counted and not
	// timed, so that the same searches always take the same course.
	Nanosecond = 16
)

// A Meter counts for one series of searches of a subject.
type Meter struct {
	// Fuel is the steps that may be taken before the next call of Refuel. Engines
	// subtract from it. It is negative once the search has been stopped.
	Fuel int

	granted  int64 // all the fuel so far
	alarm    int64 // in steps
	passed   int64 // bytes
	polled   int64 // passed, at the last look at the context
	held     int64 // bytes
	reserved int64 // bytes
	err      error

	terms  *Terms
	length int   // of the subject
	from   int64 // the steps before this search
	earned int64 // see Advance
}

// Terms are what a series of searches is allowed.
type Terms struct {
	Context context.Context // may be nil
	Asked   Limits          // by the caller
	Own     *Limits         // by the pattern, with -1 for none; nil if it has none at all
	Linear  bool            // the pattern needs no limits by default
}

// Reset starts to count for a subject of the given length.
func (m *Meter) Reset(terms *Terms, length int) {
	*m = Meter{terms: terms, length: length, alarm: math.MaxInt64}
}

// Grant gives a meter that has just been reset some fuel, which must be within the
// limits, so that a short search need not ask for any.
func (m *Meter) Grant(steps int) { m.Fuel, m.granted = steps, int64(steps) }

// Begin starts a search of the series. A limit that was asked for applies to each.
func (m *Meter) Begin() {
	m.from, m.err = m.Steps(), nil
	m.granted, m.Fuel = m.from, 0
}

// Steps returns the work done since Reset.
func (m *Meter) Steps() int64 { return m.granted - int64(m.Fuel) }

// Passed returns the bytes that scans have covered since Reset.
func (m *Meter) Passed() int64 { return m.passed }

// Err returns what stopped the search, or nil.
func (m *Meter) Err() error { return m.err }

// Stop ends the search with err, unless it has ended already.
func (m *Meter) Stop(err error) {
	if m.err == nil {
		m.granted, m.Fuel, m.err = m.Steps()-1, -1, err
	}
}

// Spend counts steps, and reports whether the search goes on.
func (m *Meter) Spend(steps int) bool {
	m.Fuel -= steps
	return m.Fuel >= 0 || m.Refuel(Quantum)
}

// Pass counts the bytes of a scan that only skips text, and reports whether the
// search goes on. They are not steps, so no limit applies to them.
func (m *Meter) Pass(bytes int) bool {
	if m.passed += int64(bytes); m.passed-m.polled >= Stride {
		return m.Poll()
	}
	return m.err == nil
}

// Poll looks at the context, and reports whether the search goes on.
func (m *Meter) Poll() bool {
	m.polled = m.passed
	if m.terms.Context != nil && m.err == nil {
		if err := m.terms.Context.Err(); err != nil {
			m.Stop(err)
		}
	}
	return m.err == nil
}

// Refuel looks at the context and the limit on steps, and reports whether the
// search goes on. If so, Fuel is from 1 to most.
func (m *Meter) Refuel(most int) bool {
	if !m.Poll() {
		return false
	}
	steps := m.Steps()
	limit, left := m.stepsLeft(steps)
	if left <= 0 {
		m.Stop(&LimitError{ErrStepLimit, limit})
		return false
	}
	if m.alarm > steps {
		left = min(left, m.alarm-steps)
	}
	m.Fuel = int(min(int64(most), left))
	m.granted = steps + int64(m.Fuel)
	return true
}

// Clamp takes back any fuel beyond most.
func (m *Meter) Clamp(most int) {
	if m.Fuel > most {
		m.granted -= int64(m.Fuel - most)
		m.Fuel = most
	}
}

// SetAlarm makes Rang true after some more steps.
func (m *Meter) SetAlarm(steps int) {
	m.alarm = m.Steps() + int64(steps)
	m.Clamp(steps)
}

// Rang reports whether an engine that can pause should.
func (m *Meter) Rang() bool { return m.Steps() >= m.alarm }

// Hold notes how many bytes of working memory the engine has.
func (m *Meter) Hold(bytes int64) { m.held = bytes }

// Room returns how many more it may take.
func (m *Meter) Room() int64 { return m.Unreserved() - m.held }

// Reserve notes how many bytes the search has beside those of the engine.
func (m *Meter) Reserve(bytes int64) { m.reserved = bytes }

// Unreserved returns how many that leaves.
func (m *Meter) Unreserved() int64 { return m.memoryLimit() - m.reserved }

// Allow returns how many more items of the given size a buffer may take: from
// least to wanted, or 0 after stopping the search.
func (m *Meter) Allow(wanted, least, size int) int {
	if n := min(m.Room()/int64(size), int64(wanted)); n >= int64(least) {
		return int(n)
	}
	m.Stop(&LimitError{ErrMemoryLimit, m.memoryLimit()})
	return 0
}
