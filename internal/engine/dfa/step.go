package dfa

// This file computes where a state goes on a class: one step of the subset construction.

import (
	"encoding/binary"
	"slices"

	"github.com/regex/regex/internal/engine/nfa"
	"github.com/regex/regex/parse"
)

// A kind says how a state treats its threads.
type kind uint8

const (
	kindAnchored  kind = iota // a match ends the threads that come after it
	kindSearching             // as kindAnchored, and a new attempt joins at each position until a match
	kindLongest               // all threads go on after a match
	kindBackward              // as kindLongest, in the reversed program
	numKinds
)

// A node is a state in the form that is worked on. The cache holds it encoded, as a key.
type node struct {
	kind    kind
	context class    // of the character last read
	threads []nfa.PC // most preferred first, and so oldest attempt first

	// The first tracked threads all belong to the attempt that began at the
	// latest edge with edgeFresh. A match by one of them has a known start.
	tracked int

	// If asking is set, the edge on the pending class depends on the answer to that, and this
	// state stands in the middle of the edge.
	asking  question
	pending class
	answers []answer // to the questions before it
}

// A question is an assertion that the two characters around a position do not settle: whether
// an anchor holds there, or whether a lookaround's table has its bit set.
type question uint32

const (
	noQuestion question = iota
	firstAnchor
	firstTable = firstAnchor + question(parse.AtNonBoundary) + 1
)

type answer struct {
	question
	yes bool
}

// The columns of a question's row that have its edges. The inner loops never read these.
const answerNo, answerYes = classEdge, classNoMore

const nodeHeader = 7

// asksBit is set in the first byte of a question's key.
const asksBit = 0x80

func (n *node) isDead() bool { return len(n.threads) == 0 && n.kind != kindSearching }

func (n *node) appendKey(key []byte) []byte {
	key = append(key, byte(n.kind))
	key = binary.LittleEndian.AppendUint16(key, uint16(n.context))
	key = binary.LittleEndian.AppendUint32(key, uint32(n.tracked))
	if n.asking != noQuestion {
		key[0] |= asksBit
		for _, word := range [...]uint32{uint32(n.asking), uint32(n.pending), uint32(len(n.answers))} {
			key = binary.LittleEndian.AppendUint32(key, word)
		}
		for _, a := range n.answers {
			word := uint32(a.question) << 1
			if a.yes {
				word++
			}
			key = binary.LittleEndian.AppendUint32(key, word)
		}
	}
	for _, t := range n.threads {
		key = binary.LittleEndian.AppendUint32(key, uint32(t))
	}
	return key
}

func (n *node) setKey(key string) {
	word := func(at int) uint32 { return binary.LittleEndian.Uint32([]byte(key[at : at+4])) }
	n.kind, n.context, n.tracked = kind(key[0]&^asksBit), class(key[1])|class(key[2])<<8, int(word(3))
	n.threads, n.asking, n.answers = n.threads[:0], noQuestion, n.answers[:0]
	at := nodeHeader
	if key[0]&asksBit != 0 {
		n.asking, n.pending = question(word(at)), class(word(at+4))
		answers := word(at + 8)
		for at += 12; answers > 0; at, answers = at+4, answers-1 {
			n.answers = append(n.answers, answer{question(word(at) >> 1), word(at)&1 != 0})
		}
	}
	for ; at < len(key); at += 4 {
		n.threads = append(n.threads, nfa.PC(word(at)))
	}
}

// A path is an instruction that an epsilon closure has reached. empty counts the loops around
// it, from the innermost, whose present iteration has consumed nothing so far.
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

// A firstStep is where a new attempt goes on one class: the epsilon closure of the program's
// start, moved over a character.
type firstStep struct {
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
	open     question // the first question that the step has met and has no answer to
	asked    bool     // the step has met a question, answered or not
	work     int      // paths followed; the cache reads and resets it

	// firstSteps are cached by context and class, so that a pattern of many alternatives
	// need not try them all for every edge. They take firstStepBytes.
	firstSteps     map[[2]class]firstStep
	firstStepBytes int
}

