package strategy

import (
	"slices"

	"github.com/regex/regex/internal/core/search"
	"github.com/regex/regex/internal/engine/pikevm"
	"github.com/regex/regex/internal/program"
)

// Feeder returns the PikeVM, opened on a search that the caller gives
// its text piece by piece, or nil if the pattern is not regular. The series must
// have the default configuration, and is good for nothing else afterwards.
func (s *Searcher) Feeder(origin, start int, flags search.Flags, label func(pos int) int) *Feeder {
	p := s.pattern
	if !p.Has(program.MaySimulate) || p.Has(program.FirstLine) || s.policy != search.ReplaceInvalid || s.terms.CapsSteps() || p.PikeVM() == nil {
		return nil
	}
	s.subject.Flags, s.subject.Origin = flags|p.Flags, origin
	s.tools.pikevm.Open(p.PikeVM(), &p.First.Starts, start, label)
	return &Feeder{s}
}

// A Feeder searches a text of any length in memory that the pattern bounds.
type Feeder struct{ s *Searcher }

// Feed goes on with text, which has lost dropped bytes at its start and gained
// some at its end. If more follows, the outcome may be Partial, and the text
// before pos is then needed only for what can look behind.
func (f *Feeder) Feed(text string, dropped int, more bool) (outcome Outcome, spans []int, pos int) {
	sub, m := &f.s.subject, &f.s.tools.pikevm
	sub.Text, sub.Origin = text, max(sub.Origin-dropped, -1)
	if !more {
		sub.Flags &^= search.MoreFollows
	}
	switch m.Feed(dropped) {
	case pikevm.Matched:
		return Matched, slices.Clone(m.Spans()), 0
	case pikevm.Hungry:
		return Partial, nil, m.Pos()
	}
	return NoMatch, nil, 0
}
