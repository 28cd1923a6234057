package patternset

// This file finds the candidates of a block: the members that may have a match whose attempt
// starts in some stretch of the subject, and where those attempts are.
//
// A scan finds where the members' triggers end, and a member's lead tells how far back from
// there its attempt can start. The scan goes a little beyond the block. A trigger that ends
// further on still matters only if its lead could cover all the text up to there, and then the
// end of the scan is taken for one. So no block needs anything of the one before.

import (
	"slices"
	"unicode/utf8"

	"github.com/regex/regex/internal/analysis/superset"
	"github.com/regex/regex/internal/core/scan"
)

const (
	// Blocks grow, so that a search which ends early has not read much further.
	firstBlock = 4 << 10
	maxBlock   = 256 << 10

	// overlap is how far the scan goes beyond a block. In a subject of up to twice that,
	// it does not pay to locate the triggers.
	overlap = 256

	// denseGap is the mean distance between a member's triggers below which it does not pay to locate them.
	denseGap = 192
	// minGap is the least distance between two ranges that are searched apart.
	minGap = 16

	// maxSwitches bounds how often one search goes from the loop to the prefilter, since its
	// members then lose what they have learned of the subject.
	maxSwitches = 4
)

// A block is the attempts that start from one offset up to before another.
type block struct {
	from, to int // to is never if no attempt is left after the block
	number   uint32
	looped   bool // every member is a candidate
	located  bool // the triggers' ends have been recorded

	base   int // of the offsets in ends
	ends   []triggerEnd
	ranges []Range
	sorted []int32 // scratch space for makeRanges

	// These hold from block to block.
	size, maxSize int
	overlap       int
	switches      int  // that are left
	moreFollows   bool // the text is a stream's window
}

// A triggerEnd is an item in a list, which has those of one member. An index of 0 ends it.
type triggerEnd struct{ offset, next int32 }

// A Range is the attempts that start from First to Last, both included.
type Range struct{ First, Last int }

// reset gets b ready for a search. Its blocks have a fixed size, unless that is 0.
func (b *block) reset(fixed int) {
	b.size, b.maxSize, b.overlap, b.switches, b.moreFollows = firstBlock, maxBlock, overlap, maxSwitches, false
	if fixed != 0 {
		b.size, b.maxSize, b.overlap = fixed, fixed, fixed/2
	}
}

// start begins a block that has all attempts from an offset on.
func (b *block) start(from int, looped bool) {
	b.from, b.to, b.number, b.looped, b.located = from, never, b.number+1, looped, false
}

// nextBlock starts the block at from, and returns its candidates in ascending order. It is a
// loop's unless useful, or if the prefilter is not to be had. In a stream it goes beyond need.
func (s *Search) nextBlock(from, need int, useful bool) []Candidate {
	b := &s.block
	if !useful {
		b.switches = 0
	}
	b.start(from, !useful || !s.index.prefilterAccount.isOpen())
	if b.looped {
		return s.candidates.all(s.index.Len())
	}
	end := len(s.Text)
	if to := from + max(min(b.size, s.Last-from+1), 0); end-to > b.overlap {
		b.to, end = to, to+b.overlap
	}
	b.size = min(4*b.size, b.maxSize)
	complete := end == len(s.Text) && !b.moreFollows
	if !s.exceptionsAdded {
		// The attempts of a member that goes from right to left are in no block.
		s.addExceptions(!complete || from > 0 || s.Last < end || s.isAnchored())
	}
	s.scan(end, complete, !complete || end-from > 2*b.overlap)
	if !complete {
		s.addUnfinished(end, need)
	}
	if b.to > s.Last {
		b.to = never
	}
	return s.candidates.drain()
}

// endBlock puts the work since the block began down to the prefilter's account.
func (s *Search) endBlock() {
	s.charge(&s.index.prefilterAccount, s.block.looped, 1, max(min(s.block.to, len(s.Text))-s.block.from, 0))
	s.settle()
}

// scan adds the members whose triggers the block has, up to the offset end. If the scan is
// complete it sees all the text that is left, and so can hold them to their other atoms too.
func (s *Search) scan(end int, complete, locate bool) {
	b, p, h := &s.block, s.index.prefilter, &s.hits
	b.base, b.located = max(b.from-p.lookbehind, 0), locate
	h.Reset(len(p.isTrigger), &s.meter)
	if locate {
		b.ends, b.ranges = append(b.ends[:0], triggerEnd{}), b.ranges[:0]
		h.Locate(p.isTrigger, 8+(end-b.from)/denseGap, b.base)
	}
	for _, scanner := range p.scanners {
		if !complete || end-b.base >= scanner.minBytes {
			scanner.Scan(s.Text[:end], b.base, complete, h)
		}
	}
	if clauses := p.unconditional(); len(clauses) > 0 {
		s.apply(clauses, complete, false)
	}
	for _, id := range h.List() {
		if p.isTrigger[id] {
			s.apply(p.triggeredBy(id), complete, h.Located(id))
		}
	}
	for _, e := range h.Ends() {
		if !h.Located(e.ID) {
			continue
		}
		for _, c := range p.triggeredBy(e.ID) {
			if m := &s.progress[c.member]; m.block == b.number {
				m.ends, b.ends = int32(len(b.ends)), append(b.ends, triggerEnd{e.Offset, m.ends})
			}
		}
	}
}

// apply adds the members of some clauses, whose triggers are there.
func (s *Search) apply(clauses []clause, complete, located bool) {
	b, h := &s.block, &s.hits
	for i := range clauses {
		c := &clauses[i]
		if complete && (int(c.minBytes) > len(s.Text)-b.base || c.others != 0 && !s.index.prefilter.satisfied(c, h.Has)) {
			continue
		}
		s.candidates.add(c.member, c.certainty != superset.Never && !h.Vague && s.provesMatches && (c.certainty == superset.Always || s.isPlain()))
		if b.located {
			m := s.inBlock(c.member)
			m.dense = m.dense || !located
		}
	}
}

