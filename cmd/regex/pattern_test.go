package main

import (
	"strings"
	"testing"
)

func TestDialectsAndTheirFlags(t *testing.T) {
	for _, test := range []struct{ args, stdin, want string }{
		{`grep --dialect=ecmascript -o /\p{Lu}+/u`, "aÉB\n", "ÉB\n"},
		{`grep --dialect=ecmascript -uo \u{e9}`, "aé\n", "é\n"},
		{`grep --dialect=ecmascript -o (?<=a.*)b`, "a\nb\nab\n", "b\n"},
		{`replace --dialect=ecmascript /(?<n>a)/i [$<n>]`, "bA\n", "b[A]\n"},
		{`replace --dialect=dotnet --right-to-left \d{2} <$&>`, "123\n", "1<23>\n"},
		{`replace --right-to-left \d{1,2} <$0>`, "12345 6\n78\n", "<1><23><45> <6>\n<78>\n"},
		{`replace --right-to-left -M a? -`, "ab\nb", "--b-\n-b-"},
		{`replace --right-to-left --first \d X`, "1 2\n", "1 X\n"},
		{`split --right-to-left --limit=2 ,`, "a,b,c\n", "a,b\nc\n"},
		{`replace --dialect=oniguruma --capture-unnamed (\h)(?<n>x) \2\1`, "fx\n", "xf\n"},
		{`replace --dialect=python (?P<n>\w)\Z \g<n>\1`, "aé\n", "aéé\n"},
		{`grep --dialect=python --ascii -o \w+`, "aé\n", "a\n"},
		{`replace --dialect=java -i --unicode-case (?<n>[à-ÿ&&[^è]]) ${n}\$`, "ÈÉ\n", "ÈÉ$\n"},
		{`grep --dialect=java -n ^\p{Punct}+$`, "a\n$+\n+\v\n", "2:$+\n"},
		{`grep --long-lookbehind -o (?<=a+)b`, "aab\n", "b\n"},
	} {
		if stdout, stderr, status := execute(strings.Fields(test.args), test.stdin); stdout != test.want || status != 0 {
			t.Errorf("%s: got %q, %q and status %d; want %q", test.args, stdout, stderr, status, test.want)
		}
	}
	if _, stderr, status := execute(strings.Fields("grep --right-to-left a"), ""); status != 2 {
		t.Errorf("grep takes --right-to-left: %q", stderr)
	}
}
