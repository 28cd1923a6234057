package regex

// This file moves a stream's window: what to drop, how much to read, and what
// the searcher may see of it.

import (
	"errors"
	"io"
	"math"
	"strings"
	"unicode/utf8"

	"github.com/regex/regex/internal/view"
	"github.com/regex/regex/vm"
)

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
	st.s.decided = 0
	if st.abandoned {
		st.findStretch()
	} else if st.s.flags&vm.MoreFollows != 0 && !st.skipsInvalid() {
		st.s.decided = st.re.details().barriers.decided(subject, st.s.pos)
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

func (st *stream) skipsInvalid() bool { return st.re.invalidUTF8 == SkipInvalid }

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
