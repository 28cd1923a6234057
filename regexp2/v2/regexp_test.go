package regexp2_test

import (
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/regex/regex/regexp2/v2"
	"github.com/regex/regex/regexp2/v2/syntax"
)

const (
	js  = regexp2.ECMAScript
	jsu = regexp2.ECMAScript | regexp2.Unicode
)

// describe writes each match from m on as its index, and then the captures of each
// group.
func describe(t *testing.T, re *regexp2.Regexp, m *regexp2.Match, err error) string {
	t.Helper()
	var matches []string
	for ; m != nil; m, err = re.FindNextMatch(m) {
		var groups []string
		for _, g := range m.Groups() {
			var captures []string
			for _, c := range g.Captures {
				captures = append(captures, "<"+c.String()+">")
			}
			groups = append(groups, strings.Join(captures, ""))
		}
		matches = append(matches, fmt.Sprint(m.RuneIndex, strings.Join(groups, ",")))
	}
	if err != nil {
		t.Errorf("%#q: %v", re, err)
	}
	return strings.Join(matches, " ")
}

func TestMatches(t *testing.T) {
	for _, test := range []struct {
		pattern       string
		options       regexp2.RegexOptions
		subject, want string
	}{
		{`\w+`, 0, "é 😀 a\u200db", "0<é> 4<a\u200db>"},
		{`a*`, 0, "baac", "0<> 1<aa> 3<> 4<>"},
		{`\Ga?`, 0, "aab", "0<a> 1<a> 2<>"},
		{`(?<n>a)(b)?(c)`, 0, "ac", "0<ac>,,<c>,<a>"},
		{`(?:(\w)(-)?)+`, 0, "a-é", "0<a-é>,<a><é>,<->"},
		{`(?<o>\()+(?<c-o>\))`, 0, "(()", "0<(()>,<(>,<>"},
		{`(?<n>a)(?<n>b(?<-n>)c)`, 0, "abc", "0<abc>,<bc>"},
		{`(?<m>(?<n>a)b(?<m-n>c))`, 0, "abc", "0<abc>,<b><abc>,"},
		{`(\d)+`, regexp2.RightToLeft, "12é3", "3<3>,<3> 0<12>,<2><1>"},
		{`a*`, regexp2.RightToLeft, "baé", "3<> 1<a> 1<> 0<>"},
		{`(?<=(é+))x(?=.(.))`, 0, "ééxéz", "2<x>,<éé>,<z>"},
		{`^b.$`, regexp2.Multiline | regexp2.Singleline | regexp2.IgnoreCase, "a\nB\n", "2<B\n>"},
		{"(a) \v(?<n>b) # c", regexp2.ExplicitCapture | regexp2.IgnorePatternWhitespace, "ab", "0<ab>,<b>"},
		{`(?i)sΣ\Q.\E\R\X*+`, 0, "ſς.\r\ne\u0301", "0<ſς.\r\ne\u0301>"},
		{`[[:alpha:]]|\p{Other_Math}|\pN`, 0, "a[^1", "1<[> 2<^> 3<1>"},
		{`\uD83D\uDE00|[\u0080-\uFFFF]|\p{Cs}`, 0, "😀", ""},
		{`(?(?=a)a)(b)(c)`, 0, "abc", "0<abc>,<c>,"},
		{`(?P<1st>[[:alpha:]])(?P=1st)\w*\Z`, regexp2.RE2, "ééaa\nbb", "5<bb>,<b>"},
		{`(?i)\w[[:upper:]][[:^lower:]]`, regexp2.RE2, "ſ\u212Aſ\u212Aſ-", "3<\u212Aſ->"},

		{`(?:a(b)?)+`, js, "aba", "0<aba>,"},
		{`((?(1)b|a))+`, js, "aab", "0<aa>,<a>"},
		{`(a)+\2(b)`, js, "aab", "0<aab>,<a>,<b>"},
		{`^\A\p{L}\b`, js | regexp2.Multiline, "\rAp{L}x", "1<Ap{L}>"},
		{`(?i)(?>a)(?#c)(?'n'b)?(?(n)c|d)(?(e)e)\k<n>`, js, "AbceB ad", "0<AbceB>,<b> 6<ad>,"},
		{`(?n)(a)\1 (?x) b * ?`, js, "a\x01 b", "0<a\x01 >"},
		{`(?P<n>a)(?P=n)`, js | regexp2.RE2, "aa", "0<aa>,<a>"},
		{`\A\uD83D\uDE00\u{61}\p{Script=Greek}\z`, jsu, "😀aα", "0<😀aα>"},

		// The original gets these wrong.
		{`(?i)[a-z-[b]]`, 0, "aB", "0<a>"},
		{`(?i)\W`, regexp2.RE2, "k", ""},
		{`(?<-n>|(?<n>))`, 0, "", "0<>,"},
		{`\uD83D{2}`, 0, "\uFFFD\uFFFD", ""},
	} {
		re, err := regexp2.Compile(test.pattern, test.options)
		if err != nil {
			t.Error(err)
			continue
		}
		m, err := re.FindStringMatch(test.subject)
		if got := describe(t, re, m, err); got != test.want {
			t.Errorf("%#q on %q: got %q, want %q", test.pattern, test.subject, got, test.want)
		}
		m, err = re.FindRunesMatch([]rune(test.subject))
		if got := describe(t, re, m, err); got != test.want {
			t.Errorf("%#q on the runes of %q: got %q, want %q", test.pattern, test.subject, got, test.want)
		}
		if ok, err := re.MatchString(test.subject); ok != (test.want != "") || err != nil {
			t.Errorf("%#q on %q: MatchString is %v, %v", test.pattern, test.subject, ok, err)
		}
	}
}

