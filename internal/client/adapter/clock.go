package adapter

import (
	"errors"
	"sync/atomic"
	"time"
)

// DefaultClockPeriod is the period until SetClockPeriod is called.
const DefaultClockPeriod = 100 * time.Millisecond

// periods has, for version 1 and then 2, how far the period is from the default.
var periods [2]atomic.Int64

// SetClockPeriod sets the least time that a search is given, whatever its timeout.
// regexp2 reads its clock only once in that period, and programs that set a shorter timeout
// rely on getting the extra time.
func SetClockPeriod(v1 bool, d time.Duration) { period(v1).Store(int64(d - DefaultClockPeriod)) }

func period(v1 bool) *atomic.Int64 {
	if v1 {
		return &periods[0]
	}
	return &periods[1]
}

// A clock is the context of a search with a timeout. The engine only polls Err, every
// few microseconds, so there is no timer. Most searches end within the first polls,
// and never read the time.
type clock struct {
	timeout time.Duration
	v1      bool
	polls   int
	started time.Time
}

const freePolls = 4

var errTimeIsUp = errors.New("the time is up")

func (c *clock) restart() { c.polls = 0 }

func (c *clock) Err() error {
	switch c.polls = min(c.polls, freePolls) + 1; {
	case c.polls < freePolls:
	case c.polls == freePolls:
		c.started = time.Now()
	case time.Since(c.started) > max(c.timeout, DefaultClockPeriod+time.Duration(period(c.v1).Load())):
		return errTimeIsUp
	}
	return nil
}

func (*clock) Deadline() (time.Time, bool) { return time.Time{}, false }
func (*clock) Done() <-chan struct{}       { return nil }
func (*clock) Value(any) any               { return nil }
