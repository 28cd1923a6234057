// Answer reads test cases from standard input, one JSON object a line, and
// writes the library's answer to each. Package cases has the format. A case with
// a dialect or a flag that it does not know gets no answer, and is reported on
// standard error.
package main

import (
	"context"
	"encoding/json"
	"fmt"
	"io"
	"os"

	"github.com/regex/regex/internal/testkit/cases"
)

func main() {
	if err := run(os.Stdin, os.Stdout, os.Stderr); err != nil {
		fmt.Fprintln(os.Stderr, "answer:", err)
		os.Exit(1)
	}
}

func run(stdin io.Reader, stdout, stderr io.Writer) error {
	encoder := json.NewEncoder(stdout)
	for c, err := range cases.Read(stdin) {
		if err != nil {
			return err
		}
		answer, err := answerOf(c)
		if err != nil {
			fmt.Fprintf(stderr, "answer: %s: %v\n", c.ID, err)
		} else if err := encoder.Encode(answer); err != nil {
			return err
		}
	}
	return nil
}

// answerOf turns a panic into an error, so that one case cannot hide the rest.
func answerOf(c *cases.Case) (answer *cases.Answer, err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("panic: %v", cause)
		}
	}()
	return c.Answer(context.Background())
}
