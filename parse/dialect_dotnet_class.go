package parse

// The DotNet dialect's escapes, classes and cases.

import (
	"strings"
	stdunicode "unicode"

	"github.com/regex/regex/internal/charset"
	"github.com/regex/regex/internal/core/variant"
	"github.com/regex/regex/unicode"
)

var netSets = setFamily{base: &ucpSets, recipes: []setRecipe{
	classWord:     {properties: "L Mn Nd Pc"},
	classBoundary: {properties: "L Mn Nd Pc Join_Control"},
	classSpace:    {properties: "White_Space"},
}}

// escape reads an escape outside a class.
func (d *netParser) escape() (*Node, rune) {
	start := d.pos
	if set, ok := d.setEscape(); ok {
		return d.class(set, start), 0
	}
	var n *Node
	switch letter := d.peekAt(1); {
	case strings.IndexByte("AZzG", letter) >= 0, strings.IndexByte("RX", letter) >= 0 && d.perlLike && !d.re2:
		n = d.netEscapeNode()
	case letter == 'b' || letter == 'B':
		n = d.escapeNode()
		if d.ecma {
			n.Set = d.narrowSet(classWord)
		}
	case letter == 'k':
		d.pos += 2
		if d.ecma && !d.hasNames() {
			break
		}
		if n = d.delimitedReference(start); n == nil {
			d.fail(ErrReference, start, namelessReference)
		}
	case isDigit(letter) && letter != '0':
		d.pos++
		n = d.numberedReference(start)
	case !d.ecma:
		d.pos++
		n = d.delimitedReference(start)
	}
	if n != nil {
		return n, 0
	}
	d.pos = start
	return d.codeUnit16(d.charEscape(false), start)
}

// netEscapeNode is escapeNode, but for regexp2's \Z, which holds only where its $ does.
func (p *parser) netEscapeNode() *Node {
	n := p.escapeNode()
	if n.Op == OpAnchor && n.Anchor == AtFinalNewline && p.variant.Has(variant.Regexp2) && p.on(DollarEndOnly) {
		n.Anchor = AtTextEnd
	}
	return n
}

// charEscape reads an escape that stands for one character, or half of one.
func (d *netParser) charEscape(inClass bool) rune {
	start := d.openEscape()
	if digitValue(d.peek()) < 8 {
		return d.octal()
	}
	letter := d.next()
	if c, ok := controlChar(letter, "abefnrtv"); ok {
		return c
	}
	var c rune
	ok := false
	switch b := d.peek(); {
	case letter == 'x' && b == '{' && d.regexp2 && !d.ecma, letter == 'u' && b == '{' && d.ecma && d.on(UnicodeMode):
		d.pos++
		return d.bracedChar(16, start)
	case letter == 'x':
		c, ok = d.hexDigits(2)
	case letter == 'u' && d.ecma && d.on(UnicodeMode):
		c, ok = d.utf16Escape()
	case letter == 'u' && (inClass || d.regexp2):
		c, ok = d.hexDigits(4)
	case letter == 'u':
		c, ok = d.pairEscape()
	case letter == 'c':
		if ok = isLetter(b) || '@' <= b && b <= '_'; ok {
			c = d.next() % 32
		}
	case d.ecma || d.re2 || !d.fromFamily(&netSets, classBoundary, false).Contains(letter):
		return letter
	case d.index == nil && d.guessed && isDigit(byte(letter)):
		return letter // it may yet turn out to be a group's number
	default:
		d.fail(ErrEscape, start, `.NET has no escape \%c: leave out the backslash, or write \\ to match one`, letter)
	}
	switch {
	case ok:
	case d.ecma:
		return letter
	default:
		d.fail(ErrEscape, start, `malformed escape: write \x41, \u20AC or \cA`)
	}
	return c
}

// octal reads up to three digits, and keeps eight bits of them.
func (d *netParser) octal() (c rune) {
	for count := 0; count < 3 && digitValue(d.peek()) < 8 && (c < 0x20 || !d.ecma); count++ {
		c = c*8 + d.next() - '0'
	}
	return c & 0xFF
}

