package regex

import (
	"strings"

	"github.com/regex/regex/internal/client/replace"
	"github.com/regex/regex/internal/client/template"
	"github.com/regex/regex/internal/core/search"
	"github.com/regex/regex/internal/core/view"
	"github.com/regex/regex/internal/strategy"
)

// maxPooledOutput is the largest buffer that a pooled searcher keeps.
const maxPooledOutput = 64 << 10

// replaceIn runs r over the whole of subject, which s has begun on, and releases
// s. A byte slice that it returns is new, and nil if it is empty.
func replaceIn[T text](s *searcher, subject T, r replace.Replacer, replacement replace.Appender) (result T, count int, err error) {
	r.Output = s.output[:0]
	_, err = r.Run(&s.Series, replacement)
	_, immutable := any(subject).(string)
	unchanged := immutable && r.Count == 0 && !r.ReplacementOnly
	if err == nil && !unchanged {
		err = r.CopyTo(s.Text, len(subject), &s.Watch)
	}
	switch {
	case err != nil:
	case unchanged:
		result = subject
	default:
		result, count = export[T](r.Output), r.Count
	}
	if cap(r.Output) <= maxPooledOutput {
		s.output = r.Output
	}
	s.release()
	return result, count, public(err)
}

// export returns the text in buffer. It makes a copy if the buffer is small
// enough to be used again.
func export[T text](buffer []byte) (result T) {
	if cap(buffer) <= maxPooledOutput {
		buffer = append([]byte(nil), buffer...)
	}
	switch result := any(&result).(type) {
	case *string:
		*result = view.String(buffer)
	case *[]byte:
		*result = buffer
	}
	return result
}

// replaceAll is replaceIn by package regexp's rules.
func replaceAll[T text](re *Regexp, s *searcher, subject T, replacement replace.Appender) T {
	result, _, err := replaceIn(s, subject, replace.Replacer{}, replacement)
	if err != nil {
		re.report(err)
		return export[T](append([]byte(nil), subject...))
	}
	return result
}

func replaceAllTemplate[T text](re *Regexp, subject T, viewed, repl string) T {
	if !strings.Contains(repl, "$") {
		return replaceAllLiteral(re, subject, viewed, repl)
	}
	s := re.begin(viewed, 0)
	t := re.loadTemplate(templateKey{text: repl, likeGo: true}, readLikeGo)
	s.Flags |= t.flags
	return replaceAll(re, s, subject, t.expand)
}

func replaceAllLiteral[T text](re *Regexp, subject T, viewed, repl string) T {
	return replaceAll(re, re.begin(viewed, search.NoGroups), subject, func(dst []byte, _ *strategy.Series, _ int) ([]byte, error) {
		return append(dst, repl...), nil
	})
}

func replaceAllFunc[T text](re *Regexp, subject T, viewed string, repl func(T) T, cut func(T, int, int) T) T {
	return replaceAll(re, re.begin(viewed, search.NoGroups), subject, func(dst []byte, s *strategy.Series, _ int) ([]byte, error) {
		return append(dst, repl(cut(subject, s.Spans()[0], s.Spans()[1]))...), nil
	})
}

// ReplaceAll returns a copy of src in which each match is replaced by repl,
// expanded as by [Regexp.Expand]. The matches are those of [Regexp.FindAll].
func (re *Regexp) ReplaceAll(src, repl []byte) []byte {
	return replaceAllTemplate(re, src, view.String(src), view.String(repl))
}

// ReplaceAllString is [Regexp.ReplaceAll] for strings.
func (re *Regexp) ReplaceAllString(src, repl string) string {
	return replaceAllTemplate(re, src, src, repl)
}

// ReplaceAllLiteral returns a copy of src in which each match is replaced by
// repl as it is.
func (re *Regexp) ReplaceAllLiteral(src, repl []byte) []byte {
	return replaceAllLiteral(re, src, view.String(src), view.String(repl))
}

// ReplaceAllLiteralString is [Regexp.ReplaceAllLiteral] for strings.
func (re *Regexp) ReplaceAllLiteralString(src, repl string) string {
	return replaceAllLiteral(re, src, src, repl)
}

// ReplaceAllFunc returns a copy of src in which each match is replaced by what
// repl returns for its text. That is not expanded.
func (re *Regexp) ReplaceAllFunc(src []byte, repl func([]byte) []byte) []byte {
	return replaceAllFunc(re, src, view.String(src), repl, cutBytes)
}

// ReplaceAllStringFunc is [Regexp.ReplaceAllFunc] for strings.
func (re *Regexp) ReplaceAllStringFunc(src string, repl func(string) string) string {
	return replaceAllFunc(re, src, src, repl, cutString)
}

// Expand appends template to dst and returns the result, with each variable in
// the template replaced by a group of match, which is a result of
// [Regexp.FindSubmatchIndex] on src.
//
// A variable is $name or ${name}, where name is a run of letters, digits and
// underscores. A number names the group with that number. Without braces the
// name is as long as possible: $1x is ${1x}, not ${1}x. A group that is unset or
// does not exist inserts nothing. $$ inserts a dollar sign.
func (re *Regexp) Expand(dst []byte, template []byte, src []byte, match []int) []byte {
	return re.expand(dst, view.String(template), view.String(src), match)
}

// ExpandString is [Regexp.Expand] with strings for the template and the source.
func (re *Regexp) ExpandString(dst []byte, template string, src string, match []int) []byte {
	return re.expand(dst, template, src, match)
}

func (re *Regexp) expand(dst []byte, text, src string, match []int) []byte {
	t := re.loadTemplate(templateKey{text: text, likeGo: true}, readLikeGo)
	dst, _ = t.parsed.Append(dst, &template.Match{Subject: src, Spans: match}) // these templates have no faults
	return dst
}
