package main

import (
	"bytes"
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/regex/regex"
	"github.com/regex/regex/cmd/regex/internal/input"
	"github.com/regex/regex/parse"
)

// An entry is a pattern, a filter or a path, and where it came from.
type entry struct{ origin, text string }

func isBlank(e entry) bool { return strings.TrimSpace(e.text) == "" }

// readPatterns parses the patterns of the command line, then those of -f.
func (g *grepFlags) readPatterns(c *console) ([]*pattern, error) {
	var entries []entry
	for i, expression := range g.expressions {
		e := entry{"pattern", expression}
		if len(g.expressions) > 1 {
			e.origin = fmt.Sprintf("pattern %d", i+1)
		}
		if g.perlRegexp && !g.Multiline && g.flags&regex.Literal == 0 && strings.Contains(e.text, "\n") {
			return nil, fmt.Errorf("%s: the -P option only supports a single pattern, and this has a newline in it; "+
				`give each pattern its own -e, or write \n for a newline`, e.origin)
		}
		entries = append(entries, e)
	}
	for _, path := range g.patternFiles {
		format := input.Format{Encoding: g.Format.Encoding, WatchUTF8: true}
		lines, err := readList(c, path, format, !g.verbatimPatternFiles && !g.GNU)
		if err != nil {
			return nil, err
		}
		if i := slices.IndexFunc(lines, isBlank); i >= 0 && !g.verbatimPatternFiles && !g.NoFileErrors && g.flags&regex.MatchLine == 0 {
			c.report(fmt.Errorf("%s: as in GNU grep, this blank line is a pattern, and matches nearly any line", lines[i].origin))
		}
		entries = append(entries, lines...)
	}
	var patterns []*pattern
	warned := false
	for _, e := range entries {
		for _, e.text = range g.splitFixed(c, e.text) {
			p, doubt, err := g.parseInLocale(c, e, *g.patternOptions, g.parsePattern)
			if err != nil {
				return nil, err
			}
			if doubt = cmp.Or(doubt, g.doubtNewline(p)); doubt != nil && !warned {
				c.report(doubt)
				warned = true // once is enough for a list of thousands
			}
			patterns = append(patterns, p)
		}
	}
	return patterns, nil
}

// splitFixed returns the patterns that text stands for: under -F, its lines.
func (g *grepFlags) splitFixed(c *console, text string) []string {
	switch {
	case g.flags&regex.Literal == 0:
		return []string{text}
	case g.newline.pattern == 0:
		return input.LF.Split(strings.ReplaceAll(text, "\r\n", "\n"))
	case g.newline.file == input.AnyUTF8 && g.flags&regex.Bytes != 0 &&
		!(g.bytesByDefault && localeIsUTF8(c.getenv) && utf8.ValidString(text)):
		return input.AnyByte.Split(text)
	}
	return g.newline.file.Split(text)
}

// doubtNewline returns a warning if p is a list of patterns, as other greps take
// them, and so cannot match within a line.
func (g *grepFlags) doubtNewline(p *pattern) error {
	if g.Multiline || g.Format.Newline != input.LF || !strings.Contains(p.body, "\n") || !p.needs("\n") {
		return nil
	}
	return fmt.Errorf("%s: no line holds the newline that this has in it; give each pattern its own -e, or add -M", p.origin)
}

func (g *grepFlags) parsePattern(e entry, options patternOptions) (*pattern, error) {
	gnuWords := g.GNU && options.flags&(regex.MatchWord|regex.MatchLine) == regex.MatchWord
	if gnuWords {
		options.flags &^= regex.MatchWord
	}
	p, err := options.parse(e.origin, e.text)
	if err != nil {
		return nil, err
	}
	if g.newline.pattern != 0 {
		p.tree, err = parse.Parse(p.body, parse.Options{Flags: p.options.Flags, Dialect: g.dialect.syntax, Newline: g.newline.pattern})
		if err != nil {
			return nil, p.locate(err)
		}
	}
	if gnuWords {
		err = keepFromWords(p.tree)
	}
	return p, err
}

// keepFromWords makes t match only where no word character is next to it, which
// is what -w means to GNU grep. Unlike \b, that lets -w find "-n" and "C++".
func keepFromWords(t *parse.Tree) error {
	guards, err := parse.Parse(`(?<!\w)(?!\w)`, parse.Options{Flags: t.Flags & (regex.UCP | regex.Bytes)})
	if err != nil {
		return err
	}
	before, after := guards.Root.Sub[0], guards.Root.Sub[1]
	t.Root = &parse.Node{Op: parse.OpConcat, Pos: t.Root.Pos, End: t.Root.End, Sub: []*parse.Node{before, t.Root, after}}
	t.Lookbehind = max(t.Lookbehind, guards.Lookbehind)
	return nil
}

// readList returns the lines of a file, or with trim those that are not blank,
// without trailing white space. Such a file is often newer than the files that
// it is for, so it is taken to be in their encoding only if it is not UTF-8 text.
func readList(c *console, path string, format input.Format, trim bool) ([]entry, error) {
	src, err := c.files.Open(path)
	if err != nil {
		return nil, input.FileError(path, err)
	}
	defer src.Close()
	data, err := io.ReadAll(src)
	if err != nil {
		return nil, input.FileError(path, err)
	}
	if utf8.Valid(data) && bytes.IndexByte(data, 0) < 0 {
		format.Encoding = input.Encoding{}
	}
	var (
		reader  input.Reader
		entries []entry
	)
	reader.Reset(bytes.NewReader(data), format)
	for line := range reader.Lines() {
		if trim {
			if line.Text = strings.TrimRight(line.Text, " \t\v\f\r"); line.Text == "" {
				continue
			}
		}
		entries = append(entries, entry{fmt.Sprintf("%s:%d", input.Name(path), line.Line), strings.Clone(line.Text)})
	}
	c.warn(path, reader.Doubt())
	if err := reader.Err(); err != nil {
		return nil, input.FileError(path, err)
	}
	return entries, nil
}
