package template

import "fmt"

const (
	maxGroup   = 65535 // the highest number that an escape may give a group
	maxNesting = 100   // of conditionals, each level of which scans its text once more
)

// PCRE2 parses the templates of pcre2_substitute.
func PCRE2(text string, pattern *Pattern, opts Options) *Template {
	p := pcre2Parser{parser: parser{Pattern: pattern, text: text}, Options: opts}
	p.sequence(0, len(text))
	return p.finish(simpleCases)
}

type pcre2Parser struct {
	parser
	Options
	depth int
}

// sequence reads the text from start to end: the whole template, or one branch
// of a conditional. A fault ends it.
func (p *pcre2Parser) sequence(start, end int) {
	text, pos := p.text, p.pos
	p.text, p.pos = text[:end], start
	special := "$"
	if p.Extended {
		special = `$\`
	}
	p.readAll(special, p.item)
	p.text, p.pos = text, pos
}

// item reads what follows the dollar sign or the backslash at start.
func (p *pcre2Parser) item(start int) *Error {
	switch {
	case p.text[start] == '\\':
		return p.escape(start)
	case p.commonVariable(start):
	case p.take("_"):
		p.addOutside(opSubject, start)
	case p.take("+{"):
		return &Error{start, "$+{name} is Perl's syntax: write ${name}"}
	case p.take("+"):
		if p.Groups == 0 && !p.UnknownUnset {
			return &Error{start, "$+ needs a pattern with groups"}
		}
		p.insert(reference{offset: start, label: "$+", groups: p.descending()})
	case p.take("<"):
		name := p.word(p.UTF)
		if name == "" || !p.take(">") {
			return &Error{start, "malformed reference: write $<name>"}
		}
		return p.insertKnown(reference{start, name, p.Names[name]})
	default:
		return p.variable(start)
	}
	return nil
}

// variable reads n, name or *MARK, with or without braces, after the dollar
// sign at start.
func (p *pcre2Parser) variable(start int) *Error {
	braced := p.take("{")
	mark := p.take("*")
	var ref reference
	if mark {
		if p.word(p.UTF) != "MARK" {
			return &Error{start, "unknown name after $*: write ${*MARK}"}
		}
	} else if ref = p.reference(start); ref.label == "" {
		return &Error{start, "$ must be followed by a group's number or name: write $$ for a dollar sign"}
	}
	if braced && p.Extended && !mark && p.take(":-", ":+") {
		return p.conditional(ref)
	}
	if braced && !p.take("}") {
		return &Error{p.pos, "missing } after ${"}
	}
	if mark {
		p.add(part{op: opMark})
		return nil
	}
	return p.insertKnown(ref)
}

// A reference names groups of the pattern.
type reference struct {
	offset int
	label  string // as written
	groups []int  // empty if the pattern has no such group
}

// reference reads a number or a name. Its label is empty if there is neither.
func (p *pcre2Parser) reference(offset int) reference {
	start := p.pos
	if n, digits := p.decimal(); digits > 0 {
		return p.byNumber(n, p.text[start:p.pos], offset)
	}
	name := p.word(p.UTF)
	return reference{offset, name, p.Names[name]}
}

func (p *pcre2Parser) byNumber(n int, label string, offset int) reference {
	if n > p.Groups {
		return reference{offset: offset, label: label}
	}
	return reference{offset: offset, label: label, groups: []int{n}}
}

func (p *pcre2Parser) checkKnown(ref reference) *Error {
	if len(ref.groups) == 0 && !p.UnknownUnset {
		return &Error{ref.offset, fmt.Sprintf("the pattern has no group %s", ref.label)}
	}
	return nil
}

func (p *pcre2Parser) insertKnown(ref reference) *Error {
	fault := p.checkKnown(ref)
	if fault == nil {
		p.insert(ref)
	}
	return fault
}

func (p *pcre2Parser) insert(ref reference) {
	insertion := part{op: opGroup, groups: ref.groups}
	if !p.UnsetEmpty {
		insertion.fault = &Error{ref.offset, "group " + ref.label + " is unset in this match: set UnsetEmpty to insert nothing for it"}
	}
	p.add(insertion)
}

// conditional reads what follows "${n:-" or "${n:+".
func (p *pcre2Parser) conditional(ref reference) *Error {
	if p.depth == maxNesting {
		return &Error{ref.offset, fmt.Sprintf("conditionals nest more than %d deep", maxNesting)}
	}
	twoWay := p.text[p.pos-1] == '+'
	var set, unset [2]int
	var fault *Error
	if twoWay {
		if set, fault = p.skipBranch(true); fault != nil {
			return fault
		}
	}
	if !twoWay || p.take(":") {
		if unset, fault = p.skipBranch(false); fault != nil {
			return fault
		}
	}
	p.pos += len("}")
	if fault = p.checkKnown(ref); fault != nil {
		return fault
	}

	p.depth++
	test := len(p.parts)
	p.add(part{op: opJumpIfUnset, groups: ref.groups})
	if twoWay {
		p.sequence(set[0], set[1])
	} else {
		p.addGroup(ref.groups...)
	}
	skip := len(p.parts)
	p.add(part{op: opJump})
	p.parts[test].target = len(p.parts)
	p.sequence(unset[0], unset[1])
	p.parts[skip].target = len(p.parts)
	p.depth--
	return nil
}

// skipBranch moves to the brace or, if colon is set, the colon that ends a
// branch, and returns the branch's extent. A malformed escape is a fault even
// in a branch that is not taken, since it leaves the end in doubt.
func (p *pcre2Parser) skipBranch(colon bool) ([2]int, *Error) {
	start, depth := p.pos, 0
	for p.more() {
		switch b := p.text[p.pos]; {
		case depth == 0 && (b == '}' || b == ':' && colon):
			return [2]int{start, p.pos}, nil
		case p.take(`\`):
			parts := p.parts
			fault := p.escape(p.pos - 1)
			p.parts = parts
			if fault != nil {
				return [2]int{}, fault
			}
		case p.take("${"):
			depth++
		case p.take("}"):
			depth--
		default:
			p.pos++
		}
	}
	return [2]int{}, &Error{p.pos, "missing } after ${"}
}

// escape reads what follows the backslash at start, and returns an error if it
// is malformed.
func (p *pcre2Parser) escape(start int) *Error {
	if !p.more() {
		return &Error{start, `the template ends in a backslash: write \\`}
	}
	char := p.char()
	switch letter := char[0]; {
	case !isAlphanumeric(letter):
		p.addText(char)
	case letter == 'u' && p.take(`\L`), letter == 'l' && p.take(`\U`):
		p.setCase(caseModes[letter], caseModes[p.text[p.pos-1]])
	case letter == 'u', letter == 'l':
		p.setCase(caseModes[letter], asIs)
	case letter == 'U', letter == 'L', letter == 'E':
		p.setCase(asIs, caseModes[letter])
	case letter == 'Q':
		quoted, closed := p.takeUntil(`\E`)
		if !closed {
			p.pos = len(p.text)
		}
		p.addText(quoted)
	case letter == 'g':
		opened := p.take("<")
		digits := parser{text: p.rest()}
		n, _ := digits.decimal()
		ref := p.reference(start)
		if !opened || ref.label == "" || n > maxGroup || !p.take(">") {
			return &Error{start, `malformed reference: write \g<number> or \g<name>`}
		}
		p.insertEscaped(ref)
	case letter <= '9':
		p.pos--
		return p.digitEscape(start)
	case letter == 'c':
		return p.control(start)
	case letter == 'o' && p.take("{"):
		return p.braced(8, start)
	case letter == 'x' && p.take("{"), letter == 'N' && p.UTF && p.take("{U+"):
		return p.braced(16, start)
	case letter == 'x':
		c, digits := p.number(16, 2)
		if digits == 0 {
			return &Error{start, `\x must be followed by hexadecimal digits`}
		}
		return p.addChar(c, start)
	case !p.controlEscape(letter, "abefnrtv"):
		return &Error{start, fmt.Sprintf(`unknown escape \%c: write \\ for a backslash`, letter)}
	}
	return nil
}

// insertEscaped adds a reference that is written as an escape. An unknown group
// does not make the escape malformed, so it is a fault only where it is reached.
func (p *pcre2Parser) insertEscaped(ref reference) {
	if fault := p.insertKnown(ref); fault != nil {
		p.addFault(fault)
	}
}

// digitEscape reads the digits after the backslash at start, which are a
// reference or an octal character by the same rules as in a pattern.
func (p *pcre2Parser) digitEscape(start int) *Error {
	first := p.pos
	c, octals := p.number(8, 3)
	afterOctal := p.pos
	if p.text[first] != '0' {
		p.pos = first
		n, _ := p.decimal()
		isGroup := n < 10 || octals == 0 || n <= p.Groups
		if p.PythonOctal {
			isGroup = octals < 3
		}
		if isGroup && n > maxGroup {
			return &Error{start, "the group number is too large"}
		}
		if isGroup {
			p.insertEscaped(p.byNumber(n, p.text[first:p.pos], start))
			return nil
		}
	}
	p.pos = afterOctal
	switch {
	case p.NeverZero && c == 0 && octals == 1:
		return &Error{start, `\0 is not allowed by the options: write \x00`}
	case p.PythonOctal && c > 0xFF:
		return &Error{start, `an octal escape is at most \377: write \o{...}`}
	}
	return p.addChar(c, start)
}
