package dfa

// An op is a kind of instruction. Each goes on to next if it succeeds.
type op uint8

const (
	opFail        op = iota
	opMatch          // the pattern has matched
	opChar           // consume a character of set
	opSplit          // try next, and then alt
	opEnter          // begin a turn of a loop whose body can match nothing
	opLeave          // end such a turn: go to alt, out of the loop, if it was empty
	opBehind         // the previous character is in set
	opNotBehind      // it is not
	opAhead          // the next character is in set
	opNotAhead       // it is not
	opBoundary       // just one of the two is in set
	opNonBoundary    // both are, or neither
)

// A pc is the index of an instruction.
type pc int32

// Every program opens with these two instructions.
const (
	pcFail pc = iota
	pcMatch
)

type inst struct {
	op        op
	set       setID
	next, alt pc
}

// A program is a nondeterministic automaton that reads in one direction.
// "Behind" and "ahead" are meant in that direction.
type program struct {
	insts []inst
	start pc

	// context maps each class to the least one that no look behind tells from it.
	context []class
}

func newProgram(insts []inst, start pc, a *alphabet) *program {
	p := &program{insts: insts, start: start, context: make([]class, a.classes)}
	seen := make([]bool, len(a.members)/a.rowSize)
	least := make([]class, 2*a.classes) // by old context and membership; one more than the new context
	split := func(set setID) {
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
	split(setCR)
	for _, in := range insts {
		switch in.op {
		case opBehind, opNotBehind, opBoundary, opNonBoundary:
			split(in.set)
		}
	}
	return p
}

// needsEdge reports whether every path asserts the start of the subject before
// it consumes or matches.
func (p *program) needsEdge() bool {
	seen := make([]bool, len(p.insts))
	for stack := []pc{p.start}; len(stack) > 0; {
		at := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		switch in := p.insts[at]; {
		case in.op == opChar || in.op == opMatch:
			return false
		case !seen[at] && in.op != opFail && (in.op != opBehind || in.set != setEdge):
			seen[at] = true
			stack = append(stack, in.next, in.alt)
		}
	}
	return true
}

// reversed returns the program with every arrow turned round. It keeps no
// order among paths, so it can find only the longest match.
func (p *program) reversed(a *alphabet) *program {
	insts := append(make([]inst, 0, 2*len(p.insts)), inst{op: opFail}, inst{op: opMatch})
	// Instruction i becomes i+2, which fails until an arrow is given to it.
	const shift = 2
	insts = insts[:shift+len(p.insts)]
	arrow := func(from pc, in inst) {
		if old := insts[from+shift]; old.op != opFail {
			insts = append(insts, old, in)
			in = inst{op: opSplit, next: pc(len(insts) - 2), alt: pc(len(insts) - 1)}
		}
		insts[from+shift] = in
	}
	for i, in := range p.insts {
		back := inst{op: in.op, set: in.set, next: pc(i) + shift}
		switch in.op {
		case opFail, opMatch:
			continue
		case opSplit, opLeave:
			back.op = opSplit
			arrow(in.alt, back)
		case opEnter:
			back.op = opSplit
		case opBehind:
			back.op = opAhead
		case opNotBehind:
			back.op = opNotAhead
		case opAhead:
			back.op = opBehind
		case opNotAhead:
			back.op = opNotBehind
		}
		arrow(in.next, back)
	}
	arrow(p.start, inst{op: opMatch})
	return newProgram(insts, pcMatch+shift, a)
}
