package regex_test

// This file has the contract's entry points of the two versions of regexp2. They
// take the patterns of .NET's dialect, and count runes.

import (
	"cmp"
	"slices"
	"testing"
	"unicode/utf8"

	"github.com/regex/regex"
	regexp2v1 "github.com/regex/regex/regexp2"
	regexp2v2 "github.com/regex/regex/regexp2/v2"
)

func fitsRegexp2(s *scene) bool {
	return s.specimen.opts.Dialect == regex.DotNet && s.specimen.opts.InvalidUTF8 == regex.ReplaceInvalid
}

// exactTimeouts lets a timeout be as short as it says, until the test ends.
func exactTimeouts(t *testing.T) {
	regexp2v1.SetTimeoutCheckPeriod(0)
	regexp2v2.SetTimeoutCheckPeriod(0)
	t.Cleanup(func() {
		regexp2v1.SetTimeoutCheckPeriod(regexp2v1.DefaultClockPeriod)
		regexp2v2.SetTimeoutCheckPeriod(regexp2v2.DefaultClockPeriod)
	})
}

func (c *call) regexp2v1() *regexp2v1.Regexp {
	re := madeOnce(&c.v1, func() (*regexp2v1.Regexp, error) {
		return regexp2v1.Compile(c.specimen.expr, map[bool]regexp2v1.RegexOptions{true: regexp2v1.RightToLeft}[c.specimen.backwards()])
	})
	re.MatchTimeout = cmp.Or(c.timeout, regexp2v1.DefaultMatchTimeout)
	return re
}

func (c *call) regexp2v2() *regexp2v2.Regexp {
	re := madeOnce(&c.v2, func() (*regexp2v2.Regexp, error) {
		return regexp2v2.Compile(c.specimen.expr, map[bool]regexp2v2.RegexOptions{true: regexp2v2.RightToLeft}[c.specimen.backwards()])
	})
	re.MatchTimeout = cmp.Or(c.timeout, regexp2v2.DefaultMatchTimeout)
	return re
}

// regexp2API is what the versions share. M is a version's Match.
type regexp2API[M any] interface {
	MatchString(string) (bool, error)
	MatchRunes([]rune) (bool, error)
	FindStringMatch(string) (*M, error)
	FindStringMatchStartingAt(string, int) (*M, error)
	FindRunesMatch([]rune) (*M, error)
	FindRunesMatchStartingAt([]rune, int) (*M, error)
	FindNextMatch(*M) (*M, error)
	Replace(input, replacement string, startAt, count int) (string, error)
}

func regexp2EntryPoints() []*entryPoint {
	v1 := sharedRegexp2EntryPoints("regexp2", func(c *call) regexp2API[regexp2v1.Match] { return c.regexp2v1() }, func(out *transcript, m *regexp2v1.Match) {
		for _, g := range m.Groups() {
			out.runeSpan(g.Index, g.Length, len(g.Captures) > 0)
		}
	})
	v2 := sharedRegexp2EntryPoints("v2", func(c *call) regexp2API[regexp2v2.Match] { return c.regexp2v2() }, func(out *transcript, m *regexp2v2.Match) {
		for _, g := range m.Groups() {
			out.runeSpan(g.RuneIndex, g.RuneLength, len(g.Captures) > 0)
		}
	})
	forwards := func(s *scene) bool { return fitsRegexp2(s) && !s.backwards() }
	all := slices.Concat(v1, v2, []*entryPoint{
		{name: "regexp2.ReplaceFunc", want: wantRegexp2Replace, run: func(c *call) error {
			return c.text(c.regexp2v1().ReplaceFunc(c.subject, func(m regexp2v1.Match) string { return "<" + m.String() + ">" }, -1, c.scene.count()))
		}},
		{name: "v2.ReplaceFunc", want: wantRegexp2Replace, run: func(c *call) error {
			return c.text(c.regexp2v2().ReplaceFunc(c.subject, func(m regexp2v2.Match) string { return "<" + m.String() + ">" }, -1, c.scene.count()))
		}},
		{name: "v2.FindRunesMatches", yields: true, want: wantRuneMatches(0, false), run: func(c *call) error {
			return c.regexp2v2().FindRunesMatches([]rune(c.subject), -1, func(m regexp2v2.MatchView) bool {
				for g := range m.GroupCount() {
					c.out.runeSpan(m.GroupRange(g))
				}
				return true
			})
		}},
		{name: "v2.FindAllStringIndex", only: forwards, heats: true, want: wantLikeRegexp("FindAllStringIndex"), run: func(c *call) error {
			all, err := c.regexp2v2().FindAllStringIndex(c.subject, c.scene.count())
			c.out.result(all)
			return err
		}},
		{name: "v2.FindAllRunesIndex", only: forwards, want: wantLikeRegexp("FindAllStringIndex"), run: func(c *call) error {
			all, err := c.regexp2v2().FindAllRunesIndex([]rune(c.subject), c.scene.count())
			offsets := runeOffsets(c.subject)
			for _, span := range all {
				span[0], span[1] = offsets[span[0]], offsets[span[1]]
			}
			c.out.result(all)
			return err
		}},
		{name: "v2.Split", only: forwards, run: func(c *call) error {
			pieces, err := c.regexp2v2().Split(c.subject, -1)
			c.out.texts(pieces...)
			return err
		}, want: func(s *scene, out *transcript) error {
			all, err := s.matches(s.walk(), 0)
			from := 0
			for _, f := range all {
				out.texts(s.subject[from:f.spans[0]])
				for group := range slices.Chunk(f.spans[2:], 2) {
					out.texts(textAt(s.subject, group[0], group[1]))
				}
				from = f.spans[1]
			}
			out.texts(s.subject[from:])
			return err
		}},
	})
	for _, e := range all {
		e.timed = true
		if e.only == nil {
			e.only = fitsRegexp2
		}
	}
	return all
}

