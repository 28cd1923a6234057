package strategy

import (
	"github.com/regex/regex/internal/core/bytecode"
	"github.com/regex/regex/internal/core/meter"
	"github.com/regex/regex/internal/core/scan"
	"github.com/regex/regex/internal/core/search"
	"github.com/regex/regex/internal/engine/backtrack"
	"github.com/regex/regex/internal/engine/dfa"
	"github.com/regex/regex/internal/engine/native"
	"github.com/regex/regex/internal/program"
)

// This file runs the filter for the driver.

// A window is the latest that the filter has found, from an offset on.
type window struct{ from, first, last int }

const (
	// maxSifted is the most windows that one call of sift deals with.
	maxSifted = 64
	// maxSiftedBytes is the most that it scans at once for whole matches.
	maxSiftedBytes = 1 << 18
	// windowSteps is the most that it spends on one. More are for the driver to watch.
	windowSteps = 512
	// triedWindowCost is about what one takes to find and to try.
	triedWindowCost = 50 * nanosecond
	// tunedBytes is the length of a subject that the filter learns about.
	tunedBytes = 1 << 13
)

// sift also tries the windows, for as long as that takes few steps: each would
// otherwise cost more to get to than to try.
func (s *Searcher) sift(r *report, pos int) {
	w, plan := &s.tools.window, &s.learned.plan
	length, code, tries := s.shortcuts()
	if length > 0 && s.queue.room > 0 && pos > w.last {
		s.siftMatches(r, pos, length)
		return
	}
	for range maxSifted {
		if pos < w.from || pos > w.last {
			if plan.Filter == nil || plan.FromEnd && s.driver.can(scanned) {
				s.siftFromEnd(r, pos)
			} else {
				s.nextWindow(pos, r)
			}
			if w.from = pos; r.verdict == stopped {
				return
			}
		}
		first, last := max(pos, w.first), min(w.last, s.driver.last)
		r.verdict, r.next, r.last = hopeful, first, last
		switch {
		case first > last:
		case length > 0:
			s.found(first, first+length)
			s.deliver(r)
		case !tries || last-first > shortBytes:
		case code != nil:
			s.tryWindow(code, r)
		default:
			s.interpretWindow(r)
		}
		if pos = r.next; r.verdict != failed || pos > s.driver.last {
			break
		}
	}
}

// siftMatches fills the queue where each needle is a match of the given length.
func (s *Searcher) siftMatches(r *report, pos, length int) {
	text, finder, out := s.subject.Text, s.learned.plan.Filter.Finder(), s.queue.free()
	last := min(s.driver.last, pos+maxSiftedBytes)
	text = text[:min(last+length, len(text))]
	n, next := 0, pos
	for 2*n < len(out) {
		i := finder.IndexTuned(text[next:], s.tuning())
		if i < 0 {
			next = s.charStart(max(next, last+1))
			break
		}
		next += i + length
		out[2*n], out[2*n+1], n = next-length, next, n+1
	}
	r.verdict, r.next, r.cost = s.queued(n), next, (n+1)*windowCost+scanCost(finder, next-pos, s.tuning())
	if !s.meter.Pass(next - pos) {
		r.verdict = stopped
	}
}

func scanCost(f *scan.Finder, bytes int, tuning *scan.Tuning) int {
	return int(min(f.Spent(bytes, tuning)*nanosecond, 1<<22))
}

func (s *Searcher) tuning() *scan.Tuning {
	if len(s.subject.Text) < tunedBytes {
		return nil
	}
	return &s.tools.tuning
}

// shortcuts returns the length of every match if the filter finds the matches
// themselves. Otherwise sift may try windows: by code or, if that is nil, by the VM,
// which is then loaded.
func (s *Searcher) shortcuts() (length int, code *native.Code, tries bool) {
	sub, l := &s.subject, s.learned
	if sub.Flags&search.Picky != 0 || sub.Traits.Longest || l.plan.Filter == nil || l.plan.FromEnd {
		return 0, nil, false
	}
	if !s.wantsGroups() && !sub.Traits.SkipCRLF {
		length = l.plan.Filter.Length()
	}
	if s.queue.room > 0 && s.driver.state == choosing && s.driver.route() == sifted {
		// The driver has to see the attempts until the pattern has all the code that it can.
		p, v := s.pattern, s.variant(false)
		code = s.quickCode()
		tries = code != nil || v&^bytecode.Bare == 0 && p.isHot(l) && l.native[v].Load() == nil &&
			(!l.native[v].Due() || !p.Has(program.MayTranslate)) && s.load(0, false)
	}
	return length, code, tries
}

