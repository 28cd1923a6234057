package compat_test

import (
	"errors"
	"fmt"
	"io"
	"reflect"
	"regexp"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/regex/regex/regexp2/v2"
	"github.com/regex/regex/regexp2/v2/compat"
)

func call(m compat.Matcher, method reflect.Method, subject string, n int) any {
	args := []reflect.Value{reflect.ValueOf(strings.NewReader(subject)), reflect.ValueOf(n)}
	if text := method.Type.In(0); text != reflect.TypeFor[io.RuneReader]() {
		args[0] = reflect.ValueOf(subject).Convert(text)
	}
	return reflect.ValueOf(m).MethodByName(method.Name).Call(args[:method.Type.NumIn()])[0].Interface()
}

func TestEveryMethodAgreesWithPackageRegexp(t *testing.T) {
	methods := reflect.TypeFor[compat.Matcher]()
	for _, pattern := range []string{`a*`, `(é)|(b)`, `x`, `(.)(a)?`} {
		ours, standard := compat.MustCompile(pattern, regexp2.RE2), regexp.MustCompile(pattern)
		for _, subject := range []string{"", "baaéc", "\xffé\xe2\x82b"} {
			for i := range methods.NumMethod() {
				for _, n := range []int{-1, 0, 2} {
					method := methods.Method(i)
					if diff := cmp.Diff(call(standard, method, subject, n), call(ours, method, subject, n)); diff != "" {
						t.Errorf("%#q: %s(%q, %d) (-want +got):\n%s", pattern, method.Name, subject, n, diff)
					}
				}
			}
		}
	}
}

func TestASearchThatGivesUpPanics(t *testing.T) {
	regexp2.SetTimeoutCheckPeriod(0)
	defer regexp2.SetTimeoutCheckPeriod(regexp2.DefaultClockPeriod)
	defer func() {
		if err, _ := recover().(error); !errors.Is(err, regexp2.ErrMatchTimeout) {
			t.Errorf("the panic is %v", err)
		}
	}()
	re := compat.MustCompile(`^(.*)(.*)(.*)(.*)(.*)(.*)\6\5\4\3\2\1x`)
	re.Unwrap().MatchTimeout = 1
	re.FindString(strings.Repeat("ab", 150) + "!x")
}

func Example() {
	var price compat.Matcher = compat.MustCompile(`(?<=\$)\d+`)
	fmt.Println(price.FindAllString("3 for $10, 7 for $20", -1))
	// Output: [10 20]
}
