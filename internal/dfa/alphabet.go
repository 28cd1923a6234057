package dfa

// This file divides the characters into classes, such that each set that a
// pattern tests is a union of classes.

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/regex/regex/internal/charset"
	"github.com/regex/regex/parse"
)

const (
	maxClasses       = 2048
	maxPartitionWork = 8 << 20

	pageBits = 6
	pageSize = 1 << pageBits
	numPages = 0x10000 / pageSize
)

// A class is a column of the table of edges.
type class uint16

// The first columns stand for no characters.
const (
	classEdge   class = iota // before the subject's start, or after its end
	classWide                // a byte outside ASCII in UTF-8 mode, which has to be decoded
	classNoMore              // leads to the same state, but with no attempts to come
	firstClass
)

// A setID names one of the sets that a program tests.
type setID int32

// The first sets have members that are not characters.
const (
	setEdge  setID = iota // classEdge alone
	setFinal              // the newline that ends the subject
	setCR
	setLF
	firstSet
)

type alphabet struct {
	utf     bool
	classes int
	bytes   [256]class

	// A character below U+10000 is looked up in the block that its page names.
	pages  *[numPages]uint16
	blocks []class

	// The characters from starts[i] up to the next start are of class owners[i].
	starts []rune
	owners []class

	// A newline that ends the subject has a class of its own, final[k], since $
	// tells it from others of class k. The newline is 0 if nothing does.
	newline parse.Newline
	final   map[class]class

	members []uint64 // a row of bits for each set
	rowSize int
}

func (a *alphabet) has(set setID, k class) bool {
	return a.members[int(set)*a.rowSize+int(k>>6)]>>(k&63)&1 != 0
}

func (a *alphabet) include(set setID, k class) {
	a.members[int(set)*a.rowSize+int(k>>6)] |= 1 << (k & 63)
}

// partition fills in the alphabet, and reports whether it is small enough.
func (a *alphabet) partition(sets []charset.Set, utf bool, finalNewline parse.Newline) bool {
	a.utf, a.newline = utf, finalNewline
	a.starts = append(make([]rune, 0, 4*len(sets)), 0)
	for _, set := range sets {
		for _, r := range charset.Ranges(set) {
			a.starts = append(a.starts, r.Lo, r.Hi+1)
		}
	}
	slices.Sort(a.starts)
	a.starts = slices.Compact(a.starts)
	if a.starts[len(a.starts)-1] > charset.MaxRune {
		a.starts = a.starts[:len(a.starts)-1]
	}
	if !a.refine(sets) {
		return false
	}

	if finalNewline != 0 {
		a.final = map[class]class{}
		for lo, hi := range sets[setFinal].All() {
			for c := lo; c <= hi; c++ {
				if k := a.lookUp(c); a.final[k] == 0 {
					a.final[k] = class(a.classes)
					a.classes++
				}
			}
		}
	}
	a.rowSize = (a.classes + 63) / 64
	a.members = make([]uint64, len(sets)*a.rowSize)
	a.include(setEdge, classEdge)
	for id := setCR; int(id) < len(sets); id++ {
		for _, r := range charset.Ranges(sets[id]) {
			for _, k := range a.ownersOf(r) {
				a.include(id, k)
			}
		}
	}
	for k, twin := range a.final {
		a.include(setFinal, twin)
		for id := setCR; int(id) < len(sets); id++ {
			if a.has(id, k) {
				a.include(id, twin)
			}
		}
	}
	a.buildTables()
	return true
}

func (a *alphabet) ownersOf(r charset.Range) []class {
	lo, _ := slices.BinarySearch(a.starts, r.Lo)
	n, _ := slices.BinarySearch(a.starts[lo:], r.Hi+1)
	return a.owners[lo : lo+n]
}

// refine starts from one class, and lets each set split those that it cuts.
func (a *alphabet) refine(sets []charset.Set) bool {
	type part struct {
		size, inside int
		moved        class // where the stretches inside the set go; 0 if undecided
	}
	a.owners = slices.Repeat([]class{firstClass}, len(a.starts))
	parts := make([]part, firstClass+1, int(firstClass)+len(sets)+1)
	parts[firstClass].size = len(a.starts)
	var cut []class
	work := 0
	for _, set := range sets {
		cut = cut[:0]
		for _, r := range charset.Ranges(set) {
			owners := a.ownersOf(r)
			work += 16 + len(owners)
			for _, k := range owners {
				if parts[k].inside++; parts[k].inside == 1 {
					cut = append(cut, k)
				}
			}
		}
		for _, k := range cut {
			p := &parts[k]
			inside := p.inside
			p.inside, p.moved = 0, k
			if inside < p.size {
				p.size, p.moved = p.size-inside, class(len(parts))
				parts = append(parts, part{size: inside})
			}
		}
		if len(parts) > maxClasses || work > maxPartitionWork {
			return false
		}
		for _, r := range charset.Ranges(set) {
			owners := a.ownersOf(r)
			for i, k := range owners {
				owners[i] = parts[k].moved
			}
		}
	}
	a.classes = len(parts)
	return true
}

// asciiPages serves every alphabet in which all characters outside ASCII are alike.
var asciiPages = [numPages]uint16{0: 1, 1: 2}

