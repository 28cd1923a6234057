package parse

// This file reads options: the caller's, the (*ITEMS) that may lead a pattern,
// and the letters of (?i) and its kin.

import (
	"cmp"
	"math"
	"slices"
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

// newTree returns a Tree that has no limits, and no nodes yet.
func newTree(newline Newline) *Tree {
	return &Tree{Newline: cmp.Or(newline, NewlineLF), StepLimit: Unbounded, MemoryLimit: Unbounded, DepthLimit: Unbounded}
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
	p.variant = variant.Of(&opts.carrier)
	if p.variant.Has(variant.Unicode) {
		p.flags |= UnicodeMode
	}
	p.tree = newTree(opts.Newline)
	p.tree.Restarts = p.has(restartsAfterVerbs)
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
	if !p.has(noPCRE2Syntax) || isListed(pcre1Options, name) {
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
	case "CR", "LF", "CRLF", "ANYCRLF", "ANY", "NUL":
		p.tree.Newline = Newline(slices.Index(newlineNames[:], name))
	case "BSR_ANYCRLF":
		p.bsr = BSRAnyCRLF
	case "BSR_UNICODE":
		p.bsr = BSRUnicode
	default:
		return false
	}
	return true
}

var newlineNames = [...]string{NewlineLF: "LF", NewlineCR: "CR", NewlineCRLF: "CRLF", NewlineAnyCRLF: "ANYCRLF", NewlineAny: "ANY", NewlineNUL: "NUL"}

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

// flagLetters gives the flags that each letter of (?imsx) stands for in a dialect.
type flagLetters [256]Flags

var pcreLetters = flagLetters{
	'i': Caseless, 'm': Multiline, 's': DotAll, 'x': Extended, 'n': NoAutoCapture, 'r': CaselessRestrict,
	'J': DupNames, 'U': Ungreedy, 'X': Extra, 'a': asciiFlags,
}

// asciiLetters may follow the a of (?a), to choose just some of its flags.
var asciiLetters = flagLetters{'D': ASCIIBackslashD, 'S': ASCIIBackslashS, 'W': ASCIIBackslashW, 'P': ASCIIPOSIX | ASCIIDigit, 'T': ASCIIDigit}

// setFlags turns flags on or, if negated, off.
func (p *parser) setFlags(flags Flags, negated bool) {
	p.flags |= flags
	if negated {
		p.flags &^= flags
	}
}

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
	switch letter := p.next(); {
	case !strings.ContainsRune(cmp.Or(p.dialect.letters, "imsxnrJUa"), letter):
		p.fail(ErrGroup, start, "unknown option or kind of group %#q after (?: for a plain group write (?:...)", p.src[start:p.pos])
	case letter == 'x' && !p.has(noPerl528Syntax) && p.eat("x"):
		return Extended | ExtendedMore
	case letter == 'a' && asciiLetters[p.peek()] != 0:
		return asciiLetters[p.next()]
	}
	return pcreLetters[p.src[start]]
}

// pcre1Options are the leading items that PCRE 8 has.
const pcre1Options = " UTF UTF8 UCP NO_AUTO_POSSESS NO_START_OPT CR LF CRLF ANY ANYCRLF BSR_ANYCRLF BSR_UNICODE LIMIT_MATCH LIMIT_RECURSION "

// wantUnicodeRules is called for syntax that implies Unicode, such as \p. In Perl's byte
// mode the bytes above ASCII have no class or case until the pattern has such syntax, and
// then they have them throughout. So it asks for the pattern to be read again with UCP,
// unless that or Tables are in force at pos.
func (p *parser) wantUnicodeRules() {
	if p.has(upgradesBytes) && !p.on(UCP) && p.tables == nil {
		p.upgrade = true
	}
}
