package regex_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/regex/regex/internal/testkit/linked"
)

func TestOnlyAProgramThatCallsDecodeLinksIt(t *testing.T) {
	const program = `package main

import (
	"fmt"

	"github.com/regex/regex"
)

func main() {
	m, _ := regex.MustCompile("(?<a>a+)").ExecString(nil, "aa", nil)
	fmt.Println(m, m.%s)
}
`
	for call, want := range map[string]bool{"NamedGroups()": false, "Decode(new(struct{ A int }))": true} {
		got := slices.DeleteFunc(linked.Symbols(t, fmt.Sprintf(program, call)), func(name string) bool {
			return !strings.Contains(name, "/client/decode.") && name != "time.parse" && name != "time.ParseDuration"
		})
		if (len(got) > 0) != want {
			t.Errorf("a program that calls %s has %q", call, got)
		}
	}
}
