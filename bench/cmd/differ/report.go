package main

import (
	"cmp"
	"fmt"
	"io"
	"maps"
	"regexp"
	"slices"
	"strings"
)

// A report counts pairs by class, and keeps the smallest example of each kind
// within a class.
type report struct {
	shrinks                    int
	pairs, matches, rejections int
	counts                     [classes]int
	examples                   map[class]map[string]*example
}

type example struct {
	query
	kind  string
	count int
}

// record counts a pair of class c, to which PCRE2's answer was want.
func (r *report) record(q query, c class, want answer) {
	const slowShrinks = 3 // for the classes in which each trial runs long
	shrinks := r.shrinks
	switch c {
	case agreed, pcre2GaveUp:
		shrinks = 0
	case weGaveUp, recursionLoop:
		shrinks = slowShrinks
	}
	if c == unexplained || r.counts[c] < shrinks {
		q = shrink(q, func(q query) bool { return check(q) == c })
		key := kind(q)
		if name, ok := explain(q); ok && c == unexplained {
			c, key = knownQuirk, name
		}
		r.add(c, key, q)
	}
	r.pairs++
	r.counts[c]++
	switch want.outcome {
	case matched, partial:
		r.matches++
	case rejected:
		r.rejections++
	}
}

func (r *report) add(c class, key string, q query) {
	if r.examples[c] == nil {
		r.examples[c] = map[string]*example{}
	}
	e := r.examples[c][key]
	if e == nil {
		e = &example{query: q, kind: key}
		r.examples[c][key] = e
	}
	e.count++
	if len(q.String()) < len(e.String()) {
		e.query = q
	}
}

var (
	notable    = regexp.MustCompile(`^(?:\(..|\\[gkbBAzZGKRX]|[$^])`)
	incidental = regexp.MustCompile(`^\(\?:$|\d+|[&<]\w+>?|:[mn]\b`)
)

// kind names the unusual constructs and the options that survived shrinking.
func kind(q query) string {
	parts := []string{q.options.String()}
	for _, t := range token.FindAllString(q.pattern, -1) {
		if notable.MatchString(t) {
			parts = append(parts, incidental.ReplaceAllString(t, ""))
		}
	}
	slices.Sort(parts)
	return strings.Join(slices.Compact(parts), "")
}

func (r *report) print(w io.Writer, shown int) {
	fmt.Fprintf(w, "%d pairs, of which PCRE2 matches %d and rejects the pattern of %d\n", r.pairs, r.matches, r.rejections)
	for c := range classes {
		fmt.Fprintf(w, "\n%s: %d\n", classNames[c], r.counts[c])
		examples := slices.SortedFunc(maps.Values(r.examples[c]), func(a, b *example) int {
			return cmp.Or(b.count-a.count, len(a.pattern)-len(b.pattern), strings.Compare(a.String(), b.String()))
		})
		for _, e := range examples[:min(shown, len(examples))] {
			if c == knownQuirk {
				fmt.Fprintf(w, "  %s\n", e.kind)
			}
			fmt.Fprintf(w, "%4d× %v\n        ours: %v; PCRE2: %v\n", e.count, e.query, compileOurs(e.query).answer(e.query), askPCRE2(e.query, 0))
		}
	}
}