// setEscape reads the escape at pos if it stands for a set of characters.
func (d *netParser) setEscape() (Set, bool) {
	switch name, negated, ok := d.classEscape("dsw"); {
	case ok && (d.ecma || d.re2):
		return d.within(d.re2Cases(d.narrowSet(name)), negated), true
	case ok && name == classWord && d.regexp2:
		return d.fromFamily(&netSets, classBoundary, negated), true
	case ok:
		return d.fromFamily(&netSets, name, negated), true
	case d.seesProperty():
		return d.propertyEscape(), true
	}
	return Set{}, false
}

// re2Cases returns set with all cases of its members, if RE2 would add them.
func (d *netParser) re2Cases(set Set) Set {
	if !d.re2 || d.ecma {
		return set
	}
	return d.closeCases(set)
}

// narrowSet returns \d, \s or \w in the variants where they do not follow Unicode.
func (d *netParser) narrowSet(name className) Set {
	switch {
	case d.ecma:
		return d.fromFamily(&ecmaSets, name, false)
	case d.re2 && name == classSpace:
		return d.predefined(classOldSpace, false)
	}
	return d.predefined(name, false)
}

// propertyEscape reads \p{name} or \P{name}.
func (d *netParser) propertyEscape() Set {
	start, negated := d.openProperty()
	name, ok := d.braced()
	if !ok && name == "" && d.regexp2 && isLetter(d.peek()) {
		name, ok = string(d.next()), true
	}
	const advice = `a category such as \p{Lu} or a block such as \p{IsGreek}`
	if !ok {
		d.failProperty(start, advice)
	}
	return d.cached(d.propertyKey(name, negated, Caseless), func() (set Set) {
		known := false
		block, isBlock := strings.CutPrefix(name, "Is")
		switch short, _ := alias(exactCategories, name); {
		case isBlock && isListed(netBlocks, block):
			set, _ = d.block(looseName(block))
			return d.closeCases(d.within(set, negated))
		case name == "Cs" && !d.regexp2: // .NET sees two surrogates in each character above U+FFFF
			set, known = charset.Union(properties(name), charset.Between(0x10000, charset.MaxRune)), true
		case short == name && name != "LC":
			set, known = unicode.Property(d.caselessProperty(name))
		case d.regexp2:
			if set, known = d.looseProperty(name); !known {
				set, known = goBinaryProperty(name)
			}
			set = d.closeCases(set)
		}
		if !known {
			d.failProperty(start, advice)
		}
		return d.within(set, negated)
	})
}

// goBinaryProperty returns one of the properties of Go's package unicode, which has
// some that only serve to define others.
func goBinaryProperty(name string) (Set, bool) {
	table, ok := stdunicode.Properties[name]
	if !ok {
		return Set{}, false
	}
	var chars []rune
	add := func(lo, hi, stride rune) {
		for c := lo; c <= hi; c += stride {
			chars = append(chars, c)
		}
	}
	for _, r := range table.R16 {
		add(rune(r.Lo), rune(r.Hi), rune(r.Stride))
	}
	for _, r := range table.R32 {
		add(rune(r.Lo), rune(r.Hi), rune(r.Stride))
	}
	return charset.Of(chars...), true
}

