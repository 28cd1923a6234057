package cases

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/regex/regex"
)

// Answer compiles and runs the case. It fails if the case has a dialect or a
// flag that it does not know.
func (c *Case) Answer(ctx context.Context) (*Answer, error) {
	return c.AnswerWith(ctx, regex.CompileWith)
}

// A Compiler is regex.CompileWith, or a test's variation on it.
type Compiler func(pattern string, opts regex.Options) (*regex.Regexp, error)

// AnswerWith is Answer with another compiler.
func (c *Case) AnswerWith(ctx context.Context, compile Compiler) (*Answer, error) {
	opts, err := c.options()
	if err != nil {
		return nil, err
	}
	re, err := compile(string(c.Pattern), opts)
	if err != nil {
		return &Answer{ID: c.ID, Error: err.Error()}, nil
	}
	groups := re.NumSubexp()
	a := &Answer{ID: c.ID, Groups: &groups, Names: map[string][]int{}, Runs: []Result{}}
	for _, name := range re.SubexpNames() {
		if name != "" {
			a.Names[name] = re.SubexpIndexes(name)
		}
	}
	for _, run := range c.Runs {
		runOpts, flags, err := run.options()
		if err != nil {
			return nil, err
		}
		result, err := run.result(ctx, compile, re, flags, &runOpts)
		if err != nil {
			result = errorResult(err)
		}
		a.Runs = append(a.Runs, result)
	}
	return a, nil
}

func (r *Run) result(ctx context.Context, compile Compiler, re *regex.Regexp, flags regex.Flags, opts *regex.SubstituteOptions) (Result, error) {
	if flags != 0 {
		more := re.Options()
		more.Flags |= flags
		var err error
		if re, err = compile(re.String(), more); err != nil {
			return Result{}, err
		}
	}
	if r.Replace != nil {
		text, count, err := re.SubstituteString(ctx, string(r.Subject), string(*r.Replace), opts)
		return Result{Text: (*Text)(&text), Count: &count}, err
	}

	opts.Reuse = new(regex.Match)
	m, err := re.ExecString(ctx, string(r.Subject), &opts.ExecOptions)
	result := Result{Mark: Text(opts.Reuse.Mark())}
	switch {
	case m == nil:
	case m.Partial():
		start, end := m.Span(0)
		result.Partial = []int{start, end}
	default:
		for n := range re.NumSubexp() + 1 {
			start, end := m.Span(n)
			result.Spans = append(result.Spans, start, end)
		}
	}
	return result, err
}

func errorResult(err error) Result {
	result := Result{Error: err.Error()}
	var invalid *regex.UTF8Error
	var fault *regex.TemplateError
	if errors.As(err, &invalid) {
		result.Offset = &invalid.Offset
	} else if errors.As(err, &fault) {
		result.Offset = &fault.Offset
	}
	return result
}

// Check returns how a differs from the case's recorded answer, or nil.
func (c *Case) Check(a *Answer) error {
	switch {
	case c.Error != nil && a.Error == "":
		return fmt.Errorf("compiled; want the error %s", c.Error)
	case c.Error != nil:
		return nil
	case a.Error != "":
		return errors.New(a.Error)
	case c.Groups != nil && (*c.Groups != *a.Groups || !maps.EqualFunc(c.Names, a.Names, slices.Equal)):
		return fmt.Errorf("%d groups with the names %v; want %d with %v", *a.Groups, a.Names, *c.Groups, c.Names)
	}
	marks := c.Dialect == "pcre2" // the other engines' marks are not recorded
	for i, run := range c.Runs {
		if got := &a.Runs[i]; !run.Want.accepts(got, marks) && !run.Also.accepts(got, marks) {
			return fmt.Errorf("on %q: got %v, want %v", run.Subject, got, run.Want)
		}
	}
	return nil
}

// accepts reports whether got agrees with the recorded result r, which may be nil.
func (r *Result) accepts(got *Result, marks bool) bool {
	switch {
	case r == nil:
		return false
	case r.Error != "" || got.Error != "":
		return r.Error != "" && got.Error != "" && (r.Offset == nil || equalValues(r.Offset, got.Offset))
	}
	return slices.Equal(r.Spans, got.Spans) && slices.Equal(r.Partial, got.Partial) &&
		equalValues(r.Text, got.Text) && (r.Count == nil || equalValues(r.Count, got.Count)) && (!marks || r.Mark == got.Mark)
}

func equalValues[V comparable](a, b *V) bool { return a == b || a != nil && b != nil && *a == *b }

// String returns the result as JSON.
func (r *Result) String() string {
	text, _ := json.Marshal(r) // no field can fail
	return string(text)
}
