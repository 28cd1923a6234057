package main

import (
	"context"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/regex/regex"
	"github.com/regex/regex/cmd/regex/internal/glob"
	"github.com/regex/regex/cmd/regex/internal/grep"
	"github.com/regex/regex/cmd/regex/internal/input"
)

// A filterRule is one use of --include, --exclude or their kin.
type filterRule struct {
	option  string
	text    string
	include bool
	isFile  bool // text names a file of filters
}

// A nameTest is one compiled filter.
type nameTest struct {
	re      *regex.Regexp
	include bool
	isGlob  bool
}

// compileFilter returns the filter that rules add up to.
func (g *grepFlags) compileFilter(c *console, rules []filterRule) (grep.Filter, error) {
	var tests []nameTest
	for _, rule := range rules {
		entries := []entry{{"--" + rule.option, rule.text}}
		if rule.isFile {
			var err error
			if entries, err = readList(c, rule.text, input.Format{}, true); err != nil {
				return nil, err
			}
		}
		for _, e := range entries {
			test, err := g.compileNameTest(c, e, rule.include)
			if err != nil {
				return nil, err
			}
			tests = append(tests, test)
		}
	}
	// GNU grep's rule is that the last filter to match decides, and that if none
	// does, the first one is overruled. With the exclusions last it is pcre2grep's.
	if !g.GNU {
		exclusions := slices.DeleteFunc(slices.Clone(tests), func(t nameTest) bool { return t.include })
		tests = append(slices.DeleteFunc(tests, func(t nameTest) bool { return !t.include }), exclusions...)
	}
	return func(path string, named bool) (bool, error) {
		for _, test := range slices.Backward(tests) {
			if matched, err := test.matches(path, named); matched || err != nil {
				return test.include && err == nil, err
			}
		}
		return len(tests) == 0 || !tests[0].include, nil
	}, nil
}

// compileNameTest reads e as a regular expression or as a glob. Of the search's
// flags, those for case and UTF-8 apply to a regular expression too.
func (g *grepFlags) compileNameTest(c *console, e entry, include bool) (nameTest, error) {
	options := patternOptions{dialect: dialects[0], flags: g.flags & (regex.Caseless | regex.UCP | regex.Bytes)}
	p, doubt, err := g.parseInLocale(c, e, options, func(e entry, o patternOptions) (*pattern, error) { return o.parse(e.origin, e.text) })
	switch {
	case err != nil && glob.IsPlausible(e.text), g.GNU && !hasRegexSyntax(e.text):
		re, err := glob.Compile(e.text)
		if err != nil {
			return nameTest{}, fmt.Errorf("%s: %w", e.origin, err)
		}
		return nameTest{re: re, include: include, isGlob: true}, nil
	case err != nil:
		return nameTest{}, err
	case !hasRegexSyntax(e.text) && glob.IsLikely(e.text), e.text == ".*" && !include:
		c.report(fmt.Errorf("%s: %q is read as a regular expression; add -P to make it a glob", e.origin, e.text))
	case doubt != nil:
		c.report(doubt)
	}
	re, err := p.compile()
	return nameTest{re: re, include: include}, err
}

// hasRegexSyntax reports whether a filter has what nobody writes in a glob.
func hasRegexSyntax(text string) bool {
	return strings.HasPrefix(text, "^") || strings.HasSuffix(text, "$") || strings.HasPrefix(text, "(") ||
		strings.Contains(text, "|") || strings.Contains(text, `\.`) || strings.Contains(text, `\d`) || strings.Contains(text, `\w`)
}

// matches tests the last element of path, which for "dir/" is empty, as it is in
// pcre2grep. As in GNU grep, a glob can match more elements of a named path.
func (t nameTest) matches(path string, named bool) (bool, error) {
	name := filepath.ToSlash(path)
	if !t.isGlob || !named {
		name = name[strings.LastIndexByte(name, '/')+1:]
	}
	for more := true; more; {
		if m, err := t.re.ExecString(context.Background(), name, nil); m != nil || err != nil {
			return m != nil, err
		}
		_, name, more = strings.Cut(name, "/")
		more = more && name != ""
	}
	return false, nil
}
