package strategy

// This file takes a request through the engines. Each is called from one place here,
// and only Try calls any from elsewhere.

import (
	"github.com/regex/regex/internal/core/bytecode"
	"github.com/regex/regex/internal/core/meter"
	"github.com/regex/regex/internal/core/search"
	"github.com/regex/regex/internal/engine/backtrack"
	"github.com/regex/regex/internal/engine/dfa"
	"github.com/regex/regex/internal/engine/native"
	"github.com/regex/regex/internal/engine/pikevm"
	"github.com/regex/regex/internal/program"
)

// A pass works on a clamped request, whose First moves on as attempts are ruled out.
// It writes matches to a slice, out, that is handed from call to call: as a field it
// could not stay on the caller's stack.
type pass struct {
	Request
	work
	results

	program *program.Program
	warm    *program.Warm // nil while the pattern is cold
	scratch *scratch      // nil until a pass of Try needs it
	native  *native.Code  // nil unless the course has it, and it has been made
	window  window

	course course
	midway bool   // an attempt has paused, and goes on in the next pass
	vetted course // the engines of a route that have seen it
}

// work is what has been done since the latest report, and may be before the next.
type work struct{ steps, cost, reach, budget int }

// results says how matches are written to out.
type results struct {
	width   int // the offsets of each
	count   int
	attempt int // where the attempt that made the last began
	batch   batch
}

// A batch goes on from the end of each match, for as long as out has room.
// Where matches are dense, that is several times faster than a search for each.
type batch struct {
	most       int // matches
	last       int // of the request, before it was clamped
	ahead      int // how far beyond a match it looks for the next
	afterEmpty search.AfterEmpty
	onHeap     []int // out, unless that may be on a stack
}

// clamp narrows the request to the attempts that are allowed, and reports whether it is anchored.
func (x *pass) clamp() (anchored bool) {
	anchored = x.isAnchored(x.program)
	x.Last = x.lastAllowed(x.program, anchored)
	if x.program.First.Starts.Within > 0 {
		x.First = x.firstAllowed(x.program)
	}
	return anchored
}

func (x *pass) batches() bool { return x.Flags&search.All != 0 }

func (x *pass) openBatch(most, last, ahead int, anchored bool) {
	if anchored {
		ahead = 0
		if last >= len(x.Text) {
			x.Flags |= search.Adjoins
		}
	}
	x.Flags, x.batch.most, x.batch.last, x.batch.ahead = x.Flags|search.All, most, min(last, len(x.Text)), ahead
}

// usable returns those of the engines that suit the extent of the request and its width.
func (x *pass) usable(engines course) course {
	const overshoot = 512 // how far past the last attempt a prefilter may always look
	if len(x.Text)-x.Last > max(x.Last-x.First, overshoot) {
		engines &^= program.Prefilter | program.ReverseAnchored
	}
	if x.width > 2 {
		engines &^= program.Literal
	}
	return engines
}

// follow sets the course.
func (x *pass) follow(c course) {
	if c&program.Prefilter == 0 {
		c &^= program.Literal | program.ReverseAnchored
	}
	x.native = nil
	if c&(program.Native|program.Literal) == program.Native && x.warm != nil {
		x.native = x.program.Native(x.warm, x.width == 2)
	}
	if x.native == nil || !x.native.IsQuick() {
		c &^= program.Frame
	}
	x.course = c
}

// run makes attempts until they have all failed, or there is a match or a full batch,
// or something calls for the driver.
func (x *pass) run(out []int) verdict {
	for x.First <= x.Last {
		v, last := candidate, x.Last
		switch {
		case x.cost >= x.budget:
			return paused
		case x.midway && x.course&routeEngines&^x.vetted == 0:
		case x.course&program.Literal != 0:
			v, x.midway = x.findLiterals(out), false
		case x.course&program.PikeVM != 0:
			v = x.simulate(out)
		default:
			first, count := x.First, x.count
			if x.course&program.Prefilter != 0 {
				v, last = x.nextWindow()
			}
			if v == candidate && x.course&program.DFA != 0 && x.Flags&^dfa.Supports == 0 { // a batch can add a flag
				v, last = x.scan(last, out)
			}
			x.midway = x.midway && x.First == first && x.count == count
			if x.midway && v == candidate {
				x.vetted |= x.course // and the attempt goes on where it was
			}
		}
		if v == candidate && x.course&program.Frame != 0 && !x.midway {
			v = x.backtrackInFrame(last, out)
		}
		if v == candidate {
			v = x.backtrack(last, out)
		}
		if v != failed {
			return v
		}
	}
	return failed
}

