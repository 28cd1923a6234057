package regex_test

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"log"
	"os"
	"strconv"
	"strings"

	"golang.org/x/text/encoding/charmap"

	"github.com/regex/regex"
)

func Example() {
	price := regex.MustCompile(`(?<=\$)\d+(?:\.\d\d)?`)
	fmt.Println(price.FindAllString("3 teas at $2.50 and 1 cake at $4", -1))

	doubled := regex.MustCompile(`\b(\w+) \1\b`)
	fmt.Println(doubled.ReplaceAllString("it is is what it it is", "$1"))
	// Output:
	// [2.50 4]
	// it is what it is
}

func ExampleCompileWith() {
	re, err := regex.CompileWith(`^é\w+`, regex.Options{
		Flags:   regex.Caseless | regex.Multiline | regex.UCP,
		Newline: regex.NewlineAnyCRLF,
	})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(re.FindAllString("Été\rhiver\r\nélève", -1))
	// Output: [Été élève]
}

func ExampleError() {
	_, err := regex.Compile(`ab)c`)
	var e *regex.Error
	if errors.As(err, &e) {
		fmt.Println(e.Code, "at offset", e.Offset)
	}
	// Output: unbalanced parenthesis at offset 2
}

func ExampleCompileDelimited() {
	re, err := regex.CompileDelimited(`~(\w+)/(\w+)~u`)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(re.SubstituteString(context.Background(), "año/mes", `\2-${1}`, nil))
	// Output: mes-año 1 <nil>
}

func ExampleParseDelimited() {
	pattern, opts, err := regex.ParseDelimited(`/^\w+$/u`)
	if err != nil {
		log.Fatal(err)
	}
	opts.OnError = func(err error) { fmt.Println(err) }
	fmt.Println(regex.MustCompileWith(pattern, opts).MatchString("caf\xe9"))
	// Output:
	// regex: invalid UTF-8 at offset 3 of the subject
	// false
}

func ExampleQuoteDelimited() {
	fmt.Println(regex.QuoteDelimited("1/2 = 0.5", '/'))
	// Output: 1\/2 \= 0\.5
}

func ExampleDialect() {
	re := regex.MustCompileWith(`(?<street>\w+e)`, regex.Options{Dialect: regex.Perl})
	fmt.Println(re.SubstituteString(context.Background(), "straße 5", `\U$+{street}`, nil))
	// Output: STRASSE 5 1 <nil>
}

func ExampleInvalidUTF8() {
	for _, policy := range []regex.InvalidUTF8{regex.ReplaceInvalid, regex.SkipInvalid, regex.RejectInvalid} {
		re := regex.MustCompileWith(`.+`, regex.Options{InvalidUTF8: policy})
		if m, err := re.ExecString(context.Background(), "ab\xffc", nil); err != nil {
			fmt.Println(err)
		} else {
			fmt.Printf("%q\n", m)
		}
	}
	// Output:
	// "ab\xffc"
	// "ab"
	// regex: invalid UTF-8 at offset 2 of the subject
}

func ExampleNewTables() {
	re := regex.MustCompileWith(`\w+`, regex.Options{Flags: regex.Bytes, Tables: regex.NewTables(charmap.Windows1252)})
	fmt.Printf("%q\n", re.FindAllString("caf\xe9 \xa35", -1))
	// Output: ["caf\xe9" "5"]
}

func ExampleLimits() {
	re := regex.MustCompileWith(`^(a+)+\1b`, regex.Options{Limits: regex.Limits{Steps: 1000}})
	_, err := re.ExecString(context.Background(), strings.Repeat("a", 100)+"cb", nil)
	fmt.Println(errors.Is(err, regex.ErrStepLimit))
	// Output: true
}

func ExampleRegexp_LinearTime() {
	fmt.Println(regex.MustCompile(`^(?=.*\d)(\w+\s?)*$`).LinearTime())
	fmt.Println(regex.MustCompile(`(\w+) \1`).LinearTime())
	// Output:
	// true
	// false
}

