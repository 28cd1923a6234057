package regex_test

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/regex/regex"
	"github.com/regex/regex/internal/testkit/cases"
)

// A phpCase is a call of a preg function, with PHP 8.2's answer.
type phpCase struct {
	Function                   string
	Pattern, Subject, Template cases.Text
	Delimiter                  string
	Offset, Limit              int
	Invert                     bool
	NoEmpty                    bool `json:"no_empty"`
	DelimCapture               bool `json:"delim_capture"`
	Want                       phpAnswer
}

type phpAnswer struct {
	Error bool
	Spans [][]int
	Texts []cases.Text
	Count int
}

func (c *phpCase) answer(ctx context.Context) (a phpAnswer, err error) {
	subject := string(c.Subject)
	if c.Function == "quote" {
		a.Texts = []cases.Text{cases.Text(regex.QuoteDelimited(subject, (c.Delimiter + "\x00")[0]))}
		return a, nil
	}
	re, err := regex.CompileDelimited(string(c.Pattern))
	if err != nil {
		return a, err
	}
	switch c.Function {
	case "match_all":
		for m, err := range re.MatchesString(ctx, subject, &regex.ExecOptions{Start: c.Offset}) {
			if err != nil {
				return a, err
			}
			a.Spans = append(a.Spans, spansOf(re, m))
		}
	case "replace":
		var text string
		text, a.Count, err = re.SubstituteString(ctx, subject, string(c.Template), &regex.SubstituteOptions{Max: c.Limit})
		a.Texts = []cases.Text{cases.Text(text)}
	case "split":
		a.Spans, err = re.SplitIndexWith(ctx, subject, &regex.SplitOptions{Max: c.Limit, DropEmpty: c.NoEmpty, Captures: c.DelimCapture})
	case "grep":
		var kept []string
		kept, err = re.GrepString(ctx, strings.Split(subject, ","), &regex.GrepOptions{Invert: c.Invert})
		for _, item := range kept {
			a.Texts = append(a.Texts, cases.Text(item))
		}
	default:
		panic(fmt.Sprintf("unknown function %q", c.Function))
	}
	return a, err
}

func spansOf(re *regex.Regexp, m *regex.Match) (spans []int) {
	for n := range re.NumSubexp() + 1 {
		start, end := m.Span(n)
		spans = append(spans, start, end)
	}
	return spans
}

func TestAnswersAgreeWithPHP(t *testing.T) {
	data, err := os.ReadFile("testdata/php.jsonl")
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(string(data)) {
		var c phpCase
		if err := json.Unmarshal([]byte(line), &c); err != nil {
			t.Fatal(err)
		}
		got, err := c.answer(t.Context())
		if err != nil {
			got = phpAnswer{Error: true}
		}
		if !cmp.Equal(c.Want, got, cmpopts.EquateEmpty()) {
			t.Errorf("%sgot %+v, %v", line, got, err)
		}
	}
}

func TestDelimitedErrorsPointIntoTheWholeText(t *testing.T) {
	for expr, offset := range map[string]int{``: 0, ` abc`: 1, `/abc`: 4, `{a{b}`: 5, `/a/b/i`: 3, ` /ab)/`: 4} {
		_, err := regex.CompileDelimited(expr)
		var e *regex.Error
		if !errors.As(err, &e) || e.Pattern != expr || e.Offset != offset {
			t.Errorf("%#q: got %v; want an error at offset %d", expr, err, offset)
		}
	}
}

func TestModifierRRestrictsCaselessMatching(t *testing.T) {
	const kelvin = "\u212a"
	if !regex.MustCompileDelimited(`/k/iu`).MatchString(kelvin) || regex.MustCompileDelimited(`/k/iur`).MatchString(kelvin) {
		t.Error("k should match the Kelvin sign without r alone")
	}
}
