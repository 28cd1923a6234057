package main

import (
	"bufio"
	"context"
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

Examples:
  regex match '(?<key>\w+)=(?<value>\S+)' -t 'user=ada retries=3'
  regex match --json '(?<=status=)\d+' app.log`,
	declare: declareMatch,
}

// A matchWriter shows a match, which starts in the given line of a file.
type matchWriter func(path string, line int, m *regex.Match)

func declareMatch(c *console, flags *pflag.FlagSet) action {
	asJSON := flags.Bool("json", false, "write each match as a line of JSON, not a table")
	o := declareSubjectOptions(flags)
	return func(operands []string) (bool, error) {
		re, err := o.compile(operands)
		if err != nil {
			return false, err
		}
		paths := operands[1:]
		write := newMatchTable(c.out, c.painter(), re, paths).write
		if *asJSON {
			write = jsonMatchWriter(c.out, re)
		}
		found := false
		exec := &regex.ExecOptions{Reuse: new(regex.Match)}
		err = o.eachSubject(c, paths, func(path string, s input.Subject) error {
			lines := lineCounter{subject: s}
			for m, err := range re.MatchesString(context.Background(), s.Text, exec) {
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
	labels     []string // of the groups
	labelWidth int
	fileWidth  int // 0 if there is no column for the file
	begun      bool
}

func newMatchTable(out *bufio.Writer, painter display.Painter, re *regex.Regexp, paths []string) *matchTable {
	t := &matchTable{out: out, painter: painter, labelWidth: len("GROUP")}
	for n, name := range re.SubexpNames() {
		label := strconv.Itoa(n)
		if name != "" {
			label += " " + name
		}
		t.labels = append(t.labels, label)
		t.labelWidth = max(t.labelWidth, display.Width(label))
	}
	if len(paths) > 1 {
		for _, path := range paths {
			t.fileWidth = max(t.fileWidth, len("FILE"), display.Width(display.Visible(input.Name(path))))
		}
	}
	return t
}

func (t *matchTable) write(path string, line int, m *regex.Match) {
	if !t.begun {
		t.begun = true
		fmt.Fprintln(t.out, t.painter.Paint(display.Bold, t.cells("FILE", "LINE", "GROUP", "START", "END")+"TEXT"))
	}
	file, number := display.Visible(input.Name(path)), strconv.Itoa(line)
	for n, label := range t.labels {
		from, to, text := "-", "-", t.painter.Paint(display.Faint, "unset")
		if start, end := m.Span(n); start >= 0 {
			style := display.Label
			if n == 0 {
				style = display.Alert
			}
			from, to, text = strconv.Itoa(start), strconv.Itoa(end), t.painter.Paint(style, strconv.QuoteToGraphic(m.Group(n)))
		}
		fmt.Fprintln(t.out, t.cells(file, number, label, from, to)+text)
		file, number = "", ""
	}
	if mark := m.Mark(); mark != "" {
		fmt.Fprintln(t.out, t.cells("", "", "mark", "", "")+strconv.QuoteToGraphic(mark))
	}
}

// cells returns a row up to its last column.
func (t *matchTable) cells(file, line, label, start, end string) string {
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
	File string `json:"file"`
	Line int    `json:"line"`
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

func jsonMatchWriter(out *bufio.Writer, re *regex.Regexp) matchWriter {
	encoder, names := newJSONEncoder(out), re.SubexpNames()
	return func(path string, line int, m *regex.Match) {
		record := jsonMatch{input.Name(path), line, spanOf(m, 0), []jsonGroup{}, map[string]*string{}, m.Mark()}
		for n := 1; n < len(names); n++ {
			group := jsonGroup{n, names[n], spanOf(m, n)}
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
