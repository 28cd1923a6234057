package program

// This file follows how much a pattern is used. It starts cold, is warm once that has paid
// for a plan, and hot once it has paid for native code.

import (
	"sync/atomic"

	"github.com/regex/regex/internal/core/bytecode"
	"github.com/regex/regex/internal/engine/native"
)

const (
	// warmHeat is how much a pattern is searched before its plan is made. A search
	// counts for its subject's bytes and searchHeat more.
	warmHeat   = 2048
	searchHeat = 16
)

// Warm is what a warm pattern has, and what its searches have learned.
type Warm struct {
	Plan
	Accounts Accounts

	effort atomic.Int32                   // the steps that the VM has taken, until the pattern is hot
	native [2]native.Lazy                 // of the zero variant and of the bare one
	direct [2]atomic.Pointer[native.Code] // see Direct
}

// Accounts are the strategy's, of which engines pay.
type Accounts [4]atomic.Uint64

// Warm returns nil while the pattern is cold.
func (p *Program) Warm() *Warm { return p.warm.Load() }

// Heat is Warm, but first counts a search of so many bytes.
func (p *Program) Heat(bytes int) *Warm {
	if w := p.warm.Load(); w != nil {
		return w
	}
	return p.heatUp(bytes)
}

func (p *Program) heatUp(bytes int) *Warm {
	if p.heat.Add(int32(min(bytes, warmHeat)+searchHeat)) >= warmHeat || p.Has(Large|AlwaysScan|AlwaysTranslate) {
		w := &Warm{Plan: *p.Plan()}
		if p.Has(AlwaysScan | AlwaysTranslate) {
			w.effort.Store(p.hotEffort())
		}
		p.warm.CompareAndSwap(nil, w)
	}
	return p.warm.Load()
}

// hotEffort returns the steps after which a pattern repays the time and the
// memory of more code.
func (p *Program) hotEffort() int32 { return 20_000 + 400*min(p.First.Size, 1<<16) }

// IsHot reports whether the pattern is hot. w may be nil.
func (p *Program) IsHot(w *Warm) bool { return w != nil && w.effort.Load() >= p.hotEffort() }

// Strain counts steps of the VM, and reports whether they have made the pattern hot.
func (p *Program) Strain(w *Warm, steps int) bool {
	hot := p.hotEffort()
	return w.effort.Load() < hot && w.effort.Add(int32(min(steps, int(hot))+searchHeat)) >= hot
}

// variantFor returns the one for a search that wants the groups or, if bare is set, does not.
func (p *Program) variantFor(bare bool) bytecode.Variant {
	if bare && p.First.Groups > 0 {
		return bytecode.Bare
	}
	return 0
}

// Direct returns native code for such a search, if it has been made and a short search may call it
// with no other engine at hand. w may be nil.
func (w *Warm) Direct(bare bool) *native.Code {
	if w == nil {
		return nil
	}
	var v bytecode.Variant
	if bare {
		v = bytecode.Bare
	}
	return w.direct[v].Load()
}

// Native returns native code for such a search, or nil. It makes it once the pattern is hot.
func (p *Program) Native(w *Warm, bare bool) *native.Code {
	v := p.variantFor(bare)
	if code := w.native[v].Load(); code != nil || !p.IsHot(w) || !w.native[v].Due() {
		return code
	}
	const direct = Try | Frame | Batch
	code := w.native[v].Translate(p.Code(v, nil))
	if code != nil && code.IsQuick() && w.Engines&direct == direct && !p.Has(AlwaysScan) {
		w.direct[v].Store(code)
		if p.First.Groups == 0 {
			w.direct[bytecode.Bare].Store(code)
		}
	}
	return code
}
