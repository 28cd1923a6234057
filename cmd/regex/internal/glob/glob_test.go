package glob

import (
	"strings"
	"testing"
)

func TestCompile(t *testing.T) {
	for _, tt := range []struct{ glob, matched, unmatched string }{
		{"*.go", "a.go .go a.b.go é.go \xE9.go", "ago a.goo a.GO"},
		{"?.c", "a.c é.c", ".c ab.c"},
		{"*.c++", "a.c++", "a.c a.cc"},
		{"[a-c]*", "a cat", "d -"},
		{"[!a-c]", "d é", "a dd"},
		{"[]^.]", "] ^ .", "a"},
		{`[a\-c]`, "a - c", "b"},
		{"[[:digit:]é]", "1 é", "d :"},
		{"*.{go,[ch]{,pp}}", "a.go a.c a.hpp", "a.gopp a."},
		{"{a}[b{c,", "{a}[b{c,", "a"},
		{`\*\`, `*\`, `a\`},
		{"vendor/", "vendor vendor/", "vendors"},
		{"\xE9*", "\xE9a", "éa"},
	} {
		re, err := Compile(tt.glob)
		if err != nil {
			t.Fatal(err)
		}
		for names, want := range map[string]bool{tt.matched: true, tt.unmatched: false} {
			for _, name := range strings.Fields(names) {
				if re.MatchString(name) != want {
					t.Errorf("%q on %q: want %v", tt.glob, name, want)
				}
			}
		}
	}
	if _, err := Compile("*[z-a]"); err == nil || !strings.Contains(err.Error(), `the glob "*[z-a]"`) {
		t.Errorf("a range out of order: %v", err)
	}
}

func TestIsLikely(t *testing.T) {
	for text, want := range map[string]bool{
		"test_*": true, "a*.go": true, "[ab]?.txt": true, "x.{go,c}": true,
		".*.go": false, "a.*": false, "html?": false, "a{1,2}": false, "node_modules": false,
	} {
		if IsLikely(text) != want {
			t.Errorf("%q: want %v", text, want)
		}
	}
}
