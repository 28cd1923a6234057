package regex_test

import (
	"bufio"
	"errors"
	"io"
	"strings"
	"sync"
	"testing"
	"testing/iotest"

	"github.com/google/go-cmp/cmp"

	"github.com/regex/regex"
	"github.com/regex/regex/parse"
)

// A search of runawaySubject with runawayPattern exceeds fewSteps.
const runawayPattern = `^(a+)+\1b`

var (
	runawaySubject = strings.Repeat("a", 200) + "cb"
	fewSteps       = regex.Limits{Steps: 100}
)

// panicOf returns the error that f panics with, or nil.
func panicOf(f func()) (err error) {
	defer func() { err, _ = recover().(error) }()
	f()
	return nil
}

func TestBadPatternsAndOptionsAreTypedErrors(t *testing.T) {
	for _, test := range []struct {
		pattern string
		opts    regex.Options
		code    parse.Code
	}{
		{`a(b`, regex.Options{}, parse.ErrParenthesis},
		{`a`, regex.Options{Dialect: new(regex.Dialect)}, parse.ErrOptions},
		{`a`, regex.Options{InvalidUTF8: 9}, parse.ErrOptions},
	} {
		re, err := regex.CompileWith(test.pattern, test.opts)
		var e *regex.Error
		if re != nil || !errors.As(err, &e) || e.Code != test.code || e.Pattern != test.pattern {
			t.Errorf("CompileWith(%#q, %+v) = %v, %v; want the code %v", test.pattern, test.opts, re, err, test.code)
		}
		if got := panicOf(func() { regex.MustCompileWith(test.pattern, test.opts) }); got == nil || got.Error() != err.Error() {
			t.Errorf("MustCompileWith(%#q) panics with %v; want %v", test.pattern, got, err)
		}
	}
}

func TestGivingUpIsNeverSilent(t *testing.T) {
	s := runawaySubject
	for name, isVoid := range map[string]func(*regex.Regexp) bool{
		"MatchString":        func(re *regex.Regexp) bool { return !re.MatchString(s) },
		"MatchReader":        func(re *regex.Regexp) bool { return !re.MatchReader(strings.NewReader(s)) },
		"FindString":         func(re *regex.Regexp) bool { return re.FindString(s) == "" },
		"FindStringSubmatch": func(re *regex.Regexp) bool { return re.FindStringSubmatch(s) == nil },
		"FindAllIndex":       func(re *regex.Regexp) bool { return re.FindAllIndex([]byte(s), -1) == nil },
		"Split":              func(re *regex.Regexp) bool { return re.Split(s, -1) == nil },
		"ReplaceAllString":   func(re *regex.Regexp) bool { return re.ReplaceAllString(s, "$1") == s },
		"ReplaceAllLiteral":  func(re *regex.Regexp) bool { return string(re.ReplaceAllLiteral([]byte(s), nil)) == s },
	} {
		re := regex.MustCompileWith(runawayPattern, regex.Options{Limits: fewSteps})
		if err := panicOf(func() { isVoid(re) }); !errors.Is(err, regex.ErrStepLimit) {
			t.Errorf("%s without OnError panics with %v; want the step limit", name, err)
		}
		var reported []error
		re = regex.MustCompileWith(runawayPattern, regex.Options{Limits: fewSteps, OnError: func(err error) { reported = append(reported, err) }})
		if void := isVoid(re); !void || len(reported) != 1 || !errors.Is(reported[0], regex.ErrStepLimit) {
			t.Errorf("%s: void result %v, reported %v; want true and the step limit once", name, void, reported)
		}
	}
}

func TestPackageFunctionsReturnEveryError(t *testing.T) {
	if ok, err := regex.MatchBytes(`(?<=a)b`, []byte("ab")); !ok || err != nil {
		t.Errorf("MatchBytes = %v, %v; want true", ok, err)
	}
	if ok, err := regex.MatchString(`(`, ""); ok || err == nil {
		t.Errorf("MatchString with a bad pattern = %v, %v", ok, err)
	}
	if ok, err := regex.MatchString(`(*LIMIT_MATCH=100)`+runawayPattern, runawaySubject); ok || !errors.Is(err, regex.ErrStepLimit) {
		t.Errorf("MatchString that gives up = %v, %v", ok, err)
	}
	if ok, err := regex.MatchReader(`a`, bufio.NewReader(iotest.ErrReader(io.ErrClosedPipe))); ok || err != io.ErrClosedPipe {
		t.Errorf("MatchReader with a read error = %v, %v", ok, err)
	}
}