// room returns the part of out that is left for a batch, or nil if none is open.
func (x *pass) room(out []int) []int {
	if !x.batches() || out == nil {
		return nil
	}
	return out[x.count*x.width:]
}

// deliver adds a match to out.
func (x *pass) deliver(out, spans []int, attempt int) verdict {
	copy(out[x.count*x.width:], spans[:x.width])
	x.attempt = attempt
	if x.batches() && (spans[0] < spans[1] || x.batch.afterEmpty != search.StopAfterEmpty) {
		return x.goOn(1, out)
	}
	x.count++
	x.First = max(x.flip(spans[0]), x.flip(spans[1]))
	return matched
}

// goOn moves the request past n more matches of a batch, which are in out.
func (x *pass) goOn(n int, out []int) verdict {
	x.count, x.Flags = x.count+n, x.Flags&^search.NotEmptyAtStart
	end := out[(x.count-1)*x.width+1]
	x.Origin, x.First, x.Last = end, end, end+min(x.batch.ahead, x.batch.last-end)
	switch {
	case out[(x.count-1)*x.width] < end:
	case x.batch.afterEmpty == search.RetryAfterEmpty:
		x.Flags |= search.NotEmptyAtStart
	default:
		x.First = x.charStart(x.program, end+1)
	}
	if x.count == x.batch.most {
		return matched
	}
	return failed
}

// flip converts between an offset and its distance from the side where searches start.
func (x *pass) flip(pos int) int {
	if x.program.First.RightToLeft {
		return len(x.Text) - pos
	}
	return pos
}

// spend counts work that an engine has done without the meter, and reports whether the
// search goes on.
func (x *pass) spend(steps, bytes, cost int) bool {
	x.steps, x.cost = x.steps+steps, x.cost+cost
	return x.scratch == nil || x.scratch.meter.Spend(steps) && x.scratch.meter.Pass(bytes)
}

// A reading is the meter's state when an engine was started.
type reading struct{ steps, passed int64 }

// prepare gets the scratch space ready for an engine that uses the meter.
func (x *pass) prepare() (*scratch, reading) {
	if x.scratch == nil {
		x.borrow()
	}
	sc := x.scratch
	sc.use()
	return sc, reading{sc.meter.Steps(), sc.meter.Passed()}
}

// show makes the request the subject of the VM and the PikeVM.
func (x *pass) show() {
	s := &x.scratch.subject
	s.Text, s.Traits, s.Flags, s.Origin = x.Text, x.program.Traits(), x.Flags&^(search.All|search.Adjoins)|x.program.Flags, x.flip(x.Origin)
}

// charge counts the work since a reading. It returns v, unless the meter has stopped.
func (x *pass) charge(from reading, stepCost int, v verdict) verdict {
	const most = 1 << 28
	m := &x.scratch.meter
	steps := m.Steps() - from.steps
	x.steps += int(min(steps, most))
	x.cost += int(min(callCost+steps*int64(stepCost)+(m.Passed()-from.passed)*passedByteCost, most))
	if m.Err() != nil {
		return stopped
	}
	return v
}

// scanner returns the DFA's, or nil if the pattern has none.
func (x *pass) scanner() *dfa.Scanner {
	sc := x.scratch
	if sc.scanner.Automaton == nil {
		a := x.program.Automaton()
		if a == nil {
			return nil
		}
		sc.scanner = a.Scanner(&sc.meter, &sc.subject)
	}
	return &sc.scanner
}

// extent returns the last attempt of a scan for those up to last, and its horizon. A scan cannot
// pause, so on trial it stops at a horizon. So does one that serves only a window, in case the next
// windows would read the same text again: they then share a scan with a horizon further off.
func (x *pass) extent(last int) (_, horizon int) {
	const near, least, growth = 256, 1 << 13, 8
	sc, left, bytes := x.scratch, len(x.Text)-x.First, least
	if !sc.trial {
		bytes = max(growth*min(sc.read-x.First, left/growth), least)
	}
	if bytes > left/4 || last == x.Last && !sc.trial {
		bytes = left
	} else {
		horizon = x.First + bytes
	}
	if sc.read-last > near {
		last = min(max(x.First+bytes, last), x.Last)
	}
	return last, horizon
}

