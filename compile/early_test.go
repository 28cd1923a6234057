package compile_test

import (
	"strings"
	"testing"

	"github.com/regex/regex/compile"
	"github.com/regex/regex/parse"
)

func TestWhichRepeatsFailEarly(t *testing.T) {
	for pattern, want := range map[string]int{
		`a.*b`:          1,
		`.+?x|[^,]+y|z`: 2,
		`.*b`:           0, // no attempt is made within its run
		`"[^"]*"`:       0, // none can start there
		`a.*`:           0, // nothing that follows can fail
		`a+?.*b|c`:      1, // the second has no fixed offset
		`(a).*\1`:       0,
		`a.*(*SKIP)b`:   0,
	} {
		tree, err := parse.Parse(pattern, parse.Options{})
		if err != nil {
			t.Fatal(err)
		}
		p, err := compile.Compile(tree, compile.Options{})
		if err != nil {
			t.Fatal(err)
		}
		if got := strings.Count(p.String(), "not-before"); got != want {
			t.Errorf("%#q has %d watermarks, want %d:\n%v", pattern, got, want, p)
		}
	}
}
