package regex_test

import (
	"errors"
	"io"
	"strings"
	"testing"

	"golang.org/x/text/encoding/charmap"

	"github.com/regex/regex"
)

func TestSubstituteOptions(t *testing.T) {
	type opts = regex.SubstituteOptions
	for _, test := range []struct {
		pattern, subject, template string
		opts                       opts
		want                       string
		count                      int
	}{
		{`a`, "banana", "o", opts{}, "bonono", 3},
		{`a`, "banana", "o", opts{Max: 2}, "bonona", 2},
		{`x`, "banana", "o", opts{}, "banana", 0},
		{`x`, "banana", "o", opts{ReplacementOnly: true}, "", 0},
		{`.a`, "banana", "$0,", opts{ReplacementOnly: true}, "ba,na,na,", 3},
		{`a`, "banana", "$0", opts{Literal: true, Max: 1}, "b$0nana", 1},
		{`a`, "banana", "o", opts{ExecOptions: regex.ExecOptions{Start: 2, StartBefore: 5}}, "banona", 1},
		{`a*`, "baac", "-", opts{}, "-b--c-", 4},
		{`(x)?a`, "a", "<$1>", opts{UnsetEmpty: true}, "<>", 1},
		{`a`, "a", "${n:-none}", opts{Extended: true, UnknownUnset: true}, "none", 1},
		{`(.+)`, `$1\U$`, `<$1>`, opts{Extended: true}, `<$1\U$>`, 1},
		{`(*:x)a|(*:y)b`, "ab", "$*MARK", opts{}, "xy", 2},
	} {
		re := regex.MustCompile(test.pattern)
		got, count, err := re.SubstituteString(t.Context(), test.subject, test.template, &test.opts)
		if got != test.want || count != test.count || err != nil {
			t.Errorf("SubstituteString: %#q by %#q: got %q, %d, %v; want %q, %d", test.pattern, test.template, got, count, err, test.want, test.count)
		}
		b, count, err := re.Substitute(t.Context(), []byte(test.subject), []byte(test.template), &test.opts)
		if string(b) != test.want || count != test.count || err != nil {
			t.Errorf("Substitute: %#q by %#q: got %q, %d, %v; want %q, %d", test.pattern, test.template, b, count, err, test.want, test.count)
		}
	}
}

func TestTemplatesFollowTheDialectAndMode(t *testing.T) {
	koi8 := regex.NewTables(charmap.KOI8R)
	for _, test := range []struct {
		opts                             regex.Options
		pattern, subject, template, want string
	}{
		{regex.Options{}, `.+`, "éß", `\U$0`, "Éẞ"},
		{regex.Options{Flags: regex.Bytes}, `.+`, "a\xe9", `\U$0`, "A\xe9"},
		{regex.Options{Flags: regex.Bytes}, `(*UCP).+`, "a\xe9\xff", `\U$0`, "A\xc9\xff"},
		{regex.Options{Flags: regex.Bytes, Tables: koi8}, `.+`, "a\xc1", `\U$0`, "A\xe1"},
		{regex.Options{Dialect: regex.Perl}, `.+`, "éß", `\U$&\N{GREEK SMALL LETTER ALPHA}`, "ÉSSΑ"},
		{regex.Options{Dialect: regex.Perl}, `((a)(b))`, "ab", `$+ $^N`, "b ab"},
		{regex.Options{Dialect: regex.Boost}, `a`, "1a2a", "[$`]", "1[1]2[2]"},
		{regex.Options{Dialect: regex.PHP}, `(a)`, "a", `\1$2$&`, "a$&"},
		{regex.Options{Dialect: regex.Go}, `(a*)`, "baac", `[$1$1x]`, "[]b[aa]c[]"},
	} {
		re := regex.MustCompileWith(test.pattern, test.opts)
		got, _, err := re.SubstituteString(t.Context(), test.subject, test.template, &regex.SubstituteOptions{Extended: true})
		if got != test.want || err != nil {
			t.Errorf("%v: %#q by %#q: got %q, %v; want %q", test.opts.Dialect, test.pattern, test.template, got, err, test.want)
		}
	}
}

