package dfa

// This file computes where a state goes on a class.

import (
	"encoding/binary"
	"slices"

	"github.com/regex/regex/internal/engine/nfa"
)

// A kind says how a state treats its threads.
type kind uint8

const (
	kindAnchored  kind = iota // a match ends the threads that come after it
	kindSearching             // so too, and a new attempt joins at each position until then
	kindLongest               // a match ends nothing
	kindBackward              // the same, in the reversed program
	numKinds
)

// A node is a state spelled out.
type node struct {
	kind    kind
	context class    // of the character last read
	threads []nfa.PC // most preferred first, and so oldest attempt first

	// The first tracked threads all belong to the attempt that began at the
	// latest edge with edgeFresh. A match by one of them has a known start.
	tracked int
}

const nodeHeader = 7

func (n *node) isDead() bool { return len(n.threads) == 0 && n.kind != kindSearching }

func (n *node) appendKey(key []byte) []byte {
	key = append(key, byte(n.kind))
	key = binary.LittleEndian.AppendUint16(key, uint16(n.context))
	key = binary.LittleEndian.AppendUint32(key, uint32(n.tracked))
	for _, t := range n.threads {
		key = binary.LittleEndian.AppendUint32(key, uint32(t))
	}
	return key
}

func (n *node) setKey(key string) {
	word := func(at int) uint32 { return binary.LittleEndian.Uint32([]byte(key[at : at+4])) }
	n.kind, n.context, n.tracked = kind(key[0]), class(key[1])|class(key[2])<<8, int(word(3))
	n.threads = n.threads[:0]
	for at := nodeHeader; at < len(key); at += 4 {
		n.threads = append(n.threads, nfa.PC(word(at)))
	}
}

// A path is a point of the program, reached without consuming. Of the loops
// around it that can match nothing, the innermost empty have so far done so in
// their present turn.
type path struct {
	at    nfa.PC
	empty uint8
}

// A visit records what one step has done at an instruction.
type visit struct {
	step   uint32 // the rest is stale unless this is the present step
	paths  uint16 // a bit for each value of path.empty
	queued bool   // it is among the new threads
}

// An opening is the first step of an attempt.
type opening struct {
	threads []nfa.PC
	matched bool
}

// A stepper holds the working memory of step.
type stepper struct {
	*Automaton
	from, to node
	visits   []visit
	steps    uint32
	stack    []path
	work     int // paths followed; the cache reads and resets it

	// openings, by context and class, spare a pattern of many alternatives from
	// trying them all for every edge. They take openingBytes.
	openings     map[[2]class]opening
	openingBytes int
}

func (s *stepper) program(k kind) *program {
	if k == kindBackward {
		return s.backward()
	}
	return s.forward
}

// step sets s.to to where s.from goes on class k, and returns the edge's flags.
func (s *stepper) step(k class) (flags edgeFlags) {
	from, to := &s.from, &s.to
	p := s.program(from.kind)
	to.kind, to.context, to.tracked = from.kind, p.context[k], 0

	joins := from.kind == kindSearching && !(s.has(nfa.SetCR, from.context) && s.has(nfa.SetLF, k))
	var first opening
	if joins {
		first = s.opening(k)
	}
	s.begin(p)
	for i, t := range from.threads {
		matched := s.follow(p, t, k)
		if i < from.tracked {
			to.tracked = len(to.threads)
		}
		if matched {
			if flags = edgeMatch; i < from.tracked {
				flags |= edgeTracked
			}
			if from.kind < kindLongest {
				to.kind = kindAnchored
				return flags
			}
		}
	}
	if from.kind >= kindLongest {
		slices.Sort(to.threads)
	}
	if joins {
		fresh := len(to.threads) == 0
		for _, t := range first.threads {
			s.queue(t)
		}
		s.work += len(first.threads)
		if first.matched {
			flags, to.kind = edgeMatch, kindAnchored
		}
		if fresh {
			flags |= edgeFresh | edgeTracked
			to.tracked = len(to.threads)
		}
	}
	return flags
}

func (s *stepper) opening(k class) opening {
	key := [2]class{s.from.context, k}
	first, ok := s.openings[key]
	if !ok {
		s.begin(s.forward)
		first.matched = s.follow(s.forward, s.forward.start, k)
		first.threads = slices.Clone(s.to.threads)
		if s.openings == nil {
			s.openings = map[[2]class]opening{}
		}
		s.openings[key] = first
		s.openingBytes += 64 + 4*len(first.threads)
	}
	return first
}

func (s *stepper) begin(p *program) {
	if s.steps++; s.steps == 0 || len(s.visits) < len(p.insts) {
		s.visits, s.steps = make([]visit, len(p.insts)), 1
	}
	s.to.threads = s.to.threads[:0]
}

func (s *stepper) visit(at nfa.PC) *visit {
	v := &s.visits[at]
	if v.step != s.steps {
		*v = visit{step: s.steps}
	}
	return v
}

func (s *stepper) queue(at nfa.PC) {
	if v := s.visit(at); !v.queued && at != nfa.AtFail {
		v.queued = true
		s.to.threads = append(s.to.threads, at)
	}
}

// follow takes every path from a thread in backtracking's order, queues those
// that consume class k, and reports whether one matches instead.
func (s *stepper) follow(p *program, thread nfa.PC, k class) (matched bool) {
	behind := s.from.context
	s.stack = append(s.stack[:0], path{at: thread})
	for len(s.stack) > 0 {
		now := s.stack[len(s.stack)-1]
		s.stack = s.stack[:len(s.stack)-1]
		for alive := true; alive; {
			s.work++
			v, in := s.visit(now.at), &p.insts[now.at]
			if v.paths>>now.empty&1 != 0 {
				break
			}
			v.paths |= 1 << now.empty
			now.at = in.Next
			switch in.Op {
			case nfa.Fail:
				alive = false
			case nfa.Match:
				if s.from.kind < kindLongest {
					return true
				}
				matched, alive = true, false
			case nfa.Char:
				if alive = false; s.has(in.Set, k) {
					s.queue(in.Next)
				}
			case nfa.Split:
				s.stack = append(s.stack, path{in.Alt, now.empty})
			case nfa.Enter:
				now.empty++
			case nfa.Leave:
				if now.empty > 0 {
					now = path{in.Alt, now.empty - 1}
				}
			case nfa.Behind, nfa.NotBehind:
				alive = s.has(in.Set, behind) == (in.Op == nfa.Behind)
			case nfa.Ahead, nfa.NotAhead:
				alive = s.has(in.Set, k) == (in.Op == nfa.Ahead)
			case nfa.Boundary, nfa.NonBoundary:
				alive = (s.has(in.Set, behind) != s.has(in.Set, k)) == (in.Op == nfa.Boundary)
			}
		}
	}
	return matched
}
