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
	pairs, matches, rejections int
	counts                     [classes]int
	examples                   map[class]map[string]*example
}

type example struct {
	query
	count int
}

func (r *report) count(c class, want answer) {
	r.pairs++
	r.counts[c]++
	switch want.outcome {
	case matched, partial:
		r.matches++
	case rejected:
		r.rejections++
	}
}

func (r *report) add(c class, q query) {
	if r.examples[c] == nil {
		r.examples[c] = map[string]*example{}
	}
	key := kind(q)
	e := r.examples[c][key]
	if e == nil {
		e = &example{query: q}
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
			fmt.Fprintf(w, "%4d× %v\n        ours: %v; PCRE2: %v\n", e.count, e.query, compileOurs(e.query).answer(e.query), askPCRE2(e.query, 0))
		}
	}
}
