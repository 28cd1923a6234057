// Package prefilter finds the candidates in a subject: the offsets at which a match
// could start. It scans for required literals, of which every match has one, and an
// engine then verifies the candidates. It may offer an offset at which nothing
// matches, but never passes over one at which something does.
//
// Where the literal is a prefix, each occurrence gives one candidate. Where it is a
// suffix or lies within the match, the search goes backwards from the occurrence, as in
// the reverse suffix and reverse inner optimisations. For `[a-z]+ing\b` it scans for a
// letter followed by "ing", walks back over the letters before that, and offers those
// offsets alone. The walk needs no automaton, only the classes of the text before the
// literal, so it also serves patterns that are not regular.
package prefilter

import (
	"fmt"
	"slices"

	"github.com/regex/regex/internal/analysis"
	"github.com/regex/regex/internal/core/bytecode"
	"github.com/regex/regex/internal/core/meter"
	"github.com/regex/regex/internal/core/scan"
	"github.com/regex/regex/internal/core/search"
)

const (
	// maxScan is the most bytes that one call of Next looks through.
	maxScan = 1 << 20
	// After maxWaste occurrences that give no candidate, NextTuned returns, for its caller to count the cost.
	maxWaste = 64
)

// Supports has the flags of the searches that a Filter can serve.
const Supports = ^search.Partial

// A Filter finds candidates. It is immutable. Its literals are the needles of a scan.Finder.
type Filter struct {
	finder  *scan.Finder
	needles int
	longest int         // bytes in the longest needle
	offset  extent      // from an attempt's start to its needle; negative in a lookbehind
	between *scan.Class // the bytes that can lie there; nil if that says nothing
	looped  *scan.Class // and all but others of them are among these, unless it is nil
	others  int
	steps   []step // back from the needle to the earliest start, if they say more than between
	utf     bool
	length  int
	rate    float64
}

// A step goes back over at most so many bytes of a class.
type step struct {
	class *scan.Class
	most  int
}

// New returns a filter for the pattern, or nil if there is nothing worth
// scanning for, or if a failed attempt can have an effect of its own.
func New(pattern *analysis.Survey) *Filter {
	x := newExtractor(pattern)
	root := x.summarize(x.root)
	if x.exact && root.width.min == root.width.max && !slices.ContainsFunc(root.prefixes, func(r literal) bool { return !r.exact }) {
		// The prefixes are the matches.
		f := x.filter(x.newRequired(root.prefixes, gap{}))
		if f != nil && root.width.min <= longestNeedle(len(root.prefixes)) {
			f.length = root.width.min
		}
		return f
	}
	root.best.offer(x.acrossLookbehind())
	return x.filter(root.best)
}

// NewSecond returns a filter that scans for other literals than New's does, or nil. What
// is rare as a rule may be common in one subject.
func NewSecond(pattern *analysis.Survey) *Filter {
	x := newExtractor(pattern)
	first := x.summarize(x.root).best
	x.used = map[[2]setID]bool{}
	for _, r := range first.literals {
		for i := range r.n {
			x.used[r.pair(i)] = true
		}
	}
	if second := x.summarize(x.root).best; !x.isUsed(second.literals) {
		return x.filter(second)
	}
	return nil
}

// NewGate returns a finder of one rare literal that every match needs, or nil. It tells nothing of
// where a match starts, but rules out a short text sooner than a filter of several literals.
func NewGate(pattern *analysis.Survey) *scan.Finder {
	const rare = 4e-3 // so that most lines lack it
	x := newExtractor(pattern)
	x.anywhere = true
	if f := x.filter(x.summarize(x.root).best); f != nil && f.needles == 1 && f.rate <= rare {
		return f.finder
	}
	return nil
}

func (x *extractor) filter(best required) *Filter {
	if x.work > maxWork {
		return nil
	}
	literals := x.prune(best.literals)
	rate := rateOf(literals)
	if len(literals) == 0 || literals[0].n == 0 || rate > maxRate {
		return nil
	}

	f := &Filter{offset: best.width, utf: x.utf, rate: rate, needles: len(literals)}
	needles := make([]scan.Needle, len(literals))
	for i := range literals {
		needles[i] = x.needle(&literals[i])
		f.longest = max(f.longest, len(needles[i]))
	}
	f.finder = scan.NewFinder(needles)
	if !f.Prefix() {
		// Each occurrence walks back over at least offset.min bytes, which must not
		// make the search quadratic.
		f.offset.min = min(f.offset.min, 256)
		if best.bytes.Len() < 256 {
			f.between = classOf(best.bytes)
		}
		if best.parts > 1 && best.width.max > 32 && best.width.min >= 0 {
			for _, s := range best.segments() {
				f.steps = append(f.steps, step{classOf(s.bytes), s.most})
			}
			f.between = nil
		}
		if best.others < f.offset.max && best.looped != best.bytes && best.others < maxScan/4 {
			f.looped, f.others = classOf(best.looped), best.others
		}
	}
	return f
}

