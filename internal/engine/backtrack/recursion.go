package backtrack

import (
	"slices"

	"github.com/regex/regex/internal/core/bytecode"
	"github.com/regex/regex/internal/core/meter"
)

// Each call has a window of registers, which holds where to return to, the
// captures to put back, and the routine's locals. A window stays after the call
// has returned, for as long as a choice inside it can be resumed.

func (m *Machine) call(in *bytecode.Inst) *bytecode.Inst {
	parent, window := m.Regs[bytecode.RegWindow], m.Regs[bytecode.RegFree]
	depth, stalls := 1, 0
	if parent != 0 {
		depth += m.Regs[parent+bytecode.CallDepth]
		if m.Regs[parent+bytecode.CallPos] == m.Pos {
			stalls = m.Regs[parent+bytecode.CallStalls] + 1
		}
	}
	if in.Routine().LoopFails && stalls > int(m.Code.Routines) {
		return failInst
	}
	// Left recursion can end well, if each level consumes something on its way
	// out. There cannot be more such levels than there are bytes left.
	if stalls > 1 && stalls/int(m.Code.Routines) > len(m.view.Text)-m.Pos+int(m.Code.Globals) {
		if m.LacksRequired(m.Attempt) {
			m.abandon(Committed)
		} else {
			m.stop(ErrRecursionLoop)
		}
		return nil
	}
	if limit := m.Meter.DepthLimit(); int64(depth) > limit {
		m.stop(&meter.LimitError{Err: meter.ErrDepthLimit, Limit: limit})
		return nil
	}
	end := window + in.Routine().Window
	if end > len(m.Regs) && !m.growRegs(end) {
		return nil
	}
	m.push(^bytecode.RegWindow, parent)
	m.push(^bytecode.RegFree, window)
	m.rare.serial++

	regs := m.Regs
	regs[bytecode.RegWindow], regs[bytecode.RegFree] = window, end
	header := (*[bytecode.CallHeader]int)(regs[window:])
	header[bytecode.CallSite], header[bytecode.CallParent], header[bytecode.CallHeight] = in.Resume(), parent, m.SP
	header[bytecode.CallPos], header[bytecode.CallDepth] = m.Pos, depth
	header[bytecode.CallStalls], header[bytecode.CallSerial] = stalls, m.rare.serial
	for i, reg := range in.Routine().Saved {
		copy(regs[window+bytecode.CallHeader+2*i:], regs[reg:reg+2])
	}
	m.Meter.Fuel -= bytecode.CallHeader + len(in.Routine().Saved)
	return in.Routine().Entry
}

func (m *Machine) growRegs(needed int) bool {
	more := m.allow(max(len(m.Regs), needed-len(m.Regs)), needed-len(m.Regs), wordBytes)
	if more == 0 {
		return false
	}
	m.Regs = grown(m, m.Regs, more)
	return m.Verdict == Running
}

// leave returns from the current call.
func (m *Machine) leave() *bytecode.Inst {
	window := m.Regs[bytecode.RegWindow]
	call, parent := m.Code.Resume[m.Regs[window+bytecode.CallSite]], m.Regs[window+bytecode.CallParent]
	if m.SP == m.Regs[window+bytecode.CallHeight] {
		// It has captured nothing and left no choice, so it can vanish.
		m.SP -= 2
		m.Regs[bytecode.RegWindow], m.Regs[bytecode.RegFree] = parent, window
		return call.Alt
	}
	for i, reg := range call.Routine().Saved {
		if !slices.Contains(call.Groups(), reg) {
			saved := window + bytecode.CallHeader + 2*i
			m.set(int(reg), m.Regs[saved])
			m.set(int(reg)+1, m.Regs[saved+1])
		}
		m.Meter.Fuel -= 1 + len(call.Groups())/8
	}
	m.set(bytecode.RegWindow, parent)
	return call.Alt
}
