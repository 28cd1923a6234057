package main

import (
	"bufio"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strconv"
	"unicode/utf8"

	"github.com/spf13/pflag"

	"github.com/regex/regex"
	"github.com/regex/regex/cmd/regex/internal/display"
	"github.com/regex/regex/cmd/regex/internal/input"
)

var matchCommand = &command{
	name:     "match",
	operands: "PATTERN [FILE...]",
	summary:  "show each match with its groups, offsets and mark",
	details: `Shows every match of PATTERN in each line of each FILE, or of standard input.
Offsets count the bytes of the line, as UTF-8, from 0. The exit status is 0 if
there was a match, 1 if there was none, and 2 if something went wrong.

With -e or -f there can be several patterns, and every operand is a file. Their
matches come in order of start, each with its pattern's number, counted from 1.

Examples:
  regex match '(?<key>\w+)=(?<value>\S+)' -t 'user=ada retries=3'
  regex match --json '(?<=status=)\d+' app.log
  regex match -e 'token=(\w+)' -e '\bAKIA\w{16}' config.txt`,
	declare: declareMatch,
}

// A matchWriter shows a match, which starts in the given line of a file.
type matchWriter func(path string, line int, m regex.SetMatch)

func declareMatch(c *console, flags *pflag.FlagSet) action {
	asJSON := flags.Bool("json", false, "write each match as a line of JSON, not a table")
	expressions := flags.StringArrayP("regexp", "e", nil, "search for `PATTERN`; may be repeated")
	files := flags.StringArrayP("file", "f", nil, "search for the patterns in `FILE`, one a line")
	o := declareSubjectOptions(flags)
	return func(operands []string) (bool, error) {
		list, paths, err := o.compileList(c, *expressions, *files, operands)
		if err != nil {
			return false, err
		}
		write := newMatchTable(c.out, c.painter(), list.regexps, paths).write
		if *asJSON {
			write = jsonMatchWriter(c.out, list.regexps)
		}
		found := false
		exec := &regex.ExecOptions{Reuse: new(regex.Match)}
		err = o.eachSubject(c, paths, func(path string, s input.Subject) error {
			lines := lineCounter{subject: s}
			for m, err := range list.matches(s.Text, exec) {
				if err != nil {
					return err
				}
				start, _ := m.Span(0)
				write(path, lines.lineAt(start), m)
				found = true
			}
			return nil
		})
		if !found && !c.failed && err == nil && o.text != nil && c.outIsTerminal {
			c.report(errors.New("no match; 'regex explain PATTERN -t TEXT' says why"))
		}
		return found, err
	}
}

// A matchTable has a row for each group of each match. Its widths are fixed
// beforehand, so that no row has to wait for a later one.
type matchTable struct {
	out        *bufio.Writer
	painter    display.Painter
	labels     [][]string // of each pattern's groups
	labelWidth int
	fileWidth  int // 0 if there is no column for the file
	begun      bool
}

func newMatchTable(out *bufio.Writer, painter display.Painter, patterns []*regex.Regexp, paths []string) *matchTable {
	t := &matchTable{out: out, painter: painter, labelWidth: len("GROUP")}
	t.labels = make([][]string, len(patterns))
	for i, re := range patterns {
		for n, name := range re.SubexpNames() {
			label := strconv.Itoa(n)
			if name != "" {
				label += " " + name
			}
			t.labels[i] = append(t.labels[i], label)
			t.labelWidth = max(t.labelWidth, display.Width(label))
		}
	}
	if len(paths) > 1 {
		for _, path := range paths {
			t.fileWidth = max(t.fileWidth, len("FILE"), display.Width(display.Visible(input.Name(path))))
		}
	}
	return t
}

func (t *matchTable) write(path string, line int, m regex.SetMatch) {
	if !t.begun {
		t.begun = true
		fmt.Fprintln(t.out, t.painter.Paint(display.Bold, t.cells("FILE", "LINE", "PATTERN", "GROUP", "START", "END")+"TEXT"))
	}
	file, number, pattern := display.Visible(input.Name(path)), strconv.Itoa(line), strconv.Itoa(m.Index+1)
	for n, label := range t.labels[m.Index] {
		from, to, text := "-", "-", t.painter.Paint(display.Faint, "unset")
		if start, end := m.Span(n); start >= 0 {
			style := display.Label
			if n == 0 {
				style = display.Alert
			}
			from, to, text = strconv.Itoa(start), strconv.Itoa(end), t.painter.Paint(style, strconv.QuoteToGraphic(m.Group(n)))
		}
		fmt.Fprintln(t.out, t.cells(file, number, pattern, label, from, to)+text)
		file, number, pattern = "", "", ""
	}
	if mark := m.Mark(); mark != "" {
		fmt.Fprintln(t.out, t.cells("", "", "", "mark", "", "")+strconv.QuoteToGraphic(mark))
	}
}

// cells returns a row up to its last column.
func (t *matchTable) cells(file, line, pattern, label, start, end string) string {
	if len(t.labels) > 1 {
		line = fmt.Sprintf("%6s  %7s", line, pattern)
	}
	row := fmt.Sprintf("%6s  %s  %5s  %5s  ", line, display.Pad(label, t.labelWidth), start, end)
	if t.fileWidth > 0 {
		return display.Pad(file, t.fileWidth) + row
	}
	return row
}

// A jsonSpan is a match or a group. An unset group has offsets of -1 and no text.
type jsonSpan struct {
	Start int     `json:"start"`
	End   int     `json:"end"`
	Text  *string `json:"text"`
	Hex   string  `json:"hex,omitempty"` // the bytes of a text that JSON cannot hold
}

type jsonGroup struct {
	Number int    `json:"number"`
	Name   string `json:"name,omitempty"`
	jsonSpan
}

type jsonMatch struct {
	File    string `json:"file"`
	Line    int    `json:"line"`
	Pattern int    `json:"pattern,omitempty"` // counted from 1, if there are several
	jsonSpan
	Groups []jsonGroup        `json:"groups"`
	Named  map[string]*string `json:"named,omitempty"`
	Mark   string             `json:"mark,omitempty"`
}

func newJSONEncoder(out io.Writer) *json.Encoder {
	encoder := json.NewEncoder(out)
	encoder.SetEscapeHTML(false)
	return encoder
}

func jsonMatchWriter(out *bufio.Writer, patterns []*regex.Regexp) matchWriter {
	encoder := newJSONEncoder(out)
	return func(path string, line int, m regex.SetMatch) {
		record := jsonMatch{input.Name(path), line, 0, spanOf(m.Match, 0), []jsonGroup{}, map[string]*string{}, m.Mark()}
		if len(patterns) > 1 {
			record.Pattern = m.Index + 1
		}
		names := patterns[m.Index].SubexpNames()
		for n := 1; n < len(names); n++ {
			group := jsonGroup{n, names[n], spanOf(m.Match, n)}
			record.Groups = append(record.Groups, group)
			if group.Name != "" && record.Named[group.Name] == nil {
				record.Named[group.Name] = group.Text
			}
		}
		encoder.Encode(record) // only the write can fail, and out keeps that error
	}
}

func spanOf(m *regex.Match, n int) jsonSpan {
	var s jsonSpan
	if s.Start, s.End = m.Span(n); s.Start >= 0 {
		text := m.Group(n)
		s.Text = &text
		if !utf8.ValidString(*s.Text) {
			s.Hex = hex.EncodeToString([]byte(*s.Text))
		}
	}
	return s
}
