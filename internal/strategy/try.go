package strategy

// This file answers a short search in one pass. To get a Series ready would take
// longer than the search.

import (
	"sync"
	"unicode/utf8"

	"github.com/regex/regex/internal/core/meter"
	"github.com/regex/regex/internal/core/search"
	"github.com/regex/regex/internal/engine/backtrack"
	"github.com/regex/regex/internal/engine/native"
	"github.com/regex/regex/internal/program"
)

// Unknown is what Try returns if it takes a Series to tell.
const Unknown = -1

const (
	// A search is short if its attempts start within so many bytes.
	shortBytes  = 2048
	shortSteps  = 8192
	shortBudget = shortSteps * nativeStepCost

	// Of a long one, the first attempts are tried, for the sake of a caller that steps
	// over dense matches by itself.
	nearBytes  = 256
	nearBudget = 192 * nanosecond

	// A search of so few steps and bytes costs less than it would to work that cost out.
	trifle = 48

	// A rare literal is looked for before all else in so many bytes.
	gatedBytes = 512
)

// Try returns the number of matches of r, or Unknown. It copies their spans to out. It
// looks for the first or, with the flag All, for all, of which none will be empty. With
// the flag NoSpans, out may be nil.
//
// It never fails: what a Series would report as an error is Unknown. It is over too soon to
// need the context.
func Try(p *program.Program, r *Request, config *Config, out []int) int {
	needs, text, first := (r.Flags|config.needs())&^p.Ignores, r.Text, r.First
	if needs&^gateSupports != 0 || uint(first) > uint(len(text)) {
		return tryUnanchored(p, r, config, out)
	}
	gate, anchored := &p.Gate, r.isAnchored(p)
	if first < len(text) {
		if !utf8.RuneStart(text[first]) && r.check(p, needs) != nil {
			return Unknown
		}
		if (anchored || first == r.Last) && gate.ShutsStart(text, first) {
			return 0
		}
	}
	if len(text)-first < gate.MinBytes {
		return 0
	}
	warm := p.Warm()
	if warm != nil && warm.Required != nil && len(text) <= gatedBytes && first == 0 && r.Last > 0 && warm.Required.Lacks(text) {
		return 0
	}
	if needs&^trySupports != 0 {
		return Unknown
	}

	// Most short searches come to a pass that calls the frame once, perhaps after the prefilter.
	// That takes less time than to set the pass up.
	code := warm.Direct(needs&(search.NoGroups|search.NoSpans) != 0)
	if code == nil || len(out) < code.Width() && needs&search.NoSpans == 0 {
		return tryPass(p, warm, r, needs, out)
	}
	standing := standing(warm.Accounts[0].Load())
	ran, last := standing.route()&warm.Engines, r.lastAllowed(p, anchored)
	if p.First.Starts.Within > 0 {
		first = r.firstAllowed(p)
	}
	if standing&settledBit == 0 || ran&program.DFA != 0 || uint(last-first) > shortBytes {
		return tryPass(p, warm, r, needs, out)
	}
	room := 0
	if ran != 0 {
		if len(r.Text)-first > shortBytes || warm.Engines&(program.Literal|program.ReverseAnchored) != 0 {
			return tryPass(p, warm, r, needs, out)
		}
		first, _ = warm.Filter.Next(r.Text, first)
		if first < 0 || first > last {
			return 0
		}
	}
	if needs&search.All != 0 {
		if anchored && r.Last < len(r.Text) {
			return tryPass(p, warm, r, needs, out) // which can stop going on from match to match
		}
		if anchored {
			needs |= search.Adjoins
		}
		room = int(uint32(len(out)) / uint32(code.Width()))
	}
	why, unused, next, _, left := native.Quick(code, r.Text, r.Origin, first, last, needs, out, room, shortSteps)
	v := why.Verdict()
	if v == backtrack.Running && left > 0 {
		return tryPass(p, warm, r, needs, out) // which can bring a Runner in
	}
	if ran != 0 || shortSteps-left+next-first > trifle {
		r.Tried = frameCost(code, shortSteps-left, next-first)
		if ran != 0 {
			r.Tried += routeCost + windowCost + handOverCost
		}
		standing.sample(p, r, r.Tried)
	}
	switch {
	case v == backtrack.Matched && room == 0:
		return 1
	case v == backtrack.Matched || v == backtrack.Running || unused == 0 && room > 0:
		return Unknown
	}
	return room - unused
}

