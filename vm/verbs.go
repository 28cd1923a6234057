package vm

import (
	"slices"

	"github.com/regex/regex/internal/bytecode"
)

// A verb that acts leaves states unexplored that the memo has as seen, and a
// callout may answer differently each time, so both make the memo forget.

func (m *Machine) passMark(in *bytecode.Inst) {
	m.mark = m.code.Marks[in.Min]
	m.set(bytecode.RegMark, int(in.Min))
	if in.Alt != nil {
		m.push(int(in.Resume), m.pos)
	}
}

func (m *Machine) saveHeight(in *bytecode.Inst) {
	reg := m.local(in.Reg)
	m.push(^reg, m.regs[reg])
	m.regs[reg] = m.sp
}

// backtrackInto carries out a (*COMMIT), (*PRUNE), (*SKIP) or (*THEN).
func (m *Machine) backtrackInto(in *bytecode.Inst) {
	if in.Flag && m.prog.IsLinear() {
		// With no assertion left open behind it, a plain (*SKIP) cuts off only
		// states before it, where no attempt will go.
		m.memo.forgetUpTo(m.pos)
	} else {
		m.memo.forget()
	}
	m.skipTo = m.pos
	scope := in.Reg
	if in.Op == bytecode.Skip && in.Min != 0 {
		// The verb acts where its mark is. Without one it is ignored, but a call
		// fails before the search for it gets out.
		mark := m.findMark(in.Min)
		for _, outer := range slices.Backward(in.Refs) {
			if mark < m.regs[m.local(scope)] {
				scope = outer
			}
		}
		if mark < 0 && scope == bytecode.WholeAttempt {
			return
		}
	}
	switch {
	case scope != bytecode.WholeAttempt:
		m.unwind(m.regs[m.local(scope)])
	case in.Op == bytecode.Commit:
		m.abandon(committed)
	case in.Op == bytecode.Skip:
		m.abandon(skipped)
	default:
		m.abandon(failed)
	}
}

// findMark sets m.skipTo to the latest (*MARK) on the path with the given name,
// and returns the index of its frame, or -1.
func (m *Machine) findMark(name int32) int {
	for i := m.sp - 1; i >= 0 && m.work(1); i-- {
		if f := m.stack[i]; f.tag > 0 {
			if in := m.code.Resume[f.tag]; in.Op == bytecode.Marked && in.Min == name {
				m.skipTo = f.value
				return i
			}
		}
	}
	return -1
}

func (m *Machine) callout(in *bytecode.Inst) bool {
	if m.config.Callout == nil {
		return true
	}
	m.memo.forget()
	spans := append(m.calloutArg.Spans[:0], m.Spans()...)
	spans[1] = m.pos
	m.rebase(spans)
	m.calloutArg = Callout{
		Number: int(in.Min), Text: in.Text, Offset: int(in.Max),
		Start: m.base + m.attempt, Pos: m.base + m.pos, Spans: spans, Mark: m.code.Marks[m.regs[bytecode.RegMark]],
	}
	ok, err := m.config.Callout(&m.calloutArg)
	if err != nil {
		m.stop(err)
	}
	return m.work(len(spans)) && !m.cancelled() && ok
}
