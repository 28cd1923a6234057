package display

import (
	"strings"
	"testing"
)

func TestCaretStandsUnderTheOffset(t *testing.T) {
	tests := []struct {
		name, text string
		offset     int
		want       string
	}{
		{"ASCII", "ab)c", 2, "    ab)c\n      ^\n"},
		{"at the end", "(a", 2, "    (a\n      ^\n"},
		{"wide", "日本)", 6, "    日本)\n        ^\n"},
		{"combining", "e\u0301)", 3, "    e\u0301)\n     ^\n"},
		{"inside a character", "a日", 3, "    a日\n     ^\n"},
		{"tab", "\ta)", 2, "        a)\n         ^\n"},
		{"escape and invalid byte", "\x1b\xE9)", 2, `    \x{1b}\xe9)` + "\n              ^\n"},
		{"second line", "a\r\nb)\r\nc", 4, "   2 | b)\n        ^\n"},
		{"after a final newline", "(a\n", 3, "   1 | (a\n         ^\n"},
		{"long", strings.Repeat("a", 99) + ")" + strings.Repeat("b", 99), 99,
			"    …" + strings.Repeat("a", 48) + ")" + strings.Repeat("b", 23) + "…\n" + strings.Repeat(" ", 53) + "^\n"},
	}
	for _, tt := range tests {
		if got := Caret(tt.text, tt.offset, false); got != tt.want {
			t.Errorf("%s: got\n%swant\n%s", tt.name, got, tt.want)
		}
	}
}
