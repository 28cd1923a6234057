package dfa

import "github.com/regex/regex/internal/engine/nfa"

// A program is a Thompson NFA that reads in one direction.
// "Behind" and "ahead" are meant in that direction.
type program struct {
	insts []nfa.Inst
	start nfa.PC

	// context maps each class to the least class that the assertions about the previous
	// character treat alike. A state keeps only that, so that fewer states differ.
	context []class
}

func newProgram(insts []nfa.Inst, start nfa.PC, a *alphabet) *program {
	p := &program{insts: insts, start: start, context: make([]class, a.classes)}
	seen := make([]bool, len(a.members)/a.rowSize)
	least := make([]class, 2*a.classes) // by old context and membership; one more than the new context
	split := func(set nfa.SetID) {
		if seen[set] {
			return
		}
		seen[set] = true
		clear(least)
		for k, old := range p.context {
			slot := &least[2*int(old)]
			if a.has(set, class(k)) {
				slot = &least[2*int(old)+1]
			}
			if *slot == 0 {
				*slot = class(k + 1)
			}
			p.context[k] = *slot - 1
		}
	}
	split(nfa.SetCR)
	for _, in := range insts {
		switch in.Op {
		case nfa.Behind, nfa.NotBehind, nfa.Boundary, nfa.NonBoundary:
			split(in.Set)
		}
	}
	return p
}

// needsEdge reports whether every path asserts the start of the subject before
// it consumes or matches.
func (p *program) needsEdge() bool {
	seen := make([]bool, len(p.insts))
	for stack := []nfa.PC{p.start}; len(stack) > 0; {
		at := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		switch in := p.insts[at]; {
		case in.Op == nfa.Char || in.Op == nfa.Match:
			return false
		case !seen[at] && in.Op != nfa.Fail && (in.Op != nfa.Behind || in.Set != nfa.SetEdge):
			seen[at] = true
			stack = append(stack, in.Next, in.Alt)
		}
	}
	return true
}

// reversed returns the program with every arrow turned round. It keeps no
// order among paths, so it can find only the longest match.
func (p *program) reversed(a *alphabet) *program {
	insts := append(make([]nfa.Inst, 0, 2*len(p.insts)), nfa.Inst{Op: nfa.Fail}, nfa.Inst{Op: nfa.Match})
	// Instruction i becomes i+2, which fails until an arrow is given to it.
	const shift = 2
	insts = insts[:shift+len(p.insts)]
	arrow := func(from nfa.PC, in nfa.Inst) {
		if old := insts[from+shift]; old.Op != nfa.Fail {
			insts = append(insts, old, in)
			in = nfa.Inst{Op: nfa.Split, Next: nfa.PC(len(insts) - 2), Alt: nfa.PC(len(insts) - 1)}
		}
		insts[from+shift] = in
	}
	for i, in := range p.insts {
		back := nfa.Inst{Op: in.Op, Anchor: in.Anchor, Set: in.Set, Next: nfa.PC(i) + shift}
		switch in.Op {
		case nfa.Fail, nfa.Match:
			continue
		case nfa.Split, nfa.Leave:
			back.Op = nfa.Split
			arrow(in.Alt, back)
		case nfa.Enter:
			back.Op = nfa.Split
		case nfa.Behind:
			back.Op = nfa.Ahead
		case nfa.NotBehind:
			back.Op = nfa.NotAhead
		case nfa.Ahead:
			back.Op = nfa.Behind
		case nfa.NotAhead:
			back.Op = nfa.NotBehind
		}
		arrow(in.Next, back)
	}
	arrow(p.start, nfa.Inst{Op: nfa.Match})
	return newProgram(insts, nfa.AtMatch+shift, a)
}