func (a *alphabet) buildTables() {
	at := 0
	fill := func(out []class, from rune) {
		for i := range out {
			if at+1 < len(a.starts) && a.starts[at+1] <= from+rune(i) {
				at++
			}
			out[i] = a.owners[at]
		}
	}
	if !a.utf {
		fill(a.bytes[:], 0)
		return
	}
	fill(a.bytes[:utf8.RuneSelf], 0)
	for b := utf8.RuneSelf; b < len(a.bytes); b++ {
		a.bytes[b] = classWide
	}
	if last := len(a.starts) - 1; a.starts[last] <= utf8.RuneSelf {
		a.pages = &asciiPages
		a.blocks = append(slices.Repeat(a.owners[last:], pageSize), a.bytes[:utf8.RuneSelf]...)
		return
	}
	a.pages, at = new([numPages]uint16), 0
	uniform := make([]uint16, a.classes) // one more than the block that has only that class
	for page := range a.pages {
		from := rune(page * pageSize)
		if at+1 < len(a.starts) && a.starts[at+1] <= from {
			at++
		}
		k, block := a.owners[at], uint16(len(a.blocks)/pageSize)
		if at+1 == len(a.starts) || a.starts[at+1] >= from+pageSize {
			if uniform[k] != 0 {
				a.pages[page] = uniform[k] - 1
				continue
			}
			uniform[k] = block + 1
		}
		a.pages[page] = block
		a.blocks = append(a.blocks, make([]class, pageSize)...)
		fill(a.blocks[len(a.blocks)-pageSize:], from)
	}
}

func (a *alphabet) lookUp(c rune) class {
	i, found := slices.BinarySearch(a.starts, c)
	if !found {
		i--
	}
	return a.owners[i]
}

// ofRune is for UTF-8 mode.
func (a *alphabet) ofRune(c rune) class {
	if c >= numPages*pageSize {
		return a.lookUp(c)
	}
	return a.blocks[int(a.pages[c>>pageBits])<<pageBits|int(c)&(pageSize-1)]
}

// tail returns the offset of the newline that ends s, or len(s) if there is
// none or the pattern does not care.
func (a *alphabet) tail(s string) int {
	if a.newline == 0 || s == "" || s[len(s)-1]-('\r'+1) < 0x85-('\r'+1) {
		return len(s)
	}
	return len(s) - a.finalNewlineSize(s)
}

func (a *alphabet) finalNewlineSize(s string) int {
	c, size := rune(s[len(s)-1]), 1
	if a.utf {
		c, size = utf8.DecodeLastRuneInString(s)
	}
	hasCRLF := a.newline == parse.NewlineCRLF || a.newline == parse.NewlineAnyCRLF || a.newline == parse.NewlineAny
	switch {
	case hasCRLF && strings.HasSuffix(s, "\r\n"):
		return 2
	case a.newline != parse.NewlineCRLF && newlineStarts(a.newline).Contains(c):
		return size
	}
	return 0
}

// newlineChars holds the sets that newlineStarts returns, as static data.
var newlineChars = [...][]charset.Range{
	parse.NewlineLF:      {{Lo: '\n', Hi: '\n'}},
	parse.NewlineCR:      {{Lo: '\r', Hi: '\r'}},
	parse.NewlineCRLF:    {{Lo: '\r', Hi: '\r'}},
	parse.NewlineAnyCRLF: {{Lo: '\n', Hi: '\n'}, {Lo: '\r', Hi: '\r'}},
	parse.NewlineAny:     {{Lo: '\n', Hi: '\r'}, {Lo: 0x85, Hi: 0x85}, {Lo: 0x2028, Hi: 0x2029}},
	parse.NewlineNUL:     {{Lo: 0, Hi: 0}},
}

// newlineStarts returns the characters that a newline can begin with.
func newlineStarts(newline parse.Newline) charset.Set {
	return charset.FromSorted(newlineChars[newline])
}

// after returns the class and size of the character at offset i.
func (a *alphabet) after(s string, i int) (class, int) {
	if i == len(s) {
		return classEdge, 0
	}
	k, size := a.bytes[s[i]], 1
	if k == classWide {
		var c rune
		c, size = utf8.DecodeRuneInString(s[i:])
		k = a.ofRune(c)
	}
	if i+max(size, 2) >= len(s) && i >= a.tail(s) && a.final[k] != 0 {
		k = a.final[k]
	}
	return k, size
}

// before returns the class and size of the character that ends at offset i.
func (a *alphabet) before(s string, i int) (class, int) {
	if i == 0 {
		return classEdge, 0
	}
	k, size := a.bytes[s[i-1]], 1
	if k == classWide {
		var c rune
		c, size = utf8.DecodeLastRuneInString(s[:i])
		k = a.ofRune(c)
	}
	if i+1 >= len(s) && i > a.tail(s) && a.final[k] != 0 {
		k = a.final[k]
	}
	return k, size
}

// charStart returns the offset of the character that the byte at i is part of.
func (a *alphabet) charStart(s string, i int) int {
	for start := i; a.utf && start >= max(i-utf8.UTFMax+1, 0); start-- {
		if utf8.RuneStart(s[start]) {
			if _, size := utf8.DecodeRuneInString(s[start:]); start+size > i {
				return start
			}
			break
		}
	}
	return i
}
