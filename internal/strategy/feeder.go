package strategy

import (
	"slices"

	"github.com/regex/regex/internal/core/search"
	"github.com/regex/regex/internal/engine/pikevm"
	"github.com/regex/regex/internal/program"
)

// Feeder returns the PikeVM, opened on the search at the cursor, for a caller that gives it
// the text piece by piece. It returns nil if the pattern is not regular, or the series is
// configured. The series is good for nothing else afterwards.
func (s *Series) Feeder(flags search.Flags, label func(pos int) int) *Feeder {
	p, x := s.program, &s.pass
	if (s.needs|p.Flags)&(search.Rejects|search.Skips|search.LimitsSteps) != 0 || p.Has(program.FirstLine) || p.PikeVM(nil) == nil {
		return nil
	}
	x.Origin, x.Flags = s.Origin, flags
	x.prepare()
	x.show()
	s.scratch.remembers = true
	s.scratch.pikeVM.Open(p.PikeVM(nil), &p.First.Starts, s.First, label)
	return &Feeder{&s.scratch}
}

// A Feeder searches a text of any length in memory that the pattern bounds.
type Feeder struct{ scratch *scratch }

// Feed goes on with text, which has lost dropped bytes at its start and gained
// some at its end. If more follows, the outcome may be Partial, and the text
// before pos is then needed only for what can look behind.
func (f *Feeder) Feed(text string, dropped int, more bool) (outcome Outcome, spans []int, pos int) {
	sub, m := &f.scratch.subject, &f.scratch.pikeVM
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
