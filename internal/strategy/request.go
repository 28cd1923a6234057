package strategy

// This file says what a search asks for, and which engines can give it.

import (
	"context"
	"errors"
	"math/bits"
	"unicode/utf8"

	"github.com/regex/regex/internal/core/meter"
	"github.com/regex/regex/internal/core/scan"
	"github.com/regex/regex/internal/core/search"
	"github.com/regex/regex/internal/engine/backtrack"
	"github.com/regex/regex/internal/engine/dfa"
	"github.com/regex/regex/internal/engine/native"
	"github.com/regex/regex/internal/engine/pikevm"
	"github.com/regex/regex/internal/engine/prefilter"
	"github.com/regex/regex/internal/program"
)

// A Request asks for the first match of an attempt that starts from First to Last,
// both included. Its offsets count from the side where searches start: for a
// right-to-left pattern, from the end of the text. Spans are true offsets.
type Request struct {
	Text string

	// Origin is where the search began, which may be before First, and negative if
	// Text is the later part of a text. \G, NotEmptyAtStart and Anchored refer to it.
	Origin      int
	First, Last int

	// Flags are the options, and say how much of the match the caller reads.
	Flags search.Flags

	// Tried is what Try has spent on the request, unless that is next to nothing. See meter.Nanosecond.
	Tried int
}

// A Config holds what stays the same over a series of searches. Nil is the same as
// the zero Config.
type Config struct {
	Context     context.Context
	Limits      meter.Limits
	InvalidUTF8 search.InvalidUTF8
	Callout     func(*backtrack.Callout) (bool, error)
}

var policyFlags = [...]search.Flags{search.RejectInvalid: search.Rejects, search.SkipInvalid: search.Skips}

// needs returns what the configuration asks of the engines.
func (c *Config) needs() search.Flags {
	if c == nil {
		return 0
	}
	needs := search.LimitFlags(c.Limits.Steps > 0, c.Limits.Memory > 0 || c.Limits.Depth > 0)
	if int(c.InvalidUTF8) < len(policyFlags) {
		needs |= policyFlags[c.InvalidUTF8]
	}
	if c.Callout != nil {
		needs |= search.Callouts
	}
	return needs
}

// The strategy's own shortcuts support these flags.
const (
	gateSupports    = ^(search.Partial | search.Rejects | search.Skips | search.Unanchors)
	literalSupports = prefilter.Supports &^ (search.EndAnchored | search.History)
	batchSupports   = search.All | search.NoGroups | search.NotEmptyAtStart | search.Anchored | search.NotBOL | search.NotEOL | search.Rejects | search.LimitsMemory
	trySupports     = search.All | search.NoGroups | search.NoSpans | search.Anchored
)

// supported has the flags under which each engine can take a search.
var supported = [...]struct {
	engine course
	flags  search.Flags
}{
	{program.Prefilter, prefilter.Supports},
	{program.Literal, literalSupports},
	{program.DFA | program.ReverseAnchored, dfa.Supports},
	{program.Native, native.Supports},
	{program.Frame, native.QuickSupports},
	{program.PikeVM, pikevm.Supports},
	{program.Tables, dfa.LookaroundSupports},
	{program.Batch, batchSupports},
}

// unsupporting has, for each flag, the engines that do not support it.
var unsupporting = func() (engines [32]course) {
	for i := range engines {
		for _, s := range supported {
			if s.flags>>i&1 == 0 {
				engines[i] |= s.engine
			}
		}
	}
	return engines
}()

// offer returns those of a pattern's engines that can take a search with the given needs.
func offer(engines course, needs search.Flags) course {
	for ; needs != 0; needs &= needs - 1 {
		engines &^= unsupporting[bits.TrailingZeros32(uint32(needs))&31]
	}
	return engines
}

var errPartialFromRight = errors.New("regex: a search from right to left cannot find a partial match: leave Partial out")

// check returns what is wrong with a request, or nil.
func (r *Request) check(p *program.Program, needs search.Flags) error {
	traits, pos := p.Traits(), r.First
	if traits.RightToLeft {
		if needs&search.Partial != 0 {
			return errPartialFromRight
		}
		pos = len(r.Text) - pos
	}
	switch {
	case uint(pos) > uint(len(r.Text)):
	case pos == 0 || pos == len(r.Text) || utf8.RuneStart(r.Text[pos]) || !traits.UTF || traits.SplitsChars || needs&search.Skips != 0:
		return nil
	case needs&search.Rejects == 0 && search.IsCharStart(r.Text, pos):
		return nil // a stray continuation byte is a character
	}
	return &search.OffsetError{Offset: r.First, Length: len(r.Text)}
}

// isAnchored reports whether the pattern and the flags allow no attempt but the first.
func (r *Request) isAnchored(p *program.Program) bool {
	return p.First.Starts.Anchored || r.Flags&search.Anchored != 0
}

// lastAllowed returns the last of the attempts that they allow.
func (r *Request) lastAllowed(p *program.Program, anchored bool) int {
	switch {
	case !anchored:
		return min(r.Last, len(r.Text))
	// Under SkipInvalid each valid stretch gets an anchored attempt, as in PCRE2.
	case r.First != r.Origin && r.Flags&search.Skips == 0 && (r.Flags&search.Anchored != 0 || p.Has(program.Anchored)):
		return r.First - 1
	}
	return min(r.Last, r.First)
}

// firstAllowed returns the first, if the pattern has a Starts.Within.
func (r *Request) firstAllowed(p *program.Program) int {
	if first := len(r.Text) - p.First.Starts.Within; first > r.First && !r.Flags.IsPartial() {
		return r.charStart(p, first)
	}
	return r.First
}

// charStart returns the first position from pos on where an attempt can start.
func (r *Request) charStart(p *program.Program, pos int) int {
	if t := p.Traits(); t.UTF && !t.RightToLeft && !t.SplitsChars {
		return scan.CharStart(r.Text, pos)
	}
	return pos
}

// Width returns how many offsets a search with these flags gives of each match.
func Width(p *program.Program, flags search.Flags) int {
	if flags&(search.NoGroups|search.NoSpans) != 0 && flags&search.History == 0 {
		return 2
	}
	return 2 + 2*int(p.First.Groups)
}
