package regex_test

import (
	"errors"
	"io"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/regex/regex"
	"github.com/regex/regex/internal/core/variant"
	"github.com/regex/regex/parse"
)

func TestECMAScriptLiteralsAreRead(t *testing.T) {
	for _, test := range []struct {
		literal, pattern string
		flags            regex.Flags
	}{
		{`/a/`, `a`, 0},
		{`/[/]\/\\/dgimsuy`, `[/]\/\\`, regex.Caseless | regex.Multiline | regex.DotAll | regex.UnicodeMode | regex.Anchored},
		{`/[[a]]/v`, `[[a]]`, regex.UnicodeSets},
	} {
		re, err := regex.CompileECMAScript(test.literal)
		if err != nil {
			t.Errorf("%s: %v", test.literal, err)
		} else if opts := re.Options(); re.String() != test.pattern || opts.Flags != test.flags || opts.Dialect != regex.ECMAScript {
			t.Errorf("%s: got %#q with %+v", test.literal, re, opts)
		}
	}
}

func TestFaultsInECMAScriptLiteralsAreLocated(t *testing.T) {
	for _, marked := range []string{`‸`, `‸a/`, `/a‸`, `/[/‸`, `/a\/‸`, `/‸/`, "/a‸\n/", `/a/i‸i`, `/a/‸x`, `/a/u‸v`, `/a‸(/`, `/a‸\e/u`} {
		literal := strings.Replace(marked, "‸", "", 1)
		_, err := regex.CompileECMAScript(literal)
		if e := new(regex.Error); !errors.As(err, &e) || e.Pattern != literal || e.Offset != strings.Index(marked, "‸") {
			t.Errorf("%s: got %v", marked, err)
		}
	}
}

func TestFlagsOfOtherDialectsAreErrors(t *testing.T) {
	for _, opts := range []regex.Options{
		{Flags: regex.UnicodeMode},
		{Dialect: regex.Go, Flags: regex.CaptureUnnamed},
		{Dialect: regex.ECMAScript, Flags: regex.Bytes},
		{Dialect: regex.ECMAScript, Flags: regex.Extended},
		{Dialect: regex.ECMAScript, Newline: regex.NewlineLF},
		{Dialect: regex.DotNet, Flags: regex.UnicodeMode},
		{Dialect: regex.DotNet, Flags: regex.ASCIIPOSIX},
		{Dialect: regex.DotNet, Newline: regex.NewlineCRLF},
		{Dialect: regex.Oniguruma, Flags: regex.RightToLeft},
	} {
		_, err := regex.CompileWith(`a`, opts)
		if e := new(regex.Error); !errors.As(err, &e) || e.Code != parse.ErrOptions {
			t.Errorf("%+v: got %v", opts, err)
		}
	}
}

func TestLaterDialectsAreStored(t *testing.T) {
	for text, opts := range map[string]regex.Options{
		`(*regex/1 dialect=ecmascript unicodemode)a`:      {Dialect: regex.ECMAScript, Flags: regex.UnicodeMode},
		`(*regex/1 dialect=ecmascript unicodesets)a`:      {Dialect: regex.ECMAScript, Flags: regex.UnicodeSets},
		`(*regex/1 dialect=dotnet righttoleft)a`:          {Dialect: regex.DotNet, Flags: regex.RightToLeft},
		`(*regex/1 dialect=oniguruma captureunnamed)a`:    {Dialect: regex.Oniguruma, Flags: regex.CaptureUnnamed},
		`(*regex/1 dialect=python ascii)a`:                {Dialect: regex.Python, Flags: regex.ASCII},
		`(*regex/1 dialect=java unicodecase newline=lf)a`: {Dialect: regex.Java, Flags: regex.UnicodeCase, Newline: regex.NewlineLF},
		`(*regex/1 allowlonglookbehind)a`:                 {Flags: regex.AllowLongLookbehind},
	} {
		regex.RegisterDialect(opts.Dialect)
		if got, err := regex.MustCompileWith(`a`, opts).MarshalText(); string(got) != text || err != nil {
			t.Errorf("got %s, %v; want %s", got, err, text)
		}
		var re regex.Regexp
		if err := re.UnmarshalText([]byte(text)); err != nil || !reflect.DeepEqual(re.Options(), opts) {
			t.Errorf("%s: got %+v, %v", text, re.Options(), err)
		}
	}
}

