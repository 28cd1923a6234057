// Package parse turns a pattern into a syntax tree.
//
// The parser descends the pattern once. Options and the quirks of a [Dialect]
// are lowered into the nodes as it goes, so a [Tree] means the same whichever
// way it was written. What needs the whole pattern comes after: references are
// bound to their groups, and then lookbehinds are measured.
//
// The files named dialect_NAME*.go each belong to one dialect, and are reached
// through its row of the table in dialects.go. All others are shared. A dialect
// that is near to PCRE2 is that row's quirks and a few hooks. The others each
// have a grammar, which grammar.go drives.
//
// Parsing takes time and memory in proportion to the pattern. One that is
// longer than 2 MiB, nests groups more than 250 deep, has more than 400,000
// nodes, or whose distinct classes come to more than about three million
// ranges gets [ErrTooLarge]. The [Go] dialect has room for all that package
// regexp accepts.
package parse

import (
	"cmp"
	"fmt"
	"math"
	"strings"
	"sync"
	"unicode/utf8"

	"github.com/regex/regex/internal/core/variant"
)

// limits bound the size of a pattern.
type limits struct {
	bytes, nesting, nodes, groups int
	work                          int   // see spend
	name                          int   // the bytes of a group's name
	lookbehind                    int64 // the characters of one that steps back
}

var usualLimits = limits{bytes: 2 << 20, nesting: 250, nodes: 400_000, groups: 65535, work: 3_000_000, name: 128, lookbehind: maxFixedLookbehind}

// Parse returns the tree of pattern. Its error, if any, is an [*Error].
func Parse(pattern string, opts Options) (*Tree, error) {
	if opts.Dialect == nil {
		opts.Dialect = PCRE2
	}
	tree, err := readPattern(pattern, opts)
	if fault, ok := err.(*Error); ok {
		fault.Message += advice(fault, opts)
	}
	return tree, err
}

func readPattern(pattern string, opts Options) (tree *Tree, err error) {
	if unnamed := opts.Flags &^ namedFlags; unnamed != 0 {
		return nil, &Error{Code: ErrOptions, Pattern: pattern, Message: fmt.Sprintf("the bits %#x of Flags have no name: combine the named constants", unnamed)}
	}
	if standard := opts.Dialect.standard; standard != nil {
		if tree, err := standard(pattern, opts); tree != nil || err != nil {
			return tree, err
		}
	}
	defer func() {
		if r := recover(); r != nil {
			tree, err = nil, asError(r)
		}
	}()
	p := &parser{src: pattern, dialect: opts.Dialect, limits: cmp.Or(opts.Dialect.limits, &usualLimits)}
	if len(pattern) > p.limits.bytes {
		p.fail(ErrTooLarge, p.limits.bytes, "the pattern is longer than %d MiB: split it into several", p.limits.bytes>>20)
	}
	p.configure(opts)
	if read := p.dialect.read; read != nil {
		read(p)
	} else {
		p.tree.Root = p.root()
	}
	if p.upgrade && opts.Flags&UCP == 0 {
		opts.Flags |= UCP
		if tree, err = readPattern(pattern, opts); err == nil {
			tree.Flags = p.tree.Flags // a template's cases stay as they were
		}
		return tree, err
	}
	p.bindReferences()
	if finish := p.dialect.finish; finish != nil {
		finish(p)
	}
	p.measureLookbehinds()
	if p.on(RightToLeft) {
		p.checkReversible(p.tree.Root)
	}
	p.tree.SkipCRLF = p.crlfIsNewline() && !p.namesCROrLF
	return p.tree, nil
}

// A parser reads one pattern. Its methods report a fault by calling fail,
// which unwinds to Parse.
type parser struct {
	src        string
	pos        int
	quoting    bool // between \Q and \E
	plainBrace int  // the offset of a { that does not open a count, or 0
	backward   bool // what is at pos is matched from right to left
	recase     caseState
	flags      Flags // those in force at pos

	dialect    *Dialect
	variant    variant.Switches
	grammar    grammar // nil for the shared one
	limits     *limits
	utf        bool
	top        rune // the highest character
	bsr        BSR
	ownNewline bool    // the options chose the newline, not the dialect
	tables     *Tables // nil in UTF-8 mode

	tree *Tree
	arena
	literal literalRun
	members classMembers
	sets    map[setKey]Set
	work    int

	base        int // where the items of the current branch start on the stack
	piled       int // repeats that apply to a repeat of a repeat, with no group between
	depth       int // groups open at pos
	lookarounds int // assertions among them
	groupTable
	references  []reference
	lookbehinds []*Node
	calleeShape func(call *Node) shape // nil unless walkShapes is to follow calls
	namesCROrLF bool
	upgrade     bool // the pattern must be read again with UCP
}

// fail abandons the parse.
func (p *parser) fail(code Code, offset int, format string, args ...any) {
	panic(&Error{code, min(offset, len(p.src)), p.src, fmt.Sprintf(format, args...)})
}

