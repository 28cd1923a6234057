package main

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"math"
	"strings"
	"unicode/utf8"

	"github.com/spf13/pflag"

	"github.com/regex/regex"
	"github.com/regex/regex/cmd/regex/internal/display"
	"github.com/regex/regex/cmd/regex/internal/grep"
	"github.com/regex/regex/cmd/regex/internal/input"
	"github.com/regex/regex/parse"
)

var grepCommand = &command{
	name:     "grep",
	operands: "PATTERN [FILE...]",
	summary:  "print the lines that match, as pcre2grep does",
	details: `Prints the lines of each FILE, or of standard input, that match PATTERN.
As in pcre2grep, the pattern matches bytes unless -u is given, and --include and
its kin take regular expressions, not globs. The exit status is 0 if a line was
selected, 1 if none was, and 2 if something went wrong.

Examples:
  regex grep -in 'timeout(?! ignored)' app.log
  regex grep -r --include='\.go$' -o1 'func (\w+)' .
  regex grep -M '\{(?:[^{}]|(?R))*\}' config.json`,
	declare: declareGrep,
}

// grepFlags hold what the command line says to grep.
type grepFlags struct {
	*patternOptions
	grep.Options
	expressions, patternFiles []string
	context                   int
	files, directories        nameFilter
}

func declareGrep(c *console, flags *pflag.FlagSet) action {
	g := &grepFlags{Options: grep.Options{MaxCount: math.MaxInt}}
	flags.StringArrayVarP(&g.expressions, "regexp", "e", nil, "search for `PATTERN`; may be repeated")
	flags.StringArrayVarP(&g.patternFiles, "file", "f", nil, "search for the patterns in `FILE`, one a line")
	g.patternOptions = declarePatternOptions(flags)
	flags.BoolVarP(&g.Multiline, "multiline", "M", false, "let a match run over several lines")
	flags.BoolVarP(&g.Invert, "invert-match", "v", false, "select the lines that do not match")
	declareNumber(flags, "max-count", "m", "stop after `N` selected lines of each file", func(n int) { g.MaxCount = n })
	g.declareOutput(flags)
	g.declareFiles(flags)
	g.declareLimits(flags)
	return func(operands []string) (bool, error) { return g.run(c, operands) }
}

func (g *grepFlags) declareOutput(flags *pflag.FlagSet) {
	declareNumber(flags, "only-matching", "o", "print only each match or, as in -o1, its group `N`;\nmay be repeated",
		func(n int) { g.Groups = append(g.Groups, n) })
	flags.Lookup("only-matching").NoOptDefVal = "0"
	flags.StringVar(&g.GroupJoiner, "om-separator", "", "put `TEXT` between the groups of a repeated -o")
	flags.BoolVarP(&g.Count, "count", "c", false, "print only a count of the selected lines")
	flags.BoolVarP(&g.Quiet, "quiet", "q", false, "print nothing; the exit status tells")

	// Each of these four overrides the ones before it.
	declareSwitch(flags, "files-with-matches", "l", "print only the names of files with a selected line",
		func() { g.List, g.Names, g.OmitZeroCounts = grep.ListMatched, grep.NamesAlways, true })
	declareSwitch(flags, "files-without-match", "L", "print only the names of the other files",
		func() { g.List, g.Names = grep.ListUnmatched, grep.NamesAlways })
	declareSwitch(flags, "with-filename", "H", "print the file's name before each line",
		func() { g.List, g.Names = grep.ListNone, grep.NamesAlways })
	declareSwitch(flags, "no-filename", "h", "never print the file's name before a line",
		func() { g.List, g.Names = grep.ListNone, grep.NamesNever })

	flags.BoolVarP(&g.NullAfterName, "null", "Z", false, "end each file name with a NUL")
	flags.BoolVarP(&g.LineNumbers, "line-number", "n", false, "print line numbers")
	declareNumber(flags, "after-context", "A", "print `N` lines after each selected line", func(n int) { g.After = n })
	declareNumber(flags, "before-context", "B", "print `N` lines before each selected line", func(n int) { g.Before = n })
	declareNumber(flags, "context", "C", "print `N` lines on either side", func(n int) { g.context = n })
}