func TestRunesThatAreNotCharacters(t *testing.T) {
	const lead, trail, unassigned = 0xD83D, 0xDE00, 0x40000 + 0x3D
	for _, test := range []struct {
		pattern string
		subject []rune
		want    [][]int
	}{
		{`[\uD800-\uDBFF]`, []rune{trail, lead, '😀', 0xFFFD, unassigned}, [][]int{{1, 2}}},
		{`\uD83D\uDE00`, []rune{'😀', lead, trail}, [][]int{{1, 3}}},
		{`\Ga\uD83D|\Gb`, []rune{'a', lead}, [][]int{{0, 2}}},
		{`.`, []rune{lead, trail, -1, 0x110000}, [][]int{{0, 1}, {1, 2}, {2, 3}, {3, 4}}},
		{`\uFFFD|\w`, []rune{lead, -1, 0xFFFD}, [][]int{{2, 3}}},
		{`\p{Cs}+`, []rune{'a', lead, trail, -1}, [][]int{{1, 3}}},
		{`\x{4003D}`, []rune{lead, unassigned}, [][]int{{1, 2}}},
		{`(.)\1`, []rune{lead, unassigned, unassigned + 1, trail, trail, -1, -2, -2}, [][]int{{3, 5}, {6, 8}}},
	} {
		re := regexp2.MustCompile(test.pattern)
		if got, err := re.FindAllRunesIndex(test.subject, -1); err != nil || !cmp.Equal(got, test.want) {
			t.Errorf("%#q on %x: got %v, %v; want %v", test.pattern, test.subject, got, err, test.want)
		}
		start, end := test.want[0][0], test.want[0][1]
		if m, _ := re.FindRunesMatchStartingAt(test.subject, start); m == nil || !slices.Equal(m.Runes(), test.subject[start:end]) {
			t.Errorf("%#q on %x from %d: got %v", test.pattern, test.subject, start, m)
		}
	}

	distinct := make([]rune, 3000)
	for i := range distinct {
		distinct[i] = rune(-1 - i)
	}
	if ok, err := regexp2.MustCompile(`^.*(.)\1`).MatchRunes(distinct); err == nil {
		t.Errorf("a backreference among too many invalid runes gives %v, and no error", ok)
	}
}

