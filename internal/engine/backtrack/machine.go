// Package backtrack is the VM. It runs a program's attempts, and so defines what
// a pattern means: every other engine has to give its answers.
//
// It backtracks on a stack of its own, so no subject can overflow the
// goroutine's (run.go). Code that has Memo instructions explores no state twice
// (memo.go). When to use such code, or another engine, is not decided here: the
// machine pauses when its meter's alarm rings.
package backtrack

import (
	"errors"

	"github.com/regex/regex/internal/core/bytecode"
	"github.com/regex/regex/internal/core/meter"
	"github.com/regex/regex/internal/core/search"
)

// ErrRecursionLoop stops a search whose calls would never end.
var ErrRecursionLoop = errors.New("regex: the pattern calls itself for ever without consuming anything")

// A Machine is scratch space that can run any code. Call Init first. It is not
// safe for concurrent use.
type Machine struct {
	State
	Progress
	Options

	Code    *bytecode.Code
	Subject *search.Subject
	Meter   *meter.Meter

	view     view
	memo     memo
	history  history
	clusters clusterCache
	rare     rareState
}

// State is the registers and the stack. Native code works on them too.
type State struct {
	Pos   int
	Regs  []int
	Stack []Frame
	SP    int // the frames in use

	// Dirty is the highest register that backtracking will not put back.
	Dirty int
}

// Progress is how far the attempts have come.
type Progress struct {
	Verdict Verdict
	Attempt int    // where the latest started or, after they have all failed, the next would
	Reach   int    // the furthest position that has been noticed
	Mark    string // the last that was passed; the caller clears it

	last      int            // where the last attempt starts
	next      *bytecode.Inst // to be run after a pause
	starts    startBlock
	skipTo    int
	mustPause bool // the alarm has rung
	scanned   int  // how far the dispatch loop took a Run that it calls out for
}

// Options are what the caller may set between searches.
type Options struct {
	// Callout is called at each (?C), unless it is nil.
	Callout func(*Callout) (bool, error)
	// Base is added to the offsets that a callout is given, and to those of a history.
	Base int
	// Cap, unless it is 0, is the most bytes to use before giving up as Crowded.
	Cap int64
	// Shallow, unless it is 0, is the bytes of stack beyond which the oldest frames are
	// dropped if they can be. An attempt that needs them after all is Crowded.
	Shallow int64
}

// A view is the subject as the dispatch loop wants it.
type view struct {
	*search.Subject                // the machine's, or substring
	substring       search.Subject // a copy that ends where RegEnd says

	partial     bool
	checksMatch bool // reaching Match may not be enough
	plainEdges  bool // every anchor of a Start holds at 0, and every one of an End at the end
}

// rareState is what only rare instructions and options need.
type rareState struct {
	longest  []int  // the best match so far, if the longest is wanted
	written  regSet // see cutKeeping and settle
	callout  Callout
	logged   int // see keepLog
	dropped  int // frames, by trim
	required struct {
		code *bytecode.Code
		at   int
	} // the latest byte that LacksRequired has found
	serial int  // of the latest call
	grown  bool // a buffer may be worth releasing
}

// A Verdict is how an attempt, or a series of them, has ended.
type Verdict uint8

// The verdicts.
const (
	Running   Verdict = iota
	Failed            // go on at the next character
	Skipped           // go on at SkipTo
	Committed         // make no more attempts
	Matched
	NeedsMore // a hard partial match
	Paused    // by the alarm; Continue goes on
	Crowded   // the attempt needs more memory than Cap
	Stopped   // by the meter, which has the error
)

// Init gives the machine the subject and the meter that all its searches use.
func (m *Machine) Init(s *search.Subject, meter *meter.Meter) {
	m.Subject, m.view.Subject, m.Meter = s, s, meter
}

// Forget drops what has been learned about the subject. Call it when the text, or
// the meter, has been replaced.
func (m *Machine) Forget() {
	m.rare.required.code = nil
	m.memo.valid, m.Verdict, m.rare.dropped = false, Running, 0
	m.clusters.reset()
	if m.Meter.CapsMemory() {
		// What earlier searches took is not for this one to use.
		m.Stack, m.Regs, m.history, m.memo = m.Stack[:0], m.Regs[:0], history{}, memo{}
	}
}

