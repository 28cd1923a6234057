package dfa

import (
	"github.com/regex/regex/internal/core/meter"
	"github.com/regex/regex/internal/core/scan"
	"github.com/regex/regex/internal/core/search"
	"github.com/regex/regex/parse"
)

// What the work of a scan comes to in steps. One edge after another is a step a
// byte.
const (
	skippedPerStep = 32 // bytes
	skimmedPerStep = 3  // bytes
	edgeSteps      = 128
	pathSteps      = 4

	// Until the cache has first been emptied, states serve later searches too, so the steps
	// of building them are divided by this.
	investment = 16
)

// A scan that finds the cache emptied gives up if, since the last time, it has computed at
// least minEdges edges and read fewer than minBytesPerEdge bytes for each.
const (
	minEdges        = 256
	minBytesPerEdge = 8
)

// A Scanner is one goroutine's use of an Automaton.
type Scanner struct {
	*Automaton
	*table
	meter   *meter.Meter
	subject *search.Subject // answers questions

	// Horizon, unless it is 0, is about how far the next Search may read.
	Horizon int

	batched bool // the latest batch found a match

	// Since the scanner found the cache emptied:
	computed int
	scanned  int64
}

// Scanner returns a scanner that counts its work with m. The subject may be nil unless the
// pattern reads tables.
func (a *Automaton) Scanner(m *meter.Meter, subject *search.Subject) Scanner {
	return Scanner{Automaton: a, table: a.cache.table.Load(), meter: m, subject: subject}
}

func (c *Scanner) state(id stateID) *state { return c.states[int(id)/c.classes] }

// knownStart is start, or dead if that has not been worked out.
func (c *Scanner) knownStart(kind kind, k class) stateID {
	return stateID(c.starts[int(kind)*c.classes+int(k)].Load())
}

// start returns the state in which a scan begins after a character of class k.
// It may change the scanner's table, which makes every other stateID stale.
func (c *Scanner) start(kind kind, k class) stateID {
	id := c.knownStart(kind, k)
	if id == dead {
		c.table, id = c.cache.start(kind, k)
	}
	return id
}

// edge returns the edge from a state on class k at pos, after any questions. The rest is as for
// compute.
func (c *Scanner) edge(from stateID, k class, pos, progress int) (e edge, status Status) {
	for {
		if e = c.edges.at(from, k); e.flags() == 0 {
			var computing Status
			e, computing = c.compute(from, k, progress)
			status = max(status, computing)
		}
		if e.flags()&edgeAsks == 0 {
			return e, status
		}
		from, k = e.to(), answerNo
		if c.answer(question(e.flags()>>questionShift), pos) {
			k = answerYes
		}
		c.meter.Fuel -= pathSteps
	}
}

func (c *Scanner) answer(q question, pos int) bool {
	if q >= firstTable {
		return c.subject.Tables.Has(int(q-firstTable), pos)
	}
	holds, _ := c.subject.Anchor(parse.Anchor(q-firstAnchor), pos)
	return holds
}

// loopOf returns bytes that keep a state as it is, if those of class k do, and whether there is
// a match before each. Otherwise it returns nil.
func (c *Scanner) loopOf(id stateID, k class) (loop *scan.Class, matches bool) {
	e := c.edges.at(id, k)
	if e.to() != id || e.flags()&spanGoesOn == 0 {
		return nil, false
	}
	st := c.state(id)
	if st.loop.Load() == nil {
		c.spendBuilding(c.cache.findLoop(st, e.flags()) * pathSteps)
	}
	found := st.loop.Load()
	return found.Class, found.matches
}

// compute returns the edge from a state on class k. The present scan has read
// progress bytes that c.scanned does not yet count. The status is NoMatch unless
// the scan must end. As after start, every other stateID may be stale.
func (c *Scanner) compute(from stateID, k class, progress int) (edge, Status) {
	t, e, paths := c.cache.compute(c.state(from), k)
	emptied := t.era != c.era
	c.table = t
	c.computed += 1 + paths*pathSteps/edgeSteps
	if !c.spendBuilding(edgeSteps + paths*pathSteps) {
		return e, Interrupted
	}
	if emptied {
		thrashing := c.computed >= minEdges && c.scanned+int64(progress) < minBytesPerEdge*int64(c.computed)
		c.computed, c.scanned = 0, -int64(progress)
		if thrashing {
			return e, GaveUp
		}
	}
	return e, NoMatch
}

func (c *Scanner) spendBuilding(steps int) bool {
	if c.era == 0 {
		steps /= investment
	}
	return c.meter.Spend(steps)
}
