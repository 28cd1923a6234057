package strategy

import (
	"sync/atomic"

	"github.com/regex/regex/internal/core/bytecode"
	"github.com/regex/regex/internal/core/scan"
	"github.com/regex/regex/internal/engine/native"
	"github.com/regex/regex/internal/program"
)

const (
	// warmHeat is how much a pattern is searched before its plan is made. A search
	// counts for its subject's bytes and searchHeat more.
	warmHeat   = 2048
	searchHeat = 16
)

// A Pattern is a program, with what its searches have learned. It is safe for
// concurrent use, and must not be copied.
type Pattern struct {
	*program.Program

	heat    atomic.Int32 // counted only until it is warm
	learned atomic.Pointer[learned]
}

// learned is what a warm pattern has.
type learned struct {
	plan program.Plan

	// effort is the steps that the VM has taken, counted only until the pattern is
	// hot.
	effort atomic.Int32

	// native has the translations of the zero variant and of the bare one.
	native [2]native.Lazy

	// quick has them again, by Goal, if Quick can use them.
	quick [2]atomic.Pointer[native.Code]

	// auditing keeps Quick from searching, until the ledger has found nothing to try.
	auditing atomic.Bool

	// sieve is the plan's, outside an audit and if the route has the filter.
	sieve atomic.Pointer[scan.Finder]

	ledger sharedLedger
}

// translate returns native code for code, or nil.
func (p *Pattern) translate(l *learned, code *bytecode.Code) *native.Code {
	t := &l.native[code.Variant&bytecode.Bare]
	if t.Load() == nil && t.Translate(code) != nil {
		p.publish(l)
	}
	return t.Load()
}

// warm counts a search, and returns what has been learned, or nil if the pattern
// is still cold.
func (p *Pattern) warm(bytes int) *learned {
	l := p.learned.Load()
	if l == nil && (p.heat.Add(int32(min(bytes, warmHeat)+searchHeat)) >= warmHeat || p.Has(program.Large|program.AlwaysScan|program.AlwaysTranslate)) {
		if l = (&learned{plan: *p.Plan()}); p.Has(program.AlwaysScan) {
			l.ledger.store(&ledger{route: sifted | scanned})
		}
		l.sieve.Store(l.plan.Sieve)
		p.learned.CompareAndSwap(nil, l)
		l = p.learned.Load()
	}
	return l
}

// hotEffort returns the steps after which a pattern repays the time and the
// memory of more code.
func (p *Pattern) hotEffort() int32 { return 20_000 + 400*min(p.First.Size, 1<<16) }

// strain counts steps of the VM, and reports whether the pattern is hot.
func (p *Pattern) strain(l *learned, steps int) bool {
	hot := p.hotEffort()
	return l.effort.Load() >= hot || l.effort.Add(int32(min(steps, int(hot)))) >= hot
}

func (p *Pattern) isHot(l *learned) bool {
	return l != nil && (l.effort.Load() >= p.hotEffort() || p.Has(program.AlwaysScan|program.AlwaysTranslate))
}

func (p *Pattern) allowance() allowance {
	a := allowance{grace: 20_000, perByte: int64(16 + min(p.First.Size/2, 128)), doubtful: !p.First.Linear}
	if p.Has(program.MaySimulate) {
		a.grace = 4000
	}
	return a
}

// Traits returns the facts about the pattern that all its code shares.
func (p *Pattern) Traits() *bytecode.Traits { return &p.First.Traits }