func ExampleRegexp_SubexpIndexes() {
	re := regex.MustCompile(`(?J)(?<=id=)(?:(?<id>\d{3})|"(?<id>\w+)")`)
	fmt.Println(re.SubexpIndexes("id"), re.MinLength(), re.MaxLookbehind())
	// Output: [1 2] 3 3
}

func ExampleRegexp_ExecString() {
	re := regex.MustCompile(`(?<key>\w+)(?:=(?<value>\w*))?`)
	for _, subject := range []string{"depth=3", "depth=", "depth", "?"} {
		m, err := re.ExecString(context.Background(), subject, nil)
		switch {
		case err != nil:
			log.Fatal(err)
		case m == nil:
			fmt.Println("no match")
		default:
			fmt.Printf("%s %q %v\n", m.Named("key"), m.Named("value"), m.IsSet(2))
		}
	}
	// Output:
	// depth "3" true
	// depth "" true
	// depth "" false
	// no match
}

// This lexer allocates nothing for a token.
func ExampleExecOptions_lexer() {
	token := regex.MustCompile(`\G\s*(?|(\d+)(*:number)|(\w+)(*:name)|([-+*/=])(*:operator))`)
	const input = "area = 3 * r"
	opts := &regex.ExecOptions{Reuse: new(regex.Match)}
	for opts.Start < len(input) {
		m, err := token.ExecString(context.Background(), input, opts)
		if m == nil {
			log.Fatalf("no token at offset %d: %v", opts.Start, err)
		}
		fmt.Println(m.Mark(), m.Group(1))
		_, opts.Start = m.Span(0)
	}
	// Output:
	// name area
	// operator =
	// number 3
	// operator *
	// name r
}

func ExamplePartial() {
	date := regex.MustCompile(`^\d{4}-\d\d-\d\d\z`)
	for _, typed := range []string{"2026-0", "2026-01-02", "2026/"} {
		m, err := date.ExecString(context.Background(), typed, &regex.ExecOptions{Partial: regex.PartialSoft})
		switch {
		case err != nil:
			log.Fatal(err)
		case m == nil:
			fmt.Println(typed, "is wrong")
		case m.Partial():
			fmt.Println(typed, "is right so far")
		default:
			fmt.Println(typed, "is complete")
		}
	}
	// Output:
	// 2026-0 is right so far
	// 2026-01-02 is complete
	// 2026/ is wrong
}

func ExampleCallout() {
	const subject = "999 256 255"
	re := regex.MustCompile(`\b(\d+)\b(?C"fits a byte")`)
	fmt.Println(re.ExecString(context.Background(), subject, &regex.ExecOptions{
		Callout: func(c *regex.Callout) (bool, error) {
			n, err := strconv.Atoi(subject[c.Spans[2]:c.Spans[3]])
			fmt.Println(n, c.Text, n < 256)
			return n < 256, err
		},
	}))
	// Output:
	// 999 fits a byte false
	// 256 fits a byte false
	// 255 fits a byte true
	// 255 <nil>
}

func ExampleRegexp_MatchesString() {
	balanced := regex.MustCompile(`\((?:[^()]++|(?R))*\)`)
	for m, err := range balanced.MatchesString(context.Background(), "f(a(b)) + g(c)", nil) {
		if err != nil {
			log.Fatal(err)
		}
		start, end := m.Span(0)
		fmt.Println(start, end, m)
	}
	// Output:
	// 1 7 (a(b))
	// 11 14 (c)
}

func ExampleRegexp_SubstituteString() {
	re := regex.MustCompile(`(?<name>\w+)(?::(\d+))?`)
	const hosts = "ALPHA:8080 beta"
	fmt.Println(re.SubstituteString(context.Background(), hosts, `<$name>`, &regex.SubstituteOptions{Max: 1}))
	fmt.Println(re.SubstituteString(context.Background(), hosts, `\u\L$name:${2:-80}`, &regex.SubstituteOptions{Extended: true}))
	// Output:
	// <ALPHA> beta 1 <nil>
	// Alpha:8080 Beta:80 2 <nil>
}

