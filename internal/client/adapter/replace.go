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
	s, err := p.firstToReplace(input, start, count, detail, timeout)
	switch {
	case err != nil:
		return "", err
	case s == nil:
		return input, nil
	case !utf8.ValidString(input):
		// Stray bytes of two pieces must not join into a character.
		s.Close()
		if start > 0 {
			start = len(wellFormed(input[:start]))
		}
		return p.Replace(wellFormed(input), text, start, count, timeout)
	}
	return s.replace(count, false, func(dst []byte) []byte {
		dst, _ = t.Append(dst, &template.Match{Subject: input, Spans: s.spans}) // a template of .NET cannot fail
		return dst
	})
}

// ReplaceFunc is Replace with a function of the latest match in place of a template.
func (p *Pattern) ReplaceFunc(input string, evaluate func(*Search) string, start, count int, timeout time.Duration) (string, error) {
	s, err := p.firstToReplace(input, start, count, Deferred, timeout)
	switch {
	case err != nil:
		return "", err
	case s == nil:
		return input, nil
	}
	return s.replace(count, s.opts.V1 && !utf8.ValidString(input), func(dst []byte) []byte { return append(dst, evaluate(s)...) })
}

func (p *Pattern) firstToReplace(input string, start, count int, detail Detail, timeout time.Duration) (*Search, error) {
	switch {
	case count < -1 && p.orNone().opts.V1:
		return nil, errCountV1
	case count < -1:
		return nil, errCount
	case count == 0:
		return nil, nil
	}
	return orNil(p.Open(String(input), start, detail, timeout))
}

// replace replaces the latest match and those after it, and closes s. If mend is set,
// it makes the text between them valid UTF-8.
func (s *Search) replace(count int, mend bool, appendReplacement func([]byte) []byte) (string, error) {
	input := s.input.str
	out := make([]byte, 0, len(input)+len(input)/8+16)
	// From right to left, each piece is reversed, and at last the whole.
	ordered := func(piece int) {
		if s.backwards() {
			slices.Reverse(out[piece:])
		}
	}
	done := 0
	keepUpTo := func(pos int) {
		piece, between := len(out), s.between(done, pos)
		if mend {
			between = wellFormed(between)
		}
		out = append(out, between...)
		ordered(piece)
	}
	var err error
	for found := true; found; {
		near, far := s.sides()
		keepUpTo(near)
		piece := len(out)
		out, done = appendReplacement(out), far
		ordered(piece)
		if count == 1 {
			break
		}
		count--
		found, err = s.Next()
	}
	keepUpTo(len(input))
	ordered(0)
	s.Close()
	if err != nil {
		return "", err
	}
	return string(out), nil
}

// sides returns the cursor's offsets of the ends of the latest match.
func (s *Search) sides() (near, far int) {
	a, b := s.flip(s.spans[0]), s.flip(s.spans[1])
	return min(a, b), max(a, b)
}

// between returns the subject between two offsets of the cursor.
func (s *Search) between(from, to int) string {
	a, b := s.flip(from), s.flip(to)
	return s.text[min(a, b):max(a, b)]
}

// Split returns the text between count matches, or all if that is -1, with the text
// of each group after the piece that its match ends.
func (p *Pattern) Split(input string, count int, timeout time.Duration) ([]string, error) {
	switch {
	case count < -1:
		return nil, errCount
	case count == 0:
		return nil, nil
	case count == 1:
		return []string{input}, nil
	}
	s, err := p.Open(String(input), -1, LastCaptures, timeout)
	if err != nil {
		return nil, err
	}
	defer s.Close()
	var pieces []string
	done := 0
	for ; count != 0; count-- {
		if found, err := s.Next(); err != nil {
			return nil, err
		} else if !found {
			break
		}
		near, far := s.sides()
		pieces, done = append(pieces, s.between(done, near)), far
		for span := range slices.Chunk(s.spans[2:], 2) {
			pieces = append(pieces, input[max(span[0], 0):max(span[1], 0)])
		}
	}
	pieces = append(pieces, s.between(done, len(input)))
	if s.backwards() {
		slices.Reverse(pieces)
	}
	return pieces, nil
}

// FindAll returns the offsets, in the input's units, of n matches, or of all if that
// is negative. It leaves out an empty match at the right end of the one before.
func (p *Pattern) FindAll(in Input, n int, timeout time.Duration) ([][]int, error) {
	s, err := p.Open(in, -1, Bounds, timeout)
	if err != nil {
		return nil, err
	}
	defer s.Close()
	var offsets []int
	for n < 0 || len(offsets)/2 < n {
		if found, err := s.Next(); err != nil {
			return nil, err
		} else if !found {
			break
		}
		if start, end := s.units(); start != end || offsets == nil || start != offsets[len(offsets)-1] {
			offsets = append(offsets, start, end)
		}
	}
	if offsets == nil {
		return nil, nil
	}
	return slices.AppendSeq(make([][]int, 0, len(offsets)/2), slices.Chunk(offsets, 2)), nil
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
