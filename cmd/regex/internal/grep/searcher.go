package grep

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/regex/regex/cmd/regex/internal/input"
	"github.com/regex/regex/vm"
)

// flushSize is how much output may gather between two reads.
const flushSize = 64 << 10

var (
	errStopped       = errors.New("the output is no longer wanted")
	errBinaryMatches = errors.New("binary file matches")
)

// A searcher searches one file at a time.
type searcher struct {
	opts      *Options
	selectors []selector
	set       *setSelector // in their place, or nil
	list      matchList
	reader    input.Reader
	window    window

	// The rest is the state of the current file.
	target   target
	emit     func(result) bool
	printer  printer
	count    int // lines selected
	limit    int // the count at which the search ends
	printing bool
	failures int
	stopped  bool
}

func newSearcher(p *programs, opts *Options) *searcher {
	s := &searcher{opts: opts, window: window{newline: opts.Format.Newline, multiline: opts.Multiline}}
	s.window.config = vm.Config{Limits: opts.Limits, InvalidUTF8: opts.InvalidUTF8}
	for _, prog := range p.selectors {
		s.selectors = append(s.selectors, selector{program: prog, machine: vm.New(prog.code)})
	}
	s.list = matchList{groups: opts.Groups, leftmost: opts.showsMatches()}
	if !opts.GNU {
		s.list.later = vm.NotEmpty // pcre2grep looks for another way to match, and GNU grep moves on
	}
	if !opts.needsGroups() {
		s.list.flags = vm.NoGroups
	}
	for _, prog := range p.locators {
		s.list.locators = append(s.list.locators, newLocator(prog))
	}
	if p.set != nil {
		s.set = newSetSelector(p.set)
	}
	return s
}

// search searches one file, and passes its output to emit. It is an ordered.Worker.
func (s *searcher) search(t target, emit func(result) bool) {
	s.target, s.emit = t, emit
	s.count, s.failures, s.stopped = 0, 0, false
	s.printer = printer{opts: s.opts, reader: &s.reader, window: &s.window, line: 1, shown: -1, out: s.printer.out[:0]}
	s.printer.name, s.printer.labelled = t.name, t.labelled

	var src io.Reader = strings.NewReader("")
	switch {
	case t.err != nil:
		s.unreadable(t.err)
		if !t.empty {
			return
		}
	case t.note != nil:
		s.warn(t.note)
		if !t.empty {
			return
		}
	case !t.empty:
		file, err := s.opts.Files.Open(t.path)
		if err != nil {
			s.unreadable(err)
			return
		}
		defer file.Close()
		src = file
	}
	s.reader.Reset(input.FlushFirst(src, s.flush), s.opts.Format)
	s.reader.Advance(0)
	binary := s.reader.Binary() && s.opts.Binary != BinaryAsText
	if binary && s.opts.Binary == BinarySkip {
		if s.opts.GNU {
			s.summarize(binary) // as a file without a match
		}
		return
	}

	s.printing = s.opts.printsLines() && !binary
	s.limit = s.opts.MaxCount
	if !s.printing && !s.opts.Count && !s.opts.Total {
		s.limit = min(s.limit, 1)
	}
	s.scan()
	s.warn(s.reader.Doubt())
	if err := s.reader.Err(); err != nil && !s.stopped {
		s.unreadable(err)
		if s.count == 0 {
			return
		}
	}
	if s.failures == 0 || s.opts.List != ListUnmatched {
		s.summarize(binary)
	}
}

// scan goes through the file, whose first window has been read.
func (s *searcher) scan() {
	for pos := 0; ; {
		s.window.text, s.window.flags = s.reader.Text(), 0
		if s.opts.Multiline && !s.reader.Done() {
			s.window.flags = vm.MoreFollows
		}
		pos = s.scanWindow(pos)
		if s.satisfied() {
			pos = len(s.window.text)
		}
		s.printer.trail(pos)
		if s.reader.Done() || s.stopped || s.satisfied() && s.printer.owed == 0 {
			return
		}
		drop := s.printer.slide(pos)
		s.reader.Advance(drop)
		pos -= drop
	}
}

func (s *searcher) satisfied() bool {
	return s.count >= s.limit || s.failures > input.MaxFailures || s.stopped
}

