package parse

// The Perl dialect's characters above 0xFF in byte mode. A pattern may name them,
// though only their other cases can match.

import (
	"slices"

	"github.com/regex/regex/internal/charset"
	"github.com/regex/regex/unicode"
)

// wideCases returns the bytes that match the characters from lo to hi, which are
// all above the highest.
func (p *parser) wideCases(lo, hi rune) Set {
	p.wantUnicodeRules()
	if !p.on(Caseless) || p.tables != nil {
		return Set{}
	}
	rule := unicode.SimpleCase
	if p.on(CaselessRestrict) {
		rule = unicode.RestrictedCase
	}
	p.spend(int(min(hi-lo, casedChars)))
	return p.within(unicode.CloseCases(charset.Between(lo, hi), rule), false)
}

// addWideChar adds a character above the highest byte. Only by its other cases
// can it match.
func (p *parser) addWideChar(c rune, start int) {
	if p.tree.Flags&UCP == 0 && p.tables == nil {
		p.upgrade = true // whatever the rules at pos
	}
	var same []rune
	if cases := charset.Ranges(p.wideCases(c, c)); len(cases) > 0 {
		same = []rune{cases[0].Lo}
	} else if p.on(Caseless) && !p.on(CaselessRestrict) {
		same = []rune(unicode.FullFold(c))
	}
	if len(same) == 0 || slices.Max(same) > p.top {
		p.endLiteral()
		p.push(p.class(Set{}, start))
		return
	}
	for _, c := range same {
		p.addChar(c, start)
	}
}
