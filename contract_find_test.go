package regex_test

// This file has the contract's entry points that are named as in package regexp. A
// method's name says what it returns, so they are called by reflection.

import (
	"cmp"
	"io"
	"reflect"
	std "regexp"
	"slices"
	"strings"

	"github.com/regex/regex"
	"github.com/regex/regex/regexp"
	"github.com/regex/regex/regexp2/v2/compat"
)

func findEntryPoints() (all []*entryPoint) {
	standard := reflect.TypeFor[*std.Regexp]()
	for i := range standard.NumMethod() {
		method := standard.Method(i).Name
		want := wantLikeRegexp(method)
		if want == nil {
			continue
		}
		add := func(owner string, only func(*scene) bool, receiver func(*call) reflect.Value) {
			all = append(all, &entryPoint{
				name: owner + "." + method, want: want, only: only,
				faulty: owner == "Regexp", streams: strings.Contains(method, "Reader"), heats: strings.HasSuffix(method, "AllIndex") || method == "FindSubmatch",
				run: func(c *call) error { return c.likeRegexp(receiver(c).MethodByName(method), method) },
			})
		}
		add("Regexp", nil, func(c *call) reflect.Value {
			if c.opts.Limits != (regex.Limits{}) {
				return reflect.ValueOf(sure(c.compile(c.specimen, c.opts.Limits)))
			}
			return reflect.ValueOf(c.regex())
		})
		add("regexp", func(s *scene) bool { return s.specimen.opts.Dialect == regex.Go }, func(c *call) reflect.Value {
			return reflect.ValueOf(madeOnce(&c.swap, func() (*regexp.Regexp, error) { return regexp.Compile(c.specimen.expr) }))
		})
		if _, ok := reflect.TypeFor[*compat.Regexp]().MethodByName(method); ok {
			add("compat", func(s *scene) bool { return fitsRegexp2(s) && !s.backwards() }, func(c *call) reflect.Value {
				return reflect.ValueOf(compat.Wrap(c.regexp2v2()))
			})
		}
	}
	return append(all,
		functionEntryPoint("MatchString", func(c *call) (bool, error) { return regex.MatchString(c.specimen.expr, c.subject) }),
		functionEntryPoint("MatchBytes", func(c *call) (bool, error) { return regex.MatchBytes(c.specimen.expr, []byte(c.subject)) }),
		functionEntryPoint("MatchReader", func(c *call) (bool, error) { return regex.MatchReader(c.specimen.expr, c.reader()) }))
}

// functionEntryPoint is a function that compiles the pattern itself.
func functionEntryPoint(name string, match func(*call) (bool, error)) *entryPoint {
	return &entryPoint{
		name: name, want: wantLikeRegexp("Match"), run: func(c *call) error { return c.holds(match(c)) },
		only: func(s *scene) bool { return s.specimen.opts.Dialect == regex.PCRE2 },
	}
}

// likeRegexp calls a method with the arguments that its type asks for.
func (c *call) likeRegexp(method reflect.Value, name string) error {
	var args []reflect.Value
	text := c.subject
	for i := range method.Type().NumIn() {
		var arg reflect.Value
		switch typ := method.Type().In(i); typ {
		case reflect.TypeFor[int]():
			arg = reflect.ValueOf(c.scene.count())
		case reflect.TypeFor[io.RuneReader]():
			arg = reflect.ValueOf(c.reader())
			if c.fault == nil && c.hot {
				arg = reflect.ValueOf(strings.NewReader(c.subject)) // which is read by bytes
			}
		case reflect.TypeFor[func(string) string]():
			arg = reflect.ValueOf(func(s string) string { return "<" + s + ">" })
		case reflect.TypeFor[func([]byte) []byte]():
			arg = reflect.ValueOf(func(b []byte) []byte { return []byte("<" + string(b) + ">") })
		default:
			arg, text = reflect.ValueOf(text).Convert(typ), findTemplate
		}
		args = append(args, arg)
	}
	c.out.result(method.Call(args)[0].Interface())
	// The void result of a replacement is its input, and a failed read ends the text.
	if c.reported != nil && (strings.HasPrefix(name, "Replace") && string(c.out) == c.subject || c.reported == errInjected) {
		c.out = nil
	}
	return c.reported
}

