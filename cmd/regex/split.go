package main

import (
	"context"
	"strings"

	"github.com/spf13/pflag"

	"github.com/regex/regex"
	"github.com/regex/regex/cmd/regex/internal/input"
)

var splitCommand = &command{
	name:     "split",
	operands: "PATTERN [FILE...]",
	summary:  "cut text into the pieces between matches",
	details: `Cuts each line of each FILE, or of standard input, at the matches of PATTERN,
and prints the pieces in UTF-8, one a line.

Examples:
  regex split '\s*,\s*' -t 'a, b ,c'
  regex split --json '(?<=[a-z])(?=[A-Z])' names.txt
  regex split -M -0 '\n{2,}' letter.txt`,
	declare: declareSplit,
}

func declareSplit(c *console, flags *pflag.FlagSet) action {
	var options regex.SplitOptions
	declareNumber(flags, "limit", "", "make at most `N` pieces; the last has all the rest", func(n int) { options.Max = n })
	flags.BoolVar(&options.Captures, "captures", false, "print what the pattern's groups capture, too")
	flags.BoolVar(&options.DropEmpty, "no-empty", false, "leave out empty pieces")
	asJSON := flags.Bool("json", false, "write each subject's pieces as a JSON array")
	null := flags.BoolP("null", "0", false, "end each piece with a NUL, not a newline")
	o := declareSubjectOptions(flags)
	return func(operands []string) (bool, error) {
		re, err := o.compile(operands)
		if err != nil {
			return false, err
		}
		encoder, terminator := newJSONEncoder(c.out), byte('\n')
		if *null {
			terminator = 0
		}
		return true, o.eachSubject(c, operands[1:], func(_ string, s input.Subject) error {
			if o.text == nil {
				// Whether a file ends with a newline must not change its last piece.
				s.Text = strings.TrimSuffix(s.Text, "\n")
			}
			pieces, err := re.SplitWith(context.Background(), s.Text, &options)
			if err != nil {
				return err
			}
			if *asJSON {
				encoder.Encode(append([]string{}, pieces...)) // only the write can fail, and c.out keeps that error
				return nil
			}
			for _, piece := range pieces {
				c.out.WriteString(piece)
				c.out.WriteByte(terminator)
			}
			return nil
		})
	}
}
