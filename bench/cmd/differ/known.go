package main

import (
	"regexp"
	"strings"
)

const (
	anyLookbehind = `\((?:\?<[=!*]|\*naplb:)`
	anyAssertion  = `\((?:\?<?[=!*]|\*(?:napl[ab]|pla|scs):)`
	anyCall       = `(?:\(\?(?:R|[-+]?\d|&|P>)|\\g<)`
	anyVerb       = `\(\*(?:COMMIT|PRUNE|SKIP|THEN)`
	anyPartial    = partialSoft | partialHard
)

var (
	lookbehind = regexp.MustCompile(anyLookbehind)
	call       = regexp.MustCompile(anyCall)
)

// A quirk is a known way in which PCRE2 departs from its manual, or from
// itself. It is recognised in a query that has been shrunk, where whatever is
// left is needed for the disagreement. README.md explains each.
type quirk struct {
	name    string
	pattern *regexp.Regexp // what the pattern must contain
	holds   func(q query, want answer) bool
}

var quirks = []quirk{
	{"internal error", regexp.MustCompile(`\(\*ACCEPT`), func(_ query, want answer) bool {
		return want.outcome == failed
	}},
	{"extended class and lookbehind", regexp.MustCompile(`\(\?\[`), func(q query, want answer) bool {
		return want.outcome == rejected && lookbehind.MatchString(q.pattern)
	}},
	{"edges of invalid text", regexp.MustCompile(``), func(q query, _ answer) bool {
		return q.has(matchInvalid) && (q.has(anyPartial) || q.start > 0 || q.has(anchored))
	}},
	{"skip to a missing mark", regexp.MustCompile(`\(\*SKIP:`), always},
	{"verb after an assertion or call", regexp.MustCompile(`(?s)` + anyAssertion + `.*\).*\(\*THEN|` + anyCall + `.*` + anyVerb), always},
	{"lookbehind steps back too little", regexp.MustCompile(anyLookbehind + `.*\|`), func(q query, _ answer) bool {
		return q.has(anyPartial) || strings.Contains(q.pattern, "(*") || strings.Contains(q.pattern, "(?(")
	}},
	{"nested lookbehind from an offset", regexp.MustCompile(anyLookbehind + `.*(?:\\[bB]|` + anyLookbehind + `)`), func(q query, _ answer) bool {
		return !q.has(byteMode) && (q.start > 0 || q.has(allMatches))
	}},
	{"partial match in a scanned substring", regexp.MustCompile(`\(\*scs:`), isPartial},
	{`partial match of a repeated \R`, regexp.MustCompile(`\\R[*+?{]`), isPartial},
	{"partial match of any byte, counted", regexp.MustCompile(`(?:\[\\s\\S\]|\.)\{`), func(q query, want answer) bool {
		return q.has(anyPartial) && q.has(byteMode) && want.outcome == noMatch
	}},
	{"call to an ACCEPT in an assertion", regexp.MustCompile(anyAssertion + `.*\(.*\(\*ACCEPT`), func(q query, _ answer) bool {
		return call.MatchString(q.pattern)
	}},
	{"lookbehind after ACCEPT or FAIL", regexp.MustCompile(anyLookbehind + `.*\(\*(?:F|ACCEPT).*` + anyLookbehind), always},
	{"partial match in a non-atomic assertion", regexp.MustCompile(`\((?:\?<?\*|\*napl[ab]:)`), isPartial},
	{"repeated lookbehind in a lookbehind", regexp.MustCompile(anyLookbehind + `.*` + anyLookbehind + `.*\)[*+{]`), func(_ query, want answer) bool {
		return want.outcome == rejected
	}},
	{"partial match at an unset reference", regexp.MustCompile(`\\(?:g\{|k<|\d)`), func(q query, _ answer) bool {
		return q.has(anyPartial) && q.subject == ""
	}},
	{"skip past the first line", regexp.MustCompile(`\(\*SKIP`), func(q query, _ answer) bool { return q.has(firstLine) }},
	{"anchor in a group repeated no times", regexp.MustCompile(`\|(?:\^|\\[AG]|\.\*).*\)\{0\}`), always},
	{"possessive count of a call", regexp.MustCompile(anyCall + `[^)>]*[)>]\{\d+,\}\+`), always},
	{"end of line after a scanned substring", regexp.MustCompile(`\(\*scs:.*\$`), func(q query, _ answer) bool { return q.has(notEOL) }},
	{"mark of a condition", regexp.MustCompile(`\(\?` + anyAssertion + `.*\(\*ACCEPT`), always},
}

func always(query, answer) bool { return true }

func isPartial(q query, _ answer) bool { return q.has(anyPartial) }

// explain returns the name of the quirk that a shrunk query shows, if any.
func explain(q query) (name string, ok bool) {
	if compileOurs(q).answer(q).outcome == panicked {
		return "", false
	}
	want := askPCRE2(q, 0)
	for _, k := range quirks {
		if k.pattern.MatchString(q.pattern) && k.holds(q, want) {
			return k.name, true
		}
	}
	return "", false
}