func (s *stepper) program(k kind) *program {
	if k == kindBackward {
		return s.backward()
	}
	return s.forward
}

// step sets s.to to where s.from goes on class k, and returns the edge's flags. If those are
// edgeAsks, the edge depends on the answer to s.open, and s.to means nothing.
func (s *stepper) step(k class) edgeFlags {
	s.open, s.asked = noQuestion, false
	flags := s.advance(k)
	if s.open != noQuestion {
		return edgeAsks
	}
	return flags
}

// passes reports whether an assertion that takes a question is known to hold. If there is no
// answer, it notes that.
func (s *stepper) passes(in *nfa.Inst) bool {
	q := firstAnchor + question(in.Anchor)
	if in.Op != nfa.Anchor {
		q = firstTable + question(in.Table())
	}
	s.asked = true
	for _, a := range s.from.answers {
		if a.question == q {
			return a.yes != (in.Op == nfa.NotInTable)
		}
	}
	if s.open == noQuestion {
		s.open = q
	}
	return false
}

// maxPeek bounds the instructions that mayGoOn looks at.
const maxPeek = 32

// mayGoOn reports whether a path could match or consume class k. A question is slow to answer,
// and need not be asked if it cannot.
func (s *stepper) mayGoOn(p *program, at nfa.PC, k class, tries *int) bool {
	*tries--
	s.work++
	switch in := &p.insts[at]; {
	case in.Op == nfa.Fail:
		return false
	case in.Op == nfa.Char:
		return s.has(in.Set, k)
	case in.Op == nfa.Ahead && !s.has(in.Set, k), in.Op == nfa.Behind && !s.has(in.Set, s.from.context):
		return false
	default:
		return in.Op == nfa.Match || *tries <= 0 || s.mayGoOn(p, in.Next, k, tries) || s.mayGoOn(p, in.Alt, k, tries)
	}
}

func (s *stepper) advance(k class) (flags edgeFlags) {
	from, to := &s.from, &s.to
	p := s.program(from.kind)
	to.kind, to.context, to.tracked = from.kind, p.context[k], 0

	joins := from.kind == kindSearching && !(s.has(nfa.SetCR, from.context) && s.has(nfa.SetLF, k))
	var first firstStep
	if joins {
		first = s.firstStep(k)
	}
	s.begin(p)
	for i, t := range from.threads {
		matched := s.epsilonClosure(p, t, k)
		if i < from.tracked {
			to.tracked = len(to.threads)
		}
		if matched {
			flags = edgeMatch
			if i < from.tracked {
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

func (s *stepper) firstStep(k class) firstStep {
	key := [2]class{s.from.context, k}
	first, ok := s.firstSteps[key]
	if !ok {
		s.begin(s.forward)
		first.matched = s.epsilonClosure(s.forward, s.forward.start, k)
		first.threads = slices.Clone(s.to.threads)
		if s.asked {
			return first // which holds only for these answers
		}
		if s.firstSteps == nil {
			s.firstSteps = map[[2]class]firstStep{}
		}
		s.firstSteps[key] = first
		s.firstStepBytes += 64 + 4*len(first.threads)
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

// epsilonClosure visits, in backtracking's order, the instructions that a thread reaches without
// consuming. It queues the successors of those that consume class k, and reports whether it
// has reached a match.
func (s *stepper) epsilonClosure(p *program, thread nfa.PC, k class) (matched bool) {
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
				alive = false
				if s.has(in.Set, k) {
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
			case nfa.Anchor, nfa.InTable, nfa.NotInTable:
				tries := maxPeek
				alive = s.mayGoOn(p, in.Next, k, &tries) && s.passes(in)
			}
		}
	}
	return matched
}
