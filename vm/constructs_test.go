package vm_test

import (
	"testing"

	"github.com/regex/regex/vm"
)

// constructs has the answers of PCRE2 10.47 in UTF-8 mode.
var constructs = []struct{ pattern, subject, want string }{
	{`a(b|bc)d`, "abcd", "[0 4 1 3]"},
	{`(?i)straße`, "STRAẞE", "[0 8]"},
	{`(?i)kiss`, "\u212aIſS", "[0 7]"},
	{`[^a]\C`, "aéb", "[1 4]"},
	{`\h\v\R\N`, "\t\n\r\nx", "[0 5]"},
	{`\R\n`, "\r\n", "none"},
	{`\X\X`, "e\u0301🇩🇪🇫🇷", "[0 11]"},
	{`(?<=🇩)\X`, "🇩🇪🇫🇷", "[4 8]"},
	{`foo\Kbar`, "foobar", "[3 6]"},
	{`\Ga|b`, "cab", "[2 3]"},
	{`a$`, "a\n", "[0 1]"},
	{`a\z`, "a\n", "none"},
	{`(?m)^$`, "a\n", "none"},
	{`(*CRLF)(?m)^b.$`, "a\r\nb\n\r\n", "[3 5]"},
	{`(*ANY)(?m)^b$`, "a\u2028b\u0085", "[4 5]"},
	{`(*ANYCRLF)(?m)^$|^\r\n`, "abc\r\n\r\n", "[5 5]"},
	{`(*CRLF).a`, "\r\na", "none"},
	{`(*UCP)\bé\B`, "aé éa", "[4 6]"},
	{`(*NOTEMPTY)a*`, "ba", "[1 2]"},
	{`(?[\p{L} & [^a-z]])+`, "abÉCd", "[2 5]"},

	{`(a*)*`, "aab", "[0 2 2 2]"},
	{`(a*)+?b`, "aab", "[0 3 0 2]"},
	{`(a|b|){3,}c`, "abc", "[0 3 2 2]"},
	{`(?:(a)|b|()){2,70}c`, "abac", "[0 4 2 3 3 3]"},
	{`(?:ab){70}|(?:ab){2,70}?c`, "abababc", "[0 7]"},
	{`é{2,3}é`, "ééééé", "[0 8]"},
	{`.{2,}?é`, "éééé", "[0 6]"},
	{`(.+)(.)`, "aé€", "[0 6 0 3 3 6]"},
	{`a++a|a?+b`, "aab", "[1 3]"},
	{`(?:a|ab)++c`, "abc", "none"},
	{`(?>a|ab)c|(?>(a)*)b`, "abc", "[0 2 0 1]"},
	{`ab|abc|abd|b|bcd|ba|c|a|cab`, "xabd", "[1 3]"},

	{`(a)|(b)\2`, "bb", "[0 2 -1 -1 0 1]"},
	{`(a|b\1)+`, "ababbaa", "[0 7 6 7]"},
	{`(?i)(é)\1`, "éÉ", "[0 4 0 2]"},
	{`(?|(a)|(b))\1`, "abb", "[1 3 1 2]"},
	{`(?J)(?:(?<n>a)|(?<n>b))\k<n>`, "abb", "[1 3 -1 -1 1 2]"},
	{`(a)?\1b`, "b", "none"},

	{`(?=(a+))a\1`, "aab", "none"},
	{`(?!(a)b)(a)`, "abac", "[2 3 -1 -1 2 3]"},
	{`(?<=(a|bc{1,3}))d`, "bccd", "[3 4 0 3]"},
	{`(?<!é{1,2}x)y`, "éxyy", "[4 5]"},
	{`(*napla:(\w+))\1b`, "aab", "[0 3 0 2]"},
	{`(*naplb:(a{1,2}))\1b`, "aaab", "[2 4 1 2]"},
	{`(\w+)(*scs:(1)(.)\2$)`, "abb", "[1 3 1 3 1 2]"},
	{`(*sr:\S+)`, "payраl", "[0 3]"},

	{`(<)?a(?(1)>|!)`, "<a!", "[1 3 -1 -1]"},
	{`(?(?=a)a|b)+`, "abc", "[0 2]"},
	{`(?(?!(a))b|.)`, "a", "[0 1 0 1]"},
	{`(?(?<=a)b|c)`, "ab", "[1 2]"},
	{`((?(R1)a+|(?1)b))`, "aab", "[0 3 0 3]"},
	{`(?(VERSION>=10.4)a|b)`, "ba", "[1 2]"},

	{`\((?:[^()]++|(?R))*\)`, "((a(b))", "[1 7]"},
	{`^((.)(?1)\2|.?)$`, "abcba", "[0 5 0 5 0 1]"},
	{`(?(DEFINE)(?<x>a|ab))(?&x)c`, "abc", "[0 3 -1 -1]"},
	{`(?(DEFINE)((a)|b))(?1(2))\2`, "aa", "[0 2 -1 -1 0 1]"},
	{`^(a|(?1)b)$`, "abb", "[0 3 0 3]"},
	{`.(.|(?1))`, "a", "none"},
	{`(a\Kb)(?1)`, "abab", "[3 4 0 2]"},

	{`(a(b(*ACCEPT)c)d)e`, "abx", "[0 2 0 2 1 2]"},
	{`(?=(a(*ACCEPT)b))(.)`, "ac", "[0 1 0 1 0 1]"},
	{`(a(*ACCEPT)b){0}(?1)c`, "ac", "[0 2 -1 -1]"},
	{`^(?1)$(..(*ACCEPT)|...){0}`, "abc", "none"},
	{`a(*FAIL)|b`, "ab", "[1 2]"},
	{`a+(*COMMIT)b`, "aacaab", "none"},
	{`(*COMMIT)abc`, "xabc", "[1 4]"},
	{`a+(*PRUNE)b|a`, "aac", "none"},
	{`aa(*SKIP)x|.`, "aab", "[2 3]"},
	{`a(*MARK:m)a(*SKIP:m)x|.`, "aab", "[1 2]"},
	{`a(?>(*MARK:m))(*SKIP:m)(*F)|(.)`, "abc", "[0 1 0 1]"},
	{`(?:a+(*THEN)ab|a)`, "aab", "[0 1]"},
	{`(?!a(*COMMIT)b|a)a`, "ac", "[0 1]"},
	{`(?=a(*COMMIT)b)|.`, "ac", "none"},
	{`(?:(?1)|ac)(a(*PRUNE)b){0}`, "ac", "[0 2 -1 -1]"},
	{`(?1)(a+(*SKIP:n))`, "aa", "none"},
	{`(*:m)(?!(*SKIP:m).)`, "", "none"},
	{`(?!(*:m)a(*SKIP:m)b|a)`, "a", "[0 0]"},
	{`(?<=..?(*PRUNE)|)`, "\r", "[1 1]"},
	{`(?=(*COMMIT)a)`, "-a", "none"},
	{`(?=a(*COMMIT)b)`, "-ab", "[1 1]"},
	{`(*COMMIT)()?c`, "-c", "[1 2 1 1]"},
	{`(*COMMIT)a(*ACCEPT)`, "-a", "[1 2]"},
	{`.?a*?a?(*napla:aa.*?)((*SKIP)\G.*)||aaa+?aa\1`, "aaaaa", "[4 4 -1 -1]"},
	{`(?(R)()(a*)a)(*COMMIT)(?1)aaa`, "-aaa", "none"},
	{`(a)(?:a?(?>(*scs:(1)a?)a?b?)){2}(*sr:.)c`, "aaabxc", "[0 6 0 1]"},
	{`(a)a*(?>(*scs:(1)a?)|x).c`, "aaxxac", "none"},
	{`(*:one)a(*:two)b|(*:three)a`, "ac", "[0 1] three"},
}

