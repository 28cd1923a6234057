package multidfa

// This file has a vector scan pass over the text in which no expression starts.
// That pays for up to some dozens of them, or more if they are long.

import (
	"slices"

	"github.com/regex/regex/internal/core/meter"
	"github.com/regex/regex/internal/core/scan"
)

const (
	maxNeedles  = 512
	maxNeedle   = 16  // bytes
	maxSkipCost = 0.6 // see scan.Finder.Cost; the automaton's lanes take about 1
	minSkip     = 16  // bytes of a subject
)

// newAccelerator returns what finds the places where a match can start, or nil if that would not pay.
func newAccelerator(g *nfa) (best *scan.Finder) {
	if g.isPinned() {
		return nil
	}
	for _, length := range []int{maxNeedle, 8, 4} {
		w := needleWalk{nfa: g, length: length, fuel: 8 * maxNeedles * maxNeedle}
		if !w.from([]node{root}) {
			continue
		}
		if f := scan.NewFinder(w.needles); f.Cost() < maxSkipCost && (best == nil || f.Cost() < best.Cost()) {
			best = f
		}
	}
	return best
}

// A needleWalk lists the beginnings of the paths through an NFA.
type needleWalk struct {
	*nfa
	length  int
	path    scan.Needle
	needles []scan.Needle
	fuel    int
}

// from adds the needles that go on from nodes. It reports false if there are too
// many, or one is empty.
func (w *needleWalk) from(nodes []node) bool {
	var steps []arc
	ends := len(w.path) == w.length
	for i := 0; i < len(nodes) && !ends; i++ {
		for _, a := range w.nfa.from(nodes[i]) {
			w.fuel -= 1 + len(nodes)/8
			if w.fuel < 0 {
				return false
			}
			switch {
			case a.label == accept, a.to == nodes[i]:
				ends = true
			case a.label >= 0:
				steps = append(steps, a)
			case !slices.Contains(nodes, a.to):
				nodes = append(nodes, a.to)
			}
		}
	}
	if ends {
		w.needles = append(w.needles, slices.Clone(w.path))
		return len(w.path) > 0 && len(w.needles) <= maxNeedles
	}
	slices.SortStableFunc(steps, func(a, b arc) int { return int(a.label - b.label) })
	for len(steps) > 0 {
		l, next := steps[0].label, []node(nil)
		for ; len(steps) > 0 && steps[0].label == l; steps = steps[1:] {
			next = append(next, steps[0].to)
		}
		w.path = append(w.path, w.sets[l])
		if !w.from(next) {
			return false
		}
		w.path = w.path[:len(w.path)-1]
	}
	return len(w.needles) > 0
}

// next returns the first offset from pos on at which a match can start, or end if
// there is none before that.
func (s *Scanner) next(text string, pos, end int) int {
	if i := s.accelerator.Index(text[pos:min(end+maxNeedle, len(text))]); i >= 0 {
		return min(pos+i, end)
	}
	return end
}

// Skip returns an offset from pos on before which no match starts. It looks no
// further than a meter's stride, and needs Skips.
func (s *Scanner) Skip(text string, pos int) int {
	return s.next(text, pos, min(pos+meter.Stride, len(text)))
}

// Skips reports whether Skip can get anywhere.
func (s *Scanner) Skips() bool { return s.accelerator != nil }

// runAccelerated scans text[pos:end], running the automaton only from the places that the
// accelerator finds. It returns early if those come too thickly, with where it has come
// to and the state there.
func (h *Hits) runAccelerated(text string, pos, end int, state int32) (int, int32) {
	const stopCost = 24 // in bytes that the automaton could have scanned meanwhile
	a := h.automaton
	perByte := a.scanner.accelerator.Cost() * meter.Nanosecond
	for credit := 8 * stopCost; pos < end && credit > 0 && state != 0; credit -= stopCost {
		if state < a.busy {
			next := a.scanner.next(text, pos, end)
			h.Cost += stopCost*laneByteCost + int64(float64(next-pos)*perByte)
			credit, pos, state = credit+next-pos, next, a.start(text, next)
		}
		for pos < end {
			state = h.step(state, h.class(text[pos]), pos)
			pos, credit, h.Cost = pos+1, credit-1, h.Cost+2*byteCost
			if state < a.busy || credit < 0 {
				break
			}
		}
	}
	return pos, state
}
