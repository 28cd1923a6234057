package explain

import (
	"errors"
	"slices"
	"unicode/utf8"

	"github.com/regex/regex/compile"
	"github.com/regex/regex/parse"
	"github.com/regex/regex/vm"
)

// A failure is an item that did not match.
type failure struct {
	*parse.Node
	from int // where it was tried
	pos  int // where it went wrong, which for text or a run can be further on

	wanted string // of text or a backreference: the part that was still to come
	unset  bool   // of a backreference: its group is not set
}

// An observer hears what a search does. An item is known by its index in the probe.
type observer interface {
	// try and loop may return false, to make the search backtrack.
	try(index, pos int) bool
	loop(index, pos int) bool

	begin(start int) // an attempt
	enter(stage, pos int)
	call(index, pos int)
	pass(index, from, pos int) // from is negative if the item is matching again
	fail(failure)
}

// A follower turns the callouts of a probe into calls of an observer. An item has
// failed if the next thing heard is not that it has passed.
type follower struct {
	*probe
	observer
	subject string

	attempt int
	pending failure // the item that was tried last, if nothing is known of it yet
	index   int     // of that item
	looks   []look  // the lookarounds that are open
	budget  int     // the work that is left; the search ends when there is none
}

type look struct{ index, pos int }

// errEnough ends a search whose budget is spent.
var errEnough = errors.New("enough")

// The work that one search may take, in callouts and in the machine's steps. Either
// is some tenths of a second.
const (
	mostCallouts = 3_000_000
	mostSteps    = 100_000_000
)

// search makes the attempts from start to last. It reports whether one matched, and
// whether it got to the end of them.
func (f *follower) search(program *compile.Program, start, last int) (matched, finished bool) {
	f.attempt, f.budget = -1, mostCallouts
	machine := vm.New(program)
	machine.Reset(f.subject, &vm.Config{Callout: f.hear, Limits: vm.Limits{Steps: mostSteps}})
	outcome, err := machine.Resume(0, start, last, 0)
	if err == nil {
		f.settle()
	}
	return outcome == vm.Matched, err == nil
}

func (f *follower) hear(c *vm.Callout) (bool, error) {
	if f.budget -= 1 + len(c.Spans)/64; f.budget < 0 {
		return false, errEnough
	}
	index, e := eventOf(c.Number)
	if c.Start != f.attempt {
		f.settle()
		f.attempt, f.looks = c.Start, f.looks[:0]
		f.begin(c.Start)
	}
	if f.pending.Node != nil && f.index == index && (e == passed || e == looped) {
		f.pending.Node = nil
		if e == passed {
			f.pass(index, f.pending.from, c.Pos)
			return true, nil
		}
	}
	f.settle()
	switch e {
	case entered:
		f.enter(index, c.Pos)
	case called:
		f.call(index, c.Pos)
	case looped:
		return f.loop(index, c.Pos), nil
	case tried:
		return f.start(index, c), nil
	case passed, abandoned:
		from := f.closeLook(index)
		if e == passed {
			f.pass(index, from, c.Pos)
		} else if from >= 0 {
			f.fail(failure{Node: f.items[index].Node, from: from, pos: from})
		}
	}
	return true, nil
}

func (f *follower) start(index int, c *vm.Callout) bool {
	if !f.try(index, c.Pos) {
		return false
	}
	n := f.items[index].Node
	if isLookaround(n) {
		f.looks = append(f.looks, look{index, c.Pos})
		return true
	}
	f.index, f.pending = index, failure{Node: n, from: c.Pos, pos: c.Pos, wanted: n.Text}
	if n.Op == parse.OpBackref {
		i := slices.IndexFunc(n.Refs, func(g int32) bool { return c.Spans[2*g] >= 0 })
		f.pending.unset = i < 0
		if i >= 0 {
			start, end := c.Spans[2*n.Refs[i]], c.Spans[2*n.Refs[i]+1]
			f.pending.wanted = f.subject[min(start, end):end]
		}
	}
	return true
}

func isLookaround(n *parse.Node) bool {
	return n.Op == parse.OpLookahead || n.Op == parse.OpLookbehind || n.Op == parse.OpScanSubstring
}

// closeLook returns where the item was tried, if it is the innermost open lookaround,
// and otherwise -1.
func (f *follower) closeLook(index int) (from int) {
	last := len(f.looks) - 1
	if last < 0 || f.looks[last].index != index {
		return -1
	}
	from, f.looks = f.looks[last].pos, f.looks[:last]
	return from
}

// settle reports the pending item as failed, at the first character that is wrong.
func (f *follower) settle() {
	failed := f.pending
	if failed.Node == nil {
		return
	}
	f.pending.Node = nil
	switch n := failed.Node; {
	case n.Op == parse.OpLiteral || n.Op == parse.OpBackref:
		for failed.wanted != "" {
			c, size := f.char(failed.wanted, f.edge(failed.wanted))
			if !f.takes(&failed.pos, func(found rune) bool { return isCase(found, c, n.Fold) }) {
				break
			}
			failed.wanted = f.beyond(failed.wanted, f.edge(failed.wanted)+size)
		}
	case f.isRun(n):
		sub := n.Sub[0]
		c, _ := f.char(sub.Text, f.edge(sub.Text))
		for range n.Min {
			if !f.takes(&failed.pos, func(found rune) bool { return sub.Set.Contains(found) || isCase(found, c, sub.Fold) }) {
				break
			}
		}
	}
	f.budget -= f.distance(failed.from, failed.pos) / 8
	f.fail(failed)
}

func isCase(found, c rune, fold parse.Folding) bool {
	return found == c || c >= 0 && fold != nil && fold.Cases(c).Contains(found)
}

// takes moves *pos over the next character of the subject, if there is one that fits.
func (f *follower) takes(pos *int, fits func(rune) bool) bool {
	c, size := f.char(f.subject, *pos)
	if size == 0 || !fits(c) {
		return false
	}
	*pos += size
	return true
}

// The methods below go by the direction of matching.

// char returns the character that comes next at pos, or -1, and what to add to pos
// to pass it.
func (p *probe) char(text string, pos int) (c rune, size int) {
	bytes := p.tree.Flags&parse.Bytes != 0
	switch {
	case p.beyond(text, pos) == "":
		return -1, 0
	case p.backward && bytes:
		return rune(text[pos-1]), -1
	case p.backward:
		c, size = utf8.DecodeLastRuneInString(text[:pos])
		return c, -size
	case bytes:
		return rune(text[pos]), 1
	}
	return utf8.DecodeRuneInString(text[pos:])
}

// edge returns the end of text that is matched first.
func (p *probe) edge(text string) int {
	if p.backward {
		return len(text)
	}
	return 0
}

// beyond returns the part of text that is still to come at pos.
func (p *probe) beyond(text string, pos int) string {
	if p.backward {
		return text[:pos]
	}
	return text[pos:]
}

func (p *probe) distance(from, to int) int {
	if p.backward {
		return from - to
	}
	return to - from
}