func (g *grepFlags) declareFiles(flags *pflag.FlagSet) {
	flags.BoolVarP(&g.Recursive, "recursive", "r", false, "search directories, and those under them")
	flags.StringArrayVar(&g.files.include, "include", nil, "search only files whose names match `REGEX`")
	flags.StringArrayVar(&g.files.exclude, "exclude", nil, "skip files whose names match `REGEX`")
	flags.StringArrayVar(&g.directories.include, "include-dir", nil, "search only directories whose names match `REGEX`")
	flags.StringArrayVar(&g.directories.exclude, "exclude-dir", nil, "skip directories whose names match `REGEX`")
	declareSwitch(flags, "text", "a", "treat binary files as text", func() { g.Binary = grep.BinaryAsText })
	declareSwitch(flags, "skip-binary", "I", "skip binary files", func() { g.Binary = grep.BinarySkip })
	flags.BoolVarP(&g.NoFileErrors, "no-messages", "s", false, "say nothing about files that cannot be read")
	declareFormat(flags, &g.Format)
}

func (g *grepFlags) run(c *console, operands []string) (bool, error) {
	if g.expressions == nil && g.patternFiles == nil {
		if len(operands) == 0 {
			return false, usageError("no pattern given")
		}
		g.expressions, operands = operands[:1], operands[1:]
	}
	g.settle(c)
	patterns, err := g.readPatterns(c)
	if err != nil {
		return false, err
	}
	if g.WantFile, err = g.files.compile("", g.flags); err != nil {
		return false, err
	}
	if g.WantDirectory, err = g.directories.compile("-dir", g.flags); err != nil {
		return false, err
	}
	trees := make([]*parse.Tree, len(patterns))
	for i, p := range patterns {
		trees[i] = p.tree
		p.adjust(&g.Format)
	}

	outcome, err := grep.Run(trees, operands, g.Options, c, c.report)
	var e *grep.PatternError
	if errors.As(err, &e) {
		err = patterns[e.Index].locate(e.Err)
	}
	c.failed = c.failed || outcome.Failed
	return outcome.Selected, err
}

// settle works out the options that depend on others.
func (g *grepFlags) settle(c *console) {
	if g.flags&regex.UCP == 0 && !g.dialect.characters && g.Format.Encoding == (input.Encoding{}) {
		g.flags |= regex.Bytes
	}
	if g.Multiline {
		g.flags |= regex.Multiline
	}
	if g.Before == 0 {
		g.Before = g.context
	}
	if g.After == 0 {
		g.After = g.context
	}
	if c.painter() {
		g.Color = string(display.Alert)
	}
	g.Files, g.Limits = c.files, g.limits
}

// readPatterns parses the patterns of the command line, then those of -f.
func (g *grepFlags) readPatterns(c *console) ([]*pattern, error) {
	var patterns []*pattern
	add := func(origin, text string) error {
		p, err := g.parse(origin, text)
		patterns = append(patterns, p)
		return err
	}
	for i, expression := range g.expressions {
		origin, texts := "pattern", []string{expression}
		if len(g.expressions) > 1 {
			origin = fmt.Sprintf("pattern %d", i+1)
		}
		if g.flags&regex.Literal != 0 {
			texts = strings.Split(strings.ReplaceAll(expression, "\r\n", "\n"), "\n")
		}
		for _, text := range texts {
			if err := add(origin, text); err != nil {
				return nil, err
			}
		}
	}
	for _, path := range g.patternFiles {
		lines, err := readPatternFile(c, path, g.Format.Encoding)
		if err != nil {
			return nil, input.FileError(path, err)
		}
		for i, line := range lines {
			if line = strings.TrimRight(line, " \t\v\f\r"); line == "" {
				continue
			}
			if err := add(fmt.Sprintf("%s:%d", input.Name(path), i+1), line); err != nil {
				return nil, err
			}
		}
	}
	return patterns, nil
}

// readPatternFile returns the lines of a file of patterns. Such a file is often
// newer than the files that it is for, so it is taken to be in their encoding
// only if it is not UTF-8 text.
func readPatternFile(c *console, path string, encoding input.Encoding) ([]string, error) {
	src, err := c.files.Open(path)
	if err != nil {
		return nil, err
	}
	defer src.Close()
	data, err := io.ReadAll(src)
	if err != nil {
		return nil, err
	}
	if utf8.Valid(data) && bytes.IndexByte(data, 0) < 0 {
		encoding = input.Encoding{}
	}
	var (
		reader input.Reader
		lines  []string
	)
	reader.Reset(bytes.NewReader(data), input.Format{Encoding: encoding, WatchUTF8: true})
	for line := range reader.Lines() {
		lines = append(lines, strings.Clone(line.Text))
	}
	c.warn(path, reader.Doubt())
	return lines, reader.Err()
}
