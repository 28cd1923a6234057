// Package pikevm is a PikeVM: it finds a regular pattern's match and groups in one pass, in
// memory that the pattern bounds. It is slow, and is chosen only when
// backtracking would take too much time or memory.
//
// It runs all threads of a Thompson NFA in step, a character at a time. The
// threads are kept in the order in which backtracking would try them, and of two
// whose epsilon closures meet only the first goes on (step.go).
//
// A search may read far past its match before the threads that it prefers have failed.
// The next search takes those over as doomed, since they are known to fail: they go first,
// and so end any new thread that meets them. That keeps stepping over all matches linear.
package pikevm

import (
	"math"
	"slices"

	"github.com/regex/regex/internal/analysis"
	"github.com/regex/regex/internal/core/bytecode"
	"github.com/regex/regex/internal/core/meter"
	"github.com/regex/regex/internal/core/scan"
	"github.com/regex/regex/internal/core/search"
	"github.com/regex/regex/internal/engine/nfa"
	"github.com/regex/regex/parse"
)

// Supports has the flags of the searches that a Machine can make.
const Supports = ^search.History

// A Program is what the searches for one pattern share.
type Program struct {
	*nfa.Program
	low []scan.ByteSet // the members of each set below 256
}

// New returns a program for the pattern, or nil if it is not regular or is too
// large, or if goOn, which may be nil, reports false meanwhile.
func New(tree *parse.Tree, goOn func() bool) *Program {
	automaton := nfa.Capturing(tree, goOn)
	if automaton == nil {
		return nil
	}
	p := &Program{automaton, make([]scan.ByteSet, len(automaton.Sets))}
	for i, set := range p.Sets {
		p.low[i] = analysis.Chars{UTF: false}.WholeBytes(set)
	}
	return p
}

// A Verdict is how a search has ended.
type Verdict uint8

// The verdicts.
const (
	Failed Verdict = iota
	Matched
	NeedsMore // a hard partial match, which starts at Spans()[0]
	Hungry    // Feed wants more text
	Stopped   // by the meter
)

// A Machine is scratch space that can run any program. Call Init first.
type Machine struct {
	subject *search.Subject
	meter   *meter.Meter
	progress
	walker

	now, next threads
	best      []int
	doomed    doomed
}

// progress is the state of one search.
type progress struct {
	*Program
	starts      *bytecode.Starts
	pos         int
	first, last int     // of the attempts
	until       int     // beyond this the search fails as soon as no thread is alive
	width       int     // the offsets that a thread keeps
	found       Verdict // what best holds; Failed for nothing
	idle        idling
	feeding     bool
	label       func(pos int) int
}

// threads is a list of paths that have come to one position.
type threads struct {
	at     []nfa.PC
	slots  []int // progress.width offsets for each thread that is not doomed
	doomed int   // how many threads, at the front, are doomed
}

func (t *threads) reset() { t.at, t.slots, t.doomed = t.at[:0], t.slots[:0], 0 }

// doomed holds the threads that were left just after the latest match, or after the
// start of a search that has failed.
type doomed struct {
	at      []nfa.PC
	from    int // the end of that match, or that start
	pos     int // where they are
	flags   search.Flags
	pending bool // they have yet to join the present search
}

// Init gives the machine the subject and the meter that all its searches use.
func (m *Machine) Init(s *search.Subject, meter *meter.Meter) { m.subject, m.meter = s, meter }

// Forget drops what has been learned about the subject.
func (m *Machine) Forget() { m.doomed.at = m.doomed.at[:0] }

// Release lets go of the program, and of buffers that are unusually large.
func (m *Machine) Release() {
	m.progress = progress{}
	if kept := 1 << 14; cap(m.now.slots) > kept || cap(m.next.slots) > kept || len(m.visits) > kept {
		*m = Machine{subject: m.subject, meter: m.meter}
	}
}

// Spans returns the offsets of the latest match and, unless the subject's flags
// waive them, of its groups.
func (m *Machine) Spans() []int { return m.best }

