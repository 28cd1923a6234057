package native

// This file chooses what the loop over attempts looks for: the bytes that can lie at
// a few offsets from the start of an attempt that gets anywhere.

import (
	"cmp"
	"math"
	"math/bits"
	"slices"
	"unicode/utf8"

	"github.com/regex/regex/internal/core/bytecode"
	"github.com/regex/regex/internal/core/scan"
)

// A probe says that the byte at an offset is in a set.
type probe struct {
	offset int
	set    scan.ByteSet
}

const (
	maxProbes = 3
	horizon   = 12 // bytes from the start

	// An attempt costs as much as it does to probe this many starts.
	attemptWorth = 100
	// If more than this share of starts pass, to try each is as quick.
	maxShare = 0.5
)

// A streak says that each of the first bytes is in one set. One probe and a few
// shifts of its result then do better than several probes.
type streak struct {
	length int // 0 if there is none
	set    scan.ByteSet
	starts bool // the byte before is not in the set
}

// streak returns one that says about as much as the chosen probes, or more.
func (w *openings) streak(chosen []probe) (s streak) {
	const shortest = 4
	least := 1.0
	for _, set := range w.sets[:w.known] {
		if least = min(least, scan.Frequency(set)); scan.Frequency(s.set.Union(set)) > 1.5*least {
			break
		}
		s.set, s.length = s.set.Union(set), s.length+1
	}
	before := w.code.Starts.Before
	s.starts = before != nil && !before.Bytes().Intersects(s.set)
	if s.length < shortest || slices.ContainsFunc(chosen, func(p probe) bool { return p.offset >= s.length || p.offset < 0 && !s.starts }) {
		return streak{}
	}
	return s
}

func (g *graph) chooseProbes() ([]probe, streak) {
	starts := &g.code.Starts
	if starts.Anchored {
		return nil, streak{}
	}
	w := openings{graph: g, known: horizon, seen: make([]uint16, len(g.order)), strict: len(g.code.Marks) > 1}
	w.encodings = map[*bytecode.Class][]scan.Encoding{}
	for _, in := range g.order {
		w.strict = w.strict || in.Op == bytecode.Accept || in.Op == bytecode.Commit || in.Op == bytecode.Prune || in.Op == bytecode.Skip
	}
	w.walk(g.code.Entry, 0)
	var all []probe
	if starts.Before != nil {
		all = append(all, probe{-1, starts.Before.Bytes()})
	}
	if starts.First != nil {
		if all = append(all, probe{0, starts.First.Bytes()}); w.known > 0 {
			all[len(all)-1].set = starts.First.Bytes().Both(w.sets[0])
		}
	}
	for offset, set := range w.sets[:w.known] {
		if offset > 0 || starts.First == nil {
			all = append(all, probe{offset, set})
		}
	}

	for i := range all {
		if all[i].set.IsEmpty() { // which no vector can test for
			all[i].set.Add(0)
		}
	}

	var chosen []probe
	share := 1.0
	odds := func(p probe) float64 {
		// Text has its classes in runs, so a byte that is like its neighbour says less.
		odds := scan.LocalFrequency(p.set)
		for _, other := range chosen {
			if distance := max(p.offset-other.offset, other.offset-p.offset); other.set.Both(p.set).Len() > 4 {
				odds = max(odds, math.Pow(0.8, float64(distance)))
			} else if distance == 1 {
				odds = min(1.3*odds, 1)
			}
		}
		return max(odds, 0.02)
	}
	for len(chosen) < maxProbes && len(all) > 0 {
		best := slices.MinFunc(all, func(p, q probe) int { return cmp.Compare(odds(p), odds(q)) })
		if share*(1-odds(best))*attemptWorth < 1 {
			break
		}
		share *= odds(best)
		chosen, all = append(chosen, best), slices.DeleteFunc(all, func(p probe) bool { return p == best })
	}
	if share > maxShare {
		return nil, streak{}
	}
	s := w.streak(chosen)
	if s.length > 0 { // which takes a probe's share of the vectors
		chosen = chosen[:min(len(chosen), maxProbes-1)]
	}
	return chosen, s
}

