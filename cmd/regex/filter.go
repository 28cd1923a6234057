package main

import (
	"context"
	"errors"
	"strings"

	"github.com/regex/regex"
)

// A nameFilter holds the patterns of --include and --exclude, or of their twins
// for directories.
type nameFilter struct{ include, exclude []string }

// compile returns the test of a name. Of the search's flags, those for case and
// UTF-8 apply to names too.
func (f nameFilter) compile(suffix string, flags regex.Flags) (func(name string) (bool, error), error) {
	options := patternOptions{dialect: dialects[0], flags: flags & (regex.Caseless | regex.UCP | regex.Bytes)}
	include, err := compileFilters(&options, "--include"+suffix, f.include)
	if err != nil {
		return nil, err
	}
	exclude, err := compileFilters(&options, "--exclude"+suffix, f.exclude)
	if err != nil {
		return nil, err
	}
	return func(name string) (bool, error) {
		if excluded, err := anyMatches(exclude, name); excluded || err != nil {
			return false, err
		}
		if len(include) == 0 {
			return true, nil
		}
		return anyMatches(include, name)
	}, nil
}

func compileFilters(options *patternOptions, origin string, texts []string) ([]*regex.Regexp, error) {
	var list []*regex.Regexp
	for _, text := range texts {
		p, err := options.parse(origin, text)
		var f *fault
		if errors.As(err, &f) && strings.HasPrefix(text, "*") {
			f.message = "this takes a regular expression, not a glob; write '" + regex.QuoteMeta(text[1:]) + "$'"
		}
		if err != nil {
			return nil, err
		}
		re, err := p.compile()
		if err != nil {
			return nil, err
		}
		list = append(list, re)
	}
	return list, nil
}

func anyMatches(list []*regex.Regexp, name string) (bool, error) {
	for _, re := range list {
		if m, err := re.ExecString(context.Background(), name, nil); m != nil || err != nil {
			return m != nil, err
		}
	}
	return false, nil
}