func TestInvalidUTF8(t *testing.T) {
	const subject = "a\xff\xe2\x82b"
	re := regexp2.MustCompile("(\xfe)\\1+")
	m, _ := re.FindStringMatch(subject)
	if index, length := m.ByteRange(); m.String() != "\xff\xe2\x82" || m.RuneLength != 3 || index != 1 || length != 3 {
		t.Errorf("got %q, of %d runes and at %d+%d", m, m.RuneLength, index, length)
	}
	if m, err := regexp2.MustCompile(`.`).FindStringMatchStartingAt(subject, 3); err != nil || m.RuneIndex != 3 {
		t.Errorf("from a stray continuation byte: got %v, %v", m, err)
	}
	if got, _ := regexp2.MustCompile(`-`).Replace("-\xc3-\xa9", "", 1, -1); got != "-\uFFFD\uFFFD" {
		t.Errorf("Replace gives %q", got)
	}
}

func TestASliceMayChangeBetweenCalls(t *testing.T) {
	runes := []rune(strings.Repeat("a", 2000))
	re := regexp2.MustCompile(`\G(?<!b.*)a+`)
	for range 300 {
		for _, test := range []struct{ changed, want int }{{1999, 999}, {1500, 500}, {1001, 1}, {1000, 0}, {0, 0}} {
			runes[test.changed] = 'b'
			got := 0
			if m, _ := re.FindRunesMatchStartingAt(runes, 1000); m != nil {
				got = m.RuneLength
			}
			runes[test.changed] = 'a'
			if got != test.want {
				t.Fatalf("with b at %d the match has %d runes, want %d", test.changed, got, test.want)
			}
		}
	}
}

func TestStarts(t *testing.T) {
	re := regexp2.MustCompile(`\G.`)
	if m, _ := re.FindStringMatchStartingAt("éab", 3); m.RuneIndex != 2 || m.String() != "b" {
		t.Errorf("got %q at %d", m, m.RuneIndex)
	}
	for _, start := range []int{1, 5} {
		if m, err := re.FindStringMatchStartingAt("éab", start); m != nil || err == nil {
			t.Errorf("from byte %d: got %v, %v", start, m, err)
		}
	}
	if m, err := re.FindRunesMatchStartingAt([]rune("éab"), 4); m != nil || err == nil {
		t.Errorf("from beyond the runes: got %v, %v", m, err)
	}
	if m, err := regexp2.MustCompile(`^$`).FindRunesMatch(nil); m == nil || err != nil {
		t.Errorf("in nil runes: got %v, %v", m, err)
	}
	long := []rune(strings.Repeat("é😀", 500) + "éx")
	m, _ := re.FindRunesMatchStartingAt(long, 1000)
	if index, length := m.ByteRange(); index != 3000 || length != 2 {
		t.Errorf("the byte range is %d+%d", index, length)
	}
}

func TestFindNextMatchGoesOnFromAnyMatch(t *testing.T) {
	word, digit := regexp2.MustCompile(`\w+`), regexp2.MustCompile(`\d`)
	first, _ := word.FindRunesMatch([]rune(strings.Repeat("é b2 ", 200)))
	second, _ := word.FindNextMatch(first)
	want := describe(t, word, second, nil)
	var wg sync.WaitGroup
	for range 4 {
		wg.Add(1)
		go func() {
			defer wg.Done()
			again, err := word.FindNextMatch(first)
			if got := describe(t, word, again, err); got != want {
				t.Errorf("got %.40q, want %.40q", got, want)
			}
			if m, _ := digit.FindNextMatch(second); m.RuneIndex != 8 {
				t.Errorf("another pattern goes on at %d", m.RuneIndex)
			}
		}()
	}
	wg.Wait()
	for _, m := range []*regexp2.Match{nil, {}} {
		if next, err := word.FindNextMatch(m); next != nil || err != nil {
			t.Errorf("after %v: got %v, %v", m, next, err)
		}
	}
}

