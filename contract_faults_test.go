package regex_test

// This file has what can go wrong during a call, and the points at which it can.

import (
	"context"
	"errors"
	"math/rand/v2"
	"slices"
	"strings"
	"time"

	"github.com/regex/regex"
	regexp2v2 "github.com/regex/regex/regexp2/v2"
)

// An event is something that a call does, and that a fault can strike.
type event uint8

const (
	asksContext event = 1 << iota
	callsBack         // a replacement function or a callout
	yieldsMatch
	reads
	writes
)

// A fault strikes the k-th of some events, or else is a limit of k.
type fault struct {
	name   string
	events event
	strike func(c *call) error // its result is that of the event

	limit func(c *call, k int)
	err   error // of the limit
}

var errInjected = errors.New("an injected fault")

func cancelCall(c *call) error {
	c.cancel()
	return nil
}

var faults = []*fault{
	{name: "the context ends at a question", events: asksContext, strike: cancelCall},
	{name: "the caller's code cancels", events: callsBack | yieldsMatch | reads | writes, strike: cancelCall},
	{name: "the reader fails", events: reads, strike: func(*call) error { return errInjected }},
	{name: "a callback or the writer fails", events: callsBack | writes, strike: func(c *call) error {
		c.mustFail = true
		return errInjected
	}},
	{name: "the caller stops", events: yieldsMatch, strike: func(c *call) error {
		c.stopped = true
		return errInjected
	}},
	{name: "steps", err: regex.ErrStepLimit, limit: func(c *call, k int) { c.opts.Limits.Steps = int64(k) }},
	{name: "memory", err: regex.ErrMemoryLimit, limit: func(c *call, k int) { c.opts.Limits.Memory = int64(k) }},
	{name: "depth", err: regex.ErrDepthLimit, limit: func(c *call, k int) { c.opts.Limits.Depth = int64(k) }},
	{name: "buffer", err: regex.ErrBufferLimit, limit: func(c *call, k int) { c.opts.MaxBuffer = k }},

	// Where this strikes depends on the clock, but the verdict does not.
	{name: "timeout", err: regexp2v2.ErrMatchTimeout, limit: func(c *call, k int) { c.timeout = time.Duration(k) * time.Microsecond }},
}

func (f *fault) fits(e *entryPoint) bool {
	switch f.err {
	case regex.ErrBufferLimit:
		return e.streams && e.options
	case regexp2v2.ErrMatchTimeout:
		return e.timed
	}
	return e.options || e.faulty
}

// atEveryPoint checks a call with the fault at each point that it has or, if those
// are many, at the first, the last and some between.
func (f *fault) atEveryPoint(s *scene, hot *forms, random *rand.Rand, check func(*call)) {
	cold := random.IntN(4) == 0
	try := func(k int) *call {
		c := s.call(hot)
		if cold {
			c.forms = &forms{specimen: s.specimen}
		}
		c.fault, c.k = f, k
		if f.limit != nil {
			f.limit(c, k)
		}
		check(c)
		return c
	}
	if f.limit != nil {
		for k := 1; try(k).hitLimit; {
			k += 1 + random.IntN(k/2+1)
		}
		return
	}
	const few = 24
	points := try(-1).events
	for k := 1; k <= points; k++ {
		if k <= few/4 || k > points-few/4 || random.IntN(points) < few {
			try(k)
		}
	}
}

// meet counts an event, and returns the error that it is to have.
func (c *call) meet(e event) error {
	if c.fault == nil || c.fault.events&e == 0 {
		return nil
	}
	c.events++
	if c.events != c.k {
		return nil
	}
	return c.fault.strike(c)
}

// injected reports whether err comes from the call's fault.
func (c *call) injected(err error) bool {
	if c.timeout > 0 {
		c.hitLimit = strings.Contains(err.Error(), "match timeout") // version 1 has only the message
		return c.hitLimit
	}
	var limit *regex.LimitError
	if errors.As(err, &limit) {
		c.hitLimit = c.fault != nil && limit.Err == c.fault.err && limit.Limit == int64(c.k)
		return c.hitLimit
	}
	struck := 0 < c.k && c.k <= c.events
	return struck && slices.ContainsFunc([]error{errInjected, context.Canceled}, func(e error) bool { return errors.Is(err, e) })
}

// An askedContext tells its call of each question.
type askedContext struct {
	context.Context
	call *call
}

func (a askedContext) Err() error {
	_ = a.call.meet(asksContext) // a fault cancels the context
	return a.Context.Err()
}

// ctx returns the context of the call. Without a fault it is one that cannot end,
// for which a search takes other ways.
func (c *call) ctx() context.Context {
	if c.fault == nil || c.fault.limit != nil {
		return context.Background()
	}
	ctx, cancel := context.WithCancel(context.Background())
	c.cancel = cancel
	return askedContext{ctx, c}
}
