package regex_test

// This file has the contract's entry points of a Set, which answers as a loop does.

import (
	"cmp"
	"iter"
	"slices"

	"github.com/regex/regex"
)

// A set has the scene's pattern between these two.
var (
	setOpener = &specimen{expr: `needle|b;`}
	setCloser = &specimen{expr: `(?<=[a-z])(\d|,) `}
)

func setMembers(p *specimen) []*specimen { return []*specimen{setOpener, p, setCloser} }

func (f *forms) regexSet() *regex.Set {
	return madeOnce(&f.set, func() (*regex.Set, error) {
		set := regex.NewSet(f.member(0), f.member(1), f.member(2))
		if f.hot {
			regex.BuildSet(set, 0)
		}
		return set, nil
	})
}

func (f *forms) member(index int) *regex.Regexp {
	if p := setMembers(f.specimen)[index]; p != f.specimen {
		return madeOnce(&f.companions[index/2], func() (*regex.Regexp, error) { return f.compile(p, regex.Limits{}) })
	}
	return f.regex()
}

func setEntryPoints() []*entryPoint {
	return []*entryPoint{
		{name: "Set.Matching", faulty: true, want: wantMatching, run: func(c *call) error {
			return c.indexes(c.limitedSet().Matching(c.ctx(), []byte(c.subject)))
		}},
		{name: "Set.MatchingString", faulty: true, heats: true, want: wantMatching, run: func(c *call) error {
			return c.indexes(c.limitedSet().MatchingString(c.ctx(), c.subject))
		}},
		{name: "Set.First", options: true, partial: true, want: wantBest(false), run: func(c *call) error {
			return c.indexed(c.regexSet().First(c.ctx(), []byte(c.subject), &c.opts))
		}},
		{name: "Set.FirstString", options: true, partial: true, heats: true, want: wantBest(false), run: func(c *call) error {
			return c.indexed(c.regexSet().FirstString(c.ctx(), c.subject, &c.opts))
		}},
		{name: "Set.Leftmost", options: true, partial: true, want: wantBest(true), run: func(c *call) error {
			return c.indexed(c.regexSet().Leftmost(c.ctx(), []byte(c.subject), &c.opts))
		}},
		{name: "Set.LeftmostString", options: true, partial: true, heats: true, want: wantBest(true), run: func(c *call) error {
			return c.indexed(c.regexSet().LeftmostString(c.ctx(), c.subject, &c.opts))
		}},
		{name: "Set.Matches", options: true, partial: true, yields: true, want: wantMerged, run: func(c *call) error {
			return c.eachOfSet(c.regexSet().Matches(c.ctx(), []byte(c.subject), &c.opts))
		}},
		{name: "Set.MatchesString", options: true, partial: true, yields: true, want: wantMerged, run: func(c *call) error {
			return c.eachOfSet(c.regexSet().MatchesString(c.ctx(), c.subject, &c.opts))
		}},
		{name: "Set.MatchesReader", options: true, yields: true, streams: true, want: wantMerged, run: func(c *call) error {
			return c.eachOfSet(c.regexSet().MatchesReader(c.ctx(), c.reader(), &c.opts))
		}},
	}
}

func (c *call) eachOfSet(matches iter.Seq2[regex.SetMatch, error]) (failure error) {
	for m, err := range matches {
		if failure != nil {
			c.out.raw("more after an error")
		}
		failure = cmp.Or(failure, c.indexed(m.Index, m.Match, err))
		if err == nil && c.meet(yieldsMatch) != nil {
			break
		}
	}
	return failure
}

// wantMerged has no match before an error, since in these scenes only a pattern's first search
// can have one.
func wantMerged(s *scene, out *transcript) error {
	type indexed struct {
		index int
		found
	}
	var merged []indexed
	for i, p := range setMembers(s.specimen) {
		all, err := s.bare(p, walk{subject: s.subject, opts: &s.opts, rule: contractDialects[p.opts.Dialect].rule})
		if err != nil {
			return err
		}
		for _, f := range all {
			merged = append(merged, indexed{i, f})
		}
	}
	slices.SortStableFunc(merged, func(a, b indexed) int { return a.spans[0] - b.spans[0] })
	for _, m := range merged {
		out.ints(m.index)
		out.found(m.found)
	}
	return nil
}

// limitedSet returns a set whose patterns have the call's limits.
func (c *call) limitedSet() *regex.Set {
	if c.opts.Limits == (regex.Limits{}) {
		return c.regexSet()
	}
	var members []*regex.Regexp
	for _, p := range setMembers(c.specimen) {
		members = append(members, sure(c.compile(p, c.opts.Limits)))
	}
	return regex.NewSet(members...)
}

func (c *call) indexes(indexes []int, err error) error {
	c.out.ints(indexes...)
	return err
}

func (c *call) indexed(index int, m *regex.Match, err error) error {
	if index != -1 || m != nil {
		c.out.ints(index)
		c.out.match(c, c.member(index), m)
	}
	return err
}

func wantMatching(s *scene, out *transcript) error {
	for i, p := range setMembers(s.specimen) {
		first, err := s.first(p, s.subject)
		if err != nil {
			return err
		}
		if len(first) > 0 {
			out.ints(i)
		}
	}
	return nil
}

// wantBest returns the want of First or of Leftmost.
func wantBest(leftmost bool) func(*scene, *transcript) error {
	return func(s *scene, out *transcript) error {
		index, best := -1, found{}
		for i, p := range setMembers(s.specimen) {
			first, err := s.first(p, s.subject)
			if err != nil {
				return err
			}
			if len(first) > 0 && (index < 0 || first[0].spans[0] < best.spans[0]) {
				index, best = i, first[0]
			}
			if index >= 0 && !leftmost {
				break
			}
		}
		if index >= 0 {
			out.ints(index)
			out.found(best)
		}
		return nil
	}
}