func TestGroupNamesAndNumbers(t *testing.T) {
	for _, test := range []struct {
		re      *regexp2.Regexp
		names   []string
		numbers []int
	}{
		{regexp2.MustCompile(`(?<n>a)(?<7>b)(c)`), []string{"0", "1", "n", "7"}, []int{0, 1, 2, 7}},
		{regexp2.MustCompile(`(?<n>a)(b)c`, regexp2.OptionMaintainCaptureOrder(), nil), []string{"0", "n", "2"}, []int{0, 1, 2}},
		{regexp2.MustCompile(`(?<n>a)(b)c`, js), []string{"", "n", ""}, []int{0, 1, 2}},
	} {
		re := test.re
		if names, numbers := re.GetGroupNames(), re.GetGroupNumbers(); !slices.Equal(names, test.names) || !slices.Equal(numbers, test.numbers) {
			t.Errorf("%#q has the groups %q and %d", re, names, numbers)
		}
		m, _ := re.FindStringMatch("abc")
		for i, name := range test.names {
			number := test.numbers[i]
			if re.GroupNameFromNumber(number) != name || m.GroupByNumber(number).Name != name ||
				name != "" && (re.GroupNumberFromName(name) != number || m.GroupByName(name).String() != m.Groups()[i].String()) {
				t.Errorf("%#q does not take group %d for %q", re, number, name)
			}
		}
		if m.GroupCount() != len(test.names) || m.GroupByNumber(3) != nil || m.GroupByNumber(-1) != nil || m.GroupByName("") != nil ||
			re.GroupNameFromNumber(3) != "" || re.GroupNumberFromName("x") != -1 {
			t.Errorf("%#q has a group too many", re)
		}
	}
	shared := regexp2.MustCompile(`(?<n>a)|(?<n>b)`, js)
	if m, _ := shared.FindStringMatch("b"); m.GroupByName("n").String() != "b" || shared.GroupNumberFromName("n") != 1 {
		t.Error("of two groups with one name, the wrong one is chosen")
	}
}

func TestReplace(t *testing.T) {
	for _, test := range []struct {
		options      regexp2.RegexOptions
		template     string
		start, count int
		want         string
	}{
		{0, "$2$1", -1, -1, "é1a-2b-c"},
		{0, "[${n}|$+|$&|$`|$'|$_|$$|$3|${x}|$10|$]", -1, 1, "é[1|1|a1|é|-b2-c|éa1-b2-c|$|$3|${x}|$10|$]-b2-c"},
		{js, "$10$$10", 4, -1, "éa1-b0$10-c0$10"},
		{0, "x", -1, 0, "éa1-b2-c"},
		{regexp2.RightToLeft, "<$1é>", -1, 2, "éa1-<bé>-<cé>"},
		{regexp2.RightToLeft, "<$1>", 4, -1, "é<a>-b2-c"},
	} {
		re := regexp2.MustCompile(`([a-z])(?<n>\d)?`, test.options)
		if got, err := re.Replace("éa1-b2-c", test.template, test.start, test.count); got != test.want || err != nil {
			t.Errorf("%q: got %q, %v; want %q", test.template, got, err, test.want)
		}
	}
	re := regexp2.MustCompile(`(\w)+`)
	got, err := re.ReplaceFunc("é, abc\xff", func(m regexp2.Match) string { return fmt.Sprint(m.RuneIndex, ":", len(m.Groups()[1].Captures)) }, -1, -1)
	if want := "0:1, 3:3\xff"; got != want || err != nil {
		t.Errorf("ReplaceFunc: got %q, %v; want %q", got, err, want)
	}
	if _, err := re.Replace("a", "", -1, -2); err == nil {
		t.Error("a count of -2 is accepted")
	}
	if _, err := re.Replace("a", "$99999999999", -1, -1); !errors.As(err, new(*syntax.Error)) {
		t.Errorf("a huge group number gives %v", err)
	}
}

