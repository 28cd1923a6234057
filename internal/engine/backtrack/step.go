package backtrack

import (
	"github.com/regex/regex/internal/core/bytecode"
	"github.com/regex/regex/internal/core/search"
)

// leaveLoop returns the verdict on an attempt that has ended, or that is to pause before in.
func (m *Machine) leaveLoop(in *bytecode.Inst) Verdict {
	if m.Verdict == Running {
		m.Verdict, m.next, m.mustPause = Paused, in, false
	}
	return m.Verdict
}

// Perform runs an instruction that the dispatch loop calls out for, and returns
// the next, which is a Fail if it fails. That means nothing unless Verdict is
// still Running.
func (m *Machine) Perform(in *bytecode.Inst) *bytecode.Inst {
	ok := true
	switch in.Op {
	case bytecode.Match:
		ok = m.match(in)
	case bytecode.Byte, bytecode.Char:
		ok = m.char(in)
	case bytecode.Text, bytecode.FoldedText:
		ok = m.literal(in)
	case bytecode.Run:
		ok = m.longRun(in)
	case bytecode.GiveBack:
		ok = m.giveBack(in)
	case bytecode.RunChunk:
		return m.runChunk(in)
	case bytecode.Start, bytecode.End, bytecode.Anchor:
		var edge search.Edge
		ok, edge = m.view.Anchor(in.Anchor(), m.Pos)
		m.meets(edge)
	case bytecode.Boundary:
		ok = (m.isBehind(in.Class()) != m.isAhead(in.Class())) != in.Has(bytecode.Negated)
	case bytecode.Ahead:
		ok = m.isAhead(in.Class()) != in.Has(bytecode.Negated)
	case bytecode.Behind:
		ok = m.isBehind(in.Class()) != in.Has(bytecode.Negated)
	case bytecode.CutKeeping:
		m.cutKeeping(in)
	case bytecode.Refute:
		m.unwind(m.Regs[m.local(in)] - 1)
		ok = false
	case bytecode.Back:
		ok = m.back(in)
	case bytecode.Forward:
		m.forward(in)
	case bytecode.Retreat:
		m.retreat(in)
	case bytecode.InTable:
		ok = m.Subject.Tables.Has(in.Value(), m.Pos) != in.Has(bytecode.Negated)
	case bytecode.AtLocal:
		ok = m.Pos == m.Regs[m.local(in)]
	case bytecode.Seek:
		m.Pos = m.Regs[m.local(in)]
	case bytecode.Close:
		opens := digit(in.Has(bytecode.Backward))
		m.set(in.Target()+opens, m.Regs[m.local(in)])
		m.set(in.Target()+1-opens, m.Pos)
	case bytecode.Record:
		m.record(in.Reg())
	case bytecode.Trail:
		m.extendTrail(in.Reg())
	case bytecode.Balance:
		ok = m.balance(in)
	case bytecode.RunBack:
		ok = m.runBack(in)
	case bytecode.TextBack:
		ok = m.textBack(in)
	case bytecode.Lost:
		m.abandon(Crowded)
	case bytecode.Unset:
		m.unset(in.Groups())
	case bytecode.IfSet:
		if _, _, isSet := m.firstSet(in.Groups()); !isSet {
			return in.Alt
		}
	case bytecode.Backref:
		ok = m.backref(in)
	case bytecode.Grapheme:
		ok = m.grapheme()
	case bytecode.ScriptRun:
		ok = m.scriptRun(in)
	case bytecode.ScanEnter:
		ok = m.scanEnter(in)
	case bytecode.ScanLeave:
		m.scanLeave(in)
	case bytecode.Resync:
		m.resync()
		ok = false
	case bytecode.Call:
		return m.call(in)
	case bytecode.Return:
		return m.leave()
	case bytecode.Callout:
		ok = m.callout(in)
	case bytecode.Accept:
		m.memo.forget()
	case bytecode.Mark:
		m.passMark(in)
	case bytecode.SaveHeight:
		m.saveHeight(in)
	case bytecode.Commit, bytecode.Prune, bytecode.Skip:
		m.backtrackInto(in)
		ok = false
	case bytecode.Memo:
		return m.visit(in)
	case bytecode.Settle:
		m.settle(in)
	case bytecode.Marked, bytecode.Traced:
		ok = false
	}
	if !ok {
		return failInst
	}
	return in.Next
}

// match decides whether a path that has reached the end of the pattern counts.
func (m *Machine) match(in *bytecode.Inst) bool {
	start := m.Regs[bytecode.RegCaptures]
	if m.Pos == start && m.view.RefusesEmpty(start) {
		return false
	}
	if m.view.Flags&search.EndAnchored != 0 {
		if m.left(m.Pos) > 0 {
			if in.Has(bytecode.Accepted) { // (*ACCEPT) does not backtrack
				m.abandon(Failed)
			}
			return false
		}
		m.meets(search.PeeksPastEnd)
	}
	if m.Code.Longest {
		return m.matchLongest()
	}
	m.end(Matched)
	return false
}

// left returns the bytes from pos to the end that the pattern is matched towards.
func (m *Machine) left(pos int) int {
	if m.Code.RightToLeft {
		return pos
	}
	return len(m.view.Text) - pos
}

// matchLongest keeps the first of the longest matches, and looks for more.
func (m *Machine) matchLongest() bool {
	if best := m.rare.longest; len(best) == 0 || m.left(m.Pos) < m.left(best[bytecode.RegCaptures+1]) {
		m.rare.longest = append(best[:0], m.Regs[:m.Code.Globals]...)
		m.rare.longest[bytecode.RegCaptures+1] = m.Pos
		m.keepLog()
		m.work(int(m.Code.Globals) / 8)
	}
	if m.left(m.Pos) == 0 && !m.view.partial {
		m.abandon(Failed)
	}
	return false
}