func TestLoopsAndLookbehindsOfLaterDialectsAreLinear(t *testing.T) {
	for _, dialect := range []*regex.Dialect{regex.ECMAScript, regex.DotNet, regex.Oniguruma} {
		for _, pattern := range []string{`^(?:(a)|(b*))*$`, `(?<=(?:\w+\s*)+:)x`, `(?<=(\w+)\s*(\w+):)x`, `(?<!a.*)(?:b|){2,9}`} {
			if !regex.MustCompileWith(pattern, regex.Options{Dialect: dialect, Flags: regex.Multiline}).LinearTime() {
				t.Errorf("%v: %#q is outside the promise", dialect, pattern)
			}
		}
	}
}

func TestWholeLinesAndWordsAreJavas(t *testing.T) {
	for _, test := range []struct {
		flag    regex.Flags
		subject string
		want    bool
	}{
		{regex.MatchLine, "a\r\n", true},
		{regex.MatchLine, "a\f", false},
		{regex.MatchWord, "a-", true},
		{regex.MatchWord, "a\u0301", false},
	} {
		if got := regex.MustCompileWith(`a`, regex.Options{Dialect: regex.Java, Flags: test.flag}).MatchString(test.subject); got != test.want {
			t.Errorf("%#x on %q: got %v", test.flag, test.subject, got)
		}
	}
}

func TestJavaSplitKeepsAnEmptySubject(t *testing.T) {
	re := regex.MustCompileWith(`,`, regex.Options{Dialect: regex.Java})
	for subject, want := range map[string][]string{"": {""}, ",,": nil, ",a,,": {"", "a"}} {
		got, err := re.SplitWith(t.Context(), subject, &regex.SplitOptions{DropTrailingEmpty: true})
		if diff := cmp.Diff(want, got); diff != "" || err != nil {
			t.Errorf("%q: %v (-want +got):\n%s", subject, err, diff)
		}
	}
}

func TestWordEdgeLooksAtUnicodeUnderASCIIOption(t *testing.T) {
	if got := regex.MustCompile(`(*UCP)(?aW)[[:<:]]é`).FindStringIndex("aé"); !slices.Equal(got, []int{1, 3}) {
		t.Errorf("got %v", got)
	}
}

func TestBoundaryBeforeAnAnchorCanMatchPartially(t *testing.T) {
	for _, pattern := range []string{`\b^`, `\B\Aa`} {
		m, err := regex.MustCompile(pattern).ExecString(t.Context(), "-", &regex.ExecOptions{Partial: regex.PartialHard})
		if err != nil || m == nil || !m.Partial() || m.String() != "" {
			t.Errorf("%#q: got %v, %v", pattern, m, err)
		}
	}
}

func TestSplitFromTheRight(t *testing.T) {
	for _, test := range []struct {
		pattern, subject string
		n                int
		want             []string
	}{
		{`,`, "a,b,c", -1, []string{"a", "b", "c"}},
		{`,`, "a,b,c", 2, []string{"a,b", "c"}},
		{`aa`, "baaab", -1, []string{"ba", "b"}},
		{``, "aéb", -1, []string{"a", "é", "b"}},
	} {
		re := regex.MustCompileWith(test.pattern, regex.Options{Dialect: regex.DotNet, Flags: regex.RightToLeft})
		if diff := cmp.Diff(test.want, re.Split(test.subject, test.n)); diff != "" {
			t.Errorf("%#q on %q (-want +got):\n%s", test.pattern, test.subject, diff)
		}
	}
}

func TestALookaheadGoesForwardsInAPartThatGoesBackwards(t *testing.T) {
	for _, test := range []struct {
		opts             regex.Options
		pattern, subject string
		want             []int
	}{
		{regex.Options{Dialect: regex.DotNet, Flags: regex.RightToLeft}, `(?=.+a)`, "aaa ", []int{1, 1}},
		{regex.Options{Dialect: regex.DotNet}, `(?<=(?=.*ab)x+)-`, "x-ab", []int{1, 2}},
		{regex.Options{Dialect: regex.ECMAScript}, `(?<=(?=.*ab)x+)-`, "x-ab", []int{1, 2}},
		{regex.Options{Dialect: regex.ECMAScript}, `(?<=(?!.*ab)\w+)-`, "x-ab", nil},
	} {
		if got := regex.MustCompileWith(test.pattern, test.opts).FindStringIndex(test.subject); !slices.Equal(got, test.want) {
			t.Errorf("%#q on %q: got %v, want %v", test.pattern, test.subject, got, test.want)
		}
	}
}

