package regex_test

import (
	"context"
	"fmt"
	"log"

	"github.com/regex/regex"
)

func ExampleCompileECMAScript() {
	re, err := regex.CompileECMAScript(`/(?<word>[\p{L}--[a-z]]+)/gv`)
	if err != nil {
		log.Fatal(err)
	}
	marked, _, err := re.SubstituteString(context.Background(), "to ΑΘΗΝΑ by air", "[$<word>]", nil)
	fmt.Println(marked, err)
	// Output: to [ΑΘΗΝΑ] by air <nil>
}

func ExampleParseECMAScript() {
	pattern, opts, err := regex.ParseECMAScript(`/^(\w+) \1$/i`)
	if err != nil {
		log.Fatal(err)
	}
	opts.Limits.Steps = 100_000
	fmt.Println(regex.MustCompileWith(pattern, opts).MatchString("Bye bye"))
	// Output: true
}

// JSON Schema's patterns are ECMAScript's, with the flag u.
func Example_ecmaScript() {
	re := regex.MustCompileWith(`^[\u4e00-\u9fa5]+$`, regex.Options{Dialect: regex.ECMAScript, Flags: regex.UnicodeMode})
	fmt.Println(re.MatchString("汉字"), re.MatchString("汉字\n"))
	// Output: true false
}

// A balancing group counts the parentheses that are open.
func Example_dotNet() {
	re := regex.MustCompileWith(`^(?:(?<open>\()|(?<-open>\))|[^()])*(?(open)(?!))$`, regex.Options{Dialect: regex.DotNet})
	fmt.Println(re.MatchString("(a(b)c)"), re.MatchString("(a(b)c"))
	// Output: true false
}

func Example_rightToLeft() {
	re := regex.MustCompileWith(`\d{1,3}`, regex.Options{Dialect: regex.DotNet, Flags: regex.RightToLeft})
	fmt.Println(re.FindAllString("1234567", -1))
	// Output: [567 234 1]
}

// TextMate grammars number every group, named or not.
func Example_oniguruma() {
	re := regex.MustCompileWith(`(0x)(?<digits>[\h&&[^A-F]]+)`, regex.Options{Dialect: regex.Oniguruma, Flags: regex.CaptureUnnamed})
	fmt.Println(re.FindStringSubmatch("n = 0xc0ffEE"))
	// Output: [0xc0ff 0x c0ff]
}

func Example_longLookbehind() {
	re := regex.MustCompileWith(`(?<=\w+:\s*)\d+`, regex.Options{Flags: regex.AllowLongLookbehind})
	fmt.Println(re.FindString("7 items, total:   42"), re.LinearTime())
	// Output: 42 true
}

func ExampleDialect_python() {
	re := regex.MustCompileWith(`(?P<year>\d{4})-(\d{,2})\Z`, regex.Options{Dialect: regex.Python})
	text, count, err := re.SubstituteString(context.Background(), "2024-7", `\2/\g<year>`, nil)
	fmt.Println(text, count, err)
	// Output: 7/2024 1 <nil>
}

func ExampleDialect_java() {
	re := regex.MustCompileWith(`(?<key>\p{Alpha}+)=([\w&&[^_]]+)`, regex.Options{Dialect: regex.Java})
	text, count, err := re.SubstituteString(context.Background(), "size=10_px", `${key}: \$$2`, nil)
	fmt.Println(text, count, err)
	// Output: size: $10_px 1 <nil>
}