// Search looks for the first match of an attempt from first to last. If no thread is alive at
// a position beyond until, it fails, and leaves the attempts from Pos on to the caller. For a
// right-to-left pattern those positions count from the end of the text, and only the spans are
// true offsets.
func (m *Machine) Search(p *Program, starts *bytecode.Starts, first, last, until int) Verdict {
	m.begin(progress{Program: p, starts: starts, pos: first, first: first, last: last, until: max(first, until)})
	v := m.run()
	if v == Matched && m.subject.Traits.RightToLeft {
		for span := range slices.Chunk(m.best, 2) {
			if span[0] >= 0 {
				span[0], span[1] = len(m.subject.Text)-span[1], len(m.subject.Text)-span[0]
			}
		}
	}
	return v
}

// Open starts a search of a text that Feed is given piece by piece. Its spans
// are what label returns for offsets in the piece.
func (m *Machine) Open(p *Program, starts *bytecode.Starts, first int, label func(pos int) int) {
	last := math.MaxInt
	if starts.Anchored {
		last = first
	}
	m.Forget()
	m.begin(progress{Program: p, starts: starts, pos: first, first: first, last: last, until: math.MaxInt, feeding: true, label: label})
}

// Feed carries that search on, after the subject has lost dropped bytes at its
// start and gained some at its end. Until its flags lack MoreFollows, the verdict
// may be Hungry.
func (m *Machine) Feed(dropped int) Verdict {
	m.pos, m.first = m.pos-dropped, m.first-dropped
	if m.starts.Anchored {
		m.last = max(m.last-dropped, -1)
	}
	return m.run()
}

// Pos returns how far the search has come.
func (m *Machine) Pos() int { return m.pos }

func (m *Machine) begin(s progress) {
	s.width = 2
	if m.subject.Flags&(search.NoGroups|search.NoSpans) == 0 {
		s.width += 2 * int(m.subject.Traits.Groups)
	}
	m.progress = s
	m.slots = slices.Grow(m.slots[:0], s.width)[:s.width]
	m.now.reset()
	d, flags := &m.doomed, m.subject.Flags&^(search.NotEmptyAtStart|search.Anchored)
	if d.flags != flags {
		m.Forget()
	}
	// A search after an empty match may start beyond a whole CRLF.
	d.pending = len(d.at) > 0 && s.pos == d.from
	if len(d.at) > 0 && (s.pos == d.pos || s.pos == d.pos+1) {
		m.pos, m.now.at, m.now.doomed = d.pos, append(m.now.at, d.at...), len(d.at)
	}
	d.flags = flags
}

func (m *Machine) run() Verdict {
	s := m.subject
	hungry := m.feeding && s.Flags&search.MoreFollows != 0
	anyMatch := s.Flags&search.NoSpans != 0 && (m.feeding || !s.IsPartial())
	for {
		if len(m.now.at) == m.now.doomed && (m.found != Failed || m.pos > m.last) || m.found == Matched && anyMatch {
			return m.finish()
		}
		if len(m.now.at) == 0 && m.pos > m.until {
			return m.finish()
		}
		if len(m.now.at) == 0 && !m.doomed.pending && m.pos >= m.first && !m.starts.PlainlyAllows(s.Text, m.pos) {
			last := min(m.last, len(s.Text))
			if m.pos = s.NextStart(m.starts, m.pos, last, m.meter); m.pos < 0 {
				m.pos = last + 1
				return m.finish()
			}
		}
		if hungry && m.pos == len(s.Text) {
			return Hungry
		}
		if m.idles(m.pos) && len(m.now.at) > m.now.doomed && m.meter.Err() == nil && m.skipIdle() {
			continue
		}
		size, stalled := m.step()
		switch {
		case m.meter.Err() != nil:
			return Stopped
		case stalled:
			return Hungry
		case size == 0:
			m.pos++
			return m.finish()
		}
		m.noteIdle()
		m.now, m.next, m.pos = m.next, m.now, m.pos+size
	}
}

func (m *Machine) finish() Verdict {
	if m.meter.Err() != nil {
		m.found = Stopped
	}
	if m.found > Matched || m.subject.Flags&search.NoSpans != 0 {
		m.Forget()
	}
	return m.found
}
