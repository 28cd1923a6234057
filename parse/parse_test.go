package parse

import (
	"testing"

	"github.com/google/go-cmp/cmp"
)

func mustParse(t *testing.T, pattern string, opts Options) *Tree {
	t.Helper()
	tree, err := Parse(pattern, opts)
	if err != nil {
		t.Fatalf("%v: %v", opts.Dialect, err)
	}
	return tree
}

type lowering struct {
	pattern string
	flags   Flags
	want    string
}

func checkLowerings(t *testing.T, dialect *Dialect, tests []lowering) {
	t.Helper()
	for _, test := range tests {
		got := "error"
		if tree, err := Parse(test.pattern, Options{Flags: test.flags, Dialect: dialect}); err == nil {
			got = tree.String()
		}
		if got != test.want {
			t.Errorf("%v %#q:\n got %s\nwant %s", dialect, test.pattern, got, test.want)
		}
	}
}

func TestCharactersMergeIntoLiterals(t *testing.T) {
	checkLowerings(t, nil, []lowering{
		{``, 0, `empty`},
		{`a\.\x41\o{102}\103\N{U+44}\cA\Q*\E(?#)é`, 0, `"a.ABCD\x01*é"`},
		{`abc+d`, 0, `concat("ab" repeat{1,}("c") "d")`},
		{`\Qab\E?`, 0, `concat("a" repeat{0,1}("b"))`},
		{"a b # c\nd", Extended, `"abd"`},
		{`a(?i)b(?-i)c`, 0, `concat("a" "b"/i "c")`},
		{`123`, Caseless, `"123"`},
		{"\xe9", Bytes | Caseless, `"\xe9"`},
		{"\xe9", Bytes | Caseless | UCP, `"\xe9"/i`},
		{"a\uFFFD", 0, `concat("a" [\x{fffd}])`},
		{`\x{d800}`, AllowSurrogateEscapes, `[]`},
		{`a{,}{x}`, 0, `"a{,}{x}"`},
		{`a(.`, Literal, `"a(."`},
		{`\j\x{2z}\`, BadEscapeIsLiteral, `"jx{2z}\\"`},
		{`\u0041\U\xz`, AltBSUX, `"AUxz"`},
		{`\u{41}\u{ 2}`, ExtraAltBSUX, `"Au{ 2}"`},
		{`\r`, EscapedCRIsLF, `"\n"`},
		{`\12`, 0, `"\n"`},
		{`\12`, PythonOctal, `error`},
	})
}

func TestClassesBecomeSets(t *testing.T) {
	checkLowerings(t, nil, []lowering{
		{`[]a-c-]`, 0, `[\-\]a-c]`},
		{`[b-d-z]`, 0, `[\-b-dz]`},
		{`[\Qa-\E\b\8]`, 0, `[\x{8}\-8a]`},
		{`[^\W_]`, 0, `[0-9A-Za-z]`},
		{`[^a]`, Bytes, "[\\x{0}-`b-\\x{ff}]"},
		{`[k]`, Caseless, `[Kk\x{212a}]`},
		{`(?r)[k]`, Caseless, `[Kk]`},
		{`[k]`, Caseless | Bytes | UCP, `[Kk]-short`},
		{`[i]`, Caseless | TurkishCasing, `[i\x{130}]`},
		{`[\w]`, Caseless, `[0-9A-Z_a-z]`},
		{`[k](?i)[k]`, Bytes, `concat([k] [Kk]-short)`},
		{`[[:upper:]]`, Caseless, `[A-Za-z]`},
		{`(?aD)\d`, UCP, `[0-9]-short`},
		{`[ a]`, ExtendedMore, `[a]`},
		{`[]`, AllowEmptyClass, `[]`},
		{`\p{ Z_l }\P{^Zp}`, 0, `concat([\x{2028}] [\x{2029}])`},
		{`\p{Ll}`, Bytes | Caseless, `[A-Za-z\x{b5}\x{c0}-\x{d6}\x{d8}-\x{f6}\x{f8}-\x{ff}]`},
		{`(?[ [a-f] - [b] & ![c] ^ \x61 ])`, 0, `[c-f]`},
		{`[a-f--[bc]--e]`, AltExtendedClass, `[adf]`},
		{`[a-c~~b-d]`, AltExtendedClass, `[ad]`},
		{`[a-c[x]&&[^b]]`, AltExtendedClass, `[acx]`},
	})
}

