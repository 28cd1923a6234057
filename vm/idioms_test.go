package vm_test

import (
	"math/rand/v2"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/regex/regex/parse"
)

// Many optimisations wait for one shape, which a pattern made of random items seldom
// has. These are such shapes, and the places where they can stand.
var (
	idioms = []string{
		`.*a`, `.+a`, `.*?a`, `.+?b`, `.*ab`, `(?s:.*)b`, `[^a]*a`, `[^b]+`, `[^ ]*+ `, `.*`, `.*$`, `.{2,5}`, `.{0,3}?b`,
		`\w+`, `\w*\s`, `\s*`, `\s+$`, `\S+ \S+`, `\b\w+\b`, `[ab]{3}`, `[ab]{2,}`, `\pL+`, `é+`, `(\w)`, `(\w+)`, `(.)*`, `(a|b)+`,
		`(?:(?!ab).)*`, `(?:[^a\\]|\\.)*`, `(?:[^ab]+|ab?)*`, `(?:\w+ )*`, `(?:a|ab)(?:c|bc)`, `(?:.|\n)*?`,
		`(?:ab|ac|ba|bc|ca|cb|aa|abc|é)`, `abc`, `(?i:ab)`, `a`, `b?`, ` `, `\n`,
		`^`, `$`, `(?m:^)`, `(?m:$)`, `\b`, `\B`, `\z`, `\G`, `(?:^|\G)`, `(?:^| )`, `(?: |$)`, `(?<!\w)`, `(?!\w)`, `\1`, `\K`,
	}
	settings = []string{
		`(?=…)`, `(?=…)`, `(?!…)`, `(?<=…)`, `(?<=…)`, `(?<!…)`, `(?>…)`, `(…)`, `(?:…|…)`, `(?:…)?`, `(?:…)*`, `(?:…)+?`, `(?:…){2}`,
		`(?:…)++`, `(?(?=…)…|…)`, `(?(?<!…)…)`, `(*napla:…)`, `(…)(?1)`, `(?:…(*SKIP)(*F)|…)`,
	}
)

func nestIdioms(choose func(n int) int, depth int) string {
	var b strings.Builder
	for range 1 + choose(3-min(depth, 1)) {
		if depth > 2 || choose(2+depth) > 0 {
			b.WriteString(idioms[choose(len(idioms))])
			continue
		}
		for i, part := range strings.Split(settings[choose(len(settings))], "…") {
			if i > 0 {
				b.WriteString(nestIdioms(choose, depth+1))
			}
			b.WriteString(part)
		}
	}
	return b.String()
}

func TestOptimizationsChangeNoAnswerOfNestedIdioms(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		// Rapid's own choices favour the start of a list.
		choose := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), rapid.Uint64().Draw(t, "stream"))).IntN
		pattern := nestIdioms(choose, 0)
		flags := []parse.Flags{0, 0, parse.RightToLeft, parse.UCP, parse.Bytes, parse.DotAll | parse.Caseless}[choose(6)]
		tree, err := parse.Parse(pattern, parse.Options{Flags: flags | parse.AllowLongLookbehind})
		if err != nil {
			return
		}
		subjects := make([]string, 4)
		for i := range subjects {
			for size := choose(4 << (i + i/3)); len(subjects[i]) < size; {
				piece := []string{"a", "b", "c", "ab", "abc", " ", " ", "\n", "é", `\`, "A", "\xff"}[choose(12)]
				subjects[i] += strings.Repeat(piece, 1+choose(1+choose(3)*choose(3)*i))
			}
		}
		checkAgreement(t, tree, pattern, subjects, searchFlags[choose(len(searchFlags))])
	})
}