func TestFindAllWithPerlSyntax(t *testing.T) {
	for _, test := range []struct {
		pattern string
		flags   regex.Flags
		subject string
		want    [][]int
	}{
		{`a\K`, 0, "aaa", [][]int{{1, 1}, {2, 2}, {3, 3}}},
		{`\Ga*`, 0, "aabaa", [][]int{{0, 2}}},
		{`a*`, regex.Anchored, "baa", [][]int{{0, 0}}},
		{`(?<=\G..)`, 0, "abcde", [][]int{{2, 2}, {4, 4}}},
		{``, regex.Bytes, "é", [][]int{{0, 0}, {1, 1}, {2, 2}}},
		{`(*CRLF)`, 0, "\r\n", [][]int{{0, 0}, {2, 2}}},
	} {
		got := regex.MustCompileWith(test.pattern, regex.Options{Flags: test.flags}).FindAllStringIndex(test.subject, -1)
		if diff := cmp.Diff(test.want, got); diff != "" {
			t.Errorf("%#q on %q (-want +got):\n%s", test.pattern, test.subject, diff)
		}
	}
}

func TestMatchThatStartsAfterItsEndIsAnError(t *testing.T) {
	re := regex.MustCompileWith(`(?=a\K)`, regex.Options{Flags: regex.AllowLookaroundKeep})
	for name, call := range map[string]func(){
		"FindString":       func() { re.FindString("a") },
		"FindAllString":    func() { re.FindAllString("a", -1) },
		"ReplaceAllString": func() { re.ReplaceAllString("a", "") },
		"Split":            func() { re.Split("a", -1) },
	} {
		if err := panicOf(call); err != regex.ErrKeepOutside {
			t.Errorf("%s panics with %v; want ErrKeepOutside", name, err)
		}
	}
}

func TestResultsDoNotShareSpareCapacity(t *testing.T) {
	re := regex.MustCompile(`(a)`)
	b := []byte("a-a")
	rows := re.FindAllIndex(b, -1)
	_ = append(rows[0], 9)
	_ = append(re.Find(b), 'x')
	_ = append(re.FindAllSubmatch(b, -1)[0][1], 'x')
	first := re.ReplaceAll(b, []byte("1"))
	re.ReplaceAll(b, []byte("2"))
	re.FindAllIndex([]byte("--a--a"), -1)
	if diff := cmp.Diff([][]int{{0, 1}, {2, 3}}, rows); diff != "" || string(b) != "a-a" || string(first) != "1-1" {
		t.Errorf("subject %q, replacement %q, rows (-want +got):\n%s", b, first, diff)
	}
}

func TestTemplateBytesMayChangeBetweenCalls(t *testing.T) {
	re := regex.MustCompile(`(a)(b)`)
	template := []byte("<$1")
	re.ReplaceAll([]byte("ab"), template)
	template[2] = '2'
	if got := re.ReplaceAll([]byte("ab"), template); string(got) != "<b" {
		t.Errorf("got %q; want %q", got, "<b")
	}
}

func TestCallbacksMayPanicOrUseTheRegexp(t *testing.T) {
	re := regex.MustCompile(`\w+`)
	if err := panicOf(func() { re.ReplaceAllStringFunc("a b", func(string) string { panic(io.EOF) }) }); err != io.EOF {
		t.Fatalf("the panic became %v", err)
	}
	got := re.ReplaceAllStringFunc("ab cd", func(word string) string { return re.ReplaceAllString("-"+word, "<$0>") })
	if want := "-<ab> -<cd>"; got != want {
		t.Errorf("got %q; want %q", got, want)
	}
}

func TestConcurrentUse(t *testing.T) {
	re := regex.MustCompile(`(?<=<)(\w+)(?=>)`)
	var wg sync.WaitGroup
	for _, word := range []string{"a", "bb", "ccc", "dddd"} {
		wg.Add(1)
		go func() {
			defer wg.Done()
			for range 200 {
				prefix, _ := re.LiteralPrefix()
				if got, want := prefix+re.ReplaceAllString("<"+word+">", word+"$1"), "<"+word+word+">"; got != want {
					t.Errorf("got %q; want %q", got, want)
				}
			}
		}()
	}
	wg.Wait()
}

func TestLongestLeavesACopyAlone(t *testing.T) {
	re := regex.MustCompile(`a|ab`)
	clone := *re
	re.Longest()
	if got := [2]string{re.FindString("ab"), clone.FindString("ab")}; got != [2]string{"ab", "a"} {
		t.Errorf("the longest and the first match are %q", got)
	}
}

func TestLiteralPrefixWithPerlSyntax(t *testing.T) {
	for _, test := range []struct {
		pattern, prefix string
		complete        bool
	}{
		{`(?>ab)c`, "abc", true},
		{`ab(?=c)`, "ab", false},
		{`ab\Kc`, "", false},
		{`a(*ACCEPT)b`, "a", false},
		{`^ab\z`, "ab", false},
		{`(?x) a b`, "ab", true},
		{`(?:a{1000}){1000}`, strings.Repeat("a", 1000), false},
	} {
		if prefix, complete := regex.MustCompile(test.pattern).LiteralPrefix(); prefix != test.prefix || complete != test.complete {
			t.Errorf("%#q: got %q, %v; want %q, %v", test.pattern, prefix, complete, test.prefix, test.complete)
		}
	}
}
