package regex

import (
	"strings"

	"github.com/regex/regex/internal/template"
	"github.com/regex/regex/internal/view"
	"github.com/regex/regex/vm"
)

// A replacer copies a subject to a buffer with its matches replaced. Both
// families of methods use it, and so do streams.
type replacer struct {
	limit           int // the most matches to replace, or 0 for all
	replacementOnly bool

	output []byte
	copied int // the subject before this offset has been dealt with
	count  int
}

// An appender appends the replacement of the searcher's latest match. The match
// before it ended at previous.
type appender func(dst []byte, s *searcher, previous int) ([]byte, error)

// run replaces matches until there are no more, or it has reached the limit, or
// the searcher needs more of its stream, which it reports. It leaves the text
// after the last match to the caller.
func (r *replacer) run(s *searcher, replacement appender) (hungry bool, err error) {
	for !r.full() {
		outcome, err := s.next()
		if outcome != vm.Matched {
			return outcome == vm.Partial, err
		}
		start, end, previous := s.spans[0], s.spans[1], r.copied
		if start > end || start < previous {
			return false, ErrKeepOutside
		}
		r.copyTo(s, start)
		if r.output, err = replacement(r.output, s, previous); err != nil {
			return false, err
		}
		r.copied = end
		r.count++
	}
	return false, nil
}

func (r *replacer) full() bool { return r.limit > 0 && r.count == r.limit }

// copyTo passes the subject through, up to offset.
func (r *replacer) copyTo(s *searcher, offset int) {
	if offset <= r.copied {
		return
	}
	if !r.replacementOnly {
		r.output = append(r.output, s.subject[r.copied:offset]...)
	}
	r.copied = offset
}

// maxPooledOutput is the largest buffer that a pooled searcher keeps.
const maxPooledOutput = 64 << 10

// replace runs r over the whole of subject, which s has begun on, and finishes
// s. A byte slice that it returns is new, and nil if it is empty.
func replace[T text](re *Regexp, s *searcher, subject T, r replacer, replacement appender) (result T, count int, err error) {
	r.output, r.copied = s.output[:0], 0
	if _, err = r.run(s, replacement); err == nil {
		_, immutable := any(subject).(string)
		if immutable && r.count == 0 && !r.replacementOnly {
			result = subject
		} else {
			r.copyTo(s, len(subject))
			result = export[T](r.output)
		}
		count = r.count
	}
	if cap(r.output) <= maxPooledOutput {
		s.output = r.output
	}
	re.finish(s)
	return result, count, err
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

// replaceAll is replace by package regexp's rules.
func replaceAll[T text](re *Regexp, s *searcher, subject T, replacement appender) T {
	result, _, err := replace(re, s, subject, replacer{}, replacement)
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
	t := s.template.load(re, templateKey{text: repl, likeGo: true})
	s.flags |= t.flags
	return replaceAll(re, s, subject, t.expand)
}

func replaceAllLiteral[T text](re *Regexp, subject T, viewed, repl string) T {
	return replaceAll(re, re.begin(viewed, vm.NoGroups), subject, func(dst []byte, _ *searcher, _ int) ([]byte, error) {
		return append(dst, repl...), nil
	})
}

func replaceAllFunc[T text](re *Regexp, subject T, viewed string, repl func(T) T, cut func(T, int, int) T) T {
	return replaceAll(re, re.begin(viewed, vm.NoGroups), subject, func(dst []byte, s *searcher, _ int) ([]byte, error) {
		return append(dst, repl(cut(subject, s.spans[0], s.spans[1]))...), nil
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
	s := re.acquire()
	t := s.template.load(re, templateKey{text: text, likeGo: true})
	dst, _ = t.parsed.Append(dst, &template.Match{Subject: src, Spans: match}) // these templates have no faults
	re.release(s)
	return dst
}