// scanWindow deals with the lines from pos on, and returns where it stopped.
func (s *searcher) scanWindow(pos int) int {
	w := &s.window
	for i := range s.selectors {
		s.selectors[i].reset(w)
	}
	for _, l := range s.list.locators {
		l.reset(w)
	}
	for pos < len(w.text) && !s.satisfied() {
		h := s.firstHit(pos)
		if s.opts.Invert {
			s.selectUnmatched(pos, h.start)
		}
		if h.start == len(w.text) || s.satisfied() {
			return h.start
		}
		if h.err == nil {
			pos, h.err = s.extent(h.start)
		}
		switch {
		case h.err == errUndecided:
			return h.start
		case h.err != nil:
			s.fail(h)
			pos = w.nextLine(h.start)
		case !s.opts.Invert:
			s.selectLines(span{h.start, pos}, &s.list)
		}
	}
	return pos
}

func (s *searcher) firstHit(pos int) hit {
	if s.set != nil {
		return s.set.next(&s.window, pos)
	}
	return firstHit(s.selectors, &s.window, pos)
}

// extent locates the matches of the hit at start, if they are needed, and
// returns the end of the lines that it covers.
func (s *searcher) extent(start int) (int, error) {
	w := &s.window
	if !s.opts.needsLocators() {
		return w.nextLine(start), nil
	}
	if s.set != nil {
		s.list.locators = s.set.appendLocators(s.list.locators[:0], w, start)
	}
	if err := s.list.collect(w, start, s.opts.Invert); err != nil {
		return 0, err
	}
	end := start
	if n := len(s.list.matches); n > 0 {
		end = s.list.matches[n-1].end
	}
	if end > start && w.endsLine(end) && !s.opts.Invert {
		return end, nil
	}
	if end == len(w.text) && w.flags&vm.MoreFollows != 0 {
		return 0, errUndecided
	}
	return w.nextLine(end), nil
}

func (s *searcher) selectUnmatched(pos, end int) {
	var none matchList
	for pos < end && !s.satisfied() {
		next := s.window.nextLine(pos)
		s.selectLines(span{pos, next}, &none)
		pos = next
	}
}

func (s *searcher) selectLines(lines span, list *matchList) {
	s.count++
	if !s.printing {
		return
	}
	s.printer.hit(lines, list)
	if len(s.printer.out) >= flushSize {
		s.flush()
	}
}

// summarize prints what stands for the file's lines, if they are not printed.
func (s *searcher) summarize(binary bool) {
	p, matched := &s.printer, s.count > 0
	r := result{selected: matched, count: s.count}
	if s.opts.List == ListUnmatched && !s.opts.GNU {
		r.selected = !matched
	}
	switch {
	case s.opts.Quiet:
	case s.opts.List == ListUnmatched:
		if !matched {
			p.fileName('\n')
		}
	case s.opts.Count:
		if r.counted = matched || !s.opts.OmitZeroCounts; r.counted {
			if p.labelled {
				p.fileName(':')
			}
			p.out = append(strconv.AppendInt(p.out, int64(s.count), 10), '\n')
		}
	case s.opts.Total || !matched:
	case binary && !s.opts.GNU:
		p.out = fmt.Appendf(p.out, "Binary file %s matches\n", p.name)
	case s.opts.List == ListMatched:
		p.fileName('\n')
	case binary:
		r.err = input.FileError(p.name, errBinaryMatches)
	}
	s.send(r)
}

func (s *searcher) fail(h hit) {
	name, line := s.target.name, s.printer.lineNumber(h.start)
	s.send(result{failed: true, err: input.LineError(name, line, h.err)})
	if s.failures++; s.failures > input.MaxFailures {
		s.send(result{err: fmt.Errorf("%s: too many lines hit a limit; nothing after line %d was searched", name, line)})
	}
}

func (s *searcher) warn(note error) {
	if note != nil && !s.opts.NoFileErrors {
		s.send(result{err: input.FileError(s.target.name, note)})
	}
}

func (s *searcher) unreadable(err error) {
	r := result{failed: true}
	if !s.opts.NoFileErrors {
		r.err = input.FileError(s.target.name, err)
	}
	s.send(r)
}

func (s *searcher) flush() error {
	if len(s.printer.out) > 0 {
		s.send(result{selected: true})
	}
	if s.stopped {
		return errStopped
	}
	return nil
}

// send passes on r, with the output so far.
func (s *searcher) send(r result) {
	p := &s.printer
	r.text, r.opensGroup = slices.Clone(p.out), p.opensGroup
	p.out, p.opensGroup = p.out[:0], false
	s.stopped = s.stopped || !s.emit(r)
}
