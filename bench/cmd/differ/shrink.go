package main

import (
	"iter"
	"regexp"
	"slices"
	"strings"
	"time"
)

// token splits a pattern into the pieces that shrinking keeps whole. It need
// not be exact: a candidate that makes no sense is simply not kept.
var token = regexp.MustCompile(`(?s)` + strings.Join([]string{
	`\(\*[A-Z_]*(?::\w+)?\)`,                  // a verb
	`\(\?[imsUJ-]+\)`,                         // options
	`\(\?(?:R|\d+|&\w+)(?:\(\d+\))?\)`,        // a call
	`\(\*scs:\([^()]*\)`,                      // a scan's opening
	`\(\?\([^?()]*\)`,                         // a condition
	`\(\*[a-z]+:`,                             // a named opening
	`\(\?(?:<\w+>|<?[=!*]|[>|]|[imsU-]*:)?`,   // any other opening
	`\[(?:\[:\w+:\]|[^]])*\]`,                 // a class
	`\\[gkp](?:\{[^{}]*\}|<\w+>)|\\[pP]L|\\.`, // an escape
	`\{\d+,?\d*\}`,                            // a count
	`.`,
}, "|"))

// shrink returns a query for which holds is still true, and which none of the
// steps of smaller can improve, unless finding it takes too long.
func shrink(q query, holds func(query) bool) query {
	deadline := time.Now().Add(5 * time.Second)
	for progress := true; progress; {
		progress = false
		for candidate := range smaller(q) {
			if time.Now().After(deadline) {
				return q
			}
			if candidate.valid() && holds(candidate) {
				q, progress = candidate, true
				break
			}
		}
	}
	return q
}

// smaller yields queries that are simpler than q, the boldest steps first.
func smaller(q query) iter.Seq[query] {
	return func(yield func(query) bool) {
		for o := option(1); o <= q.options; o <<= 1 {
			if q.has(o) && !yield(query{q.pattern, q.subject, q.start, q.options &^ o}) {
				return
			}
		}
		if q.start > 0 && !yield(query{q.pattern, q.subject, 0, q.options}) {
			return
		}
		for size := len(q.subject); size > 0; size = max(size/2, min(size-1, 4)) {
			for i := 0; i+size <= len(q.subject); i += max(1, size/4) {
				start := q.start - min(size, max(0, q.start-i))
				if !yield(query{q.pattern, q.subject[:i] + q.subject[i+size:], start, q.options}) {
					return
				}
			}
		}
		for _, pattern := range smallerPatterns(token.FindAllString(q.pattern, -1)) {
			if !yield(query{pattern, q.subject, q.start, q.options}) {
				return
			}
			// Part of a pattern often goes only together with what it matched.
			for i := 0; i < len(q.subject) && len(q.subject) <= 6; i++ {
				if !yield(query{pattern, q.subject[:i] + q.subject[i+1:], q.start, q.options}) {
					return
				}
			}
		}
	}
}

// smallerPatterns returns the patterns with a balanced run of tokens removed,
// with a group unwrapped or made plain, or with one token made plain.
func smallerPatterns(tokens []string) []string {
	var patterns []string
	replace := func(i, j int, with ...string) {
		patterns = append(patterns, strings.Join(slices.Concat(tokens[:i], with, tokens[j:]), ""))
	}
	for i, first := range tokens {
		depth, unwrapped := 0, false
		for j := i; j < len(tokens) && depth >= 0; j++ {
			if depth += nesting(tokens[j]); depth != 0 {
				continue
			}
			replace(i, j+1)
			if nesting(first) > 0 && !unwrapped {
				replace(i, j+1, tokens[i+1:j]...)
				unwrapped = true
			}
		}
		switch {
		case nesting(first) > 0 && len(first) > len("(?:"):
			replace(i, i+1, "(")
		case first[0] == '{' && len(first) > 1:
			replace(i, i+1, "*")
			replace(i, i+1, "?")
		case nesting(first) == 0 && len(first) > 1:
			replace(i, i+1, ".")
		}
		// Removing a group renumbers the later ones.
		if lower := strings.NewReplacer("2", "1", "3", "2", "4", "3").Replace(first); lower != first && len(first) > 1 {
			replace(i, i+1, lower)
		}
	}
	slices.SortStableFunc(patterns, func(a, b string) int { return len(a) - len(b) })
	return slices.Compact(patterns)
}

func nesting(token string) int {
	if token[0] == '\\' || token[0] == '[' {
		return 0
	}
	return strings.Count(token, "(") - strings.Count(token, ")")
}
