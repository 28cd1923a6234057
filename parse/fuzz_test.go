package parse

import (
	"cmp"
	"errors"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/regex/regex/internal/charset"
	"github.com/regex/regex/internal/core/variant"
)

// FuzzParse checks that any pattern, in any dialect, gets an *Error or a tree
// that keeps the promises of its types.
func FuzzParse(f *testing.F) {
	const asRegexp2 = 1 << 63 // among the flags
	dialects := []*Dialect{PCRE2, PHP, PCRE8, PCRE7, Perl, Boost, Go, POSIX, ECMAScript, DotNet, Oniguruma, Python, Java}
	for _, pattern := range []string{
		`(*CRLF)(?i)a\Qb\E+?[^\d[:alpha:]x-z]\p{Lu}\x{41}\N{U+41}.\R\X`,
		`(?<n>a|b)(?|(c)|(d))\k<n>\g{-1}(?&n)(?1(2))(*scs:(1)a)`,
		`(?(1)a|b)(?(?<=a{1,3})c)(?(DEFINE)(x))(?(R)(*ACCEPT)|(*THEN:a))(?C"x")`,
		`(?[ [a-c] & !\d ])[a&&[b]]\Uß\E(?:(s)?s)*`,
		`^\<[[.ae.]-c[=a=]]\N{space}$|a(*THEN)b|c`,
		`(?<a>x)|(?i:(?<a>\u{41}[\q{ab|}\p{L}--[a]]))*(?<!\k<a>+)[\ud800-\udbff]\udc00`,
		`(?<5>a)(?<n-5>[a-z-[b]]*?)(?(n)\12|\k'n')(?(?=a)(b))(?<-0>)\p{IsGreek}`,
		`(?i)(a\g<1>?ß)*\1{2}+(?<=\R[ab]*+c|(?>a|bc)+)(?(a)[[:word:]&&[^\x{61 62}]])(?~ab)`,
		`(?ai)(?P<n>a{,2}+\N{DIGIT ONE})(?<=(?P=n){0}b)(?(n)[]\w]|(|b)+\Z)`,
		`(?xU)(?<n>[a-z&&[^b]\Q]\E]{1, 2}+)\b{g}(?-U)\b\R*\X$(?<=(a|bc)d*+)\k<n>\9\p{IsLatin}`,
	} {
		for i := range dialects {
			f.Add(pattern, uint8(i), uint64(UnicodeSets|Caseless))
			f.Add(pattern, uint8(i), uint64(RightToLeft)|asRegexp2)
			f.Add(pattern, uint8(i), uint64(0))
			f.Add(pattern, uint8(i), uint64(Caseless|Extended|Bytes|AltExtendedClass|BadEscapeIsLiteral))
		}
	}
	f.Fuzz(func(t *testing.T, pattern string, dialect uint8, flags uint64) {
		opts := Options{Flags: Flags(flags), Dialect: dialects[int(dialect)%len(dialects)]}
		opts.Flags &= cmp.Or(opts.Dialect.accepts, namedFlags&^ownFlags)
		if flags&asRegexp2 != 0 && (opts.Dialect == DotNet || opts.Dialect == ECMAScript) {
			variant.Set(&opts, variant.Regexp2|variant.RE2)
		}
		tree, err := Parse(pattern, opts)
		if err != nil {
			if fault := new(Error); !errors.As(err, &fault) || fault.Offset < 0 || fault.Offset > len(pattern) || strings.Contains(fault.Message, "%!(") {
				t.Fatalf("malformed error %#v", err)
			}
			return
		}
		walk(tree.Root, func(n *Node) {
			if n.Pos < 0 || n.Pos > n.End || int(n.End) > len(pattern) || !wellFormed(tree, n) {
				t.Fatalf("malformed node %v at %d to %d", n, n.Pos, n.End)
			}
		})
	})
}

func wellFormed(tree *Tree, n *Node) bool {
	for _, group := range n.Refs {
		if group < 1 || int(group) > tree.Groups {
			return false
		}
	}
	bytes := tree.Flags&Bytes != 0
	switch n.Op {
	case OpLiteral:
		return n.Text != "" && (bytes || !strings.ContainsRune(n.Text, utf8.RuneError))
	case OpClass:
		top := rune(charset.MaxRune)
		if bytes {
			top = 0xFF
		}
		last := rune(-2)
		for lo, hi := range n.Set.All() {
			if lo < 0 || lo <= last+1 || hi < lo || hi > top {
				return false
			}
			last = hi
		}
	case OpAlternate:
		return len(n.Sub) >= 2
	case OpRepeat:
		return n.Max == Unbounded || n.Min <= n.Max
	case OpBack:
		return 0 <= n.Min && (n.Min <= n.Max || n.Max == Unbounded && n.Greed == Lazy)
	case OpLookbehind:
		body := n.Sub[0]
		return body.Op == OpBack || body.Op == OpBackward || body.Op == OpAlternate && body.Sub[0].Op == OpBack
	case OpCapture:
		return n.Group > 0 && int(n.Group) <= tree.Groups
	case OpBackward:
		reversible := true
		walk(n, func(n *Node) {
			reversible = reversible && !opSet(1<<n.Op).has(OpByte, OpGrapheme, OpKeep, OpCall, OpAccept)
		})
		return reversible
	case OpCall, OpBalance:
		return int(n.Group) <= tree.Groups
	case OpBackref, OpIsSet, OpScanSubstring:
		return len(n.Refs) > 0
	case OpConditional:
		return len(n.Sub) == 3
	}
	return true
}
