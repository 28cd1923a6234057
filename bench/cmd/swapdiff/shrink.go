package main

import "slices"

// shrink returns a query that is as simple as it can be made, and whose answers
// still differ on the same topics.
func shrink(q query, d difference) (query, difference) {
	for improved := true; improved; {
		improved = false
		for _, smaller := range q.smaller() {
			if e, differs := smaller.compare(); differs && e.ours.topic == d.ours.topic && e.theirs.topic == d.theirs.topic {
				q, d, improved = smaller, e, true
				break
			}
		}
	}
	return q, d
}

// smaller returns the queries that are one step simpler than q, the boldest steps first.
func (q query) smaller() (all []query) {
	with := func(change func(*query)) {
		c := q
		change(&c)
		c.start = min(c.start, len(c.subject))
		all = append(all, c)
	}
	for size := len(q.subject); size > 0; size /= 2 {
		for at := 0; at+size <= len(q.subject); at += size {
			with(func(c *query) {
				c.subject = slices.Concat(q.subject[:at], q.subject[at+size:])
				if c.start > at {
					c.start = max(at, c.start-size)
				}
			})
		}
	}
	pattern := []rune(q.pattern)
	for size := len(pattern); size > 0; size = min(size-1, max(size*2/3, 12)) {
		for at := 0; at+size <= len(pattern); at++ {
			with(func(c *query) { c.pattern = string(pattern[:at]) + string(pattern[at+size:]) })
		}
	}
	for open, c := range pattern {
		for end := open + 1; c == '(' && end < len(pattern); end++ {
			for body := open + 1; pattern[end] == ')' && body <= min(end, open+7); body++ {
				with(func(c *query) { c.pattern = string(slices.Concat(pattern[:open], pattern[body:end], pattern[end+1:])) })
			}
		}
	}
	for at, c := range pattern {
		if c != 'a' {
			with(func(c *query) { c.pattern = string(pattern[:at]) + "a" + string(pattern[at+1:]) })
		}
	}
	for at, c := range q.subject {
		if c != 'a' {
			with(func(c *query) { c.subject = slices.Concat(q.subject[:at], []rune{'a'}, q.subject[at+1:]) })
		}
	}
	for rest := q.options; rest != 0; rest &= rest - 1 {
		with(func(c *query) { c.options &^= rest & -rest })
	}
	if q.start >= 0 {
		with(func(c *query) { c.start = -1 })
	}
	if q.template != "" {
		with(func(c *query) { c.template = "" })
	}
	if q.ordered {
		with(func(c *query) { c.ordered = false })
	}
	return all
}
