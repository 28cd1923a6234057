// Package explain describes a pattern to people.
package explain

import (
	"bufio"
	"fmt"
	"strings"

	"github.com/regex/regex/cmd/regex/internal/display"
	"github.com/regex/regex/compile"
	"github.com/regex/regex/internal/engine/native"
	"github.com/regex/regex/internal/program"
	"github.com/regex/regex/parse"
)

// A Pattern is a pattern at each stage of its compilation.
type Pattern struct {
	Text    string
	Dialect string
	Tree    *parse.Tree
	Program *compile.Program

	ListNative bool
}

// source returns the part of the pattern that n came from, fit to be shown.
func (p Pattern) source(n *parse.Node) string {
	if n.Pos >= n.End || int(n.End) > len(p.Text) {
		return ""
	}
	return display.Visible(display.Head(p.Text[n.Pos:n.End], 36))
}

// Write writes the tree in plain words, the verdict on linear time, the search
// plan and the bytecode.
func (p Pattern) Write(out *bufio.Writer, painter display.Painter) {
	section := func(title, body string) {
		fmt.Fprintln(out, painter.Paint(display.Bold, title))
		for line := range strings.Lines(body) {
			fmt.Fprintln(out, " ", strings.TrimSuffix(line, "\n"))
		}
	}
	section("Pattern", p.summary())
	out.WriteByte('\n')
	section("Tree", table(p.outline(nil, p.Tree.Root, describe(p.Tree, p.Tree.Root), "", ""), painter))
	out.WriteByte('\n')
	section("Linear time", p.linearTime(painter))
	out.WriteByte('\n')
	section("Search plan", p.Program.Plan())
	out.WriteByte('\n')
	verdict, listing := p.native()
	section("Native code", verdict)
	out.WriteByte('\n')
	section("Bytecode", p.Program.String())
	if listing != "" {
		out.WriteByte('\n')
		section("Native listing", listing)
	}
}

func (p Pattern) native() (verdict, listing string) {
	prog := program.Open((*program.Handle)(p.Program))
	switch obstacle := native.Obstacle(prog.First); {
	case prog.Has(program.AlwaysMemoize):
		return "no: it needs the memo from the start", ""
	case prog.Engines&program.Native == 0:
		return "no: it is switched off", ""
	case obstacle != "":
		return "no: " + obstacle, ""
	case native.Translate(prog.First) == nil:
		return "no: the system gives no executable memory", ""
	case p.ListNative:
		listing = native.Listing(prog.First)
	}
	return "yes, once the pattern is hot: it then takes the VM's place", listing
}

func (p Pattern) summary() string {
	mode, unit := "UTF-8", " character"
	if p.Tree.Flags&parse.Bytes != 0 {
		mode, unit = "byte", " byte"
	}
	groups, shortest := p.Tree.Groups, p.Program.MinLength()
	return fmt.Sprintf("%s\n%s dialect, %s mode, %d%s, needs at least %d%s",
		display.Visible(display.Head(p.Text, 500)), p.Dialect, mode,
		groups, plural(groups, " capture group"), shortest, plural(shortest, unit))
}

func (p Pattern) linearTime(painter display.Painter) string {
	if p.Program.LinearTime() {
		return "yes: a search takes time in proportion to the subject, whatever that holds"
	}
	var rows []row
	for _, n := range p.Program.Obstacles() {
		rows = append(rows, row{fmt.Sprintf("offset %d: %s", n.Pos, describe(p.Tree, n)), p.source(n)})
	}
	return "no: a search that takes too long ends at the step limit. What prevents it:\n" + table(rows, painter)
}

// A row is a description, and the text that it describes.
type row struct{ words, source string }

// outline appends the rows of n and the nodes below it. Its own row starts with
// branch, and the others with trunk.
func (p Pattern) outline(rows []row, n *parse.Node, words, branch, trunk string) []row {
	rows = append(rows, row{branch + words, p.source(n)})
	for i, sub := range n.Sub {
		branch, below := "├─ ", "│  "
		if i == len(n.Sub)-1 {
			branch, below = "└─ ", "   "
		}
		rows = p.outline(rows, sub, describeChild(p.Tree, n, i), trunk+branch, trunk+below)
	}
	return rows
}

func table(rows []row, painter display.Painter) string {
	const widest = 64
	columns := 0
	for _, r := range rows {
		columns = max(columns, min(display.Width(r.words), widest))
	}
	var b strings.Builder
	for _, r := range rows {
		if strings.TrimSpace(r.source) == "" {
			fmt.Fprintln(&b, r.words)
		} else {
			fmt.Fprintf(&b, "%s  %s\n", display.Pad(r.words, columns), painter.Paint(display.Label, r.source))
		}
	}
	return b.String()
}
