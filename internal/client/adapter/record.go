package adapter

// A caller may never look at the groups of a match, and every capture of a repeated
// group can take hundreds of times the memory of the text. So a search finds the
// groups only where that is cheap, and their histories only in a few bytes. What is missing is found
// when somebody asks, by replaying the one attempt that matched.

import (
	"fmt"
	"strings"
	"sync"
	"sync/atomic"

	"github.com/regex/regex/internal/core/meter"
	"github.com/regex/regex/internal/core/search"
	"github.com/regex/regex/internal/program"
	"github.com/regex/regex/internal/strategy"
)

// A Shape makes the types C and G, which are a version's Capture and Group.
type Shape[C, G any] interface {
	Capture(index, length int, at *Place) C
	Group(last C, name string, all []C) G
}

// A Record is a match, with its groups. It is safe for concurrent use, and must not be
// copied.
type Record[C, G any, S Shape[C, G]] struct {
	Place
	slots *Groups
	whole [1]C

	pending *replay // nil if the search found the captures
	once    sync.Once
	last    []C    // by slot, from slot 1 on
	unset   uint64 // a bit for each of the first 64 of those that has no capture
	history [][]C  // by slot too; nil unless a group has several captures, or one beyond the 64 has none

	groups atomic.Pointer[[]G] // those handed out by address, whose changes must last
}

// Fill makes r the latest match of s in text, and returns its group 0.
func (r *Record[C, G, S]) Fill(s *Search, text *Text) G {
	var shape S
	s.shared = text
	r.Place, r.slots = s.place(text), &s.Groups
	r.whole[0] = shape.Capture(r.start.index, r.end.index-r.start.index, &r.Place)
	switch {
	case r.slots.Len() == 1:
	case s.hasAllCaptures():
		r.read(s)
	default:
		r.pending = s.newReplay(&r.Place)
	}
	return shape.Group(r.whole[0], r.slots.Name(0), r.whole[:])
}

// read takes the captures of the latest match of s.
func (r *Record[C, G, S]) read(s *Search) {
	var shape S
	r.last = make([]C, r.slots.Len()-1)
	for i := range r.last {
		index, length, isSet := s.Last(i + 1)
		r.last[i] = shape.Capture(index, length, &r.Place)
		var all []int
		if isSet {
			all = s.recaptures(i + 1)
		} else {
			r.unset |= 1 << i
			if i >= 64 {
				all = []int{}
			}
		}
		if all == nil {
			continue
		}
		if r.history == nil {
			r.history = make([][]C, len(r.last))
		}
		r.history[i] = make([]C, len(all)/2)
		for k := range r.history[i] {
			index, length := s.inRunes(all[2*k], all[2*k+1])
			r.history[i][k] = shape.Capture(index, length, &r.Place)
		}
	}
}

// captures returns those of a slot other than 0, oldest first.
func (r *Record[C, G, S]) captures(slot int) []C {
	if r.pending != nil {
		r.once.Do(func() {
			s := r.pending.run(r.text)
			r.read(s)
			s.endReplay(&r.Place)
		})
	}
	switch i := slot - 1; {
	case r.history != nil && r.history[i] != nil:
		return r.history[i]
	case r.unset>>i&1 != 0:
		return []C{}
	default:
		return r.last[i:slot:slot]
	}
}

// Slots returns the groups of the pattern, which has none if r is nil.
func (r *Record[C, G, S]) Slots() *Groups {
	if r == nil {
		return &none.Groups
	}
	return r.slots
}

// IsSet reports whether a slot has a capture.
func (r *Record[C, G, S]) IsSet(slot int) bool { return slot == 0 || len(r.captures(slot)) > 0 }

// Copy returns a copy of the group in a slot other than 0.
func (r *Record[C, G, S]) Copy(slot int) G {
	if groups := r.groups.Load(); groups != nil {
		return (*groups)[slot-1]
	}
	var shape S
	all := r.captures(slot)
	return shape.Group(r.last[slot-1], r.slots.Name(slot), all)
}

// Group returns the group in a slot other than 0, at the same address each time.
func (r *Record[C, G, S]) Group(slot int) *G {
	if r.groups.Load() == nil {
		groups := make([]G, r.slots.Len()-1)
		for i := range groups {
			groups[i] = r.Copy(i + 1)
		}
		r.groups.CompareAndSwap(nil, &groups)
	}
	return &(*r.groups.Load())[slot-1]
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
	*compiled
	text            string
	program         *program.Program
	origin, attempt int  // as the cursor counts
	start           mark // of the match, in text
	first           int  // the index at the start of text
	ascii           bool
}

func (s *Search) newReplay(at *Place) *replay {
	near, _ := s.sides()
	return &replay{s.compiled, s.lastingText(), s.program, s.from, near, mark{s.spans[0], at.start.index}, s.ruler.first, s.ruler.ascii}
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

// run returns a search that has made the attempt. It has no limits, because there is
// nobody to tell of one, and the attempt is known to end in a match.
func (r *replay) run(text *Text) *Search {
	text.groupsRead.Store(true)
	s := text.replayer.Swap(nil)
	if s != nil && (s.program != r.program || s.ruler.first != r.first || len(s.text) != len(r.text)) {
		s.Close()
		s = nil
	}
	request := strategy.Request{Text: r.text, Origin: r.origin, First: r.attempt, Last: r.attempt}
	if r.keepsHistory {
		request.Flags = search.History
	}
	if s == nil {
		s = searches.Get().(*Search)
		s.compiled, s.subject = r.compiled, subject{text: r.text, program: r.program}
		s.ruler = ruler{text: r.text, ascii: r.ascii, first: r.first}
		s.series.Cursor = strategy.Cursor{Request: request}
		s.series.Reset(r.program, &strategy.Config{Limits: meter.Limits{Steps: -1, Memory: -1, Depth: -1}})
		s.running = true
	}
	s.series.Request, s.ruler.at = request, r.start
	if outcome, err := s.series.Search(); outcome != strategy.Matched {
		panic(fmt.Sprintf("regexp2: internal error: %#q did not match again (%v)", r.expr, err))
	}
	s.spans = s.series.Spans()
	return s
}

// endReplay keeps s for the next replay, which may reuse what s has learned of a lookaround.
// After a long match s holds too much memory, and is not kept.
func (s *Search) endReplay(at *Place) {
	if s.invested() && at.end.offset-at.start.offset < eagerBytes {
		at.text.replayer.Store(s)
	} else {
		s.Close()
	}
}
