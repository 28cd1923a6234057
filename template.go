package regex

import (
	"strings"
	"unicode/utf8"

	"github.com/regex/regex/internal/analysis"
	"github.com/regex/regex/internal/client/template"
	"github.com/regex/regex/internal/core/search"
	"github.com/regex/regex/internal/core/view"
	"github.com/regex/regex/internal/strategy"
	"github.com/regex/regex/parse"
)

// A templateKey is all that decides the meaning of a template for one Regexp.
type templateKey struct {
	text    string
	likeGo  bool // package regexp's syntax, whatever the dialect
	literal bool
	options template.Options
}

// A parsedTemplate is a template that is ready for one Regexp.
type parsedTemplate struct {
	key    templateKey
	parsed *template.Template
	flags  search.Flags // what the searches can leave out
}

// maxCachedTemplate is the longest template that a Regexp keeps.
const maxCachedTemplate = 4 << 10

// A templateReader parses a template. It is an argument so that a program that
// keeps to package regexp's methods links no other syntax.
type templateReader func(*Regexp, templateKey) *template.Template

func readLikeGo(re *Regexp, key templateKey) *template.Template {
	return template.Go(key.text, &template.Pattern{Names: re.groups}, key.options)
}

func readLikeDialect(re *Regexp, key templateKey) *template.Template {
	syntax := re.opts.Dialect.orDefault().templates
	if syntax == nil {
		syntax = template.PCRE2
	}
	return syntax(key.text, re.templatePattern(), key.options)
}

func (re *Regexp) loadTemplate(key templateKey, read templateReader) *parsedTemplate {
	if re.compiled.IsZero() { // package regexp can expand with one
		return re.parseTemplate(key, read)
	}
	latest := &re.compiled.Get().template
	t := latest.Load()
	if t == nil || t.key != key {
		if t = re.parseTemplate(key, read); len(key.text) <= maxCachedTemplate {
			latest.Store(t)
		}
	}
	return t
}

func (re *Regexp) parseTemplate(key templateKey, read templateReader) *parsedTemplate {
	key.text = strings.Clone(key.text) // it may be a view of the caller's bytes
	t := &parsedTemplate{key: key}
	if key.literal {
		t.parsed = template.Literal(key.text)
	} else {
		t.parsed = read(re, key)
	}
	if !t.parsed.UsesGroups() {
		t.flags = search.NoGroups
	}
	return t
}

func (re *Regexp) templatePattern() *template.Pattern {
	p := &template.Pattern{
		Groups:      re.NumSubexp(),
		Names:       re.groups,
		UTF:         re.utf,
		UCP:         !re.utf && re.details().ucp,
		PythonOctal: re.opts.Flags&PythonOctal != 0,
		NeverZero:   re.opts.Flags&NeverBackslashZero != 0,
		Closing:     func() []int { return re.details().closing },
		NamedChars:  re.namedChars,
	}
	if tables := re.opts.Tables; tables != nil {
		chars, _ := tables.MarshalText() // it cannot fail
		p.Charset = []rune(string(chars))
	}
	return p
}

// namedChars asks the dialect's parser what \N{name} stands for.
func (re *Regexp) namedChars(name string) (string, bool) {
	tree, err := parseWith(`\N{`+name+`}`, &Options{Dialect: re.opts.Dialect, Flags: flagIf(!re.utf, Bytes)})
	if err != nil || tree.Root.Op == parse.OpRepeat {
		return "", false
	}
	return analysis.Prefixer{Chars: analysis.CharsOf(tree), Enough: maxPrefix}.Node(tree.Root)
}

// expand is an appender.
func (t *parsedTemplate) expand(dst []byte, s *strategy.Series, previous int) ([]byte, error) {
	dst, fault := t.parsed.Append(dst, &template.Match{Subject: s.Text, Spans: s.Spans(), Mark: s.Mark(), Previous: previous, Watch: &s.Watch})
	return dst, t.wrap(fault)
}

func (t *parsedTemplate) wrap(fault *template.Error) error {
	if fault == nil {
		return nil
	}
	return &TemplateError{Template: t.key.text, Offset: fault.Offset, Message: fault.Message}
}

// check returns the fault for which a template is refused before any search. It
// holds the encoding to the same standard as the subject's, as PCRE2 does. PHP does not.
func (t *parsedTemplate) check(re *Regexp) error {
	text := t.key.text
	if re.invalidUTF8 == ReplaceInvalid || re.opts.Dialect == PHP || utf8.ValidString(text) {
		return t.wrap(t.parsed.Refusal)
	}
	return t.wrap(&template.Error{Offset: search.ValidPrefix(text), Message: "invalid UTF-8"})
}

// checkInside rejects a template that a stream cannot expand.
func (t *parsedTemplate) checkInside() error {
	if offset := t.parsed.Outside(); offset >= 0 {
		return t.wrap(&template.Error{Offset: offset, Message: "a stream does not keep the text outside the match"})
	}
	return nil
}

func (t *parsedTemplate) expandMatch(dst []byte, m *Match) ([]byte, error) {
	err := t.check(m.re)
	if err == nil && m.stream {
		err = t.checkInside()
	}
	if err != nil {
		return dst, err
	}
	subject := m.text
	if m.bytes != nil {
		subject = view.String(m.bytes)
	}
	expanded, fault := t.parsed.Append(dst, &template.Match{Subject: subject, Spans: m.spans, Mark: m.mark})
	if fault != nil {
		return dst, t.wrap(fault)
	}
	return expanded, nil
}
