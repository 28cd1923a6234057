package compile

import (
	"github.com/regex/regex/internal/charset"
	"github.com/regex/regex/parse"
)

// minFactored is the least number of branches for which factoring pays. With
// fewer, the first byte tells them apart well enough.
const minFactored = 8

func (l *lowering) alternate(n *parse.Node) *expr {
	branches := n.Sub
	// (*THEN) depends on which alternation it is in.
	rewrite := !l.survey.has(parse.OpThen)
	if rewrite && l.passes.has(factorPrefixes) && len(branches) >= minFactored {
		branches = l.factor(branches)
	}
	var buf [8]*expr
	subs := l.nodes(buf[:0], branches)
	if rewrite && l.passes.has(mergeClasses) {
		subs = l.mergeChars(subs)
	}
	if len(subs) == 1 {
		return subs[0]
	}
	return l.make(n, subs...)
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

// factor gathers the branches that start with the same character. Branches
// that start with different ones exclude each other, so their order is free.
func (l *lowering) factor(branches []*parse.Node) []*parse.Node {
	var out []*parse.Node
	for len(branches) > 0 {
		var buckets [][]*parse.Node
		index := map[rune]int{}
		var fold charset.Folding
		n := 0
		for ; n < len(branches); n++ {
			lit := leadingLiteral(branches[n])
			if lit == nil || n > 0 && lit.Fold != fold {
				break
			}
			fold = lit.Fold
			key, _ := l.firstChar(lit.Text)
			key = leastCase(key, fold)
			i, ok := index[key]
			if !ok {
				i, index[key] = len(buckets), len(buckets)
				buckets = append(buckets, nil)
			}
			buckets[i] = append(buckets[i], branches[n])
		}
		for _, bucket := range buckets {
			out = append(out, l.splitPrefix(bucket))
		}
		if n == 0 {
			out, n = append(out, branches[0]), 1
		}
		branches = branches[n:]
	}
	return out
}

func leastCase(r rune, fold charset.Folding) rune {
	if set := cases(r, fold); !isEmpty(set) {
		return charset.Ranges(set)[0].Lo
	}
	return r
}

func leadingLiteral(n *parse.Node) *parse.Node {
	if n.Op == parse.OpConcat && len(n.Sub) > 0 {
		n = n.Sub[0]
	}
	if n.Op != parse.OpLiteral {
		return nil
	}
	return n
}

// splitPrefix returns the common prefix of branches, which is at least their
// first character, followed by an alternation of the rest.
func (l *lowering) splitPrefix(branches []*parse.Node) *parse.Node {
	if len(branches) == 1 {
		return branches[0]
	}
	prefix := *leadingLiteral(branches[0])
	_, end := l.firstChar(prefix.Text)
	tails := make([]string, len(branches))
	for i, branch := range branches {
		text := leadingLiteral(branch).Text
		_, size := l.firstChar(text)
		tails[i] = text[size:]
	}
	for l.sameFirstChar(tails) {
		_, size := l.firstChar(tails[0])
		end += size
		for i := range tails {
			tails[i] = tails[i][size:]
		}
	}
	prefix.Text = prefix.Text[:end]

	rest := &parse.Node{Op: parse.OpAlternate, Sub: make([]*parse.Node, len(branches))}
	for i, branch := range branches {
		head := emptyNode
		if tails[i] != "" {
			head = &parse.Node{Op: parse.OpLiteral, Text: tails[i], Fold: prefix.Fold}
		}
		if branch.Op == parse.OpConcat {
			head = &parse.Node{Op: parse.OpConcat, Sub: append([]*parse.Node{head}, branch.Sub[1:]...)}
		}
		rest.Sub[i] = head
	}
	return &parse.Node{Op: parse.OpConcat, Sub: []*parse.Node{&prefix, rest}}
}

func (l *lowering) sameFirstChar(texts []string) bool {
	if texts[0] == "" {
		return false
	}
	_, size := l.firstChar(texts[0])
	for _, text := range texts[1:] {
		if len(text) < size || text[:size] != texts[0][:size] {
			return false
		}
	}
	return true
}
