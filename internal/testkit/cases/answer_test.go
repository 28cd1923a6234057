package cases

import (
	"strings"
	"testing"
)

func TestCheckTellsRightFromWrong(t *testing.T) {
	for fields, right := range map[string]bool{
		`"runs":[{"subject":"a","want":{"spans":[0,1,0,1],"mark":"m"}}]`:                       true,
		`"runs":[{"subject":"a","want":{"spans":null},"also":{"spans":[0,1,0,1],"mark":"m"}}]`: true,
		`"runs":[{"subject":{"hex":"61ff"},"want":{"error":"e","offset":1}}]`:                  true,
		`"runs":[{"subject":{"hex":"61ff"},"want":{"error":"e","offset":0}}]`:                  false,
		`"runs":[{"subject":"a","want":{"spans":[0,1,0,1]}}]`:                                  false,
		`"runs":[{"subject":"a","want":{"spans":[0,1,-1,-1],"mark":"m"}}]`:                     false,
		`"runs":[{"subject":"a","want":{"error":"e"}}]`:                                        false,
		`"runs":[{"subject":"a","replace":"b","want":{"text":"b","count":1}}]`:                 true,
		`"runs":[{"subject":"a","replace":"b","want":{"text":"c","count":1}}]`:                 false,
		`"groups":1,"names":{"n":[1]}`:                                                         true,
		`"groups":1`:                                                                           false,
		`"error":{"name":"e"}`:                                                                 false,
	} {
		for c, err := range Read(strings.NewReader(`{"dialect":"pcre2","flags":["utf"],"pattern":"(*:m)(?<n>a)",` + fields + `}`)) {
			if err != nil {
				t.Fatal(err)
			}
			answer, err := c.Answer(t.Context())
			if err != nil {
				t.Fatal(err)
			}
			if err := c.Check(answer); (err == nil) != right {
				t.Errorf("%s: got %v", fields, err)
			}
		}
	}
}
