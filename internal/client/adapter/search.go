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
	request
	subject
	cursor
	ruler  ruler
	clock  clock
	window window

	spans   []int // of the latest match, in the subject
	from    int   // the origin of the search for it
	history []int
	shared  *Text // of the Records of the matches

	waived  bool // the series does not find the groups
	running bool // the series has begun on the subject
	series  strategy.Series
	room    [64]int // for the spans of a search that try answers, without the series
}

// A request is what a Search was opened for.
type request struct {
	*compiled
	input  Input
	detail Detail
}

// A subject is what the engine sees: a string, or a window on runes.
type subject struct {
	text    string
	program *program.Program
	last    int  // where its last attempt may start
	open    bool // its attempts may need runes beyond it
	final   bool // no attempt comes after last
}

// A cursor is where the series begins on a subject, or has left it. Like the engine's, its
// offsets count from the side where searches start.
type cursor struct {
	origin int // where \G holds; negative if that is before the subject
	pos    int // of the next attempt
	over   bool
}

var searches = sync.Pool{New: func() any { return new(Search) }}

var (
	errStartBeyond = errors.New("startAt must be less than the length of the input string")
	errStartInside = errors.New("startAt must align to the start of a valid rune in the input string")
	errRunesBeyond = errors.New("regexp2: startAt must not exceed the input length")
)

// Open starts a search at an offset in the input's units or, if that is negative,
// at the side where the pattern's searches start. Close it after use.
func (p *Pattern) Open(in Input, start int, detail Detail, timeout time.Duration) (*Search, error) {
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
	return p.compiled.open(in, mark{start, -1}, false, detail, timeout)
}

// open starts a search at a place in the input, whose index is negative if it is not
// known. If skip is set, no attempt is made there.
func (c *compiled) open(in Input, at mark, skip bool, detail Detail, timeout time.Duration) (*Search, error) {
	s := searches.Get().(*Search)
	s.request, s.clock.timeout, s.clock.v1, s.over = request{c, in, detail}, timeout, c.opts.V1, false
	if in.runes != nil {
		if err := s.firstWindow(at.offset, skip); err != nil {
			s.Close()
			return nil, err
		}
		return s, nil
	}
	s.subject, s.ruler = subject{text: in.str, program: c.narrow, last: len(in.str), final: true}, ruler{text: in.str}
	if at.index >= 0 {
		s.ruler.at = at
	}
	s.moveTo(at.offset, skip)
	return s, nil
}

// Close ends the use of s.
func (s *Search) Close() {
	s.stop()
	s.request, s.subject, s.ruler, s.spans, s.shared = request{}, subject{}, ruler{}, nil, nil
	s.window.release()
	if cap(s.history) > keptBytes/8 {
		s.history = nil
	}
	searches.Put(s)
}

func (s *Search) stop() {
	if s.running {
		s.series.Release()
		s.running = false
	}
}

// Find returns a search that has found the first match from start, or nil. A
// Record can be filled from it.
func (p *Pattern) Find(in Input, start int, timeout time.Duration) (*Search, error) {
	return orNil(p.Open(in, start, Deferred, timeout))
}

// orNil returns s at its next match, or else closes it.
func orNil(s *Search, err error) (*Search, error) {
	if err != nil {
		return nil, err
	}
	found, err := s.Next()
	if !found {
		s.Close()
		return nil, err
	}
	return s, nil
}

// Matches reports whether the input has a match.
func (p *Pattern) Matches(in Input, timeout time.Duration) (bool, error) {
	if p.compiled != nil && in.runes == nil {
		r := strategy.Request{Text: in.str, Last: len(in.str), Flags: search.NoSpans}
		if n := strategy.Try(p.compiled.narrow, &r, nil, nil); n != strategy.Unknown {
			return n > 0, nil
		}
	}
	s, err := orNil(p.Open(in, -1, Existence, timeout))
	if s != nil {
		s.Close()
	}
	return s != nil, err
}

// FindNext is Find for the match after one at the given place, which need not be
// p's. Park the search after use.
func (p *Pattern) FindNext(after *Place, timeout time.Duration) (*Search, error) {
	if p.compiled == nil {
		return nil, errNotCompiled
	}
	t := after.text
	if s := t.parked.Swap(nil); s != nil {
		if start, end := s.units(); s.compiled == p.compiled && s.clock.timeout == timeout && start == after.start.offset && end == after.end.offset {
			return orNil(s, nil)
		}
		s.Close()
	}
	at := after.end
	if p.RightToLeft() {
		at = after.start
	}
	s, err := p.compiled.open(t.Input, at, after.start == after.end, Deferred, timeout)
	if err == nil {
		s.shared = t
	}
	return orNil(s, err)
}

// Park leaves s with t, for FindNext to go on with, if it has learned anything of
// the input. That is what makes stepping over all matches linear.
func (s *Search) Park(t *Text) {
	if s.invested() || len(s.input.runes) > shortText {
		t.parked.Store(s)
	} else {
		s.Close()
	}
}

