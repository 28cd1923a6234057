package regex_test

// This file has the contract's patterns, and makes their subjects.

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/regex/regex"
	"github.com/regex/regex/internal/testkit/gen"
)

// A specimen is a pattern, and the pieces of its subjects.
type specimen struct {
	expr      string
	opts      regex.Options
	hit, miss string // text with a match, and text without

	// hostile, if it is not empty, is a subject on which the work of backtracking
	// outgrows the text.
	hostile string

	// needs lists the optimisations without which the VM gives up on hostile. Since
	// a pattern's own search does not, nor may a set. Nothing else is asked of hostile then.
	needs []string

	drawn bool // it is random, and may be too slow for the bare VM
}

func (p *specimen) String() string {
	return fmt.Sprintf("%v,%#x,%d,%s", p.opts.Dialect, p.opts.Flags, p.opts.InvalidUTF8, p.expr)
}

// portableSpecimens are run in the default dialect, in those of the swaps, and in one more.
var portableSpecimens = []specimen{
	{expr: `\d{4}`, hit: "pin 1234 ", miss: "pin 123 "},
	{expr: `token`, hit: "token ", miss: "toke n"},
	{expr: `(\w+)@(\w+)\.com`, hit: "ann@site.com ", miss: "ann at site.com, @ "},
	{expr: `(?:cat|dog|bird)(s)?\b`, hit: "dogs cat ", miss: "cattle do "},
	{expr: `a*`, hit: "baac", miss: "é"},
	{expr: `\b|(?<=é)()`, hit: "x éxy", miss: " "},
	{expr: `\b|(x)`, hit: "x xy", miss: " "},
	{expr: `^(\w+)=(\d*)`, hit: "key=12\n", miss: "key 12\n"},
	{expr: `[a-z]+ing$`, hit: " sing", miss: " singer"},
	{expr: `([а-я]+)(?:-([а-я]))*`, hit: "да-н-у 世", miss: "no 世界 "},
	{expr: `(?:(a)|b)*c`, hit: "abbc", miss: "ab ", hostile: strings.Repeat("ab", 500) + " bac"},
	{expr: `(?<=\$)\d+(?! off)\b`, hit: "$20, ", miss: "$5 off 7 "},
	{expr: `(\w)\1`, hit: "aa bb", miss: "abc "},
	{expr: `,(?=(?:[^"]*"[^"]*")*[^"]*$)`, hit: `a,"b"`, miss: `"c,d" `, hostile: strings.Repeat(`1,"a,b",`, 250)},
	{expr: `\s+(?![^<]*>)`, hit: "<p> ", miss: "<a b>", hostile: strings.Repeat("to be ", 500) + "<a b> c"},
}

