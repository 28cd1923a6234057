package meter

import (
	"errors"
	"fmt"
	"math"
)

// Limits bound one search. A zero field selects the default, and a negative
// one removes the limit.
type Limits struct {
	Steps  int64 // the work done
	Memory int64 // the bytes of working memory
	Depth  int64 // the nesting of recursion and subroutine calls
}

// The errors that a *LimitError wraps.
var (
	ErrStepLimit   = errors.New("step limit exceeded")
	ErrMemoryLimit = errors.New("memory limit exceeded")
	ErrDepthLimit  = errors.New("recursion depth limit exceeded")
)

// A LimitError reports a search that gave up at one of its Limits.
type LimitError struct {
	Err   error // which limit
	Limit int64 // the value that was in force
}

func (e *LimitError) Error() string {
	return fmt.Sprintf("regex: %v (limit %d): simplify the pattern or raise the limit", e.Err, e.Limit)
}

// Unwrap returns e.Err.
func (e *LimitError) Unwrap() error { return e.Err }

// The default limits. Those on steps and memory apply to patterns that do not
// run in linear time, and the one on steps to a whole series of searches.
const (
	defaultSteps         = 50_000_000
	defaultStepsPerByte  = 1000
	defaultMemory        = 256 << 20
	defaultMemoryPerByte = 256
	defaultDepth         = 10_000_000

	// See Advance.
	earnedPerByte = 8
	maxEarned     = 2_000_000_000
)

// Advance notes that the attempts have moved on by some bytes. Each earns a few
// passes over the subject beyond the default limit, which cannot be saved up. So
// a search whose every attempt reads the rest of a text of everyday size ends
// well, while one that is stuck gives up as soon as ever.
func (m *Meter) Advance(bytes int) {
	earned := min(int64(bytes), maxEarned) * min(earnedPerByte*int64(m.length), maxEarned)
	m.earned = min(m.earned+earned, m.Steps(), maxEarned)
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
	if own >= 0 {
		return min(asked, own)
	}
	return asked
}

var noLimits = Limits{-1, -1, -1}

func (t *Terms) own() *Limits {
	if t.Own == nil {
		return &noLimits
	}
	return t.Own
}

// CapsMemory reports whether a limit on memory has been asked for.
func (m *Meter) CapsMemory() bool {
	return m.terms.Asked.Memory > 0 || m.terms.Own != nil && m.terms.Own.Memory >= 0
}

// DepthLimit returns the most calls that may be open.
func (m *Meter) DepthLimit() int64 {
	return lowest(m.terms.Asked.Depth, defaultDepth, m.terms.own().Depth)
}

// stepsLeft returns the limit on steps that is nearest, and how near.
func (m *Meter) stepsLeft(steps int64) (limit, left int64) {
	t := m.terms
	limit = lowest(t.Asked.Steps, math.MaxInt64, t.own().Steps)
	left = limit - (steps - m.from)
	if t.Asked.Steps == 0 && !t.Linear {
		if series := defaultSteps + defaultStepsPerByte*int64(m.length) + m.earned; series-steps < left {
			return series, series - steps
		}
	}
	return limit, left
}

func (m *Meter) memoryLimit() int64 {
	byDefault := int64(math.MaxInt64)
	if !m.terms.Linear {
		byDefault = defaultMemory + defaultMemoryPerByte*int64(m.length)
	}
	return lowest(m.terms.Asked.Memory, byDefault, m.terms.own().Memory)
}
