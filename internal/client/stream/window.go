package stream

// This file moves a stream's window: what to drop, how much to read, and what
// the series may see of it.

import (
	"errors"
	"io"
	"math"
	"strings"
	"unicode/utf8"

	"github.com/regex/regex/internal/core/bytecode"
	"github.com/regex/regex/internal/core/meter"
	"github.com/regex/regex/internal/core/search"
	"github.com/regex/regex/internal/core/view"
	"github.com/regex/regex/parse"
)

const (
	defaultMaxBuffer = 64 << 20

	// An undecided attempt is run again from its start once there is more text.
	// That costs a credit for each byte, and only reading earns them, so the
	// total stays linear. The credit that a stream starts with, and can save up
	// to, lets every read of a short input be searched at once.
	savedCredit   = 1 << 20
	creditPerRead = 60
	creditPerByte = 4
)

var errTooLong = errors.New("regex: the stream is too long for its offsets to fit an int")

// unneeded returns how many bytes at the start of the subject no attempt from pos
// on can inspect. Two characters stay beyond the pattern's reach: then no attempt
// takes the start of the window for that of the text, or half a CRLF for a line
// end.
func (st *Stream) unneeded(pos int) int {
	text, reach := st.subject, int(st.opts.Pattern.Traits().Reach)
	n := min(pos, len(text))
	if reach > n/utf8.UTFMax-2 {
		return 0
	}
	n -= (reach + 2) * utf8.UTFMax
	if !st.opts.Pattern.Traits().UTF {
		return n
	}
	for i := 1; i < utf8.UTFMax && n > 0 && !utf8.RuneStart(text[n]); i++ {
		n--
	}
	// \X pairs regional indicators from the start of their run, so an even
	// number of them must go.
	odd := false
	for before := text[:n]; endsInRegionalIndicator(before); before = before[:len(before)-utf8.UTFMax] {
		odd = !odd
	}
	if odd {
		n -= utf8.UTFMax
	}
	return n
}

func endsInRegionalIndicator(s string) bool {
	c, _ := utf8.DecodeLastRuneInString(s)
	return search.IsRegionalIndicator(c)
}

// drop moves the start of the window on by n bytes of the subject.
func (st *Stream) drop(n int) {
	st.bytes = st.bytes[n:]
	st.base += n
	s := st.s
	// A search that starts at continuation bytes begins after them, however many.
	for st.skipsInvalid() && 0 <= s.Origin && s.Origin < n && !utf8.RuneStart(st.subject[s.Origin]) && !utf8.RuneStart(st.subject[s.Origin+1]) {
		s.Origin++
	}
	st.subject = st.subject[n:]
	s.Drop(n)
}

// pending returns how much of the window the next search may have to read.
func (st *Stream) pending() int {
	if st.opts.Pattern.Traits().Reach == bytecode.AnyReach {
		return len(st.bytes)
	}
	return max(len(st.bytes)-st.s.First, 0)
}

// lastStart returns the last offset at which a match may start, in a subject of
// the given length.
func (st *Stream) lastStart(length int) int {
	if st.opts.StartBefore == 0 {
		return length
	}
	return min(st.opts.StartBefore-1-st.base, length)
}

// refill reads until another search is due, and makes the window its subject.
func (st *Stream) refill() error {
	s := st.s
	for {
		pending := st.pending()
		if st.err == nil {
			if pending >= st.opts.MaxBuffer {
				return &meter.LimitError{Err: ErrBufferLimit, Limit: int64(st.opts.MaxBuffer)}
			}
			n := st.read(st.opts.MaxBuffer - pending)
			pending = st.pending()
			st.credit = min(st.credit+creditPerRead+creditPerByte*int64(n), max(savedCredit, int64(pending)))
		}
		if len(st.bytes) > math.MaxInt-st.base {
			return errTooLong
		}

		whole := view.String(st.bytes)
		if st.err == io.EOF {
			s.Flags &^= search.MoreFollows
			st.show(whole)
			return nil
		}
		if st.credit >= int64(pending) || st.err != nil || pending >= st.opts.MaxBuffer {
			st.credit = max(st.credit-int64(pending), 0)
			switch text := st.settled(whole); {
			case len(text) <= len(st.subject):
			case !st.primed && st.lastCharStart(text) < s.First:
				st.subject = text // all before the start, for the caller to pass on
				return nil
			default:
				st.show(text)
				return nil
			}
		}
		if st.err != nil {
			return st.err
		}
	}
}

// show makes text, which starts the window, the subject of the series.
func (st *Stream) show(text string) {
	st.primed, st.subject = true, text
	st.s.Text, st.s.Last = text, st.lastStart(len(text))
	st.s.Reset(st.opts.Pattern, &st.opts.Config)
	st.s.Decided = 0
	if st.abandoned {
		st.findStretch()
	} else if st.s.Flags&search.MoreFollows != 0 && !st.skipsInvalid() {
		st.s.Decided = st.opts.Barriers.decided(text, st.s.First)
	}
}

// abandonStretch reports whether a search that has failed for good, being
// anchored or committed, starts afresh after the next invalid byte, as it does
// under SkipInvalid. If so, no attempt is made until that byte has been read.
func (st *Stream) abandonStretch() bool {
	s := st.s
	st.abandoned = st.skipsInvalid() && s.Flags&search.MoreFollows != 0 &&
		st.lastStart(len(st.subject)) == len(st.subject)
	if st.abandoned {
		s.First, s.AfterEmpty = len(st.subject), false
	}
	return st.abandoned
}

// findStretch moves the series past the next invalid sequence or, if the
// subject has none, to its end with no attempt to make.
func (st *Stream) findStretch() {
	s := st.s
	s.First += search.ValidPrefix(st.subject[s.First:])
	if s.First < len(st.subject) {
		for s.First++; s.First < len(st.subject) && !utf8.RuneStart(st.subject[s.First]); {
			s.First++
		}
		st.abandoned = s.First == len(st.subject) && s.Flags&search.MoreFollows == 0
	}
	if st.abandoned {
		s.Last = -1
	}
}

// settled returns text without a tail whose meaning depends on what follows: a
// CR that may start a CRLF, part of a character, or under SkipInvalid an invalid
// sequence, since a stretch starts after one only if the text goes on.
func (st *Stream) settled(text string) string {
	if st.opts.Pattern.Traits().UTF {
		last := st.lastCharStart(text)
		if tail := text[last:]; !utf8.FullRuneInString(tail) || st.skipsInvalid() && !utf8.ValidString(tail) {
			text = text[:last]
		}
	}
	newline := st.opts.Pattern.Traits().Newline
	if (newline == parse.NewlineCRLF || newline == parse.NewlineAnyCRLF || newline == parse.NewlineAny) && len(text) > 0 && (len(text) == len(st.bytes) || st.bytes[len(text)] == '\n') {
		return strings.TrimSuffix(text, "\r")
	}
	return text
}

// lastCharStart returns the offset of the last byte of text that a search could
// start at, or 0. SkipInvalid passes over any number of continuation bytes.
func (st *Stream) lastCharStart(text string) int {
	last := max(len(text)-1, 0)
	for st.opts.Pattern.Traits().UTF && last > 0 && !utf8.RuneStart(text[last]) && (st.skipsInvalid() || len(text)-last < utf8.UTFMax) {
		last--
	}
	return last
}

func (st *Stream) skipsInvalid() bool { return st.opts.Config.InvalidUTF8 == search.SkipInvalid }
