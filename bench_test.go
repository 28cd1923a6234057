package regex_test

import (
	"regexp"
	"strings"
	"testing"

	"github.com/regex/regex"
)

// BenchmarkOverhead runs patterns so simple that the time is mostly that of the
// call, or of each match, beside package regexp.
func BenchmarkOverhead(b *testing.B) {
	words := strings.Repeat("one two three ", 10_000)
	for _, bench := range []struct {
		name, pattern string
		call          func(standard)
	}{
		{"MatchString", `^a`, func(re standard) { re.MatchString("abc") }},
		{"FindStringSubmatchIndex", `^(a)(b)`, func(re standard) { re.FindStringSubmatchIndex("abc") }},
		{"FindAllStringIndex/short", `\w+`, func(re standard) { re.FindAllStringIndex(words[:14], -1) }},
		{"FindAllStringIndex/long", `\w+`, func(re standard) { re.FindAllStringIndex(words, -1) }},
		{"FindAllStringSubmatchIndex", `(\w)(\w+)`, func(re standard) { re.FindAllStringSubmatchIndex(words, -1) }},
		{"ReplaceAllString", `(\w)(\w+)`, func(re standard) { re.ReplaceAllString(words, "$2$1") }},
	} {
		run := func(re standard) func(*testing.B) {
			return func(b *testing.B) {
				b.ReportAllocs()
				for b.Loop() {
					bench.call(re)
				}
			}
		}
		b.Run(bench.name+"/regex", run(regex.MustCompile(bench.pattern)))
		b.Run(bench.name+"/regexp", run(regexp.MustCompile(bench.pattern)))
	}
}
