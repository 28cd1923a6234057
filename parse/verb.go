package parse

// This file reads what starts with (*, and callouts.

import "strings"

const (
	maxVerbName = 255
	maxCallout  = 255
)

// starItem reads what follows (*.
func (p *parser) starItem(start int) {
	word := p.span(isWord)
	if word == "" || !isLower(word[0]) {
		p.verb(word, start)
		return
	}
	if !p.eat(":") {
		word = ""
	}
	p.reject(noPerl528Syntax, start)
	if op, mode, ok := lookaroundName(word); ok {
		p.repeatableAssertion(p.lookaround(op, mode, start), start)
		return
	}
	switch word {
	case "atomic":
		p.repeatable(p.atomic(start), start)
	case "sr", "script_run":
		p.wantUnicodeRules()
		p.repeatable(p.parent(OpScriptRun, start, p.body(start)), start)
	case "asr", "atomic_script_run":
		p.wantUnicodeRules()
		p.repeatable(p.parent(OpScriptRun, start, p.atomic(start)), start)
	case "scs", "scan_substring":
		p.reject(noPCRE2Syntax, start)
		p.repeatableAssertion(p.scanSubstring(start), start)
	default:
		p.fail(ErrVerb, start, "unknown kind of group: write a name and a colon, as in (*atomic:...) or (*pla:...)")
	}
}

func lookaroundName(word string) (op Op, mode Mode, ok bool) {
	switch word {
	case "pla", "positive_lookahead":
		return OpLookahead, 0, true
	case "nla", "negative_lookahead":
		return OpLookahead, Negative, true
	case "napla", "non_atomic_positive_lookahead":
		return OpLookahead, NonAtomic, true
	case "plb", "positive_lookbehind":
		return OpLookbehind, 0, true
	case "nlb", "negative_lookbehind":
		return OpLookbehind, Negative, true
	case "naplb", "non_atomic_positive_lookbehind":
		return OpLookbehind, NonAtomic, true
	}
	return 0, 0, false
}

// scanSubstring reads the rest of (*scs:(1)...).
func (p *parser) scanSubstring(start int) *Node {
	p.expect("(", ErrReference, p.pos, "expected the groups to scan, as in (*scs:(1)...)")
	n := p.parent(OpScanSubstring, start, nil)
	p.groupList(n)
	p.lookarounds++
	defer func() { p.lookarounds-- }()
	return p.fill(n)
}

func verbOp(word string) (Op, bool) {
	switch word {
	case "ACCEPT":
		return OpAccept, true
	case "F", "FAIL":
		return OpFail, true
	case "", "MARK":
		return OpMark, true
	case "COMMIT":
		return OpCommit, true
	case "PRUNE":
		return OpPrune, true
	case "SKIP":
		return OpSkip, true
	case "THEN":
		return OpThen, true
	}
	return 0, false
}

// verb reads the rest of a backtracking verb.
func (p *parser) verb(word string, start int) {
	op, known := verbOp(word)
	name := ""
	if known && p.eat(":") {
		p.reject(noVerbNames, start)
		if op == OpAccept || op == OpFail || op == OpCommit {
			p.reject(pcre1Verbs, start)
		}
		name = p.verbName()
	}
	switch {
	case !known || !p.eat(")"):
		p.fail(ErrVerb, start, "unknown or unclosed verb: write one such as (*SKIP) or (*MARK:name); options such as (*UCP) go at the very start")
	case op == OpMark && p.pos-start <= len("(*:)")+len(word):
		p.fail(ErrVerb, start, "a mark needs a name: write (*MARK:name)")
	case len(name) > maxVerbName:
		p.fail(ErrVerb, start, "this verb's name is longer than %d bytes: shorten it", maxVerbName)
	}
	n, base := p.node(op, start), len(p.stack)
	if op != OpAccept && op != OpFail {
		n.Text = name
	} else if name != "" {
		mark := p.node(OpMark, start)
		mark.Text = name
		p.push(mark)
	}
	if op == OpAccept && p.has(acceptLeavesOpen) {
		n.Mode = LeaveOpen
	}
	p.push(n)
	if (op != OpAccept || p.has(pcre1Verbs)) && !p.has(repeatsVerbs) {
		return
	}
	if q, ok := p.quantifier(); ok {
		p.push(p.repeat(p.collapse(OpConcat, start, base), q, start))
	}
}

// verbName reads up to the parenthesis that closes a verb.
func (p *parser) verbName() string {
	if !p.on(AltVerbNames) {
		return p.until(")")
	}
	var name []byte
	for !p.atEnd() && (p.quoting || p.peek() != ')') {
		switch {
		case p.peek() == '\\' && p.quoteMark():
		case !p.quoting && p.on(Extended) && p.skipLayout():
		case !p.quoting && p.peek() == '\\':
			c, ok := p.charEscape(false)
			if !ok {
				p.fail(ErrVerb, p.pos, `an escape in a verb's name must stand for one character, as \x41 does`)
			}
			name = p.appendChar(name, c)
		default:
			name = p.appendChar(name, p.next())
		}
	}
	return string(name)
}

// callout reads the rest of (?C), (?C1) or (?C"text").
func (p *parser) callout(start int) *Node {
	p.reject(noPCRESyntax, start)
	if p.on(NeverCallout) {
		p.fail(ErrOptions, start, "NeverCallout forbids callouts")
	}
	n := p.node(OpCallout, start)
	if number, ok := p.decimal(); ok {
		n.Min = int32(number)
		if number > maxCallout {
			p.fail(ErrCallout, start, `a callout's number is at most %d: use a string, as in (?C"text")`, maxCallout)
		}
	} else if strings.IndexByte("`'\"^%#${", p.peek()) >= 0 {
		n.Mode, n.Text = Quoted, p.calloutText()
		p.reject(noPCRE2Syntax, start)
	}
	p.expect(")", ErrCallout, p.pos, `malformed callout: write (?C1) or (?C"text")`)
	n.End = int32(p.pos)
	return n
}

// calloutText reads a delimited string, in which a doubled delimiter is one.
func (p *parser) calloutText() string {
	open, delimiter := p.pos, p.src[p.pos:p.pos+1]
	if delimiter == "{" {
		delimiter = "}"
	}
	p.pos++
	for more := true; more; more = p.eat(delimiter) {
		length := strings.Index(p.src[p.pos:], delimiter)
		if length < 0 {
			p.fail(ErrCallout, open, "this callout's string is not closed: add %s", delimiter)
		}
		p.pos += length + 1
	}
	return strings.ReplaceAll(p.src[open+1:p.pos-1], delimiter+delimiter, delimiter)
}

// autoCallout pushes the callout that AutoCallout asks for, unless the branch
// that starts at base has one of its own on either side.
func (p *parser) autoCallout(base int) {
	if !p.on(AutoCallout) {
		return
	}
	p.endLiteral()
	follows := len(p.stack) > base && p.stack[len(p.stack)-1].Op == OpCallout
	if !follows && (p.quoting || !p.sees("(?C")) {
		n := p.node(OpCallout, p.pos)
		n.Min = maxCallout
		p.push(n)
	}
}
