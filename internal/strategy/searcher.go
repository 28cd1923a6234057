package strategy

import (
	"context"
	"errors"
	"unicode/utf8"

	"github.com/regex/regex/internal/core/meter"
	"github.com/regex/regex/internal/core/search"
	"github.com/regex/regex/internal/engine/backtrack"
	"github.com/regex/regex/internal/program"
)

// ErrKeepOutside reports a match that cannot be returned.
var ErrKeepOutside = errors.New(`regex: \K in a lookaround put the match's start after its end or before the start offset`)

var errPartialFromRight = errors.New("regex: a search from right to left cannot find a partial match: leave Partial out")

// A Config holds what stays the same over a series of searches.
type Config struct {
	Context     context.Context
	Limits      meter.Limits
	InvalidUTF8 search.InvalidUTF8
	Callout     func(*backtrack.Callout) (bool, error)
}

// An Outcome is how a search ended.
type Outcome uint8

// The outcomes.
const (
	NoMatch Outcome = iota
	Matched
	Partial // group 0 runs from the start of the attempt to the end of the subject
)

// A Searcher is the scratch space for a series of searches, with any pattern. It
// is not safe for concurrent use, and must not be copied.
//
// The offsets that it is given count from the side where searches start: for a
// right-to-left pattern, from the end of the subject. Spans are true offsets.
type Searcher struct {
	pattern *Pattern
	learned *learned // nil if the pattern is cold
	text    string
	policy  search.InvalidUTF8
	terms   meter.Terms

	subject search.Subject
	meter   meter.Meter
	driver  driver
	tools   tools
	notes   notes
	result  result
	queue   queue

	series    uint8 // counts them, to choose those that update the ledger
	wholeOnly bool  // a soft partial match need not be noticed
	failed    bool  // a search of this one has ended with an error
}

// notes is what the searches of a series have found out about the subject.
type notes struct {
	stretch  stretch
	lineEnd  struct{ from, at int } // for FirstLine
	searches int                    // in this stretch
	dense    bool                   // the latest found a match near its start
}

// A result is the latest match.
type result struct {
	spans   []int
	attempt int
	pair    [2]int // for spans without groups
}

// Reset starts a series of searches of text. config may be nil.
//
// The searches of a series share what they learn of the subject, so stepping
// over all its matches takes linear time too.
func (s *Searcher) Reset(p *Pattern, text string, config *Config) {
	if s.driver.engines == nil {
		s.driver.engines = s
		s.tools.init(&s.subject, &s.meter)
	}
	s.commit()
	s.pattern, s.learned, s.text = p, p.warm(len(text)), text
	s.terms.Own, s.terms.Linear, s.subject.Traits = p.Limits, p.First.Linear, p.Traits()
	if config == nil {
		config = &defaults
	}
	s.terms.Context, s.terms.Asked, s.tools.machine.Callout = config.Context, config.Limits, config.Callout
	if s.policy = config.InvalidUTF8; !p.First.UTF {
		s.policy = search.ReplaceInvalid
	}
	s.meter.Reset(&s.terms, len(text))
	s.notes.stretch, s.failed = stretch{}, false
	s.queue.clear()
	if s.learned != nil {
		s.learned.ledger.load(&s.driver.ledger)
	} else {
		s.driver.ledger = ledger{route: sifted}
	}
	s.show(text, 0)
}

// Nothing writes to defaults.
var defaults Config

// show makes text, which is at offset base of the subject, what the engines see.
func (s *Searcher) show(text string, base int) {
	s.subject.Text, s.tools.machine.Base = text, base
	s.notes.lineEnd.at, s.notes.searches, s.notes.dense = -1, 0, false
	s.tools.forget()

	p, d := s.pattern, &s.driver
	d.state, d.pinned, d.lacks, d.abandoned, d.ledger.front = choosing, false, 0, 0, 0
	d.pace = pace{allowance: p.allowance()}
	switch {
	case p.Has(program.Callouts) && s.tools.machine.Callout != nil:
		// To change engines an attempt is made again, which would repeat its callouts.
		if d.pinned = true; p.Has(program.MayMemoize) {
			d.enter(memoizing)
		}
	case p.Has(program.AlwaysSimulate):
		d.pinned = true
		d.enter(simulating)
	}
}

