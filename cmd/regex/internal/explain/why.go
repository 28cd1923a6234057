package explain

import (
	"bufio"
	"fmt"
	"slices"
	"strings"

	"github.com/regex/regex/cmd/regex/internal/display"
	"github.com/regex/regex/parse"
)

// WriteWhy says where the attempt that got furthest failed, in a subject that p does
// not match. It returns where that attempt started.
func (p Pattern) WriteWhy(out *bufio.Writer, painter display.Painter, subject string) (attempt int, err error) {
	probe, b, finished, err := p.furthest(subject)
	if err != nil {
		return 0, err
	}
	if !finished {
		defer fmt.Fprintln(out, "\nThe search was too long to follow to its end, so another attempt may get further.")
	}
	if b.items == nil {
		fmt.Fprintln(out, "No one item is at fault: look at the pattern's options, verbs and calls.")
		return probe.edge(subject), nil
	}
	w := wording{p, probe, subject}
	at := w.caret(b.items[0])
	fmt.Fprintf(out, "The attempt that got furthest started at offset %d.\n\n", b.attempt)
	fmt.Fprintf(out, "%s, offset %d\n%s", painter.Paint(display.Bold, "Pattern"), at, display.Caret(p.Text, at, painter))
	fmt.Fprintf(out, "%s, offset %d\n%s", painter.Paint(display.Bold, "Subject"), b.pos(), display.CaretInLine(subject, b.pos(), painter))
	fmt.Fprintln(out, w.sentence(b.items...))
	return b.attempt, nil
}

// A wording puts failures into words.
type wording struct {
	Pattern
	*probe
	subject string
}

// longest is the most characters of a text that a sentence quotes.
const longest = 30

func code(text string) string { return "`" + display.Visible(text) + "`" }

// near quotes the end of text that is matched first.
func (w wording) near(text string, chars int) string {
	if w.backward {
		return code(display.Tail(text, chars))
	}
	return code(display.Head(text, chars))
}

// caret returns the offset in the pattern of what failed.
func (w wording) caret(f failure) int {
	if f.Op != parse.OpLiteral {
		return int(f.Pos)
	}
	at := len(f.Text) - len(f.wanted)
	if w.backward {
		_, size := w.char(f.wanted, len(f.wanted))
		at = len(f.wanted) + size
	}
	return int(f.Pos) + spelledAt(w.Text[f.Pos:f.End], f.Text, at, w.tree.Flags&parse.Bytes != 0)
}

// sentence says what the items, which failed at one place, wanted and what is there.
func (w wording) sentence(items ...failure) string {
	var wanted []string
	chars := 1
	for _, f := range items {
		words, n, isSentence := w.expected(f)
		if isSentence && len(wanted) == 0 {
			return words
		}
		if !isSentence && !slices.Contains(wanted, words) {
			wanted, chars = append(wanted, words), max(chars, n)
		}
	}
	if len(items) == mostExpected {
		wanted[len(wanted)-1] += " (among others)"
	}
	return fmt.Sprintf("expected %s, found %s", strings.Join(wanted, " or "), w.found(items[0].pos, chars))
}

// found quotes some characters of the subject from pos on.
func (w wording) found(pos, chars int) string {
	end := pos
	for range min(chars, longest+1) {
		_, size := w.char(w.subject, end)
		end += size
	}
	switch {
	case end != pos:
		return w.near(w.subject[min(pos, end):max(pos, end)], longest)
	case w.backward:
		return "the start of the subject"
	}
	return "the end of the subject"
}

