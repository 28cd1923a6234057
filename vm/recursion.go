package vm

import (
	"slices"

	"github.com/regex/regex/internal/bytecode"
)

// Each call has a window of registers, which holds where to return to, the
// captures to put back, and the routine's locals. A window stays after the call
// has returned, for as long as a choice inside it can be resumed.

func (m *Machine) call(in *bytecode.Inst) *bytecode.Inst {
	parent, window := m.regs[bytecode.RegWindow], m.regs[bytecode.RegFree]
	depth, stalls := 1, 0
	if parent != 0 {
		depth += m.regs[parent+bytecode.CallDepth]
		if m.regs[parent+bytecode.CallPos] == m.pos {
			stalls = m.regs[parent+bytecode.CallStalls] + 1
		}
	}
	// Left recursion can end well, if each level consumes something on its way
	// out. There cannot be more such levels than there are bytes left.
	if stalls > 1 && stalls/m.code.Routines > len(m.s)-m.pos+m.globals {
		if m.lacksRequired(m.attempt) {
			m.abandon(committed)
		} else {
			m.stop(ErrRecursionLoop)
		}
		return nil
	}
	if int64(depth) > m.depthLimit {
		m.stop(&LimitError{ErrDepthLimit, m.depthLimit})
		return nil
	}
	end := window + in.Routine.Window
	if end > len(m.regs) && !m.growRegs(end) {
		return nil
	}
	m.push(^bytecode.RegWindow, parent)
	m.push(^bytecode.RegFree, window)
	m.serial++

	regs := m.regs
	regs[bytecode.RegWindow], regs[bytecode.RegFree] = window, end
	*(*[bytecode.CallHeader]int)(regs[window:]) = [...]int{
		bytecode.CallSite: int(in.Resume), bytecode.CallParent: parent, bytecode.CallHeight: m.sp,
		bytecode.CallPos: m.pos, bytecode.CallDepth: depth, bytecode.CallStalls: stalls, bytecode.CallSerial: m.serial,
	}
	for i, reg := range in.Routine.Saved {
		copy(regs[window+bytecode.CallHeader+2*i:], regs[reg:reg+2])
	}
	m.fuel -= bytecode.CallHeader + len(in.Routine.Saved)
	return in.Routine.Entry
}

func (m *Machine) growRegs(needed int) bool {
	more := m.allow(max(len(m.regs), needed-len(m.regs)), needed-len(m.regs), wordBytes)
	if more == 0 {
		return false
	}
	regs, ok := grown(m, m.regs, more)
	m.regs = regs
	return ok
}

// leave returns from the current call.
func (m *Machine) leave() *bytecode.Inst {
	window := m.regs[bytecode.RegWindow]
	call, parent := m.code.Resume[m.regs[window+bytecode.CallSite]], m.regs[window+bytecode.CallParent]
	if m.sp == m.regs[window+bytecode.CallHeight] {
		// It has captured nothing and left no choice, so it can vanish.
		m.sp -= 2
		m.regs[bytecode.RegWindow], m.regs[bytecode.RegFree] = parent, window
		return call.Alt
	}
	for i, reg := range call.Routine.Saved {
		if !slices.Contains(call.Refs, reg) {
			saved := window + bytecode.CallHeader + 2*i
			m.set(int(reg), m.regs[saved])
			m.set(int(reg)+1, m.regs[saved+1])
		}
		m.fuel -= 1 + len(call.Refs)/8
	}
	m.set(bytecode.RegWindow, parent)
	return call.Alt
}
