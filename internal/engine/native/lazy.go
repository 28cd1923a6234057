package native

import (
	"sync/atomic"

	"github.com/regex/regex/internal/core/bytecode"
)

// A Lazy holds the translation of one variant, which is made by the first search that
// wants it. Others go on without meanwhile. It is safe for concurrent use.
type Lazy struct {
	code    atomic.Pointer[Code]
	claimed atomic.Bool // a search is translating, or the outcome is final

	// After a temporary failure, such as a lack of memory, wait counts down the calls
	// until the next try. Only the search that has the claim uses failures.
	wait     atomic.Int32
	failures int32
}

// firstWait is the calls that pass after one temporary failure. Each further failure
// doubles it, so that the tries take an ever smaller share of the time.
const firstWait, maxDoublings = 16, 16

// Load returns the translation, or nil if there is none yet.
func (l *Lazy) Load() *Code { return l.code.Load() }

// Due reports whether Translate would try now. Each call counts towards the next try.
func (l *Lazy) Due() bool { return !l.claimed.Load() && (l.wait.Load() <= 0 || l.wait.Add(-1) <= 0) }

// Translate translates code if a try is Due, and returns the translation, or nil if there
// is none.
func (l *Lazy) Translate(code *bytecode.Code) *Code {
	if !l.Due() || !l.claimed.CompareAndSwap(false, true) {
		return l.Load()
	}
	c, temporary := translate(code)
	l.code.Store(c)
	if temporary {
		l.wait.Store(firstWait << l.failures)
		l.failures = min(l.failures+1, maxDoublings)
		l.claimed.Store(false)
	}
	return c
}
