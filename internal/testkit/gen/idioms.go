package gen

import "strings"

// Many optimisations wait for one shape, which a pattern made of random items seldom
// has. These are such shapes, and the places where they can stand.
var (
	idioms = []string{
		`.*a`, `.+a`, `.*?a`, `.+?b`, `.*ab`, `(?s:.*)b`, `[^a]*a`, `[^b]+`, `[^ ]*+ `, `.*`, `.*$`, `.{2,5}`, `.{0,3}?b`,
		`\w+`, `\w*\s`, `\s*`, `\s+$`, `\S+ \S+`, `\b\w+\b`, `[ab]{3}`, `[ab]{2,}`, `\pL+`, `é+`, `[aé]*`, `(?<=ab)`, `(?<=c|éa)`, `(\w)`, `(\w+)`, `(.)*`, `(a|b)+`,
		`(?:(?!ab).)*`, `(?:[^a\\]|\\.)*`, `(?:[^ab]+|ab?)*`, `(?:\w+ )*`, `(?:a|ab)(?:c|bc)`, `(?:.|\n)*?`,
		`(?:..)+`, `(?:ab|.c){2,40}`, `(a.)*`, `(.)\1*`, `(?:[^ab]++|ab?)*`, `(?:[cé]++|a.)*?`, `(?>a?c|b|)`, `(?i:(.+)(?:\1.)*)`,
		`(?:ab|ac|ba|bc|ca|cb|aa|abc|é)`, `abc`, `(?i:ab)`, `a`, `b?`, ` `, `\n`,
		`^`, `$`, `(?m:^)`, `(?m:$)`, `\b`, `\B`, `\z`, `\G`, `(?:^|\G)`, `(?:^| )`, `(?: |$)`, `(?<!\w)`, `(?!\w)`, `\1`, `\K`,
	}
	settings = []string{
		`(?=…)`, `(?=…)`, `(?!…)`, `(?<=…)`, `(?<=…)`, `(?<!…)`, `(?>…)`, `(…)`, `(?:…|…)`, `(?:…)?`, `(?:…)*`, `(?:…)+?`, `(?:…){2}`,
		`(?:…)++`, `(?(?=…)…|…)`, `(?(?<!…)…)`, `(*napla:…)`, `(…)(?1)`, `(?:…(*SKIP)(*F)|…)`,
	}
)

// Idiomatic returns a pattern of everyday idioms, nested at random. It may have any
// feature, a lookbehind of any length too, and its subjects are only noise.
func Idiomatic(src Source) *Pattern {
	return &Pattern{text: nestIdioms(src, 0)}
}

func nestIdioms(src Source, depth int) string {
	var b strings.Builder
	for range 1 + src.IntN(3-min(depth, 1)) {
		if depth > 2 || src.IntN(2+depth) > 0 {
			b.WriteString(pick(src, idioms...))
			continue
		}
		for i, part := range strings.Split(pick(src, settings...), "…") {
			if i > 0 {
				b.WriteString(nestIdioms(src, depth+1))
			}
			b.WriteString(part)
		}
	}
	return b.String()
}

// idiomaticSubject returns runs of what the idioms look for.
func idiomaticSubject(src Source) string {
	var b strings.Builder
	for size := src.IntN(pick(src, 4, 8, 16, 48)); b.Len() < size; {
		piece := pick(src, "a", "b", "c", "ab", "abc", " ", " ", "\n", "é", `\`, "A")
		b.WriteString(strings.Repeat(piece, pick(src, 1, 1, 1, 1, 2, 2, 3, 7)))
	}
	return b.String()
}
