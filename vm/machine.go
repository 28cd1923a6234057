// Package vm runs a compiled pattern on a subject. It defines what a pattern
// means: the accelerators that it also drives only ever skip work.
//
// It backtracks on a stack of its own, so no subject can overflow the
// goroutine's (run.go). When the work done outgrows the input it starts to
// memoize, which makes the search linear for most patterns (memo.go).
//
// Most programs want package regex, which drives this one.
package vm

import (
	"slices"

	"github.com/regex/regex/compile"
	"github.com/regex/regex/internal/bytecode"
	"github.com/regex/regex/parse"
)

// A Machine holds the state of searches with one program. It is not safe for
// concurrent use, but any number of Machines may share a program.
type Machine struct {
	// The state of the dispatch loop, which keeps copies in registers.
	s     string // the subject as the pattern sees it: see fragment and RegEnd
	pos   int
	stack []frame
	sp    int
	fuel  int // steps until the next call of refuel
	regs  []int
	code  *bytecode.Code

	dirty   int // the highest register that backtracking will not put back
	scanned int // how far the dispatch loop took a Run that it calls out for
	partial bool
	picky   bool // reaching Match may not be enough
	bol     int  // 0 if every anchor of a Start holds there, or else -1
	eol     int  // len(s) if every anchor of an End holds there, or else -1
	verdict verdict
	err     error

	// The current search.
	flags    Flags
	prepared Flags // of a search that needs no setting up, since the last was like it
	variant  bytecode.Variant
	origin   int // of \G
	attempt  int
	next     int // where to go on after attempts that have failed
	skipTo   int
	touched  int // the first attempt to reach the end, in a soft partial match, or -1
	mark     string
	longest  []int // the best match so far, if the longest is wanted

	// The current series of searches.
	subject    string
	config     Config
	configured bool // config is not the zero Config
	disturbed  bool // Reset has more to do than usual
	fragment
	lineEnd  struct{ from, at int } // for FirstLine
	clusters clusterCache
	meter
	memo memo
	accelerators

	prog       *bytecode.Program
	treeFlags  Flags
	globals    int   // the registers below this outlive an atomic group
	blank      []int // the spans with no group set
	serial     int   // of the latest call
	stamps     stamps
	calloutArg Callout
}

// New returns a Machine for p, with an empty subject.
func New(p *compile.Program) *Machine {
	prog := bytecode.Open((*bytecode.Handle)(p))
	m := &Machine{prog: prog, globals: bytecode.RegCaptures + 2*(prog.Tree.Groups+1)}
	m.use(prog.Code(0, nil))
	m.blank = slices.Repeat([]int{-1}, len(m.Spans()))
	copy(m.Spans(), m.blank)
	m.dirty = bytecode.RegCaptures + 1
	m.regs[bytecode.RegEnd] = wholeText
	if prog.Tree.Flags&parse.EndAnchored != 0 {
		m.treeFlags |= EndAnchored
	}
	if prog.Tree.NotEmpty {
		m.treeFlags |= NotEmpty
	}
	if prog.Tree.NotEmptyAtStart {
		m.treeFlags |= NotEmptyAtStart
	}
	m.prepared = unprepared
	m.Reset("", &Config{})
	return m
}

// use makes code the variant that runs.
func (m *Machine) use(code *bytecode.Code) {
	m.code = code
	if more := code.Registers - len(m.regs); more > 0 {
		m.regs = append(m.regs, make([]int, more)...)
	}
	m.regs[bytecode.RegFree] = code.Registers
}

// Reset starts a series of searches of subject. config may be nil.
//
// The searches of a series share what they learn of the subject, so stepping
// over all its matches takes linear time too.
func (m *Machine) Reset(subject string, config *Config) {
	m.subject, m.text, m.s, m.eol = subject, subject, subject, len(subject)
	m.granted = int64(m.fuel)
	m.resetAccelerators()
	if config != nil || m.configured || m.disturbed {
		m.resetFully(config)
	}
}

// resetFully resets what a short and plain search leaves alone.
func (m *Machine) resetFully(config *Config) {
	if m.configured = config != nil; m.configured {
		m.config = *config
	} else {
		m.config = Config{}
	}
	m.fragment = fragment{text: m.subject}
	m.lineEnd.at = -1
	m.clusters.reset()
	m.resetMeter()
	if m.disturbed = false; !m.isPlain() || m.code.Memoized {
		m.disturbed, m.prepared = true, unprepared
	}
}

// Release lets go of the subject, the configuration, and any memory that an
// unusually large search took. Call Reset before the next search.
func (m *Machine) Release() {
	m.subject, m.s, m.text = "", "", ""
	if m.configured || m.grown {
		m.shrink()
	}
}

// keptBytes is the most that a released Machine keeps of each of its buffers.
const keptBytes = 256 << 10

func (m *Machine) shrink() {
	m.config.Context, m.config.Callout = nil, nil
	if !m.grown {
		return
	}
	m.grown = false
	if len(m.stack)*frameBytes > keptBytes {
		m.stack, m.fuel = nil, 0
	}
	if needed := m.code.Registers; (len(m.regs)-needed)*wordBytes > keptBytes {
		m.regs = append([]int(nil), m.regs[:needed]...)
	}
	m.memo.release()
	m.clusters.reset()
}

// Spans returns the offsets of the latest match and of its groups, in pairs,
// with -1 for a group that is not set. The next search overwrites them.
func (m *Machine) Spans() []int { return m.regs[bytecode.RegCaptures:m.globals] }

// Mark returns the last mark on the path of the latest match. If the search
// found no whole match, it returns the last that any attempt passed.
func (m *Machine) Mark() string { return m.mark }

// Attempt returns where the attempt that made the latest match started. That is
// the start of the match, unless \K moved it.
func (m *Machine) Attempt() int { return m.base + m.attempt }

// Steps returns the work done since Reset, in the unit of Limits.Steps: about
// one for each instruction run and for every few bytes that a loop scans.
func (m *Machine) Steps() int64 { return m.granted - int64(m.fuel) }

// clearCaptures unsets the groups that the last attempt left set.
func (m *Machine) clearCaptures() {
	groups := m.regs[bytecode.RegCaptures : m.dirty+1]
	if len(groups) > 8 {
		copy(groups, m.blank)
	} else {
		for i := 2; i < len(groups); i++ {
			groups[i] = -1
		}
	}
	m.dirty = bytecode.RegCaptures + 1
}
