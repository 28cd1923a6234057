// Package vm runs a compiled pattern on a subject, one search at a time and with
// nothing between the caller and the offsets.
//
// It is the public face of the backtracking machine that defines what a pattern
// means, and of the strategy that puts faster engines in its place. Both change
// with tuning, and so are internal. Most programs want package regex.
package vm

import (
	"slices"

	"github.com/regex/regex/compile"
	"github.com/regex/regex/internal/client/twin"
	"github.com/regex/regex/internal/core/meter"
	"github.com/regex/regex/internal/core/search"
	"github.com/regex/regex/internal/program"
	"github.com/regex/regex/internal/strategy"
)

// A Machine holds the state of searches with one program. It is not safe for
// concurrent use, but any number of Machines may share a program, and with it
// what is learned about the pattern: its plan, its automata and its native code.
type Machine struct {
	series  *strategy.Series
	program *program.Program
	spans   []int
}

// New returns a Machine for p, with an empty subject.
func New(p *compile.Program) *Machine {
	m := &Machine{series: new(strategy.Series), program: program.Open((*program.Handle)(p))}
	m.spans = slices.Repeat([]int{-1}, strategy.Width(m.program, 0))
	m.Reset("", nil)
	return m
}

// Reset starts a series of searches of subject. config may be nil.
//
// The searches of a series share what they learn of the subject, so stepping
// over all its matches takes linear time too.
func (m *Machine) Reset(subject string, config *Config) {
	m.series.Text = subject
	if config == nil {
		config = &Config{}
	}
	m.series.Reset(m.program, &strategy.Config{
		Context:     config.Context,
		Limits:      meter.Limits(config.Limits),
		InvalidUTF8: search.InvalidUTF8(config.InvalidUTF8),
		Callout:     twin.ImportCallout(config.Callout),
	})
}

// Release lets go of the subject, the configuration, and any memory that an
// unusually large search took. Call Reset before the next search.
func (m *Machine) Release() { m.series.Release() }

// Search looks for the first match of an attempt that starts from start to
// last, both included. The text before start is there for lookbehind to see,
// and \G holds at start. For a pattern with the flag parse.RightToLeft, both
// count back from the end of the subject.
//
// The error is the context's, the callout's, or one of this package's.
func (m *Machine) Search(start, last int, flags Flags) (Outcome, error) {
	return m.Resume(start, start, last, flags)
}

// Resume carries on, at start, a search that began at origin and has not
// matched so far. \G, NotEmptyAtStart and Anchored refer to origin, which may be
// negative if the subject is the later part of a text.
func (m *Machine) Resume(origin, start, last int, flags Flags) (Outcome, error) {
	s := m.series
	s.Origin, s.First, s.Last, s.Flags = origin, start, last, search.Flags(flags&(NoSpans<<1-1))|search.Marks
	if flags&MoreFollows != 0 {
		s.Flags |= search.Eager
	}
	outcome, err := s.Search()
	if outcome != strategy.NoMatch {
		for i := copy(m.spans, m.series.Spans()); i < len(m.spans); i++ {
			m.spans[i] = -1
		}
	}
	return Outcome(outcome), public(err)
}

// Spans returns the offsets of the latest match and of its groups, in pairs,
// with -1 for a group that is not set. The next search overwrites them.
func (m *Machine) Spans() []int { return m.spans }

// Mark returns the last mark on the path of the latest match. If the search
// found no whole match, it returns the last that any attempt passed.
func (m *Machine) Mark() string { return m.series.Mark() }

// Attempt returns where the attempt that made the latest match started. That is
// the start of the match, unless \K moved it.
func (m *Machine) Attempt() int { return m.series.Attempt() }

// Steps returns the work done since Reset, in the unit of Limits.Steps: about
// one for each instruction run and for every few bytes that a loop scans.
func (m *Machine) Steps() int64 { return m.series.Steps() }
