package vm

import (
	"github.com/regex/regex/internal/bytecode"
	"github.com/regex/regex/parse"
)

// step runs an instruction that the dispatch loop does not, or refuels it, and
// returns the next instruction.
func (m *Machine) step(in *bytecode.Inst) *bytecode.Inst {
	next := in
	if m.fuel < 0 {
		m.fuel++ // in has not run
		m.refuel()
	} else {
		next = m.perform(in)
	}
	if m.verdict != running {
		m.fuel = max(m.fuel, 1) // enough to reach the Halt
		return haltInst
	}
	return next
}

func (m *Machine) perform(in *bytecode.Inst) *bytecode.Inst {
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
		ok = m.anchor(parse.Anchor(in.Byte))
	case bytecode.Boundary:
		ok = (m.isBehind(in.Class) != m.isAhead(in.Class)) != in.Flag
	case bytecode.Ahead:
		ok = m.isAhead(in.Class) != in.Flag
	case bytecode.Behind:
		ok = m.isBehind(in.Class) != in.Flag
	case bytecode.CutKeeping:
		m.cutKeeping(in)
	case bytecode.Refute:
		m.unwind(m.regs[m.local(in.Reg)] - 1)
		ok = false
	case bytecode.Back:
		ok = m.back(in)
	case bytecode.Forward:
		m.forward(in)
	case bytecode.AtLocal:
		ok = m.pos == m.regs[m.local(in.Reg)]
	case bytecode.Seek:
		m.pos = m.regs[m.local(in.Reg)]
	case bytecode.Close:
		m.set(int(in.Min), m.regs[m.local(in.Reg)])
		m.set(int(in.Min)+1, m.pos)
	case bytecode.Unset:
		m.unset(in.Refs)
	case bytecode.IfSet:
		if _, _, isSet := m.firstSet(in.Refs); !isSet {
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
	start := m.regs[bytecode.RegCaptures]
	if m.pos == start && (m.flags&NotEmpty != 0 || m.flags&NotEmptyAtStart != 0 && start == m.origin) {
		return false
	}
	if m.flags&EndAnchored != 0 {
		if m.pos < len(m.s) {
			if in.Flag { // (*ACCEPT) does not backtrack
				m.abandon(failed)
			}
			return false
		}
		m.peekPastEnd()
	}
	if m.prog.Tree.Flags&parse.Longest != 0 {
		return m.matchLongest()
	}
	m.end(matched)
	return false
}

// matchLongest keeps the first of the longest matches, and looks for more.
func (m *Machine) matchLongest() bool {
	if len(m.longest) == 0 || m.pos > m.longest[bytecode.RegCaptures+1] {
		m.longest = append(m.longest[:0], m.regs[:m.globals]...)
		m.longest[bytecode.RegCaptures+1] = m.pos
		m.work(m.globals / 8)
	}
	if m.pos == len(m.s) && !m.partial {
		m.abandon(failed)
	}
	return false
}

// end ends the attempt, unless something already has.
func (m *Machine) end(v verdict) {
	if m.verdict == running {
		m.verdict = v
	}
}

// abandon ends the attempt without backtracking.
func (m *Machine) abandon(v verdict) {
	m.end(v)
	m.dirty = m.globals - 1
}

// stop ends the search with err.
func (m *Machine) stop(err error) {
	if m.verdict != stopped {
		m.verdict, m.err, m.prepared = stopped, err, unprepared
	}
}
