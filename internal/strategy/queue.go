package strategy

// A queue holds matches that have been found ahead of the calls that will ask
// for them. Where matches are dense, that is several times faster. Those that the
// engines put there are not empty, so each is what a search from the end of the one
// before would find.
type queue struct {
	spans []int // width for each match
	width int
	count int
	taken int

	room  int // how many the present search may find; 0 if it is for one, in the usual way
	ahead int // how far it may look beyond the first
}

func (q *queue) clear() { q.count, q.taken, q.room = 0, 0, 0 }

func (q *queue) release() {
	if q.clear(); cap(q.spans) > 1<<15 {
		q.spans = nil
	}
}

// open lets the next search find so many matches.
func (q *queue) open(room, width, ahead int) {
	if need := room * width; len(q.spans) < need {
		q.spans = append(q.spans[:0], make([]int, need)...)
	}
	q.room, q.width, q.ahead, q.count, q.taken = room, width, ahead, 0, 0
}

// free returns the room for the spans of more matches.
func (q *queue) free() []int { return q.spans[q.count*q.width : q.room*q.width] }

// queued notes that an engine has put n more matches in the queue, and returns
// the verdict for the driver.
func (s *Searcher) queued(n int) verdict {
	q := &s.queue
	if n == 0 {
		return failed
	}
	q.count, s.tools.spare.windows = q.count+n, 0
	s.subject.Origin = q.spans[(q.count-1)*q.width+1]
	if q.count == n && s.driver.last-s.subject.Origin > q.ahead {
		s.driver.last = s.subject.Origin + q.ahead
	}
	if q.count == q.room {
		return matched
	}
	return failed
}

// deliver puts the result in the queue, if one is open and it can go there, and
// completes the report of the engine that found it.
func (s *Searcher) deliver(r *report) {
	q, spans := &s.queue, s.result.spans
	r.verdict, r.next, s.tools.spare.windows = matched, spans[1], 0
	switch {
	case s.subject.Traits.RightToLeft:
		r.next = s.flip(spans[0])
	case q.room == 0:
	case spans[0] < spans[1]:
		copy(q.spans[q.count*q.width:], spans[:q.width])
		r.verdict = s.queued(1)
	case q.count > 0:
		r.next = s.result.attempt // the next search finds it again
	}
}