func TestAReaderIsSearchedFromTheRight(t *testing.T) {
	re, text := regex.MustCompileWith(`(\d{1,2})|(x)`, regex.Options{Flags: regex.RightToLeft}), "1"+strings.Repeat("é", 2000)+"345-"
	for name, reader := range map[string]func(string) io.RuneReader{
		"bytes": func(s string) io.RuneReader { return strings.NewReader(s) },
		"runes": func(s string) io.RuneReader { return struct{ io.RuneReader }{strings.NewReader(s)} },
	} {
		want := []int{4002, 4004, 4002, 4004, -1, -1}
		if got := re.FindReaderSubmatchIndex(reader(text)); !slices.Equal(got, want) {
			t.Errorf("%s: FindReaderSubmatchIndex gives %v, want %v", name, got, want)
		}
		if got := re.FindReaderIndex(reader(text)); !slices.Equal(got, want[:2]) {
			t.Errorf("%s: FindReaderIndex gives %v, want %v", name, got, want[:2])
		}
		if !re.MatchReader(reader(text)) || re.MatchReader(reader("é")) {
			t.Errorf("%s: MatchReader is wrong", name)
		}
	}
}

func TestAPartialMatchFromTheRightIsAnError(t *testing.T) {
	re := regex.MustCompileWith(`a(?=bc)`, regex.Options{Flags: regex.RightToLeft})
	for _, partial := range []regex.Partial{regex.PartialSoft, regex.PartialHard} {
		opts, errs := &regex.ExecOptions{Partial: partial}, map[string]error{"MatchesString": nil}
		_, errs["ExecString"] = re.ExecString(t.Context(), "ab", opts)
		_, _, errs["FirstString"] = regex.NewSet(re).FirstString(t.Context(), "ab", opts)
		_, _, errs["LeftmostString"] = regex.NewSet(re).LeftmostString(t.Context(), "ab", opts)
		for _, errs["MatchesString"] = range re.MatchesString(t.Context(), "ab", opts) {
		}
		for entry, err := range errs {
			if err == nil || !strings.Contains(err.Error(), "right to left") {
				t.Errorf("%s with Partial %d: got the error %v", entry, partial, err)
			}
		}
	}
}

func TestVariantsOfDotNet(t *testing.T) {
	const js = variant.V1 | variant.ECMAScript
	for _, test := range []struct {
		switches         variant.Switches
		pattern, subject string
		want             []string
	}{
		{0, `\Q*+\E+\R\X\pL\p{Greek}\x{41}[\Q]\E]`, "*++\r\ne\u0301aαA]", []string{"*++\r\ne\u0301aαA]"}},
		{0, `a++a`, "aa", nil},
		{0, `(?i)sΣ`, "ſς", []string{"ſς"}},
		{variant.CaptureOrder, `(?<n>a)(b)`, "ab", []string{"ab", "a", "b"}},
		{variant.RE2, `(?P<n>[[:upper:]])(?P=n)\_\R\w+`, "ÉÉAA_Rbé", []string{"AA_Rb", "A"}},
		{variant.RE2, `a$|\s`, "\va\n", []string{"\n"}},
		{js, `\u{2}\k\s[^]`, "uuk\uFEFF\n", []string{"uuk\uFEFF\n"}},
		{js, `a[]|a$|b.`, "b\ra\n", nil},
		{js | variant.Unicode, `\p{L}\u{1F600}[\uD83D\uDE00]`, "é😀😀", []string{"é😀😀"}},
	} {
		dialect := *regex.DotNet
		variant.Set(&dialect, variant.Regexp2|test.switches)
		re, err := regex.CompileWith(test.pattern, regex.Options{Dialect: &dialect})
		if err != nil {
			t.Errorf("%#q: %v", test.pattern, err)
		} else if diff := cmp.Diff(test.want, re.FindStringSubmatch(test.subject)); diff != "" {
			t.Errorf("%#q on %q (-want +got):\n%s", test.pattern, test.subject, diff)
		}
	}
}

func TestFlagsWithoutANameAreRefused(t *testing.T) {
	for _, dialect := range []*regex.Dialect{regex.PCRE2, regex.PHP, regex.DotNet, regex.ECMAScript, regex.Go, regex.POSIX} {
		_, err := regex.CompileWith("a", regex.Options{Dialect: dialect, Flags: regex.Caseless | 1<<63})
		if err == nil || !strings.Contains(err.Error(), "0x8000000000000000 of Flags have no name") {
			t.Errorf("%v: got %v", dialect, err)
		}
	}
}
