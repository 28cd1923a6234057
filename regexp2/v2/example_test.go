package regexp2_test

import (
	"fmt"

	"github.com/regex/regex/regexp2/v2"
)

func Example() {
	price := regexp2.MustCompile(`(?<=€\s*)(?<whole>\d+),(?<cents>\d\d)`)
	m, err := price.FindStringMatch("thé € 3,50; café €2,20")
	for ; m != nil; m, err = price.FindNextMatch(m) {
		offset, _ := m.ByteRange()
		fmt.Println("rune", m.RuneIndex, "byte", offset, "cents", m.GroupByName("cents"))
	}
	if err != nil {
		fmt.Println("the search gave up:", err)
	}
	// Output:
	// rune 6 byte 9 cents 50
	// rune 18 byte 24 cents 20
}

// A lexer tries its rules at one position after another. Each try costs what it reads.
func ExampleRegexp_FindRunesMatchStartingAt() {
	rules := []*regexp2.Regexp{regexp2.MustCompile(`\G\w+`), regexp2.MustCompile(`\G"[^"]*"`), regexp2.MustCompile(`(?s)\G.`)}
	text := []rune(`größe="1 m"`)
	for pos := 0; pos < len(text); {
		for i, rule := range rules {
			if m, _ := rule.FindRunesMatchStartingAt(text, pos); m != nil {
				fmt.Println(i, m)
				pos += m.RuneLength
				break
			}
		}
	}
	// Output:
	// 0 größe
	// 2 =
	// 1 "1 m"
}

// JavaScript's strings are UTF-16, and without the flag u a pattern sees the halves.
func ExampleRegexp_FindRunesMatches() {
	units := []rune{'a', 0xD83D, 0xDE00}
	lead := regexp2.MustCompile(`[\uD800-\uDBFF]`, regexp2.ECMAScript)
	err := lead.FindRunesMatches(units, 0, func(v regexp2.MatchView) bool {
		fmt.Println(v.GroupRange(0))
		return true
	})
	fmt.Println(err)
	// Output:
	// 1 1 true
	// <nil>
}

func ExampleRegexp_Split() {
	fmt.Println(regexp2.MustCompile(`\s*([+-])\s*`).Split("1 + 2-3", -1))
	// Output: [1 + 2 - 3] <nil>
}