// scan runs the DFA on the attempts up to last. Unless that can tell the match itself, it
// narrows them down to candidates, and returns the last of those.
func (x *pass) scan(last int, out []int) (verdict, int) {
	sc, from := x.prepare()
	scanner := x.scanner()
	if scanner == nil {
		return declined, 0
	}
	if x.program.First.SkipCRLF {
		x.show()
		if sc.subject.SplitsCRLF(x.First) {
			x.First++
			return failed, 0
		}
	}
	last, scanner.Horizon = x.extent(last)
	whole := scanner.Exact() && x.width == 2 && x.Flags&search.History == 0
	if whole && x.batches() && x.batch.ahead > 0 && last == x.Last && x.batch.last == len(x.Text) && scanner.Batches() && sc.batching.due() {
		room := x.room(out)
		n := scanner.Batch(x.Text, x.First, room) / 2
		sc.batching.note(n > 2 || 2*n == len(room))
		if n > 0 {
			return x.charge(from, dfaStepCost, x.goOn(n, out)), 0
		}
	}

	stopRule := dfa.Span
	if !scanner.Exact() || x.Flags&search.NoSpans != 0 && whole {
		stopRule = dfa.Earliest
	}
	found, v := scanner.Search(x.Text, x.First, last, stopRule), candidate
	x.First, x.reach, x.cost = found.Start, max(x.reach, found.Read), x.cost+scanStartCost
	sc.read = max(sc.read, x.reach)
	switch {
	case found.Status == dfa.NoMatch:
		v, x.First = failed, x.charStart(x.program, last+1)
	case found.Status == dfa.Outran && sc.trial:
		v = sampled
	case found.Status == dfa.Outran:
		v = failed
	case found.Status != dfa.Matched:
		v = thrashed
	case whole && sc.meter.Err() == nil:
		v = x.deliver(out, []int{found.Start, found.End}, found.Start)
	case scanner.Exact():
		last = found.Start
	default:
		last = min(found.End, last)
	}
	return x.charge(from, dfaStepCost, v), last
}

// backtrackInFrame runs native code with its registers and stack in the goroutine's own
// frame, which takes no scratch space. What that cannot finish is left a candidate.
func (x *pass) backtrackInFrame(last int, out []int) verdict {
	fuel, first := shortSteps, x.First
	if x.scratch != nil || x.budget < shortBudget {
		fuel = min(frameSteps, x.budget/nativeStepCost)
	}
	last = min(last, first+meter.Stride)
	room := 0
	if x.batches() {
		room = x.batch.most - x.count
	}
	why, unused, next, attempt, left := native.Quick(x.native, x.Text, x.Origin, first, last, x.Flags, out[x.count*x.width:], room, fuel)
	v, batched, passed := why.Verdict(), room-unused, max(next-first, 0)
	if !x.spend(fuel-left, passed, frameCost(x.native, fuel-left, passed)) {
		return stopped
	}
	if batched > 0 && x.goOn(batched, out) == matched {
		return matched
	}
	switch {
	case v == backtrack.Failed:
		x.First = x.charStart(x.program, max(next, last+1, x.First))
		return failed
	case v == backtrack.Matched && x.batches() && x.batch.afterEmpty != search.StopAfterEmpty:
		x.course &^= program.Frame // a Runner can go on from empty matches by itself
		return x.goOn(1, out)
	case v == backtrack.Matched:
		x.count, x.attempt, x.First = x.count+1, attempt, next
		return matched
	case v == backtrack.Committed:
		return committed
	case left <= 0 && x.scratch == nil:
		return paused
	}
	// An attempt that is made twice is waste, so leave the frame alone for a while.
	x.First, x.course = max(attempt, x.First), x.course&^program.Frame
	return candidate
}

func frameCost(code *native.Code, steps, bytes int) int {
	return callCost/2 + steps*nativeStepCost + code.PassingCost(bytes)
}

var verdicts = [...]verdict{
	backtrack.Failed: failed, backtrack.Committed: committed, backtrack.Matched: matched, backtrack.NeedsMore: needsMore,
	backtrack.Paused: paused, backtrack.Crowded: crowded, backtrack.Stopped: stopped,
}

// backtrack makes the attempts up to last, or goes on with those that have paused, on the
// VM's registers and stack: by native code if there is any, and otherwise by the VM.
func (x *pass) backtrack(last int, out []int) verdict {
	sc, from := x.prepare()
	m := &sc.machine
	if !x.midway {
		if !x.load() {
			return stopped
		}
		sc.native, sc.last, x.vetted = x.native, last, x.course
	}
	stepCost := nativeStepCost
	switch {
	case m.Code.Variant&bytecode.Memoized != 0:
		stepCost = memoStepCost
	case sc.native == nil:
		stepCost = vmStepCost
	}
	sc.meter.SetAlarm(max((x.budget-x.cost)/stepCost, minSteps))

	var v verdict
	if sc.native != nil {
		v = x.runNative(out)
		passed := sc.meter.Passed() - from.passed
		x.cost, from.passed = x.cost+sc.native.PassingCost(int(passed)), from.passed+passed
	} else {
		v = x.runVM(out)
	}
	x.midway, x.reach = v == paused, max(x.reach, x.flip(m.Reach))
	sc.read = max(sc.read, x.reach)
	steps := x.steps
	v = x.charge(from, stepCost, v)
	if sc.native == nil && x.heat(x.steps-steps) {
		x.midway = false // so the attempt is made again, by faster code
	}
	return v
}