// Load makes code the one that runs, and gets ready for attempts from first on.
func (m *Machine) Load(code *bytecode.Code, first int) {
	if m.Verdict == Paused || m.Verdict == Crowded || m.Verdict == NeedsMore || m.Verdict == Stopped {
		m.memo.valid = false // it has states as seen that were not explored
	}
	if m.Code != code { // a store of a pointer is slow during a collection
		m.Code, m.view.Subject = code, m.Subject
	}
	if n := int(code.Registers); n > len(m.Regs) {
		m.Regs = append(m.Regs, make([]int, n-len(m.Regs))...)
	}
	for _, reg := range code.Watermarks {
		m.Regs[reg] = 0
	}
	m.Reach, m.mustPause, m.rare.longest = first, false, m.rare.longest[:0]
	m.view.partial = m.Subject.IsPartial()
	m.view.plainEdges = m.Subject.Flags&(search.Edged|search.Partial) == 0
	m.view.checksMatch = m.Subject.Flags&search.Picky != 0 || code.Longest
	m.leaveCalls()
	m.rewind(first)
}

// rewind drops what is left of the latest search, for one from first.
func (m *Machine) rewind(first int) {
	m.Verdict, m.Dirty, m.rare.logged = Running, int(m.Code.Globals)-1, 0
	if m.memoizes() {
		m.prepareMemo(first)
	}
}

// leaveCalls puts back the registers that an attempt which ends without
// backtracking may leave changed.
func (m *Machine) leaveCalls() {
	regs := (*[bytecode.RegCaptures]int)(m.Regs)
	regs[bytecode.RegWindow], regs[bytecode.RegFree], regs[bytecode.RegEnd] = 0, int(m.Code.Registers), bytecode.WholeText
	m.resync()
}

// resync makes the view end where RegEnd says.
func (m *Machine) resync() {
	if m.Code.MovesEnd {
		m.view.Subject = m.Subject
		if end := m.Regs[bytecode.RegEnd]; end != bytecode.WholeText {
			m.view.enter(end)
		}
	}
}

func (v *view) enter(end int) {
	v.substring = *v.Subject
	v.Subject = &v.substring
	v.Text, v.Flags = v.Text[:end], v.Flags|search.InSubstring
}

// Spans returns the offsets of the latest match and of its groups, in pairs.
func (m *Machine) Spans() []int { return m.Regs[bytecode.RegCaptures:m.Code.SpansEnd()] }

// keptBytes is the most that a released Machine keeps of each of its buffers.
const keptBytes = 256 << 10

// Release lets go of the code, the subject, and any memory that an unusually
// large search took.
func (m *Machine) Release() {
	if m.view.substring.Traits != nil {
		m.view = view{Subject: m.Subject}
	}
	m.Code, m.next, m.Mark, m.rare.required.code = nil, nil, "", nil
	if m.rare.grown || cap(m.Regs)*wordBytes > keptBytes {
		m.shrink()
	}
}

func (m *Machine) shrink() {
	m.rare.grown = false
	if cap(m.Stack)*frameBytes > keptBytes {
		m.Stack = nil
	}
	if cap(m.Regs)*wordBytes > keptBytes {
		m.Regs, m.rare = nil, rareState{}
	}
	if m.history.bytes() > keptBytes {
		m.history = history{}
	}
	m.memo.release()
	m.clusters.reset()
}

// end ends the attempt, unless something already has.
func (m *Machine) end(v Verdict) {
	if m.Verdict == Running {
		m.Verdict = v
	}
}

// abandon ends the attempt without backtracking.
func (m *Machine) abandon(v Verdict) {
	m.end(v)
	m.Dirty = int(m.Code.Globals) - 1
}

// stop ends the search with err.
func (m *Machine) stop(err error) {
	m.Meter.Stop(err)
	m.Verdict = Stopped
}

// meets notes that the attempt depends on the end of the subject, which under partial
// matching may end it.
func (m *Machine) meets(edge search.Edge) {
	if m.view.partial && m.view.Flags&search.InSubstring == 0 && m.Subject.Meets(edge, m.Attempt) {
		m.abandon(NeedsMore)
	}
}

func (m *Machine) hitEnd() { m.meets(search.WantsChar) }
