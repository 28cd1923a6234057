package compile

import (
	"cmp"
	"slices"
	"strings"

	"github.com/regex/regex/internal/analysis"
	"github.com/regex/regex/internal/charset"
	"github.com/regex/regex/parse"
)

// minFactored is the least number of branches for which factoring pays. With
// fewer, the first byte tells them apart well enough.
const minFactored = 8

func (l *lowering) alternate(n *parse.Node) *expr {
	var buf [8]*expr
	switch {
	case l.survey.Has(parse.OpThen): // it depends on which alternation it is in
		return l.make(n, l.nodes(buf[:0], n.Sub)...)
	case len(n.Sub) < minFactored || l.backward || !l.passes.has(factorPrefixes):
		return l.either(l.nodes(buf[:0], n.Sub))
	}
	words := make([]word, len(n.Sub))
	for i, branch := range n.Sub {
		words[i] = newWord(branch)
	}
	return l.factor(words)
}

func (l *lowering) either(branches []*expr) *expr {
	if l.passes.has(mergeClasses) {
		branches = l.mergeChars(branches)
	}
	if len(branches) == 1 {
		return branches[0]
	}
	return l.make(alternateNode, branches...)
}

// mergeChars makes one class of neighbouring branches of one character.
func (l *lowering) mergeChars(branches []*expr) []*expr {
	const maxRanges = 64 // larger sets cost more to copy than merging saves
	merged := branches[:0]
	for len(branches) > 0 {
		var ranges []charset.Range
		n := 0
		for _, branch := range branches {
			set, ok := l.oneChar(branch)
			if !ok || len(charset.Ranges(set)) > maxRanges {
				break
			}
			ranges = append(ranges, charset.Ranges(set)...)
			n++
		}
		if n < 2 {
			merged, branches = append(merged, branches[0]), branches[1:]
			continue
		}
		merged = append(merged, l.make(&parse.Node{Op: parse.OpClass, Set: charset.FromRanges(ranges)}))
		branches = branches[n:]
	}
	return merged
}

// A word is a branch, less the prefix that has been factored out of it.
type word struct {
	branch  *parse.Node
	literal *parse.Node // that the branch starts with, or nil
	text    string      // what is left of that
	key     rune        // the least case of the first character of text
}

// sortWords sorts by key, and keeps the order of equal words. For a long list the
// stable sorts of the standard library would take most of the compilation.
func (l *lowering) sortWords(words []word) {
	if len(words) < 32 {
		slices.SortStableFunc(words, func(a, b word) int { return cmp.Compare(a.key, b.key) })
		return
	}
	var bits rune
	for i := range words {
		bits |= words[i].key
	}
	for shift := 0; bits>>shift != 0; shift += 8 {
		var next [257]int
		for i := range words {
			next[int(byte(words[i].key>>shift))+1]++
		}
		for i := range 256 {
			next[i+1] += next[i]
		}
		l.unsorted = append(l.unsorted[:0], words...)
		for _, w := range l.unsorted {
			digit := byte(w.key >> shift)
			words[next[digit]] = w
			next[digit]++
		}
	}
}

func newWord(branch *parse.Node) word {
	first := branch
	if branch.Op == parse.OpConcat && len(branch.Sub) > 0 {
		first = branch.Sub[0]
	}
	if first.Op != parse.OpLiteral {
		return word{branch: branch}
	}
	return word{branch: branch, literal: first, text: first.Text}
}

// factor gathers the words that start with the same character. Neighbours that
// start with different ones exclude each other, so their order is free.
func (l *lowering) factor(words []word) *expr {
	var buf [16]*expr
	branches := buf[:0]
	for len(words) > 0 {
		n := 0
		for ; n < len(words) && words[n].text != "" && words[n].literal.Fold == words[0].literal.Fold; n++ {
			words[n].key, _ = l.FirstChar(words[n].text)
			if set := analysis.Cases(words[n].key, words[n].literal.Fold); !analysis.IsEmpty(set) {
				words[n].key = charset.Ranges(set)[0].Lo
			}
		}
		free := words[:max(n, 1)]
		words = words[len(free):]
		l.sortWords(free)
		for len(free) > 0 {
			for n = 1; n < len(free) && free[n].key == free[0].key; {
				n++
			}
			branches, free = append(branches, l.sharePrefix(free[:n])), free[n:]
		}
	}
	return l.either(branches)
}

// sharePrefix lowers words that start with the same character.
func (l *lowering) sharePrefix(words []word) *expr {
	if len(words) == 1 {
		return l.word(words[0])
	}
	prefix := words[0]
	for more := true; more; {
		for i := range words {
			_, size := l.FirstChar(words[i].text)
			words[i].text = words[i].text[size:]
		}
		next := words[0].text
		more = next != ""
		if more {
			_, size := l.FirstChar(next)
			more = !slices.ContainsFunc(words, func(w word) bool { return !strings.HasPrefix(w.text, next[:size]) })
		}
	}
	prefix.text = prefix.text[:len(prefix.text)-len(words[0].text)]
	prefix.branch = prefix.literal
	words = dropRepeated(words)
	if len(words) >= minFactored {
		return l.make(concatNode, l.word(prefix), l.factor(words))
	}
	var buf [minFactored]*expr
	for i, w := range words {
		buf[i] = l.word(w)
	}
	return l.make(concatNode, l.word(prefix), l.either(buf[:len(words)]))
}

// dropRepeated leaves only the first of the words that have nothing left.
func dropRepeated(words []word) []word {
	seen := false
	return slices.DeleteFunc(words, func(w word) bool {
		finished, again := w.text == "" && w.branch == w.literal, seen
		seen = seen || finished
		return finished && again
	})
}

func (l *lowering) word(w word) *expr {
	if w.literal == nil || len(w.text) == len(w.literal.Text) {
		return l.node(w.branch)
	}
	head := l.ending(ending{w.text, w.literal.Fold})
	if w.branch == w.literal {
		return head
	}
	return l.make(concatNode, l.nodes([]*expr{head}, w.branch.Sub[1:])...)
}

// An ending is a piece of a literal. A long list of words has the same short
// ones over and over.
type ending struct {
	text string
	fold charset.Folding
}

func (l *lowering) ending(end ending) *expr {
	e := l.endings[end]
	if e != nil {
		return e
	}
	if end.text == "" {
		e = l.make(emptyNode)
	} else {
		e = l.make(&parse.Node{Op: parse.OpLiteral, Text: end.text, Fold: end.fold})
		l.stop.spend(1)
	}
	if len(end.text) <= 3 && l.survey.Nodes > 1000 {
		if l.endings == nil {
			l.endings = map[ending]*expr{}
		}
		l.endings[end] = e
	}
	return e
}