func TestConstructs(t *testing.T) {
	for _, c := range constructs {
		for _, disable := range [][]string{nil, allBut(startPasses...), {"defer-memo"}, {"defer-plan"}} {
			if got := search(machine(t, c.pattern, disable...), c.subject, nil, 0); got != c.want {
				t.Errorf("%#q on %q without %v: got %s, want %s", c.pattern, c.subject, disable, got, c.want)
			}
		}
	}
}

func TestSearchFlags(t *testing.T) {
	for _, c := range []struct {
		pattern, subject string
		flags            vm.Flags
		want             string
	}{
		{`b`, "ab", vm.Anchored, "none"},
		{`.|..`, "abc", vm.EndAnchored, "[1 3]"},
		{`.(*ACCEPT)|..`, "abc", vm.EndAnchored, "[2 3]"},
		{`^a|\Ab`, "a", vm.NotBOL, "none"},
		{`^a|\Ab`, "b", vm.NotBOL, "[0 1]"},
		{`a$`, "a\n", vm.NotEOL, "none"},
		{`a\Z`, "a", vm.NotEOL, "[0 1]"},
		{`a*`, "ba", vm.NotEmpty, "[1 2]"},
		{`a*`, "bb", vm.NotEmptyAtStart, "[1 1]"},
		{`dog(sbody)?`, "dog", vm.PartialSoft, "[0 3 -1 -1]"},
		{`dog(sbody)?`, "dog", vm.PartialHard, "partial [0 3]"},
		{`123\w+X|dogY`, "abc123dog", vm.PartialSoft, "partial [3 9]"},
		{`abc`, "x", vm.PartialHard, "none"},
		{`\1()`, "", vm.PartialHard, "partial [0 0]"},
		{`\1?()`, "", vm.PartialHard, "[0 0 0 0]"},
		{`\1+()`, "", vm.PartialHard, "partial [0 0]"},
		{`é|a`, "\xc3", vm.PartialSoft, "none"},
		{`é`, "\xc3", vm.PartialSoft, "none"},
		{`.(*ACCEPT)`, "", vm.PartialHard, "none"},
		{`$^`, "_", vm.PartialSoft, "partial [1 1]"},
		{`(?=\W+),?=`, "\n", vm.PartialSoft, "partial [0 1]"},
		{`abc`, "x", vm.MoreFollows, "partial [1 1]"},
		{`^abc`, "x", vm.MoreFollows, "none"},
		{`a$`, "a\n", vm.MoreFollows, "partial [0 2]"},
		{`(?m)\n^`, "a\n", vm.MoreFollows, "partial [1 2]"},
	} {
		if got := search(machine(t, c.pattern), c.subject, nil, c.flags); got != c.want {
			t.Errorf("%#q on %q with %#x: got %s, want %s", c.pattern, c.subject, c.flags, got, c.want)
		}
	}
}

