package regex

import (
	"cmp"
	"context"
	"errors"
	"io"
	"iter"
	"math"
	"strings"
	"unicode/utf8"

	"github.com/regex/regex/internal/view"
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

const (
	defaultMaxBuffer = 64 << 20
	firstBuffer      = 512
	steadyBuffer     = 64 << 10 // the buffer grows to this size even if it need not, for the sake of long reads
	maxEmptyReads    = 100

	// An undecided attempt is run again from its start once there is more text.
	// That costs a credit for each byte, and only reading earns them, so the
	// total stays linear. The credit that a stream starts with, and can save up
	// to, lets every read of a short input be searched at once.
	savedCredit   = 1 << 20
	creditPerRead = 60
	creditPerByte = 4
)

var errStreamTooLong = errors.New("regex: the stream is too long for its offsets to fit an int")

// A stream feeds a searcher from a reader. The searcher's subject is a window on
// the stream, and its offsets are relative to that.
type stream struct {
	re     *Regexp
	s      *searcher
	opts   ExecOptions
	config vm.Config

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
	moved := *c
	moved.Start += st.base
	moved.Pos += st.base
	moved.Spans = st.appendMoved(nil, c.Spans)
	return st.opts.Callout(&moved)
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

// unneeded returns how many bytes at the start of the subject no later attempt
// can inspect. Two characters stay beyond the pattern's reach: then no attempt
// takes the start of the window for that of the text, or half a CRLF for a line
// end.
func (st *stream) unneeded() int {
	subject, reach := st.s.subject, st.re.program.Reach()
	n := min(st.s.pos, len(subject))
	if reach < 0 || reach > n/utf8.UTFMax-2 {
		return 0
	}
	n -= (reach + 2) * utf8.UTFMax
	if !st.re.utf {
		return n
	}
	for i := 1; i < utf8.UTFMax && n > 0 && !utf8.RuneStart(subject[n]); i++ {
		n--
	}
	// \X pairs regional indicators from the start of their run, so an even
	// number of them must go.
	odd := false
	for before := subject[:n]; endsInRegionalIndicator(before); before = before[:len(before)-utf8.UTFMax] {
		odd = !odd
	}
	if odd {
		n -= utf8.UTFMax
	}
	return n
}

func endsInRegionalIndicator(s string) bool {
	c, _ := utf8.DecodeLastRuneInString(s)
	return 0x1F1E6 <= c && c <= 0x1F1FF
}

// drop moves the start of the window on by n bytes of the subject.
func (st *stream) drop(n int) {
	st.window = st.window[n:]
	st.base += n
	s := st.s
	s.subject = s.subject[n:]
	s.pos -= n
	s.origin = max(s.origin-n, -1)
}

// refill reads until another search is due, and makes the window its subject.
func (st *stream) refill() error {
	s := st.s
	for {
		pending := max(len(st.window)-s.pos, 0)
		if st.err == nil {
			if pending >= st.opts.MaxBuffer {
				return &LimitError{Err: ErrBufferLimit, Limit: int64(st.opts.MaxBuffer)}
			}
			n := st.read(st.opts.MaxBuffer - pending)
			pending = max(len(st.window)-s.pos, 0)
			st.credit = min(st.credit+creditPerRead+creditPerByte*int64(n), max(savedCredit, int64(pending)))
		}
		if len(st.window) > math.MaxInt-st.base {
			return errStreamTooLong
		}

		whole := view.String(st.window)
		if st.err == io.EOF {
			s.flags &^= vm.MoreFollows
			st.show(whole)
			return nil
		}
		if st.credit >= int64(pending) || st.err != nil || pending >= st.opts.MaxBuffer {
			st.credit = max(st.credit-int64(pending), 0)
			switch subject := st.settled(whole); {
			case len(subject) <= len(s.subject):
			case !st.primed && st.lastCharStart(subject) < s.pos:
				s.subject = subject // all before Start, for the caller to pass on
				return nil
			default:
				st.show(subject)
				return nil
			}
		}
		if st.err != nil {
			return st.err
		}
	}
}

// show makes subject, which starts the window, the searcher's subject.
func (st *stream) show(subject string) {
	st.primed = true
	st.s.subject = subject
	st.s.last = st.opts.lastStart(st.base, len(subject))
	st.s.machine.Reset(subject, &st.config)
	if st.abandoned {
		st.findStretch()
	}
}

// abandonStretch reports whether a search that has failed for good, being
// anchored or committed, starts afresh after the next invalid byte, as it does
// under SkipInvalid. If so, no attempt is made until that byte has been read.
func (st *stream) abandonStretch() bool {
	s := st.s
	st.abandoned = st.skipsInvalid() && s.flags&vm.MoreFollows != 0 &&
		st.opts.lastStart(st.base, len(s.subject)) == len(s.subject)
	if st.abandoned {
		s.pos, s.afterEmpty = len(s.subject), false
	}
	return st.abandoned
}

// findStretch moves the searcher past the next invalid sequence or, if the
// subject has none, to its end with no attempt to make.
func (st *stream) findStretch() {
	s := st.s
	s.pos += validPrefix(s.subject[s.pos:])
	if s.pos < len(s.subject) {
		for s.pos++; s.pos < len(s.subject) && !utf8.RuneStart(s.subject[s.pos]); {
			s.pos++
		}
		st.abandoned = s.pos == len(s.subject) && s.flags&vm.MoreFollows == 0
	}
	if st.abandoned {
		s.last = -1
	}
}

// validPrefix returns the length of the valid UTF-8 that s starts with.
func validPrefix(s string) int {
	for i, c := range s {
		if c == utf8.RuneError && !strings.HasPrefix(s[i:], string(utf8.RuneError)) {
			return i
		}
	}
	return len(s)
}

// settled returns text without a tail whose meaning depends on what follows: a
// CR that may start a CRLF, part of a character, or under SkipInvalid an invalid
// sequence, since a stretch starts after one only if the text goes on.
func (st *stream) settled(text string) string {
	if st.re.utf {
		last := st.lastCharStart(text)
		if tail := text[last:]; !utf8.FullRuneInString(tail) || st.skipsInvalid() && !utf8.ValidString(tail) {
			text = text[:last]
		}
	}
	if st.re.crlf && len(text) > 0 && (len(text) == len(st.window) || st.window[len(text)] == '\n') {
		return strings.TrimSuffix(text, "\r")
	}
	return text
}

// lastCharStart returns the offset of the last byte of text that a search could
// start at, or 0. SkipInvalid passes over any number of continuation bytes.
func (st *stream) lastCharStart(text string) int {
	last := max(len(text)-1, 0)
	for st.re.utf && last > 0 && !utf8.RuneStart(text[last]) && (st.skipsInvalid() || len(text)-last < utf8.UTFMax) {
		last--
	}
	return last
}

func (st *stream) skipsInvalid() bool { return st.re.utf && st.config.InvalidUTF8 == SkipInvalid }

// read appends at most limit bytes to the window and returns how many. It sets
// st.err if it appends none.
func (st *stream) read(limit int) (n int) {
	if st.config.Context != nil {
		if st.err = st.config.Context.Err(); st.err != nil {
			return 0
		}
	}
	if cap(st.window)-len(st.window) <= len(st.buffer)/8 {
		st.makeRoom()
	}
	room := st.window[len(st.window):cap(st.window)]
	room = room[:min(len(room), limit)]
	for tries := 0; n == 0 && st.err == nil; tries++ {
		if tries == maxEmptyReads {
			st.err = io.ErrNoProgress
			break
		}
		n, st.err = st.r.Read(room)
	}
	st.window = st.window[:len(st.window)+n]
	return n
}

// makeRoom moves the window to the start of a buffer that it fills by half at
// most. The searcher's subject is stale afterwards, but for its length.
func (st *stream) makeRoom() {
	if size := len(st.buffer); size < steadyBuffer || len(st.window) > size/2 {
		st.buffer = make([]byte, max(2*size, firstBuffer))
	}
	st.window = st.buffer[:copy(st.buffer, st.window)]
}
