package regex_test

// This file has the contract's entry points that follow the dialect and return errors.

import (
	"cmp"
	"iter"
	"slices"
	"strings"

	"github.com/regex/regex"
	"github.com/regex/regex/compile"
	"github.com/regex/regex/vm"
)

func execEntryPoints() []*entryPoint {
	all := []*entryPoint{
		{name: "Regexp.Exec", partial: true, want: wantExec, run: func(c *call) error {
			return c.one(c.regex().Exec(c.ctx(), []byte(c.subject), &c.opts))
		}},
		{name: "Regexp.ExecString", partial: true, heats: true, want: wantExec, run: func(c *call) error {
			return c.one(c.regex().ExecString(c.ctx(), c.subject, &c.opts))
		}},
		{name: "Regexp.Matches", partial: true, yields: true, want: wantMatches, run: func(c *call) error {
			return c.each(c.regex().Matches(c.ctx(), []byte(c.subject), &c.opts))
		}},
		{name: "Regexp.MatchesString", partial: true, yields: true, heats: true, want: wantMatches, run: func(c *call) error {
			return c.each(c.regex().MatchesString(c.ctx(), c.subject, &c.opts))
		}},
		{name: "Regexp.MatchesReader", yields: true, streams: true, want: wantMatches, run: func(c *call) error {
			return c.each(c.regex().MatchesReader(c.ctx(), c.reader(), &c.opts))
		}},

		{name: "Regexp.Substitute", want: wantSubstitute(wholeInBrackets), run: func(c *call) error {
			text, n, err := c.regex().Substitute(c.ctx(), []byte(c.subject), []byte(c.template()), c.substituteOptions())
			return c.substituted(string(text), n, err)
		}},
		{name: "Regexp.SubstituteString", want: wantSubstitute(wholeInBrackets), run: func(c *call) error {
			return c.substituted(c.regex().SubstituteString(c.ctx(), c.subject, c.template(), c.substituteOptions()))
		}},
		{name: "Regexp.SubstituteFunc", want: wantSubstitute(matchAsText), run: func(c *call) error {
			text, n, err := c.regex().SubstituteFunc(c.ctx(), []byte(c.subject), c.replacement, c.substituteOptions())
			return c.substituted(string(text), n, err)
		}},
		{name: "Regexp.SubstituteStringFunc", want: wantSubstitute(matchAsText), run: func(c *call) error {
			return c.substituted(c.regex().SubstituteStringFunc(c.ctx(), c.subject, func(m *regex.Match) (string, error) {
				text, err := c.replacement(m)
				return string(text), err
			}, c.substituteOptions()))
		}},
		{name: "Regexp.SubstituteReader", yields: true, streams: true, want: wantSubstitute(wholeInBrackets), run: func(c *call) error {
			n, err := c.regex().SubstituteReader(c.ctx(), c.writer(), c.reader(), c.template(), c.substituteOptions())
			if err != nil {
				return err
			}
			return c.substituted("", n, nil)
		}},

		{name: "Regexp.SplitWith", run: func(c *call) error {
			pieces, err := c.regex().SplitWith(c.ctx(), c.subject, &regex.SplitOptions{ExecOptions: c.opts})
			c.out.texts(pieces...)
			return err
		}, want: func(s *scene, out *transcript) error {
			pieces, err := s.pieces(false)
			for _, piece := range pieces {
				out.texts(s.subject[piece[0]:piece[1]])
			}
			return err
		}},
		{name: "Regexp.SplitIndexWith", run: func(c *call) error {
			pieces, err := c.regex().SplitIndexWith(c.ctx(), c.subject, &regex.SplitOptions{ExecOptions: c.opts, Captures: true})
			c.out.ints(slices.Concat(pieces...)...)
			return err
		}, want: func(s *scene, out *transcript) error {
			pieces, err := s.pieces(true)
			out.ints(slices.Concat(pieces...)...)
			return err
		}},

		{name: "Regexp.Grep", want: wantGrep(true), run: func(c *call) error {
			var list [][]byte
			for _, item := range c.scene.list() {
				list = append(list, []byte(item))
			}
			kept, err := c.regex().Grep(c.ctx(), list, &regex.GrepOptions{ExecOptions: c.opts, Invert: true})
			c.out.result(kept)
			return err
		}},
		{name: "Regexp.GrepString", want: wantGrep(false), run: func(c *call) error {
			kept, err := c.regex().GrepString(c.ctx(), c.scene.list(), &regex.GrepOptions{ExecOptions: c.opts})
			c.out.texts(kept...)
			return err
		}},

		machineEntryPoint("vm.Search", retryNotEmpty),
		machineEntryPoint("vm.Resume", moveOnInSearch),
	}
	for _, e := range all {
		e.options = true
	}
	return all
}

func (c *call) one(m *regex.Match, err error) error {
	c.out.match(c, c.regex(), m)
	return err
}

// each takes all that an iterator yields, even after an error.
func (c *call) each(matches iter.Seq2[*regex.Match, error]) (failure error) {
	for m, err := range matches {
		if failure != nil {
			c.out.raw("more after an error")
		}
		failure = cmp.Or(failure, c.one(m, err))
		if err == nil && c.meet(yieldsMatch) != nil {
			break
		}
	}
	return failure
}

