package regex

import (
	"context"
	"fmt"
	"iter"

	"github.com/regex/regex/internal/core/search"
	"github.com/regex/regex/internal/core/view"
	"github.com/regex/regex/internal/strategy"
	"github.com/regex/regex/vm"
)

// ExecOptions are the options of one call. A nil *ExecOptions is the same as the
// zero value.
type ExecOptions struct {
	// Start is the offset at which the search starts, and where \G matches.
	// Unlike slicing the subject, it lets ^, \b and lookbehind see the text
	// before it. An offset outside the subject or inside a character is an
	// *OffsetError. With the flag RightToLeft, Start and StartBefore count back
	// from the end of the subject.
	Start int

	// StartBefore, if it is not zero, ends the search at that offset: a match
	// must start before it, and may end anywhere.
	StartBefore int

	Anchored        bool // the match starts at Start, or at the end of the previous one
	EndAnchored     bool // the match ends at the end of the subject
	NotBOL          bool // the start of the subject is not the start of a line, for ^
	NotEOL          bool // the end of the subject is not the end of a line, for $
	NotEmpty        bool // an empty match is no match
	NotEmptyAtStart bool // an empty match at Start, or at the end of the previous one, is no match

	// These switch an anchor off, as a tokenizer has to when the subject is one line of a
	// document. ^ and $ are not affected.
	NotSubjectStart bool // \A matches nowhere
	NotSubjectEnd   bool // \z and \Z match nowhere
	NotSearchStart  bool // \G matches nowhere

	// History keeps every capture of each group, for [Match.History], and not
	// only the last. A lookaround or atomic group with a repeated capture inside
	// can then take quadratic time, whatever [Regexp.LinearTime] says.
	History bool

	// Partial asks for a match that the end of the subject cut short. Only
	// Exec and Matches take it, and not with the flag RightToLeft.
	Partial Partial

	// Limits override those of the Regexp, where they are not zero. They apply
	// to each search for one match.
	Limits Limits

	// Callout is called at each (?Cn) or (?C"text") that the search reaches. It
	// returns true to go on, false to backtrack as if the pattern had failed
	// there, or an error, which ends the search and is returned as it is. If it
	// is nil, callouts are ignored.
	Callout func(*Callout) (bool, error)

	// Reuse, if it is not nil, is overwritten and returned in place of each new
	// Match, so that nothing is allocated. After a search that fails it has no
	// group set, and its Mark is the last one that the search passed. Calls that
	// share a Match must not run concurrently.
	Reuse *Match

	// MaxBuffer is the most bytes of a stream that MatchesReader, of a Regexp or
	// a Set, and SubstituteReader hold while a match is undecided. Beyond it they
	// fail with ErrBufferLimit. Zero selects 64 MiB, and a negative value removes
	// the limit.
	MaxBuffer int
}

// Partial is a kind of partial matching. A match is partial if the search
// reached the end of the subject where more text could have made it succeed, or
// have changed its result. The zero Partial asks for whole matches alone.
type Partial uint8

// The kinds of partial matching.
const (
	// PartialSoft reports a partial match only if there is no whole one. It
	// suits checking input as it is typed.
	PartialSoft Partial = iota + 1
	// PartialHard reports a partial match as soon as it finds one, even if a
	// whole match exists. It suits a subject that is known to go on.
	PartialHard
)

// A Callout describes a callout that a search has reached. It is valid only
// during the call of [ExecOptions.Callout]. Its fields are:
//
//	Number int    // of (?Cn); 0 for a string callout
//	Text   string // of (?C"text")
//	Offset int    // in the pattern, just after the callout
//	Start  int    // where this attempt started in the subject
//	Pos    int    // how far it has come
//	Spans  []int  // a pair of offsets for each group so far, -1 if unset
//	Mark   string // the latest mark on this path
type Callout = vm.Callout

// noOptions stands in for nil options. Nothing writes to it.
var noOptions ExecOptions