// expected says what an item wanted, and how many characters of the subject to set
// against that. For some items it returns a whole sentence instead.
func (w wording) expected(f failure) (words string, chars int, isSentence bool) {
	source := w.quoteSource(f.Node)
	switch {
	case f.Op == parse.OpLiteral:
		return w.near(f.wanted, longest) + ifCaseless(f.Node, " in any case"), w.count(f.wanted), false
	case f.Op == parse.OpBackref && f.unset:
		return fmt.Sprintf("expected the text of %s, which is not set", groups(f.Refs, "or")), 0, true
	case f.Op == parse.OpBackref:
		return fmt.Sprintf("%s%s to repeat %s", w.near(f.wanted, longest), ifCaseless(f.Node, " in any case"), groups(f.Refs, "or")), w.count(f.wanted), false
	case f.Op == parse.OpClass && f.Set.Len() > 0:
		return w.oneOf(f.Node), 1, false
	case w.isRun(f.Node):
		words = w.oneOf(f.Sub[0])
		if f.Min > 1 {
			words += fmt.Sprintf(" (%s needs %d, and has %d)", source, f.Min, w.count(w.subject[min(f.from, f.pos):max(f.from, f.pos)]))
		}
		return words, 1, false
	case f.Op == parse.OpAnchor:
		return w.anchor(f)
	case isLookaround(f.Node):
		return w.lookaround(f), 0, true
	case f.Op == parse.OpFail, f.Op == parse.OpClass:
		return source + " never matches here", 0, true
	case f.Op == parse.OpScriptRun:
		return "expected text in one script, as " + source + " demands", 0, true
	case f.Op == parse.OpBalance:
		return fmt.Sprintf("expected a capture of %s to take back, found none", groups(f.Refs, "or")), 0, true
	case f.Op == parse.OpByte, f.Op == parse.OpGrapheme:
		return "a character", 1, false
	}
	if text := w.Text[f.Pos:f.End]; text != "" && text[0] != '\\' && text[0] != '[' {
		return source, w.count(text), false
	}
	return source, 1, false
}

func (w wording) quoteSource(n *parse.Node) string {
	if n.Pos >= n.End {
		return "the pattern" // a part that an option added
	}
	return code(display.Head(w.Text[n.Pos:n.End], longest))
}

// oneOf describes a node that matches one character.
func (w wording) oneOf(n *parse.Node) string {
	if n.Op == parse.OpLiteral {
		return code(n.Text) + ifCaseless(n, " in any case")
	}
	words := describeSet(w.tree, n.Set)
	if strings.HasSuffix(words, " characters") || strings.HasSuffix(words, " bytes") { // too many to list
		return "a character of " + w.quoteSource(n)
	}
	return words
}

func (w wording) anchor(f failure) (words string, chars int, isSentence bool) {
	before, after := "the start of the subject", "the end of the subject"
	if f.pos > 0 {
		before = code(strings.TrimPrefix(display.Tail(w.subject[:f.pos], 1), "…"))
	}
	if f.pos < len(w.subject) {
		after = code(string([]rune(display.Head(w.subject[f.pos:], 1))[0]))
	}
	switch f.Anchor {
	case parse.AtWordBoundary:
		return fmt.Sprintf("expected a word boundary, found none between %s and %s", before, after), 0, true
	case parse.AtNonBoundary:
		return fmt.Sprintf("expected no word boundary, found one between %s and %s", before, after), 0, true
	case parse.AtLineEnd:
		words = "the end of a line"
	case parse.AtTextEnd, parse.AtFinalNewline, parse.AtLastLineEnd, parse.AtLastLineEndOnly:
		words = "the end of the subject"
	default:
		return fmt.Sprintf("expected %s, found %s before this place", anchorWords[f.Anchor], before), 0, true
	}
	if w.backward {
		return fmt.Sprintf("expected %s, found %s after this place", words, after), 0, true
	}
	return words, len(w.subject), false
}

func (w wording) lookaround(f failure) string {
	side, text := "ahead", code(display.Head(w.subject[f.pos:], longest))
	if f.Op == parse.OpLookbehind {
		side, text = "behind", code(display.Tail(w.subject[:f.pos], longest))
	}
	if text == "``" {
		text = "nothing"
	}
	switch source := w.quoteSource(f.Node); {
	case f.Op == parse.OpScanSubstring:
		return fmt.Sprintf("expected the text of %s to match %s", groups(f.Refs, "or"), source)
	case f.Mode == parse.Negative:
		return fmt.Sprintf("expected nothing that %s forbids %s, found %s", source, side, text)
	default:
		return fmt.Sprintf("expected what %s asks for %s, found %s", source, side, text)
	}
}