// classOf returns a class that other patterns may share.
func classOf(bytes scan.ByteSet) *scan.Class { return &bytecode.NewByteClass(bytes).Class }

// Next returns the next range of candidates, from first to last. No attempt from from to
// first-1 can succeed. If there is no candidate, first is negative; otherwise it is a
// character boundary, and at least from.
//
// The caller verifies the range and calls again with from > last. After a long scan
// Next may return an empty range (last < first), so that the caller can check for
// cancellation before it goes on from first.
func (f *Filter) Next(s string, from int) (first, last int) { return f.NextTuned(s, from, nil) }

// NextTuned is Next with what has been learned of a long subject.
func (f *Filter) NextTuned(s string, from int, tuning *scan.Tuning) (first, last int) {
	stop := from + min(maxScan, len(s)-from)
	for {
		lo := max(from+f.offset.min, 0)
		if lo >= len(s) || from > len(s) {
			return -1, -1
		}
		// Every needle that starts before horizon is seen whole.
		horizon, end := len(s), len(s)
		if len(s)-stop > f.offset.min+f.longest && stop < len(s) {
			horizon = max(stop+f.offset.min, lo)
			end = min(horizon+f.longest, len(s))
		}
		hit := lo + f.finder.IndexTuned(s[lo:end], tuning)
		if hit < lo || hit >= horizon {
			if horizon == len(s) {
				return -1, -1
			}
			return f.pause(s, from, horizon)
		}
		first, last = f.earliest(s, from, hit), min(hit-f.offset.min, len(s))
		if first <= last {
			return first, last
		}
		from = first
		if tuning != nil && tuning.Waste() > maxWaste && from <= len(s) {
			return from, from - 1
		}
	}
}

// pause returns the candidates after a scan that found no needle before horizon.
func (f *Filter) pause(s string, from, horizon int) (first, last int) {
	first, last = f.earliest(s, from, horizon), horizon-f.offset.min
	if first > len(s) {
		return -1, -1
	}
	if last-first < maxScan/2 {
		return first, first - 1
	}
	// A needle beyond the horizon could serve most of these offsets, and to
	// come back to them after each further stretch would be quadratic.
	return first, last
}

// earliest returns the first character boundary, not before from, at which an
// attempt can start whose needle is at hit or later.
func (f *Filter) earliest(s string, from, hit int) int {
	first := max(from, hit-f.offset.max)
	if f.offset.max == unbounded {
		first = from
	}
	if f.between != nil && first < hit {
		first = hit - f.between.SpanBack(s[first:hit])
	}
	if f.steps != nil && first < hit {
		at := hit
		for _, step := range f.steps {
			floor := first
			if step.most != unbounded {
				floor = max(first, at-step.most)
			}
			at -= step.class.SpanBack(s[floor:at])
		}
		first = at
	}
	if f.looped != nil {
		for at, others := hit, f.others; ; at, others = at-1, others-1 {
			if at > first && f.looped.Table[s[at-1]] {
				at -= f.looped.SpanBack(s[first:at])
			}
			if others == 0 || at <= first {
				first = max(first, at)
				break
			}
		}
	}
	if f.utf {
		return scan.CharStart(s, first)
	}
	return first
}

// LastServed looks for a literal that an attempt from offset from on could use, however far off.
// It returns the last attempt that the nearest one is not too early for, or -1 if there is none
// or the meter has stopped.
func (f *Filter) LastServed(s string, from int, m *meter.Meter) int {
	for at := max(from+f.offset.min, 0); at < len(s); at += maxScan {
		piece := s[at:min(at+maxScan+f.longest, len(s))]
		if i := f.finder.Index(piece); i >= 0 {
			m.Pass(i)
			return at + i - f.offset.min
		}
		if !m.Pass(len(piece)) {
			break
		}
	}
	return -1
}

// Finder returns the scanner for the required literals. A subject that has none of
// them has no match.
func (f *Filter) Finder() *scan.Finder { return f.finder }

// Prefix reports whether the literals lie at a fixed offset from the start, so that
// each occurrence gives one candidate.
func (f *Filter) Prefix() bool { return f.offset.min == f.offset.max }

// Length returns the length of every match if each candidate is a match, and 0 if
// candidates have to be verified.
func (f *Filter) Length() int { return f.length }

// Needles returns the number of the literals.
func (f *Filter) Needles() int { return f.needles }

// Rate estimates the occurrences of the literals per byte of a typical subject.
func (f *Filter) Rate() float64 { return f.rate }

// String describes the filter, for the printed plan.
func (f *Filter) String() string {
	var where string
	switch {
	case f.length > 0:
		where = "as the whole match"
	case f.offset == extent{}:
		where = "at the start"
	case f.Prefix():
		where = fmt.Sprintf("at offset %d", f.offset.min)
	case f.offset.max == unbounded:
		where = fmt.Sprintf("at offset %d or more", f.offset.min)
	default:
		where = fmt.Sprintf("at offset %d to %d", f.offset.min, f.offset.max)
	}
	return fmt.Sprintf("%v %s", f.finder, where)
}