// inBlock returns the progress of a member that is a candidate of a located block.
func (s *Search) inBlock(i int32) *progress {
	m := s.progressOf(i)
	if m.block != s.block.number {
		m.block, m.ends, m.dense, m.ranged = s.block.number, 0, false, false
	}
	return m
}

// addUnfinished adds the members of which an attempt in the block may have its trigger beyond the
// scan, which stopped at end. If that is the end of a stream's window, it settles where the block
// ends: after the attempts that the triggers so far call for, so that no match has to wait.
func (s *Search) addUnfinished(end, need int) {
	b, p := &s.block, s.index.prefilter
	if b.to == never {
		b.to = max(end-b.overlap, need+1, b.from)
		for _, e := range s.hits.Ends() {
			b.to = max(b.to, b.base+int(e.Offset)+p.lookbehind+1)
		}
		b.to = min(b.to, end)
	}
	if b.to <= b.from {
		return
	}
	var rest scan.ByteSet
	for _, c := range []byte(s.Text[b.to-1 : end]) {
		rest.Add(c)
	}
	check := func(i int32) {
		if l := &p.leads[i]; int(l.Max) > end-b.to && rest.Without(l.Bytes).IsEmpty() {
			s.candidates.add(i, false)
			m := s.inBlock(i)
			m.ends, b.ends = int32(len(b.ends)), append(b.ends, triggerEnd{int32(end - b.base), m.ends})
		}
	}
	if end-b.to >= overlap {
		for _, i := range p.longLead {
			check(i)
		}
		return
	}
	for i := range int32(len(p.leads)) {
		check(i)
	}
}

// ranges returns the attempts of the block that a member has yet to make, in ascending order. It
// reports false if the member must search the rest of the text by itself.
func (s *Search) ranges(i int32) ([]Range, bool) {
	b, m := &s.block, s.progressOf(i)
	switch {
	case m.whole || !b.located:
		return nil, false
	case m.block != b.number:
		return nil, true
	case !s.index.members[i].isResumable():
		return nil, false
	case !m.ranged:
		m.ranged, m.firstRange = true, int32(len(b.ranges))
		last, bytes := min(b.to-1, s.Last, len(s.Text)), 0
		if m.dense {
			b.ranges, bytes = append(b.ranges, Range{b.from, last}), last-b.from
		} else {
			bytes = s.makeRanges(m.ends, &s.index.prefilter.leads[i], last)
		}
		if 2*bytes >= last-b.from {
			// Its own prefilter would be some times faster, but works only in a search to the end.
			const gain = 8
			m.denseBytes += bytes
			m.whole = gain*int64(m.denseBytes) >= int64(len(s.Text)-b.from)
		}
		m.endRange = int32(len(b.ranges))
	}
	return b.ranges[m.firstRange:m.endRange], !m.whole
}

// makeRanges appends the ranges, up to the attempt last, for the list of ends that starts at item.
// It returns how many attempts they have.
func (s *Search) makeRanges(item int32, l *lead, last int) (attempts int) {
	b := &s.block
	for b.sorted = b.sorted[:0]; item != 0; item = b.ends[item].next {
		b.sorted = append(b.sorted, b.ends[item].offset)
	}
	slices.Sort(b.sorted)
	covered, own := b.from, len(b.ranges) // the attempts before covered are in a range, or ruled out
	for _, offset := range b.sorted {
		end := b.base + int(offset)
		first, limit := end, covered
		if l.Max != superset.Unbounded {
			limit = max(limit, end-int(l.Max))
		}
		if l.IsEndless() {
			first = min(first, limit)
		}
		for first > limit && l.Bytes[s.Text[first-1]/64]>>(s.Text[first-1]%64)&1 != 0 { // Has would copy the set
			first--
		}
		s.meter.Pass(end - first)
		r := Range{max(first, covered), min(end+int(l.lookbehind), last)}
		switch n := len(b.ranges); {
		case r.First > r.Last:
			continue
		case n > own && r.First-covered < minGap:
			b.ranges[n-1].Last = r.Last
		default:
			b.ranges = append(b.ranges, r)
		}
		covered, attempts = r.Last+1, attempts+r.Last+1-r.First
	}
	return attempts
}

// attemptFrom returns where a member's search starts, if it is to leave out the attempts before pos.
func (s *Search) attemptFrom(m *Member, pos int) int {
	if m.traits&isUTF == 0 {
		return pos
	}
	if s.block.moreFollows {
		pos = max(pos-(utf8.UTFMax-1), 0) // since the text may end with a part of a character
	}
	return scan.CharStart(s.Text, pos)
}

// Candidates returns, in ascending order, the members whose search could find a match or fail.
// The query must be for the whole text, without options, and the prefilter must be built. It can
// be called again with another.
func (s *Search) Candidates() []Candidate {
	const maxLocated = 1 << 30
	s.start()
	s.block.start(0, false)
	s.provesMatches = true
	s.addExceptions(false)
	s.scan(len(s.Text), true, 2*overlap < len(s.Text) && len(s.Text) < maxLocated)
	return s.candidates.drain()
}

// AppendRanges appends all the attempts that can succeed for one of the Candidates, in ascending order.
func (s *Search) AppendRanges(dst []Range, i int32) []Range {
	ranges, ok := s.ranges(i)
	if !ok {
		return append(dst, Range{0, len(s.Text)})
	}
	for _, r := range ranges {
		dst = append(dst, Range{s.attemptFrom(s.index.members[i], r.First), r.Last})
	}
	return dst
}
