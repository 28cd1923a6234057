package vm_test

import (
	"testing"

	"github.com/regex/regex/parse"
	"github.com/regex/regex/vm"
)

// Each answer is PCRE2 10.47's, and depends on whether it makes or skips an
// attempt that would run a verb.
func TestVerbsRunWherePCRE2RunsThem(t *testing.T) {
	tests := []struct {
		pattern       string
		flags         parse.Flags
		subject, want string
	}{
		// A literal is found through verbs, groups and assertions.
		{`(*COMMIT)abc`, 0, "xabc", "[1 4]"},
		{`(*COMMIT)(?:ab|(a)c)+`, 0, "xac", "[1 3]"},
		{`(*COMMIT)\b(?!b)(?:)[a]`, 0, "-a", "[1 2]"},
		{`(*COMMIT)[Aa]`, 0, "xa", "[1 2]"},
		{`(*COMMIT)(?:é|è)`, 0, "xè", "[1 3]"},
		{`(*COMMIT)(?:é|è)`, 0, "àè", "none"},
		{`(*COMMIT)(?(R)a|a)`, 0, "xa", "[1 2]"},
		{`(*COMMIT)(?(DEFINE)(?:b))a`, 0, "xa", "[1 2]"},
		{`(*COMMIT)(?=.b)a`, 0, "xab", "[1 2]"},
		{`(?=..(*SKIP))ab`, 0, "xab", "[1 3]"},

		// But not through what is optional, a reference, a call or a multiline ^.
		{`(*COMMIT)a?a`, 0, "xa", "none"},
		{`(*COMMIT)b{0}a`, 0, "xa", "none"},
		{`(*COMMIT)(?:a|b)`, 0, "xa", "none"},
		{`(*COMMIT)\d`, 0, "x1", "none"},
		{`(*COMMIT)(?(R))a`, 0, "xa", "none"},
		{`(*COMMIT)(?1)(a)`, 0, "xaa", "none"},
		{`(*COMMIT)(?m)^a`, 0, "\na", "none"},
		{`(*COMMIT)(?=a)\w`, 0, "xa", "none"},
		{`(*COMMIT)(a)\1?`, 0, "xa", "none"},
		{`(?=..(*SKIP)b)[ac]`, 0, "xaxb", "none"},

		// A caseless literal must be one byte, with one other case.
		{`(*COMMIT)(?i)a`, 0, "-A", "[1 2]"},
		{`(*COMMIT)(?i)k`, 0, "-k", "none"},
		{`(*COMMIT)(?ir)k`, 0, "-k", "[1 2]"},
		{`(*COMMIT)(?i)k`, parse.Bytes, "-k", "[1 2]"},
		{`(*COMMIT)(?i)[k]`, parse.Bytes, "-k", "[1 2]"},
		{`(*COMMIT)(?i)k`, parse.Bytes | parse.UCP, "-k", "none"},
		{`(*COMMIT)[Kk]`, parse.Bytes, "-k", "none"},
		{`(*COMMIT)(?i)ak?`, 0, "-a", "none"},
		{`(*COMMIT)(?i)abk?`, 0, "-ab", "[1 3]"},
		{`(*COMMIT)(?i)é`, 0, "-é", "none"},
		{`(*COMMIT)€`, parse.Caseless, "-€", "none"},
		{`(*COMMIT)(?i:a|A)`, 0, "-a", "none"},

		// A lookahead's literal is found through verbs that have names.
		{`(*COMMIT:n)(?=a)\w`, 0, "xa", "[1 2]"},
		{`(?=(*COMMIT:n)a)`, 0, "xa", "[1 1]"},
		{`(*COMMIT:n)(?=a{2})`, 0, "xaa", "none"},

		// A table of first bytes is made across lookbehinds.
		{`(?<=(*COMMIT)b)[ac]`, 0, "xxbc", "[3 4]"},
		{`(?<=(*COMMIT)b)d*\d`, 0, "xxb1", "[3 4]"},
		{`(?<=(*COMMIT)b)\h`, 0, "xxb ", "[3 4]"},
		{`(?<=(*COMMIT)b)(?=[ac]).`, 0, "xxbc", "[3 4]"},
		{`a?(?=b(*COMMIT)c|)d`, 0, "bd", "[1 2]"},
		{`a?(?=b(*COMMIT)c|)[de]`, 0, "bd", "none"},

		// But not of a property, a dot or one negated character, nor across a condition.
		{`(?<=(*COMMIT)b)\pL`, 0, "--bc", "none"},
		{`(?<=(*COMMIT)b)\d`, parse.UCP, "xxb1", "none"},
		{`(?<=(*COMMIT)b).`, 0, "\n\nbc", "none"},
		{`(?<=(*COMMIT)b)[^x]`, 0, "xxbc", "none"},
		{`(?<=(*COMMIT)b)\K[ac]`, 0, "xxbc", "none"},
		{`(?=(?(?<!b)c|(*COMMIT)d))\pL`, 0, "b-c", "none"},

		// No attempt starts within a leading .*, unless a verb or a reference forbids that.
		{`.*?a(*THEN)b`, 0, "acab", "none"},
		{`.*?a(*THEN)b`, 0, "ac\nab", "[3 5]"},
		{`.*?(*THEN)\n`, 0, "a\n", "none"},
		{`(*CRLF).*?a(*THEN)b`, 0, "acab", "none"},
		{`[^\n]*?a(*THEN)b`, 0, "acab", "[1 4]"},
		{`(?s).*?a(*THEN)b`, 0, "ac\nab", "none"},
		{`(?s)(?:.)*?a(*THEN)b`, 0, "acab", "[1 4]"},
		{`(?s).*?a(*PRUNE)b`, 0, "acab", "[1 4]"},
		{`(?s)(.*?)a(*THEN)b\1`, 0, "acab", "[2 4]"},
		{`(*NO_DOTSTAR_ANCHOR)(?s).*?a(*THEN)b`, 0, "acab", "[1 4]"},
	}
	for _, tt := range tests {
		tree := mustParse(t, tt.pattern, tt.flags)
		forgetOffsets(tree.Root)
		for _, disable := range [][]string{nil, {"defer-plan"}, {"defer-native"}, allBut("start-checks")} {
			if got := search(vm.New(mustCompile(t, tree, disable...)), tt.subject, nil, vm.NoGroups); got != tt.want {
				t.Errorf("%#q on %q without %v: got %s, want %s", tt.pattern, tt.subject, disable, got, tt.want)
			}
		}
	}
}