func TestLinesAndWordsAreLowered(t *testing.T) {
	checkLowerings(t, nil, []lowering{
		{`.`, Bytes, `[\x{0}-\x{9}\x{b}-\x{ff}]-short`},
		{`(*CRLF).`, Bytes, `concat-short(lookahead-not("\r\n") [\x{0}-\x{ff}])`},
		{`(*BSR_ANYCRLF)\R`, 0, `atomic-short(alternate("\r\n" [\x{a}\x{d}]))`},
		{`\C`, 0, `byte`},
		{`\C`, Bytes, `[\x{0}-\x{ff}]-short`},
		{`^$(?m)^$\A\Z\z\G\B\K\X`, 0, `concat(^ $ (?m)^ (?m)$ \A \Z \z \G \B keep grapheme)`},
		{`$(?m)^`, DollarEndOnly | AltCircumflex, `concat($only (?m)^any)`},
		{`[[:>:]]`, 0, `concat(\b lookbehind(back{1,1}([0-9A-Z_a-z])))`},
		{`a|b`, MatchWord, `concat(\b alternate("a" "b") \b)`},
		{`(?m)a`, MatchLine | MatchWord, `concat(^ "a" $)`},
	})
}

func TestGroupsAndRepeats(t *testing.T) {
	checkLowerings(t, nil, []lowering{
		{`(?:a|b)|`, 0, `alternate(alternate("a" "b") empty)`},
		{`a{ 2 , 3 }?b{,4}+`, 0, `concat(repeat{2,3}?("a") repeat{0,4}+("b"))`},
		{`a*b*(?#)?`, Ungreedy, `concat(repeat{0,}?("a") repeat{0,}("b"))`},
		{`(?=a){2,}(?:(?=a))*`, 0, `concat(repeat{2,3}(lookahead("a")) repeat{0,}(lookahead("a")))`},
		{`(a)(?<n>b)`, NoAutoCapture, `concat("a" capture1"n"("b"))`},
		{`(?|(a)|(b)(c))(d)`, 0, `concat(alternate(capture1("a") concat(capture1("b") capture2("c"))) capture3("d"))`},
		{`(a(?i)b|c)d`, 0, `concat(capture1(alternate(concat("a" "b"/i) "c"/i)) "d")`},
		{`(*asr:a)(?*b)`, 0, `concat(scriptrun(atomic("a")) lookahead-nonatomic("b"))`},
		{`(*F:x)(*:y)(*SKIP:y)(*ACCEPT)?`, 0, `concat(mark"x" fail mark"y" skip"y" repeat{0,1}(accept))`},
		{`(*THEN:a\)\x41)`, AltVerbNames, `then"a)A"`},
		{`(?C)(?C7)(?C{a}}b})`, 0, `concat(callout0 callout7 callout"a}b")`},
		{`a(?C1)b`, AutoCallout, `concat(callout255 "a" callout1 "b" callout255)`},
	})
}

func TestReferencesAreBound(t *testing.T) {
	checkLowerings(t, nil, []lowering{
		{`\g{+1}()\g-1\1`, 0, `concat(backref[1] capture1(empty) backref[1] backref[1])`},
		{`(?J)\k<n>(?&n)(?<n>)(?<n>)`, Caseless | MatchUnsetBackref, `concat(backref-orempty[1 2]/i call1 capture1"n"(empty) capture2"n"(empty))`},
		{`(?R(2,<n>,2))(?<n>)()`, 0, `concat(call0[2 1] capture1"n"(empty) capture2(empty))`},
		{`()(*scs:(-1)a)`, 0, `concat(capture1(empty) scan[1]("a"))`},
		{`(?(R)a)(?(R1)|b)()`, 0, `concat(if(incall "a" empty) if(incall[1] empty "b") capture1(empty))`},
		{`(?(R)a)(?<R>)`, 0, `concat(if(isset[1] "a" empty) capture1"R"(empty))`},
		{`(?(DEFINE)a)`, 0, `if(fail "a" empty)`},
		{`(?(VERSION>=10.5))(?(VERSION>=10.48))`, 0, `concat(if(empty empty empty) if(fail empty empty))`},
		{`(?(?C1)(?!a))`, 0, `if(concat(callout1 lookahead-not("a")) empty empty)`},
	})
}

