package regex

import (
	"cmp"
	"context"
	"io"
	"iter"
	"math"

	"github.com/regex/regex/vm"
)

// MatchesReader returns an iterator over the matches in the text that r returns.
// They are those that [Regexp.Matches] finds in the whole text, however the
// reads are cut, with offsets from the start of the stream. The iterator reads
// from r, possibly beyond the last match that it yields, and so can be used once.
//
// It holds only the text of the undecided attempt, up to
// [ExecOptions.MaxBuffer], and what lookbehind needs before that. A match is
// yielded as soon as no further text could change it, except that an attempt
// that stays undecided over many short reads is run again less and less often,
// to keep the time linear. Each such run repeats its callouts.
//
// A read error is yielded after the matches that were decided before it, and
// so, possibly, is a [*UTF8Error]. The context is checked between reads and does
// not interrupt one. Each Match has a copy of its text, except that
// [ExecOptions.Reuse] is valid only until the iteration goes on.
func (re *Regexp) MatchesReader(ctx context.Context, r io.Reader, opts *ExecOptions) iter.Seq2[*Match, error] {
	return func(yield func(*Match, error) bool) {
		st, err := re.openStream(ctx, r, opts.orDefault())
		if err != nil {
			yield(nil, err)
			return
		}
		for {
			found, err := st.next()
			if !found {
				st.opts.Reuse.clear("")
				if err != nil {
					yield(nil, err)
				}
				break
			}
			m := re.record(st.opts.Reuse, st.s, st.window, false)
			m.base, m.stream = st.base, true
			if st.opts.Reuse == nil {
				m.detach()
			}
			if !yield(m, nil) {
				break
			}
		}
		re.finish(st.s)
	}
}

// SubstituteReader writes to w what [Regexp.Substitute] returns for the whole
// text of r, and returns the number of replacements. It reads as
// [Regexp.MatchesReader] does, and before each read it writes all that is
// decided. After an error, w has received the start of the result.
//
// Since output cannot be taken back, the template must pass
// [Regexp.CheckTemplate]. It cannot refer to the text outside the match, as $`
// does. opts may be nil.
func (re *Regexp) SubstituteReader(ctx context.Context, w io.Writer, r io.Reader, template string, opts *SubstituteOptions) (int, error) {
	opts = opts.orDefault()
	if err := opts.check(); err != nil {
		return 0, err
	}
	t := re.parseTemplate(opts.templateKey(template))
	if err := cmp.Or(t.checkEncoding(re), t.wrap(t.parsed.Fault()), t.checkInside()); err != nil {
		return 0, err
	}
	st, err := re.openStream(ctx, r, &opts.ExecOptions)
	if err != nil {
		return 0, err
	}
	st.s.flags |= t.flags
	rep := opts.replacer()
	err = st.substitute(w, &rep, t)
	re.finish(st.s)
	return rep.count, err
}

// A stream feeds a searcher from a reader. The searcher's subject is a window on
// the stream, and its offsets are relative to that.
type stream struct {
	re     *Regexp
	s      *searcher
	opts   ExecOptions
	config vm.Config
	moved  Callout // the argument of the user's callout

	// anyMatch says that the caller asks only whether there is a match, and that
	// more text cannot undo one.
	anyMatch bool

	r   io.Reader
	err error // what r last returned

	buffer    []byte
	window    []byte // the part of buffer that is still needed: the subject and any held-back tail
	base      int    // the offset in the stream of window[0]
	credit    int64
	primed    bool // the subject reaches opts.Start, so that searching can begin
	abandoned bool // see abandonStretch
}

func (re *Regexp) openStream(ctx context.Context, r io.Reader, opts *ExecOptions) (*stream, error) {
	if err := opts.check(false); err != nil {
		return nil, err
	}
	if opts.Start < 0 {
		return nil, &OffsetError{Offset: opts.Start}
	}
	st := &stream{re: re, opts: *opts, config: re.configure(ctx, opts), r: r, credit: savedCredit}
	if st.opts.MaxBuffer = cmp.Or(opts.MaxBuffer, defaultMaxBuffer); st.opts.MaxBuffer < 0 {
		st.opts.MaxBuffer = math.MaxInt
	}
	if opts.Callout != nil {
		st.config.Callout = st.callout
	}
	st.s = re.beginWith(ctx, "", opts, vm.MoreFollows)
	return st, nil
}

// callout calls the user's function with offsets in the stream.
func (st *stream) callout(c *Callout) (bool, error) {
	spans := st.appendMoved(st.moved.Spans[:0], c.Spans)
	st.moved = *c
	st.moved.Start += st.base
	st.moved.Pos += st.base
	st.moved.Spans = spans
	return st.opts.Callout(&st.moved)
}

// appendMoved appends spans to dst as offsets in the stream.
func (st *stream) appendMoved(dst, spans []int) []int {
	for _, offset := range spans {
		if offset >= 0 {
			offset += st.base
		}
		dst = append(dst, offset)
	}
	return dst
}

// moveError gives a search's error its offset in the stream.
func (st *stream) moveError(err error) error {
	switch e := err.(type) {
	case *UTF8Error:
		return &UTF8Error{Offset: st.base + e.Offset}
	case *OffsetError:
		return &OffsetError{Offset: st.base + e.Offset, Length: st.base + e.Length}
	}
	return err
}

// next finds the next match, reading as much as that takes.
func (st *stream) next() (found bool, err error) {
	for {
		if st.primed {
			outcome, err := st.s.next()
			if err != nil || outcome == vm.Matched || outcome == vm.NoMatch && !st.abandonStretch() {
				return outcome == vm.Matched, st.moveError(err)
			}
			if s := st.s; st.anyMatch && outcome == vm.Partial {
				outcome, err = s.machine.Resume(s.origin, s.pos, s.last, s.flags&^vm.MoreFollows)
				if err != nil || outcome == vm.Matched {
					return err == nil, st.moveError(err)
				}
			}
		}
		st.drop(st.unneeded())
		if err := st.refill(); err != nil {
			return false, err
		}
	}
}

// substitute writes the whole result to w.
func (st *stream) substitute(w io.Writer, rep *replacer, t *parsedTemplate) error {
	flush := func() (err error) {
		if len(rep.output) > 0 {
			_, err = w.Write(rep.output)
			rep.output = rep.output[:0]
		}
		return err
	}
	// \K in a lookbehind can start a match before its attempt.
	reachesBack := st.re.lookbehind > 0 && st.re.details().keeps
	for {
		if st.primed {
			hungry, err := rep.run(st.s, t.expand)
			if err != nil {
				return cmp.Or(flush(), st.moveError(err))
			}
			if !hungry && (rep.full() || !st.abandonStretch()) {
				break
			}
		}
		n := st.unneeded()
		if reachesBack {
			rep.copyTo(st.s, n)
		} else {
			rep.copyTo(st.s, min(st.s.pos, len(st.s.subject)))
		}
		rep.copied -= n
		st.drop(n)
		if err := flush(); err != nil {
			return err
		}
		if err := st.refill(); err != nil {
			return err
		}
	}

	// No match is left, and the rest of the stream passes through.
	for !rep.replacementOnly {
		rep.output = append(rep.output, st.window[rep.copied:]...)
		if err := flush(); err != nil || st.err == io.EOF {
			return err
		}
		if st.err != nil {
			return st.err
		}
		rep.copied, st.window = 0, st.buffer[:0]
		st.read(math.MaxInt)
	}
	return flush()
}