// quickCode returns native code that can put a match in the queue without a machine, or nil.
func (s *Searcher) quickCode() *native.Code {
	if s.terms.Asked != (meter.Limits{}) || s.pattern.Limits != nil {
		return nil
	}
	code := s.learned.native[s.variant(false)&bytecode.Bare].Load()
	if code == nil || !code.IsQuick() || code.Width() != s.queue.width {
		return nil
	}
	return code
}

func (s *Searcher) nextWindow(pos int, r *report) {
	w, text, filter := &s.tools.window, s.subject.Text, s.learned.plan.Filter
	if len(text) >= tunedBytes {
		pos = s.skipBySpare(pos, r)
	}
	if w.first, w.last = filter.NextTuned(text, pos, s.tuning()); w.first < 0 {
		w.first, w.last = len(text)+1, len(text)+1
	}
	bytes := max(w.first, w.last) - pos
	r.cost += windowCost + scanCost(filter.Finder(), bytes, s.tuning())
	if !s.meter.Pass(bytes) {
		r.verdict = stopped
	}
}

// A spare is what is known of the pattern's second filter in this subject.
type spare struct {
	windows int // that the first has been asked for since the latest match
	from    int // where that started
	beyond  int // the end of its own latest window
	tuning  scan.Tuning
	backoff
}

// skipBySpare returns the first position from pos on that the second filter allows,
// while that is well beyond the first's next window as a rule, and cheaper to get to.
func (s *Searcher) skipBySpare(pos int, r *report) int {
	const unaided = 16 // windows
	sp, text := &s.tools.spare, s.subject.Text
	if sp.windows++; sp.windows == 1 {
		sp.from = pos
	}
	gap := (pos - sp.from) / sp.windows
	if sp.windows <= unaided || gap > tunedBytes/4 && sp.beyond == 0 || pos < sp.beyond || !sp.due() {
		return pos
	}
	filter := s.pattern.Spare()
	if filter == nil {
		sp.beyond = len(text) + 1
		return pos
	}
	first, last := filter.NextTuned(text, pos, &sp.tuning)
	if first < 0 {
		first = len(text) + 1
	}
	sp.beyond = max(first, last+1)
	cost := windowCost + scanCost(filter.Finder(), sp.beyond-pos, &sp.tuning)
	saved := (first-pos)/max(gap, 1)*triedWindowCost + scanCost(s.learned.plan.Filter.Finder(), first-pos, nil)
	sp.note(first-pos > 4*gap && cost < saved)
	sp.from, r.cost = sp.from+first-pos, r.cost+cost
	s.meter.Pass(sp.beyond - pos) // the caller sees to a stop
	return first
}

// tryWindow puts the first match from r.next to r.last in the queue, or finds that
// there is none. Otherwise it leaves the verdict hopeful.
func (s *Searcher) tryWindow(code *native.Code, r *report) {
	out := s.queue.free()[:s.queue.width]
	n, next, left := code.Quick(s.subject.Text, s.subject.Origin, r.next, r.last, out, false, windowSteps)
	r.steps, r.cost = r.steps+windowSteps-left, r.cost+callCost/2+(windowSteps-left)*nativeStepCost
	switch {
	case !s.meter.Spend(windowSteps - left):
		r.verdict = stopped
	case left < 0:
	case n == 0 && next >= 0:
		r.verdict, r.next = failed, s.charStart(max(next, r.last+1))
	case n == 1 && out[0] < out[1]:
		r.verdict, r.next = s.queued(1), out[1]
	}
}

// interpretWindow is tryWindow by the VM.
func (s *Searcher) interpretWindow(r *report) {
	m, from := &s.tools.machine, s.meter.Steps()
	s.meter.SetAlarm(windowSteps)
	m.Load(m.Code, r.next)
	v := m.Attempts(r.next, r.last)
	steps := int(min(s.meter.Steps()-from, 1<<24))
	r.steps, r.cost = r.steps+steps, r.cost+callCost+steps*vmStepCost
	switch spans := m.Spans(); {
	case v == backtrack.Stopped:
		r.verdict = stopped
	case s.meter.Rang():
	case v == backtrack.Failed:
		r.verdict, r.next = failed, s.charStart(m.Attempt)
	case v == backtrack.Matched && spans[0] < spans[1]:
		copy(s.queue.free(), spans[:s.queue.width])
		r.verdict, r.next = s.queued(1), spans[1]
	}
}

func (s *Searcher) siftFromEnd(r *report, pos int) {
	*r = report{}
	w, text := &s.tools.window, s.subject.Text
	if w.first, w.last = pos, len(text); !s.hasScanner() {
		return
	}
	from := s.read()
	switch found := s.tools.scanner.ToEnd(text, pos); found.Status {
	case dfa.Matched:
		w.first = found.Start
	case dfa.NoMatch:
		w.first, w.last = len(text)+1, len(text)+1
	}
	s.charge(r, from, dfaStepCost)
}
