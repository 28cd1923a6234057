package dfa

// This file fills the table of a lookaround: a bit for each position, set where its body matches.
// For a lookahead that takes one pass from the end of the subject, and for a lookbehind one
// from its start.

import (
	"github.com/regex/regex/internal/core/meter"
	"github.com/regex/regex/internal/core/search"
	"github.com/regex/regex/internal/engine/nfa"
	"github.com/regex/regex/parse"
)

// LookaroundSupports has the flags of the searches that tables can serve.
const LookaroundSupports = ^(search.PartialSoft | search.PartialHard | search.Eager | search.History)

// A Lookaround is the automaton for one table. It is safe for concurrent use.
type Lookaround struct {
	automaton *Automaton
	kind      kind
}

// NewLookaround returns the automaton for a lookaround of a pattern, or nil if its body is not
// regular or is too large. The lookarounds inside it must have tables, or test one character.
func NewLookaround(tree *parse.Tree, look *parse.Node) *Lookaround {
	a := newAutomaton(nfa.Lookaround(tree, look), &parse.Tree{Flags: tree.Flags & parse.Bytes})
	if a == nil {
		return nil
	}
	a.cache.capacity = lookaroundCapacity
	if look.Op == parse.OpLookahead {
		return &Lookaround{a, kindBackward}
	}
	return &Lookaround{a, kindLongest}
}

// lookaroundCapacity is less than a pattern's own, since it may have many tables.
const lookaroundCapacity = defaultCapacity / 4

// Fill sets the bits of one of s.Tables, of which those before it must be complete. It reports
// false if the meter has stopped it. However many states it has to build, it takes linear time.
func (l *Lookaround) Fill(s *search.Subject, table int, m *meter.Meter) bool {
	f := filler{Scanner: l.automaton.Scanner(m, s), text: s.Text, tables: &s.Tables, index: table, backward: l.kind == kindBackward}
	f.id, f.tail = f.start(l.kind, classEdge), f.alphabet.tail(s.Text)
	if f.backward {
		f.pos = len(s.Text)
	}
	for f.step() {
		from := f.pos
		if f.backward && f.pos <= f.tail {
			f.backOverWords()
		} else if !f.backward && f.pos < f.tail {
			f.onOverWords()
		}
		if !m.Spend(max(f.pos-from, from-f.pos) - f.skipped + f.skipped/skippedPerStep + pathSteps) {
			break
		}
		f.skipped = 0
	}
	return m.Err() == nil
}

// A filler is a pass in progress. The bit of the position itself is not yet set.
type filler struct {
	Scanner
	text     string
	tail     int // see alphabet.tail
	backward bool
	tables   *search.Tables
	index    int

	id      stateID
	pos     int
	skipped int // the bytes that have been passed by a vector scan, and not yet counted
}

// step takes one edge of any kind, and reports whether there are more.
func (f *filler) step() bool {
	k, size := f.after(f.text, f.pos)
	if f.backward {
		k, size = f.before(f.text, f.pos)
		size = -size
	}
	e, status := f.edge(f.id, k, f.pos, 0)
	if e.flags()&edgeMatch != 0 {
		f.tables.Add(f.index, f.pos, 1<<(f.pos%wordBits))
	}
	f.id, f.pos = e.to(), f.pos+size
	return size != 0 && status != Interrupted && f.id != dead
}

const (
	wordBits = search.TableWordBits
	// maxWords is the most that is filled between two looks at the meter.
	maxWords = 64
)

// backOverWords goes on, a word of the table at a time, for as long as the edges are plain.
func (f *filler) backOverWords() {
	for range maxWords {
		id, pos, floor := f.id, f.pos, max(f.pos&^(wordBits-1)-1, 0)
		var word uint64
		f.id, f.pos, word = f.wordBack(f.text[:pos], floor, id)
		f.tables.Add(f.index, pos, word)
		if f.pos > floor || f.pos == 0 {
			return
		}
		if f.id == id {
			f.skipBack()
		}
	}
}

// wordBack reads s from its end until it has come to floor.
//
//go:noinline
func (f *filler) wordBack(s string, floor int, id stateID) (_ stateID, pos int, word uint64) {
	edges, classes, d := f.edges, &f.bytes, f.decoder
	for pos = len(s); pos > floor; {
		k, size := classes[s[pos-1]], 1
		if k == classWide && pos >= 3 {
			if lead := s[pos-2]; 0xC0 <= lead && lead < 0xE0 {
				k, size = d.short(lead, s[pos-1])
			} else if lead = s[pos-3]; lead >= 0xE0 {
				k, size = d.long(lead, s[pos-2], s[pos-1]), 3
			}
		}
		e := edges.at(id, k)
		if e.flags()&spanGoesOn == 0 {
			break
		}
		id, word, pos = e.to(), word|uint64(e.flags()/edgeMatch&1)<<(uint(pos)%wordBits), pos-size
	}
	return id, pos, word
}

// onOverWords is backOverWords for the other direction.
func (f *filler) onOverWords() {
	for range maxWords {
		id, pos, stop := f.id, f.pos, min(f.pos|(wordBits-1)+1, f.tail)
		var word uint64
		f.id, f.pos, word = f.wordOn(f.text, pos, stop, id)
		f.tables.Add(f.index, pos, word)
		if f.pos < stop || f.pos >= f.tail {
			return
		}
		if f.id == id {
			f.skipOn()
		}
	}
}

//go:noinline
func (f *filler) wordOn(s string, pos, stop int, id stateID) (_ stateID, _ int, word uint64) {
	edges, classes, d := f.edges, &f.bytes, f.decoder
	for pos < stop {
		k, size := classes[s[pos]], 1
		if k == classWide && pos+2 < len(s) {
			if s[pos] < 0xE0 {
				k, size = d.short(s[pos], s[pos+1])
			} else {
				k, size = d.long(s[pos], s[pos+1], s[pos+2]), 3
			}
		}
		e := edges.at(id, k)
		if e.flags()&spanGoesOn == 0 {
			break
		}
		id, word, pos = e.to(), word|uint64(e.flags()/edgeMatch&1)<<(uint(pos)%wordBits), pos+size
	}
	return id, pos, word
}

// skipBack passes the text before the position that keeps the state as it is.
func (f *filler) skipBack() {
	k, _ := f.before(f.text, f.pos)
	if loop, matches := f.loopOf(f.id, k); loop != nil {
		floor := f.charStart(f.text, max(f.pos-meter.Stride, 0))
		n := loop.SpanBack(f.text[floor:f.pos])
		if matches {
			f.tables.AddRange(f.index, f.pos-n+1, f.pos+1)
		}
		f.pos, f.skipped = f.pos-n, f.skipped+n
	}
}

// skipOn is skipBack for the other direction.
func (f *filler) skipOn() {
	k, _ := f.after(f.text, f.pos)
	if loop, matches := f.loopOf(f.id, k); loop != nil {
		stop := f.tail
		if stop-f.pos > meter.Stride {
			stop = f.charStart(f.text, f.pos+meter.Stride)
		}
		n := loop.Span(f.text[f.pos:stop])
		if matches {
			f.tables.AddRange(f.index, f.pos, f.pos+n)
		}
		f.pos, f.skipped = f.pos+n, f.skipped+n
	}
}
