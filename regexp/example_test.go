package regexp_test

import (
	"fmt"

	"github.com/regex/regex/regexp"
)

func Example() {
	date := regexp.MustCompile(`(?P<year>\d{4})-(?P<month>\d\d)`)
	fmt.Println(date.ReplaceAllString("due 2031-04", "$month/$year"))

	// The standard package rejects lookbehind and backreferences.
	price := regexp.MustCompile(`(?<=\$)\d+`)
	fmt.Println(price.FindAllString("3 for $10, 7 for $20", -1))
	doubled := regexp.MustCompile(`\b(\w+) \1\b`)
	fmt.Println(doubled.ReplaceAllString("in the the end", "$1"))
	// Output:
	// due 04/2031
	// [10 20]
	// in the end
}

func ExampleRegexp_Longest() {
	re := regexp.MustCompile(`go|gopher`)
	fmt.Println(re.FindString("gophers"))
	re.Longest()
	fmt.Println(re.FindString("gophers"))
	// Output:
	// go
	// gopher
}

func ExampleQuoteMeta() {
	fmt.Println(regexp.QuoteMeta("1+1=2?"))
	// Output: 1\+1=2\?
}
