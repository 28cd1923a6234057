package main

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"strings"

	"github.com/regex/regex"
	"github.com/regex/regex/cmd/regex/internal/input"
)

// A patternList is the patterns of the command match.
type patternList struct {
	entries []entry
	regexps []*regex.Regexp
	set     *regex.Set
}

// compileList compiles the patterns of -e and then those of -f or, without either, the first
// operand. It returns the operands that are left.
func (o *subjectOptions) compileList(c *console, expressions, files, operands []string) (*patternList, []string, error) {
	list := new(patternList)
	if len(expressions) == 0 && len(files) == 0 {
		re, err := o.compile(operands)
		if err != nil {
			return nil, nil, err
		}
		list.regexps = append(list.regexps, re)
		return list, operands[1:], nil
	}
	for i, text := range expressions {
		list.entries = append(list.entries, entry{fmt.Sprintf("pattern %d", i+1), text})
	}
	for _, path := range files {
		lines, err := readList(c, path, input.Format{Encoding: o.format.Encoding, WatchUTF8: true}, true)
		if err != nil {
			return nil, nil, err
		}
		list.entries = append(list.entries, lines...)
	}
	for _, e := range list.entries {
		re, err := o.compileEntry(e)
		if err != nil {
			return nil, nil, err
		}
		list.regexps = append(list.regexps, re)
	}
	list.set = regex.NewSet(list.regexps...)
	return list, operands, nil
}

// matches yields the matches of a single pattern in its own order, or those of several
// merged by their starts.
func (l *patternList) matches(subject string, opts *regex.ExecOptions) iter.Seq2[regex.SetMatch, error] {
	return func(yield func(regex.SetMatch, error) bool) {
		if len(l.regexps) == 1 {
			l.regexps[0].MatchesString(context.Background(), subject, opts)(func(m *regex.Match, err error) bool {
				return yield(regex.SetMatch{Match: m}, err)
			})
			return
		}
		for m, err := range l.set.MatchesString(context.Background(), subject, opts) {
			if !yield(m, l.name(err)) {
				return
			}
		}
	}
}

// name returns an error of the set, which may be nil, with the origin of the pattern that
// is to blame.
func (l *patternList) name(err error) error {
	if err == nil {
		return nil
	}
	var failed *regex.SetError
	if !errors.As(err, &failed) {
		return err
	}
	return fmt.Errorf("%s: %s", l.entries[failed.Index].origin, strings.TrimPrefix(failed.Err.Error(), "regex: "))
}