var otherSpecimens = []specimen{
	{expr: `\Gb`, hit: "b", miss: "a"},
	{expr: `\Aa|\Gb|c\Z|(?!\G)d\z|(?<!\A)e`, hit: "abecd", miss: "bc\n"},
	{expr: `\G(\w+),?`, hit: "ab,", miss: " "},
	{expr: `b`, opts: regex.Options{Flags: regex.Anchored}, hit: "b", miss: "a"},
	{expr: `\w+`, opts: regex.Options{Flags: regex.EndAnchored}, hit: " ab", miss: "c."},
	{expr: `b+`, opts: regex.Options{Flags: regex.FirstLine}, hit: "ab\nb", miss: "ac"},
	{expr: `a|ab|abc`, opts: regex.Options{Flags: regex.Longest}, hit: "abc ab", miss: "cb"},
	{expr: `(?m)^#.*$|^$`, opts: regex.Options{Newline: regex.NewlineAnyCRLF}, hit: "#a\r\n\r\n", miss: "b #\r\n"},
	{expr: `(?i)straße|σοφός`, hit: "STRAßE ΣΟΦΌΣ", miss: "strasse "},
	{expr: `[\x80-\xff]+`, opts: regex.Options{Flags: regex.Bytes}, hit: "é\xff ", miss: "e"},
	{expr: `(?s).b`, hit: "\xffb\xe4\xb8b", miss: "\xc3a"},
	{expr: `\w+$|^.`, opts: regex.Options{InvalidUTF8: regex.SkipInvalid}, hit: "ab\xffé", miss: " \x80\x80 "},
	{expr: `é+`, opts: regex.Options{InvalidUTF8: regex.RejectInvalid}, hit: "éé ", miss: "e", hostile: "é é\xff é"},
	{expr: `(\d+)-(\d)`, opts: regex.Options{Dialect: regex.DotNet, Flags: regex.RightToLeft}, hit: "12-34 ", miss: "é-1 "},
	{expr: `(?<=a\w*)b*`, opts: regex.Options{Dialect: regex.DotNet, Flags: regex.RightToLeft}, hit: "abb ", miss: "cb "},
	{expr: `\b(\w)+|^`, opts: regex.Options{Dialect: regex.DotNet, Flags: regex.RightToLeft, InvalidUTF8: regex.SkipInvalid}, hit: "ab\xffé", miss: " \x80 "},
	{expr: `key=\K\w*`, hit: "key=ab key= ", miss: "key "},
	{expr: `(?=ab\K)a|c`, opts: regex.Options{Flags: regex.AllowLookaroundKeep}, hit: "c ", miss: "a ", hostile: "c c ab c"},
	{expr: `"[^"]*"(*SKIP)(*FAIL)|(*:word)\w+|(*:sign)[+-]`, hit: `a+"b"`, miss: `"c d" `},
	{expr: `a+(*COMMIT)b`, hit: "aab ", miss: "b ", hostile: "ab ab ac ab"},
	{expr: `\((?:[^()]|(?R))*\)`, hit: "(a(b(c)))", miss: "a) "},
	{expr: `(\d+)(?C1)[a-z]`, hit: "1a 22b 3c", miss: "4 d"},
	{expr: `\X`, hit: "e\u0301🇩🇪🇫🇷", miss: "\r\n"},
	{expr: `(?>a+|b)++(c)?`, hit: "aabc", miss: "c "},
	{expr: `(<)?\w+(?(1)>|;)`, hit: "<a> b;", miss: "<c "},
	{expr: `(?:(.+)\1)+?a=`, opts: regex.Options{InvalidUTF8: regex.SkipInvalid}, hit: "zza=\n", miss: "xy\n", hostile: strings.Repeat("xy", 3000) + "\nzza=", needs: []string{"prefilter", "dfa"}},

	// These reach the memo.
	{expr: `<div>(.|\n)*(?=</div>)`, hit: "<div>a</div>", miss: "<p>\n", hostile: "<div></div>" + strings.Repeat("<div>a\n", 200)},
	{expr: `(?=(a+))(?:a|aa){1,3}(?<!b)(?=a*c)`, hit: "aac", miss: "ab", hostile: strings.Repeat("a", 600) + "b aaac"},
	{expr: `\B(?=(?:\d{3})+(?!\d))`, hit: "1234567 ", miss: "12 ", hostile: strings.Repeat("1234567", 200)},
	{expr: `\w(?=\w*(?<![0-4])(?!\w)(?! *x))`, hit: "ab7 ", miss: "a1 ", hostile: strings.Repeat("ab5", 250) + " x " + strings.Repeat("c", 300)},
	{expr: `(?<=x[^y]*)(b)(?!c)`, opts: regex.Options{Dialect: regex.DotNet}, hit: "xbcby", miss: "yb", hostile: strings.Repeat("b", 700) + "x" + strings.Repeat("bcb", 200)},
	{expr: `(?<![a-z]*1)(\w)(?=\w*;)`, opts: regex.Options{Dialect: regex.DotNet, Flags: regex.RightToLeft}, hit: "ab;", miss: "c ", hostile: strings.Repeat("a", 700) + "; " + strings.Repeat("b", 700)},
}

// specimens returns those of the tables, and some random ones.
func specimens(random *rand.Rand) (all []*specimen) {
	others := []*regex.Dialect{regex.PHP, regex.Perl, regex.ECMAScript, regex.Oniguruma, regex.Python, regex.Java}
	for i, p := range portableSpecimens {
		for _, dialect := range []*regex.Dialect{regex.PCRE2, regex.Go, regex.DotNet, others[(i+int(*contractSeed))%len(others)]} {
			p := p
			p.opts.Dialect = dialect
			all = append(all, &p)
		}
	}
	for _, p := range otherSpecimens {
		all = append(all, &p)
	}
	for count := len(all) + 20; len(all) < count; {
		g := gen.New(random, (gen.Linear | gen.Backrefs | gen.Conditionals).Subset(random))
		p := &specimen{expr: g.String(), hit: g.Subject(random) + " ", miss: g.Subject(random) + "\n", drawn: true}
		p.opts.InvalidUTF8 = []regex.InvalidUTF8{regex.ReplaceInvalid, regex.SkipInvalid}[random.IntN(2)]
		if _, err := regex.CompileWith(p.expr, p.opts); err == nil {
			all = append(all, p)
		}
	}
	return all
}

// A long subject makes a cold pattern warm and fills a batch of matches. A huge one
// is scanned in several strides.
const longSubject, hugeSubject = 3000, 140_000

// subjects returns short and long ones, with few matches and with many.
func (p *specimen) subjects(random *rand.Rand) []string {
	mix := func(size, missesPerHit int) string {
		var b strings.Builder
		for b.Len() < size {
			b.WriteString(strings.Repeat(p.miss, random.IntN(2*missesPerHit+1)) + p.hit)
		}
		return b.String()
	}
	sparse := func(size int) string { return mix(size/2, size/4/len(p.miss)) }
	subjects := []string{"", p.miss, p.miss + p.miss + p.hit, mix(60, 0), mix(200, 2)}
	if p.hostile == "" {
		subjects = append(subjects, mix(longSubject, 0), sparse(2*longSubject)+p.miss)
	} else {
		subjects = append(subjects, p.hostile, mix(longSubject/4, 1))
	}
	if p.hostile == "" && !p.drawn && random.IntN(4) == 0 && !testing.Short() {
		subjects = append(subjects, mix(100, 0)+sparse(2*hugeSubject)+mix(100, 0))
	}
	return subjects
}