// openings follows every path from the start of an attempt for a few bytes.
type openings struct {
	*graph
	sets   [horizon]scan.ByteSet
	known  int      // the offsets from here on can have anything, or lie beyond the end
	seen   []uint16 // by instruction, a bit for each offset
	strict bool     // a path may show even if it fails

	encodings map[*bytecode.Class][]scan.Encoding // of the wide classes met so far
}

func (w *openings) add(offset int, set scan.ByteSet) {
	if offset < horizon {
		w.sets[offset] = w.sets[offset].Union(set)
	}
}

func (w *openings) walk(in *bytecode.Inst, offset int) {
	i := w.index[in]
	if offset >= w.known || w.seen[i]>>offset&1 != 0 {
		return
	}
	w.seen[i] |= 1 << offset
	switch in.Op {
	case bytecode.Fail:
	case bytecode.Byte:
		w.add(offset, scan.Of(in.Byte()))
		w.walk(in.Next, offset+1)
	case bytecode.Text, bytecode.FoldedText:
		text, mask := w.code.Text(in)
		for i := range min(len(text), horizon) {
			if w.add(offset+i, scan.Of(text[i])); mask != "" {
				w.add(offset+i, scan.Of(text[i]&^mask[i]))
			}
		}
		w.walk(in.Next, offset+len(text))
	case bytecode.Char:
		w.run(in, 1, 1, offset)
	case bytecode.Run:
		w.run(in, in.Min(), in.Max(), offset)
	case bytecode.Enter:
		w.part(in, offset)
	case bytecode.Fork, bytecode.Split, bytecode.Switch, bytecode.CountMin, bytecode.CountMax, bytecode.IfEmpty, bytecode.IfSet,
		bytecode.Put, bytecode.Save, bytecode.SaveLocal, bytecode.SetLocal, bytecode.Close, bytecode.Unset, bytecode.Cut, bytecode.CutKeeping,
		bytecode.Start, bytecode.End, bytecode.Anchor, bytecode.Boundary, bytecode.Ahead, bytecode.Behind:
		for next := range in.Successors() {
			w.walk(next, offset)
		}
	default:
		w.known = offset
	}
}

// part passes over a lookaround, and goes into any other atomic part.
func (w *openings) part(enter *bytecode.Inst, offset int) {
	exits := w.exits[w.graph.part(enter)]
	switch {
	case w.strict:
		w.known = offset
	case len(exits) == 0 || exits[0].Op == bytecode.Refute:
	case exits[0].Has(bytecode.Rewinds):
		w.walk(exits[0].Next, offset)
	default:
		w.walk(enter.Next, offset)
	}
}

// run follows from least to most characters of in's class. at has a bit for each
// offset that so many can reach.
func (w *openings) run(in *bytecode.Inst, least, most, offset int) {
	encodings := w.encodingsOf(in.Class())
	for count, at := 0, uint32(1)<<offset; at != 0; count++ {
		next := uint32(0)
		for rest := at; rest != 0; rest &= rest - 1 {
			offset := bits.TrailingZeros32(rest)
			if count >= least {
				w.walk(in.Next, offset)
			}
			if count == most {
				continue
			}
			for _, e := range encodings {
				for i, set := range e.Bytes[:e.Size] {
					w.add(offset+i, set)
				}
				if e.Size > 0 {
					next |= 1 << (offset + e.Size)
				}
			}
		}
		at = next & (1<<horizon - 1)
	}
}

func (w *openings) encodingsOf(class *bytecode.Class) []scan.Encoding {
	single := scan.Encoding{Size: 1, Bytes: [utf8.UTFMax]scan.ByteSet{class.Bytes()}}
	if !class.Wide {
		return []scan.Encoding{single}
	}
	if w.encodings[class] == nil {
		bySize := scan.Encodings(class.Set)
		if class.Has(utf8.RuneError) { // as any invalid byte is read
			single.Bytes[0] = bytesOf(class)
			bySize[0] = single
		}
		w.encodings[class] = bySize[:]
	}
	return w.encodings[class]
}
