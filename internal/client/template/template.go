// Package template parses and expands replacement templates.
//
// Each dialect has a Syntax, and all of them produce the same Template: a flat
// list of parts that is run from first to last, with forward jumps for
// conditionals. A fault in the text becomes a part too, because PCRE2 reports
// one only when a replacement reaches it.
package template

import (
	"fmt"
	"slices"
	"strings"

	"github.com/regex/regex/internal/core/meter"
)

// A Syntax parses the templates of one dialect.
type Syntax func(text string, p *Pattern, opts Options) *Template

// A Pattern is what a Syntax needs to know of the pattern.
type Pattern struct {
	Groups int
	Names  map[string][]int

	UTF         bool // text is UTF-8, not single bytes
	UCP         bool // single bytes have the cases of Latin-1
	PythonOctal bool
	NeverZero   bool // \0 alone is an error

	// Charset, if not nil, has the character that each byte stands for.
	Charset []rune
	// Closing returns the groups in the order of their closing parentheses.
	Closing func() []int
	// NamedChars returns the text that \N{name} stands for.
	NamedChars func(name string) (string, bool)
}

// Options select a variant of the PCRE2 syntax. The other syntaxes have none.
type Options struct {
	Extended     bool // backslash escapes and conditionals
	UnsetEmpty   bool // an unset group inserts nothing, and is no error
	UnknownUnset bool // a group that the pattern lacks is unset, and is no error
}

// An Error is a fault at an offset of a template.
type Error struct {
	Offset  int
	Message string
}

// A Template is a parsed template. It is immutable.
type Template struct {
	// Refusal is a fault that the dialect reports before it searches, or nil.
	Refusal *Error

	parts []part
	cases caseMap // nil unless a part changes case or quotes
}

type part struct {
	op     op
	mode   caseMode
	target int // index of the part to jump to
	text   string
	groups []int
	fault  *Error
}

type op uint8

const (
	opText        op = iota // text
	opGroup                 // the first of groups that is set; if none is, fault (which may be nil)
	opLastEnded             // of groups, the set one that ends last; the later one in a tie
	opBefore                // the subject before the match
	opBetween               // the subject from the previous match to this one
	opAfter                 // the subject after the match
	opSubject               // the whole subject
	opMark                  // the mark
	opCaseNext              // the next character takes mode
	opCaseRest              // characters take mode from here on
	opQuote                 // punctuation gets a backslash from here on
	opEndQuote              // it no longer does
	opJump                  // go to target
	opJumpIfUnset           // go to target if none of groups is set
	opFault                 // fault
)

// Literal returns the template that inserts text as it is.
func Literal(text string) *Template {
	return &Template{parts: []part{{op: opText, text: text}}}
}

// Fault returns the first fault in the text of t, whether or not a replacement
// would reach it, or nil.
func (t *Template) Fault() *Error {
	for i := range t.parts {
		if t.parts[i].op == opFault {
			return t.parts[i].fault
		}
	}
	return nil
}

// UsesGroups reports whether t reads any group but 0.
func (t *Template) UsesGroups() bool {
	return slices.ContainsFunc(t.parts, func(p part) bool { return len(p.groups) > 0 && slices.Max(p.groups) > 0 })
}

// Outside returns the offset of the first reference to text outside the match,
// or -1.
func (t *Template) Outside() int {
	for i := range t.parts {
		if p := &t.parts[i]; opBefore <= p.op && p.op <= opSubject {
			return p.fault.Offset
		}
	}
	return -1
}

// A Match is what a template is expanded with.
type Match struct {
	Subject  string
	Spans    []int // pairs of offsets; groups beyond its end are unset
	Mark     string
	Previous int // where the previous match ended

	// Watch, which may be nil, can end the expansion early. The caller checks it.
	Watch *meter.Watch
}

// firstSet returns the text of the first of groups that is set.
func (m *Match) firstSet(groups []int) (string, bool) {
	for _, g := range groups {
		if 2*g+1 < len(m.Spans) && m.Spans[2*g] >= 0 {
			return m.Subject[m.Spans[2*g]:m.Spans[2*g+1]], true
		}
	}
	return "", false
}

func (m *Match) lastEnded(groups []int) string {
	text, end := "", 0
	for _, g := range groups {
		if m.Spans[2*g+1] >= end {
			end = m.Spans[2*g+1]
			text = m.Subject[m.Spans[2*g]:end]
		}
	}
	return text
}

// partCost is what a part counts for, in bytes, besides its text.
const partCost = 16

