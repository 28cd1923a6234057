package regexp2_test

import (
	"fmt"
	"strings"

	"github.com/regex/regex/regexp2"
)

func Example() {
	word := regexp2.MustCompile(`\w+(?=\s*=)`, regexp2.None)
	m, err := word.FindStringMatch("größe = 1, höhe = 2")
	for ; m != nil; m, err = word.FindNextMatch(m) {
		fmt.Println(m.Index, m.Length, m)
	}
	if err != nil {
		fmt.Println("the search gave up:", err)
	}

	// Backtracking alone would take centuries over this.
	fmt.Println(regexp2.MustCompile(`^(\w+\s?)*$`, regexp2.None).MatchString(strings.Repeat("a", 80) + "!"))
	// Output:
	// 0 5 größe
	// 11 4 höhe
	// false <nil>
}

func ExampleMatch_GroupByName() {
	m, _ := regexp2.MustCompile(`^(?:(?<octet>\d+)\.?)+$`, regexp2.None).FindStringMatch("192.0.2.1")
	for _, c := range m.GroupByName("octet").Captures {
		fmt.Println(c.Index, c.String())
	}
	// Output:
	// 0 192
	// 4 0
	// 6 2
	// 8 1
}

func ExampleRegexp_Replace() {
	date := regexp2.MustCompile(`(?<year>\d{4})-(?<month>\d\d)`, regexp2.None)
	fmt.Println(date.Replace("due 2031-04", "${month}/${year}", -1, -1))
	// Output: due 04/2031 <nil>
}

func ExampleRegexp_ReplaceFunc() {
	last := regexp2.MustCompile(`\w+`, regexp2.RightToLeft)
	fmt.Println(last.ReplaceFunc("one two three", func(m regexp2.Match) string { return strings.ToUpper(m.String()) }, -1, 1))
	// Output: one two THREE <nil>
}
