package dfa

import (
	"strings"
	"unicode/utf8"
)

// A Status is how a search ended.
type Status uint8

// The statuses.
const (
	NoMatch     Status = iota
	Matched            // for an automaton that is not exact: there may be a match
	Outran             // it has passed the scanner's Horizon
	GaveUp             // states were being built faster than they were reused
	Interrupted        // by the meter
)

// A StopRule says how far a search reads: to the end of the match, or until it knows of one.
type StopRule uint8

// The rules.
const (
	Span     StopRule = iota // where the match that backtracking prefers starts and ends
	Earliest                 // only whether there is a match
)

// A Result is the outcome of a search. Start and End are the match if Status is
// Matched, the rule was Span and the automaton is exact. Whatever the outcome
// of Search, no attempt before Start can succeed.
type Result struct {
	Status     Status
	Start, End int
	Read       int // the offset that the scan reached
}

// Search looks for a match whose attempt starts from first to last. It ends as
// soon as none of those attempts is alive. The first is made wherever it is,
// and must be at a character boundary.
func (c *Scanner) Search(s string, first, last int, stopRule StopRule) Result {
	kind := kindSearching
	if last <= first || c.anchored {
		kind, last = kindAnchored, len(s)
	}
	goesOn := spanGoesOn
	if stopRule == Earliest {
		goesOn = earliestGoesOn
	}
	r, tracked := c.scan(s, first, last, kind, goesOn)
	if r.Status == Matched && stopRule == Span && (!tracked || c.longest) {
		return c.settle(s, first, r, tracked)
	}
	return r
}

// settle finds the start of a match if the scan lost track of it, and its end
// if the longest match is wanted.
func (c *Scanner) settle(s string, first int, r Result, tracked bool) Result {
	if !tracked {
		back := c.reverse(s, first, r.Start, r.End)
		if r.Status = back.Status; r.Status != Matched {
			return r
		}
		r.Start = back.Start
	}
	if c.longest {
		c.Horizon = 0
		long, _ := c.scan(s, r.Start, len(s), kindLongest, spanGoesOn)
		r.Status, r.End, r.Read = long.Status, long.End, max(r.Read, long.Read)
	}
	return r
}

// A scan goes in strides, between which it polls and tries to skip or skim.
// The strides lengthen while neither gets far.
const (
	minStride = 16
	stride    = 48
	maxStride = 4096
	minSkip   = 64 // for skipping to beat skimming
	maxSkip   = 1 << 19
	maxSkim   = 1 << 17
)

// scan reads forward from first. Its Start is that of the oldest attempt that
// may be alive, which is the match's if tracked is set.
func (c *Scanner) scan(s string, first, last int, kind kind, goesOn edgeFlags) (r Result, tracked bool) {
	k, wide := classEdge, false
	if first > 0 {
		if k = c.bytes[s[first-1]]; k == classWide {
			k, _ = c.before(s, first)
			wide = true
		}
	}
	if kind == kindSearching && len(s)-first > blockSpan {
		c.start(kindSearching, firstClass) // for skim
	}
	at := cursor{state: c.start(kind, k), pos: first, start: first, end: -1}
	tail := c.tail(s)
	// The inner loops must stop at the final newline, and after the last start.
	limit := min(tail-1, last) + 1
	length, status := stride, NoMatch
	skimmed := 0 // at.start may be out of date if it is less
	var matchFlags, flags edgeFlags
	for {
		from := at.pos
		stop := from + min(length, limit-from)
		if wide {
			at, matchFlags, flags = c.runChars(s, stop, at.state, from, at.start, at.end, matchFlags, goesOn)
		} else {
			at, matchFlags, flags = c.runBytes(s[:stop], at.state, from, at.start, at.end, matchFlags, goesOn)
		}
		if flags&(edgeKnown|goesOn) == edgeKnown {
			if !c.meter.Spend(at.pos - from + 1) {
				status = Interrupted
			}
			break
		}
		if stop <= at.pos && at.pos < limit {
			near := s[:at.pos+min(maxSkip, limit-at.pos)]
			skipped := c.skip(near, at.state, at.pos)
			steps := at.pos - from + skipped/skippedPerStep
			at.pos += skipped
			length = min(2*length, maxStride)
			if skipped >= minSkip {
				length = minStride
			} else if length > laneSize && kind == kindSearching && at.end < 0 {
				pos := at.pos
				if at.state, at.pos = c.skim(near[:pos+min(maxSkim, len(near)-pos)], at.state, pos); at.pos > pos {
					skimmed, length, steps = at.pos, blockSpan, steps+(at.pos-pos)/skimmedPerStep
				}
			}
			if !c.meter.Spend(steps) {
				status = Interrupted
				break
			}
			if at.pos > c.Horizon && c.Horizon > 0 {
				status = Outran
				break
			}
			wide = at.pos < len(s) && c.bytes[s[at.pos]] == classWide
			continue
		}

		// One edge that the inner loops cannot take.
		size := 0
		if at.pos > last {
			k, kind, last, limit = classNoMore, kindAnchored, len(s), tail
		} else {
			k = classEdge
			if at.pos < len(s) {
				k, size = c.after(s, at.pos)
				wide = wide || size > 1
			}
		}
		if !c.meter.Spend(at.pos - from + pathSteps) {
			status = Interrupted
			break
		}
		e := c.edges.at(at.state, k)
		if e.flags()&edgeKnown == 0 {
			if e, status = c.edge(at.state, k, at.pos, at.pos-first); status != NoMatch {
				break
			}
		}
		if e.flags()&edgeFresh != 0 {
			at.start = at.pos
		}
		if e.flags()&edgeMatch != 0 {
			at.end, matchFlags = at.pos, e.flags()
		}
		if e.flags()&goesOn == 0 {
			break
		}
		at.state, at.pos = e.to(), at.pos+size
	}
	c.scanned += int64(at.pos - first)
	if status == NoMatch && at.end >= 0 {
		status = Matched
	}
	return Result{status, at.start, at.end, at.pos}, matchFlags&edgeTracked != 0 && at.start >= skimmed
}

