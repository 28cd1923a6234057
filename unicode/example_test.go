package unicode_test

import (
	"fmt"

	"github.com/regex/regex/unicode"
)

func ExampleProperty() {
	hex, ok := unicode.Property("ASCII_Hex_Digit")
	fmt.Println(hex, ok)
	// Output: [0-9A-Fa-f] true
}

func ExampleFold() {
	fmt.Println(unicode.Fold(unicode.SimpleCase).Cases('k'))
	fmt.Println(unicode.Fold(unicode.ASCIICase).Cases('k'))
	// Output:
	// [Kk\x{212a}]
	// [Kk]
}
