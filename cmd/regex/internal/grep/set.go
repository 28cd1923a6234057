package grep

// This file searches for several patterns at once. One pass over a line tells which
// of them it may match, and only those are run.

import (
	"github.com/regex/regex/compile"
	"github.com/regex/regex/internal/core/meter"
	"github.com/regex/regex/internal/core/search"
	compiled "github.com/regex/regex/internal/program"
	"github.com/regex/regex/internal/sets/patternset"
	"github.com/regex/regex/parse"
	"github.com/regex/regex/vm"
)

// A set is patterns whose subject is one line.
type set struct {
	index    patternset.Index
	programs []program

	// splittable says of each pattern that its search may be made in parts: it does the same
	// wherever it starts, and cannot fail.
	splittable []bool
}

func compileSet(trees []*parse.Tree, opts *Options) (*set, error) {
	s, members := &set{programs: make([]program, len(trees))}, make([]*patternset.Member, len(trees))
	for i, t := range trees {
		code, err := compile.Compile(t, compile.Options{})
		if err != nil {
			return nil, &PatternError{i, err}
		}
		opened := compiled.Open((*compiled.Handle)(code))
		s.programs[i], members[i] = program{code: code, ignoresOrigin: ignoresOrigin(t), bytes: t.Flags&parse.Bytes != 0}, new(patternset.Member)
		s.splittable = append(s.splittable, s.programs[i].ignoresOrigin && opened.First.Linear && opts.Limits == vm.Limits{} && opts.InvalidUTF8 == vm.ReplaceInvalid)
		members[i].Init(patternset.Pattern{
			Program:     opened,
			Limits:      meter.Limits(opts.Limits),
			InvalidUTF8: search.InvalidUTF8(opts.InvalidUTF8),
		})
	}
	s.index.Init(members)
	s.index.BuildPrefilter()
	return s, nil
}

// pays reports whether the set is the quicker way. A few patterns that it must try on
// every line do better with their own scans of a whole window.
func (s *set) pays() bool {
	const few = 8
	return len(s.programs) > few || s.index.Skips()
}

// A setSelector finds the lines in which any pattern of a set has a match.
type setSelector struct {
	*set
	search   *patternset.Search
	locators []*locator         // by pattern; most are never needed
	ranges   []patternset.Range // of the latest line's locators
}

func newSetSelector(s *set) *setSelector {
	return &setSelector{set: s, search: s.index.Begin(), locators: make([]*locator, len(s.programs)), ranges: []patternset.Range{}}
}

// locator returns the locator of pattern i, a candidate for the latest line. In a long
// line it looks only near the pattern's atoms.
func (s *setSelector) locator(i int32) *locator {
	if s.locators[i] == nil {
		s.locators[i] = newLocator(s.programs[i])
	}
	if s.splittable[i] {
		from := len(s.ranges)
		s.ranges = s.search.AppendRanges(s.ranges, i)
		s.locators[i].ranges = s.ranges[from:]
	}
	return s.locators[i]
}

// candidates returns the patterns that may match in line.
func (s *setSelector) candidates(line string) []patternset.Candidate {
	s.search.Text, s.search.Last, s.ranges = line, len(line), s.ranges[:0]
	return s.search.Candidates()
}

// next returns the first hit from the line that starts at pos.
func (s *setSelector) next(w *window, pos int) hit {
	for skips := s.index.Skips(); pos < len(w.text); {
		if skips {
			atom := s.index.Skip(w.text, pos)
			if atom == len(w.text) {
				break
			}
			pos = max(pos, w.lineStart(atom))
		}
		end, next := w.newline.LineEnd(w.text, pos)
		if matched, err := s.matches(w, w.text[pos:end]); matched || err != nil {
			return hit{pos, err}
		}
		pos = next
	}
	return hit{start: len(w.text)}
}

// matches gives the verdict on a line. A match settles one that another pattern could not.
func (s *setSelector) matches(w *window, line string) (matched bool, failure error) {
	candidates := s.candidates(line)
	for _, c := range candidates {
		if c.Sure {
			return true, nil
		}
	}
	for _, c := range candidates {
		l := s.locator(c.Index)
		l.machine.Reset(line, &w.config)
		outcome, err := l.search(0, len(line), vm.NoSpans)
		if outcome == vm.Matched {
			return true, nil
		}
		if failure == nil {
			failure = err
		}
	}
	return false, failure
}

// appendLocators appends the locators of the patterns that may match in the line at start.
func (s *setSelector) appendLocators(list []*locator, w *window, start int) []*locator {
	for _, c := range s.candidates(w.text[start:w.lineEnd(start)]) {
		list = append(list, s.locator(c.Index))
	}
	return list
}
