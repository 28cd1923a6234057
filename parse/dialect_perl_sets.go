package parse

// Perl's names for properties, and its nested extended classes.

import (
	"strings"

	"github.com/regex/regex/internal/charset"
	"github.com/regex/regex/unicode"
)

const categoryNames = `other=c control=cc cntrl=cc format=cf unassigned=cn privateuse=co surrogate=cs
	letter=l casedletter=lc lowercaseletter=ll modifierletter=lm otherletter=lo titlecaseletter=lt uppercaseletter=lu
	mark=m combiningmark=m spacingmark=mc enclosingmark=me nonspacingmark=mn
	number=n decimalnumber=nd digit=nd letternumber=nl othernumber=no
	punctuation=p punct=p connectorpunctuation=pc dashpunctuation=pd closepunctuation=pe finalpunctuation=pf
	initialpunctuation=pi otherpunctuation=po openpunctuation=ps
	symbol=s currencysymbol=sc modifiersymbol=sk mathsymbol=sm othersymbol=so
	separator=z lineseparator=zl paragraphseparator=zp spaceseparator=zs`

const bidiNames = `arabicletter=al arabicnumber=an paragraphseparator=b boundaryneutral=bn commonseparator=cs
	europeannumber=en europeanseparator=es europeanterminator=et firststrongisolate=fsi lefttoright=l
	lefttorightembedding=lre lefttorightisolate=lri lefttorightoverride=lro nonspacingmark=nsm otherneutral=on
	popdirectionalformat=pdf popdirectionalisolate=pdi righttoleft=r righttoleftembedding=rle
	righttoleftisolate=rli righttoleftoverride=rlo segmentseparator=s whitespace=ws`

const perlOwnNames = `all=any unicode=any title=titlecase lowercase=lower uppercase=upper horizspace=blank
	spaceperl=space xperlspace=space perlspace=posixspace perlword=posixword`

func (p *parser) perlProperty(written string) (Set, bool) {
	p.spend(costOfProperty)
	p.wantUnicodeRules()
	name := looseName(written)
	if name == "l" && strings.HasSuffix(strings.TrimSpace(written), "_") {
		name = "lc"
	}
	set, ok := p.perlNamedSet(name)
	if bare, prefixed := strings.CutPrefix(name, "is"); !ok && prefixed {
		name = bare
		set, ok = p.perlNamedSet(name)
	}
	if !ok {
		if set, ok = p.block(name); !ok && strings.HasPrefix(name, "in") {
			return p.block(name[len("in"):])
		}
	}
	return set, ok
}

func (p *parser) perlNamedSet(name string) (Set, bool) {
	if i := strings.IndexAny(name, ":="); i >= 0 {
		return p.perlValueSet(name[:i], name[i+1:])
	}
	name = unalias(perlOwnNames, name)
	if _, isCategory := alias(categoryNames, name); isCategory {
		return p.category(name)
	}
	bare, ascii := strings.CutPrefix(name, "posix")
	class, isClass := posixName(strings.TrimPrefix(bare, "xposix"))
	cased := p.on(Caseless) && (isClass && (class == classUpper || class == classLower) || name == "titlecase" || name == "lt")
	switch {
	case cased && ascii:
		return plainSet(classAlpha), true
	case cased:
		return p.fromFamily(&uts18Sets, classCased, false), true
	case isClass && ascii:
		return plainSet(class), true
	case isClass:
		return p.fromFamily(&uts18Sets, class, false), true
	case name == "titlecase":
		return properties("Lt"), true
	case name == "vertspace":
		return plainSet(classVertical), true
	case name == "assigned":
		return charset.Complement(properties("Cn"), charset.MaxRune), true
	case isListed(" xan xps xsp xuc xwd ", name):
		return Set{}, false
	}
	return p.category(name)
}

// category returns a property whose name may be a general category's long one.
func (p *parser) category(name string) (Set, bool) {
	return unicode.Property(p.caselessProperty(unalias(categoryNames, name)))
}

// perlValueSet returns \p{key=value}.
func (p *parser) perlValueSet(key, value string) (Set, bool) {
	switch key {
	case "gc", "category", "generalcategory":
		return p.category(value)
	case "blk", "block", "in":
		return p.block(value)
	case "bc", "bidiclass":
		value = unalias(bidiNames, value)
	default:
		switch value {
		case "y", "yes", "t", "true":
			return p.perlNamedSet(key)
		case "n", "no", "f", "false":
			set, ok := p.perlNamedSet(key)
			return charset.Complement(set, charset.MaxRune), ok
		}
	}
	return unicode.Property(key + "=" + value)
}

// interpolatedSet reads (?^u:(?[...])), which is what Perl makes of one extended
// class that a variable has put into another.
func (p *parser) interpolatedSet(depth int) Set {
	p.checkClassNesting(depth)
	start, outer := p.pos, p.flags
	p.pos += len("(?")
	if c := p.peek(); c != '^' && !isLower(c) {
		p.failInExtendedClass("(?^: around a nested extended class")
	}
	p.optionLetters(start)
	if !p.eat(":") {
		p.failInExtendedClass("a colon")
	}
	var set Set
	p.skipIgnored()
	switch {
	case p.eat("(?["):
		set = p.extendedSet(depth)
	case p.sees("(?"):
		set = p.interpolatedSet(depth + 1)
	default:
		p.failInExtendedClass("a nested extended class")
	}
	p.skipIgnored()
	if !p.eat(")") {
		p.failUnclosed(start)
	}
	p.flags = outer
	return set
}
