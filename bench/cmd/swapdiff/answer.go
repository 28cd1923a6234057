package main

import (
	"fmt"
	"reflect"
	"strconv"
	"strings"
	"time"

	theirs1 "github.com/dlclark/regexp2"
	theirs2 "github.com/dlclark/regexp2/v2"
	theirCompat "github.com/dlclark/regexp2/v2/compat"

	ours1 "github.com/regex/regex/regexp2"
	ours2 "github.com/regex/regex/regexp2/v2"
	ourCompat "github.com/regex/regex/regexp2/v2/compat"
)

// An answer is all that a package says to a query, by topic. A later topic tends to
// differ whenever an earlier one does.
type answer []statement

type statement struct{ topic, text string }

// These topics end an answer.
const (
	rejected = "rejected"
	gaveUp   = "gave up"
	panicked = "panic"
)

const timeout = 200 * time.Millisecond

// api is what all four packages have, with M for their Match.
type api[M any] interface {
	GetGroupNames() []string
	GetGroupNumbers() []int
	GroupNumberFromName(string) int
	MatchString(string) (bool, error)
	MatchRunes([]rune) (bool, error)
	FindStringMatchStartingAt(string, int) (*M, error)
	FindRunesMatchStartingAt([]rune, int) (*M, error)
	FindNextMatch(*M) (*M, error)
	Replace(input, replacement string, startAt, count int) (string, error)
}

// apiV2 is what version 2 adds.
type apiV2 interface {
	Split(string, int) ([]string, error)
	FindAllStringIndex(string, int) ([][]int, error)
	FindAllRunesIndex([]rune, int) ([][]int, error)
}

// catch makes a panic the answer, under the given topic.
func (a *answer) catch(topic string) {
	if r := recover(); r != nil {
		*a = answer{{topic, fmt.Sprint(r)}}
	}
}

func (q query) ours() (a answer) {
	defer a.catch(panicked)
	if q.v1 {
		re, err := ours1.Compile(q.pattern, ours1.RegexOptions(q.options))
		return ask[ours1.Match](q, re, err, nil)
	}
	options := []ours2.CompileOption{ours2.RegexOptions(q.options)}
	if q.ordered {
		options = append(options, ours2.OptionMaintainCaptureOrder())
	}
	re, err := ours2.Compile(q.pattern, options...)
	return ask[ours2.Match](q, re, err, ourCompat.Wrap(re))
}

func (q query) theirs() (a answer) {
	defer a.catch(gaveUp)
	if q.v1 {
		re, err := theirs1.Compile(q.pattern, theirs1.RegexOptions(q.options))
		return ask[theirs1.Match](q, re, err, nil)
	}
	options := []theirs2.CompileOption{q.options}
	if q.ordered {
		options = append(options, theirs2.OptionMaintainCaptureOrder())
	}
	re, err := theirs2.Compile(q.pattern, options...)
	return ask[theirs2.Match](q, re, err, theirCompat.Wrap(re))
}

func ask[M any](q query, re api[M], err error, wrapped ourCompat.Matcher) (a answer) {
	if err != nil {
		return answer{{rejected, strings.TrimSuffix(strings.TrimPrefix(err.Error(), "error parsing regexp: "), " in `"+q.pattern+"`")}}
	}
	reflect.ValueOf(re).Elem().FieldByName("MatchTimeout").SetInt(int64(timeout))
	var failure error
	say := func(topic string, f func() (any, error)) {
		if failure == nil {
			var value any
			value, failure = f()
			a = append(a, statement{topic, fmt.Sprint(value)})
		}
	}
	all := func(m *M, err error) (any, error) {
		var matches []string
		for ; m != nil && len(matches) <= 2*len(q.subject); m, err = re.FindNextMatch(m) {
			matches = append(matches, describe(reflect.ValueOf(m)))
		}
		return strings.Join(matches, "; "), err
	}
	text, offset := string(q.subject), -1
	if q.start >= 0 {
		offset = len(string(q.subject[:q.start]))
	}
	say("groups", func() (any, error) {
		return fmt.Sprint(re.GetGroupNames(), re.GetGroupNumbers(), re.GroupNumberFromName("n"), re.GroupNumberFromName("2")), nil
	})
	say("runes", func() (any, error) { return all(re.FindRunesMatchStartingAt(q.subject, q.start)) })
	say("string", func() (any, error) { return all(re.FindStringMatchStartingAt(text, offset)) })
	say("MatchRunes", func() (any, error) { return re.MatchRunes(q.subject) })
	say("MatchString", func() (any, error) { return re.MatchString(text) })
	if !q.v1 || !q.has(theirs2.RightToLeft) { // where version 1 reverses the template, or panics
		say("Replace", func() (any, error) { return re.Replace(text, q.template, offset, -1) })
	}
	if re, ok := re.(apiV2); ok {
		say("FindAllRunesIndex", func() (any, error) { return re.FindAllRunesIndex(q.subject, -1) })
		say("FindAllStringIndex", func() (any, error) { return re.FindAllStringIndex(text, 3) })
		say("Split", func() (any, error) {
			pieces, err := re.Split(text, -1)
			return fmt.Sprintf("%q", pieces), err
		})
		say("compat", func() (any, error) {
			return fmt.Sprintf("%v %q %v", wrapped.FindAllSubmatchIndex([]byte(text), -1), wrapped.FindStringSubmatch(text),
				wrapped.FindReaderSubmatchIndex(strings.NewReader(text))), nil
		})
	}
	if failure != nil {
		return answer{{gaveUp, failure.Error()}}
	}
	return a
}

// describe lists the captures of each group of a *Match. Their first two exported
// fields are the index and the length, whatever they are called.
func describe(match reflect.Value) string {
	var b strings.Builder
	groups := match.MethodByName("Groups").Call(nil)[0]
	for _, group := range groups.Seq2() {
		b.WriteByte('(')
		for _, capture := range group.FieldByName("Captures").Seq2() {
			for field, value := range capture.Fields() {
				if field.IsExported() {
					fmt.Fprint(&b, value.Int(), " ")
				}
			}
			b.WriteString(capture.Addr().Interface().(fmt.Stringer).String() + ",")
		}
		b.WriteByte(')')
	}
	return b.String()
}

// A difference is the first statement in which two answers part.
type difference struct{ ours, theirs statement }

// compare returns the difference between the packages or, if there is none, their
// first statement.
func (q query) compare() (difference, bool) {
	ours, theirs := q.ours(), q.theirs()
	for i := range min(len(ours), len(theirs)) {
		if ours[i] != theirs[i] {
			return difference{ours[i], theirs[i]}, true
		}
	}
	return difference{ours[0], theirs[0]}, false
}

func quoteRunes(runes []rune) string {
	var b strings.Builder
	for _, c := range runes {
		if quoted := strconv.Quote(string(c)); []rune(string(c))[0] == c {
			b.WriteString(quoted[1 : len(quoted)-1])
		} else {
			fmt.Fprintf(&b, `\u%X`, c)
		}
	}
	return `"` + b.String() + `"`
}