// netBlocks are the blocks of Unicode 4.0, as .NET spells them.
const netBlocks = " AlphabeticPresentationForms Arabic ArabicPresentationForms-A ArabicPresentationForms-B Armenian Arrows" +
	" BasicLatin Bengali BlockElements Bopomofo BopomofoExtended BoxDrawing BraillePatterns Buhid CJKCompatibility" +
	" CJKCompatibilityForms CJKCompatibilityIdeographs CJKRadicalsSupplement CJKSymbolsandPunctuation CJKUnifiedIdeographs" +
	" CJKUnifiedIdeographsExtensionA Cherokee CombiningDiacriticalMarks CombiningDiacriticalMarksforSymbols" +
	" CombiningHalfMarks CombiningMarksforSymbols ControlPictures CurrencySymbols Cyrillic CyrillicSupplement Devanagari" +
	" Dingbats EnclosedAlphanumerics EnclosedCJKLettersandMonths Ethiopic GeneralPunctuation GeometricShapes Georgian Greek" +
	" GreekExtended GreekandCoptic Gujarati Gurmukhi HalfwidthandFullwidthForms HangulCompatibilityJamo HangulJamo" +
	" HangulSyllables Hanunoo Hebrew HighPrivateUseSurrogates HighSurrogates Hiragana IPAExtensions" +
	" IdeographicDescriptionCharacters Kanbun KangxiRadicals Kannada Katakana KatakanaPhoneticExtensions Khmer KhmerSymbols" +
	" Lao Latin-1Supplement LatinExtended-A LatinExtended-B LatinExtendedAdditional LetterlikeSymbols Limbu LowSurrogates" +
	" Malayalam MathematicalOperators MiscellaneousMathematicalSymbols-A MiscellaneousMathematicalSymbols-B" +
	" MiscellaneousSymbols MiscellaneousSymbolsandArrows MiscellaneousTechnical Mongolian Myanmar NumberForms Ogham" +
	" OpticalCharacterRecognition Oriya PhoneticExtensions PrivateUse PrivateUseArea Runic Sinhala SmallFormVariants" +
	" SpacingModifierLetters Specials SuperscriptsandSubscripts SupplementalArrows-A SupplementalArrows-B" +
	" SupplementalMathematicalOperators Syriac Tagalog Tagbanwa TaiLe Tamil Telugu Thaana Thai Tibetan" +
	" UnifiedCanadianAboriginalSyllabics VariationSelectors YiRadicals YiSyllables YijingHexagramSymbols "

func (d *netParser) classNode() *Node {
	start := d.pos
	return d.class(d.bracketed(1), start)
}

// bracketed reads a class, which may end in another that is taken from it.
func (d *netParser) bracketed(depth int) Set {
	start, negated := d.openPlainClass(depth)
	for first := true; !d.atEnd(); first = false {
		if !d.quoting && (d.peek() == ']' && (!first || d.ecma) || d.sees("-[") && !first) {
			break
		}
		d.readMember()
	}
	if !d.regexp2 {
		d.addPairs()
	}
	if d.eat("-") {
		set := d.within(d.memberSet(), negated)
		set = d.combine('-', set, d.bracketed(depth+1))
		if !d.atEnd() && d.peek() != ']' {
			d.fail(ErrClass, d.pos, "what is subtracted comes last in a class, as in [a-z-[aeiou]]")
		}
		d.closeClass(start)
		return set
	}
	d.closeClass(start)
	return d.classSet(start, negated)
}

// readMember reads a character, a range or a named set.
func (d *netParser) readMember() {
	start := d.pos
	if d.quoteMark() {
		return
	}
	low := d.member()
	escapedHyphen := d.src[start:d.pos] == `\-` // it starts no range
	if low.isSet || escapedHyphen || d.quoting || !d.atRangeHyphen() || d.peekAt(1) == '[' {
		d.addMember(low)
		return
	}
	d.pos++
	if high := d.member(); high.isSet && d.ecma {
		d.addBeside(low, high)
	} else {
		d.addSpan(low, high, start)
	}
}

func (d *netParser) member() member {
	switch c := d.peek(); {
	case d.quoting:
	case c == '\\':
		if set, ok := d.setEscape(); ok {
			return member{set: set, isSet: true}
		}
		return member{char: d.charEscape(true)}
	case c == '[' && d.re2 && d.peekAt(1) == ':':
		if end := d.posixEnd(); end > 0 {
			negated := d.peekAt(2) == '^'
			return member{set: d.within(d.re2Cases(d.within(d.posixClass(end), negated)), negated), isSet: true}
		}
	case c == '[' && d.regexp2 && d.peekAt(1) == ':':
		// As in the .NET Framework, [:name:] is only its bracket.
		after := d.pos + 1
		d.pos += len("[:")
		d.eat("^")
		d.word()
		if !d.eat(":]") {
			d.pos = after
		}
		return member{char: '['}
	}
	return member{char: d.next()}
}

// netCases returns the cases of the invariant culture: characters are equal if
// they have the same lower case.
func (p *parser) netCases() caseTable {
	if p.variant.Has(variant.Regexp2) && !p.variant.Has(variant.V1) {
		return nil
	}
	return invariantCases.get()
}

var invariantCases = lazyFolding{build: func() *amendedFolding { return splitFolding(otherLowerCases + unpairedLigatures) }}