func wantExec(s *scene, out *transcript) error {
	first, err := s.first(s.specimen, s.subject)
	out.found(first...)
	return err
}

func wantMatches(s *scene, out *transcript) error {
	all, err := s.matches(s.walk(), 0)
	out.found(all...)
	return err
}

// machineEntryPoint is the bare VM's loop, run on a program with every optimisation.
func machineEntryPoint(name string, rule afterEmpty) *entryPoint {
	return &entryPoint{
		name: name, partial: true, yields: true, heats: true,
		only: func(s *scene) bool {
			return !s.opts.History && !s.opts.NotSubjectStart && !s.opts.NotSubjectEnd && !s.opts.NotSearchStart
		},
		run: func(c *call) error {
			program := madeOnce(&c.program, func() (*compile.Program, error) {
				return compile.Compile(c.specimen.tree(), compile.Options{Disable: c.without})
			})
			return walk{subject: c.subject, opts: &c.opts, rule: rule}.run(c.specimen, program, c.ctx(), func(f found) bool {
				c.out.found(f)
				return c.meet(yieldsMatch) == nil
			})
		},
		want: func(s *scene, out *transcript) error {
			all, err := s.matches(walk{subject: s.subject, opts: &s.opts, rule: rule}, 0)
			out.found(all...)
			return err
		},
	}
}

func (c *call) template() string { return "<" + contractDialects[c.specimen.opts.Dialect].whole + ">" }

func wholeInBrackets(subject string, f found) string {
	return "<" + subject[f.spans[0]:f.spans[1]] + ">"
}

func (c *call) replacement(m *regex.Match) ([]byte, error) {
	var text transcript
	text.match(c, c.regex(), m)
	return text, c.meet(callsBack)
}

func matchAsText(_ string, f found) string {
	var text transcript
	text.found(f)
	return string(text)
}

func (c *call) substituteOptions() *regex.SubstituteOptions {
	return &regex.SubstituteOptions{ExecOptions: c.opts, Max: c.scene.most}
}

func (c *call) substituted(text string, count int, err error) error {
	c.out.raw(text)
	if count > 0 {
		c.out.ints(count)
	}
	return err
}

func wantSubstitute(replacement func(string, found) string) func(*scene, *transcript) error {
	return func(s *scene, out *transcript) error {
		all, err := s.matches(s.walk(), s.most)
		text, misplaced := s.replaced(all, replacement)
		out.raw(text)
		if len(all) > 0 {
			out.ints(len(all))
		}
		return cmp.Or(misplaced, err)
	}
}

// replaced returns the subject with some matches replaced.
func (s *scene) replaced(all []found, replacement func(string, found) string) (string, error) {
	if s.backwards() {
		all = slices.Clone(all)
		slices.Reverse(all)
	}
	var b strings.Builder
	copied := 0
	for _, f := range all {
		if f.spans[0] > f.spans[1] || f.spans[0] < copied {
			return b.String() + s.subject[copied:], regex.ErrKeepOutside
		}
		b.WriteString(s.subject[copied:f.spans[0]])
		b.WriteString(replacement(s.subject, f))
		copied = f.spans[1]
	}
	return b.String() + s.subject[copied:], nil
}

// pieces returns the spans that SplitIndexWith does.
func (s *scene) pieces(captures bool) (pieces [][]int, err error) {
	dialect, w := s.specimen.opts.Dialect, s.walk()
	if dialect == regex.Perl {
		w.flags = vm.NotEmptyAtStart
	}
	all, err := s.matches(w, 0)
	if s.subject == "" && (dialect == regex.Perl || dialect == regex.ECMAScript && len(all) > 0) {
		return nil, nil
	}
	rest := []int{0, len(s.subject)}
	for _, f := range all {
		start, end, groups := f.spans[0], f.spans[1], slices.Collect(slices.Chunk(f.spans[2:], 2))
		switch {
		case start > end || start < rest[0]:
			return nil, regex.ErrKeepOutside
		case dialect == regex.ECMAScript && (end == rest[0] || start == len(s.subject)), dialect == regex.Java && end == 0:
			continue
		case s.backwards():
			pieces, rest[1] = append(pieces, []int{end, rest[1]}), start
		default:
			pieces, rest[0] = append(pieces, []int{rest[0], start}), end
		}
		isSet := func(span []int) bool { return span[0] >= 0 }
		every := dialect == regex.Perl || dialect == regex.ECMAScript || dialect == regex.Python || dialect == regex.Java
		for i, group := range groups {
			if captures && (isSet(group) || every || dialect != regex.DotNet && slices.ContainsFunc(groups[i:], isSet)) {
				pieces = append(pieces, group)
			}
		}
	}
	pieces = append(pieces, rest)
	if s.backwards() {
		slices.Reverse(pieces)
	}
	return pieces, err
}

// list returns the items for Grep.
func (s *scene) list() []string {
	return []string{s.subject, strings.Repeat("~", len(s.subject)), s.subject + s.hit}
}

func wantGrep(invert bool) func(*scene, *transcript) error {
	return func(s *scene, out *transcript) error {
		for _, item := range s.list() {
			first, err := s.first(s.specimen, item)
			if err != nil {
				return err
			}
			if (len(first) > 0) != invert {
				out.texts(item)
			}
		}
		return nil
	}
}