const findTemplate = "<${0}|${1}>"

// result writes what a method of package regexp returns.
func (t *transcript) result(value any) {
	switch v := value.(type) {
	case bool:
		t.yes(v)
	case string:
		t.raw(v)
	case []byte:
		t.raw(string(v))
	case []int:
		t.ints(v...)
	case []string:
		t.texts(v...)
	case [][]byte:
		for _, text := range v {
			t.texts(string(text))
		}
	default:
		rows := reflect.ValueOf(v)
		for i := range rows.Len() {
			t.result(rows.Index(i).Interface())
			t.raw(";")
		}
	}
}

// wantLikeRegexp returns the want of a method of package regexp, or nil if that does not search.
func wantLikeRegexp(method string) func(*scene, *transcript) error {
	has := func(word string) bool { return strings.Contains(method, word) }
	goWalk := func(s *scene) walk { return walk{subject: s.subject, opts: &s.opts, rule: moveOnLikeGo} }
	switch {
	case strings.HasPrefix(method, "Match"):
		return func(s *scene, out *transcript) error {
			first, err := s.first(s.specimen, s.subject)
			out.yes(len(first) > 0)
			return err
		}
	case has("Find"):
		return func(s *scene, out *transcript) error {
			n := 1
			if has("All") {
				n = s.most
			}
			all, err := s.matches(goWalk(s), n)
			for _, f := range all {
				spans := f.spans
				if !has("Submatch") {
					spans = spans[:2]
				}
				for span := range slices.Chunk(spans, 2) {
					switch {
					case has("Index"):
						out.ints(span...)
					case has("All") || has("Submatch"):
						out.texts(textAt(s.subject, span[0], span[1]))
					default:
						out.raw(s.subject[span[0]:span[1]])
					}
				}
				if has("All") && (has("Index") || has("Submatch")) {
					out.raw(";")
				}
			}
			return err
		}
	case has("Replace"):
		return func(s *scene, out *transcript) error {
			all, err := s.matches(goWalk(s), 0)
			text, misplaced := s.replaced(all, func(subject string, f found) string {
				switch spans := append(slices.Clip(f.spans), -1, -1); {
				case has("Literal"):
					return findTemplate
				case has("Func"):
					return wholeInBrackets(subject, f)
				default:
					return "<" + subject[spans[0]:spans[1]] + "|" + textAt(subject, spans[2], spans[3]) + ">"
				}
			})
			out.raw(text)
			return cmp.Or(misplaced, err)
		}
	case has("Split"):
		return func(s *scene, out *transcript) error {
			parts, err := s.parts(goWalk(s))
			out.texts(parts...)
			return err
		}
	}
	return nil
}

// parts returns what Split does.
func (s *scene) parts(w walk) (parts []string, err error) {
	if s.subject == "" && s.expr != "" {
		return []string{""}, nil
	}
	all, err := s.matches(w, 0)
	rest, open := []int{0, len(s.subject)}, true
	for _, f := range all {
		if len(parts) == s.most-1 {
			break
		}
		start, end := f.spans[0], f.spans[1]
		if s.backwards() {
			if start < len(s.subject) {
				parts = append(parts, s.subject[end:rest[1]])
			}
			rest[1], open = start, end > 0
		} else {
			if end > 0 {
				parts = append(parts, s.subject[rest[0]:start])
			}
			rest[0], open = end, start < len(s.subject)
		}
	}
	if len(parts) == s.most-1 {
		err = nil
	}
	if open {
		parts = append(parts, s.subject[rest[0]:rest[1]])
	}
	if s.backwards() {
		slices.Reverse(parts)
	}
	return parts, err
}