func TestInvalidUTF8(t *testing.T) {
	for _, c := range []struct {
		pattern, subject string
		policy           vm.InvalidUTF8
		want             string
	}{
		{`a.{2}b`, "a\xe2\x82b", vm.ReplaceInvalid, "[0 4]"},
		{`\x{fffd}`, "é\xff", vm.ReplaceInvalid, "[2 3]"},
		{`(.)\1`, "\xc3é", vm.ReplaceInvalid, "none"},
		{`(.)\1`, "\xc3\xff", vm.ReplaceInvalid, "[0 2 0 1]"},
		{`a`, "aé\xff", vm.RejectInvalid, "error: regex: invalid UTF-8 at offset 3 of the subject"},
		{`a.b|c`, "a\xffbc", vm.SkipInvalid, "[3 4]"},
		{`\B`, "c\x98\xff", vm.SkipInvalid, "none"},
		{`^b|a$`, "a\xffb", vm.SkipInvalid, "none"},
		{`a\Z`, "a\xffb", vm.SkipInvalid, "none"},
		{`(a)(*scs:(1)a$)`, "a\xffb", vm.SkipInvalid, "[0 1 0 1]"},
		{`(?<!.)\bb`, "a\xffb", vm.SkipInvalid, "[2 3]"},
	} {
		if got := search(machine(t, c.pattern), c.subject, &vm.Config{InvalidUTF8: c.policy}, 0); got != c.want {
			t.Errorf("%#q on %q under %d: got %s, want %s", c.pattern, c.subject, c.policy, got, c.want)
		}
	}
}