func TestTemplateFaultsAreFoundWhenReachedOrChecked(t *testing.T) {
	re := regex.MustCompileWith(`(a)|b`, regex.Options{InvalidUTF8: regex.RejectInvalid})
	opts := &regex.SubstituteOptions{Extended: true}
	offsetOf := func(err error) int {
		var e *regex.TemplateError
		if errors.As(err, &e) {
			return e.Offset
		}
		return -1
	}
	for _, test := range []struct {
		subject, template string
		reached, checked  int
	}{
		{"a", "xy$2", 2, 2},
		{"-", "xy$2", -1, 2},
		{"a", "${1:+x:$2}", -1, 7},
		{"b", "x$1", 1, -1},
		{"-", "é\xff", 2, 2},
	} {
		_, _, err := re.SubstituteString(t.Context(), test.subject, test.template, opts)
		checked := re.CheckTemplate(test.template, opts)
		if offsetOf(err) != test.reached || offsetOf(checked) != test.checked {
			t.Errorf("%#q on %q: got %v and %v; want the offsets %d and %d", test.template, test.subject, err, checked, test.reached, test.checked)
		}
	}
}

func TestSubstituteRejectsBadOptions(t *testing.T) {
	for _, opts := range []regex.SubstituteOptions{{Max: -1}, {ExecOptions: regex.ExecOptions{Partial: regex.PartialSoft}}, {ExecOptions: regex.ExecOptions{Start: 2}}} {
		if got, _, err := regex.MustCompile(`a`).SubstituteString(t.Context(), "a", "b", &opts); err == nil {
			t.Errorf("%+v: got %q and no error", opts, got)
		}
	}
}

func TestSubstituteFuncReturnsItsError(t *testing.T) {
	got, count, err := regex.MustCompile(`\w`).SubstituteFunc(t.Context(), []byte("ab"), func(m *regex.Match) ([]byte, error) {
		if m.String() == "b" {
			return nil, io.EOF
		}
		return m.GroupBytes(0), nil
	}, nil)
	if got != nil || count != 0 || err != io.EOF {
		t.Errorf("got %q, %d, %v", got, count, err)
	}
}

func TestExpandNeedsAWholeMatchAndItsText(t *testing.T) {
	re := regex.MustCompile(`ab`)
	partial, _ := re.ExecString(t.Context(), "a", &regex.ExecOptions{Partial: regex.PartialSoft})
	matches := []*regex.Match{new(regex.Match), partial}
	for m := range re.MatchesReader(t.Context(), strings.NewReader("-ab"), nil) {
		matches = append(matches, m)
	}
	for i, m := range matches {
		if got, err := m.Expand([]byte("kept"), "x$`", nil); string(got) != "kept" || err == nil {
			t.Errorf("match %d: got %q, %v", i, got, err)
		}
	}
}

func FuzzTemplate(f *testing.F) {
	for _, template := range []string{`$1${n}$<n>$+$&`, `${2:+\U$2:\u\L$1}\E\x{e9}`, `${2:-\Q}\E}\g<1>\101`, "$`$'$_$^N$+{n}", `\N{U+41}\cA\F\Q$1`, `${1:+${`, "\\\xff"} {
		f.Add(template, true)
		f.Add(template, false)
	}
	var patterns []*regex.Regexp
	for _, dialect := range []*regex.Dialect{regex.PCRE2, regex.PHP, regex.Perl, regex.Boost, regex.Go} {
		for _, flags := range []regex.Flags{0, regex.Bytes} {
			patterns = append(patterns, regex.MustCompileWith(`(?<n>[^-b]+)(b)?`, regex.Options{Dialect: dialect, Flags: flags}))
		}
	}
	f.Fuzz(func(t *testing.T, template string, extended bool) {
		const subject = "-ß$1\xff-"
		opts := &regex.SubstituteOptions{Extended: extended, UnsetEmpty: true}
		for _, re := range patterns {
			dialect := re.Options().Dialect
			got, _, err := re.SubstituteString(t.Context(), subject, template, opts)
			if err != nil {
				var e *regex.TemplateError
				ok := errors.As(err, &e)
				if !ok || e.Offset < 0 || e.Offset > len(template) || re.CheckTemplate(template, opts) == nil {
					t.Fatalf("%v: %v is not a fault in the template that CheckTemplate finds", dialect, err)
				}
				continue
			}
			m, _ := re.ExecString(t.Context(), subject, nil)
			if one, err := m.Expand(nil, template, opts); err != nil || "-"+string(one)+"-" != got {
				t.Fatalf("%v: Substitute gives %q, but Expand %q, %v", dialect, got, one, err)
			}
			if !strings.ContainsAny(template, `$\`) && got != "-"+template+"-" {
				t.Fatalf("%v: plain text became %q", dialect, got)
			}
		}
	})
}