// costOfUnwinding is what to spend on recovering from fail.
const costOfUnwinding = 64

// asError returns the fault that fail raised, and passes any other panic on.
func asError(recovered any) *Error {
	err, ok := recovered.(*Error)
	if !ok {
		panic(recovered)
	}
	return err
}

// spend accounts for work that the length of the pattern does not bound. A
// unit is about one range of a set, or one group in a list.
func (p *parser) spend(units int) {
	if p.work += units; p.work > p.limits.work {
		p.fail(ErrTooLarge, p.pos, "the pattern's classes and references are too large: split it into several")
	}
}

func (p *parser) on(f Flags) bool { return p.flags&f != 0 }

func (p *parser) atEnd() bool { return p.pos >= len(p.src) }

// peek returns the byte at pos, or 0 at the end.
func (p *parser) peek() byte { return p.peekAt(0) }

func (p *parser) peekAt(ahead int) byte {
	if i := p.pos + ahead; i < len(p.src) {
		return p.src[i]
	}
	return 0
}

func (p *parser) sees(s string) bool { return strings.HasPrefix(p.src[p.pos:], s) }

// eat steps over s if it is next.
func (p *parser) eat(s string) bool {
	if p.sees(s) {
		p.pos += len(s)
		return true
	}
	return false
}

// expect steps over s, or else fails at offset.
func (p *parser) expect(s string, code Code, offset int, message string) {
	if !p.eat(s) {
		p.fail(code, offset, "%s", message)
	}
}

// until steps up to the next stop, or else to the end, and returns what it passed.
func (p *parser) until(stop string) string {
	text, _, _ := strings.Cut(p.src[p.pos:], stop)
	p.pos += len(text)
	return text
}

// next steps over one character, which must be there.
func (p *parser) next() rune {
	c, size := rune(p.src[p.pos]), 1
	if c >= utf8.RuneSelf && p.utf {
		c, size = utf8.DecodeRuneInString(p.src[p.pos:])
	}
	p.pos += size
	return c
}

// span steps over the bytes that pass test, and returns them.
func (p *parser) span(test func(byte) bool) string {
	start := p.pos
	for p.pos < len(p.src) && test(p.src[p.pos]) {
		p.pos++
	}
	return p.src[start:p.pos]
}

// spanChars is span for whole characters.
func (p *parser) spanChars(test func(rune) bool) string {
	start, end := p.pos, p.pos
	for !p.atEnd() && test(p.next()) {
		end = p.pos
	}
	p.pos = end
	return p.src[start:end]
}

// since returns the text from start to pos, cut short for a message.
func (p *parser) since(start int) string { return excerpt(p.src[start:p.pos], 0) }

// written returns the text that n was written as.
func (p *parser) written(n *Node) string { return p.src[n.Pos:n.End] }

func (p *parser) skipBlanks() { p.span(isBlank) }

// skipPadding steps over the spaces and tabs that may stand inside the braces of
// an escape.
func (p *parser) skipPadding() {
	if !p.has(asciiOnly) {
		p.skipBlanks()
	}
}

// tooBig is where digits stops counting: above every limit, and within int32.
const tooBig = 1 << 30

// everyDigit is the count that makes digits read all there are.
const everyDigit = math.MaxInt

// digits reads up to most digits of the given base, and returns their value,
// at most tooBig, and how many there were.
func (p *parser) digits(base, most int) (value, count int) {
	for ; count < most && digitValue(p.peek()) < base; count++ {
		value = int(min(int64(value)*int64(base)+int64(digitValue(p.peek())), tooBig))
		p.pos++
	}
	return value, count
}

// decimal reads a number, if one is next.
func (p *parser) decimal() (int, bool) {
	value, count := p.digits(10, everyDigit)
	return value, count > 0
}

// digitValue returns the value of a hexadecimal digit, and 16 for other bytes.
func digitValue(b byte) int {
	switch {
	case isDigit(b):
		return int(b - '0')
	case 'a' <= b|0x20 && b|0x20 <= 'f':
		return int(b|0x20-'a') + 10
	}
	return 16
}

func isDigit(b byte) bool  { return '0' <= b && b <= '9' }
func isLower(b byte) bool  { return 'a' <= b && b <= 'z' }
func isLetter(b byte) bool { return isLower(b | 0x20) }
func isWord(b byte) bool   { return isLetter(b) || isDigit(b) || b == '_' }
func isBlank(b byte) bool  { return b == ' ' || b == '\t' }
func isSpace(b byte) bool  { return b == ' ' || '\t' <= b && b <= '\r' }

// A lazy value is built on first use, and then shared by all patterns. Unlike
// sync.OnceValue it runs no code at start-up, so a program that never gets it does
// not link it.
type lazy[T any] struct {
	build func() T
	once  sync.Once
	value T
}

func (l *lazy[T]) get() T {
	l.once.Do(func() { l.value = l.build() })
	return l.value
}
