package parse

// This file is the quirk upgradesBytes. In byte mode such a dialect leaves the
// bytes above ASCII without class or case, until something in the pattern asks
// for Unicode. All of the pattern then takes them for Latin-1, and it may name
// characters that no byte can match.

import (
	"slices"

	"github.com/regex/regex/internal/charset"
	"github.com/regex/regex/unicode"
)

// wantUnicodeRules has the pattern read again with UCP, unless it has chosen
// other rules at pos.
func (p *parser) wantUnicodeRules() {
	if p.has(upgradesBytes) && !p.on(UCP) && p.tables == nil {
		p.upgrade = true
	}
}

// wideCases returns the bytes that match the characters from lo to hi, which are
// all above the highest.
func (p *parser) wideCases(lo, hi rune) Set {
	if p.wantUnicodeRules(); !p.on(Caseless) || p.tables != nil {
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