// commit hands what the series has learned to the pattern. One that has failed
// leaves no trace. Outside an audit only a sample of the short ones do,
// since goroutines would fight over it.
func (s *Searcher) commit() {
	const long, sample = 4096, 8
	if l, kept := s.learned, &s.driver.ledger; l != nil && !s.failed && s.meter.Err() == nil {
		auditing := l.auditing.Load()
		if s.series++; auditing || s.series%sample == 0 || kept.reviewed || s.meter.Steps() >= long || s.meter.Passed() >= 16*long {
			l.ledger.store(kept)
		}
		if kept.settled && auditing {
			if l.auditing.Store(false); kept.route&sifted != 0 {
				l.sieve.Store(l.plan.Sieve)
			}
		}
	}
	s.learned = nil
}

// Release ends the series. It lets go of the pattern, the subject, the
// configuration, and any memory that an unusually large search took.
func (s *Searcher) Release() {
	s.commit()
	s.pattern, s.text, s.subject.Text, s.subject.Traits = nil, "", "", nil
	s.terms.Context, s.terms.Own, s.result.spans = nil, nil, nil
	s.tools.release()
	s.queue.release()
}

// Spans returns the offsets of the latest match and of its groups, in pairs,
// with -1 for a group that is not set. It has only the first pair if the match is
// partial, and may if the search waived the groups. The next search overwrites it.
func (s *Searcher) Spans() []int { return s.result.spans }

// Mark returns the last mark on the path of the latest match. If the search
// found no whole match, it returns the last that any attempt passed.
func (s *Searcher) Mark() string { return s.tools.machine.Mark }

// Attempt returns where the attempt that made the latest match started. That is
// the start of the match, unless \K moved it.
func (s *Searcher) Attempt() int { return s.result.attempt }

// Steps returns the work done since Reset.
func (s *Searcher) Steps() int64 { return s.meter.Steps() }

// AppendHistory appends the offsets of each capture of a group in the latest
// match, which must have been searched for with the flag History.
func (s *Searcher) AppendHistory(dst []int, group int) []int {
	if group == 0 {
		return append(dst, s.result.spans[:2]...)
	}
	n := len(dst)
	dst = s.tools.machine.AppendHistory(dst, group)
	search.Move(dst[n:], s.tools.machine.Base)
	return dst
}

// Search looks for the first match of an attempt that starts from start to last,
// both included. It carries on a search that began at origin and has not matched
// so far. \G, NotEmptyAtStart and Anchored refer to origin, which may be negative
// if the subject is the later part of a text.
func (s *Searcher) Search(origin, start, last int, flags search.Flags) (Outcome, error) {
	if uint(start) > uint(len(s.text)) {
		return NoMatch, &search.OffsetError{Offset: start, Length: len(s.text)}
	}
	if flags&search.Partial != 0 && s.pattern.First.RightToLeft {
		return NoMatch, errPartialFromRight
	}
	if s.terms.CapsSteps() {
		s.meter.Begin()
	}
	s.subject.Flags, s.tools.machine.Mark = flags|s.pattern.Flags, ""
	last = min(last, len(s.text))

	var outcome Outcome
	switch {
	case !s.meter.Poll():
	case s.policy == search.SkipInvalid:
		outcome = s.searchStretches(origin, start, last)
	case s.pattern.First.UTF && !s.canStartAt(s.flip(start)):
		return NoMatch, &search.OffsetError{Offset: start, Length: len(s.text)}
	case s.policy == search.ReplaceInvalid || s.isValid(start):
		outcome = s.search(origin, start, last)
	}
	if err := s.meter.Err(); err != nil && s.queue.count == 0 {
		s.failed = true
		s.meter.Begin()
		s.tools.forget()
		return NoMatch, err
	}
	return outcome, nil
}

func (s *Searcher) canStartAt(pos int) bool {
	return pos == len(s.text) || utf8.RuneStart(s.text[pos]) || s.pattern.First.SplitsChars ||
		pos == 0 || s.policy == search.ReplaceInvalid && search.IsCharStart(s.text, pos)
}

