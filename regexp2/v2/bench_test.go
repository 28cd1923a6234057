package regexp2_test

import (
	"strings"
	"testing"
	"time"

	"github.com/regex/regex/regexp2/v2"
)

// BenchmarkLexerRule is one attempt of a lexer, whose time is mostly that of the call.
func BenchmarkLexerRule(b *testing.B) {
	runes := []rune(strings.Repeat(`func name("a\tb") { return 1.5 } `, 100))
	for _, rule := range []struct {
		name, pattern string
		start         int
	}{
		{"fails", `\G(?:for|from)\b`, 0},
		{"word", `\G[a-z]\w*`, 0},
		{"groups", `\G(func)(\s+)(\w+)`, 0},
		{"repeated group", `\G"(\\.|[^"\\])*"`, 10},
	} {
		re := regexp2.MustCompile(rule.pattern)
		re.MatchTimeout = time.Second
		b.Run(rule.name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				if m, _ := re.FindRunesMatchStartingAt(runes, rule.start); m != nil {
					m.Groups()
				}
			}
		})
	}
}