// skip returns how many bytes from offset i can be passed over because they
// keep the state as it is. It leaves the last such character to be read, whose
// edge has the same flags as those passed over.
func (c *Scanner) skip(s string, id stateID, i int) int {
	if len(s)-i < minStride {
		return 0
	}
	k, _ := c.after(s, i)
	loop, _ := c.loopOf(id, k)
	if loop == nil {
		return 0
	}
	n := loop.Span(s[i:])
	if n <= utf8.UTFMax {
		return 0
	}
	// The end of s may cut a character short.
	return c.charStart(s, i+n-utf8.UTFMax) - i
}

// Backward finds the leftmost start, not before floor, of a match that ends at
// end. It takes any way of matching, not only the one that backtracking prefers.
func (c *Scanner) Backward(s string, floor, end int) Result { return c.reverse(s, floor, floor, end) }

// ToEnd is a reverse anchored search. It returns the leftmost start, not before floor, of any
// match that ends the subject or comes just before its final newline.
func (c *Scanner) ToEnd(s string, floor int) Result {
	r := c.Backward(s, floor, len(s))
	// CRLF can be one newline or, to $, the end of a line that has a CR.
	for end := len(s) - 1; end >= max(c.tail(s), floor) && r.Status <= Matched; end-- {
		if c.charStart(s, end) != end {
			continue
		}
		if other := c.Backward(s, floor, end); other.Status > Matched || other.Status == Matched && (r.Status == NoMatch || other.Start < r.Start) {
			r = other
		}
	}
	return r
}

// reverse is Backward for a search whose first attempt was at first.
func (c *Scanner) reverse(s string, first, floor, end int) Result {
	k, _ := c.after(s, end)
	id, pos := c.start(kindBackward, k), end
	r := Result{Start: -1, End: end}
	for tail := c.tail(s); ; {
		from := pos
		if pos <= tail && !c.skipCRLF {
			id, pos, r.Start = c.runBack(s[:pos], max(floor, pos-maxStride), id, r.Start)
		}
		k, size := c.before(s, pos)
		e := c.edges.at(id, k)
		if e.flags()&edgeKnown == 0 {
			if e, r.Status = c.edge(id, k, pos, end-pos); r.Status != NoMatch {
				break
			}
		}
		if e.flags()&edgeMatch != 0 && !(c.skipCRLF && pos > first && strings.HasPrefix(s[pos-1:], "\r\n")) {
			r.Start = pos
		}
		if !c.meter.Spend(from - pos + pathSteps) {
			r.Status = Interrupted
			break
		}
		if e.flags()&spanGoesOn == 0 || pos-size < floor {
			break
		}
		id, pos = e.to(), pos-size
	}
	c.scanned += int64(end - pos)
	r.Read = pos
	if r.Status == NoMatch && r.Start >= 0 {
		r.Status = Matched
	}
	return r
}