// tryUnanchored is Try with the copy of the pattern that lacks some anchors, if the
// request calls for one and it has been compiled.
func tryUnanchored(p *program.Program, r *Request, config *Config, out []int) int {
	anchors := r.Flags &^ p.Ignores & search.Unanchors
	if anchors == 0 {
		return Unknown
	}
	if p = p.Without(anchors, func() bool { return false }); p == nil {
		return Unknown
	}
	return Try(p, r, config, out)
}

func tryPass(p *program.Program, warm *program.Warm, r *Request, needs search.Flags, out []int) int {
	if p.Engines&program.Try == 0 {
		return Unknown
	}
	var x pass
	x.Text, x.Origin, x.First, x.Last, x.Flags = r.Text, r.Origin, r.First, r.Last, needs
	x.program, x.width, x.budget, x.window.last = p, Width(p, needs), shortBudget, -1
	anchored := x.clamp()
	if needs&search.All != 0 {
		if p.Engines&program.Batch == 0 {
			return Unknown
		}
		x.openBatch(int(uint32(len(out))/uint32(x.width)), r.Last, len(r.Text), anchored)
	}
	if len(out) < x.width && needs&search.NoSpans == 0 {
		return Unknown
	}

	long := x.Last-x.First > shortBytes
	if warm == nil && !long {
		warm = p.Heat(len(x.Text) - x.First)
	}
	standing := standingOf(p, warm)
	if warm != nil {
		x.warm = warm
		x.follow(x.usable(warm.Engines) & (standing.route() | program.Shortcuts))
	}
	whole := !long || x.course&program.ReverseAnchored != 0
	if !whole && !x.narrow() {
		return Unknown
	}

	if x.course&routeEngines != 0 {
		x.cost = routeCost
	}
	v := x.run(out)
	r.Tried = x.cost
	if x.scratch != nil {
		x.scratch.giveBack()
	}
	if whole && warm != nil && v != stopped {
		standing.sample(p, r, x.cost)
	}
	if v == matched && !x.batches() || whole && (v == failed || v == committed) {
		return x.count
	}
	return Unknown
}

// narrow keeps a pass to the start of a long text, so that it costs a small part of the
// search that may follow. It reports false if no engine is quick enough for that.
func (x *pass) narrow() bool {
	x.budget = nearBudget
	switch {
	case x.batches():
		return false
	case x.course&program.Literal != 0:
		x.Last = x.First + shortBytes
	case x.course&program.Frame != 0:
		x.Last, x.course = x.First+nearBytes, program.Native|program.Frame
	default:
		return false
	}
	return true
}

var scratches = sync.Pool{New: func() any {
	sc := new(scratch)
	sc.init()
	return sc
}}

// tryTerms stop an engine that does not pause. Nothing writes to them.
var tryTerms = meter.Terms{Asked: meter.Limits{Steps: 2 * shortBudget / dfaStepCost}}

// borrow gives a pass of Try the scratch space that it has so far done without.
func (x *pass) borrow() {
	sc := scratches.Get().(*scratch)
	sc.meter.Reset(&tryTerms, 0)
	sc.meter.Grant(meter.Quantum)
	sc.stale = true
	x.scratch, x.cost = sc, x.cost+borrowCost
}

func (sc *scratch) giveBack() {
	sc.release()
	scratches.Put(sc)
}
