package grep

import (
	"strconv"

	"github.com/regex/regex/cmd/regex/internal/input"
)

// A printer formats the selected lines of one file, and their context.
type printer struct {
	opts     *Options
	reader   *input.Reader
	window   *window
	name     string
	labelled bool // the name goes before each line

	out        []byte
	opensGroup bool // out starts with the file's first group of lines

	shown int  // the end of what has been printed; negative if before the window
	owed  int  // lines of context still to come after shown
	begun bool // some line has been printed

	line    int // the number of the line that holds offset counted
	counted int
}

// lineNumber returns the number of the line that holds offset.
func (p *printer) lineNumber(offset int) int {
	if offset >= p.counted {
		p.line += p.window.newline.Count(p.window.text, p.counted, offset)
	} else {
		p.line -= p.window.newline.Count(p.window.text, offset, p.counted)
	}
	p.counted = offset
	return p.line
}

// slide prepares for the window to lose the lines before pos that cannot be
// needed as context, and returns how many bytes those are.
func (p *printer) slide(pos int) int {
	drop := p.contextStart(pos)
	p.lineNumber(drop)
	p.counted, p.shown = 0, max(p.shown-drop, -1)
	return drop
}

// contextStart returns where the context before the line at pos starts.
func (p *printer) contextStart(pos int) int {
	for n := p.opts.Before; n > 0 && pos > max(p.shown, 0); n-- {
		pos = p.window.lineStart(pos - 1)
	}
	return pos
}

// trail prints the context that is owed to earlier lines, as far as limit.
func (p *printer) trail(limit int) {
	for ; p.owed > 0 && p.shown < limit; p.owed-- {
		p.shown = p.context(p.shown)
	}
}

// context prints the line at start as context, and returns the next one's start.
// Beside matches alone, context shows only in where the separators fall.
func (p *printer) context(start int) int {
	next := p.window.nextLine(start)
	if p.opts.Show == ShowLines {
		p.prefix(start, start, '-')
		p.text(start, next)
		p.endLine(next)
	}
	return next
}

// hit prints selected lines, or their matches, after the context before them.
func (p *printer) hit(lines span, list *matchList) {
	if p.opts.Context {
		p.trail(lines.start)
		at := p.contextStart(lines.start)
		if !p.begun {
			p.begun, p.opensGroup = true, true
		} else if at > p.shown {
			p.out = p.opts.appendSeparator(p.out)
		}
		for at < lines.start {
			at = p.context(at)
		}
		p.shown, p.owed = lines.end, p.opts.After
	}
	switch p.opts.Show {
	case ShowLines:
		p.lines(lines, list.matches)
	case ShowGroups:
		p.groups(list)
	case ShowTemplate:
		p.expansions(list)
	default:
		p.offsets(lines, list.matches)
	}
}

// lines prints selected lines, and highlights matches in them.
func (p *printer) lines(lines span, matches []match) {
	p.prefix(lines.start, lines.start, ':')
	at := lines.start
	if p.opts.Palette.Match != "" {
		for _, m := range matches {
			if m.start = max(m.start, at); m.start < m.end {
				p.text(at, m.start)
				p.highlight(m.span)
				at = m.end
			}
		}
	}
	p.text(at, lines.end)
	p.endLine(lines.end)
}

// groups prints a line for each match, with the groups that were asked for.
func (p *printer) groups(list *matchList) {
	for i, m := range list.matches {
		lineStart := len(p.out)
		p.prefix(m.attempt, m.start, ':')
		textStart := len(p.out)
		for _, capture := range list.capturesOf(i) {
			if capture.start >= capture.end {
				continue
			}
			if len(p.out) > textStart {
				p.out = append(p.out, p.opts.GroupJoiner...)
			}
			p.highlight(capture)
		}
		if p.opts.GNU && len(p.out) == textStart {
			p.out = p.out[:lineStart]
		}
		if len(p.out) > lineStart {
			p.out = append(p.out, p.opts.matchEnd())
		}
	}
}

// expansions prints the template for each match.
func (p *printer) expansions(list *matchList) {
	texts := p.opts.Template.texts
	for i, m := range list.matches {
		p.prefix(m.attempt, m.start, ':')
		p.out = append(p.out, texts[0]...)
		for j, capture := range list.capturesOf(i) {
			p.text(capture.start, max(capture.start, capture.end))
			p.out = append(p.out, texts[j+1]...)
		}
		p.out = append(p.out, p.opts.matchEnd())
	}
}

// offsets prints where each match starts, in the file or its line, and its
// length.
func (p *printer) offsets(lines span, matches []match) {
	var origin int64
	next := lines.start // the line after the one at origin
	for _, m := range matches {
		if p.opts.Show == ShowLineOffsets && next <= m.attempt {
			start := p.window.lineStart(m.attempt)
			origin, next = p.reader.FileOffset(start), p.window.nextLine(start)
		}
		p.prefix(m.attempt, m.start, ':')
		start := p.reader.FileOffset(m.start)
		p.out = append(strconv.AppendInt(p.out, start-origin, 10), ',')
		p.out = append(strconv.AppendInt(p.out, max(p.reader.FileOffset(m.end)-start, 0), 10), p.opts.matchEnd())
	}
}

// prefix prints what goes before the text at offset, which belongs to the line
// that holds inLine.
func (p *printer) prefix(inLine, offset int, separator byte) {
	if p.labelled {
		p.fileName(separator)
	}
	if p.opts.LineNumbers {
		p.number(int64(p.lineNumber(inLine)), separator)
	}
	if p.opts.ByteOffsets {
		p.number(p.reader.FileOffset(offset), separator)
	}
}

func (p *printer) fileName(terminator byte) {
	colors := &p.opts.Palette
	p.out = colors.paint(p.out, colors.Name, p.name)
	switch {
	case p.opts.NullAfterName:
		p.out = append(p.out, 0)
	case terminator == '\n':
		p.out = append(p.out, terminator)
	default:
		p.separator(terminator)
	}
}

func (p *printer) number(n int64, separator byte) {
	colors := &p.opts.Palette
	if colors.Number == "" {
		p.out = append(strconv.AppendInt(p.out, n, 10), separator) // by far the commonest, and once a line
		return
	}
	p.out = colors.close(strconv.AppendInt(append(p.out, colors.Number...), n, 10), colors.Number)
	p.separator(separator)
}

func (p *printer) separator(c byte) {
	colors := &p.opts.Palette
	p.out = colors.close(append(append(p.out, colors.Separator...), c), colors.Separator)
}

func (p *printer) text(from, to int) { p.out = p.reader.AppendOriginal(p.out, from, to) }

func (p *printer) highlight(s span) {
	colors := &p.opts.Palette
	p.out = append(p.out, colors.Match...)
	p.text(s.start, s.end)
	p.out = colors.close(p.out, colors.Match)
}

// endLine supplies the line end that a file's last line may lack.
func (p *printer) endLine(end int) {
	if !p.window.endsLine(end) {
		p.out = append(p.out, p.window.newline.String()...)
	}
}
