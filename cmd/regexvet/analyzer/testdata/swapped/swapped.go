package swapped

import (
	v1 "github.com/regex/regex/regexp2"
	v2 "github.com/regex/regex/regexp2/v2"
	"github.com/regex/regex/regexp2/v2/compat"
)

func syntax(computed v2.RegexOptions, list []v2.CompileOption, parts func() (string, v1.RegexOptions)) {
	v1.MustCompile(`a++`, v1.None) /* at +` */ // want `invalid pattern`
	v2.MustCompile(`a++`)
	v1.MustCompile(`(?P<n>a)`, v1.RE2|v1.IgnoreCase)
	v1.MustCompile(`(?P<n>a)`, 0) // want `invalid pattern`
	v2.MustCompile(`\-`, v2.ECMAScript)
	v2.MustCompile(`\-`, v2.ECMAScript, v2.OptionIsCodeGen(), v2.Unicode) // want `with the flag u or v`
	v2.MustCompile("\xff")

	v2.MustCompile(`(?P<n>a)`, computed)
	v2.MustCompile(`(?P<n>a)`, list...)
	v1.MustCompile(parts())
}

var (
	pair   = v1.MustCompile(`(?<key>\w+)=(\d+)(?<7>;)?`, v1.None)
	script = v2.MustCompile(`(?<key>\w+)=`, v2.ECMAScript)
)

func groups(s string) {
	m, _ := pair.FindStringMatch(s)
	m.GroupByName("key")
	m.GroupByName("1")
	m.GroupByNumber(7)
	m.GroupByName("kye") // want `no group named "kye"`
	m.GroupByNumber(8)   // want `no group 8`
	script.ReplaceFunc(s, func(m v2.Match) string {
		return m.GroupByName("value").String() // want `no group named "value"`
	}, -1, -1)

	pair.Replace(s, "$1px ${key} $7 $$9", -1, -1)
	pair.Replace(s, "${value}", -1, -1) // want `\$\{value\} inserts no group`
	script.Replace(s, "$10 ${key} $<value>", -1, -1)
	script.Replace(s, "$2", -1, -1) // want `no group 2`
}

func searches(lines []string, size int) {
	for _, line := range lines {
		v2.MustCompile(`(\w+) \1`).MatchString(line) // want `compiled again`
		v2.MustCompile(`a`, v2.OptionMaxBacktrackingStackSize(size))
	}
	compat.MustCompile(`(\w+) \1`).MatchString(lines[0]) /* at \1 */ // want `MatchString panics if a search gives up`
}
