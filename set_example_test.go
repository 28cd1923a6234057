package regex_test

import (
	"context"
	"errors"
	"fmt"
	"log"
	"strings"

	"github.com/regex/regex"
)

func ExampleSet_MatchingString() {
	set := regex.NewSet(
		regex.MustCompile(`\bAKIA[0-9A-Z]{16}\b`),
		regex.MustCompile(`(?i)password\s*=\s*(["']).+?\1`),
		regex.MustCompile(`(?<=Bearer )[\w.-]{8,}`),
	)
	indexes, err := set.MatchingString(context.Background(), `Password = 'hunter2' # or Bearer abc.def.ghi`)
	fmt.Println(indexes, err)
	// Output: [1 2] <nil>
}

// The most specific rule comes first.
func ExampleSet_FirstString() {
	browsers := regex.NewSet(
		regex.MustCompile(`(Edg)/(\d+)`),
		regex.MustCompile(`(Chrome)/(\d+)`),
		regex.MustCompile(`(Safari)/(\d+)`),
	)
	index, m, err := browsers.FirstString(context.Background(), "Chrome/126.0 Safari/537.36 Edg/125.0", nil)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(index, m.Group(1), m.Group(2))
	// Output: 0 Edg 125
}

// A lexer asks for the next token, from the end of the one before.
func ExampleSet_LeftmostString() {
	kinds := []string{"keyword", "call", "name", "number"}
	rules := regex.NewSet(
		regex.MustCompile(`\b(?:if|return)\b`),
		regex.MustCompile(`[a-z]\w*(?=\()`),
		regex.MustCompile(`[a-z]\w*`),
		regex.MustCompile(`\d+`),
	)
	opts := &regex.ExecOptions{Reuse: new(regex.Match)}
	for {
		index, m, err := rules.LeftmostString(context.Background(), "return max(width, 80)", opts)
		if err != nil {
			log.Fatal(err)
		}
		if index < 0 {
			break
		}
		fmt.Println(kinds[index], m)
		_, opts.Start = m.Span(0)
	}
	// Output:
	// keyword return
	// call max
	// name width
	// number 80
}

// A scanner reports every match of every rule, in a stream of any size.
func ExampleSet_MatchesReader() {
	ctx, file := context.Background(), strings.NewReader("user = ada\npassword = 'hunter2'\nkey = AKIA0123456789ABCDEF\n")

	rules := regex.NewSet(
		regex.MustCompile(`\b(?<secret>AKIA[0-9A-Z]{16})\b`),
		regex.MustCompile(`(?i)password\s*=\s*(["'])(?<secret>.+?)\1`),
	)
	for m, err := range rules.MatchesReader(ctx, file, nil) {
		if err != nil {
			log.Fatal(err)
		}
		start, end := m.Span(0)
		fmt.Println(m.Index, start, end, m.Named("secret"))
	}
	// Output:
	// 1 11 31 hunter2
	// 0 38 58 AKIA0123456789ABCDEF
}

// A TextMate tokenizer searches a line at a time. \A is to match only in the first
// line, and \G only just after a rule that opens a scope.
func ExampleSet_LeftmostString_tokenizer() {
	ctx, lines := context.Background(), []string{"#!sh func f g", "#!sh h"}

	const opener = 1
	kinds := []string{"shebang", "keyword", "definition", "name"}
	rules := regex.NewSet(
		regex.MustCompile(`\A#!\w+`),
		regex.MustCompile(`\bfunc `),
		regex.MustCompile(`\G\w+`),
		regex.MustCompile(`\w+`),
	)
	for n, line := range lines {
		opts := &regex.ExecOptions{NotSubjectStart: n > 0, NotSearchStart: true, Reuse: new(regex.Match)}
		for {
			rule, m, err := rules.LeftmostString(ctx, line, opts)
			if err != nil {
				log.Fatal(err)
			}
			if rule < 0 {
				break
			}
			fmt.Printf("%s %q\n", kinds[rule], m)
			_, opts.Start = m.Span(0) // set NotEmptyAtStart too, if a rule can match nothing
			opts.NotSearchStart = rule != opener
		}
	}
	// Output:
	// shebang "#!sh"
	// keyword "func "
	// definition "f"
	// name "g"
	// name "sh"
	// name "h"
}

func ExampleSetError() {
	set := regex.NewSet(
		regex.MustCompile(`tea`),
		regex.MustCompileWith(`coffee`, regex.Options{InvalidUTF8: regex.RejectInvalid}),
	)
	_, err := set.MatchingString(context.Background(), "caf\xe9")
	var failed *regex.SetError
	if errors.As(err, &failed) {
		fmt.Println(failed.Index, failed.Err)
	}
	// Output: 1 regex: invalid UTF-8 at offset 3 of the subject
}