func TestSplitAndFindAll(t *testing.T) {
	for _, test := range []struct {
		options regexp2.RegexOptions
		count   int
		want    []string
	}{
		{0, -1, []string{"a", "-", "", "b", "", ",", "c", "-", "", ""}},
		{0, 0, nil},
		{0, 1, []string{"a-b,c-"}},
		{0, 2, []string{"a", "-", "", "b", "", ",", "c-"}},
		{regexp2.RightToLeft, 2, []string{"a-b", ",", "", "c", "", "-", ""}},
	} {
		if got, err := regexp2.MustCompile(`(-)|(,)`, test.options).Split("a-b,c-", test.count); !cmp.Equal(got, test.want) || err != nil {
			t.Errorf("count %d: got %q, %v; want %q", test.count, got, err, test.want)
		}
	}
	got, err := regexp2.MustCompile(`a*`).FindAllStringIndex("éaacd", 3)
	if want := [][]int{{0, 0}, {2, 4}, {5, 5}}; !cmp.Equal(got, want) || err != nil {
		t.Errorf("got %v, %v; want %v", got, err, want)
	}
}

func TestFindRunesMatches(t *testing.T) {
	var got []string
	err := regexp2.MustCompile(`\w(?<5>=)?`).FindRunesMatches([]rune("é é=b c"), 1, func(v regexp2.MatchView) bool {
		got = append(got, fmt.Sprint(v.GroupRange(0)), fmt.Sprint(v.GroupRange(5)), fmt.Sprint(v.GroupRange(1)), fmt.Sprint(v.GroupCount()))
		return len(got) < 8
	})
	want := []string{"2 2 true", "3 1 true", "0 0 false", "2", "4 1 true", "0 0 false", "0 0 false", "2"}
	if !slices.Equal(got, want) || err != nil {
		t.Errorf("got %q, %v; want %q", got, err, want)
	}
}

