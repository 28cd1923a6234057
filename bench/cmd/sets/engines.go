package main

import (
	"context"
	"errors"

	"github.com/regex/regex"
	"github.com/regex/regex/bench/internal/hyperscan"
	"github.com/regex/regex/bench/internal/pcre2"
)

// A counter counts the matching pairs of a workload.
type counter struct {
	count func() (int, error)
	close func()
}

type engine struct {
	name    string
	ours    bool
	prepare func(*workload) (counter, error)
}

// engines ends with the yardstick.
var engines = []engine{
	{"set", true, prepareSet},
	{"hyperscan", false, prepareHyperscan},
	{"loop", true, prepareLoop},
	{"jit", false, prepareJIT},
}

func prepareSet(w *workload) (counter, error) {
	patterns, err := w.compile()
	if err != nil {
		return counter{}, err
	}
	set := regex.NewSet(patterns...)
	return counter{func() (int, error) { return countPairs(set, w.subjects) }, func() {}}, nil
}

func countPairs(set *regex.Set, subjects []string) (n int, err error) {
	ctx := context.Background()
	for _, subject := range subjects {
		indexes, err := set.MatchingString(ctx, subject)
		if err != nil {
			return 0, err
		}
		n += len(indexes)
	}
	return n, nil
}

// The loops take a pattern through all subjects before the next, which is the
// order that suits them best.
func prepareLoop(w *workload) (counter, error) {
	patterns, err := w.compile()
	return counter{func() (n int, err error) {
		for _, re := range patterns {
			for _, subject := range w.subjects {
				if re.MatchString(subject) {
					n++
				}
			}
		}
		return n, nil
	}, func() {}}, err
}

func prepareJIT(w *workload) (counter, error) {
	flags := map[string]pcre2.Flags{"utf": pcre2.UTF, "ucp": pcre2.UTF | pcre2.UCP}[w.Mode]
	var patterns []*pcre2.Regexp
	c := counter{
		count: func() (total int, err error) {
			for _, re := range patterns {
				n, failure := re.CountLines(w.text, w.lengths, false)
				total, err = total+n, errors.Join(err, failure)
			}
			return total, err
		},
		close: func() {
			for _, re := range patterns {
				re.Close()
			}
		},
	}
	for _, pattern := range w.Patterns {
		re, err := pcre2.Compile(pattern, flags)
		if err == nil {
			patterns, err = append(patterns, re), re.JIT()
		}
		if err != nil {
			c.close()
			return counter{}, err
		}
	}
	return c, nil
}

func (w *workload) hyperscanFlags() hyperscan.Flags {
	return map[string]hyperscan.Flags{"utf": hyperscan.UTF, "ucp": hyperscan.UTF | hyperscan.UCP}[w.Mode]
}

func prepareHyperscan(w *workload) (counter, error) {
	set, err := hyperscan.Compile(w.Patterns, w.hyperscanFlags())
	if err != nil {
		return counter{}, err
	}
	return counter{func() (int, error) { return set.CountPairs(w.text, w.lengths) }, set.Close}, nil
}
