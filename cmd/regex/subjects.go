package main

import (
	"fmt"
	"io"
	"iter"
	"strings"

	"github.com/spf13/pflag"

	"github.com/regex/regex"
	"github.com/regex/regex/cmd/regex/internal/input"
)

// subjectOptions are the options that match, replace and split share.
type subjectOptions struct {
	*patternOptions
	format    input.Format
	multiline bool
	text      *string
}

func declareSubjectOptions(flags *pflag.FlagSet) *subjectOptions {
	o := &subjectOptions{patternOptions: declarePatternOptions(flags)}
	o.declareDirection(flags)
	flags.BoolVarP(&o.multiline, "multiline", "M", false, "take each file as one subject, not line by line;\n^ and $ still match at every line")
	declareText(flags, "subject", "t", "use `TEXT` as the one subject, instead of files", func(text string) { o.text = &text })
	declareFormat(flags, &o.format)
	o.declareLimits(flags)
	return o
}

// compile compiles the pattern that is the first of operands.
func (o *subjectOptions) compile(operands []string) (*regex.Regexp, error) {
	if len(operands) == 0 {
		return nil, usageError("no pattern given")
	}
	return o.compileEntry(entry{"pattern", operands[0]})
}

func (o *subjectOptions) compileEntry(e entry) (*regex.Regexp, error) {
	if o.multiline {
		o.flags |= regex.Multiline
	}
	p, err := o.parse(e.origin, e.text)
	if err != nil {
		return nil, err
	}
	p.adjust(&o.format)
	return p.compile()
}

// eachFile is console.eachFile, with the text of --subject as the only file if
// that was given.
func (o *subjectOptions) eachFile(c *console, paths []string, use func(path string, src io.Reader) error) error {
	if o.text == nil {
		c.eachFile(paths, use)
		return nil
	}
	if len(paths) > 0 {
		return usageError(fmt.Sprintf("--subject takes the place of files, but %q is named too", paths[0]))
	}
	o.format = input.Format{KeepCR: true}
	return use("(subject)", strings.NewReader(*o.text))
}

func (o *subjectOptions) subjects(r *input.Reader) iter.Seq[input.Subject] {
	if o.multiline || o.text != nil {
		return r.Whole()
	}
	return r.Lines()
}

// eachSubject calls use with every subject of the files at paths. It reports an
// error from use, and goes on to the next subject.
func (o *subjectOptions) eachSubject(c *console, paths []string, use func(path string, s input.Subject) error) error {
	var reader input.Reader
	return o.eachFile(c, paths, func(path string, src io.Reader) error {
		reader.Reset(src, o.format)
		failures := 0
		for s := range o.subjects(&reader) {
			if err := use(path, s); err != nil {
				c.fail(input.LineError(path, s.Line, err))
				if failures++; failures > input.MaxFailures {
					return fmt.Errorf("too many lines hit a limit; nothing after line %d was searched", s.Line)
				}
			}
		}
		c.warn(path, reader.Doubt())
		return reader.Err()
	})
}

// A lineCounter gives the line numbers of offsets in a subject. It takes linear
// time in all if the offsets hardly ever go back.
type lineCounter struct {
	subject input.Subject
	offset  int
}

func (l *lineCounter) lineAt(offset int) int {
	if text := l.subject.Text; offset >= l.offset {
		l.subject.Line += strings.Count(text[l.offset:offset], "\n")
	} else {
		l.subject.Line -= strings.Count(text[offset:l.offset], "\n")
	}
	l.offset = offset
	return l.subject.Line
}
