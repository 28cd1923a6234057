package adapter

import (
	"slices"
	"strconv"

	"github.com/regex/regex/parse"
)

// Groups relates the numbers and names of a pattern's groups to their slots, which
// are the engine's numbers and have no gaps.
type Groups struct {
	names   []string // by slot
	numbers []int    // by slot, ascending
	named   map[string][]int

	// anonymous says that a group without a name does not take its number for one.
	anonymous bool

	keepsHistory bool // some group can have several captures
}

func newGroups(tree *parse.Tree, opts Options) Groups {
	n := tree.Groups + 1
	g := Groups{make([]string, n), make([]int, n), tree.Names, opts.followsStandard(), false}
	g.keepsHistory = !opts.followsStandard() && recaptures(tree.Root, false, make([]bool, n))
	for slot := range n {
		g.numbers[slot] = slot
		if !g.anonymous {
			g.names[slot] = strconv.Itoa(slot)
		}
	}
	for name, slots := range tree.Names {
		for _, slot := range slots {
			g.names[slot] = name
		}
		if isDigit(name[0]) {
			if number, err := strconv.Atoi(name); err == nil { // it follows a gap
				g.numbers[slots[0]] = number
			}
		}
	}
	return g
}

// recaptures reports whether a group in n is repeated, or has the number of one that has
// been seen.
func recaptures(n *parse.Node, repeated bool, seen []bool) bool {
	if n.Op == parse.OpCapture || n.Op == parse.OpBalance && n.Group != 0 {
		if repeated || seen[n.Group] {
			return true
		}
		seen[n.Group] = true
	}
	repeated = repeated || n.Op == parse.OpRepeat && (n.Max > 1 || n.Max == parse.Unbounded)
	return slices.ContainsFunc(n.Sub, func(sub *parse.Node) bool { return recaptures(sub, repeated, seen) })
}

func isDigit(b byte) bool { return '0' <= b && b <= '9' }

// Len returns the number of slots, with that of the whole match.
func (g *Groups) Len() int { return len(g.names) }

// Names returns a copy of the names, by slot.
func (g *Groups) Names() []string { return slices.Clone(g.names) }

// Numbers returns a copy of the numbers, by slot.
func (g *Groups) Numbers() []int { return slices.Clone(g.numbers) }

// Name returns the name of the group with a number, or "".
func (g *Groups) Name(number int) string {
	if slot := g.Slot(number); slot >= 0 {
		return g.names[slot]
	}
	return ""
}

// Number returns the number of the first group with a name, or -1.
func (g *Groups) Number(name string) int {
	if slot := g.slotNamed(name, nil); slot >= 0 {
		return g.numbers[slot]
	}
	return -1
}

// Slot returns the slot of the group with a number, or -1.
func (g *Groups) Slot(number int) int {
	if uint(number) < uint(len(g.numbers)) && g.numbers[number] == number {
		return number
	}
	if slot, ok := slices.BinarySearch(g.numbers, number); ok {
		return slot
	}
	return -1
}

// slotNamed returns the slot of the group with a name, or -1. Of several it picks the
// first for which isSet, unless that is nil, is true, or else the first.
func (g *Groups) slotNamed(name string, isSet func(slot int) bool) int {
	if slots := g.named[name]; len(slots) > 1 && isSet != nil {
		return slots[max(slices.IndexFunc(slots, isSet), 0)]
	} else if slots != nil {
		return slots[0]
	}
	if g.anonymous || name == "" || !isDigit(name[0]) {
		return -1
	}
	// A number is not a name of a group that has another, and has leading zeros only
	// in a pattern without any.
	number, err := strconv.Atoi(name)
	if slot := g.Slot(number); err == nil && slot >= 0 && (g.named == nil || g.names[slot] == name) {
		return slot
	}
	return -1
}
