package adapter

// A caller may never look at the groups of a match, and every capture of a repeated
// group can take hundreds of times the memory of the text. So a search finds the
// groups only where that is cheap, and their histories only in a few bytes. What is missing is found
// when somebody asks, by replaying the one attempt that matched.

import (
	"fmt"
	"slices"
	"strings"
	"sync"
	"sync/atomic"

	"github.com/regex/regex/internal/core/meter"
	"github.com/regex/regex/internal/core/search"
	"github.com/regex/regex/internal/strategy"
)

// A Shape makes the types C and G, which are a version's Capture and Group.
type Shape[C, G any] interface {
	Capture(index, length int, at *Place) C
	Group(last C, name string, all []C) G
}

// A Record is what a match holds beside its group 0. It is safe for concurrent use, and must not be
// copied. The nil Record is that of a pattern without even that group.
type Record[C, G any, S Shape[C, G]] struct {
	Place

	// These lie apart, and are nil if the pattern has no other group, since a small match is quicker to allocate.
	pending *replay              // nil if the search has found the captures
	found   *groupCaptures[C, G] // nil until they are found
}

// groupCaptures are those of the groups from slot 1 on.
type groupCaptures[C, G any] struct {
	list []C   // by slot, and then oldest first
	ends []int // of each slot's part of list

	groups atomic.Pointer[[]G] // those handed out by address, whose changes must last

	listRoom [few]C
	endsRoom [2 * few]int
}

// few is how many captures a match has room for without a further allocation.
const few = 3

// Fill makes r the latest match of s. It returns the index and the length of that, and the name of group 0.
func (r *Record[C, G, S]) Fill(s *Search) (index, length int, name string) {
	index, length = s.inRunes(s.spans[0], s.spans[1])
	r.Place, s.place = Place{s.shared, mark{s.spans[0], index}, mark{s.spans[1], index + length}}, &r.Place
	if s.input.runes != nil {
		r.start.offset, r.end.offset = index, index+length
	}
	switch {
	case s.Groups.Len() == 1:
	case s.hasAllCaptures():
		r.read(s)
	default:
		r.pending = s.newReplay(index)
	}
	return index, length, s.names[0]
}

// read takes the captures of the latest match of s.
func (r *Record[C, G, S]) read(s *Search) {
	var shape S
	c := new(groupCaptures[C, G])
	c.ends, s.history = slices.Grow(c.endsRoom[:1], s.Groups.Len()-1), s.history[:0]
	for slot := 1; slot < s.Groups.Len(); slot++ {
		if s.running && s.series.HasHistory() {
			s.history = s.series.AppendHistory(s.history, slot)
		} else if s.spans[2*slot] >= 0 {
			s.history = append(s.history, s.spans[2*slot], s.spans[2*slot+1])
		}
		c.ends = append(c.ends, len(s.history)/2)
	}
	c.list = slices.Grow(c.listRoom[:0], len(s.history)/2)
	for i := 0; i < len(s.history); i += 2 {
		index, length := s.inRunes(s.history[i], s.history[i+1])
		c.list = append(c.list, shape.Capture(index, length, &r.Place))
	}
	r.found = c
}

func (r *Record[C, G, S]) captures() *groupCaptures[C, G] {
	if r.pending != nil {
		r.pending.once.Do(func() { r.pending.run(&r.Place, r.read) })
	}
	return r.found
}

func (c *groupCaptures[C, G]) inSlot(slot int) []C {
	return c.list[c.ends[slot-1]:c.ends[slot]:c.ends[slot]]
}

// appendGroups appends those from slot 1 on.
func (r *Record[C, G, S]) appendGroups(dst []G) []G {
	var shape S
	c, names := r.captures(), r.text.names
	if groups := c.groups.Load(); groups != nil {
		return append(dst, *groups...)
	}
	dst = slices.Grow(dst, len(names)-1)
	for slot := 1; slot < len(names); slot++ {
		if all := c.inSlot(slot); len(all) > 0 {
			dst = append(dst, shape.Group(all[len(all)-1], names[slot], all))
		} else {
			dst = append(dst, shape.Group(shape.Capture(0, 0, &r.Place), names[slot], all))
		}
	}
	return dst
}

func (r *Record[C, G, S]) slots() *Groups {
	if r == nil {
		return &none.Groups
	}
	return &r.text.Groups
}