// load gets the machine ready for attempts from First on.
func (x *pass) load() bool {
	var v bytecode.Variant
	memo, p, sc := x.course&program.Memo != 0, x.program, x.scratch
	switch {
	case x.Flags&search.History != 0:
		v = bytecode.History
	case x.width == 2 && p.First.Groups > 0 && (memo || p.IsHot(x.warm)):
		v = bytecode.Bare
	}
	if x.Flags.IsPartial() {
		v |= bytecode.Partial
	}
	if memo || p.Has(program.AlwaysMemoize) {
		v, sc.remembers = v|bytecode.Memoized, true
	}
	code := p.Code(v, sc.goOn)
	if code == nil {
		return false
	}
	x.show()
	sc.machine.Load(code, x.flip(x.First))
	return true
}

func (x *pass) runNative(out []int) verdict {
	// A runner keeps the address of its room, so out must not come to it from a stack.
	sc, v, n := x.scratch, backtrack.Running, 0
	room := x.room(x.batch.onHeap)
	if x.midway {
		v, n = sc.runner.Continue(&sc.machine, room)
	} else {
		v, n = sc.runner.Attempts(sc.native, &sc.machine, x.First, sc.last, room, x.batch.afterEmpty, x.Flags&search.Adjoins)
	}
	if n > 0 && x.goOn(n, out) == matched {
		return matched
	}
	return x.attempted(v, out)
}

func (x *pass) runVM(out []int) verdict {
	sc, v, n := x.scratch, backtrack.Running, 0
	if x.midway {
		v, n = sc.machine.Continue(x.room(out), x.width)
	} else {
		v, n = sc.machine.Attempts(x.flip(x.First), x.flip(sc.last), x.room(out), x.width)
	}
	if n > 0 {
		x.goOn(n, out) // the VM leaves room for one more
	}
	return x.attempted(v, out)
}

// attempted takes over the result of the machine's attempts.
func (x *pass) attempted(v backtrack.Verdict, out []int) verdict {
	m := &x.scratch.machine
	x.attempt = x.flip(m.Attempt)
	switch v {
	case backtrack.Matched:
		return x.deliver(out, m.Spans(), x.attempt)
	case backtrack.Failed:
		x.First = x.charStart(x.program, max(x.attempt, x.First))
	case backtrack.Paused, backtrack.Crowded:
		x.First = max(x.attempt, x.First)
	}
	return verdicts[v]
}

// heat counts steps of the VM towards the pattern's plan and its native code. It reports
// whether the pass has just gained that code.
func (x *pass) heat(steps int) bool {
	p := x.program
	if x.warm == nil {
		x.warm = p.Heat(steps / 16)
	}
	if x.warm == nil || !p.Strain(x.warm, steps) {
		return false
	}
	x.follow(x.course | x.warm.Engines&offer(program.Frame, x.Flags))
	return x.native != nil
}

// simulate runs the PikeVM. It may fail early, once it is idle beyond scratch.until.
func (x *pass) simulate(out []int) verdict {
	sc, from := x.prepare()
	p := x.program.PikeVM(sc.goOn)
	if p == nil {
		return x.charge(from, threadStepCost, declined)
	}
	// Under partial matching an attempt can show without a match.
	var variant bytecode.Variant
	if x.Flags.IsPartial() {
		variant = bytecode.Partial
	}
	code := x.program.Code(variant, sc.goOn)
	if code == nil {
		return stopped
	}
	x.show()
	m, v := &sc.pikeVM, failed
	sc.remembers = true
	switch m.Search(p, &code.Starts, x.First, x.Last, sc.until) {
	case pikevm.Matched:
		v = x.deliver(out, m.Spans(), min(x.flip(m.Spans()[0]), x.flip(m.Spans()[1])))
	case pikevm.NeedsMore:
		v, x.attempt = needsMore, m.Spans()[0]
	case pikevm.Failed:
		x.First = x.charStart(x.program, min(m.Pos(), x.Last+1))
	}
	x.reach = max(x.reach, m.Pos())
	return x.charge(from, threadStepCost, v)
}
