package stream

// This file tells what one pattern needs of a window, and what its series may see of it.

import (
	"io"
	"strings"
	"unicode/utf8"

	"github.com/regex/regex/internal/core/bytecode"
	"github.com/regex/regex/internal/core/search"
	"github.com/regex/regex/internal/core/view"
	"github.com/regex/regex/internal/strategy"
	"github.com/regex/regex/parse"
)

func (st *Stream) unneeded(pos int) int {
	traits := st.opts.Pattern.Traits()
	if traits.Reach == bytecode.AnyReach {
		return st.Unneeded(st.subject, st.Behind(st.opts.Barriers, st.subject, pos), 0, traits.UTF)
	}
	return st.Unneeded(st.subject, pos, int(traits.Reach), traits.UTF)
}

// Unneeded returns how many bytes at the start of text no attempt from pos
// on can inspect. Two characters stay beyond the pattern's reach: then no attempt
// takes the start of the window for that of the text, or half a CRLF for a line
// end.
func (w *Window) Unneeded(text string, pos, reach int, utf bool) int {
	n := min(pos, len(text))
	if reach > n/utf8.UTFMax-2 {
		return 0
	}
	n -= (reach + 2) * utf8.UTFMax
	if !utf {
		return n
	}
	for i := 1; i < utf8.UTFMax && n > 0 && !utf8.RuneStart(text[n]); i++ {
		n--
	}
	// \X pairs regional indicators from the start of their run, so an even
	// number of them must go.
	odd := false
	for before := text[:n]; endsInRegionalIndicator(before); before = before[:len(before)-utf8.UTFMax] {
		if !w.watch.Pass(utf8.UTFMax) {
			return 0
		}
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
	st.Move(&st.s.Cursor, n)
	st.Drop(n)
}

// Move gets the stream and its cursor ready for the window to drop n bytes.
func (st *Stream) Move(c *strategy.Cursor, n int) {
	// A search that starts at continuation bytes begins after them, however many.
	for st.skipsInvalid() && 0 <= c.Origin && c.Origin < n && !utf8.RuneStart(st.bytes[c.Origin]) && !utf8.RuneStart(st.bytes[c.Origin+1]) {
		c.Origin++
	}
	st.subject = st.subject[min(n, len(st.subject)):]
	c.Drop(n)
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
	from := st.s.First
	if st.opts.Pattern.Traits().Reach == bytecode.AnyReach {
		from = 0
	}
	for {
		ended, err := st.Fill(from)
		if err != nil {
			return err
		}
		if ended || len(st.settled(view.String(st.bytes))) > len(st.subject) {
			st.Show(st.s, st.opts.Config)
			return st.watch.Err()
		}
	}
}

// Show starts a series, which has the stream's cursor, on the window. config may differ from the
// stream's in its limits and, if the window is valid UTF-8, in how it treats invalid bytes.
func (st *Stream) Show(s *strategy.Series, config strategy.Config) {
	st.s, st.subject = s, view.String(st.bytes)
	s.Flags &^= search.MoreFollows
	if st.err != io.EOF {
		s.Flags |= search.MoreFollows
		st.subject = st.settled(st.subject)
	}
	// Under SkipInvalid a new byte can unsettle the character before it.
	st.primed = st.err == io.EOF || st.primed && s.First <= len(st.subject) || st.lastCharStart(st.subject) >= s.First
	config.Callout = st.opts.Config.Callout
	s.Text, s.Last, s.Decided = st.subject, st.lastStart(len(st.subject)), 0
	s.Reset(st.opts.Pattern, &config)
	if st.abandoned && st.primed {
		st.findStretch()
	} else if s.Flags&search.MoreFollows != 0 && !st.skipsInvalid() {
		s.Decided = st.decided(s.First)
	}
}

// decided is Barriers.decided for the subject. The answer is kept, since a set searches one
// subject many times, from ascending offsets.
func (st *Stream) decided(from int) int {
	if known := &st.barrier; known.end != st.base+len(st.subject) {
		known.end, known.after = st.base+len(st.subject), st.base+st.opts.Barriers.decided(st.subject, from)
	}
	return max(st.barrier.after-st.base, 0)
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
	s.First = search.ValidEnd(st.subject, s.First, &st.watch)
	if s.First < len(st.subject) {
		for s.First++; s.First < len(st.subject) && !utf8.RuneStart(st.subject[s.First]) && st.watch.Pass(1); {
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
		if !st.watch.Pass(1) {
			return 0
		}
		last--
	}
	return last
}

func (st *Stream) skipsInvalid() bool { return st.opts.Config.InvalidUTF8 == search.SkipInvalid }
