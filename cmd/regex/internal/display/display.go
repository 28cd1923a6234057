// Package display lays out untrusted text for a terminal.
package display

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/width"
)

// A Style is the escape sequence that starts a colour.
type Style string

// The styles.
const (
	Alert   Style = "\x1b[1;31m" // also a match, as in grep
	Bold    Style = "\x1b[1m"
	Faint   Style = "\x1b[2m"
	Label   Style = "\x1b[36m"
	Added   Style = "\x1b[32m"
	Removed Style = "\x1b[31m"
	Reset   Style = "\x1b[0m"
)

// A Painter applies styles if it is true.
type Painter bool

// Paint returns s in the given style.
func (p Painter) Paint(style Style, s string) string {
	if !p || s == "" {
		return s
	}
	return string(style) + s + string(Reset)
}

// Width returns the number of columns that a terminal gives to s, which must
// have no control characters.
func Width(s string) int {
	columns := 0
	for _, c := range s {
		switch {
		case c < utf8.RuneSelf:
			columns++
		case unicode.In(c, unicode.Mn, unicode.Me):
		case 0x1160 <= c && c <= 0x11FF: // the vowel or the end of a Korean syllable that is spelled out
		default:
			columns++
			if kind := width.LookupRune(c).Kind(); kind == width.EastAsianWide || kind == width.EastAsianFullwidth {
				columns++
			}
		}
	}
	return columns
}

// Pad returns s with spaces after it, to fill columns.
func Pad(s string, columns int) string { return s + strings.Repeat(" ", max(columns-Width(s), 0)) }

// Visible returns s with invalid bytes and characters that cannot be seen
// written as escapes.
func Visible(s string) string {
	var b strings.Builder
	for i, c := range s {
		switch {
		case c == utf8.RuneError && !strings.HasPrefix(s[i:], string(utf8.RuneError)):
			fmt.Fprintf(&b, `\x%02x`, s[i])
		case c == '\t' || c == '\n' || c == '\r':
			b.WriteString(strings.Trim(strconv.QuoteRune(c), "'"))
		case !unicode.IsGraphic(c):
			fmt.Fprintf(&b, `\x{%x}`, c)
		default:
			b.WriteRune(c)
		}
	}
	return b.String()
}

// Head returns at most the first n characters of s, with an ellipsis for the rest.
func Head(s string, n int) string {
	for i := range s {
		if n--; n < 0 {
			return s[:i] + "…"
		}
	}
	return s
}

// Tail returns at most the last n characters of s, with an ellipsis for the rest.
func Tail(s string, n int) string {
	at := len(s)
	for ; n > 0 && at > 0; n-- {
		_, size := utf8.DecodeLastRuneInString(s[:at])
		at -= size
	}
	if at > 0 {
		return "…" + s[at:]
	}
	return s
}

// Caret returns two lines: the line of text that holds offset, cut short if it
// is long, and a caret under that place. If text has several lines, the first
// of the two carries the line's number.
func Caret(text string, offset int, p Painter) string {
	offset = min(max(offset, 0), len(text))
	if offset == len(text) {
		offset = len(strings.TrimRight(text, "\r\n"))
	}
	offset = charStart(text, offset)
	before := text[strings.LastIndexByte(text[:offset], '\n')+1 : offset]
	after, _, _ := strings.Cut(text[offset:], "\n")

	margin := "    "
	if strings.Contains(text, "\n") {
		margin = fmt.Sprintf("%4d | ", strings.Count(text[:offset], "\n")+1)
	}
	// Spaces stand in for tabs, whose width is up to the terminal.
	show := func(s string) string { return Visible(strings.ReplaceAll(s, "\t", "    ")) }
	return pointBetween(margin+show(Tail(before, charsBefore)), show(Head(strings.TrimSuffix(after, "\r"), charsAfter)), p)
}

// CaretInLine is Caret for a text in which line ends and tabs are as likely to be the
// point as any other character. It writes them as escapes.
func CaretInLine(text string, offset int, p Painter) string {
	offset = charStart(text, offset)
	return pointBetween("    "+Visible(Tail(text[:offset], charsBefore)), Visible(Head(text[offset:], charsAfter)), p)
}

// How much of a text stands around a caret.
const charsBefore, charsAfter = 48, 24

func pointBetween(before, after string, p Painter) string {
	return before + after + "\n" + strings.Repeat(" ", Width(before)) + p.Paint(Alert, "^") + "\n"
}

// charStart returns the start of the character that offset is in.
func charStart(text string, offset int) int {
	for back := 1; back < utf8.UTFMax && back <= offset; back++ {
		if _, size := utf8.DecodeRuneInString(text[offset-back:]); size > back {
			return offset - back
		}
	}
	return offset
}
