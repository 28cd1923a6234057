package patternset

import (
	"sync/atomic"

	"github.com/regex/regex/internal/analysis/superset"
	"github.com/regex/regex/internal/core/meter"
	"github.com/regex/regex/internal/core/search"
	"github.com/regex/regex/internal/program"
	"github.com/regex/regex/internal/sets/atom"
	"github.com/regex/regex/internal/strategy"
)

// A Pattern is a program, and how it is run.
type Pattern struct {
	Program     *program.Program
	Length      int // of its source
	Limits      meter.Limits
	InvalidUTF8 search.InvalidUTF8
	Stepping    strategy.Stepping
}

// A Member is a Pattern with what sets have worked out about it. Any number of them can
// share it. It is safe for concurrent use, and must not be copied.
type Member struct {
	Pattern
	traits  traits
	summary atomic.Pointer[atom.Summary]
}

// traits are facts about a member.
type traits uint8

const (
	isUTF traits = 1 << iota
	hasCallouts
	hasLimits
	// validates: its policy for invalid UTF-8 is not the default.
	validates
	// isUnordered: a later attempt can make a match that starts earlier.
	isUnordered
	// isBound: which attempts it makes depends on where the search began.
	isBound
)

// maxSummarized is the longest pattern that joins the automata. To add one cannot be interrupted,
// and such a list of words has a good prefilter of its own.
const maxSummarized = 128 << 10

// Init makes a zero Member one for p. It takes little time.
func (m *Member) Init(p Pattern) {
	code := p.Program.First
	if !code.UTF {
		p.InvalidUTF8 = search.ReplaceInvalid
	}
	m.Pattern = p
	if p.Length > maxSummarized {
		m.summary.Store(atom.Unknown())
	}
	for _, t := range [...]struct {
		traits
		holds bool
	}{
		{isUTF, code.UTF},
		{hasCallouts, p.Program.Ignores&search.Callouts == 0},
		{hasLimits, p.Limits != meter.Limits{} || p.Program.Limits != nil},
		{validates, p.InvalidUTF8 != search.ReplaceInvalid},
		{isUnordered, code.RightToLeft || p.Program.Has(program.Keeps) && !p.Program.Has(program.Contained)},
		{isBound, code.Starts.Anchored || code.SplitsChars || p.Program.Has(program.Anchored|program.FirstLine)},
	} {
		if t.holds {
			m.traits |= t.traits
		}
	}
}

// isResumable reports whether the member is known to do the same when its attempts are made
// in several searches, and those that must fail are left out.
func (m *Member) isResumable() bool {
	s := m.summary.Load()
	return m.traits&(isUnordered|isBound) == 0 && s != nil && !s.SkipsAttempts
}

// mostCertain returns the most that a match of the member's superset can prove.
func (m *Member) mostCertain() superset.Certainty {
	switch {
	case m.traits&hasLimits != 0:
		return superset.Never
	case m.traits&validates != 0:
		return superset.IfPlain
	}
	return superset.Always
}

// price returns about what it costs to add the member to a set's automata.
func (m *Member) price() int64 {
	if m.Length > maxSummarized {
		return 0
	}
	price := microsecond + int64(m.Length)*60*meter.Nanosecond
	if m.summary.Load() == nil {
		price += m.analysisCost()
	}
	return price
}

// analysisCost returns about what it takes to parse the member and to find its literals. That goes
// for its summary, and for the prefilter of its own that it builds when it gets warm.
func (m *Member) analysisCost() int64 { return 4*microsecond + int64(m.Length)*250*meter.Nanosecond }

func (m *Member) isCold() bool { return m.Program.Warm() == nil }

// summarize gives the member its summary, unless goOn reports false first.
func (m *Member) summarize(x *atom.Extractor, goOn func() bool) bool {
	s := x.Summarize(m.Program.Source.Tree(), goOn)
	if s != nil {
		m.summary.CompareAndSwap(nil, s)
	}
	return s != nil
}
