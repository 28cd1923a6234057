package main

import (
	"regexp"
	"strings"

	theirs "github.com/dlclark/regexp2/v2"
)

// A known difference is recognised by the shape of a shrunk query, so a fault of the
// same shape could hide in its count. docs/from-regexp2.md lists them.
type known struct {
	class string
	fits  func(q query, d difference) bool
}

func classify(q query, d difference) string {
	for _, k := range knownDifferences {
		if k.fits(q, d) {
			return k.class
		}
	}
	return unexplained
}

// like reports whether the query's pattern has a match of expr.
func (q query) like(expr string) bool { return regexp.MustCompile(expr).MatchString(q.pattern) }

func (q query) ignoresCase() bool { return q.has(theirs.IgnoreCase) || q.like(`\(\?i`) }

func (d difference) weReject(words string) bool {
	return d.ours.topic == rejected && strings.Contains(d.ours.text, words)
}

var knownDifferences = []known{
	{`We reject \X that is matched backwards`, func(q query, d difference) bool { return d.weReject("cannot be matched backwards") }},
	{"v2 takes a lone bracket or brace under ECMAScript and Unicode", func(q query, d difference) bool { return d.weReject("a lone") }},
	{"We accept more", func(q query, d difference) bool {
		return d.theirs.topic == rejected && (q.like(`\\[pP]|\\k'|\\x\{\w* `) || q.has(theirs.ECMAScript) && q.like(`\(\?\(`))
	}},
	{"v2 misnumbers groups with OptionMaintainCaptureOrder", func(q query, d difference) bool { return q.ordered && q.like(`\(\?P?[<']\d|\(\?\(\?`) }},
	{"v2 drops a capture after a condition under ECMAScript", func(q query, d difference) bool {
		return !q.v1 && q.has(theirs.ECMAScript) && q.like(`\(\?\(\?.*\(([^?]|$)`)
	}},
	{`v2 takes \k<1> under ECMAScript`, func(q query, d difference) bool { return d.weReject("group name") && q.like(`\\k<\d`) }},
	{`A malformed POSIX class or \k under RE2`, func(q query, d difference) bool {
		return q.has(theirs.RE2) && (q.like(`\[:`) && !q.like(`\[:\^?[a-z]+:\]`) || d.weReject("malformed"))
	}},
	{`v1 errs in joining \P, \D, \S or \W with another set`, func(q query, d difference) bool {
		return q.v1 && (q.like(`\\[PDSW].*(\\[pPdDsSwW]|\[:)|\\[pdsw].*\\[PDSW]`) || q.like(`\(\?i:.*\\[pP]`))
	}},
	{"v2 does not go back on an optional atomic group", func(q query, d difference) bool {
		return !q.v1 && q.like(`(\(\?>.*|[*+?}]\+)\)[?*{]`)
	}},
	{`regexp2 does not end a range at \-`, func(q query, d difference) bool { return q.like(`\[.*-\\-`) }},
	{"v1 misses a case of a wide range", func(q query, d difference) bool { return q.v1 && q.ignoresCase() && q.like(`-(\\u|[^\x00-\x7f])`) }},
	{`v2 lets \W match k under RE2 and IgnoreCase`, func(q query, d difference) bool {
		return !q.v1 && q.ignoresCase() && q.has(theirs.RE2) && q.like(`\\W|\[:\^`)
	}},
	{"regexp2 errs on a balancing group that has a choice, or runs backwards", func(q query, d difference) bool {
		return q.like(`\(\?<\w*-.*(\||\)[?*{])|\(\?<[=!].*\(\?<\w+-`) || q.has(theirs.RightToLeft) && q.like(`\(\?<\w+-`)
	}},
	{"v1 stops at an empty match from right to left", func(q query, d difference) bool {
		return q.v1 && q.has(theirs.RightToLeft) && d.theirs.text != "" && strings.HasPrefix(d.ours.text, d.theirs.text+"; ")
	}},
	{`v1 moves \G after an empty match`, func(q query, d difference) bool { return q.v1 && q.like(`\\G`) && len(q.subject) > 0 }},
	{`v1 has Unicode's \b under ECMAScript`, func(q query, d difference) bool {
		return q.v1 && q.has(theirs.ECMAScript) && q.like(`\\[bB]`) && len(string(q.subject)) > len(q.subject)
	}},
	{"v1 fails a condition that has no second branch", func(q query, d difference) bool { return q.v1 && q.like(`\(\?\([^|]*$`) }},
	{"v2 errs in subtracting a class", func(q query, d difference) bool { return !q.v1 && q.like(`-\[`) && !q.has(theirs.ECMAScript) }},
	{"regexp2 takes a surrogate in the pattern for U+FFFD", func(q query, d difference) bool { return q.like(`\\u[dD][89A-Fa-f]`) }},
}
