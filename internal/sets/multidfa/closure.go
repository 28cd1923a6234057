package multidfa

// This file works out where a set of nodes goes on a class: through its epsilon closure,
// and then over the arcs that consume a byte.

import "slices"

// A stepper holds the scratch space for that.
type stepper struct {
	*nfa
	alphabet

	// anchored says that matches start where the automaton does. Otherwise the root
	// is a part of every state, though none lists it.
	anchored bool
	// pinned says that a match can start only at the start of the subject.
	pinned bool

	rootSteps map[[2]int32]outcome // by context and class
	visited   []uint32             // the round in which each node was
	round     uint32
	todo      []node
	out       outcome
	work      int
}

// An outcome is the nodes after a class, and the IDs that have matched up to it.
type outcome struct{ nodes, ids []int32 }

// origin is added to a context where the search began.
const origin = 1 << 16

// step returns the outcome of a class, in ascending order. The next step overwrites it.
func (s *stepper) step(nodes []node, context, class int32) outcome {
	var begun outcome
	if !s.anchored {
		// The root has the most arcs by far.
		var ok bool
		key := [2]int32{context, class}
		begun, ok = s.rootSteps[key]
		if !ok {
			s.stepClosure([]node{root}, context, class)
			begun = outcome{slices.Clone(s.out.nodes), slices.Clone(s.out.ids)}
			s.rootSteps[key] = begun
		}
	}
	s.stepClosure(nodes, context, class)
	s.out.nodes, s.out.ids = sorted(append(s.out.nodes, begun.nodes...)), sorted(append(s.out.ids, begun.ids...))
	s.work += len(s.out.nodes) + len(s.out.ids)
	return s.out
}

func sorted(list []int32) []int32 {
	if len(list) < 2 {
		return list
	}
	slices.Sort(list)
	return slices.Compact(list)
}

// stepClosure leaves in s.out what the class leads to from the epsilon closure of nodes.
func (s *stepper) stepClosure(nodes []node, context, class int32) {
	s.round++
	if s.round <= 1 {
		s.visited, s.round = make([]uint32, s.nodes()), 1
	}
	s.out = outcome{s.out.nodes[:0], s.out.ids[:0]}
	isByte, isRest := class < s.endClass(), class == s.restClass()
	var b byte
	if isByte {
		b = s.classes.member[class]
	}
	todo := append(s.todo[:0], nodes...)
	for len(todo) > 0 {
		n := todo[len(todo)-1]
		todo = todo[:len(todo)-1]
		if s.visited[n] == s.round {
			continue
		}
		s.visited[n] = s.round
		arcs := s.from(n)
		s.work += len(arcs)
		for _, a := range arcs {
			switch {
			case a.label >= 0 && !isRest:
				if s.sets[a.label].Has(b) && isByte {
					s.arrive(a.to)
				}
			case a.label == accept:
				s.out.ids = append(s.out.ids, a.to)
			case isRest || s.holds(a.label, context, b, isByte):
				todo = append(todo, a.to)
			}
		}
	}
	s.todo = todo
}

// arrive adds n to the outcome. A node that only accepts needs no state.
func (s *stepper) arrive(n node) {
	arcs := s.from(n)
	if len(arcs) > 0 && arcs[0].label != accept {
		s.out.nodes = append(s.out.nodes, n)
		return
	}
	for _, a := range arcs {
		s.out.ids = append(s.out.ids, a.to)
	}
}

// holds reports whether an arc that consumes nothing can be followed before the
// byte b or, unless isByte, before the end.
func (s *stepper) holds(l label, context int32, b byte, isByte bool) bool {
	if l > firstLook {
		return l == epsilon || !s.anchored || context >= origin
	}
	context &^= origin
	tests := s.look(l)
	for i := range tests {
		before, after := &tests[i].Before, &tests[i].After
		if (isByte && after.Bytes.Has(b) || !isByte && after.Edge) &&
			(context == s.edgeContext() && before.Edge || context != s.edgeContext() && before.Bytes.Has(s.contexts.member[context])) {
			return true
		}
	}
	return false
}

// isPinned reports whether each arc from the root needs the start of the subject.
func (g *nfa) isPinned() bool {
	for _, a := range g.from(root) {
		if a.label > firstLook {
			return false
		}
		for _, t := range g.look(a.label) {
			if t.Before.Bytes.Len() > 0 {
				return false
			}
		}
	}
	return true
}