func sharedRegexp2EntryPoints[M any](owner string, re func(*call) regexp2API[M], write func(*transcript, *M)) []*entryPoint {
	// A finder steps on from its first match with FindNextMatch.
	finder := func(method string, most int, midway bool, first func(c *call) (*M, error)) *entryPoint {
		return &entryPoint{name: owner + "." + method, yields: true, heats: most == 0, want: wantRuneMatches(most, midway), run: func(c *call) error {
			m, err := first(c)
			for n := 1; m != nil; n++ {
				write(&c.out, m)
				if n == most {
					break
				}
				m, err = re(c).FindNextMatch(m)
			}
			return err
		}}
	}
	return []*entryPoint{
		{name: owner + ".MatchString", want: wantLikeRegexp("Match"), run: func(c *call) error { return c.holds(re(c).MatchString(c.subject)) }},
		{name: owner + ".MatchRunes", want: wantLikeRegexp("Match"), run: func(c *call) error { return c.holds(re(c).MatchRunes([]rune(c.subject))) }},
		finder("FindStringMatch", 1, false, func(c *call) (*M, error) { return re(c).FindStringMatch(c.subject) }),
		finder("FindNextMatch", 0, false, func(c *call) (*M, error) { return re(c).FindStringMatch(c.subject) }),
		finder("FindRunesMatch", 0, false, func(c *call) (*M, error) { return re(c).FindRunesMatch([]rune(c.subject)) }),
		finder("FindStringMatchStartingAt", 3, true, func(c *call) (*M, error) {
			return re(c).FindStringMatchStartingAt(c.subject, middleOf(c.subject))
		}),
		finder("FindRunesMatchStartingAt", 3, true, func(c *call) (*M, error) {
			return re(c).FindRunesMatchStartingAt([]rune(c.subject), utf8.RuneCountInString(c.subject[:middleOf(c.subject)]))
		}),
		{name: owner + ".Replace", want: wantRegexp2Replace, run: func(c *call) error {
			return c.text(re(c).Replace(c.subject, "<$0>", -1, c.scene.count()))
		}},
	}
}

func (c *call) holds(yes bool, err error) error {
	c.out.yes(yes)
	return err
}

func (c *call) text(text string, err error) error {
	c.out.raw(text)
	return err
}

func (t *transcript) runeSpan(index, length int, isSet bool) {
	if isSet {
		t.ints(index, index+length)
	}
	t.raw(";")
}

// runeOffsets returns where each rune of s starts, and where the last ends.
func runeOffsets(s string) (offsets []int) {
	for i := range s {
		offsets = append(offsets, i)
	}
	return append(offsets, len(s))
}

func middleOf(s string) int {
	middle := len(s) / 2
	for middle > 0 && !utf8.RuneStart(s[middle]) {
		middle--
	}
	return middle
}

// wantRuneMatches returns the want of at most so many matches, from the side where
// searches start or from midway.
func wantRuneMatches(most int, midway bool) func(*scene, *transcript) error {
	return func(s *scene, out *transcript) error {
		w := s.walk()
		if midway {
			w.opts = &regex.ExecOptions{Start: middleOf(s.subject)}
			if s.backwards() {
				w.opts.Start = len(s.subject) - w.opts.Start
			}
		}
		all, err := s.matches(w, most)
		offsets := runeOffsets(s.subject)
		for _, f := range all {
			for span := range slices.Chunk(f.spans, 2) {
				start, _ := slices.BinarySearch(offsets, span[0])
				end, _ := slices.BinarySearch(offsets, span[1])
				out.runeSpan(start, end-start, span[0] >= 0)
			}
		}
		return err
	}
}

func wantRegexp2Replace(s *scene, out *transcript) error {
	all, err := s.matches(s.walk(), s.most)
	text, misplaced := s.replaced(all, wholeInBrackets)
	out.raw(text)
	return cmp.Or(misplaced, err)
}
