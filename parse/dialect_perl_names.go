package parse

// Perl's names for characters: \N{GREEK SMALL LETTER ALPHA} and its short forms.

import (
	"strconv"
	"strings"
	"sync"

	"golang.org/x/text/unicode/runenames"

	"github.com/regex/regex/internal/charset"
)

// perlName reads the braces of \N{name}, \N{U+41} or \N{U+41.42}.
func (p *parser) perlName(start int) []rune {
	p.wantUnicodeRules()
	p.pos++
	if p.skipBlanks(); p.eat("U+") {
		var chars []rune
		valid := true
		for more := true; more && valid; more = valid && p.eat(".") {
			var value int
			value, valid = p.perlDigits(16)
			chars = append(chars, p.codePoint(value, start))
		}
		if p.skipBlanks(); !valid || !p.eat("}") {
			p.fail(ErrEscape, p.pos, `expected hexadecimal digits and then }, as in \N{U+20AC}`)
		}
		return chars
	}
	name := p.span(func(b byte) bool { return b != '}' })
	c, known := charNamed(strings.TrimRight(name, " \t"))
	if !p.eat("}") || !known {
		p.fail(ErrEscape, start, `unknown character name: write Unicode's, in capitals, as in \N{EURO SIGN}, or \N{U+20AC}`)
	}
	return []rune{p.codePoint(int(c), start)}
}

func charNamed(name string) (rune, bool) {
	if hex, ok := strings.CutPrefix(name, "CJK UNIFIED IDEOGRAPH-"); ok {
		c, err := strconv.ParseUint(hex, 16, 21)
		return rune(c), err == nil && strings.HasPrefix(runenames.Name(rune(c)), "<CJK Ideograph")
	}
	charNames.once.Do(indexCharNames)
	script, letter, short := strings.Cut(name, ":")
	if !short {
		c, ok := charNames.chars[name]
		return c, ok
	}
	size := " SMALL LETTER "
	if letter != strings.ToLower(letter) {
		size = " CAPITAL LETTER "
	}
	script, letter = strings.ToUpper(strings.TrimSpace(script)), strings.ToUpper(strings.TrimSpace(letter))
	c, ok := charNames.chars[script+size+letter]
	if !ok {
		c, ok = charNames.chars[script+" LETTER "+letter]
	}
	return c, ok
}

var charNames struct {
	once  sync.Once
	chars map[string]rune
}

func indexCharNames() {
	charNames.chars = make(map[string]rune, 1<<15)
	for lo, hi := range charset.Complement(properties("Cn", "Co", "Cs", "Unified_Ideograph"), charset.MaxRune).All() {
		for c := lo; c <= hi; c++ {
			if name := runenames.Name(c); name != "" && name[0] != '<' {
				charNames.chars[name] = c
			}
		}
	}
	for line := range strings.Lines(charAliases) {
		hex, names, _ := strings.Cut(strings.TrimSpace(line), " ")
		c, _ := strconv.ParseUint(hex, 16, 21)
		for name := range strings.SplitSeq(names, ",") {
			charNames.chars[name] = rune(c)
		}
	}
}

// charAliases names the control characters, which have no name proper, and
// abbreviates the invisible ones.
const charAliases = `0 NULL,NUL
1 START OF HEADING,SOH
2 START OF TEXT,STX
3 END OF TEXT,ETX
4 END OF TRANSMISSION,EOT
5 ENQUIRY,ENQ
6 ACKNOWLEDGE,ACK
7 ALERT,BEL
8 BACKSPACE,BS
9 CHARACTER TABULATION,HORIZONTAL TABULATION,HT,TAB
A LINE FEED,LINE FEED (LF),NEW LINE,END OF LINE,LF,NL,EOL
B LINE TABULATION,VERTICAL TABULATION,VT
C FORM FEED,FORM FEED (FF),FF
D CARRIAGE RETURN,CARRIAGE RETURN (CR),CR
E SHIFT OUT,SO
F SHIFT IN,SI
10 DATA LINK ESCAPE,DLE
11 DEVICE CONTROL ONE,DC1
12 DEVICE CONTROL TWO,DC2
13 DEVICE CONTROL THREE,DC3
14 DEVICE CONTROL FOUR,DC4
15 NEGATIVE ACKNOWLEDGE,NAK
16 SYNCHRONOUS IDLE,SYN
17 END OF TRANSMISSION BLOCK,ETB
18 CANCEL,CAN
19 END OF MEDIUM,EOM
1A SUBSTITUTE,SUB
1B ESCAPE,ESC
1C INFORMATION SEPARATOR FOUR,FILE SEPARATOR,FS
1D INFORMATION SEPARATOR THREE,GROUP SEPARATOR,GS
1E INFORMATION SEPARATOR TWO,RECORD SEPARATOR,RS
1F INFORMATION SEPARATOR ONE,UNIT SEPARATOR,US
20 SP
7F DELETE,DEL
85 NEXT LINE,NEXT LINE (NEL),NEL
A0 NBSP
AD SHY
34F CGJ
200B ZWSP
200C ZWNJ
200D ZWJ
200E LRM
200F RLM
202A LRE
202B RLE
202C PDF
202D LRO
202E RLO
202F NNBSP
2060 WJ
FE0E VS15
FE0F VS16
FEFF BYTE ORDER MARK,BOM,ZWNBSP`