func ExampleRegexp_SubstituteStringFunc() {
	re := regex.MustCompile(`(\d+) km`)
	fmt.Println(re.SubstituteStringFunc(context.Background(), "5 km, then 12 km", func(m *regex.Match) (string, error) {
		km, err := strconv.Atoi(m.Group(1))
		return fmt.Sprint(km*1000, " m"), err
	}, nil))
	// Output: 5000 m, then 12000 m 2 <nil>
}

func ExampleRegexp_CheckTemplate() {
	fmt.Println(regex.MustCompile(`(?<year>\d{4})`).CheckTemplate("in $yaer", nil))
	// Output: regex: the pattern has no group yaer (at offset 3 of the template `in $yaer`)
}

func ExampleMatch_Expand() {
	var out []byte
	for m, err := range regex.MustCompile(`(\w+): (\w+)`).MatchesString(context.Background(), "a: 1; b: 2", nil) {
		if err == nil {
			out, err = m.Expand(out, "$1=$2\n", nil)
		}
		if err != nil {
			log.Fatal(err)
		}
	}
	fmt.Printf("%s", out)
	// Output:
	// a=1
	// b=2
}

func ExampleRegexp_SplitWith() {
	re := regex.MustCompile(`([-+])`)
	for _, opts := range []regex.SplitOptions{{}, {DropEmpty: true, Max: 2}, {DropEmpty: true, Captures: true}} {
		pieces, err := re.SplitWith(context.Background(), "-1+2-3", &opts)
		if err != nil {
			log.Fatal(err)
		}
		fmt.Printf("%q\n", pieces)
	}
	// Output:
	// ["" "1" "2" "3"]
	// ["1" "2-3"]
	// ["-" "1" "+" "2" "-" "3"]
}

func ExampleRegexp_GrepString() {
	re := regex.MustCompile(`(?<!_test)\.go\z`)
	files := []string{"a.go", "a_test.go", "README"}
	fmt.Println(re.GrepString(context.Background(), files, nil))
	fmt.Println(re.GrepString(context.Background(), files, &regex.GrepOptions{Invert: true}))
	// Output:
	// [a.go] <nil>
	// [a_test.go README] <nil>
}

func ExampleRegexp_MatchesReader() {
	stream := strings.NewReader("INFO up\nERROR disk\n  full\nINFO down\n")
	entry := regex.MustCompile(`(?m)^ERROR .*(?:\n .*)*`)
	for m, err := range entry.MatchesReader(context.Background(), stream, nil) {
		if err != nil {
			log.Fatal(err)
		}
		start, _ := m.Span(0)
		fmt.Printf("%d %q\n", start, m)
	}
	// Output: 8 "ERROR disk\n  full"
}

func ExampleRegexp_SubstituteReader() {
	stream := strings.NewReader("user=ann password=hunter2\n")
	secret := regex.MustCompile(`password=\K\S+`)
	if _, err := secret.SubstituteReader(context.Background(), os.Stdout, stream, "***", nil); err != nil {
		log.Fatal(err)
	}
	// Output: user=ann password=***
}

func ExampleRegexp_MarshalText() {
	text, err := json.Marshal([]*regex.Regexp{
		regex.MustCompile(`a+`),
		regex.MustCompileWith(`b+`, regex.Options{Flags: regex.Caseless}),
	})
	if err != nil {
		log.Fatal(err)
	}
	var rules []*regex.Regexp
	if err := json.Unmarshal(text, &rules); err != nil {
		log.Fatal(err)
	}
	fmt.Println(string(text), rules[1].MatchString("B"))
	// Output: ["a+","(*regex/1 caseless)b+"] true
}
