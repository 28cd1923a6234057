package parse

// The ECMAScript dialect's sets of strings: \q{abc|d}, and properties such as
// \p{RGI_Emoji}.

import (
	"slices"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/regex/regex/internal/charset"
)

// A stringSet is the value of a class under UnicodeSets. When case is ignored,
// chars has all the cases of its members, and strings has the lowest.
type stringSet struct {
	chars   Set
	strings []string // sorted, and none of one character

	// stringy says that the way the class is written allows for strings, which
	// forbids negating it even if none is left.
	stringy bool
}

// newStringSet returns the set of texts, which it changes and keeps.
func (e *ecmaParser) newStringSet(texts []string) (set stringSet) {
	e.spend(len(texts))
	var singles []rune
	set.strings = texts[:0]
	for _, text := range texts {
		if fold := e.folding(); fold != nil {
			text = strings.Map(func(c rune) rune { return lowestCase(c, fold) }, text)
		}
		if c, size := utf8.DecodeRuneInString(text); text != "" && size == len(text) {
			singles = append(singles, c)
		} else {
			set.strings, set.stringy = append(set.strings, text), true
		}
	}
	set.chars, set.strings = e.closeCases(charset.Of(singles...)), sortedStrings(set.strings)
	return set
}

func sortedStrings(list []string) []string {
	slices.Sort(list)
	return slices.Compact(list)
}

// setsStrings reads the rest of \q{abc|d}.
func (e *ecmaParser) setsStrings() stringSet {
	var texts []string
	stringy := false
	for more := true; more; more = e.eat("|") {
		var chars []rune
		for e.peek() != '|' && e.peek() != '}' {
			chars = append(chars, e.setsChar())
		}
		// No subject has a surrogate, and so none has a string with one.
		stringy = stringy || len(chars) != 1
		if !slices.ContainsFunc(chars, utf16.IsSurrogate) {
			texts = append(texts, string(chars))
		}
	}
	e.pos++
	set := e.newStringSet(texts)
	set.stringy = stringy
	return set
}

func isStringProperty(name string) bool {
	return name == "RGI_Emoji" || slices.ContainsFunc(emojiProperties[:], func(p struct{ name, sequences string }) bool { return p.name == name })
}

// stringProperty reads \p{RGI_Emoji} or one of its kin, if that is next and allowed.
func (e *ecmaParser) stringProperty() (stringSet, bool) {
	start := e.pos
	if e.on(UnicodeSets) && e.eat(`\p`) {
		if name, ok := e.braced(); ok && isStringProperty(name) {
			var texts []string
			for _, property := range &emojiProperties {
				if name == property.name || name == "RGI_Emoji" {
					texts = slices.AppendSeq(texts, strings.FieldsSeq(property.sequences))
				}
			}
			return e.newStringSet(texts), true
		}
	}
	e.pos = start
	return stringSet{}, false
}

// combineStrings is combine for sets that may have strings.
func (e *ecmaParser) combineStrings(operator byte, a, b stringSet) stringSet {
	e.spend(len(a.strings) + len(b.strings))
	a.chars = e.combine(operator, a.chars, b.chars)
	if operator == '|' {
		a.strings, a.stringy = sortedStrings(append(a.strings, b.strings...)), a.stringy || b.stringy
		return a
	}
	a.strings = slices.DeleteFunc(a.strings, func(s string) bool {
		_, inBoth := slices.BinarySearch(b.strings, s)
		return inBoth == (operator == '-')
	})
	a.stringy = a.stringy && (operator == '-' || b.stringy)
	return a
}

// setsNode returns what matches a member of set, trying the longest first.
func (e *ecmaParser) setsNode(set stringSet, start int) *Node {
	e.endLiteral()
	base, texts := len(e.stack), set.strings
	if e.backward {
		for i, text := range texts {
			chars := []rune(text)
			slices.Reverse(chars)
			texts[i] = string(chars)
		}
		slices.Sort(texts)
	}
	texts, hasEmpty := cutEmpty(texts)
	e.pushTrie(texts, start, 1)
	if len(e.stack) == base || set.chars.Len() > 0 {
		e.push(e.class(charset.Shared(set.chars), start))
	}
	if hasEmpty {
		e.push(e.node(OpEmpty, e.pos))
	}
	return e.collapse(OpAlternate, start, base)
}

// cutEmpty takes the empty string from a sorted list, and reports whether it was there.
func cutEmpty(texts []string) ([]string, bool) {
	if len(texts) > 0 && texts[0] == "" {
		return texts[1:], true
	}
	return texts, false
}

// A trieEdge is the first characters of some strings, after each of which the same
// texts may follow.
type trieEdge struct {
	firsts []rune
	rests  []string
}

// trieEdges groups sorted strings, none of which is empty, by their first characters.
func trieEdges(texts []string) (edges []trieEdge) {
	byRests := map[string]int{}
	for len(texts) > 0 {
		c, size := utf8.DecodeRuneInString(texts[0])
		var rests []string
		for first := texts[0][:size]; len(texts) > 0 && strings.HasPrefix(texts[0], first); texts = texts[1:] {
			rests = append(rests, texts[0][size:])
		}
		key := strings.Join(rests, "\xff") // no text has that byte
		i, known := byRests[key]
		if !known {
			i, byRests[key], edges = len(edges), len(edges), append(edges, trieEdge{rests: rests})
		}
		edges[i].firsts = append(edges[i].firsts, c)
	}
	return edges
}

// pushTrie pushes branches that match sorted strings, none of which is empty, and
// prefer the longest. The strings are spelt in the order in which they are matched.
// The thousands of emoji so come to a few hundred nodes.
func (e *ecmaParser) pushTrie(texts []string, start, depth int) {
	e.spend(4 * len(texts))
	if depth > e.limits.nesting {
		e.fail(ErrTooLarge, start, "the strings of this class branch more than %d deep: write them as alternatives", e.limits.nesting)
	}
	for _, edge := range trieEdges(texts) {
		base := len(e.stack)
		for {
			e.push(e.class(e.closeCases(charset.Of(edge.firsts...)), start))
			rests, ends := cutEmpty(edge.rests)
			if len(rests) == 1 && !ends {
				e.pushText(rests[0], start)
				break
			}
			if next := trieEdges(rests); !ends && len(next) == 1 {
				e.spend(len(rests) + len(rests[0])/16)
				edge = next[0]
				continue
			}
			if branches := len(e.stack); len(rests) > 0 {
				e.pushTrie(rests, start, depth+1)
				e.push(e.collapse(OpAlternate, start, branches))
				if ends {
					e.push(e.repeat(e.pop(), quantifier{max: 1}, start))
				}
			}
			break
		}
		if e.backward {
			slices.Reverse(e.stack[base:])
		}
		e.push(e.collapse(OpConcat, start, base))
	}
}

// pushText pushes a literal for text, which is spelt in the order in which it is matched.
func (e *ecmaParser) pushText(text string, start int) {
	chars := []rune(text)
	if e.backward {
		slices.Reverse(chars)
	}
	e.push(e.text(chars, start))
}
