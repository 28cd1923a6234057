package grep

import (
	"strconv"
	"strings"

	"github.com/regex/regex/cmd/regex/internal/input"
)

const (
	colorOff       = "\x1b[0m"
	groupSeparator = "--\n"
)

// A printer formats the selected lines of one file, and their context.
type printer struct {
	opts   *Options
	reader *input.Reader
	window *window
	name   string // to put before each line, if not empty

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
		p.line += strings.Count(p.window.text[p.counted:offset], "\n")
	} else {
		p.line -= strings.Count(p.window.text[offset:p.counted], "\n")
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
func (p *printer) context(start int) int {
	next := p.window.nextLine(start)
	p.prefix(start, '-')
	p.text(start, next)
	p.endLine(next)
	return next
}

// lines prints selected lines, with the context before them, and highlights
// matches in them.
func (p *printer) lines(lines span, matches []match) {
	if p.opts.Before > 0 || p.opts.After > 0 {
		p.trail(lines.start)
		at := p.contextStart(lines.start)
		if !p.begun {
			p.begun, p.opensGroup = true, true
		} else if at > p.shown {
			p.out = append(p.out, groupSeparator...)
		}
		for at < lines.start {
			at = p.context(at)
		}
		p.shown, p.owed = lines.end, p.opts.After
	}
	p.prefix(lines.start, ':')
	at := lines.start
	if p.opts.Color != "" {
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

// captures prints a line for each match, with the groups that were asked for.
func (p *printer) captures(list *matchList) {
	groups := len(list.groups)
	for i, m := range list.matches {
		lineStart := len(p.out)
		p.prefix(m.attempt, ':')
		textStart := len(p.out)
		for _, capture := range list.captures[i*groups:][:groups] {
			if capture.start >= capture.end {
				continue
			}
			if len(p.out) > textStart {
				p.out = append(p.out, p.opts.GroupJoiner...)
			}
			p.highlight(capture)
		}
		if len(p.out) > lineStart {
			p.out = append(p.out, '\n')
		}
	}
}

func (p *printer) prefix(offset int, separator byte) {
	if p.name != "" {
		p.fileName(p.name, separator)
	}
	if p.opts.LineNumbers {
		p.out = append(strconv.AppendInt(p.out, int64(p.lineNumber(offset)), 10), separator)
	}
}

func (p *printer) fileName(name string, terminator byte) {
	if p.opts.NullAfterName {
		terminator = 0
	}
	p.out = append(append(p.out, name...), terminator)
}

func (p *printer) text(from, to int) { p.out = p.reader.AppendOriginal(p.out, from, to) }

func (p *printer) highlight(s span) {
	if p.opts.Color == "" {
		p.text(s.start, s.end)
		return
	}
	p.out = append(p.out, p.opts.Color...)
	p.text(s.start, s.end)
	p.out = append(p.out, colorOff...)
}

// endLine supplies the LF that a file's last line may lack.
func (p *printer) endLine(end int) {
	if p.window.text[end-1] != '\n' {
		p.out = append(p.out, '\n')
	}
}
