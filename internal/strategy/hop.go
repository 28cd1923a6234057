package strategy

// This file fills the queue where matches are dense but the engines' batches cannot.
// Those end at an empty match, since what follows it depends on the stepping, and know
// nothing of a pattern that is anchored to the end of the match before.

import (
	"github.com/regex/regex/internal/core/bytecode"
	"github.com/regex/regex/internal/core/search"
	"github.com/regex/regex/internal/engine/backtrack"
	"github.com/regex/regex/internal/engine/native"
	"github.com/regex/regex/internal/program"
)

// A hop is one search. It is so short that the driver need not watch it.
const (
	hopBytes = 512
	hopSteps = 2 * minBudget
)

// mayHop reports whether the cursor is where hop is of use.
func (s *Series) mayHop() bool {
	if s.pattern.First.Starts.Anchored {
		return s.chained() && s.count > 0 && s.pattern.Has(program.Chains)
	}
	return s.empty || s.skip || s.AfterEmpty
}

// chained reports whether the next attempt is the usual one at the end of the last match.
func (s *Series) chained() bool { return !s.skip && !s.AfterEmpty && s.Pos == s.Origin }

// hop moves the cursor over matches for as long as each is near, and reports whether
// it has put any in the queue, which is open.
func (s *Series) hop() bool {
	p, q := s.pattern, &s.queue
	if s.driver.state != choosing || p.Has(program.AlwaysMemoize) || p.First.SkipCRLF || s.subject.Flags&^search.NotEmptyAtStart != s.Flags {
		return false
	}
	s.subject.Flags = s.Flags
	if !s.load(s.Pos, false) {
		return false
	}
	var code *native.Code
	if s.translation() != nil {
		code = s.quickCode()
	}
	vm := s.tools.machine.Code
	for q.count < q.room && s.Pos < len(s.text) && s.Pos <= s.Last && (!vm.Starts.Anchored || s.chained()) {
		if s.skip {
			s.skipCharacter()
			continue
		}
		out := q.free()[:q.width]
		switch v := s.hopOnce(code, vm, out); {
		case v == backtrack.Matched:
			s.result.spans = out
			if counts, _ := s.stepPast(); counts { // a steady pattern has no error
				q.count++
			}
		case v != backtrack.Failed || !s.AfterEmpty:
			return q.count > 0
		case s.Stepping == LikePHP:
			s.skip = true
		default: // a verb may have moved the next attempt further on
			s.Pos, s.AfterEmpty = s.charStart(min(s.tools.machine.Attempt, len(s.text))), false
		}
	}
	return q.count > 0
}

// hopOnce looks for a match near the cursor or, after an empty one, for another there.
func (s *Series) hopOnce(code *native.Code, vm *bytecode.Code, out []int) backtrack.Verdict {
	m, last := &s.tools.machine, min(s.Last, s.Pos+hopBytes, len(s.text))
	if vm.Starts.Anchored {
		last = s.Pos
	}
	if code != nil && !s.AfterEmpty {
		n, attempt, left := code.Quick(s.text, s.Origin, s.Pos, last, out, false, hopSteps)
		if !s.meter.Spend(hopSteps-left) || n != 1 || left < 0 {
			return backtrack.Paused
		}
		s.result.attempt = attempt
		return backtrack.Matched
	}
	if s.subject.Flags, s.subject.Origin = s.Flags, s.Origin; s.AfterEmpty {
		s.subject.Flags, last = s.Flags|search.NotEmptyAtStart, s.Pos
	}
	from := s.meter.Steps()
	s.meter.SetAlarm(hopSteps)
	m.Load(vm, s.Pos)
	v := m.Attempts(s.Pos, last)
	if s.meter.Rang() {
		v = backtrack.Paused
	} else if v == backtrack.Matched {
		copy(out, m.Spans())
		s.result.attempt = m.Attempt
	}
	if code == nil && !s.pattern.isHot(s.learned) {
		s.pattern.strain(s.learned, int(s.meter.Steps()-from))
	}
	return v
}
