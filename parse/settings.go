package parse

// This file reads options: the caller's, the (*ITEMS) that may lead a pattern,
// and the letters of (?i) and its kin.

import (
	"cmp"
	"math"
	"strings"
	"unicode/utf8"

	"github.com/regex/regex/internal/charset"
	"github.com/regex/regex/internal/core/variant"
)

// startingFlags adds the dialect's own flags to those given.
func (d *Dialect) startingFlags(given Flags) Flags {
	own := d.flags
	if given&Bytes == 0 {
		own |= d.utfFlags
	}
	if given&NoMultiline != 0 {
		own &^= Multiline
	}
	if given&NoDotAll != 0 {
		own &^= DotAll
	}
	return given | own
}

// configure settles the options that hold for the whole pattern.
func (p *parser) configure(opts Options) {
	if opts.Newline > NewlineNUL || opts.BSR > BSRAnyCRLF {
		p.fail(ErrOptions, 0, "unknown Newline or BSR convention: use one of the named constants")
	}
	if opts.Tables != nil && opts.Tables.sets == nil {
		p.fail(ErrOptions, 0, "the Tables are empty: make them with NewTables")
	}
	if accepts := p.dialect.accepts; opts.Flags&^cmp.Or(accepts, ^ownFlags) != 0 {
		p.failFlags()
	} else if accepts != 0 && (opts.Newline > NewlineLF || opts.Newline != 0 && p.has(scriptLines) || opts.BSR != BSRUnicode) {
		p.fail(ErrOptions, 0, "the %s dialect has its own rule for lines: leave out Newline and BSR", p.dialect.name)
	}
	p.backward = opts.Flags&RightToLeft != 0
	p.flags, p.bsr, p.ownNewline = p.dialect.startingFlags(opts.Flags), opts.BSR, opts.Newline != 0
	if p.variant = variant.Of(&opts.carrier); p.variant.Has(variant.Unicode) {
		p.flags |= UnicodeMode
	}
	p.tree = &Tree{Newline: opts.Newline, StepLimit: Unbounded, MemoryLimit: Unbounded, DepthLimit: Unbounded, Restarts: p.has(restartsAfterVerbs)}
	if opts.Newline == 0 {
		p.tree.Newline = NewlineLF
	}
	if p.on(ExtendedMore) {
		p.flags |= Extended
	}
	for !p.on(Literal) && !p.has(noPCRESyntax) && p.leadingItem() {
	}
	p.tree.Flags = p.flags
	p.utf = !p.on(Bytes)
	p.checkOptions()
	if p.utf {
		p.top = charset.MaxRune
		p.checkUTF8()
	} else {
		p.top, p.tables = 0xFF, opts.Tables
	}
	p.stack = make([]*Node, 0, min(len(p.src)/2+2, 32))
}

func (p *parser) failFlags() {
	p.fail(ErrOptions, 0, "the flags include one that the %s dialect lacks: leave it out, or use the dialect that it belongs to", p.dialect.name)
}

func (p *parser) checkOptions() {
	switch {
	case p.utf && p.on(NeverUTF):
		p.fail(ErrOptions, 0, "NeverUTF forbids UTF-8 mode: set Bytes, and leave out (*UTF)")
	case p.on(UCP) && p.on(NeverUCP):
		p.fail(ErrOptions, 0, "NeverUCP forbids UCP and (*UCP)")
	case p.on(TurkishCasing) && !p.utf:
		p.fail(ErrOptions, 0, "TurkishCasing needs UTF-8 mode: leave out Bytes")
	case p.on(TurkishCasing) && p.on(CaselessRestrict):
		p.fail(ErrOptions, 0, "TurkishCasing and CaselessRestrict contradict each other: choose one")
	}
}

func (p *parser) checkUTF8() {
	if utf8.ValidString(p.src) {
		return
	}
	for i, c := range p.src {
		if c == utf8.RuneError && !strings.HasPrefix(p.src[i:], "\uFFFD") {
			p.fail(ErrInvalidUTF8, i, "the pattern is not valid UTF-8: to match raw bytes, set Bytes")
		}
	}
}

// leadingItem reads one (*ITEM) of those that set options, if it is next.
func (p *parser) leadingItem() bool {
	start := p.pos
	if !p.eat("(*") {
		return false
	}
	name := p.span(isWord)
	if !p.has(noPCRE2Syntax) || isPCRE1Option(name) {
		if end := p.peek(); end == '=' && p.eat("=") && p.setLimit(name) || end == ')' && p.eat(")") && p.setOption(name) {
			return true
		}
	}
	p.pos = start
	return false
}

