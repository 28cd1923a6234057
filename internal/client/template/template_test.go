package template

import (
	"fmt"
	"strings"
	"testing"
)

// expand expands text for the match of ((?<n>aB)(x)?)(çD) in "<aBçD>". A fault
// is given as "fault at" its offset.
func expand(syntax Syntax, text string, opts Options) string {
	pattern := &Pattern{
		Groups:     4,
		Names:      map[string][]int{"n": {2}},
		UTF:        true,
		Closing:    func() []int { return []int{2, 3, 1, 4} },
		NamedChars: func(name string) (string, bool) { return "&", name == "AMPERSAND" },
	}
	match := &Match{Subject: "<aBçD>", Spans: []int{1, 6, 1, 3, 1, 3, -1, -1, 3, 6}, Mark: "mark"}
	out, fault := syntax(text, pattern, opts).Append(nil, match)
	if fault != nil {
		return fmt.Sprint("fault at ", fault.Offset)
	}
	return string(out)
}

func check(t *testing.T, syntax Syntax, opts Options, want map[string]string) {
	t.Helper()
	for text, want := range want {
		if got := expand(syntax, text, opts); got != want {
			t.Errorf("%#.60q: got %q; want %q", text, got, want)
		}
	}
}

func TestPCRE2(t *testing.T) {
	check(t, PCRE2, Options{}, map[string]string{
		``:                    ``,
		`$1x ${1}1 $01`:       `aBx aB1 aB`,
		`$n ${n}x $<n>`:       `aB aBx aB`,
		"$0|$&|$`|$'|$_|$+":   `aBçD|aBçD|<|>|<aBçD>|çD`,
		`$*MARK ${*MARK}s $$`: `mark marks $`,
		`\n\U$1`:              `\n\UaB`,
		`a$`:                  `fault at 1`,
		`a$3`:                 `fault at 1`,
		`a$5`:                 `fault at 1`,
		`a$99999999999999999`: `fault at 1`,
		`a$nx`:                `fault at 1`,
		`a$<1>`:               `fault at 1`,
		`a$*MARKS`:            `fault at 1`,
		`a$+{n}`:              `fault at 1`,
		`${1`:                 `fault at 3`,
		`${3:-x}`:             `fault at 3`,
	})
}

func TestPCRE2Extended(t *testing.T) {
	nested := func(depth int) string { return strings.Repeat("${1:+", depth) + "x" + strings.Repeat("}", depth) }
	check(t, PCRE2, Options{Extended: true}, map[string]string{
		`${1:-no}${3:-a:b}`:             `aBa:b`,
		`${1:+yes:no}${3:+yes:no}`:      `yesno`,
		`${3:+yes}`:                     ``,
		`${1:+${3:+a:b}:c}`:             `b`,
		`${1:+\::x}${3:-\}}${3:-\Q}\E}`: `:}}`,
		`${1:+\U:\L}a`:                  `A`,
		`${1:+a:$9}`:                    `a`,
		`${1:+a:\k}`:                    `fault at 7`,
		`${1:+a`:                        `fault at 6`,
		`${9:+a}`:                       `fault at 0`,
		`\U$0\E$1\L$0`:                  `ABÇDaBabçd`,
		`\u$4\l$4 \u\L$1 \l\U$1$1`:      `ÇDçD Ab aBAB`,
		`\Ua\lBc`:                       `Abc`,
		`\u${3:-}a`:                     `A`,
		`\Uιßſⅰƛ\L` + "\u212aİ\u0345":   "Ιẞſⅰ\ua7dc\u212aİ\u0345",
		`\1\g<4>\g<n>`:                  `aBçDaB`,
		`\a\b\e\f\n\r\t\v\\\$\é`:        "\a\b\x1b\f\n\r\t\v\\$é",
		`\x41\x{e9}\o{101}\N{U+41}\ca`:  "AéAA\x01",
		`\0\12\101\18`:                  "\x00\nA\x018",
		`\Q$1\n\E$1\Q$`:                 `$1\naB$`,
		`a\`:                            `fault at 1`,
		`a\d`:                           `fault at 1`,
		`a\x`:                           `fault at 1`,
		`a\x{d800}`:                     `fault at 1`,
		`a\x{fffffffff}`:                `fault at 1`,
		`a\g{1}`:                        `fault at 1`,
		`a\81`:                          `fault at 1`,
		nested(maxNesting):              `x`,
		nested(maxNesting + 1):          fmt.Sprint("fault at ", 5*maxNesting),
	})
}

func TestPerl(t *testing.T) {
	check(t, Perl, Options{}, map[string]string{
		`$1 ${1}1 \1 $3$9`:                   `aB aB1 aB `,
		"$&|$`|$'|$+|$^N":                    `aBçD|<|>|çD|çD`,
		`${^PREMATCH}${^MATCH}${^POSTMATCH}`: `<aBçD>`,
		`$+{n}$+{'n'}$+{none}`:               `aBaB`,
		`\U$1\lX\E\L\u$4`:                    `ABXÇd`,
		`\Ua\LB\EC`:                          `AbC`,
		`\Uß\E \uß \uǆ \Fẞ\E \Lİ\E \uᾲ`:      "SS Ss ǅ ss i\u0307 \u1fba\u0345",
		`\Qa.\U$'b\E-\E-`:                    `a\.\>B\--`,
		`\t\x41\x{e9}\101\o{101}\cA\q\$\@ @`: "\tAéAA\x01q$@ @",
		`\N{U+41}\N{AMPERSAND}`:              `A&`,
		`a\N{NONE}`:                          `fault at 1`,
		`a$name`:                             `fault at 1`,
		`a$0`:                                `fault at 1`,
		`a$`:                                 `fault at 1`,
		`a@b`:                                `fault at 1`,
		`\Q\Q`:                               `fault at 2`,
	})
}

func TestBoost(t *testing.T) {
	check(t, Boost, Options{}, map[string]string{
		`$1 ${1}1 \12 $3$9`:                `aB aB1 aB2 `,
		"$&|$`|$'|$$":                      `aBçD|<|>|$`,
		`$MATCH${PREMATCH}${^POSTMATCH}`:   `aBçD<>`,
		`$+ $LAST_PAREN_MATCH $^N $+{n}`:   `çD çD çD aB`,
		`$x ${1 ${n} $+{n $`:               `$x ${1 ${n} çD{n $`,
		`\Ua\lBc\Ed \L\uAB\E \u\LAB`:       `AbCd Ab ab`,
		`\t\x414\x{41}\0101\cA\q\xz\x{z}\`: "\tA4AA\x01qxzx{z}\\",
	})
}

func TestPHP(t *testing.T) {
	check(t, PHP, Options{}, map[string]string{
		`$1 \1 ${1}1 $011 $3$99`: `aB aB aB1 aB1 `,
		`\\1 \$1 \\\1`:           `\1 $1 \aB`,
		`$n ${n} $& \n ${1 $ \`:  `$n ${n} $& \n ${1 $ \`,
	})
}

func TestGo(t *testing.T) {
	check(t, Go, Options{}, map[string]string{
		`$1 ${1}x $n ${n}`: `aB aBx aB aB`,
		`$1x$01$3$9$none`:  ``,
		`$$1 $ ${1 $& \1`:  `$1 $ ${1 $& \1`,
	})
}
