package main

import (
	"context"
	"regexp"

	"github.com/dlclark/regexp2/v2"

	"github.com/regex/regex"
	"github.com/regex/regex/bench/internal/pcre2"
)

// A counter runs a compiled workload once.
type counter func() (int, error)

// A compiler prepares one pattern of a workload.
type compiler func(w *workload, pattern string) (counter, error)

// An engine has one or more configurations, and is timed in the first that
// gives the right count.
type engine struct {
	name      string
	compilers []compiler
}

var engines = []engine{
	{"ours", []compiler{compileOurs}},
	{"reuse", []compiler{compileReusing}},
	{"jit", []compiler{compilePCRE2(true)}},
	{"pcre2", []compiler{compilePCRE2(false)}},
	{"regexp", []compiler{compileRegexp}},
	{"regexp2", []compiler{compileRegexp2(regexp2.RE2), compileRegexp2(regexp2.None)}},
}

// prepare compiles all of w's patterns into one counter.
func (compile compiler) prepare(w *workload) (counter, error) {
	counters := make([]counter, len(w.Patterns))
	for i, pattern := range w.Patterns {
		var err error
		if counters[i], err = compile(w, pattern); err != nil {
			return nil, err
		}
	}
	return func() (int, error) { return sum(counters, func(c counter) (int, error) { return c() }) }, nil
}

// timed returns c as a function to time, once its count has been checked.
func (c counter) timed() func() { return func() { c() } }

func sum[T any](items []T, count func(T) (int, error)) (int, error) {
	total := 0
	for _, item := range items {
		n, err := count(item)
		if err != nil {
			return 0, err
		}
		total += n
	}
	return total, nil
}

// A finder is the API that this library shares with package regexp.
type finder interface {
	MatchString(string) bool
	FindStringIndex(string) []int
	FindStringSubmatchIndex(string) []int
	FindAllStringIndex(string, int) [][]int
	FindAllStringSubmatchIndex(string, int) [][]int
}

func countWith(re finder, w *workload) (n int) {
	switch w.Model {
	case "count":
		n = len(re.FindAllStringIndex(w.text, -1))
	case "captures":
		for _, spans := range re.FindAllStringSubmatchIndex(w.text, -1) {
			n += setGroups(spans)
		}
	case "lines":
		for _, line := range w.lines {
			if re.MatchString(line) {
				n++
			}
		}
	case "line-captures":
		for _, line := range w.lines {
			n += setGroups(re.FindStringSubmatchIndex(line))
		}
	}
	return n
}

func setGroups(spans []int) (n int) {
	for i := 0; i < len(spans); i += 2 {
		if spans[i] >= 0 {
			n++
		}
	}
	return n
}

var modeFlags = map[string]regex.Flags{"bytes": regex.Bytes, "ucp": regex.UCP}

func compileOurs(w *workload, pattern string) (counter, error) {
	var failure error
	re, err := regex.CompileWith(pattern, regex.Options{
		Flags:   modeFlags[w.Mode],
		OnError: func(err error) { failure = err },
	})
	if err != nil {
		return nil, err
	}
	return func() (int, error) {
		n := countWith(re, w)
		return n, failure
	}, nil
}

// compileReusing counts with Matches and Exec into one Match. That allocates nothing, and so is
// the fair match for PCRE2, which reuses its match data.
func compileReusing(w *workload, pattern string) (counter, error) {
	re, err := regex.CompileWith(pattern, regex.Options{Flags: modeFlags[w.Mode]})
	if err != nil {
		return nil, err
	}
	ctx, opts, groups := context.Background(), &regex.ExecOptions{Reuse: new(regex.Match)}, 1
	if w.countsGroups() {
		groups += re.NumSubexp()
	}
	count := func(m *regex.Match) (n int) {
		for g := range groups {
			if m.IsSet(g) {
				n++
			}
		}
		return n
	}
	if w.Model == "lines" { // MatchString allocates nothing either
		return compileOurs(w, pattern)
	}
	if w.byLine() {
		return func() (n int, _ error) {
			for _, line := range w.lines {
				if m, err := re.ExecString(ctx, line, opts); m != nil {
					n += count(m)
				} else if err != nil {
					return 0, err
				}
			}
			return n, nil
		}, nil
	}
	return func() (n int, _ error) {
		for m, err := range re.MatchesString(ctx, w.text, opts) {
			if err != nil {
				return 0, err
			}
			n += count(m)
		}
		return n, nil
	}, nil
}

func compileRegexp(w *workload, pattern string) (counter, error) {
	re, err := regexp.Compile(pattern)
	if err != nil {
		return nil, err
	}
	return func() (int, error) { return countWith(re, w), nil }, nil
}

// compilePCRE2 leaves its patterns open: they are few, and the run is short.
func compilePCRE2(jit bool) compiler {
	return func(w *workload, pattern string) (counter, error) {
		re, err := pcre2.Compile(pattern, map[string]pcre2.Flags{"utf": pcre2.UTF, "ucp": pcre2.UTF | pcre2.UCP}[w.Mode])
		if err != nil {
			return nil, err
		}
		re.Limit(1<<31, 1<<20)
		if jit {
			if err := re.JIT(); err != nil {
				return nil, err
			}
		}
		groups := w.countsGroups()
		if !w.byLine() {
			return func() (int, error) { return re.CountAll(w.text, groups) }, nil
		}
		lengths := make([]uint32, len(w.lines))
		for i, line := range w.lines {
			lengths[i] = uint32(len(line))
		}
		return func() (int, error) { return re.CountLines(w.text, lengths, groups) }, nil
	}
}

func compileRegexp2(options regexp2.RegexOptions) compiler {
	return func(w *workload, pattern string) (counter, error) {
		re, err := regexp2.Compile(pattern, options)
		if err != nil {
			return nil, err
		}
		return func() (int, error) { return countWithRegexp2(re, w) }, nil
	}
}

func countWithRegexp2(re *regexp2.Regexp, w *workload) (int, error) {
	switch w.Model {
	case "count":
		all, err := re.FindAllStringIndex(w.text, -1)
		return len(all), err
	case "captures":
		n := 0
		err := re.FindRunesMatches([]rune(w.text), -1, func(m regexp2.MatchView) bool {
			for g := range m.GroupCount() {
				if _, _, set := m.GroupRange(g); set {
					n++
				}
			}
			return true
		})
		return n, err
	case "lines":
		return sum(w.lines, func(line string) (int, error) {
			if ok, err := re.MatchString(line); !ok {
				return 0, err
			}
			return 1, nil
		})
	}
	return sum(w.lines, func(line string) (n int, err error) {
		m, err := re.FindStringMatch(line)
		if m == nil {
			return 0, err
		}
		for _, g := range m.Groups() {
			n += min(1, len(g.Captures))
		}
		return n, nil
	})
}
