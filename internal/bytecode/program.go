package bytecode

import (
	"sync"
	"sync/atomic"

	"github.com/regex/regex/internal/prefilter"
	"github.com/regex/regex/parse"
)

// A Handle hides a Program from code outside this module.
type Handle struct{ program *Program }

// Seal returns a Handle for p.
func Seal(p *Program) *Handle { return &Handle{p} }

// Open returns the Program behind h.
func Open(h *Handle) *Program { return h.program }

// A Program is a compiled pattern. It is safe for concurrent use.
type Program struct {
	Tree *parse.Tree
	UTF  bool

	// Obstacles are the constructs that keep the pattern from running in
	// linear time.
	Obstacles []*parse.Node

	MinLength   int  // characters that the subject must have left for a match
	Reach       int  // characters before an attempt's start that it can inspect
	Callouts    bool // the pattern has a callout
	SplitsChars bool // or \C, so that a match may end inside a character

	// LooksAtStart says that a lookbehind may test \G, so that states a little
	// after the start of a search depend on where that is.
	LooksAtStart bool

	// EmptyPartial says that a partial match may be empty.
	EmptyPartial bool

	Gate Gate

	// Memo says when the VM memoizes.
	Memo MemoPolicy

	// Emit compiles a variant. It returns nil if stop, which may be nil,
	// reports true meanwhile.
	Emit func(v Variant, stop func() bool) *Code

	// MakePlan builds the accelerators. Unless EagerPlan is set, that waits
	// until the pattern has been used enough to repay it.
	MakePlan  func() *Plan
	EagerPlan bool

	// EagerAutomaton has the automaton used whether or not it pays.
	EagerAutomaton bool

	codes    [variants]atomic.Pointer[Code]
	plan     *Plan
	planOnce sync.Once
	sieve    atomic.Pointer[prefilter.Filter] // the plan's Sieve, once there is a plan
}

// A MemoPolicy says when the VM memoizes.
type MemoPolicy uint8

// The policies.
const (
	MemoOnDemand MemoPolicy = iota // once the work outgrows the input
	MemoAlways
	MemoNever
)

// A Variant selects one of the ways to compile a pattern. The zero Variant is
// compiled at once, and the others when a search first needs them.
type Variant uint8

// The bits of a Variant.
const (
	Bare     Variant = 1 << iota // sets only the groups that the pattern itself reads
	Memoized                     // has Memo instructions
	Partial                      // takes no shortcut past a look at the end of the subject
	variants
)

// Code returns variant v, or nil if stop interrupted its compilation.
func (p *Program) Code(v Variant, stop func() bool) *Code {
	if code := p.codes[v].Load(); code != nil {
		return code
	}
	if code := p.Emit(v, stop); code != nil {
		p.SetCode(v, code)
	}
	return p.codes[v].Load()
}

// SetCode records variant v, unless another goroutine has been quicker.
func (p *Program) SetCode(v Variant, code *Code) { p.codes[v].CompareAndSwap(nil, code) }

// Plan returns the accelerators.
func (p *Program) Plan() *Plan {
	p.planOnce.Do(func() {
		p.plan = p.MakePlan()
		p.sieve.Store(p.plan.Sieve)
	})
	return p.plan
}

// SievesOut reports whether a scan shows that a short subject has no match. For
// a line of text, that takes less time than to get a Machine ready.
func (p *Program) SievesOut(subject string) bool {
	const short = 512
	sieve := p.sieve.Load()
	if sieve == nil || len(subject) > short {
		return false
	}
	first, _ := sieve.Next(subject, 0)
	return first < 0
}

// IsLinear reports whether every search takes time linear in the subject.
func (p *Program) IsLinear() bool { return len(p.Obstacles) == 0 && p.Memo != MemoNever }

// Code is one variant's instructions.
type Code struct {
	Entry     *Inst
	Resume    []*Inst  // where frames resume; Resume[0] is a Fail
	Marks     []string // Marks[0] is ""
	Registers int      // outside any call
	Routines  int
	Memoized  bool
	Size      int // in instructions
	Starts    Starts
}