// shortText is the longest text that is cheap to convert again for each match.
const shortText = 256

func (s *Search) invested() bool {
	return s.running && s.series.Invested() || s.ruler.counted > shortText
}

// Next finds the next match.
func (s *Search) Next() (bool, error) {
	s.clock.restart()
	if s.running && !s.over {
		near, far := s.sides()
		s.from = far
		if s.detail == Deferred && s.waived && s.wantsGroups() {
			s.stop()
			s.moveTo(s.flip(far), near == far)
		}
	}
	for !s.over {
		if s.pos > s.last {
			if s.final {
				break
			}
			if err := s.nextWindow(); err != nil {
				s.over = true
				return false, err
			}
		}
		switch outcome, err := s.search(); {
		case err != nil:
			s.over = true
			return false, s.searchError(err)
		case outcome == strategy.Matched:
			s.over = s.detail == Existence
			return true, nil
		case outcome == strategy.Partial:
			s.origin, s.pos, s.last = s.series.Origin, max(s.pos, s.series.First), -1
		case s.final || s.open || s.program.First.Starts.Anchored && s.series.First <= s.last:
			s.over = true
		default:
			s.origin = s.series.Origin
			s.moveOn(s.last)
			s.pos = max(s.pos, s.series.First)
		}
	}
	return false, nil
}

// search looks for the next match in the subject.
func (s *Search) search() (strategy.Outcome, error) {
	if !s.running {
		s.ask()
		if outcome, ok := s.try(); ok {
			return outcome, nil
		}
		s.begin()
	}
	var outcome strategy.Outcome
	var err error
	if s.detail == Existence && !s.open {
		outcome, err = s.series.Search()
	} else {
		outcome, err = s.series.Next()
	}
	s.spans = s.series.Spans()
	return outcome, err
}

var detailFlags = [...]search.Flags{Existence: search.NoSpans, Bounds: search.NoGroups, LastCaptures: 0, Deferred: 0}

// defaultMemory is the engine's limit, for the patterns that have one.
const defaultMemory = 256 << 20

// ask makes the series' request that of a search from the cursor.
func (s *Search) ask() {
	flags := detailFlags[s.detail]
	if s.waived = s.detail == Deferred && s.Groups.Len() > 1 && !s.wantsGroups(); s.waived {
		flags = search.NoGroups
	}
	if s.detail == Deferred && s.keepsHistory && s.open && len(s.text) <= shortText {
		flags = search.History // such a window takes the VM anyway, and holds few captures
	}
	if s.open {
		flags = flags&^search.NoSpans | search.MoreFollows
	}
	s.series.Request = strategy.Request{Text: s.text, Origin: s.origin, First: s.pos, Last: s.last, Flags: flags}
	s.from = s.origin
}

// try answers the request if it is a short one, as most of a lexer's are. That takes
// less time than to begin a series.
func (s *Search) try() (strategy.Outcome, bool) {
	request := s.series.Request
	if s.open || s.backwards() {
		return 0, false
	}
	switch strategy.Try(s.program, &request, nil, s.room[:]) {
	case strategy.Unknown:
		return 0, false
	case 0:
		return strategy.NoMatch, true
	}
	if s.detail != Existence {
		s.spans = s.room[:strategy.Width(s.program, request.Flags)]
		s.moveTo(s.spans[1], s.spans[0] == s.spans[1])
	}
	return strategy.Matched, true
}

// begin starts the series with its request.
func (s *Search) begin() {
	var config strategy.Config
	if s.clock.timeout != Forever {
		// The limit on steps is for searches that nothing else would end.
		config.Context, config.Limits = &s.clock, meter.Limits{Steps: -1}
	}
	if memory := s.opts.Memory; memory < 0 || memory > defaultMemory && !s.program.First.Linear {
		config.Limits.Memory = memory
	}
	s.series.Cursor = strategy.Cursor{Request: s.series.Request, Stepping: strategy.LikeDotNet}
	s.series.Reset(s.program, &config)
	s.running = true
}

func (s *Search) backwards() bool { return s.opts.Flags&RightToLeft != 0 }

// flip converts between an offset in the subject and one of the cursor.
func (s *Search) flip(offset int) int {
	if s.backwards() {
		return len(s.text) - offset
	}
	return offset
}

// moveTo starts the next search at an offset in the subject, with its first attempt
// there or, if skip is set, one character on.
func (s *Search) moveTo(offset int, skip bool) {
	s.origin = s.flip(offset)
	s.pos = s.origin
	if skip {
		s.moveOn(s.origin)
	}
}

// moveOn puts the next attempt one character after pos, which may be the end.
func (s *Search) moveOn(pos int) {
	var size int
	if s.backwards() {
		_, size = utf8.DecodeLastRuneInString(s.text[:s.flip(pos)])
	} else {
		_, size = utf8.DecodeRuneInString(s.text[pos:])
	}
	s.pos = pos + max(size, 1)
}