// flip converts between an offset in the text that the engines see, and its
// distance from the side where searches start.
func (s *Searcher) flip(pos int) int {
	if s.subject.Traits.RightToLeft {
		return len(s.subject.Text) - pos
	}
	return pos
}

// search searches the text that the engines see.
func (s *Searcher) search(origin, start, last int) Outcome {
	p, sub := s.pattern, &s.subject
	sub.Origin, sub.Touched = s.flip(origin), -1
	open := last == len(sub.Text) // more text would bring more attempts
	starts := &p.First.Starts
	if starts.Anchored || sub.Flags&search.Anchored != 0 {
		if start != origin && s.policy != search.SkipInvalid && (sub.Flags&search.Anchored != 0 || p.Has(program.Anchored)) {
			return NoMatch
		}
		last, open = min(last, start), false
	} else if p.Has(program.FirstLine) {
		lineEnd := s.firstLineEnd(max(origin, 0))
		last, open = min(last, lineEnd), open && lineEnd == len(sub.Text)
	}
	partial := sub.IsPartial()
	if starts.Within > 0 && !partial {
		start = s.charStart(max(start, len(sub.Text)-starts.Within))
	}

	if s.notes.searches++; s.notes.dense && s.queue.room == 0 {
		if outcome, known := s.nextDoor(start, last); known {
			return outcome
		}
	}
	s.driver.offer = s.offer(start, last)
	v := s.driver.find(start, last)
	s.notes.dense = v == matched && s.driver.next-start < nearBytes/4
	switch {
	case s.queue.count > 0:
		return Matched
	case v == matched:
		if spans := s.result.spans; !p.Has(program.Steady|program.KeepOutside) && (spans[0] > spans[1] || spans[0] < origin) && !sub.Traits.RightToLeft {
			s.meter.Stop(ErrKeepOutside)
		}
		return Matched
	case !partial || v == stopped:
		s.driver.ledger.bytes += min(max(len(sub.Text)-s.driver.ledger.front, 0), 256) // that no attempt starts in
		return NoMatch
	case v == needsMore:
		return s.partialFrom(s.result.attempt)
	case s.wholeOnly:
	case sub.Flags&search.PartialSoft != 0 && s.notes.searches > 1 && s.tools.remembers:
		// A state that is known to fail may have touched the end when it did.
		s.tools.forget()
		s.notes.searches = 0
		return s.search(origin, start, last)
	case sub.Touched >= 0:
		return s.partialFrom(sub.Touched)
	case sub.Flags&search.MoreFollows != 0 && open && v != committed:
		return s.partialFrom(len(sub.Text))
	}
	return NoMatch
}

// offer returns the engines that can take a search under the present flags.
func (s *Searcher) offer(start, last int) (o offer) {
	const overshoot = 512 // how far past the last attempt a filter may always look
	p, sub := s.pattern, &s.subject
	if p.Has(program.MayMemoize) {
		o |= memoized
	}
	if sub.Flags&search.History == 0 && p.Has(program.MaySimulate) {
		o |= simulated
	}
	if sub.IsPartial() {
		return o
	}
	plain := sub.Flags&(search.Edged|search.Picky) == p.Flags&search.Picky
	if plain && p.Has(program.MayScan) {
		o |= scanned
	}
	if l := s.learned; l != nil && len(sub.Text)-last <= max(last-start, overshoot) && (l.plan.Filter != nil || l.plan.FromEnd && plain) {
		o |= sifted
	}
	if p.Has(program.AlwaysScan) {
		s.driver.ledger.route, s.driver.ledger.cost = sifted|scanned, 0
	}
	return o
}

func (s *Searcher) partialFrom(start int) Outcome {
	s.found(start, len(s.subject.Text))
	return Partial
}

// found makes the result a match without groups.
func (s *Searcher) found(start, end int) {
	r := &s.result
	r.pair, r.attempt = [2]int{start, end}, start
	r.spans = r.pair[:]
}

// firstLineEnd returns where the first newline from pos on starts, or the end.
func (s *Searcher) firstLineEnd(pos int) int {
	if known := &s.notes.lineEnd; pos < known.from || pos > known.at {
		known.from, known.at = pos, s.subject.LineEnd(pos, &s.meter)
	}
	return s.notes.lineEnd.at
}
