// Package hostile lists patterns and subjects on which plain backtracking takes
// exponential or quadratic time, for the growth tests and the benchmark.
package hostile

import "strings"

// A Case is a pattern that is promised linear time, and a family of subjects.
// Each subject has the literals that the pattern requires, so that no scan for
// them can answer in the engine's place.
type Case struct {
	Pattern string
	Subject func(n int) string // about n bytes long
}

// between returns subjects made of unit, repeated, between prefix and suffix.
func between(prefix, unit, suffix string) func(int) string {
	return func(n int) string { return prefix + strings.Repeat(unit, n/len(unit)) + suffix }
}

// Cases are to be run over all their matches.
var Cases = append([]Case{
	// Exponential.
	{`^(\w+\s?)*$`, between("", "word ", "!")},
	{`(a+)+b`, between("", "a", "!ab")},
	{`(a*)*b`, between("", "a", "!b")},
	{`(a|aa)+$`, between("", "a", "!")},
	{`(?:a|a?)+?b`, between("", "a", "!b")},
	{`(x+x+)+y`, between("", "x", "!xxy")},
	{`^(([a-z])+.)+[A-Z]([a-z])+$`, between("", "a", "A!")},
	{`^(?:\p{L}+\s?)+$`, between("", "слово", "!")},
	{`^([a-z0-9]+[._-]?)*@example\.com$`, between("", "a", "!@example.com")},
	{`(?:(?:a*)*)*(?:b|$)c`, between("", "a", "!bc")},
	{`(?:a{1,4}){2,}b`, between("", "a", "!aab")},
	{`(?:a|aa){1,40}b`, between("", "a", "!ab")},
	{`(?:(?=a)a|a(?<=a))+b`, between("", "a", "!ab")},
	{`(?=(a+)+b)a`, between("", "a", "!ab")},
	{`(?!(a|aa)+b)a!`, between("", "a", "!ab")},
	{`(?>(a+)+b)|c`, between("", "a", "!ab")},
	{`(?:\X|a)+b`, between("b", "a", "")},
	{`(?:a\K|a)+b`, between("", "a", "!ab")},
	{`(?(DEFINE)(?<w>a+))(?:(?&w) ?)+b`, between("", "a", "!ab")},
	{`(?:(?(?=a)a+|c))+b`, between("", "a", "!ab")},
	{`(<)?(?:a+)+(?(1)>|b)`, between("<", "a", "!ab")},

	// Polynomial.
	{`\s+$`, between("", " ", "x ")},
	{`\b\s+$`, between("", "x    ", "!")},
	{`[ x]\s+$`, between("", " ", "x")},
	{`(?>a*)b`, between("", "a", "!b")},
	{`a(?>[ac]*)b`, between("", "a", "!ab")},
	{`a\w*+b`, between("", "a", "!ab")},
	{`^(?:a(?=.*z))*y`, between("", "a", "z!y")},
	{`(?=(.*)z)a`, between("", "a", "z")},
	{`a(?!.*?z)`, between("", "a", "z")},
	{`.*.*=.*;`, between(";", "=", "")},
	{`a.*?b.*?c.*?d`, between("d", "abc", "")},
	{`(?<=a{1,20})a+b`, between("", "a", "!aab")},
	{`(?<=(?=a+z)a)a`, between("", "a", "z")},
	{`(?>(?:ab|a)*)c`, between("", "ab", "!c")},
	{`\X\d`, between("1a", "\u0301", "")},
	{`\X`, between("", "\U0001F1E6", "")},
	{`"(?:[^"\\]|\\.)*"(*SKIP)(*FAIL)|x`, between(`x"`, `\"`, "x")},

	// Quadratic only over all the matches.
	{`.*[^A-Z]|[A-Z]`, between("", "A", "")},
	{`(a+b)?a`, between("", "a", "!ab")},
	{`\G(?:a*b|a)`, between("", "a", "!b")},
}, Seams...)

// Seams are the last of Cases. They are hard only for some text, policy or way of
// searching: mixed widths, readers, partial matching, invalid UTF-8.
var Seams = []Case{
	{`\pL+$`, between("", "aé", "!")},
	{`a(?!\pL+!)`, between("", "aé", "!")},
	{`a(?=[^z]*z)`, between("", "a ", "zq")},
	{`\w+(?=[^z]*z)`, between("", "a ", "zq\n.")},
	{`(?<!x)ab(?=.*z)`, between("", "ab ", "z")},
	{`,(?=(?:[^"]*"[^"]*")*[^"]*$)`, between("", `1,"é,b",`, "")},
	{`(?>a|ab|.)(?=(?:.(?<!z.))*+$)`, between("", "ab ", "")},
	{`a(?=(.*))`, between("", "aé\xff", "")},
	{`(?<=.)\b|[^!]+!`, between("a", "\x80", "")},
}
