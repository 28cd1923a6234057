package main

import (
	"strings"
	"testing"
)

func TestAnswersKnownCasesAndReportsTheRest(t *testing.T) {
	const cases = `
{"id":"match","dialect":"pcre2","pattern":"(?<n>a)(b)?","runs":[{"subject":"xa"},{"subject":"xa","offset_limit":0}]}
{"id":"bytes","dialect":"pcre2","pattern":{"hex":"ff"},"runs":[{"subject":{"hex":"ffff"},"replace":"-"}]}
{"id":"flag","dialect":"pcre2","pattern":"a","flags":["shiny"]}
{"id":"run flag","dialect":"pcre2","pattern":"a","runs":[{"subject":"a","flags":["shiny"]}]}
{"id":"dialect","dialect":"ruby","pattern":"a"}
`
	const want = `{"id":"match","groups":2,"names":{"n":[1]},"runs":[{"spans":[1,2,1,2,-1,-1]},{"spans":null}]}
{"id":"bytes","groups":0,"names":{},"runs":[{"spans":null,"text":{"hex":"2dff"},"count":1}]}
`
	var stdout, stderr strings.Builder
	if err := run(strings.NewReader(cases), &stdout, &stderr); err != nil || stdout.String() != want {
		t.Errorf("got %v and\n%s", err, &stdout)
	}
	if n := strings.Count(stderr.String(), "unknown"); n != 3 {
		t.Errorf("%d cases are reported as unknown:\n%s", n, &stderr)
	}
	if err := run(strings.NewReader("{"), &stdout, &stderr); err == nil {
		t.Error("malformed input is no error")
	}
}
