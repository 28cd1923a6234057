package adapter

import (
	"errors"
	"sync"
	"time"
	"unicode/utf8"

	"github.com/regex/regex/internal/core/meter"
	"github.com/regex/regex/internal/core/search"
	"github.com/regex/regex/internal/program"
	"github.com/regex/regex/internal/strategy"
)

// A Detail is how much of each match the caller reads.
type Detail uint8

// The levels of detail.
const (
	Existence    Detail = iota // only whether there is a match
	Bounds                     // the whole match
	LastCaptures               // and the last capture of each group
	Deferred                   // the whole match, and through a Record perhaps all captures
)

// A Search steps over the matches of an input, as .NET does. It is not safe for
// concurrent use. All patterns share a pool of them.
type Search struct {
	*compiled
	input  Input
	detail Detail
	shared *Text // of the Records of the matches

	subject // what the engines see: a string, or a window on runes
	window  window
	clock   clock

	// The series' request is that of the next search, whether or not the series is running.
	series  strategy.Series
	running bool
	waived  bool // the request leaves the groups to a replay

	spans   []int  // of the latest match, in the subject
	origin  int    // of the search for it
	place   *Place // of its Record
	history []int
	room    [64]int // for the spans that strategy.Try finds
}

// A subject is a text, and the program that searches it.
type subject struct {
	ruler
	program *program.Program
}

var searches = sync.Pool{New: func() any { return new(Search) }}

var (
	errStartBeyond = errors.New("startAt must be less than the length of the input string")
	errStartInside = errors.New("startAt must align to the start of a valid rune in the input string")
	errRunesBeyond = errors.New("regexp2: startAt must not exceed the input length")
)

// first returns a search that has found the first match from an offset in the input's units or,
// if that is negative, from the side where the pattern's searches start. Without a match it is nil.
func (p *Pattern) first(in Input, start int, detail Detail, timeout time.Duration) (*Search, error) {
	switch {
	case p.compiled == nil:
		return nil, errNotCompiled
	case start < 0 && p.RightToLeft():
		start = in.length()
	case start < 0:
		start = 0
	case start > in.length() && in.runes != nil:
		return nil, errRunesBeyond
	case start > in.length():
		return nil, errStartBeyond
	case start < len(in.str) && !utf8.RuneStart(in.str[start]) && !search.IsCharStart(in.str, start):
		return nil, errStartInside
	}
	return p.compiled.newSearch(in, detail, timeout).begin(start, false)
}

func (c *compiled) newSearch(in Input, detail Detail, timeout time.Duration) *Search {
	s := searches.Get().(*Search)
	s.compiled, s.input, s.detail = c, in, detail
	s.clock.timeout, s.clock.v1 = timeout, c.opts.V1
	return s
}

// begin is next for the first match from an offset in the input's units. If skip is set, no attempt is made there.
func (s *Search) begin(start int, skip bool) (*Search, error) {
	if s.input.runes == nil {
		s.text, s.program, s.series.Last = s.input.str, s.narrow, len(s.input.str)
		s.moveTo(start, skip)
	} else if err := s.firstWindow(start, skip); err != nil {
		return s.end(err)
	}
	return s.next()
}

// next returns s at its next match, or else closes it.
func (s *Search) next() (*Search, error) {
	s.clock.restart()
	if s.spans != nil {
		s.stepPast()
	}
	for {
		outcome, err := s.search()
		if outcome == strategy.Matched {
			return s, nil
		}
		if err != nil || !s.goesOn(outcome) {
			return s.end(err)
		}
		if err := s.nextWindow(outcome); err != nil {
			return s.end(err)
		}
	}
}

// stepPast gets ready for the search after the latest match. A series that goes on needs no telling.
func (s *Search) stepPast() {
	end := s.spans[1]
	if s.backwards() {
		end = s.spans[0]
	}
	s.origin = s.flip(end)
	if !s.running || s.waived && s.wantsGroups() {
		s.moveTo(end, s.spans[0] == s.spans[1])
	}
}

// moveTo starts the next search at an offset in the subject, with its first attempt
// there or, if skip is set, one character on.
func (s *Search) moveTo(offset int, skip bool) {
	first := s.flip(offset)
	if skip {
		_, size := utf8.DecodeRuneInString(s.text[offset:])
		if s.backwards() {
			_, size = utf8.DecodeLastRuneInString(s.text[:offset])
		}
		first += max(size, 1) // which may be beyond the end
	}
	s.ask(s.flip(offset), first, s.series.Last)
}

