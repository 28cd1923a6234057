package backtrack

import (
	"slices"

	"github.com/regex/regex/internal/core/bytecode"
	"github.com/regex/regex/internal/core/meter"
	"github.com/regex/regex/internal/core/search"
)

// A verb that acts leaves states unexplored that the memo has as seen, and a
// callout may answer differently each time, so both make the memo forget.

func (m *Machine) passMark(in *bytecode.Inst) {
	m.Mark = m.Code.Marks[in.Name()]
	m.set(bytecode.RegMark, in.Name())
	if in.Alt != nil {
		m.push(in.Resume(), m.Pos)
	}
}

func (m *Machine) saveHeight(in *bytecode.Inst) {
	reg := m.local(in)
	m.push(^reg, m.Regs[reg])
	m.Regs[reg] = m.SP
}

// backtrackInto carries out a (*COMMIT), (*PRUNE), (*SKIP) or (*THEN).
func (m *Machine) backtrackInto(in *bytecode.Inst) {
	switch {
	case !m.memoizes():
	case in.Has(bytecode.KeepsMemo) && m.Code.Linear:
		// With no assertion left open behind it, a plain (*SKIP) cuts off only
		// states before it, where no attempt will go.
		m.forgetUpTo(m.Pos)
	default:
		m.memo.forget()
	}
	m.skipTo = m.Pos
	scope, window := in.Local(), m.Regs[bytecode.RegWindow]
	if in.Op == bytecode.Skip && in.Name() != 0 {
		// The verb acts where its mark is. Without one it is ignored, but a call
		// fails before the search for it gets out.
		mark := m.findMark(in.Name())
		for _, outer := range slices.Backward(in.Scopes()) {
			if mark < m.Regs[window+scope] {
				scope = int(outer)
			}
		}
		if mark < 0 && scope == bytecode.WholeAttempt {
			return
		}
	}
	switch {
	case scope != bytecode.WholeAttempt:
		m.unwind(m.Regs[window+scope])
	case in.Op == bytecode.Commit:
		m.abandon(Committed)
	case in.Op == bytecode.Skip:
		m.abandon(Skipped)
	default:
		m.abandon(Failed)
	}
}

// findMark sets m.skipTo to the latest (*MARK) on the path with the given name,
// and returns the index of its frame, or -1.
func (m *Machine) findMark(name int) int {
	for i := m.SP - 1; i >= 0 && m.work(1); i-- {
		if f := m.Stack[i]; f.Tag > 0 {
			if in := m.Code.Resume[f.Tag]; in.Op == bytecode.Marked && in.Name() == name {
				m.skipTo = f.Value
				return i
			}
		}
	}
	return -1
}

// A Callout describes a (?C) that a search has reached. It is valid only
// during the call.
type Callout struct {
	Number int    // of (?Cn); 0 for a string callout
	Text   string // of (?C"text")
	Offset int    // in the pattern, just after the callout
	Start  int    // where this attempt started in the subject
	Pos    int    // how far it has come
	Spans  []int  // the captures so far; group 0 runs from the match's start to Pos
	Mark   string // the latest mark on this path
}

func (m *Machine) callout(in *bytecode.Inst) bool {
	if m.Callout == nil {
		return true
	}
	m.memo.forget()
	spans, note := append(m.rare.callout.Spans[:0], m.Spans()...), in.Note()
	spans[1] = m.Pos
	search.Move(spans, m.Base)
	m.rare.callout = Callout{
		Number: note.Number, Text: note.Text, Offset: note.Offset,
		Start: m.Base + m.Attempt, Pos: m.Base + m.Pos, Spans: spans, Mark: m.Code.Marks[m.Regs[bytecode.RegMark]],
	}
	ok, err := m.Callout(&m.rare.callout)
	if err != nil {
		m.stop(err)
	}
	return m.work(len(spans)) && m.pass(meter.Stride) && ok
}
