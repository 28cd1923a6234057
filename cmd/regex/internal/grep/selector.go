package grep

import (
	"errors"
	"strings"

	"github.com/regex/regex/cmd/regex/internal/input"
	"github.com/regex/regex/vm"
)

// errUndecided says that in multi-line mode a line's verdict depends on text
// that has not been read yet.
var errUndecided = errors.New("more input is needed")

// A window is the text that is being searched.
type window struct {
	text      string
	newline   input.Newline
	multiline bool
	flags     vm.Flags // MoreFollows, if matches can run on into unread text
	config    vm.Config
}

// lineStart returns the start of the line that holds offset.
func (w *window) lineStart(offset int) int { return w.newline.LineStart(w.text, offset) }

// lineEnd returns the end of the line that holds offset, before its line end.
func (w *window) lineEnd(offset int) int {
	end, _ := w.newline.LineEnd(w.text, offset)
	return end
}

// nextLine returns the start of the line after the one that holds offset.
func (w *window) nextLine(offset int) int {
	_, next := w.newline.LineEnd(w.text, offset)
	return next
}

// endsLine reports whether a line end comes just before offset.
func (w *window) endsLine(offset int) bool { return w.newline.Ends(w.text, offset) }

// subject returns what a pattern can see from the line text[start:end].
func (w *window) subject(start, end int) string {
	if w.multiline {
		return w.text[start:]
	}
	return w.text[start:end]
}

// A hit is a line in which a match starts or, with err, one that has no verdict.
// If there is no such line, start is the end of the window.
type hit struct {
	start int
	err   error
}

// A selector finds the lines in which one program has a match.
type selector struct {
	program
	machine  *vm.Machine
	byLine   bool // for the rest of this window
	upcoming hit  // out of date if it is before the search's position
}

func (s *selector) reset(w *window) {
	s.byLine, s.upcoming = !s.whole, hit{start: -1}
	if s.whole {
		s.machine.Reset(w.text, &w.config)
	}
}

// next returns the first hit from the line that starts at pos.
func (s *selector) next(w *window, pos int) hit {
	if s.upcoming.start < pos {
		s.upcoming = s.search(w, pos)
	}
	return s.upcoming
}

func (s *selector) search(w *window, pos int) hit {
	if s.byLine {
		return s.searchLines(w, pos)
	}
	// No line starts after the window's final LF. A search that stops short of
	// the end also keeps the VM from queueing matches in the rest of the line.
	outcome, err := s.machine.Search(pos, len(strings.TrimSuffix(w.text, "\n")), w.flags|vm.NoGroups)
	if err != nil {
		// Only a search of each line can tell which one is to blame.
		s.byLine = true
		return s.searchLines(w, pos)
	}
	if outcome == vm.NoMatch {
		return hit{start: len(w.text)}
	}
	return hit{w.lineStart(s.machine.Attempt()), undecided(outcome)}
}

func (s *selector) searchLines(w *window, pos int) hit {
	for pos < len(w.text) {
		end, next := w.newline.LineEnd(w.text, pos)
		s.machine.Reset(w.subject(pos, end), &w.config)
		outcome, err := s.machine.Search(0, end-pos, w.flags|vm.NoSpans)
		if err != nil {
			return hit{pos, err}
		}
		if outcome != vm.NoMatch {
			return hit{pos, undecided(outcome)}
		}
		pos = next
	}
	return hit{start: len(w.text)}
}

func undecided(outcome vm.Outcome) error {
	if outcome == vm.Partial {
		return errUndecided
	}
	return nil
}

// firstHit returns the earliest hit of any selector. A match settles a line
// that another selector could not.
func firstHit(selectors []selector, w *window, pos int) hit {
	first := hit{start: len(w.text)}
	for i := range selectors {
		h := selectors[i].next(w, pos)
		if h.start < first.start || h.start == first.start && h.err == nil {
			first = h
		}
		if first.start == pos && first.err == nil {
			break
		}
	}
	return first
}
