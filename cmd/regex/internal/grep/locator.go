package grep

import (
	"unicode/utf8"

	"github.com/regex/regex/internal/sets/patternset"
	"github.com/regex/regex/vm"
)

// A span is a stretch of the window.
type span struct{ start, end int }

// A match is where a pattern matched.
type match struct {
	span
	attempt int // where matching began, which is before the start after \K
}

// A locator finds one pattern's matches in the lines that have been selected.
type locator struct {
	program
	machine *vm.Machine
	base    int // where the machine's subject starts in the window

	// ranges, unless it is nil, has all the attempts on that subject that can succeed.
	ranges []patternset.Range

	// The latest result is kept while it lies ahead. Otherwise each match of
	// one pattern would send all the others over the rest of the line again.
	found  bool
	match  match
	failed int // the last offset that was tried, if !found
}

func newLocator(p program) *locator { return &locator{program: p, machine: vm.New(p.code)} }

func (l *locator) reset(w *window) {
	if l.whole {
		l.base = 0
		l.machine.Reset(w.text, &w.config)
	}
}

func (l *locator) startLine(w *window, line span) {
	l.found, l.failed = false, -1
	if !l.whole {
		l.base = line.start
		l.machine.Reset(w.subject(line.start, line.end), &w.config)
	}
}

// find looks for a match whose attempt starts from offset from to last, and
// leaves the result in l.
func (l *locator) find(from, last int, flags vm.Flags) error {
	if l.ignoresOrigin {
		ahead := l.found && l.match.attempt >= from && l.match.start < l.match.end
		if ahead || !l.found && l.failed >= last {
			return nil
		}
	}
	outcome, err := l.search(from-l.base, last-l.base, flags)
	if err != nil {
		return err
	}
	l.found, l.failed = outcome == vm.Matched, last
	if l.found {
		l.match = match{l.group(0), l.base + l.machine.Attempt()}
	}
	return undecided(outcome)
}

// search is the machine's Search, kept to l.ranges. It drops the ranges that it has
// passed, so from must not go back until they are set again.
func (l *locator) search(from, last int, flags vm.Flags) (vm.Outcome, error) {
	if l.ranges == nil {
		return l.machine.Search(from, last, flags)
	}
	for ; len(l.ranges) > 0; l.ranges = l.ranges[1:] {
		if first, last := max(l.ranges[0].First, from), min(l.ranges[0].Last, last); first <= last {
			if outcome, err := l.machine.Search(first, last, flags); outcome != vm.NoMatch || err != nil {
				return outcome, err
			}
		}
	}
	return vm.NoMatch, nil
}

// charLength returns the length of the character that starts s.
func (l *locator) charLength(s string) int {
	if l.bytes {
		return 1
	}
	_, size := utf8.DecodeRuneInString(s)
	return size
}

// group returns what a group of the latest match captured. The span is empty if
// the group is unset, or the pattern has no such group.
func (l *locator) group(n int) span {
	spans := l.machine.Spans()
	if n >= len(spans)/2 || spans[2*n] < 0 {
		return span{}
	}
	return span{l.base + spans[2*n], l.base + spans[2*n+1]}
}

// A matchList holds the matches that belong to one hit.
type matchList struct {
	locators []*locator
	groups   []int    // the groups to record for each match
	flags    vm.Flags // NoGroups, if they are all 0
	leftmost bool     // every pattern competes, rather than the first that matches
	later    vm.Flags // for the searches after a hit's first

	matches  []match
	captures []span // len(groups) for each match
}

// capturesOf returns the recorded groups of the match with index i.
func (m *matchList) capturesOf(i int) []span { return m.captures[i*len(m.groups):][:len(m.groups)] }

// collect finds the matches of the line at start, or with firstOnly just one.
// In multi-line mode a match can end in a later line, whose matches then belong
// to the same hit. Each search starts at least a character after the previous
// match did.
func (m *matchList) collect(w *window, start int, firstOnly bool) error {
	m.matches, m.captures = m.matches[:0], m.captures[:0]
	from, last := start, w.lineEnd(start)
	for _, l := range m.locators {
		l.startLine(w, span{from, last})
	}
	for flags := w.flags | m.flags; ; flags |= m.later {
		best, err := m.best(from, last, flags)
		if best == nil {
			return err
		}
		m.matches = append(m.matches, best.match)
		for _, n := range m.groups {
			m.captures = append(m.captures, best.group(n))
		}
		end := best.match.end
		if end > last {
			if w.endsLine(end) {
				return nil
			}
			last = w.lineEnd(end)
		}
		attempt := best.match.attempt
		if firstOnly || attempt == last && end <= last {
			return nil
		}
		from = max(end, attempt+best.charLength(w.text[attempt:]))
		if from == last && !w.multiline {
			return nil
		}
	}
}

// best returns the locator with the leftmost match, and of those the longest.
func (m *matchList) best(from, last int, flags vm.Flags) (*locator, error) {
	var best *locator
	for _, l := range m.locators {
		if err := l.find(from, last, flags); err != nil {
			return nil, err
		}
		if !l.found {
			continue
		}
		if !m.leftmost {
			return l, nil
		}
		if best == nil || l.match.start < best.match.start ||
			l.match.start == best.match.start && l.match.end > best.match.end {
			best = l
		}
	}
	return best, nil
}