func (o *ExecOptions) orDefault() *ExecOptions {
	if o == nil {
		return &noOptions
	}
	return o
}

// check rejects the options that are wrong whatever the subject.
func (o *ExecOptions) check(partialAllowed bool) error {
	switch {
	case o.StartBefore < 0:
		return fmt.Errorf("regex: ExecOptions.StartBefore is %d: use 0 for no limit", o.StartBefore)
	case o.Partial > PartialHard:
		return fmt.Errorf("regex: ExecOptions.Partial is %d: use PartialSoft or PartialHard", o.Partial)
	case o.Partial != 0 && !partialAllowed:
		return errPartial
	}
	return nil
}

// request sets r to the search of subject that the options ask for, with some more flags.
func (o *ExecOptions) request(r *strategy.Request, subject string, flags search.Flags) {
	r.Text, r.Origin, r.First, r.Last, r.Flags = subject, o.Start, o.Start, o.lastStart(len(subject)), flags|search.Marks
	if o.hasFlags() {
		r.Flags |= o.flags()
	}
}

// hasFlags reports whether flags would return any. It takes a quarter of the time, which shows in
// a short search.
func (o *ExecOptions) hasFlags() bool {
	return o.Anchored || o.EndAnchored || o.NotBOL || o.NotEOL || o.NotEmpty || o.NotEmptyAtStart ||
		o.NotSubjectStart || o.NotSubjectEnd || o.NotSearchStart || o.History || o.Partial != 0
}

func (o *ExecOptions) flags() search.Flags {
	return flagIf(o.Anchored, search.Anchored) |
		flagIf(o.EndAnchored, search.EndAnchored) |
		flagIf(o.NotBOL, search.NotBOL) |
		flagIf(o.NotEOL, search.NotEOL) |
		flagIf(o.NotEmpty, search.NotEmpty) |
		flagIf(o.NotEmptyAtStart, search.NotEmptyAtStart) |
		flagIf(o.NotSubjectStart, search.NotSubjectStart) |
		flagIf(o.NotSubjectEnd, search.NotSubjectEnd) |
		flagIf(o.NotSearchStart, search.NotSearchStart) |
		flagIf(o.History, search.History) |
		flagIf(o.Partial == PartialSoft, search.PartialSoft) |
		flagIf(o.Partial == PartialHard, search.PartialHard)
}

func flagIf[F Flags | search.Flags](on bool, flag F) F {
	if on {
		return flag
	}
	return 0
}

// lastStart returns the last offset at which a match may start, in a subject of
// the given length.
func (o *ExecOptions) lastStart(length int) int {
	if o.StartBefore == 0 {
		return length
	}
	return min(o.StartBefore-1, length)
}

// Exec returns the leftmost match in subject, or nil and nil if there is none.
// A search that gives up is an error: a [*LimitError], the context's error, or
// another that this package declares. opts may be nil.
func (re *Regexp) Exec(ctx context.Context, subject []byte, opts *ExecOptions) (*Match, error) {
	return re.exec(ctx, view.String(subject), subject, opts.orDefault())
}

// ExecString is [Regexp.Exec] for a string.
func (re *Regexp) ExecString(ctx context.Context, subject string, opts *ExecOptions) (*Match, error) {
	return re.exec(ctx, subject, nil, opts.orDefault())
}

func (re *Regexp) exec(ctx context.Context, subject string, bytes []byte, opts *ExecOptions) (*Match, error) {
	m, width := opts.Reuse, 2*len(re.subexpNames)
	if opts.StartBefore < 0 || opts.Partial > PartialHard {
		m.clear("")
		return nil, opts.check(true)
	}
	if m == nil || cap(m.spans) < width {
		return re.execToNew(ctx, subject, bytes, opts)
	}
	switch re.try(ctx, subject, opts, 0, m.spans[:width]) {
	case 0:
		m.clear("")
		return nil, nil
	case 1:
		m.spans = m.spans[:width]
		m.refer(re, subject, bytes)
		return m, nil
	}
	return re.execInSeries(ctx, subject, bytes, opts)
}

