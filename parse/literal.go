package parse

// This file gathers characters into literals.

import (
	"unicode/utf8"

	"github.com/regex/regex/internal/charset"
)

// A literalRun is the characters read since the last item of another kind. The
// flags cannot change within one.
type literalRun struct {
	text       []byte
	start, end int
}

// char takes a character that was written from start to pos, with the
// quantifier that may follow it.
func (p *parser) char(c rune, start int) {
	end := p.pos
	q, repeated := p.quantifier()
	after := p.pos
	if repeated {
		p.endLiteral()
	}
	p.pos = end
	p.addChar(c, start)
	p.pos = after
	if repeated {
		p.endLiteral()
		p.push(p.repeat(p.pop(), q, start))
	}
}

// nextText steps over a character that stands for itself.
func (p *parser) nextText() rune {
	c := p.next()
	if p.recase.once|p.recase.rest != 0 {
		return p.changeCase(c)
	}
	return c
}

// text returns a node for characters that were written from start to pos. No
// literal may be in progress.
func (p *parser) text(chars []rune, start int) *Node {
	base := len(p.stack)
	for _, c := range chars {
		p.addChar(c, start)
	}
	p.endLiteral()
	return p.collapse(OpConcat, start, base)
}

// chars returns the characters of a literal's text.
func (p *parser) chars(text string) []rune {
	if p.utf {
		return []rune(text)
	}
	chars := make([]rune, len(text))
	for i := range chars {
		chars[i] = rune(text[i])
	}
	return chars
}

func (p *parser) charCount(text string) int64 {
	if p.utf {
		return int64(utf8.RuneCountInString(text))
	}
	return int64(len(text))
}

// addChar adds a character that was written from start to pos.
func (p *parser) addChar(c rune, start int) {
	p.noteCROrLF(c)
	if c > p.top && !p.utf && p.has(upgradesBytes) {
		p.dialect.wideChar(p, c, start)
		return
	}
	if c == utf8.RuneError || !utf8.ValidRune(c) {
		// U+FFFD also matches an invalid byte, and a surrogate matches nothing.
		var set Set
		if c == utf8.RuneError {
			set = charset.Between(c, c)
		}
		p.endLiteral()
		p.push(p.class(set, start))
		return
	}
	p.extendLiteral(start)
	p.literal.text = p.appendChar(p.literal.text, c)
}

func (p *parser) appendChar(text []byte, c rune) []byte {
	if p.utf {
		return utf8.AppendRune(text, c)
	}
	return append(text, byte(c))
}

// addPlainRun is a short cut over letters and digits. It leaves the last one,
// which a quantifier may follow.
func (p *parser) addPlainRun() {
	if !isWord(p.peek()) || !isWord(p.peekAt(1)) || p.on(AutoCallout) || p.recase.once|p.recase.rest != 0 {
		return
	}
	start := p.pos
	p.span(isWord)
	p.pos--
	p.extendLiteral(start)
	p.literal.text = append(p.literal.text, p.src[start:p.pos]...)
}

func (p *parser) extendLiteral(start int) {
	run := &p.literal
	if run.text == nil {
		run.text = make([]byte, 0, 32)
	}
	if len(run.text) == 0 {
		run.start = start
	}
	run.end = p.pos
}

// endLiteral pushes the literal in progress, if there is one.
func (p *parser) endLiteral() {
	run := &p.literal
	if len(run.text) == 0 {
		return
	}
	n := p.node(OpLiteral, run.start)
	n.End = int32(run.end)
	n.Text = p.src[run.start:run.end] // most literals are as they were written, and need no copy
	if n.Text != string(run.text) {
		n.Text = string(run.text)
	}
	run.text = run.text[:0]
	if fold := p.folding(); fold != nil && ((p.utf || p.on(UCP)) && p.has(fullFolding) || p.hasCase(n.Text, fold)) {
		n.Fold = fold
	}
	p.push(n)
}

func (p *parser) hasCase(text string, fold Folding) bool {
	for i := 0; i < len(text); {
		c, size := rune(text[i]), 1
		if p.utf {
			c, size = utf8.DecodeRuneInString(text[i:])
		}
		if len(charset.Ranges(fold.Cases(c))) > 0 {
			return true
		}
		i += size
	}
	return false
}

func (p *parser) noteCROrLF(c rune) {
	if c == '\r' || c == '\n' {
		p.namesCROrLF = true
	}
}
