package adapter

// A stray is a rune that UTF-8 cannot hold: a surrogate, which JavaScript engines
// pass for half a character, or a value that is no code point. A window that has
// one is searched with a second program, for which a block of unassigned characters
// is set aside. The first half stands for the surrogates, in order, and the classes
// are rewritten to agree. The second half stands for the other strays, and for the
// block's own characters. The block is one in which the pattern tells no character
// from another, so those match as they did.

import (
	"errors"
	"slices"
	"sort"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/regex/regex/compile"
	"github.com/regex/regex/internal/charset"
	"github.com/regex/regex/internal/program"
	"github.com/regex/regex/parse"
)

const (
	firstSurrogate = 0xD800
	surrogates     = 0x800

	blockSize             = 2 * surrogates
	firstBlock, blocksEnd = 0x40000, 0xE0000 // planes 4 to 13
)

var errStrays = errors.New("regexp2: the input has runes that are not characters, and too few unassigned characters are left to stand for them")

// A widePattern is the program for windows with strays.
type widePattern struct {
	*program.Program
	block    rune
	compares bool // the pattern has a backreference, so runes need different stand-ins
}

func (c *compiled) widePattern() (*widePattern, error) {
	s := &c.forStrays
	s.once.Do(func() { s.wide, s.err = newWidePattern(c.Tree()) })
	return s.wide, s.err
}

func newWidePattern(tree *parse.Tree) (*widePattern, error) {
	w := new(widePattern)
	var used [(blocksEnd - firstBlock) / blockSize]bool
	use := func(c rune) {
		if firstBlock <= c && c < blocksEnd {
			used[(c-firstBlock)/blockSize] = true
		}
	}
	users := map[setID][]*parse.Node{}
	walk(tree.Root, func(n *parse.Node) {
		w.compares = w.compares || n.Op == parse.OpBackref
		for _, c := range n.Text {
			use(c)
		}
		if ranges := charset.Ranges(n.Set); len(ranges) > 0 {
			id := setID{&ranges[0], len(ranges)}
			users[id] = append(users[id], n)
		}
	})
	for _, nodes := range users {
		for lo, hi := range nodes[0].Set.All() {
			use(lo)
			use(hi)
		}
	}
	free := slices.Index(used[:], false)
	if free < 0 {
		return nil, errStrays
	}
	w.block = firstBlock + rune(free)*blockSize
	for _, nodes := range users {
		set := w.rewrite(nodes[0].Set)
		for _, n := range nodes {
			n.Set = set
		}
	}
	built, err := compile.Compile(tree, compile.Options{})
	if err != nil {
		return nil, err
	}
	w.Program = program.Open((*program.Handle)(built))
	return w, nil
}

// A setID is the same for the nodes that share a set.
type setID struct {
	first *charset.Range
	count int
}

func walk(n *parse.Node, visit func(*parse.Node)) {
	visit(n)
	for _, sub := range n.Sub {
		walk(sub, visit)
	}
}

// rewrite returns set with the stand-ins of its surrogates, and of no others.
func (w *widePattern) rewrite(set charset.Set) charset.Set {
	var moved []charset.Range
	for lo, hi := range charset.Intersect(set, charset.Between(firstSurrogate, firstSurrogate+surrogates-1)).All() {
		moved = append(moved, charset.Range{Lo: lo - firstSurrogate + w.block, Hi: hi - firstSurrogate + w.block})
	}
	return charset.Union(charset.Subtract(set, charset.Between(w.block, w.block+surrogates-1)), charset.FromSorted(moved))
}

// appendRunes appends runes in UTF-8, with stand-ins.
func (w *widePattern) appendRunes(dst []byte, runes []rune) ([]byte, error) {
	var given map[rune]rune
	for _, c := range runes {
		switch {
		case utf16.IsSurrogate(c):
			c += w.block - firstSurrogate
		case uint32(c) <= charset.MaxRune && uint32(c-w.block) >= blockSize:
		case !w.compares:
			c = w.block + surrogates
		case given[c] != 0:
			c = given[c]
		case len(given) == blockSize-surrogates:
			return dst, errStrays
		default:
			if given == nil {
				given = map[rune]rune{}
			}
			standIn := w.block + surrogates + rune(len(given))
			given[c], c = standIn, standIn
		}
		dst = utf8.AppendRune(dst, c)
	}
	return dst, nil
}

// singlesOutSurrogates reports whether a set under n treats a surrogate otherwise
// than it does U+E000. If none does, what holds of all characters holds of them too.
func singlesOutSurrogates(n *parse.Node) bool {
	ranges := charset.Ranges(n.Set)
	const private = firstSurrogate + surrogates
	i := sort.Search(len(ranges), func(i int) bool { return ranges[i].Hi >= firstSurrogate })
	if i < len(ranges) && ranges[i].Lo <= private && (ranges[i].Lo > firstSurrogate || ranges[i].Hi < private) {
		return true
	}
	return slices.ContainsFunc(n.Sub, singlesOutSurrogates)
}