// execToNew is exec where there is no Match with room for the spans.
func (re *Regexp) execToNew(ctx context.Context, subject string, bytes []byte, opts *ExecOptions) (*Match, error) {
	m, width, room := opts.Reuse, 2*len(re.subexpNames), re.spanRoom()
	switch re.try(ctx, subject, opts, 0, room) {
	case 0:
		m.clear("")
		return nil, nil
	case 1:
		if m == nil {
			m = newMatch(width)
		}
		m.setSpans(room[:width])
		m.refer(re, subject, bytes)
		return m, nil
	}
	return re.execInSeries(ctx, subject, bytes, opts)
}

func (re *Regexp) execInSeries(ctx context.Context, subject string, bytes []byte, opts *ExecOptions) (*Match, error) {
	s := re.beginWith(ctx, subject, opts, 0)
	outcome, err := s.Search()
	var m *Match
	switch {
	case err != nil:
		opts.Reuse.clear("")
	case outcome == strategy.NoMatch:
		opts.Reuse.clear(s.Mark())
	default:
		m, err = re.record(opts.Reuse, &s.Series, bytes, outcome == strategy.Partial)
	}
	s.release()
	return m, err
}

// Matches returns an iterator over the successive matches in subject. An error,
// which comes with a nil Match, or a partial match is the last thing that it
// yields. opts may be nil.
//
// Each search starts where the previous match ended. After an empty match it
// first looks for one that is not empty at the same place, as Perl and PCRE2 do,
// so that a* matches "baac" at 0, 1 to 3, 3 and 4. The dialects [Go] and [POSIX]
// step as [Regexp.FindAll] does instead.
func (re *Regexp) Matches(ctx context.Context, subject []byte, opts *ExecOptions) iter.Seq2[*Match, error] {
	return func(yield func(*Match, error) bool) {
		re.matches(ctx, view.String(subject), subject, *opts.orDefault(), yield)
	}
}

// MatchesString is [Regexp.Matches] for a string.
func (re *Regexp) MatchesString(ctx context.Context, subject string, opts *ExecOptions) iter.Seq2[*Match, error] {
	return func(yield func(*Match, error) bool) {
		re.matches(ctx, subject, nil, *opts.orDefault(), yield)
	}
}

func (re *Regexp) matches(ctx context.Context, subject string, bytes []byte, opts ExecOptions, yield func(*Match, error) bool) {
	if err := opts.check(true); err != nil {
		yield(nil, err)
		return
	}
	s := re.beginWith(ctx, subject, &opts, 0)
	for more := true; more; {
		switch outcome, err := s.Series.Next(); {
		case err != nil:
			opts.Reuse.clear("")
			yield(nil, public(err))
			more = false
		case outcome == strategy.NoMatch:
			opts.Reuse.clear(s.Mark())
			more = false
		default:
			partial := outcome == strategy.Partial
			m, err := re.record(opts.Reuse, &s.Series, bytes, partial)
			more = yield(m, err) && !partial && err == nil && re.yieldBatch(s, opts.Reuse, bytes, yield)
		}
	}
	s.release()
}

// yieldBatch yields the matches that the latest search has found beyond its first, which have no mark
// and no history. It reports whether to go on.
func (re *Regexp) yieldBatch(s *searcher, reuse *Match, bytes []byte, yield func(*Match, error) bool) bool {
	text, width, ctx := s.Text, len(s.Spans()), s.Context()
	for batch := s.Batch()[width:]; len(batch) >= width; batch = batch[width:] {
		if ctx != nil && ctx.Err() != nil {
			reuse.clear("")
			yield(nil, ctx.Err())
			return false
		}
		m := reuse
		if m == nil {
			m = newMatch(width)
		}
		m.setSpans(batch[:width])
		m.refer(re, text, bytes)
		if !yield(m, nil) {
			return false
		}
	}
	return true
}