// Append appends the expansion of t to dst. Inserted text is never read as a
// template again.
func (t *Template) Append(dst []byte, m *Match) ([]byte, *Error) {
	var state caseState
	for i := 0; i < len(t.parts) && m.Watch.Pass(partCost+len(t.parts[i].groups)); i++ {
		var text string
		switch p := &t.parts[i]; p.op {
		case opText:
			text = p.text
		case opGroup:
			var set bool
			if text, set = m.firstSet(p.groups); !set && p.fault != nil {
				return dst, p.fault
			}
		case opLastEnded:
			text = m.lastEnded(p.groups)
		case opBefore:
			text = m.Subject[:m.Spans[0]]
		case opBetween:
			text = m.Subject[m.Previous:m.Spans[0]]
		case opAfter:
			text = m.Subject[m.Spans[1]:]
		case opSubject:
			text = m.Subject
		case opMark:
			text = m.Mark
		case opCaseNext:
			state.next = p.mode
		case opCaseRest:
			state.rest = p.mode
		case opQuote, opEndQuote:
			state.quote = p.op == opQuote
		case opJump:
			i = p.target - 1
		case opJumpIfUnset:
			if _, set := m.firstSet(p.groups); !set {
				i = p.target - 1
			}
		case opFault:
			return dst, p.fault
		}
		if state == (caseState{}) {
			dst = m.Watch.Append(dst, text)
		} else {
			dst = state.append(dst, text, t.cases, m.Watch)
		}
	}
	return dst, nil
}

// A parser holds what all syntaxes share: a place in the text, and the parts
// so far.
type parser struct {
	*Pattern
	text  string
	pos   int
	parts []part
}

func (p *parser) more() bool   { return p.pos < len(p.text) }
func (p *parser) rest() string { return p.text[p.pos:] }

// take consumes the first of some prefixes that the rest starts with, if any.
func (p *parser) take(prefixes ...string) bool {
	for _, prefix := range prefixes {
		if strings.HasPrefix(p.rest(), prefix) {
			p.pos += len(prefix)
			return true
		}
	}
	return false
}

// copyUntil adds the text up to the next of the special bytes, and reports
// whether there is one.
func (p *parser) copyUntil(special string) bool {
	n := strings.IndexAny(p.rest(), special)
	if n < 0 {
		n = len(p.rest())
	}
	p.addText(p.rest()[:n])
	p.pos += n
	return p.more()
}

// readAll copies the text, but has item read what follows each of the special bytes. It returns
// the fault that has ended it, if any.
func (p *parser) readAll(special string, item func(start int) *Error) *Error {
	for p.copyUntil(special) {
		p.pos++
		if fault := item(p.pos - 1); fault != nil {
			p.addFault(fault)
			return fault
		}
	}
	return nil
}

// takeUntil consumes the text up to end, and that too. If there is none, it consumes nothing.
func (p *parser) takeUntil(end string) (text string, found bool) {
	text, _, found = strings.Cut(p.rest(), end)
	if found {
		p.pos += len(text) + len(end)
	}
	return text, found
}

// tooBig is above every group number and code point, and fits 32 bits even
// after one more digit.
const tooBig = 1 << 26

// number consumes at most limit digits and returns their value, capped at
// tooBig, and their count.
func (p *parser) number(base, limit int) (value, digits int) {
	for ; digits < limit && p.more(); digits++ {
		d := digitValue(p.text[p.pos])
		if d >= base {
			break
		}
		value = min(value*base+d, tooBig)
		p.pos++
	}
	return value, digits
}

func (p *parser) decimal() (value, digits int) { return p.number(10, len(p.text)) }

func digitValue(b byte) int {
	switch {
	case '0' <= b && b <= '9':
		return int(b - '0')
	case 'a' <= b|0x20 && b|0x20 <= 'z':
		return int(b|0x20-'a') + 10
	}
	return 36
}

func isAlphanumeric(b byte) bool { return digitValue(b) < 36 }

func (p *parser) add(pt part) { p.parts = append(p.parts, pt) }

func (p *parser) addText(text string) {
	if text != "" {
		p.add(part{op: opText, text: text})
	}
}

// addGroup adds a reference that inserts nothing if its groups are unset.
func (p *parser) addGroup(groups ...int) { p.add(part{op: opGroup, groups: groups}) }

// addExisting is addGroup for a reference, written at offset, to a group that must exist.
func (p *parser) addExisting(group, offset int) *Error {
	if group > p.Groups {
		return &Error{offset, fmt.Sprintf("there is no group %d: the pattern has %d", group, p.Groups)}
	}
	p.addGroup(group)
	return nil
}

// addOutside adds a reference, written at offset, to text outside the match.
func (p *parser) addOutside(o op, offset int) { p.add(part{op: o, fault: &Error{Offset: offset}}) }

func (p *parser) addFault(fault *Error) { p.add(part{op: opFault, fault: fault}) }

// descending returns the numbers of the groups from the highest to 1.
func (p *parser) descending() []int {
	groups := make([]int, p.Groups)
	for i := range groups {
		groups[i] = p.Groups - i
	}
	return groups
}

// finish returns the template. It calls cases only if a part needs it.
func (p *parser) finish(cases func(*Pattern) caseMap) *Template {
	t := &Template{parts: p.parts}
	if slices.ContainsFunc(t.parts, func(p part) bool { return opCaseNext <= p.op && p.op <= opQuote }) {
		t.cases = cases(p.Pattern)
	}
	return t
}
