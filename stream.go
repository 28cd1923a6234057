package regex

import (
	"cmp"
	"context"
	"io"
	"iter"

	"github.com/regex/regex/internal/client/stream"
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
		opts := *opts.orDefault()
		s, st, err := re.openStream(ctx, r, &opts)
		if err != nil {
			yield(nil, err)
			return
		}
		for kept := (excerpt{}); ; {
			found, err := st.Next()
			if !found {
				opts.Reuse.clear("")
				if err != nil {
					yield(nil, public(err))
				}
				break
			}
			window, base := st.Text()
			m, err := re.record(opts.Reuse, &s.Series, window, false)
			if err == nil {
				m.base, m.stream = base, true
			}
			if err == nil && opts.Reuse == nil {
				err = m.detach(&kept, &s.Watch)
			}
			if err != nil {
				yield(nil, err)
				break
			}
			if !yield(m, nil) {
				break
			}
		}
		s.release()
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
	t := re.parseTemplate(opts.templateKey(template), readLikeDialect)
	if err := cmp.Or(t.check(re), t.wrap(t.parsed.Fault()), t.checkInside()); err != nil {
		return 0, err
	}
	s, st, err := re.openStream(ctx, r, &opts.ExecOptions)
	if err != nil {
		return 0, err
	}
	s.Flags |= t.flags
	rep := opts.replacer()
	// \K in a lookbehind can start a match before its attempt.
	err = st.Substitute(w, &rep, t.expand, re.MaxLookbehind() > 0 && re.details().keeps)
	s.release()
	return rep.Count, public(err)
}

func (re *Regexp) openStream(ctx context.Context, r io.Reader, opts *ExecOptions) (*searcher, *stream.Stream, error) {
	if err := opts.check(false); err != nil {
		return nil, nil, err
	}
	s := re.beginWith(ctx, "", opts, 0)
	st, err := stream.Open(&s.Series, r, re.streamOptions(ctx, opts))
	if err != nil {
		s.release()
	}
	return s, st, public(err)
}

func (re *Regexp) streamOptions(ctx context.Context, opts *ExecOptions) stream.Options {
	return stream.Options{
		Pattern:     re.pattern(),
		Barriers:    &re.details().barriers,
		Config:      re.configure(ctx, opts),
		StartBefore: opts.StartBefore,
		MaxBuffer:   opts.MaxBuffer,
	}
}
