package strategy

import (
	"github.com/regex/regex/internal/core/meter"
	"github.com/regex/regex/internal/core/scan"
	"github.com/regex/regex/internal/core/search"
	"github.com/regex/regex/internal/engine/backtrack"
	"github.com/regex/regex/internal/engine/dfa"
	"github.com/regex/regex/internal/engine/native"
	"github.com/regex/regex/internal/engine/pikevm"
)

// A scratch is the engines' working memory, for any pattern, and what they have learned of
// one text. It must not be copied.
type scratch struct {
	subject search.Subject
	meter   meter.Meter
	goOn    func() bool // the meter's Poll
	stale   bool        // what has been learned is of another text
	used    bool        // since it was last released

	machine backtrack.Machine
	runner  native.Runner
	native  *native.Code // that is making the machine's attempts, or nil for the VM
	last    int          // of those attempts

	pikeVM pikevm.Machine
	until  int // see simulate

	scanner      dfa.Scanner // has no Automaton until a search needs one
	read         int         // the furthest that the DFA or backtracking has
	trial        bool        // the route may be a bad one
	batching     backoff     // of the DFA's batches
	tuning       scan.Tuning
	second       second
	tuned        bool // those two may not be zero
	literalsUpTo int  // the attempts before this are known to have the required literals ahead

	remembers bool // an engine has noted states that fail
}

func (sc *scratch) init() {
	sc.machine.Init(&sc.subject, &sc.meter)
	sc.pikeVM.Init(&sc.subject, &sc.meter)
	sc.goOn, sc.subject.Touched = sc.meter.Poll, -1
}

// use must be called before an engine does. Many searches need none but the meter.
func (sc *scratch) use() {
	sc.used = true
	if sc.stale {
		sc.forget()
	}
}

func (sc *scratch) forget() {
	sc.machine.Forget()
	sc.pikeVM.Forget()
	sc.scanner.Automaton, sc.read, sc.stale, sc.remembers = nil, 0, false, false
	sc.batching, sc.literalsUpTo = backoff{}, 0
	if sc.tuned {
		sc.tuning, sc.second, sc.tuned = scan.Tuning{}, second{}, false
	}
}

// release lets go of the text, the pattern, and any memory that an unusually large search
// took.
func (sc *scratch) release() {
	if !sc.used {
		return
	}
	sc.subject.Text, sc.subject.Traits, sc.native, sc.used = "", nil, nil, false
	sc.subject.Tables = search.Tables{}
	sc.machine.Release()
	sc.runner.Release()
	if sc.remembers {
		sc.pikeVM.Release()
	}
	sc.scanner = dfa.Scanner{}
}

// A backoff tries something less and less often while it does not work.
type backoff struct{ wait, length int }

func (b *backoff) due() bool {
	b.wait--
	return b.wait < 0
}

func (b *backoff) note(worked bool) {
	b.length /= 4
	if !worked {
		b.length = min(8*b.length+3, 255)
	}
	b.wait = b.length
}