var detailFlags = [...]search.Flags{Existence: search.NoSpans, Bounds: search.NoGroups, LastCaptures: 0, Deferred: 0}

// ask stops the series, and gives it another request.
func (s *Search) ask(origin, first, last int) {
	s.stop()
	flags, open := detailFlags[s.detail], s.window.open
	s.waived = s.detail == Deferred && s.Groups.Len() > 1 && !s.wantsGroups()
	if s.waived {
		flags = search.NoGroups
	}
	if s.detail == Deferred && s.keepsHistory && open && len(s.text) <= shortText {
		flags = search.History // such a window takes the VM anyway, and holds few captures
	}
	if open {
		flags = flags&^search.NoSpans | search.MoreFollows
	}
	r := &s.series.Request // a literal would be built apart and then copied
	r.Text, r.Origin, r.First, r.Last, r.Flags = s.text, origin, first, last, flags
	s.origin = origin
}

// search answers the request. The outcome Partial means that its next attempt needs another subject.
func (s *Search) search() (strategy.Outcome, error) {
	r := &s.series.Request
	switch {
	case s.running:
	case r.First > r.Last:
		return strategy.Partial, nil
	default:
		n := strategy.Unknown
		if s.spans == nil || len(s.text) <= shortText { // or else a batch is quicker
			n = strategy.Try(s.program, r, nil, s.room[:])
		}
		if n == 0 {
			return strategy.NoMatch, nil
		}
		if n > 0 {
			s.spans = s.room[:strategy.Width(s.program, r.Flags)]
			return strategy.Matched, nil
		}
		s.start(s.config())
	}
	outcome, err := s.series.Next()
	s.spans = s.series.Spans()
	return outcome, err
}

// defaultMemory is the engine's limit, for the patterns that have one.
const defaultMemory = 256 << 20

func (s *Search) config() (config strategy.Config) {
	if s.clock.timeout != Forever {
		// The limit on steps is for searches that nothing else would end.
		config.Context, config.Limits = &s.clock, meter.Limits{Steps: -1}
	}
	if memory := s.opts.Memory; memory < 0 || memory > defaultMemory && !s.program.First.Linear {
		config.Limits.Memory = memory
	}
	return config
}

// start runs the series from its request.
func (s *Search) start(config strategy.Config) {
	s.series.Cursor = strategy.Cursor{Request: s.series.Request, Stepping: strategy.LikeDotNet}
	s.series.Reset(s.program, &config)
	s.running = true
}

func (s *Search) stop() {
	if s.running {
		s.series.Release()
		s.running = false
	}
}

// end closes s, and returns no match, with err as regexp2 words it.
func (s *Search) end(err error) (*Search, error) {
	if err != nil {
		err = s.searchError(err)
	}
	s.close()
	return nil, err
}

// close ends the use of s.
func (s *Search) close() {
	s.stop()
	s.compiled, s.input, s.shared, s.subject = nil, Input{}, nil, subject{}
	s.series.Text, s.spans, s.place = "", nil, nil
	s.window.release()
	if cap(s.history) > keptBytes/8 {
		s.history = nil
	}
	searches.Put(s)
}

// shortText is the longest text that is cheap to convert again for each match.
const shortText = 256

// invested reports whether s has learned anything of its subject that is worth keeping.
func (s *Search) invested() bool {
	return s.running && s.series.Invested() || s.counted > shortText
}

func (c *compiled) backwards() bool { return c.opts.Flags&RightToLeft != 0 }

// flip converts between an offset in the subject and one of a request.
func (s *Search) flip(offset int) int {
	if s.backwards() {
		return len(s.text) - offset
	}
	return offset
}

// Last returns the last capture, in runes, of the group with a number in the latest match, if it has any.
func (s *Search) Last(number int) (index, length int, isSet bool) {
	slot := s.Slot(number)
	if slot < 0 || s.spans[2*slot] < 0 {
		return 0, 0, false
	}
	index, length = s.inRunes(s.spans[2*slot], s.spans[2*slot+1])
	return index, length, true
}
