package regex_test

// This file has what the contract's entry points are given, and what they write.

import (
	"context"
	"fmt"
	"io"
	"strconv"
	"strings"
	"time"

	"github.com/regex/regex"
	"github.com/regex/regex/compile"
	"github.com/regex/regex/internal/testkit/force"
	"github.com/regex/regex/regexp"
	regexp2v1 "github.com/regex/regex/regexp2"
	regexp2v2 "github.com/regex/regex/regexp2/v2"
)

// A scene is a pattern, a subject and options.
type scene struct {
	*specimen
	subject string
	opts    regex.ExecOptions
	most    int // matches, for the methods that take a count; 0 for all

	walks map[walkKey]walked
}

type walkKey struct {
	*specimen
	walk
}

type walked struct {
	all []found
	err error
}

// walk returns the searches that the pattern's dialect makes in the scene.
func (s *scene) walk() walk {
	return walk{subject: s.subject, opts: &s.opts, rule: contractDialects[s.specimen.opts.Dialect].rule}
}

// bare is w.bare(p), worked out once.
func (s *scene) bare(p *specimen, w walk) ([]found, error) {
	result, ok := s.walks[walkKey{p, w}]
	if !ok {
		if s.walks == nil {
			s.walks = map[walkKey]walked{}
		}
		result.all, result.err = w.bare(p)
		s.walks[walkKey{p, w}] = result
	}
	return result.all, result.err
}

// matches returns at most n matches of w, or all if n is 0. An error that comes
// after them does not count.
func (s *scene) matches(w walk, n int) ([]found, error) {
	all, err := s.bare(s.specimen, w)
	if n > 0 && len(all) >= n {
		return all[:n], nil
	}
	return all, err
}

// first returns the match of one search of subject for p, if there is one.
func (s *scene) first(p *specimen, subject string) ([]found, error) {
	return s.bare(p, walk{subject: subject, opts: &s.opts, once: true})
}

// count returns s.most as package regexp takes it.
func (s *scene) count() int {
	if s.most == 0 {
		return -1
	}
	return s.most
}

// forms are a pattern as each package compiles it, made on first use.
type forms struct {
	specimen *specimen
	hot      bool
	without  []string // optimisations, so that an engine is forced
	reported error    // by OnError

	re         *regex.Regexp
	set        *regex.Set
	companions [2]*regex.Regexp // the other members of set
	program    *compile.Program
	swap       *regexp.Regexp
	v1         *regexp2v1.Regexp
	v2         *regexp2v2.Regexp
}

func madeOnce[T any](slot **T, build func() (*T, error)) *T {
	if *slot == nil {
		*slot = sure(build())
	}
	return *slot
}

func (f *forms) compile(p *specimen, limits regex.Limits) (*regex.Regexp, error) {
	opts := p.opts
	opts.Limits, opts.OnError = limits, func(err error) { f.reported = err }
	if f.without != nil {
		return force.CompileWith(f.without...)(p.expr, opts)
	}
	return regex.CompileWith(p.expr, opts)
}

func (f *forms) regex() *regex.Regexp {
	return madeOnce(&f.re, func() (*regex.Regexp, error) { return f.compile(f.specimen, regex.Limits{}) })
}

// A call is one call of an entry point.
type call struct {
	scene *scene
	*forms
	subject string
	opts    regex.ExecOptions
	out     transcript

	fault     *fault // or nil
	k, events int
	cancel    context.CancelFunc
	timeout   time.Duration
	mustFail  bool // the library was handed an error, and has to return it
	stopped   bool // the caller wanted no more
	hitLimit  bool
}

func (s *scene) call(f *forms) *call {
	c := &call{scene: s, forms: f, subject: s.subject, opts: s.opts, cancel: func() {}}
	if s.opts.Callout != nil {
		c.opts.Callout = func(at *regex.Callout) (bool, error) {
			goOn, _ := s.opts.Callout(at)
			return goOn, c.meet(callsBack)
		}
	}
	f.reported = nil
	return c
}

func (c *call) String() string {
	text := fmt.Sprintf("subject %.200q (%d bytes)\noptions %+v, at most %d, hot %v, without %v", c.subject, len(c.subject), c.opts, c.scene.most, c.hot, c.without)
	if c.fault != nil {
		text += fmt.Sprintf("\nfault: %s, k = %d", c.fault.name, c.k)
	}
	return text
}

// A callReader returns the subject in pieces. Its failure is lasting.
type callReader struct {
	call *call
	text *strings.Reader
	err  error
}

func (c *call) reader() *callReader { return &callReader{call: c, text: strings.NewReader(c.subject)} }

func (r *callReader) Read(p []byte) (int, error) {
	if r.err != nil {
		return 0, r.err
	}
	// Every other failure, and every other end of the text, comes with some bytes.
	r.err = r.call.meet(reads)
	if r.err != nil && r.call.k%2 == 0 {
		return 0, r.err
	}
	size := 1 + r.text.Len()*7919%(2+int(r.text.Size())/5)
	n, _ := r.text.Read(p[:min(len(p), size)])
	if r.err == nil && r.text.Len() == 0 && (n == 0 || r.text.Size()%2 == 0) {
		r.err = io.EOF
	}
	return n, r.err
}

func (r *callReader) ReadRune() (rune, int, error) {
	if r.err == nil {
		r.err = r.call.meet(reads)
	}
	if r.err != nil {
		return 0, 0, r.err
	}
	return r.text.ReadRune()
}

// writer returns a writer to the transcript.
func (c *call) writer() io.Writer { return callWriter{c} }

type callWriter struct{ call *call }

func (w callWriter) Write(p []byte) (int, error) {
	err := w.call.meet(writes)
	if err != nil {
		p = p[:len(p)/2]
	}
	w.call.out = append(w.call.out, p...)
	return len(p), err
}

// A transcript is a result as text. That of a void result is empty, and that of the
// first part of a result is a prefix.
type transcript []byte

func (t *transcript) raw(text string) { *t = append(*t, text...) }

func (t *transcript) texts(texts ...string) {
	for _, text := range texts {
		*t = append(append(*t, text...), ',')
	}
}

func (t *transcript) ints(values ...int) {
	for _, v := range values {
		*t = append(strconv.AppendInt(*t, int64(v), 10), ' ')
	}
}

func (t *transcript) yes(holds bool) {
	if holds {
		t.raw("yes")
	}
}

func (t *transcript) found(all ...found) {
	for _, f := range all {
		t.ints(f.spans...)
		if f.partial {
			t.raw("partial")
		} else {
			t.raw(f.mark)
			t.ints(f.history...)
		}
		t.raw(";")
	}
}

// match writes m, which may be nil, as found would. It adds any text of a group that
// is not the subject's.
func (t *transcript) match(c *call, re *regex.Regexp, m *regex.Match) {
	if m == nil {
		return
	}
	var room [16]int
	f := found{spans: room[:0], mark: m.Mark(), partial: m.Partial()}
	for g := 0; g <= re.NumSubexp() && (g == 0 || !f.partial); g++ {
		start, end := m.Span(g)
		f.spans = append(f.spans, start, end)
		if m.Group(g) != textAt(c.subject, start, end) {
			t.texts(m.Group(g))
		}
	}
	if c.opts.History {
		f.history = historyOf(m, re.NumSubexp()+1)
	}
	t.found(f)
}

func textAt(subject string, start, end int) string {
	if start < 0 || start > end {
		return ""
	}
	return subject[start:end]
}