// forgetOffsets leaves nothing in a tree from which to tell how it was written.
func forgetOffsets(n *parse.Node) {
	n.Pos, n.End = 0, 0
	for _, sub := range n.Sub {
		forgetOffsets(sub)
	}
}

func TestPatternsWithDifferentAnswersPrintDifferentTrees(t *testing.T) {
	for _, tt := range []struct {
		one, other string
		flags      parse.Flags
		subject    string
	}{
		{`.*?(*THEN)b`, `[^\n]*?(*THEN)b`, 0, "aab"},
		{`(?s).*?(*THEN)b`, `(?s)(?:.)*?(*THEN)b`, 0, "aab"},
		{`(*COMMIT)(?i)[k]`, `(*COMMIT)[Kk]`, parse.Bytes, "-k"},
		{`a?(?=b(*COMMIT)c|)\d`, `a?(?=b(*COMMIT)c|)[0-9]`, 0, "b1"},
		{`(*COMMIT)(?(R)|)a`, `(*COMMIT)(?(R))a`, 0, "xa"},
	} {
		one, other := mustParse(t, tt.one, tt.flags), mustParse(t, tt.other, tt.flags)
		answer := func(tree *parse.Tree) string { return search(vm.New(mustCompile(t, tree)), tt.subject, nil, 0) }
		if answer(one) == answer(other) || one.String() == other.String() {
			t.Errorf("%#q is %v and finds %s; %#q is %v and finds %s", tt.one, one, answer(one), tt.other, other, answer(other))
		}
	}
}

func TestAnAttemptThatLooksAheadToTheEndIsNotSkipped(t *testing.T) {
	for _, tt := range []struct{ pattern, subject, want string }{
		{`$^`, "\n\n", "partial [1 2]"},
		{`(?=ab)^`, "xa", "partial [1 2]"},
		{`(?!ab)\pN`, "xa", "partial [1 2]"},
		{`(?!ab)\d`, "xa", "none"}, // PCRE2 has a table for \d
	} {
		if got := search(machine(t, tt.pattern), tt.subject, nil, vm.PartialHard); got != tt.want {
			t.Errorf("%#q on %q: got %s, want %s", tt.pattern, tt.subject, got, tt.want)
		}
	}
}
