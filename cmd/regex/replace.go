package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"iter"
	"slices"

	"github.com/spf13/pflag"

	"github.com/regex/regex"
	"github.com/regex/regex/cmd/regex/internal/input"
)

var replaceCommand = &command{
	name:     "replace",
	operands: "PATTERN REPLACEMENT [FILE...]",
	summary:  "replace each match, in a copy or in place",
	details: `Copies each FILE, or standard input, to standard output, with every match of
PATTERN in each line replaced. The encoding, the line ends and all other bytes
stay as they were. REPLACEMENT is a template of the dialect: $1 and ${name}
stand for groups, $0 for the match, and $$ for a dollar sign.

With --in-place each FILE is edited instead. It is replaced whole or, if
anything goes wrong, not at all.

Examples:
  regex replace '(\w+), (\w+)' '$2 $1' names.txt
  regex replace '(?<=\d)(?=(\d{3})+\b)' , -t 1234567
  regex replace --extended '_([a-z])' '\u$1' -t snake_case_name
  regex replace --in-place --backup '\bcolour\b' color *.md`,
	declare: declareReplace,
}

// A replacer applies one pattern and template to files.
type replacer struct {
	*subjectOptions
	editOptions
	re       *regex.Regexp
	template string
	options  regex.SubstituteOptions
	first    bool
	buf      []byte
}

func declareReplace(c *console, flags *pflag.FlagSet) action {
	r := &replacer{options: regex.SubstituteOptions{UnsetEmpty: true}}
	r.options.Reuse = new(regex.Match)
	flags.BoolVar(&r.first, "first", false, "replace only the first match of each subject")
	flags.BoolVar(&r.options.Extended, "extended", false, `allow \n, \U, \L, \E, ${1:-default} and`+"\n${1:+yes:no} in REPLACEMENT")
	flags.BoolVar(&r.options.Literal, "literal", false, "take REPLACEMENT as plain text")
	r.editOptions.declare(flags)
	r.subjectOptions = declareSubjectOptions(flags)
	return func(operands []string) (ok bool, err error) {
		if r.re, err = r.compile(operands); err != nil {
			return false, err
		}
		if len(operands) < 2 {
			return false, usageError("no replacement given")
		}
		r.template = operands[1]
		if err := r.re.CheckTemplate(r.template, &r.options); err != nil {
			var e *regex.TemplateError
			if errors.As(err, &e) {
				err = &fault{origin: "replacement", message: e.Message, text: r.template, offset: e.Offset}
			}
			return false, err
		}
		return true, r.run(c, operands[2:])
	}
}

func (r *replacer) run(c *console, paths []string) error {
	if err := r.check(paths, r.text != nil); err != nil {
		return err
	}
	switch {
	case r.inPlace:
		r.editAll(c, paths)
		return nil
	case r.dryRun:
		return r.eachFile(c, paths, func(path string, src io.Reader) error { return r.preview(c, path, src) })
	}
	err := r.eachFile(c, paths, func(path string, src io.Reader) error { return r.file(c, path, src) })
	if err == nil && r.text != nil {
		c.out.WriteByte('\n')
	}
	return err
}

// file copies one file. What cannot be replaced is reported and copied as it is.
func (r *replacer) file(c *console, path string, src io.Reader) error {
	editor, err := input.NewEditor(c.out, src, r.format, nil)
	if err != nil {
		return err
	}
	failures := 0
	for s := range r.subjects(&editor.Reader) {
		if failures > input.MaxFailures {
			editor.Keep(s.Start, s.Next)
			continue
		}
		done, err := r.subject(editor, s)
		editor.Keep(s.Start+done, s.Next)
		if err == nil {
			continue
		}
		line := (&lineCounter{subject: s}).lineAt(done)
		c.fail(input.LineError(path, line, err))
		if failures++; failures > input.MaxFailures {
			c.fail(input.FileError(path, fmt.Errorf("too many failures; nothing after line %d was replaced", line)))
		}
	}
	c.warn(path, editor.Doubt())
	return editor.Err()
}

// matches yields the matches in text from left to right, which is how the editor takes
// them, even if the pattern searches from the right.
func (r *replacer) matches(text string) iter.Seq2[*regex.Match, error] {
	if r.re.Options().Flags&regex.RightToLeft == 0 {
		return r.re.MatchesString(context.Background(), text, &r.options.ExecOptions)
	}
	return func(yield func(*regex.Match, error) bool) {
		var found []*regex.Match
		for m, err := range r.re.MatchesString(context.Background(), text, nil) {
			if err != nil {
				yield(nil, err)
				return
			}
			found = append(found, m)
			if r.first {
				break
			}
		}
		for _, m := range slices.Backward(found) {
			if !yield(m, nil) {
				return
			}
		}
	}
}

// subject passes s to editor as far as its last replacement, and returns how far
// that is.
func (r *replacer) subject(editor *input.Editor, s input.Subject) (done int, err error) {
	for m, err := range r.matches(s.Text) {
		if err != nil {
			return done, err
		}
		start, end := m.Span(0)
		if start < done || end < start {
			return done, regex.ErrKeepOutside
		}
		if err := cmp.Or(editor.CanCut(s.Start+start), editor.CanCut(s.Start+end)); err != nil {
			return done, err
		}
		editor.Keep(s.Start+done, s.Start+start)
		done = start
		if r.buf, err = m.Expand(r.buf[:0], r.template, &r.options); err != nil {
			return done, err
		}
		if err := editor.Replace(s.Start+start, s.Start+end, r.buf); err != nil {
			return done, err
		}
		done = end
		if r.first {
			break
		}
	}
	return done, nil
}
