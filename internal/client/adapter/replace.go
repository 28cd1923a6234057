package adapter

import (
	"errors"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode/utf8"

	"github.com/regex/regex/internal/client/template"
	"github.com/regex/regex/regexp2/v2/syntax"
)

var (
	errCount   = errors.New("count too small")
	errCountV1 = errors.New("Count too small") //lint:ignore ST1005 it is regexp2's message
)

// Replace replaces count matches from start on, or all if that is -1, by a template.
// If it replaces any, the result is valid UTF-8.
func (p *Pattern) Replace(input, text string, start, count int, timeout time.Duration) (string, error) {
	t, err := p.orNone().loadTemplate(text)
	if err != nil {
		return "", err
	}
	detail := Bounds
	if t.UsesGroups() {
		detail = LastCaptures
	}
	out, replaced, err := p.replace(input, start, count, detail, timeout, false, func(dst []byte, s *Search) []byte {
		dst, _ = t.Append(dst, &template.Match{Subject: input, Spans: s.spans}) // a template of .NET cannot fail
		return dst
	})
	if !replaced || utf8.ValidString(input) {
		return out, err
	}
	// Stray bytes of two pieces must not join into a character.
	if start > 0 {
		start = len(wellFormed(input[:start]))
	}
	return p.Replace(wellFormed(input), text, start, count, timeout)
}

// ReplaceFunc is Replace with a function of the latest match in place of a template.
func (p *Pattern) ReplaceFunc(input string, evaluate func(*Search) string, start, count int, timeout time.Duration) (string, error) {
	out, _, err := p.replace(input, start, count, Deferred, timeout, p.orNone().opts.V1, func(dst []byte, s *Search) []byte {
		if s.shared == nil {
			s.shared = &Text{Input: s.input, compiled: s.compiled}
		}
		return append(dst, evaluate(s)...)
	})
	return out, err
}

// replace does the work of both, and reports whether it has replaced anything. If so, and mend is set, it
// makes the text between the matches valid UTF-8.
func (p *Pattern) replace(input string, start, count int, detail Detail, timeout time.Duration, mend bool, appendReplacement func([]byte, *Search) []byte) (string, bool, error) {
	var out []byte
	// From right to left, each piece is reversed, and at last the whole.
	ordered := func(piece int) {
		if p.RightToLeft() {
			slices.Reverse(out[piece:])
		}
	}
	keep := func(text string) {
		if mend {
			text = wellFormed(text)
		}
		out = append(out, text...)
		ordered(len(out) - len(text))
	}
	rest, err := p.cut(input, start, count, detail, timeout, func(before string, s *Search) {
		if out == nil {
			out, mend = make([]byte, 0, len(input)+len(input)/8+16), mend && !utf8.ValidString(input)
		}
		keep(before)
		piece := len(out)
		out = appendReplacement(out, s)
		ordered(piece)
	})
	if err != nil || out == nil {
		return rest, false, err
	}
	keep(rest)
	ordered(0)
	return string(out), true, nil
}

// cut calls visit with count matches, or all if that is -1, and the text that the search
// passed over before each. It returns the text that is left.
func (p *Pattern) cut(input string, start, count int, detail Detail, timeout time.Duration, visit func(string, *Search)) (string, error) {
	switch {
	case count < -1 && p.orNone().opts.V1:
		return "", errCountV1
	case count < -1:
		return "", errCount
	case count == 0:
		return input, nil
	}
	lo, hi := 0, len(input)
	err := p.Each(String(input), start, detail, timeout, func(s *Search) bool {
		if s.backwards() {
			visit(input[s.spans[1]:hi], s)
			hi = s.spans[0]
		} else {
			visit(input[lo:s.spans[0]], s)
			lo = s.spans[1]
		}
		count--
		return count != 0
	})
	if err != nil {
		return "", err
	}
	return input[lo:hi], nil
}

// Split returns the text between count matches, or all if that is -1, with the text
// of each group after the piece that its match ends.
func (p *Pattern) Split(input string, count int, timeout time.Duration) (pieces []string, err error) {
	if count == 1 {
		return []string{input}, nil
	}
	rest, err := p.cut(input, -1, count, LastCaptures, timeout, func(before string, s *Search) {
		pieces = append(pieces, before)
		for span := range slices.Chunk(s.spans[2:], 2) {
			pieces = append(pieces, input[max(span[0], 0):max(span[1], 0)])
		}
	})
	if err != nil || count == 0 {
		return nil, err
	}
	pieces = append(pieces, rest)
	if p.RightToLeft() {
		slices.Reverse(pieces)
	}
	return pieces, nil
}

type parsedTemplate struct {
	text   string
	parsed *template.Template
}

// maxCachedTemplate is the longest template that a pattern keeps.
const maxCachedTemplate = 4 << 10

func (c *compiled) loadTemplate(text string) (*template.Template, error) {
	if t := c.template.Load(); t != nil && t.text == text {
		return t.parsed, nil
	}
	if c == &none {
		return nil, errNotCompiled
	}
	plain, ok := c.delimitNumbers(wellFormed(text))
	if !ok {
		return nil, &syntax.Error{Code: syntax.ErrCaptureGroupOutOfRange, Expr: text}
	}
	// A name that only starts with a digit would be taken for a number after a gap.
	names := map[string][]int{}
	for name, slots := range c.named {
		if !isDigit(name[0]) || c.numbers[slots[0]] != slots[0] {
			names[name] = slots
		}
	}
	parsed := template.DotNet(plain, &template.Pattern{Groups: c.Groups.Len() - 1, Names: names, UTF: true}, template.Options{})
	if len(text) <= maxCachedTemplate {
		c.template.Store(&parsedTemplate{text, parsed})
	}
	return parsed, nil
}

// delimitNumbers reports whether the numbers in a template fit 32 bits. Under
// ECMAScript, $10 is the longest run of those digits that is a group, and it returns
// the template with that in braces.
func (c *compiled) delimitNumbers(text string) (string, bool) {
	var out strings.Builder
	for {
		before, rest, more := strings.Cut(text, "$")
		out.WriteString(before)
		if !more {
			return out.String(), true
		}
		out.WriteByte('$')
		text = rest
		if strings.HasPrefix(rest, "$") {
			out.WriteByte('$')
			text = rest[1:]
			continue
		}
		digits, braced := strings.CutPrefix(rest, "{")
		var number int64
		group, length := 0, 0
		for i := 0; i < len(digits) && isDigit(digits[i]); i++ {
			if number = 10*number + int64(digits[i]-'0'); number > math.MaxInt32 {
				return "", false
			}
			if c.Slot(int(number)) >= 0 {
				group, length = int(number), i+1
			}
		}
		if c.opts.Flags&ECMAScript != 0 && !braced && length > 0 {
			out.WriteString("{" + strconv.Itoa(group) + "}")
			text = rest[length:]
		}
	}
}
