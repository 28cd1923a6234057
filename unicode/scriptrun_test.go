package unicode

import "testing"

func TestScriptRun(t *testing.T) {
	for _, tt := range []struct {
		name, s string
		want    bool
	}{
		{"empty", "", true},
		{"one unassigned", "\u0378", true},
		{"unassigned after common", ".\u0378", false},
		{"Latin and common", "go.dev/2024", true},
		{"a Cyrillic look-alike", "gо.dev", false},
		{"inherited", "α\u200Dβ", true},
		{"extension shared", "\u060C\u0712", true},
		{"extension not shared", "\u06D4\u0712", false},
		{"extensions narrow", "\u060C\u06D4\u0712", false},
		{"Japanese", "漢ひカ字", true},
		{"Korean", "한漢글", true},
		{"Bopomofo", "漢ㄅ字", true},
		{"kana and Hangul", "ひ漢한", false},
		{"Bopomofo and Hangul", "漢ㄅ한", false},
		{"Han and Latin", "漢a", false},
		{"a mixture needs a character of its own first", "\u02C7漢", false},
		{"a mixture once begun", "漢\u02C7", true},
		{"after Han, a mark must go with a partner", "漢·", false},
		{"Hangul after Han settles nothing", "漢한ひ", true},
		{"digits of one set", "\u0660\u0669\u0627", true},
		{"digits of two sets", "\u06601", false},
		{"adjacent sets of digits", "\U0001D7D7\U0001D7D8", false},
		{"invalid bytes are common", "a\xFFb", true},
	} {
		if got := isScriptRun(tt.s); got != tt.want {
			t.Errorf("%s: isScriptRun(%+q) = %v, want %v", tt.name, tt.s, got, tt.want)
		}
	}
}

func isScriptRun(s string) bool {
	var run ScriptRun
	for _, c := range s {
		if !run.Add(c) {
			return false
		}
	}
	return true
}

func TestScriptRunTakesANegativeRuneAsUnassigned(t *testing.T) {
	var run ScriptRun
	if !run.Add('.') || run.Add(-1) {
		t.Error("a full stop and -1 are a script run")
	}
}
