package strategy

// This file has the part of a pass that looks for required literals.

import (
	"github.com/regex/regex/internal/core/scan"
	"github.com/regex/regex/internal/engine/dfa"
	"github.com/regex/regex/internal/engine/prefilter"
	"github.com/regex/regex/internal/program"
)

// A window is the candidates that a prefilter has found from an offset on. It is kept
// from search to search, since to find it may have taken a long scan.
type window struct{ from, first, last int }

// tunedBytes is the length of a text that a prefilter learns about.
const tunedBytes = 1 << 13

func (x *pass) tuning() *scan.Tuning {
	if len(x.Text) < tunedBytes || x.scratch == nil {
		return nil
	}
	x.scratch.use()
	x.scratch.tuned = true
	return &x.scratch.tuning
}

func scanCost(f *scan.Finder, bytes int, tuning *scan.Tuning) int {
	return windowCost + int(min(f.Spent(bytes, tuning)*nanosecond, 1<<22))
}

// findLiterals finds the matches of a pattern that is nothing but literals of one length.
func (x *pass) findLiterals(out []int) verdict {
	const maxBytes = 1 << 18 // between two looks at the meter
	filter, tuning, first, v := x.warm.Filter, x.tuning(), x.First, failed
	finder, length, last := filter.Finder(), filter.Length(), min(x.Last, first+maxBytes)
	text, found := x.Text[:min(last+length, len(x.Text))], 0
	for ; v == failed && x.First <= min(last, x.Last); found++ {
		at := x.First + finder.IndexTuned(text[x.First:], tuning)
		switch {
		case at < x.First:
			x.First = x.charStart(x.program, last+1)
		case x.batches():
			out[2*x.count], out[2*x.count+1] = at, at+length
			v = x.goOn(1, out)
		default:
			v = x.deliver(out, []int{at, at + length}, at)
		}
	}
	if !x.spend(0, x.First-first, (found-1)*windowCost+scanCost(finder, x.First-first, tuning)) {
		return stopped
	}
	return v
}

// nextWindow moves First to the next candidate, and returns the last of its window.
func (x *pass) nextWindow() (verdict, int) {
	w := &x.window
	if x.First < w.from || x.First > w.last {
		ok := true
		w.from = x.First
		switch {
		case x.course&program.ReverseAnchored != 0:
			ok = x.scanFromEnd()
		case x.warm.Filter != nil:
			ok = x.filter()
		default:
			w.first, w.last = x.First, len(x.Text)
		}
		if !ok {
			w.last = -1
			return stopped, 0
		}
	}
	last := min(w.last, x.Last)
	if x.First = max(x.First, w.first); x.First > last {
		return failed, 0
	}
	return candidate, last
}

// filter sets the window by the prefilter, and reports whether the search goes on.
func (x *pass) filter() bool {
	w, filter, tuning, pos := &x.window, x.warm.Filter, x.tuning(), x.First
	if tuning != nil && x.course&program.SecondPrefilter != 0 {
		pos = x.skipBySecond()
	}
	if w.first, w.last = filter.NextTuned(x.Text, pos, tuning); w.first < 0 {
		w.first, w.last = len(x.Text)+1, len(x.Text)+1
	}
	bytes := max(w.first, w.last) - pos
	cost := scanCost(filter.Finder(), bytes, tuning)
	switch {
	case w.first > len(x.Text):
	case filter.Prefix():
		cost += handOverCost
	default:
		cost += handOverCost + walkCost
	}
	return x.spend(0, bytes, cost)
}

// scanFromEnd sets the window by running the DFA backwards from the end, where every match
// ends. It reports whether the search goes on.
func (x *pass) scanFromEnd() bool {
	_, from := x.prepare()
	w := &x.window
	w.first, w.last = x.First, len(x.Text)
	if scanner := x.scanner(); scanner != nil {
		switch found := scanner.ToEnd(x.Text, x.First); found.Status {
		case dfa.Matched:
			w.first = found.Start
		case dfa.NoMatch:
			w.first, w.last = len(x.Text)+1, len(x.Text)+1
		}
	}
	return x.charge(from, dfaStepCost, failed) == failed
}

// lacksLiteral reports whether the rest of the text lacks the literal of either prefilter. For a
// pattern such as a.*b they do not look so far, so it is asked once an attempt has.
func (x *pass) lacksLiteral() bool {
	sc, p := x.scratch, x.program
	if x.warm == nil || x.warm.Filter == nil || x.First < sc.literalsUpTo {
		return false
	}
	filters := []*prefilter.Filter{x.warm.Filter}
	if x.warm.Engines&program.SecondPrefilter != 0 && p.SecondFilter() != nil {
		filters = append(filters, p.SecondFilter())
	}
	sc.literalsUpTo = len(x.Text) + 1
	for _, f := range filters {
		last := f.LastServed(x.Text, x.First, &sc.meter)
		if last < x.First {
			sc.literalsUpTo = 0
			return sc.meter.Err() == nil
		}
		sc.literalsUpTo = min(sc.literalsUpTo, last+1)
	}
	return false
}

// A second is what is known of how the pattern's second prefilter does on this text. It
// looks for another literal than the first, whose own may be common here.
type second struct {
	origin  int // of the search that the next two are about
	windows int // that the first has been asked for in it
	from    int // where that started
	beyond  int // the end of the second's latest window
	tuning  scan.Tuning
	backoff
}

// skipBySecond returns the first position from First on that the second prefilter allows,
// while that is well beyond the first's next window as a rule, and cheaper to get to.
func (x *pass) skipBySecond() int {
	const unaided = 16 // windows
	s, pos := &x.scratch.second, x.First
	if s.windows == 0 || s.origin != x.Origin {
		s.origin, s.windows, s.from = x.Origin, 0, pos
	}
	s.windows++
	if s.windows <= unaided || pos < s.beyond {
		return pos
	}
	gap := (pos - s.from) / s.windows
	if gap > tunedBytes/4 && s.beyond == 0 || !s.due() {
		return pos
	}
	filter := x.program.SecondFilter()
	if filter == nil {
		s.beyond = len(x.Text) + 1
		return pos
	}
	first, last := filter.NextTuned(x.Text, pos, &s.tuning)
	if first < 0 {
		first = len(x.Text) + 1
	}
	s.beyond = max(first, last+1)
	cost := scanCost(filter.Finder(), s.beyond-pos, &s.tuning)
	saved := (first-pos)/max(gap, 1)*triedWindowCost + scanCost(x.warm.Filter.Finder(), first-pos, nil)
	s.note(first-pos > 4*gap && cost < saved)
	s.from += first - pos
	x.spend(0, s.beyond-pos, cost) // the caller sees to a stop
	return first
}
