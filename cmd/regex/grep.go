package main

import (
	"errors"
	"slices"

	"github.com/regex/regex"
	"github.com/regex/regex/cmd/regex/internal/grep"
	"github.com/regex/regex/cmd/regex/internal/input"
	"github.com/regex/regex/parse"
)

var grepCommand = &command{
	name:     "grep",
	operands: "PATTERN [FILE...]",
	summary:  "print the lines that match, as pcre2grep and grep -P do",
	details: `Prints the lines of each FILE, or of standard input, that match PATTERN. The
exit status is 0 if a line was selected, 1 if none was, and 2 if something went
wrong.

A pattern matches bytes, unless -u is given, or the locale is UTF-8 and the
pattern has a character beyond ASCII. Where GNU grep and pcre2grep disagree,
this follows pcre2grep: a FILTER, for one, is a regular expression, or a glob
if it is not valid as one. Any option that only GNU grep has (-P, -R, -b, -z,
-NUM) makes it follow GNU grep instead.

Examples:
  regex grep -in 'timeout(?! ignored)' app.log
  regex grep -r --include='*.go' -o1 'func (\w+)' .
  regex grep -O '$2: $1' '(\w+)=(\d+)' app.log
  regex grep -M '\{(?:[^{}]|(?R))*\}' config.json`,
	declare: declareGrep,
	leftOut: leftOutOfGrep,
}

func (g *grepFlags) run(c *console, operands []string) (bool, error) {
	if g.expressions == nil && g.patternFiles == nil {
		if len(operands) == 0 {
			return false, usageError("no pattern given")
		}
		g.expressions, operands = operands[:1], operands[1:]
	}
	if err := g.settle(c); err != nil {
		return false, err
	}
	patterns, err := g.readPatterns(c)
	if err != nil {
		return false, err
	}
	if g.WantFile, err = g.compileFilter(c, g.fileRules); err != nil {
		return false, err
	}
	if g.WantDirectory, err = g.compileFilter(c, g.directoryRules); err != nil {
		return false, err
	}
	paths, err := g.paths(c, operands)
	if err != nil {
		return false, err
	}
	trees := make([]*parse.Tree, len(patterns))
	for i, p := range patterns {
		trees[i] = p.tree
		p.adjust(&g.Format)
	}
	bytes := g.flags&regex.Bytes != 0 && !slices.ContainsFunc(patterns, (*pattern).matchesCharacters)
	if bytes && g.Format.Newline == input.AnyUTF8 {
		g.Format.Newline = input.AnyByte
	}
	if err := g.parseTemplate(bytes); err != nil {
		return false, err
	}

	outcome, err := grep.Run(trees, paths, g.Options, c, c.report)
	var e *grep.PatternError
	if errors.As(err, &e) {
		err = patterns[e.Index].locate(e.Err)
	}
	c.failed = c.failed || outcome.Failed
	return outcome.Selected, err
}

// paths returns what is to be searched.
func (g *grepFlags) paths(c *console, operands []string) ([]string, error) {
	var paths []string
	for _, list := range g.fileLists {
		entries, err := readList(c, list, input.Format{}, true)
		if err != nil {
			return nil, err
		}
		for _, e := range entries {
			paths = append(paths, e.text)
		}
	}
	switch {
	case len(operands) > 0 || g.fileLists != nil:
		return append(paths, operands...), nil
	case g.Directories == grep.DirectoriesSearch && (g.GNU || c.inIsTerminal):
		return []string{grep.WorkingDirectory}, nil
	}
	return []string{input.Stdin}, nil
}

// settle works out the options that depend on others.
func (g *grepFlags) settle(c *console) error {
	// GNU grep has no -u, so beside that -P is pcre2grep's.
	if g.shortP && g.flags&regex.UCP != 0 {
		g.noUCP = true
	} else if g.shortP {
		g.GNU, g.perlRegexp = true, true
	}
	if g.shortU && g.GNU {
		g.Format.KeepCR = true
	} else if g.shortU {
		g.allowInvalidUTF8()
	}
	g.settlePatterns(c)
	g.settleLines()
	g.SkipLinks = g.GNU && !g.followLinks
	g.Files, g.Limits = c.files, g.limits
	return g.settleOutput(c)
}

func (g *grepFlags) allowInvalidUTF8() {
	g.flags |= regex.UCP
	g.InvalidUTF8 = regex.SkipInvalid
}

func (g *grepFlags) settlePatterns(c *console) {
	characters := g.flags&regex.UCP != 0 || g.dialect.characters || g.Format.Encoding != (input.Encoding{})
	if !characters && !(g.GNU && localeIsUTF8(c.getenv)) {
		g.bytesByDefault = g.flags&regex.Bytes == 0
		g.flags |= regex.Bytes
	}
	if g.noUCP {
		g.flags &^= regex.UCP
	}
	if g.Multiline {
		g.flags |= regex.Multiline
	}
}

// settleLines works out what ends a line.
func (g *grepFlags) settleLines() {
	if g.newline.pattern != 0 {
		g.Format.Newline, g.Format.KeepCR = g.newline.file, true
	}
	if g.NullData {
		g.Format.Newline = input.NUL
		g.flags |= regex.DollarEndOnly
	}
}

func (g *grepFlags) settleOutput(c *console) error {
	if g.showsDiffer {
		return usageError("only one of -o, -O, --file-offsets and --line-offsets can be given")
	}
	g.settleContext()
	if g.GNU {
		g.List, g.Names = g.latestList, g.latestNames
	} else if g.Names == grep.NamesIfSeveral && g.fileLists != nil {
		g.Names = grep.NamesAlways
	}
	if c.painter() {
		g.Palette = grep.PCRE2Palette
		if g.GNU {
			g.Palette = grep.GNUPalette
		}
	}
	return nil
}

func (g *grepFlags) parseTemplate(bytes bool) (err error) {
	g.Template, err = grep.ParseTemplate(g.template, bytes)
	var e *grep.TemplateError
	if errors.As(err, &e) {
		return &fault{origin: "--output", message: e.Message, text: g.template, offset: e.Offset}
	}
	return err
}

// settleContext lets -C stand in for -A and -B. To pcre2grep, a context of 0 is
// the same as none; to GNU grep it asks for separators.
func (g *grepFlags) settleContext() {
	least := 1
	if g.GNU {
		least = 0
	}
	for _, side := range []*int{&g.Before, &g.After} {
		if *side < least {
			*side = g.context
		}
		g.Context = g.Context || *side >= least
		*side = max(*side, 0)
	}
}