func TestLookbehindsAreMeasured(t *testing.T) {
	checkLowerings(t, nil, []lowering{
		{`(?<=é|ab?)`, 0, `lookbehind(alternate(back{1,1}("é") back{1,2}(concat("a" repeat{0,1}("b")))))`},
		{`(?<=é)`, Bytes, `lookbehind(back{2,2}("é"))`},
		{`(?<!(?1)\1)(a|bc)`, 0, `concat(lookbehind-not(back{2,4}(concat(call1 backref[1]))) capture1(alternate("a" "bc")))`},
		{`(?<=a(*ACCEPT)b+)`, 0, `lookbehind(back{1,1}(concat("a" accept repeat{1,}("b"))))`},
		{`(?<=(?(DEFINE)a+))`, 0, `lookbehind(back{0,0}(if(fail repeat{1,}("a") empty)))`},
		{`(?<=a{65535})`, 0, `lookbehind(back{65535,65535}(repeat{65535,65535}("a")))`},
	})
}

func TestTreeDescribesThePattern(t *testing.T) {
	for pattern, change := range map[string]func(*Tree){
		`a`:                                   func(*Tree) {},
		`(?i)a`:                               func(*Tree) {},
		`(*UCP)(*NO_START_OPT)`:               func(w *Tree) { w.Flags = UCP | NoStartOptimize },
		`(*NOTEMPTY)(*NOTEMPTY_ATSTART)`:      func(w *Tree) { w.NotEmpty, w.NotEmptyAtStart = true, true },
		`(*LIMIT_MATCH=5)(*LIMIT_MATCH=9)`:    func(w *Tree) { w.StepLimit = 5 },
		`(*LIMIT_HEAP=2)(*LIMIT_DEPTH=0)`:     func(w *Tree) { w.MemoryLimit, w.DepthLimit = 2048, 0 },
		`(*CR)(*ANY)[^\n]`:                    func(w *Tree) { w.Newline, w.SkipCRLF = NewlineAny, true },
		`(*CRLF)[\r\n]`:                       func(w *Tree) { w.Newline = NewlineCRLF },
		`\b`:                                  func(w *Tree) { w.Lookbehind = 1 },
		`(?<=a|bcd(?<=ef))`:                   func(w *Tree) { w.Lookbehind = 3 },
		`(?J)(?|()(?<n>)|(?<n>))(?<é>)(?<n>)`: func(w *Tree) { w.Groups, w.Names = 4, map[string][]int{"n": {1, 2, 4}, "é": {3}} },
	} {
		want := &Tree{Newline: NewlineLF, StepLimit: Unbounded, MemoryLimit: Unbounded, DepthLimit: Unbounded}
		change(want)
		got := *mustParse(t, pattern, Options{})
		got.Root = nil
		if diff := cmp.Diff(*want, got); diff != "" {
			t.Errorf("%#q (-want +got):\n%s", pattern, diff)
		}
	}
}

func TestNodesCoverTheirText(t *testing.T) {
	const pattern = `ab\x41* (?:c|d)+? (?<n>[e])\1`
	var got []string
	walk(mustParse(t, pattern, Options{Flags: Extended}).Root, func(n *Node) { got = append(got, pattern[n.Pos:n.End]) })
	want := []string{pattern, `ab`, `\x41*`, `\x41`, `(?:c|d)+?`, `c|d`, `c`, `d`, `(?<n>[e])`, `[e]`, `\1`}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}

func BenchmarkParse(b *testing.B) {
	for name, pattern := range map[string]string{
		"short":   `(\w+)@(\w+)\.com`,
		"agent":   `; *(?:Galaxy(?: Ace| Nexus| S ?II+|Nexus S| with MCR 1.2| Mini Plus 4G|)) *(?:Build|\) AppleWebKit)/(\d+)\.([A-Za-z0-9_-]+)`,
		"address": `(?<![0-9])(?:(?:25[0-5]|2[0-4][0-9]|[0-1]?[0-9]{1,2})[.]){3}(?<last>25[0-5]|2[0-4][0-9]|[0-1]?[0-9]{1,2})(?![0-9])`,
	} {
		b.Run(name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				if _, err := Parse(pattern, Options{}); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
