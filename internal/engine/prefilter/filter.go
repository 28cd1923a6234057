// Package prefilter finds the stretches of a subject in which a match could
// start, by a vector scan for text that every match must contain.
//
// For `[a-z]+ing\b` it scans for a letter followed by "ing", walks back from
// each hit over the letters before it, and offers those offsets alone. A
// filter may offer offsets at which nothing matches, but never passes over one
// at which something does.
package prefilter

import (
	"fmt"

	"github.com/regex/regex/internal/core/bytecode"
	"github.com/regex/regex/internal/core/scan"
	"github.com/regex/regex/parse"
)

const (
	// maxScan is the most bytes that one call of Next looks through.
	maxScan = 1 << 20
	// After maxWaste false candidates NextTuned returns, for its caller to count the cost.
	maxWaste = 64
)

// A Filter proposes offsets for attempts. It is immutable.
type Filter struct {
	finder  *scan.Finder
	longest int         // bytes in the longest needle
	offset  extent      // from an attempt's start to its needle; negative in a lookbehind
	between *scan.Class // the bytes that can lie there; nil if that says nothing
	looped  *scan.Class // and all but others of them are among these, unless it is nil
	others  int
	steps   []step // that bound it further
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
func New(tree *parse.Tree) *Filter {
	a := newAnalysis(tree)
	if a == nil {
		return nil
	}
	root := a.summarize(tree.Root)
	best := root.best
	exact := root.isExact() && !constrained(tree) && !(tree.SkipCRLF && root.bytes.Has('\n'))
	if exact {
		best = a.newClue(root.heads, lead{})
	} else if behind := a.lookbehindClue(tree.Root); behind.cost < best.cost {
		best = behind
	}
	f := a.filter(best)
	if f != nil && exact && root.width.min <= longestNeedle(len(root.heads)) {
		f.length = root.width.min
	}
	return f
}

// NewSpare returns a filter that looks for other text than New's does, or nil. What
// is rare as a rule may be common in one subject.
func NewSpare(tree *parse.Tree) *Filter {
	a := newAnalysis(tree)
	if a == nil {
		return nil
	}
	first := a.summarize(tree.Root).best
	a.used = map[[2]setID]bool{}
	for _, r := range first.runs {
		for i := range r.n {
			a.used[r.pair(i)] = true
		}
	}
	if second := a.summarize(tree.Root).best; !a.isUsed(second.runs) {
		return a.filter(second)
	}
	return nil
}

func (a *analysis) filter(best clue) *Filter {
	if a.work > maxWork {
		return nil
	}
	runs := a.prune(best.runs)
	rate := rateOf(runs)
	if len(runs) == 0 || runs[0].n == 0 || rate > maxRate {
		return nil
	}

	f := &Filter{offset: best.width, utf: a.utf, rate: rate}
	needles := make([]scan.Needle, len(runs))
	for i := range runs {
		needles[i] = a.needle(&runs[i])
		f.longest = max(f.longest, len(needles[i]))
	}
	f.finder = scan.NewFinder(needles)
	if !f.Prefix() {
		// Each hit walks back over at least offset.min bytes, which must not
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

// constrained reports whether options outside the tree's nodes can turn down a
// match.
func constrained(tree *parse.Tree) bool {
	return tree.Flags&(parse.Anchored|parse.EndAnchored|parse.FirstLine) != 0
}

// Next returns a window first..last of offsets at which an attempt could
// succeed, such that none can in from..first-1. If there is no such offset,
// first is negative; otherwise it is a character boundary, and at least from.
//
// The caller tries the window and calls again with from > last. After a long
// scan Next may return an empty window (last < first), so that the caller can
// check for cancellation before it goes on from first.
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
		if from = first; tuning != nil && tuning.Waste() > maxWaste && from <= len(s) {
			return from, from - 1
		}
	}
}

// pause returns the window for a scan that found no needle before horizon.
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
	if at := hit; f.steps != nil && first < hit {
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

// Finder returns what looks for the text that a subject must have, if it has a match.
func (f *Filter) Finder() *scan.Finder { return f.finder }

// Prefix reports whether every window is a single offset.
func (f *Filter) Prefix() bool { return f.offset.min == f.offset.max }

// Length returns the length of every match if each window is itself a match,
// and 0 if windows have to be tried.
func (f *Filter) Length() int { return f.length }

// Rate estimates the number of windows per byte of a typical subject.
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