func (p *parser) setOption(name string) bool {
	switch name {
	case "UTF", "UTF8":
		p.flags &^= Bytes
	case "UCP":
		p.flags |= UCP
	case "NOTEMPTY":
		p.tree.NotEmpty = true
	case "NOTEMPTY_ATSTART":
		p.tree.NotEmptyAtStart = true
	case "NO_AUTO_POSSESS":
		p.flags |= NoAutoPossess
	case "NO_DOTSTAR_ANCHOR":
		p.flags |= NoDotStarAnchor
	case "NO_START_OPT":
		p.flags |= NoStartOptimize
	case "NO_JIT":
		p.flags |= NoJIT
	case "CASELESS_RESTRICT":
		p.flags |= CaselessRestrict
	case "TURKISH_CASING":
		p.flags |= TurkishCasing
	case "CR":
		p.tree.Newline = NewlineCR
	case "LF":
		p.tree.Newline = NewlineLF
	case "CRLF":
		p.tree.Newline = NewlineCRLF
	case "ANYCRLF":
		p.tree.Newline = NewlineAnyCRLF
	case "ANY":
		p.tree.Newline = NewlineAny
	case "NUL":
		p.tree.Newline = NewlineNUL
	case "BSR_ANYCRLF":
		p.bsr = BSRAnyCRLF
	case "BSR_UNICODE":
		p.bsr = BSRUnicode
	default:
		return false
	}
	return true
}

func (p *parser) setLimit(name string) bool {
	limit, unit := &p.tree.StepLimit, int64(1)
	switch name {
	case "LIMIT_MATCH":
	case "LIMIT_DEPTH", "LIMIT_RECURSION":
		limit = &p.tree.DepthLimit
	case "LIMIT_HEAP":
		limit, unit = &p.tree.MemoryLimit, 1024
	default:
		return false
	}
	start, value := p.pos, int64(0)
	for ; isDigit(p.peek()) && value < math.MaxUint32/10; p.pos++ {
		value = value*10 + int64(p.peek()-'0')
	}
	if p.pos == start || !p.eat(")") {
		p.fail(ErrVerb, p.pos, "malformed limit: write (*%s=1000), with a number that fits in 32 bits", name)
	}
	if *limit == Unbounded || value*unit < *limit {
		*limit = value * unit
	}
	return true
}

const asciiFlags = ASCIIBackslashD | ASCIIBackslashS | ASCIIBackslashW | ASCIIPOSIX | ASCIIDigit

// optionLetters applies the letters of (?i-s) or (?i-s:, and stops at the
// parenthesis or colon.
func (p *parser) optionLetters(start int) {
	var set, unset Flags
	target, mayNegate := &set, true
	if p.eat("^") {
		p.reject(noPerl528Syntax, start)
		if p.dialect.options != nil {
			p.flags = p.flags&^(asciiFlags|UCP) | p.tree.Flags&UCP
		}
		p.flags &^= Caseless | Multiline | NoAutoCapture | DotAll | Extended | ExtendedMore | CaselessRestrict
		mayNegate = false
	}
	for p.peek() != ')' && p.peek() != ':' {
		switch {
		case p.atEnd():
			p.failUnclosed(start)
		case p.peek() != '-' && p.dialect.options != nil:
			*target |= p.dialect.options(p, target == &unset)
		case p.peek() != '-':
			*target |= p.optionLetter()
		case mayNegate:
			p.pos++
			target, mayNegate = &unset, false
		default:
			p.fail(ErrGroup, p.pos, "misplaced hyphen: write the options to set, one hyphen and those to unset, as in (?im-sx)")
		}
	}
	if set&(Extended|ExtendedMore) == Extended || unset&Extended != 0 {
		unset |= ExtendedMore
	}
	p.flags = (p.flags | set) &^ unset
}

func (p *parser) optionLetter() Flags {
	start := p.pos
	letter := p.next()
	if allowed := p.dialect.letters; allowed != "" && !strings.ContainsRune(allowed, letter) || allowed == "" && letter == 'X' {
		letter = 0
	}
	switch letter {
	case 'X':
		return Extra
	case 'i':
		return Caseless
	case 'm':
		return Multiline
	case 's':
		return DotAll
	case 'x':
		if !p.has(noPerl528Syntax) && p.eat("x") {
			return Extended | ExtendedMore
		}
		return Extended
	case 'n':
		return NoAutoCapture
	case 'r':
		return CaselessRestrict
	case 'J':
		return DupNames
	case 'U':
		return Ungreedy
	case 'a':
		return p.asciiOption()
	}
	p.fail(ErrGroup, start, "unknown option or kind of group %#q after (?: for a plain group write (?:...)", p.src[start:p.pos])
	return 0
}

// asciiOption reads the letter that may follow the a of (?a).
func (p *parser) asciiOption() Flags {
	switch {
	case p.eat("D"):
		return ASCIIBackslashD
	case p.eat("S"):
		return ASCIIBackslashS
	case p.eat("W"):
		return ASCIIBackslashW
	case p.eat("P"):
		return ASCIIPOSIX | ASCIIDigit
	case p.eat("T"):
		return ASCIIDigit
	}
	return asciiFlags
}

// isPCRE1Option reports whether PCRE 8 has the leading item (*name).
func isPCRE1Option(name string) bool {
	const names = " UTF UTF8 UCP NO_AUTO_POSSESS NO_START_OPT CR LF CRLF ANY ANYCRLF BSR_ANYCRLF BSR_UNICODE LIMIT_MATCH LIMIT_RECURSION "
	return strings.Contains(names, " "+name+" ")
}

// wantUnicodeRules serves a dialect that leaves the bytes above ASCII without
// class or case until something in the pattern asks for Unicode. It has all of
// the pattern read again with UCP, unless that has chosen other rules at pos.
func (p *parser) wantUnicodeRules() {
	if p.has(upgradesBytes) && !p.on(UCP) && p.tables == nil {
		p.upgrade = true
	}
}
