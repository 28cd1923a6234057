package regex

import (
	"context"
	"errors"
	"fmt"

	"github.com/regex/regex/internal/client/replace"
	"github.com/regex/regex/internal/client/template"
	"github.com/regex/regex/internal/core/view"
	"github.com/regex/regex/internal/strategy"
)

// SubstituteOptions are the options of a substitution. A nil *SubstituteOptions
// is the same as the zero value, which replaces every match.
type SubstituteOptions struct {
	// ExecOptions apply to the searches. The text before Start is copied to
	// the result like any other that is not matched.
	ExecOptions

	// Max, if it is not zero, is the most matches to replace.
	Max int

	Literal         bool // the template is plain text
	ReplacementOnly bool // the result has the replacements alone, without the text around them

	// These apply to PCRE2's templates alone.
	Extended     bool // the template may have backslash escapes and conditionals
	UnsetEmpty   bool // an unset group inserts nothing, instead of being an error
	UnknownUnset bool // a group that the pattern lacks is unset, instead of being an error
}

// noSubstituteOptions stands in for nil options. Nothing writes to it.
var noSubstituteOptions SubstituteOptions

func (o *SubstituteOptions) orDefault() *SubstituteOptions {
	if o == nil {
		return &noSubstituteOptions
	}
	return o
}

func (o *SubstituteOptions) check() error {
	if o.Max < 0 {
		return fmt.Errorf("regex: SubstituteOptions.Max is %d: use 0 for no limit", o.Max)
	}
	return o.ExecOptions.check(false)
}

func (o *SubstituteOptions) replacer() replace.Replacer {
	return replace.Replacer{Limit: o.Max, ReplacementOnly: o.ReplacementOnly}
}

func (o *SubstituteOptions) templateKey(text string) templateKey {
	return templateKey{
		text:    text,
		literal: o.Literal,
		options: template.Options{Extended: o.Extended, UnsetEmpty: o.UnsetEmpty, UnknownUnset: o.UnknownUnset},
	}
}

// Substitute returns a copy of subject in which the matches that
// [Regexp.Matches] finds are replaced by the expansion of template, and how many
// they were. After an error it returns nil and 0. opts may be nil.
//
// The template has the syntax of the pattern's [Dialect]. PCRE2's is:
//
//	$1 ${1}                 a group, by number
//	$name ${name} $<name>   a group, by name
//	$0 $&                   the whole match
//	$` $' $_                the subject before the match, after it, and all of it
//	$+                      the highest-numbered group that is set
//	$*MARK ${*MARK}         the mark
//	$$                      a dollar sign
//
// With [SubstituteOptions.Extended] there is also:
//
//	${1:-default}           the group if it is set, or else default
//	${1:+yes:no}            yes if the group is set, or else no
//	\U \L \E                upper or lower case from here on, and the end of that
//	\u \l                   upper or lower case for the next character
//	\1 \g<1> \g<name>       a group
//	\n \x{e9} \$ \Q...\E    characters, escaped as in a pattern
//
// Inserted text is never expanded again. A fault in the template, or a group
// that is unknown or unset, is a [*TemplateError]. As in PCRE2, it is found only
// when a replacement reaches it; [Regexp.CheckTemplate] looks beforehand.
func (re *Regexp) Substitute(ctx context.Context, subject, template []byte, opts *SubstituteOptions) ([]byte, int, error) {
	return substitute(ctx, re, subject, view.String(subject), view.String(template), opts.orDefault())
}

// SubstituteString is [Regexp.Substitute] for strings.
func (re *Regexp) SubstituteString(ctx context.Context, subject, template string, opts *SubstituteOptions) (string, int, error) {
	return substitute(ctx, re, subject, subject, template, opts.orDefault())
}

func substitute[T text](ctx context.Context, re *Regexp, subject T, viewed, text string, opts *SubstituteOptions) (none T, _ int, _ error) {
	if err := opts.check(); err != nil {
		return none, 0, err
	}
	s := re.beginWith(ctx, viewed, &opts.ExecOptions, 0)
	t := re.loadTemplate(opts.templateKey(text), readLikeDialect)
	if err := t.check(re); err != nil {
		s.release()
		return none, 0, err
	}
	s.Flags |= t.flags
	return replaceIn(s, subject, opts.replacer(), t.expand)
}

// SubstituteFunc is like [Regexp.Substitute], but replaces each match by what
// repl returns for it, which is not expanded. An error from repl ends the
// substitution and is returned as it is.
func (re *Regexp) SubstituteFunc(ctx context.Context, subject []byte, repl func(*Match) ([]byte, error), opts *SubstituteOptions) ([]byte, int, error) {
	return substituteFunc(ctx, re, subject, view.String(subject), subject, repl, view.String, opts.orDefault())
}

// SubstituteStringFunc is [Regexp.SubstituteFunc] for strings.
func (re *Regexp) SubstituteStringFunc(ctx context.Context, subject string, repl func(*Match) (string, error), opts *SubstituteOptions) (string, int, error) {
	return substituteFunc(ctx, re, subject, subject, nil, repl, itself, opts.orDefault())
}

func substituteFunc[T text](ctx context.Context, re *Regexp, subject T, viewed string, bytes []byte, repl func(*Match) (T, error), viewOf func(T) string, opts *SubstituteOptions) (none T, _ int, _ error) {
	if err := opts.check(); err != nil {
		return none, 0, err
	}
	s := re.beginWith(ctx, viewed, &opts.ExecOptions, 0)
	return replaceIn(s, subject, opts.replacer(), func(dst []byte, s *strategy.Series, _ int) ([]byte, error) {
		m, err := re.record(opts.Reuse, s, bytes, false)
		if err != nil {
			return dst, err
		}
		replacement, err := repl(m)
		return s.Watch.Append(dst, viewOf(replacement)), err
	})
}

// CheckTemplate returns a [*TemplateError] for the first fault in a template for
// [Regexp.Substitute] with the same options, whether or not a replacement would
// reach it. If it returns nil, the template can fail only by inserting a group
// that is unset.
func (re *Regexp) CheckTemplate(template string, opts *SubstituteOptions) error {
	t := re.parseTemplate(opts.orDefault().templateKey(template), readLikeDialect)
	if err := t.check(re); err != nil {
		return err
	}
	return t.wrap(t.parsed.Fault())
}

// Expand appends to dst what [Regexp.Substitute] would replace m by, were it the
// first match, and returns the result. Of opts, which may be nil, it reads only
// the fields that concern the template. After an error it returns dst as it was.
func (m *Match) Expand(dst []byte, template string, opts *SubstituteOptions) ([]byte, error) {
	if !m.IsSet(0) || m.partial {
		return dst, errors.New("regex: Expand needs a whole match")
	}
	if m.spans[0] > m.spans[1] {
		return dst, ErrKeepOutside
	}
	return m.re.loadTemplate(opts.orDefault().templateKey(template), readLikeDialect).expandMatch(dst, m)
}