func TestSyntaxErrors(t *testing.T) {
	for _, test := range []struct {
		pattern string
		options regexp2.RegexOptions
		want    string
	}{
		{`(`, 0, "missing closing )"},
		{`)`, 0, "unexpected )"},
		{`(?#`, 0, "unterminated comment"},
		{`[a`, 0, "unterminated [] set"},
		{`[z-\x61]`, 0, "[z-a] range in reverse order"},
		{`[a-\d]`, 0, `cannot include class \d in character range`},
		{`[a-[b]c]`, 0, "a subtraction must be the last element in a character class"},
		{`a\`, 0, `illegal \ at end of pattern`},
		{`\q`, 0, `unrecognized escape sequence \q`},
		{`\x4`, 0, "insufficient hexadecimal digits"},
		{`\x{41`, 0, "missing closing }"},
		{`\c1`, 0, "unrecognized control character"},
		{`\p{Foo}`, 0, "unknown unicode category, script, or property 'Foo'"},
		{`\p{L`, 0, `incomplete \p{X} character escape`},
		{`*`, 0, "missing argument to repetition operator"},
		{`a**`, 0, "invalid nested repetition operator"},
		{`a{2,1}`, 0, "invalid repeat count"},
		{`(?P<n>a)`, 0, "unrecognized grouping construct: (?P"},
		{`(?<0>a)`, 0, "capture number cannot be zero"},
		{`\2`, 0, "reference to undefined group number 2"},
		{`\k<n>`, 0, "reference to undefined group name n"},
		{`(?(1)a)`, 0, "(?(1) ) reference to undefined group"},
		{`(?(a)b|c|d)`, 0, "too many | in (?()|)"},
		{`^*`, js, "assertion cannot be quantified"},
		{`(?<n>a)(?<n>b)`, js, "duplicate capture group name"},
		{`(?<1>a)`, js, "invalid capture group name"},
		{`a}`, jsu, `with the flag u or v, a lone } is an error: write \}`},
	} {
		_, err := regexp2.Compile(test.pattern, test.options)
		var e *syntax.Error
		if !errors.As(err, &e) || e.Error() != "error parsing regexp: "+test.want+" in `"+test.pattern+"`" {
			t.Errorf("%#q: got %v, want %s", test.pattern, err, test.want)
		}
	}
	defer func() {
		if got, want := recover(), "regexp2: Compile(`(`): error parsing regexp: missing closing ) in `(`"; got != want {
			t.Errorf("MustCompile panics with %v", got)
		}
	}()
	regexp2.MustCompile(`(`)
}

func TestASearchThatGivesUpIsAnError(t *testing.T) {
	regexp2.SetTimeoutCheckPeriod(0)
	defer regexp2.SetTimeoutCheckPeriod(regexp2.DefaultClockPeriod)
	re := regexp2.MustCompile(`^(.*)(.*)(.*)(.*)(.*)(.*)\6\5\4\3\2\1x`)
	subject := strings.Repeat("ab", 150) + "!x"
	if ok, err := re.MatchString(subject); ok || !errors.Is(err, regexp2.ErrMatchTimeout) {
		t.Errorf("with no timeout: got %v, %v", ok, err)
	}
	re.MatchTimeout = time.Nanosecond
	for name, search := range map[string]func() error{
		"MatchRunes":      func() error { _, err := re.MatchRunes([]rune(subject)); return err },
		"FindStringMatch": func() error { _, err := re.FindStringMatch(subject); return err },
		"Replace":         func() error { _, err := re.Replace(subject, "", -1, -1); return err },
		"Split":           func() error { _, err := re.Split(subject, -1); return err },
		"FindAll":         func() error { _, err := re.FindAllStringIndex(subject, -1); return err },
		"FindRunesMatches": func() error {
			return re.FindRunesMatches([]rune(subject), 0, func(regexp2.MatchView) bool { return true })
		},
	} {
		if err := search(); !errors.Is(err, regexp2.ErrMatchTimeout) || err.Error() != "match timeout after 1ns" {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

func TestEscapeMatchesItsTextUnderAnyOptions(t *testing.T) {
	text := "\u0378\u2028\U000E0001😀é\\ #"
	for c := range rune(0x100) {
		text += string(c)
	}
	escaped := regexp2.Escape(text)
	for _, options := range []regexp2.RegexOptions{0, regexp2.RE2, js, jsu | regexp2.IgnorePatternWhitespace} {
		if ok, _ := regexp2.MustCompile("^"+escaped+"$", options).MatchString(text); !ok {
			t.Errorf("with the options %#x, %s does not match", options, escaped)
		}
	}
	if got, err := regexp2.Unescape(escaped); got != text || err != nil {
		t.Errorf("Unescape gives %q, %v", got, err)
	}
}

func TestMarshalling(t *testing.T) {
	var config struct{ Pattern regexp2.Regexp }
	if _, err := config.Pattern.MatchString(""); err == nil {
		t.Error("the zero Regexp searches")
	}
	const stored = `{"Pattern":"a\\d"}`
	if err := json.Unmarshal([]byte(stored), &config); err != nil {
		t.Fatal(err)
	}
	ok, _ := config.Pattern.MatchString("a1")
	if again, err := json.Marshal(&config); !ok || string(again) != stored || err != nil {
		t.Errorf("got %v, %s, %v", ok, again, err)
	}
	if err := config.Pattern.UnmarshalText([]byte("(")); err == nil || config.Pattern.String() != `a\d` {
		t.Errorf("after the error %v the pattern is %#q", err, &config.Pattern)
	}
}

func TestPOSIXClassesOfRE2AreASCII(t *testing.T) {
	for class, other := range map[string]string{"alpha": "É", "digit": "٣", "space": "\u2003", "upper": "É", "word": "ς"} {
		if got, err := regexp2.MustCompile(`[[:`+class+`:]]`, regexp2.RE2).MatchString(other); got || err != nil {
			t.Errorf("[:%s:] on %q: got %v and %v", class, other, got, err)
		}
	}
}

func TestTheFlagUInsideALookaheadDoesNotForbidItsRepeat(t *testing.T) {
	for pattern, valid := range map[string]bool{`(?=(?u:a))*`: true, `(?u)(?=a)*`: false} {
		if _, err := regexp2.Compile(pattern, regexp2.ECMAScript); (err == nil) != valid {
			t.Errorf("%#q: %v", pattern, err)
		}
	}
}
