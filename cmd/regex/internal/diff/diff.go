// Package diff writes edits as a unified diff. It is told where they are, so it
// never has to search for them.
package diff

import (
	"bytes"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/regex/regex/cmd/regex/internal/display"
)

// context is how many unchanged lines stand on either side of a change.
const context = 3

// A Builder makes the diff of one file, from each part of its text in turn.
type Builder struct {
	painter display.Painter
	out     strings.Builder

	// The text since the last point at which both versions started a line.
	old, new []byte

	// Lines wait here until the next line of the other kind shows where they go.
	removed, added, unchanged []string

	hunk hunk
}

// A hunk is a run of changes with their context.
type hunk struct {
	text                 strings.Builder
	oldBefore, newBefore int // the lines of each version that come before it
	oldLines, newLines   int
}

// NewBuilder returns a Builder that colours with painter.
func NewBuilder(painter display.Painter) *Builder { return &Builder{painter: painter} }

// Keep adds text that both versions have.
func (b *Builder) Keep(text []byte) {
	for line := range bytes.Lines(text) {
		b.Replace(line, line)
	}
}

// Replace adds text that differs.
func (b *Builder) Replace(old, new []byte) {
	b.old, b.new = append(b.old, old...), append(b.new, new...)
	if isWholeLines(b.old) && isWholeLines(b.new) {
		b.compare()
	}
}

func isWholeLines(text []byte) bool { return len(text) == 0 || text[len(text)-1] == '\n' }

// Finish returns the diff for a file of the given name, or "" if it is unchanged.
func (b *Builder) Finish(name string) string {
	b.compare()
	b.writeChanges()
	b.closeHunk()
	if b.out.Len() == 0 {
		return ""
	}
	// These are the forms that patch and git read.
	if quoted := strconv.Quote(name); strings.ContainsAny(name, "\"\\\t\r\n") {
		name = quoted
	} else if strings.Contains(name, " ") {
		name += "\t"
	}
	return b.painter.Paint(display.Bold, "--- "+name+"\n+++ "+name) + "\n" + b.out.String()
}

// compare sorts the lines of b.old and b.new into changed and unchanged.
func (b *Builder) compare() {
	old, new := slices.Collect(strings.Lines(string(b.old))), slices.Collect(strings.Lines(string(b.new)))
	b.old, b.new = b.old[:0], b.new[:0]
	for ; len(old) > 0 && len(new) > 0 && old[0] == new[0]; old, new = old[1:], new[1:] {
		b.keepLine(old[0])
	}
	tail := 0
	for tail < min(len(old), len(new)) && old[len(old)-1-tail] == new[len(new)-1-tail] {
		tail++
	}
	if len(old) > tail || len(new) > tail {
		b.writeLines(' ', b.unchanged)
		b.unchanged = b.unchanged[:0]
		b.removed, b.added = append(b.removed, old[:len(old)-tail]...), append(b.added, new[:len(new)-tail]...)
	}
	for _, line := range old[len(old)-tail:] {
		b.keepLine(line)
	}
}

func (b *Builder) keepLine(line string) {
	b.writeChanges()
	b.unchanged = append(b.unchanged, line)
	if len(b.unchanged) > 2*context {
		b.closeHunk()
	}
	if extra := len(b.unchanged) - context; extra > 0 && b.hunk.text.Len() == 0 {
		b.unchanged = slices.Delete(b.unchanged, 0, extra)
		b.hunk.oldBefore += extra
		b.hunk.newBefore += extra
	}
}

func (b *Builder) writeChanges() {
	b.writeLines('-', b.removed)
	b.writeLines('+', b.added)
	b.removed, b.added = b.removed[:0], b.added[:0]
}

func (b *Builder) writeLines(sign byte, lines []string) {
	h := &b.hunk
	for _, line := range lines {
		line, ended := strings.CutSuffix(string(sign)+line, "\n")
		switch sign {
		case '-':
			line, h.oldLines = b.painter.Paint(display.Removed, line), h.oldLines+1
		case '+':
			line, h.newLines = b.painter.Paint(display.Added, line), h.newLines+1
		default:
			h.oldLines, h.newLines = h.oldLines+1, h.newLines+1
		}
		h.text.WriteString(line + "\n")
		if !ended {
			h.text.WriteString("\\ No newline at end of file\n")
		}
	}
}

// closeHunk ends the open hunk, if there is one, with its context.
func (b *Builder) closeHunk() {
	h := &b.hunk
	if h.text.Len() == 0 {
		return
	}
	n := min(len(b.unchanged), context)
	b.writeLines(' ', b.unchanged[:n])
	b.unchanged = slices.Delete(b.unchanged, 0, n)
	header := fmt.Sprintf("@@ -%s +%s @@", lineRange(h.oldBefore, h.oldLines), lineRange(h.newBefore, h.newLines))
	b.out.WriteString(b.painter.Paint(display.Label, header) + "\n" + h.text.String())
	*h = hunk{oldBefore: h.oldBefore + h.oldLines, newBefore: h.newBefore + h.newLines}
}

func lineRange(before, lines int) string {
	switch lines {
	case 0:
		return fmt.Sprintf("%d,0", before)
	case 1:
		return strconv.Itoa(before + 1)
	}
	return fmt.Sprintf("%d,%d", before+1, lines)
}