// Len returns the number of groups, with group 0.
func (r *Record[C, G, S]) Len() int { return r.slots().Len() }

// Groups returns a copy of each group, of which whole is the first, in the empty dst if that has room.
func (r *Record[C, G, S]) Groups(dst []G, whole *G) []G {
	if r.Len() > 1 {
		return r.appendGroups(append(dst, *whole))
	}
	return append(dst, *whole)[:r.Len()]
}

// Numbered returns the group with a number, at the same address each time, or nil. Group 0 is whole.
func (r *Record[C, G, S]) Numbered(number int, whole *G) *G {
	return r.group(r.slots().Slot(number), whole)
}

// Named does so for a name. Of several groups it returns the first that has a capture, or else the first.
func (r *Record[C, G, S]) Named(name string, whole *G) *G {
	return r.group(r.slots().slotNamed(name, func(slot int) bool { return len(r.captures().inSlot(slot)) > 0 }), whole)
}

func (r *Record[C, G, S]) group(slot int, whole *G) *G {
	switch {
	case slot < 0:
		return nil
	case slot == 0:
		return whole
	}
	handed := &r.captures().groups
	if handed.Load() == nil {
		groups := r.appendGroups(nil)
		handed.CompareAndSwap(nil, &groups)
	}
	return &(*handed.Load())[slot-1]
}

// eagerBytes is the longest subject in which a search finds the last capture of each
// group before it knows that anyone reads them.
const eagerBytes = 4 << 10

// wantsGroups reports whether a search whose detail is Deferred should find the groups at once.
func (s *Search) wantsGroups() bool {
	return len(s.text) <= eagerBytes || s.shared != nil && s.shared.groupsRead.Load() && !s.keepsHistory
}

func (s *Search) hasAllCaptures() bool {
	switch {
	case s.waived:
		return false
	case s.running && s.series.HasHistory():
		return true
	}
	for slot := 1; s.keepsHistory && slot < s.Groups.Len(); slot++ {
		if s.spans[2*slot] >= 0 {
			return false
		}
	}
	return true
}

// A replay is all that it takes to make the attempt of a match again.
type replay struct {
	subject
	origin, attempt int // as a request counts
	once            sync.Once
}

// newReplay returns that of the latest match, which starts at an index.
func (s *Search) newReplay(index int) *replay {
	lasting := ruler{text: s.lastingText(), ascii: s.ascii, first: s.first, at: mark{s.spans[0], index}}
	return &replay{subject: subject{lasting, s.program}, origin: s.origin, attempt: min(s.flip(s.spans[0]), s.flip(s.spans[1]))}
}

// lastingText returns the subject in a form that outlives the search. The runes that a
// window shows will not do, since the caller may change them.
func (s *Search) lastingText() string {
	switch w := &s.window; {
	case s.input.runes == nil:
		return s.text
	case w.lasting != "":
	case cap(w.bytes) > keptBytes:
		w.lasting, w.bytes = s.text, nil
	default:
		w.lasting = strings.Clone(s.text)
	}
	return s.window.lasting
}

// run calls read with a search that has made the attempt of the match at a place. It has no limits, because
// there is nobody to tell of one, and the attempt is known to end in a match.
func (r *replay) run(at *Place, read func(*Search)) {
	t := at.text
	t.groupsRead.Store(true)
	s := t.replayer.Swap(nil)
	if s != nil && (s.program != r.program || s.first != r.first || len(s.text) != len(r.text)) {
		s.close()
		s = nil
	}
	if s == nil {
		s = searches.Get().(*Search)
		s.compiled, s.subject = t.compiled, r.subject
	}
	s.series.Request, s.at = strategy.Request{Text: r.text, Origin: r.origin, First: r.attempt, Last: r.attempt}, r.at
	if t.keepsHistory {
		s.series.Flags = search.History
	}
	if !s.running {
		s.start(strategy.Config{Limits: meter.Limits{Steps: -1, Memory: -1, Depth: -1}})
	}
	if outcome, err := s.series.Search(); outcome != strategy.Matched {
		panic(fmt.Sprintf("regexp2: internal error: %#q did not match again (%v)", t.expr, err))
	}
	s.spans = s.series.Spans()
	read(s)

	// The next replay may reuse what s has learned of a lookaround. After a long match s holds too much memory.
	if s.invested() && at.end.offset-at.start.offset < eagerBytes {
		t.replayer.Store(s)
	} else {
		s.close()
	}
}
